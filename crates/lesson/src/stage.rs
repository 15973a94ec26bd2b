//! What of a picture is shown and lit at one step.

use std::rc::Rc;

use deltahat_diagram::{Point, Rect};
use deltahat_engine::{Move, StateId};

use crate::{Block, Board, Picture};

/// A machine with more states is seen through a window of this size.
const MOST_FITTED: usize = 64;
const WINDOW: Point = Point { x: 900.0, y: 640.0 };
/// Fitted to any screen, a drawing this wide or tall has letters of a few pixels.
const ILLEGIBLE: f64 = 8000.0;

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
    /// Where a machine is redrawn at each step, all its drawings: the stage has room for each.
    pub series: Rc<[Rc<Picture>]>,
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
            series: Rc::default(),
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

    /// Takes out `states`, which are in order, with their arrows.
    pub fn hide(&mut self, states: &[StateId]) {
        self.mark(states.iter().copied(), |look| look.hidden = true);
        for (arrow, items) in self.picture.arrows().iter().zip(&mut self.arrows) {
            if [arrow.from, arrow.to].iter().any(|end| states.binary_search(end).is_ok()) {
                items.fill(ItemLook::Hidden);
            }
        }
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

    /// Lights one of the document's [effects](deltahat_formats::Document::effects), by its index.
    pub fn light_effect(&mut self, index: usize) {
        self.set_effect(index, ItemLook::Lit);
    }

    /// Gives `look` to the effect with this index.
    pub fn set_effect(&mut self, index: usize, look: ItemLook) {
        let effects = &self.picture.document().effects;
        let m = effects[index].0;
        if let Some((edge, first)) = self.picture.locate(m) {
            self.arrows[edge][first + index - effects.partition_point(|(other, _)| *other < m)] = look;
        }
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
        let drawn = self
            .series
            .iter()
            .fold(self.picture.scene().bounds, |all, other| all.union(other.scene().bounds));
        Rect::around(drawn.center(), drawn.width().max(self.room.x), drawn.height().max(self.room.y))
    }

    /// Whether it has too many states to be read whole, or to be animated.
    pub fn is_large(&self) -> bool {
        self.states.len() > MOST_FITTED
    }

    /// Where text may be read, if anywhere. A browser lays out all other text in vain at each step.
    pub fn legible(&self) -> Option<Rect> {
        let window = self.window();
        // The box that holds the window may be wider or taller.
        (!self.is_large() || window.width().max(window.height()) < ILLEGIBLE)
            .then(|| window.inflate(WINDOW.x))
    }

    /// The part to show on a screen. Fitted whole, a large machine is a smudge, so this follows the
    /// state that the step is about.
    pub fn window(&self) -> Rect {
        let whole = self.bounds();
        let only = |is_lit: fn(&StateLook) -> bool| {
            let mut lit = (0..self.states.len()).filter(|&node| is_lit(&self.states[node]));
            lit.next().filter(|_| lit.next().is_none())
        };
        let follows = self.is_large() && self.board.is_none();
        match only(|look| look.reached).or_else(|| only(|look| look.active)).filter(|_| follows) {
            Some(node) => {
                let (width, height) = (whole.width().min(WINDOW.x), whole.height().min(WINDOW.y));
                let inside =
                    |at: f64, min: f64, max: f64, size: f64| at.max(min + size / 2.0).min(max - size / 2.0);
                let Point { x, y } = self.picture.scene().states[node].center;
                let center = Point::new(
                    inside(x, whole.min.x, whole.max.x, width),
                    inside(y, whole.min.y, whole.max.y, height),
                );
                Rect::around(center, width, height)
            }
            None => whole,
        }
    }
}
