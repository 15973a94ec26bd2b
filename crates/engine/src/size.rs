//! How many words a DFA accepts.

use std::fmt;

use crate::{Move, Nfa, Search, StateId};

/// A number of words, however large. Counting only adds, so it is kept in decimal.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct WordCount {
    /// Nine digits each, the lowest first; none for zero.
    limbs: Vec<u32>,
}

impl WordCount {
    const BASE: u32 = 1_000_000_000;

    fn add(&mut self, other: &Self) {
        self.limbs.resize(self.limbs.len().max(other.limbs.len()), 0);
        let mut carry = 0;
        for (index, limb) in self.limbs.iter_mut().enumerate() {
            let sum = *limb + other.limbs.get(index).unwrap_or(&0) + carry;
            (*limb, carry) = (sum % Self::BASE, sum / Self::BASE);
        }
        self.limbs.extend((carry > 0).then_some(carry));
    }
}

impl fmt::Display for WordCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut limbs = self.limbs.iter().rev();
        write!(f, "{}", limbs.next().unwrap_or(&0))?;
        limbs.try_for_each(|limb| write!(f, "{limb:09}"))
    }
}

/// The size of a language, with the evidence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Size {
    /// How many words are accepted from each useful state. A state comes after all those that it
    /// leads to, so the start is the last.
    Finite(Vec<(StateId, WordCount)>),
    /// A path from the start to a state, a cycle through that state, and a path on to a final state.
    Infinite([Vec<Move>; 3]),
}

/// The size of the language of `dfa`, which may be partial but must be deterministic: only then
/// does each word have a path of its own.
pub fn language_size(dfa: &Nfa) -> Size {
    let (useful, reversed) = (dfa.useful(), dfa.reversed());
    let onward = |q: StateId| dfa.moves_from(q).iter().filter(|m| useful[m.to.index()]);
    let states = || StateId::all(dfa.state_count());
    // Peel off the states with no arrow left to follow. What remains leads to a cycle.
    let mut waiting: Vec<usize> = states().map(|q| onward(q).count()).collect();
    let mut order: Vec<_> = states().filter(|q| useful[q.index()] && waiting[q.index()] == 0).collect();
    let mut peeled = 0;
    while let Some(&state) = order.get(peeled) {
        for before in reversed.moves_from(state).iter().map(|m| m.to).filter(|q| useful[q.index()]) {
            waiting[before.index()] -= 1;
            order.extend((waiting[before.index()] == 0).then_some(before));
        }
        peeled += 1;
    }

    let remains = |q: &StateId| waiting[q.index()] > 0;
    let mut seen = vec![false; dfa.state_count()];
    let start = dfa.starts().first().copied().filter(remains);
    let mut walk = std::iter::successors(start, |&q| onward(q).map(|m| m.to).find(remains));
    if let Some(pivot) = walk.find(|q| std::mem::replace(&mut seen[q.index()], true)) {
        return Size::Infinite(lasso(dfa, pivot));
    }

    let mut counts = vec![WordCount::default(); dfa.state_count()];
    for &state in &order {
        let mut count = WordCount { limbs: Vec::from_iter(dfa.is_final(state).then_some(1)) };
        onward(state).for_each(|m| count.add(&counts[m.to.index()]));
        counts[state.index()] = count;
    }
    Size::Finite(order.into_iter().map(|q| (q, std::mem::take(&mut counts[q.index()]))).collect())
}

/// The shortest ways to `pivot`, round to it again, and on to a final state.
fn lasso(dfa: &Nfa, pivot: StateId) -> [Vec<Move>; 3] {
    let onward = Search::from_states(dfa, &[pivot]);
    let back = onward.states().flat_map(|q| dfa.moves_from(q)).find(|m| m.to == pivot);
    let cycle = back.into_iter().flat_map(|&m| onward.path_to(m.from).into_iter().chain([m])).collect();
    let end = onward.states().find(|&q| dfa.is_final(q)).unwrap_or(pivot);
    [Search::forward(dfa).path_to(pivot), cycle, onward.path_to(end)]
}
