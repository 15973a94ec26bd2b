//! Points, boxes and curves.
//!
//! Layout uses only the operations that IEEE 754 rounds exactly (`+ - * /` and `sqrt`), never the
//! platform's `sin`, `hypot` or `exp`, so that native and WebAssembly builds draw the same picture.

use std::ops::{Add, Mul, Neg, Sub};

/// A point, or a vector.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// Rightwards.
    pub x: f64,
    /// Downwards.
    pub y: f64,
}

/// A box with sides along the axes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    /// The top left corner.
    pub min: Point,
    /// The bottom right corner.
    pub max: Point,
}

/// A cubic Bézier curve: its start, two control points and its end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cubic(pub [Point; 4]);

/// `max` and `min` without their care for NaN, which is a function call in WebAssembly and took a
/// good part of layout's time.
pub(crate) trait Limits {
    fn at_least(self, floor: Self) -> Self;
    fn at_most(self, ceiling: Self) -> Self;
}

impl Limits for f64 {
    fn at_least(self, floor: Self) -> Self {
        if self > floor { self } else { floor }
    }

    fn at_most(self, ceiling: Self) -> Self {
        if self < ceiling { self } else { ceiling }
    }
}

impl Point {
    /// The point with these coordinates.
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The unit vector this many degrees anticlockwise from the right, so that 90 is up.
    pub fn at_degrees(degrees: f64) -> Self {
        let quarters = (degrees / 90.0).round();
        let angle = (degrees - quarters * 90.0).to_radians();
        let (mut sin, mut cos) = (1.0, 1.0);
        for k in [12.0, 10.0, 8.0, 6.0, 4.0, 2.0] {
            sin = 1.0 - sin * angle * angle / (k * (k + 1.0));
            cos = 1.0 - cos * angle * angle / (k * (k - 1.0));
        }
        (0..(quarters as i64).rem_euclid(4)).fold(Self::new(cos, -sin * angle), |v, _| v.left())
    }

    /// The length of the vector.
    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// How far it is to `other`.
    pub fn distance(self, other: Self) -> f64 {
        (other - self).length()
    }

    /// The point the fraction `t` of the way to `other`.
    pub fn lerp(self, other: Self, t: f64) -> Self {
        self + (other - self) * t
    }

    /// The dot product.
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// The vector turned a quarter anticlockwise on the screen: a traveller's left.
    pub fn left(self) -> Self {
        Self::new(self.y, -self.x)
    }

    /// The vector of length 1 in the same direction; rightwards if there is no direction.
    pub fn unit(self) -> Self {
        let length = self.length();
        if length > 1e-9 { self * (1.0 / length) } else { Self::new(1.0, 0.0) }
    }

    /// The nearest point with whole coordinates, which is what a document can store.
    pub(crate) fn rounded(self) -> Self {
        Self::new(self.x.round(), self.y.round())
    }

    /// The same point, unless a coordinate is no number or too large to calculate with.
    pub(crate) fn bounded(self) -> Self {
        let bound = |value: f64| if value.is_nan() { 0.0 } else { value.clamp(-1e9, 1e9) };
        Self::new(bound(self.x), bound(self.y))
    }

    /// The point of the segment from `a` to `b` that is nearest.
    pub(crate) fn nearest_on(self, a: Self, b: Self) -> Self {
        let along = b - a;
        a + along * ((self - a).dot(along) / along.dot(along).at_least(1e-9)).clamp(0.0, 1.0)
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl Neg for Point {
    type Output = Self;
    fn neg(self) -> Self {
        Self::new(-self.x, -self.y)
    }
}

impl Rect {
    /// The box that meets nothing and adds nothing to a union.
    pub(crate) const NOWHERE: Self =
        Self { min: Point::new(f64::MAX, f64::MAX), max: Point::new(f64::MIN, f64::MIN) };

    /// The box of this size with its middle at `center`.
    pub fn around(center: Point, width: f64, height: f64) -> Self {
        let half = Point::new(width / 2.0, height / 2.0);
        Self { min: center - half, max: center + half }
    }

    /// The box with these two opposite corners, in any order.
    pub fn from_corners(a: Point, b: Point) -> Self {
        Self { min: a, max: a }.including(b)
    }

    /// Its width.
    pub fn width(self) -> f64 {
        self.max.x - self.min.x
    }

    /// Its height.
    pub fn height(self) -> f64 {
        self.max.y - self.min.y
    }

    /// Its middle.
    pub fn center(self) -> Point {
        (self.min + self.max) * 0.5
    }

    /// Whether `point` is inside or on the border.
    pub fn contains(self, point: Point) -> bool {
        self.intersects(Self { min: point, max: point })
    }

    /// Whether the two boxes share a point.
    pub fn intersects(self, other: Self) -> bool {
        // Routing spends its time here, and one branch is easier to predict than four.
        (self.min.x <= other.max.x)
            & (other.min.x <= self.max.x)
            & (self.min.y <= other.max.y)
            & (other.min.y <= self.max.y)
    }

    /// How far apart the two boxes are; 0 if they meet.
    pub fn gap(self, other: Self) -> f64 {
        let (ahead, behind) = (other.min - self.max, self.min - other.max);
        Point::new(ahead.x.at_least(behind.x).at_least(0.0), ahead.y.at_least(behind.y).at_least(0.0))
            .length()
    }

    /// The smallest box that holds both.
    pub fn union(self, other: Self) -> Self {
        Self {
            min: Point::new(self.min.x.at_most(other.min.x), self.min.y.at_most(other.min.y)),
            max: Point::new(self.max.x.at_least(other.max.x), self.max.y.at_least(other.max.y)),
        }
    }

    /// The smallest box that holds this one and `point`.
    pub fn including(self, point: Point) -> Self {
        self.union(Self { min: point, max: point })
    }

    /// The box with each side moved outwards by `margin`.
    pub fn inflate(self, margin: f64) -> Self {
        let by = Point::new(margin, margin);
        Self { min: self.min - by, max: self.max + by }
    }
}

impl Cubic {
    /// The straight line from `a` to `b`.
    pub fn line(a: Point, b: Point) -> Self {
        Self([a, a.lerp(b, 1.0 / 3.0), a.lerp(b, 2.0 / 3.0), b])
    }

    /// The point at the parameter `t`, from 0 to 1.
    pub fn at(&self, t: f64) -> Point {
        let ([a, b, c, d], s) = (self.0, 1.0 - t);
        a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
    }

    /// The part up to the parameter `t`.
    pub(crate) fn until(&self, t: f64) -> Self {
        let [a, b, c, _] = self.0;
        let first = a.lerp(b, t);
        Self([a, first, first.lerp(b.lerp(c, t), t), self.at(t)])
    }
}
