//! Opening any input: telling the formats apart by content.

use std::borrow::Cow;

use crate::decode::{check_size, decode_with_warning, tidy};
use crate::exercise::Sheet;
use crate::{Document, Problem, View, dot, editors, jflap, json, link, table, text, tikz};

/// What an input held.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    /// The document. For exercises it is the work on the first, or its blank.
    pub document: Document,
    /// The exercises, if the input is an exercise or a sheet.
    pub sheet: Option<Box<Sheet>>,
    /// How to show it; only a link says.
    pub view: View,
    /// The guesses made and the oddities seen.
    pub warnings: Vec<Problem>,
    /// The format that it was in.
    pub format: Format,
}

/// A format that can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Deltahat's text format, `.dh`.
    Text,
    /// Deltahat's JSON.
    Json,
    /// A Deltahat link.
    Link,
    /// A JFLAP file.
    Jflap,
    /// Graphviz DOT.
    Dot,
    /// An Automatarium project, module or link.
    Automatarium,
    /// A StateForge file or link.
    StateForge,
    /// What Evan Wallace's FSM designer stores.
    Wallace,
    /// The JSON or a link of automatonsimulator.com.
    AutomatonSimulator,
    /// A transition table, in any dress.
    Table,
}

/// The user's choices where a file can be read in two ways.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ReadOptions {
    /// Read a JFLAP label such as `0,1` as JFLAP does, three characters in a row, and a label in
    /// a drawing as one symbol: neither as a choice.
    pub literal_labels: bool,
}

/// A format's quick test of the content, and its reader.
struct Importer {
    detect: fn(&str) -> bool,
    read: fn(&str, ReadOptions) -> Result<Reading, Problem>,
}

/// Tried in order. What none claims goes to the text reader, which says what it expected.
const IMPORTERS: &[Importer] = &[
    // First, so that a frame that shows a link need not load the other formats to rule them out.
    Importer { detect: |source| source.starts_with("#v1="), read: |source, _| link::read(source) },
    Importer { detect: text::detect, read: text_or_table },
    Importer { detect: dot::detect, read: dot::read },
    Importer { detect: tikz::detect, read: |source, _| tikz::read(source) },
    Importer { detect: table::detect, read: table::read },
    Importer { detect: link::detect, read: |source, _| link::read(source) },
    Importer { detect: editors::detect, read: editors::read },
    Importer { detect: json::detect, read: |source, _| json::read(source) },
    Importer { detect: jflap::detect, read: jflap::read },
];

impl Reading {
    pub(crate) fn new(document: Document, format: Format, warnings: Vec<Problem>) -> Self {
        Self { document, sheet: None, view: View::default(), warnings, format }
    }
}

/// Reads a file in any format and any encoding that [`decode`](crate::decode) knows.
pub fn read(bytes: &[u8], options: ReadOptions) -> Result<Reading, Problem> {
    let (source, warning) = decode_with_warning(bytes)?;
    let mut reading = import(&source, options)?;
    if let Some(warning) = warning {
        reading.warnings.insert(0, warning);
    }
    Ok(reading)
}

/// Reads text in any format, a link included.
pub fn read_str(source: &str, options: ReadOptions) -> Result<Reading, Problem> {
    check_size(source.len())?;
    import(&tidy(source), options)
}

fn import(source: &str, options: ReadOptions) -> Result<Reading, Problem> {
    let source = &*without_fence(source);
    if source.trim_start().is_empty() {
        return Err(Problem::new("The file is empty."));
    }
    match IMPORTERS.iter().find(|importer| (importer.detect)(source)) {
        Some(importer) => (importer.read)(source, options),
        None => text::read(source),
    }
}

/// A table's title may be the name of a kind, as the first line of the text format is.
fn text_or_table(source: &str, options: ReadOptions) -> Result<Reading, Problem> {
    text::read(source)
        .or_else(|problem| if table::detect(source) { table::read(source, options) } else { Err(problem) })
}

/// Empties the fences of a Markdown code block, which come along when it is copied. Lines keep their numbers.
fn without_fence(source: &str) -> Cow<'_, str> {
    let fenced = source.trim().strip_prefix("```").and_then(|rest| rest.strip_suffix("```"));
    match fenced.and_then(|rest| rest.split_once('\n')) {
        Some((_, inside)) => {
            let before = &source[..source.len() - source.trim_start().len()];
            [before, "\n", inside.trim_end_matches('`')].concat().into()
        }
        None => source.into(),
    }
}
