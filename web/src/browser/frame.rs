//! Drawing again in the browser's next frame.

use wasm_bindgen::prelude::*;
use yew::prelude::*;

use super::window;

/// Renders the component again in the next frame, if that `is_wanted`.
#[hook]
pub fn use_next_frame(is_wanted: bool) {
    let (redraw, is_waiting) = (use_force_update(), use_mut_ref(|| false));
    use_effect(move || {
        if is_wanted && !is_waiting.replace(true) {
            let next = Closure::once_into_js(move || {
                is_waiting.replace(false);
                redraw.force_update();
            });
            let _ = window().request_animation_frame(next.unchecked_ref());
        }
    });
}
