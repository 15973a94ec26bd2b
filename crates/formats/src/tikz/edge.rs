//! An arrow of the scene as TikZ's `edge`: one cubic curve, square to both states, through the same middle.

use deltahat_diagram::{Cubic, EdgeShape, Point, Rect, StateShape, loop_towards};

use super::{Centimetres, Hundredths, side, tex};

/// At a looseness of 1, TikZ puts the control points this fraction of the chord from the ends.
const CONTROL_FRACTION: f64 = 0.3915;

/// The places along an edge that are tried for its label.
const STEPS: i32 = 20;

/// `edge[…] node[…] {label}`.
pub(super) fn write(edge: &EdgeShape, from: &StateShape, to: &StateShape) -> String {
    let (start, tip) = (edge.arrow.start(), edge.arrow.tip());
    let (leaving, arriving) = ((start - from.center).unit(), (tip - to.center).unit());
    let [out, into] = [(from, start), (to, tip)].map(|(state, end)| loop_towards(state.center, end) as i32);
    let bend = (out - loop_towards(from.center, to.center) as i32 + 540) % 360 - 180;
    // The middle of a cubic lies three eighths of the sum of its handles from the middle of its chord.
    let (handles, rise) = (leaving + arriving, edge.arrow.middle() - start.lerp(tip, 0.5));
    let across = if edge.from == edge.to { handles.unit() } else { (tip - start).unit().left() };
    let (lean, usual) = (handles.dot(across), CONTROL_FRACTION * start.distance(tip));
    let is_straight = edge.from != edge.to && rise.length() < 1.5;
    let reach = if lean.abs() < 0.02 { usual } else { (rise.dot(across) / (0.375 * lean)).abs() };

    let mut options = Vec::new();
    let is_round = |state: &StateShape| state.half_width == state.radius;
    if edge.from == edge.to {
        options.push(format!("loop, out={out}, in={into}, distance={}cm", Centimetres(reach)));
    } else if !is_straight {
        options.push(match is_round(from) && is_round(to) && from.radius == to.radius {
            true => format!("bend {}={}", if bend > 0 { "left" } else { "right" }, bend.abs()),
            false => format!("out={out}, in={into}"),
        });
        let looseness = reach / usual.max(1.0);
        options
            .extend(((looseness - 1.0).abs() > 0.12).then(|| format!("looseness={}", Hundredths(looseness))));
    }
    // TikZ ends a line at the corner that rounding has cut off a long state.
    let gaps = [corner_gap(from, start), corner_gap(to, tip)];
    for (end, gap) in ['<', '>'].into_iter().zip(gaps).filter(|(_, gap)| *gap > 1.0) {
        options.push(format!("shorten {end}=-{}cm", Centimetres(gap)));
    }
    let curve = match is_straight {
        true => Cubic::line(start, tip),
        false => Cubic([start, start + leaving * reach, tip + arriving * reach, tip]),
    };
    let options = if options.is_empty() { String::new() } else { format!("[{}]", options.join(", ")) };
    let align = if tex::has_lines(&edge.label) { ", align=center" } else { "" };
    format!(
        "edge{options} node[{}{align}] {{{}}}",
        placement(&curve, edge.label.bounds),
        tex::math(&edge.label)
    )
}

/// How far it is from `rim` to the box round the state, straight out from its centre.
fn corner_gap(state: &StateShape, rim: Point) -> f64 {
    if state.half_width == state.radius {
        return 0.0;
    }
    let offset = rim - state.center;
    let to_box = (state.half_width / offset.x.abs()).min(state.radius / offset.y.abs());
    (to_box - 1.0) * offset.length()
}

/// The place along `curve`, and the side of it, that put a label nearest to its box in the scene.
fn placement(curve: &Cubic, label: Rect) -> String {
    let half = Point::new(label.width(), label.height()) * 0.5;
    let mut best = (f64::INFINITY, STEPS / 2, Point::new(0.0, -1.0));
    for step in 2..=STEPS - 2 {
        let t = f64::from(step) / f64::from(STEPS);
        let normal = (curve.at(t + 0.01) - curve.at(t - 0.01)).unit().left();
        let sign = |part: f64| if part.abs() < 0.2 { 0.0 } else { part.signum() };
        for direction in [normal, -normal].map(|normal| Point::new(sign(normal.x), sign(normal.y))) {
            let center = curve.at(t) + Point::new(direction.x * (half.x + 4.0), direction.y * (half.y + 4.0));
            // The middle needs no `pos`, so it wins when it is about as good.
            let miss = center.distance(label.center()) - if step == STEPS / 2 { 5.0 } else { 0.0 };
            if miss < best.0 {
                best = (miss, step, direction);
            }
        }
    }
    match best {
        (_, step, direction) if step == STEPS / 2 => side(direction, 0.5),
        (_, step, direction) => {
            format!("pos={}, {}", Hundredths(f64::from(step) / f64::from(STEPS)), side(direction, 0.5))
        }
    }
}
