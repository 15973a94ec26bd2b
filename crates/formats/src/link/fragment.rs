//! Finding the fragment in whatever was pasted.

use std::borrow::Cow;

use super::view::unescape;

/// Pairs that a link is put between in mail, Markdown and code.
const WRAPPERS: [(char, char); 6] =
    [('<', '>'), ('(', ')'), ('"', '"'), ('\'', '\''), ('“', '”'), ('`', '`')];

/// Whether the first line that says anything is, or holds, a link.
pub(crate) fn detect(source: &str) -> bool {
    let first = source.trim_start().lines().next().unwrap_or_default();
    let other_format =
        ["//", "{", "<?", "<!", "<structure", "<svg"].iter().any(|start| first.starts_with(start));
    let address = ["http://", "https://", "file://"].iter().any(|scheme| first.starts_with(scheme));
    address || (!other_format && payload(&find(first)).is_some())
}

/// The fragment of `link`, with the harm undone that mail and chat programs do.
pub(super) fn find(link: &str) -> Cow<'_, str> {
    let fragment = after_address(link);
    match payload(fragment) {
        None => unescaped(link).map_or(fragment.into(), Cow::from),
        Some(("text", _)) => fragment.into(),
        // Mail breaks long lines, and a reply puts `>` before each piece.
        Some(_) => fragment.lines().map(|line| line.trim_start_matches(['>', ' ']).trim_end()).collect(),
    }
}

/// What follows the `#` of `link`, or all of it if it is a bare fragment.
pub(super) fn after_address(link: &str) -> &str {
    let link = link.trim().trim_start_matches('\u{feff}');
    let (address, fragment) = match link.split_once('#') {
        // A `#` after the start of a bare fragment is a symbol.
        Some((before, after)) if payload(before).is_none() || before.contains("://") => (before, after),
        _ => ("", link),
    };
    let closer = WRAPPERS
        .iter()
        .find(|(open, _)| address.starts_with(*open) || address.contains(&format!("{open}http")));

    closer.and_then(|&(_, close)| fragment.rsplit_once(close)).map_or(fragment, |(inside, _)| inside)
}

/// The form (`v1`, `text`) and the value of the parameter that holds a document.
pub(super) fn payload(fragment: &str) -> Option<(&str, &str)> {
    let mut parameters = fragment.split('&').filter_map(|parameter| parameter.split_once('='));
    parameters.find(|(name, _)| is_form(name))
}

pub(super) fn is_form(name: &str) -> bool {
    name == "text" || name.strip_prefix('v').is_some_and(|version| version.parse::<u8>().is_ok())
}

/// The fragment of a link that was percent-encoded whole, once or twice, as redirecting services do.
fn unescaped(link: &str) -> Option<String> {
    link.split('&').find_map(|piece| {
        let once = unescape(piece);
        [&*once, &*unescape(&once)].into_iter().find_map(|text| {
            let fragment = text.split_once('#').map_or(text, |(_, fragment)| fragment);
            payload(fragment).map(|_| fragment.to_owned())
        })
    })
}
