//! The tokens of a line. They borrow from the source, so reading allocates nothing for them.

use std::borrow::Cow;
use std::ops::Range;

use crate::Problem;
use crate::problem::Quoted;

/// `->` and `→`, and what hands and word processors make of them.
const ARROWS: [&str; 7] = ["->", "→", "-->", "⟶", "–>", "—>", "\u{f0e0}"];

/// Curly quotes work as straight ones do, since word processors put them in unasked.
pub(crate) const QUOTES: [char; 4] = ['"', '“', '”', '„'];

/// The search for closing brackets may pass over a line once and this much more, so it stays linear.
const SPARE_SEARCH: usize = 1024;

/// A name, a symbol or a keyword.
pub(crate) struct Token<'a> {
    pub text: Cow<'a, str>,
    pub quoted: bool,
    /// Where it stands in the source, quotes included.
    pub bytes: Range<usize>,
}

/// What a token is read as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// Ends at `:` and at an arrow too, and may hold brackets.
    Name,
    /// May be any punctuation but a comma.
    Symbol,
    /// As a symbol, but ends at a slash.
    Field,
    /// As a field, but ends at an arrow and a semicolon too.
    Tape,
    /// As a symbol, and `\n` in quotes is a line break.
    Prose,
}

/// A cursor on one line of the source.
#[derive(Clone)]
pub(crate) struct Scanner<'a> {
    pub source: &'a str,
    pub at: usize,
    end: usize,
    /// How many more bytes may be searched for closing brackets.
    search: usize,
}

/// Whether `c` separates tokens. Zero-width characters come along when text is copied from the web.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}')
}

/// The lines of `source`.
pub(crate) fn lines(source: &str) -> Lines<'_> {
    Lines { source, next: 0 }
}

/// The iterator of [`lines`].
#[derive(Clone)]
pub(crate) struct Lines<'a> {
    pub source: &'a str,
    /// Where the next line starts.
    pub next: usize,
}

impl<'a> Iterator for Lines<'a> {
    type Item = Scanner<'a>;

    fn next(&mut self) -> Option<Self::Item> {
        let (start, rest) = (self.next, self.source.get(self.next..)?);
        let end = start + rest.find('\n').unwrap_or(rest.len());
        self.next = end + 1;
        Some(Scanner::new(self.source, start..end))
    }
}

impl Token<'_> {
    /// Whether it is this keyword: bare, in any letter case.
    pub fn is(&self, keyword: &str) -> bool {
        !self.quoted && self.text.eq_ignore_ascii_case(keyword)
    }
}

impl<'a> Scanner<'a> {
    pub fn new(source: &'a str, bytes: Range<usize>) -> Self {
        Self { source, at: bytes.start, end: bytes.end, search: bytes.len() + SPARE_SEARCH }
    }

    /// What is left of the line.
    pub fn rest(&self) -> &'a str {
        &self.source[self.at..self.end]
    }

    fn bytes(&self) -> &'a [u8] {
        &self.source.as_bytes()[self.at..self.end]
    }

    #[inline]
    pub fn skip_blanks(&mut self) {
        match self.bytes() {
            [] | [b'!'..=b'~', ..] => {}
            [b' ', b'!'..=b'~', ..] => self.at += 1,
            _ => self.skip_any_blanks(),
        }
    }

    fn skip_any_blanks(&mut self) {
        self.at = self.end - self.rest().trim_start_matches(is_blank).len();
    }

    /// Whether nothing but a comment is left.
    pub fn is_done(&mut self) -> bool {
        self.skip_blanks();
        matches!(self.bytes(), [] | [b'/', b'/', ..])
    }

    /// Passes this ASCII sign if it is next.
    pub fn eat(&mut self, sign: u8) -> bool {
        self.skip_blanks();
        let found = self.bytes().first() == Some(&sign);
        self.at += usize::from(found);
        found
    }

    /// Passes an arrow if one is next.
    pub fn eat_arrow(&mut self) -> bool {
        self.skip_blanks();
        let length = arrow_length(self.bytes());
        self.at += length;
        length > 0
    }

    /// Whether a state and a colon follow.
    pub fn has_target(&self) -> bool {
        let mut ahead = Self { search: self.search.min(SPARE_SEARCH), ..self.clone() };
        ahead.skip_blanks();
        // Not `expect`, whose error would search the whole source for its place.
        if ahead.rest().starts_with(QUOTES) {
            return ahead.quoted(Role::Name).is_ok() && ahead.eat(b':');
        }
        ahead.pass_bare(Role::Name);
        ahead.eat(b':')
    }

    /// The next item of a list split by commas or spaces.
    pub fn item(&mut self, role: Role) -> Result<Option<Token<'a>>, Problem> {
        while self.eat(b',') {}
        if self.is_done() {
            return Ok(None);
        }
        self.expect(role, "a name (put quotes round one that holds “:” or an arrow)").map(Some)
    }

    /// The next token, or an error saying that `wanted` should be here.
    pub fn expect(&mut self, role: Role, wanted: &str) -> Result<Token<'a>, Problem> {
        self.skip_blanks();
        let start = self.at;
        if matches!(self.bytes(), [b'"' | 0xe2, ..]) && self.rest().starts_with(QUOTES) {
            let text = self.quoted(role)?;
            return Ok(Token { text, quoted: true, bytes: start..self.at });
        }
        self.pass_bare(role);
        if self.at == start {
            return Err(self.expected(wanted));
        }
        Ok(Token { text: self.source[start..self.at].into(), quoted: false, bytes: start..self.at })
    }

    /// The comment that ends the line, or an error if anything else is left.
    pub fn finish(&mut self) -> Result<Option<&'a str>, Problem> {
        if !self.is_done() {
            return Err(self.expected("the end of the line"));
        }
        Ok(self.rest().get(2..).map(str::trim_end))
    }

    /// An error saying that `wanted` should be here, and what is here instead.
    pub fn expected(&mut self, wanted: &str) -> Problem {
        if self.is_done() {
            let end = self.source[..self.at].trim_end_matches([' ', '\t']).len();
            return self.problem(format!("Expected {wanted}, but the line ends."), end..end);
        }
        let found = self.rest().split(is_blank).next().unwrap_or_default();
        self.problem(
            format!("Expected {wanted}, but found {}.", Quoted(found)),
            self.at..self.at + found.len(),
        )
    }

    pub fn problem(&self, message: String, bytes: Range<usize>) -> Problem {
        Problem::new(message).at(self.source, bytes)
    }

    fn pass_bare(&mut self, role: Role) {
        let start = self.at;
        loop {
            self.at += self.bytes().iter().take_while(|byte| byte.is_ascii_alphanumeric()).count();
            match self.bytes() {
                [] | [b' ' | b',', ..] | [b'/', b'/', ..] => return,
                [b'/', ..] if matches!(role, Role::Field | Role::Tape) => return,
                [b';', ..] if role == Role::Tape && self.at > start => return,
                rest if role == Role::Tape && arrow_length(rest) > 0 => return,
                [b':', ..] if role == Role::Name => return,
                rest if role == Role::Name && arrow_length(rest) > 0 => return,
                [b'(' | b'[' | b'{', ..] if role == Role::Name || self.at == start => {
                    self.at += self.group_length(role).unwrap_or(1);
                }
                _ => match self.rest().chars().next() {
                    Some(c) if !is_blank(c) => self.at += c.len_utf8(),
                    _ => return,
                },
            }
        }
    }

    /// The length of the bracketed group that starts here, if it closes.
    fn group_length(&mut self, role: Role) -> Option<usize> {
        let (bytes, mut depth) = (self.bytes(), 0);
        for (index, &byte) in bytes.iter().enumerate() {
            self.search = self.search.checked_sub(1)?;
            match byte {
                b'(' | b'[' | b'{' => depth += 1,
                b')' | b']' | b'}' => depth -= 1,
                b'/' if bytes.get(index + 1) == Some(&b'/') => return None,
                b'/' if matches!(role, Role::Field | Role::Tape) => return None,
                b'-' | 0xe2 if arrow_length(&bytes[index..]) > 0 => return None,
                _ => {}
            }
            if depth == 0 {
                // Brackets are common symbols themselves: `(, )` is two of them, but `(0,1)` is one pair.
                let apart = [bytes[1], bytes[index - 1]].iter().any(|byte| b", \t".contains(byte));
                return (role == Role::Name || !apart).then_some(index + 1);
            }
        }
        None
    }

    fn quoted(&mut self, role: Role) -> Result<Cow<'a, str>, Problem> {
        let opening = self.at;
        let straight = self.rest().starts_with('"');
        let closes = |c: char| c == '"' || (!straight && QUOTES.contains(&c));
        self.at += if straight { 1 } else { '“'.len_utf8() };
        let mut text = Cow::from("");
        while let Some((length, c)) = self.rest().char_indices().find(|&(_, c)| c == '\\' || closes(c)) {
            text += &self.rest()[..length];
            self.at += length + c.len_utf8();
            if c != '\\' {
                return Ok(text);
            }
            let (meant, length) = match self.rest().chars().next() {
                Some(c) if closes(c) => ('"', c.len_utf8()),
                Some('\\') => ('\\', 1),
                Some('n') if role == Role::Prose => ('\n', 1),
                _ => code_point(self.rest()).unwrap_or(('\\', 0)),
            };
            text.to_mut().push(meant);
            self.at += length;
        }
        let message = r#"This quote is never closed. End it with ", and write a quote itself as "\""."#;
        Err(self.problem(message.to_owned(), opening..self.end))
    }
}

/// The length of the arrow that `bytes` start with, or 0.
pub(crate) fn arrow_length(bytes: &[u8]) -> usize {
    match bytes {
        [b'-', b'>', ..] => 2,
        [b'-' | 0x80.., ..] => {
            ARROWS.iter().find(|arrow| bytes.starts_with(arrow.as_bytes())).map_or(0, |arrow| arrow.len())
        }
        _ => 0,
    }
}

/// The character of a leading `u{1F}`, and that escape's length.
fn code_point(text: &str) -> Option<(char, usize)> {
    let digits = text.strip_prefix("u{")?;
    let length = digits.bytes().take(7).position(|byte| byte == b'}')?;
    Some((char::from_u32(u32::from_str_radix(&digits[..length], 16).ok()?)?, length + 3))
}
