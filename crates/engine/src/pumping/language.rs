//! The languages that can be pumped, each with its test of membership.

use std::rc::Rc;

use super::formula::{Formula, Line};
use super::{Pattern, Runs, Split, Work};
use crate::grammar::{Effort, Grammar};
use crate::{Dfa, StateId, SymbolId};

/// The longest word that is spelled out for a grammar.
const LONGEST_PARSED: u64 = 2000;

/// A language, by its test of membership.
#[derive(Clone, Debug)]
pub enum Language {
    /// Blocks with exponents, under a condition.
    Pattern(Pattern),
    /// The words whose counts meet a condition. Variable k is the count of symbol k.
    Counts {
        /// |Σ|.
        symbol_count: usize,
        /// The condition.
        condition: Formula,
    },
    /// A word and then its reverse, over two symbols.
    Mirror,
    /// The language of a DFA.
    Regular(Dfa),
    /// The language of a grammar.
    Grammar(Rc<Grammar>),
}

fn counts(symbol_count: usize, word: &Runs, y: &Runs) -> Vec<Line> {
    SymbolId::all(symbol_count)
        .map(|a| Line { base: word.count(a) as i64, slope: y.count(a) as i64 })
        .collect()
}

impl Language {
    /// Whether `word` is in it; `None` if that could not be settled.
    pub fn contains(&self, word: &Runs, work: &mut Work) -> Option<bool> {
        let runs = word.runs();
        work.spend(4 * runs.len() as u64 + 1)?;
        match self {
            Self::Pattern(pattern) => pattern.contains(word, work),
            Self::Counts { symbol_count, condition } => {
                Some(condition.value(&counts(*symbol_count, word, &Runs::default()))? != 0)
            }
            Self::Mirror => Some(word.len().is_multiple_of(2) && runs.iter().eq(runs.iter().rev())),
            Self::Regular(dfa) => Some(dfa.is_final(dfa.after(dfa.start(), word, work)?)),
            Self::Grammar(grammar) => {
                let length = Some(word.len()).filter(|&length| length <= LONGEST_PARSED)?;
                let verdict = grammar.derives(&word.symbols().collect::<Vec<_>>(), Effort::QUICK);
                // The parser does not say what it took, so its worst case is charged.
                let cost = match verdict {
                    None => Effort::QUICK.0,
                    Some(_) if grammar.classify().not_context_free.is_some() => Effort::QUICK.0 / 20,
                    Some(_) => length.pow(3) / 6 + 10 * length * grammar.rules().len() as u64,
                };
                let _ = work.spend(cost.min(Effort::QUICK.0));
                verdict
            }
        }
    }

    /// Whether it is proved that x yⁱ z is in it for every i from `from` on.
    pub(super) fn stays(&self, split: &Split, from: u64, work: &mut Work) -> Option<bool> {
        let (now, next) = (split.pumped(from)?, split.pumped(from + 1)?);
        match self {
            Self::Pattern(pattern) => pattern.stays(&now, &next, work),
            Self::Counts { symbol_count, condition } => {
                Some(condition.value(&counts(*symbol_count, &now, &split.y))? != 0)
            }
            // The word and its reverse both have the form P vᵗ S, so agreeing twice running is agreeing always.
            Self::Mirror => Some(self.contains(&now, work)? && self.contains(&next, work)?),
            Self::Regular(dfa) => {
                let mut seen = vec![false; dfa.state_count()];
                let mut state = dfa.after(dfa.start(), &now.cut(now.len() - split.z.len()).0, work)?;
                while !std::mem::replace(&mut seen[state.index()], true) {
                    if !dfa.is_final(dfa.after(state, &split.z, work)?) {
                        return Some(false);
                    }
                    state = dfa.after(state, &split.y, work)?;
                }
                Some(true)
            }
            Self::Grammar(_) => Some(false),
        }
    }

    /// Some of its words of at least `p` symbols, with long runs early, as those are hard to pump.
    pub(super) fn long_words(&self, p: u64, most: usize, work: &mut Work) -> Vec<Runs> {
        let spelled = |words: Vec<Vec<SymbolId>>| words.iter().filter_map(|word| Runs::of(word)).collect();
        let (symbol_count, known): (usize, Vec<Runs>) = match self {
            Self::Pattern(pattern) => {
                let numbers = [p, p + 1, 1, 0, 2 * p, 2, p + 2, p + 3, p + 4, p * p];
                return pattern.samples(&numbers).filter(|word| word.len() >= p).take(most).collect();
            }
            Self::Counts { symbol_count, .. } => (*symbol_count, Vec::new()),
            Self::Mirror => (2, Vec::new()),
            Self::Regular(dfa) => (dfa.symbol_count(), spelled(dfa.long_words(p as usize))),
            Self::Grammar(grammar) => {
                let words = grammar.words(3 * p as usize + 8, Effort::QUICK);
                let long = words.filter(|word| word.len() as u64 >= p).take(most / 4);
                (grammar.terminals().len(), spelled(long.collect()))
            }
        };
        let (numbers, mut words) = ([p, 0, 1, p + 1, 2 * p, 2], Vec::new());
        let orders = [[0, 1, 0], [1, 0, 1], [0, 1, 2], [0, 2, 1]];
        for way in 0..numbers.len().pow(3) {
            for order in orders.iter().filter(|order| order.iter().all(|&a| a < symbol_count.max(2))) {
                let mut word = Runs::default();
                for (place, &a) in order.iter().enumerate().filter(|&(_, &a)| a < symbol_count) {
                    let _ = word.push(SymbolId::new(a), numbers[way / 6_usize.pow(2 - place as u32) % 6]);
                }
                let is_wanted = word.len() >= p && words.len() + known.len() < most && !words.contains(&word);
                if is_wanted && self.contains(&word, work) == Some(true) {
                    words.push(word);
                }
            }
        }
        words.extend(known);
        words
    }
}

impl Dfa {
    /// δ̂(`state`, `word`). A long run goes round a cycle, so only its remainder is walked.
    fn after(&self, mut state: StateId, word: &Runs, work: &mut Work) -> Option<StateId> {
        for &(symbol, count) in word.runs() {
            let walk = |from: StateId, steps: u64| (0..steps).fold(from, |q, _| self.next(q, symbol));
            let lead = count.min(self.state_count() as u64);
            work.spend(lead)?;
            state = walk(state, lead);
            if count > lead {
                let cycle = std::iter::successors(Some(walk(state, 1)), |&q| Some(walk(q, 1)));
                let period = cycle.take_while(|&q| q != state).count() as u64 + 1;
                state = walk(state, (count - lead) % period);
            }
        }
        Some(state)
    }

    /// For each of the first three lengths from `least` on that it has words of, the first such word
    /// and one that puts off repeating a state. Empty only if no word is that long.
    pub fn long_words(&self, least: usize) -> Vec<Vec<SymbolId>> {
        let states = || StateId::all(self.state_count());
        // Row k: the states from which some word of exactly k symbols is accepted.
        let mut ends_in: Vec<Vec<bool>> = vec![states().map(|q| self.is_final(q)).collect()];
        let mut words = Vec::new();
        // A longer word has a loop that can be cut out, leaving `least` symbols or more.
        for length in 0..least + self.state_count() + 2 {
            for wanders in [false, true] {
                if length >= least && ends_in[length][self.start.index()] {
                    let (mut state, mut seen) = (self.start, vec![false; self.state_count()]);
                    let word = ends_in[..length].iter().rev().filter_map(|row| {
                        seen[state.index()] = true;
                        let moves = SymbolId::all(self.symbol_count).map(|a| (a, self.next(state, a)));
                        let (symbol, to) = (moves.filter(|(_, to)| row[to.index()]))
                            .min_by_key(|&(_, to)| wanders.then_some((seen[to.index()], to == state)))?;
                        state = to;
                        Some(symbol)
                    });
                    words.push(word.collect());
                }
            }
            if words.len() >= 6 {
                break;
            }
            ends_in
                .push(states().map(|q| self.row(q).iter().any(|to| ends_in[length][to.index()])).collect());
        }
        words
    }
}
