//! From an automaton to an expression by Kleene's recurrence, working only the entries needed.

use hashbrown::HashMap;

use super::{EliminationPlan, RegexId, Simplifier, TooLarge, eliminate_states};
use crate::{Nfa, Observer, StateId};

/// The most states for which the recurrence is worked entry by entry.
pub const MOST_KLEENE_STATES: usize = 40;

/// The name of R_ij^k: the words that lead from i to j through none but the first k states.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Entry {
    /// Where the paths begin.
    pub i: StateId,
    /// Where they end.
    pub j: StateId,
    /// How many states they may pass through.
    pub k: usize,
}

impl Entry {
    /// The entries that it is made of, if k > 0: the paths that avoid the k-th state, those to it,
    /// those round it and those from it.
    pub fn parts(self) -> Option<[Self; 4]> {
        let (Self { i, j, .. }, k) = (self, self.k.checked_sub(1)?);
        let via = StateId::new(k);
        Some([(i, j), (i, via), (via, via), (via, j)].map(|(i, j)| Self { i, j, k }))
    }

    /// The entries that add up to the language of `nfa`.
    pub fn goals(nfa: &Nfa) -> Vec<Self> {
        let k = nfa.state_count();
        let to_finals = |i| StateId::all(k).filter(|&j| nfa.is_final(j)).map(move |j| Self { i, j, k });
        nfa.starts().iter().copied().flat_map(to_finals).collect()
    }
}

/// An expression for the language of `nfa`. Reports every entry with k = 0, then those needed, by k.
///
/// Past [`MOST_KLEENE_STATES`] nothing is reported, and the entries that are ∅ are never made: with a
/// good numbering of the states, the rest are the arrows of state elimination.
pub fn kleene(
    nfa: &Nfa,
    simplifier: &mut Simplifier,
    observer: &mut dyn Observer<(Entry, RegexId)>,
) -> Result<RegexId, TooLarge> {
    let count = nfa.state_count();
    if count > MOST_KLEENE_STATES {
        return eliminate_states(nfa, &EliminationPlan::default(), simplifier, &mut ());
    }
    let mut levels = vec![Entry::goals(nfa)];
    for above in 0..count.saturating_sub(1) {
        let mut needed: Vec<_> = levels[above].iter().filter_map(|entry| entry.parts()).flatten().collect();
        needed.sort_unstable_by_key(|entry| (entry.i, entry.j));
        needed.dedup();
        levels.push(needed);
    }
    let mut values = HashMap::new();
    for (i, j) in StateId::all(count).flat_map(|i| StateId::all(count).map(move |j| (i, j))) {
        let reads = nfa.moves_from(i).iter().filter(|m| m.to == j).filter_map(|m| m.read);
        let mut terms =
            Vec::from_iter((i == j || nfa.targets(i, None).any(|to| to == j)).then_some(RegexId::EPSILON));
        terms.extend(reads.map(|symbol| simplifier.regexes.symbol(symbol)));
        let (entry, value) = (Entry { i, j, k: 0 }, simplifier.regexes.union(&terms));
        values.insert(entry, value);
        observer.observe((entry, value));
    }
    for &entry in levels.iter().rev().flatten() {
        let Some(parts) = entry.parts() else { continue };
        let [direct, to, around, from] = parts.map(|part| values[&part]);
        let (star, via) = (simplifier.star(around), parts[2].i);
        // Where k is an end, R + R S* S = R S*, since S holds ε.
        let value = match (entry.i == via, entry.j == via) {
            (true, true) => star,
            (true, false) => simplifier.product(&[star, from]),
            (false, true) => simplifier.product(&[to, star]),
            (false, false) => {
                let through = simplifier.product(&[to, star, from]);
                simplifier.sum(&[direct, through])
            }
        };
        values.insert(entry, simplifier.checked(value)?);
        observer.observe((entry, value));
    }
    let sum = simplifier.sum(&levels[0].iter().map(|goal| values[goal]).collect::<Vec<_>>());
    simplifier.checked(sum)
}
