//! The task, the Check button and the mark, beside the ordinary editor.

use std::rc::Rc;

use deltahat_formats::{Document, Notation};
use deltahat_lesson::exercise::{Grade, Mark, RoutineStep, demand, routine};
use deltahat_lesson::{Picture, Stage};
use deltahat_page::Action;
use deltahat_page::exercise::{Assignment, ExerciseAction};
use yew::prelude::*;

use super::HandIn;
use crate::diagram;
use crate::handle::{Handle, PageProps, Place, Same};
use crate::icons::{CHECK, CLOSE, HELP, icon, icon_button};
use crate::prose::prose;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Handle,
    /// The editor.
    pub children: Html,
}

#[component]
pub fn ExerciseView(Props { page, children }: &Props) -> Html {
    let (state, hands_in) = (page.read(), use_state(|| false));
    let given = state.assignment().and_then(|assignment| assignment.exercise().given.clone()).map(Same);
    let figure = use_memo((given, state.view().notation), |(given, notation)| {
        given.as_ref().map(|given| figure(&given.0, *notation))
    });
    let Some(assignment) = state.assignment() else { return Html::default() };
    let (sheet, index, exercise) = (assignment.sheet(), assignment.index(), assignment.exercise());
    let show = |shows: bool| {
        let setter = hands_in.setter();
        Callback::from(move |()| setter.set(shows))
    };
    let title =
        if exercise.title.is_empty() { format!("Exercise {}", index + 1) } else { exercise.title.clone() };
    let has_next = assignment.is_solved(index) && index + 1 < sheet.exercises.len();
    html! {
        <div class="assignment">
            <section class="task" aria-label="Exercise">
                <div class="task-head">
                    <span class="eyebrow">{ if sheet.title.is_empty() { "Exercise" } else { &sheet.title } }</span>
                    if page.place == Place::Page { { icon_button(CLOSE, "Leave the exercise", page.on(ExerciseAction::Leave.into())) } }
                </div>
                if sheet.exercises.len() > 1 { { numbers(page, assignment) } }
                <h2>{ title }</h2>
                if !exercise.prompt.is_empty() { <p class="task-prompt">{ &exercise.prompt }</p> }
                { (*figure).clone() }
                <p class="muted">{ format!("Hand in {}.", demand(exercise)) }</p>
                <div class="row">
                    <button class="primary" onclick={page.on(ExerciseAction::Check.into())}>{ "Check" }</button>
                    <button onclick={show(true).reform(|_| ())}>{ "Hand in" }</button>
                    if has_next { <button onclick={page.on(ExerciseAction::GoTo(index + 1).into())}>{ "Next" }</button> }
                </div>
                <div class="marking" role="status" aria-label="Result of the check">
                    { assignment.mark(index).map(|(mark, holds)| feedback(mark, holds)) }
                </div>
                // Its steps use the views that only the page has.
                if exercise.is_guided && page.place == Place::Page { <Routine key={index} page={page.clone()} /> }
            </section>
            { children.clone() }
            if *hands_in { <HandIn page={page.clone()} on_close={show(false)} /> }
        </div>
    }
}

fn numbers(page: &Handle, assignment: &Assignment) -> Html {
    let buttons = assignment.sheet().exercises.iter().enumerate().map(|(index, exercise)| {
        let is_solved = assignment.is_solved(index);
        let name = format!("Exercise {}{}", index + 1, if is_solved { ", solved" } else { "" });
        html! {
            <button class={classes!("small", is_solved.then_some("solved"))} aria-label={name} title={exercise.title.clone()}
                aria-current={(index == assignment.index()).then_some("step")} onclick={page.on(ExerciseAction::GoTo(index).into())}>
                { index + 1 }{ is_solved.then(|| icon(CHECK)) }
            </button>
        }
    });
    html! { <div class="numbers" role="group" aria-label="Exercises of the sheet">{ for buttons }</div> }
}

fn figure(given: &Rc<Document>, notation: Notation) -> Html {
    if given.kind.is_written() {
        return html! { <p class="task-given math">{ &given.body }</p> };
    }
    let stage = Stage::showing("Given", &Picture::new(given.clone(), notation));
    html! { <div class="task-given">{ diagram::stage(&stage, "given", None) }</div> }
}

fn feedback(mark: &Mark, holds: bool) -> Html {
    let (sign, heading) = match mark.grade {
        _ if !holds => (None, "Before your last change"),
        Grade::Correct if mark.is_bounded => (Some(CHECK), "No mistake found"),
        Grade::Correct => (Some(CHECK), "Correct"),
        Grade::Wrong => (Some(CLOSE), "Not yet"),
        Grade::Undecided => (Some(HELP), "Undecided"),
        Grade::Unreadable => (None, "Not ready to check"),
    };
    html! {
        <div class={classes!("feedback", holds.then_some(mark.grade.name()))}>
            <strong>{ sign.map(icon) }{ heading }</strong>
            <p>{ prose(&mark.detail) }</p>
            if holds && mark.word.is_some() { <p class="muted">{ "It is now in “Try a word”." }</p> }
        </div>
    }
}

/// The design routine. It is open at the first step that is not done, until the student picks one.
#[component]
fn Routine(PageProps { page }: &PageProps) -> Html {
    let (state, picked) = (page.read(), use_state_eq(|| None));
    let steps = use_memo((Same(state.document().clone()), state.view().notation), |(work, notation)| {
        state
            .assignment()
            .map(|assignment| routine(assignment.exercise(), &work.0, *notation))
            .unwrap_or_default()
    });
    let open = picked.or_else(|| steps.iter().position(|step| step.is_done != Some(true)));
    let items = steps.iter().enumerate().map(|(index, RoutineStep { name, advice, is_done, words })| {
        let (is_open, is_done, picked) = (open == Some(index), *is_done == Some(true), picked.setter());
        let runs = words.iter().map(|word| {
            let shown = if word.is_empty() { state.view().notation.empty_word() } else { word };
            html! { <button class="small" onclick={page.on(Action::SetWord(Some(word.clone())))}>{ format!("Run {shown}") }</button> }
        });
        html! {
            <li>
                <button class="quiet" aria-expanded={is_open.to_string()} onclick={move |_| picked.set((!is_open).then_some(index))}>
                    <span class={classes!("ordinal", is_done.then_some("solved"))}>
                        if is_done { { icon(CHECK) }<span class="unseen">{ "Done: " }</span> } else { { index + 1 } }
                    </span>
                    { *name }
                </button>
                if is_open {
                    <p>{ prose(advice) }</p>
                    if !words.is_empty() { <p class="row">{ for runs }</p> }
                }
            </li>
        }
    });
    html! { if !steps.is_empty() { <ol class="routine" aria-label="Design routine">{ for items }</ol> } }
}
