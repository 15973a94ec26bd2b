//! A Turing machine's tapes, each with its head.

use deltahat_lesson::{Frame, Strip};
use yew::prelude::*;

use crate::prose::prose;

/// Cells are placed from a base that seldom changes, so they slide, yet the offsets stay small.
const BASE_STRIDE: isize = 4096;

pub fn strips(frame: &Frame) -> Html {
    if frame.strips.is_empty() {
        return Html::default();
    }
    let class = classes!("strips", (frame.strips.len() > 1).then_some("several"));
    html! { <div {class}>{ for frame.strips.iter().enumerate().map(|(index, tape)| strip(tape, index)) }</div> }
}

fn strip(strip: &Strip, index: usize) -> Html {
    let base = strip.middle / BASE_STRIDE * BASE_STRIDE;
    let cells = (strip.first..).zip(&strip.cells).map(|(number, (symbol, is_blank))| {
        let class =
            classes!(is_blank.then_some("blank"), (strip.changed == Some(number)).then_some("changed"));
        html! { <span key={number} {class} style={format!("--at:{}", number - base)}>{ symbol }</span> }
    });
    let symbols = |skipped: isize, most: isize| {
        let cells = strip.cells.iter().skip(skipped as usize).take(most as usize);
        cells.map(|(symbol, is_blank)| if *is_blank { "blank" } else { symbol }).collect::<Vec<_>>().join(" ")
    };
    let head = strip.head - strip.first;
    let [left, under, right] = [symbols(head - 3, 3), symbols(head, 1), symbols(head + 1, 3)];
    let label = format!("Tape {}: the head is on {under}, after {left} and before {right}", index + 1);
    let widest = strip.cells.iter().map(|(symbol, _)| symbol.chars().count()).max().unwrap_or(1);
    html! {
        <div class="strip" role="img" aria-label={label} style={format!("--widest:{}", widest.min(8))}>
            <div key={base} class="reel" style={format!("--middle:{}", strip.middle - base)}>
                <div class="squares math">{ for cells }</div>
                <div class="reader" style={format!("--at:{}", strip.head - base)}>
                    if index == 0 { <span>{ prose(&strip.control) }</span> }
                </div>
            </div>
        </div>
    }
}
