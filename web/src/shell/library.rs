//! Machines to choose from: the examples, and the user's own.

use std::rc::Rc;

use deltahat_formats::{Document, Notation, text};
use deltahat_lesson::{Picture, Stage, count, kind_name};
use deltahat_page::gallery::TOPICS;
use deltahat_page::menu::VIEWS;
use deltahat_page::{Action, BLANKS, Entry, Options};
use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::SharedShelf;
use crate::diagram;
use crate::dialog::Dialog;
use crate::exercise::practice_buttons;
use crate::icons::{CLOSE, icon_button};

/// A larger machine is a smudge at this size, and slow to lay out.
const LARGEST_THUMBNAIL: usize = 20;
const PAGE: usize = 12;

fn card(document: Document, detail: &str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button class="card" {onclick}>{ card_face(document, detail) }</button> }
}

/// A machine's picture, title and size.
pub fn card_face(document: Document, detail: &str) -> Html {
    let title = if document.title.is_empty() { "Untitled".to_owned() } else { document.title.clone() };
    let (kind, states) = (kind_name(&document), document.states.len());
    let size =
        if document.kind.is_written() { String::new() } else { format!(", {}", count(states, "state")) };
    let body: String = document.body.chars().take(200).collect();
    let picture = Picture::new(Rc::new(document), Notation::default());
    html! {
        <>
            <span class="card-picture">
                if (1..=LARGEST_THUMBNAIL).contains(&states) { { diagram::thumbnail(&Stage::showing(kind, &picture)) } }
                if !body.is_empty() { <span class="card-body math">{ body }</span> }
            </span>
            <span class="card-title">{ title }</span>
            <span class="muted">{ format!("{kind}{size}{detail}") }</span>
        </>
    }
}

fn choose(send: &Callback<Action>, on_close: &Callback<()>, action: Action) -> Callback<MouseEvent> {
    let (send, on_close) = (send.clone(), on_close.clone());
    Callback::from(move |_| {
        on_close.emit(());
        send.emit(action.clone());
    })
}

#[derive(Properties, PartialEq)]
pub struct GalleryProps {
    pub send: Callback<Action>,
    pub on_close: Callback<()>,
}

#[component]
pub fn Gallery(GalleryProps { send, on_close }: &GalleryProps) -> Html {
    let topics = TOPICS.iter().map(|topic| {
        let cards = topic.examples.iter().filter_map(|example| {
            let document = text::read(example).ok()?.document;
            Some(html! { <li>{ card(document, "", choose(send, on_close, Action::OpenExample(example))) }</li> })
        });
        html! { <section class="stack"><h3>{ topic.title }</h3><ul class="cards">{ for cards }</ul></section> }
    });
    let open = send.reform({
        let on_close = on_close.clone();
        move |action| {
            on_close.emit(());
            action
        }
    });
    let views = VIEWS.map(|(op, label, summary)| {
        html! {
            <button class="blank" onclick={choose(send, on_close, Action::Teach(op, Options::default()))}>
                <span class="card-title">{ label }</span><span class="muted">{ summary }</span>
            </button>
        }
    });
    html! {
        <Dialog title="Examples" class="wide" {on_close}>
            <div class="without-machine">{ for views }</div>
            <div class="ways-in">{ practice_buttons(&open) }</div>
            { for topics }
        </Dialog>
    }
}

#[component]
pub fn New(GalleryProps { send, on_close }: &GalleryProps) -> Html {
    let blanks = BLANKS.iter().map(|blank| {
        html! {
            <button class="blank" onclick={choose(send, on_close, Action::OpenExample(blank.text))}>
                <span class="card-title">{ blank.label }</span><span class="muted">{ blank.summary }</span>
            </button>
        }
    });
    html! { <Dialog title="New" {on_close}><div class="stack">{ for blanks }</div></Dialog> }
}

#[derive(Properties, PartialEq)]
pub struct MyMachinesProps {
    pub shelf: SharedShelf,
    pub send: Callback<Action>,
    pub on_close: Callback<()>,
}

#[component]
pub fn MyMachines(MyMachinesProps { shelf, send, on_close }: &MyMachinesProps) -> Html {
    let (removed, shown) = (use_state(|| None::<Entry>), use_state(|| PAGE));
    let entries = shelf.borrow().entries();
    let cards = entries.iter().take(*shown).filter_map(|entry| {
        let document = entry.document()?;
        let date = js_sys::Date::new(&JsValue::from_f64(entry.saved as f64));
        let saved = format!(" · {} {:02}:{:02}", String::from(date.to_date_string()).get(4..10)?, date.get_hours(), date.get_minutes());
        let name = format!("Delete {}", if document.title.is_empty() { "Untitled" } else { &document.title });
        let remove = Callback::from({
            let (shelf, entry, removed) = (shelf.clone(), entry.clone(), removed.setter());
            move |_| {
                shelf.borrow().remove(&entry);
                removed.set(Some(entry.clone()));
            }
        });
        let open = choose(send, on_close, Action::OpenSaved(entry.clone()));
        Some(html! { <li key={&*entry.key}>{ card(document, &saved, open) }{ icon_button(CLOSE, name, remove) }</li> })
    });
    let cards: Html = cards.collect();
    let put_back = Callback::from({
        let (shelf, removed) = (shelf.clone(), removed.clone());
        move |_| removed.set((*removed).clone().filter(|entry| !shelf.borrow().put_back(entry)))
    });
    let show_more = Callback::from({
        let shown = shown.clone();
        move |_| shown.set(*shown + PAGE)
    });
    html! {
        <Dialog title="My machines" class="wide" {on_close}>
            <p class="muted">
                { if entries.is_empty() { "Nothing yet. " } else { "" } }
                { "Every machine that you change is saved in this browser, and nowhere else." }
            </p>
            if removed.is_some() {
                <div class="message"><p role="status">{ "Deleted." }</p><button class="small" onclick={put_back}>{ "Undo" }</button></div>
            }
            if !entries.is_empty() { <ul class="cards">{ cards }</ul> }
            if entries.len() > *shown { <button onclick={show_more}>{ "Show earlier ones" }</button> }
        </Dialog>
    }
}
