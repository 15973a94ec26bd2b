//! Arrows' labels as typed. No other part of the editor knows what a label holds.

use deltahat_engine::Move;
use deltahat_formats::{Document, Notation, text};

use crate::arrows::{self, Ends};

/// An arrow's label, written so that [`add`] reads it back; empty if there is no such arrow.
pub(crate) fn write(document: &Document, ends: Ends, notation: Notation) -> String {
    let arrow = document.arrows().into_iter().find(|arrow| (arrow.from, arrow.to) == ends);
    arrow.map(|arrow| text::write_moves(document, &arrow, notation)).unwrap_or_default()
}

/// Adds the moves of a typed label to an arrow.
pub(crate) fn add(document: &mut Document, (from, to): Ends, label: &str) -> Result<(), String> {
    for (symbol, effect) in text::read_moves(document.kind, label).map_err(|problem| problem.message)? {
        let read = symbol.map(|symbol| document.alphabet.insert(&symbol));
        document.add_move(Move { from, read, to }, effect);
    }
    arrows::check(document)
}

/// The symbols of a typed label; `None` is ε, which an empty label means too.
pub(crate) fn read(label: &str) -> Result<Vec<Option<String>>, String> {
    text::read_label(label).map_err(|problem| problem.message)
}
