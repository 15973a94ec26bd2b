//! Reading a homomorphism such as `a=01, b=`.

use deltahat_engine::Alphabet;
use deltahat_formats::text::{read_label, write_symbol};

use crate::Refusal;

/// A symbol, and its image as written.
pub(super) struct Rule {
    pub symbol: String,
    image: Vec<Piece>,
}

/// A stretch of text without spaces, or anything in quotes.
struct Piece {
    text: String,
    is_quoted: bool,
}

fn invalid(cause: &str) -> Refusal {
    Refusal::Invalid(format!("In the map: {cause}"))
}

/// Whether `piece` is one of the spellings of ε.
fn is_empty_word(piece: &Piece) -> bool {
    !piece.is_quoted && read_label(&piece.text).is_ok_and(|reads| reads == [None])
}

/// The rules of `text`, each as its sides, each side as its pieces.
fn scan(text: &str) -> Result<Vec<Vec<Vec<Piece>>>, Refusal> {
    let (mut rules, mut sides, mut pieces, mut bare) = (Vec::new(), Vec::new(), Vec::new(), String::new());
    let mut characters = text.chars().chain([',']).peekable();
    while let Some(c) = characters.next() {
        let is_equals = matches!(c, '=' | '→' | '↦') || (c == '-' && characters.next_if_eq(&'>').is_some());
        let ends_rule = matches!(c, ',' | ';' | '\n');
        if !(is_equals || ends_rule || c == '"' || c.is_whitespace()) {
            bare.push(c);
            continue;
        }
        pieces
            .extend((!bare.is_empty()).then(|| Piece { text: std::mem::take(&mut bare), is_quoted: false }));
        if c == '"' {
            let mut text = String::new();
            loop {
                match characters.next().ok_or_else(|| invalid("a quotation mark is not closed."))? {
                    '"' => break,
                    '\\' => text.extend(characters.next()),
                    c => text.push(c),
                }
            }
            pieces.extend((!text.is_empty()).then_some(Piece { text, is_quoted: true }));
        }
        if is_equals || ends_rule {
            sides.push(std::mem::take(&mut pieces));
        }
        if ends_rule {
            rules.push(std::mem::take(&mut sides));
        }
    }
    rules.retain(|sides: &Vec<Vec<Piece>>| sides.len() > 1 || !sides[0].is_empty());
    Ok(rules)
}

/// Reads rules such as `a=01`, `h(b) = ε` or `coin -> 0 0`, with commas between them.
pub(super) fn read(text: &str) -> Result<Vec<Rule>, Refusal> {
    let (mut rules, mut seen) = (Vec::new(), Alphabet::default());
    for (index, mut sides) in scan(text)?.into_iter().enumerate() {
        let (mut image, number) = (sides.pop().unwrap_or_default(), index + 1);
        let left = match &sides[..] {
            [left] if left.len() == 1 => &left[0],
            _ => {
                return Err(invalid(&format!(
                    "rule {number} is not one symbol, “=” and a word, as in “a=01”."
                )));
            }
        };
        if is_empty_word(left) {
            return Err(invalid(&format!(
                "rule {number} is for the empty word, which is always its own image."
            )));
        }
        let applied = left.text.strip_prefix("h(").and_then(|rest| rest.strip_suffix(')'));
        let symbol =
            applied.filter(|inner| !left.is_quoted && !inner.is_empty()).unwrap_or(&left.text).to_owned();
        if seen.insert(&symbol).index() < index {
            return Err(invalid(&format!("“{symbol}” has two rules.")));
        }
        image.retain(|piece| !is_empty_word(piece));
        rules.push(Rule { symbol, image });
    }
    if rules.is_empty() {
        Err(invalid("there is no rule. Write one for each symbol, as in “a=01, b=”."))
    } else {
        Ok(rules)
    }
}

/// The refusal for `symbol`, which has no rule.
pub(super) fn missing(symbol: &str) -> Refusal {
    let symbol = write_symbol(symbol);
    invalid(&format!("{symbol} has no rule. Add {symbol}={symbol} to keep it, or {symbol}= to erase it."))
}

impl Rule {
    /// The symbols that its image spells out, by quotes or by spaces between them.
    pub fn spelled_symbols(&self) -> impl Iterator<Item = &str> {
        self.image
            .iter()
            .filter(|piece| piece.is_quoted || self.image.len() > 1)
            .map(|piece| piece.text.as_str())
    }

    /// The symbols of its image, by longest match against `known`, else a character at a time.
    pub fn split(&self, known: &Alphabet) -> Vec<&str> {
        let mut symbols = Vec::new();
        for piece in &self.image {
            let mut rest = piece.text.as_str();
            while let Some(first) = rest.chars().next() {
                let longest =
                    known.symbols().iter().filter(|symbol| rest.starts_with(*symbol)).map(String::len).max();
                let (symbol, after) = rest.split_at(if piece.is_quoted {
                    rest.len()
                } else {
                    longest.unwrap_or(first.len_utf8())
                });
                symbols.push(symbol);
                rest = after;
            }
        }
        symbols
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(text: &str, known: &[&str]) -> String {
        let known = known.iter().collect();
        match read(text) {
            Ok(rules) => rules
                .iter()
                .map(|rule| format!("{}:{} ", rule.symbol, rule.split(&known).join("|")))
                .collect(),
            Err(refusal) => refusal.to_string(),
        }
    }

    #[test]
    fn rules_are_read_in_each_usual_spelling() {
        for text in ["a=01,b=", " a = 01 ; b = ε ,", "h(a)=01, h(b)=λ", "a->01\nb→eps", "a=0 1,b=\"\""] {
            assert_eq!(shown(text, &[]), "a:0|1 b: ", "{text}");
        }
        assert_eq!(shown("a=coinxpush", &["coin", "push"]), "a:coin|x|push ");
        assert_eq!(shown(r#"","="=" "\"", "ε"="ε""#, &[]), ",:=|\" ε:ε ");
    }

    #[test]
    fn faults_are_named() {
        for (text, fault) in [
            ("", "no rule"),
            ("a=0,b", "rule 2 is not"),
            ("a=0 b=1", "rule 1 is not"),
            ("=1", "rule 1 is not"),
            ("ε=1", "empty word"),
            ("a=0,a=1", "two rules"),
            ("a=\"0\\", "not closed"),
        ] {
            assert!(shown(text, &[]).contains(fault), "{text}: {}", shown(text, &[]));
        }
    }
}
