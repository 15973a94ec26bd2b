//! Graphviz DOT. It has no standard for automata; `docs/other-formats.md` lists the conventions read.
//!
//! `lexer` and `graph` read the language, and `machine` gives the graph its meaning.

mod graph;
mod lexer;
mod machine;
mod writer;

pub(crate) use graph::detect;
pub use machine::read;
pub use writer::write;
