//! Regular expressions, their identities, and the conversions between them and automata.

mod arden;
mod arena;
mod elimination;
mod generalized;
mod inclusion;
mod kleene;
mod mapping;
mod positions;
mod rules;
mod simplify;
mod thompson;

pub use arden::{Derivation, Equation, Side, solve_equations};
pub use arena::{Regex, Regexes};
pub use elimination::{Bypass, EliminationPlan, EliminationStep, Fold, MOST_FINALS_SOLVED, eliminate_states};
pub use generalized::{Arrow, MAX_SIZE, TooLarge, best_order, useful_states};
pub use kleene::{Entry, MOST_KLEENE_STATES, kleene};
pub use positions::positions;
pub use rules::Rule;
pub use simplify::{Rewrite, Simplifier};
pub use thompson::{Piece, thompson};

pub use crate::ids::RegexId;
