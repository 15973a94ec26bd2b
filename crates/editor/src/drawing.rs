//! A document with its geometry, and the passing marks that a gesture adds to it.

use std::rc::Rc;

use deltahat_diagram::{Arrow, Figure, MAX_STATES, Point, Rect, Scene, StateShape, place, route};
use deltahat_engine::StateId;
use deltahat_formats::{Document, Notation};

use crate::Item;
use crate::arrows::Ends;

/// A document as it is drawn.
#[derive(Clone, Debug, PartialEq)]
pub struct Drawing {
    /// What is drawn.
    pub figure: Rc<Figure>,
    /// Its shapes, in the same order.
    pub scene: Rc<Scene>,
}

/// What a gesture under way shows on top of the drawing, in the world's units.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Overlay {
    /// The arrow being drawn.
    pub ghost: Option<Ghost>,
    /// The rows and columns that a state has snapped to, each by its two ends.
    pub guides: Vec<[Point; 2]>,
    /// The box being dragged round a selection.
    pub marquee: Option<Rect>,
}

/// An arrow that is not yet part of the machine.
#[derive(Clone, Debug, PartialEq)]
pub struct Ghost {
    /// Its line and head.
    pub arrow: Arrow,
    /// The state at its loose end.
    pub target: StateShape,
    /// Whether that state would be made by dropping the arrow.
    pub is_new: bool,
}

impl Drawing {
    /// `None` if there are too many states to draw.
    pub(crate) fn new(document: &Document, notation: Notation) -> Option<Self> {
        (document.states.len() <= MAX_STATES).then(|| Self::of(document.figure(notation)))
    }

    pub(crate) fn of(figure: Figure) -> Self {
        let scene = route(&figure, &centers(&figure));
        Self { figure: Rc::new(figure), scene: Rc::new(scene) }
    }

    /// The box round everything, unless there is nothing.
    pub(crate) fn bounds(&self) -> Option<Rect> {
        self.items().next().map(|_| self.scene.bounds)
    }

    /// States, then arrows, then notes.
    pub(crate) fn items(&self) -> impl Iterator<Item = Item> + '_ {
        let states = StateId::all(self.scene.states.len()).map(Item::State);
        let arrows =
            self.scene.edges.iter().map(|edge| Item::Arrow(StateId::new(edge.from), StateId::new(edge.to)));
        states.chain(arrows).chain((0..self.scene.notes.len()).map(Item::Note))
    }

    /// The place of an arrow among the scene's edges.
    pub fn edge_index(&self, (from, to): Ends) -> Option<usize> {
        self.scene.edges.binary_search_by_key(&(from.index(), to.index()), |edge| (edge.from, edge.to)).ok()
    }

    /// The box of a state, a note or an arrow's label, if the item is there.
    pub fn bounds_of(&self, item: Item) -> Option<Rect> {
        match item {
            Item::State(q) => self.scene.states.get(q.index()).map(StateShape::bounds),
            Item::Arrow(from, to) => Some(self.scene.edges[self.edge_index((from, to))?].label.bounds),
            Item::Note(index) => self.scene.notes.get(index).map(|note| note.bounds),
        }
    }

    /// The boxes of all states, labels and notes.
    pub(crate) fn boxes(&self) -> impl Iterator<Item = Rect> + '_ {
        self.items().filter_map(|item| self.bounds_of(item))
    }

    pub(crate) fn state(&self, state: StateId) -> &StateShape {
        &self.scene.states[state.index()]
    }

    pub(crate) fn centers(&self) -> impl Iterator<Item = Point> + '_ {
        self.scene.states.iter().map(|state| state.center)
    }
}

/// Where the states go. Layout is slow beside routing, so it runs only if it has something to decide.
pub(crate) fn centers(figure: &Figure) -> Vec<Point> {
    figure.nodes.iter().map(|node| node.pinned).collect::<Option<_>>().unwrap_or_else(|| place(figure))
}
