//! The Cocke–Younger–Kasami table, for a grammar in Chomsky normal form.

use super::{ContextFree, Grammar, ParseTree, Symbol};
use crate::{SymbolId, VariableId};

/// Why a variable is in a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Join {
    /// The variable.
    pub variable: VariableId,
    /// The index of its rule.
    pub rule: usize,
    /// How many symbols the first variable on the right derives; 0 for a rule `A → a`.
    pub split: usize,
}

/// For each part of a word, the variables that derive it.
#[derive(Clone, Debug)]
pub struct Cyk {
    /// By length less one, then by start. Each cell is sorted, with a variable's first reason only.
    rows: Vec<Vec<Vec<Join>>>,
    start: VariableId,
    /// For the empty word, the rule `S → ε`.
    vanishing: Option<usize>,
}

impl ContextFree<'_> {
    /// The table of `word`, if the grammar is in Chomsky normal form.
    pub fn cyk(&self, word: &[SymbolId]) -> Option<Cyk> {
        let grammar = Some(self.grammar).filter(|grammar| grammar.is_in_cnf())?;
        let vanishing =
            grammar.rules.iter().position(|rule| rule.right.is_empty()).filter(|_| word.is_empty());
        let mut table = Cyk { rows: Vec::new(), start: grammar.start, vanishing };
        for length in 1..=word.len() {
            let cell = |start: usize| {
                let reason = |variable, rule: usize| {
                    let right = &grammar.rules[rule].right;
                    let split = match length {
                        1 => (right[..] == [Symbol::Terminal(word[start])]).then_some(0),
                        _ => (1..length).find(|&split| table.fits(right, start, length, split)),
                    };
                    Some(Join { variable, rule, split: split? })
                };
                let first =
                    |variable| self.rules_of(variable).iter().find_map(|&rule| reason(variable, rule));
                grammar.variable_ids().filter_map(first).collect()
            };
            let row = (0..=word.len() - length).map(cell).collect();
            table.rows.push(row);
        }
        Some(table)
    }
}

impl Cyk {
    /// The variables that derive the `length` symbols from `start` on, in order.
    pub fn cell(&self, start: usize, length: usize) -> &[Join] {
        &self.rows[length - 1][start]
    }

    /// Why `variable` derives those symbols, if it does.
    pub fn find(&self, variable: VariableId, start: usize, length: usize) -> Option<Join> {
        let cell = self.cell(start, length);
        cell.binary_search_by_key(&variable, |join| join.variable).ok().map(|place| cell[place])
    }

    /// Whether `right` is two variables that derive those symbols, cut after `split` of them.
    pub fn fits(&self, right: &[Symbol], start: usize, length: usize, split: usize) -> bool {
        matches!(*right, [Symbol::Variable(first), Symbol::Variable(second)]
            if self.find(first, start, split).is_some() && self.find(second, start + split, length - split).is_some())
    }

    /// Whether the grammar derives the word.
    pub fn is_accepted(&self) -> bool {
        match self.rows.len() {
            0 => self.vanishing.is_some(),
            length => self.find(self.start, 0, length).is_some(),
        }
    }

    /// A tree of the word, read off the table.
    pub fn tree(&self, grammar: &Grammar) -> Option<ParseTree> {
        let mut tree = ParseTree::new(grammar);
        if self.rows.is_empty() {
            tree.expand(grammar, 0, self.vanishing?);
            return Some(tree);
        }
        let mut pending = vec![(0, 0, self.rows.len())];
        while let Some((node, start, length)) = pending.pop() {
            let Join { rule, split, .. } =
                self.find(tree.nodes()[node].symbol?.variable()?, start, length)?;
            let first = tree.expand(grammar, node, rule).start;
            if split > 0 {
                pending.extend([(first, start, split), (first + 1, start + split, length - split)]);
            }
        }
        Some(tree)
    }
}
