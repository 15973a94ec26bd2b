//! The place in the text, and the reading of symbols and blocks.

use deltahat_engine::pumping::{Block, Formula, Runs};
use deltahat_engine::{Alphabet, SymbolId};

use crate::Problem;

/// The most characters in a text, which also bounds the depth of its formulas.
const LONGEST: usize = 500;
const DEEPEST: usize = 12;
const BRACKETS: [(&str, &str); 3] = [("(", ")"), ("[", "]"), ("{", "}")];
const EMPTY_WORD: [&str; 4] = ["ε", "ϵ", "λ", "Λ"];

/// Blocks, and how each is written.
type Blocks = (Vec<Block>, Vec<(String, String)>);

pub(super) struct Reader<'a> {
    source: &'a str,
    pub at: usize,
    depth: usize,
    pub alphabet: Alphabet,
    /// The letters that stand for numbers. `None` in a pattern, which brings its own letters and symbols.
    pub known: Option<&'a [(char, u64)]>,
    /// A pattern's variables, each with the place where it first stands.
    pub variables: Vec<(char, usize)>,
    /// Whether the variables are the counts of the symbols.
    pub counts: bool,
}

impl<'a> Reader<'a> {
    pub fn new(
        source: &'a str,
        alphabet: Alphabet,
        known: Option<&'a [(char, u64)]>,
    ) -> Result<Self, Problem> {
        if source.chars().count() > LONGEST {
            return Err(Problem::new(format!(
                "This is over the limit of {LONGEST} characters. Use exponents."
            )));
        }
        Ok(Self { source, at: 0, depth: 0, alphabet, known, variables: Vec::new(), counts: false })
    }

    /// What is left, with any spaces before it.
    pub fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    /// Skips spaces, and gives the place.
    pub fn place(&mut self) -> usize {
        self.at = self.source.len() - self.rest().trim_start().len();
        self.at
    }

    pub fn sees(&self, signs: &[&str]) -> bool {
        signs.iter().any(|sign| self.rest().trim_start().starts_with(sign))
    }

    /// Takes the first of `signs` that comes next.
    pub fn eat(&mut self, signs: &[&str]) -> bool {
        let found = signs.iter().find(|sign| self.sees(&[sign]));
        found.inspect(|sign| self.at = self.place() + sign.len()).is_some()
    }

    /// A problem with the next character.
    pub fn fault(&mut self, message: &str) -> Problem {
        let at = self.place();
        Problem::new(message).at(self.source, at..at + self.rest().chars().next().map_or(0, char::len_utf8))
    }

    /// A problem with what was read since `start`.
    pub fn fault_since(&self, start: usize, message: &str) -> Problem {
        Problem::new(message).at(self.source, start..self.at)
    }

    pub fn end(&mut self, otherwise: &str) -> Result<(), Problem> {
        if self.rest().trim().is_empty() { Ok(()) } else { Err(self.fault(otherwise)) }
    }

    pub fn close(&mut self, bracket: &str) -> Result<(), Problem> {
        if self.eat(&[bracket]) {
            Ok(())
        } else {
            Err(self.fault(&format!("Expected “{bracket}” here.")))
        }
    }

    /// Takes an opening bracket, and gives the one that must close it.
    pub fn open(&mut self) -> Option<&'static str> {
        BRACKETS.iter().find(|(open, _)| self.eat(&[open])).map(|&(_, close)| close)
    }

    /// Does `read` one level further in.
    pub fn nested<T>(&mut self, read: fn(&mut Self) -> Result<T, Problem>) -> Result<T, Problem> {
        if self.depth == DEEPEST {
            return Err(self.fault(&format!("This is nested deeper than the limit of {DEEPEST}.")));
        }
        self.depth += 1;
        let inside = read(self);
        self.depth -= 1;
        inside
    }

    /// The value of `formula`, which was read since `start`.
    pub fn natural(&self, formula: &Formula, start: usize) -> Result<u64, Problem> {
        let message = match formula.constant().map(u64::try_from) {
            Some(Ok(number)) => return Ok(number),
            Some(Err(_)) => "This number is negative.",
            None if self.known.is_none() => "Inside brackets, an exponent must be a plain number.",
            None => "This number is undefined, or over the limit of 10^18.",
        };
        Err(self.fault_since(start, message))
    }

    /// The longest symbol that comes next. A pattern adds new ones to its alphabet.
    pub fn symbol(&mut self, may_be_new: bool) -> Option<SymbolId> {
        self.place();
        let rest = self.rest();
        let first = rest.chars().next()?;
        if may_be_new
            && (first.is_alphabetic() || first.is_ascii_digit() || "#$@".contains(first))
            && !self.sees(&EMPTY_WORD)
        {
            self.alphabet.insert(&rest[..first.len_utf8()]);
        }
        let matching = self.alphabet.ids().filter(|&a| rest.starts_with(self.alphabet.symbol(a)));
        let symbol = matching.max_by_key(|&a| self.alphabet.symbol(a).len())?;
        self.at += self.alphabet.symbol(symbol).len();
        Some(symbol)
    }

    /// Takes `{a, b}*`, if that comes next.
    pub fn any_word(&mut self) -> Result<bool, Problem> {
        let inside = self.rest().trim_start().strip_prefix('{').and_then(|rest| rest.split_once('}'));
        self.counts = inside.is_some_and(|(list, after)| list.contains(',') && after.starts_with(['*', '^']));
        if self.counts {
            while self.eat(&["{", ","]) {
                self.symbol(true).ok_or_else(|| self.fault("Expected a symbol here."))?;
            }
            self.close("}")?;
            let _ = self.eat(&["^"]);
            self.close("*")?;
        }
        Ok(self.counts)
    }

    /// A symbol, the empty word or a word in brackets; `None` where the blocks end.
    fn unit(&mut self) -> Result<Option<Runs>, Problem> {
        let is_pattern = self.known.is_none();
        if is_pattern && self.sees(&[",", "|", ":", ";", "where "]) {
            return Ok(None);
        }
        if let Some(symbol) = self.symbol(is_pattern) {
            return Ok(Runs::of(&[symbol]));
        }
        if let Some(bracket) = self.open() {
            let inside = self.nested(Self::word)?;
            return self.close(bracket).map(|()| Some(inside));
        }
        let message = match self.rest().chars().next() {
            None | Some(')' | ']' | '}') => return Ok(None),
            _ if self.eat(&EMPTY_WORD) => return Ok(Some(Runs::default())),
            Some('+' | '-' | '−') => "Put a longer exponent in brackets, as in a^(p+1).".to_owned(),
            Some('^') => "An exponent needs a symbol before it.".to_owned(),
            Some(other) if is_pattern => {
                format!("“{other}” cannot stand here. A symbol is a letter or a digit.")
            }
            Some(other) => {
                format!("“{other}” is not in the alphabet {{{}}}.", self.alphabet.symbols().join(", "))
            }
        };
        Err(self.fault(&message))
    }

    /// Blocks whose exponents are numbers, multiplied out.
    pub fn word(&mut self) -> Result<Runs, Problem> {
        let mut word = Runs::default();
        loop {
            let start = self.place();
            let Some(unit) = self.unit()? else { return Ok(word) };
            let raised = self.at;
            let times = self.exponent()?.map_or(Ok(1), |exponent| self.natural(&exponent, raised))?;
            let too_long = "The word is over the limit of 10^18 symbols, or of 4,000 runs of one symbol.";
            word.append(&unit, times).ok_or_else(|| self.fault_since(start, too_long))?;
        }
    }

    /// The blocks of a pattern.
    pub fn blocks(&mut self) -> Result<Blocks, Problem> {
        let (mut blocks, mut written) = Blocks::default();
        loop {
            let start = self.place();
            let Some(unit) = self.unit()? else { return Ok((blocks, written)) };
            let raised = self.at;
            let exponent = if self.eat(&["*", "^*"]) {
                self.variables.push(('*', raised));
                Formula::Variable(self.variables.len() - 1)
            } else if self.sees(&["^R"]) {
                return Err(self.fault("A pattern cannot reverse a word. Give such a language as a grammar."));
            } else {
                self.exponent()?.unwrap_or(Formula::Number(1))
            };
            let shown = self.source[raised..self.at].trim().trim_start_matches('^');
            written.push((self.source[start..raised].to_owned(), shown.to_owned()));
            blocks.push(Block { unit, exponent });
        }
    }
}
