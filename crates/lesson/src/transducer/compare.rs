//! Whether two Moore or Mealy machines print the same, by a table of pairs of states.

use std::rc::Rc;

use deltahat_engine::{Alphabet, Limit, Move, PairSearch, StateId, SymbolId};
use deltahat_formats::{Document, Kind, Notation};

use super::{find_move, printed, transducer};
use crate::equivalence::over_common_alphabet;
use crate::table::transition_widths;
use crate::{
    Cell, Chapter, Choice, Frame, Lesson, Operands, Operation, Picture, Printer, Prose, Question, Refusal,
    Request, Row, Stage, Table, Tape, Task, Trace, Word, count,
};

pub(super) static COMPARE: Operation = Operation {
    name: "compare",
    label: "Compare outputs",
    summary: "Whether two machines print the same on every word",
    operands: Operands::Two(|document| document.kind.is_transducer()),
    teach,
    ..Operation::PLAIN
};

/// A shortest word on which two transducers print differently.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OutputDifference {
    /// The word; empty for ε.
    pub word: String,
    /// What each prints on it; `None` if it lacks a move.
    pub outputs: [Option<String>; 2],
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Beat {
    Start,
    /// A row of the table, and a symbol.
    Cell(usize, SymbolId),
    /// The word that tells them apart, after so many of its symbols.
    Replay(usize),
    Equivalent,
}

struct Compare {
    pictures: [Rc<Picture>; 2],
    search: PairSearch,
    beats: Vec<Beat>,
    /// The word that tells them apart, and its run on each.
    witness: Option<(OutputDifference, [Trace; 2])>,
}

fn search(
    given: [&Document; 2],
    limit: Limit,
) -> Result<([Document; 2], PairSearch, Option<OutputDifference>), Refusal> {
    if let Some(other) = given.iter().find(|document| !document.kind.is_transducer()) {
        let message =
            format!("A {} prints no outputs to compare with a Moore or Mealy machine’s.", other.kind.noun());
        return Err(Refusal::Invalid(message));
    }
    let (machines, mut outputs) = (over_common_alphabet(given[0], given[1]), Alphabet::default());
    let first = transducer(&machines[0], &mut outputs, limit)?;
    let search = first.compare(&transducer(&machines[1], &mut outputs, limit)?, limit)?;
    let Some(word) = search.word().map(|word| machines[0].alphabet.spell(&word)) else {
        return Ok((machines, search, None));
    };
    let print = |machine: &Document| {
        let printout = Printer::new(machine, Notation::default()).ok()?.print(&Word::read(machine, &word));
        printout.stopped.is_none().then_some(printout.text)
    };
    let outputs = machines.each_ref().map(print);
    Ok((machines, search, Some(OutputDifference { word, outputs })))
}

/// `None` if two transducers print the same on every word over the union of their alphabets.
/// What a Moore machine prints before it reads counts only against another Moore machine.
pub fn output_difference(
    first: &Document,
    second: &Document,
    limit: Limit,
) -> Result<Option<OutputDifference>, Refusal> {
    Ok(search([first, second], limit)?.2)
}

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let second = request.second.as_ref().unwrap_or(&request.document);
    let (machines, search, difference) = search([&request.document, second], request.limit)?;
    let machines = machines.map(Rc::new);
    let symbols = machines[0].alphabet.ids();
    let cells = (0..search.pairs.len()).flat_map(|row| symbols.clone().map(move |symbol| (row, symbol)));
    let cells =
        cells.take_while(|&(row, symbol)| search.difference.is_none_or(|last| (row, Some(symbol)) <= last));
    let mut beats = vec![Beat::Start];
    beats.extend(cells.take(Lesson::MAX_STEPS).map(|(row, symbol)| Beat::Cell(row, symbol)));
    let mut witness = None;
    if let Some(difference) = difference {
        let [first, second] =
            machines.clone().map(|machine| Trace::new(&request.about(machine), &difference.word));
        let length = search.word().map_or(0, |word| word.len());
        beats.extend((length.min(1)..=length).map(Beat::Replay));
        witness = Some((difference, [first?, second?]));
    } else {
        beats.push(Beat::Equivalent);
    }
    let mut lesson = Lesson::default();
    lesson.push(Compare {
        pictures: machines.map(|m| Picture::new(m, request.notation)),
        search,
        beats,
        witness,
    });
    Ok(lesson)
}

impl Compare {
    fn pair(&self, [p, q]: [StateId; 2]) -> Prose {
        math!("({}, {})", self.pictures[0].terms().state(p), self.pictures[1].terms().state(q))
    }

    fn moves(&self, row: usize, symbol: SymbolId) -> [Option<Move>; 2] {
        [0, 1].map(|side| find_move(self.pictures[side].document(), self.search.pairs[row].0[side], symbol))
    }

    /// The cell of the table that the word that tells them apart takes at its symbol number `read`, from 1.
    fn replayed(&self, read: usize) -> Option<(usize, SymbolId)> {
        let (row, symbol) = self.search.difference?;
        let back: Vec<_> =
            std::iter::successors(Some((row, symbol?)), |&(row, _)| self.search.pairs[row].1).collect();
        back.into_iter().rev().nth(read.checked_sub(1)?)
    }

    fn is_new(&self, row: usize, symbol: SymbolId) -> bool {
        self.search.pairs.binary_search_by_key(&Some((row, symbol)), |pair| pair.1).is_ok()
    }

    fn differs(&self, row: usize, symbol: SymbolId) -> bool {
        self.search.difference == Some((row, Some(symbol)))
    }

    /// `(q, r) / 1`, or with both outputs where they differ.
    fn entry(&self, row: usize, symbol: SymbolId) -> Prose {
        let moves = self.moves(row, symbol);
        let [x, y] =
            [0, 1].map(|side| moves[side].map_or(math!("–"), |m| printed(self.pictures[side].terms(), m)));
        match moves {
            _ if self.differs(row, symbol) => math!("{} ≠ {}", x, y),
            [Some(m), Some(n)] => math!("{} / {}", self.pair([m.to, n.to]), x),
            _ => math!("–"),
        }
    }

    /// What the two machines do in a cell.
    fn event(&self, row: usize, symbol: SymbolId) -> Prose {
        let (terms, moves) = (self.pictures[0].terms(), self.moves(row, symbol));
        let [first, second] = [0, 1].map(|side| match moves[side] {
            Some(m) => prose!("prints {}", printed(self.pictures[side].terms(), m)),
            None => prose!("has no move"),
        });
        let event = match moves {
            _ if self.differs(row, symbol) => {
                prose!("the first machine {}, but the second {}", first, second)
            }
            [Some(m), Some(n)] => {
                prose!("both print {} and go to {}", printed(terms, m), self.pair([m.to, n.to]))
            }
            _ => prose!("neither machine has a move"),
        };
        prose!("From {} on {}, {}.", self.pair(self.search.pairs[row].0), terms.symbol(symbol), event)
    }

    fn caption(&self, step: usize) -> Prose {
        let terms = self.pictures[0].terms();
        match self.beats[step] {
            Beat::Start => prose!(
                "Run both machines side by side from {}, and list every pair of states that they reach together. {}",
                self.pair(self.search.pairs[0].0),
                match self.pictures.each_ref().map(|picture| picture.document().kind == Kind::Moore) {
                    [true, true] if self.search.difference == Some((0, None)) =>
                        "But these print differently already.",
                    [true, false] | [false, true] =>
                        "What the Moore machine prints before it reads is left out.",
                    _ => "They must always print the same.",
                }
            ),
            Beat::Cell(row, symbol) => prose!(
                "{}{}",
                self.event(row, symbol),
                match self.moves(row, symbol) {
                    _ if self.differs(row, symbol) => " So the word that leads here tells them apart.",
                    _ if self.is_new(row, symbol) => " That pair is new, and gets a row.",
                    [Some(_), _] => " That pair has a row already.",
                    _ => "",
                }
            ),
            Beat::Replay(read) => {
                let Some((OutputDifference { word, outputs }, _)) = &self.witness else {
                    return Prose::default();
                };
                if let Some((row, symbol)) = self.replayed(read).filter(|_| step + 1 < self.beats.len()) {
                    return prose!("Run {} on both. {}", terms.typed(word), self.event(row, symbol));
                }
                let [first, second] = outputs.each_ref().map(|output| match output {
                    Some(output) => prose!("prints {}", terms.typed(output)),
                    None => prose!("stops short"),
                });
                let verdict = Prose::strong("They are not equivalent:");
                prose!(
                    "{} on {} the first {} and the second {}. No shorter word tells them apart.",
                    verdict,
                    terms.typed(word),
                    first,
                    second
                )
            }
            Beat::Equivalent => prose!(
                "No pair is new, and the outputs agree throughout the {}. {}",
                count(self.search.pairs.len(), "row"),
                Prose::strong("The machines are equivalent.")
            ),
        }
    }

    fn table(self: Rc<Self>, beat: Beat, current: Option<(usize, SymbolId)>) -> Table {
        let terms = self.pictures[0].terms();
        let symbols = terms.document.alphabet.ids();
        let width: usize =
            self.pictures.iter().map(|picture| transition_widths(picture.document())[0] - 4).sum();
        let columns: Vec<Cell> = [prose!("Pair")]
            .into_iter()
            .chain(symbols.clone().map(|a| terms.symbol(a)))
            .map(Cell::from)
            .collect();
        let is_found =
            |pair: &&(_, Option<(usize, SymbolId)>)| pair.1.is_none_or(|(row, a)| Beat::Cell(row, a) <= beat);
        Table {
            title: "Table of pairs",
            widths: (0..columns.len()).map(|column| if column == 0 { width } else { width + 5 }).collect(),
            columns,
            len: self.search.pairs.iter().take_while(is_found).count(),
            focus: current.map(|(row, _)| row),
            row: Rc::new(move |row| {
                let active = current.is_some_and(|(now, _)| now == row);
                let mut cells = vec![Cell { active, ..self.pair(self.search.pairs[row].0).into() }];
                cells.extend(symbols.clone().map(|symbol| {
                    let cell = Beat::Cell(row, symbol);
                    if cell > beat || self.beats.binary_search(&cell).is_err() {
                        return Cell::default();
                    }
                    let (reached, new) = (current == Some((row, symbol)), self.is_new(row, symbol));
                    Cell { reached, new, ..self.entry(row, symbol).into() }
                }));
                Row { start: row == 0, cells, ..Row::default() }
            }),
        }
    }
}

impl Chapter for Compare {
    fn title(&self) -> &'static str {
        "Comparison"
    }

    fn step_count(&self) -> usize {
        self.beats.len()
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let beat = self.beats[step];
        let current = match beat {
            Beat::Cell(row, symbol) => Some((row, symbol)),
            Beat::Replay(read) => self.replayed(read),
            Beat::Start | Beat::Equivalent => None,
        };
        let [source, second] = [(0, "First machine"), (1, "Second machine")].map(|(side, title)| {
            let mut stage = Stage::showing(title, &self.pictures[side]);
            let taken = current.and_then(|(row, symbol)| self.moves(row, symbol)[side]);
            stage.activate(
                (beat != Beat::Equivalent)
                    .then(|| self.search.pairs[current.map_or(0, |(row, _)| row)].0[side]),
            );
            stage.light(taken);
            stage.reach(taken.map(|m| m.to));
            Some(stage)
        });
        let tape = self.witness.as_ref().and_then(|(difference, [one, other])| {
            let Beat::Replay(read) = beat else { return None };
            let tracks = [one.tracks(["", "First"]).pop()?, other.tracks(["", "Second"]).pop()?].into();
            let cells = Word::read(self.pictures[0].document(), &difference.word).cells;
            Some(Tape { cells, read, control: Prose::default(), tracks })
        });
        Frame {
            caption: self.caption(step),
            source,
            second,
            tape,
            prints_table: step + 1 == self.beats.len(),
            table: Some(self.table(beat, current)),
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let Beat::Cell(row, symbol) = self.beats[step] else { return None };
        self.moves(row, symbol).iter().flatten().next()?;
        let (differs, is_new) = (self.differs(row, symbol), self.is_new(row, symbol));
        let choices = [
            ("They print the same, and reach a new pair", is_new),
            ("They print the same, and reach a pair that has a row", !is_new && !differs),
            ("They differ", differs),
        ];
        let choice = |(label, right)| Choice { label: prose!(label), right, correction: self.caption(step) };
        Some(Question {
            prompt: prose!(
                "What happens from {} on {}?",
                self.pair(self.search.pairs[row].0),
                self.pictures[0].terms().symbol(symbol)
            ),
            hint: prose!(
                "Follow the arrow in each machine. Compare the outputs, then look for the pair of targets in the table."
            ),
            task: Task::PickOne(choices.map(choice).into()),
        })
    }
}
