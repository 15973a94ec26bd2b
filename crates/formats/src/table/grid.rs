//! From text to rows of cells, free of the markup of spreadsheets, Markdown and TeX.

use std::borrow::Cow;
use std::ops::Range;

use crate::{Problem, field};

/// What may stand between cells, the surest first. Two spaces stand for two or more.
pub(super) const DELIMITERS: [&str; 8] = ["\t", "|", "│", "&", ";", ",", "  ", " "];

/// A set of states may hold the delimiter; the search for its end stops at this depth, so it stays linear.
const DEEPEST_BRACKETS: usize = 8;

/// TeX's signs, and the commands that only dress a table. Of two that start alike, the longer is first.
#[rustfmt::skip]
const TEX: [(&str, &str); 22] = [
    ("\\\\", ""), ("\\hline", ""), ("\\toprule", ""), ("\\midrule", ""), ("\\bottomrule", ""), ("\\rightarrow", "→"),
    ("\\Rightarrow", "→"), ("\\to", "→"), ("\\leftrightarrow", "↔"), ("\\leftarrow", "←"), ("\\emptyset", "∅"),
    ("\\varnothing", "∅"), ("\\ast", "*"), ("\\star", "*"), ("{}^*", "*"), ("^{*}", "*"), ("^*", "*"), ("\\{", "{"),
    ("\\}", "}"), ("\\,", ""), ("\\ ", " "), ("$", ""),
];

#[derive(Clone, Default)]
pub(super) struct Cell<'a> {
    pub text: Cow<'a, str>,
    pub bytes: Range<usize>,
}

/// A row, up to its last cell that is not blank.
pub(super) type Row<'a> = Vec<Cell<'a>>;

impl Cell<'_> {
    pub fn problem(&self, source: &str, message: impl Into<String>) -> Problem {
        Problem::new(message).at(source, self.bytes.clone())
    }
}

/// The rows that say something, without the blank columns at their left.
pub(super) fn rows<'a>(source: &'a str, delimiter: &str) -> Vec<Row<'a>> {
    let (mut rows, mut at) = (Vec::new(), 0);
    while at < source.len() {
        let mut row = row(source, &mut at, delimiter);
        while row.last().is_some_and(|cell| cell.text.is_empty()) {
            row.pop();
        }
        let is_rule = row
            .iter()
            .all(|cell| cell.text.chars().all(|c| "-=+:|– ".contains(c) || ('─'..='╿').contains(&c)));
        let is_aside =
            |cell: &Cell| ["//", "sep=", "\\begin", "\\end"].iter().any(|start| cell.text.starts_with(start));
        if !is_rule && !is_aside(&row[0]) {
            rows.push(row);
        }
    }
    let indent = |row: &Row| row.iter().take_while(|cell| cell.text.is_empty()).count();
    let shared = rows.iter().filter(|row| row.len() > 1).map(indent).min().unwrap_or_default();
    for row in &mut rows {
        row.drain(..shared.min(row.len() - 1));
    }
    rows
}

/// The row at `at`, which moves on to the next.
fn row<'a>(source: &'a str, at: &mut usize, delimiter: &str) -> Row<'a> {
    let (is_ruled, is_spaced) = (delimiter == "|" || delimiter == "│", delimiter.starts_with(' '));
    let mut row = Vec::new();
    loop {
        let blanks: &[char] = if delimiter == "\t" { &[' '] } else { &[' ', '\t'] };
        let rest = source[*at..].trim_start_matches(blanks);
        let start = source.len() - rest.len();
        let (text, length) =
            quoted_cell(rest, delimiter).filter(|_| !is_ruled && !is_spaced).unwrap_or_else(|| {
                let length = bare_length(rest, delimiter, is_ruled);
                (rest[..length].trim().into(), length)
            });
        *at = start + length;
        let is_border = is_ruled
            && row.is_empty()
            && length == 0
            && source[..start].trim_end_matches(blanks).chars().next_back().is_none_or(|c| c == '\n');
        if !is_border {
            let text = plain(&text, is_ruled).map_or(text, Cow::from);
            row.push(Cell { text, bytes: start..start + rest[..length].trim_end().len() });
        }
        if !source[*at..].starts_with(delimiter) {
            *at += 1;
            return row;
        }
        *at += delimiter.len();
    }
}

/// The text and length of a cell in a spreadsheet's quotes, where `""` is one.
fn quoted_cell<'a>(rest: &'a str, delimiter: &str) -> Option<(Cow<'a, str>, usize)> {
    // Spreadsheets write `="007"` to keep a text from turning into a number.
    let inside = rest.strip_prefix('=').unwrap_or(rest).strip_prefix('"')?;
    let mut end = inside.find('"')?;
    while inside[end + 1..].starts_with('"') {
        end += 2 + inside[end + 2..].find('"')?;
    }
    let after = inside[end + 1..].trim_start_matches(' ');
    let is_whole = after.is_empty() || after.starts_with('\n') || after.starts_with(delimiter);
    is_whole.then(|| {
        (inside[..end].trim().replace("\"\"", "\"").replace('\n', " ").into(), rest.len() - after.len())
    })
}

fn bare_length(rest: &str, delimiter: &str, is_ruled: bool) -> usize {
    let may_be_in_sets = [",", ";", " "].contains(&delimiter);
    let (mut depth, mut first_inside, mut before) = (0, None, ' ');
    for (at, c) in rest.char_indices() {
        let is_escaped = is_ruled && before == '\\';
        // In `p, q` the space is not between cells.
        let ends = rest[at..].starts_with(delimiter) && !is_escaped && !(delimiter == " " && before == ',');
        match c {
            _ if c == '\n' || (depth > DEEPEST_BRACKETS && first_inside.is_some()) => {
                return first_inside.unwrap_or(at);
            }
            _ if ends && depth == 0 => return at,
            _ if ends => first_inside = first_inside.or(Some(at)),
            '{' | '[' | '(' if may_be_in_sets => depth += 1,
            '}' | ']' | ')' if depth > 1 => depth -= 1,
            '}' | ']' | ')' => (depth, first_inside) = (0, None),
            _ => {}
        }
        before = if is_escaped { ' ' } else { c };
    }
    first_inside.unwrap_or(rest.len())
}

/// The text of a cell without markup; `None` if it has none.
fn plain(cell: &str, is_markdown: bool) -> Option<String> {
    if !cell.contains(|c| "\\$`*&_'<".contains(c) || ('₀'..='₉').contains(&c)) {
        return None;
    }
    if cell.contains('"') {
        return is_markdown.then(|| unescaped(cell));
    }
    let mut text = cell.to_owned();
    if text.contains('\\') || text.matches('$').count() > 1 {
        text = TEX.iter().fold(text, |text, (command, sign)| text.replace(command, sign));
        text = without_subscript_braces(&field::with_greek_letters(&text));
    }
    for dress in ["**", "`"] {
        if text.matches(dress).count() == 2 {
            text = text.replace(dress, "");
        }
    }
    let digit = |c: char| char::from_digit(u32::from(c).wrapping_sub('₀'.into()), 10).unwrap_or(c);
    let text = field::without_entities(&unescaped(&text)).replace("<sub>", "").replace("</sub>", "");
    // A spreadsheet needs `'` before `->`, which it would take for a formula.
    let text = text.strip_prefix('\'').filter(|rest| rest.starts_with(['-', '=', '+'])).unwrap_or(&text);
    Some(text.trim().chars().map(digit).collect())
}

/// Without Markdown's backslashes.
fn unescaped(text: &str) -> String {
    let mut chars = text.chars().peekable();
    let mut next = || {
        let c = chars.next()?;
        Some(chars.next_if(|next| c == '\\' && next.is_ascii_punctuation()).unwrap_or(c))
    };
    std::iter::from_fn(&mut next).collect()
}

/// `q_{10}` as `q_10`.
fn without_subscript_braces(text: &str) -> String {
    let mut pieces = text.split("_{");
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |out, piece| out + "_" + &piece.replacen('}', "", 1))
}
