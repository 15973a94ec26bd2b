//! What a document has only as a Turing machine.
//!
//! Its [moves](Document::moves) read no input symbol. What they find on the tapes is part of their
//! [effects](Effect::Tapes), since Σ is only a part of the tape alphabet.

use deltahat_engine::turing::{Action, Machine, Rule, Scan};
use deltahat_engine::{Alphabet, Move};

use crate::{Document, Effect};

/// What a move does on one tape.
pub type TapeAction = Action<String>;

/// The most tapes that a machine may have.
pub const MAX_TAPES: usize = 5;

/// The blank of a machine that names no other.
pub const DEFAULT_BLANK: &str = "_";

impl Document {
    /// The symbol of an empty cell.
    pub fn blank(&self) -> &str {
        if self.blank.is_empty() { DEFAULT_BLANK } else { &self.blank }
    }

    /// Each move with its actions, one for each tape.
    pub fn tape_moves(&self) -> impl Iterator<Item = (Move, &[TapeAction])> {
        self.effects.iter().filter_map(|(m, effect)| Some((*m, effect.actions()?)))
    }

    /// The number of tapes, which the moves tell.
    pub fn tape_count(&self) -> usize {
        self.tape_moves().next().map_or(1, |(_, actions)| actions.len())
    }

    /// Γ: the blank, then Σ, then the other symbols on the arrows, sorted.
    pub fn tape_alphabet(&self) -> Alphabet {
        let input = self.alphabet.symbols().iter().map(String::as_str);
        [self.blank()].into_iter().chain(input).chain(self.symbols_on_tapes()).collect()
    }

    /// The machine alone, with a rule for each of [`tape_moves`](Self::tape_moves), and Γ.
    pub fn to_turing(&self) -> (Machine, Alphabet) {
        let mut symbols = self.tape_alphabet();
        let rules = self.tape_moves().map(|(Move { from, to, .. }, actions)| {
            let actions = actions.iter().map(|action| action.map(|symbol| symbols.insert(symbol)));
            Rule { from, to, actions: actions.collect() }
        });
        let starts = self.state_ids().filter(|&q| self.state(q).start).collect();
        let finals = self.states.iter().map(|state| state.is_final).collect();
        (Machine::new(starts, finals, rules.collect()), symbols)
    }

    /// The symbols that the moves read or write, sorted, without the blank.
    pub(crate) fn symbols_on_tapes(&self) -> Vec<&str> {
        let actions = self.tape_moves().flat_map(|(_, actions)| actions);
        let named = actions.flat_map(|action| action.scan.symbol().into_iter().chain(&action.write));
        let mut symbols: Vec<_> =
            named.map(String::as_str).filter(|&symbol| symbol != self.blank()).collect();
        symbols.sort_unstable();
        symbols.dedup();
        symbols
    }
}

impl Effect {
    /// A Turing machine's move. One that writes back the symbol that it names has one form only.
    pub fn on_tapes(mut actions: Vec<TapeAction>) -> Self {
        for action in &mut actions {
            if let Scan::Symbol(symbol) = &action.scan {
                action.write.get_or_insert_with(|| symbol.clone());
            }
        }
        Self::Tapes(actions)
    }

    /// Its actions, if it is a Turing machine's.
    pub fn actions(&self) -> Option<&[TapeAction]> {
        if let Self::Tapes(actions) = self { Some(actions) } else { None }
    }
}

/// Why a move on `found` tapes cannot be in a machine whose other moves are on `others`, if it cannot.
pub fn check_tape_count(found: usize, others: Option<usize>) -> Result<(), String> {
    let tapes = |count: usize| format!("{count} tape{}", if count == 1 { "" } else { "s" });
    match others {
        _ if !(1..=MAX_TAPES).contains(&found) => {
            Err(format!("This move uses {}, but a machine has from 1 to {MAX_TAPES}.", tapes(found)))
        }
        Some(others) if others != found => {
            Err(format!("This move uses {}, but the machine’s other moves use {others}.", tapes(found)))
        }
        _ => Ok(()),
    }
}

/// What a column reads, tape by tape.
pub type TapeColumn = Vec<Scan<String>>;

/// Whether a move with these actions stands in `column`.
pub fn reads(actions: &[TapeAction], column: &[Scan<String>]) -> bool {
    actions.iter().map(|action| &action.scan).eq(column)
}

/// At most `most` columns. With one tape they are Γ, the blank last; then comes whatever else a move reads.
pub fn tape_columns(document: &Document, most: usize) -> Vec<TapeColumn> {
    let mut columns = Vec::new();
    if document.tape_count() == 1 {
        columns.extend(document.tape_alphabet().symbols().iter().map(|a| vec![Scan::Symbol(a.clone())]));
        columns.rotate_left(1);
        columns.truncate(most);
    }
    let plain = columns.len();
    for (_, actions) in document.tape_moves() {
        if columns.len() < most && !columns.iter().any(|column| reads(actions, column)) {
            columns.push(actions.iter().map(|action| action.scan.clone()).collect());
        }
    }
    columns[plain..].sort_unstable();
    columns
}
