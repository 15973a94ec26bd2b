//! Sentences and formulas as HTML.

use deltahat_diagram::{letter_runs, name_runs};
use deltahat_lesson::{Block, Prose, Span};
use yew::prelude::*;

/// How many colours blocks have before they repeat; their numbers always differ.
pub const COLOURS: usize = 8;

/// The class that gives an element the colour of `block`.
pub fn colour_class(block: Block) -> String {
    format!("block-{}", block.colour % COLOURS)
}

pub fn prose(prose: &Prose) -> Html {
    prose.0.iter().map(span).collect()
}

/// A state's name as the diagram sets it.
pub fn state_name(name: &str) -> Html {
    let runs = name_runs(name).into_iter().filter(|run| run.size > 0.0).map(|run| {
        match (run.subscript, run.italic) {
            (true, _) => html! { <sub>{ run.text }</sub> },
            (false, true) => html! { <i>{ run.text }</i> },
            (false, false) => run.text.into(),
        }
    });
    html! { <span class="math name">{ for runs }</span> }
}

fn span(span: &Span) -> Html {
    match span {
        Span::Text(text) => text.clone().into(),
        Span::Strong(text) => html! { <strong>{ text }</strong> },
        Span::Math(text) => html! { <span class="math">{ slanted(text, 1) }</span> },
        Span::Symbol(text) => html! { <span class="math symbol">{ slanted(text, usize::MAX) }</span> },
        Span::State(name) => state_name(name),
        Span::Underlined(name) => html! { <u class="math">{ state_name(name) }</u> },
        Span::Sub(text) => html! { <sub class="math">{ text }</sub> },
        Span::Sup(text) => html! { <sup class="math">{ slanted(text, 1) }</sup> },
        Span::Block(block) => html! {
            <span class={classes!("math", "block-label", colour_class(*block))}>
                <i>{ "Q" }</i>
                <span class="indices"><sub>{ block.number }</sub><sup>{ block.round }</sup></span>
            </span>
        },
    }
}

fn slanted(text: &str, longest: usize) -> Html {
    let run = |(run, is_slanted): (&str, bool)| {
        if is_slanted {
            html! { <i>{ run }</i> }
        } else {
            run.into()
        }
    };
    letter_runs(text, longest).map(run).collect()
}
