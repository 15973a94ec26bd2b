//! Arrows and labels for states that have their places.
//!
//! Every arrow is an arc of a circle. Each [link](link::Link) has a short list of shapes and each
//! label a short list of spots; a [search] picks those that [clash] least.

pub(crate) mod board;
pub(crate) mod clash;
mod label;
pub(crate) mod link;
pub(crate) mod search;

use board::Board;
use link::Kind;

use crate::{Arrow, EdgeShape, Figure, Point, Rect, Scene, StateShape, Text};

/// The space round a scene.
const MARGIN: f64 = 12.0;

/// The scene with the states at `centers`, one for each node. Pins are not looked at, so pinning
/// the states where [`place`](crate::place) put them changes nothing.
///
/// An edge that names a node which the figure lacks is left out.
pub fn route(figure: &Figure, centers: &[Point]) -> Scene {
    let notes: Vec<_> = figure.notes.iter().map(Text::note).collect();
    let centers: Vec<_> = centers.iter().map(|&center| center.bounded()).collect();
    let mut board = Board::new(figure, true);
    board.notes = notes.iter().map(|note| note.bounds).collect();
    search::solve(&mut board, &centers);

    let nodes = figure.nodes.iter().zip(&board.states);
    let mut states: Vec<_> = nodes.map(|(node, state)| StateShape::new(node, state.center)).collect();
    let mut edges = vec![None; figure.edges.len()];
    for link in &board.links {
        for &slot in link.slots() {
            let stroke = board.stroke(slot);
            let arrow = Arrow::along(link.cubics(&stroke.arc));
            if link.kind == Kind::Start {
                states[link.to].start = Some(arrow);
            } else {
                let edge = &figure.edges[slot];
                let label = Text::label(edge).moved_to(stroke.label.map_or(stroke.arc.apex, Rect::center));
                edges[slot] = Some(EdgeShape { from: edge.from, to: edge.to, arrow, label });
            }
        }
    }
    let bounds = (!states.is_empty()).then(|| board.bounds());
    let bounds = board.notes.iter().copied().chain(bounds).reduce(Rect::union).unwrap_or_default();
    Scene { bounds: bounds.inflate(MARGIN), states, edges: edges.into_iter().flatten().collect(), notes }
}
