//! The subset construction, over the reachable sets only.

use crate::set_table::{SetList, SetTable};
use crate::{Dfa, Limit, Nfa, Observer, OverLimit, StateId, StateSet, SymbolId, close_under_epsilon};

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
    /// The DFA. Its states are in order of discovery, so the start is the first.
    pub dfa: Dfa,
    sets: SetList,
}

impl Subsets {
    /// The NFA states, in order, that the DFA's `state` stands for.
    pub fn set(&self, state: StateId) -> &[StateId] {
        self.sets.get(state)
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
    let mut known = SetTable::new();
    let mut reached = StateSet::new(nfa.state_count());
    let close_and_intern = |reached: &mut StateSet, known: &mut SetTable| {
        close_under_epsilon(nfa, reached, &mut ());
        reached.sort();
        let found = known.intern(reached.members());
        reached.clear();
        found
    };
    reached.extend(nfa.starts().iter().copied());
    let (start, _) = close_and_intern(&mut reached, &mut known);

    let (mut table, mut finals) = (Vec::new(), Vec::new());
    while finals.len() < known.sets.len() {
        let from = StateId::new(finals.len());
        finals.push(known.sets.get(from).iter().any(|&q| nfa.is_final(q)));
        for symbol in SymbolId::all(nfa.symbol_count()) {
            for &q in known.sets.get(from) {
                reached.extend(nfa.targets(q, Some(symbol)));
            }
            let (to, new) = close_and_intern(&mut reached, &mut known);
            table.push(to);
            limit.check(known.sets.len(), table.len() + known.sets.member_count())?;
            observer.observe(SubsetStep { from, symbol, to, new });
        }
    }
    Ok(Subsets { dfa: Dfa { symbol_count: nfa.symbol_count(), start, finals, table }, sets: known.sets })
}
