//! The Share dialog: a link, its QR code, snippets for other pages, and files.

mod copy;
mod files;
mod handout;
pub mod qr;

use deltahat_formats::{View, link};
use deltahat_page::{Store, share};
use yew::prelude::*;

pub use handout::HandoutDialog;

use crate::browser::storage::LocalStore;
use crate::browser::{address, value_of};
use crate::dialog::Dialog;
use crate::handle::{Handle, Same};
pub use copy::Copyable;
use files::Files;

/// Where the address of a published copy is remembered.
const BASE_KEY: &str = "deltahat.base";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Handle,
    pub on_close: Callback<()>,
}

/// Two radio buttons, of which the first stands for `true`.
pub fn either(legend: &'static str, labels: [&'static str; 2], state: &UseStateHandle<bool>) -> Html {
    let choice = |label: &'static str, value: bool| {
        let setter = state.setter();
        let onchange = Callback::from(move |_| setter.set(value));
        html! { <label class="choice"><input type="radio" name={legend} checked={**state == value} {onchange} />{ label }</label> }
    };
    html! { <div class="row choices" role="radiogroup" aria-label={legend}>{ choice(labels[0], true) }{ choice(labels[1], false) }</div> }
}

/// The address that links lead to and, on a copy that only this computer reaches, a way to name another.
#[hook]
pub fn use_base() -> (String, Html) {
    let (published, here) = (use_state(|| LocalStore.get(BASE_KEY).unwrap_or_default()), address::base());
    if !share::is_local(&here) {
        return (here, Html::default());
    }
    let base = share::base_address(&published).unwrap_or(here);
    let publish = Callback::from({
        let published = published.setter();
        move |event: InputEvent| {
            LocalStore.set(BASE_KEY, &value_of(&event));
            published.set(value_of(&event));
        }
    });
    let notice = html! {
        <div class="message">
            <p role="status">{ if share::is_local(&base) {
                "This link works only on this computer. Save the machine as a web page, or give the address of a published copy of Deltahat."
            } else {
                "The link and the snippets lead to this published copy of Deltahat."
            } }</p>
            <input type="text" aria-label="Base address" placeholder="https://example.edu/deltahat/" value={(*published).clone()}
                oninput={publish} inputmode="url" autocapitalize="off" spellcheck="false" />
        </div>
    };
    (base, notice)
}

#[component]
pub fn Share(Props { page, on_close }: &Props) -> Html {
    let (is_step, shows_code) = (use_state(|| true), use_state(|| false));
    let (state, (base, notice)) = (page.read(), use_base());
    let document = state.document();
    let has_steps = state.playing().is_some();
    let mut view = View::default();
    view.notation = state.view().notation;
    if *is_step {
        view = state.view().clone();
    }
    let base = &*base;
    let sharing = share::Share { document, view: &view, base };
    let show_code = |shows: bool| {
        let setter = shows_code.setter();
        Callback::from(move |()| setter.set(shows))
    };
    let result = state.study().and_then(|study| study.lesson.result()).cloned().map(Same);
    html! {
        <>
            <Dialog title="Share" class="share" {on_close}>
                if let Err(problem) = link::check_size(document) {
                    <div class="message error"><p role="alert">{ problem.message }</p></div>
                } else {
                    <div class="stack">
                        if has_steps { { either("What to share", ["This step", "The machine alone"], &is_step) } }
                        <Copyable name="Link" text={sharing.link()} note="It holds the whole machine. Nothing is stored on a server.">
                            <button onclick={show_code(true).reform(|_| ())}>{ "QR code" }</button>
                        </Copyable>
                        { notice }
                    </div>
                    <div class="snippets">
                        <Copyable name="Embed snippet" text={sharing.element()} note="For course notes in HTML or Markdown." is_long=true />
                        <Copyable name="Iframe snippet" text={sharing.iframe()} note="For learning platforms that strip scripts." is_long=true />
                    </div>
                }
                <Files document={Same(document.clone())} {result} view={view.clone()} base={base.to_owned()} />
            </Dialog>
            if *shows_code { { qr::dialog(&sharing.link(), &document.title, share::is_local(base), show_code(false)) } }
        </>
    }
}
