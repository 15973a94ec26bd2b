//! Merging each block of a partition into one state.

use crate::{Dfa, StateId, StateSet};

/// What minimization does with the states that no word leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unreachable {
    /// Leave them out, which makes the result minimal.
    Drop,
    /// Sort them into blocks like the others, as paper answers often do.
    Keep,
}

impl Dfa {
    /// The reachable states, breadth first, and then the others if they are kept.
    pub(crate) fn states_in_play(&self, unreachable: Unreachable) -> Vec<StateId> {
        if unreachable == Unreachable::Drop {
            return self.reachable();
        }
        let mut states = StateSet::new(self.state_count());
        states.extend(self.reachable().into_iter().chain(StateId::all(self.state_count())));
        states.members().to_vec()
    }
}

/// A DFA whose states are blocks of another's states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quotient {
    /// The merged DFA. Its states are in order of discovery, so the start is the first.
    pub dfa: Dfa,
    /// For each given state, the state that it became; `None` if it was dropped.
    pub merged_into: Vec<Option<StateId>>,
}

impl Quotient {
    /// Merges the [`states`](Dfa::states_in_play) of `dfa` by `block_of`, which must respect δ and F.
    pub(crate) fn new(
        dfa: &Dfa,
        states: Vec<StateId>,
        block_count: usize,
        block_of: impl Fn(StateId) -> usize,
    ) -> Self {
        const UNMET: StateId = StateId(u32::MAX);
        let mut state_of_block = vec![UNMET; block_count];
        let mut merged_into = vec![None; dfa.state_count()];
        let mut representatives = Vec::with_capacity(block_count);
        // Breadth-first order of the states is also breadth-first order of their blocks.
        for state in states {
            let merged = &mut state_of_block[block_of(state)];
            if *merged == UNMET {
                *merged = StateId::new(representatives.len());
                representatives.push(state);
            }
            merged_into[state.index()] = Some(*merged);
        }
        drop(state_of_block);
        let mut table = Vec::with_capacity(representatives.len() * dfa.symbol_count);
        for &state in &representatives {
            table.extend(dfa.row(state).iter().filter_map(|to| merged_into[to.index()]));
        }
        let finals = representatives.iter().map(|&q| dfa.is_final(q)).collect();
        let dfa = Dfa { symbol_count: dfa.symbol_count, start: StateId::new(0), finals, table };
        Self { dfa, merged_into }
    }

    /// For each merged state, the given states in it, in order.
    pub fn blocks(&self) -> Vec<Vec<StateId>> {
        let mut blocks = vec![Vec::new(); self.dfa.state_count()];
        for (state, block) in StateId::all(self.merged_into.len()).zip(&self.merged_into) {
            if let Some(block) = block {
                blocks[block.index()].push(state);
            }
        }
        blocks
    }
}
