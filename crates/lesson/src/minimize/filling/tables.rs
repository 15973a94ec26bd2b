//! The triangle, and the table of pairs that each pass works through.

use std::rc::Rc;

use deltahat_engine::{StateId, SymbolId};

use super::{Beat, FillingChapter, Pair};
use crate::table::transition_widths;
use crate::{Cell, Picture, Prose, Row, Table, Terms};

/// How many symbols of a word fit in a cell of the triangle.
const WORD_IN_MARK: usize = 4;

/// The lower triangle over `states`, with `cell` for each pair in order; `None` without a pair.
pub(crate) fn triangle_table(
    picture: &Rc<Picture>,
    states: Vec<StateId>,
    cell: Rc<dyn Fn(StateId, StateId) -> Cell>,
) -> Option<Table> {
    let (picture, len) = (picture.clone(), states.len().checked_sub(1).filter(|&len| len > 0)?);
    let heads = states[..len].iter().map(|&q| picture.terms().state(q).into());
    Some(Table {
        title: "Pairs of states",
        columns: [Cell::default()].into_iter().chain(heads).collect(),
        widths: vec![transition_widths(picture.document())[0] - 4; len + 1],
        len,
        focus: None,
        row: Rc::new(move |index| {
            let row = states[index + 1];
            let mut cells = vec![picture.terms().state(row).into()];
            cells.extend(states[..=index].iter().map(|&column| cell(column, row)));
            cells.resize(len + 1, Cell::default());
            Row { cells, ..Row::default() }
        }),
    })
}

/// A mark, with the word that tells its pair apart.
pub(crate) fn cross(terms: Terms<'_>, word: &[SymbolId]) -> Cell {
    prose!("{} {}", Prose::strong("X"), terms.clipped(word, WORD_IN_MARK)).into()
}

impl FillingChapter {
    /// Wide enough for every table of the chapter.
    pub(super) fn widths(&self) -> Vec<usize> {
        let pair = 2 * transition_widths(self.shared.source.document())[0] - 4;
        self.shared.widths().into_iter().map(|width| width.max(pair)).collect()
    }

    pub(super) fn triangle_at(self: Rc<Self>, beat: Beat) -> Option<Table> {
        let states = match beat {
            Beat::Before(step) => self.shared.in_play(&self.shared.beats[step]),
            Beat::After(_) => return None,
            _ => self.triangle.states.clone(),
        };
        let targets: Vec<Pair> = (self.pair(beat).iter())
            .flat_map(|&pair| self.telling_symbols(beat).into_iter().map(move |a| (pair, a)))
            .map(|(pair, a)| self.target(pair, a))
            .collect();
        let picture = self.shared.source.clone();
        let cell = move |p, q| Cell {
            reached: targets.contains(&(p, q)) || targets.contains(&(q, p)),
            ..self.triangle_cell(beat, (p, q))
        };
        triangle_table(&picture, states, Rc::new(cell))
    }

    fn triangle_cell(&self, beat: Beat, pair: Pair) -> Cell {
        let (marked, current) = (self.pass_of(pair), self.pair(beat));
        let (is_shown, new) = match (beat, marked) {
            (Beat::Before(_), _) | (_, None) => (false, false),
            (Beat::Finals, Some(marked)) => (marked == 0, marked == 0),
            (Beat::Pair { pass, .. }, Some(marked)) => {
                (marked < pass || (marked == pass && Some(pair) <= current), marked == pass)
            }
            (Beat::PassEnd { pass }, Some(marked)) => (marked <= pass, marked == pass),
            _ => (true, false),
        };
        let active = current == Some(pair);
        if is_shown {
            let word = self.triangle.word(&self.shared.dfa, pair.0, pair.1);
            return Cell { active, new, ..cross(self.shared.source.terms(), &word) };
        }
        let groups = self.shared.partitions.last().filter(|_| beat == Beat::Groups);
        Cell { active, block: groups.and_then(|groups| groups.block_of(pair.0)), ..Cell::default() }
    }

    pub(super) fn pair_table(self: Rc<Self>, beat: Beat) -> Table {
        let (pass, filled) = match beat {
            Beat::Finals => (1, 0),
            Beat::Pair { pass, row } => (pass, row + 1),
            Beat::PassEnd { pass } => (pass, usize::MAX),
            _ => (self.triangle.passes.max(1), usize::MAX),
        };
        let focus = self.pair(beat).map(|_| filled - 1);
        let mut columns = self.shared.columns("δ", &[]);
        columns[0] = prose!("Pass {}", pass).into();
        Table {
            title: "The blank pairs, and the pairs that they move to",
            columns,
            widths: self.widths(),
            len: self.open.get(pass - 1).map_or(0, Vec::len),
            focus,
            row: Rc::new(move |index| {
                let (pair, active) = (self.open[pass - 1][index], focus == Some(index));
                let mut cells = vec![Cell { active, ..self.written(pair).into() }];
                cells.extend(self.symbols().map(|a| {
                    let target = self.written(self.target(pair, a));
                    match self.is_ticked(pair, a, pass) {
                        _ if index >= filled => Cell::default(),
                        true => Cell { reached: active, ..prose!("{} ✓", target).into() },
                        false => target.into(),
                    }
                }));
                Row { cells, ..Row::default() }
            }),
        }
    }
}
