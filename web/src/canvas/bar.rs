//! The buttons that float beside the selection.

use deltahat_editor::{Command, Item, Message};
use deltahat_formats::{Kind, State};
use yew::prelude::*;

use super::Tools;
use crate::browser::size::use_size;
use crate::icons::{DELETE, DUPLICATE, icon_button};

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub tools: Tools,
}

#[component]
pub(super) fn Bar(Props { tools }: &Props) -> Html {
    let node = use_node_ref();
    let size = use_size(&node);
    let page = tools.page.read();
    let (editor, document) = (page.editor(), page.document());
    let corner = editor.bar_center(size).unwrap_or_default() - size * 0.5;
    let states = editor.selection().states();
    let toggle = |name: &'static str, command, is_on: fn(&State) -> bool| {
        let pressed = states.iter().all(|&q| is_on(document.state(q))).to_string();
        html! { <button type="button" class="quiet" aria-pressed={pressed} onclick={tools.on(command)}>{ name }</button> }
    };
    // These buttons go away once pressed, and the focus must not go with them.
    let once = |command| {
        tools.listen(move |tools, _| {
            tools.focus();
            tools.send(Message::Command(command));
        })
    };
    let button = |name: &'static str, command| html! { <button type="button" class="quiet" onclick={once(command)}>{ name }</button> };
    let only = editor.selection().only();
    let edit = only.map(|item| match item {
        Item::State(_) if document.kind == Kind::Moore => "Name and output",
        Item::State(_) => "Rename",
        Item::Arrow(..) => "Relabel",
        Item::Note(_) => "Edit",
    });
    let is_bent = |item| matches!(item, Item::Arrow(from, to) if document.bends.contains_key(&(from, to)));
    html! {
        <div ref={node} class="actions" role="group" aria-label="Selection" onmousedown={tools.keep_focus()}
            style={format!("translate:{:.0}px {:.0}px", corner.x, corner.y)}>
            if !states.is_empty() {
                { toggle("Start", Command::ToggleStart, |state| state.start) }
                if !document.kind.is_transducer() { { toggle("Final", Command::ToggleFinal, |state| state.is_final) } }
            }
            { for edit.map(|name| button(name, Command::Enter)) }
            if editor.selection().items().any(is_bent) { { button("Reset", Command::ResetShape) } }
            if !matches!(only, Some(Item::Arrow(..))) {
                { icon_button(DUPLICATE, "Duplicate", tools.on(Command::Duplicate)) }
            }
            { icon_button(DELETE, "Delete", once(Command::Delete)) }
        </div>
    }
}
