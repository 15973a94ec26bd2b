//! Keys and the clipboard as the editor's messages.

use deltahat_editor::{Command, Editor, Key, Message};
use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element};
use yew::prelude::*;

use super::Tools;
use crate::browser::window;

/// Where keys are someone else's: text has its own undo, and a dialog hides the drawing.
const ELSEWHERE: &str = "textarea, input[type=text], dialog";

pub struct Keys {
    pub down: Callback<KeyboardEvent>,
    pub up: Callback<KeyboardEvent>,
    pub blur: Callback<FocusEvent>,
    /// For a press of a pointer.
    pub set_aside: Callback<PointerEvent>,
    /// Whether a pointer was used since Tab was. Browsers would go on to ring the whole canvas, as it is focused by script.
    pub is_set_aside: bool,
    pub is_space_held: bool,
}

#[hook]
pub(super) fn use_keys(tools: &Tools, embedded: bool, show_help: Callback<()>) -> Keys {
    let latest = use_mut_ref(|| (tools.clone(), show_help.clone()));
    *latest.borrow_mut() = (tools.clone(), show_help.clone());
    use_effect_with(embedded, move |&embedded| {
        let listen = |name, listener: fn(&Tools, &Callback<()>, &Event) -> Option<()>| {
            let (latest, options) = (latest.clone(), EventListenerOptions::enable_prevent_default());
            EventListener::new_with_options(&window(), name, options, move |event| {
                let (tools, show_help) = latest.borrow().clone();
                listener(&tools, &show_help, event).inspect(|()| event.prevent_default());
            })
        };
        // Outside a text box, browsers send clipboard events to the body rather than to the focus.
        let clipboard =
            ["copy", "cut", "paste"].map(|name| listen(name, |tools, _, event| clipboard(tools, event)));
        let listeners = (clipboard, (!embedded).then(|| listen("keydown", page_key)));
        move || drop(listeners)
    });

    let is_space_held = use_state_eq(|| false);
    let space = is_space_held.setter();
    let hold = Callback::from(move |held| space.set(held));
    let is_set_aside = use_state_eq(|| false);
    let aside = is_set_aside.setter();
    let set_aside = Callback::from(move |is_aside| aside.set(is_aside));
    Keys {
        set_aside: set_aside.reform(|_| true),
        is_set_aside: *is_set_aside,
        up: Callback::from({
            let hold = hold.clone();
            move |event: KeyboardEvent| match event.key().as_str() {
                " " => hold.emit(false),
                "Tab" => set_aside.emit(false),
                _ => {}
            }
        }),
        blur: hold.reform(|_| false),
        down: tools.listen(move |tools, event: KeyboardEvent| {
            let Some(key) = key_of(&event) else { return };
            let is_typing = tools.read(|editor| editor.prompt().is_some());
            match key.name.as_str() {
                " " | "Enter" if !has_focus(tools) => return,
                " " if !is_typing => hold.emit(true),
                "Escape" if tools.read(|editor| !editor.is_busy() && editor.selection().is_empty()) => return,
                "?" if !is_typing => show_help.emit(()),
                _ if !key.is_character() && key.meaning().is_none() => return,
                _ => {
                    // The button that has the focus may be about to go, with the selection.
                    tools.focus();
                    tools.send(Message::Key(key));
                }
            }
            // A slide show round an embedded editor must not turn the page.
            event.stop_propagation();
            event.prevent_default();
        }),
        is_space_held: *is_space_held,
    }
}

fn has_focus(tools: &Tools) -> bool {
    tools.surface.cast::<Element>().is_some_and(|surface| surface.matches(":focus") == Ok(true))
}

/// The key of an event that may be meant for the drawing.
fn key_of(event: &KeyboardEvent) -> Option<Key> {
    let elsewhere = event.target_dyn_into::<Element>().and_then(|target| target.closest(ELSEWHERE).ok()?);
    let (name, code, control) = (event.key(), event.code(), event.ctrl_key() || event.meta_key());
    // On a Greek or Cyrillic keyboard, shortcuts go by where the key is.
    let name = code.strip_prefix("Key").filter(|_| control && !name.is_ascii()).map_or(name, str::to_owned);
    (elsewhere.is_none() && !event.alt_key()).then(|| Key { name, shift: event.shift_key(), control })
}

/// On Deltahat's own page, undo and help work wherever the focus is.
fn page_key(tools: &Tools, show_help: &Callback<()>, event: &Event) -> Option<()> {
    let key = key_of(event.dyn_ref()?)?;
    if key.name == "?" {
        show_help.emit(());
    } else {
        tools.send(key.meaning().filter(|message| matches!(message, Message::Undo | Message::Redo))?);
    }
    Some(())
}

fn clipboard(tools: &Tools, event: &Event) -> Option<()> {
    let data = event.dyn_ref::<ClipboardEvent>().filter(|_| has_focus(tools))?.clipboard_data()?;
    if event.type_() == "paste" {
        tools.send(Message::Paste(data.get_data("text/plain").ok().filter(|text| !text.is_empty())?));
    } else {
        data.set_data("text/plain", &tools.read(Editor::copy)?).ok()?;
        if event.type_() == "cut" {
            tools.send(Message::Command(Command::Delete));
        }
    }
    Some(())
}
