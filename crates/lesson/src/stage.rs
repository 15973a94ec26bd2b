//! What of a picture is shown and lit at one step.

use std::rc::Rc;

use deltahat_diagram::{Point, Rect};
use deltahat_engine::{Move, StateId};

use crate::{Block, Board, Picture};

/// How a state is shown. The default is plainly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct StateLook {
    /// Not built yet.
    pub hidden: bool,
    /// Dropped from the machine.
    pub faded: bool,
    /// Where the machine is, or what the step is about.
    pub active: bool,
    /// Where the lit moves lead.
    pub reached: bool,
    /// Drawn as not final, because that is decided later.
    pub undecided: bool,
    /// The block that it is in.
    pub block: Option<Block>,
}

/// How one item of an arrow's label is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ItemLook {
    /// Not built yet. An arrow with only such items is not drawn.
    Hidden,
    /// Plainly.
    Plain,
    /// As a move that this step takes.
    Lit,
}

/// A picture at one step.
#[derive(Clone, Debug)]
pub struct Stage {
    /// What stands above it, such as `NFA`.
    pub title: &'static str,
    /// The machine.
    pub picture: Rc<Picture>,
    /// A look for each of the picture's states.
    pub states: Vec<StateLook>,
    /// For each of its arrows, a look for each item of the label.
    pub arrows: Vec<Vec<ItemLook>>,
    /// States sorted into blocks, shown where the machine will be.
    pub board: Option<Board>,
    /// The least size of the stage, where a board needs more than the machine.
    pub room: Point,
}

impl Stage {
    /// All of the picture, with nothing lit.
    pub fn showing(title: &'static str, picture: &Rc<Picture>) -> Self {
        Self {
            title,
            picture: picture.clone(),
            states: vec![StateLook::default(); picture.states().len()],
            arrows: picture.arrows().iter().map(|arrow| vec![ItemLook::Plain; arrow.items.len()]).collect(),
            board: None,
            room: Point::default(),
        }
    }

    /// None of the picture yet.
    pub fn empty(title: &'static str, picture: &Rc<Picture>) -> Self {
        let mut stage = Self::showing(title, picture);
        stage.states.fill(StateLook { hidden: true, ..StateLook::default() });
        stage.arrows.iter_mut().for_each(|items| items.fill(ItemLook::Hidden));
        stage
    }

    /// Changes the look of each of `states` that is drawn.
    pub fn mark(&mut self, states: impl IntoIterator<Item = StateId>, change: impl Fn(&mut StateLook)) {
        for node in states.into_iter().filter_map(|q| self.picture.node(q)) {
            change(&mut self.states[node]);
        }
    }

    /// Shows `states`.
    pub fn reveal(&mut self, states: impl IntoIterator<Item = StateId>) {
        self.mark(states, |look| look.hidden = false);
    }

    /// Lights `states` as the ones that the step is about.
    pub fn activate(&mut self, states: impl IntoIterator<Item = StateId>) {
        self.mark(states, |look| look.active = true);
    }

    /// Lights `states` as the ones that the step leads to.
    pub fn reach(&mut self, states: impl IntoIterator<Item = StateId>) {
        self.mark(states, |look| look.reached = true);
    }

    /// Gives `look` to each of `moves` that is drawn.
    pub fn set_moves(&mut self, moves: impl IntoIterator<Item = Move>, look: ItemLook) {
        for (edge, item) in moves.into_iter().filter_map(|m| self.picture.locate(m)) {
            self.arrows[edge][item] = look;
        }
    }

    /// Lights `moves`.
    pub fn light(&mut self, moves: impl IntoIterator<Item = Move>) {
        self.set_moves(moves, ItemLook::Lit);
    }

    /// Puts out every light.
    pub fn dim(&mut self) {
        for look in &mut self.states {
            (look.active, look.reached) = (false, false);
        }
        for item in self.arrows.iter_mut().flatten().filter(|item| **item == ItemLook::Lit) {
            *item = ItemLook::Plain;
        }
    }

    /// The part of the plane to show, which is the same at every step of a chapter.
    pub fn bounds(&self) -> Rect {
        let drawn = self.picture.scene().bounds;
        Rect::around(drawn.center(), drawn.width().max(self.room.x), drawn.height().max(self.room.y))
    }
}

/// How two stages share an area so that both are as large as can be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Split {
    /// One above the other, rather than side by side.
    pub stacked: bool,
    /// The first one's part of the area, from 0 to 1.
    pub share: f64,
}

impl Split {
    /// The best split of `area` between drawings of these sizes, each under a title `title` high.
    pub fn best(first: Rect, second: Rect, area: Point, title: f64) -> Self {
        let option = |stacked: bool| {
            let (a, b) =
                if stacked { (first.height(), second.height()) } else { (first.width(), second.width()) };
            let share = (a / (a + b).max(1.0)).clamp(0.28, 0.72);
            let scale = |drawing: Rect, part: f64| {
                let (x, y) = if stacked { (area.x, area.y * part) } else { (area.x * part, area.y) };
                (x / drawing.width().max(1.0)).min((y - title) / drawing.height().max(1.0))
            };
            (Self { stacked, share }, scale(first, share).min(scale(second, 1.0 - share)))
        };
        let ((beside, beside_scale), (stacked, stacked_scale)) = (option(false), option(true));
        // Side by side reads as "from this to that", so it wins a near tie.
        if stacked_scale > beside_scale * 1.1 { stacked } else { beside }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wide_drawings_stack_and_tall_ones_stand_side_by_side() {
        let size = |width, height| Rect::around(Point::default(), width, height);
        let area = Point::new(900.0, 500.0);
        assert!(Split::best(size(700.0, 150.0), size(800.0, 200.0), area, 30.0).stacked);
        let split = Split::best(size(300.0, 400.0), size(600.0, 400.0), area, 30.0);
        assert!(!split.stacked);
        assert!((split.share - 1.0 / 3.0).abs() < 1e-9);
    }
}
