//! Σ, and the splitting of typed text into a word over it.

use hashbrown::HashMap;

use crate::SymbolId;

/// An ordered set of symbols. A symbol may be longer than one character.
#[derive(Clone, Debug, Default)]
pub struct Alphabet {
    symbols: Vec<String>,
    ids: HashMap<String, SymbolId>,
    /// The length in bytes of the longest symbol, which bounds the search for a longest match.
    longest: usize,
}

/// One piece of a typed word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<'a> {
    /// The piece as typed.
    pub text: &'a str,
    /// Its symbol, or `None` if it is outside the alphabet.
    pub symbol: Option<SymbolId>,
}

impl Alphabet {
    /// The id of `symbol`, which joins the end of the alphabet if it is new.
    pub fn insert(&mut self, symbol: &str) -> SymbolId {
        self.id(symbol).unwrap_or_else(|| {
            let id = SymbolId::new(self.symbols.len());
            self.symbols.push(symbol.to_owned());
            self.ids.insert(symbol.to_owned(), id);
            self.longest = self.longest.max(symbol.len());
            id
        })
    }

    /// The id of `symbol`, if it is in the alphabet.
    pub fn id(&self, symbol: &str) -> Option<SymbolId> {
        self.ids.get(symbol).copied()
    }

    /// The symbol with this id.
    pub fn symbol(&self, id: SymbolId) -> &str {
        &self.symbols[id.index()]
    }

    /// All symbols, in order.
    pub fn symbols(&self) -> &[String] {
        &self.symbols
    }

    /// All ids, in order.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = SymbolId> + ExactSizeIterator + Clone + use<> {
        SymbolId::all(self.len())
    }

    /// |Σ|.
    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    /// Whether there is no symbol at all.
    pub fn is_empty(&self) -> bool {
        self.symbols.is_empty()
    }

    /// Splits a typed word at its spaces if it has any, else by longest match.
    ///
    /// A piece between spaces that is no symbol is split by longest match in its turn, so
    /// `01 10` is four symbols over {0, 1}. Where a symbol holds a space itself, spaces
    /// cannot separate, and the whole word is read by longest match.
    pub fn split<'a>(&self, word: &'a str) -> Vec<Token<'a>> {
        let mut tokens = Vec::new();
        if self.has_spaced_symbol() {
            self.split_by_longest_match(word, &mut tokens);
        } else {
            for piece in word.split_whitespace() {
                self.split_by_longest_match(piece, &mut tokens);
            }
        }
        tokens
    }

    /// Writes a word so that [`split`](Self::split) reads it back: with spaces between the
    /// symbols where any symbol is longer than a character.
    pub fn spell(&self, word: &[SymbolId]) -> String {
        let spaced = self.has_long_symbol() && self.id(" ").is_none();
        let symbols: Vec<&str> = word.iter().map(|&id| self.symbol(id)).collect();
        symbols.join(if spaced { " " } else { "" })
    }

    fn has_long_symbol(&self) -> bool {
        self.symbols.iter().any(|s| s.chars().nth(1).is_some())
    }

    fn has_spaced_symbol(&self) -> bool {
        self.symbols.iter().any(|s| s.contains(char::is_whitespace))
    }

    fn split_by_longest_match<'a>(&self, text: &'a str, tokens: &mut Vec<Token<'a>>) {
        let mut rest = text;
        while let Some(first) = rest.chars().next() {
            let found = (1..=self.longest.min(rest.len()))
                .rev()
                .find_map(|end| Some((end, self.id(rest.get(..end)?)?)));
            let end = match found {
                Some((end, _)) => end,
                // Among symbols such as `coin`, a stranger is a whole word, not its first letter.
                None if !first.is_whitespace() && self.has_long_symbol() => {
                    rest.find(char::is_whitespace).unwrap_or(rest.len())
                }
                None => first.len_utf8(),
            };
            if found.is_some() || !first.is_whitespace() {
                tokens.push(Token { text: &rest[..end], symbol: found.map(|(_, id)| id) });
            }
            rest = &rest[end..];
        }
    }
}

impl PartialEq for Alphabet {
    fn eq(&self, other: &Self) -> bool {
        self.symbols == other.symbols
    }
}

impl Eq for Alphabet {}

impl<S: AsRef<str>> FromIterator<S> for Alphabet {
    fn from_iter<I: IntoIterator<Item = S>>(symbols: I) -> Self {
        let mut alphabet = Self::default();
        for symbol in symbols {
            alphabet.insert(symbol.as_ref());
        }
        alphabet
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pieces(symbols: &[&str], word: &str) -> String {
        let alphabet: Alphabet = symbols.iter().collect();
        let show = |t: &Token| format!("{}{}", t.text, if t.symbol.is_some() { "" } else { "?" });
        alphabet.split(word).iter().map(show).collect::<Vec<_>>().join("|")
    }

    #[test]
    fn splits_at_spaces_else_by_longest_match() {
        assert_eq!(pieces(&["a", "b", "ab"], "aab"), "a|ab");
        assert_eq!(pieces(&["a", "b", "ab"], "a a b"), "a|a|b");
        assert_eq!(pieces(&["0", "1"], " 01\u{a0}10 "), "0|1|1|0");
        assert_eq!(pieces(&["é", "→"], "é→é"), "é|→|é");
    }

    #[test]
    fn names_the_piece_outside_the_alphabet() {
        assert_eq!(pieces(&["0", "1"], "021"), "0|2?|1");
        assert_eq!(pieces(&["coin", "push"], "coin kick push"), "coin|kick?|push");
        assert_eq!(pieces(&[], "é"), "é?");
    }

    #[test]
    fn a_space_can_be_a_symbol() {
        assert_eq!(pieces(&["a", " "], "a a"), "a| |a");
        assert_eq!(pieces(&["turn on", "off"], "turn on off"), "turn on|off");
    }

    #[test]
    fn spelled_words_read_back() {
        let alphabet: Alphabet = ["a", "b", "ab"].into_iter().collect();
        let word = [0, 1, 2].map(SymbolId::new);
        assert_eq!(alphabet.spell(&word), "a b ab");
        let read: Vec<_> = alphabet.split("a b ab").iter().flat_map(|t| t.symbol).collect();
        assert_eq!(read, word);
    }
}
