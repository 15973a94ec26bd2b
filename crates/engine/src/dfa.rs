//! Complete deterministic automata.

use crate::{Limit, Move, Nfa, OverLimit, StateId, SymbolId};

/// A DFA with a move for every state and symbol. Immutable once built.
///
/// A partial DFA is an [`Nfa`] that [is deterministic](Nfa::is_deterministic); [`Dfa::complete`]
/// gives it its dead state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    pub(crate) symbol_count: usize,
    pub(crate) start: StateId,
    pub(crate) finals: Vec<bool>,
    /// δ, a row for each state.
    pub(crate) table: Vec<StateId>,
}

impl Dfa {
    /// The same machine with its missing moves sent to a new, last, dead state. Other states keep
    /// their ids. `None` unless `nfa` is deterministic and has a start state.
    pub fn complete(nfa: &Nfa, limit: Limit) -> Result<Option<Self>, OverLimit> {
        let Some(&start) = nfa.starts().first().filter(|_| nfa.is_deterministic()) else {
            return Ok(None);
        };
        let (given, symbol_count) = (nfa.state_count(), nfa.symbol_count());
        let state_count = given + usize::from(nfa.moves().len() < given.saturating_mul(symbol_count));
        limit.check(state_count, state_count.saturating_mul(symbol_count))?;
        let mut table = vec![StateId::new(given); state_count * symbol_count];
        for m in nfa.moves() {
            if let Some(symbol) = m.read {
                table[m.from.index() * symbol_count + symbol.index()] = m.to;
            }
        }
        let finals = StateId::all(state_count).map(|q| q.index() < given && nfa.is_final(q)).collect();
        Ok(Some(Self { symbol_count, start, finals, table }))
    }

    /// |Q|.
    pub fn state_count(&self) -> usize {
        self.finals.len()
    }

    /// |Σ|.
    pub fn symbol_count(&self) -> usize {
        self.symbol_count
    }

    /// The start state.
    pub fn start(&self) -> StateId {
        self.start
    }

    /// Whether `state` is in F.
    #[inline]
    pub fn is_final(&self, state: StateId) -> bool {
        self.finals[state.index()]
    }

    /// δ(`state`, `symbol`).
    #[inline]
    pub fn next(&self, state: StateId, symbol: SymbolId) -> StateId {
        self.row(state)[symbol.index()]
    }

    /// The targets of `state`, in alphabet order.
    #[inline]
    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.table[state.index() * self.symbol_count..][..self.symbol_count]
    }

    /// All of δ, row by row.
    pub fn moves(&self) -> impl Iterator<Item = Move> + '_ {
        StateId::all(self.state_count()).flat_map(move |from| {
            SymbolId::all(self.symbol_count).map(move |a| Move {
                from,
                read: Some(a),
                to: self.next(from, a),
            })
        })
    }

    /// The states that some word leads to, breadth first from the start.
    pub fn reachable(&self) -> Vec<StateId> {
        self.search(|_| false)
    }

    /// The states met breadth first from the start, up to and including the first that is `wanted`.
    pub(crate) fn search(&self, wanted: impl Fn(StateId) -> bool) -> Vec<StateId> {
        let mut seen = vec![false; self.state_count()];
        seen[self.start.index()] = true;
        // Every target is written to the spare place and kept only if new, which saves a branch
        // that the processor could not predict.
        let mut order = vec![self.start; self.state_count() + 1];
        let (mut explored, mut met) = (0, 1);
        while explored < met && !wanted(order[explored]) {
            for &to in self.row(order[explored]) {
                order[met] = to;
                met += usize::from(!std::mem::replace(&mut seen[to.index()], true));
            }
            explored += 1;
        }
        order.truncate(met.min(explored + 1));
        order
    }

    /// Whether `state` is not final and every move from it leads back to it.
    pub fn is_trap(&self, state: StateId) -> bool {
        !self.is_final(state) && self.row(state).iter().all(|&to| to == state)
    }

    /// The DFA for the words that this one rejects.
    pub fn complement(&self) -> Self {
        Self { finals: self.finals.iter().map(|is_final| !is_final).collect(), ..self.clone() }
    }
}
