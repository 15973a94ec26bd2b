//! The first words of the language, and the test words with their wanted verdicts.

use deltahat_editor::Edit;
use deltahat_engine::Limit;
use deltahat_formats::{Document, Kind, TestWord};
use deltahat_lesson::{
    Decision, Language, Prose, Refusal, check_tests, first_words_tried, test_decisions, with_tests,
};
use deltahat_page::Action;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::ViewProps;
use crate::icons::{self, icon, icon_button};
use crate::prose::prose;

const FIRST_WORDS: usize = 8;
/// The language is worked out after every edit, so it must be quick.
const LIVE_LIMIT: Limit = Limit::quick(2_000);

pub fn failing_tests(document: &Document) -> usize {
    check_tests(document).iter().filter(|&&passes| !passes).count()
}

#[component]
pub fn Words(props: &ViewProps) -> Html {
    let language = match Language::of(&props.document, LIVE_LIMIT) {
        _ if props.document.kind == Kind::Grammar => crate::grammar::facts(props.terms(), FIRST_WORDS),
        Err(Refusal::NotFinite(_)) => tried(props),
        Ok(language) => {
            let [accepted, rejected] = language.first_words(props.terms(), FIRST_WORDS);
            html! {
                <>
                    <div><h2 class="eyebrow">{ "Accepted" }</h2><p>{ prose(&accepted) }</p></div>
                    <div><h2 class="eyebrow">{ "Rejected" }</h2><p>{ prose(&rejected) }</p></div>
                </>
            }
        }
        Err(Refusal::OverLimit(_)) => {
            html! { <p class="muted">{ "This machine's DFA is too large to list its words while you edit." }</p> }
        }
        Err(refusal) => html! { <p class="muted">{ refusal.to_string() }</p> },
    };
    let field = use_node_ref();
    let add = |accept: bool| {
        let (field, document) = (field.clone(), props.document.clone());
        props.edit(move |_: MouseEvent| {
            let input = field.cast::<HtmlInputElement>();
            let typed = input.as_ref().map(HtmlInputElement::value).unwrap_or_default();
            input.iter().for_each(|input| input.set_value(""));
            Edit::SetTests(with_tests(&document, &typed, accept))
        })
    };
    let decisions =
        if props.document.kind.stacks_moves() || deltahat_lesson::grammar::is_nonlinear(&props.document) {
            test_decisions(&props.document)
        } else {
            Vec::new()
        };
    let tests = check_tests(&props.document).into_iter().enumerate().map(|(index, passes)| {
        test(props, index, passes, decisions.get(index) == Some(&Decision::Undecided))
    });
    html! {
        <div class="sheet stack">
            <div class="language stack">{ language }</div>
            <h2 class="eyebrow">{ "Test words, checked after every edit" }</h2>
            if !props.document.tests.is_empty() { <ul class="tests">{ for tests }</ul> }
            <form class="row" onsubmit={|event: SubmitEvent| event.prevent_default()}>
                <input ref={field.clone()} type="text" class="new-tests" aria-label="New tests, separated by commas" placeholder="Words, with commas between"
                    autocomplete="off" autocapitalize="off" spellcheck="false" />
                <button class="small" onclick={add(true)}>{ "Should accept" }</button>
                <button class="small" type="button" onclick={add(false)}>{ "Should reject" }</button>
            </form>
        </div>
    }
}

/// The first words of a language that can only be found by trying each.
fn tried(props: &ViewProps) -> Html {
    let (found, length) = match first_words_tried(&props.document.0, FIRST_WORDS) {
        Ok(found) => found,
        Err(refusal) => return html! { <p class="muted">{ refusal.to_string() }</p> },
    };
    let titles = ["Accepted", "Rejected", "Still running after a short while"];
    let lists = titles.into_iter().zip(found).filter(|(_, words)| !words.is_empty()).map(|(title, words)| {
        let words = Prose::join(words.iter().map(|word| props.terms().typed(word)), ", ");
        html! { <div><h2 class="eyebrow">{ title }</h2><p>{ prose(&words) }</p></div> }
    });
    html! { <>{ for lists }<div class="muted">{ format!("The first of each, among the words up to length {length}.") }</div></> }
}

fn test(props: &ViewProps, index: usize, passes: bool, is_undecided: bool) -> Html {
    let TestWord { word, accept } = props.document.tests[index].clone();
    let shown = props.terms().typed(&word);
    let remove = props.edit({
        let document = props.document.clone();
        move |_| Edit::SetTests([&document.tests[..index], &document.tests[index + 1..]].concat())
    });
    let outcome = match (accept, passes) {
        _ if is_undecided => "undecided: still running",
        (true, true) => "accepted, as wanted",
        (false, true) => "rejected, as wanted",
        (true, false) => "wrong: should be accepted",
        (false, false) => "wrong: should be rejected",
    };
    html! {
        <li class={if passes { "passes" } else { "fails" }}>
            { icon(if passes { icons::CHECK } else { icons::CLOSE }) }
            <button class="quiet small" title="Step through it" onclick={props.send.reform(move |_| Action::SetWord(Some(word.clone())))}>{ prose(&shown) }</button>
            <span class="spacer">{ outcome }</span>
            { icon_button(icons::CLOSE, format!("Remove the test {shown}"), remove) }
        </li>
    }
}
