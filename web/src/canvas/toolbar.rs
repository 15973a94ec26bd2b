//! The row of tools above the drawing.

use deltahat_editor::{Command, Editor, Message};
use deltahat_page::Action;
use yew::prelude::*;

use super::{Tools, help};
use crate::icons::{ADD_STATE, FIT, HELP, NOTE, REDO, TIDY, UNDO, ZOOM_IN, ZOOM_OUT, icon, icon_button};

pub(super) fn toolbar(tools: &Tools, editor: &Editor, show_help: Callback<()>) -> Html {
    // They are never `disabled`, which would drop the focus on the last undo.
    let tool = |path, name: &'static str, key: &str, message, is_enabled: bool| {
        html! {
            <button type="button" class="quiet square" aria-label={name} title={format!("{name} ({key})")}
                aria-disabled={(!is_enabled).to_string()} onclick={tools.page.on(Action::Edit(message))}>
                { icon(path) }
            </button>
        }
    };
    let command =
        |path, name, key, command| tool(path, name, key, Message::Command(command), editor.scene().is_some());
    html! {
        <div class="toolbar" role="group" aria-label="Drawing tools" onmousedown={tools.keep_focus()}>
            <div class="tools">
                { command(ADD_STATE, "New state", "N", Command::AddState) }
                { command(NOTE, "New note", "W", Command::AddNote) }
                { tool(UNDO, "Undo", "Ctrl+Z", Message::Undo, editor.can_undo()) }
                { tool(REDO, "Redo", "Ctrl+Shift+Z", Message::Redo, editor.can_redo()) }
                <button type="button" class="quiet" title="Lay the diagram out afresh (T)"
                    aria-disabled={editor.scene().is_none().to_string()} onclick={tools.on(Command::Tidy)}>
                    { icon(TIDY) }{ "Tidy" }
                </button>
            </div>
            { help::how_to() }
            <div class="tools">
                <span class="zoom">
                    { command(ZOOM_OUT, "Zoom out", "−", Command::ZoomOut) }
                    { command(ZOOM_IN, "Zoom in", "+", Command::ZoomIn) }
                </span>
                { command(FIT, "Fit", "0", Command::Fit) }
                { icon_button(HELP, "Gestures and keys", show_help.reform(|_| ())) }
            </div>
        </div>
    }
}
