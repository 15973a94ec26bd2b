//! What "New" offers.

/// A kind of document to begin.
#[derive(Debug)]
pub struct Blank {
    /// Its name on a button.
    pub label: &'static str,
    /// What it is for, in a line.
    pub summary: &'static str,
    /// The document, for [`Action::OpenExample`](crate::Action::OpenExample).
    pub text: &'static str,
}

/// Every choice, in the order of a course.
pub static BLANKS: &[Blank] = &[
    Blank {
        label: "Finite automaton",
        summary: "A DFA, which becomes an NFA when you give it a choice",
        text: "dfa",
    },
    Blank {
        label: "Regular expression",
        summary: "Typed, with its automaton drawn as you go",
        text: "regex",
    },
    Blank {
        label: "Grammar",
        summary: "Typed rules, with their class, words and parse trees",
        text: "grammar",
    },
    Blank { label: "Moore machine", summary: "Prints an output in each state", text: "moore" },
    Blank { label: "Mealy machine", summary: "Prints an output on each move", text: "mealy" },
    Blank { label: "Pushdown automaton", summary: "Reads a word with the help of a stack", text: "pda" },
    Blank { label: "Turing machine", summary: "Reads and writes on up to five tapes", text: "tm" },
];
