//! The tokens of DOT.

use crate::problem::Quoted;
use crate::{Problem, field};

/// A token as written, quotes included; empty at the end of the file.
#[derive(Clone, Copy, Default)]
pub(super) struct Token<'a> {
    pub raw: &'a str,
    /// Where it starts in the source.
    pub at: usize,
}

/// A cursor with one token of lookahead.
pub(super) struct Lexer<'a> {
    source: &'a str,
    pub next: Token<'a>,
}

impl Token<'_> {
    /// Whether it is this keyword or sign.
    pub fn is(self, word: &str) -> bool {
        self.raw.eq_ignore_ascii_case(word)
    }

    fn is_id(self) -> bool {
        self.raw.starts_with(|c| is_letter(c) || "\"<-".contains(c)) && !self.is("->") && !self.is("--")
    }

    pub fn blame(self, source: &str, problem: Problem) -> Problem {
        problem.at(source, self.at..self.at + self.raw.len())
    }

    /// The text that Graphviz would show, without space round it.
    pub fn text(self) -> String {
        let mut text = String::new();
        if let Some(html) = self.raw.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
            for (index, piece) in html.split('<').enumerate() {
                let (tag, after) = piece.split_once('>').filter(|_| index > 0).unwrap_or(("", piece));
                if tag.get(..2).is_some_and(|name| name.eq_ignore_ascii_case("br")) {
                    text.push('\n');
                }
                text.push_str(after);
            }
        } else if self.raw.starts_with('"') {
            let (mut chars, mut inside) = (self.raw.chars(), false);
            while let Some(c) = chars.next() {
                match c {
                    '"' => inside = !inside,
                    '\\' => match chars.next() {
                        Some('n' | 'l' | 'r') => text.push('\n'),
                        Some('\n') | None => {}
                        Some(c) if c.is_ascii_alphabetic() => text.extend(['\\', c]),
                        Some(c) => text.push(c),
                    },
                    _ if inside => text.push(c),
                    _ => {}
                }
            }
        } else {
            return self.raw.to_owned();
        }
        field::without_entities(text.trim())
    }
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a str) -> Result<Self, Problem> {
        let mut lexer = Self { source, next: Token::default() };
        lexer.take()?;
        Ok(lexer)
    }

    /// Passes the next token.
    pub fn take(&mut self) -> Result<Token<'a>, Problem> {
        let rest = self.after_comments(&self.source[self.next.at + self.next.raw.len()..])?;
        let length = match rest.as_bytes() {
            [] => Some(0),
            [b'"', ..] => strings_length(rest),
            [b'<', ..] => html_length(rest),
            [b'-', b'>' | b'-', ..] => Some(2),
            [b'-' | b'.' | b'_' | 0x80.., ..] | [b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z', ..] => Some(
                rest.char_indices().skip(1).find(|&(_, c)| !is_letter(c)).map_or(rest.len(), |(at, _)| at),
            ),
            _ => Some(1),
        };
        let length = length.ok_or_else(|| self.unclosed(rest, "text"))?;
        let token = Token { raw: &rest[..length], at: self.source.len() - rest.len() };
        if token.raw.starts_with(['“', '„', '”']) {
            return Err(token.blame(self.source, Problem::new("DOT needs straight double quotes.")));
        }
        Ok(std::mem::replace(&mut self.next, token))
    }

    /// Passes this keyword or sign if it is next.
    pub fn eat(&mut self, word: &str) -> Result<bool, Problem> {
        Ok(self.next.is(word) && self.take().map(|_| true)?)
    }

    /// Passes a name or a value.
    pub fn id(&mut self, wanted: &str) -> Result<Token<'a>, Problem> {
        if self.next.is_id() { self.take() } else { Err(self.expected(wanted)) }
    }

    pub fn expected(&self, wanted: &str) -> Problem {
        self.fail(match self.next.raw {
            "" => format!("Expected {wanted}, but the DOT ends: it may have been cut short."),
            found => format!("Expected {wanted}, but found {}.", Quoted(found)),
        })
    }

    /// An error at the next token.
    pub fn fail(&self, message: String) -> Problem {
        self.next.blame(self.source, Problem::new(message))
    }

    fn after_comments(&self, mut rest: &'a str) -> Result<&'a str, Problem> {
        loop {
            rest = rest.trim_start();
            rest = if rest.starts_with("//") || rest.starts_with('#') {
                &rest[rest.find('\n').unwrap_or(rest.len())..]
            } else if let Some(comment) = rest.strip_prefix("/*") {
                comment.split_once("*/").ok_or_else(|| self.unclosed(rest, "comment"))?.1
            } else {
                return Ok(rest);
            };
        }
    }

    fn unclosed(&self, rest: &str, what: &str) -> Problem {
        let at = self.source.len() - rest.len();
        Problem::new(format!("The {what} that starts here is never closed.")).at(self.source, at..at + 1)
    }
}

fn is_letter(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '.' || (!c.is_ascii() && !c.is_whitespace())
}

/// The length of a quoted string and of those that `+` joins to it.
fn strings_length(text: &str) -> Option<usize> {
    let mut at = 1;
    loop {
        match text.as_bytes().get(at)? {
            b'\\' => at += 2,
            b'"' => {
                let joined = text[at + 1..].trim_start().strip_prefix('+');
                match joined.and_then(|rest| rest.trim_start().strip_prefix('"')) {
                    Some(rest) => at = text.len() - rest.len(),
                    None => return Some(at + 1),
                }
            }
            _ => at += 1,
        }
    }
}

fn html_length(text: &str) -> Option<usize> {
    let mut depth = 0_isize;
    let end = text.bytes().position(|byte| {
        depth += isize::from(byte == b'<') - isize::from(byte == b'>');
        depth == 0
    });
    end.map(|end| end + 1)
}
