//! Equivalence of two DFAs in nearly linear time, after Hopcroft and Karp.

use crate::{Dfa, StateId, SymbolId};

/// A shortest word that exactly one of two DFAs over the same alphabet accepts; `None` if they are equivalent.
///
/// Pairs of states are met breadth first and assumed equivalent. A pair that earlier assumptions
/// already join is skipped, so there are fewer pairs than states.
pub fn shortest_difference(first: &Dfa, second: &Dfa) -> Option<Vec<SymbolId>> {
    let offset = first.state_count();
    let mut leader: Vec<StateId> = StateId::all(offset + second.state_count()).collect();
    let mut join = |p: StateId, q: StateId| {
        let [p, q] = [p.index(), offset + q.index()].map(|mut at| {
            while leader[at].index() != at {
                leader[at] = leader[leader[at].index()];
                at = leader[at].index();
            }
            at
        });
        leader[p.max(q)] = StateId::new(p.min(q));
        p != q
    };
    join(first.start(), second.start());
    // Each pair, with the pair and the symbol that led to it.
    let mut pairs = vec![(first.start(), second.start(), None::<(u32, SymbolId)>)];
    let mut explored = 0;
    while let Some(&(p, q, mut before)) = pairs.get(explored) {
        if first.is_final(p) != second.is_final(q) {
            let mut word = Vec::new();
            while let Some((pair, symbol)) = before {
                word.push(symbol);
                before = pairs[pair as usize].2;
            }
            word.reverse();
            return Some(word);
        }
        for ((symbol, &p), &q) in SymbolId::all(first.symbol_count()).zip(first.row(p)).zip(second.row(q)) {
            if join(p, q) {
                pairs.push((p, q, Some((explored as u32, symbol))));
            }
        }
        explored += 1;
    }
    None
}
