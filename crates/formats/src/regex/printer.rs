//! From an expression to text that reads back as the same expression.

use deltahat_engine::Alphabet;
use deltahat_engine::regex::{Regex, RegexId, Regexes};

use super::lexer::is_special;
use crate::Notation;
use crate::text::is_empty_word;
use crate::text::quote::push_quoted;
use crate::text::scanner::{Role, is_blank};

/// Writes expressions as a textbook does. They read back over the same alphabet, declared.
#[derive(Clone, Debug)]
pub struct Printer {
    symbols: Vec<String>,
    /// A space, where symbols side by side could be taken for one.
    between: &'static str,
    epsilon: &'static str,
}

/// What is still to be written.
enum Due {
    Text(&'static str),
    /// An expression, in brackets if it binds less tightly than this.
    Regex(RegexId, u8),
}

impl Printer {
    /// The printer for expressions over `alphabet`.
    pub fn new(alphabet: &Alphabet, notation: Notation) -> Self {
        let has_long = alphabet.symbols().iter().any(|symbol| symbol.chars().nth(1).is_some());
        let symbols = alphabet.symbols().iter().map(|symbol| spell(symbol)).collect();
        Self::with_signs(symbols, if has_long { " " } else { "" }, notation.empty_word())
    }

    pub(crate) fn with_signs(symbols: Vec<String>, between: &'static str, epsilon: &'static str) -> Self {
        Self { symbols, between, epsilon }
    }

    /// The text of `root`.
    pub fn write(&self, regexes: &Regexes, root: RegexId) -> String {
        self.write_at_most(regexes, root, usize::MAX)
    }

    /// The text of `root`, cut off with `…` after about `most` bytes.
    pub fn write_at_most(&self, regexes: &Regexes, root: RegexId, most: usize) -> String {
        let (mut out, mut due) = (String::new(), vec![Due::Regex(root, 0)]);
        while let Some(next) = due.pop() {
            if out.len() > most {
                return out + "…";
            }
            let (regex, needed) = match next {
                Due::Text(text) => {
                    out.push_str(text);
                    continue;
                }
                Due::Regex(id, needed) => (&regexes[id], needed),
            };
            let (binding, sign) = match regex {
                Regex::Union(_) => (0, "+"),
                Regex::Concat(_) => (1, self.between),
                Regex::Star(_) => (2, "*"),
                Regex::Plus(_) => (2, "⁺"),
                Regex::Empty => (3, "∅"),
                Regex::Epsilon => (3, self.epsilon),
                Regex::Symbol(symbol) => {
                    out.push_str(&self.symbols[symbol.index()]);
                    continue;
                }
            };
            if binding < needed {
                out.push('(');
                due.push(Due::Text(")"));
            }
            due.extend((binding >= 2).then_some(Due::Text(sign)));
            for (index, &part) in regex.parts().iter().enumerate().take(most.saturating_add(2)).rev() {
                due.push(Due::Regex(part, binding + 1));
                due.extend((index > 0).then_some(Due::Text(sign)));
            }
        }
        out
    }
}

/// One symbol, as an expression has it.
pub(crate) fn spell(symbol: &str) -> String {
    let is_hidden = |c: char| c.is_control() || is_blank(c);
    // Two slashes would start a comment.
    let is_odd = |c: char| is_special(c) || c == '/' || is_hidden(c);
    match symbol.chars().count() {
        _ if !symbol.contains(is_odd)
            && !symbol.split(|c: char| !c.is_ascii_alphabetic()).any(is_empty_word) =>
        {
            symbol.to_owned()
        }
        1 if !symbol.contains(is_hidden) => format!("\\{symbol}"),
        _ => {
            let mut quoted = String::new();
            push_quoted(&mut quoted, symbol, Role::Symbol);
            quoted
        }
    }
}
