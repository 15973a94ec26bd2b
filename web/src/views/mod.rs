//! The machine's other views, all in step with the diagram.

mod definition;
mod field;
mod pushdown;
mod run;
mod table;
pub mod text;
mod turing;
mod word;
mod words;

use deltahat_formats::{Document, Notation};
use deltahat_lesson::Terms;
use deltahat_page::Action;
use web_sys::HtmlElement;
use yew::prelude::*;

pub use field::Field;
pub use pushdown::pile;
pub use word::{WordBox, word_input};

use crate::handle::{PageProps, Same};

/// What a view of the machine needs. It is unchanged during a drag, so the view is not redrawn.
#[derive(Clone, Properties, PartialEq)]
pub struct ViewProps {
    pub document: Same<Document>,
    pub notation: Notation,
    pub send: Callback<Action>,
}

impl ViewProps {
    fn terms(&self) -> Terms<'_> {
        Terms { document: &self.document, notation: self.notation }
    }
}

fn tabs_of(document: &Document) -> &'static [&'static str] {
    match document.kind {
        _ if deltahat_lesson::grammar::is_nonlinear(document) => &["Text"],
        kind if kind.is_written() => &["Text", "Run"],
        kind if kind.is_transducer() => &["Text", "Tuple", "Run"],
        _ => &["Text", "Tuple", "Words", "Run"],
    }
}

#[component]
pub fn Views(PageProps { page }: &PageProps) -> Html {
    let (chosen, chosen_tab) = (use_state_eq(|| 0), use_node_ref());
    let names = tabs_of(page.read().document());
    let current = (*chosen).min(names.len() - 1);
    let by_key = use_mut_ref(|| false);
    use_effect_with(*chosen, {
        let (chosen_tab, by_key) = (chosen_tab.clone(), by_key.clone());
        move |_| {
            let _ = chosen_tab.cast::<HtmlElement>().filter(|_| by_key.take()).map(|tab| tab.focus());
        }
    });
    let onkeydown = Callback::from({
        let chosen = chosen.clone();
        move |event: KeyboardEvent| {
            let ahead = match event.key().as_str() {
                "ArrowRight" => 1,
                "ArrowLeft" => names.len() - 1,
                _ => return,
            };
            by_key.replace(true);
            chosen.set((current + ahead) % names.len());
        }
    });

    let state = page.read();
    let view = ViewProps {
        document: Same(state.document().clone()),
        notation: state.view().notation,
        send: page.send.clone(),
    };
    let failing = use_memo(view.document.clone(), |document| words::failing_tests(document));
    let tabs = names.iter().enumerate().map(|(index, name)| {
        let is_chosen = index == current;
        let onclick = Callback::from({
            let chosen = chosen.setter();
            move |_| chosen.set(index)
        });
        html! {
            <button role="tab" ref={if is_chosen { chosen_tab.clone() } else { NodeRef::default() }} {onclick}
                aria-selected={is_chosen.to_string()} tabindex={if is_chosen { "0" } else { "-1" }}>
                { *name }
                if *name == "Words" && *failing > 0 { <span class="failing">{ format!(" {failing} wrong") }</span> }
            </button>
        }
    });
    let panel = match names[current] {
        "Text" => html! { <text::TextView typing={Same(state.typing().clone())} send={page.send.clone()} /> },
        "Tuple" => html! { <definition::Definition ..view.clone() /> },
        "Words" => html! { <words::Words ..view.clone() /> },
        _ => html! { <run::RunView trial={Same(state.trial().clone())} step={state.step()} /> },
    };
    html! {
        <section class="views" aria-label="Other views of the machine">
            if view.document.kind.is_written() {
                <div class="language-view" tabindex="0" role="group" aria-label="Words"><words::Words ..view /></div>
            } else {
                <table::TableEditor ..view />
            }
            <div role="tablist" aria-label="Views" {onkeydown}>{ for tabs }</div>
            <div role="tabpanel" aria-label={names[current]} tabindex={(current > 0).then_some("0")}>{ panel }</div>
        </section>
    }
}
