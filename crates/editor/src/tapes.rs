//! A Turing machine's table: a column for each thing that its heads can find.

use deltahat_engine::turing::Scan;
use deltahat_engine::{Move, StateId};
use deltahat_formats::turing::{TapeAction, check_tape_count};
use deltahat_formats::{Document, Effect, text};

use crate::edit::NO_TARGET;
use crate::states;

/// What a column reads, tape by tape.
pub type TapeColumn = Vec<Scan<String>>;

fn reads(actions: &[TapeAction], column: &[Scan<String>]) -> bool {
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

/// δ(`state`, `column`) as [`Edit::SetTapeCell`](crate::Edit) reads it back: `q1, b, R`, or empty.
pub fn tape_cell_text(document: &Document, state: StateId, column: &[Scan<String>]) -> String {
    let first = document.effects.partition_point(|(m, _)| m.from < state);
    let moves =
        document.effects[first..].iter().take_while(|(m, _)| m.from == state).filter_map(|(m, effect)| {
            let actions = effect.actions().filter(|actions| reads(actions, column))?;
            Some(text::write_tape_cell(&document.state(m.to).name, actions))
        });
    moves.collect::<Vec<_>>().join(" | ")
}

pub(crate) fn set_cell(
    document: &mut Document,
    from: StateId,
    column: &[Scan<String>],
    typed: &str,
) -> Result<(), String> {
    let typed = if NO_TARGET.contains(&typed.trim()) { "" } else { typed };
    let moves = text::read_tape_cell(typed, column).map_err(|problem| problem.message)?;
    let is_in_cell =
        |m: &Move, effect: &Effect| m.from == from && effect.actions().is_some_and(|a| reads(a, column));
    document.effects.retain(|(m, effect)| !is_in_cell(m, effect));
    document.moves = document.effects.iter().map(|&(m, _)| m).collect();
    for (name, effect) in moves {
        let to = document.find_state(&name).unwrap_or_else(|| states::add_named(document, name));
        document.add_move(Move { from, read: None, to }, Some(effect));
    }
    Ok(())
}

/// Refuses moves that disagree on the number of tapes. The newest are last.
pub(crate) fn check(document: &Document) -> Result<(), String> {
    let others = Some(document.tape_count());
    document.tape_moves().try_for_each(|(_, actions)| check_tape_count(actions.len(), others))
}
