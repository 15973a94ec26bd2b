//! Playing a glide, frame by frame.

use deltahat_editor::{Drawing, Glide, Viewport};
use yew::prelude::*;

use crate::browser::{now, use_next_frame, window};
use crate::handle::Same;

const MILLISECONDS: f64 = 500.0;

/// How things look just now, for as long as `glide` lasts.
#[hook]
pub fn use_glide(glide: Option<Same<Glide>>) -> Option<(Drawing, Viewport)> {
    // One that is there from the first was played before the canvas was last closed.
    let played = use_state(|| glide.clone());
    let began = use_memo(glide.clone(), |glide| (*glide != *played && !prefers_stillness()).then(now));
    let progress = began.map(|began| now().saturating_sub(began) as f64 / MILLISECONDS);
    let frame = glide.zip(progress.filter(|&t| t < 1.0)).map(|(glide, t)| glide.frame(t));

    use_next_frame(frame.is_some());
    frame
}

fn prefers_stillness() -> bool {
    matches!(window().match_media("(prefers-reduced-motion: reduce)"), Ok(Some(query)) if query.matches())
}
