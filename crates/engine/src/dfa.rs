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
        let mut seen = crate::StateSet::new(self.state_count());
        seen.insert(self.start);
        let mut explored = 0;
        while let Some(&state) = seen.members().get(explored) {
            seen.extend(self.row(state).iter().copied());
            explored += 1;
        }
        seen.members().to_vec()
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
