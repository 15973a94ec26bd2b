//! The `"tapes"` of a Turing machine's transition.

use deltahat_engine::turing::Scan;

use super::value::{Object, Value};
use super::writer::string;
use crate::text::{direction_named, write_direction};
use crate::turing::{TapeAction, check_tape_count};
use crate::{Effect, Problem};

/// The effect of `transition`, in a machine whose earlier moves use `others` tapes.
pub(super) fn read(transition: &Object, others: Option<usize>) -> Result<Effect, Problem> {
    // With one tape, its fields may stand in the transition itself.
    let tapes = transition.get("tapes").map_or(Ok(vec![transition.whole]), Value::list)?;
    check_tape_count(tapes.len(), others).map_err(|message| transition.whole.at(Problem::new(message)))?;
    tapes.into_iter().map(|tape| action(&tape.object()?)).collect::<Result<_, _>>().map(Effect::on_tapes)
}

fn action(tape: &Object) -> Result<TapeAction, Problem> {
    let symbol = |value: Value| match if value.is_null() { String::new() } else { value.text()? } {
        symbol if symbol.is_empty() => Err(value.at(Problem::new(
            r#"A cell always holds a symbol. Write the blank, which is "_" unless "blank" names another."#,
        ))),
        symbol => Ok(symbol),
    };
    let scan = match tape.get("not") {
        Some(value) => Scan::Except(symbol(value)?),
        None if tape.flag("any")? => Scan::Any,
        None => Scan::Symbol(symbol(tape.need("read")?)?),
    };
    let name = tape.need("move")?;
    let direction = direction_named(name.text()?.trim())
        .ok_or_else(|| name.at(Problem::new(r#"The head’s move is "L", "R" or "S"."#)))?;
    Ok(TapeAction { scan, write: tape.get("write").map(symbol).transpose()?, direction })
}

pub(super) fn write(actions: &[TapeAction]) -> String {
    let write = |action: &TapeAction| {
        let scan = match &action.scan {
            Scan::Symbol(symbol) => format!(r#""read": {}"#, string(symbol)),
            Scan::Except(symbol) => format!(r#""not": {}"#, string(symbol)),
            Scan::Any => r#""any": true"#.to_owned(),
        };
        let written = action.write.as_ref().map(|symbol| format!(r#", "write": {}"#, string(symbol)));
        format!(
            r#"{{{scan}{}, "move": "{}"}}"#,
            written.unwrap_or_default(),
            write_direction(action.direction)
        )
    };
    format!(r#""tapes": [{}]"#, actions.iter().map(write).collect::<Vec<_>>().join(", "))
}
