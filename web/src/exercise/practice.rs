//! The ways into practice, and the bar over a random problem.

use deltahat_lesson::practice::{DRILLS, Drill};
use deltahat_page::Action;
use deltahat_page::exercise::{ExerciseAction, PRACTICE_SHEET};
use yew::prelude::*;

use super::select;
use crate::handle::PageProps;

/// Seeds stay short enough to read out.
const SEEDS: f64 = 100_000.0;

fn another(drill: &Drill, states: usize) -> Action {
    let seed = (js_sys::Math::random() * SEEDS) as u32;
    ExerciseAction::Practise { operation: drill.operation, states, seed }.into()
}

/// The sheet of design tasks, and each kind of random problem.
pub fn practice_buttons(choose: &Callback<Action>) -> Html {
    let drills = DRILLS.iter().map(|drill| {
        let onclick = choose.reform(move |_| another(drill, drill.usual_size));
        html! { <button class="small" {onclick}>{ drill.label }</button> }
    });
    html! {
        <>
            <p class="row practice">
                <span class="muted">{ "Guided exercises" }</span>
                <button class="small" onclick={choose.reform(|_| Action::OpenExample(PRACTICE_SHEET))}>{ "Designing automata" }</button>
            </p>
            <p class="row practice"><span class="muted">{ "Random problems" }</span>{ for drills }</p>
        </>
    }
}

#[component]
pub fn DrillBar(PageProps { page }: &PageProps) -> Html {
    let state = page.read();
    let Some(drill) = state.drill() else { return Html::default() };
    let least = *drill.sizes.start();
    let states = state.document().states.len().clamp(least, *drill.sizes.end());
    let resize = page.send.reform(move |index| another(drill, least + index));
    html! {
        <div class="strip-bar">
            <strong>{ "Practice" }</strong>
            { select("States", drill.sizes.clone().map(|size| size.to_string()), states - least, resize) }
            <button class="small" onclick={page.send.reform(move |_| another(drill, states))}>{ "Another one like this" }</button>
        </div>
    }
}
