//! A machine that the reader may run but not change.

use deltahat_lesson::{Picture, Stage, kind_name};
use yew::prelude::*;

use crate::diagram;
use crate::handle::{Handle, Same};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Handle,
    /// The step of a word's run, if one is typed.
    pub lights: Option<Same<Stage>>,
}

#[component]
pub fn Figure(Props { page, lights }: &Props) -> Html {
    let state = page.read();
    let plain = use_memo((Same(state.document().clone()), state.view().notation), |(document, notation)| {
        Stage::showing(kind_name(document), &Picture::new(document.0.clone(), *notation))
    });
    html! { <div class="stage figure">{ diagram::stage(lights.as_deref().unwrap_or(&plain), "source", None) }</div> }
}
