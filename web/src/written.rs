//! The desk of a kind that is written rather than drawn: a large box, and a diagram that follows it.

use deltahat_formats::Kind;
use deltahat_formats::regex::Plus;
use deltahat_lesson::grammar::is_nonlinear;
use deltahat_lesson::{Picture, Stage, count};
use deltahat_page::Action;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::browser::choice_of;
use crate::diagram;
use crate::grammar::Sample;
use crate::handle::{Handle, Place, Same};
use crate::views::ViewProps;
use crate::views::text::{LONGEST_MARKED, marked_lines, message};

/// Laying out more states than this would make typing lag.
const MOST_STATES: usize = 60;

/// The signs of an expression that keyboards lack, with their names.
const SIGNS: [(&str, &str); 3] = [("ε", "the empty word"), ("∅", "the empty language"), ("⁺", "one or more")];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Handle,
    /// The diagram at the step of the run that is shown, if a word is typed.
    pub lights: Option<Same<Stage>>,
}

#[component]
pub fn Written(Props { page, lights }: &Props) -> Html {
    let (state, field) = (page.read(), use_node_ref());
    let (kind, body, notation) = (state.document().kind, state.typing().body(), state.view().notation);
    let preview = state.preview().as_ref();
    let shown = preview.ok().map(|preview| (preview.title, Same(preview.automaton.clone())));
    let plain = use_memo((shown, notation), |(shown, notation)| {
        shown
            .as_ref()
            .map(|(title, automaton)| Stage::showing(title, &Picture::new(automaton.0.clone(), *notation)))
    });
    let picture = match (&*plain, preview) {
        (Some(stage), _) if stage.picture.document().states.len() > MOST_STATES => {
            let states = count(stage.picture.document().states.len(), "state");
            html! { <p class="too-large">{ format!("Its {states} are too many to draw while you type.") }</p> }
        }
        (Some(stage), _) => diagram::stage(lights.as_deref().unwrap_or(stage), "source", None),
        (None, preview) => html! { <p class="too-large">{ preview.err().map(ToString::to_string) }</p> },
    };
    let write = page.send.reform(|field: HtmlTextAreaElement| Action::Write(field.value()));
    let oninput = write.reform(|event: InputEvent| event.target_unchecked_into());
    // An expression is one line.
    let onkeydown = move |event: KeyboardEvent| {
        if kind == Kind::Regex && event.key() == "Enter" {
            event.prevent_default();
        }
    };
    let (name, example) =
        if kind == Kind::Regex { ("Regular expression", "(a+b)*abb") } else { ("Rules", "S -> aSb | ε") };
    let signs = SIGNS.iter().take(if kind == Kind::Regex { SIGNS.len() } else { 1 }).map(|&(sign, meaning)| {
        let sign = if sign == "ε" { notation.empty_word() } else { sign };
        let (field, write) = (field.clone(), write.clone());
        let onclick = move |_| {
            let Some(field) = field.cast::<HtmlTextAreaElement>() else { return };
            let [start, end] = [field.selection_start(), field.selection_end()].map(|at| at.ok().flatten().unwrap_or(0));
            let _ = field.set_range_text_with_start_and_end_and_mode(sign, start, end, "end").and_then(|()| field.focus());
            write.emit(field);
        };
        html! { <button class="small math" title={meaning} aria-label={format!("Insert {meaning}")} {onclick}>{ sign }</button> }
    });
    html! {
        <div class={classes!("written", kind.name())}>
            <div class="writing">
                <div class={classes!("text-scroll", (body.text.len() <= LONGEST_MARKED).then_some("marked"))}>
                    { marked_lines(&body.text, body.error.as_ref(), &body.warnings) }
                    <textarea ref={field.clone()} rows="1" aria-label={name} placeholder={example} aria-invalid={body.error.is_some().to_string()}
                        value={body.text.clone()} readonly={page.place == Place::Embed} {oninput} {onkeydown} autocomplete="off" autocapitalize="off" spellcheck="false" />
                </div>
                <div class="row signs">
                    { for signs }
                    <span class="spacer" />
                    if kind == Kind::Regex { { plus_switch(page) } }
                </div>
            </div>
            <figure class={classes!(body.error.is_some().then_some("stale"))}>
                <div class="text-messages">
                    { for body.error.iter().map(|error| message(error, true, &page.send)) }
                    { for body.warnings.iter().take(2).map(|warning| message(warning, false, &page.send)) }
                </div>
                if is_nonlinear(state.document()) {
                    <Sample view={ViewProps { document: Same(state.document().clone()), notation, send: page.send.clone() }} word={state.view().word.clone()} />
                } else {
                    <div class="stage">{ picture }</div>
                    <figcaption class="eyebrow">{ for plain.iter().map(|stage| stage.title) }</figcaption>
                }
            </figure>
        </div>
    }
}

/// How `+` is read, and the way to change that.
fn plus_switch(page: &Handle) -> Html {
    const CHOICES: [Option<Plus>; 3] = [None, Some(Plus::Union), Some(Plus::Repeat)];
    let document = page.read().document().clone();
    let readings = document.expression.as_ref().map(|expression| &expression.readings[..]);
    let automatic = match readings.filter(|_| document.plus.is_none()) {
        Some([Plus::Union]) => "union (automatic)",
        Some([Plus::Repeat]) => "one or more (automatic)",
        Some([_, _]) => "union, or one or more at an end (automatic)",
        _ => "whichever fits (automatic)",
    };
    let options = [automatic, "union", "one or more"].into_iter().zip(CHOICES).map(|(label, plus)| {
        html! { <option selected={plus == document.plus}>{ label }</option> }
    });
    let onchange =
        page.send.reform(|event: Event| Action::SetPlus(CHOICES.get(choice_of(&event)).copied().flatten()));
    html! { <label class="choice">{ "+ means" }<select {onchange}>{ for options }</select></label> }
}
