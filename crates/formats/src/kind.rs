//! The names of the kinds, shared by every stored form.

use crate::{Kind, Problem};

/// Every name that a stored document may give, what it stands for, and its kind if this version opens it.
const KINDS: [(&str, &str, Option<Kind>); 10] = [
    ("dfa", "DFAs", Some(Kind::Dfa)),
    ("nfa", "NFAs", Some(Kind::Nfa)),
    ("moore", "Moore machines", None),
    ("mealy", "Mealy machines", None),
    ("regex", "regular expressions", None),
    ("grammar", "grammars", None),
    ("pda", "pushdown automata", None),
    ("tm", "Turing machines", None),
    ("exercise", "exercises", None),
    ("sheet", "exercise sheets", None),
];

impl Kind {
    /// Its name in the text format and in JSON: `dfa`, `nfa`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Dfa => "dfa",
            Self::Nfa => "nfa",
        }
    }

    /// The names of the kinds that this version opens.
    pub(crate) fn names() -> impl Iterator<Item = &'static str> {
        KINDS.iter().filter(|(.., kind)| kind.is_some()).map(|&(name, ..)| name)
    }

    /// The kind with this name in any letter case, a refusal if this version does not open that
    /// kind, or `None` if it is no kind's name.
    pub(crate) fn named(name: &str) -> Option<Result<Self, Problem>> {
        let (_, plural, kind) = KINDS.iter().find(|(known, ..)| known.eq_ignore_ascii_case(name))?;
        Some(kind.ok_or_else(|| Problem::not_opened(plural)))
    }
}
