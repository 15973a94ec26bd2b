//! Arrows and labels for states that have their places.

use crate::{Arrow, Cubic, EdgeShape, Figure, Point, Rect, Scene, StateShape, Text};

/// The scene with the states at `centers`, one for each node. It depends on nothing else: pins are
/// not looked at.
pub fn route(figure: &Figure, centers: &[Point]) -> Scene {
    let states: Vec<_> =
        figure.nodes.iter().zip(centers).map(|(node, &at)| StateShape::new(node, at)).collect();
    let edges = figure.edges.iter().map(|edge| {
        let (from, to) = (&states[edge.from], &states[edge.to]);
        let (side, controls) = if edge.from == edge.to {
            let out = Point::at_degrees(edge.bend.unwrap_or(90.0));
            let far = from.rim_towards(from.center + out) + out * 45.0;
            (out, [far + out.left() * 30.0, far - out.left() * 30.0])
        } else {
            let opposed = figure.edges.iter().any(|other| (other.to, other.from) == (edge.from, edge.to));
            let bend = edge.bend.unwrap_or(if opposed { 18.0 } else { 0.0 });
            let left = (to.center - from.center).unit().left();
            (left, [0.4, 0.6].map(|t| from.center.lerp(to.center, t) + left * (bend * 1.2)))
        };
        let [a, b] = controls;
        let arrow = Arrow::along(vec![Cubic([from.rim_towards(a), a, b, to.rim_towards(b)])]);
        let label = Text::label(edge);
        let reach = (side.x.abs() * label.bounds.width() + side.y.abs() * label.bounds.height()) / 2.0;
        let label = label.moved_to(arrow.middle() + side * (reach + 4.0));
        EdgeShape { from: edge.from, to: edge.to, arrow, label }
    });
    let edges: Vec<_> = edges.collect();
    let notes: Vec<_> = figure.notes.iter().map(Text::note).collect();
    let boxes = (states.iter().map(StateShape::bounds))
        .chain(states.iter().filter_map(|state| state.start.as_ref().map(Arrow::bounds)))
        .chain(edges.iter().map(|edge| edge.arrow.bounds().union(edge.label.bounds)))
        .chain(notes.iter().map(|note| note.bounds));
    Scene { bounds: boxes.reduce(Rect::union).unwrap_or_default().inflate(12.0), states, edges, notes }
}
