//! Minimization by table filling: marking the pairs of states that some word tells apart.

use crate::{Dfa, Quotient, StateId, SymbolId, Unreachable};

/// Why a pair of states is marked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark {
    /// The pass that marked it, which is also the length of the shortest word that tells it apart.
    pub pass: usize,
    /// The first symbol that takes it to a pair marked earlier; `None` if just one of the two is final.
    pub symbol: Option<SymbolId>,
}

/// The filled table.
#[derive(Clone, Debug)]
pub struct Triangle {
    /// The states compared, in order.
    pub states: Vec<StateId>,
    /// How many passes were made. The last marks nothing, or leaves no pair blank.
    pub passes: usize,
    /// The DFA in which each group of unmarked pairs is one state.
    pub quotient: Quotient,
    marks: Vec<Option<Mark>>,
}

fn cell(p: StateId, q: StateId) -> usize {
    let (column, row) = (p.min(q).index(), p.max(q).index());
    row * (row + 1) / 2 + column
}

fn pairs(states: &[StateId]) -> impl Iterator<Item = (StateId, StateId)> + '_ {
    states.iter().enumerate().flat_map(|(column, &p)| states[column + 1..].iter().map(move |&q| (p, q)))
}

impl Triangle {
    /// Fills the table of `dfa`. A pass looks only at the marks of earlier passes, as on paper.
    /// Memory is quadratic in the states, so this is for lessons; [`minimize`](crate::minimize) is for answers.
    pub fn fill(dfa: &Dfa, unreachable: Unreachable) -> Self {
        let found = dfa.states_in_play(unreachable);
        let mut states = found.clone();
        states.sort_unstable();
        let mut marks = vec![None; dfa.state_count() * (dfa.state_count() + 1) / 2];
        let (apart, mut open): (Vec<_>, Vec<_>) =
            pairs(&states).partition(|&(p, q)| dfa.is_final(p) != dfa.is_final(q));
        apart.into_iter().for_each(|(p, q)| marks[cell(p, q)] = Some(Mark { pass: 0, symbol: None }));

        let (mut pass, mut open_before) = (0, usize::MAX);
        while !open.is_empty() && open.len() < open_before {
            (pass, open_before) = (pass + 1, open.len());
            open.retain(|&(p, q)| {
                let leads_to_mark = |&a: &SymbolId| {
                    marks[cell(dfa.next(p, a), dfa.next(q, a))].is_some_and(|mark| mark.pass < pass)
                };
                let symbol = SymbolId::all(dfa.symbol_count()).find(leads_to_mark);
                marks[cell(p, q)] = symbol.map(|_| Mark { pass, symbol });
                symbol.is_none()
            });
        }
        let group = |q| states.iter().position(|&p| marks[cell(p, q)].is_none()).unwrap_or_default();
        let quotient = Quotient::new(dfa, found, states.len(), group);
        Self { states, passes: pass, quotient, marks }
    }

    /// Every pair, column by column.
    pub fn pairs(&self) -> impl Iterator<Item = (StateId, StateId)> + '_ {
        pairs(&self.states)
    }

    /// The mark of a pair, in either order; `None` if the two are equivalent.
    pub fn mark(&self, p: StateId, q: StateId) -> Option<Mark> {
        self.marks[cell(p, q)]
    }

    /// The first of the shortest words that tell a marked pair apart.
    pub fn word(&self, dfa: &Dfa, mut p: StateId, mut q: StateId) -> Vec<SymbolId> {
        let mut word = Vec::new();
        while let Some(symbol) = self.mark(p, q).and_then(|mark| mark.symbol) {
            word.push(symbol);
            (p, q) = (dfa.next(p, symbol), dfa.next(q, symbol));
        }
        word
    }
}
