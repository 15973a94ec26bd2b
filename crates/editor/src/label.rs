//! Arrows' labels as typed. No other part of the editor knows what a label holds.

use deltahat_engine::Move;
use deltahat_formats::{Document, Notation, text};

use crate::arrows::Ends;

/// An arrow's label, written so that [`add`] reads it back; empty if there is no such arrow.
pub(crate) fn write(document: &Document, ends: Ends, notation: Notation) -> String {
    let moves = document.moves.iter().filter(|m| (m.from, m.to) == ends);
    let mut reads: Vec<_> = moves.map(|m| m.read.map(|a| document.alphabet.symbol(a))).collect();
    reads.sort_by_key(Option::is_none);
    text::write_label(&reads, notation)
}

/// Adds the moves of a typed label to an arrow.
pub(crate) fn add(document: &mut Document, (from, to): Ends, label: &str) -> Result<(), String> {
    for symbol in read(label)? {
        let read = symbol.map(|symbol| document.alphabet.insert(&symbol));
        document.moves.push(Move { from, read, to });
    }
    Ok(())
}

/// The symbols of a typed label; `None` is ε, which an empty label means too.
pub(crate) fn read(label: &str) -> Result<Vec<Option<String>>, String> {
    text::read_label(label).map_err(|problem| problem.message)
}

/// One line on what a label may hold.
pub(crate) fn help(notation: Notation) -> String {
    format!("0,1 or a-z; empty for {}", notation.empty_word())
}
