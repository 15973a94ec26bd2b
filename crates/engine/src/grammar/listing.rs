//! The words of a grammar in order, and the bounded searches that go through them.

use std::cmp::Ordering;

use super::analysis::HUGE;
use super::earley::Chart;
use super::{ContextFree, Effort, Grammar, ParseTree};
use crate::SymbolId;

/// The words of a grammar, shortest first, then in alphabet order. It never skips one: where the
/// effort runs out it ends, and [`listed_below`](Self::listed_below) says how far it came.
#[derive(Clone, Debug, Default)]
pub struct Listing {
    max_length: usize,
    /// For a context-free grammar, the chart of `word`.
    chart: Option<Chart>,
    word: Vec<SymbolId>,
    /// Prefixes to follow: the length before their last symbol, and that symbol.
    pending: Vec<(usize, SymbolId)>,
    /// The length being listed; `None` once the language has no more words.
    length: Option<usize>,
    /// The length of the shortest word seen to lie beyond it.
    next_length: Option<usize>,
    /// For any other grammar, the words found, last first.
    found: Vec<Vec<SymbolId>>,
}

impl Grammar {
    /// Its words of up to `max_length` symbols.
    pub fn words(&self, max_length: usize, effort: Effort) -> Listing {
        let listing = Listing { max_length, length: Some(0), ..Listing::default() };
        match self.context_free() {
            Some(grammar) => Listing { chart: Chart::new(&grammar, effort), next_length: Some(0), ..listing },
            None => {
                let (found, length) = self.search_words(max_length, effort);
                Listing { found, length, ..listing }
            }
        }
    }
}

impl Listing {
    /// Once the list has ended: every word shorter than this was on it. `None` if all words were.
    pub fn listed_below(&self) -> Option<usize> {
        self.length
    }

    /// Once the list has ended: further words that a search came upon, with perhaps others between them.
    pub fn strays(&self) -> impl Iterator<Item = &Vec<SymbolId>> {
        self.found.iter().rev()
    }

    /// Walks the prefixes that begin a word no longer than the one being listed. Each of them
    /// leads to a word that is listed, so the time is polynomial in the output.
    fn next_by_prefixes(&mut self) -> Option<Vec<SymbolId>> {
        let chart = self.chart.as_mut()?;
        loop {
            let last = self.pending.pop();
            if last.is_none() {
                self.length = self.next_length.take();
            }
            let length = self.length.filter(|&length| length <= self.max_length && length < HUGE as usize)?;
            let before = last.map_or(0, |(before, _)| before);
            chart.truncate(before);
            self.word.truncate(before);
            if let Some((_, symbol)) = last {
                chart.push(symbol)?;
                self.word.push(symbol);
            }
            let (read, expected) = (self.word.len(), chart.expected(self.word.len()));
            let shortest = read + chart.fewest_to_finish() as usize;
            if shortest <= length && read < length {
                self.pending.extend(expected.iter().rev().map(|&symbol| (read, symbol)));
                continue;
            }
            if !expected.is_empty() {
                let beyond = shortest.max(length + 1);
                self.next_length = Some(self.next_length.map_or(beyond, |known| known.min(beyond)));
            }
            if shortest == length {
                return Some(self.word.clone());
            }
        }
    }
}

impl Iterator for Listing {
    type Item = Vec<SymbolId>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.chart.is_none() {
            return self.found.pop_if(|word| self.length.is_none_or(|below| word.len() < below));
        }
        let word = self.next_by_prefixes();
        self.chart.take_if(|_| word.is_none());
        word
    }
}

/// What a search for a word with two trees comes to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ambiguity {
    /// A shortest such word.
    Found {
        /// The word.
        word: Vec<SymbolId>,
        /// Two of its trees.
        trees: [ParseTree; 2],
    },
    /// There is none among the words tried, which proves nothing about the others.
    NoneFound {
        /// How many words were tried.
        tried: usize,
        /// They include all that are shorter than this; `None` if they are the whole language.
        below: Option<usize>,
    },
}

impl ContextFree<'_> {
    /// Looks for two trees of one word, among the words of up to `max_length` symbols.
    pub fn ambiguity(&self, max_length: usize, effort: Effort) -> Ambiguity {
        let (mut words, mut tried) = (self.grammar.words(max_length, effort), 0);
        while let (Some(word), Some(chart)) = (words.next(), &mut words.chart) {
            if let Some(second) = chart.tree(self.grammar, true)
                && let Some(first) = chart.tree(self.grammar, false)
            {
                return Ambiguity::Found { word, trees: [first, second] };
            }
            if chart.is_spent() {
                break;
            }
            tried += 1;
        }
        Ambiguity::NoneFound { tried, below: words.listed_below() }
    }
}

/// What a bounded comparison of two grammars comes to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// The first word that only one of them derives.
    Differ {
        /// The word.
        word: Vec<SymbolId>,
        /// Whether the first grammar is the one.
        in_first: bool,
    },
    /// Both languages are finite, and the same.
    Equal,
    /// They agree on the words shorter than this, which proves nothing about the others.
    AgreeBelow(usize),
}

/// Compares the words of two grammars over the same terminals, up to `max_length` symbols.
/// Each word that they share is reported.
pub fn compare(
    grammars: [&Grammar; 2],
    max_length: usize,
    effort: Effort,
    shared: &mut dyn FnMut(&[SymbolId]),
) -> Comparison {
    let [mut first, mut second] = grammars.map(|grammar| grammar.words(max_length, effort));
    loop {
        let (word, in_first, ended) = match (first.next(), second.next()) {
            (Some(a), Some(b)) => match (a.len(), &a).cmp(&(b.len(), &b)) {
                Ordering::Equal => {
                    shared(&a);
                    continue;
                }
                Ordering::Less => (a, true, None),
                Ordering::Greater => (b, false, None),
            },
            (Some(a), None) => (a, true, second.listed_below()),
            (None, Some(b)) => (b, false, first.listed_below()),
            (None, None) => {
                let below = first.listed_below().into_iter().chain(second.listed_below()).min();
                return below.map_or(Comparison::Equal, Comparison::AgreeBelow);
            }
        };
        return match ended {
            Some(below) if below <= word.len() => Comparison::AgreeBelow(below),
            _ => Comparison::Differ { word, in_first },
        };
    }
}
