//! Derivations in any grammar, by a bounded search through its sentential forms.

use std::collections::{BTreeSet, VecDeque};
use std::rc::Rc;

use hashbrown::HashSet;

use super::{Effort, Grammar, Symbol};
use crate::SymbolId;

/// The most sentential forms in one search.
const MOST_FORMS: usize = 1_000_000;
/// What storing one symbol of a form costs in effort; it bounds the memory too.
const SYMBOL_COST: u64 = 12;

/// One step of a derivation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rewrite {
    /// The index of the rule.
    pub rule: usize,
    /// Where its left side begins in the form.
    pub at: usize,
}

/// What a search for a derivation comes to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Search {
    /// These steps lead from the start variable to the word.
    Derived(Vec<Rewrite>),
    /// Every form that could still become the word has been tried.
    Impossible {
        /// How many there were.
        forms: usize,
    },
    /// The search was given up.
    Undecided {
        /// After this many forms.
        forms: usize,
    },
}

/// The forms found so far. Shorter ones are followed first, which gives each its turn.
struct Forms<'a> {
    grammar: &'a Grammar,
    never_shortens: bool,
    keeps_terminals: bool,
    /// Each form, with the form before it and the step between.
    all: Vec<(Rc<[Symbol]>, usize, Rewrite)>,
    seen: HashSet<Rc<[Symbol]>>,
    by_length: Vec<VecDeque<usize>>,
    /// Whether a form was dropped because its words are too long.
    has_longer: bool,
}

impl<'a> Forms<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let start: Rc<[Symbol]> = Rc::new([Symbol::Variable(grammar.start)]);
        Self {
            grammar,
            never_shortens: grammar.classify().shortening.is_none(),
            keeps_terminals: grammar.rules.iter().all(|rule| terminals(&rule.left) <= terminals(&rule.right)),
            all: vec![(start.clone(), 0, Rewrite { rule: 0, at: 0 })],
            seen: [start].into_iter().collect(),
            by_length: vec![VecDeque::from([0])],
            has_longer: false,
        }
    }

    /// No word that a form other than the first derives is shorter than this.
    fn least_length(&self, form: &[Symbol]) -> usize {
        match self {
            Self { never_shortens: true, .. } => form.len(),
            Self { keeps_terminals: true, .. } => terminals(form),
            _ => 0,
        }
    }

    /// Follows the forms whose words may have up to `max_length` symbols, until the newest is
    /// `goal`. False if the effort ran out first.
    fn explore(&mut self, max_length: usize, goal: Option<&[Symbol]>, effort: Effort) -> bool {
        let mut steps_left = effort.0.min(Effort::FULL.0);
        while let Some(length) = self.by_length.iter().position(|forms| !forms.is_empty()) {
            let from = self.by_length[length][0];
            let form = self.all[from].0.clone();
            for (rule, replacement) in self.grammar.rules.iter().enumerate() {
                let (left, right) = (&replacement.left, &replacement.right);
                steps_left = steps_left.saturating_sub(form.len() as u64);
                for at in (0..form.len()).filter(|&at| form[at..].starts_with(left)) {
                    let next: Rc<[Symbol]> = [&form[..at], right, &form[at + left.len()..]].concat().into();
                    steps_left = steps_left.saturating_sub(next.len() as u64);
                    if self.least_length(&next) > max_length {
                        self.has_longer = true;
                    } else if self.seen.insert(next.clone()) {
                        steps_left = steps_left.saturating_sub(SYMBOL_COST * next.len() as u64);
                        self.by_length.resize(self.by_length.len().max(next.len() + 1), VecDeque::new());
                        self.by_length[next.len()].push_back(self.all.len());
                        self.all.push((next.clone(), from, Rewrite { rule, at }));
                        if Some(&*next) == goal {
                            return true;
                        }
                    }
                    if steps_left == 0 || self.all.len() >= MOST_FORMS {
                        return false;
                    }
                }
            }
            self.by_length[length].pop_front();
        }
        true
    }
}

fn terminals(form: &[Symbol]) -> usize {
    form.iter().filter(|symbol| symbol.terminal().is_some()).count()
}

impl Grammar {
    /// Looks for a derivation of `word`.
    pub fn search(&self, word: &[SymbolId], effort: Effort) -> Search {
        let goal: Vec<Symbol> = word.iter().map(|&terminal| Symbol::Terminal(terminal)).collect();
        let mut search = Forms::new(self);
        let has_ended = search.explore(word.len(), Some(&goal), effort);
        let (forms, mut steps) = (search.all.len(), Vec::new());
        let mut at = forms - 1;
        if *search.all[at].0 != *goal {
            return if has_ended { Search::Impossible { forms } } else { Search::Undecided { forms } };
        }
        while at > 0 {
            steps.push(search.all[at].2);
            at = search.all[at].1;
        }
        steps.reverse();
        Search::Derived(steps)
    }

    /// The words found of up to `max_length` symbols, last first, and a length below which none is missing.
    pub(super) fn search_words(
        &self,
        max_length: usize,
        effort: Effort,
    ) -> (Vec<Vec<SymbolId>>, Option<usize>) {
        let mut search = Forms::new(self);
        search.explore(max_length, None, effort);
        let (mut words, mut has_longer) = (BTreeSet::new(), search.has_longer);
        for (form, ..) in &search.all {
            match form.iter().map(|symbol| symbol.terminal()).collect::<Option<Vec<_>>>() {
                Some(word) if word.len() <= max_length => _ = words.insert((word.len(), word)),
                word => has_longer |= word.is_some(),
            }
        }
        let open = search.by_length.iter().flatten();
        let open = open.map(|&form| if form == 0 { 0 } else { search.least_length(&search.all[form].0) });
        let below = open.chain(has_longer.then_some(max_length.saturating_add(1))).min();
        (words.into_iter().rev().map(|(_, word)| word).collect(), below)
    }
}
