//! Removing ε moves, on the same states.

use crate::{Limit, Move, Nfa, OverLimit, StateId, StateSet, SymbolId, close_under_epsilon};

/// Which states become final when ε moves are removed. Both keep the language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NewFinals {
    /// Every state whose ε-closure meets F.
    ByClosure,
    /// F, and each start state whose ε-closure meets F.
    StartOnly,
}

/// The NFA with δ′(p, a) = ε-closure(δ(ε-closure(p), a)).
pub fn remove_epsilon(nfa: &Nfa, rule: NewFinals, limit: Limit) -> Result<Nfa, OverLimit> {
    /// A move takes the room of this many table entries.
    const MOVE: usize = 4;
    let mut before = StateSet::new(nfa.state_count());
    let mut after = before.clone();
    let (mut moves, mut finals, mut entries) = (Vec::new(), Vec::new(), 0);
    let mut leaving: Vec<(SymbolId, StateId)> = Vec::new();
    for from in StateId::all(nfa.state_count()) {
        before.clear();
        before.insert(from);
        close_under_epsilon(nfa, &mut before, &mut ());
        let may_change = rule == NewFinals::ByClosure || nfa.starts().binary_search(&from).is_ok();
        finals.push(nfa.is_final(from) || (may_change && before.members().iter().any(|&q| nfa.is_final(q))));

        leaving.clear();
        let out = before.members().iter().flat_map(|&q| nfa.moves_from(q));
        leaving.extend(out.filter_map(|m| Some((m.read?, m.to))));
        leaving.sort_unstable();
        entries += before.members().len() + leaving.len();
        for cell in leaving.chunk_by(|a, b| a.0 == b.0) {
            after.clear();
            after.extend(cell.iter().map(|&(_, to)| to));
            close_under_epsilon(nfa, &mut after, &mut ());
            moves.extend(after.members().iter().map(|&to| Move { from, read: Some(cell[0].0), to }));
            limit.check(0, entries + MOVE * moves.len())?;
        }
        limit.check(finals.len(), entries + MOVE * moves.len())?;
    }
    Ok(Nfa::new(nfa.symbol_count(), nfa.starts().to_vec(), finals, moves))
}
