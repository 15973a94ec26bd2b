//! The question that stands in for the next step.

use deltahat_lesson::{Answer, Task};
use deltahat_page::{Action, Reply, Turn};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::browser::value_of;
use crate::handle::{Handle, only_when};
use crate::icons::{CHECK, icon};
use crate::prose::{COLOURS, prose};

/// A student's groups are named and coloured apart from the blocks on the diagram.
const GROUPS: [&str; 8] = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII"];

/// Lets a click on a state pick it.
pub fn pick_on_diagram(page: &Handle) -> Option<Callback<MouseEvent>> {
    page.read().turn().asking()?;
    Some(only_when(&page.send, |event: MouseEvent| {
        let state = event.target_dyn_into::<Element>()?.closest("g.state").ok()??;
        Some(Action::Reply(Reply::PressState(state.get_attribute("data-state")?)))
    }))
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Handle,
    /// Whether it appears because of something that the user did, rather than as the lesson opens.
    pub takes_focus: bool,
}

/// A node whose first `selector` may take the focus when it appears.
#[hook]
fn use_focus(selector: &'static str, takes_focus: bool) -> NodeRef {
    let node = use_node_ref();
    use_effect_with(node.clone(), move |node| {
        let target = node.cast::<Element>().and_then(|element| element.query_selector(selector).ok()?);
        let _ = target.filter(|_| takes_focus).map(|target| target.unchecked_into::<HtmlElement>().focus());
    });
    node
}

#[component]
pub fn QuestionView(Props { page, takes_focus }: &Props) -> Html {
    let (state, node) = (page.read(), use_focus("input, .chip", *takes_focus));
    let Some(asking) = state.turn().asking() else { return Html::default() };
    let reply = |reply| page.on(Action::Reply(reply));
    let chips = asking.labels().into_iter().enumerate().map(|(index, label)| {
        let (pressed, group) = match &asking.answer {
            Answer::Picked(picked) => (Some(picked.contains(&index).to_string()), None),
            Answer::Sorted(groups) => (None, groups.get(index).copied()),
            Answer::Written(_) => (None, None),
        };
        html! {
            <button type="button" class={classes!("chip", group.map(|group| format!("block-{}", COLOURS - 1 - group * 3 % COLOURS)))}
                aria-pressed={pressed} onclick={reply(Reply::Press(index))}>
                <span>{ prose(label) }</span>
                if let Some(group) = group { <span class="block-number"><span class="unseen">{ " in group " }</span>{ GROUPS.get(group).map_or_else(|| (group + 1).to_string(), |name| (*name).to_owned()) }</span> }
            </button>
        }
    });
    let how = match asking.question.task {
        Task::PickAll(_) => "Pick all that apply, or none.",
        Task::PickOne(_) => "Pick one.",
        Task::Sort { .. } => "Press one to move it to the next group.",
        Task::Write { .. } => "Any equivalent spelling counts.",
    };
    let check = page.send.reform(|event: SubmitEvent| {
        event.prevent_default();
        Action::Reply(Reply::Check)
    });
    html! {
        <form class="question" ref={node} onsubmit={check}>
            <p class="caption" aria-live="polite">{ prose(&asking.question.prompt) }</p>
            <div class="row">
                { for chips }
                if let Answer::Written(text) = &asking.answer {
                    <input type="text" class="word" aria-label="Your answer" value={text.clone()} autocomplete="off" autocapitalize="off" spellcheck="false"
                        oninput={page.send.reform(|event: InputEvent| Action::Reply(Reply::Write(value_of(&event))))} />
                }
                <span class="row replies">
                    <button class="primary">{ "Check" }</button>
                    <button type="button" class="quiet" onclick={if asking.is_hinted { page.on(Action::GoTo(state.step() + 1)) } else { reply(Reply::Hint) }}>
                        { if asking.is_hinted { "Show me" } else { "Hint" } }
                    </button>
                </span>
            </div>
            <div role="status">
                if let Some(fault) = &asking.fault { <p class="fault"><strong>{ "Not yet. " }</strong>{ prose(fault) }</p> }
                if asking.is_hinted { <p class="muted"><strong>{ "Hint: " }</strong>{ prose(&asking.question.hint) }</p> }
                else if asking.fault.is_none() { <p class="muted">{ how }</p> }
            </div>
        </form>
    }
}

/// Under a step in "your turn": the verdict on the last answer, and the way on.
#[component]
pub fn Onward(Props { page, takes_focus }: &Props) -> Html {
    let (state, node) = (page.read(), use_focus("button", *takes_focus));
    let is_last = state.playing().is_none_or(|lesson| state.step() + 1 == lesson.step_count());
    html! {
        <div class="row onward" ref={node}>
            if matches!(state.turn(), Turn::Right) { <strong role="status">{ icon(CHECK) }{ "Right" }</strong> }
            if !is_last { <button class="primary small" onclick={page.on(Action::GoTo(state.step() + 1))}>{ "Go on" }</button> }
        </div>
    }
}
