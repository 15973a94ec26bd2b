//! JFLAP's files.

use crate::{Problem, ReadOptions, Reading};

/// Reads a JFLAP file.
pub fn read(_source: &str, _options: ReadOptions) -> Result<Reading, Problem> {
    Err(Problem::not_opened("JFLAP files"))
}

pub(crate) fn detect(source: &str) -> bool {
    source.trim_start().starts_with('<')
}
