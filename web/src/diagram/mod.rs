//! Diagrams that are looked at rather than edited.

mod board;
mod gradually;
pub mod shapes;
mod tree;

use deltahat_diagram::{MAX_STATES, Point, Rect, Text};
use deltahat_engine::StateId;
use deltahat_lesson::{Block, ItemLook, Stage, count, grouped};
use web_sys::Element;
use yew::prelude::*;

use crate::handle::only_when;
use crate::prose::colour_class;
pub use gradually::gradually;
use shapes::{number, view_box};
pub use tree::tree;

/// What stands in for a machine that is too large to draw.
pub fn too_large(states: usize) -> Html {
    let (states, most) = (count(states, "state"), grouped(MAX_STATES));
    html! { <p class="too-large">{ format!("{states} are too many to draw (the limit is {most}). The table shows them.") }</p> }
}

/// A stage, fitted to its box. `on_point` hears which state is under the pointer.
pub fn stage(stage: &Stage, role: &'static str, on_point: Option<Callback<Option<StateId>>>) -> Html {
    let document = stage.picture.document().clone();
    if stage.picture.is_too_large() {
        return too_large(document.states.len());
    }
    let onpointerleave = on_point.as_ref().map(|on_point| {
        // A finger leaves as it lifts, and what it pointed at should stay lit.
        only_when(on_point, |event: PointerEvent| (event.pointer_type() != "touch").then_some(None))
    });
    let onpointerover = on_point.map(|on_point| {
        on_point.reform(move |event: PointerEvent| {
            let state = event.target_dyn_into::<Element>()?.closest("g.state").ok()??;
            document.find_state(&state.get_attribute("data-state")?)
        })
    });
    let (bounds, legible) = (stage.window(), stage.legible());
    let class = classes!(
        "diagram",
        "fitted",
        stage.is_large().then_some("large"),
        legible.is_none().then_some("distant")
    );
    let style = format!("--width:{};--height:{}", number(bounds.width()), number(bounds.height()));
    html! {
        <svg {class} data-role={role} role="img" aria-label={stage.describe()} viewBox={view_box(bounds)}
            {style} {onpointerover} {onpointerleave}>
            { content(stage, legible) }
        </svg>
    }
}

/// A small picture of a machine, beside its name.
pub fn thumbnail(stage: &Stage) -> Html {
    html! { <svg class="thumbnail" aria-hidden="true" viewBox={view_box(stage.bounds())}>{ content(stage, None) }</svg> }
}

/// Text outside `legible`, if that is given, is marked as far.
fn content(stage: &Stage, legible: Option<Rect>) -> Html {
    let (picture, scene) = (&stage.picture, stage.picture.scene());
    let name = |node: usize| picture.document().state(picture.states()[node]).name.as_str();
    let shown = || scene.states.iter().zip(&stage.states).enumerate().filter(|(_, (_, look))| !look.hidden);
    let far = |text: &Text| legible.is_some_and(|part| !part.intersects(text.bounds)).then_some("far");
    let edges = (scene.edges.iter().zip(&stage.arrows))
        .filter(|(_, items)| items.iter().any(|&item| item != ItemLook::Hidden))
        .map(|(edge, items)| {
            let is_faded = stage.states[edge.from].faded || stage.states[edge.to].faded;
            let class = classes!(is_faded.then_some("faded"), far(&edge.label));
            shapes::edge(edge, [edge.from, edge.to].map(name), items, class)
        });
    let halos = shown().filter(|(_, (_, look))| look.reached).map(|(node, (shape, _))| {
        html! { <g key={node}>{ shapes::ring(shape, 4.5, "halo") }</g> }
    });
    let states = shown()
        .map(|(node, (shape, look))| shapes::state(shape, name(node), *look, classes!(far(&shape.name))));
    let badges =
        shown().filter_map(|(node, (_, look))| Some(badge(node, scene.free_corner(node), look.block?)));
    let is_merging = stage.board.as_ref().is_some_and(|board| board.merged_into.is_some());
    html! {
        <>
            <g>{ for stage.board.iter().map(|shown| board::board(shown, stage)) }</g>
            <g class={classes!(is_merging.then_some("merging"))}>
                <g>{ for halos }</g>
                { gradually(edges) }
                { gradually(states) }
                { gradually(badges) }
                <g>{ for scene.notes.iter().map(shapes::note) }</g>
            </g>
        </>
    }
}

/// The number of a state's block, so that colour is not the only sign of it.
fn badge(node: usize, center: Point, block: Block) -> Html {
    let (x, y) = (number(center.x), number(center.y));
    html! {
        <g key={node} class={classes!("badge", colour_class(block))}>
            <circle cx={x.clone()} cy={y.clone()} r="8.5" />
            <text {x} {y} dy="4">{ block.number }</text>
        </g>
    }
}
