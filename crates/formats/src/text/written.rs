//! The kinds that are written rather than drawn: a header, and a body with a syntax of its own.

use std::ops::Range;

use super::draft::Draft;
use super::scanner::{Role, Scanner, is_blank, lines};
use super::{reader, writer};
use crate::regex::{self, Plus};
use crate::{Anchor, Document, Kind, Problem, Reading, grammar};

/// A document's text with another body in it.
#[derive(Clone, Debug)]
pub struct Rewriting {
    /// The whole text.
    pub text: String,
    /// The bytes of the body.
    pub body: Range<usize>,
    /// What the text holds.
    pub reading: Result<Reading, Problem>,
}

/// Reads `document` with `body` in place of its own. No line of `body` is taken for the header.
pub fn rewrite(document: &Document, body: &str) -> Rewriting {
    let (text, body) = writer::write_with_body(document, &crate::decode::tidy(body));
    let reading =
        crate::decode::check_size(text.len()).and_then(|()| reader::read_lines(&text, Some(body.clone())));
    Rewriting { text, body, reading }
}

/// The bytes of `source` from the first line of its body to the last, readable or not.
pub fn find_body(kind: Kind, source: &str) -> Option<Range<usize>> {
    let said = lines(source).filter(|line| !line.clone().is_done()).skip(1);
    let mut body =
        said.filter(|line| !is_header(kind, line)).map(|line| line.at..line.at + line.rest().len());
    let first = body.next()?;
    Some(first.start..body.last().unwrap_or(first).end)
}

/// Whether `line` is about the document as a whole. A body may begin with a keyword's letters.
pub(crate) fn is_header(kind: Kind, line: &Scanner) -> bool {
    let text = line.rest().split("//").next().unwrap_or_default();
    if kind == Kind::Grammar && grammar::begins_rule(text) {
        return false;
    }
    let mut words = text.split(|c| is_blank(c) || c == ':' || c == '=').filter(|word| !word.is_empty());
    let (first, second) = (words.next().unwrap_or_default(), words.next().unwrap_or_default());
    let is = |word: &str, keyword: &str| word.eq_ignore_ascii_case(keyword);
    let is_word = !second.is_empty() && second.bytes().all(|byte| byte.is_ascii_alphabetic());
    !text.trim_start_matches(is_blank).starts_with([':', '='])
        && (is(first, "alphabet")
            || (is(first, "title") && !second.is_empty())
            || (is(first, "test") && (is(second, "accept") || is(second, "reject")))
            || (is(first, "plus") && kind == Kind::Regex && is_word))
}

/// Reads a line that [`is_header`].
pub(super) fn header<'a>(draft: &mut Draft<'a>, line: &mut Scanner<'a>) -> Result<Anchor, Problem> {
    line.skip_blanks();
    if !line.rest().starts_with(['p', 'P']) {
        return reader::statement(draft, line);
    }
    line.at += "plus".len();
    _ = line.eat(b':') || line.eat(b'=');
    let mut before = line.clone();
    let plus = line.expect(Role::Name, "").ok().and_then(|word| Plus::named(&word.text));
    draft.document.plus = Some(plus.ok_or_else(|| before.expected("“union” or “repeat” after “plus”"))?);
    Ok(Anchor::Body)
}

/// Gives the document of `draft`, whose header is read, its body.
pub(super) fn body(draft: &mut Draft) -> Result<(), Problem> {
    let (source, lines) = (draft.source, &draft.body);
    if draft.document.kind == Kind::Grammar {
        let mend = draft.alphabet_mender();
        return grammar::read(&mut draft.document, source, lines, &mut draft.warnings, &mend);
    }
    let mut said = lines.iter().filter(|&line| !Scanner::new(source, line.clone()).is_done());
    let line = said.next().cloned().unwrap_or_default();
    if let Some(second) = said.next() {
        let message = "A file holds one expression, on one line. Its other lines start with title, alphabet, plus or test.";
        return Err(Problem::new(message).at(source, second.clone()));
    }
    let mend = draft.alphabet_mender();
    regex::read(&mut draft.document, source, line.clone(), &mut draft.warnings, &mend)?;
    draft.document.body = regex::trim(&source[line]).to_owned();
    Ok(())
}

/// The body as a file must have it, where a line could pass for the header.
pub(super) fn guarded_body(document: &Document) -> String {
    let body = &document.body;
    if document.kind == Kind::Regex && is_header(document.kind, &Scanner::new(body, 0..body.len())) {
        return format!("ε{body}");
    }
    body.clone()
}
