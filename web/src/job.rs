//! Work in the background: its message on the page, and the export that the worker calls.

use std::cell::{Cell, OnceCell};

use deltahat_lesson::count;
use deltahat_page::Action;
use deltahat_page::job::{self, JobEvent, MOST_STATES, Order, Phase, Report};
use js_sys::Function;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

use crate::browser::download;
use crate::handle::{PageProps, Same};

/// So many new states are worth a message from the worker.
const STATES_PER_REPORT: usize = 4096;

type OnProgress = Closure<dyn FnMut(usize)>;
type OnEnd = Closure<dyn FnMut(Vec<String>)>;

#[wasm_bindgen]
extern "C" {
    /// In `web/js/job.js`. It gives the function that stops the worker.
    #[wasm_bindgen(js_name = startJob)]
    fn start_job(machine: &str, view: &str, on_progress: &OnProgress, on_end: &OnEnd) -> Function;
}

thread_local! {
    /// In a worker: whom to tell of progress, and the most states told so far.
    static PROGRESS: OnceCell<Function> = const { OnceCell::new() };
    static TOLD: Cell<usize> = const { Cell::new(0) };
}

/// Carries out an order in a worker. It gives the report's sentence, then its result if it has one.
#[wasm_bindgen]
pub fn job_work(machine: String, view: String, on_progress: Function) -> Vec<String> {
    let _ = PROGRESS.with(|slot| slot.set(on_progress));
    let report = job::work(&Order { machine, view }, |states| {
        if states >= TOLD.get() + STATES_PER_REPORT {
            TOLD.set(states);
            PROGRESS.with(|tell| tell.get().map(|tell| tell.call1(&JsValue::NULL, &states.into())));
        }
    });
    [report.sentence].into_iter().chain(report.result.map(|text| text.to_string())).collect()
}

/// Sets a worker to `order`, and gives what stops it.
fn run(order: &Order, on_progress: UseStateSetter<usize>, send: Callback<Action>) -> impl FnOnce() + use<> {
    on_progress.set(0);
    let on_progress = OnProgress::new(move |states| on_progress.set(states));
    let on_end = OnEnd::new(move |answer: Vec<String>| {
        let mut answer = answer.into_iter();
        let report = answer.next().map(|sentence| Report { sentence, result: answer.next().map(Into::into) });
        send.emit(Action::Job(JobEvent::Enter(report.map_or(Phase::Stranded, Phase::Done))));
    });
    let stop = start_job(&order.machine, &order.view, &on_progress, &on_end);
    move || {
        let _ = stop.call0(&JsValue::NULL);
        drop((on_progress, on_end));
    }
}

#[component]
pub fn JobView(PageProps { page }: &PageProps) -> Html {
    let (state, found) = (page.read(), use_state_eq(|| 0));
    let running = state.job().filter(|job| job.phase == Phase::Running).map(|job| Same(job.order.clone()));
    use_effect_with(running, {
        let (found, send) = (found.setter(), page.send.clone());
        move |order| {
            let stop = order.as_ref().map(|order| run(order, found, send));
            move || stop.into_iter().for_each(|stop| stop())
        }
    });
    let Some(job) = state.job() else { return Html::default() };
    // One button for all of these, so that it keeps the focus.
    let next = match job.phase {
        Phase::Running => Some(("Cancel", JobEvent::Enter(Phase::Cancelled))),
        Phase::Cancelled => Some(("Start again", JobEvent::Enter(Phase::Running))),
        Phase::Stranded => Some(("Work it out anyway", JobEvent::WorkHere)),
        Phase::Done(_) => job.can_open().then_some(("Show the result alone", JobEvent::Open)),
    };
    let save = job.result().cloned().map(|text| {
        Callback::from(move |_| {
            download::address_of(&text, "text/plain")
                .and_then(|address| download::start(address, "result.dh"));
        })
    });
    let is_over = matches!(job.phase, Phase::Done(_) | Phase::Stranded);
    let share = (*found > 0).then(|| (*found as f64 / MOST_STATES as f64 * 100.0) as usize);
    html! {
        <div class={classes!("message", (is_over && next.is_none() && save.is_none()).then_some("error"))}>
            <p role={if is_over { "alert" } else { "status" }}>{ job.message() }</p>
            if job.phase == Phase::Running {
                if *found > 0 { <span class="count">{ count(*found, "state") }</span> }
                if let Some(share) = share {
                    <progress aria-label="Share of the limit on states" max="100" value={share.to_string()} />
                } else {
                    <progress aria-label="Working" />
                }
            }
            if let Some((label, event)) = next {
                <button class="small" onclick={page.on(Action::Job(event))}>{ label }</button>
            }
            if let Some(onclick) = save { <button class="small" {onclick}>{ "Download it" }</button> }
        </div>
    }
}
