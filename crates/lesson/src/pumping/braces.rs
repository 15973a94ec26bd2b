//! A word as a row of tiles, with a brace under each part.

use deltahat_engine::pumping::{Runs, Split};
use deltahat_engine::{Alphabet, SymbolId};

use crate::Prose;

/// The longest word that has a tile for each symbol.
const LONGEST_SPELLED: u64 = 32;
/// The most tiles in one part.
const MOST_TILES: usize = 24;

/// A word in parts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Braced {
    /// The parts, in order.
    pub parts: Vec<Brace>,
    /// Where neighbouring steps differ only in i: this step's i, and the largest.
    pub slider: Option<(usize, usize)>,
}

/// A part of a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Brace {
    /// What stands under its brace; empty if it has none.
    pub name: Prose,
    /// Whether it stands out, as y does.
    pub is_lit: bool,
    /// Its tiles. Only a pumped part has more than one copy, and an empty part has none.
    pub copies: Vec<Vec<Prose>>,
}

/// Writes words over one alphabet.
#[derive(Clone, Copy)]
pub(super) struct Speller<'a> {
    pub alphabet: &'a Alphabet,
    pub epsilon: &'static str,
}

impl Speller<'_> {
    fn run(self, &(symbol, count): &(SymbolId, u64)) -> Prose {
        let symbol = Prose::symbol(self.alphabet.symbol(symbol));
        if count == 1 { symbol } else { math!("{}^{}", symbol, count) }
    }

    /// `a⁵b⁵`.
    pub fn word(self, word: &Runs) -> Prose {
        // Long symbols would run into each other.
        let is_plain = |symbol: &String| symbol.chars().count() == 1;
        let gap = if self.alphabet.symbols().iter().all(is_plain) { "" } else { " " };
        if word.is_empty() {
            math!(self.epsilon)
        } else {
            Prose::join(word.runs().iter().map(|run| self.run(run)), gap)
        }
    }

    /// `a^5 b^5`, as it would be typed.
    pub fn typed(self, word: &Runs) -> String {
        let run = |&(symbol, count): &(SymbolId, u64)| match (self.alphabet.symbol(symbol), count) {
            (symbol, 1) => symbol.to_owned(),
            (symbol, _) => format!("{symbol}^{count}"),
        };
        word.runs().iter().map(run).collect::<Vec<_>>().join(" ")
    }

    /// `x = a, y = a², z = a²b⁵`.
    pub fn split(self, Split { x, y, z }: &Split) -> Prose {
        math!("x = {}$, $y = {}$, $z = {}", self.word(x), self.word(y), self.word(z))
    }

    pub fn part(self, name: Prose, word: &Runs, is_spelled: bool) -> Brace {
        let tiles: Vec<Prose> = if is_spelled && word.len() <= LONGEST_SPELLED {
            word.symbols().map(|symbol| self.run(&(symbol, 1))).collect()
        } else {
            let mut tiles: Vec<_> = word.runs().iter().map(|run| self.run(run)).collect();
            if tiles.len() > MOST_TILES {
                tiles.splice(MOST_TILES / 2..tiles.len() - 2, [math!("…")]);
            }
            tiles
        };
        Brace { name, is_lit: false, copies: Vec::from_iter((!tiles.is_empty()).then_some(tiles)) }
    }

    /// `word`, with a brace under its first `length` symbols.
    pub fn prefix(self, word: &Runs, length: u64, name: Prose) -> Braced {
        let (head, tail) = word.cut(length);
        let parts =
            [self.part(name, &head, true), self.part(Prose::default(), &tail, word.len() <= LONGEST_SPELLED)];
        Braced { parts: parts.into_iter().filter(|part| !part.copies.is_empty()).collect(), slider: None }
    }

    /// x, y and z; or with `i`, x yⁱ z.
    pub fn braced(self, Split { x, y, z }: &Split, i: Option<u64>) -> Braced {
        let mut middle = self.part(i.map_or(math!("y"), |i| math!("y^{}", i)), y, true);
        middle.is_lit = true;
        match i {
            Some(i @ 2..) if i.saturating_mul(y.len()) > MOST_TILES as u64 => {
                middle.copies = vec![vec![math!("({})^{}", self.word(y), i)]];
            }
            Some(i) => middle.copies = (0..i).flat_map(|_| middle.copies.first().cloned()).collect(),
            None => {}
        }
        let is_short = x.len() + y.len() + z.len() <= LONGEST_SPELLED;
        Braced {
            parts: vec![self.part(math!("x"), x, true), middle, self.part(math!("z"), z, is_short)],
            slider: None,
        }
    }
}
