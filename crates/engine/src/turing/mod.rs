//! Turing machines with any number of two-way tapes, deterministic or not.
//!
//! A [`Computation`] follows the one run of a machine for as long as it has no choice, and searches
//! its branches breadth first if it meets one.

mod computation;
mod search;
mod tape;

pub use computation::{Computation, Configuration, Outcome};
pub use tape::Tape;

use crate::{StateId, SymbolId};

/// The symbol of a cell that was never written.
pub const BLANK: SymbolId = SymbolId::new(0);

/// Where a head goes after writing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Direction {
    /// One cell to the left.
    Left,
    /// One cell to the right.
    Right,
    /// Nowhere.
    Stay,
}

/// What a move needs to find under a head.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Scan<S> {
    /// This symbol.
    Symbol(S),
    /// Any symbol but this.
    Except(S),
    /// Any symbol.
    Any,
}

/// What a move does on one tape, with symbols of the type `S`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Action<S> {
    /// What it reads.
    pub scan: Scan<S>,
    /// What it writes; `None` leaves the cell as it is.
    pub write: Option<S>,
    /// Where the head goes.
    pub direction: Direction,
}

/// A move of a Turing machine.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    /// The state left.
    pub from: StateId,
    /// The state entered.
    pub to: StateId,
    /// One for each tape.
    pub actions: Vec<Action<SymbolId>>,
}

/// A Turing machine. It halts and accepts on entering a final state.
#[derive(Clone, Debug)]
pub struct Machine {
    tape_count: usize,
    starts: Vec<StateId>,
    finals: Vec<bool>,
    rules: Vec<Rule>,
    /// For each state, its rules by what they scan on the first tape, with their places in `rules`.
    leaving: Vec<Vec<(Scan<SymbolId>, usize)>>,
}

impl<S> Scan<S> {
    /// The symbol that it names.
    pub fn symbol(&self) -> Option<&S> {
        match self {
            Self::Symbol(symbol) | Self::Except(symbol) => Some(symbol),
            Self::Any => None,
        }
    }

    /// The same over other symbols.
    pub fn map<T>(&self, change: impl FnOnce(&S) -> T) -> Scan<T> {
        match self {
            Self::Symbol(symbol) => Scan::Symbol(change(symbol)),
            Self::Except(symbol) => Scan::Except(change(symbol)),
            Self::Any => Scan::Any,
        }
    }
}

impl<S: PartialEq> Scan<S> {
    /// Whether it reads `found`.
    #[inline]
    pub fn matches(&self, found: &S) -> bool {
        match self {
            Self::Symbol(symbol) => symbol == found,
            Self::Except(symbol) => symbol != found,
            Self::Any => true,
        }
    }

    /// Whether some symbol is read by both.
    pub fn overlaps(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Symbol(symbol), scan) | (scan, Self::Symbol(symbol)) => scan.matches(symbol),
            _ => true,
        }
    }
}

impl<S> Action<S> {
    /// The same over other symbols.
    pub fn map<T>(&self, mut change: impl FnMut(&S) -> T) -> Action<T> {
        let scan = self.scan.map(&mut change);
        Action { scan, write: self.write.as_ref().map(change), direction: self.direction }
    }
}

impl Machine {
    /// A state with no more rules than this is quicker to scan than to search.
    const FEW_RULES: usize = 8;

    /// A machine with a state for each of `finals`. It needs a start state, and every rule the
    /// same number of actions, at least one.
    pub fn new(starts: Vec<StateId>, finals: Vec<bool>, rules: Vec<Rule>) -> Self {
        let mut leaving = vec![Vec::new(); finals.len()];
        for (index, rule) in rules.iter().enumerate() {
            leaving[rule.from.index()].push((rule.actions[0].scan, index));
        }
        leaving.iter_mut().for_each(|rules| rules.sort_unstable());
        let tape_count = rules.first().map_or(1, |rule| rule.actions.len());
        Self { tape_count, starts, finals, rules, leaving }
    }

    /// The rules, in the order given.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// Whether it has one start state, and no two rules of a state can ever both apply.
    pub fn is_deterministic(&self) -> bool {
        let scans = |index: usize| self.rules[index].actions.iter().map(|action| action.scan);
        let clash = |a, b| scans(a).zip(scans(b)).all(|(a, b)| a.overlaps(&b));
        self.starts.len() == 1
            && self.leaving.iter().all(|rules| {
                rules.iter().enumerate().all(|(place, &(scan, index))| {
                    // A rule for one symbol can clash only with the rules for it, or with later wildcards.
                    let is_plain = matches!(scan, Scan::Symbol(_));
                    let mut earlier =
                        rules[..place].iter().rev().take_while(|rule| !is_plain || rule.0 == scan);
                    !earlier.any(|&(_, other)| clash(index, other))
                })
            })
    }

    /// Calls `found` with each rule of `state` that applies when head `i` is on `under(i)`.
    #[inline]
    fn applicable(&self, state: StateId, under: impl Fn(usize) -> SymbolId, mut found: impl FnMut(usize)) {
        let (rules, first) = (&self.leaving[state.index()][..], under(0));
        let mut parts = [rules, &[]];
        if rules.len() > Self::FEW_RULES {
            let before = |scan| rules.partition_point(|rule| rule.0 < scan);
            let end = rules.partition_point(|rule| rule.0 <= Scan::Symbol(first));
            parts = [&rules[before(Scan::Symbol(first))..end], &rules[before(Scan::Except(BLANK))..]];
        }
        for part in parts {
            for &(scan, index) in part {
                let fits = |tape: usize| self.rules[index].actions[tape].scan.matches(&under(tape));
                if scan.matches(&first) && (1..self.tape_count).all(fits) {
                    found(index);
                }
            }
        }
    }
}
