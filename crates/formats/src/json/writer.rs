//! From a document to JSON, with one state or transition a line.

use std::fmt::Write;

use deltahat_engine::StateId;

use super::{ANCHORS, pushdown, tapes};
use crate::decode::NO_BREAK_SPACES;
use crate::{Anchor, Document, Effect, Kind, Position};

/// Writes a document so that [`read`](super::read) gives it back.
pub fn write(document: &Document) -> String {
    let name = |id: StateId| string(&document.state(id).name);
    let ends = |from, to| format!(r#""from": {}, "to": {}"#, name(from), name(to));
    let place = |position: Position| format!(r#", "x": {}, "y": {}"#, position.x, position.y);

    let mut out = format!(
        "{{\n  \"format\": \"deltahat\",\n  \"version\": 1,\n  \"kind\": \"{}\"",
        document.kind.name()
    );
    if !document.title.is_empty() {
        _ = write!(out, ",\n  \"title\": {}", string(&document.title));
    }
    let symbols: Vec<_> = document.alphabet.symbols().iter().map(|symbol| string(symbol)).collect();
    _ = write!(out, ",\n  \"alphabet\": [{}]", symbols.join(", "));
    if !document.alphabet_declared {
        out.push_str(",\n  \"alphabet_declared\": false");
    }
    if document.nondeterministic {
        out.push_str(",\n  \"nondeterministic\": true");
    }
    if document.kind == Kind::Pda {
        out += &pushdown::write_stack(&document.stack);
    }
    if document.kind == Kind::Tm {
        _ = write!(out, ",\n  \"blank\": {}", string(document.blank()));
    }
    let mut states = document.states.iter().map(|state| {
        let (name, position) = (string(&state.name), state.position.map(place).unwrap_or_default());
        let output = if document.kind == Kind::Moore { output(&state.output) } else { String::new() };
        format!(r#""name": {name}, "start": {}, "final": {}{output}{position}"#, state.start, state.is_final)
    });
    let transitions =
        document.moves.iter().flat_map(|&m| document.effects_of(m).map(move |effect| (m, effect)));
    let mut transitions = transitions.map(|(m, effect)| {
        let effect = match effect {
            Some(Effect::Output(symbol)) => output(symbol),
            Some(Effect::Stack(strings)) => pushdown::write(strings),
            Some(Effect::Tapes(actions)) => {
                return format!("{}, {}", ends(m.from, m.to), tapes::write(actions));
            }
            None => String::new(),
        };
        format!(
            r#"{}, "read": {}{effect}"#,
            ends(m.from, m.to),
            m.read.map_or("null", |a| &symbols[a.index()])
        )
    });
    let mut bends =
        document.bends.iter().map(|(&(from, to), bend)| format!(r#"{}, "bend": {bend}"#, ends(from, to)));
    let mut notes = document
        .notes
        .iter()
        .map(|note| format!(r#""text": {}{}"#, string(&note.text), place(note.position)));
    let mut tests = document
        .tests
        .iter()
        .map(|test| format!(r#""word": {}, "accept": {}"#, string(&test.word), test.accept));
    let mut comments = document.comments.iter().map(|comment| {
        let line = match comment.anchor {
            Anchor::Arrow(from, to) => format!(r#""arrow", {}"#, ends(from, to)),
            Anchor::Position(id) => format!(r#""at", "state": {}"#, name(id)),
            Anchor::Output(id) => format!(r#""output", "state": {}"#, name(id)),
            other => {
                string(ANCHORS.iter().find(|&&(_, anchor)| anchor == other).map_or("end", |&(name, _)| name))
            }
        };
        format!(r#""text": {}, "line": {line}, "trailing": {}"#, string(&comment.text), comment.trailing)
    });
    if let Some(plus) = document.plus {
        _ = write!(out, ",\n  \"plus\": \"{}\"", plus.name());
    }
    if document.kind == Kind::Grammar {
        let lines: Vec<String> =
            document.body.lines().map(|line| format!("\n    {}", string(line))).collect();
        _ = write!(out, ",\n  \"rules\": [{}\n  ]", lines.join(","));
    }
    if document.kind == Kind::Regex {
        _ = write!(out, ",\n  \"expression\": {}", string(&document.body));
    }
    push_objects(&mut out, "states", &mut states, !document.kind.is_written());
    push_objects(&mut out, "transitions", &mut transitions, !document.kind.is_written());
    push_objects(&mut out, "bends", &mut bends, false);
    push_objects(&mut out, "notes", &mut notes, false);
    push_objects(&mut out, "tests", &mut tests, false);
    push_objects(&mut out, "comments", &mut comments, false);
    out + "\n}\n"
}

fn output(symbol: &str) -> String {
    format!(r#", "output": {}"#, string(symbol))
}

/// Appends a field whose value is a list of objects, each given by its fields.
fn push_objects(
    out: &mut String,
    name: &str,
    objects: &mut dyn Iterator<Item = String>,
    even_if_empty: bool,
) {
    let Some(first) = objects.next() else {
        if even_if_empty {
            _ = write!(out, ",\n  \"{name}\": []");
        }
        return;
    };
    _ = write!(out, ",\n  \"{name}\": [\n    {{{first}}}");
    for object in objects {
        _ = write!(out, ",\n    {{{object}}}");
    }
    out.push_str("\n  ]");
}

/// A JSON string. No-break spaces are escaped, since opening a file makes the raw ones plain.
pub(crate) fn string(text: &str) -> String {
    let mut quoted = serde_json::to_string(text).unwrap_or_default();
    for space in NO_BREAK_SPACES.into_iter().filter(|&space| text.contains(space)) {
        quoted = quoted.replace(space, &format!("\\u{:04x}", u32::from(space)));
    }
    quoted
}
