//! What moving, bending and box selection do to the drawing.

use deltahat_diagram::{Point, Rect, bend_through, loop_towards};
use deltahat_engine::StateId;
use deltahat_formats::Document;

use crate::arrows::Ends;
use crate::{Drawing, Editor, Item, Selection};

/// How near, on the screen, a state snaps to a row or a column and an arrow to a straight line.
const SNAP_DISTANCE: f64 = 7.0;

/// How near, in degrees, a loop snaps to a multiple of 45.
const SNAP_ANGLE: f64 = 8.0;

impl Editor {
    /// The nearest place in the rows and columns of the states that are not `moving`, and guides to show them.
    pub(crate) fn snap(&self, point: Point, moving: &Selection) -> (Point, Vec<[Point; 2]>) {
        let visible = self.viewport.visible();
        let centers = self.settled.iter().flat_map(Drawing::centers).enumerate();
        let others: Vec<Point> = centers
            .filter(|&(index, center)| {
                visible.contains(center) && !moving.contains(Item::State(StateId::new(index)))
            })
            .map(|(_, center)| center)
            .collect();
        let nearest = |axis: fn(Point) -> f64| {
            let key = |other: Point| ((axis(other) - axis(point)).abs(), other.distance(point));
            let near =
                others.iter().copied().filter(|&other| key(other).0 * self.viewport.zoom <= SNAP_DISTANCE);
            near.reduce(|best, other| if key(other) < key(best) { other } else { best })
        };
        let (column, row) = (nearest(|p| p.x), nearest(|p| p.y));
        let snapped = Point::new(column.unwrap_or(point).x, row.unwrap_or(point).y);
        (snapped, [column, row].into_iter().flatten().map(|other| [other, snapped]).collect())
    }

    fn moved(&self, held: Item, mut by: Point, free: bool) -> (Document, Vec<[Point; 2]>) {
        let mut guides = Vec::new();
        if let (Item::State(q), Some(drawing), false) = (held, &self.settled, free) {
            let center = drawing.state(q).center;
            let snapped = self.snap(center + by, &self.selection);
            (by, guides) = (snapped.0 - center, snapped.1);
        }
        let mut draft = self.pinned();
        self.selection.shift(&mut draft, by);
        (draft, guides)
    }

    pub(crate) fn preview_move(&mut self, held: Item, by: Point, free: bool) {
        let (draft, guides) = self.moved(held, by, free);
        (self.preview, self.overlay.guides) = (Drawing::new(&draft, self.notation), guides);
    }

    pub(crate) fn finish_move(&mut self, held: Item, by: Point, free: bool) {
        self.commit_drawn(self.moved(held, by, free).0, None);
        self.status = "Moved.".to_owned();
    }

    /// The bend of an arrow if its middle were moved `by`; see [`deltahat_diagram::Edge::bend`].
    pub(crate) fn bend_after(&self, ends: Ends, by: Point) -> Option<f64> {
        let drawing = self.settled.as_ref()?;
        let middle = drawing.scene.edges[drawing.edge_index(ends)?].arrow.middle() + by;
        let (from, to) = (drawing.state(ends.0).center, drawing.state(ends.1).center);
        Some(if ends.0 == ends.1 { loop_towards(from, middle) } else { bend_through(from, to, middle) })
    }

    /// A pinned copy of the document in which an arrow has this bend.
    pub(crate) fn with_bend(&self, ends: Ends, bend: Option<f64>) -> Document {
        let mut draft = self.pinned();
        if let Some(bend) = bend.map(|bend| bend.round() as i32) {
            draft.bends.insert(ends, if ends.0 == ends.1 { bend.rem_euclid(360) } else { bend });
        }
        draft
    }

    fn bent(&self, ends: Ends, by: Point, free: bool) -> Document {
        let snap = |bend: f64| {
            let (round, within) = if ends.0 == ends.1 {
                ((bend / 45.0).round() * 45.0, SNAP_ANGLE)
            } else {
                (0.0, SNAP_DISTANCE / self.viewport.zoom)
            };
            if !free && (bend - round).abs() <= within { round } else { bend }
        };
        self.with_bend(ends, self.bend_after(ends, by).map(snap))
    }

    pub(crate) fn preview_bend(&mut self, ends: Ends, by: Point, free: bool) {
        self.preview = Drawing::new(&self.bent(ends, by, free), self.notation);
    }

    pub(crate) fn finish_bend(&mut self, ends: Ends, by: Point, free: bool) {
        self.commit_drawn(self.bent(ends, by, free), None);
        self.status = "Bent.".to_owned();
    }

    /// Adds to `kept` the states, labels and notes whose centres lie in a box.
    pub(crate) fn select_box(&mut self, corner: Point, opposite: Point, mut kept: Selection) {
        let Some(drawing) = &self.settled else { return };
        let marquee = Rect::from_corners(corner, opposite);
        let inside = |item| drawing.bounds_of(item).is_some_and(|bounds| marquee.contains(bounds.center()));
        // A box round states often catches the label of some other arrow, which Delete must not take.
        let any_state = drawing.centers().any(|center| marquee.contains(center));
        let wanted = |item: &Item| inside(*item) && !(any_state && matches!(item, Item::Arrow(..)));
        drawing.items().filter(wanted).for_each(|item| kept.insert(item));
        (self.selection, self.overlay.marquee) = (kept, Some(marquee));
    }
}
