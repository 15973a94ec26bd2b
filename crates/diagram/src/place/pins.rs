//! Fitting an arrangement round the states that the user has pinned.

use super::graph::Graph;
use super::taste::ELBOW_ROOM;
use crate::Point;
use crate::route::board::Board;
use crate::state::Outline;

/// `centers` with the pinned states on their pins, and each other state moved along with the
/// nearest pinned one, then down until it is clear of the rest.
pub(super) fn fit(centers: &[Point], pins: &[Option<Point>], board: &Board, graph: &Graph) -> Vec<Point> {
    let mut shifts: Vec<_> = pins.iter().zip(centers).map(|(&pin, &center)| Some(pin? - center)).collect();
    let mut queue: Vec<usize> = (0..pins.len()).filter(|&q| pins[q].is_some()).collect();
    let first_shift = queue.first().and_then(|&q| shifts[q]).unwrap_or_default();
    let mut next = 0;
    while let Some(&q) = queue.get(next) {
        for other in graph.neighbours(board, q) {
            if shifts[other].is_none() {
                shifts[other] = shifts[q];
                queue.push(other);
            }
        }
        next += 1;
    }

    let outline = |q: usize, center: Point| Outline { center, ..board.states[q] };
    let mut taken: Vec<_> = (0..pins.len()).filter_map(|q| Some(outline(q, pins[q]?))).collect();
    let mut clear_place = |q: usize| {
        let mut state = outline(q, centers[q] + shifts[q].unwrap_or(first_shift));
        // This ends, because a state that has been passed is never in the way again.
        let mut moved = true;
        while std::mem::take(&mut moved) {
            for other in &taken {
                if state.gap(other) < ELBOW_ROOM {
                    state.center.y =
                        other.center.y + graph.pitch.y.max(state.radius + other.radius + ELBOW_ROOM + 1.0);
                    moved = true;
                }
            }
        }
        taken.push(state);
        state.center
    };
    (0..pins.len()).map(|q| pins[q].unwrap_or_else(|| clear_place(q))).collect()
}
