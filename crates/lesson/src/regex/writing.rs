//! Expressions as prose.

use deltahat_engine::regex::{RegexId, Regexes};
use deltahat_formats::regex::Printer;

use crate::Prose;

/// In a lesson, a longer expression loses its end.
const LONGEST_SHOWN: usize = 400;

/// `regex` as it is shown in a lesson.
pub(super) fn shown(printer: &Printer, regexes: &Regexes, regex: RegexId) -> Prose {
    Prose::symbol(&printer.write_at_most(regexes, regex, LONGEST_SHOWN))
}
