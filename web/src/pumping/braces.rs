//! A word as tiles, with a brace under each part.

use deltahat_lesson::pumping::{Brace, Braced};
use deltahat_page::Action;
use yew::prelude::*;

use crate::browser::value_of;
use crate::prose::prose;

pub fn braced(braced: &Braced) -> Html {
    let part = |Brace { name, is_lit, copies }: &Brace| {
        let copy = |tiles: &Vec<_>| {
            html! { <span class="copy">{ for tiles.iter().map(|tile| html! { <span>{ prose(tile) }</span> }) }</span> }
        };
        html! {
            <span class={classes!("braced-part", is_lit.then_some("lit"))}>
                <span class="copies">{ for copies.iter().map(copy) }</span>
                if !name.is_empty() { <span class="brace"><span /><span /></span><span>{ prose(name) }</span> }
            </span>
        }
    };
    let tiles: usize = braced.parts.iter().flat_map(|part| &part.copies).map(Vec::len).sum();
    // The sentence beside it says the same.
    html! { <div class="braced" aria-hidden="true" style={format!("--tiles:{tiles}")}><div>{ for braced.parts.iter().map(part) }</div></div> }
}

/// A lesson's word, and the slider that goes through the steps that pump it.
pub fn band(word: &Braced, step: usize, send: &Callback<Action>) -> Html {
    let slider = word.slider.map(|(i, last)| {
        let oninput = send.reform(move |event: InputEvent| Action::GoTo(step - i + value_of(&event).parse().unwrap_or(i)));
        html! {
            <label class="choice">
                <span class="math" aria-hidden="true"><i>{ "i" }</i>{ format!(" = {i}") }</span>
                <input type="range" aria-label="Times round the loop" min="0" max={last.to_string()} value={i.to_string()} {oninput} />
            </label>
        }
    });
    html! { <div class="braced-band">{ braced(word) }<div>{ slider }</div></div> }
}
