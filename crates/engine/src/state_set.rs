//! A reusable set of states.

use crate::StateId;

/// A set that remembers arrival order and clears without touching the states it never held.
#[derive(Clone, Debug)]
pub struct StateSet {
    members: Vec<StateId>,
    present: Vec<bool>,
}

impl StateSet {
    /// An empty set over a machine of `state_count` states.
    pub fn new(state_count: usize) -> Self {
        Self { members: Vec::new(), present: vec![false; state_count] }
    }

    /// Adds `state`, and says whether it was new.
    #[inline]
    pub fn insert(&mut self, state: StateId) -> bool {
        let new = !std::mem::replace(&mut self.present[state.index()], true);
        if new {
            self.members.push(state);
        }
        new
    }

    /// Whether `state` is a member.
    pub fn contains(&self, state: StateId) -> bool {
        self.present[state.index()]
    }

    /// The members, in order of arrival or as last sorted.
    pub fn members(&self) -> &[StateId] {
        &self.members
    }

    /// Puts the members in the order of the machine's states.
    pub fn sort(&mut self) {
        self.members.sort_unstable();
    }

    /// Removes every member.
    pub fn clear(&mut self) {
        for state in self.members.drain(..) {
            self.present[state.index()] = false;
        }
    }
}

impl Extend<StateId> for StateSet {
    #[inline]
    fn extend<I: IntoIterator<Item = StateId>>(&mut self, states: I) {
        for state in states {
            self.insert(state);
        }
    }
}
