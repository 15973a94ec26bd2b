//! Pushdown automata: exact membership, the modes of acceptance, and grammars both ways.

mod branches;
mod convert;
mod saturation;
mod triples;

pub use branches::{Branch, Fate};
pub use convert::{Converted, Origin};
pub use saturation::{Outcome, Recognizer};
pub use triples::{Passage, Triple, Triples};

use crate::{StateId, SymbolId};

/// What must hold once the word is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Acceptance {
    /// The state is final.
    #[default]
    Final,
    /// The stack is empty.
    Empty,
    /// Both at once.
    Both,
}

/// One move. Its strings are over Γ and begin with the top; either may be empty or long.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    /// The state left.
    pub from: StateId,
    /// The input symbol; `None` is ε.
    pub read: Option<SymbolId>,
    /// What must be on top of the stack.
    pub pop: Vec<SymbolId>,
    /// What replaces it.
    pub push: Vec<SymbolId>,
    /// The state entered.
    pub to: StateId,
}

/// M = (Q, Σ, Γ, δ, q₀, Z, F). A move that pops nothing can be taken on an empty stack too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Machine {
    /// Where runs begin.
    pub starts: Vec<StateId>,
    /// For each state, whether it is in F.
    pub finals: Vec<bool>,
    /// |Γ|.
    pub symbols: usize,
    /// What the stack holds at the start.
    pub bottom: Option<SymbolId>,
    /// How it accepts.
    pub acceptance: Acceptance,
    /// δ.
    pub rules: Vec<Rule>,
}

/// An instantaneous description.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    /// The state.
    pub state: StateId,
    /// How many symbols of the word have been read.
    pub read: usize,
    /// The stack, its top last.
    pub stack: Vec<SymbolId>,
}

impl Configuration {
    /// Whether `rule` can be taken here.
    pub fn allows(&self, rule: &Rule, word: &[SymbolId]) -> bool {
        rule.from == self.state
            && rule.read.is_none_or(|symbol| word.get(self.read) == Some(&symbol))
            && self.stack.iter().rev().take(rule.pop.len()).eq(&rule.pop)
    }

    /// Takes a rule that it [allows](Self::allows).
    pub fn apply(&mut self, rule: &Rule) {
        self.state = rule.to;
        self.read += usize::from(rule.read.is_some());
        self.stack.truncate(self.stack.len().saturating_sub(rule.pop.len()));
        self.stack.extend(rule.push.iter().rev());
    }
}

impl Machine {
    /// The configuration in which a run from `state` begins.
    pub fn initial(&self, state: StateId) -> Configuration {
        Configuration { state, read: 0, stack: self.bottom.into_iter().collect() }
    }

    /// Whether a run that has read its word accepts in `state`.
    pub fn accepts_in(&self, state: StateId, is_stack_empty: bool) -> bool {
        (self.finals[state.index()] || self.acceptance == Acceptance::Empty)
            && (is_stack_empty || self.acceptance == Acceptance::Final)
    }

    /// The indices of the rules that can be taken in `now`.
    pub fn choices(&self, now: &Configuration, word: &[SymbolId]) -> Vec<usize> {
        (0..self.rules.len()).filter(|&index| now.allows(&self.rules[index], word)).collect()
    }

    /// The rules with their indices, by state and then by what they pop. So each is followed by all those
    /// of its state whose pop begins with its own.
    pub fn rules_by_pop(&self) -> Vec<(usize, &Rule)> {
        let mut rules: Vec<_> = self.rules.iter().enumerate().collect();
        rules.sort_unstable_by_key(|&(index, rule)| (rule.from, &rule.pop, index));
        rules
    }

    /// The first `most` pairs of rules that some state, input and stack allow both of.
    pub fn conflicts(&self, most: usize) -> Vec<[usize; 2]> {
        let rules = self.rules_by_pop();
        let pairs = rules.iter().enumerate().flat_map(|(place, &(first, rule))| {
            let alike = rules[place + 1..]
                .iter()
                .take_while(|(_, other)| other.from == rule.from && other.pop.starts_with(&rule.pop));
            let rivals = alike.filter(|(_, other)| rule.read.zip(other.read).is_none_or(|(a, b)| a == b));
            rivals.map(move |&(second, _)| [first, second])
        });
        pairs.take(most).collect()
    }

    /// Whether it never has a choice.
    pub fn is_deterministic(&self) -> bool {
        self.starts.len() <= 1 && self.conflicts(1).is_empty()
    }
}
