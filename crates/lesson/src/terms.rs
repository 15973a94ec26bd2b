//! The parts of a machine, as prose.

use deltahat_engine::{Move, StateId, SymbolId};
use deltahat_formats::{Document, Notation};

use crate::Prose;

/// Writes the states, symbols and words of one machine in one notation.
#[derive(Clone, Copy)]
pub struct Terms<'a> {
    /// The machine.
    pub document: &'a Document,
    /// The notation.
    pub notation: Notation,
}

impl Terms<'_> {
    /// `q0`.
    pub fn state(self, state: StateId) -> Prose {
        Prose::state(&self.document.state(state).name)
    }

    /// `{q0, q1}`, or `∅`.
    pub fn set(self, states: &[StateId]) -> Prose {
        Prose::set(states.iter().map(|&q| self.state(q)))
    }

    /// `q0, q1 and q2`.
    pub fn list(self, states: &[StateId]) -> Prose {
        Prose::list(states.iter().map(|&q| self.state(q)))
    }

    /// `ε` or `λ`.
    pub fn epsilon(self) -> Prose {
        math!(self.notation.empty_word())
    }

    /// A symbol, in quotes where it would pass for punctuation or the empty word.
    pub fn symbol(self, symbol: SymbolId) -> Prose {
        Prose::symbol(&quoted_if_odd(self.document.alphabet.symbol(symbol)))
    }

    /// A symbol, or the empty word for `None`.
    pub fn read(self, read: Option<SymbolId>) -> Prose {
        read.map_or_else(|| self.epsilon(), |symbol| self.symbol(symbol))
    }

    /// A word over the machine's alphabet.
    pub fn word(self, word: &[SymbolId]) -> Prose {
        self.typed(&self.document.alphabet.spell(word))
    }

    /// A word, cut off after `most` symbols.
    pub fn clipped(self, word: &[SymbolId], most: usize) -> Prose {
        if word.len() > most { self.word(&word[..most - 1]).then(math!("…")) } else { self.word(word) }
    }

    /// `ε-closure(p)`.
    pub fn closure(self, inner: Prose) -> Prose {
        math!("{}-closure({})", self.epsilon(), inner)
    }

    /// `p –a→ q –b→ r`: the `moves` that lead on from `first`.
    pub fn path(self, first: StateId, moves: &[Move]) -> Prose {
        let hops = moves.iter().map(|m| math!("–{}→ {}", self.read(m.read), self.state(m.to)));
        Prose::join([self.state(first)].into_iter().chain(hops), " ")
    }

    /// A word as it was typed.
    pub fn typed(self, word: &str) -> Prose {
        match word {
            "" => self.epsilon(),
            _ if word.contains(',') || word.trim() != word || is_epsilon(word) => {
                Prose::symbol(&format!("“{word}”"))
            }
            _ => Prose::symbol(word),
        }
    }

    /// An output symbol, or the empty word.
    pub fn output(self, output: &str) -> Prose {
        if output.is_empty() { self.epsilon() } else { Prose::symbol(&quoted_if_odd(output)) }
    }

    /// `λ(q0, a)`, or `λ(q0)` for `None`.
    pub fn lambda(self, state: StateId, read: Option<SymbolId>) -> Prose {
        match read {
            Some(symbol) => math!("λ({}, {})", self.state(state), self.symbol(symbol)),
            None => math!("λ({})", self.state(state)),
        }
    }

    /// `δ(q0, a)`.
    pub fn delta(self, state: StateId, read: Option<SymbolId>) -> Prose {
        math!("δ({}, {})", self.state(state), self.read(read))
    }
}

pub(crate) fn is_epsilon(text: &str) -> bool {
    ["ε", "ϵ", "λ", "Λ"].contains(&text)
}

pub(crate) fn quoted_if_odd(symbol: &str) -> String {
    if symbol.contains([',', ' ']) || is_epsilon(symbol) {
        format!("“{symbol}”")
    } else {
        symbol.to_owned()
    }
}
