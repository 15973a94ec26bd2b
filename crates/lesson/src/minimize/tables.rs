//! The given DFA's table, sorted into blocks, and then the table of the result.

use std::rc::Rc;

use deltahat_engine::{StateId, SymbolId};

use super::{Beat, MinimizeChapter};
use crate::table::transition_widths;
use crate::{Cell, Row, Table};

impl MinimizeChapter {
    pub(super) fn table(self: Rc<Self>, step: usize) -> Table {
        match self.beats[step] {
            Beat::Merge | Beat::Row(_) | Beat::Done => self.result_table(step),
            _ => self.block_table(step),
        }
    }

    pub(super) fn columns(&self, head: &str, lit: &[SymbolId]) -> Vec<Cell> {
        let symbols = SymbolId::all(self.dfa.symbol_count())
            .map(|a| Cell { active: lit.contains(&a), ..self.source.terms().symbol(a).into() });
        [Cell::from(math!(head))].into_iter().chain(symbols).collect()
    }

    /// Wide enough for both tables.
    pub(super) fn widths(&self) -> Vec<usize> {
        let [given, result] =
            [&self.source, &self.result].map(|picture| transition_widths(picture.document()));
        given.into_iter().zip(result).map(|(a, b)| (a + 1).max(b)).collect()
    }

    fn block_table(self: Rc<Self>, step: usize) -> Table {
        let beat = &self.beats[step];
        let rows: Vec<StateId> = match self.partition_at(beat) {
            Some(partition) => partition.blocks.iter().flat_map(|(_, states)| states.clone()).collect(),
            None if *beat == Beat::DeadState => self.in_play(beat),
            None => self.in_play(&Beat::Idea),
        };
        let (states, symbols) = self.compared(beat);
        Table {
            title: "Transition table of the given DFA",
            columns: self.columns("δ", &symbols),
            widths: self.widths(),
            len: rows.len(),
            focus: rows.iter().position(|q| states.contains(q)),
            row: Rc::new(move |index| {
                let (state, beat, terms) = (rows[index], &self.beats[step], self.source.terms());
                let block_of = |q| self.partition_at(beat).and_then(|partition| partition.block_of(q));
                let active = states.contains(&state);
                let mut cells = vec![Cell { active, block: block_of(state), ..terms.state(state).into() }];
                cells.extend(SymbolId::all(self.dfa.symbol_count()).map(|a| {
                    let to = self.dfa.next(state, a);
                    let was_missing = Some(to) == self.dead || to.index() >= terms.document.states.len();
                    if was_missing && matches!(beat, Beat::Idea | Beat::Unreachable) {
                        return math!("–").into();
                    }
                    let reached =
                        if *beat == Beat::DeadState { was_missing } else { active && symbols.contains(&a) };
                    Cell { reached, block: block_of(to), ..terms.state(to).into() }
                }));
                Row {
                    start: state == self.dfa.start(),
                    is_final: self.dfa.is_final(state),
                    faded: *beat == Beat::Unreachable && self.unreachable.contains(&state),
                    opens_group: index > 0 && block_of(rows[index - 1]) != block_of(state),
                    state: None,
                    cells,
                }
            }),
        }
    }

    fn result_table(self: Rc<Self>, step: usize) -> Table {
        let beat = &self.beats[step];
        let current = if let Beat::Row(state) = *beat { Some(state) } else { None };
        let is_done = *beat == Beat::Done;
        Table {
            title: "Transition table of the minimal DFA",
            columns: self.columns("δ′", &[]),
            widths: self.widths(),
            len: self.result.states().len(),
            focus: current.and_then(|state| self.result.node(state)),
            row: Rc::new(move |index| {
                let (state, terms, dfa) =
                    (self.result.states()[index], self.result.terms(), &self.quotient.dfa);
                let active = current == Some(state);
                let block =
                    self.partitions.last().and_then(|last| last.block_of(self.merged[state.index()][0]));
                let mut cells = vec![Cell { active, block, ..terms.state(state).into() }];
                cells.extend(dfa.row(state).iter().map(|&to| match self.result.node(to) {
                    _ if !is_done && current < Some(state) => Cell::default(),
                    Some(_) => Cell { reached: active, ..terms.state(to).into() },
                    None => Cell { reached: active, ..math!("–").into() },
                }));
                let (start, is_final) = (state == dfa.start(), dfa.is_final(state));
                Row { start, is_final, state: Some(state), cells, ..Row::default() }
            }),
        }
    }
}
