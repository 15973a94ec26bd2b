//! How a document is shown: the part of a link that is not the document.

/// The reader's choice among the notations that textbooks use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Notation {
    /// Write the empty word as λ, not ε.
    pub lambda: bool,
    /// Write a state that stands for a set as `{p,q}`, not `[p,q]`.
    pub braces: bool,
    /// Leave the dead state out of diagrams of results.
    pub hide_dead: bool,
}

impl Notation {
    /// The sign for the empty word.
    pub fn empty_word(self) -> &'static str {
        if self.lambda { "λ" } else { "ε" }
    }
}

/// A place in a lesson.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Counted from 0.
    At(usize),
    /// The end, however many steps there are.
    Last,
}

/// What a link shows of its document.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct View {
    /// The name of the operation whose lesson is open.
    pub op: Option<String>,
    /// The step of that lesson.
    pub step: Option<Step>,
    /// The word being tried.
    pub word: Option<String>,
    /// Whether to show the bare view meant for an iframe.
    pub embed: bool,
    /// Whether the lesson asks for each step before showing it.
    pub turn: bool,
    /// The notation.
    pub notation: Notation,
    /// Any other `name=value` parameters, in order: the options of the operation.
    pub options: Vec<(String, String)>,
}
