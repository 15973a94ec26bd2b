//! Which rules of a grammar are shown and lit at one step.

use std::rc::Rc;

use deltahat_diagram::{Point, Rect};
use deltahat_engine::grammar::{Grammar, Symbol};
use deltahat_formats::Notation;
use hashbrown::HashMap;

use super::GrammarTerms;
use crate::{Prose, Row, Table};

/// In characters.
const WIDEST_LINE: usize = 56;

/// How a rule is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleLook {
    /// Not in the grammar at this step.
    Absent,
    /// Not written yet, but its place is kept so that nothing jumps.
    Hidden,
    /// Plainly.
    Plain,
    /// What the step is about.
    Active,
    /// Written at this step.
    Added,
    /// Struck out at this step.
    Removed,
}

/// A grammar at one step.
#[derive(Clone, Debug)]
pub struct GrammarStage {
    /// What stands above it.
    pub title: &'static str,
    /// Every rule that is ever shown.
    pub grammar: Rc<Grammar>,
    /// How to write them.
    pub notation: Notation,
    /// A look for each rule.
    pub rules: Vec<RuleLook>,
    /// In a derivation by hand, the numbers of the rules picked so far. Active rules can be picked next.
    pub picked: Option<String>,
}

/// The rules with one left side.
#[derive(Clone, Debug)]
pub struct RuleLine {
    /// The left side.
    pub left: Prose,
    /// The right sides; at least one.
    pub alternatives: Vec<Alternative>,
}

/// One right side.
#[derive(Clone, Debug)]
pub struct Alternative {
    /// The index of its rule.
    pub rule: usize,
    /// Its symbols.
    pub right: Prose,
    /// How it is shown.
    pub look: RuleLook,
}

impl GrammarStage {
    /// All of `grammar`, with nothing lit.
    pub fn showing(title: &'static str, grammar: &Rc<Grammar>, notation: Notation) -> Self {
        let rules = vec![RuleLook::Plain; grammar.rules().len()];
        Self { title, grammar: grammar.clone(), notation, rules, picked: None }
    }

    /// The same stage with this look for the rules at these indices.
    pub fn with(mut self, rules: impl IntoIterator<Item = usize>, look: RuleLook) -> Self {
        rules.into_iter().for_each(|rule| self.rules[rule] = look);
        self
    }

    /// The first `most` rules that are not absent, a line for each left side, the start variable's first.
    pub fn lines(&self, most: usize) -> Vec<RuleLine> {
        let (terms, start) =
            (GrammarTerms::new(&self.grammar, self.notation), [Symbol::Variable(self.grammar.start())]);
        let new_line = |left| RuleLine { left: terms.form(left), alternatives: Vec::new() };
        let (mut lines, mut places) =
            (vec![new_line(&start)], HashMap::<&[Symbol], usize>::from_iter([(&start[..], 0)]));
        let mut shown = 0;
        for (index, (rule, &look)) in self.grammar.rules().iter().zip(&self.rules).enumerate() {
            let place = *places.entry(&rule.left).or_insert(lines.len());
            lines.extend((place == lines.len()).then(|| new_line(&rule.left)));
            if look != RuleLook::Absent && shown < most {
                lines[place].alternatives.push(Alternative {
                    rule: index,
                    right: terms.form(&rule.right),
                    look,
                });
                shown += 1;
            }
        }
        lines.retain(|line| !line.alternatives.is_empty());
        lines
    }

    /// About how many characters wide and how many lines high it is with every rule shown.
    pub fn size(&self) -> (usize, usize) {
        let width = |side: &[Symbol]| {
            side.iter().map(|&symbol| self.grammar.name(symbol).chars().count()).sum::<usize>()
        };
        let mut widths = HashMap::<&[Symbol], usize>::new();
        for rule in self.grammar.rules() {
            *widths.entry(&rule.left).or_insert(width(&rule.left) + 4) +=
                width(&rule.right).max(1) * 5 / 4 + 3;
        }
        // A longer line is broken between its alternatives.
        let lines = widths.values().map(|width| width.div_ceil(WIDEST_LINE)).sum::<usize>();
        (
            widths.values().fold(WIDEST_LINE / 4, |widest, &width| widest.max(width)).min(WIDEST_LINE),
            lines.max(1),
        )
    }

    /// Its size in the units of a diagram, so that the two can share an area.
    pub fn bounds(&self) -> Rect {
        let (columns, lines) = self.size();
        Rect::around(Point::default(), 11.0 * columns as f64 + 30.0, 32.0 * lines as f64 + 20.0)
    }

    /// The rules in force after this step, for a written solution.
    pub fn table(&self) -> Table {
        let row = |line: RuleLine| {
            let kept = line
                .alternatives
                .into_iter()
                .filter(|a| !matches!(a.look, RuleLook::Hidden | RuleLook::Removed));
            let rights =
                Some(Prose::join_all(kept.map(|a| a.right), " | ")).filter(|rights| !rights.is_empty())?;
            Some(Row { cells: vec![line.left.into(), math!("→ {}", rights).into()], ..Row::default() })
        };
        let rows = self.lines(usize::MAX).into_iter().filter_map(row).collect();
        table(self.title, &[("Variable", 8), ("Rules", 30)], rows)
    }
}

/// A table of these rows, under heads of these widths, that keeps its last row in view.
pub(super) fn table(title: &'static str, columns: &[(&str, usize)], rows: Vec<Row>) -> Table {
    Table {
        title,
        columns: columns.iter().map(|(head, _)| prose!("{}", head).into()).collect(),
        widths: columns.iter().map(|&(_, width)| width).collect(),
        len: rows.len(),
        focus: rows.len().checked_sub(1),
        row: Rc::new(move |index| rows[index].clone()),
    }
}
