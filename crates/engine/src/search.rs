//! Breadth-first search by the length of words, which finds shortest witnesses.

use crate::{Move, Nfa, StateId, SymbolId};

/// The states that can be reached, sorted by the fewest symbols that it takes.
#[derive(Clone, Debug)]
pub struct Search {
    /// Layer k holds the states first reached by k symbols, in order of discovery. Only layer 0 can be empty.
    pub layers: Vec<Vec<StateId>>,
    /// For each state found, its layer and the move that found it.
    found: Vec<Option<(usize, Option<Move>)>>,
}

impl Search {
    /// The search from the start states.
    pub fn forward(nfa: &Nfa) -> Self {
        Self::from_states(nfa, nfa.starts())
    }

    /// The search from `origins`, which must be distinct.
    pub fn from_states(nfa: &Nfa, origins: &[StateId]) -> Self {
        let mut search = Self { layers: Vec::new(), found: vec![None; nfa.state_count()] };
        let mut layer = origins.to_vec();
        origins.iter().for_each(|q| search.found[q.index()] = Some((0, None)));
        loop {
            // An ε move costs no symbol, so what it finds joins the same layer.
            let mut explored = 0;
            while let Some(&state) = layer.get(explored) {
                let moves = nfa.moves_from(state).iter().take_while(|m| m.read.is_none());
                layer.extend(moves.filter_map(|&m| search.follow(m)));
                explored += 1;
            }
            let moves: Vec<Move> = layer.iter().flat_map(|&q| nfa.moves_from(q)).copied().collect();
            search.layers.push(layer);
            layer = moves.into_iter().filter_map(|m| search.follow(m)).collect();
            if layer.is_empty() {
                return search;
            }
        }
    }

    /// The target of `m`, if it is new.
    fn follow(&mut self, m: Move) -> Option<StateId> {
        let found = &mut self.found[m.to.index()];
        found.is_none().then(|| {
            *found = Some((self.layers.len(), Some(m)));
            m.to
        })
    }

    /// The states found, nearest first.
    pub fn states(&self) -> impl Iterator<Item = StateId> + '_ {
        self.layers.iter().flatten().copied()
    }

    /// The fewest symbols that lead to `state`; `None` if no word does.
    pub fn distance(&self, state: StateId) -> Option<usize> {
        self.found[state.index()].map(|(layer, _)| layer)
    }

    /// The move that found `state`; `None` for an origin or a state never found.
    pub fn entered_by(&self, state: StateId) -> Option<Move> {
        self.found[state.index()]?.1
    }

    /// A path to `state` with the fewest symbols. In a DFA its word is the first in alphabet order.
    pub fn path_to(&self, state: StateId) -> Vec<Move> {
        let mut path: Vec<_> =
            std::iter::successors(self.entered_by(state), |m| self.entered_by(m.from)).collect();
        path.reverse();
        path
    }
}

/// The symbols read along `path`.
pub fn word_of(path: &[Move]) -> Vec<SymbolId> {
    path.iter().filter_map(|m| m.read).collect()
}

impl Nfa {
    /// For each state, whether it lies on a path from a start state to a final state.
    pub fn useful(&self) -> Vec<bool> {
        self.reachable().into_iter().zip(self.live()).map(|(reached, live)| reached && live).collect()
    }
}
