//! Lists of symbols and of names, on a line of a file or alone in one of the editor's fields.

use std::ops::Range;

use hashbrown::HashSet;

use super::quote::push_symbol;
use super::scanner::{Role, Scanner, Token, arrow_length};
use crate::builder::check_growth;
use crate::figure::SHORTEST_RANGE;
use crate::problem::Quoted;
use crate::{Notation, Problem};

const EMPTY_WORDS: [&str; 11] =
    ["ε", "ϵ", "λ", "Λ", "ɛ", "eps", "epsilon", "lambda", "\\epsilon", "\\varepsilon", "\\lambda"];

/// One symbol of a list.
pub(super) struct Item<'a> {
    /// `None` is ε.
    pub symbol: Option<&'a str>,
    pub quoted: bool,
    pub bytes: Range<usize>,
}

/// Reads an arrow's label as typed in the editor, without repeats. `None` is ε, as is an empty label.
pub fn read_label(label: &str) -> Result<Vec<Option<String>>, Problem> {
    let mut line = Scanner::new(label, 0..label.len());
    let (mut reads, mut seen) = (Vec::new(), HashSet::new());
    symbols(&mut line, &mut |item| {
        let read = item.symbol.map(str::to_owned);
        if seen.insert(read.clone()) {
            reads.push(read);
        }
    })?;
    if reads.is_empty() && label.contains(',') {
        let message = r#"Commas separate symbols. Write a comma itself as ",", with the quotes."#;
        return Err(line.problem(message.to_owned(), 0..label.len()));
    }
    no_comment(&line)?;
    Ok(if reads.is_empty() { vec![None] } else { reads })
}

/// Writes an arrow's label for the editor, so that [`read_label`] gives it back.
pub fn write_label(reads: &[Option<&str>], notation: Notation) -> String {
    let letter = |read: &Option<&str>| match read.map(str::as_bytes) {
        Some(&[byte]) if byte.is_ascii_alphanumeric() => Some(byte),
        _ => None,
    };
    let mut out = String::new();
    for run in reads.chunk_by(|a, b| letter(a).is_some_and(|a| letter(b) == Some(a + 1))) {
        let as_range = run.len() >= SHORTEST_RANGE;
        for (index, read) in run.iter().enumerate() {
            match index {
                1.. if as_range && index + 1 < run.len() => continue,
                1.. if as_range => out.push('-'),
                _ if !out.is_empty() => out.push_str(", "),
                _ => {}
            }
            match read {
                Some(symbol) => push_symbol(&mut out, symbol),
                None => out.push_str(notation.empty_word()),
            }
        }
    }
    out
}

/// Reads names split by commas or spaces, such as `q0, {q1,q2}, "a b"`.
pub fn read_names(list: &str) -> Result<Vec<String>, Problem> {
    let mut line = Scanner::new(list, 0..list.len());
    let mut names = Vec::new();
    while let Some(name) = line.item(Role::Name)? {
        names.push(not_empty(&line, name)?.text.into_owned());
    }
    no_comment(&line)?;
    Ok(names)
}

/// A field has nowhere to keep a comment, so `//` there would silently lose text.
pub(super) fn no_comment(line: &Scanner) -> Result<(), Problem> {
    if line.rest().is_empty() {
        return Ok(());
    }
    Err(line.problem("“//” starts a comment. Put it in quotes.".to_owned(), line.at..line.at + 2))
}

#[inline(always)]
pub(super) fn not_empty<'a>(line: &Scanner, name: Token<'a>) -> Result<Token<'a>, Problem> {
    if name.text.is_empty() {
        return Err(line.problem("A state’s name cannot be empty.".to_owned(), name.bytes));
    }
    Ok(name)
}

/// Reports each symbol on the rest of the line, with ranges spelled out.
pub(super) fn symbols(line: &mut Scanner, found: &mut dyn FnMut(Item)) -> Result<(), Problem> {
    line.skip_blanks();
    if line.rest().starts_with('{') {
        // Braces round the whole list make it a set, as on paper: `{0, 1}`.
        let mut after = line.clone();
        let group = after.expect(Role::Symbol, "")?;
        if group.text.len() > 2 && group.text.ends_with('}') && after.is_done() {
            *line = after;
            return list(&mut Scanner::new(line.source, group.bytes.start + 1..group.bytes.end - 1), found);
        }
    }
    list(line, found)
}

fn list(line: &mut Scanner, found: &mut dyn FnMut(Item)) -> Result<(), Problem> {
    let mut spelled_out = 0;
    while let Some(token) = line.item(Role::Symbol)? {
        spell_out(line, token, &mut spelled_out, found)?;
    }
    Ok(())
}

/// Reports the symbols that a token stands for. `spelled_out` counts those from the line's ranges.
#[inline]
pub(super) fn spell_out(
    line: &Scanner,
    Token { text, quoted, bytes }: Token,
    spelled_out: &mut usize,
    found: &mut dyn FnMut(Item),
) -> Result<(), Problem> {
    if text.is_empty() {
        let message = "A symbol cannot be empty. Write ε or eps for the empty word.";
        return Err(line.problem(message.to_owned(), bytes));
    } else if quoted || text.len() == 1 {
        found(Item { symbol: Some(&text), quoted, bytes });
    } else if let Some((first, last)) = range_ends(&text) {
        if first > last {
            let message = format!("The range {} runs backwards. Write {last}-{first}.", Quoted(&text));
            return Err(line.problem(message, bytes));
        }
        *spelled_out += (first..=last).count();
        check_growth(0, *spelled_out).map_err(|problem| problem.at(line.source, bytes.clone()))?;
        for letter in first..=last {
            found(Item { symbol: Some(letter.encode_utf8(&mut [0; 4])), quoted, bytes: bytes.clone() });
        }
    } else if arrow_length(text.as_bytes()) == text.len()
        && line.rest().trim_start().starts_with(char::is_alphanumeric)
        && line.has_target()
    {
        return Err(line.problem("Each arrow needs a line of its own.".to_owned(), bytes));
    } else {
        found(Item { symbol: Some(&*text).filter(|text| !is_empty_word(text)), quoted, bytes });
    }
    Ok(())
}

/// Whether a bare `text` stands for the empty word.
pub(crate) fn is_empty_word(text: &str) -> bool {
    EMPTY_WORDS.iter().any(|sign| sign.eq_ignore_ascii_case(text))
}

/// The ends of `a-z`, `0–9` or `[A-F]`: two digits, two small letters or two capitals.
pub(crate) fn range_ends(text: &str) -> Option<(char, char)> {
    let inside = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(text);
    let mut chars = inside.chars();
    let (first, dash, last) = (chars.next()?, chars.next()?, chars.next()?);
    let classes = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase];
    let alike = classes.iter().any(|class| class(&first) && class(&last));
    (alike && matches!(dash, '-' | '–') && chars.next().is_none()).then_some((first, last))
}

/// Whether `symbol` is probably several symbols joined by the wrong sign, as in `0|1`.
pub(super) fn looks_like_choice(symbol: &str) -> bool {
    symbol.trim_matches(['|', '+', ';', '/']).contains(['|', '+', ';', '/'])
}
