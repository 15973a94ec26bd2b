//! The ε-closure.

use crate::{Nfa, Observer, StateId, StateSet};

/// One ε move followed in the search for a closure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClosureStep {
    /// The state left.
    pub from: StateId,
    /// The state entered.
    pub to: StateId,
    /// Whether it joined the closure by this move.
    pub new: bool,
}

/// Grows `states` to all that they reach without reading a symbol.
///
/// Each ε move out of the closure is reported once, breadth first.
#[inline]
pub fn close_under_epsilon(nfa: &Nfa, states: &mut StateSet, observer: &mut impl Observer<ClosureStep>) {
    if !nfa.has_epsilon() {
        return;
    }
    // The set keeps arrival order, so it is its own queue.
    let mut explored = 0;
    while let Some(&from) = states.members().get(explored) {
        for to in nfa.targets(from, None) {
            observer.observe(ClosureStep { from, to, new: states.insert(to) });
        }
        explored += 1;
    }
}
