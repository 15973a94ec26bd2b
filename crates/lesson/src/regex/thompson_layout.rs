//! Thompson's automaton as a textbook draws it: pieces in a row or in a stack, back arrows above
//! and bypasses below.

use deltahat_diagram::Point;
use deltahat_engine::StateId;
use deltahat_engine::regex::{Piece, Regex, Regexes};
use deltahat_formats::Document;

const STEP: f64 = 92.0;
/// Between the centre lines of two stacked pieces that have no height.
const ROW: f64 = 76.0;
/// Between an arc and the centre of a state, or another arc, that it passes.
const CLEARANCE: f64 = 40.0;

/// A piece whose start is at the origin, and how far it reaches from there.
#[derive(Clone, Copy)]
struct Extent {
    piece: Piece,
    width: f64,
    above: f64,
    below: f64,
}

/// Pins the states of `document`, which was built from `pieces`, and bends its long arrows.
pub(super) fn pin(document: &mut Document, regexes: &Regexes, pieces: &[Piece]) {
    let mut places = vec![Point::default(); document.states.len()];
    let mut built: Vec<Extent> = Vec::new();
    for &piece in pieces {
        let operator = &regexes[piece.regex];
        let parts = built.split_off(built.len() - operator.parts().len());
        let mut shift = |part: &Extent, x: f64, y: f64| {
            places[part.piece.start.index()..=part.piece.end.index()]
                .iter_mut()
                .for_each(|at| *at = *at + Point::new(x, y));
        };
        let most = |of: fn(&Extent) -> f64| parts.iter().map(of).fold(0.0, f64::max);
        let mut whole =
            Extent { piece, width: STEP, above: most(|part| part.above), below: most(|part| part.below) };
        match operator {
            Regex::Empty | Regex::Epsilon | Regex::Symbol(_) => {}
            Regex::Concat(_) => {
                whole.width = -STEP;
                for part in &parts {
                    shift(part, whole.width + STEP, 0.0);
                    whole.width += STEP + part.width;
                }
            }
            Regex::Union(_) => {
                let height = parts.iter().map(|part| part.above + part.below + ROW).sum::<f64>() - ROW;
                // A steep fan needs room to pass the corners of the pieces.
                whole.width = most(|part| part.width) + 2.0 * (0.8 * STEP).max(height / 3.0);
                (whole.above, whole.below) = (height / 2.0, height / 2.0);
                let mut top = -whole.above;
                for part in &parts {
                    shift(part, (whole.width - most(|part| part.width)) / 2.0, top + part.above);
                    top += part.above + part.below + ROW;
                }
            }
            Regex::Star(_) | Regex::Plus(_) => {
                let body = parts[0];
                shift(&body, STEP, 0.0);
                whole.width = body.width + 2.0 * STEP;
                let inside = &places[body.piece.start.index()..=body.piece.end.index()];
                let mut bend = |from: StateId, to: StateId, span: f64, side: f64, least: f64| {
                    let height = arc_over(inside, whole.width / 2.0, span / 2.0, side).max(least + CLEARANCE);
                    document.bends.insert((from, to), -height.round() as i32);
                    height
                };
                whole.above = bend(body.piece.end, body.piece.start, body.width, -1.0, body.above);
                if matches!(operator, Regex::Star(_)) {
                    whole.below = bend(piece.start, piece.end, whole.width, 1.0, body.below + 12.0);
                }
                if matches!(regexes[body.piece.regex], Regex::Epsilon | Regex::Symbol(_)) {
                    document.bends.insert((body.piece.start, body.piece.end), 0);
                }
            }
        }
        places[piece.end.index()] = Point::new(whole.width, 0.0);
        built.push(whole);
    }
    for (state, place) in document.states.iter_mut().zip(places) {
        state.position = Some(place.into());
    }
}

/// The height of the lowest circular arc that stands on the centre line, `half` to each side of
/// `middle`, and clears all of `places` on one `side`: -1 above, 1 below.
fn arc_over(places: &[Point], middle: f64, half: f64, side: f64) -> f64 {
    let heights =
        places.iter().filter(|at| (at.x - middle).abs() < half - 1.0 && at.y * side >= 0.0).map(|at| {
            let (x, y) = (at.x - middle, at.y * side + CLEARANCE);
            let center = (x * x + y * y - half * half) / (2.0 * y);
            center + (center * center + half * half).sqrt()
        });
    heights.fold(0.0, f64::max)
}
