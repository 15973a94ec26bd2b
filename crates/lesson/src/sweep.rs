//! A breadth-first search shown a layer at a time, for the lessons that rest on reachability.

use deltahat_engine::{Move, Nfa, Search, StateId, SymbolId, word_of};

use crate::prose::agree;
use crate::reach::{in_order, pick_states};
use crate::{Cell, Prose, Question, Stage, Terms, count};

/// How many symbols of a word fit in a table's cell.
pub(crate) const WORD_IN_CELL: usize = 10;

/// A search from the start states along the arrows, or from the final states against them.
pub(crate) struct Sweep {
    pub search: Search,
    is_backward: bool,
}

impl Sweep {
    pub fn forward(nfa: &Nfa) -> Self {
        Self { search: Search::forward(nfa), is_backward: false }
    }

    pub fn backward(nfa: &Nfa) -> Self {
        Self { search: Search::forward(&nfa.reversed()), is_backward: true }
    }

    /// Whether `state` is found in `layer` or before.
    pub fn has_found(&self, state: StateId, layer: usize) -> bool {
        self.search.distance(state).is_some_and(|distance| distance <= layer)
    }

    /// The states first found in `layer`, in order.
    pub fn layer(&self, layer: usize) -> Vec<StateId> {
        in_order(self.search.layers[layer].iter().copied())
    }

    /// The move that found `state`, as the machine has it.
    fn finder(&self, state: StateId) -> Option<Move> {
        let m = self.search.entered_by(state)?;
        Some(if self.is_backward { Move { from: m.to, to: m.from, ..m } } else { m })
    }

    /// A shortest word that leads to `state`, or from it to a final state.
    pub fn word(&self, state: StateId) -> Vec<SymbolId> {
        let mut word = word_of(&self.search.path_to(state));
        if self.is_backward {
            word.reverse();
        }
        word
    }

    /// The word of `state` in a table, once the search has got as far as `layer`.
    pub fn cell(&self, terms: Terms<'_>, state: StateId, layer: usize) -> Cell {
        if !self.has_found(state, layer) {
            return Cell::default();
        }
        let reached = self.search.distance(state) == Some(layer);
        Cell { reached, ..terms.clipped(&self.word(state), WORD_IN_CELL).into() }
    }

    /// Fades what has not been found by `layer`, and lights what it finds.
    pub fn show(&self, stage: &mut Stage, layer: usize) {
        let states = stage.picture.document().state_ids();
        stage.mark(states.filter(|&q| !self.has_found(q, layer)), |look| look.faded = true);
        stage.light(self.search.layers[layer].iter().filter_map(|&q| self.finder(q)));
        stage.reach(self.layer(layer));
    }

    /// What `layer` finds, and the moves that find it.
    pub fn words(&self, terms: Terms<'_>, layer: usize) -> (Prose, Vec<Prose>) {
        let states = self.layer(layer);
        let (list, number) = (terms.list(&states), states.len());
        let caption = match (self.is_backward, layer) {
            (false, 0) => prose!("Before any symbol, the machine can be in {}.", list),
            (false, _) => prose!(
                "Follow the arrows on: {} {} first reached after {}.",
                list,
                agree(number, "is", "are"),
                count(layer, "symbol")
            ),
            (true, 0) => prose!(
                "Now search backwards from the final states. {} {} with nothing more to read.",
                list,
                agree(number, "accepts", "accept")
            ),
            (true, _) => prose!(
                "Follow the arrows back: {} can reach a final state in {}.",
                list,
                count(layer, "symbol")
            ),
        };
        let moves = states.iter().filter_map(|&q| self.finder(q)).map(|m| terms.path(m.from, &[m]));
        (caption, Vec::from_iter(Some(Prose::join(moves, ",  ")).filter(|line| !line.is_empty())))
    }

    /// Picking the states that `layer` finds, among those that are `in_play`.
    pub fn question(
        &self,
        terms: Terms<'_>,
        layer: usize,
        in_play: &dyn Fn(StateId) -> bool,
    ) -> Option<Question> {
        let before = terms.set(&self.layer(layer.checked_sub(1)?));
        let left: Vec<_> =
            terms.document.state_ids().filter(|&q| in_play(q) && !self.has_found(q, layer - 1)).collect();
        let task =
            pick_states(terms, &left, &|q| match self.finder(q).filter(|_| self.has_found(q, layer)) {
                Some(m) => (true, prose!("there is the move {}", terms.path(m.from, &[m]))),
                None if self.is_backward => (false, prose!("no one symbol takes it to {}", before)),
                None => (false, prose!("no one symbol leads to it from {}", before)),
            })?;
        let (prompt, way) = if self.is_backward {
            (prose!("Pick the new states that are one symbol before {}.", before), "that enters")
        } else {
            (prose!("Pick the new states that are one symbol after {}.", before), "that leaves")
        };
        let hint =
            prose!("Look at each arrow {} those states. Any {} moves cost no symbol.", way, terms.epsilon());
        Some(Question { prompt, hint, task })
    }
}
