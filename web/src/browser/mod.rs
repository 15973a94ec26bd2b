//! The browser's services: the address bar, storage, files, sizes and frames.

pub mod address;
pub mod download;
pub mod files;
mod frame;
pub mod size;
pub mod storage;

pub use frame::use_next_frame;

use web_sys::{HtmlInputElement, HtmlSelectElement, Window};
use yew::prelude::*;

pub fn window() -> Window {
    web_sys::window().expect("the page runs in a window")
}

/// Milliseconds since 1970.
pub fn now() -> u64 {
    js_sys::Date::now() as u64
}

/// What the input that `event` came from holds.
pub fn value_of(event: &impl TargetCast) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

/// Which option of a `select` was chosen.
pub fn choice_of(event: &Event) -> usize {
    event.target_unchecked_into::<HtmlSelectElement>().selected_index().max(0) as usize
}
