//! Merging each block of a partition into one state.

use crate::{Dfa, StateId};

/// A DFA whose states are blocks of another's states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quotient {
    /// The merged DFA. Its states are in order of discovery, so the start is the first.
    pub dfa: Dfa,
    /// For each given state, the state that it became; `None` if it was unreachable.
    pub merged_into: Vec<Option<StateId>>,
}

impl Quotient {
    /// Merges the reachable states of `dfa` by `block_of`, which must respect δ and F.
    pub(crate) fn new(dfa: &Dfa, block_count: usize, block_of: impl Fn(StateId) -> usize) -> Self {
        const UNMET: StateId = StateId(u32::MAX);
        let mut state_of_block = vec![UNMET; block_count];
        let mut merged_into = vec![None; dfa.state_count()];
        let mut representatives = Vec::with_capacity(block_count);
        // Breadth-first order of the states is also breadth-first order of their blocks.
        for state in dfa.reachable() {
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
