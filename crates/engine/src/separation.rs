//! The search for a shortest word that tells two states apart.

use hashbrown::HashSet;

use crate::{Dfa, Limit, OverLimit, StateId, SymbolId};

/// The pairs of states that words lead to from one pair, breadth first, up to the first that
/// has exactly one final state.
#[derive(Clone, Debug)]
pub struct Separation {
    /// The pairs, each once.
    pub pairs: Vec<[StateId; 2]>,
    /// Whether the last pair has exactly one final state. If not, the first two are equivalent.
    pub is_separated: bool,
    /// For each pair, the index of the pair that led to it, and the symbol.
    before: Vec<Option<(usize, SymbolId)>>,
}

impl Separation {
    /// Searches from `first`. A pair of equal states is listed but not followed: it can never part.
    pub fn search(dfa: &Dfa, first: [StateId; 2], limit: Limit) -> Result<Self, OverLimit> {
        let differs = |[p, q]: [StateId; 2]| dfa.is_final(p) != dfa.is_final(q);
        let mut found = Self { pairs: vec![first], is_separated: differs(first), before: vec![None] };
        let mut seen: HashSet<_> = [first].into_iter().collect();
        let mut explored = 0;
        while let Some(&pair) = found.pairs.get(explored).filter(|_| !found.is_separated) {
            for symbol in SymbolId::all(dfa.symbol_count()).filter(|_| pair[0] != pair[1]) {
                let next = pair.map(|q| dfa.next(q, symbol));
                if !found.is_separated && seen.insert(next) {
                    found.pairs.push(next);
                    found.before.push(Some((explored, symbol)));
                    found.is_separated = differs(next);
                }
            }
            limit.check(found.pairs.len(), 0)?;
            explored += 1;
        }
        Ok(found)
    }

    /// The index of the pair that led to the one at `index`, and the symbol; `None` for the first.
    pub fn before(&self, index: usize) -> Option<(usize, SymbolId)> {
        self.before[index]
    }

    /// The first of the shortest words that lead to the pair at `index`.
    pub fn word(&self, index: usize) -> Vec<SymbolId> {
        let steps = std::iter::successors(self.before[index], |&(pair, _)| self.before[pair]);
        let mut word: Vec<_> = steps.map(|(_, symbol)| symbol).collect();
        word.reverse();
        word
    }
}
