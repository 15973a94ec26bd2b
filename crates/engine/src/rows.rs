//! Interned rows of numbers, for searches whose configurations all have one size.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

/// Distinct rows of one width, numbered in the order of their arrival.
pub(crate) struct Rows {
    width: usize,
    numbers: Vec<u32>,
    /// Each row's number with its hash, so that growing the index never revisits the rows.
    index: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
}

impl Rows {
    pub fn new(width: usize) -> Self {
        Self { width, numbers: Vec::new(), index: HashTable::new(), hasher: DefaultHashBuilder::default() }
    }

    #[inline]
    pub fn get(&self, id: u32) -> &[u32] {
        &self.numbers[id as usize * self.width..][..self.width]
    }

    /// The number of `row`, and whether it is new.
    pub fn intern(&mut self, row: &[u32]) -> (u32, bool) {
        // The table takes its tag from the high bits and its bucket from the low ones.
        let widen = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let hash = self.hasher.hash_one(row) as u32;
        if let Some(&(id, _)) =
            self.index.find(widen(hash), |&(id, other)| other == hash && self.get(id) == row)
        {
            return (id, false);
        }
        let id = self.index.len() as u32;
        self.numbers.extend_from_slice(row);
        self.index.insert_unique(widen(hash), (id, hash), |&(_, hash)| widen(hash));
        (id, true)
    }
}
