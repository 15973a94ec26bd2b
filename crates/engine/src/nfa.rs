//! Nondeterministic automata, with ε moves and any number of start states.

use crate::{StateId, SymbolId};

/// One entry of δ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Move {
    /// The state left.
    pub from: StateId,
    /// The symbol read, or `None` for ε.
    pub read: Option<SymbolId>,
    /// The state entered.
    pub to: StateId,
}

impl Move {
    /// Sorts `moves` and drops repeats.
    pub fn sort(moves: &mut Vec<Self>) {
        if !moves.is_sorted() {
            // States have few moves each, so dealing them out by state leaves little to compare.
            let mut next = vec![0_u32; moves.iter().map(|m| m.from.index() + 2).max().unwrap_or(0)];
            moves.iter().for_each(|m| next[m.from.index() + 1] += 1);
            (1..next.len()).for_each(|q| next[q] += next[q - 1]);
            for m in moves.clone() {
                moves[next[m.from.index()] as usize] = m;
                next[m.from.index()] += 1;
            }
            moves.chunk_by_mut(|a, b| a.from == b.from).for_each(<[Self]>::sort_unstable);
        }
        moves.dedup();
    }
}

/// An ε-NFA. Every DFA, partial or not, is also one. Immutable once built.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nfa {
    symbol_count: usize,
    starts: Vec<StateId>,
    finals: Vec<bool>,
    /// Sorted and without repeats, so a state's moves are one slice, ε first.
    moves: Vec<Move>,
    /// State `q` owns `moves[first_move[q]..first_move[q + 1]]`.
    first_move: Vec<u32>,
    has_epsilon: bool,
}

impl Nfa {
    /// The NFA with one state for each entry of `finals`.
    ///
    /// # Panics
    /// If an id is out of range. Readers make ids by interning, so input cannot cause that.
    pub fn new(
        symbol_count: usize,
        mut starts: Vec<StateId>,
        finals: Vec<bool>,
        mut moves: Vec<Move>,
    ) -> Self {
        let state_count = finals.len();
        starts.sort_unstable();
        starts.dedup();
        assert!(starts.iter().all(|q| q.index() < state_count), "unknown start state");
        Move::sort(&mut moves);
        let mut first_move = vec![0; state_count + 1];
        for m in &moves {
            assert!(m.to.index() < state_count, "unknown target");
            assert!(m.read.is_none_or(|a| a.index() < symbol_count), "unknown symbol");
            first_move[m.from.index() + 1] += 1;
        }
        for q in 0..state_count {
            first_move[q + 1] += first_move[q];
        }
        let has_epsilon = moves.iter().any(|m| m.read.is_none());
        Self { symbol_count, starts, finals, moves, first_move, has_epsilon }
    }

    /// |Q|.
    pub fn state_count(&self) -> usize {
        self.finals.len()
    }

    /// |Σ|.
    pub fn symbol_count(&self) -> usize {
        self.symbol_count
    }

    /// The start states, in order.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// Whether `state` is in F.
    pub fn is_final(&self, state: StateId) -> bool {
        self.finals[state.index()]
    }

    /// All of δ, by state, then symbol (ε first), then target.
    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// The moves out of `state`, by symbol (ε first), then target.
    #[inline]
    pub fn moves_from(&self, state: StateId) -> &[Move] {
        let q = state.index();
        &self.moves[self.first_move[q] as usize..self.first_move[q + 1] as usize]
    }

    /// δ(`state`, `read`), in order; `None` asks for the ε moves.
    #[inline]
    pub fn targets(&self, state: StateId, read: Option<SymbolId>) -> impl Iterator<Item = StateId> + '_ {
        let moves = self.moves_from(state);
        let first = moves.partition_point(|m| m.read < read);
        moves[first..].iter().take_while(move |m| m.read == read).map(|m| m.to)
    }

    /// Whether any move reads ε.
    pub fn has_epsilon(&self) -> bool {
        self.has_epsilon
    }

    /// Whether there is never a choice: at most one start state, no ε move, and at most one
    /// move for each state and symbol.
    pub fn is_deterministic(&self) -> bool {
        let forks = |pair: &[Move]| (pair[0].from, pair[0].read) == (pair[1].from, pair[1].read);
        self.starts.len() <= 1 && !self.has_epsilon && !self.moves.windows(2).any(forks)
    }

    /// For each state, whether some word leads to it from a start state.
    pub fn reachable(&self) -> Vec<bool> {
        search(self.state_count(), self.starts.clone(), |q| self.moves_from(q).iter().map(|m| m.to))
    }

    /// For each state, whether some word leads from it to a final state. The others are dead.
    pub fn live(&self) -> Vec<bool> {
        self.reversed().reachable()
    }

    /// The NFA with every arrow flipped and start and final states swapped.
    pub fn reversed(&self) -> Self {
        let mut finals = vec![false; self.state_count()];
        for q in &self.starts {
            finals[q.index()] = true;
        }
        let starts = StateId::all(self.state_count()).filter(|&q| self.is_final(q)).collect();
        let moves = self.moves.iter().map(|m| Move { from: m.to, read: m.read, to: m.from }).collect();
        Self::new(self.symbol_count, starts, finals, moves)
    }
}

/// Marks everything that `next` leads to from `pending`.
fn search<I: Iterator<Item = StateId>>(
    count: usize,
    mut pending: Vec<StateId>,
    next: impl Fn(StateId) -> I,
) -> Vec<bool> {
    let mut seen = vec![false; count];
    while let Some(q) = pending.pop() {
        if !std::mem::replace(&mut seen[q.index()], true) {
            pending.extend(next(q));
        }
    }
    seen
}
