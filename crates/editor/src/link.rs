//! An arrow with one loose end: a new one, or an old one being re-attached.

use std::rc::Rc;

use deltahat_diagram::{Arrow, Edge, EdgeShape, Node, Point, STATE_RADIUS, StateShape};
use deltahat_engine::StateId;
use deltahat_formats::Document;

use crate::arrows::{self, Ends};
use crate::{Drawing, Editor, End, Ghost, Item, Overlay, Pointer, Selection, states};

/// A loose end nearer than this to a state goes to it, since a new state there would touch it.
const CAPTURE_DISTANCE: f64 = STATE_RADIUS + 4.0;

/// Where a loose end would go.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Aim {
    State(StateId),
    /// A new state here.
    Place(Point),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Link {
    /// The state at the end that stays.
    pub anchor: StateId,
    pub loose: End,
    pub aim: Aim,
    /// The arrow being re-attached.
    pub replaces: Option<Ends>,
}

impl Link {
    pub fn new(from: StateId) -> Self {
        Self { anchor: from, loose: End::Head, aim: Aim::State(from), replaces: None }
    }

    pub fn loosen((from, to): Ends, loose: End) -> Self {
        let (anchor, aim) = if loose == End::Head { (from, to) } else { (to, from) };
        Self { anchor, loose, aim: Aim::State(aim), replaces: Some((from, to)) }
    }

    /// Puts what belongs to the anchor and to the loose end in the order tail, head.
    fn order<T>(self, anchored: T, loose: T) -> (T, T) {
        if self.loose == End::Head { (anchored, loose) } else { (loose, anchored) }
    }
}

impl Editor {
    pub(crate) fn aim_at(&mut self, point: Point, pointer: Pointer) {
        let nearest = self.settled.as_ref().and_then(|drawing| drawing.nearest_state(point));
        let (place, guides) =
            if pointer.free { (point, Vec::new()) } else { self.snap(point, &Selection::default()) };
        if let Some((q, _)) = nearest.filter(|&(_, gap)| gap < CAPTURE_DISTANCE) {
            self.aim(Aim::State(q));
        } else {
            self.aim(Aim::Place(place));
            self.overlay.guides = guides;
        }
    }

    /// Shows the link going to `aim`.
    pub(crate) fn aim(&mut self, aim: Aim) {
        let (Some(old), Some(settled)) = (self.link, &self.settled) else { return };
        let link = Link { aim, ..old };
        // Most pointer moves change nothing but the ghost, so the drawing is routed only when they do.
        let adrift = |link: Link| matches!(link.aim, Aim::Place(_));
        let shown = self.overlay.ghost.is_some();
        if shown && link == old {
            return;
        }
        let draft = || {
            let mut draft = self.pinned();
            link.replaces.into_iter().for_each(|ends| arrows::remove(&mut draft, ends));
            draft
        };
        let ghost = match aim {
            Aim::State(q) => {
                let (preview, edge) = self.with_ghost(&draft(), link.order(link.anchor, q));
                self.preview = Some(preview);
                Ghost { arrow: edge.arrow, target: settled.state(q).clone(), is_new: false }
            }
            Aim::Place(place) => {
                if !(shown && adrift(old)) {
                    self.preview = link.replaces.and_then(|_| Drawing::new(&draft(), self.notation));
                }
                let node = Node { name: states::next_name(&self.document), ..Node::default() };
                let target = StateShape::new(&node, place);
                let (tail, head) = link.order(settled.state(link.anchor), &target);
                let arrow = Arrow::straight(tail.rim_towards(head.center), head.rim_towards(tail.center));
                Ghost { arrow, target, is_new: true }
            }
        };
        (self.link, self.overlay) = (Some(link), Overlay { ghost: Some(ghost), ..Overlay::default() });
    }

    /// Draws a pinned document with room made for an arrow, and gives the shape that the arrow would have.
    pub(crate) fn with_ghost(&self, draft: &Document, (from, to): Ends) -> (Drawing, EdgeShape) {
        let (from, to) = (from.index(), to.index());
        let mut figure = draft.figure(self.notation);
        let found = figure.edges.binary_search_by_key(&(from, to), |edge| (edge.from, edge.to));
        if let Err(index) = found {
            figure.edges.insert(index, Edge { from, to, labels: vec!["0".to_owned()], ..Edge::default() });
        }
        let mut drawing = Drawing::of(figure);
        let edge = match found {
            Ok(index) => drawing.scene.edges[index].clone(),
            Err(index) => {
                Rc::make_mut(&mut drawing.figure).edges.remove(index);
                Rc::make_mut(&mut drawing.scene).edges.remove(index)
            }
        };
        (drawing, edge)
    }

    /// Fixes the loose end where it is aimed. A new arrow goes on to ask for its label.
    pub(crate) fn finish_link(&mut self) {
        let Some(link) = self.link else { return };
        self.abort();
        let mut draft = self.pinned();
        let loose = match link.aim {
            Aim::State(q) => q,
            Aim::Place(place) => states::add(&mut draft, Some(place.into())),
        };
        let ends = link.order(link.anchor, loose);
        let Some(old) = link.replaces else { return self.ask_label(draft, ends) };
        arrows::reattach(&mut draft, old, ends);
        if self.commit_drawn(draft, None) {
            self.selection = Selection::incidental(Item::Arrow(ends.0, ends.1));
            self.announce_selection();
        }
    }
}
