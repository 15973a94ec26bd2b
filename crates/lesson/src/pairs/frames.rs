//! What the diagrams and the table of pairs show at each step.

use std::rc::Rc;

use deltahat_engine::{Move, PairStep, StateId, SymbolId};

use super::{Beat, PairChapter};
use crate::closure::TITLES;
use crate::table::transition_widths;
use crate::{Cell, Chapter, Frame, ItemLook, Prose, Question, Row, Stage, Table};

impl Chapter for PairChapter {
    fn title(&self) -> &'static str {
        self.goal.title()
    }

    fn step_count(&self) -> usize {
        self.beats.len()
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let beat = self.beats[step];
        let (caption, working) = self.words(beat);
        let is_test = self.goal.is_test();
        Frame {
            caption,
            working,
            source: Some(self.given_stage(0, beat)),
            second: Some(self.given_stage(1, beat)),
            result: (!is_test).then(|| self.result_stage(beat)),
            heading: self.heading(beat),
            prints_table: if is_test {
                self.beats.get(step + 1) == Some(&Beat::Done)
            } else {
                beat == Beat::Finals
            },
            table: Some(self.table(beat)),
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let beat = self.beats[step];
        self.ask(beat)
    }

    fn members(&self, state: StateId) -> Vec<StateId> {
        vec![self.pair(state)[0]]
    }

    fn second_members(&self, state: StateId) -> Vec<StateId> {
        vec![self.pair(state)[1]]
    }
}

fn as_move(cell: &PairStep) -> Move {
    Move { from: cell.from, read: Some(cell.symbol), to: cell.to }
}

impl PairChapter {
    /// The cells that have been filled in.
    fn filled(&self, beat: Beat) -> &[PairStep] {
        match beat {
            Beat::Cell(index) => &self.cells[..=index],
            Beat::Finals | Beat::Done => &self.cells,
            _ => &[],
        }
    }

    /// How many pairs have been met.
    fn known(&self, beat: Beat) -> usize {
        match beat {
            Beat::Idea | Beat::Rename(_) | Beat::DeadStates => 0,
            _ if self.lists_all => self.pairs.pairs.len(),
            Beat::List => 0,
            _ => 1 + self.filled(beat).iter().filter(|cell| cell.new).count(),
        }
    }

    fn cell(&self, beat: Beat) -> Option<PairStep> {
        if let Beat::Cell(index) = beat { Some(self.cells[index]) } else { None }
    }

    /// The cells that are lit: the one being worked, or at the end those that spell the word found.
    fn lit_cells(&self, beat: Beat) -> Vec<PairStep> {
        match self.pairs.found {
            Some(found) if beat == Beat::Done => self.path_to(found),
            _ => Vec::from_iter(self.cell(beat)),
        }
    }

    /// The pairs that the step is about.
    fn active(&self, beat: Beat) -> Vec<StateId> {
        match beat {
            Beat::Start => vec![self.pairs.start],
            Beat::Cell(index) => vec![self.cells[index].from],
            Beat::Finals => self.final_pairs(),
            Beat::Done => Vec::from_iter(self.pairs.found),
            _ => Vec::new(),
        }
    }

    fn heading(&self, beat: Beat) -> Option<Prose> {
        match beat {
            Beat::Start => Some(prose!("The start pair")),
            Beat::Cell(index) if self.cells[index].symbol.index() == 0 => {
                Some(prose!("The row of {}", self.name(self.cells[index].from)))
            }
            Beat::Finals => Some(prose!("The final pairs")),
            Beat::Done if self.goal.is_test() => Some(prose!("The verdict")),
            _ => None,
        }
    }

    fn given_stage(&self, side: usize, beat: Beat) -> Stage {
        let (mut stage, machine) = (Stage::showing(TITLES[side], &self.given[side]), &self.both.sides[side]);
        let half = |state: StateId| self.pair(state)[side];
        match (beat, machine.dead) {
            (Beat::Idea | Beat::Rename(_), Some(dead)) => stage.set_dead_state(dead, ItemLook::Hidden),
            (Beat::DeadStates, Some(dead)) => stage.set_dead_state(dead, ItemLook::Lit),
            _ => {}
        }
        match beat {
            Beat::Rename(renamed) if renamed == side => {
                stage.activate(self.both.renamed[side].iter().map(|(state, _)| *state));
            }
            Beat::Finals => stage.activate(machine.document.state_ids().filter(|&q| machine.dfa.is_final(q))),
            _ => stage.activate(self.active(beat).into_iter().map(half)),
        }
        stage.reach(self.cell(beat).map(|cell| half(cell.to)));
        let moves = self.lit_cells(beat).into_iter();
        stage.light(moves.map(|cell| Move { from: half(cell.from), to: half(cell.to), ..as_move(&cell) }));
        stage
    }

    fn result_stage(&self, beat: Beat) -> Stage {
        let mut stage = Stage::empty("Product", &self.product);
        let undecided = !matches!(beat, Beat::Finals | Beat::Done);
        stage.mark(StateId::all(self.known(beat)), |look| (look.hidden, look.undecided) = (false, undecided));
        stage.set_moves(self.filled(beat).iter().map(as_move), ItemLook::Plain);
        stage.activate(self.active(beat));
        stage.light(self.cell(beat).iter().map(as_move));
        stage.reach(self.cell(beat).map(|cell| cell.to));
        stage
    }

    fn table(self: Rc<Self>, beat: Beat) -> Table {
        let (current, terms) = (self.cell(beat), self.product.terms());
        let mut columns = vec![Cell::from(if self.goal.is_test() { prose!("Pair") } else { math!("δ") })];
        columns.extend(terms.document.alphabet.ids().map(|symbol| Cell {
            active: current.is_some_and(|cell| cell.symbol == symbol),
            ..terms.symbol(symbol).into()
        }));
        let known = self.known(beat);
        // The pair that ends a test gets no row, unless it is the very first.
        let is_ended = known > 1 && self.pairs.found.is_some_and(|found| found.index() < known);
        let (active, lit) = (self.active(beat), self.lit_cells(beat));
        Table {
            title: if self.goal.is_test() { "Pair table" } else { "Transition table of the product" },
            columns,
            widths: transition_widths(terms.document),
            len: known - usize::from(is_ended),
            focus: lit.last().map(|cell| cell.from.index()),
            row: Rc::new(move |index| self.row(beat, StateId::new(index), &active, &lit)),
        }
    }

    fn row(&self, beat: Beat, state: StateId, active: &[StateId], lit: &[PairStep]) -> Row {
        let product = self.product.document();
        let is_found = self.cell(beat).is_some_and(|cell| cell.new && cell.to == state);
        let active = active.contains(&state) || lit.iter().any(|cell| cell.from == state);
        let mut cells = vec![Cell { active, reached: is_found, ..self.name(state).into() }];
        cells.extend(product.alphabet.ids().map(|symbol: SymbolId| {
            let filled = self.filled(beat).get(state.index() * product.alphabet.len() + symbol.index());
            let Some(cell) = filled else { return Cell::default() };
            let ends_test = self.pairs.found == Some(cell.to);
            Cell {
                content: if ends_test { math!("{} ✗", self.name(cell.to)) } else { self.name(cell.to) },
                new: cell.new && !ends_test,
                reached: lit.contains(cell),
                ..Cell::default()
            }
        }));
        Row {
            start: state == self.pairs.start && beat != Beat::List,
            is_final: matches!(beat, Beat::Finals | Beat::Done) && product.state(state).is_final,
            state: Some(state),
            cells,
            ..Row::default()
        }
    }
}
