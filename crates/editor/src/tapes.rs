//! A Turing machine's table: the text of a cell, and changes to it.

use deltahat_engine::turing::Scan;
use deltahat_engine::{Move, StateId};
use deltahat_formats::turing::{check_tape_count, reads};
use deltahat_formats::{Document, Effect, text};

use crate::edit::NO_TARGET;
use crate::states;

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
