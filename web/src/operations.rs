//! Choosing an operation: the buttons beside a machine, the menu of all that fit it, and their settings.

use deltahat_formats::text;
use deltahat_lesson::{Input, Operation, Request, Setting, TOPICS};
use deltahat_page::{Action, Options, SECOND, Shelf, gallery};
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::browser::storage::LocalStore;
use crate::browser::{choice_of, value_of};
use crate::dialog::Dialog;
use crate::handle::Handle;
use crate::views::Field;

/// More names than this are typed rather than picked.
const MOST_PICKS: usize = 40;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Handle,
    /// Whether "My machines" are offered as second operands. An embed leaves its host's storage alone.
    #[prop_or_default]
    pub offers_saved: bool,
}

#[derive(Clone)]
enum Menu {
    Closed,
    List,
    /// An operation that needs more than the machine, what has been filled in, and what is wrong with that.
    Form(&'static Operation, Options, Option<String>),
}

#[component]
pub fn Operations(Props { page, offers_saved }: &Props) -> Html {
    let menu = use_state(|| Menu::Closed);
    let set_menu = Callback::from({
        let menu = menu.setter();
        move |next| menu.set(next)
    });
    let state = page.read();
    let start = Callback::from({
        let (page, set_menu) = (page.clone(), set_menu.clone());
        move |(operation, options): (&'static Operation, Options)| {
            let needs_form =
                operation.takes_two() || operation.settings.iter().any(|setting| setting.required);
            let problem = needs_form.then(|| page.read().problem_with(operation, &options)).flatten();
            if problem.is_some() {
                return set_menu.emit(Menu::Form(operation, options, problem));
            }
            set_menu.emit(Menu::Closed);
            page.send.emit(Action::Teach(operation.name, options));
        }
    });
    let choose = |operation: &'static Operation| {
        if !operation.takes_two() && operation.settings.iter().all(|setting| !setting.required) {
            return start.reform(move |_: MouseEvent| (operation, Options::default()));
        }
        let mut options = Options::default();
        if operation.settings.iter().any(|setting| setting.name == Setting::WORD.name) {
            options.set(Setting::WORD.name, state.view().word.clone().or(Some(String::new())));
        }
        set_menu.reform(move |_| Menu::Form(operation, options.clone(), None))
    };
    // The word box already runs words.
    let fits = |operation: &&'static Operation| operation.name != "run" && operation.takes(state.document());
    let is_featured = |operation: &&'static Operation| (operation.featured)(state.document());
    let buttons = Operation::all().filter(fits).filter(is_featured).enumerate().map(|(index, operation)| {
        let class = (index == 0).then_some("primary");
        html! { <button {class} title={operation.summary} onclick={choose(operation)}>{ operation.label }</button> }
    });
    let on_close = set_menu.reform(|()| Menu::Closed);
    let dialog = match (*menu).clone() {
        Menu::Closed => Html::default(),
        Menu::List => {
            let topics = TOPICS.iter().filter(|topic| topic.operations.iter().any(fits)).map(|topic| {
                let entries = topic.operations.iter().copied().filter(fits).map(|operation| {
                    html! { <button class="quiet" onclick={choose(operation)}>{ operation.label }<span class="muted">{ operation.summary }</span></button> }
                });
                html! { <section><h3>{ topic.title }</h3>{ for entries }</section> }
            });
            html! { <Dialog key="list" title="Operations" class="wide" {on_close}><div class="operations">{ for topics }</div></Dialog> }
        }
        Menu::Form(operation, options, problem) => {
            let change = set_menu.reform({
                let options = options.clone();
                move |(name, value)| Menu::Form(operation, options.with(name, value), None)
            });
            let request = state.request_with(&options).unwrap_or_else(|_| state.request());
            let second =
                operation.takes_two().then(|| second_operand(operation, &options, *offers_saved, &change));
            let onsubmit = start.reform(move |event: SubmitEvent| {
                event.prevent_default();
                (operation, options.clone())
            });
            html! {
                <Dialog key="form" title={operation.label} {on_close}>
                    <form class="stack" {onsubmit}>
                        <p class="muted">{ operation.summary }</p>
                        { second }
                        { settings(operation, &request, &change) }
                        if let Some(problem) = problem { <div class="message error"><p role="alert">{ problem }</p></div> }
                        <button class="primary">{ "Start" }</button>
                    </form>
                </Dialog>
            }
        }
    };
    let has_more = Operation::all().filter(fits).any(|operation| !is_featured(&operation));
    html! {
        <div class="row">
            { for buttons }
            if has_more { <button aria-haspopup="dialog" onclick={set_menu.reform(|_| Menu::List)}>{ "More…" }</button> }
            <>{ dialog }</>
        </div>
    }
}

/// Gives a setting a value, or takes it away.
type Change = Callback<(&'static str, Option<String>)>;

fn second_operand(operation: &Operation, options: &Options, offers_saved: bool, change: &Change) -> Html {
    let saved = if offers_saved { Shelf::new(LocalStore, 0).entries() } else { Vec::new() };
    let saved = saved.into_iter().take(MOST_PICKS).map(|entry| ("Mine", entry.text));
    let examples = gallery::TOPICS
        .iter()
        .flat_map(|topic| topic.examples)
        .map(|&example| ("Example", example.to_owned()));
    let (names, texts): (Vec<Html>, Vec<String>) = (saved.chain(examples))
        .filter_map(|(origin, given)| {
            let document =
                text::read(&given).ok().map(|reading| reading.document).filter(|d| operation.takes(d))?;
            let title = if document.title.is_empty() { "Untitled" } else { &document.title };
            Some((html! { <option>{ format!("{origin}: {title}") }</option> }, given))
        })
        .unzip();
    let pick =
        change.reform(move |event: Event| (SECOND, texts.get(choice_of(&event).wrapping_sub(1)).cloned()));
    let oninput = change.reform(|event: InputEvent| {
        (SECOND, Some(event.target_unchecked_into::<HtmlTextAreaElement>().value()))
    });
    html! {
        <>
            <select aria-label="Choose the second machine" onchange={pick}>
                <option selected=true>{ "Choose the second machine…" }</option>
                { for names }
            </select>
            <textarea class="operand" rows="6" aria-label="Second machine" spellcheck="false" autocapitalize="off" {oninput}
                placeholder="…or type a regular expression, or paste a machine or a link" value={options.get(SECOND).unwrap_or_default().to_owned()} />
        </>
    }
}

/// A control for each setting of `operation`, showing its value in `request`.
pub fn settings(operation: &'static Operation, request: &Request, change: &Change) -> Html {
    operation.settings.iter().map(|setting| control(setting, request, change)).collect()
}

fn control(setting: &'static Setting, request: &Request, change: &Change) -> Html {
    let (name, value) = (setting.name, request.option(setting.name).unwrap_or_default());
    let field = |example: &'static str| {
        let onchange = change.reform(move |event: Event| {
            (name, Some(value_of(&event)).filter(|v| setting.required || !v.is_empty()))
        });
        html! { <label class="choice">{ setting.label }<Field class="boxed" name={setting.label} placeholder={example} value={value.to_owned()} {onchange} /></label> }
    };
    match setting.input {
        Input::Flag => {
            let is_on = request.flag(name);
            let onchange = change.reform(move |_| (name, (!is_on).then(String::new)));
            html! { <label class="choice"><input type="checkbox" checked={is_on} {onchange} />{ setting.label }</label> }
        }
        Input::Choice(choices) => {
            let onchange = change.reform(move |event: Event| {
                (
                    name,
                    Some(choice_of(&event))
                        .filter(|&index| index > 0)
                        .and_then(|index| Some(choices.get(index)?.0.to_owned())),
                )
            });
            let options = (choices.iter().enumerate())
                .map(|(index, (known, label))| html! { <option selected={*known == value || (index == 0 && value.is_empty())}>{ *label }</option> });
            html! { <label class="choice">{ setting.label }<select {onchange}>{ for options }</select></label> }
        }
        Input::Text(example) => field(example),
        Input::Pick(offer) => {
            let (offered, picked) = (offer(request), request.picked(name).unwrap_or_default());
            if offered.len() > MOST_PICKS {
                return field("");
            }
            let picks = offered.iter().map(|item| {
                let place = picked.iter().position(|other| other == item);
                let after = picked.iter().filter(|other| *other != item).chain(place.is_none().then_some(item));
                let list = after.map(|item| text::write_name(item)).collect::<Vec<_>>().join(",");
                let onclick = change.reform(move |_| (name, Some(list.clone()).filter(|list| !list.is_empty())));
                html! {
                    <button type="button" class="small" aria-label={item.clone()} aria-pressed={place.is_some().to_string()} {onclick}>
                        { crate::prose::state_name(item) }{ for place.map(|place| html! { <sup>{ place + 1 }</sup> }) }
                    </button>
                }
            });
            html! { <div class="row picks" role="group" aria-label={setting.label}><span>{ setting.label }</span>{ for picks }</div> }
        }
    }
}
