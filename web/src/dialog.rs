//! A modal dialog. The browser's own element keeps the focus inside and closes on Escape.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use crate::handle::only_when;
use crate::icons::{CLOSE, icon_button};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub title: AttrValue,
    pub on_close: Callback<()>,
    #[prop_or_default]
    pub class: Classes,
    pub children: Html,
}

#[component]
pub fn Dialog(Props { title, on_close, class, children }: &Props) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        if let Some(dialog) = node.cast::<HtmlDialogElement>() {
            let _ = dialog.show_modal();
        }
    });
    // Closing the element, rather than just removing it, gives the focus back to where it was.
    let close = Callback::from({
        let node = node.clone();
        move |_: MouseEvent| node.cast::<HtmlDialogElement>().iter().for_each(HtmlDialogElement::close)
    });
    let on_backdrop = only_when(&close, {
        let node = node.clone();
        move |event: MouseEvent| (event.target_dyn_into::<web_sys::Node>() == node.get()).then_some(event)
    });
    html! {
        <dialog ref={node} class={class.clone()} aria-label={title} onclose={on_close.reform(|_| ())} onmousedown={on_backdrop}>
            <div class="dialog-head"><h2>{ title }</h2>{ icon_button(CLOSE, "Close", close) }</div>
            <div class="dialog-body">{ children.clone() }</div>
        </dialog>
    }
}
