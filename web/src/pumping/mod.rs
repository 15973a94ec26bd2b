//! The pumping game: the list of languages, or a game on one of them.

mod braces;
mod controls;
mod ending;
mod languages;

use deltahat_lesson::prose as sentence;
use deltahat_lesson::pumping::Game;
use deltahat_page::{Action, pumping};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

pub use braces::band;
pub use languages::language_cards;

use crate::handle::{Handle, PageProps, Same};
use crate::icons::{BACK, icon};
use crate::prose::prose;

#[component]
pub fn Pumping(PageProps { page }: &PageProps) -> Html {
    let (state, root) = (page.read(), use_node_ref());
    let view = state.view();
    let game = use_memo((view.clone(), Same(state.document().clone())), |_| {
        pumping::game(&state).map(|game| game.map(Same::new))
    });
    // The control that made a move is gone, so the focus goes on to what comes next.
    let has_begun = use_mut_ref(|| false);
    use_effect_with(state.journeys(), {
        let root = root.clone();
        move |_| {
            let next = root.cast::<Element>().and_then(|root| root.query_selector("[data-next]").ok()?);
            if let Some(next) = next.filter(|_| *has_begun.borrow()) {
                let _ = next.unchecked_into::<HtmlElement>().focus();
            }
            has_begun.replace(true);
        }
    });
    let (back, content) = match &*game {
        Some(Ok(game)) => (pumping::open(None), board(page, game)),
        other => {
            let problem = other.as_ref().and_then(|game| game.as_ref().err().cloned());
            (Action::CloseLesson, html! { <languages::Languages page={page.clone()} {problem} /> })
        }
    };
    let sides = game.iter().flatten().flat_map(|game| {
        [(false, "Attack"), (true, "Defend")].map(|(defends, name)| {
            let onclick = page.on(pumping::take_side(view, defends));
            html! { <button class="small" aria-pressed={(game.defends == defends).to_string()} {onclick}>{ name }</button> }
        })
    });
    let is_playing = matches!(*game, Some(Ok(_)));
    html! {
        <div class="pumping" ref={root}>
            <div class="bar">
                <button class={classes!("quiet", (!is_playing).then_some("leave"))} onclick={page.on(back)}>
                    { icon(BACK) }{ if is_playing { "Languages" } else { "Back" } }
                </button>
                <h2 class="chapters">{ "The pumping game" }</h2>
                <span class="spacer" />
                if is_playing { <div class="row sides" role="group" aria-label="Your side">{ for sides }</div> }
            </div>
            { content }
        </div>
    }
}

fn board(page: &Handle, game: &Same<Game>) -> Html {
    let tasks = ["the length", "the word", "the split", "how often to pump"];
    let moves = tasks.iter().enumerate().map(|(number, task)| {
        let is_yours = (number % 2 == 0) == game.defends;
        let ask = game.next.as_ref().err().filter(|_| number == game.said.len());
        let said = game.said.get(number);
        let class = classes!(
            is_yours.then_some("yours"),
            ask.map(|_| "now"),
            (said.is_none() && ask.is_none()).then_some("later")
        );
        html! {
            <li key={number} {class}>
                <h3>{ if is_yours { "You choose " } else { "The page chooses " } }{ *task }</h3>
                if let Some(said) = said {
                    <div class="said">
                        <p>{ prose(&said.text) }</p>
                        { for said.braced.iter().map(braces::braced) }
                    </div>
                }
                if let Some(ask) = ask {
                    <controls::Control key={game.p()} page={page.clone()} game={game.clone()} />
                    if let Some((_, fault)) = &ask.refused {
                        <div class="message error"><p role="alert">{ prose(fault) }</p></div>
                    }
                }
            </li>
        }
    });
    html! {
        <div class="halves">
            <div class="stack">
                <p class="at-stake">{ prose(&sentence!("$L = ${}", game.subject.name)) }</p>
                <ol class="turns" aria-live="polite">{ for moves }</ol>
            </div>
            { match &game.next {
                Ok(end) => ending::ending(page, game, end),
                Err(_) => lemma(game),
            } }
        </div>
    }
}

/// The lemma, a line for each move, and what winning means.
fn lemma(game: &Game) -> Html {
    let lines = [
        sentence!("there is a length $p$ such that"),
        sentence!("every word $w ∈ L$ with $|w| ≥ p$"),
        sentence!("has a split $w = xyz$, with $|y| ≥ 1$ and $|xy| ≤ p$,"),
        sentence!("where $xy^{}z ∈ L$ for every $i ≥ 0$.", "i"),
    ];
    let lines = lines.iter().enumerate().map(|(number, line)| {
        html! { <li aria-current={(number == game.said.len()).then_some("step")}>{ prose(line) }</li> }
    });
    let aim = if game.defends {
        sentence!(
            "You claim that $L$ is regular, so you choose whatever the lemma says there is. You win if the page cannot pump its word out of $L$."
        )
    } else {
        sentence!(
            "You claim that $L$ is not regular, so you choose wherever the lemma says “every”. You win if the pumped word is not in $L$."
        )
    };
    html! {
        <section class="lemma stack">
            <h3>{ "The pumping lemma" }</h3>
            <p>{ prose(&sentence!("If $L$ is regular, then")) }</p>
            <ol>{ for lines }</ol>
            <p class="muted">{ prose(&aim) }</p>
        </section>
    }
}
