//! The names of the kinds, shared by every stored form.

use crate::{Kind, Problem};

/// Every name that a stored document may give, what it stands for, and its kind if this version opens it.
/// Exercises and sheets hold documents rather than being one, so `exercise` reads them.
const KINDS: [(&str, &str, Option<Kind>); 10] = [
    ("dfa", "DFAs", Some(Kind::Dfa)),
    ("nfa", "NFAs", Some(Kind::Nfa)),
    ("moore", "Moore machines", Some(Kind::Moore)),
    ("mealy", "Mealy machines", Some(Kind::Mealy)),
    ("regex", "regular expressions", Some(Kind::Regex)),
    ("grammar", "grammars", Some(Kind::Grammar)),
    ("pda", "pushdown automata", Some(Kind::Pda)),
    ("tm", "Turing machines", Some(Kind::Tm)),
    ("exercise", "exercises", None),
    ("sheet", "exercise sheets", None),
];

impl Kind {
    /// Its name in the text format and in JSON: `dfa`, `nfa`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Dfa => "dfa",
            Self::Nfa => "nfa",
            Self::Moore => "moore",
            Self::Mealy => "mealy",
            Self::Regex => "regex",
            Self::Grammar => "grammar",
            Self::Pda => "pda",
            Self::Tm => "tm",
        }
    }

    /// What a textbook calls one: `DFA`, `Moore machine`.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Dfa => "DFA",
            Self::Nfa => "NFA",
            Self::Moore => "Moore machine",
            Self::Mealy => "Mealy machine",
            Self::Regex => "regular expression",
            Self::Grammar => "grammar",
            Self::Pda => "PDA",
            Self::Tm => "Turing machine",
        }
    }

    /// Whether it is typed as a [body](crate::Document::body) of text, rather than drawn.
    pub fn is_written(self) -> bool {
        matches!(self, Self::Regex | Self::Grammar)
    }

    /// Whether it prints outputs, and so has no final states and no language.
    pub fn is_transducer(self) -> bool {
        matches!(self, Self::Moore | Self::Mealy)
    }

    /// Whether its moves are so long that each has a line of its own, in text and on an arrow.
    pub fn stacks_moves(self) -> bool {
        matches!(self, Self::Pda | Self::Tm)
    }

    /// Whether it may never have a choice of moves.
    pub fn is_deterministic(self) -> bool {
        self == Self::Dfa || self.is_transducer()
    }

    /// The names of the kinds that this version opens.
    pub(crate) fn names() -> impl Iterator<Item = &'static str> {
        KINDS.iter().filter(|(.., kind)| kind.is_some()).map(|&(name, ..)| name)
    }

    /// Whether `name` is that of an exercise or a sheet, in any letter case.
    pub(crate) fn is_exercises(name: &str) -> bool {
        ["exercise", "sheet"].iter().any(|kind| kind.eq_ignore_ascii_case(name))
    }

    /// What the kind with this name is called in the plural, whether or not this version opens it.
    pub(crate) fn plural(name: &str) -> Option<&'static str> {
        KINDS.iter().find(|(known, ..)| known.eq_ignore_ascii_case(name)).map(|&(_, plural, _)| plural)
    }

    /// The kind with this name in any letter case, a refusal if this version does not open that
    /// kind, or `None` if it is no kind's name.
    pub(crate) fn named(name: &str) -> Option<Result<Self, Problem>> {
        let (_, plural, kind) = KINDS.iter().find(|(known, ..)| known.eq_ignore_ascii_case(name))?;
        Some(kind.ok_or_else(|| Problem::not_opened(plural)))
    }
}
