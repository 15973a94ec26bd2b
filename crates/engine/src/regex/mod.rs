//! Regular expressions, and the conversions between them and automata.

mod arena;
mod positions;
mod thompson;

pub use arena::{Regex, Regexes};
pub use positions::positions;
pub use thompson::{Piece, thompson};

pub use crate::ids::RegexId;
