//! What each line of a grammar is, before any symbol is read: that needs all the left sides.

use std::ops::Range;

use crate::Problem;
use crate::problem::{Quoted, closest};
use crate::text::scanner::{QUOTES, Role, Scanner, arrow_length, is_blank};

const EXAMPLE: &str = "“S -> aSb | ε”";

/// A line that says something. Ranges are bytes of the source.
pub(super) enum Line {
    /// `variables`, and the names listed.
    Variables(Vec<Range<usize>>),
    /// `start`, and the name.
    Start(Range<usize>),
    /// Rules. A line that begins with `|` has no left side, and goes on with the one before.
    Rules { left: Option<Range<usize>>, right: Range<usize> },
}

/// The length of the arrow that `text` starts with, or 0.
pub(super) fn arrow(text: &str) -> usize {
    if text.starts_with("::=") { 3 } else { arrow_length(text.as_bytes()) }
}

/// Whether an arrow follows the first word, which is then a variable even if it is a keyword.
pub(crate) fn begins_rule(line: &str) -> bool {
    let rest = line.trim_start_matches(is_blank).trim_start_matches(|c: char| c.is_ascii_alphabetic());
    arrow(rest.trim_start_matches(is_blank)) > 0
}

/// The length of the `<noun phrase>` that `text` starts with.
pub(super) fn bracketed(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('<')?;
    let end = inside.find(['<', '>', '|']).filter(|&end| end > 0 && inside[end..].starts_with('>'))?;
    Some(end + 2)
}

pub(super) fn classify(source: &str, bytes: Range<usize>) -> Result<Option<Line>, Problem> {
    let mut line = Scanner::new(source, bytes.clone());
    if line.is_done() {
        return Ok(None);
    }
    if line.eat(b'|') {
        return Ok(Some(Line::Rules { left: None, right: line.at..bytes.end }));
    }
    let (start, text) = (line.at, line.rest());
    let word = text.split(|c| is_blank(c) || c == ':' || c == '=').next().unwrap_or_default();
    let is = |keyword: &str| word.eq_ignore_ascii_case(keyword) && !begins_rule(text);
    if is("variables") || is("start") {
        line.at += word.len();
        _ = line.eat(b':') || line.eat(b'=');
        let mut names = names(&mut line)?;
        return match names.len() {
            _ if is("variables") => Ok(Some(Line::Variables(names))),
            0 => Err(line.expected("the start variable")),
            1 => Ok(names.pop().map(Line::Start)),
            _ => Err(line.problem("A grammar has one start variable.".to_owned(), names.swap_remove(1))),
        };
    }
    if crate::text::is_header(crate::Kind::Grammar, &line) {
        let message = format!("A {} line belongs to the whole text, not among the rules.", Quoted(word));
        return Err(line.problem(message, start..start + word.len()));
    }
    while !line.is_done() {
        if let length @ 1.. = arrow(line.rest()) {
            let end = start + source[start..line.at].trim_end_matches(is_blank).len();
            if end == start {
                return Err(line.expected(&format!("a variable before the arrow, as in {EXAMPLE}")));
            }
            return Ok(Some(Line::Rules { left: Some(start..end), right: line.at + length..bytes.end }));
        } else if line.rest().starts_with(QUOTES) {
            line.expect(Role::Symbol, "")?;
        } else {
            line.at += line.rest().chars().next().map_or(1, char::len_utf8);
        }
    }
    Err(no_arrow(&line, start..line.at, word))
}

fn no_arrow(line: &Scanner, bytes: Range<usize>, word: &str) -> Problem {
    let (source, text) = (line.source, line.source[bytes.clone()].trim_end_matches(is_blank));
    let problem = line
        .problem(format!("A rule needs an arrow, as in {EXAMPLE}."), bytes.start..bytes.start + text.len());
    if let Some(meant) = closest(word, ["variables", "start", "title", "alphabet"].into_iter()) {
        return problem.fixed_by(
            &format!("Write “{meant}”"),
            source,
            bytes.start..bytes.start + word.len(),
            meant,
        );
    }
    let signs = ["=>", "⇒", ":=", "- >", "=", ":"];
    match signs.into_iter().find_map(|sign| Some((bytes.start + text.find(sign)?, sign.len()))) {
        Some((at, length)) => problem.fixed_by("Write “->”", source, at..at + length, "->"),
        None => problem,
    }
}

/// Names split by commas or spaces; those inside brackets do not split.
fn names(line: &mut Scanner) -> Result<Vec<Range<usize>>, Problem> {
    let mut names = Vec::new();
    loop {
        while line.eat(b',') {}
        if line.is_done() {
            return Ok(names);
        }
        let start = line.at;
        match bracketed(line.rest()) {
            Some(length) => line.at += length,
            None => _ = line.expect(Role::Name, "a variable")?,
        }
        names.push(start..line.at);
    }
}
