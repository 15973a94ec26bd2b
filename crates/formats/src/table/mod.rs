//! Transition tables as people make them: in a spreadsheet, in Markdown, in TeX or with spaces.
//!
//! `grid` cuts the text into cells, `outline` finds the header among the rows, `columns` gives each
//! column its meaning, `names` reads marks and sets of states, and `reader` builds the machine.

mod columns;
mod grid;
mod names;
mod outline;
mod reader;
mod writer;

pub use reader::read;
pub use writer::{write_csv, write_markdown};

pub(crate) fn detect(source: &str) -> bool {
    !source.trim_start().starts_with(['{', '[', '<']) && outline::Outline::find(source).is_some()
}

/// Whether `text` is one of `words`, which are split by commas, in any letter case.
fn is_one_of(text: &str, words: &str) -> bool {
    let text = text.trim_end_matches(['?', ':', '.']);
    words.split(',').any(|word| word.eq_ignore_ascii_case(text))
}
