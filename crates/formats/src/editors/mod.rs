//! The files and links of automata editors on the web, all of which are JSON underneath.

mod automatarium;
mod links;
mod message_pack;
mod simulator;
mod stateforge;
mod wallace;

use deltahat_engine::StateId;
use hashbrown::HashMap;

use crate::json::value::{Object, Value};
use crate::problem::Quoted;
use crate::{Problem, ReadOptions, Reading, json};

type Reader = fn(&Object, ReadOptions) -> Result<Reading, Problem>;

/// Each editor's reader, after the top-level fields that give its JSON away.
const EDITORS: [(&[&str], Reader); 7] = [
    (&["projectType"], automatarium::read),
    (&["projects"], automatarium::read_module),
    (&["_format"], stateforge::read),
    (&["nodes", "links"], wallace::read),
    (&["type", "dfa"], simulator::read),
    (&["type", "nfa"], simulator::read),
    (&["type", "pda"], simulator::read),
];

/// Whether this may be an editor's JSON. It spares our own large files a second parse.
pub(crate) fn detect(source: &str) -> bool {
    json::detect(source) && EDITORS.iter().any(|(fields, _)| source.contains(&format!("\"{}\"", fields[0])))
}

pub(crate) fn read(source: &str, options: ReadOptions) -> Result<Reading, Problem> {
    let root = Value::parse(source)?.object()?;
    let editor = EDITORS.iter().find(|(fields, _)| fields.iter().all(|name| root.get(name).is_some()));
    match editor.filter(|_| root.get("format").is_none()) {
        Some((_, read)) => read(&root, options),
        None => json::read(source),
    }
}

/// Reads another editor's link; `None` if it is not one.
pub(crate) fn read_link(link: &str) -> Option<Result<Reading, Problem>> {
    // Places in the unpacked JSON would mean nothing to the user.
    let placeless = |problem| Problem { span: None, ..problem };
    let reading = links::unpack(link.trim())?.and_then(|source| read(&source, ReadOptions::default()));
    Some(reading.map_err(placeless).map(|mut reading| {
        reading.warnings = reading.warnings.into_iter().map(placeless).collect();
        reading
    }))
}

/// The refusal of an editor's kind that has no reader.
fn refuse_kind(editor: &str, kind: &str, value: Value) -> Problem {
    value.at(Problem::not_opened(&format!("{editor}’s files of the type {}", Quoted(kind))))
}

/// The states by the ids that a file gives them.
#[derive(Default)]
struct Ids(HashMap<String, StateId>);

impl Ids {
    fn insert(&mut self, id: Value, state: StateId) -> Result<(), Problem> {
        match self.0.insert(id.text()?, state) {
            None => Ok(()),
            Some(_) => Err(id.at(Problem::new("Two states have this id. Each needs its own."))),
        }
    }

    fn get(&self, id: Value) -> Result<StateId, Problem> {
        let text = id.text()?;
        let unknown = || id.at(Problem::new(format!("No state has the id {}.", Quoted(&text))));
        self.0.get(&text).copied().ok_or_else(unknown)
    }
}
