//! What the given DFA, the board of blocks and the result show at each step.

use std::rc::Rc;

use deltahat_diagram::Point;
use deltahat_engine::{Move, StateId};

use super::{Beat, MinimizeChapter};
use crate::{Board, BoardBox, BoardPart, Chapter, Frame, ItemLook, Prose, Question, Stage};

impl Chapter for MinimizeChapter {
    fn title(&self) -> &'static str {
        "Minimization"
    }

    fn step_count(&self) -> usize {
        self.beats.len()
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let beat = &self.beats[step];
        let (caption, working) = self.words(beat);
        Frame {
            caption,
            working,
            earlier: self.earlier_partitions(beat),
            source: Some(self.source_stage(beat)),
            result: Some(self.result_stage(step)),
            heading: self.heading(step),
            prints_table: matches!(beat, Beat::Partition { round: 0 } | Beat::Done),
            table: Some(self.table(step)),
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        self.ask(step)
    }

    fn members(&self, state: StateId) -> Vec<StateId> {
        self.merged[state.index()].clone()
    }
}

impl MinimizeChapter {
    fn heading(&self, step: usize) -> Option<Prose> {
        match (&self.beats[step.checked_sub(1)?], &self.beats[step]) {
            (_, Beat::Partition { round: 0 }) => Some(prose!("Final and other states")),
            (_, Beat::Merge) => Some(prose!("The minimal DFA")),
            (Beat::Partition { round }, _) => Some(prose!("Round {}", round + 1)),
            _ => None,
        }
    }

    pub(super) fn source_stage(&self, beat: &Beat) -> Stage {
        let mut stage = Stage::showing("DFA", &self.source);
        if *beat != Beat::Idea {
            stage.mark(self.unreachable.iter().copied(), |look| look.faded = true);
        }
        match beat {
            Beat::Idea | Beat::Unreachable => {
                stage.mark(self.dead, |look| look.hidden = true);
                stage.set_moves(self.added_moves(), ItemLook::Hidden);
            }
            Beat::DeadState => {
                stage.reach(self.dead);
                stage.light(self.added_moves());
            }
            _ => {}
        }
        for (block, states) in self.partition_at(beat).iter().flat_map(|partition| &partition.blocks) {
            stage.mark(states.iter().copied(), |look| look.block = Some(*block));
        }
        let (states, symbols) = self.compared(beat);
        for &from in &states {
            stage.light(symbols.iter().map(|&a| Move { from, read: Some(a), to: self.dfa.next(from, a) }));
        }
        stage.activate(states);
        stage
    }

    fn result_stage(&self, step: usize) -> Stage {
        let beat = &self.beats[step];
        let is_merged = matches!(beat, Beat::Merge | Beat::Row(_) | Beat::Done);
        let mut stage = Stage::empty(if is_merged { "Minimal DFA" } else { "Blocks" }, &self.result);
        stage.room = *self.room.get_or_init(|| self.room_for_board());
        if !matches!(beat, Beat::Row(_) | Beat::Done) {
            stage.board = Some(self.board(step));
        }
        if let Some(partition) = self.partition_at(beat).filter(|_| is_merged) {
            for (state, members) in StateId::all(self.merged.len()).zip(&self.merged) {
                stage.mark([state], |look| {
                    (look.hidden, look.block) = (false, partition.block_of(members[0]))
                });
            }
        }
        let moves = || self.quotient.dfa.moves();
        match *beat {
            Beat::Row(state) => {
                stage.set_moves(moves().filter(|m| m.from < state), ItemLook::Plain);
                stage.light(moves().filter(|m| m.from == state));
                stage.activate([state]);
            }
            Beat::Done => stage.set_moves(moves(), ItemLook::Plain),
            _ => {}
        }
        stage
    }

    /// Enough for the last partition and the last split, which have the most boxes.
    fn room_for_board(&self) -> Point {
        let last = |wanted: fn(&Beat) -> bool| self.beats.iter().rposition(wanted);
        let steps =
            [Some(0), last(|beat| *beat == Beat::Merge), last(|beat| matches!(beat, Beat::Split { .. }))];
        let sizes = steps.into_iter().flatten().map(|step| self.board(step).natural_size());
        sizes.fold(Point::default(), |a, b| Point::new(a.x.max(b.x), a.y.max(b.y)))
    }

    fn board(&self, step: usize) -> Board {
        let beat = &self.beats[step];
        let whole =
            |block, states| BoardBox { block, parts: vec![BoardPart { states, ..BoardPart::default() }] };
        let mut board = Board { members: self.source.clone(), boxes: Vec::new(), merged_into: None };
        let Some(partition) = self.partition_at(beat) else {
            board.boxes.push(whole(None, self.in_play(beat)));
            return board;
        };
        board
            .boxes
            .extend(partition.blocks.iter().map(|(block, states)| whole(Some(*block), states.clone())));
        if *beat == Beat::Merge {
            let became = partition
                .blocks
                .iter()
                .filter_map(|(_, states)| self.quotient.merged_into[states[0].index()]);
            board.merged_into = Some(became.collect());
        }

        let is_in_round = |beat: &&Beat| matches!(beat, Beat::Split { .. } | Beat::Kept { .. });
        let so_far = self.beats[..=step].iter().rev().take_while(is_in_round).count();
        for earlier in &self.beats[step + 1 - so_far..=step] {
            let (first, pieces) = match earlier {
                Beat::Split { symbol, parts, .. } => {
                    let pieces = parts.iter().map(|part| BoardPart {
                        states: part.states.clone(),
                        active: earlier == beat,
                        note: Some((self.source.terms().symbol(*symbol), partition.blocks[part.target].0)),
                    });
                    (parts[0].states[0], pieces.collect())
                }
                Beat::Kept { states, .. } => (
                    states[0],
                    vec![BoardPart { states: states.clone(), active: earlier == beat, note: None }],
                ),
                _ => continue,
            };
            let Some(block) = partition.place[first.index()] else { continue };
            let parts = &mut board.boxes[block].parts;
            if let Some(index) = parts.iter().position(|part| part.states[0] == first) {
                parts.splice(index..=index, pieces);
            }
        }
        board
    }
}
