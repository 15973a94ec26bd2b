//! Minimization by table filling. What comes before and after the table is as in the method of rounds.

mod tables;
mod words;

use std::rc::Rc;

use deltahat_engine::{Move, StateId, SymbolId, Triangle};

pub(crate) use tables::{cross, triangle_table};

use super::{Beat as RoundBeat, KEEP_UNREACHABLE, MinimizeChapter};
use crate::{Chapter, Frame, Lesson, Operation, Question, Refusal, Request, Stage};

pub(crate) static TABLE_FILLING: Operation = Operation {
    name: "table-filling",
    label: "Minimize by table filling",
    summary: "The smallest complete DFA, by marking the pairs of states that differ",
    settings: &[KEEP_UNREACHABLE],
    apply: Some(super::apply),
    teach,
    ..Operation::PLAIN
};

/// With more states, the first pass alone has more pairs than a lesson has steps.
const MOST_STATES: usize = 201;

type Pair = (StateId, StateId);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Beat {
    /// A step of the other chapter that readies the DFA.
    Before(usize),
    Finals,
    /// The pair in this row of a pass's table.
    Pair {
        pass: usize,
        row: usize,
    },
    PassEnd {
        pass: usize,
    },
    Groups,
    /// A step of the other chapter that builds the result.
    After(usize),
}

struct FillingChapter {
    shared: Rc<MinimizeChapter>,
    triangle: Triangle,
    /// For pass k, at k − 1, the pairs that are blank when it begins.
    open: Vec<Vec<Pair>>,
    beats: Vec<Beat>,
}

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let (mut lesson, shared) = super::prepare(request)?;
    if shared.merged.iter().map(Vec::len).sum::<usize>() > MOST_STATES {
        return Err(Refusal::TooLong);
    }
    let triangle = Triangle::fill(&shared.dfa, super::unreachable(request));
    let place = |wanted: RoundBeat| shared.beats.iter().position(|beat| *beat == wanted).unwrap_or_default();
    let mut beats: Vec<_> = (0..place(RoundBeat::Partition { round: 0 })).map(Beat::Before).collect();
    beats.push(Beat::Finals);
    let mut open = Vec::new();
    for pass in 1..=triangle.passes {
        let is_open = |&(p, q): &Pair| triangle.mark(p, q).is_none_or(|mark| mark.pass >= pass);
        let pairs: Vec<_> = triangle.pairs().filter(is_open).collect();
        beats.extend((0..pairs.len()).map(|row| Beat::Pair { pass, row }));
        beats.push(Beat::PassEnd { pass });
        open.push(pairs);
        if beats.len() > Lesson::MAX_STEPS {
            return Err(Refusal::TooLong);
        }
    }
    beats.push(Beat::Groups);
    beats.extend((place(RoundBeat::Merge)..shared.beats.len()).map(Beat::After));
    lesson.push(FillingChapter { shared: Rc::new(shared), triangle, open, beats });
    Ok(lesson)
}

impl FillingChapter {
    fn pair(&self, beat: Beat) -> Option<Pair> {
        if let Beat::Pair { pass, row } = beat { Some(self.open[pass - 1][row]) } else { None }
    }

    fn symbols(&self) -> impl Iterator<Item = SymbolId> + use<> {
        SymbolId::all(self.shared.dfa.symbol_count())
    }

    fn target(&self, (p, q): Pair, symbol: SymbolId) -> Pair {
        (self.shared.dfa.next(p, symbol), self.shared.dfa.next(q, symbol))
    }

    /// The pass that marks `pair`, if any does.
    fn pass_of(&self, (p, q): Pair) -> Option<usize> {
        self.triangle.mark(p, q).map(|mark| mark.pass)
    }

    /// Whether `symbol` takes `pair` to one that was marked before `pass`.
    fn is_ticked(&self, pair: Pair, symbol: SymbolId, pass: usize) -> bool {
        self.pass_of(self.target(pair, symbol)).is_some_and(|marked| marked < pass)
    }

    /// The symbol that marks the step's pair, or all of them if it stays blank.
    fn telling_symbols(&self, beat: Beat) -> Vec<SymbolId> {
        let (Beat::Pair { pass, .. }, Some(pair)) = (beat, self.pair(beat)) else { return Vec::new() };
        match self.symbols().find(|&a| self.is_ticked(pair, a, pass)) {
            Some(symbol) => vec![symbol],
            None => self.symbols().collect(),
        }
    }

    /// The groups of equivalent states, in the order of their numbers on the diagram.
    fn groups(&self) -> Vec<Vec<StateId>> {
        let mut groups = self.triangle.quotient.blocks();
        groups.sort_by_key(|group| self.shared.partitions.last().map(|last| last.place[group[0].index()]));
        groups
    }

    fn source_stage(&self, beat: Beat) -> Stage {
        let (shared, dfa) = (&self.shared, &self.shared.dfa);
        if beat == Beat::Groups {
            return shared.source_stage(&RoundBeat::Merge);
        }
        let mut stage = Stage::showing("DFA", &shared.source);
        stage.mark(shared.unreachable.iter().copied(), |look| look.faded = true);
        stage.activate(
            self.triangle.states.iter().copied().filter(|&q| beat == Beat::Finals && dfa.is_final(q)),
        );
        for from in self.pair(beat).into_iter().flat_map(<[_; 2]>::from) {
            stage.activate([from]);
            for symbol in self.telling_symbols(beat) {
                stage.light([Move { from, read: Some(symbol), to: dfa.next(from, symbol) }]);
                stage.reach([dfa.next(from, symbol)]);
            }
        }
        stage
    }

    /// A frame of the other chapter, without its board of blocks and its partitions.
    fn borrowed(&self, step: usize) -> Frame {
        let mut frame = self.shared.clone().frame(step);
        frame.earlier.clear();
        if let Some(result) = &mut frame.result {
            (result.board, result.room) = Default::default();
        }
        frame
    }
}

impl Chapter for FillingChapter {
    fn title(&self) -> &'static str {
        "Table filling"
    }

    fn step_count(&self) -> usize {
        self.beats.len()
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let beat = self.beats[step];
        let mut frame = match beat {
            Beat::Before(step) => Frame { result: None, ..self.borrowed(step) },
            Beat::After(step) => Frame { earlier: vec![self.groups_line()], ..self.borrowed(step) },
            _ => Frame {
                source: Some(self.source_stage(beat)),
                table: (self.triangle.passes > 0).then(|| self.clone().pair_table(beat)),
                prints_table: matches!(beat, Beat::PassEnd { .. }),
                ..Frame::default()
            },
        };
        self.narrate(beat, &mut frame);
        frame.table.iter_mut().for_each(|table| table.widths = self.widths());
        frame.prints_triangle = matches!(beat, Beat::Finals | Beat::PassEnd { .. });
        frame.triangle = self.triangle_at(beat);
        frame
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        match self.beats[step] {
            Beat::Before(step) | Beat::After(step) => self.shared.clone().ask(step),
            beat => self.ask(beat),
        }
    }

    fn members(&self, state: StateId) -> Vec<StateId> {
        self.shared.members(state)
    }
}
