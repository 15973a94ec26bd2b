//! Transition tables as people make them: in a spreadsheet, in Markdown, in TeX or with spaces.
//!
//! `grid` cuts the text into cells, `outline` finds the header among the rows, `columns` gives each
//! column its meaning, `names` reads marks and sets of states, and `reader` builds the machine.
//! `effects` does so for the stricter tables of machines with a stack or a tape.

mod columns;
mod effects;
mod grid;
mod names;
mod outline;
mod reader;
mod writer;

pub use writer::{write_csv, write_markdown};

use crate::{Kind, Problem, ReadOptions, Reading};

pub(crate) fn detect(source: &str) -> bool {
    !source.trim_start().starts_with(['{', '[', '<'])
        && (effects::find(source).is_some() || outline::Outline::find(source).is_some())
}

/// Reads a transition table.
pub fn read(source: &str, options: ReadOptions) -> Result<Reading, Problem> {
    let mut reading = match effects::find(source) {
        Some((kind, delimiter)) => effects::read(source, kind, delimiter)?,
        None => reader::read(source, options)?,
    };
    // The header need not be kept as a declaration if the arrows give the same alphabet.
    if reading.document.kind != Kind::Tm {
        let mut derived = reading.document.clone();
        derived.alphabet_declared = false;
        derived.normalize();
        reading.document.alphabet_declared = derived.alphabet != reading.document.alphabet;
    }
    Ok(reading)
}

/// Whether `text` is one of `words`, which are split by commas, in any letter case.
fn is_one_of(text: &str, words: &str) -> bool {
    let text = text.trim_end_matches(['?', ':', '.']);
    words.split(',').any(|word| word.eq_ignore_ascii_case(text))
}
