//! Tables as a student writes them.

use std::ops::Range;
use std::rc::Rc;

use deltahat_engine::StateId;

use crate::{Block, Prose, Terms};

/// A table whose rows are made when asked for, so that a frame never copies a long one.
#[derive(Clone)]
pub struct Table {
    /// What it is, for readers who cannot see it.
    pub title: &'static str,
    /// The head of each column.
    pub columns: Vec<Cell>,
    /// About how many characters wide each column will be when full, so that none grows later.
    pub widths: Vec<usize>,
    /// How many rows there are.
    pub len: usize,
    /// The row to keep in view.
    pub focus: Option<usize>,
    /// Makes a row.
    pub row: Rc<dyn Fn(usize) -> Row>,
}

/// A row. Its first cell is its head.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Row {
    /// Marked `→`.
    pub start: bool,
    /// Marked `*`.
    pub is_final: bool,
    /// About a state that has been dropped.
    pub faded: bool,
    /// The first of a group, with a rule above it.
    pub opens_group: bool,
    /// The state of the result that it describes.
    pub state: Option<StateId>,
    /// A cell for each column.
    pub cells: Vec<Cell>,
}

/// A cell, lit like the states that it is about.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cell {
    /// What is written in it.
    pub content: Prose,
    /// What the step is about.
    pub active: bool,
    /// What the step finds.
    pub reached: bool,
    /// Met here for the first time.
    pub new: bool,
    /// The block of the state in it.
    pub block: Option<Block>,
}

impl From<Prose> for Cell {
    fn from(content: Prose) -> Self {
        Self { content, ..Self::default() }
    }
}

impl Table {
    /// At most `most` rows, round the focus. They change only when the focus nears their edge.
    pub fn window(&self, most: usize) -> Range<usize> {
        let stride = (most / 3).max(1);
        let first = (self.focus.unwrap_or(0) / stride).saturating_sub(1) * stride;
        let first = first.min(self.len.saturating_sub(most));
        first..self.len.min(first + most)
    }

    /// Puts out every light.
    pub fn dim(&mut self) {
        let dim = |cells: &mut [Cell]| {
            cells.iter_mut().for_each(|cell| (cell.active, cell.reached) = (false, false))
        };
        dim(&mut self.columns);
        let lit = self.row.clone();
        self.row = Rc::new(move |index| {
            let mut row = lit(index);
            dim(&mut row.cells);
            row
        });
    }

    /// Every row.
    pub fn rows(&self) -> impl Iterator<Item = Row> + '_ {
        (0..self.len).map(|index| (self.row)(index))
    }
}

/// The widths of a table over the states of `document`: the row heads, then a column for each symbol.
pub(crate) fn transition_widths(document: &deltahat_formats::Document) -> Vec<usize> {
    // Brackets, commas and subscripts are narrow; the rest is room for marks and badges.
    let width =
        |name: &str| name.chars().map(|c| if c.is_alphabetic() { 10 } else { 7 }).sum::<usize>().div_ceil(10);
    let longest = document.states.iter().map(|state| width(&state.name)).max().unwrap_or(0);
    [longest + 7].into_iter().chain(document.alphabet.ids().map(|_| longest + 5)).collect()
}

impl Row {
    /// The row of `state`, with its marks: its name, lit if `active`, and then `cells`.
    pub(crate) fn headed(terms: Terms<'_>, state: StateId, active: bool, mut cells: Vec<Cell>) -> Self {
        let marks = terms.document.state(state);
        cells.insert(0, Cell { active, ..terms.state(state).into() });
        Self { start: marks.start, is_final: marks.is_final, cells, ..Self::default() }
    }

    /// `→`, `*`, both or neither.
    pub fn marks(&self) -> &'static str {
        match (self.start, self.is_final) {
            (true, true) => "→*",
            (true, false) => "→",
            (false, true) => "*",
            (false, false) => "",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_window_always_holds_the_focus() {
        let row = Rc::new(|_| Row::default());
        for (len, focus) in (1..70).flat_map(|len| (0..len).map(move |focus| (len, focus))) {
            let table = Table {
                title: "",
                columns: Vec::new(),
                widths: Vec::new(),
                len,
                focus: Some(focus),
                row: row.clone(),
            };
            let window = table.window(10);
            assert!(window.contains(&focus) && window.len() == len.min(10), "{len} {focus} {window:?}");
        }
    }
}
