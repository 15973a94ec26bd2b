//! The text box over a name, a label or a note.

use deltahat_editor::{Command, Message, Prompt, Viewport};
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

use super::{Tools, focus_in_place};
use crate::browser::{value_of, window};
use crate::diagram::shapes::number;

/// The room that the help needs above or below the box.
const HELP_ROOM: f64 = 60.0;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub tools: Tools,
    pub prompt: Prompt,
    pub viewport: Viewport,
}

#[component]
pub(super) fn PromptBox(Props { tools, prompt, viewport }: &Props) -> Html {
    let node = use_node_ref();
    use_effect_with(prompt.subject, {
        let (node, tools, is_untouched) = (node.clone(), tools.clone(), prompt.is_untouched);
        move |_| {
            let field = node.cast::<HtmlElement>().inspect(focus_in_place);
            node.get().iter().filter(|_| is_untouched).for_each(select_all);
            move || {
                if field.is_some_and(|field| field.matches(":focus") == Ok(true)) {
                    tools.focus();
                }
            }
        }
    });
    let is_note = prompt.is_note();
    let oninput = tools.listen(|tools, event: InputEvent| tools.send(Message::Type(value_of(&event))));
    let onblur = tools.listen(|tools, _: FocusEvent| {
        // A look at another window, to copy a symbol, is not leaving.
        if window().document().is_some_and(|document| document.has_focus() == Ok(true)) {
            tools.send(Message::Leave);
        }
    });
    let onkeydown = tools.listen(move |tools, event: KeyboardEvent| {
        event.stop_propagation();
        match event.key().as_str() {
            _ if event.is_composing() => return,
            "Enter" if !(is_note && event.shift_key()) => tools.send(Message::Submit),
            "Escape" => tools.send(Message::Command(Command::Cancel)),
            _ => return,
        }
        event.prevent_default();
    });

    let at = viewport.to_screen(prompt.center);
    let lines = || prompt.text.split('\n');
    let length = lines().map(|line| line.chars().count()).max().unwrap_or(0);
    // The further right the box, the more its help hangs to the left, so that it is never cut off.
    let lean = (at.x / viewport.size.x).clamp(0.0, 1.0);
    let style = format!(
        "--x:{}px;--y:{}px;--length:{length};--lean:{lean:.2};--zoom:{:.2}",
        number(at.x),
        number(at.y),
        viewport.zoom
    );
    let is_help_above = viewport.size.y - at.y < HELP_ROOM || prompt.is_above && at.y > HELP_ROOM;
    let class = classes!("prompt", is_note.then_some("long"), is_help_above.then_some("help-above"));
    let (name, value) = (prompt.title.clone(), prompt.text.clone());
    html! {
        <div {class} {style}>
            if is_note {
                <textarea ref={node} aria-label={name} rows={lines().count().to_string()} {value} {oninput} {onblur} {onkeydown} />
            } else {
                <input ref={node} type="text" aria-label={name} aria-invalid={prompt.error.is_some().to_string()} {value}
                    autocomplete="off" autocapitalize="off" autocorrect="off" spellcheck="false" enterkeyhint="done"
                    {oninput} {onblur} {onkeydown} />
            }
            if let Some(error) = &prompt.error {
                <p key="error" role="alert">{ error }</p>
            } else if !prompt.help.is_empty() {
                <p>{ &prompt.help }</p>
            }
        </div>
    }
}

fn select_all(field: &web_sys::Node) {
    field.dyn_ref().into_iter().for_each(HtmlInputElement::select);
    field.dyn_ref().into_iter().for_each(HtmlTextAreaElement::select);
}
