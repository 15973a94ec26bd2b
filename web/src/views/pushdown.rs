//! What only a pushdown automaton has: its stack, how it accepts, where it has a choice, and its branches.

use deltahat_editor::Edit;
use deltahat_formats::pushdown::ACCEPTANCES;
use deltahat_formats::text::write_stack_symbol;
use deltahat_lesson::{Pile, PushdownRun, determinism};
use yew::prelude::*;

use super::{Field, ViewProps};
use crate::browser::{choice_of, value_of};
use crate::prose::prose;

/// So many of a machine's choices are named.
const MOST_CHOICES: usize = 8;
/// Deeper branches are indented no further.
const DEEPEST: usize = 12;

/// The stack on its side: the bottom stays put on the right, and the top is on the left, as it is written.
pub fn pile(pile: &Pile) -> Html {
    let cells = pile.cells.iter().enumerate().map(|(index, symbol)| {
        let class = classes!((index < pile.pushed).then_some("pushed"));
        html! { <span key={pile.height - index} {class}>{ symbol }</span> }
    });
    let below = pile.height - pile.cells.len();
    let more = if below > 0 { format!(", and {below} more below") } else { String::new() };
    let label = if pile.height == 0 {
        "Stack: empty".to_owned()
    } else {
        format!("Stack, from the top: {}{more}", pile.cells.join(" "))
    };
    html! {
        <div class="pile" role="img" aria-label={label} style={format!("--cells:{};--widest:{}", pile.room, pile.widest.min(8))}>
            <div class={classes!("well", "math", (below > 0).then_some("deep"))}>{ for cells }</div>
            <div class="muted">{ if below > 0 { format!("Stack, and {below} more") } else { "Stack".to_owned() } }</div>
        </div>
    }
}

/// The stack's first symbol and the mode of acceptance.
pub fn settings(props: &ViewProps) -> Html {
    let stack = &props.document.stack;
    let options = ACCEPTANCES
        .iter()
        .map(|(mode, _, label)| html! { <option selected={*mode == stack.acceptance}>{ *label }</option> });
    let set_bottom = props.edit(|event: Event| Edit::SetBottom(value_of(&event)));
    let set_mode =
        props.edit(|event: Event| Edit::SetAcceptance(ACCEPTANCES[choice_of(&event) % ACCEPTANCES.len()].0));
    html! {
        <div class="row stack-settings">
            <label class="muted">{ "First on stack" }<Field name="First on stack" value={write_stack_symbol(&stack.bottom, props.notation)} onchange={set_bottom} /></label>
            <label class="muted">{ "Accept by" }<select key={stack.acceptance_name()} onchange={set_mode}>{ for options }</select></label>
        </div>
    }
}

/// Whether the machine is deterministic, and where it is not.
pub fn choices(props: &ViewProps) -> Html {
    let choices = determinism(props.terms(), MOST_CHOICES + 1);
    html! {
        <div>
            <h2 class="eyebrow">{ if choices.is_empty() { "Deterministic" } else { "Not deterministic" } }</h2>
            if choices.is_empty() { <p>{ "No configuration allows two moves." }</p> }
            { for choices.iter().take(MOST_CHOICES).map(|choice| html! { <p>{ prose(choice) }</p> }) }
            if choices.len() > MOST_CHOICES { <p class="muted">{ "There are more such choices." }</p> }
        </div>
    }
}

/// The configurations up to `context` steps either side of `step`, and the other branches on request.
pub fn configurations(run: &PushdownRun, step: usize, context: usize) -> Html {
    if run.lacks_run() {
        return html! { <p class="sheet muted">{ prose(&run.verdict().reason) }</p> };
    }
    let shown = step.saturating_sub(context)..run.step_count().min(step + context);
    let lines = shown.clone().zip(run.lines(shown.clone())).map(|(at, line)| {
        html! { <li aria-current={(at == step).then_some("step")}>{ prose(&line) }</li> }
    });
    let branches = run.branches();
    let branch_lines = branches.iter().map(|line| {
        html! {
            <li class={classes!(line.is_choice.then_some("fork"))} style={format!("--depth:{}", line.depth.min(DEEPEST))}>
                { prose(&line.text) }{ " " }<span class={if line.ending == "accepts" { "accepts" } else { "muted" }}>{ line.ending }</span>
            </li>
        }
    });
    html! {
        <div class="sheet stack">
            <ol class="lines" aria-label="Configurations">
                if shown.start > 0 { <li>{ "⋮" }</li> }
                { for lines }
                if shown.end < run.step_count() { <li>{ "⋮" }</li> }
            </ol>
            if !branches.is_empty() {
                <details><summary>{ "Every branch" }</summary><ol class="lines branches">{ for branch_lines }</ol></details>
            }
        </div>
    }
}
