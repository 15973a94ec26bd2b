//! Finite automata and the algorithms of a first theory course.
//!
//! No I/O, no prose and no coordinates. States and symbols are integer ids; their names
//! belong to whoever shows them.

mod alphabet;
mod ids;
mod nfa;

pub use alphabet::{Alphabet, Token};
pub use ids::{StateId, SymbolId};
pub use nfa::{Move, Nfa};
