//! The Chomsky hierarchy as nested classes, beside the examples of the open one.

use deltahat_page::Action;
use deltahat_page::hierarchy::{CLASSES, Class};
use yew::prelude::*;

use crate::handle::{PageProps, Place};
use crate::icons::{BACK, icon};
use crate::pumping::language_cards;
use crate::shell::library::card_face;

#[component]
pub fn Hierarchy(PageProps { page }: &PageProps) -> Html {
    let open = Class::shown(page.read().view());
    let nest = CLASSES.iter().rev().fold(Html::default(), |inner, class| {
        let is_open = class.chomsky_type == open.chomsky_type;
        let colour = ["block-7", "block-2", "block-1", "block-0"][class.chomsky_type];
        html! {
            <div class={classes!("language-class", colour, is_open.then_some("chosen"))}>
                <button aria-pressed={is_open.to_string()} onclick={page.on(class.open())}>
                    <strong>{ class.name }</strong>
                    <span>{ format!("Type {}", class.chomsky_type) }</span>
                    <span>{ class.machines }</span>
                    <span class="math">{ class.rules }</span>
                    <span class="witness">{ "such as " }<i class="math">{ class.witness }</i></span>
                </button>
                { inner }
            </div>
        }
    });
    // A fixed embed would have no way back from an example.
    let disabled = page.place == Place::Embed;
    let examples = open.examples().into_iter().map(|(document, text)| {
        html! { <li><button class="card" {disabled} onclick={page.on(Action::OpenExample(text))}>{ card_face(document, "") }</button></li> }
    });
    let games = open.games();
    html! {
        <div class="hierarchy">
            <div class="bar">
                <button class="quiet leave" title="Back to the editor" onclick={page.on(Action::CloseLesson)}>{ icon(BACK) }{ "Back" }</button>
                <h2 class="chapters">{ "The Chomsky hierarchy" }</h2>
            </div>
            <div class="halves">
                <div class="nest" role="group" aria-label="Classes of languages">{ nest }</div>
                <section key={open.name} class="stack" aria-label="Examples of the class">
                    <p class="lead" aria-live="polite"><strong>{ open.name }{ ". " }</strong>{ open.summary }</p>
                    if !games.is_empty() {
                        <h3>{ "In the pumping game" }</h3>
                        { language_cards(page, &games) }
                    }
                    <h3>{ "Examples" }</h3>
                    if open.chomsky_type < 3 {
                        <p class="muted">{ "Each is placed by its form. Its language may also lie in a narrower class." }</p>
                    }
                    <ul class="cards">{ for examples }</ul>
                </section>
            </div>
        </div>
    }
}
