//! Sets of a large NFA's states, as a sorted list of pieces.
//!
//! A piece is a word: the number of a group of 32 states in its upper half, and a bit for each of them
//! in its lower. Only groups with a member are listed, so that a row costs what its own moves do,
//! however many states and symbols the NFA has.

use super::{Rows, Table, ones};
use crate::key_table::KeyTable;
use crate::{Move, Nfa, OverLimit, StateId};

const GROUP_SIZE: usize = 32;

fn piece(state: StateId) -> u64 {
    ((state.index() / GROUP_SIZE) as u64) << 32 | 1 << (state.index() % GROUP_SIZE)
}

#[inline]
fn group(piece: u64) -> usize {
    (piece >> 32) as usize
}

/// The pieces of a sorted set.
pub(super) fn pieces(set: &[StateId]) -> Vec<u64> {
    let groups = set.chunk_by(|&p, &q| group(piece(p)) == group(piece(q)));
    groups.map(|states| states.iter().fold(0, |all, &q| all | piece(q))).collect()
}

/// The first state of the piece's group, and the members' bits.
#[inline]
pub(super) fn unpack(piece: u64) -> (usize, u64) {
    (group(piece) * GROUP_SIZE, u64::from(piece as u32))
}

/// Some of an NFA's moves, with the targets gathered into pieces.
struct Targets {
    /// Each with the symbol read; 0 for ε.
    pieces: Vec<(u32, u64)>,
    /// State `q` owns `pieces[first[q]..first[q + 1]]`.
    first: Vec<u32>,
    /// For each group, the states that own any.
    owners: Vec<u32>,
}

impl Targets {
    fn new(nfa: &Nfa, of_epsilon: bool) -> Self {
        let (mut pieces, mut first) = (Vec::new(), vec![0]);
        let together = |a: &Move, b: &Move| (a.read, group(piece(a.to))) == (b.read, group(piece(b.to)));
        for q in StateId::all(nfa.state_count()) {
            let runs = nfa.moves_from(q).chunk_by(together).filter(|run| run[0].read.is_none() == of_epsilon);
            pieces.extend(runs.map(|run| {
                (run[0].read.map_or(0, |symbol| symbol.0), run.iter().fold(0, |all, m| all | piece(m.to)))
            }));
            first.push(pieces.len() as u32);
        }
        let owners = groups(nfa, |q| first[q.index()] < first[q.index() + 1]);
        Self { pieces, first, owners }
    }

    /// Visits the targets of every member of `piece`, and counts them.
    #[inline]
    fn visit(&self, piece: u64, mut visit: impl FnMut(usize, u64)) -> u64 {
        let ((first, bits), mut count) = (unpack(piece), 0);
        for q in ones(bits & u64::from(self.owners[group(piece)])).map(|bit| first + bit) {
            let targets = &self.pieces[self.first[q] as usize..self.first[q + 1] as usize];
            targets.iter().for_each(|&(symbol, piece)| visit(symbol as usize, piece));
            count += targets.len() as u64;
        }
        count
    }
}

/// For each group, the bits of its states that are `such`.
fn groups(nfa: &Nfa, such: impl Fn(StateId) -> bool) -> Vec<u32> {
    let mut groups = vec![0; nfa.state_count().div_ceil(GROUP_SIZE)];
    for piece in StateId::all(nfa.state_count()).filter(|&q| such(q)).map(piece) {
        groups[group(piece)] |= piece as u32;
    }
    groups
}

pub(super) struct Wide {
    on_symbols: Targets,
    on_epsilon: Targets,
    finals: Vec<u32>,
    /// For each symbol, the targets in the row being filled.
    columns: Vec<Vec<u64>>,
    /// For each group, the members of the set being gathered.
    gathered: Vec<u32>,
    set: Vec<u64>,
    /// The id of ∅, which fills most cells where the alphabet is large.
    empty: Option<StateId>,
}

impl Wide {
    /// Prepares the moves and finds the start set.
    pub fn begin(nfa: &Nfa) -> (Self, KeyTable) {
        let mut wide = Self {
            on_symbols: Targets::new(nfa, false),
            on_epsilon: Targets::new(nfa, true),
            finals: groups(nfa, |q| nfa.is_final(q)),
            columns: vec![Vec::new(); nfa.symbol_count()],
            gathered: groups(nfa, |_| false),
            set: Vec::new(),
            empty: None,
        };
        wide.gather(&mut nfa.starts().iter().map(|&q| piece(q)).collect());
        let mut known = KeyTable::new(None, 0);
        known.intern(&wide.set);
        (wide, known)
    }

    /// Empties `pending` into `self.set`, closes that under ε moves, and returns the work done.
    fn gather(&mut self, pending: &mut Vec<u64>) -> u64 {
        let mut work = 0;
        self.set.clear();
        while let Some(piece) = pending.pop() {
            let members = &mut self.gathered[group(piece)];
            if *members == 0 {
                self.set.push((group(piece) as u64) << 32);
            }
            let fresh = piece & !u64::from(*members);
            *members |= piece as u32;
            work += self.on_epsilon.visit(fresh, |_, target| pending.push(target));
        }
        if self.set.len() * 4 < self.gathered.len() {
            self.set.sort_unstable();
            work += self.set.len() as u64 * u64::from(self.set.len().max(1).ilog2());
        } else {
            // With so many groups in use, it is quicker to look through them all than to sort.
            self.set.clear();
            self.set
                .extend((0..).zip(&self.gathered).filter(|(_, bits)| **bits != 0).map(|(at, _)| at << 32));
        }
        for piece in &mut self.set {
            *piece |= u64::from(std::mem::take(&mut self.gathered[group(*piece)]));
        }
        work + self.set.len() as u64
    }
}

impl Rows for Wide {
    fn fill(&mut self, table: &mut Table) -> Result<(), OverLimit> {
        let mut columns = std::mem::take(&mut self.columns);
        let set = table.known.keys.get(table.finals.len());
        table.finals.push(set.iter().any(|&piece| piece as u32 & self.finals[group(piece)] != 0));
        for &piece in set {
            table.work += self.on_symbols.visit(piece, |symbol, target| columns[symbol].push(target));
        }
        for targets in &mut columns {
            if targets.is_empty() {
                table.cells.push(*self.empty.get_or_insert_with(|| table.known.intern(&[])));
            } else {
                table.work += self.gather(targets);
                table.cells.push(table.known.intern(&self.set));
                table.check()?;
            }
        }
        self.columns = columns;
        table.check()
    }
}
