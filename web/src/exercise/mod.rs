//! Exercises: working on one, making one, practising, and marking a class.

mod compose;
mod give;
mod grade;
mod practice;
mod work;

use deltahat_page::Action;
use deltahat_page::exercise::GradeAction;
use yew::prelude::*;

pub use give::HandIn;
pub use grade::{GradeView, ReplayBar, add_files};
pub use practice::{DrillBar, practice_buttons};
pub use work::ExerciseView;

use crate::dialog::Dialog;
use crate::handle::Handle;

#[derive(Properties, PartialEq)]
pub struct DialogProps {
    pub page: Handle,
    pub on_close: Callback<()>,
}

/// The header's dialog, which leads to all the rest.
#[component]
pub fn Exercises(DialogProps { page, on_close }: &DialogProps) -> Html {
    let is_composing = use_state(|| false);
    if *is_composing {
        return html! { <compose::Compose page={page.clone()} {on_close} /> };
    }
    let choose = Callback::from({
        let (send, on_close) = (page.send.clone(), on_close.clone());
        move |action: Action| {
            on_close.emit(());
            send.emit(action);
        }
    });
    let compose = Callback::from(move |_| is_composing.set(true));
    html! {
        <Dialog title="Exercises" {on_close}>
            <section class="stack"><h3>{ "Practise" }</h3>{ practice_buttons(&choose) }</section>
            <section class="stack">
                <h3>{ "Teach" }</h3>
                { offer("Make an exercise", "From the open machine, as a link", compose) }
                { offer("Grade a class", "Against the open machine or exercise", choose.reform(|_| GradeAction::Show.into())) }
            </section>
        </Dialog>
    }
}

fn offer(label: &'static str, summary: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button class="blank" {onclick}><span class="card-title">{ label }</span><span class="muted">{ summary }</span></button> }
}

fn error(message: String) -> Html {
    html! { <div class="message error"><p role="alert">{ message }</p></div> }
}

/// A list to choose from, which says the index of the choice.
fn select(
    name: &'static str,
    labels: impl Iterator<Item = String>,
    chosen: usize,
    on_choice: Callback<usize>,
) -> Html {
    let options = labels
        .enumerate()
        .map(|(index, label)| html! { <option selected={index == chosen}>{ label }</option> });
    let onchange = on_choice.reform(|event: Event| crate::browser::choice_of(&event));
    html! { <label class="labelled"><span>{ name }</span><select aria-label={name} {onchange}>{ for options }</select></label> }
}
