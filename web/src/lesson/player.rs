//! Play, pause, step, scrub and speed, by pointer or by key.

use deltahat_lesson::{Lesson, grouped};
use deltahat_page::Action;
use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::browser::{choice_of, value_of, window};
use crate::handle::{Same, render_before_next_event};
use crate::icons::{self, icon};

const SPEEDS: [(f64, &str); 7] = [
    (0.5, "½×"),
    (1.0, "1×"),
    (2.0, "2×"),
    (4.0, "4×"),
    (16.0, "16×"),
    (100.0, "100×"),
    (10_000.0, "10,000×"),
];
/// A speed is offered if it is one of the slowest so many, or the lesson is too long to flash by at it.
const USUAL_SPEEDS: usize = 4;
/// A speed that would show steps for fewer milliseconds than this skips some instead.
const SHORTEST_WAIT: f64 = 40.0;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub lesson: Same<Lesson>,
    pub step: usize,
    pub send: Callback<Action>,
    /// Whether its keys work wherever the focus is, rather than only inside it.
    #[prop_or_default]
    pub owns_keys: bool,
    /// Whether "your turn" is on, in a lesson that has questions.
    #[prop_or_default]
    pub turn: Option<bool>,
    /// Whether a question is open, which stops the playing.
    #[prop_or_default]
    pub is_waiting: bool,
}

/// A context that starts the players inside it as it turns true.
#[derive(Clone, Copy, PartialEq)]
pub struct Autoplay(pub bool);

#[derive(Clone, Copy)]
pub enum Control {
    Start,
    First,
    Previous,
    Toggle,
    Next,
    Last,
    Scrub(usize),
    Speed(usize),
    Tick(usize),
}

pub struct Player {
    node: NodeRef,
    speed: usize,
    /// The wait for the next step, while playing.
    timer: Option<Timeout>,
    _keys: Option<EventListener>,
    _autoplay: Option<ContextHandle<Autoplay>>,
}

/// What a key asks for, unless the element that has the focus needs that key itself.
fn control_for(event: &KeyboardEvent) -> Option<Control> {
    let is_inside =
        |selector| event.target_dyn_into::<Element>().and_then(|e| e.closest(selector).ok()?).is_some();
    if event.ctrl_key()
        || event.meta_key()
        || event.alt_key()
        || is_inside("input:is([type=text]), textarea, select, dialog")
    {
        return None;
    }
    let control = match event.key().as_str() {
        "ArrowRight" | "PageDown" => Control::Next,
        "ArrowLeft" | "PageUp" => Control::Previous,
        "Home" => Control::First,
        "End" => Control::Last,
        " " if !is_inside("button, a, [type=checkbox]") => Control::Toggle,
        _ => return None,
    };
    event.prevent_default();
    Some(control)
}

impl Component for Player {
    type Message = Control;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let keys = context.props().owns_keys.then(|| {
            let link = context.link().clone();
            EventListener::new_with_options(
                &window(),
                "keydown",
                EventListenerOptions::enable_prevent_default(),
                move |event| {
                    event
                        .dyn_ref()
                        .and_then(control_for)
                        .into_iter()
                        .for_each(|control| link.send_message(control));
                    render_before_next_event();
                },
            )
        });
        let start = context.link().batch_callback(|Autoplay(is_on)| is_on.then_some(Control::Start));
        let autoplay = context.link().context(start.clone()).map(|(now, watch)| {
            start.emit(now);
            watch
        });
        Self { node: NodeRef::default(), speed: 1, timer: None, _keys: keys, _autoplay: autoplay }
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        if context.props().lesson != old.lesson || context.props().is_waiting {
            self.timer = None;
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, control: Control) -> bool {
        let Props { lesson, step, send, .. } = context.props();
        let (step, last, was_playing) = (*step, lesson.step_count() - 1, self.timer.take().is_some());
        let (target, plays) = match control {
            Control::Start => (step, true),
            Control::First => (0, false),
            Control::Previous if context.props().is_waiting => (step, false),
            Control::Previous => (step.saturating_sub(1), false),
            Control::Next => (step + 1, false),
            Control::Last => (last, false),
            Control::Scrub(to) => (to, false),
            Control::Toggle if was_playing => (step, false),
            Control::Toggle if step == last => (0, true),
            Control::Toggle => (step + 1, true),
            Control::Tick(stride) => (step.saturating_add(stride), true),
            Control::Speed(speed) => {
                self.speed = speed.min(SPEEDS.len() - 1);
                (step, was_playing)
            }
        };
        if plays && target < last {
            let link = context.link().clone();
            let wait = f64::from(lesson.frame(target).reading_time()) / SPEEDS[self.speed].0;
            let stride = (SHORTEST_WAIT / wait).ceil();
            let tick = move || link.send_message(Control::Tick(stride as usize));
            self.timer = Some(Timeout::new((wait * stride) as u32, tick));
        }
        if target.min(last) != step || context.props().is_waiting && !matches!(control, Control::Speed(_)) {
            send.emit(Action::GoTo(target.min(last)));
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (Props { lesson, step, owns_keys, turn, send, .. }, link) = (context.props(), context.link());
        let (step, last) = (*step, lesson.step_count() - 1);
        let button = |class: &'static str, path, name: &'static str, control: Control, is_off: bool| {
            let node = self.node.clone();
            let onclick = link.callback(move |event: MouseEvent| {
                // After a click, space should play rather than press this button again.
                let _ =
                    node.cast::<HtmlElement>().filter(|_| event.detail() > 0).map(|player| player.focus());
                render_before_next_event();
                control
            });
            html! { <button class={classes!("square", class)} aria-label={name} title={name} aria-disabled={is_off.then_some("true")} {onclick}>{ icon(path) }</button> }
        };
        let (path, name) = if self.timer.is_some() { (icons::PAUSE, "Pause") } else { (icons::PLAY, "Play") };
        let speeds = (SPEEDS.iter().enumerate())
            .filter(|&(index, (speed, _))| index < USUAL_SPEEDS.max(self.speed + 1) || last as f64 > *speed)
            .map(|(index, (_, name))| html! { <option selected={index == self.speed}>{ *name }</option> });
        let onkeydown = (!owns_keys).then(|| {
            link.batch_callback(|event: KeyboardEvent| {
                control_for(&event).inspect(|_| render_before_next_event())
            })
        });
        html! {
            <div class="player" ref={&self.node} tabindex="-1" role="group" aria-label="Steps" {onkeydown}>
                <div class="transport">
                    { button("quiet", icons::FIRST, "First step", Control::First, false) }
                    { button("quiet", icons::PREVIOUS, "Previous step", Control::Previous, step == 0) }
                    { button("primary play", path, name, Control::Toggle, false) }
                    { button("quiet", icons::NEXT, "Next step", Control::Next, step == last) }
                    { button("quiet", icons::LAST, "Last step", Control::Last, false) }
                </div>
                <input type="range" aria-label="Step" aria-valuetext={format!("{step} of {last}")} min="0" max={last.to_string()} value={step.to_string()}
                    oninput={link.callback(|event: InputEvent| Control::Scrub(value_of(&event).parse().unwrap_or(0)))} />
                <span class="count muted">{ format!("{} / {}", grouped(step), grouped(last)) }</span>
                <select aria-label="Speed" onchange={link.callback(|event| Control::Speed(choice_of(&event)))}>{ for speeds }</select>
                if let Some(is_on) = *turn {
                    <label class="choice" title="Work out each step before it is shown">
                        <input type="checkbox" role="switch" checked={is_on} onchange={send.reform(move |_| Action::SetTurn(!is_on))} />{ "Your turn" }
                    </label>
                }
            </div>
        }
    }
}
