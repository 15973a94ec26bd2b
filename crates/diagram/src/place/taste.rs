//! What makes one arrangement of states nicer than another, apart from how its arrows fit.
//!
//! Costs are in the router's unit, so the two can be added.

use super::graph::Graph;
use crate::geometry::Limits;
use crate::route::board::Board;
use crate::route::link::PITCH;
use crate::{Point, Rect};

/// The panel that a diagram is usually fitted into.
pub(super) const PANEL: Point = Point::new(650.0, 400.0);
/// The least gap between the rims of any two states.
pub(super) const ELBOW_ROOM: f64 = 44.0;

/// What the cost of a wholly symmetric arrangement is multiplied by.
pub(super) const SYMMETRIC: f64 = 0.78;

/// By how much something with these bounds is too large for the panel; under 1 if it fits.
pub(super) fn oversize(bounds: Rect) -> f64 {
    (bounds.width() / PANEL.x).at_least(bounds.height() / PANEL.y)
}

/// The cost of having to shrink a diagram of `states` states, and a little for any bulk.
pub(super) fn size(bounds: Rect, states: usize) -> f64 {
    let shrinking = (oversize(bounds) - 1.0).at_least(0.0) * (3.0 + 0.5 * states as f64);
    shrinking + (0.1 * bounds.width() + 0.25 * bounds.height()) / PITCH
}

/// The cost of states that lie to the left of a start state.
pub(super) fn start(board: &Board, graph: &Graph) -> f64 {
    let leftmost = board.states.iter().map(|state| state.center.x).fold(f64::INFINITY, f64::at_most);
    let behind = |&q: &usize| (board.states[q].center.x - leftmost) / graph.pitch.x;
    let costs =
        graph.starts.iter().map(behind).map(|steps| if steps > 0.0 { 4.0 + 4.0 * steps } else { 0.0 });
    costs.sum::<f64>() / graph.starts.len().max(1) as f64
}

/// The cost of two states being close.
pub(super) fn crowding(board: &Board, a: usize, b: usize) -> f64 {
    let (a, b) = (&board.states[a], &board.states[b]);
    if !a.bounds().inflate(ELBOW_ROOM).intersects(b.bounds()) {
        return 0.0;
    }
    let short = ELBOW_ROOM - a.gap(b);
    if short > 0.0 { 15.0 + 2.0 * short } else { 0.0 }
}

/// The cost of a link's length and direction.
pub(super) fn link(board: &Board, graph: &Graph, index: usize) -> f64 {
    let link = &board.links[index];
    if !link.joins() {
        return 0.0;
    }
    let (from, to) = (&board.states[link.from], &board.states[link.to]);
    let chord = to.center - from.center;
    let steps = Point::new(chord.x / graph.pitch.x, chord.y / graph.pitch.y);
    let length = steps.length();

    let (room, direction) = (graph.room[index], chord.unit());
    let wanted = room.x * direction.x * direction.x + room.y * direction.y * direction.y;
    let cramped = 0.1 * (wanted - 14.0 - from.gap(to)).at_least(0.0);

    let slant = if chord.x == 0.0 || chord.y == 0.0 { 0.0 } else { 0.2 };
    // A machine is read from left to right, and then from top to bottom.
    let onwards = if graph.depth[link.to] < graph.depth[link.from] { -direction } else { direction };
    let first_way_in = graph.parent[link.to] == Some(link.from) || graph.parent[link.from] == Some(link.to);
    let against = if first_way_in { 0.55 * (1.0 - onwards.x) - 0.02 * onwards.y } else { 0.0 };
    length * (0.7 + 0.15 * length) + cramped + slant + against
}

/// The cost of every state's place.
pub(super) fn total(board: &Board, graph: &Graph) -> f64 {
    let links: f64 = (0..board.links.len()).map(|i| link(board, graph, i)).sum();
    let pairs = (0..graph.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    links + start(board, graph) + pairs.map(|(a, b)| crowding(board, a, b)).sum::<f64>()
}

/// What a cost is multiplied by for symmetry: from 1 down to [`SYMMETRIC`] as more links have a
/// mirror image across one of the two middle lines.
pub(super) fn symmetry(board: &Board) -> f64 {
    let center = |q: usize| board.states[q].center;
    let ends =
        board.links.iter().filter(|link| link.joins()).map(|link| [center(link.from), center(link.to)]);
    let ends: Vec<[Point; 2]> = ends.collect();
    let Some(bounds) = ends.iter().map(|&[a, b]| Rect::from_corners(a, b)).reduce(Rect::union) else {
        return 1.0;
    };
    let same = |a: Point, b: Point| (a - b).dot(a - b) < 9.0;
    let mirrored = |mirror: &dyn Fn(Point) -> Point| {
        let images = ends.iter().map(|pair| pair.map(mirror));
        images
            .filter(|&[a, b]| ends.iter().any(|&[c, d]| same(a, c) && same(b, d) || same(a, d) && same(b, c)))
            .count()
    };
    let sum = bounds.min + bounds.max;
    let best = mirrored(&|p| Point::new(p.x, sum.y - p.y)).max(mirrored(&|p| Point::new(sum.x - p.x, p.y)));
    board.spend(3 * ends.len() * ends.len());
    let share = best as f64 / ends.len() as f64;
    1.0 - (1.0 - SYMMETRIC) * share * share
}
