//! Choosing an operation: the buttons beside a machine, and the menu of all that fit it.

mod controls;
mod form;

use deltahat_lesson::Operation;
use deltahat_page::{Action, Options, menu};
use yew::prelude::*;

pub use controls::settings;

use crate::browser::value_of;
use crate::dialog::Dialog;
use crate::handle::{Handle, only_when};
use form::Form;

/// A shorter menu is taken in at a glance, and needs no search box.
const FEWEST_TO_SEARCH: usize = 10;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Handle,
    /// Whether "My machines" and the workbench are offered. An embed leaves its host's storage alone.
    #[prop_or_default]
    pub offers_saved: bool,
}

/// An operation as a property.
#[derive(Clone, Copy)]
struct Chosen(&'static Operation);

impl PartialEq for Chosen {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

#[derive(Clone)]
enum Open {
    Nothing,
    /// The menu, with what is typed in its search box.
    Menu(String),
    /// For an operation that needs more than the machine.
    Form(Chosen),
}

#[component]
pub fn Operations(Props { page, offers_saved }: &Props) -> Html {
    let open = use_state(|| Open::Nothing);
    let show = Callback::from({
        let open = open.setter();
        move |next| open.set(next)
    });
    let choose = Callback::from({
        let (send, show) = (page.send.clone(), show.clone());
        move |operation: &'static Operation| {
            if operation.takes_two() || operation.settings.iter().any(|setting| setting.required) {
                return show.emit(Open::Form(Chosen(operation)));
            }
            show.emit(Open::Nothing);
            send.emit(Action::Teach(operation.name, Options::default()));
        }
    });
    let state = page.read();
    let document = state.document();
    let offered = || Operation::all().filter(|operation| menu::fits(operation, document));
    let buttons = offered().filter(|operation| (operation.featured)(document)).enumerate().map(|(index, operation)| {
        let class = (index == 0).then_some("primary");
        html! { <button {class} title={operation.summary} onclick={choose.reform(move |_| operation)}>{ operation.label }</button> }
    });
    let on_close = show.reform(|()| Open::Nothing);
    let dialog = match &*open {
        Open::Nothing => Html::default(),
        Open::Form(operation) => {
            html! { <Form key="form" page={page.clone()} operation={*operation} {offers_saved} {on_close} /> }
        }
        Open::Menu(query) => {
            let topics = menu::topics(document, query);
            let first =
                topics.first().map(|(_, operations)| operations[0]).filter(|_| !query.trim().is_empty());
            let onkeydown = only_when(&choose, move |event: KeyboardEvent| {
                // Or the same key would go on to press the first button of a form.
                first.filter(|_| event.key() == "Enter").inspect(|_| event.prevent_default())
            });
            let oninput = show.reform(|event: InputEvent| Open::Menu(value_of(&event)));
            let sections = topics.iter().map(|(title, operations)| {
                let entries = operations.iter().map(|&operation| {
                    entry(operation.label, operation.summary, choose.reform(move |_| operation))
                });
                html! { <section><h3>{ *title }</h3>{ for entries }</section> }
            });
            let is_long = offered().count() >= FEWEST_TO_SEARCH;
            html! {
                <Dialog key="menu" title="Operations" class={classes!("menu", is_long.then_some("wide"))} {on_close}>
                    if is_long {
                        <input type="text" class="find" aria-label="Find an operation" placeholder="Find an operation" value={query.clone()}
                            autocomplete="off" autocapitalize="off" spellcheck="false" {oninput} {onkeydown} />
                    }
                    if topics.is_empty() { <p class="muted" role="status">{ "No operation for this machine has those words." }</p> }
                    <div class="operations">
                        { for sections }
                        if *offers_saved && query.is_empty() {
                            <section>
                                <h3>{ "Without a machine" }</h3>
                                { for menu::VIEWS.map(|(op, label, summary)| entry(label, summary, page.on(Action::Teach(op, Options::default())))) }
                            </section>
                        }
                    </div>
                </Dialog>
            }
        }
    };
    let has_more = offered().any(|operation| !(operation.featured)(document));
    html! {
        <div class="row">
            { for buttons }
            if has_more { <button aria-haspopup="dialog" onclick={show.reform(|_| Open::Menu(String::new()))}>{ "More…" }</button> }
            <>{ dialog }</>
        </div>
    }
}

fn entry(label: &'static str, summary: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button class="quiet" {onclick}>{ label }{ " " }<span class="muted">{ summary }</span></button> }
}
