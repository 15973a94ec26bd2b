//! Minimizing a Moore or Mealy machine by rounds of partitions, the first of them by outputs.

mod words;

use std::cell::OnceCell;
use std::rc::Rc;

use deltahat_diagram::{MAX_STATES, Point};
use deltahat_engine::{Alphabet, Move, StateId, SymbolId};
use deltahat_formats::{Document, Kind, State};

use super::table::{Entry, table};
use super::{blank_like, find_move, transducer};
use crate::names::{self, LARGEST_SPELLED_SET};
use crate::{
    Block, Board, BoardBox, BoardPart, Cell, Chapter, Frame, ItemLook, Lesson, Operands, Operation, Picture,
    Question, Refusal, Request, Stage, Table, Task, kind_name,
};

pub(super) static MINIMIZE: Operation = Operation {
    name: "minimize",
    label: "Minimize",
    summary: "The smallest machine with the same outputs, by rounds of partitions",
    operands: Operands::One(|document| document.kind.is_transducer()),
    featured: |_| true,
    apply: Some(|request| {
        let machine = transducer(&request.document, &mut Alphabet::default(), request.limit)?;
        Ok(merge(request, &machine.minimize()))
    }),
    teach,
    ..Operation::PLAIN
};

/// How many earlier partitions stay in view.
const EARLIER_LINES: usize = 4;

/// A step. A round is an index into the partitions.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Beat {
    Idea,
    Partition(usize),
    /// A block of this partition is tested against it.
    Test(usize, usize),
    Merge,
    Row(StateId),
    Done,
}

type Partition = Vec<(Block, Vec<StateId>)>;

struct Minimize {
    partitions: Vec<Partition>,
    /// For each state of the result, the given states in it.
    merged: Vec<Vec<StateId>>,
    unreachable: Vec<StateId>,
    beats: Vec<Beat>,
    source: Rc<Picture>,
    result: Rc<Picture>,
    room: OnceCell<Point>,
}

/// A state for each block. One that merged with none keeps its name.
fn merge(request: &Request, blocks: &[Vec<StateId>]) -> Document {
    let (given, mut result) = (&*request.document, blank_like(&request.document, request.document.kind));
    let (taken, mut became) = (names::taken(given), vec![None; given.states.len()]);
    for (id, block) in StateId::all(blocks.len()).zip(blocks) {
        block.iter().for_each(|state| became[state.index()] = Some(id));
        let mut members: Vec<_> = block.iter().map(|&q| names::member(&given.state(q).name)).collect();
        if block.len() > LARGEST_SPELLED_SET {
            members.splice(2..block.len() - 1, ["…".into()]);
        }
        let mut state = State::new(match block[..] {
            [only] => given.state(only).name.clone(),
            _ => names::primed(names::group(members, request.notation), |name| taken.contains(name)),
        });
        (state.start, state.output) = (id.index() == 0, given.state(block[0]).output.clone());
        result.states.push(state);
    }
    (result.moves, result.effects) = (given.moves.clone(), given.effects.clone());
    result.change_moves(&|m| Some(Move { from: became[m.from.index()]?, to: became[m.to.index()]?, ..m }));
    // A symbol that only unreachable states read stays in Σ.
    let symbols = result.alphabet.len();
    result.normalize();
    if result.alphabet.len() < symbols {
        let kept = std::mem::replace(&mut result.alphabet, given.alphabet.clone());
        result.change_moves(&|m| Some(Move { read: given.alphabet.id(kept.symbol(m.read?)), ..m }));
        result.alphabet_declared = true;
    }
    result
}

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let given = &request.document;
    if given.states.len() > MAX_STATES {
        return Err(Refusal::TooLong);
    }
    let machine = transducer(given, &mut Alphabet::default(), request.limit)?;
    // States of a Mealy machine are first told apart by a word of one symbol.
    let first_round = usize::from(given.kind == Kind::Mealy);
    let (mut partitions, mut beats) = (Vec::<Partition>::new(), vec![Beat::Idea]);
    let mut colour_of = vec![None; given.states.len()];
    let mut colours = 0..;
    for (round, blocks) in machine.partitions().into_iter().enumerate() {
        let before = partitions.last().into_iter().flatten().enumerate();
        beats.extend(
            before.filter(|(_, (_, states))| states.len() > 1).map(|(block, _)| Beat::Test(round - 1, block)),
        );
        beats.push(Beat::Partition(round));
        let label = |(index, states): (usize, Vec<StateId>)| {
            let colour = *colour_of[states[0].index()].get_or_insert_with(|| colours.next().unwrap_or(0));
            (Block { number: index + 1, round: first_round + round, colour }, states)
        };
        partitions.push(blocks.into_iter().enumerate().map(label).collect());
    }
    let (merged, reachable) = (machine.minimize(), machine.reachable());
    beats.push(Beat::Merge);
    beats.extend(StateId::all(merged.len()).map(Beat::Row).chain([Beat::Done]));
    let unreachable = given.state_ids().filter(|q| !reachable.contains(q)).collect();
    let [source, result] = [given.clone(), Rc::new(merge(request, &merged))]
        .map(|machine| Picture::new(machine, request.notation));
    let mut lesson = Lesson::default();
    lesson.set_result(&result);
    lesson.push(Minimize { partitions, merged, unreachable, beats, source, result, room: OnceCell::new() });
    Ok(lesson)
}

impl Minimize {
    fn round_at(&self, beat: Beat) -> Option<usize> {
        match beat {
            Beat::Idea => None,
            Beat::Partition(round) | Beat::Test(round, _) => Some(round),
            Beat::Merge | Beat::Row(_) | Beat::Done => Some(self.partitions.len() - 1),
        }
    }

    fn block_of(&self, round: usize, state: StateId) -> Option<Block> {
        let holding = self.partitions[round].iter().find(|(_, states)| states.binary_search(&state).is_ok());
        holding.map(|(block, _)| *block)
    }

    /// What a block becomes in the next partition.
    fn parts(&self, round: usize, block: usize) -> Vec<&Vec<StateId>> {
        let members = &self.partitions[round][block].1;
        self.partitions[round + 1]
            .iter()
            .map(|(_, states)| states)
            .filter(|states| members.contains(&states[0]))
            .collect()
    }

    fn target_block(&self, round: usize, state: StateId, symbol: SymbolId) -> Option<Block> {
        self.block_of(round, find_move(self.source.document(), state, symbol)?.to)
    }

    fn board(&self, beat: Beat) -> Board {
        let part = |states: &Vec<StateId>, active| BoardPart { states: states.clone(), active, note: None };
        let mut board = Board { members: self.source.clone(), boxes: Vec::new(), merged_into: None };
        let Some(round) = self.round_at(beat) else {
            let mut states = self.merged.concat();
            states.sort_unstable();
            board.boxes.push(BoardBox { block: None, parts: vec![part(&states, false)] });
            return board;
        };
        for (index, (block, states)) in self.partitions[round].iter().enumerate() {
            let parts = match beat {
                Beat::Test(_, now) if index <= now => {
                    self.parts(round, index).iter().map(|p| part(p, index == now)).collect()
                }
                _ => vec![part(states, false)],
            };
            board.boxes.push(BoardBox { block: Some(*block), parts });
        }
        if beat == Beat::Merge {
            let became = |states| self.merged.iter().position(|block| block == states).map(StateId::new);
            board.merged_into = self.partitions[round].iter().map(|(_, states)| became(states)).collect();
        }
        board
    }

    fn result_stage(&self, beat: Beat) -> Stage {
        let is_merged = matches!(beat, Beat::Merge | Beat::Row(_) | Beat::Done);
        let mut stage = Stage::empty(if is_merged { "Minimal machine" } else { "Blocks" }, &self.result);
        stage.room = *self.room.get_or_init(|| {
            let sizes = [Beat::Idea, Beat::Merge].map(|beat| self.board(beat).natural_size());
            Point::new(sizes[0].x.max(sizes[1].x), sizes[0].y.max(sizes[1].y))
        });
        stage.board = (!matches!(beat, Beat::Row(_) | Beat::Done)).then(|| self.board(beat));
        for (state, members) in StateId::all(self.merged.len()).zip(&self.merged).filter(|_| is_merged) {
            let block = self.block_of(self.partitions.len() - 1, members[0]);
            stage.mark([state], |look| (look.hidden, look.block) = (false, block));
        }
        let moves = || self.result.document().moves.iter().copied();
        if let Beat::Row(state) = beat {
            stage.set_moves(moves().filter(|m| m.from < state), ItemLook::Plain);
            stage.light(moves().filter(|m| m.from == state));
            stage.activate([state]);
        } else if beat == Beat::Done {
            stage.set_moves(moves(), ItemLook::Plain);
        }
        stage
    }

    fn table(self: Rc<Self>, beat: Beat, active: Vec<StateId>) -> Table {
        if matches!(beat, Beat::Merge | Beat::Row(_) | Beat::Done) {
            let current = if let Beat::Row(state) = beat { Some(state) } else { None };
            let dress = Rc::new(move |entry, cell: &mut Cell| match entry {
                Entry::State(q) => cell.active = current == Some(q),
                Entry::Target(m) if beat != Beat::Done && current < Some(m.from) => *cell = Cell::default(),
                Entry::Target(m) => cell.reached = current == Some(m.from),
                _ => {}
            });
            let states = self.result.document().state_ids().collect();
            return table("Table of the minimal machine", &self.result, states, current, true, dress);
        }
        let (round, source, focus) = (self.round_at(beat), self.source.clone(), active.first().copied());
        let states = match round {
            Some(round) => self.partitions[round].iter().flat_map(|(_, states)| states.clone()).collect(),
            None => source.document().state_ids().collect(),
        };
        let dress = Rc::new(move |entry, cell: &mut Cell| {
            let block = |state| self.block_of(round?, state);
            match entry {
                Entry::State(q) => (cell.active, cell.block) = (active.contains(&q), block(q)),
                Entry::Target(m) => (cell.reached, cell.block) = (active.contains(&m.from), block(m.to)),
                Entry::Own(_) | Entry::Output(_) => cell.reached = beat == Beat::Partition(0),
            }
        });
        table("Table of the given machine", &source, states, focus, false, dress)
    }
}

impl Chapter for Minimize {
    fn title(&self) -> &'static str {
        "Minimization"
    }

    fn step_count(&self) -> usize {
        self.beats.len()
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let (beat, given) = (self.beats[step], self.source.document());
        let (active, written) = match beat {
            Beat::Idea => (Vec::new(), 0),
            Beat::Partition(round) => (Vec::new(), round),
            Beat::Test(round, block) => (self.partitions[round][block].1.clone(), round + 1),
            Beat::Row(state) => (self.merged[state.index()].clone(), self.partitions.len()),
            Beat::Merge | Beat::Done => (Vec::new(), self.partitions.len()),
        };
        let mut source = Stage::showing(kind_name(given), &self.source);
        source.mark(self.unreachable.iter().copied(), |look| look.faded = true);
        for (block, states) in self.round_at(beat).into_iter().flat_map(|round| &self.partitions[round]) {
            source.mark(states.iter().copied(), |look| look.block = Some(*block));
        }
        source.light(given.moves.iter().copied().filter(|m| active.binary_search(&m.from).is_ok()));
        source.activate(active.iter().copied());
        let (caption, working) = self.words(beat);
        Frame {
            caption,
            working,
            earlier: (written.saturating_sub(EARLIER_LINES)..written).map(|round| self.line(round)).collect(),
            source: Some(source),
            result: Some(self.result_stage(beat)),
            heading: match (self.beats[step.saturating_sub(1)], beat) {
                (_, Beat::Partition(0)) => Some(prose!("States by their outputs")),
                (_, Beat::Merge) => Some(prose!("The minimal machine")),
                (Beat::Partition(round), _) => Some(prose!("Round {}", round + 1)),
                _ => None,
            },
            prints_table: matches!(beat, Beat::Partition(0) | Beat::Done),
            table: Some(self.table(beat, active)),
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let (states, round, prompt, hint) = match self.beats[step] {
            Beat::Partition(0) => {
                let mut states = self.merged.concat();
                states.sort_unstable();
                (
                    states,
                    0,
                    prose!("Sort the states into the first partition."),
                    prose!("Only the outputs count so far."),
                )
            }
            Beat::Test(round, block) => {
                let (block, states) = self.partitions[round][block].clone();
                let hint = prose!("Two states stay together if each symbol takes both to the same block.");
                (states, round + 1, prose!("Which states of {} stay together?", block), hint)
            }
            _ => return None,
        };
        let item = |&q: &StateId| Some((self.source.terms().state(q), self.block_of(round, q)?.number));
        let items = states.iter().map(item).collect::<Option<Vec<_>>>().filter(|items| items.len() > 1)?;
        let reason = Rc::new(move |i: usize, j: usize| match round {
            0 => prose!("Compare the outputs: {}, and {}.", self.outputs(states[i]), self.outputs(states[j])),
            _ => self.reason(round - 1, [states[i], states[j]]),
        });
        Some(Question { prompt, hint, task: Task::Sort { items, reason } })
    }

    fn members(&self, state: StateId) -> Vec<StateId> {
        self.merged[state.index()].clone()
    }
}
