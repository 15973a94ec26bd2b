//! Choosing a language: one of the catalogue, the open machine's, or one's own.

use deltahat_formats::Problem;
use deltahat_lesson::is_regular;
use deltahat_lesson::pumping::{CATALOGUE, Entry, OPEN_MACHINE};
use deltahat_page::pumping;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::handle::Handle;
use crate::prose::prose;

const OWN_EXAMPLES: [&str; 3] = ["a^i b^j c^k, i + j = k", "{a, b}*, #a < 2#b", "S -> (S)S | ε"];

/// A button for each of `entries`, which starts its game.
pub fn language_cards(page: &Handle, entries: &[&Entry]) -> Html {
    let card = |entry: &&Entry| {
        html! { <li><button onclick={page.on(pumping::open(Some(entry.id)))}><span>{ prose(&entry.name()) }</span></button></li> }
    };
    html! { <ul class="language-cards">{ for entries.iter().map(card) }</ul> }
}

/// `problem`, under the line of `given` that it points into.
fn fault(problem: &Problem, given: &str) -> Html {
    let place = problem.span.map(|span| {
        let line = given.split('\n').nth(span.line as usize - 1).unwrap_or_default();
        let piece = |from: u32, length: u32| line.chars().skip(from as usize).take(length as usize).collect::<String>();
        let start = span.column - 1;
        html! {
            <>
                <code>{ piece(0, start) }<mark>{ piece(start, span.length) }</mark>{ piece(start + span.length, u32::MAX) }</code>
                <strong>{ format!("Line {}, column {}: ", span.line, span.column) }</strong>
            </>
        }
    });
    html! { <div class="message error"><p role="alert">{ place }{ &problem.message }</p></div> }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Handle,
    /// Why the language in the link cannot be played.
    pub problem: Option<Problem>,
}

#[component]
pub fn Languages(Props { page, problem }: &Props) -> Html {
    let state = page.read();
    let (given, document) = (pumping::language(state.view()).unwrap_or_default(), state.document());
    let typed = use_state(|| given.clone());
    let write = Callback::from({
        let typed = typed.setter();
        move |text| typed.set(text)
    });
    let oninput =
        write.reform(|event: InputEvent| event.target_unchecked_into::<HtmlTextAreaElement>().value());
    let examples = OWN_EXAMPLES.map(|example| {
        html! { <button class="small quiet" onclick={write.reform(move |_| example.to_owned())}><code>{ example }</code></button> }
    });
    let has_language = (is_regular(document) && !document.alphabet.is_empty()) || document.grammar.is_some();
    html! {
        <div class="halves">
            <section class="stack">
                <p class="lead">{ "Is the language regular? The page says so. Prove it wrong by finding a word that cannot be pumped. Beware: for four of these, the page is right." }</p>
                { language_cards(page, &CATALOGUE.iter().collect::<Vec<_>>()) }
            </section>
            <section class="stack own">
                <h3>{ "Your own language" }</h3>
                <p class="muted">{ "Write a pattern with conditions, or the rules of a grammar. The game’s link will hold it." }</p>
                <textarea class="operand" rows="3" aria-label="Your own language" placeholder="a^i b^j, i > j" value={(*typed).clone()} {oninput}
                    aria-invalid={problem.is_some().to_string()} autocomplete="off" autocapitalize="off" spellcheck="false" />
                { for problem.iter().map(|problem| fault(problem, &given)) }
                <div class="row">
                    <button class="primary" disabled={typed.trim().is_empty()} onclick={page.on(pumping::open(Some(&typed)))}>{ "Play it" }</button>
                    if has_language { <button onclick={page.on(pumping::open(Some(OPEN_MACHINE)))}>{ "Play the open machine" }</button> }
                </div>
                <div class="row"><span class="muted">{ "Try" }</span>{ for examples }</div>
            </section>
        </div>
    }
}
