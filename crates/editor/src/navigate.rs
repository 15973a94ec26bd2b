//! Moving the selection by keys.

use deltahat_diagram::{Point, Rect, STATE_RADIUS};

use crate::{Command, Direction, Editor, Item, Selection};

impl Editor {
    /// The item that [`Command::Go`], [`Command::Next`] or [`Command::Previous`] leads to among those `wanted`.
    pub(crate) fn neighbour(
        &self,
        from: Option<Item>,
        command: Command,
        wanted: impl Fn(Item) -> bool,
    ) -> Option<Item> {
        let drawing = self.settled.as_ref()?;
        let items: Vec<Item> = drawing.items().filter(|&item| wanted(item)).collect();
        let Some(from) = from else {
            let is_start = |item: &&Item| matches!(**item, Item::State(q) if self.document.state(q).start);
            return items.iter().find(is_start).or(items.first()).copied();
        };
        match command {
            Command::Go(direction) => {
                let (origin, way) = (drawing.bounds_of(from)?.center(), direction.vector());
                let ahead = items.into_iter().filter_map(|item| {
                    let offset = drawing.bounds_of(item)?.center() - origin;
                    let (along, aside) = (offset.dot(way), offset.dot(way.left()).abs());
                    (along > aside / 2.0).then_some((item, along + 2.0 * aside))
                });
                ahead.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(item, _)| item)
            }
            Command::Previous => items.iter().rfind(|&&item| item < from).or(items.last()).copied(),
            _ => items.iter().find(|&&item| item > from).or(items.first()).copied(),
        }
    }

    pub(crate) fn go(&mut self, command: Command) {
        if let Some(item) = self.neighbour(self.selection.cursor(), command, |_| true) {
            self.selection = Selection::of([item]);
            self.reveal(item);
            self.announce_selection();
        }
    }

    pub(crate) fn extend(&mut self, direction: Direction) {
        let wanted = |item| !matches!(item, Item::Arrow(..));
        if let Some(item) = self.neighbour(self.selection.cursor(), Command::Go(direction), wanted) {
            self.selection.insert(item);
            self.reveal(item);
            self.announce_selection();
        }
    }

    pub(crate) fn select_all(&mut self) {
        let items = self.settled.iter().flat_map(|drawing| drawing.items());
        self.selection = Selection::of(items.filter(|item| !matches!(item, Item::Arrow(..))));
        self.announce_selection();
    }

    pub(crate) fn reveal(&mut self, item: Item) {
        if let Some(bounds) = self.settled.as_ref().and_then(|drawing| drawing.bounds_of(item)) {
            self.viewport.reveal(bounds);
        }
    }

    pub(crate) fn reveal_place(&mut self, place: Point) {
        self.viewport.reveal(Rect::from_corners(place, place).inflate(STATE_RADIUS));
    }

    pub(crate) fn reveal_selection(&mut self) {
        if let Some(item) = self.selection.cursor() {
            self.reveal(item);
        }
    }
}
