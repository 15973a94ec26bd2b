//! What a document has only as a pushdown automaton.

use deltahat_engine::pushdown::{Acceptance, Machine, Rule};
use deltahat_engine::{Alphabet, Move, SymbolId};

use crate::builder::Builder;
pub use crate::document::Stack;
use crate::{Document, Effect, Problem};

/// The modes of acceptance, each with its stored name and what a textbook calls it.
pub const ACCEPTANCES: [(Acceptance, &str, &str); 3] = [
    (Acceptance::Final, "final", "final state"),
    (Acceptance::Empty, "empty", "empty stack"),
    (Acceptance::Both, "both", "final state and empty stack"),
];

/// What the stack starts with unless the machine says otherwise.
pub const DEFAULT_BOTTOM: &str = "Z";

impl Stack {
    /// `final`, `empty` or `both`.
    pub fn acceptance_name(&self) -> &'static str {
        ACCEPTANCES[self.acceptance as usize].1
    }

    /// Takes the mode of acceptance with this name, in any letter case.
    pub(crate) fn set_acceptance(&mut self, name: &str) -> Result<(), Problem> {
        let found = ACCEPTANCES.iter().find(|(_, known, _)| known.eq_ignore_ascii_case(name.trim()));
        self.acceptance =
            found.ok_or_else(|| Problem::new("A machine accepts by “final”, “empty” or “both”."))?.0;
        Ok(())
    }
}

/// A string of stack symbols, the top first.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StackString {
    symbols: Vec<String>,
    /// Whether its one entry is text that normalizing has yet to split, once all symbols are known.
    is_unsplit: bool,
    /// Whether some symbol of its machine is longer than a character. Normalizing sets it.
    is_spaced: bool,
}

impl StackString {
    /// These symbols, without any that are empty.
    pub fn new(mut symbols: Vec<String>) -> Self {
        symbols.retain(|symbol| !symbol.is_empty());
        Self { symbols, ..Self::default() }
    }

    /// A symbol for each character.
    pub(crate) fn of_characters(text: &str) -> Self {
        Self::new(text.chars().map(String::from).collect())
    }

    /// `text` split at its spaces if it has any, and else by longest match against the machine's other symbols.
    pub(crate) fn of_text(text: &str) -> Self {
        let pieces = Self::new(text.split_whitespace().map(str::to_owned).collect());
        Self { is_unsplit: pieces.symbols.len() == 1, ..pieces }
    }

    /// The symbols.
    pub fn symbols(&self) -> &[String] {
        &self.symbols
    }

    /// Whether it is written with spaces between its symbols.
    pub fn is_spaced(&self) -> bool {
        self.is_spaced
    }

    /// The string with each symbol as `field` writes it. That is given the empty text for ε.
    pub fn spell(&self, field: &dyn Fn(&str) -> String) -> String {
        let pieces: Vec<_> = self.symbols.iter().map(|symbol| field(symbol)).collect();
        if pieces.is_empty() { field("") } else { pieces.join(if self.is_spaced { " " } else { "" }) }
    }
}

/// Whether `symbol` is more than one character.
pub(crate) fn is_long(symbol: &str) -> bool {
    symbol.chars().nth(1).is_some()
}

impl Effect {
    /// What it pops and what it pushes, if it is a pushdown automaton's.
    pub fn strings(&self) -> Option<&[StackString; 2]> {
        if let Self::Stack(strings) = self { Some(strings) } else { None }
    }

    /// A pushdown automaton's move.
    pub fn on_stack(strings: [StackString; 2]) -> Self {
        Self::Stack(Box::new(strings))
    }
}

impl Document {
    /// Each move with what it pops and what it pushes.
    pub fn stack_moves(&self) -> impl Iterator<Item = (Move, &[StackString; 2])> {
        self.effects.iter().filter_map(|(m, effect)| Some((*m, effect.strings()?)))
    }

    /// Γ: the bottom symbol, then the others on the arrows, sorted.
    pub fn stack_alphabet(&self) -> Alphabet {
        let strings = self.stack_moves().flat_map(|(_, strings)| strings);
        let mut symbols: Vec<&str> = strings.flat_map(|string| &string.symbols).map(String::as_str).collect();
        symbols.sort_unstable();
        [&*self.stack.bottom].into_iter().filter(|bottom| !bottom.is_empty()).chain(symbols).collect()
    }

    /// The machine alone, with a rule for each of [`stack_moves`](Self::stack_moves), and Γ.
    pub fn to_pushdown(&self) -> (Machine, Alphabet) {
        let mut symbols = self.stack_alphabet();
        let rules = self.stack_moves().map(|(Move { from, read, to }, strings)| {
            let [pop, push] =
                strings.each_ref().map(|string| string.symbols.iter().map(|x| symbols.insert(x)).collect());
            Rule { from, read, pop, push, to }
        });
        let machine = Machine {
            rules: rules.collect(),
            starts: self.state_ids().filter(|&q| self.state(q).start).collect(),
            finals: self.states.iter().map(|state| state.is_final).collect(),
            symbols: symbols.len(),
            bottom: symbols.id(&self.stack.bottom),
            acceptance: self.stack.acceptance,
        };
        (machine, symbols)
    }

    /// Takes the marks, moves and stack of `machine`, whose states it has and whose Γ is `symbols`.
    /// Gives the index of each rule among the effects.
    pub fn set_pushdown(&mut self, machine: &Machine, symbols: &Alphabet) -> Vec<usize> {
        for (state, &is_final) in self.states.iter_mut().zip(&machine.finals) {
            (state.start, state.is_final) = (false, is_final);
        }
        machine.starts.iter().for_each(|q| self.states[q.index()].start = true);
        let name = |&symbol: &SymbolId| symbols.symbol(symbol).to_owned();
        self.stack = Stack {
            bottom: machine.bottom.as_ref().map(name).unwrap_or_default(),
            acceptance: machine.acceptance,
        };
        (self.moves, self.effects) = (Vec::new(), Vec::new());
        for Rule { from, read, pop, push, to } in &machine.rules {
            let strings = [pop, push].map(|string| StackString::new(string.iter().map(name).collect()));
            self.add_move(Move { from: *from, read: *read, to: *to }, Some(Effect::on_stack(strings)));
        }
        // Σ stays as it is, so that the moves can be found again.
        let was_declared = std::mem::replace(&mut self.alphabet_declared, true);
        self.split_stack_strings();
        let unsorted = self.effects.clone();
        self.normalize();
        self.alphabet_declared = was_declared;
        unsorted.iter().map(|effect| self.effects.partition_point(|other| other < effect)).collect()
    }

    /// Splits the strings that were read as text, and marks all as spaced or not.
    pub(crate) fn split_stack_strings(&mut self) {
        let split = self.stack_moves().flat_map(|(_, strings)| strings).filter(|string| !string.is_unsplit);
        let known = split.flat_map(|string| &string.symbols).chain([&self.stack.bottom]);
        let long: Alphabet = known.filter(|symbol| is_long(symbol)).collect();
        let mut lengths: Vec<usize> = long.symbols().iter().map(String::len).collect();
        lengths.sort_unstable();
        lengths.dedup();
        for (_, effect) in &mut self.effects {
            let Effect::Stack(strings) = effect else { continue };
            for string in strings.iter_mut() {
                string.is_spaced = !long.is_empty();
                if !std::mem::take(&mut string.is_unsplit) {
                    continue;
                }
                let text = string.symbols.pop().unwrap_or_default();
                let mut rest = &*text;
                while let Some(first) = rest.chars().next() {
                    let is_symbol =
                        |&&end: &&usize| rest.get(..end).is_some_and(|piece| long.id(piece).is_some());
                    let symbol;
                    (symbol, rest) =
                        rest.split_at(lengths.iter().rfind(is_symbol).map_or(first.len_utf8(), |&end| end));
                    string.symbols.push(symbol.to_owned());
                }
            }
        }
    }
}

impl Builder {
    /// For a file that does not say how its machine accepts: without a final state, it must be by empty stack.
    pub(crate) fn guess_acceptance(&mut self) {
        let states = &self.document.states;
        if states.iter().any(|state| state.start) && !states.iter().any(|state| state.is_final) {
            self.document.stack.acceptance = Acceptance::Empty;
            let message = "The file does not say how the machine accepts. It has no final state, so it accepts by empty stack.";
            self.warnings.add(|| Problem::new(message));
        }
    }
}
