//! What it costs for two things to be in each other's way.
//!
//! The unit is the cost of an arrow of the usual length.

use crate::arc::Arc;
use crate::geometry::Limits;
use crate::state::Outline;
use crate::{Point, Rect};

/// Something drawn over something else: worse than any number of crossings that one arrow can have.
pub(crate) const FLAW: f64 = 1000.0;
/// Things this far apart cost nothing.
pub(crate) const CLEAR: f64 = 18.0;
/// Things this close count as touching, which allows for line widths and other fonts.
const TOUCHING: f64 = 2.0;

/// `flaw` for things that touch, then from `close` down to nothing at a gap of `clear`.
fn crowding(gap: f64, clear: f64, close: f64, flaw: f64) -> f64 {
    let short = (clear - gap).at_least(0.0) / (clear - TOUCHING);
    if gap < TOUCHING { flaw } else { close * short * short }
}

/// The cost of a crossing in a diagram of so many arrows. In a large one some are unavoidable, and
/// wide detours would only shrink it.
pub(crate) fn crossing(arrows: usize) -> f64 {
    (480.0 / arrows as f64).clamp(1.5, 12.0)
}

pub(crate) fn line_and_line(a: &Arc, b: &Arc, crossing: f64) -> f64 {
    let mut cost = if a.crosses(b) { crossing } else { 0.0 };
    // Heads need more room on a rim than tails do.
    for (p, q, clear) in
        [(a.to, b.to, 15.0), (a.to, b.from, 13.0), (a.from, b.to, 13.0), (a.from, b.from, 11.0)]
    {
        if (p - q).dot(p - q) < clear * clear {
            cost += crowding(p.distance(q), clear, 11.0, 12.0);
        }
    }
    cost + crowding(a.distance(b.apex, b.distance(a.apex, CLEAR)), CLEAR, 5.0, 5.0)
}

pub(crate) fn line_and_state(line: &Arc, state: &Outline, flaw: f64) -> f64 {
    let mut gap = line.distance(state.spine_near(line.apex), state.radius + CLEAR);
    if state.spine > 0.0 {
        let [left, right] = [-state.spine, state.spine].map(|x| state.center + Point::new(x, 0.0));
        gap = if line.meets(left, right) { 0.0 } else { line.distance(left, line.distance(right, gap)) };
    }
    crowding(gap - state.radius - 1.0, CLEAR - 1.0, 8.0, flaw)
}

/// A label near a line other than its own, which a reader might take it for.
pub(crate) fn label_and_line(label: Rect, line: &Arc, flaw: f64) -> f64 {
    crowding(line.distance_to_box(label, 14.0), 14.0, 7.0f64.at_most(flaw), flaw)
}

pub(crate) fn label_and_label(a: Rect, b: Rect, flaw: f64) -> f64 {
    crowding(a.gap(b), 16.0, 5.0f64.at_most(flaw), flaw)
}

pub(crate) fn label_and_state(label: Rect, state: &Outline, flaw: f64) -> f64 {
    crowding(label.gap(state.spine_box()) - state.radius, 10.0, 2.0, flaw)
}
