//! Trying a word: the verdict at once, and the run a step at a time.

use deltahat_lesson::{Decision, Frame, Verdict};
use deltahat_page::Action;
use yew::prelude::*;

use super::turing::Onward;
use crate::browser::value_of;
use crate::handle::{Handle, Same};
use crate::icons::{CHECK, CLOSE, icon};
use crate::lesson::{Player, strips, tape};
use crate::prose::prose;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Handle,
    /// The step of the run that is shown, if a word is typed.
    pub frame: Option<Same<Frame>>,
}

/// The box in which a word is typed. An empty box is no word.
pub fn word_input(page: &Handle, name: &'static str) -> Html {
    let oninput = page
        .send
        .reform(|event: InputEvent| Action::SetWord(Some(value_of(&event)).filter(|word| !word.is_empty())));
    html! {
        <input type="text" class="word" aria-label={name} placeholder={name} value={page.read().view().word.clone().unwrap_or_default()}
            {oninput} autocomplete="off" autocapitalize="off" spellcheck="false" />
    }
}

#[component]
pub fn WordBox(Props { page, frame }: &Props) -> Html {
    let state = page.read();
    let is_turing = state.trial().turing.is_some();
    let verdict = match (&state.trial().verdict, state.view().word.as_deref().or(is_turing.then_some(""))) {
        _ if state.trial().is_working() => html! { <span class="muted">{ "Running…" }</span> },
        (Ok(Verdict { output: Some(_), .. }), None) => {
            html! { <span class="muted">{ "Type a word to see what the machine prints." }</span> }
        }
        (Ok(Verdict { decision, output: Some(output), reason }), Some(_)) => {
            let (class, text) = if *decision == Decision::Accept {
                ("printed", "Output")
            } else {
                ("no", "Stops after printing")
            };
            html! { <><strong {class}>{ text }{ " " }<span>{ prose(output) }</span></strong>{ " " }<span>{ prose(reason) }</span></> }
        }
        (Ok(verdict), None) => {
            let epsilon = state.view().notation.empty_word();
            let outcome = if verdict.decision == Decision::Accept { "is in" } else { "is not in" };
            html! { <span class="muted">{ format!("The empty word {epsilon} {outcome} the language.") }</span> }
        }
        (Ok(verdict), Some(_)) => {
            let (class, sign, text) = match verdict.decision {
                Decision::Accept => ("yes", Some(CHECK), "Accepted"),
                Decision::Reject => ("no", Some(CLOSE), "Rejected"),
                Decision::Undecided => ("printed", None, "Undecided"),
            };
            let subject =
                state.view().word.is_none().then(|| format!("{}: ", state.view().notation.empty_word()));
            html! { <><strong {class}>{ sign.map(icon) }{ subject }{ text }</strong>{ " " }<span>{ prose(&verdict.reason) }</span></> }
        }
        (Err(_), None) => Html::default(),
        (Err(refusal), Some(_)) => html! { <span>{ refusal.to_string() }</span> },
    };
    html! {
        <div class="word-box" role="group" aria-label="Run">
            <div class="word-line">
                { word_input(page, "Try a word") }
                <p class="verdict" role="status">{ verdict }</p>
                <Onward trial={Same(state.trial().clone())} send={page.send.clone()} />
            </div>
            if let (Some(frame), Some(run)) = (frame, state.playing()) {
                <div class="run">
                    { for frame.tape.iter().map(tape) }
                    { for frame.pile.iter().map(super::pile) }
                    { strips(frame) }
                    <p class="caption" aria-live="polite">{ prose(&frame.caption) }</p>
                </div>
                <Player lesson={Same(run.clone())} step={state.step()} send={page.send.clone()} />
            }
        </div>
    }
}
