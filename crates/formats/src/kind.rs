//! The names of the kinds, shared by every stored form.

use crate::Kind;

impl Kind {
    /// Every kind. Exercises and sheets hold documents rather than being one.
    pub(crate) const ALL: [Self; 8] =
        [Self::Dfa, Self::Nfa, Self::Moore, Self::Mealy, Self::Regex, Self::Grammar, Self::Pda, Self::Tm];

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

    /// The names of the kinds.
    pub(crate) fn names() -> impl Iterator<Item = &'static str> {
        Self::ALL.into_iter().map(Self::name)
    }

    /// Whether `name` is that of an exercise or a sheet, in any letter case.
    pub(crate) fn is_exercises(name: &str) -> bool {
        ["exercise", "sheet"].iter().any(|kind| kind.eq_ignore_ascii_case(name))
    }

    /// The kind with this name, in any letter case.
    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.name().eq_ignore_ascii_case(name))
    }
}
