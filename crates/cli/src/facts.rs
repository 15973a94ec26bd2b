//! What `info` prints: named facts in order, as lines or as JSON.

use std::io::Write;

use deltahat_formats::Kind;
use deltahat_formats::text::write_symbol;
use serde::{Serialize, Serializer};
use serde_json::Value;

use crate::failure::Failure;
use crate::input::Input;

/// Each fact's name, which is public, its value, and its text on a line.
pub struct Facts(Vec<(&'static str, Value, String)>);

impl Facts {
    /// The facts that every kind has.
    pub fn new(kind: Kind, states: usize, transitions: usize, alphabet: &[String]) -> Self {
        let facts = Self(Vec::new()).with("kind", kind.name());
        facts.with("states", states).with("transitions", transitions).symbols("alphabet", alphabet)
    }

    /// Adds a fact. `None` is one that cannot be known.
    pub fn with(self, name: &'static str, value: impl Into<Value>) -> Self {
        let value = value.into();
        let text = match &value {
            Value::Null => "undecided".to_owned(),
            Value::Bool(yes) => if *yes { "yes" } else { "no" }.to_owned(),
            Value::String(text) => text.clone(),
            Value::Array(names) if names.is_empty() => "(none)".to_owned(),
            Value::Array(names) => names.iter().filter_map(Value::as_str).collect::<Vec<_>>().join(", "),
            number => number.to_string(),
        };
        self.shown_as(name, value, text)
    }

    /// Adds a fact that reads differently on a line.
    pub fn shown_as(mut self, name: &'static str, value: impl Into<Value>, text: String) -> Self {
        self.0.push((name, value.into(), text));
        self
    }

    /// Adds a list of symbols, quoted on a line as in the text format.
    pub fn symbols(self, name: &'static str, symbols: &[String]) -> Self {
        let text = symbols.iter().map(|symbol| write_symbol(symbol)).collect::<Vec<_>>().join(", ");
        self.shown_as(name, symbols, text)
    }

    /// Adds a shortest word, or that the language has none.
    pub fn shortest(self, input: &Input, word: Option<String>) -> Self {
        let text = word.as_ref().map_or("(none)".to_owned(), |word| input.shown(word));
        self.shown_as("shortest", word, text)
    }

    pub fn print(&self, as_json: bool, out: &mut dyn Write) -> Result<(), Failure> {
        if as_json {
            return crate::output::json(self, out);
        }
        Ok(self.0.iter().try_for_each(|(name, _, text)| writeln!(out, "{name}: {text}"))?)
    }
}

impl Serialize for Facts {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value, _)| (name, value)))
    }
}
