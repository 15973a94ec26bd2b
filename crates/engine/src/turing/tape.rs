//! A two-way tape with its head.

use std::ops::Range;

use super::{Action, BLANK, Direction};
use crate::SymbolId;

/// A tape. Cells are numbered from the one where the input begins.
#[derive(Clone, Debug)]
pub struct Tape {
    cells: Vec<Cell>,
    /// Indices into `cells`: of cell 0, of the head, and of the leftmost cell visited.
    origin: usize,
    head: usize,
    leftmost: usize,
    /// How many cells differ from what they held at the last [`remember`](Self::remember).
    changed: usize,
    remembered_head: isize,
}

#[derive(Clone, Copy, Debug)]
struct Cell {
    now: SymbolId,
    remembered: SymbolId,
}

const UNTOUCHED: Cell = Cell { now: BLANK, remembered: BLANK };

impl Tape {
    pub(super) fn new(input: &[SymbolId]) -> Self {
        let mut cells: Vec<_> = input.iter().map(|&now| Cell { now, remembered: now }).collect();
        cells.resize(input.len().max(1), UNTOUCHED);
        Self { cells, origin: 0, head: 0, leftmost: 0, changed: 0, remembered_head: 0 }
    }

    /// The number of the cell under the head.
    #[inline]
    pub fn head(&self) -> isize {
        self.number(self.head)
    }

    /// The symbol under the head.
    #[inline]
    pub fn scanned(&self) -> SymbolId {
        self.cells[self.head].now
    }

    /// The symbol in a cell.
    pub fn get(&self, cell: isize) -> SymbolId {
        self.origin
            .checked_add_signed(cell)
            .and_then(|index| self.cells.get(index))
            .map_or(BLANK, |cell| cell.now)
    }

    /// The cells that held the input or have been under the head.
    pub fn visited(&self) -> Range<isize> {
        self.number(self.leftmost)..self.number(self.cells.len())
    }

    /// The cells from the first that is not blank to the last; empty, at the head, if all are.
    pub fn written(&self) -> Range<isize> {
        let is_written = |cell: &Cell| cell.now != BLANK;
        match self.cells.iter().position(is_written).zip(self.cells.iter().rposition(is_written)) {
            Some((first, last)) => self.number(first)..self.number(last + 1),
            None => self.head()..self.head(),
        }
    }

    #[inline]
    fn number(&self, index: usize) -> isize {
        index as isize - self.origin as isize
    }

    #[inline]
    pub(super) fn apply(&mut self, action: &Action<SymbolId>) {
        let cell = &mut self.cells[self.head];
        let written = action.write.unwrap_or(cell.now);
        self.changed += usize::from(written != cell.remembered);
        self.changed -= usize::from(cell.now != cell.remembered);
        cell.now = written;
        match action.direction {
            Direction::Left => {
                if self.head == self.leftmost {
                    self.extend_left();
                }
                self.head -= 1;
            }
            Direction::Right => {
                self.head += 1;
                if self.head == self.cells.len() {
                    self.cells.push(UNTOUCHED);
                }
            }
            Direction::Stay => {}
        }
    }

    #[cold]
    fn extend_left(&mut self) {
        if self.leftmost == 0 {
            let added = self.cells.len();
            self.cells.splice(..0, std::iter::repeat_n(UNTOUCHED, added));
            (self.origin, self.head, self.leftmost) = (self.origin + added, self.head + added, added);
        }
        self.leftmost -= 1;
    }

    pub(super) fn remember(&mut self) {
        self.cells.iter_mut().for_each(|cell| cell.remembered = cell.now);
        (self.changed, self.remembered_head) = (0, self.head());
    }

    /// Whether the cells and the head are as they were remembered. Exact, and in constant time.
    #[inline]
    pub(super) fn is_as_remembered(&self) -> bool {
        self.changed == 0 && self.head() == self.remembered_head
    }
}

impl PartialEq for Tape {
    fn eq(&self, other: &Self) -> bool {
        let mut cells = self.visited().chain(other.visited());
        self.head() == other.head() && cells.all(|cell| self.get(cell) == other.get(cell))
    }
}

impl Eq for Tape {}
