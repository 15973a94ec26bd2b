//! The examples, by topic. Their files are in `examples/`.

use deltahat_formats::{Document, text};

/// A group of examples.
#[derive(Debug)]
pub struct Topic {
    /// Its heading.
    pub title: &'static str,
    /// The text of each example.
    pub examples: &'static [&'static str],
}

macro_rules! examples {
    ($folder:literal: $($name:literal),+ $(,)?) => {
        &[$(include_str!(concat!("../../../examples/", $folder, "/", $name, ".dh"))),+]
    };
}

/// Every topic, in the order of a course.
pub static TOPICS: &[Topic] = &[
    Topic {
        title: "Deterministic automata",
        examples: examples!("dfa": "even-zeros-even-ones", "ends-in-abb", "multiple-of-three", "counter", "turnstile", "decimal-number"),
    },
    Topic {
        title: "Nondeterminism and the subset construction",
        examples: examples!("nfa": "ends-in-01", "contains-aa-or-bb", "third-from-the-end", "as-then-bs-then-cs", "optional-sign", "multiple-of-two-or-three"),
    },
    Topic {
        title: "Minimization",
        examples: examples!("minimization": "exactly-one-1", "last-two-symbols", "with-an-unreachable-state"),
    },
    Topic {
        title: "Comparing and combining",
        examples: examples!("closure": "even-number-of-as", "ends-in-b", "ends-in-b-by-guessing", "as-then-one-b"),
    },
    Topic {
        title: "Regular expressions",
        examples: examples!("regex": "ends-in-abb", "no-two-zeros", "number", "to-simplify", "vending", "odd-number-of-1s"),
    },
    Topic {
        title: "Empty, finite or universal?",
        examples: examples!("decisions": "final-out-of-reach", "short-words-without-bb", "almost-every-word"),
    },
    Topic {
        title: "Pumping a regular language",
        examples: examples!("pumping": "as-then-bs", "two-equal-runs-of-a", "as-many-ab-as-ba", "runs-of-equal-parity"),
    },
    Topic {
        title: "Grammars",
        examples: examples!("grammars": "balanced-brackets", "arithmetic", "palindromes", "dangling-else", "to-clean-up", "ends-in-ab", "three-equal-runs"),
    },
    Topic {
        title: "Moore and Mealy machines",
        examples: examples!("transducers": "remainder-by-three", "spot-aab", "increment", "rising-edge", "ticket-machine"),
    },
    Topic {
        title: "Pushdown automata",
        examples: examples!("pushdown": "as-then-as-many-bs", "word-then-its-mirror", "balanced-brackets", "as-many-as-as-bs"),
    },
    Topic {
        title: "Turing machines",
        examples: examples!("turing": "equal-as-bs-cs", "binary-increment", "palindromes-on-two-tapes", "guess-the-middle", "busy-beaver-3", "busy-beaver-4", "busy-beaver-5"),
    },
];

/// What a first visit opens on.
pub fn first() -> Document {
    text::read(TOPICS[1].examples[0]).map(|reading| reading.document).unwrap_or_default()
}
