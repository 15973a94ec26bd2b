//! Finite sets of words as automata, so that they are listed and combined like any regular language.

use crate::{Move, Nfa, StateId, SymbolId};

/// A way to take part of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Portion {
    /// Symbols may be dropped from the end.
    Prefix,
    /// From the beginning.
    Suffix,
    /// From both.
    Substring,
    /// From anywhere.
    Subsequence,
}

/// The moves that spell `word` along the states from `first` on.
fn chain(word: &[SymbolId], first: usize) -> impl Iterator<Item = Move> {
    (first..).zip(word).map(|(at, &symbol)| Move {
        from: StateId::new(at),
        read: Some(symbol),
        to: StateId::new(at + 1),
    })
}

impl Nfa {
    /// Accepts exactly `words`. It has a start state even if there are none.
    pub fn of_words(words: &[Vec<SymbolId>], symbol_count: usize) -> Self {
        let (mut starts, mut finals, mut moves) = (vec![StateId::new(0)], vec![false], Vec::new());
        for word in words {
            starts.push(StateId::new(finals.len()));
            moves.extend(chain(word, finals.len()));
            finals.extend((0..=word.len()).map(|read| read == word.len()));
        }
        Self::new(symbol_count, starts, finals, moves)
    }

    /// Accepts each `portion` of `word`, the whole word and the empty one included.
    pub fn of_portions(word: &[SymbolId], portion: Portion, symbol_count: usize) -> Self {
        let starts = StateId::all(if portion == Portion::Prefix { 1 } else { word.len() + 1 });
        let finals = (0..=word.len()).map(|read| portion != Portion::Suffix || read == word.len());
        let skips =
            chain(word, 0).filter(|_| portion == Portion::Subsequence).map(|m| Move { read: None, ..m });
        Self::new(symbol_count, starts.collect(), finals.collect(), chain(word, 0).chain(skips).collect())
    }

    /// L^k; L^0 is {ε}.
    pub fn power(&self, k: usize) -> Self {
        (0..k).fold(Self::of_words(&[Vec::new()], self.symbol_count()), |so_far, _| so_far.concat(self))
    }
}
