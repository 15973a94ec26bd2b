//! The top bar, and the dialogs that it opens.

use web_sys::{HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::SharedShelf;
use super::library::{Gallery, MyMachines, New};
use super::settings::{Display, Settings};
use crate::browser::files;
use crate::exercise::{Exercises, HandIn};
use crate::handle::Handle;
use crate::icons::{self, icon};
use crate::share::{HandoutDialog, Share};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Handle,
    pub shelf: SharedShelf,
    pub display: Display,
    pub on_display: Callback<Display>,
}

#[derive(Clone, Copy, PartialEq)]
enum Open {
    Gallery,
    Exercises,
    New,
    MyMachines,
    Settings,
    Handout,
    Share,
}

#[component]
pub fn Header(Props { page, shelf, display, on_display }: &Props) -> Html {
    let (open, picker) = (use_state_eq(|| None), use_node_ref());
    let set_open = Callback::from({
        let open = open.setter();
        move |dialog| open.set(dialog)
    });
    let show = |dialog: Open| set_open.reform(move |_| Some(dialog));
    let on_close = set_open.reform(|()| None);
    let pick = Callback::from({
        let picker = picker.clone();
        move |_| picker.cast::<HtmlElement>().iter().for_each(HtmlElement::click)
    });
    let on_picked = Callback::from({
        let send = page.send.clone();
        move |event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            files::open_first(input.files(), &send);
            // Or picking the same file again would do nothing.
            input.set_value("");
        }
    });
    let send = page.send.clone();
    html! {
        <header>
            <h1><span class="mark" aria-hidden="true">{ "δ" }</span><span class="wordmark">{ "Deltahat" }</span></h1>
            <div class="row files">
                { tool(icons::EXAMPLES, "Examples", show(Open::Gallery)) }
                { tool(icons::EXERCISES, "Exercises", show(Open::Exercises)) }
                { tool(icons::PLUS, "New", show(Open::New)) }
                { tool(icons::OPEN, "Open", pick) }
                { tool(icons::SAVED, "My machines", show(Open::MyMachines)) }
                <input ref={picker} type="file" hidden=true aria-label="File to open" onchange={on_picked} />
            </div>
            <span class="spacer" />
            if page.read().study().is_some() { { tool(icons::PRINT, "Handout", show(Open::Handout)) } }
            { tool(icons::SETTINGS, "View", show(Open::Settings)) }
            { tool(icons::LINK, "Share", show(Open::Share)) }
            { match *open {
                None => Html::default(),
                Some(Open::Gallery) => html! { <Gallery {send} {on_close} /> },
                Some(Open::Exercises) => html! { <Exercises page={page.clone()} {on_close} /> },
                Some(Open::New) => html! { <New {send} {on_close} /> },
                Some(Open::MyMachines) => html! { <MyMachines shelf={shelf.clone()} {send} {on_close} /> },
                Some(Open::Settings) => html! { <Settings page={page.clone()} display={*display} {on_display} {on_close} /> },
                Some(Open::Handout) => html! { <HandoutDialog page={page.clone()} {on_close} /> },
                Some(Open::Share) if page.read().assignment().is_some() => html! { <HandIn page={page.clone()} {on_close} /> },
                Some(Open::Share) => html! { <Share page={page.clone()} {on_close} /> },
            } }
        </header>
    }
}

/// A button whose name gives way to its icon on a narrow screen.
fn tool(path: &'static str, name: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button class="quiet tool" title={name} {onclick}>{ icon(path) }<span>{ name }</span></button> }
}
