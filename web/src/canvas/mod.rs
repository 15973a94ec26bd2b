//! The diagram being edited.

use deltahat_lesson::{Picture, Stage, kind_name};
use yew::prelude::*;

use crate::diagram;
use crate::handle::{Handle, Same};

#[derive(Properties, PartialEq)]
pub struct Props {
    /// Its editor is what is drawn, and `Action::Edit` changes it.
    pub page: Handle,
    /// The lights of a word's run: a look for each state and for each of the document's arrows.
    pub lights: Option<Same<Stage>>,
    /// Whether it is in someone else's page, whose scrolling it must leave alone.
    #[prop_or_default]
    pub embedded: bool,
}

#[component]
pub fn Canvas(props: &Props) -> Html {
    let page = props.page.read();
    let plain = || {
        let picture = Picture::new(page.document().clone(), page.view().notation);
        Same::new(Stage::showing(kind_name(page.document()), &picture))
    };
    let stage = props.lights.clone().unwrap_or_else(plain);
    html! { <div class={classes!("canvas", props.embedded.then_some("embedded"))}>{ diagram::stage(&stage, "source", None) }</div> }
}
