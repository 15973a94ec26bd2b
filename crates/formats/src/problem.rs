//! What is wrong with an input, where, and how to mend it.

use std::fmt;
use std::ops::Range;

/// An error or a warning about an input.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Problem {
    /// The cause and what would be right, in full sentences.
    pub message: String,
    /// The place.
    pub span: Option<Span>,
    /// A second place, where two lines clash.
    pub other: Option<Span>,
    /// A correction that the user can accept.
    pub fix: Option<Fix>,
}

/// A stretch of one line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    /// The line, from 1.
    pub line: u32,
    /// The first character, from 1.
    pub column: u32,
    /// The number of characters; 0 where something is missing.
    pub length: u32,
}

/// A correction of the text that was read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// What it does, for a button.
    pub label: String,
    /// The whole corrected text.
    pub text: String,
}

impl Problem {
    /// A problem that has no particular place.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), span: None, other: None, fix: None }
    }

    /// `file:line:column: cause`, as compilers print it. A problem with the whole file is put at its start.
    pub fn located(&self, file: &str) -> String {
        let (line, column) = self.span.map_or((1, 1), |span| (span.line, span.column));
        format!("{file}:{line}:{column}: {}", self.message)
    }

    /// The refusal of something that is recognised but not supported.
    pub(crate) fn not_opened(what: &str) -> Self {
        Self::new(format!("Deltahat does not open {what}."))
    }

    /// Points at these bytes of `source`.
    pub(crate) fn at(self, source: &str, bytes: Range<usize>) -> Self {
        Self { span: Some(Span::of(source, bytes)), ..self }
    }

    /// Offers `source` with these bytes replaced.
    pub(crate) fn fixed_by(self, label: &str, source: &str, bytes: Range<usize>, new: &str) -> Self {
        let text = [&source[..bytes.start], new, &source[bytes.end..]].concat();
        Self { fix: Some(Fix { label: label.to_owned(), text }), ..self }
    }
}

impl Span {
    /// The place of these bytes of `source`, cut off at the end of their first line.
    pub(crate) fn of(source: &str, bytes: Range<usize>) -> Self {
        let before = source.get(..bytes.start).unwrap_or(source);
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        let inside = source.get(bytes).unwrap_or_default();
        Self {
            line: before.bytes().filter(|&byte| byte == b'\n').count() as u32 + 1,
            column: before[line_start..].chars().count() as u32 + 1,
            length: inside.chars().take_while(|&c| c != '\n').count() as u32,
        }
    }
}

/// The warnings of one reading. Only the first few are built, as each scans the input for its place.
#[derive(Default)]
pub(crate) struct Warnings {
    kept: Vec<Problem>,
    dropped: usize,
}

impl Warnings {
    const MOST: usize = 20;

    pub(crate) fn add(&mut self, warning: impl FnOnce() -> Problem) {
        if self.kept.len() < Self::MOST {
            self.kept.push(warning());
        } else {
            self.dropped += 1;
        }
    }

    /// The warnings in the order of their places.
    pub(crate) fn finish(self) -> Vec<Problem> {
        let place = |problem: &Problem| problem.span.map(|span| (span.line, span.column));
        let mut sorted = Vec::new();
        for warning in self.kept {
            sorted.insert(sorted.partition_point(|earlier| place(earlier) <= place(&warning)), warning);
        }
        if self.dropped > 0 {
            sorted.push(Problem::new(format!("Further warnings are not shown: {}.", self.dropped)));
        }
        sorted
    }
}

/// A user's text inside a message: quoted, short, and free of control characters.
pub(crate) struct Quoted<'a>(pub &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut chars = self.0.chars().map(|c| if c.is_control() { '\u{fffd}' } else { c });
        let shown: String = chars.by_ref().take(40).collect();
        write!(f, "“{shown}{}”", if chars.next().is_some() { "…" } else { "" })
    }
}

/// The one of `known` that `typed` is most likely a slip for.
pub(crate) fn closest<'a>(typed: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    if typed.len() > 20 {
        return None;
    }
    let typed = typed.to_ascii_lowercase();
    let (distance, word) =
        known.map(|word| (strsim::osa_distance(&typed, word), word)).min_by_key(|pair| pair.0)?;
    (distance <= word.len().div_ceil(4) && distance < typed.len()).then_some(word)
}
