//! Deltahat's JSON. `docs/json.md` is its reference.
//!
//! The stored names are spelled out in `reader` and `writer`, not derived from the model: so the
//! model can change, every error has a place, and no code is generated for each type.

mod pushdown;
mod reader;
mod tapes;
pub(crate) mod value;
mod writer;

pub use reader::read;
pub(crate) use reader::{holds_exercises, read_machine};
pub(crate) use writer::string;
pub use writer::write;

use crate::Anchor;

/// The stored names of the lines that comments stay with, apart from those that name states.
const ANCHORS: [(&str, Anchor); 13] = [
    ("kind", Anchor::Kind),
    ("title", Anchor::Title),
    ("alphabet", Anchor::Alphabet),
    ("states", Anchor::States),
    ("start", Anchor::Start),
    ("final", Anchor::Final),
    ("body", Anchor::Body),
    ("blank", Anchor::Blank),
    ("stack", Anchor::Stack),
    ("accept", Anchor::Accept),
    ("test", Anchor::Tests),
    ("note", Anchor::Notes),
    ("end", Anchor::End),
];

pub(crate) fn detect(source: &str) -> bool {
    // Comments are passed over here so that the reader can say that JSON has none.
    let first = source.lines().map(str::trim_start).find(|line| !line.is_empty() && !line.starts_with("//"));
    first.is_some_and(|line| line.starts_with(['{', '[']))
}
