//! What an operation works on, and the settings that it may have.

use std::rc::Rc;

use deltahat_engine::{Limit, Nfa};
use deltahat_formats::{Document, Notation, text};

use crate::Refusal;

/// A machine, and how an operation is to be done on it.
#[derive(Clone, Debug)]
pub struct Request {
    /// The machine.
    pub document: Rc<Document>,
    /// The other operand of an operation on two.
    pub second: Option<Rc<Document>>,
    /// The word to work on. After a construction, it is run on the given machine and the result.
    pub word: Option<String>,
    /// The value of each [`Setting`] that is given, by name.
    pub options: Vec<(String, String)>,
    /// How to write and name things.
    pub notation: Notation,
    /// How large a result may grow.
    pub limit: Limit,
}

/// An option of an operation: `--name` on the command line, `&name=` in a link, an attribute of
/// an embed and a control on the page. A name has the same kind of [`Input`] wherever it is used.
#[derive(Debug)]
pub struct Setting {
    /// Its public name.
    pub name: &'static str,
    /// Its name beside a control.
    pub label: &'static str,
    /// What it takes.
    pub input: Input,
    /// Whether the operation cannot do without it.
    pub required: bool,
}

/// The values that a setting takes.
#[derive(Debug)]
pub enum Input {
    /// On or off; off by default.
    Flag,
    /// One of these values, each with its label; the first by default.
    Choice(&'static [(&'static str, &'static str)]),
    /// Free text, with an example.
    Text(&'static str),
    /// A list, in the user's order, of some of the names that this function offers.
    Pick(fn(&Request) -> Vec<String>),
}

impl Setting {
    /// The word of a lesson that cannot do without one. Its value is [`Request::word`].
    pub const WORD: Self = Self { name: "word", label: "Word", input: Input::Text("aabb"), required: true };
}

impl Request {
    /// `document` in the default notation, with no word and no options.
    pub fn new(document: Rc<Document>, limit: Limit) -> Self {
        Self { document, second: None, word: None, options: Vec::new(), notation: Notation::default(), limit }
    }

    /// A request for a step on the way: another machine, in the same notation, with nothing else.
    pub fn about(&self, document: Rc<Document>) -> Self {
        Self { notation: self.notation, ..Self::new(document, self.limit) }
    }

    /// The value of a setting, if it is given.
    pub fn option(&self, name: &str) -> Option<&str> {
        if name == Setting::WORD.name {
            return self.word.as_deref();
        }
        self.options.iter().rev().find(|(given, _)| given == name).map(|(_, value)| value.as_str())
    }

    /// Whether a flag is on.
    pub fn flag(&self, name: &str) -> bool {
        self.option(name).is_some_and(|value| !matches!(value, "0" | "false"))
    }

    /// The names listed in a setting.
    pub fn picked(&self, name: &str) -> Result<Vec<String>, Refusal> {
        text::read_names(self.option(name).unwrap_or_default())
            .map_err(|problem| Refusal::Invalid(format!("In “{name}”: {problem}")))
    }

    /// Refuses a setting that is missing or is not one of its choices.
    pub(super) fn check(&self, operation: &'static str, setting: &Setting) -> Result<(), Refusal> {
        let name = setting.name;
        match (self.option(name), &setting.input) {
            (None, input) if setting.required => {
                let example = if let Input::Text(text) = input {
                    format!(", such as “{text}”")
                } else {
                    String::new()
                };
                Err(Refusal::Invalid(format!("“{operation}” needs a value for “{name}”{example}.")))
            }
            (Some(value), Input::Choice(choices)) if choices.iter().all(|(known, _)| *known != value) => {
                let known: Vec<_> = choices.iter().map(|(known, _)| *known).collect();
                Err(Refusal::Invalid(format!(
                    "“{name}” cannot be “{value}”. It is one of: {}.",
                    known.join(", ")
                )))
            }
            _ => Ok(()),
        }
    }
}

/// The acceptor of `document`, once it has a start state.
pub fn automaton(document: &Document) -> Result<Nfa, Refusal> {
    if document.kind.is_transducer() {
        return Err(Refusal::NoLanguage(document.kind.noun()));
    }
    if document.kind.stacks_moves() {
        return Err(Refusal::NotFinite(document.kind.noun()));
    }
    started(document)
}

/// The states and moves of `document`, once it has a start state.
pub(crate) fn started(document: &Document) -> Result<Nfa, Refusal> {
    let first = document.states.first().ok_or(Refusal::NoStates)?;
    if !document.states.iter().any(|state| state.start) {
        return Err(Refusal::NoStart(text::write_name(&first.name)));
    }
    if let Some(cause) =
        document.nondeterministic.then(|| document.first_choice(Notation::default())).flatten()
    {
        return Err(Refusal::Invalid(format!(
            "A {} must be deterministic, but {cause}.",
            document.kind.noun()
        )));
    }
    Ok(document.to_nfa())
}
