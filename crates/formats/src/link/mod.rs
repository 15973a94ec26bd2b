//! Links, which hold a whole document in their fragment. `docs/links.md` is their specification.

mod view;

use view::unescape;
pub use view::{read_view, write_view};

use crate::{Document, Format, Problem, Reading, View, text};

/// Reads a link, with or without the address before its `#`.
pub fn read(link: &str) -> Result<Reading, Problem> {
    let fragment = link.split_once('#').map_or(link, |(_, fragment)| fragment).trim();
    let payload = fragment.split('&').find_map(|parameter| parameter.strip_prefix("text="));
    let payload = payload.ok_or_else(|| Problem::new("This link holds no machine."))?;
    let view = view::from_parameters(fragment);
    Ok(Reading { view, format: Format::Link, ..text::read(&unescape(payload))? })
}

/// The fragment, without its `#`, that shows `document` as `view` says.
pub fn write(document: &Document, view: &View) -> String {
    write_document(document) + &write_view(view)
}

/// The part of a fragment that holds `document`.
pub fn write_document(document: &Document) -> String {
    let text = text::write(document);
    format!("text={}", percent_encoding::utf8_percent_encode(&text, percent_encoding::NON_ALPHANUMERIC))
}

pub(crate) fn detect(source: &str) -> bool {
    let first = source.split_whitespace().next().unwrap_or_default();
    first.starts_with("text=") || first.contains("#text=")
}
