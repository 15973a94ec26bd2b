//! Adding the dead state that a DFA lacks, and removing the states that a machine does not need.

mod complete;
mod trim;

pub(crate) use complete::{COMPLETE, completed_lesson};
pub(crate) use trim::{TRIM, restricted};
