//! Finding room for new things.

use deltahat_diagram::{Point, Rect, STATE_RADIUS};
use deltahat_engine::StateId;

use crate::{Drawing, Editor};

/// The distance between the centres of states that are added by key or button.
const SPACING: f64 = 120.0;

/// How many rings of places round the first choice are tried.
const RINGS: i32 = 12;

/// The gap on the screen between the selection and its bar, which leaves the rim free.
const BAR_GAP: f64 = 20.0;

impl Editor {
    /// The nearest place to `first`, on a grid of `step`, where a box of this size is free; in view if possible.
    pub(crate) fn free_place(&self, first: Point, size: Point, step: f64) -> Point {
        let Some(drawing) = &self.settled else { return first };
        let (obstacles, visible) = (drawing.boxes().collect::<Vec<_>>(), self.viewport.visible());
        let mut cells: Vec<_> =
            (-RINGS..=RINGS).flat_map(|x| (-RINGS..=RINGS).map(move |y| (x, y))).collect();
        // Nearest first; among equals, rightwards and then downwards, as one writes.
        cells.sort_by_key(|&(x, y)| (x * x + y * y, -x, -y));
        let mut free = cells
            .into_iter()
            .map(|(x, y)| Rect::around(first + Point::new(x.into(), y.into()) * step, size.x, size.y))
            .filter(|&place| !obstacles.iter().any(|obstacle| obstacle.intersects(place)));
        let nearest = free.clone().next();
        let in_view = free.find(|place| visible.contains(place.min) && visible.contains(place.max));
        let beyond = || Point::new(drawing.scene.bounds.max.x + size.x / 2.0, first.y);
        in_view.or(nearest).map_or_else(beyond, |place| place.center())
    }

    /// A free place next to the state `beside`, or else next to the newest state in view.
    pub(crate) fn place_for_state(&self, beside: Option<StateId>) -> Point {
        let visible = self.viewport.visible();
        let newest = |drawing: &Drawing| drawing.centers().filter(|&center| visible.contains(center)).last();
        let near = self
            .settled
            .as_ref()
            .and_then(|drawing| beside.map(|q| drawing.state(q).center).or(newest(drawing)));
        let blank = Point::new(visible.min.x + visible.width() / 4.0, visible.center().y);
        let side = STATE_RADIUS * 3.0;
        self.free_place(near.unwrap_or(blank), Point::new(side, side), SPACING)
    }

    /// A free place in view, under the drawing if there is room.
    pub(crate) fn place_for_note(&self) -> Point {
        let visible = self.viewport.visible();
        let bounds = self.settled.as_ref().and_then(Drawing::bounds);
        let under = bounds.map(|bounds| Point::new(bounds.center().x, bounds.max.y + 16.0));
        let first = under.filter(|&place| visible.contains(place)).unwrap_or(visible.center());
        self.free_place(first, Point::new(140.0, 40.0), 30.0)
    }

    /// Where on the screen to centre the selection's bar of buttons, which has this size; `None` to hide it.
    ///
    /// It goes to the side where it covers least, and never under the pointer, where it would take
    /// the second half of a double click.
    pub fn bar_center(&self, size: Point) -> Option<Point> {
        let drawing = self.settled.as_ref().filter(|_| self.offers_actions())?;
        let view = self.viewport;
        let bounds = self.selection.bounds(drawing).filter(|&bounds| view.visible().intersects(bounds))?;
        let on_screen = |rect: Rect| Rect::from_corners(view.to_screen(rect.min), view.to_screen(rect.max));
        let (around, half) = (on_screen(bounds).inflate(BAR_GAP), size * 0.5);
        let states = drawing.scene.states.iter().map(|state| (on_screen(state.bounds()).inflate(8.0), 10));
        let labels = drawing.scene.edges.iter().map(|edge| (on_screen(edge.label.bounds), 1));
        let notes = drawing.scene.notes.iter().map(|note| (on_screen(note.bounds), 1));
        let places = self.handles().into_iter().map(|handle| view.to_screen(handle.1));
        let pointers =
            places.chain(self.last_tap.map(|tap| tap.at)).map(|at| (Rect::around(at, 16.0, 16.0), 100));
        let costs: Vec<_> =
            states.chain(labels).chain(notes).chain(pointers).chain([(on_screen(bounds), 30)]).collect();
        let within = |value: f64, half: f64, side: f64| value.min(side - half - 4.0).max(half + 4.0);
        let (above, below) = (around.min.y - half.y, around.max.y + half.y);
        [above, below, above - size.y, below + size.y]
            .map(|y| {
                Point::new(within(around.center().x, half.x, view.size.x), within(y, half.y, view.size.y))
            })
            .into_iter()
            .min_by_key(|&center| {
                costs
                    .iter()
                    .filter(|cost| cost.0.intersects(Rect::around(center, size.x, size.y)))
                    .map(|cost| cost.1)
                    .sum::<u32>()
            })
    }
}
