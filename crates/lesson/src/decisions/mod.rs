//! Questions about a language with a yes or no answer, each with its witness.

mod finite;
mod minimal;
mod search;

pub(crate) use finite::FINITE;
pub(crate) use minimal::MINIMAL;
pub(crate) use search::{EMPTY, UNIVERSAL};
