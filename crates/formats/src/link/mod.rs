//! Links, which hold a whole document in their fragment. `docs/links.md` is their specification.

mod bits;
mod body;
mod fragment;
mod frame;
mod pack;
mod unpack;
mod view;

pub(crate) use fragment::detect;
use view::unescape;
pub use view::{parameters, write_view};

use crate::{Document, Format, Problem, Reading, View, editors, text};

/// The most that a link may hold once it is inflated: 4 MB.
pub const MAX_LINK_BYTES: usize = 4 << 20;

/// What ends a sentence, or closes an aside, just after a link.
const PUNCTUATION: &str = ".,;:!?)]}>\"'”’»*…。";

/// Reads a link, with or without the address before its `#`, and as mail and chat programs leave it.
/// The links of other editors open too.
pub fn read(link: &str) -> Result<Reading, Problem> {
    let fragment = fragment::find(link);
    let Some((form, payload)) = fragment::payload(&fragment) else {
        let empty = "This link holds no machine: it has no “#v1=” or “#text=”. It may have been cut short.";
        return editors::read_link(link).unwrap_or_else(|| Err(Problem::new(empty)));
    };
    let reading = match form {
        "v1" => body::read(&frame::unwrap(&unescape(&unescape(payload)))?),
        "text" => read_escaped_text(payload),
        _ => Err(needs_newer_version()),
    }?;
    let symbols = reading.document.alphabet.symbols();
    let ends_in_word = fragment.rsplit('&').next().is_some_and(|last| last.starts_with("word="));
    let stray: String =
        PUNCTUATION.chars().filter(|&c| !ends_in_word || !symbols.iter().any(|a| a.ends_with(c))).collect();
    let (bare, tail) = fragment.split_at(fragment.trim_end_matches(|c| stray.contains(c)).len());
    let view = view::from_parameters(&fragment[..bare.len() + own_signs(link, bare, tail)]);
    Ok(Reading { view, format: Format::Link, ..reading })
}

/// How many bytes of `tail`, the punctuation after `bare`, belong to the last value: the brackets
/// that it left open, and the stars of an expression.
fn own_signs(link: &str, bare: &str, tail: &str) -> usize {
    let last = bare.rsplit('&').next().unwrap_or_default();
    let is_emphasized = link.trim_start().starts_with('*') || link.contains("*http");
    let takes_star = !is_emphasized && (last.starts_with("with=") || last.starts_with("lines="));
    let mut open = last.bytes().fold(0_usize, |open, byte| match byte {
        b'(' | b'[' => open + 1,
        b')' | b']' => open.saturating_sub(1),
        _ => open,
    });
    let is_own = |byte: &u8| match byte {
        b')' | b']' if open > 0 => {
            open -= 1;
            true
        }
        b'*' => takes_star,
        _ => false,
    };
    tail.bytes().take_while(is_own).count()
}

/// Whether a link or a fragment claims to hold a document, readable or not.
pub fn has_document(link: &str) -> bool {
    fragment::payload(&fragment::find(link)).is_some()
}

/// The text of a `#text=` link, whether or not it is free of errors.
pub fn text_of(link: &str) -> Option<String> {
    let fragment = fragment::find(link);
    let (_, payload) = fragment::payload(&fragment).filter(|&(form, _)| form == "text")?;
    Some(unescape(payload).to_string()).filter(|text| !text.trim().is_empty() && text.len() <= MAX_LINK_BYTES)
}

/// The view that a fragment asks for, whether or not it holds a document. Values that make no
/// sense are passed over, so that the document still opens.
pub fn read_view(fragment: &str) -> View {
    view::from_parameters(fragment::after_address(fragment))
}

/// The fragment, without its `#`, that shows `document` as `view` says.
pub fn write(document: &Document, view: &View) -> String {
    write_document(document) + &write_view(view)
}

/// The part of a fragment that holds `document`: `v1=…`.
pub fn write_document(document: &Document) -> String {
    format!("v1={}", write_payload(document))
}

/// What follows `v1=` for `document`.
pub(crate) fn write_payload(document: &Document) -> String {
    frame::wrap(&body::write(document))
}

/// The `v1=…` for anything in the text format.
pub(crate) fn write_text(source: &str) -> String {
    format!("v1={}", frame::wrap(&body::deflate(source)))
}

type TextReader = fn(&str) -> Result<Reading, Problem>;

/// Reads what follows `v1=`, giving any text in it to `read_text`.
pub(crate) fn read_payload(payload: &str, read_text: TextReader) -> Result<Reading, Problem> {
    body::read_with(&frame::unwrap(payload)?, read_text)
}

/// Refuses a document so large that its link would not open.
pub fn check_size(document: &Document) -> Result<(), Problem> {
    if body::size(document) > MAX_LINK_BYTES {
        return Err(Problem::new("The machine is over the limit of 4 MB for a link. Share it as a file."));
    }
    Ok(())
}

/// Reads `#text=`, allowing for what may have happened on the way: form encoding, a second round
/// of escapes, a full stop at the end.
fn read_escaped_text(payload: &str) -> Result<Reading, Problem> {
    let plain = unescape(payload);
    // Form encoding leaves no other spaces, and its `+`s could pass for parts of names, so it goes first.
    if payload.contains('+')
        && !plain.contains(' ')
        && let Ok(reading) = read_text(&unescape(&payload.replace('+', " ")))
    {
        return Ok(reading);
    }
    read_text(&plain).or_else(|problem| {
        let repairs = [unescape(&plain), unescape(payload.trim_end_matches(|c| PUNCTUATION.contains(c)))];
        repairs.iter().filter(|&text| *text != plain).find_map(|text| read_text(text).ok()).ok_or(problem)
    })
}

fn read_text(source: &str) -> Result<Reading, Problem> {
    if source.len() > MAX_LINK_BYTES { Err(too_large()) } else { text::read(source) }
}

fn damaged() -> Problem {
    Problem::new(
        "This link is damaged: part of it was changed or cut short. Copy it again, or ask for it again.",
    )
}

fn too_large() -> Problem {
    Problem::new("This link inflates to more than the limit of 4 MB.")
}

fn needs_newer_version() -> Problem {
    Problem::new("This link was made by a newer version of Deltahat. Open it there.")
}
