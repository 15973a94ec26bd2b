//! Regular expressions as text. `docs/regular-expressions.md` is the reference.

mod lexer;
mod parser;
mod printer;

use std::ops::Range;

use deltahat_engine::Alphabet;
use deltahat_engine::regex::{RegexId, Regexes};

pub use printer::Printer;
pub(crate) use printer::spell;

use crate::problem::{Quoted, Warnings};
use crate::{Document, Kind, Problem};

/// The most brackets that may be open at once.
pub const MAX_NESTING: usize = 250;

/// What `+` means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plus {
    /// "Or", as in textbooks.
    Union,
    /// "One or more", as in programs.
    Repeat,
}

/// What a document's expression means. Its symbols are those of the document's alphabet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expression {
    /// It and its parts.
    pub regexes: Regexes,
    /// The whole.
    pub root: RegexId,
    /// The meanings that its `+` signs were given.
    pub readings: Vec<Plus>,
}

/// How the symbols and the `+` signs of an expression are to be read.
#[derive(Clone, Copy)]
pub struct Syntax<'a> {
    /// Symbols to match, longest first. Without them each character is a symbol.
    pub declared: Option<&'a Alphabet>,
    /// The meaning of `+`; `None` takes it from the expression.
    pub plus: Option<Plus>,
}

impl Plus {
    /// Its name in the text format and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Union => "union",
            Self::Repeat => "repeat",
        }
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        [Self::Union, Self::Repeat].into_iter().find(|plus| plus.name().eq_ignore_ascii_case(name))
    }
}

/// Reads `text` into `regexes`. Symbols that `alphabet` lacks join its end.
pub fn read_into(
    text: &str,
    syntax: Syntax,
    alphabet: &mut Alphabet,
    regexes: &mut Regexes,
) -> Result<RegexId, Problem> {
    let lexed = lexer::lex(text, 0..text.len(), syntax, &mut Warnings::default())?;
    for (symbol, _) in lexed.symbols() {
        alphabet.insert(symbol);
    }
    parser::parse(text, &lexed.tokens, alphabet, regexes)
}

/// Gives `document` the expression at these bytes of `source`, and its alphabet if none is declared.
/// `mend` may add a correction to the problem of a symbol that is not declared.
pub(crate) fn read(
    document: &mut Document,
    source: &str,
    bytes: Range<usize>,
    warnings: &mut Warnings,
    mend: &dyn Fn(Problem, &str) -> Problem,
) -> Result<(), Problem> {
    let declared = document.alphabet_declared.then_some(&document.alphabet);
    let lexed = lexer::lex(source, bytes, Syntax { declared, plus: document.plus }, warnings)?;
    let mut alphabet = declared.cloned().unwrap_or_default();
    for (symbol, bytes) in lexed.symbols() {
        if declared.is_some() && alphabet.id(symbol).is_none() {
            let message =
                format!("{} is not in the alphabet. Add it, or remove the “alphabet” line.", Quoted(symbol));
            return Err(mend(Problem::new(message).at(source, bytes), symbol));
        }
        alphabet.insert(symbol);
    }
    if declared.is_none() {
        let mut symbols: Vec<&str> = alphabet.symbols().iter().map(String::as_str).collect();
        symbols.sort_unstable();
        alphabet = symbols.into_iter().collect();
    }
    let mut regexes = Regexes::default();
    let root = parser::parse(source, &lexed.tokens, &alphabet, &mut regexes)?;
    document.expression =
        (!lexed.tokens.is_empty()).then(|| Box::new(Expression { regexes, root, readings: lexed.readings }));
    document.alphabet = alphabet;
    Ok(())
}

impl Document {
    /// The document of the expression `text`, over `alphabet` if that is given.
    pub fn of_regex(text: &str, alphabet: Option<&Alphabet>) -> Result<Self, Problem> {
        let mut document = Self::new(Kind::Regex);
        document.alphabet_declared = alphabet.is_some();
        document.alphabet = alphabet.cloned().unwrap_or_default();
        document.set_regex(text, &mut Warnings::default())?;
        Ok(document)
    }

    /// Takes its expression from inside another format. `place` points a problem at that.
    pub(crate) fn set_quoted_regex(
        &mut self,
        text: &str,
        warnings: &mut Warnings,
        place: &dyn Fn(Problem) -> Problem,
    ) -> Result<(), Problem> {
        let outside = |problem: Problem| {
            let column = problem.span.map_or(1, |span| span.column);
            place(Problem::new(format!("At character {column} of the expression: {problem}")))
        };
        let mut inner = Warnings::default();
        self.set_regex(text, &mut inner).map_err(outside)?;
        inner.finish().into_iter().for_each(|warning| warnings.add(|| outside(warning)));
        Ok(())
    }

    /// Makes `text`, on one line, its expression.
    fn set_regex(&mut self, text: &str, warnings: &mut Warnings) -> Result<(), Problem> {
        let text = text.replace(['\n', '\r'], " ");
        read(self, &text, 0..text.len(), warnings, &|problem, _| problem)?;
        self.body = trim(&text).to_owned();
        Ok(())
    }
}

/// `line` without the blanks round it, apart from one that a backslash makes a symbol.
pub(crate) fn trim(line: &str) -> &str {
    let line = line.trim_start();
    let trimmed = line.trim_end();
    let is_escape = (trimmed.len() - trimmed.trim_end_matches('\\').len()) % 2 == 1;
    let kept = line[trimmed.len()..].chars().next().filter(|_| is_escape);
    &line[..trimmed.len() + kept.map_or(0, char::len_utf8)]
}
