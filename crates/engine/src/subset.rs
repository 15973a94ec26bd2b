//! The subset construction.
//!
//! Lessons and answers share it. Sets are bits, held in one of two ways by the size of the NFA:
//! [`narrow`] or [`wide`]. The result is the same either way.

mod first_rows;
mod narrow;
mod wide;

use std::cell::OnceCell;

use crate::key_table::{KeyTable, Keys};
use crate::{Dfa, Limit, Nfa, Observer, OverLimit, StateId, SymbolId};
pub use first_rows::FirstRows;
use narrow::Narrow;
use wide::Wide;

/// One cell of the DFA's table. The ids are states of the DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SubsetStep {
    /// The row.
    pub from: StateId,
    /// The column.
    pub symbol: SymbolId,
    /// The set written in the cell.
    pub to: StateId,
    /// Whether that set is met here for the first time.
    pub new: bool,
}

/// A DFA whose states are sets of an NFA's states.
#[derive(Clone, Debug)]
pub struct Subsets {
    /// The DFA. Its states are the first rows, then the others in order of discovery.
    pub dfa: Dfa,
    /// How many rows there were before any cell was filled.
    pub first_rows: usize,
    sets: Keys,
    /// The sets that have been asked for as lists.
    listed: OnceCell<Vec<OnceCell<Vec<StateId>>>>,
}

impl Subsets {
    /// The NFA states, in order, that the DFA's `state` stands for.
    ///
    /// The list is kept. To go through all the sets of a large result, use [`members`](Self::members).
    pub fn set(&self, state: StateId) -> &[StateId] {
        let listed = self.listed.get_or_init(|| vec![OnceCell::new(); self.sets.len()]);
        listed[state.index()].get_or_init(|| self.members(state).collect())
    }

    /// The same states as [`set`](Self::set), one by one.
    pub fn members(&self, state: StateId) -> impl Iterator<Item = StateId> + '_ {
        let is_narrow = self.sets.width().is_some();
        self.sets.get(state.index()).iter().enumerate().flat_map(move |(index, &word)| {
            let (first, bits) = if is_narrow { (64 * index, word) } else { wide::unpack(word) };
            ones(bits).map(move |bit| StateId::new(first + bit))
        })
    }
}

/// The complete DFA for the language of `nfa`. The empty set is a state if it is reached.
///
/// Cells are filled and reported row by row, with the symbols in alphabet order.
pub fn subset_construction(
    nfa: &Nfa,
    limit: Limit,
    observer: &mut impl Observer<SubsetStep>,
) -> Result<Subsets, OverLimit> {
    subset_table(nfa, FirstRows::Start, limit, observer)
}

/// [`subset_construction`], beginning with other rows. Those that cannot be reached are kept.
pub fn subset_table(
    nfa: &Nfa,
    first: FirstRows,
    limit: Limit,
    observer: &mut impl Observer<SubsetStep>,
) -> Result<Subsets, OverLimit> {
    let (mut rows, start_set) = begin(nfa);
    let mut known = first.keys(nfa, start_set.keys.width(), limit)?;
    let start = known.intern(start_set.keys.get(0));
    let (symbol_count, first_rows) = (nfa.symbol_count(), known.keys.len());
    let mut table = Table { known, cells: Vec::new(), finals: Vec::new(), work: 0, limit };
    let mut newest = StateId::new(first_rows - 1);
    while table.finals.len() < table.known.keys.len() {
        let first = table.finals.len();
        rows.fill(&mut table)?;
        for from in (first..table.finals.len()).map(StateId::new) {
            for (symbol, &to) in SymbolId::all(symbol_count).zip(&table.cells[from.index() * symbol_count..])
            {
                observer.observe(SubsetStep { from, symbol, to, new: to > newest });
                newest = newest.max(to);
            }
        }
    }
    let dfa = Dfa { symbol_count, start, finals: table.finals, table: table.cells };
    Ok(Subsets { dfa, first_rows, sets: table.known.keys, listed: OnceCell::new() })
}

/// The table under way.
struct Table {
    /// The sets met so far. Each has a row, or is waiting for one.
    known: KeyTable,
    cells: Vec<StateId>,
    /// One entry for each row begun.
    finals: Vec<bool>,
    /// The effort so far, in units of one move followed.
    work: u64,
    limit: Limit,
}

impl Table {
    #[inline]
    fn check(&self) -> Result<(), OverLimit> {
        let sets = &self.known.keys;
        // A word is the size of two ids.
        self.limit.check(sets.len(), self.cells.len() + 2 * sets.word_count())?;
        self.limit.check_work(self.work)
    }
}

/// A way to hold sets and to follow their moves.
trait Rows {
    /// Fills the next row of `table`, and perhaps more.
    fn fill(&mut self, table: &mut Table) -> Result<(), OverLimit>;
}

/// The way that suits `nfa`, and its start set.
fn begin(nfa: &Nfa) -> (Box<dyn Rows>, KeyTable) {
    match Narrow::begin(nfa) {
        Some((rows, known)) => (Box::new(rows), known),
        None => {
            let (rows, known) = Wide::begin(nfa);
            (Box::new(rows), known)
        }
    }
}

/// The places of the bits that are set, lowest first.
#[inline]
fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Move;

    #[test]
    fn both_ways_count_their_work_against_the_limit() {
        for states in [1, 1000] {
            let start = StateId::new(0);
            let moves = vec![Move { from: start, read: Some(SymbolId::new(0)), to: start }];
            let (mut rows, known) = begin(&Nfa::new(1, vec![start], vec![false; states], moves));
            let (limit, work) = (Limit::states(2_000_000), 800_000_000);
            let mut table = Table { known, cells: Vec::new(), finals: Vec::new(), work, limit };
            assert_eq!(rows.fill(&mut table), Err(OverLimit::Work(800_000_000)));
        }
    }
}
