//! The symbols of each rule, read by longest match against the variables.

use std::ops::Range;

use deltahat_engine::grammar::{Grammar, Rule, Symbol};
use deltahat_engine::{Alphabet, VariableId};

use super::lines::{Line, arrow, bracketed, classify};
use super::sorted;
use crate::problem::{Quoted, Warnings};
use crate::text::is_empty_word;
use crate::text::scanner::{QUOTES, Role, Scanner, is_blank};
use crate::{Document, Problem};

/// Bounds the time of a longest match.
pub(super) const LONGEST_NAME: usize = 250;
/// A long left side with many alternatives multiplies; this bounds the memory.
const MOST_SYMBOLS: usize = 10_000_000;

struct Reader<'a> {
    source: &'a str,
    warnings: &'a mut Warnings,
    mend: &'a dyn Fn(Problem, &str) -> Problem,
    /// V, in an alphabet of its own.
    variables: Alphabet,
    terminals: Alphabet,
    terminals_declared: bool,
    /// The lengths in bytes of the names known beforehand, ascending.
    lengths: Vec<usize>,
    has_brackets: bool,
    /// Each `/` on a line without `|`, and whether ε stands on that line too.
    slashes: Vec<(usize, bool)>,
}

/// Gives `document` the grammar in these `lines` of `source`, and its alphabet if none is declared.
/// `mend` may add a correction to the problem of a terminal that is not declared.
pub(crate) fn read(
    document: &mut Document,
    source: &str,
    lines: &[Range<usize>],
    warnings: &mut Warnings,
    mend: &dyn Fn(Problem, &str) -> Problem,
) -> Result<(), Problem> {
    let said: Vec<Line> = lines
        .iter()
        .filter_map(|line| classify(source, line.clone()).transpose())
        .collect::<Result<_, _>>()?;
    let terminals_declared = document.alphabet_declared;
    let terminals = if terminals_declared { document.alphabet.clone() } else { Alphabet::default() };
    let (variables, lengths, slashes) = (Alphabet::default(), Vec::new(), Vec::new());
    let mut reader = Reader {
        source,
        warnings,
        mend,
        variables,
        terminals,
        terminals_declared,
        lengths,
        has_brackets: false,
        slashes,
    };
    let grammar = reader.grammar(&said)?;
    document.alphabet = grammar.as_ref().map_or(reader.terminals, |grammar| grammar.terminals().clone());
    document.grammar = grammar.map(Into::into);
    let typed: Vec<&str> = lines.iter().map(|line| source[line.clone()].trim_end()).collect();
    document.body = typed.join("\n").trim_matches('\n').to_owned();
    Ok(())
}

impl Reader<'_> {
    fn grammar(&mut self, lines: &[Line]) -> Result<Option<Grammar>, Problem> {
        let is_listed = lines.iter().any(|line| matches!(line, Line::Variables(_)));
        let start = self.gather_variables(lines, is_listed)?;
        let (mut rules, mut left, mut symbols) = (Vec::new(), Vec::new(), 0);
        for line in lines {
            let Line::Rules { left: written, right } = line else { continue };
            match written {
                Some(bytes) if is_listed => left = self.left_side(bytes.clone())?,
                Some(bytes) => left = vec![Symbol::Variable(self.variable(bytes.clone()))],
                None if left.is_empty() => {
                    return Err(self.problem(
                        "There is no rule above for this “|” to go on with.",
                        right.start - 1..right.start,
                    ));
                }
                None => {}
            }
            for side in self.alternatives(right.clone())? {
                symbols += left.len() + side.len();
                if symbols > MOST_SYMBOLS {
                    return Err(
                        self.problem("The rules are over the limit of 10,000,000 symbols.", right.clone())
                    );
                }
                rules.push(Rule { left: left.clone(), right: side });
            }
        }
        self.check_slashes();
        if !is_listed {
            self.check_joined_left_sides(lines);
        }
        let first = rules.first().and_then(|rule| rule.left.iter().find_map(|symbol| symbol.variable()));
        let start = start.or(first).or((!self.variables.is_empty()).then_some(VariableId::new(0)));
        Ok(start.map(|start| {
            let grammar =
                Grammar::new(self.variables.symbols().to_vec(), self.terminals.clone(), rules, start);
            let names = self.terminals.symbols().iter().map(String::as_str);
            if self.terminals_declared { grammar } else { grammar.over(sorted(names.collect())) }
        }))
    }

    /// Learns the variables that are listed, or else the left sides, and gives the declared start.
    fn gather_variables(&mut self, lines: &[Line], is_listed: bool) -> Result<Option<VariableId>, Problem> {
        let mut start = None;
        for line in lines {
            match line {
                Line::Variables(names) => names.iter().try_for_each(|name| self.declare(name.clone()))?,
                Line::Rules { left: Some(name), .. } if !is_listed => self.declare(name.clone())?,
                Line::Start(name) if start.replace(name.clone()).is_some() => {
                    return Err(self.problem("The grammar has a start variable already.", name.clone()));
                }
                _ => {}
            }
        }
        if let Some(name) =
            start.clone().filter(|name| self.variables.id(&self.source[name.clone()]).is_none())
        {
            self.declare(name.clone())?;
            let message = format!(
                "The start variable {} has no rules, so it derives no word.",
                Quoted(&self.source[name.clone()])
            );
            if !is_listed {
                self.warn(&message, name);
            }
        }
        let names = || self.variables.symbols().iter().chain(self.terminals.symbols());
        let mut is_length = [false; LONGEST_NAME + 1];
        names().for_each(|name| is_length[name.len().min(LONGEST_NAME)] = true);
        self.lengths = (1..=LONGEST_NAME).filter(|&length| is_length[length]).collect();
        Ok(start.map(|name| self.variable(name)))
    }

    fn declare(&mut self, bytes: Range<usize>) -> Result<(), Problem> {
        let name = &self.source[bytes.clone()];
        let is_bracketed = bracketed(name) == Some(name.len());
        let fault = if name.len() > LONGEST_NAME {
            "is over the limit of 250 bytes for a variable’s name."
        } else if name.contains(QUOTES) || name.contains('|') || is_vanishing(name) {
            "cannot be a variable: quotes make a terminal, “|” separates alternatives, and ε is the empty word."
        } else if name.contains(is_blank) && !is_bracketed {
            "is not one variable. For a left side of several symbols, list the variables on a line such as \
             “variables S, A, B”. For a name with spaces, write it as <noun phrase>."
        } else {
            self.has_brackets |= is_bracketed;
            self.variables.insert(name);
            return Ok(());
        };
        Err(self.problem(&format!("{} {fault}", Quoted(name)), bytes))
    }

    fn variable(&mut self, bytes: Range<usize>) -> VariableId {
        VariableId::new(self.variables.insert(&self.source[bytes]).index())
    }

    fn left_side(&mut self, bytes: Range<usize>) -> Result<Vec<Symbol>, Problem> {
        let mut line = Scanner::new(self.source, bytes.clone());
        let (side, _) = self.symbols(&mut line)?;
        if !line.is_done() {
            return Err(line.expected("the arrow"));
        }
        if side.iter().all(|symbol| symbol.terminal().is_some()) {
            return Err(self
                .problem("A left side needs a variable. Is one missing from the “variables” line?", bytes));
        }
        Ok(side)
    }

    fn alternatives(&mut self, bytes: Range<usize>) -> Result<Vec<Vec<Symbol>>, Problem> {
        let (mut line, mut sides, slashes) =
            (Scanner::new(self.source, bytes), Vec::new(), self.slashes.len());
        loop {
            let start = line.at;
            let (side, has_epsilon) = self.symbols(&mut line)?;
            if side.is_empty() && !has_epsilon {
                self.warn("Nothing stands here, which is read as ε, the empty word.", start..start);
            }
            sides.push(side);
            if line.eat(b'|') {
                continue;
            }
            if sides.len() > 1 {
                self.slashes.truncate(slashes);
            }
            self.slashes[slashes..].iter_mut().for_each(|slash| slash.1 = has_epsilon);
            return Ok(sides);
        }
    }

    /// The symbols up to a `|` or the end of the line, and whether ε was written among them.
    fn symbols(&mut self, line: &mut Scanner) -> Result<(Vec<Symbol>, bool), Problem> {
        let (mut side, mut has_epsilon, mut end) = (Vec::new(), false, None);
        while !line.is_done() && !line.rest().starts_with('|') {
            let (start, rest) = (line.at, line.rest());
            let starts_piece = end != Some(start) || self.source[..start].ends_with('/');
            let vanishing = if starts_piece { self.empty_word_length(rest) } else { 0 };
            let symbol = if vanishing > 0 {
                line.at += vanishing;
                None
            } else if rest.starts_with(QUOTES) {
                let token = line.expect(Role::Symbol, "")?;
                (!token.text.is_empty()).then(|| self.terminal(&token.text, token.bytes)).transpose()?
            } else {
                self.bare_symbol(line)?
            };
            has_epsilon |= symbol.is_none();
            side.extend(symbol);
            end = Some(line.at);
        }
        Ok((side, has_epsilon))
    }

    /// The length of the piece that `rest` starts with, if it spells the empty word, as `eps` does.
    fn empty_word_length(&self, rest: &str) -> usize {
        let piece = rest.char_indices().take(12).find(|&(_, c)| is_blank(c) || c == '|' || c == '/');
        let piece = &rest[..piece.map_or(rest.len(), |(end, _)| end)];
        let is_name = self.longest_name(rest).is_some_and(|(_, symbol)| symbol.variable().is_some());
        if !is_name && is_empty_word(piece) { piece.len() } else { 0 }
    }

    /// The longest variable or declared terminal that `rest` starts with, and its length.
    fn longest_name(&self, rest: &str) -> Option<(usize, Symbol)> {
        self.lengths.iter().rev().find_map(|&length| {
            let name = rest.get(..length)?;
            let variable = self.variables.id(name).map(|id| Symbol::Variable(VariableId::new(id.index())));
            let is_bare = || {
                self.terminals_declared
                    && !is_vanishing(name)
                    && !name.contains(|c| is_blank(c) || c == '|' || c == '/' || QUOTES.contains(&c))
            };
            Some((
                length,
                variable.or_else(|| self.terminals.id(name).filter(|_| is_bare()).map(Symbol::Terminal))?,
            ))
        })
    }

    fn bare_symbol(&mut self, line: &mut Scanner) -> Result<Option<Symbol>, Problem> {
        let (start, rest) = (line.at, line.rest());
        if let Some((length, symbol)) = self.longest_name(rest) {
            line.at += length;
            return Ok(Some(symbol));
        }
        line.at += rest.chars().next().map_or(1, char::len_utf8);
        let (bytes, text) = (start..line.at, &self.source[start..line.at]);
        if is_vanishing(text) {
            return Ok(None);
        } else if text.starts_with(char::is_uppercase) {
            if self.variables.id(text).is_none() {
                let message = format!(
                    "{} is a variable without rules. If it is a terminal, write \"{text}\".",
                    Quoted(text)
                );
                self.warn(&message, bytes.clone());
            }
            return Ok(Some(Symbol::Variable(self.variable(bytes))));
        } else if let length @ 1.. = arrow(rest) {
            self.warn(
                "This arrow is read as terminals. Each left side needs a line of its own.",
                start..start + length,
            );
        } else if let Some(length) = self.has_brackets.then(|| bracketed(rest)).flatten() {
            let message =
                format!("{} has no rules, so its characters are read one by one.", Quoted(&rest[..length]));
            self.warn(&message, start..start + length);
        } else if text == "/" {
            self.slashes.push((start, false));
        }
        self.terminal(text, bytes).map(Some)
    }

    fn terminal(&mut self, name: &str, bytes: Range<usize>) -> Result<Symbol, Problem> {
        if self.terminals_declared && self.terminals.id(name).is_none() {
            let message =
                format!("{} is not in the alphabet. Add it, or remove the “alphabet” line.", Quoted(name));
            return Err((self.mend)(self.problem(&message, bytes), name));
        }
        Ok(Symbol::Terminal(self.terminals.insert(name)))
    }

    /// Some books write `/` for `|`. Among other signs of arithmetic it is more likely division.
    fn check_slashes(&mut self) {
        let has_arithmetic = ["+", "-", "*", "×"].iter().any(|sign| self.terminals.id(sign).is_some());
        self.slashes.retain(|&(_, beside_epsilon)| beside_epsilon || !has_arithmetic);
        let Some(&(first, _)) = self.slashes.first() else { return };
        let mut mended = self.source.as_bytes().to_vec();
        self.slashes.iter().for_each(|&(at, _)| mended[at] = b'|');
        let message = r#"“/” is read as a terminal. Alternatives are separated by “|”; write "/" if you mean the terminal."#;
        let problem = self.problem(message, first..first + 1);
        let whole = 0..self.source.len();
        self.warnings
            .add(|| problem.fixed_by("Write “|”", self.source, whole, &String::from_utf8_lossy(&mended)));
    }

    /// `CB -> BC` makes a variable named CB, which is seldom what its author means.
    fn check_joined_left_sides(&mut self, lines: &[Line]) {
        let is_symbol = |c: char| {
            let name = c.to_string();
            c.is_alphabetic() && self.variables.id(&name).or(self.terminals.id(&name)).is_some()
        };
        let is_joined = |name: &str| {
            name.chars().nth(1).is_some()
                && name.contains(char::is_uppercase)
                && name.chars().all(|c| {
                    is_symbol(c)
                        || c.is_uppercase()
                        || (c.is_lowercase() && name.starts_with(char::is_lowercase) && name.len() <= 3)
                })
                && name.chars().any(is_symbol)
        };
        let mut left_sides = lines
            .iter()
            .filter_map(|line| if let Line::Rules { left, .. } = line { left.clone() } else { None });
        let top = left_sides.clone().next().map_or(0, |first| first.start);
        let Some(bytes) = left_sides.find(|bytes| is_joined(&self.source[bytes.clone()])) else { return };
        let mut meant = Alphabet::default();
        for name in self.variables.symbols() {
            match is_joined(name) {
                true => name.matches(char::is_uppercase).for_each(|letter| _ = meant.insert(letter)),
                false => _ = meant.insert(name),
            }
        }
        let name = Quoted(&self.source[bytes.clone()]);
        let message = format!(
            "{name} is read as one variable. For a left side of several symbols, list the variables."
        );
        let (problem, list) =
            (self.problem(&message, bytes), format!("variables {}\n", meant.symbols().join(", ")));
        self.warnings.add(|| problem.fixed_by("List the variables", self.source, top..top, &list));
    }

    fn problem(&self, message: &str, bytes: Range<usize>) -> Problem {
        Problem::new(message).at(self.source, bytes)
    }

    fn warn(&mut self, message: &str, bytes: Range<usize>) {
        self.warnings.add(|| Problem::new(message).at(self.source, bytes));
    }
}

/// Whether `text` is one of the letters for the empty word, which vanish wherever they stand.
pub(crate) fn is_vanishing(text: &str) -> bool {
    text.chars().nth(1).is_none() && is_empty_word(text)
}
