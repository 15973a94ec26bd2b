//! The places where an arrow's label may go.

use super::link::Kind;
use crate::arc::Arc;
use crate::{Point, Rect};

/// The space between a label's box and its own line.
const GAP: f64 = 3.5;
/// Places along the arc, from -1 at its start to 1 at its tip, best first.
const STOPS: [f64; 9] = [0.0, -0.2, 0.2, -0.4, 0.4, -0.6, 0.6, -0.75, 0.75];
/// Each stop is a spot on the left, and then one on the right.
pub(super) const SPOTS: usize = 2 * STOPS.len();

/// What a spot costs with nothing in its way, if this kind of arrow may use it. `outward` points
/// from the middle of the diagram to the arrow.
pub(super) fn cost(spot: usize, kind: Kind, arc: &Arc, outward: Point) -> Option<f64> {
    let (stop, side) = (STOPS[spot / 2].abs(), side(spot));
    let side_cost = match kind {
        Kind::Start | Kind::Loop if side < 0.0 => return None,
        Kind::Start | Kind::Loop => 0.0,
        // The other arrow of the two is on the right.
        Kind::TwoWay => 1.0 - side,
        Kind::OneWay if arc.bulge != 0.0 => 0.2 - 0.2 * side * arc.bulge.signum(),
        Kind::OneWay => {
            let normal = (arc.to - arc.from).unit().left() * side;
            0.2 + 0.06 * normal.y - 0.01 * normal.x - 0.12 * normal.dot(outward)
        }
    };
    Some(side_cost + stop * (0.6 + 1.5 * stop))
}

/// The box for a label of this size at a spot, unless it would lie on the arc itself.
pub(super) fn bounds(spot: usize, size: Point, arc: &Arc) -> Option<Rect> {
    let (point, left) = arc.at(STOPS[spot / 2]);
    let (normal, half) = (left * side(spot), size * 0.5);
    // Beside a slanting line, the label's corner is what stays by the stop.
    let lean = |part: f64| (2.0 * part).clamp(-1.0, 1.0);
    let offset = Point::new(lean(normal.x) * half.x, lean(normal.y) * half.y);
    let depth = normal.x.abs() * half.x + normal.y.abs() * half.y - offset.dot(normal);
    let at = |gap: f64| Rect::around(point + offset + normal * (depth + gap), size.x, size.y);
    if arc.bulge * side(spot) >= 0.0 {
        return Some(at(GAP));
    }
    // Inside a curve, the ends of a label come nearer to the line than its middle.
    [GAP, GAP + 2.0, GAP + 5.0].into_iter().map(at).find(|&rect| arc.distance_to_box(rect, GAP) > GAP - 1.0)
}

fn side(spot: usize) -> f64 {
    if spot.is_multiple_of(2) { 1.0 } else { -1.0 }
}
