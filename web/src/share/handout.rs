//! The open lesson on paper.

use deltahat_lesson::handout::{HTML, Handout, LATEX, MARKDOWN, Medium};
use deltahat_page::share::file_name;
use yew::prelude::*;

use super::either;
use crate::browser::{download, window};
use crate::dialog::Dialog;
use crate::handle::Handle;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Handle,
    pub on_close: Callback<()>,
}

/// Shows the handout in a new tab, or else saves it.
fn hand_out(page: &Handle, is_solved: bool, medium: &Medium, shows: bool) -> Option<()> {
    let state = page.read();
    let (study, make) = (state.study()?, if is_solved { Handout::solution } else { Handout::worksheet });
    let written = (medium.write)(&make(study.operation, &state.request(), &study.lesson));
    let address = download::address_of(&written, medium.media_type)?;
    if shows && window().open_with_url(&address).is_ok_and(|tab| tab.is_some()) {
        return Some(());
    }
    let part = if is_solved { "solution" } else { "worksheet" };
    download::start(address, &file_name(state.document(), &format!("{part}.{}", medium.extension)))
}

#[component]
pub fn HandoutDialog(Props { page, on_close }: &Props) -> Html {
    let is_solved = use_state(|| true);
    let on = |medium: &'static Medium, shows: bool| {
        let (page, is_solved) = (page.clone(), *is_solved);
        Callback::from(move |_: MouseEvent| _ = hand_out(&page, is_solved, medium, shows))
    };
    html! {
        <Dialog title="Handout" {on_close}>
            { either("What to hand out", ["Worked solution", "Blank worksheet"], &is_solved) }
            <p class="muted">
                { if *is_solved { "The problem, each step with its reason, the tables and the diagrams." } else { "The problem, empty tables and room to work." } }
            </p>
            <div class="row">
                <button class="primary" onclick={on(&HTML, true)}>{ "Open to print" }</button>
                <button onclick={on(&HTML, false)}>{ "HTML" }</button>
                <button onclick={on(&MARKDOWN, false)}>{ "Markdown" }</button>
                <button onclick={on(&LATEX, false)}>{ "LaTeX" }</button>
            </div>
        </Dialog>
    }
}
