//! From a grammar to lines that read back as the same grammar.

use deltahat_engine::grammar::{Grammar, Symbol};
use hashbrown::HashSet;

use super::lines::{arrow, bracketed};
use super::reader::LONGEST_NAME;
use crate::Notation;
use crate::text::is_empty_word;
use crate::text::quote::push_quoted;
use crate::text::scanner::{QUOTES, Role, Scanner, is_blank};

const KEYWORDS: [&str; 5] = ["start", "variables", "title", "alphabet", "test"];

/// Whether a variable of this name can be written in every place.
pub fn is_variable_name(name: &str) -> bool {
    let is_odd = |c: char| c.is_control() || c == '|' || QUOTES.contains(&c) || (is_blank(c) && c != ' ');
    let is_closed = |open, close| name.matches(open).count() == name.matches(close).count();
    let is_one_word = || {
        !name.starts_with('<')
            && !name.contains([' ', ':', '='])
            && is_closed(['(', '[', '{'], [')', ']', '}'])
            && Scanner::new(name, 0..name.len()).expect(Role::Name, "").is_ok_and(|token| token.text == name)
    };
    name.len() <= LONGEST_NAME
        && !name.contains(is_odd)
        && !name.contains("//")
        && !has_arrow(name)
        && !is_empty_word(name)
        && !KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(name))
        && (bracketed(name) == Some(name.len()) || is_one_word())
}

fn has_arrow(text: &str) -> bool {
    text.char_indices().any(|(at, _)| arrow(&text[at..]) > 0)
}

/// The body of a document for `grammar`, all of whose variables pass [`is_variable_name`].
pub fn write(grammar: &Grammar, notation: Notation) -> String {
    let (variables, terminals) = (grammar.variables(), grammar.terminals().symbols());
    let names: HashSet<&str> = variables.iter().map(String::as_str).collect();
    let has_brackets = variables.iter().any(|name| name.starts_with('<'));
    let written: Vec<String> = (terminals.iter())
        .map(|name| {
            let is_special = |c: char| {
                c.is_uppercase()
                    || c.is_control()
                    || is_blank(c)
                    || QUOTES.contains(&c)
                    || "|/".contains(c)
                    || (c == '<' && has_brackets)
            };
            if name.chars().nth(1).is_none()
                && !name.contains(is_special)
                && !is_empty_word(name)
                && !has_arrow(name)
                && !names.contains(name.as_str())
            {
                return name.clone();
            }
            let mut quoted = String::new();
            push_quoted(&mut quoted, name, Role::Symbol);
            quoted
        })
        .collect();
    let is_letter = |name: &String| name.chars().nth(1).is_none();
    let is_tight =
        variables.iter().all(|name| is_letter(name) && name != "/") && terminals.iter().all(is_letter);
    let side = |symbols: &[Symbol]| {
        let name = |&symbol: &Symbol| symbol.terminal().map_or(grammar.name(symbol), |a| &written[a.index()]);
        let pieces: Vec<&str> = symbols.iter().map(name).collect();
        match pieces.concat() {
            _ if symbols.is_empty() => notation.empty_word().to_owned(),
            // Letters that meet may spell `eps`, an arrow or a keyword.
            tight
                if is_tight
                    && !has_arrow(&tight)
                    && !is_empty_word(&tight)
                    && !begins_with_keyword(&tight) =>
            {
                tight
            }
            _ => pieces.join(" "),
        }
    };

    let mut lines = Vec::new();
    if !left_sides_are_the_variables(grammar) {
        lines.push(format!("variables {}", variables.join(", ")));
    }
    let start = Symbol::Variable(grammar.start());
    if grammar.rules().first().is_none_or(|rule| rule.left != [start]) {
        lines.push(format!("start {}", grammar.name(start)));
    }
    for group in grammar.rules().chunk_by(|a, b| a.left == b.left) {
        let rights: Vec<String> = group.iter().map(|rule| side(&rule.right)).collect();
        lines.push(format!("{} -> {}", side(&group[0].left), rights.join(" | ")));
    }
    lines.join("\n")
}

fn begins_with_keyword(text: &str) -> bool {
    KEYWORDS
        .iter()
        .any(|keyword| text.get(..keyword.len()).is_some_and(|word| keyword.eq_ignore_ascii_case(word)))
}

/// Whether the rules' left sides are all of V, met in its order, and none looks like several symbols.
fn left_sides_are_the_variables(grammar: &Grammar) -> bool {
    let met = grammar.rules().iter().try_fold(0, |met, rule| {
        rule.head().filter(|head| head.index() <= met).map(|head| met.max(head.index() + 1))
    });
    let is_word = |name: &String| name.chars().nth(1).is_some() && name.chars().all(char::is_alphabetic);
    met == Some(grammar.variables().len()) && !grammar.variables().iter().any(is_word)
}
