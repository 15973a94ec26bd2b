//! A pushdown automaton's table: the text of a cell, and changes to it.

use deltahat_engine::{Move, StateId, SymbolId};
use deltahat_formats::{Document, text};

use crate::edit::NO_TARGET;
use crate::states;

/// The moves of `state` on `read`, as [`set_cell`] reads them back: `q1, Z / AZ | q2, A / ε`, or empty.
pub(crate) fn cell_text(document: &Document, state: StateId, read: Option<SymbolId>) -> String {
    let first = document.effects.partition_point(|(m, _)| (m.from, m.read) < (state, read));
    let moves = document.effects[first..].iter().take_while(|(m, _)| (m.from, m.read) == (state, read));
    let written = moves.filter_map(|(m, effect)| {
        Some(text::write_stack_cell(document, &document.state(m.to).name, effect.strings()?))
    });
    written.collect::<Vec<_>>().join(" | ")
}

pub(crate) fn set_cell(
    document: &mut Document,
    from: StateId,
    read: Option<SymbolId>,
    typed: &str,
) -> Result<(), String> {
    let typed = if NO_TARGET.contains(&typed.trim()) { "" } else { typed };
    let moves = text::read_stack_cell(typed).map_err(|problem| problem.message)?;
    document.change_moves(&|m| ((m.from, m.read) != (from, read)).then_some(m));
    // Emptying a column's last cell must not take the column away.
    document.alphabet_declared |=
        read.is_some() && moves.is_empty() && !document.moves.iter().any(|m| m.read == read);
    for (name, effect) in moves {
        let to = document.find_state(&name).unwrap_or_else(|| states::add_named(document, name));
        document.add_move(Move { from, read, to }, Some(effect));
    }
    Ok(())
}
