//! The definitions, written as plainly as possible, to hold the engine against.

use std::collections::BTreeSet;

use deltahat_engine::{Dfa, Nfa, StateId, SymbolId};

pub type Set = BTreeSet<StateId>;

pub fn closure(nfa: &Nfa, mut set: Set) -> Set {
    loop {
        let before = set.len();
        for m in nfa.moves() {
            if m.read.is_none() && set.contains(&m.from) {
                set.insert(m.to);
            }
        }
        if set.len() == before {
            return set;
        }
    }
}

pub fn start(nfa: &Nfa) -> Set {
    closure(nfa, nfa.starts().iter().copied().collect())
}

pub fn step(nfa: &Nfa, set: &Set, symbol: SymbolId) -> Set {
    let taken = nfa.moves().iter().filter(|m| m.read == Some(symbol) && set.contains(&m.from));
    closure(nfa, taken.map(|m| m.to).collect())
}

pub fn accepts(nfa: &Nfa, word: &[SymbolId]) -> bool {
    word.iter().fold(start(nfa), |set, &a| step(nfa, &set, a)).iter().any(|&q| nfa.is_final(q))
}

/// The reachable sets, in order of discovery.
pub fn subsets(nfa: &Nfa) -> Vec<Set> {
    let mut sets = vec![start(nfa)];
    let mut row = 0;
    while row < sets.len() {
        for symbol in SymbolId::all(nfa.symbol_count()) {
            let next = step(nfa, &sets[row], symbol);
            if !sets.contains(&next) {
                sets.push(next);
            }
        }
        row += 1;
    }
    sets
}

/// `[p][q]`: some word of at most `length` symbols tells p from q.
pub fn distinguishable(dfa: &Dfa, length: usize) -> Vec<Vec<bool>> {
    let states = StateId::all(dfa.state_count());
    let table = |apart: &dyn Fn(StateId, StateId) -> bool| -> Vec<Vec<bool>> {
        states.clone().map(|p| states.clone().map(|q| apart(p, q)).collect()).collect()
    };
    (0..length).fold(table(&|p, q| dfa.is_final(p) != dfa.is_final(q)), |known, _| {
        table(&|p, q| {
            known[p.index()][q.index()]
                || dfa.row(p).iter().zip(dfa.row(q)).any(|(r, s)| known[r.index()][s.index()])
        })
    })
}

/// Σ* up to `length`, shortest first, then in alphabet order.
pub fn all_words(symbol_count: usize, length: usize) -> Vec<Vec<SymbolId>> {
    let mut words = vec![vec![]];
    let mut next = 0;
    while next < words.len() && words[next].len() < length {
        for symbol in SymbolId::all(symbol_count) {
            words.push([words[next].as_slice(), &[symbol]].concat());
        }
        next += 1;
    }
    words
}
