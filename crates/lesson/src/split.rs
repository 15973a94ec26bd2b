//! Sharing the room between the two or three diagrams of a frame.

use deltahat_diagram::{Point, Rect};

use crate::{Frame, Stage};

/// How two drawings share an area so that both are as large as can be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Split {
    /// One above the other, rather than side by side.
    pub stacked: bool,
    /// The first one's part of the area, from 0 to 1.
    pub share: f64,
}

/// Side by side reads as "from this to that", so stacking must be this much larger to win.
const STACKING_GAIN: f64 = 1.1;

/// How far `drawing` can be enlarged in `area`, under a title `title` high.
fn scale(drawing: Rect, area: Point, title: f64) -> f64 {
    (area.x / drawing.width().max(1.0)).min((area.y - title) / drawing.height().max(1.0))
}

impl Split {
    const EVEN: Self = Self { stacked: false, share: 0.5 };

    /// The best split of `area` between drawings of these sizes, each under a title `title` high.
    pub fn best(first: Rect, second: Rect, area: Point, title: f64) -> Self {
        Self::of_two(first, second, area, title).0
    }

    /// The two parts of `area`.
    fn parts(self, area: Point) -> [Point; 2] {
        [self.share, 1.0 - self.share].map(|part| {
            if self.stacked { Point::new(area.x, area.y * part) } else { Point::new(area.x * part, area.y) }
        })
    }

    /// The best split, and the scale of the drawing that comes off worse.
    fn of_two(first: Rect, second: Rect, area: Point, title: f64) -> (Self, f64) {
        let option = |stacked: bool| {
            let (a, b) =
                if stacked { (first.height(), second.height()) } else { (first.width(), second.width()) };
            let split = Self { stacked, share: (a / (a + b).max(1.0)).clamp(0.28, 0.72) };
            let [one, other] = split.parts(area);
            (split, scale(first, one, title).min(scale(second, other, title)))
        };
        let (beside, stacked) = (option(false), option(true));
        if stacked.1 > beside.1 * STACKING_GAIN { stacked } else { beside }
    }

    /// The split between two given drawings and their result, then the one between the two.
    fn of_three([first, second, result]: [Rect; 3], area: Point, title: f64) -> [Self; 2] {
        let mut best = ([Self::EVEN; 2], f64::MIN);
        for stacked in [false, true] {
            for twentieths in 6..=13 {
                let split = Self { stacked, share: f64::from(twentieths) / 20.0 };
                let [given, rest] = split.parts(area);
                let (between, given_scale) = Self::of_two(first, second, given, title);
                let result_scale = scale(result, rest, title);
                // The worse one counts most, but room that it cannot use goes to the other.
                let size = given_scale.min(result_scale) + given_scale.max(result_scale) / 50.0;
                let score = if stacked { size / STACKING_GAIN } else { size };
                if score > best.1 {
                    best = ([split, between], score);
                }
            }
        }
        best.0
    }
}

impl Frame {
    /// How `area` is shared between what is given and the result, and then between two given
    /// machines. Each diagram stands under a title `title` high.
    pub fn splits(&self, area: Point, title: f64) -> [Split; 2] {
        // A grammar or a tree takes the place of a machine that is not there.
        let grammars = self.grammars.iter().map(|grammar| grammar.bounds());
        let mut others = grammars.chain(self.trees.iter().map(|tree| tree.picture.scene().bounds));
        let [first, result] = [&self.source, &self.result]
            .map(|stage| stage.as_ref().map(Stage::window).or_else(|| others.next()));
        let triangle = self.triangle.as_ref().map(|table| table.columns.len() as f64);
        let result = result.or(triangle.map(|size| Rect::around(Point::default(), 66.0 * size, 48.0 * size)));
        match [first, self.second.as_ref().map(Stage::window), result] {
            [Some(first), Some(second), Some(result)] => {
                Split::of_three([first, second, result], area, title)
            }
            [Some(first), Some(second), None] => [Split::EVEN, Split::best(first, second, area, title)],
            [Some(first), None, Some(result)] => [Split::best(first, result, area, title), Split::EVEN],
            _ => [Split::EVEN; 2],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const AREA: Point = Point { x: 900.0, y: 500.0 };

    fn size(width: f64, height: f64) -> Rect {
        Rect::around(Point::default(), width, height)
    }

    #[test]
    fn wide_drawings_stack_and_tall_ones_stand_side_by_side() {
        assert!(Split::best(size(700.0, 150.0), size(800.0, 200.0), AREA, 30.0).stacked);
        let split = Split::best(size(300.0, 400.0), size(600.0, 400.0), AREA, 30.0);
        assert!(!split.stacked);
        assert!((split.share - 1.0 / 3.0).abs() < 1e-9);
    }

    #[test]
    fn two_given_machines_stand_above_a_wide_result_and_beside_a_tall_one() {
        let stacking = |result| {
            Split::of_three([size(300.0, 120.0), size(300.0, 120.0), result], AREA, 30.0).map(|s| s.stacked)
        };
        assert_eq!(stacking(size(800.0, 200.0)), [true, false]);
        assert_eq!(stacking(size(400.0, 400.0)), [false, true]);
    }
}
