//! How to draw: a line for newcomers, and the full list.

use deltahat_editor::KEYS;
use yew::prelude::*;

use crate::dialog::Dialog;

const GESTURES: &[(&str, &str)] = &[
    ("New state", "Double-click or double-tap empty space"),
    ("Arrow", "Drag from a state’s rim to another state, or to empty space for a new one"),
    ("Loop", "Drag from the rim back to the same state"),
    ("Start, final", "Click the state"),
    ("Edit text", "Double-click a name, a label or a note"),
    ("Move, bend", "Drag a state or an arrow; hold Alt not to snap"),
    ("Re-attach", "Click an arrow, then drag either end"),
    ("Select several", "Drag a box (with a finger, rest first), or Shift-click"),
    ("Pan", "Scroll, drag with Space held, or drag one finger"),
    ("Zoom", "Pinch, or scroll with Ctrl held"),
];

/// The style sheet shows the word that fits the device.
fn double_click() -> Html {
    html! { <><span class="if-mouse">{ "Double-click" }</span><span class="if-touch">{ "Double-tap" }</span></> }
}

pub fn how_to() -> Html {
    html! { <p class="how-to">{ double_click() }{ " for a state. Drag its rim for an arrow." }</p> }
}

/// What an empty canvas says.
pub fn invitation() -> Html {
    html! { <p class="invitation">{ double_click() }{ " anywhere to add the first state" }</p> }
}

pub fn dialog(on_close: Callback<()>) -> Html {
    let list = |title: &'static str,
                rows: &[(&'static str, &'static str)],
                term: fn(&'static str) -> Html| {
        let rows =
            rows.iter().map(|&(name, meaning)| html! { <><dt>{ term(name) }</dt><dd>{ meaning }</dd></> });
        html! { <section><h3>{ title }</h3><dl>{ for rows }</dl></section> }
    };
    let caps = |keys: &'static str| keys.split(' ').map(|key| html! { <kbd>{ key }</kbd> }).collect();
    html! {
        <Dialog title="Gestures and keys" class="wide" {on_close}>
            <div class="drawing-help">
                { list("Mouse, pen and touch", GESTURES, Html::from) }
                { list("Keyboard (Ctrl is ⌘ on a Mac)", KEYS, caps) }
            </div>
        </Dialog>
    }
}
