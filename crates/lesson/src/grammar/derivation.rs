//! A derivation as it is written in two columns, with its tree.

use std::ops::Range;
use std::rc::Rc;

use deltahat_engine::grammar::{Grammar, ParseTree, Rewrite, Side, Symbol};
use deltahat_formats::Notation;

use super::GrammarTerms;
use crate::{Cell, Lesson, NodeLook, Prose, Refusal, Row, Table, TreePicture, TreeStage};

/// A longer form is written only round the place where it changes.
const LONGEST_FORM: usize = 48;

/// A sentential form, or the part of it that is written.
struct Line {
    symbols: Vec<Symbol>,
    /// The symbols that the next step replaces.
    replaced: Range<usize>,
    /// Whether symbols are left out before and after.
    cut: [bool; 2],
}

/// The forms from the start variable on.
pub(super) struct Derivation {
    pub grammar: Rc<Grammar>,
    pub notation: Notation,
    pub steps: Vec<Rewrite>,
    lines: Vec<Line>,
    /// The tree of a context-free derivation, with the step at which each node is replaced.
    tree: Option<(ParseTree, Vec<usize>, Rc<TreePicture>)>,
    width: usize,
}

/// Replaces the symbols of `form` that `step` is about.
pub(super) fn rewrite(grammar: &Grammar, form: &mut Vec<Symbol>, step: Rewrite) {
    let rule = &grammar.rules()[step.rule];
    form.splice(step.at..step.at + rule.left.len(), rule.right.iter().copied());
}

/// The place of the leftmost or the rightmost variable.
pub(super) fn outermost(form: &[Symbol], side: Side) -> Option<usize> {
    let is_variable = |symbol: &Symbol| symbol.variable().is_some();
    if side == Side::Left { form.iter().position(is_variable) } else { form.iter().rposition(is_variable) }
}

/// `leftmost` or `rightmost`.
pub(super) fn adjective(side: Side) -> &'static str {
    if side == Side::Left { "leftmost" } else { "rightmost" }
}

impl Line {
    fn of(form: &[Symbol], replaced: Range<usize>) -> Self {
        let first =
            replaced.start.saturating_sub(LONGEST_FORM / 2).min(form.len().saturating_sub(LONGEST_FORM));
        let end = form.len().min(first + LONGEST_FORM);
        let (symbols, cut) = (form[first..end].to_vec(), [first > 0, end < form.len()]);
        Self { symbols, replaced: replaced.start - first..replaced.end - first, cut }
    }
}

impl Derivation {
    /// The derivation by these steps. `next` is what a further one would replace.
    pub fn new(
        grammar: &Rc<Grammar>,
        notation: Notation,
        steps: Vec<Rewrite>,
        next: Range<usize>,
    ) -> Result<Self, Refusal> {
        if steps.len() > Lesson::MAX_STEPS {
            return Err(Refusal::TooLong);
        }
        let (mut form, mut lines) = (vec![Symbol::Variable(grammar.start())], Vec::new());
        let mut tree =
            grammar.rules().iter().all(|rule| rule.head().is_some()).then(|| ParseTree::new(grammar));
        let (mut nodes, mut replaced_at) = (vec![0], vec![usize::MAX]);
        for (number, &step) in steps.iter().enumerate() {
            let rule = &grammar.rules()[step.rule];
            lines.push(Line::of(&form, step.at..step.at + rule.left.len()));
            rewrite(grammar, &mut form, step);
            if let Some(tree) = &mut tree {
                let children = tree.expand(grammar, nodes[step.at], step.rule);
                replaced_at[nodes[step.at]] = number;
                replaced_at.resize(children.end, usize::MAX);
                nodes.splice(step.at..=step.at, children.take(rule.right.len()));
            }
        }
        lines.push(Line::of(&form, next));
        let terms = GrammarTerms::new(grammar, notation);
        let longest = lines.iter().max_by_key(|line| line.symbols.len());
        let width = longest.map_or(0, |line| terms.form(&line.symbols).to_string().chars().count());
        let tree = tree
            .map(|tree| (TreePicture::new(terms.tree(&tree)), tree))
            .map(|(picture, tree)| (tree, replaced_at, picture));
        Ok(Self { grammar: grammar.clone(), notation, steps, lines, tree, width })
    }

    /// The leftmost or rightmost derivation of a whole `tree`.
    pub fn of_tree(
        grammar: &Rc<Grammar>,
        notation: Notation,
        tree: &ParseTree,
        side: Side,
    ) -> Result<Self, Refusal> {
        let (mut form, mut steps) = (vec![Symbol::Variable(grammar.start())], Vec::new());
        let rules = tree.derivation(side).into_iter().filter_map(|node| tree.nodes()[node].rule);
        for rule in rules.take(Lesson::MAX_STEPS + 1) {
            let step = Rewrite { rule, at: outermost(&form, side).unwrap_or(0) };
            rewrite(grammar, &mut form, step);
            steps.push(step);
        }
        Self::new(grammar, notation, steps, 0..0)
    }

    pub fn terms(&self) -> GrammarTerms<'_> {
        GrammarTerms::new(&self.grammar, self.notation)
    }

    /// The whole form after `done` steps.
    pub fn form(&self, done: usize) -> Vec<Symbol> {
        let mut form = vec![Symbol::Variable(self.grammar.start())];
        self.steps[..done].iter().for_each(|&step| rewrite(&self.grammar, &mut form, step));
        form
    }

    /// The form after `done` steps, with what is replaced next underlined if `marked`.
    pub fn line(&self, done: usize, marked: bool) -> Prose {
        let Line { symbols, replaced, cut } = &self.lines[done];
        let [before, after] = cut.map(|is_cut| if is_cut { "…" } else { "" });
        math!(
            "{}{}{}",
            before,
            self.terms().underlined(symbols, if marked { replaced.clone() } else { 0..0 }),
            after
        )
    }

    /// The same after `⇒`, unless it is the first.
    pub fn cell(&self, done: usize) -> Cell {
        math!(if done == 0 { "{}" } else { "⇒ {}" }, self.line(done, true)).into()
    }

    /// `aSb ⇒ aaSbb`, for the last of `done` steps.
    pub fn working(&self, done: usize) -> Prose {
        math!("{} ⇒ {}", self.line(done - 1, true), self.line(done, false))
    }

    /// About how many characters its widest cell has.
    pub fn width(&self) -> usize {
        self.width * 5 / 4 + 8
    }

    /// The two columns after `done` steps. With `lit`, the last row is the step's own.
    pub fn table(self: &Rc<Self>, done: usize, lit: bool) -> Table {
        let (this, terms) = (self.clone(), self.terms());
        let longest = self
            .steps
            .iter()
            .map(|step| &self.grammar.rules()[step.rule])
            .max_by_key(|rule| rule.left.len() + rule.right.len());
        let rule_width = longest.map_or(0, |rule| terms.rule(rule).to_string().chars().count());
        Table {
            title: "Derivation",
            columns: vec![prose!("Sentential form").into(), prose!("Rule used").into()],
            widths: vec![self.width().max(18), (rule_width + 6).max(12)],
            len: done + 1,
            focus: Some(done),
            row: Rc::new(move |index| {
                let rule = index.checked_sub(1).map(|step| this.terms().rule_at(this.steps[step].rule));
                let active = lit && index == done && index > 0;
                Row {
                    cells: vec![this.cell(index), Cell { active, ..rule.unwrap_or_default().into() }],
                    ..Row::default()
                }
            }),
        }
    }

    /// The tree after `done` steps, with the last of them lit; or else with its leaves, if `is_over`.
    pub fn tree(&self, title: &'static str, done: usize, is_over: bool) -> Option<TreeStage> {
        let (tree, replaced_at, picture) = self.tree.as_ref()?;
        Some(TreeStage::new(title, picture, |index| {
            let node = &tree.nodes()[index];
            let grown_at = node.parent.map(|parent| replaced_at[parent]);
            match grown_at {
                Some(step) if step >= done => NodeLook::Hidden,
                _ if is_over && node.symbol.and_then(Symbol::terminal).is_some() => NodeLook::Active,
                _ if is_over => NodeLook::Plain,
                Some(step) if step + 1 == done => NodeLook::Reached,
                _ if done == 0 || replaced_at[index] == done - 1 => NodeLook::Active,
                _ => NodeLook::Plain,
            }
        }))
    }
}
