//! A line of text that is edited in place.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::handle::only_when;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// Its accessible name.
    pub name: AttrValue,
    pub value: AttrValue,
    /// Called on Enter, and on leaving the field.
    pub onchange: Callback<Event>,
    #[prop_or_default]
    pub placeholder: Option<AttrValue>,
    #[prop_or_default]
    pub class: Classes,
}

/// What is being typed survives a redraw; Escape, or leaving the field, shows the true value again.
#[component]
pub fn Field(Props { name, value, onchange, placeholder, class }: &Props) -> Html {
    let node = use_node_ref();
    let reset = Callback::from({
        let (node, value) = (node.clone(), value.clone());
        move |()| node.cast::<HtmlInputElement>().iter().for_each(|input| input.set_value(&value))
    });
    use_effect_with(value.clone(), {
        let reset = reset.clone();
        move |_| reset.emit(())
    });
    let onkeydown = only_when(&reset, |event: KeyboardEvent| (event.key() == "Escape").then_some(()));
    let size = value.chars().count().clamp(1, 60).to_string();
    html! {
        <input ref={node} type="text" class={classes!("field", class.clone())} aria-label={name} placeholder={placeholder.clone()}
            style={format!("--length:{size}")} autocomplete="off" autocapitalize="off" spellcheck="false"
            {onchange} {onkeydown} onblur={reset.reform(|_| ())} />
    }
}
