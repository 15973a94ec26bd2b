//! Words kept as counts, so that one of 16! symbols takes a single entry.

use crate::SymbolId;

/// A word as its longest runs of one symbol, each with its length.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Runs {
    runs: Vec<(SymbolId, u64)>,
    length: u64,
}

impl Runs {
    /// The most symbols in a word.
    pub const LONGEST: u64 = 1_000_000_000_000_000_000;
    /// The most runs in a word.
    pub const MOST: usize = 4000;

    /// The word with these symbols, unless it has too many runs.
    pub fn of(symbols: &[SymbolId]) -> Option<Self> {
        let mut word = Self::default();
        symbols.iter().try_for_each(|&symbol| word.push(symbol, 1))?;
        Some(word)
    }

    /// Each run's symbol and length.
    pub fn runs(&self) -> &[(SymbolId, u64)] {
        &self.runs
    }

    /// |w|.
    pub fn len(&self) -> u64 {
        self.length
    }

    /// Whether it is ε.
    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    /// How often `symbol` occurs.
    pub fn count(&self, symbol: SymbolId) -> u64 {
        self.runs.iter().filter(|run| run.0 == symbol).map(|run| run.1).sum()
    }

    /// Its symbols, one by one.
    pub fn symbols(&self) -> impl Iterator<Item = SymbolId> + '_ {
        self.runs.iter().flat_map(|&(symbol, count)| (0..count).map(move |_| symbol))
    }

    /// Adds `count` of `symbol`. `None` if the word outgrows the limits.
    pub fn push(&mut self, symbol: SymbolId, count: u64) -> Option<()> {
        self.length = self.length.checked_add(count).filter(|&length| length <= Self::LONGEST)?;
        match self.runs.last_mut() {
            Some(last) if last.0 == symbol => last.1 += count,
            _ if count == 0 => {}
            _ => self.runs.push((symbol, count)),
        }
        (self.runs.len() <= Self::MOST).then_some(())
    }

    /// Adds `other`, `times` over. `None` if the word outgrows the limits.
    pub fn append(&mut self, other: &Self, times: u64) -> Option<()> {
        match other.runs[..] {
            [] => Some(()),
            [(symbol, count)] => self.push(symbol, count.checked_mul(times)?),
            _ => {
                (0..times).flat_map(|_| &other.runs).try_for_each(|&(symbol, count)| self.push(symbol, count))
            }
        }
    }

    /// Its first `length` symbols, and the rest.
    pub fn cut(&self, length: u64) -> (Self, Self) {
        let (mut head, mut tail) = (Self::default(), Self::default());
        for &(symbol, count) in &self.runs {
            let taken = count.min(length - head.length);
            // A part of a word is within the limits.
            let _ = (head.push(symbol, taken), tail.push(symbol, count - taken));
        }
        (head, tail)
    }
}

/// A place in a word.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    rest: &'a [(SymbolId, u64)],
    /// How much of the first run of `rest` is behind it.
    used: u64,
}

impl<'a> Cursor<'a> {
    pub fn new(word: &'a Runs) -> Self {
        Self { rest: &word.runs, used: 0 }
    }

    pub fn is_at_end(self) -> bool {
        self.rest.is_empty()
    }

    fn ahead(self, symbol: SymbolId) -> u64 {
        self.rest.first().filter(|run| run.0 == symbol).map_or(0, |run| run.1 - self.used)
    }

    fn past(self, symbol: SymbolId, count: u64) -> Option<Self> {
        match self.ahead(symbol).checked_sub(count)? {
            0 if count > 0 => Some(Self { rest: &self.rest[1..], used: 0 }),
            _ => Some(Self { used: self.used + count, ..self }),
        }
    }

    /// The place after as many copies of `unit` as follow, up to `most`, and their number.
    pub fn repeat(mut self, unit: &Runs, most: u64) -> (Self, u64) {
        if let [(symbol, count)] = unit.runs[..] {
            let copies = most.min(self.ahead(symbol) / count);
            return (self.past(symbol, copies * count).unwrap_or(self), copies);
        }
        let mut copies = 0;
        while copies < most
            && let Some(next) = unit.runs.iter().try_fold(self, |at, &(symbol, count)| at.past(symbol, count))
        {
            (self, copies) = (next, copies + 1);
        }
        (self, copies)
    }
}
