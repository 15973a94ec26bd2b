//! What the next command applies to.

use std::collections::BTreeSet;

use deltahat_diagram::{Point, Rect};
use deltahat_engine::StateId;
use deltahat_formats::{Document, Position};

use crate::{Drawing, arrows, states};

/// Something that can be selected.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Item {
    /// A state.
    State(StateId),
    /// The arrow from one state to another.
    Arrow(StateId, StateId),
    /// A note, by its place in the document's list.
    Note(usize),
}

/// The selected items.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Selection {
    items: BTreeSet<Item>,
    /// The item added last, from which the arrow keys go on.
    cursor: Option<Item>,
    /// Whether it is only left over from making or moving something. It then offers no bar and no
    /// handles, which would be in the way of the next gesture.
    pub(crate) incidental: bool,
}

impl Selection {
    pub(crate) fn of(items: impl IntoIterator<Item = Item>) -> Self {
        let mut selection = Self::default();
        items.into_iter().for_each(|item| selection.insert(item));
        selection
    }

    pub(crate) fn incidental(item: Item) -> Self {
        Self { incidental: true, ..Self::of([item]) }
    }

    /// States, then arrows, then notes.
    pub fn items(&self) -> impl ExactSizeIterator<Item = Item> + '_ {
        self.items.iter().copied()
    }

    /// The selected states, in order.
    pub fn states(&self) -> Vec<StateId> {
        self.items().filter_map(|item| if let Item::State(q) = item { Some(q) } else { None }).collect()
    }

    /// The one selected item, if there is exactly one.
    pub fn only(&self) -> Option<Item> {
        self.cursor.filter(|_| self.items.len() == 1)
    }

    /// Whether `item` is selected.
    pub fn contains(&self, item: Item) -> bool {
        self.items.contains(&item)
    }

    /// Whether nothing is selected.
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    pub(crate) fn cursor(&self) -> Option<Item> {
        self.cursor
    }

    pub(crate) fn insert(&mut self, item: Item) {
        self.items.insert(item);
        (self.cursor, self.incidental) = (Some(item), false);
    }

    pub(crate) fn toggle(&mut self, item: Item) {
        if self.items.remove(&item) {
            self.cursor = self.items.last().copied();
        } else {
            self.insert(item);
        }
    }

    pub(crate) fn bounds(&self, drawing: &Drawing) -> Option<Rect> {
        self.items().filter_map(|item| drawing.bounds_of(item)).reduce(|a, b| a.union(b))
    }

    /// The same things in another version of the document, found by name.
    pub(crate) fn carry(&self, old: &Document, new: &Document) -> Self {
        let find = |q| new.find_state(&old.state(q).name);
        let carried = self.items().filter_map(|item| match item {
            Item::State(q) => find(q).map(Item::State),
            Item::Arrow(from, to) => {
                let ends = find(from).zip(find(to)).filter(|&ends| arrows::exists(new, ends))?;
                Some(Item::Arrow(ends.0, ends.1))
            }
            Item::Note(index) => (old.notes.len() == new.notes.len()).then_some(Item::Note(index)),
        });
        Self { incidental: self.incidental, ..Self::of(carried) }
    }

    /// Moves the selected states and notes of a pinned document.
    pub(crate) fn shift(&self, document: &mut Document, by: Point) {
        for item in self.items() {
            let position = match item {
                Item::State(q) => document.states[q.index()].position.as_mut(),
                Item::Note(index) => Some(&mut document.notes[index].position),
                Item::Arrow(..) => None,
            };
            if let Some(position) = position {
                *position = Position::from(Point::from(*position) + by);
            }
        }
    }

    pub(crate) fn delete(&self, document: &mut Document) {
        document.moves.retain(|m| !self.contains(Item::Arrow(m.from, m.to)));
        self.retain_notes(document, false);
        states::retain(document, |q| !self.contains(Item::State(q)));
    }

    /// Keeps only the notes that are selected, or only those that are not.
    pub(crate) fn retain_notes(&self, document: &mut Document, selected: bool) {
        let mut notes = (0..).map(Item::Note);
        document.notes.retain(|_| notes.next().is_some_and(|note| self.contains(note) == selected));
    }
}
