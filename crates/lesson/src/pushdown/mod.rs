//! Pushdown automata: runs, the modes of acceptance, and grammars both ways.

mod acceptance;
mod facts;
mod from_grammar;
mod rebuild;
mod run;
mod run_frames;
mod to_grammar;
mod triple_rules;

use std::rc::Rc;

use deltahat_engine::pushdown::{Configuration, Machine, Rule};
use deltahat_engine::{Alphabet, StateId, SymbolId};
use deltahat_formats::{Document, Kind, Notation};

pub(crate) use facts::definition;
pub use facts::determinism;
pub use run::{BranchLine, PushdownRun};
pub(crate) use run::{RUN, Runner};
pub use run_frames::Pile;

use crate::{Choice, Operation, Picture, Prose, Row, Table, Task, Terms};

/// The operations of the topic.
pub(crate) static OPERATIONS: &[&Operation] = &[
    &from_grammar::TO_PDA,
    &to_grammar::TO_GRAMMAR,
    &acceptance::TO_EMPTY_STACK,
    &acceptance::TO_FINAL_STATE,
];

/// The most choices in a question.
const MOST_CHOICES: usize = 12;
/// A longer word or stack is written with dots.
const LONGEST_STRING: usize = 40;

fn is_pushdown(document: &Document) -> bool {
    document.kind == Kind::Pda
}

/// A machine, and the names that it is written with.
struct Pda {
    document: Rc<Document>,
    notation: Notation,
    machine: Machine,
    /// Γ.
    symbols: Alphabet,
    /// For each rule, its index among the document's effects.
    effects: Vec<usize>,
    is_spaced: bool,
}

impl Pda {
    fn new(document: &Rc<Document>, notation: Notation) -> Self {
        let (machine, symbols) = document.to_pushdown();
        let effects = (0..machine.rules.len()).collect();
        Self::of_parts(document.clone(), notation, machine, symbols, effects)
    }

    /// `machine`, written into `document`, which has its states and Σ.
    fn built(mut document: Document, notation: Notation, machine: Machine, symbols: Alphabet) -> Self {
        let effects = document.set_pushdown(&machine, &symbols);
        Self::of_parts(Rc::new(document), notation, machine, symbols, effects)
    }

    fn of_parts(
        document: Rc<Document>,
        notation: Notation,
        machine: Machine,
        symbols: Alphabet,
        effects: Vec<usize>,
    ) -> Self {
        let is_spaced = symbols.symbols().iter().any(|symbol| symbol.chars().nth(1).is_some());
        Self { document, notation, machine, symbols, effects, is_spaced }
    }

    fn picture(&self) -> Rc<Picture> {
        Picture::new(self.document.clone(), self.notation)
    }

    fn terms(&self) -> Terms<'_> {
        Terms { document: &self.document, notation: self.notation }
    }

    fn state(&self, state: StateId) -> Prose {
        self.terms().state(state)
    }

    fn symbol(&self, symbol: SymbolId) -> Prose {
        self.terms().output(self.symbols.symbol(symbol))
    }

    /// `AZ`, or ε.
    fn string(&self, top_first: &[SymbolId]) -> Prose {
        let symbols = top_first.iter().take(LONGEST_STRING).map(|&symbol| self.symbol(symbol));
        let dots = (top_first.len() > LONGEST_STRING).then(|| math!("…"));
        let string = Prose::join_all(symbols.chain(dots), if self.is_spaced { " " } else { "" });
        if string.is_empty() { self.terms().epsilon() } else { string }
    }

    fn stack(&self, now: &Configuration) -> Prose {
        self.string(&now.stack.iter().rev().take(LONGEST_STRING + 1).copied().collect::<Vec<_>>())
    }

    fn unread(&self, now: &Configuration, word: &[SymbolId]) -> Prose {
        self.terms().clipped(&word[now.read..], LONGEST_STRING)
    }

    /// `(q0, abb, AZ)`.
    fn configuration(&self, now: &Configuration, word: &[SymbolId]) -> Prose {
        math!("({}, {}, {})", self.state(now.state), self.unread(now, word), self.stack(now))
    }

    /// `δ(q0, a, Z)`.
    fn argument(&self, rule: &Rule) -> Prose {
        math!("δ({}, {}, {})", self.state(rule.from), self.terms().read(rule.read), self.string(&rule.pop))
    }

    /// `(q1, AZ)`.
    fn value(&self, rule: &Rule) -> Prose {
        math!("({}, {})", self.state(rule.to), self.string(&rule.push))
    }

    /// `δ(q0, a, Z) ∋ (q1, AZ)`.
    fn rule(&self, rule: &Rule) -> Prose {
        math!("{} ∋ {}", self.argument(rule), self.value(rule))
    }

    fn rule_at(&self, index: usize) -> Prose {
        self.rule(&self.machine.rules[index])
    }
}

/// `wanted`, with primes until it is not `taken`.
fn fresh(wanted: &str, taken: &dyn Fn(&str) -> bool) -> String {
    let mut name = wanted.to_owned();
    while taken(&name) {
        name.push('\'');
    }
    name
}

/// Adds a bottom symbol to Γ: one character if any usual one is free, since JFLAP takes no more.
fn add_bottom(symbols: &mut Alphabet) {
    let free = ["Z", "$", "#", "⊥"].into_iter().find(|sign| symbols.id(sign).is_none());
    let name = fresh(free.unwrap_or("Z"), &|name| symbols.id(name).is_some());
    symbols.insert(&name);
}

/// A table of `len` rows, under heads of these widths, that keeps `focus` in view.
fn table(
    title: &'static str,
    columns: &[(&str, usize)],
    len: usize,
    focus: usize,
    row: Rc<dyn Fn(usize) -> Row>,
) -> Table {
    Table {
        title,
        columns: columns.iter().map(|(head, _)| prose!("{}", head).into()).collect(),
        widths: columns.iter().map(|&(_, width)| width).collect(),
        len,
        focus: (focus < len).then_some(focus),
        row,
    }
}

/// A choice among labels with their corrections, of which the first is right. Repeats are dropped, and the
/// order tells nothing. `None` if only one is left.
fn one_of(labels: Vec<(Prose, Prose)>) -> Option<Task> {
    let (mut keys, mut choices) = (Vec::new(), Vec::new());
    for (label, correction) in labels.into_iter().take(MOST_CHOICES) {
        let key = label.to_string();
        if let Err(place) = keys.binary_search(&key) {
            choices.insert(place, Choice { label, right: keys.is_empty(), correction });
            keys.insert(place, key);
        }
    }
    (choices.len() > 1).then_some(Task::PickOne(choices))
}
