//! The tuple and the δ list.

use deltahat_formats::Kind;
use deltahat_lesson::definition;
use yew::prelude::*;

use super::ViewProps;
use crate::prose::prose;

const MOST_LINES: usize = 500;

#[component]
pub fn Definition(props: &ViewProps) -> Html {
    let (tuple, delta) = definition(props.terms(), MOST_LINES + 1);
    let line = |line| html! { <li>{ prose(line) }</li> };
    html! {
        <div class="sheet stack">
            <ul class="lines">{ for tuple.iter().map(line) }</ul>
            if !delta.is_empty() { <ul class="lines delta">{ for delta.iter().take(MOST_LINES).map(line) }</ul> }
            if props.document.kind == Kind::Pda { { super::pushdown::choices(props) } }
            if delta.len() > MOST_LINES { <p class="muted">{ "The table and the text have the other moves." }</p> }
        </div>
    }
}
