//! What the two diagrams and the table show at each step.

use std::rc::Rc;

use deltahat_engine::{FirstRows, Move, StateId, SubsetStep, SymbolId};

use super::{Beat, SubsetChapter};
use crate::{Cell, Chapter, Frame, ItemLook, Prose, Question, Row, Stage, Table};

impl Chapter for SubsetChapter {
    fn title(&self) -> &'static str {
        "Subset construction"
    }

    fn step_count(&self) -> usize {
        self.beats.len()
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let beat = self.beats[step];
        let (caption, working) = self.words(beat);
        Frame {
            caption,
            working,
            source: Some(self.source_stage(beat)),
            result: Some(self.result_stage(beat)),
            heading: self.heading(step),
            prints_table: beat == Beat::Finals,
            table: Some(self.table(beat)),
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        self.ask(self.beats[step])
    }

    fn members(&self, state: StateId) -> Vec<StateId> {
        self.subsets.set(state).to_vec()
    }
}

fn as_move(cell: &SubsetStep) -> Move {
    Move { from: cell.from, read: Some(cell.symbol), to: cell.to }
}

impl SubsetChapter {
    /// The cells that have been filled in.
    fn filled(&self, beat: Beat) -> &[SubsetStep] {
        match beat {
            Beat::Start => &[],
            Beat::Moves(index) => &self.cells[..index],
            Beat::Cell(index) | Beat::DeadRow(index) => &self.cells[..=index],
            Beat::Finals | Beat::Prune | Beat::Done => &self.cells,
        }
    }

    /// The sets that have been found.
    fn known(&self, beat: Beat) -> impl Iterator<Item = StateId> + Clone + use<> {
        StateId::all(self.subsets.first_rows + self.filled(beat).iter().filter(|cell| cell.new).count())
    }

    /// The cell being worked on.
    fn cell(&self, beat: Beat) -> Option<SubsetStep> {
        match beat {
            Beat::Moves(index) | Beat::Cell(index) | Beat::DeadRow(index) => Some(self.cells[index]),
            Beat::Start | Beat::Finals | Beat::Prune | Beat::Done => None,
        }
    }

    fn heading(&self, step: usize) -> Option<Prose> {
        let row = |step: usize| self.cell(self.beats[step]).map(|cell| cell.from);
        match self.beats[step] {
            Beat::Start => Some(prose!("The start state")),
            Beat::Finals => Some(prose!("The final states")),
            Beat::Prune => Some(prose!("Unreachable rows")),
            _ if row(step) == row(step - 1) => None,
            _ => row(step).map(|state| prose!("The row of {}", self.result.terms().state(state))),
        }
    }

    fn source_stage(&self, beat: Beat) -> Stage {
        let mut stage = Stage::showing(crate::kind_name(self.source.document()), &self.source);
        let set = |state| self.subsets.set(state).iter().copied();
        match beat {
            Beat::Start => {
                stage.activate(set(self.subsets.dfa.start()));
                stage.light(self.reach_of_start().epsilon_moves);
            }
            Beat::Moves(index) | Beat::Cell(index) => {
                let cell = self.cells[index];
                let reach = self.reach_of(cell);
                let is_closing = beat == Beat::Cell(index) && self.has_closing_step(cell);
                stage.activate(set(cell.from));
                if is_closing {
                    stage.light(reach.epsilon_moves);
                    stage.reach(set(cell.to));
                } else {
                    stage.light(reach.moves);
                    stage.reach(reach.moved);
                }
            }
            Beat::Finals => stage.activate(self.final_states()),
            Beat::DeadRow(_) | Beat::Prune | Beat::Done => {}
        }
        stage
    }

    fn result_stage(&self, beat: Beat) -> Stage {
        let mut stage = Stage::empty("DFA", &self.result);
        let undecided = beat < Beat::Finals;
        stage.mark(self.known(beat), |look| (look.hidden, look.undecided) = (false, undecided));
        stage.set_moves(self.filled(beat).iter().map(as_move), ItemLook::Plain);
        stage.activate(self.cell(beat).map(|cell| cell.from));
        match beat {
            Beat::Start => stage.activate([self.subsets.dfa.start()]),
            Beat::Cell(index) => {
                stage.light([as_move(&self.cells[index])]);
                stage.reach([self.cells[index].to]);
            }
            Beat::DeadRow(index) => {
                stage.light(self.cells[index + 1 - self.nfa.symbol_count()..=index].iter().map(as_move));
            }
            Beat::Finals => stage.activate(self.final_sets()),
            Beat::Done if self.form == FirstRows::Singletons => stage.hide(&self.unreachable),
            Beat::Prune | Beat::Done => {
                stage.mark(self.unreachable.iter().copied(), |look| look.faded = true)
            }
            Beat::Moves(_) => {}
        }
        stage
    }

    fn table(self: Rc<Self>, beat: Beat) -> Table {
        let current = self.cell(beat);
        let mut columns = vec![Cell::from(math!("δ′"))];
        columns.extend(self.is_lettered.then(|| prose!("NFA states").into()));
        columns.extend(SymbolId::all(self.nfa.symbol_count()).map(|symbol| Cell {
            active: !matches!(beat, Beat::DeadRow(_)) && current.is_some_and(|cell| cell.symbol == symbol),
            ..self.source.terms().symbol(symbol).into()
        }));
        let hides_dead = self.result.terms().notation.hide_dead;
        let rows: Vec<_> =
            self.known(beat).filter(|&q| !hides_dead || !self.subsets.set(q).is_empty()).collect();
        Table {
            title: "Transition table of the DFA",
            columns,
            widths: self.widths.clone(),
            len: rows.len(),
            focus: current.and_then(|cell| rows.binary_search(&cell.from).ok()),
            row: Rc::new(move |index| self.row(beat, rows[index])),
        }
    }

    fn row(&self, beat: Beat, state: StateId) -> Row {
        let (terms, dfa, current) = (self.result.terms(), &self.subsets.dfa, self.cell(beat));
        let is_final = beat >= Beat::Finals && dfa.is_final(state);
        let active = match beat {
            Beat::Start => state == dfa.start(),
            Beat::Finals => is_final,
            _ => current.is_some_and(|cell| cell.from == state),
        };
        let is_found =
            matches!(beat, Beat::Cell(_)) && current.is_some_and(|cell| cell.new && cell.to == state);
        let mut cells = vec![Cell { active, reached: is_found, ..terms.state(state).into() }];
        cells.extend(self.is_lettered.then(|| self.source.terms().set(self.subsets.set(state)).into()));
        cells.extend(SymbolId::all(dfa.symbol_count()).map(|symbol| {
            let filled = self.filled(beat).get(state.index() * dfa.symbol_count() + symbol.index());
            let is_current = |cell: SubsetStep| {
                cell.from == state && (cell.symbol == symbol || matches!(beat, Beat::DeadRow(_)))
            };
            Cell {
                content: filled.map(|cell| terms.state(cell.to)).unwrap_or_default(),
                new: filled.is_some_and(|cell| cell.new),
                reached: current.is_some_and(is_current),
                ..Cell::default()
            }
        }));
        let faded = beat >= Beat::Prune && self.unreachable.binary_search(&state).is_ok();
        Row { start: state == dfa.start(), is_final, faded, state: Some(state), cells, ..Row::default() }
    }
}
