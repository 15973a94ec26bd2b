//! The parts of a grammar, as prose.

use std::ops::Range;

use deltahat_diagram::tree::Tree;
use deltahat_engine::grammar::{Grammar, ParseTree, Rule, Symbol};
use deltahat_engine::{SymbolId, VariableId};
use deltahat_formats::Notation;

use crate::terms::{is_epsilon, quoted_if_odd};
use crate::{Prose, Span};

/// Writes the symbols, rules and forms of one grammar in one notation.
#[derive(Clone, Copy)]
pub struct GrammarTerms<'a> {
    /// The grammar.
    pub grammar: &'a Grammar,
    notation: Notation,
    /// Whether symbols need a space between them, as some name is longer than a letter.
    is_spaced: bool,
}

impl<'a> GrammarTerms<'a> {
    /// The terms of `grammar`.
    pub fn new(grammar: &'a Grammar, notation: Notation) -> Self {
        let mut names = grammar.variables().iter().chain(grammar.terminals().symbols());
        Self { grammar, notation, is_spaced: names.any(|name| name.chars().nth(1).is_some()) }
    }

    /// `ε` or `λ`.
    pub fn epsilon(self) -> Prose {
        math!(self.notation.empty_word())
    }

    /// `A`.
    pub fn variable(self, variable: VariableId) -> Prose {
        self.symbol(Symbol::Variable(variable))
    }

    /// `A, B and C`.
    pub fn list(self, variables: &[VariableId]) -> Prose {
        Prose::list(variables.iter().map(|&variable| self.variable(variable)))
    }

    /// `{A, B}`, or `∅`.
    pub fn set(self, variables: impl IntoIterator<Item = VariableId>) -> Prose {
        Prose::set(variables.into_iter().map(|variable| self.variable(variable)))
    }

    /// A terminal in a list, in quotes where it would pass for punctuation.
    pub fn terminal(self, terminal: SymbolId) -> Prose {
        Prose::symbol(&quoted_if_odd(self.grammar.terminals().symbol(terminal)))
    }

    /// A symbol inside a form.
    pub fn symbol(self, symbol: Symbol) -> Prose {
        match symbol {
            Symbol::Variable(_) => Prose::state(self.grammar.name(symbol)),
            Symbol::Terminal(_) => Prose::symbol(&self.label(symbol)),
        }
    }

    fn label(self, symbol: Symbol) -> String {
        let name = self.grammar.name(symbol);
        let is_odd = name == "|" || name.contains(' ') || is_epsilon(name);
        if is_odd && symbol.terminal().is_some() { format!("“{name}”") } else { name.to_owned() }
    }

    /// A sentential form or a side of a rule.
    pub fn form(self, form: &[Symbol]) -> Prose {
        self.underlined(form, 0..0)
    }

    /// A form with the symbols at `places` underlined.
    pub fn underlined(self, form: &[Symbol], places: Range<usize>) -> Prose {
        if form.is_empty() {
            return self.epsilon();
        }
        let piece = |(place, &symbol): (usize, &Symbol)| match places.contains(&place) {
            true => Prose(vec![Span::Underlined(self.label(symbol))]),
            false => self.symbol(symbol),
        };
        Prose::join_all(form.iter().enumerate().map(piece), if self.is_spaced { " " } else { "" })
    }

    /// `S → aSb`.
    pub fn rule(self, rule: &Rule) -> Prose {
        math!("{} → {}", self.form(&rule.left), self.form(&rule.right))
    }

    /// The rule with this index.
    pub fn rule_at(self, index: usize) -> Prose {
        self.rule(&self.grammar.rules()[index])
    }

    /// `S → aSb | ε,  A → a`, for rules in this order.
    pub fn rules(self, rules: &[Rule]) -> Prose {
        let line = |group: &[Rule]| {
            let rights = Prose::join(group.iter().map(|rule| self.form(&rule.right)), " | ");
            math!("{} → {}", self.form(&group[0].left), rights)
        };
        Prose::join(rules.chunk_by(|a, b| a.left == b.left).map(line), ",\u{2003}")
    }

    /// A word of terminals. A very long one loses its middle.
    pub fn word(self, word: &[SymbolId]) -> Prose {
        let spell = |part| self.grammar.terminals().spell(part);
        match word.len() {
            0 => self.epsilon(),
            1..=60 => Prose::symbol(&quoted_if_misread(spell(word))),
            length => Prose::symbol(&format!("{} … {}", spell(&word[..24]), spell(&word[length - 24..]))),
        }
    }

    /// `tree` as a figure, node for node.
    pub fn tree(self, tree: &ParseTree) -> Tree {
        let mut figure = Tree::default();
        for node in tree.nodes() {
            let label = node
                .symbol
                .map_or_else(|| self.notation.empty_word().to_owned(), |symbol| self.label(symbol));
            figure.add(node.parent, label, node.symbol.and_then(Symbol::variable).is_some());
        }
        figure
    }
}

fn quoted_if_misread(word: String) -> String {
    if word.contains(',') || word.trim() != word || is_epsilon(&word) {
        format!("“{word}”")
    } else {
        word
    }
}
