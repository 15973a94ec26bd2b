//! The machine itself. Each shape is a component, so a drag redraws only those that changed.

use deltahat_diagram::{EdgeShape, Figure, Scene, StateShape};
use deltahat_editor::{Item, Selection};
use deltahat_engine::StateId;
use deltahat_lesson::{ItemLook, Stage, StateLook};
use yew::prelude::*;

use crate::diagram::{gradually, shapes};
use crate::handle::Same;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub figure: Same<Figure>,
    pub scene: Same<Scene>,
    pub selection: Selection,
    pub lights: Option<Same<Stage>>,
}

#[component]
pub fn Shapes(Props { figure, scene, selection, lights }: &Props) -> Html {
    // In a preview with an arrow less or a state more, the lights would fall on the wrong shapes.
    let counts = (scene.states.len(), scene.edges.len());
    let lights = lights.as_deref().filter(|stage| (stage.states.len(), stage.arrows.len()) == counts);
    let name = |node: usize| figure.nodes[node].name.clone();
    let look = |node: usize| lights.map(|stage| stage.states[node]).unwrap_or_default();
    let edges = scene.edges.iter().enumerate().map(|(index, shape)| {
        let items = lights.map(|stage| stage.arrows[index].clone()).unwrap_or_default();
        let selected = selection.contains(Item::Arrow(StateId::new(shape.from), StateId::new(shape.to)));
        let ends = [shape.from, shape.to].map(name);
        html! { <Edge key={format!("{} {}", shape.from, shape.to)} shape={shape.clone()} {ends} {items} {selected} /> }
    });
    let states = scene.states.iter().enumerate().map(|(node, shape)| {
        let selected = selection.contains(Item::State(StateId::new(node)));
        html! { <State shape={shape.clone()} name={name(node)} look={look(node)} {selected} /> }
    });
    let reached = scene.states.iter().enumerate().filter(|&(node, _)| look(node).reached);
    html! {
        <>
            <g>{ for reached.map(|(_, shape)| shapes::ring(shape, 4.5, "halo")) }</g>
            { gradually(edges) }
            { gradually(states) }
            <g>{ for scene.notes.iter().map(shapes::note) }</g>
        </>
    }
}

#[derive(Properties, PartialEq)]
struct StateProps {
    shape: StateShape,
    name: String,
    look: StateLook,
    selected: bool,
}

#[component]
fn State(StateProps { shape, name, look, selected }: &StateProps) -> Html {
    shapes::state(shape, name, *look, classes!(selected.then_some("selected")))
}

#[derive(Properties, PartialEq)]
struct EdgeProps {
    shape: EdgeShape,
    ends: [String; 2],
    items: Vec<ItemLook>,
    selected: bool,
}

#[component]
fn Edge(EdgeProps { shape, ends: [from, to], items, selected }: &EdgeProps) -> Html {
    shapes::edge(shape, [from, to], items, classes!(selected.then_some("selected")))
}
