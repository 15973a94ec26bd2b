//! The machine as text. A copy of the text behind the box carries the line numbers and the marks.

use deltahat_formats::{Fix, Problem, Span};
use deltahat_lesson::grouped;
use deltahat_page::{Action, Typing};
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::handle::Same;

/// Longer text is not copied behind the box.
pub const LONGEST_MARKED: usize = 40_000;

/// A browser takes about a second to lay out each megabyte in a box, so longer text waits to be asked for.
const LONGEST_SHOWN: usize = 200_000;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub typing: Same<Typing>,
    pub send: Callback<Action>,
}

fn line(text: &str, mark: Option<(Span, bool)>) -> Html {
    let Some((span, is_error)) = mark else { return html! { <div>{ text }</div> } };
    let offset = |column: u32| text.char_indices().nth(column as usize - 1).map_or(text.len(), |(at, _)| at);
    let (start, end) = (offset(span.column), offset(span.column + span.length));
    html! {
        <div class={if is_error { "faulty" } else { "doubtful" }}>
            { &text[..start] }<mark>{ &text[start..end] }</mark>{ &text[end..] }
        </div>
    }
}

pub fn message(problem: &Problem, is_error: bool, send: &Callback<Action>) -> Html {
    let place = problem.span.map(|span| format!("Line {}, column {}: ", span.line, span.column));
    html! {
        <div class={classes!("message", is_error.then_some("error"))}>
            <p role={if is_error { "alert" } else { "status" }}><strong>{ place }</strong>{ &problem.message }</p>
            if let Some(Fix { label, text }) = problem.fix.clone() {
                <button class="small" onclick={send.reform(move |_| Action::Type(text.clone()))}>{ label }</button>
            }
        </div>
    }
}

/// The copy of `text` that lies behind its box.
pub fn marked_lines(text: &str, error: Option<&Problem>, warnings: &[Problem]) -> Html {
    let errors = error.iter().flat_map(|error| [error.span, error.other]).flatten().map(|span| (span, true));
    let marks: Vec<_> = errors.chain(warnings.iter().filter_map(|w| Some((w.span?, false)))).collect();
    let lines = (text.split('\n').zip(1..).take_while(|_| text.len() <= LONGEST_MARKED))
        .map(|(text, number)| line(text, marks.iter().copied().find(|(span, _)| span.line == number)));
    html! { <div class="text-lines" aria-hidden="true">{ for lines }</div> }
}

#[component]
pub fn TextView(Props { typing, send }: &Props) -> Html {
    let (text, is_wanted) = (typing.text(), use_state(|| false));
    if text.len() > LONGEST_SHOWN && typing.draft().is_none() && !*is_wanted {
        return html! {
            <div class="sheet stack">
                <p class="muted">{ format!("The text has {} bytes, which will make the page slow.", grouped(text.len())) }</p>
                <div><button class="small" onclick={move |_| is_wanted.set(true)}>{ "Show the text" }</button></div>
            </div>
        };
    }
    let is_marked = text.len() <= LONGEST_MARKED;
    let oninput = send.reform(|event: InputEvent| {
        Action::Type(event.target_unchecked_into::<HtmlTextAreaElement>().value())
    });
    html! {
        <div class="text-view">
            <div class={classes!("text-scroll", is_marked.then_some("marked"))}>
                { marked_lines(text, typing.error.as_ref(), &typing.warnings) }
                <textarea aria-label="Machine as text" aria-invalid={typing.error.is_some().to_string()} value={text.clone()} {oninput}
                    autocomplete="off" autocapitalize="off" spellcheck="false" />
            </div>
            <div class="text-messages">
                if !typing.is_from_body() {
                    { for typing.error.iter().map(|error| message(error, true, send)) }
                    { for typing.warnings.iter().take(3).map(|warning| message(warning, false, send)) }
                }
                if let Some(earlier) = typing.set_aside.clone() {
                    <div class="message">
                        <p role="status">{ "Your edit replaced text that had an error." }</p>
                        <button class="small" onclick={send.reform(move |_| Action::Type(earlier.to_string()))}>{ "Bring it back" }</button>
                    </div>
                }
            </div>
        </div>
    }
}
