//! What the page and an embed have in common: the messages, and the lesson or the machine.

use deltahat_lesson::pumping::GAME;
use deltahat_page::Typing;
use deltahat_page::hierarchy::HIERARCHY;
use yew::prelude::*;

use super::alerts::Alerts;
use super::workbench::Workbench;
use super::workspace::Workspace;
use crate::exercise::{DrillBar, ExerciseView, GradeView, ReplayBar};
use crate::handle::{PageProps, Place, Same};
use crate::lesson::LessonView;

#[component]
pub fn Content(PageProps { page }: &PageProps) -> Html {
    let state = page.read();
    html! {
        <>
            <Keepsake typing={Same(state.typing().clone())} />
            <Alerts page={page.clone()} />
            // Not above the alerts: Yew loses its place when a component appears before one that draws nothing.
            if state.grading().is_some() && !state.shows_grading() { <ReplayBar page={page.clone()} /> }
            if state.shows_grading() {
                <GradeView page={page.clone()} />
            } else if state.study().is_some() {
                if page.place == Place::Page && state.drill().is_some() { <DrillBar page={page.clone()} /> }
                <LessonView page={page.clone()} owns_keys={page.place == Place::Page} />
            } else if state.shows_workbench() {
                <Workbench page={page.clone()} />
            } else if state.shows(GAME) {
                <crate::pumping::Pumping page={page.clone()} />
            } else if state.shows(HIERARCHY) {
                <crate::hierarchy::Hierarchy page={page.clone()} />
            } else if state.assignment().is_some() {
                <ExerciseView page={page.clone()}><Workspace key={state.identity()} page={page.clone()} /></ExerciseView>
            } else {
                <Workspace key={state.identity()} page={page.clone()} />
            }
        </>
    }
}

#[derive(Properties, PartialEq)]
struct KeepsakeProps {
    typing: Same<Typing>,
}

/// The machine as text, kept outside the module, where `web/js/rescue.js` finds it if the module fails.
#[component]
fn Keepsake(KeepsakeProps { typing }: &KeepsakeProps) -> Html {
    html! { <span class="keepsake" hidden=true data-text={typing.text().clone()} /> }
}
