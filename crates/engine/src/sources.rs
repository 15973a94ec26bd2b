//! The moves of a DFA, by their targets.

use crate::{Dfa, StateId};

/// δ backwards: for each target and symbol, those of some given states that move there.
pub(crate) struct Sources {
    states: Vec<StateId>,
    bounds: Vec<u32>,
}

impl Sources {
    pub fn new(dfa: &Dfa, given: &[StateId]) -> Self {
        let cells = |from| (0..).zip(dfa.row(from)).map(|(a, to)| to.index() * dfa.symbol_count + a);
        let mut bounds = vec![0_u32; dfa.table.len() + 1];
        for cell in given.iter().copied().flat_map(cells) {
            bounds[cell] += 1;
        }
        for cell in 0..dfa.table.len() {
            bounds[cell + 1] += bounds[cell];
        }
        // Each bound is now the end of its range, and filling backwards moves it to the start.
        let mut states = vec![dfa.start; given.len() * dfa.symbol_count];
        for &from in given {
            for cell in cells(from) {
                bounds[cell] -= 1;
                states[bounds[cell] as usize] = from;
            }
        }
        Self { states, bounds }
    }

    /// The sources of the cell `target × |Σ| + symbol`.
    #[inline]
    pub fn of_cell(&self, cell: usize) -> &[StateId] {
        &self.states[self.bounds[cell] as usize..self.bounds[cell + 1] as usize]
    }
}
