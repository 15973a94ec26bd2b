//! The teacher's form: the open machine becomes an exercise, alone or on a sheet.

use deltahat_formats::exercise::{MAX_EXERCISES, Sheet};
use deltahat_lesson::exercise::demand;
use deltahat_lesson::{count, kind_name};
use deltahat_page::exercise::{Form, load_draft, save_draft};
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::give::Give;
use super::{DialogProps, error, select};
use crate::browser::storage::LocalStore;
use crate::browser::value_of;
use crate::dialog::Dialog;
use crate::handle::Same;
use crate::icons::{CLOSE, UP, icon_button};
use crate::share::either;

/// A listener that changes a copy of what `state` holds.
fn changing<T: Clone + 'static, E: 'static>(
    state: &UseStateHandle<T>,
    change: impl Fn(&mut T, E) + 'static,
) -> Callback<E> {
    let state = state.clone();
    Callback::from(move |event| {
        let mut changed = (*state).clone();
        change(&mut changed, event);
        state.set(changed);
    })
}

fn fields(form: &UseStateHandle<Form>) -> Html {
    let text = |name: &'static str,
                placeholder: &'static str,
                value: &str,
                field: fn(&mut Form) -> &mut String| {
        let oninput = changing(form, move |form, event: InputEvent| *field(form) = value_of(&event));
        html! { <label class="labelled"><span>{ name }</span><input type="text" value={value.to_owned()} {placeholder} {oninput} autocomplete="off" /></label> }
    };
    let flag = |name: &'static str, checked: bool, field: fn(&mut Form) -> &mut bool| {
        let onchange = changing(form, move |form, _: Event| *field(form) = !checked);
        html! { <label class="choice"><input type="checkbox" {checked} {onchange} />{ name }</label> }
    };
    let write = changing(form, |form, event: InputEvent| {
        form.prompt = event.target_unchecked_into::<HtmlTextAreaElement>().value()
    });
    let choices = form.choices();
    let chosen = choices.iter().position(|&submit| submit == form.submit).unwrap_or(0);
    let choose = changing(form, |form, index: usize| {
        form.submit = form.choices().get(index).copied().unwrap_or(form.submit)
    });
    html! {
        <div class="stack">
            { text("Title", "", &form.title, |form| &mut form.title) }
            <label class="labelled">
                <span>{ "Prompt" }</span>
                <textarea rows="3" aria-label="Prompt" value={form.prompt.clone()} oninput={write} placeholder="Accept the words over {0, 1} that …" />
            </label>
            <div class="side-by-side">
                { select("Students hand in", choices.iter().map(|submit| submit.noun().to_owned()), chosen, choose) }
                if form.takes_budget() { { text("Most states", "No limit", &form.max_states, |form| &mut form.max_states) } }
            </div>
            if form.is_bounded() {
                <div class="side-by-side">
                    { text("Longest word", "Automatic", &form.max_length, |form| &mut form.max_length) }
                    { text("Test words", "Longer ones, with commas", &form.words, |form| &mut form.words) }
                </div>
                <p class="muted">{ "No exact check exists beyond regular languages. Every word up to that length is tried, then the test words, and the result says so." }</p>
            }
            <div class="row choices">
                { flag("Show this machine with the prompt", form.shows_machine, |form| &mut form.shows_machine) }
                if form.takes_guide() { { flag("Guide by the six design steps", form.is_guided, |form| &mut form.is_guided) } }
                if form.takes_tape() { { flag("Compare the tape at the end", form.compares_tape, |form| &mut form.compares_tape) } }
            </div>
        </div>
    }
}

fn listing(draft: &UseStateHandle<Sheet>) -> Html {
    let items = draft.exercises.iter().enumerate().map(|(index, exercise)| {
        let (number, title) = (index + 1, if exercise.title.is_empty() { "Untitled" } else { &exercise.title });
        html! {
            <li>
                <span class="spacer">{ format!("{number}. {title} · ") }<span class="muted">{ demand(exercise) }</span></span>
                if index > 0 {
                    { icon_button(UP, format!("Move exercise {number} up"), changing(draft, move |sheet, _| sheet.exercises.swap(index - 1, index))) }
                }
                { icon_button(CLOSE, format!("Remove exercise {number}"), changing(draft, move |sheet, _| _ = sheet.exercises.remove(index))) }
            </li>
        }
    });
    let retitle = changing(draft, |sheet, event: InputEvent| sheet.title = value_of(&event));
    html! {
        <>
            <label class="labelled"><span>{ "Title of the sheet" }</span><input type="text" value={draft.title.clone()} oninput={retitle} /></label>
            <ol class="drafted" aria-label="Exercises on the sheet">{ for items }</ol>
        </>
    }
}

#[component]
pub fn Compose(DialogProps { page, on_close }: &DialogProps) -> Html {
    let form = use_state(|| Form::new(page.read().document().clone()));
    let (draft, gives_one) = (use_state(|| load_draft(&LocalStore)), use_state(|| true));
    let is_kept = use_memo((*draft).clone(), |draft| save_draft(&LocalStore, draft));
    let exercise = form.exercise();
    let is_on_sheet = exercise.as_ref().is_ok_and(|exercise| draft.exercises.contains(exercise));
    let add = changing(&draft, {
        let (exercise, gives_one) = (exercise.clone().ok(), gives_one.setter());
        move |sheet, _: MouseEvent| {
            sheet.exercises.extend(exercise.clone());
            gives_one.set(false);
        }
    });
    let has_sheet = !draft.exercises.is_empty();
    let given =
        if *gives_one || !has_sheet { exercise.clone().ok().map(Sheet::of) } else { Some((*draft).clone()) };
    let cannot_add = exercise.is_err() || is_on_sheet || draft.exercises.len() == MAX_EXERCISES;
    let size = if form.answer.kind.is_written() {
        String::new()
    } else {
        format!(", with {}", count(form.answer.states.len(), "state"))
    };
    html! {
        <Dialog title="Make an exercise" class="share compose" {on_close}>
            <div class="stack">
                <p>{ format!("The answer is the open {}{size}.", kind_name(&form.answer)) }</p>
                { fields(&form) }
                { exercise.err().map(error) }
                <div class="stack downloads">
                    <div class="row">
                        <button disabled={cannot_add} onclick={add}>{ "Add to the sheet" }</button>
                        <p class="muted spacer">{ "The sheet waits here while you draw the next answer." }</p>
                    </div>
                    if has_sheet { { listing(&draft) } }
                    if !*is_kept { { error("This browser’s storage is full or blocked, so download the sheet before you close this.".to_owned()) } }
                </div>
            </div>
            <div class="stack giving">
                <div class="message">
                    <p>{ "The answer is hidden, but it travels in the link, and a determined student can extract it. Use Check for practice, and take marks from “Grade a class”." }</p>
                </div>
                if has_sheet { { either("What to give out", ["This exercise", "The sheet"], &gives_one) } }
                if let Some(sheet) = given { <Give sheet={Same::new(sheet)} is_own=true /> }
            </div>
        </Dialog>
    }
}
