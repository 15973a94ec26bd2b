//! ε-closures, and the removal of ε moves.

mod closure;
mod removal;

pub(crate) use closure::EPSILON_CLOSURE;
pub(crate) use removal::REMOVE_EPSILON;

use crate::Prose;

/// How wide a column of sets is, judged by its first cells.
fn width(sets: impl Iterator<Item = Prose>) -> usize {
    sets.take(64).map(|set| set.to_string().chars().count() * 4 / 5 + 3).max().unwrap_or(0)
}
