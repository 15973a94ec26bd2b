//! Interned sets of states.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use crate::StateId;

/// Sorted sets laid end to end, numbered in the order of their arrival.
#[derive(Clone, Debug)]
pub(crate) struct SetList {
    members: Vec<StateId>,
    /// Set `i` is `members[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<u32>,
}

impl SetList {
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn member_count(&self) -> usize {
        self.members.len()
    }

    #[inline]
    pub fn get(&self, id: StateId) -> &[StateId] {
        &self.members[self.bounds[id.index()] as usize..self.bounds[id.index() + 1] as usize]
    }
}

/// A [`SetList`] that can find a set again.
pub(crate) struct SetTable {
    pub sets: SetList,
    /// Each id with its hash, so that growing the index never revisits the sets.
    index: HashTable<(StateId, u32)>,
    hasher: DefaultHashBuilder,
}

impl SetTable {
    pub fn new() -> Self {
        let sets = SetList { members: Vec::new(), bounds: vec![0] };
        Self { sets, index: HashTable::new(), hasher: DefaultHashBuilder::default() }
    }

    /// The id of the sorted `set`, and whether it is new.
    #[inline]
    pub fn intern(&mut self, set: &[StateId]) -> (StateId, bool) {
        // The table takes its tag from the high bits and its bucket from the low ones.
        let widen = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let hash = self.hasher.hash_one(set) as u32;
        let found = self.index.find(widen(hash), |&(id, other)| other == hash && self.sets.get(id) == set);
        if let Some(&(id, _)) = found {
            return (id, false);
        }
        let id = StateId::new(self.sets.len());
        self.sets.members.extend_from_slice(set);
        self.sets.bounds.push(self.sets.members.len() as u32);
        self.index.insert_unique(widen(hash), (id, hash), |&(_, hash)| widen(hash));
        (id, true)
    }
}
