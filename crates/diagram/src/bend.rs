//! From where the user drags an arrow to its [`bend`](crate::Edge::bend).

use crate::Point;

/// The bend that takes the arrow between the states centred at `from` and `to` through `point`.
///
/// An arrow is an arc of a circle, which would grow without bound as `point` passed either end;
/// so a point near or past an end counts as if it were a little way in.
pub fn bend_through(from: Point, to: Point, point: Point) -> f64 {
    let (ahead, half) = ((to - from).unit(), from.distance(to) / 2.0);
    let offset = point - from.lerp(to, 0.5);
    let (x, y) = (offset.dot(ahead).abs().min(0.7 * half), offset.dot(ahead.left()));
    if y.abs() < 1e-6 {
        return 0.0;
    }
    let center = (x * x + y * y - half * half) / (2.0 * y);
    center + (center * center + half * half).sqrt().copysign(y)
}

/// The bend that swings a loop on the state at `center` towards `point`: whole degrees from 0 to 359.
pub fn loop_towards(center: Point, point: Point) -> f64 {
    let direction = point - center;
    let lean = |degrees: u16| Point::at_degrees(degrees.into()).dot(direction);
    (0..360).fold(90, |best, degrees| if lean(degrees) > lean(best) { degrees } else { best }).into()
}
