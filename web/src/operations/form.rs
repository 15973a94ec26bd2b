//! What an operation needs before it can start: a second machine, or a setting.

use std::rc::Rc;

use deltahat_formats::Document;
use deltahat_lesson::{Prose, Setting, Terms, math};
use deltahat_page::{Action, Options, SECOND, Shelf, menu};
use web_sys::{HtmlElement, HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

use super::Chosen;
use super::controls::control;
use crate::browser::files;
use crate::browser::storage::LocalStore;
use crate::dialog::Dialog;
use crate::handle::{Handle, Same, only_when};
use crate::prose::prose;
use crate::shell::library::card_face;

/// Of "My machines", only the latest are offered; any other can be pasted.
const MOST_SAVED: usize = 12;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Handle,
    pub operation: Chosen,
    pub offers_saved: bool,
    pub on_close: Callback<()>,
}

#[component]
pub fn Form(Props { page, operation: chosen, offers_saved, on_close }: &Props) -> Html {
    let (operation, state, picker) = (chosen.0, page.read(), use_node_ref());
    // What has been filled in, and what is wrong with that.
    let filled = use_state(|| {
        let needs_word = operation.settings.iter().any(|setting| setting.name == Setting::WORD.name);
        let word = needs_word.then(|| state.view().word.clone().unwrap_or_default());
        (Options::default().with(Setting::WORD.name, word), None::<String>)
    });
    let (options, problem) = (*filled).clone();
    let change = Callback::from({
        let (filled, options) = (filled.setter(), options.clone());
        move |(name, value)| filled.set((options.with(name, value), None))
    });
    // Starts with this second machine, or else with what is typed.
    let start = Callback::from({
        let (page, filled, options, on_close) =
            (page.clone(), filled.setter(), options.clone(), on_close.clone());
        move |second: Result<Option<String>, String>| {
            let tried = second.and_then(|second| {
                let tried = if second.is_some() { options.with(SECOND, second) } else { options.clone() };
                page.read().problem_with(operation, &tried).map_or(Ok(tried), Err)
            });
            match tried {
                Err(problem) => filled.set((options.clone(), Some(problem))),
                Ok(tried) => {
                    on_close.emit(());
                    page.send.emit(Action::Teach(operation.name, tried));
                }
            }
        }
    });
    let onsubmit = start.reform(|event: SubmitEvent| {
        event.prevent_default();
        Ok(None)
    });
    let oninput = change.reform(|event: InputEvent| {
        (SECOND, Some(event.target_unchecked_into::<HtmlTextAreaElement>().value()))
    });
    let pick = Callback::from({
        let picker = picker.clone();
        move |_| picker.cast::<HtmlElement>().iter().for_each(HtmlElement::click)
    });
    let on_file = only_when(&start, |action| match action {
        Action::OpenFile { name, bytes } => Some(menu::operand_from_file(&name, &bytes).map(Some)),
        Action::Warn(problem) => Some(Err(problem)),
        _ => None,
    });
    let on_picked = Callback::from(move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        files::open_first(input.files(), &on_file);
        input.set_value("");
    });
    let partners = use_memo((*chosen, Same(state.document().clone())), |(chosen, first)| {
        if chosen.0.takes_two() { offers(*chosen, first, *offers_saved) } else { Vec::new() }
    });
    let shelves = partners.iter().map(|(title, offers)| {
        let cards = offers.iter().map(|(picture, text)| {
            let text = text.clone();
            html! { <li><button type="button" class="card" onclick={start.reform(move |_| Ok(Some(text.to_string())))}>{ picture.clone() }</button></li> }
        });
        html! { <section class="stack"><h3>{ *title }</h3><ul class="cards">{ for cards }</ul></section> }
    });

    let request = state.request_with(&options.with(SECOND, None)).unwrap_or_else(|_| state.request());
    let terms = Terms { document: state.document(), notation: request.notation };
    let alphabet = Prose::set(terms.document.alphabet.ids().map(|symbol| terms.symbol(symbol)));
    // The optional ones stand above the lesson, where their effect can be seen.
    let required = operation.settings.iter().filter(|setting| setting.required);
    html! {
        <Dialog title={operation.label} class={classes!("menu", operation.takes_two().then_some("wide"))} {on_close}>
            <form class="stack operands" {onsubmit}>
                <p class="muted">
                    { operation.summary }{ "." }
                    if !terms.document.alphabet.is_empty() { { " Here " }{ prose(&math!("Σ = {}", alphabet)) }{ "." } }
                </p>
                if operation.takes_two() {
                    <textarea class="operand" rows="3" aria-label="Second machine" spellcheck="false" autocapitalize="off" {oninput}
                        placeholder="Type a regular expression, or paste a machine or a link" value={options.get(SECOND).unwrap_or_default().to_owned()} />
                }
                { for required.map(|setting| control(setting, &request, &change)) }
                <div class="row">
                    <button class="primary">{ "Start" }</button>
                    if operation.takes_two() {
                        <button type="button" onclick={pick}>{ "Open a file…" }</button>
                        <input ref={picker} type="file" hidden=true aria-label="File with the second machine" onchange={on_picked} />
                    }
                </div>
                // Under the buttons, or its going would move them from under a click.
                if let Some(problem) = problem { <div class="message error"><p role="alert">{ problem }</p></div> }
            </form>
            { for shelves }
        </Dialog>
    }
}

/// The face of a machine's card, and its text.
type Offer = (Html, Rc<str>);

/// The machines that can be chosen with one click, under their headings.
fn offers(operation: Chosen, first: &Document, offers_saved: bool) -> Vec<(&'static str, Vec<Offer>)> {
    let saved = if offers_saved { Shelf::new(LocalStore, 0).entries() } else { Vec::new() };
    let mine = saved.iter().take(MOST_SAVED).map(|entry| entry.text.as_str()).collect();
    let shelves: [(_, Vec<&str>); 2] =
        [("Or choose one of my machines", mine), ("Or choose an example", menu::examples().collect())];
    let shelves = shelves.into_iter().map(|(title, texts)| {
        let partners = menu::partners(operation.0, first, texts).into_iter();
        (
            title,
            partners.map(|(document, text)| (card_face(document, ""), Rc::from(text))).collect::<Vec<_>>(),
        )
    });
    shelves.filter(|(_, offers)| !offers.is_empty()).collect()
}
