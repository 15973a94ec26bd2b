//! Names and symbols inside other formats' free text: a label in DOT, a cell of a table.
//!
//! One that would be misread there goes in double quotes, with the escapes of the text format.

use std::borrow::Cow;

use deltahat_engine::Alphabet;

use crate::text;

const GREEK_NAMES: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho \
                           sigmaf sigma tau upsilon phi chi psi omega";

/// `text` as it is if it is a plain word, else in quotes.
pub(crate) fn write(text: &str) -> Cow<'_, str> {
    if is_plain(text) { text.into() } else { text::quoted(text).into() }
}

/// As [`write`], with `empty_word` for the empty text.
pub(crate) fn write_symbol<'a>(symbol: &'a str, empty_word: &'a str) -> Cow<'a, str> {
    if symbol.is_empty() { empty_word.into() } else { write(symbol) }
}

/// The symbols in order, split by commas.
pub(crate) fn write_alphabet(alphabet: &Alphabet) -> String {
    alphabet.symbols().iter().map(|symbol| write(symbol)).collect::<Vec<_>>().join(", ")
}

/// Whether `text` is a word that no reader takes for anything else.
pub(crate) fn is_plain(text: &str) -> bool {
    let is_letter = |c: char| c.is_alphabetic() || c.is_ascii_digit();
    text.starts_with(|c| is_letter(c) || c == '#')
        && text.chars().skip(1).all(|c| is_letter(c) || "_'′".contains(c))
        && !text::is_empty_word(text)
}

/// What is in the quotes, if `piece` is one quoted text.
pub(crate) fn unquoted(piece: &str) -> Option<String> {
    if !piece.starts_with(['"', '“']) {
        return None;
    }
    let mut names = text::read_names(piece).ok()?;
    names.pop().filter(|_| names.is_empty())
}

/// A name, in quotes or not.
pub(crate) fn read(piece: &str) -> String {
    unquoted(piece).unwrap_or_else(|| piece.to_owned())
}

/// A symbol, in quotes or not; empty for a sign of the empty word.
pub(crate) fn read_symbol(piece: &str) -> String {
    if text::is_empty_word(piece) { String::new() } else { read(piece) }
}

/// The trimmed pieces between the `separators` that stand outside quotes and brackets. Quotes or
/// brackets that do not pair up are ordinary characters.
pub(crate) fn split<'a>(text: &'a str, separators: &[char]) -> Vec<&'a str> {
    let attempt = |quotes: bool, brackets: bool| {
        let (mut pieces, mut start) = (Vec::new(), 0);
        let (mut depth, mut quoted, mut escaped) = (0_usize, false, false);
        for (at, c) in text.char_indices() {
            match c {
                _ if escaped => escaped = false,
                '\\' if quoted => escaped = true,
                '"' if quotes => quoted = !quoted,
                _ if quoted => {}
                '(' | '[' | '{' if brackets => depth += 1,
                ')' | ']' | '}' if brackets => depth = depth.checked_sub(1)?,
                _ if depth == 0 && separators.contains(&c) => {
                    pieces.push(text[start..at].trim());
                    start = at + c.len_utf8();
                }
                _ => {}
            }
        }
        pieces.push(text[start..].trim());
        (depth == 0 && !quoted).then_some(pieces)
    };
    attempt(true, true).or_else(|| attempt(true, false)).or_else(|| attempt(false, false)).unwrap_or_default()
}

/// The two sides of `name/output` or `input/output`, if the first is not empty.
pub(crate) fn pair(text: &str, separator: char) -> Option<(&str, &str)> {
    match split(text, &[separator])[..] {
        [left, right] if !left.is_empty() => Some((left, right)),
        _ => None,
    }
}

/// What is inside the brackets, if `text` starts and ends with a pair.
pub(crate) fn inside_brackets(text: &str) -> Option<&str> {
    [('{', '}'), ('[', ']'), ('(', ')')]
        .into_iter()
        .find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close))
}

/// The letter that TeX and HTML call `name`: `delta`, `Sigma`.
pub(crate) fn greek_letter(name: &str) -> Option<char> {
    let index = GREEK_NAMES.split(' ').position(|known| known.eq_ignore_ascii_case(name))?;
    let first = if name.starts_with(char::is_uppercase) { 'Α' } else { 'α' };
    char::from_u32(u32::from(first) + index as u32)
}

/// The name of a small Greek letter.
pub(crate) fn greek_name(letter: char) -> Option<&'static str> {
    GREEK_NAMES.split(' ').nth(u32::from(letter).checked_sub('α'.into())? as usize)
}

/// `text` with `\epsilon` and the other Greek names as letters.
pub(crate) fn with_greek_letters(text: &str) -> String {
    let mut pieces = text.split('\\');
    let mut out = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (name, rest) =
            piece.split_at(piece.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(piece.len()));
        match greek_letter(name.strip_prefix("var").unwrap_or(name)) {
            Some(letter) => out.extend([letter].into_iter().chain(rest.chars())),
            None => out.extend(["\\", piece]),
        }
    }
    out
}

/// `text` with HTML's entities as characters.
pub(crate) fn without_entities(text: &str) -> String {
    let character = |name: &str| match name {
        "amp" => Some('&'),
        "lt" => Some('<'),
        "gt" => Some('>'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        "nbsp" => Some(' '),
        "empty" => Some('∅'),
        "rarr" => Some('→'),
        _ => match name.strip_prefix('#') {
            Some(number) => {
                let (digits, radix) = number.strip_prefix(['x', 'X']).map_or((number, 10), |hex| (hex, 16));
                char::from_u32(u32::from_str_radix(digits, radix).ok()?)
            }
            None => greek_letter(name),
        },
    };
    let mut pieces = text.split('&');
    let mut out = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece.split_once(';').and_then(|(name, rest)| Some((character(name)?, rest))) {
            Some((c, rest)) => out.extend([c].into_iter().chain(rest.chars())),
            None => out.extend(["&", piece]),
        }
    }
    out
}
