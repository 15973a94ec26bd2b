//! Grammars as text. `docs/grammars.md` is the reference.

mod lines;
mod reader;
mod writer;

use deltahat_engine::Alphabet;
use deltahat_engine::grammar::Grammar;
use hashbrown::HashSet;

pub(crate) use lines::begins_rule;
pub(crate) use reader::{is_vanishing, read};
pub use writer::{is_variable_name, write};

use crate::problem::Warnings;
use crate::{Document, Kind, Notation, Problem};

impl Document {
    /// The document of `grammar`. Variables get other names where theirs cannot be written.
    pub fn of_grammar(grammar: Grammar, notation: Notation) -> Self {
        let grammar = with_writable_names(grammar);
        let mut document = Self::new(Kind::Grammar);
        document.body = write(&grammar, notation);
        document.alphabet = grammar.terminals().clone();
        document.alphabet_declared = document.alphabet != used_terminals(&grammar);
        document.grammar = Some(grammar.into());
        document
    }

    /// Takes its rules from inside another format. `place` points a problem at them.
    pub(crate) fn set_quoted_rules(
        &mut self,
        text: &str,
        warnings: &mut Warnings,
        place: &dyn Fn(Problem) -> Problem,
    ) -> Result<(), Problem> {
        let outside = |problem: Problem| {
            let line = problem.span.map_or(1, |span| span.line);
            place(Problem::new(format!("In line {line} of the rules: {problem}")))
        };
        let (text, mut inner) = (crate::decode::tidy(text), Warnings::default());
        let lines: Vec<_> =
            crate::text::scanner::lines(&text).map(|line| line.at..line.at + line.rest().len()).collect();
        read(self, &text, &lines, &mut inner, &|problem, _| problem).map_err(outside)?;
        inner.finish().into_iter().for_each(|warning| warnings.add(|| outside(warning)));
        Ok(())
    }
}

/// The terminals that the rules mention, sorted.
fn used_terminals(grammar: &Grammar) -> Alphabet {
    let mut is_used = vec![false; grammar.terminals().len()];
    let symbols = grammar.rules().iter().flat_map(|rule| rule.left.iter().chain(&rule.right));
    symbols.filter_map(|symbol| symbol.terminal()).for_each(|terminal| is_used[terminal.index()] = true);
    let used = grammar.terminals().symbols().iter().zip(is_used).filter(|&(_, is_used)| is_used);
    sorted(used.map(|(name, _)| name.as_str()).collect())
}

pub(crate) fn sorted(mut symbols: Vec<&str>) -> Alphabet {
    symbols.sort_unstable();
    symbols.into_iter().collect()
}

/// `grammar`, with other names for the variables whose own cannot be written.
pub fn with_writable_names(grammar: Grammar) -> Grammar {
    let mut taken: HashSet<String> = grammar.variables().iter().cloned().collect();
    let (mut kept, mut number) = (HashSet::new(), 0);
    grammar.renamed(&mut |name| {
        if is_variable_name(name) && kept.insert(name.clone()) {
            return;
        }
        *name = format!("<{name}>");
        while !is_variable_name(name) || !taken.insert(name.clone()) {
            number += 1;
            *name = format!("V{number}");
        }
    })
}
