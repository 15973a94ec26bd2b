//! Sets of a small NFA's states, as a fixed number of words with a bit for each state.
//!
//! The row of a union is the union of the rows. So the states are cut into groups, the row of every
//! subset of a group is worked out beforehand, and a set's row takes one lookup for each group.

use super::{Rows, Table};
use crate::key_table::KeyTable;
use crate::{Nfa, OverLimit, StateId, StateSet, close_under_epsilon};

const MOST_STATES: usize = 512;
/// Keeps the prepared rows within a processor's cache.
const MOST_PREPARED_WORDS: usize = 1 << 19;

pub(super) struct Narrow {
    /// The words in a set.
    width: usize,
    /// The words in a row, which is a set for each symbol.
    row_length: usize,
    /// The states in a group. It divides 64.
    group_size: usize,
    /// For each group and each subset of it, the row, closed under ε moves.
    prepared: Vec<u64>,
    finals: Vec<u64>,
    /// The rows being filled.
    batch: Vec<u64>,
}

impl Narrow {
    /// Prepares the rows and finds the start set; `None` if `nfa` is too large for that.
    pub fn begin(nfa: &Nfa) -> Option<(Self, KeyTable)> {
        let states = Some(nfa.state_count()).filter(|&count| count <= MOST_STATES)?;
        let width = states.div_ceil(64).max(1);
        let row_length = nfa.symbol_count().checked_mul(width)?;
        let words = |size: usize| (states.div_ceil(size) << size).saturating_mul(row_length);
        let group_size = [8, 4, 2].into_iter().find(|&size| words(size) <= MOST_PREPARED_WORDS)?;

        let mut reached = StateSet::new(states);
        let mut closure = |states: &[StateId]| {
            reached.clear();
            reached.extend(states.iter().copied());
            close_under_epsilon(nfa, &mut reached, &mut ());
            bits(reached.members().iter().copied(), width)
        };
        let closures: Vec<_> = StateId::all(states).map(|q| closure(&[q])).collect();
        let mut prepared = vec![0; words(group_size)];
        for q in StateId::all(states) {
            let (group, bit) = (q.index() / group_size, 1 << (q.index() % group_size));
            // The subsets whose last member is q are those before them, with q added.
            let rows = &mut prepared[(group << group_size) * row_length..][..2 * bit * row_length];
            let (without, with) = rows.split_at_mut(bit * row_length);
            for m in nfa.moves_from(q) {
                if let Some(symbol) = m.read {
                    unite(&mut with[symbol.index() * width..], &closures[m.to.index()]);
                }
            }
            for subset in 1..bit {
                with.copy_within(..row_length, subset * row_length);
            }
            unite(with, without);
        }
        let mut known = KeyTable::new(Some(width), 0);
        known.intern(&closure(nfa.starts()));
        let finals = bits(StateId::all(states).filter(|&q| nfa.is_final(q)), width);
        Some((Self { width, row_length, group_size, prepared, finals, batch: Vec::new() }, known))
    }
}

impl Rows for Narrow {
    fn fill(&mut self, table: &mut Table) -> Result<(), OverLimit> {
        let Self { width, row_length, group_size, .. } = *self;
        let (sets, first) = (&table.known.keys, table.finals.len());
        let count = (sets.len() - first).min((KeyTable::BATCH * width).div_ceil(row_length.max(1)));
        self.batch.clear();
        self.batch.resize(count * row_length, 0);
        let mut lookups = 0;
        for offset in 0..count {
            let (set, row) = (sets.get(first + offset), &mut self.batch[offset * row_length..][..row_length]);
            table.finals.push(set.iter().zip(&self.finals).any(|(word, finals)| word & finals != 0));
            for (index, &word) in set.iter().enumerate() {
                let (mut rest, mut group) = (word, index * (64 >> group_size.trailing_zeros()));
                while rest != 0 {
                    let subset = rest as usize & ((1 << group_size) - 1);
                    unite(row, &self.prepared[(group << group_size | subset) * row_length..][..row_length]);
                    (rest, group, lookups) = (rest >> group_size, group + 1, lookups + 1);
                }
            }
        }
        // Words are united several at a time.
        table.work += lookups * row_length.div_ceil(8) as u64;
        table.known.intern_all(&self.batch, width, &mut table.cells);
        table.check()
    }
}

pub(super) fn bits(states: impl Iterator<Item = StateId>, width: usize) -> Vec<u64> {
    let mut words = vec![0; width];
    states.for_each(|q| words[q.index() / 64] |= 1 << (q.index() % 64));
    words
}

#[inline]
fn unite(words: &mut [u64], others: &[u64]) {
    words.iter_mut().zip(others).for_each(|(word, other)| *word |= other);
}
