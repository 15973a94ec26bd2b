//! Names for the states that a construction makes. No two are ever the same.

use std::borrow::Cow;

use deltahat_engine::{Dfa, StateId};
use deltahat_formats::{Document, Kind, Notation, State};
use hashbrown::HashSet;

/// The name of the dead state.
pub(crate) const DEAD: &str = "∅";

/// Sets with more members than this are not spelled out in a name.
pub(crate) const LARGEST_SPELLED_SET: usize = 12;

/// A, B, …, Z, AA, AB, …
pub(crate) fn letters() -> impl Iterator<Item = String> {
    (1_usize..).map(|mut number| {
        let mut name = Vec::new();
        while number > 0 {
            name.push(char::from(b'A' + ((number - 1) % 26) as u8));
            number = (number - 1) / 26;
        }
        name.into_iter().rev().collect()
    })
}

/// `name` as a member of a group: in quotes if its commas or brackets could be misread, so that
/// the set of `1,2` and the set of `1` and `2` get different names.
pub(crate) fn member(name: &str) -> Cow<'_, str> {
    let mut depth = 0_usize;
    let is_plain = name.chars().all(|c| {
        match c {
            '[' | '{' | '(' => depth += 1,
            ']' | '}' | ')' if depth > 0 => depth -= 1,
            ']' | '}' | ')' | '"' => return false,
            ',' => return depth > 0,
            _ => {}
        }
        true
    });
    if is_plain && depth == 0 {
        Cow::Borrowed(name)
    } else {
        Cow::Owned(format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\"")))
    }
}

/// `[p,q]` or `{p,q}`, from names that have been through [`member`].
pub(crate) fn group<S: AsRef<str>>(members: impl IntoIterator<Item = S>, notation: Notation) -> String {
    let (open, close) = if notation.braces { ('{', '}') } else { ('[', ']') };
    let mut name = String::from(open);
    for (index, member) in members.into_iter().enumerate() {
        if index > 0 {
            name.push(',');
        }
        name.push_str(member.as_ref());
    }
    name.push(close);
    name
}

/// `name`, with as many primes as it takes to be free.
pub(crate) fn primed(mut name: String, is_taken: impl Fn(&str) -> bool) -> String {
    while is_taken(&name) {
        name.push('\'');
    }
    name
}

/// A name for a dead state that is free in `document`.
pub(crate) fn dead_name(document: &Document) -> String {
    primed(DEAD.to_owned(), |name| document.find_state(name).is_some())
}

/// The names in use in `document`.
pub(crate) fn taken(document: &Document) -> HashSet<&str> {
    document.states.iter().map(|state| state.name.as_str()).collect()
}

/// `dfa` as a document with these state names, and the title, alphabet and tests of `source`.
pub(crate) fn dfa_document(
    dfa: &Dfa,
    names: impl IntoIterator<Item = String>,
    source: &Document,
) -> Document {
    let mut document = Document::new(Kind::Dfa);
    document.title.clone_from(&source.title);
    document.alphabet = source.alphabet.clone();
    document.alphabet_declared = source.alphabet_declared;
    document.tests.clone_from(&source.tests);
    document.states = (StateId::all(dfa.state_count()).zip(names))
        .map(|(id, name)| {
            let mut state = State::new(name);
            (state.start, state.is_final) = (id == dfa.start(), dfa.is_final(id));
            state
        })
        .collect();
    document.moves = dfa.moves().collect();
    document
}

/// The same machine with its states renamed A, B, C, in order. The dead state stays `∅`.
pub fn lettered(document: &Document) -> Document {
    let mut renamed = document.clone();
    // They would speak of the old names.
    renamed.comments.clear();
    for (state, name) in renamed.states.iter_mut().filter(|state| state.name != DEAD).zip(letters()) {
        state.name = name;
    }
    renamed
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn letters_go_on_past_z() {
        let names: Vec<_> = letters().take(703).collect();
        assert_eq!([0, 25, 26, 701, 702].map(|i| names[i].as_str()), ["A", "Z", "AA", "ZZ", "AAA"]);
    }

    #[test]
    fn different_sets_get_different_names() {
        let name = |members: &[&str]| group(members.iter().map(|m| member(m)), Notation::default());
        assert_eq!(name(&["1", "2"]), "[1,2]");
        assert_eq!(name(&["1,2"]), "[\"1,2\"]");
        assert_eq!(name(&["(p,q)", "r"]), "[(p,q),r]");
        assert_ne!(name(&["(p", "q)"]), name(&["(p,q)"]));
        assert_ne!(name(&["\"1", "2\""]), name(&["1,2"]));
    }
}
