//! Arcs of circles, straight lines included: the one kind of curve that routing has to measure.

use crate::geometry::Limits;
use crate::{Cubic, Point, Rect};

/// An arc, held in a form that stays exact as it straightens out.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Arc {
    pub from: Point,
    pub to: Point,
    /// The middle of the arc.
    pub apex: Point,
    /// How far the apex lies left of the chord, in half chords: 0 for a line and ±1 for a half
    /// circle. It is the tangent of half the angle between the chord and either end.
    pub bulge: f64,
    /// The direction of the chord.
    ahead: Point,
    /// Half the length of the chord.
    half: f64,
    /// One over the radius, with the sign of `bulge`.
    curvature: f64,
    /// The square of the distance from the apex to either end. The arc is the part of its circle
    /// that is no further than that from the apex.
    reach: f64,
}

/// The bulge whose angle is the sum of the angles of two others.
pub(crate) fn add_bulges(a: f64, b: f64) -> f64 {
    (a + b) / (1.0 - a * b).at_least(0.01)
}

/// The direction in which an arc of this bulge sets out, when its chord points `ahead`.
pub(crate) fn heading(ahead: Point, bulge: f64) -> Point {
    (ahead * (1.0 - bulge * bulge) + ahead.left() * (2.0 * bulge)) * (1.0 / (1.0 + bulge * bulge))
}

/// The bulge of either half of an arc.
fn halved(bulge: f64) -> f64 {
    bulge / (1.0 + (1.0 + bulge * bulge).sqrt())
}

/// The solutions of `a t² + b t + c = 0`. Missing ones are not finite, so they fail range checks.
fn roots(a: f64, b: f64, c: f64) -> Option<[f64; 2]> {
    let discriminant = b * b - 4.0 * a * c;
    (discriminant > 0.0).then(|| {
        let q = -0.5 * (b + discriminant.sqrt().copysign(b));
        [c / q, q / a]
    })
}

impl Arc {
    pub fn new(from: Point, to: Point, bulge: f64) -> Self {
        let half = (from.distance(to) / 2.0).at_least(1e-3);
        let ahead = (to - from).unit();
        let apex = from.lerp(to, 0.5) + ahead.left() * (bulge * half);
        let reach = half * half * (1.0 + bulge * bulge);
        Self { from, to, apex, bulge, ahead, half, curvature: 2.0 * bulge * half / reach, reach }
    }

    /// About how long it is.
    pub fn length(&self) -> f64 {
        2.0 * self.half * (1.0 + 4.0 / 3.0 * self.bulge * self.bulge).sqrt()
    }

    /// The point at `x`, from -1 at the start to 1 at the end, and the unit vector to its left.
    pub fn at(&self, x: f64) -> (Point, Point) {
        let quarter = halved(self.bulge);
        let t = self.reach / self.half * x * (1.0 - quarter * quarter) / (1.0 - quarter * quarter * x * x);
        let point = self.point(t);
        (point, self.gradient(point))
    }

    /// The circle as a rational curve, with the apex at 0 and the ends at ±`reach / half`.
    fn point(&self, t: f64) -> Point {
        let turn = self.curvature * t / 2.0;
        self.apex + (self.ahead - self.ahead.left() * turn) * (t / (1.0 + turn * turn))
    }

    /// Zero on the circle, and close to the distance to its left nearby.
    fn level(&self, point: Point) -> f64 {
        let offset = point - self.apex;
        self.curvature / 2.0 * offset.dot(offset) + self.ahead.left().dot(offset)
    }

    fn gradient(&self, point: Point) -> Point {
        (point - self.apex) * self.curvature + self.ahead.left()
    }

    /// Whether a point of the circle is on the arc.
    fn covers(&self, point: Point) -> bool {
        let offset = point - self.apex;
        offset.dot(offset) <= self.reach
    }

    /// How far `point` is from the arc, or `cap` if that is less.
    pub fn distance(&self, point: Point, cap: f64) -> f64 {
        let level = self.level(point);
        if level.abs() > cap * (1.0 + self.curvature.abs() * cap / 2.0) {
            return cap;
        }
        let slope = (1.0 + 2.0 * self.curvature * level).at_least(1e-9).sqrt();
        let signed = 2.0 * level / (1.0 + slope);
        if self.covers(point - self.gradient(point) * (signed / slope)) {
            signed.abs().at_most(cap)
        } else {
            point.distance(self.from).at_most(point.distance(self.to)).at_most(cap)
        }
    }

    /// How far `rect` is from the arc, or `cap` if that is less.
    pub fn distance_to_box(&self, rect: Rect, cap: f64) -> f64 {
        let around = cap + (rect.width() + rect.height()) / 2.0;
        if self.distance(rect.center(), around) >= around {
            return cap;
        }
        let corners =
            [rect.min, rect.max, Point::new(rect.min.x, rect.max.y), Point::new(rect.max.x, rect.min.y)];
        if self.meets(corners[0], corners[1]) || self.meets(corners[2], corners[3]) {
            return 0.0;
        }
        let mut nearest = corners.iter().fold(cap, |cap, &corner| self.distance(corner, cap));
        self.for_extremes(|point| nearest = nearest.at_most(rect.gap(Rect { min: point, max: point })));
        nearest
    }

    /// Whether it meets the segment from `a` to `b`.
    pub fn meets(&self, a: Point, b: Point) -> bool {
        let along = b - a;
        roots(self.curvature / 2.0 * along.dot(along), self.gradient(a).dot(along), self.level(a))
            .is_some_and(|ts| ts.iter().any(|&t| (0.0..=1.0).contains(&t) && self.covers(a + along * t)))
    }

    /// Whether the two arcs meet.
    pub fn crosses(&self, other: &Self) -> bool {
        if self.bulge == 0.0 {
            return other.meets(self.from, self.to);
        }
        let (k, level, gradient) = (self.curvature, other.level(self.apex), other.gradient(self.apex));
        let square = level * k * k / 4.0 + (other.curvature - gradient.dot(self.ahead.left()) * k) / 2.0;
        roots(square, gradient.dot(self.ahead), level).is_some_and(|ts| {
            ts.iter().any(|&t| t.abs() * self.half <= self.reach && other.covers(self.point(t)))
        })
    }

    /// Visits the ends, and the points between them where the arc runs level or upright.
    fn for_extremes(&self, mut visit: impl FnMut(Point)) {
        visit(self.from);
        visit(self.to);
        if self.bulge.abs() > 1e-6 {
            let radius = 1.0 / self.curvature;
            let center = self.apex - self.ahead.left() * radius;
            for (x, y) in [(radius, 0.0), (-radius, 0.0), (0.0, radius), (0.0, -radius)] {
                let point = center + Point::new(x, y);
                if self.covers(point) {
                    visit(point);
                }
            }
        }
    }

    pub fn bounds(&self) -> Rect {
        let mut bounds = Rect { min: self.apex, max: self.apex };
        self.for_extremes(|point| bounds = bounds.including(point));
        bounds
    }

    /// The arc as Bézier curves, none of which turns by more than a quarter circle.
    pub fn cubics(&self) -> Vec<Cubic> {
        let mut pieces = vec![*self];
        while pieces.len() < 4 && pieces[0].bulge.abs() > 0.42 {
            let bulge = halved(pieces[0].bulge);
            let halves =
                |arc: &Self| [Self::new(arc.from, arc.apex, bulge), Self::new(arc.apex, arc.to, bulge)];
            pieces = pieces.iter().flat_map(halves).collect();
        }
        let cubic = |arc: &Self| {
            let arm = |bulge| heading(arc.ahead, bulge) * (2.0 / 3.0 * arc.reach / arc.half);
            Cubic([arc.from, arc.from + arm(arc.bulge), arc.to - arm(-arc.bulge), arc.to])
        };
        pieces.iter().map(cubic).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    fn any_point(random: &mut Random) -> Point {
        Point::new(random.fraction(), random.fraction()) * 200.0
    }

    /// An arc, and points along the curves that draw it.
    fn any_arc(random: &mut Random) -> (Arc, Vec<Point>) {
        let bulge = if random.below(3) == 0 { 0.0 } else { random.fraction() * 4.0 - 2.0 };
        let arc = Arc::new(any_point(random), any_point(random), bulge);
        let points =
            arc.cubics().into_iter().flat_map(|c| (0..=300).map(move |i| c.at(f64::from(i) / 300.0)));
        (arc, points.collect())
    }

    #[test]
    fn measures_agree_with_the_drawn_curve() {
        let mut random = Random::new(1);
        for _ in 0..300 {
            let (arc, points) = any_arc(&mut random);
            let least = |gap: &dyn Fn(Point) -> f64| points.iter().map(|&p| gap(p)).fold(50.0, f64::min);
            let (point, rect) = (any_point(&mut random), Rect::around(any_point(&mut random), 70.0, 18.0));
            assert!((arc.distance(point, 50.0) - least(&|p| p.distance(point))).abs() < 0.6, "{arc:?}");
            let to_box = least(&|p| rect.gap(Rect::from_corners(p, p)));
            assert!((arc.distance_to_box(rect, 50.0) - to_box).abs() < 0.6, "{arc:?} {rect:?}");
            assert!(points.iter().all(|&p| arc.bounds().inflate(0.2).contains(p)));
            assert!(arc.at(1.0).0.distance(arc.to) < 1e-6);

            let (other, _) = any_arc(&mut random);
            let changes_side = |pair: &[Point]| other.meets(pair[0], pair[1]);
            assert_eq!(arc.crosses(&other), points.windows(2).any(changes_side), "{arc:?} {other:?}");
        }
    }
}
