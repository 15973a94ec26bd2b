//! What only a Turing machine has: a run that is taken on in slices, its configurations and its table.

use std::rc::Rc;

use deltahat_editor::{Edit, tape_cell_text};
use deltahat_engine::StateId;
use deltahat_formats::text::{write_scan, write_tape_symbol};
use deltahat_formats::turing::TapeColumn;
use deltahat_lesson::TuringRun;
use deltahat_page::{Action, Trial};
use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::{Field, ViewProps};
use crate::browser::value_of;
use crate::handle::Same;
use crate::prose::prose;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub trial: Same<Trial>,
    pub send: Callback<Action>,
}

/// Takes an unfinished run on between paints: up to the limit by itself, and past it when asked.
#[component]
pub fn Onward(Props { trial, send }: &Props) -> Html {
    // Holding the run itself means that another word or an edit ends the running.
    let asked = use_state(|| None::<Rc<TuringRun>>);
    let run = trial.turing.as_ref().map(|(run, _)| run).filter(|run| run.can_go_on());
    let is_asked = run.zip(asked.as_ref()).is_some_and(|(run, asked)| Rc::ptr_eq(run, asked));
    use_effect_with((trial.clone(), is_asked), {
        let send = send.clone();
        move |(trial, is_asked)| {
            let past_limit = *is_asked;
            let timer = (past_limit || trial.is_working())
                .then(|| Timeout::new(0, move || send.emit(Action::RunOn { past_limit })));
            || drop(timer)
        }
    });
    let Some(run) = run.filter(|_| !trial.is_working()).cloned() else { return Html::default() };
    let onclick = Callback::from(move |_| asked.set((!is_asked).then(|| run.clone())));
    html! { <button class="small" {onclick}>{ if is_asked { "Pause the run" } else { "Keep running" } }</button> }
}

/// The configurations up to `context` steps either side of `step`.
pub fn configurations(run: &TuringRun, step: usize, context: usize) -> Html {
    let shown = step.saturating_sub(context)..run.step_count().min(step.saturating_add(context));
    let lines = shown.clone().zip(run.lines(shown.clone())).map(|(at, line)| {
        html! { <li aria-current={(at == step).then_some("step")}>{ prose(&line) }</li> }
    });
    html! {
        <ol class="sheet lines" aria-label="Configurations">
            if shown.start > 0 { <li>{ "⋮" }</li> }
            { for lines }
            if shown.end < run.step_count() { <li>{ "⋮" }</li> }
        </ol>
    }
}

pub fn column_name(column: &TapeColumn) -> String {
    column.iter().map(|scan| write_scan(scan, &write_tape_symbol)).collect::<Vec<_>>().join("; ")
}

pub fn cell(props: &ViewProps, state: StateId, column: &TapeColumn) -> Html {
    let name = format!("δ({}, {})", props.document.state(state).name, column_name(column));
    let (value, column) = (tape_cell_text(&props.document, state, column), column.clone());
    let onchange = props.edit(move |event: Event| Edit::SetTapeCell {
        state,
        column: column.clone(),
        moves: value_of(&event),
    });
    html! { <td><Field {name} placeholder="–" {value} {onchange} /></td> }
}
