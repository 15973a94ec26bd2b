//! JFLAP's grammars: one character a symbol, capitals for variables, and the first left side for the start.

use std::fmt::Write;

use deltahat_engine::grammar::{Grammar, Rule, Symbol};
use deltahat_engine::{Alphabet, VariableId};
use roxmltree::Node;

use super::eight;
use crate::grammar::{is_vanishing, sorted};
use crate::problem::{Quoted, Warnings};
use crate::xml::{self, Escaped, Xml};
use crate::{Document, Format, Kind, Notation, Problem, Reading, field};

pub(super) fn read(xml: &Xml) -> Result<Reading, Problem> {
    let machine = eight::machine(xml).map(|(machine, _)| machine);
    let [left_tag, right_tag] = if machine.is_some() { ["lhs", "rhs"] } else { ["left", "right"] };
    let (mut variables, mut terminals) = (Alphabet::default(), Alphabet::default());
    let (mut rules, mut warnings) = (Vec::new(), Warnings::default());
    let mut side = |production: Node, tag: &str| -> Vec<Symbol> {
        let text = xml::text(production, tag);
        // A line break comes from a tool that indents XML, and JFLAP 8 puts spaces between symbols.
        let drops_blanks = machine.is_some() || text.contains(['\n', '\r']) || text.trim().is_empty();
        let symbols =
            text.matches(|c: char| !(drops_blanks && c.is_whitespace())).filter(|c| !is_vanishing(c));
        let symbol = |name: &str| match name.starts_with(char::is_uppercase) {
            true => Symbol::Variable(VariableId::new(variables.insert(name).index())),
            false => Symbol::Terminal(terminals.insert(name)),
        };
        symbols.map(symbol).collect()
    };
    let declared = machine
        .and_then(|machine| machine.children().find(|part| part.attribute("type") == Some("start_var")));
    let declared = declared.and_then(|part| side(part, "value").first()?.variable());
    for production in
        machine.unwrap_or(xml.root()).descendants().filter(|node| node.has_tag_name("production"))
    {
        let rule = Rule { left: side(production, left_tag), right: side(production, right_tag) };
        if rule.left.is_empty() && rule.right.is_empty() {
            continue;
        } else if rule.left.iter().all(|symbol| symbol.terminal().is_some()) {
            return Err(xml.at(
                production,
                Problem::new("This production has no variable, a capital letter, on its left."),
            ));
        }
        let right = xml::text(production, right_tag);
        if machine.is_none() && right.trim().contains(['|', ' ']) {
            let message = format!(
                "In {}, every character is a symbol, as in JFLAP: “|” and the space too.",
                Quoted(right)
            );
            warnings.add(|| xml.at(production, Problem::new(message)));
        }
        rules.push(rule);
    }
    let first = rules.first().and_then(|rule| rule.left.iter().find_map(|symbol| symbol.variable()));
    let mut document = declared.or(first).map_or(Document::new(Kind::Grammar), |start| {
        let in_order = sorted(terminals.symbols().iter().map(String::as_str).collect());
        let grammar = Grammar::new(variables.symbols().to_vec(), terminals, rules, start).over(in_order);
        Document::of_grammar(grammar.tidied(), Notation::default())
    });
    let title =
        xml::child(xml.root(), "deltahat").and_then(|ours| ours.attribute("title")).unwrap_or_default();
    document.title = field::unquoted(title).unwrap_or_else(|| title.to_owned());
    document.normalize();
    Ok(Reading::new(document, Format::Jflap, warnings.finish()))
}

/// `document`, a grammar, as a `.jff` file. Variables that are not capital letters are given free ones.
pub fn write_grammar(document: &Document) -> Result<String, Problem> {
    let mut out =
        String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<structure>\n  <type>grammar</type>\n");
    if !document.title.is_empty() {
        _ = writeln!(
            out,
            "  <deltahat kind=\"grammar\" title=\"{}\"/>",
            super::writer::literal(&document.title)
        );
    }
    if let Some(grammar) = &document.grammar {
        let (letters, start) = (letters(grammar)?, Symbol::Variable(grammar.start()));
        let side = |symbols: &[Symbol]| -> Result<String, Problem> {
            symbols
                .iter()
                .map(|&symbol| {
                    symbol
                        .variable()
                        .map_or_else(|| terminal(grammar.name(symbol)), |v| Ok(letters[v.index()]))
                })
                .collect()
        };
        let (mut rules, others): (Vec<&Rule>, Vec<&Rule>) =
            grammar.rules().iter().partition(|rule| rule.left == [start]);
        // The first rule names the start variable; one that changes nothing can do that too.
        let idle = Rule::new(grammar.start(), vec![start]);
        rules.extend(rules.is_empty().then_some(&idle));
        for rule in rules.into_iter().chain(others) {
            let (left, right) = (side(&rule.left)?, side(&rule.right)?);
            _ = writeln!(
                out,
                "  <production><left>{}</left><right>{}</right></production>",
                Escaped(&left),
                Escaped(&right)
            );
        }
    }
    Ok(out + "</structure>\n")
}

fn only_character(name: &str) -> Option<char> {
    name.chars().next().filter(|c| c.len_utf8() == name.len())
}

fn terminal(name: &str) -> Result<char, Problem> {
    only_character(name).filter(|c| !(c.is_uppercase() || c.is_control() || c.is_whitespace() || is_vanishing(name))).ok_or_else(|| {
        Problem::new(format!("JFLAP cannot hold the terminal {}: each must be one visible character, and no capital. Rename it.", Quoted(name)))
    })
}

/// A capital for each variable: its own name, else its initial, else the first that is free.
fn letters(grammar: &Grammar) -> Result<Vec<char>, Problem> {
    let own = |name: &String| only_character(name).filter(char::is_ascii_uppercase);
    let kept: Vec<char> = grammar.variables().iter().filter_map(own).collect();
    let mut free: Vec<char> = ('A'..='Z').filter(|letter| !kept.contains(letter)).collect();
    let letter = |name: &String| {
        own(name).or_else(|| {
            let initial = name.chars().find(char::is_ascii_alphabetic).map(|c| c.to_ascii_uppercase());
            let place = free.iter().position(|&letter| Some(letter) == initial).unwrap_or(0);
            (!free.is_empty()).then(|| free.remove(place))
        })
    };
    let too_many = || {
        Problem::new(format!(
            "JFLAP has 26 letters for variables, and this grammar has {}.",
            grammar.variables().len()
        ))
    };
    grammar.variables().iter().map(letter).collect::<Option<_>>().ok_or_else(too_many)
}
