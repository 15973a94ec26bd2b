//! Writing names, symbols and prose so that they read back as they are.

use std::fmt::Write;

use super::label::{is_empty_word, looks_like_choice, range_ends};
use super::reader::is_keyword;
use super::scanner::{QUOTES, Role, Scanner, arrow_length, is_blank};

/// A state's name as the text format writes it: bare if that reads back, else in quotes.
pub fn write_name(name: &str) -> String {
    let mut out = String::new();
    push_name(&mut out, name);
    out
}

/// A symbol as the text format writes it: bare if that reads back, else in quotes.
pub fn write_symbol(symbol: &str) -> String {
    let mut out = String::new();
    push_symbol(&mut out, symbol);
    out
}

pub(super) fn push_name(out: &mut String, name: &str) {
    let bare = !is_keyword(name) && (is_word(name) || (!name.starts_with('=') && is_one_name(name)));
    if bare { out.push_str(name) } else { push_quoted(out, name, Role::Name) }
}

pub(super) fn push_symbol(out: &mut String, symbol: &str) {
    let plain = || {
        !symbol.is_empty()
            && !symbol.contains(|c| is_hidden(c) || QUOTES.contains(&c) || " ,:=([{".contains(c))
            && !symbol.contains("//")
            && arrow_length(symbol.as_bytes()) == 0
            && range_ends(symbol).is_none()
            && !looks_like_choice(symbol)
    };
    let bare = !is_empty_word(symbol) && (is_word(symbol) || plain());
    if bare { out.push_str(symbol) } else { push_quoted(out, symbol, Role::Symbol) }
}

pub(crate) fn push_title(out: &mut String, title: &str) {
    let bare = title.trim() == title
        && !title.starts_with(|c| QUOTES.contains(&c) || ":=".contains(c))
        && !title.contains(is_hidden)
        && !title.contains("//")
        && arrow_length(title.as_bytes()) == 0;
    if bare { out.push_str(title) } else { push_quoted(out, title, Role::Symbol) }
}

pub(crate) fn push_quoted(out: &mut String, text: &str, role: Role) {
    out.push('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            '\n' if role == Role::Prose => out.push_str("\\n"),
            _ if is_hidden(c) => _ = write!(out, "\\u{{{:x}}}", u32::from(c)),
            _ => out.push(c),
        }
    }
    out.push('"');
}

fn is_word(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

/// Whether an editor would hide `c`, or reading would take it for a plain space or a line's end.
pub(crate) fn is_hidden(c: char) -> bool {
    c != ' ' && (c.is_control() || is_blank(c) || c == '\u{fffe}' || c == '\u{ffff}')
}

/// Whether `name` scans as one token wherever it stands: an open bracket could pair with a later name's.
fn is_one_name(name: &str) -> bool {
    let depth = name.bytes().try_fold(0_usize, |depth, byte| match byte {
        b'(' | b'[' | b'{' => Some(depth + 1),
        b')' | b']' | b'}' => depth.checked_sub(1),
        _ => Some(depth),
    });
    depth == Some(0)
        && !name.contains(|c| is_hidden(c) || QUOTES.contains(&c))
        && Scanner::new(name, 0..name.len()).expect(Role::Name, "").is_ok_and(|token| token.text == name)
}
