//! The outline of a state: every point within its radius of a level line, its spine.

use crate::geometry::Limits;
use crate::{Arrow, Node, Point, Rect, STATE_RADIUS, StateShape, Text};

/// The length of the arrow into a start state.
pub(crate) const START_ARROW: f64 = 34.0;

/// The room for the rule between a name and an output.
const RULE_ROOM: f64 = 4.0;

impl StateShape {
    /// The shape of `node` at `center`, with any start arrow coming from the left.
    /// Its size depends on the name and the output alone.
    pub fn new(node: &Node, center: Point) -> Self {
        let (mut name, mut output) = (Text::name(&node.name, center), None);
        let (mut width, mut height) = (name.bounds.width(), name.bounds.height());
        if let Some(symbol) = &node.output {
            let below = Text::symbol(symbol, center + Point::new(0.0, (height + RULE_ROOM) / 2.0));
            let added = below.bounds.height() + RULE_ROOM;
            name = name.moved_to(center - Point::new(0.0, added / 2.0));
            (width, height) = (width.at_least(below.bounds.width()), height + added);
            output = Some(below);
        }
        let radius =
            (height / 2.0 + if output.is_some() { 7.0 } else { 10.0 }).at_least(STATE_RADIUS).round();
        // The corners of the name stay inside a final state's second ring, which a Moore state never has.
        let (inner, corner) = (radius - if output.is_some() { 0.0 } else { 5.0 }, height / 2.0 - 2.0);
        let spine = (width / 2.0 - (inner * inner - corner * corner).sqrt()).ceil();
        let half_width = radius + if spine > 0.0 { spine.at_least(3.0) } else { 0.0 };
        let mut shape =
            Self { center, radius, half_width, name, output, start: None, is_final: node.is_final };
        if node.start {
            let tip = center - Point::new(half_width, 0.0);
            shape.start = Some(Arrow::straight(tip - Point::new(START_ARROW, 0.0), tip));
        }
        shape
    }

    /// The two ends of the rule between the name and the output, if there is an output.
    pub fn rule(&self) -> Option<[Point; 2]> {
        let drop = self.output.as_ref()?.bounds.min.y - RULE_ROOM / 2.0 - self.center.y;
        let reach =
            self.half_width - self.radius + (self.radius * self.radius - drop * drop).at_least(0.0).sqrt();
        Some([-reach, reach].map(|x| self.center + Point::new(x, drop)))
    }

    /// The box round the outline.
    pub fn bounds(&self) -> Rect {
        self.outline().bounds()
    }

    /// How far `point` is from the outline; negative inside.
    pub fn distance_to_rim(&self, point: Point) -> f64 {
        self.outline().distance(point)
    }

    /// Where the ray from the centre through `point` meets the outline.
    pub fn rim_towards(&self, point: Point) -> Point {
        self.outline().rim((point - self.center).unit())
    }

    pub(crate) fn outline(&self) -> Outline {
        Outline { center: self.center, radius: self.radius, spine: self.half_width - self.radius }
    }
}

/// A state's geometry without its text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Outline {
    pub center: Point,
    pub radius: f64,
    /// Half the length of the spine; 0 for a circle.
    pub spine: f64,
}

impl Outline {
    /// The point of the spine nearest to `point`.
    pub fn spine_near(&self, point: Point) -> Point {
        Point::new(
            point.x.at_least(self.center.x - self.spine).at_most(self.center.x + self.spine),
            self.center.y,
        )
    }

    /// How far `point` is from the outline; negative inside.
    pub fn distance(&self, point: Point) -> f64 {
        self.spine_near(point).distance(point) - self.radius
    }

    pub fn spine_box(&self) -> Rect {
        Rect::around(self.center, 2.0 * self.spine, 0.0)
    }

    pub fn bounds(&self) -> Rect {
        self.spine_box().inflate(self.radius)
    }

    /// How far apart the two outlines are; negative if they overlap.
    pub fn gap(&self, other: &Self) -> f64 {
        self.spine_box().gap(other.spine_box()) - self.radius - other.radius
    }

    /// The [`rim`](Self::rim) in a direction, and the unit vector straight out of it there.
    pub fn facing(&self, direction: Point) -> (Point, Point) {
        let rim = self.rim(direction);
        (rim, (rim - self.spine_near(rim)) * (1.0 / self.radius))
    }

    /// Where the ray from the centre along the unit vector `direction` meets the outline.
    pub fn rim(&self, direction: Point) -> Point {
        if self.spine == 0.0 {
            return self.center + direction * self.radius;
        }
        let (across, down) = (self.spine * direction.y.abs(), self.radius * direction.x.abs());
        let reach = if down < across {
            self.radius / direction.y.abs()
        } else {
            self.spine * direction.x.abs()
                + (self.radius * self.radius - across * across).at_least(0.0).sqrt()
        };
        self.center + direction * reach
    }
}
