//! A chapter that is worked on expressions alone: lines on a sheet, beside syntax trees.

use std::rc::Rc;

use deltahat_diagram::tree::MAX_NODES;
use deltahat_engine::regex::RegexId;

use super::syntax_tree::SyntaxTree;
use super::writing::Writing;
use crate::{Cell, Chapter, Frame, NodeLook, Prose, Question, Row, Table, TreeStage};

/// The subtrees that a step is about.
#[derive(Clone)]
pub(super) enum Light {
    Nothing,
    /// The subtree that this path of operands leads to, and its next siblings up to this many in all.
    At(Vec<usize>, usize),
    /// Every occurrence of one expression.
    Every(RegexId),
}

/// A tree to show: its title, its expression and what is lit.
pub(super) type Shown = (&'static str, RegexId, Light);

/// A question: its prompt, its hint, the answer and the largest size that counts.
pub(super) type Ask = (Prose, Prose, RegexId, Option<usize>);

#[derive(Default)]
pub(super) struct Step {
    pub caption: Prose,
    pub working: Vec<Prose>,
    /// The row that it adds to the sheet.
    pub row: Option<[Prose; 2]>,
    pub trees: Vec<Shown>,
    pub ask: Option<Ask>,
}

pub(super) struct Sheet {
    pub title: &'static str,
    pub columns: [Prose; 2],
    pub writing: Rc<Writing>,
    pub steps: Vec<Step>,
}

impl Sheet {
    fn tree(&self, (title, root, light): &Shown, look: NodeLook) -> Option<TreeStage> {
        let regexes = &self.writing.regexes;
        let tree = (regexes.size(*root) <= MAX_NODES)
            .then(|| SyntaxTree::new(&self.writing.printer, regexes, *root, false))?;
        let mut is_lit: Vec<_> =
            tree.regexes.iter().map(|regex| matches!(light, Light::Every(lit) if lit == regex)).collect();
        if let Light::At(path, count) = light {
            let nodes = path.iter().fold(&[0][..], |nodes, &operand| &tree.children[nodes[0]][operand..]);
            nodes.iter().take(*count).for_each(|&node| is_lit[node] = true);
        }
        for node in 0..is_lit.len() {
            tree.children[node].iter().for_each(|&child| is_lit[child] |= is_lit[node]);
        }
        Some(TreeStage { title, ..tree.stage(|node| if is_lit[node] { look } else { NodeLook::Plain }) })
    }

    fn table(self: Rc<Self>, step: usize) -> Table {
        let rows: Vec<_> = (0..=step).filter(|&earlier| self.steps[earlier].row.is_some()).collect();
        let width = |column: usize| {
            let cells =
                self.steps.iter().filter_map(|step| step.row.as_ref()).take(100).map(|row| &row[column]);
            6 + cells
                .chain([&self.columns[column]])
                .map(|cell| cell.to_string().chars().count())
                .max()
                .unwrap_or(0)
        };
        Table {
            title: self.title,
            columns: self.columns.iter().cloned().map(Cell::from).collect(),
            widths: vec![width(0), width(1)],
            len: rows.len(),
            focus: rows.len().checked_sub(1),
            row: Rc::new(move |index| {
                let cells = self.steps[rows[index]].row.iter().flatten();
                let cells =
                    cells.map(|content| Cell { active: rows[index] == step, ..content.clone().into() });
                Row { cells: cells.collect(), ..Row::default() }
            }),
        }
    }
}

impl Chapter for Sheet {
    fn title(&self) -> &'static str {
        self.title
    }

    fn step_count(&self) -> usize {
        self.steps.len()
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let Step { caption, working, trees, .. } = &self.steps[step];
        let trees = trees
            .iter()
            .zip([NodeLook::Active, NodeLook::Reached])
            .filter_map(|(shown, look)| self.tree(shown, look));
        Frame {
            caption: caption.clone(),
            working: working.clone(),
            trees: trees.collect(),
            prints_table: step + 1 == self.steps.len(),
            table: Some(self.clone().table(step)),
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let (prompt, hint, wanted, most) = self.steps[step].ask.clone()?;
        self.writing.ask(prompt, hint, wanted, most)
    }
}
