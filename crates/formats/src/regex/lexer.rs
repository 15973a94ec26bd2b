//! The signs and symbols of an expression, with each `+` given its meaning.

use std::borrow::Cow;
use std::ops::Range;

use super::{Plus, Syntax};
use crate::Problem;
use crate::problem::{Quoted, Warnings};
use crate::text::is_empty_word;
use crate::text::scanner::{QUOTES, Role, Scanner, is_blank};

/// Ranges and Σ stand for many symbols, so the length of the text does not bound these.
const MOST_TOKENS: usize = 5_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Sign<'a> {
    Symbol(Cow<'a, str>),
    Epsilon,
    Empty,
    /// A bracket, by the one that closes it.
    Open(char),
    Close(char),
    Or,
    Dot,
    Star,
    Repeat,
    Optional,
    /// A `+` that has no meaning yet.
    Plus,
}

pub(super) struct Token<'a> {
    pub sign: Sign<'a>,
    pub bytes: Range<usize>,
}

pub(super) struct Lexed<'a> {
    pub tokens: Vec<Token<'a>>,
    pub readings: Vec<Plus>,
}

struct Lexer<'a, 'b> {
    line: Scanner<'a>,
    syntax: Syntax<'b>,
    /// The length in bytes of the longest declared symbol.
    longest: usize,
    tokens: Vec<Token<'a>>,
    warnings: &'b mut Warnings,
}

impl Sign<'_> {
    pub fn begins_operand(&self) -> bool {
        matches!(self, Self::Symbol(_) | Self::Epsilon | Self::Empty | Self::Open(_))
    }
}

impl Lexed<'_> {
    /// Each use of a symbol, with its place.
    pub fn symbols(&self) -> impl Iterator<Item = (&str, Range<usize>)> {
        self.tokens.iter().filter_map(|token| match &token.sign {
            Sign::Symbol(symbol) => Some((&**symbol, token.bytes.clone())),
            _ => None,
        })
    }
}

fn sign_of(c: char) -> Option<Sign<'static>> {
    Some(match c {
        'ε' | 'ϵ' | 'ɛ' | 'λ' | 'Λ' => Sign::Epsilon,
        '∅' | 'φ' | 'ϕ' | 'Φ' => Sign::Empty,
        '(' => Sign::Open(')'),
        '[' => Sign::Open(']'),
        ')' | ']' => Sign::Close(c),
        '|' | '∪' | '∣' => Sign::Or,
        '.' | '·' | '⋅' | '∘' => Sign::Dot,
        '*' | '∗' | '⋆' => Sign::Star,
        '⁺' => Sign::Repeat,
        '?' => Sign::Optional,
        '+' => Sign::Plus,
        _ => return None,
    })
}

/// Whether `c` is anything but a symbol when written bare.
pub(super) fn is_special(c: char) -> bool {
    sign_of(c).is_some() || matches!(c, '\\' | '^') || QUOTES.contains(&c) || is_blank(c)
}

pub(super) fn lex<'a>(
    source: &'a str,
    bytes: Range<usize>,
    syntax: Syntax,
    warnings: &mut Warnings,
) -> Result<Lexed<'a>, Problem> {
    let longest = syntax.declared.iter().flat_map(|all| all.symbols()).map(String::len).max().unwrap_or(0);
    let mut lexer =
        Lexer { line: Scanner::new(source, bytes), syntax, longest, tokens: Vec::new(), warnings };
    while !lexer.line.is_done() {
        lexer.next()?;
        if lexer.tokens.len() > MOST_TOKENS {
            return Err(lexer.problem("The expression is over the limit of 5,000,000 symbols and signs.", 0));
        }
    }
    let readings = lexer.read_plus_signs();
    Ok(Lexed { tokens: lexer.tokens, readings })
}

impl<'a> Lexer<'a, '_> {
    fn next(&mut self) -> Result<(), Problem> {
        let rest = self.line.rest();
        let mut chars = rest.chars();
        let (first, second) = (chars.next().unwrap_or_default(), chars.next());
        let (width, declared) = (first.len_utf8(), self.syntax.declared);
        match (first, second) {
            ('\\', Some(c)) => {
                if c.is_ascii_alphabetic() {
                    self.warn(
                        2,
                        &format!(
                            "A backslash makes the next character literal, so this is the symbol “{c}”."
                        ),
                    );
                }
                self.take(Sign::Symbol(rest[1..=c.len_utf8()].into()), 1 + c.len_utf8());
            }
            ('\\', None) => {
                return Err(self.problem(r"Nothing follows this backslash. Write “\\” for the symbol.", 1));
            }
            ('^', _) => {
                let raised =
                    [("^+", Sign::Repeat), ("^{+}", Sign::Repeat), ("^*", Sign::Star), ("^{*}", Sign::Star)];
                let Some((text, sign)) = raised.into_iter().find(|(text, _)| rest.starts_with(text)) else {
                    return Err(self.problem(
                        r"Only “+” and “*” can follow “^”. Write a power out, or “\^” for the symbol.",
                        1,
                    ));
                };
                self.take(sign, text.len());
            }
            _ if QUOTES.contains(&first) => {
                let token = self.line.expect(Role::Symbol, "")?;
                if token.text.is_empty() {
                    return Err(self.line.problem(
                        "A symbol cannot be empty. Write ε for the empty word.".to_owned(),
                        token.bytes,
                    ));
                }
                self.tokens.push(Token { sign: Sign::Symbol(token.text), bytes: token.bytes });
            }
            _ => {
                let any =
                    declared.filter(|all| first == 'Σ' && all.symbols().iter().all(|a| !a.starts_with('Σ')));
                match ((first == '[').then(|| class_at(rest)).flatten(), sign_of(first), any) {
                    (Some(inside), ..) => self.class(inside)?,
                    (_, Some(sign), _) => self.take(sign, width),
                    (.., Some(all)) => self.take_choice(all.symbols().to_vec(), width),
                    _ => self.word(first),
                }
            }
        }
        Ok(())
    }

    /// A symbol, or the empty word spelled out.
    fn word(&mut self, first: char) {
        let (rest, declared) = (self.line.rest(), self.syntax.declared);
        let letters = &rest[..rest.bytes().take(8).take_while(u8::is_ascii_alphabetic).count()];
        let is_whole =
            !self.line.source[..self.line.at].ends_with(|c: char| c.is_ascii_alphabetic() || c == '\\');
        let is_spelled =
            || declared.is_some_and(|all| all.split(letters).iter().all(|piece| piece.symbol.is_some()));
        if is_whole && is_empty_word(letters) && !is_spelled() {
            return self.take(Sign::Epsilon, letters.len());
        }
        let ends = rest.char_indices().take_while(|&(at, c)| at < self.longest && !is_special(c));
        let matched = (ends.map(|(at, c)| at + c.len_utf8()))
            .filter(|&end| declared.is_some_and(|all| all.id(&rest[..end]).is_some()))
            .last();
        let length = matched.unwrap_or(first.len_utf8());
        let doubt = match first {
            _ if declared.is_some() => None,
            '{' => Some("Braces are ordinary symbols here. Group with ( ), and write a count out."),
            ',' => Some("A comma is an ordinary symbol here. Write “+” or “|” between alternatives."),
            'Σ' => Some("“Σ” is an ordinary symbol here. With an “alphabet” line it means any symbol."),
            'Ø' | 'ø' => Some("This letter is an ordinary symbol here. The empty language is ∅ or φ."),
            '=' if self.tokens.len() == 1 => {
                Some("“=” is an ordinary symbol here. Write the expression without a name.")
            }
            _ => None,
        };
        doubt.into_iter().for_each(|doubt| self.warn(length, doubt));
        self.take(Sign::Symbol(rest[..length].into()), length);
    }

    /// `[a-z0-9_]`, from what stands between the brackets.
    fn class(&mut self, inside: &str) -> Result<(), Problem> {
        let length = inside.len() + 2;
        if inside.starts_with('^') {
            return Err(self.problem("“[^…]” is not supported. List the symbols that are allowed.", length));
        }
        let (mut symbols, mut rest) = (Vec::new(), inside);
        while let Some(c) = rest.chars().next() {
            if let Some((first, last, width)) = range_at(rest) {
                if first > last || symbols.len() + (last as usize - first as usize) > 10_000 {
                    let fault = if first > last {
                        "runs backwards"
                    } else {
                        "brings the brackets over 10,000 symbols"
                    };
                    return Err(
                        self.problem(&format!("The range {} {fault}.", Quoted(&rest[..width])), length)
                    );
                }
                symbols.extend((first..=last).map(String::from));
                rest = &rest[width..];
                continue;
            }
            rest = &rest[c.len_utf8()..];
            let escaped = rest.chars().next().filter(|_| c == '\\');
            rest = &rest[escaped.map_or(0, char::len_utf8)..];
            if matches!(c, '|' | ',') {
                self.warn(length, &format!("Beside a range each character is a symbol, “{c}” included."));
            }
            symbols.extend(escaped.or((!is_blank(c)).then_some(c)).map(String::from));
        }
        self.take_choice(symbols, length);
        Ok(())
    }

    fn take(&mut self, sign: Sign<'a>, length: usize) {
        self.tokens.push(Token { sign, bytes: self.line.at..self.line.at + length });
        self.line.at += length;
    }

    /// Takes text that stands for any one of `symbols`.
    fn take_choice(&mut self, symbols: Vec<String>, length: usize) {
        let mut signs = vec![Sign::Open(')')];
        signs.extend(symbols.is_empty().then_some(Sign::Empty));
        for symbol in symbols {
            signs.extend((signs.len() > 1).then_some(Sign::Or));
            signs.push(Sign::Symbol(symbol.into()));
        }
        let bytes = self.line.at..self.line.at + length;
        self.tokens.extend(signs.into_iter().map(|sign| Token { sign, bytes: bytes.clone() }));
        self.take(Sign::Close(')'), length);
    }

    /// Gives each `+` its meaning, and returns the meanings given.
    fn read_plus_signs(&mut self) -> Vec<Plus> {
        let source = self.line.source;
        let is_programmers = |token: &Token| {
            matches!(&source[token.bytes.clone()], "|" | "∣" | "?") && !token.sign.begins_operand()
        };
        let fixed =
            self.syntax.plus.or_else(|| self.tokens.iter().any(is_programmers).then_some(Plus::Repeat));
        let (mut first_union, mut first_repeat) = (None, None);
        for index in 0..self.tokens.len() {
            let has_operand = self.tokens.get(index + 1).is_some_and(|next| next.sign.begins_operand());
            let Token { sign: sign @ Sign::Plus, bytes } = &mut self.tokens[index] else { continue };
            let is_union = fixed.map_or(has_operand, |plus| plus == Plus::Union);
            *sign = if is_union { Sign::Or } else { Sign::Repeat };
            if is_union { &mut first_union } else { &mut first_repeat }.get_or_insert(bytes.clone());
            if is_union && !has_operand {
                let message =
                    "This “+” is a union with nothing after it, which is ε. Write “^+” for “one or more”.";
                self.warnings.add(|| Problem::new(message).at(source, bytes.clone()));
            }
        }
        if let (Some(_), Some(repeat)) = (&first_union, &first_repeat) {
            let message = "This “+” has no operand after it, so it was read as “one or more”. A “+” before an \
                           operand was read as union. Write “^+” to be sure.";
            self.warnings.add(|| {
                Problem::new(message).at(source, repeat.clone()).fixed_by(
                    "Write “^+”",
                    source,
                    repeat.clone(),
                    "^+",
                )
            });
        }
        [first_union.map(|_| Plus::Union), first_repeat.map(|_| Plus::Repeat)].into_iter().flatten().collect()
    }

    fn problem(&self, message: &str, length: usize) -> Problem {
        self.line.problem(message.to_owned(), self.line.at..self.line.at + length)
    }

    fn warn(&mut self, length: usize, message: &str) {
        self.warnings.add(|| self.line.problem(message.to_owned(), self.line.at..self.line.at + length));
    }
}

/// What stands between the square brackets that `text` starts with, if a range does.
fn class_at(text: &str) -> Option<&str> {
    let (mut has_range, mut chars) = (false, text.char_indices().skip(1));
    while let Some((at, c)) = chars.next() {
        match c {
            ']' => return has_range.then(|| &text[1..at]),
            '[' | '(' | '"' => return None,
            '\\' => _ = chars.next(),
            _ => has_range |= range_at(&text[at..]).is_some(),
        }
    }
    None
}

/// The ends and the length in bytes of a leading range: two digits, or two letters of the same case.
fn range_at(text: &str) -> Option<(char, char, usize)> {
    let mut chars = text.chars();
    let (first, dash, last) = (chars.next()?, chars.next()?, chars.next()?);
    let class = |c: char| (c.is_ascii(), c.is_ascii_digit(), c.is_ascii_uppercase());
    let is_end = |c: char| c.is_ascii_alphanumeric() || !(c.is_ascii() || is_special(c));
    (matches!(dash, '-' | '–') && is_end(first) && is_end(last) && class(first) == class(last))
        .then(|| (first, last, text.len() - chars.as_str().len()))
}
