//! Changes that need no canvas: those of the table, the title, the tests and the hints.

use deltahat_engine::pushdown::Acceptance;
use deltahat_engine::{Move, StateId, SymbolId};
use deltahat_formats::turing::TapeColumn;
use deltahat_formats::{Document, Kind, TestWord, text};

use crate::{arrows, hints, label, outputs, states, tapes};

/// What people write in a cell that has no move.
pub(crate) const NO_TARGET: [&str; 8] = ["", "-", "–", "—", "∅", "Ø", "φ", "ϕ"];

/// A change to the machine. None moves a state that the user placed, and none drops a comment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Edit {
    /// Sets the title. Consecutive changes to it are one undo step.
    SetTitle(String),
    /// Adds a state with the next free name.
    AddState,
    /// Renames a state.
    RenameState {
        /// The state.
        state: StateId,
        /// The name as typed, taken literally.
        name: String,
    },
    /// Removes a state and its arrows.
    DeleteState(StateId),
    /// Makes a state a start state, or no longer one. In a DFA the start moves there.
    ToggleStart(StateId),
    /// Makes a state final, or no longer so.
    ToggleFinal(StateId),
    /// Sets δ(`state`, `read`).
    SetCell {
        /// The row.
        state: StateId,
        /// The column; `None` is ε.
        read: Option<SymbolId>,
        /// As typed: `q1`, `{p,q}`, `p q`, `-` or `∅`. Unknown names make new states.
        targets: String,
    },
    /// Replaces the moves in one cell of a Turing machine's table.
    SetTapeCell {
        /// The row.
        state: StateId,
        /// The column.
        column: TapeColumn,
        /// As typed: `q1, b, R`, with `|` between moves. Unknown names make new states.
        moves: String,
    },
    /// Sets what a Moore state or a Mealy move prints.
    SetOutput {
        /// The row.
        state: StateId,
        /// The symbol of a Mealy move; `None` for a Moore state.
        read: Option<SymbolId>,
        /// One symbol as typed, or nothing.
        output: String,
    },
    /// Adds symbols to Σ, typed as a label is: `c`, `0,1` or `a-z`.
    AddSymbol(String),
    /// Renames a symbol on every arrow.
    RenameSymbol {
        /// The symbol.
        symbol: SymbolId,
        /// The new name as typed.
        name: String,
    },
    /// Removes a symbol and the moves on it.
    DeleteSymbol(SymbolId),
    /// Sends every missing move to a dead state, which is added unless there is one.
    AddDeadState,
    /// Removes the states that no word reaches.
    RemoveUnreachable,
    /// Sets the symbol that a pushdown automaton's stack starts with, as typed; empty or `ε` for none.
    SetBottom(String),
    /// Sets how a pushdown automaton accepts.
    SetAcceptance(Acceptance),
    /// Sets the test words.
    SetTests(Vec<TestWord>),
}

impl Edit {
    /// Makes the change, or says why not. The caller normalizes the document.
    pub(crate) fn apply(self, document: &mut Document) -> Result<(), String> {
        if !self.fits(document) {
            return Err("That row or column is no longer there.".to_owned());
        }
        match self {
            Self::SetTitle(title) => document.title = states::one_line(&title),
            Self::AddState => _ = states::add(document, None),
            Self::RenameState { state, name } => outputs::rename(document, state, &name)?,
            Self::DeleteState(state) => states::retain(document, |q| q != state),
            Self::ToggleStart(state) => states::toggle_start(document, &[state]),
            Self::ToggleFinal(state) => states::toggle_final(document, &[state]),
            Self::SetCell { state, read, targets } if document.kind == Kind::Pda => {
                crate::pushdown::set_cell(document, state, read, &targets)?
            }
            Self::SetCell { state, read, targets } => set_cell(document, state, read, &targets)?,
            Self::SetTapeCell { state, column, moves } => tapes::set_cell(document, state, &column, &moves)?,
            Self::SetOutput { state, read, output } => outputs::set(document, state, read, &output)?,
            Self::AddSymbol(typed) => add_symbols(document, &typed)?,
            Self::RenameSymbol { symbol, name } => rename_symbol(document, symbol, &name)?,
            Self::DeleteSymbol(symbol) => delete_symbol(document, symbol),
            Self::AddDeadState => hints::add_dead_state(document)?,
            Self::RemoveUnreachable => hints::remove_unreachable(document)?,
            Self::SetBottom(typed) => {
                document.stack.bottom = text::read_bottom(&typed).map_err(|problem| problem.message)?
            }
            Self::SetAcceptance(acceptance) => document.stack.acceptance = acceptance,
            Self::SetTests(tests) => document.tests = tests,
        }
        arrows::check(document)
    }

    /// Whether its ids are in range: a view may send them after the machine has changed.
    fn fits(&self, document: &Document) -> bool {
        let has_state = |q: StateId| q.index() < document.states.len();
        let has_symbol = |a: SymbolId| a.index() < document.alphabet.len();
        match *self {
            Self::SetTitle(_) | Self::SetTests(_) => true,
            // Its symbols stand in its text, which no edit of a table changes.
            _ if document.kind.is_written() => false,
            Self::RenameState { state, .. }
            | Self::DeleteState(state)
            | Self::ToggleStart(state)
            | Self::ToggleFinal(state) => has_state(state),
            Self::SetTapeCell { state, .. } => has_state(state) && document.kind == Kind::Tm,
            Self::SetCell { .. } if document.kind == Kind::Tm => false,
            Self::SetCell { state, read, .. } | Self::SetOutput { state, read, .. } => {
                has_state(state) && read.is_none_or(has_symbol)
            }
            Self::RenameSymbol { symbol, .. } | Self::DeleteSymbol(symbol) => has_symbol(symbol),
            _ => true,
        }
    }
}

/// δ(`state`, `read`) as [`Edit::SetCell`] reads it back: `q1`, `p, q`, or empty.
pub fn cell_text(document: &Document, state: StateId, read: Option<SymbolId>) -> String {
    if document.kind == Kind::Pda {
        return crate::pushdown::cell_text(document, state, read);
    }
    let first = document.moves.partition_point(|m| (m.from, m.read) < (state, read));
    let moves = document.moves[first..].iter().take_while(|m| (m.from, m.read) == (state, read));
    moves.map(|m| text::write_name(&document.state(m.to).name)).collect::<Vec<_>>().join(", ")
}

fn set_cell(
    document: &mut Document,
    from: StateId,
    read: Option<SymbolId>,
    typed: &str,
) -> Result<(), String> {
    let (targets, effect) = outputs::split_cell(document, from, read, typed.trim())?;
    let names = read_targets(document, &targets)?;
    document.change_moves(&|m| ((m.from, m.read) != (from, read)).then_some(m));
    for name in names {
        let to = document.find_state(&name).unwrap_or_else(|| states::add_named(document, name));
        document.add_move(Move { from, read, to }, effect.clone());
    }
    // Emptying a column's last cell must not take the column away.
    document.alphabet_declared |= read.is_some() && !document.moves.iter().any(|m| m.read == read);
    Ok(())
}

/// The names in a cell. States that exist come first, so `{p,q}` and `∅` can name the result of a construction.
fn read_targets(document: &Document, typed: &str) -> Result<Vec<String>, String> {
    let known = |name: &str| document.find_state(name).is_some();
    let names = text::read_names(typed);
    match names {
        Ok(names) if names.iter().all(|name| known(name)) => return Ok(names),
        _ if known(typed) => return Ok(vec![typed.to_owned()]),
        _ if NO_TARGET.contains(&typed) => return Ok(Vec::new()),
        _ => {}
    }
    let inside = typed.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    inside
        .and_then(|inside| text::read_names(inside).ok())
        .map_or(names, Ok)
        .map_err(|problem| problem.message)
}

fn read_symbols(typed: &str) -> Result<Vec<String>, String> {
    if typed.trim().is_empty() {
        return Err("A symbol needs at least one character.".to_owned());
    }
    let symbols: Option<_> = label::read(typed)?.into_iter().collect();
    symbols
        .ok_or_else(|| "The empty word is not a symbol. To use its sign as one, put it in quotes.".to_owned())
}

fn add_symbols(document: &mut Document, typed: &str) -> Result<(), String> {
    let before = document.alphabet.len();
    for symbol in read_symbols(typed)? {
        document.alphabet.insert(&symbol);
    }
    if document.alphabet.len() == before {
        return Err(format!("The alphabet already has {}.", typed.trim()));
    }
    document.alphabet_declared = true;
    Ok(())
}

fn rename_symbol(document: &mut Document, symbol: SymbolId, typed: &str) -> Result<(), String> {
    let old = &document.alphabet;
    if old.symbol(symbol) == typed {
        return Ok(());
    }
    let [name] = &read_symbols(typed)?[..] else {
        return Err("A column has one symbol. Put it in quotes if it holds a comma or a space.".to_owned());
    };
    if old.id(name).is_some_and(|other| other != symbol) {
        return Err(format!("The alphabet already has {name}."));
    }
    document.alphabet = old.ids().map(|a| if a == symbol { name } else { old.symbol(a) }).collect();
    // An undeclared alphabet is sorted, which would swap columns under the user's hands.
    document.alphabet_declared |= !document.alphabet.symbols().is_sorted();
    Ok(())
}

fn delete_symbol(document: &mut Document, symbol: SymbolId) {
    let old = &document.alphabet;
    document.alphabet = old.ids().filter(|&a| a != symbol).map(|a| old.symbol(a)).collect();
    let shifted = |a: SymbolId| if a > symbol { SymbolId::new(a.index() - 1) } else { a };
    document.change_moves(&|m| (m.read != Some(symbol)).then(|| Move { read: m.read.map(shifted), ..m }));
}
