//! The `"stack"` and `"accept"` of a pushdown automaton, and the `"pop"` and `"push"` of its transitions.

use super::value::{Object, Value};
use super::writer::string;
use crate::pushdown::{Stack, StackString};
use crate::text::is_empty_word;
use crate::{Effect, Problem};

pub(super) fn read_stack(root: &Object) -> Result<Stack, Problem> {
    let mut stack = Stack::default();
    if let Ok(value) = root.need("stack") {
        stack.bottom = if value.is_null() { String::new() } else { value.text()? };
    }
    if let Some(value) = root.get("accept") {
        stack.set_acceptance(&value.text()?).map_err(|problem| value.at(problem))?;
    }
    Ok(stack)
}

/// Each string is a list of symbols, or text to be split as in the text format.
pub(super) fn read(transition: &Object) -> Result<Effect, Problem> {
    let read = |name| match transition.get(name) {
        Some(list) if list.raw().starts_with('[') => {
            list.list()?.into_iter().map(Value::text).collect::<Result<_, _>>().map(StackString::new)
        }
        _ => transition
            .text(name)
            .map(|text| StackString::of_text(if is_empty_word(&text) { "" } else { &text })),
    };
    Ok(Effect::on_stack([read("pop")?, read("push")?]))
}

pub(super) fn write_stack(stack: &Stack) -> String {
    format!(",\n  \"stack\": {},\n  \"accept\": \"{}\"", string(&stack.bottom), stack.acceptance_name())
}

pub(super) fn write(strings: &[StackString; 2]) -> String {
    let list =
        |symbols: &StackString| symbols.symbols().iter().map(|x| string(x)).collect::<Vec<_>>().join(", ");
    format!(r#", "pop": [{}], "push": [{}]"#, list(&strings[0]), list(&strings[1]))
}
