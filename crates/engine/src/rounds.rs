//! Minimization as it is taught: the partitions Π0, Π1, … by k-equivalence.

use crate::{Dfa, Observer, Quotient, StateId, SymbolId, Unreachable};

/// One event in the refinement. A round judges states by the partition reported last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RoundStep {
    /// The next partition is complete. Π0 has the final states first; later ones keep the
    /// parts of a block where the block stood.
    Partition(Vec<Vec<StateId>>),
    /// `symbol` sends some states that were still together to different blocks.
    Split {
        /// The symbol that tells them apart.
        symbol: SymbolId,
        /// The states, grouped by where they go; two groups or more.
        parts: Vec<Part>,
    },
    /// No symbol splits this block of two or more states in this round.
    Kept(Vec<StateId>),
}

/// One side of a split.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    /// Its states, in order.
    pub states: Vec<StateId>,
    /// The place in the last partition of the block that they move to.
    pub target: usize,
}

/// The minimal complete DFA for the language of `dfa`, by refining a partition of its reachable
/// states up to and including the first round that changes nothing.
pub fn minimize_by_rounds(dfa: &Dfa, observer: &mut impl Observer<RoundStep>) -> Quotient {
    minimize_by_rounds_with(dfa, Unreachable::Drop, observer)
}

/// [`minimize_by_rounds`], with a choice about the unreachable states.
pub fn minimize_by_rounds_with(
    dfa: &Dfa,
    unreachable: Unreachable,
    observer: &mut impl Observer<RoundStep>,
) -> Quotient {
    let found = dfa.states_in_play(unreachable);
    let mut states = found.clone();
    states.sort_unstable();
    let (finals, others): (Vec<_>, Vec<_>) = states.into_iter().partition(|&q| dfa.is_final(q));
    let mut blocks: Vec<_> = [finals, others].into_iter().filter(|block| !block.is_empty()).collect();
    observer.observe(RoundStep::Partition(blocks.clone()));

    let mut block_of = vec![0; dfa.state_count()];
    loop {
        for (index, block) in blocks.iter().enumerate() {
            for state in block {
                block_of[state.index()] = index;
            }
        }
        let refined: Vec<_> =
            blocks.iter().flat_map(|block| refine(dfa, block, &block_of, observer)).collect();
        observer.observe(RoundStep::Partition(refined.clone()));
        if refined.len() == blocks.len() {
            return Quotient::new(dfa, found, blocks.len(), |state| block_of[state.index()]);
        }
        blocks = refined;
    }
}

/// Splits `block` by one symbol after another, so that every split has a single reason.
fn refine(
    dfa: &Dfa,
    block: &[StateId],
    block_of: &[usize],
    observer: &mut impl Observer<RoundStep>,
) -> Vec<Vec<StateId>> {
    let mut groups = vec![block.to_vec()];
    if block.len() == 1 {
        return groups;
    }
    for symbol in SymbolId::all(dfa.symbol_count()) {
        for group in std::mem::take(&mut groups) {
            let parts = group_by_target(&group, |state| block_of[dfa.next(state, symbol).index()]);
            groups.extend(parts.iter().map(|part| part.states.clone()));
            if parts.len() > 1 {
                observer.observe(RoundStep::Split { symbol, parts });
            }
        }
    }
    if groups.len() == 1 {
        observer.observe(RoundStep::Kept(block.to_vec()));
    }
    groups
}

fn group_by_target(states: &[StateId], target_of: impl Fn(StateId) -> usize) -> Vec<Part> {
    let mut parts: Vec<Part> = Vec::new();
    for &state in states {
        let target = target_of(state);
        match parts.iter_mut().find(|part| part.target == target) {
            Some(part) => part.states.push(state),
            None => parts.push(Part { states: vec![state], target }),
        }
    }
    parts
}
