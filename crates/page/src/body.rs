//! The large box of a written kind: its expression or its rules, without the header.

use std::ops::Range;

use deltahat_formats::{Problem, Span};

/// What the box holds, and what is wrong with it. Places count from the box's first line.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Body {
    /// The text.
    pub text: String,
    /// Why it is not the document shown.
    pub error: Option<Problem>,
    /// What is odd about it.
    pub warnings: Vec<Problem>,
}

impl Body {
    /// These bytes of `source`, which are whole lines, with the problems of all of `source`.
    pub(crate) fn of(
        source: &str,
        bytes: Range<usize>,
        error: Option<&Problem>,
        warnings: &[Problem],
    ) -> Self {
        let lines_of = |text: &str| text.matches('\n').count() as u32;
        let (before, last) = (lines_of(&source[..bytes.start]), lines_of(&source[..bytes.end]) + 1);
        let moved = |span: Option<Span>| {
            span.filter(|span| span.line > before && span.line <= last)
                .map(|span| Span { line: span.line - before, ..span })
        };
        let placed = |problem: &Problem| Problem {
            span: moved(problem.span),
            other: moved(problem.other),
            ..problem.clone()
        };
        Self {
            text: source[bytes].to_owned(),
            error: error.map(placed),
            warnings: warnings.iter().map(placed).collect(),
        }
    }
}
