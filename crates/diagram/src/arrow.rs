//! Lines with heads: making them, measuring them and writing them as SVG path data.

use std::fmt::{self, Write};

use crate::{Arrow, Cubic, Point, Rect};

const HEAD_LENGTH: f64 = 12.0;
const HEAD_HALF_WIDTH: f64 = 4.5;
/// How far behind the tip the notch in the back of the head lies.
const HEAD_NOTCH: f64 = 9.5;
/// Straight pieces that stand for one curve when it is measured.
const PIECES: usize = 16;

/// Shows a coordinate to a tenth of a pixel, without a needless `.0` or `-0`.
#[derive(Clone, Copy, Debug)]
pub struct Tenths(pub f64);

impl fmt::Display for Tenths {
    // Through integers, which keeps the code that prints floats out of the page.
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tenths = (self.0 * 10.0).round() as i64;
        let (sign, size) = (if tenths < 0 { "-" } else { "" }, tenths.unsigned_abs());
        match size % 10 {
            0 => write!(out, "{sign}{}", size / 10),
            digit => write!(out, "{sign}{}.{digit}", size / 10),
        }
    }
}

impl Arrow {
    /// A straight arrow with its tip at `to`.
    pub fn straight(from: Point, to: Point) -> Self {
        Self::along(vec![Cubic::line(from, to)])
    }

    /// The arrow along `curves`, which are not empty, with its tip at their end.
    pub(crate) fn along(mut curves: Vec<Cubic>) -> Self {
        let last = curves.len() - 1;
        let curve = curves[last];
        let tip = curve.0[3];
        // The head lies along the chord that it covers, so that the line enters it in the middle.
        let (mut low, mut high) = (0.0, 1.0);
        for _ in 0..16 {
            let t = (low + high) / 2.0;
            if curve.at(t).distance(tip) > HEAD_NOTCH - 1.0 { low = t } else { high = t }
        }
        curves[last] = curve.until(low);
        let back = -(tip - curves[last].0[3]).unit();
        let (base, wing) = (tip + back * HEAD_LENGTH, back.left() * HEAD_HALF_WIDTH);
        Self { curves, head: [tip, base + wing, tip + back * HEAD_NOTCH, base - wing] }
    }

    /// Where the line begins.
    pub fn start(&self) -> Point {
        self.curves.first().map_or(self.tip(), |curve| curve.0[0])
    }

    /// The point of the head.
    pub fn tip(&self) -> Point {
        self.head[0]
    }

    /// The point half way from the start to the tip, along the line.
    pub fn middle(&self) -> Point {
        let points = self.trace();
        let mut left = points.windows(2).map(|pair| pair[0].distance(pair[1])).sum::<f64>() / 2.0;
        for pair in points.windows(2) {
            let length = pair[0].distance(pair[1]);
            if left < length {
                return pair[0].lerp(pair[1], left / length);
            }
            left -= length;
        }
        self.tip()
    }

    /// How far `point` is from the line.
    pub fn distance_to(&self, point: Point) -> f64 {
        let gap = |pair: &[Point]| point.distance(point.nearest_on(pair[0], pair[1]));
        self.trace().windows(2).map(gap).fold(f64::INFINITY, f64::min)
    }

    /// The box round the line and the head.
    pub fn bounds(&self) -> Rect {
        let tip = Rect::from_corners(self.tip(), self.tip());
        self.trace().iter().chain(&self.head).fold(tip, |bounds, &point| bounds.including(point))
    }

    /// Points along the line, from the start to the tip.
    pub fn trace(&self) -> Vec<Point> {
        let mut points = vec![self.start()];
        for curve in &self.curves {
            points.extend((1..=PIECES).map(|i| curve.at(i as f64 / PIECES as f64)));
        }
        points.push(self.tip());
        points
    }

    /// The line as SVG path data, to be stroked.
    pub fn line_path(&self) -> String {
        let mut path = String::new();
        command(&mut path, 'M', &[self.start()]);
        for curve in &self.curves {
            command(&mut path, 'C', &curve.0[1..]);
        }
        path
    }

    /// The head as SVG path data, to be filled.
    pub fn head_path(&self) -> String {
        let mut path = String::new();
        command(&mut path, 'M', &self.head[..1]);
        command(&mut path, 'L', &self.head[1..]);
        path + "Z"
    }
}

fn command(path: &mut String, letter: char, points: &[Point]) {
    for (i, point) in points.iter().enumerate() {
        // Writing to a string cannot fail.
        let _ = write!(path, "{}{} {}", if i == 0 { letter } else { ' ' }, Tenths(point.x), Tenths(point.y));
    }
}
