//! Myhill–Nerode: states as classes of words, and the words that tell two classes apart.

mod classes;
mod separate;

pub(crate) use classes::MYHILL_NERODE;
pub(crate) use separate::SEPARATE;
