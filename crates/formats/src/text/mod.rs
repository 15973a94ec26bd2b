//! The text format, `.dh`. `docs/text-format.md` is its reference.
//!
//! `scanner` cuts a line into tokens, `reader` gives each line its meaning, and `draft` gathers
//! what the lines say into a document. `label`, `moves` and `quote` serve the editor's small fields too.

mod draft;
mod label;
mod moves;
mod names;
mod plain;
mod pushdown;
pub(crate) mod quote;
mod reader;
pub(crate) mod scanner;
mod tapes;
mod writer;
mod written;

pub(crate) use label::{is_empty_word, range_ends};
pub use label::{read_label, read_names, write_label};
pub(crate) use moves::each_move;
pub(crate) use moves::quoted;
pub use moves::{
    LabelMove, label_help, read_moves, read_name_and_output, read_output, write_moves, write_name_and_output,
    write_output,
};
pub use pushdown::{read_bottom, read_stack_cell, write_stack_cell, write_stack_symbol};
pub(crate) use quote::is_hidden;
pub use quote::{write_name, write_symbol};
pub use reader::read;
pub(crate) use reader::{detect, holds_exercises};
pub(crate) use tapes::{direction_named, is_wildcard, read_scan};
pub use tapes::{read_tape_cell, write_direction, write_scan, write_tape_cell, write_tape_symbol};
pub use writer::write;
pub(crate) use written::is_header;
pub use written::{Rewriting, find_body, rewrite};
