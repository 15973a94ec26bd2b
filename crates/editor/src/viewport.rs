//! Which part of the world the canvas shows.

use deltahat_diagram::{Point, Rect};

const MIN_ZOOM: f64 = 0.02;
const MAX_ZOOM: f64 = 5.0;

/// How much of the world a large canvas still shows when fitted, so that a small machine leaves room to draw.
const LEAST_ROOM: Point = Point { x: 620.0, y: 340.0 };

/// What fitting leaves free on each side.
const MARGIN: Point = Point { x: 8.0, y: 24.0 };

/// How much of the drawing's box scrolling leaves in view, on the screen.
const FOOTHOLD: f64 = 80.0;

/// The canvas as a window on the world.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    /// The place in the world of the top left corner.
    pub origin: Point,
    /// Screen pixels to one unit of the world.
    pub zoom: f64,
    /// The width and height on the screen.
    pub size: Point,
}

impl Default for Viewport {
    fn default() -> Self {
        Self { origin: Point::default(), zoom: 1.0, size: Point::new(800.0, 500.0) }
    }
}

impl Viewport {
    /// The place in the world under a place on the screen.
    pub fn to_world(self, screen: Point) -> Point {
        self.origin + screen * self.zoom.recip()
    }

    /// Where a place in the world is on the screen.
    pub fn to_screen(self, world: Point) -> Point {
        (world - self.origin) * self.zoom
    }

    /// The part of the world in view.
    pub fn visible(self) -> Rect {
        Rect::from_corners(self.origin, self.to_world(self.size))
    }

    /// The nearest place on the screen that is within the canvas.
    pub(crate) fn confine(self, screen: Point) -> Point {
        Point::new(screen.x.clamp(0.0, self.size.x), screen.y.clamp(0.0, self.size.y))
    }

    pub(crate) fn pan(&mut self, by: Point) {
        self.origin = self.origin - by * self.zoom.recip();
    }

    /// As much of a pan as does not push `bounds` out of view.
    pub(crate) fn limit_pan(self, by: Point, bounds: Rect) -> Point {
        let (min, max) = (self.to_screen(bounds.min), self.to_screen(bounds.max));
        let limit = |by: f64, min: f64, max: f64, side: f64| {
            by.clamp((FOOTHOLD - max).min(0.0), (side - FOOTHOLD - min).max(0.0))
        };
        Point::new(limit(by.x, min.x, max.x, self.size.x), limit(by.y, min.y, max.y, self.size.y))
    }

    pub(crate) fn magnify(&mut self, factor: f64, at: Point) {
        self.show(self.to_world(at), at, self.zoom * factor);
    }

    /// Centres `bounds`, or goes back to the origin if there is nothing to show.
    pub(crate) fn fit(&mut self, bounds: Option<Rect>) {
        let most = (self.size.x / LEAST_ROOM.x).min(self.size.y / LEAST_ROOM.y).clamp(1.2, 3.0);
        let Some(bounds) = bounds else {
            return self.show(Point::default(), Point::default(), most * 0.8);
        };
        let room = |side: f64, margin: f64| (side - 2.0 * margin).max(side * 0.6);
        let across = room(self.size.x, MARGIN.x) / bounds.width();
        let down = room(self.size.y, MARGIN.y) / bounds.height();
        self.show(bounds.center(), self.size * 0.5, across.min(down).min(most));
    }

    /// Pans as little as brings `bounds` into view.
    pub(crate) fn reveal(&mut self, bounds: Rect) {
        let (min, max) = (self.to_screen(bounds.min), self.to_screen(bounds.max));
        let shift = |min: f64, max: f64, side: f64, margin: f64| match (min < 0.0, max > side) {
            (true, false) => margin - min,
            (false, true) => side - margin - max,
            _ => 0.0,
        };
        self.pan(Point::new(
            shift(min.x, max.x, self.size.x, MARGIN.x),
            shift(min.y, max.y, self.size.y, MARGIN.y),
        ));
    }

    fn show(&mut self, world: Point, screen: Point, zoom: f64) {
        self.zoom = zoom.clamp(MIN_ZOOM, MAX_ZOOM);
        self.origin = world - screen * self.zoom.recip();
    }
}
