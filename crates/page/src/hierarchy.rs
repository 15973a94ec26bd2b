//! The Chomsky hierarchy, with the examples of each class.

use deltahat_engine::grammar::Class as Shape;
use deltahat_formats::{Document, Kind, View, text};
use deltahat_lesson::is_regular;
use deltahat_lesson::pumping::{CATALOGUE, Entry};

use crate::{Action, Options, menu};

/// What stands for the hierarchy in place of an operation's name.
pub const HIERARCHY: &str = "hierarchy";

/// A class of languages.
#[derive(Debug)]
pub struct Class {
    /// Its number, from 0 for the widest.
    pub chomsky_type: usize,
    /// Its name.
    pub name: &'static str,
    /// The machines that accept its languages.
    pub machines: &'static str,
    /// The rules of its grammars.
    pub rules: &'static str,
    /// A language in it that is in no narrower class.
    pub witness: &'static str,
    /// What sets it apart.
    pub summary: &'static str,
}

/// The classes, each holding the next.
pub static CLASSES: [Class; 4] = [
    Class {
        chomsky_type: 0,
        name: "Recursively enumerable",
        machines: "Turing machines",
        rules: "α → β",
        witness: "the programs that halt",
        summary: "A machine with an endless tape accepts each word of the language. On other words it may run for ever.",
    },
    Class {
        chomsky_type: 1,
        name: "Context-sensitive",
        machines: "Linear bounded automata",
        rules: "α → β, |α| ≤ |β|",
        witness: "aⁿbⁿcⁿ",
        summary: "No rule shortens a word, so a tape as long as the input is enough, and membership can be decided.",
    },
    Class {
        chomsky_type: 2,
        name: "Context-free",
        machines: "Pushdown automata",
        rules: "A → α",
        witness: "aⁿbⁿ",
        summary: "A stack can match one count against another, or brackets nested to any depth.",
    },
    Class {
        chomsky_type: 3,
        name: "Regular",
        machines: "Finite automata, regular expressions",
        rules: "A → wB | w",
        witness: "a*b*",
        summary: "Finitely many states are enough, so every long word of the language can be pumped.",
    },
];

/// The narrowest class that the form of `document` guarantees; `None` if it has no language.
pub fn chomsky_type(document: &Document) -> Option<usize> {
    match (document.kind, document.grammar.as_ref().map(|grammar| grammar.classify().class())) {
        _ if is_regular(document) => Some(3),
        (Kind::Pda, _) | (_, Some(Shape::ContextFree)) => Some(2),
        (_, Some(Shape::ContextSensitive)) => Some(1),
        (Kind::Tm, _) | (_, Some(Shape::Unrestricted)) => Some(0),
        _ => None,
    }
}

impl Class {
    /// The class that `view` has open.
    pub fn shown(view: &View) -> &'static Self {
        let number = Options::of(view).get("type").and_then(|number| number.parse::<usize>().ok());
        number.and_then(|number| CLASSES.get(number)).unwrap_or(&CLASSES[3])
    }

    /// Opens it.
    pub fn open(&self) -> Action {
        Action::SetOption("type", Some(self.chomsky_type.to_string()))
    }

    /// Its examples in the gallery, each with its text.
    pub fn examples(&self) -> Vec<(Document, &'static str)> {
        let opened =
            menu::examples().filter_map(|example| Some((text::read(example).ok()?.document, example)));
        opened.filter(|(document, _)| chomsky_type(document) == Some(self.chomsky_type)).collect()
    }

    /// Its languages in the pumping game.
    pub fn games(&self) -> Vec<&'static Entry> {
        CATALOGUE.iter().filter(|entry| entry.chomsky_type() == self.chomsky_type).collect()
    }
}
