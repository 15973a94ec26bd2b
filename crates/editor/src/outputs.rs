//! Changing what a Moore or Mealy machine prints.

use deltahat_engine::{Move, StateId, SymbolId};
use deltahat_formats::{Document, Effect, Kind, Notation, text};

use crate::states;

/// Renames a state. A Moore state may be typed with its output, as `q0/1`, or as `/1` to keep its name.
pub(crate) fn rename(document: &mut Document, state: StateId, typed: &str) -> Result<(), String> {
    if document.kind != Kind::Moore || document.state(state).name == typed {
        return states::rename(document, state, typed);
    }
    let (name, output) = text::read_name_and_output(typed).map_err(|problem| problem.message)?;
    if !name.is_empty() || output.is_none() {
        states::rename(document, state, &name)?;
    }
    if let Some(output) = output {
        document.states[state.index()].output = output;
    }
    Ok(())
}

fn find(document: &Document, state: StateId, read: Option<SymbolId>) -> Option<Move> {
    let index = document.moves.binary_search_by_key(&(state, read), |m| (m.from, m.read)).ok()?;
    Some(document.moves[index])
}

/// λ(`state`, `read`), or λ(`state`), as [`Edit::SetOutput`](crate::Edit) reads it back; empty for none.
pub fn output_text(document: &Document, state: StateId, read: Option<SymbolId>) -> String {
    match find(document, state, read).map_or(&*document.state(state).output, |m| document.output_of(m)) {
        "" => String::new(),
        output => text::write_output(output, Notation::default()),
    }
}

pub(crate) fn set(
    document: &mut Document,
    state: StateId,
    read: Option<SymbolId>,
    typed: &str,
) -> Result<(), String> {
    let output = text::read_output(typed).map_err(|problem| problem.message)?;
    match (document.kind, find(document, state, read)) {
        (Kind::Moore, _) if read.is_none() => document.states[state.index()].output = output,
        (Kind::Mealy, Some(m)) => {
            document.effects.retain(|(other, _)| *other != m);
            document.effects.push((m, Effect::Output(output)));
        }
        (Kind::Mealy, None) => {
            return Err("An output belongs to a move: give the next state first.".to_owned());
        }
        _ => return Err("That row or column is no longer there.".to_owned()),
    }
    Ok(())
}

/// Splits what is typed in a cell into its targets and their effect. A Mealy move keeps its
/// output, unless another is typed, as in `q1/0`.
pub(crate) fn split_cell(
    document: &Document,
    state: StateId,
    read: Option<SymbolId>,
    typed: &str,
) -> Result<(String, Option<Effect>), String> {
    if document.kind != Kind::Mealy {
        return Ok((typed.to_owned(), None));
    }
    let kept = find(document, state, read).map_or("", |m| document.output_of(m)).to_owned();
    let (targets, output) = if typed.contains('/') && document.find_state(typed).is_none() {
        let (name, output) = text::read_name_and_output(typed).map_err(|problem| problem.message)?;
        (text::write_name(&name), output)
    } else {
        (typed.to_owned(), None)
    };
    Ok((targets, Some(Effect::Output(output.unwrap_or(kept)))))
}
