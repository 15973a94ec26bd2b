//! What failed or was guessed, above the diagram.

use deltahat_page::Action;
use yew::prelude::*;

use crate::handle::PageProps;
use crate::icons::{CLOSE, icon_button};
use crate::job::JobView;

#[component]
pub fn Alerts(PageProps { page }: &PageProps) -> Html {
    let state = page.read();
    if state.alerts().is_empty() && state.job().is_none() {
        return Html::default();
    }
    let alerts = state.alerts().iter().map(|alert| {
        html! {
            <div class={classes!("message", alert.is_error.then_some("error"))}>
                <p role={if alert.is_error { "alert" } else { "status" }}>{ &alert.text }</p>
            </div>
        }
    });
    html! {
        <div class="alerts">
            <div class="stack">{ for alerts }if state.job().is_some() { <JobView page={page.clone()} /> }</div>
            { icon_button(CLOSE, "Dismiss", page.on(Action::Dismiss)) }
        </div>
    }
}
