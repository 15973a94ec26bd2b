//! What is drawn besides the machine: glows under it, and handles, guides and ghosts over it.
//!
//! None of it lies inside a `g.state` or a `g.edge`, whose contents are a public promise.

use deltahat_diagram::{Point, StateShape};
use deltahat_editor::{Drawing, Editor, Ghost, Hint, Item, Target};
use yew::prelude::*;

use super::pointer::Hover;
use crate::diagram::shapes::{self, number, ring, rounded};

fn glow(drawing: &Drawing, item: Item) -> Option<Html> {
    Some(match item {
        Item::State(q) => ring(drawing.scene.states.get(q.index())?, 3.0, "band"),
        Item::Arrow(from, to) => {
            let edge = &drawing.scene.edges[drawing.edge_index((from, to))?];
            let label = rounded(edge.label.bounds.inflate(3.0), 5.0, "patch".into());
            html! { <><path class="band" d={edge.arrow.line_path()} />{ label }</> }
        }
        Item::Note(_) => rounded(drawing.bounds_of(item)?.inflate(6.0), 6.0, "patch".into()),
    })
}

/// Glows for what is under the pointer, what is selected, and what a hint is about.
pub fn under(editor: &Editor, drawing: &Drawing, hover: Option<Hover>, hint: Option<&Hint>) -> Html {
    let aimed = editor.overlay().ghost.iter().filter(|ghost| !ghost.is_new);
    let hinted =
        hint.iter().flat_map(|hint| &hint.states).filter_map(|q| drawing.scene.states.get(q.index()));
    html! {
        <g class="marks">
            <g class="hovered">{ for hover.and_then(|hover| glow(drawing, hover.target.item()?)) }</g>
            <g class="chosen">{ for editor.selection().items().filter_map(|item| glow(drawing, item)) }</g>
            <g class="chosen">{ for aimed.map(|ghost| ring(&ghost.target, 3.0, "band")) }</g>
            <g>{ for hinted.map(|shape| ring(shape, 5.0, "hinted")) }</g>
            <g>{ for editor.overlay().guides.iter().map(guide) }</g>
        </g>
    }
}

/// The arrow being drawn, the selection box, and the things to take hold of.
pub fn over(editor: &Editor, drawing: &Drawing, hover: Option<Hover>) -> Html {
    let (overlay, viewport) = (editor.overlay(), editor.viewport());
    // Handles keep their size on the screen.
    let placed = |at: Point| {
        format!("translate({} {}) scale({:.3})", number(at.x), number(at.y), viewport.zoom.recip())
    };
    let handles = editor
        .handles()
        .into_iter()
        .map(|(_, at)| html! { <circle class="handle" r="5.5" transform={placed(at)} /> });
    let port = hover.and_then(|hover| {
        let Item::State(q) = hover.target.item()? else { return None };
        let (shape, is_ready) = (drawing.scene.states.get(q.index())?, hover.target == Target::Rim(q));
        let (at, degrees) = port(shape, is_ready.then(|| viewport.to_world(hover.at)));
        Some(html! {
            <g class={classes!("port", is_ready.then_some("ready"))} transform={format!("{} rotate({})", placed(at), number(degrees))}>
                <circle r="8" />
                <path d="M-4 0h8M1-3l3 3-3 3" />
            </g>
        })
    });
    html! {
        <g class="marks">
            { for overlay.ghost.iter().map(ghost) }
            { for overlay.marquee.map(|marquee| rounded(marquee, 2.0, "marquee".into())) }
            <g>{ for handles }</g>
            <g>{ for port }</g>
        </g>
    }
}

/// Where on a state's rim to offer an arrow, and which way it points: under the pointer, or else up and to the right.
fn port(shape: &StateShape, pointer: Option<Point>) -> (Point, f64) {
    let towards = pointer.map_or(Point::new(shape.half_width, -shape.radius), |at| at - shape.center);
    (shape.rim_towards(shape.center + towards), towards.y.atan2(towards.x).to_degrees())
}

fn guide(&[from, to]: &[Point; 2]) -> Html {
    let beyond = (to - from).unit() * 48.0;
    let [x1, y1, x2, y2] =
        [from.x - beyond.x, from.y - beyond.y, to.x + beyond.x, to.y + beyond.y].map(number);
    html! { <line class="guide" {x1} {y1} {x2} {y2} /> }
}

fn ghost(ghost: &Ghost) -> Html {
    html! {
        <g class="ghost">
            if ghost.is_new {
                { ring(&ghost.target, 0.0, "outline") }
                { shapes::text(&ghost.target.name, &[]) }
            }
            { shapes::arrow(&ghost.arrow) }
        </g>
    }
}
