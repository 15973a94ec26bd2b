//! Minimization by rounds of partitions: its result, and its steps.

mod filling;
mod frames;
mod questions;
mod tables;
mod words;

use std::rc::Rc;

use deltahat_diagram::{MAX_STATES, Point};
use deltahat_engine::{
    Dfa, Move, Part, Quotient, RoundStep, StateId, SymbolId, Unreachable, minimize_by_rounds_with,
    minimize_with, subset_construction,
};
use deltahat_formats::{Document, Notation, State};

pub(crate) use filling::{TABLE_FILLING, cross, triangle_table};

use crate::names::{self, DEAD, LARGEST_SPELLED_SET, dead_name};
use crate::{Block, Input, Lesson, Operation, Picture, Refusal, Request, Setting, automaton, subset};

const KEEP_UNREACHABLE: Setting = Setting {
    name: "keep-unreachable",
    label: "Keep unreachable states",
    input: Input::Flag,
    required: false,
};

pub(crate) static MINIMIZE: Operation = Operation {
    name: "minimize",
    label: "Minimize",
    summary: "The smallest complete DFA, by rounds of partitions",
    settings: &[KEEP_UNREACHABLE],
    featured: |document| !document.kind.is_written(),
    apply: Some(apply),
    teach,
    ..Operation::PLAIN
};

/// A step of the lesson. `round` is the k of the partition Πk being made.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Beat {
    Idea,
    Unreachable,
    DeadState,
    Partition { round: usize },
    Split { round: usize, symbol: SymbolId, parts: Vec<Part> },
    Kept { round: usize, states: Vec<StateId> },
    Merge,
    Row(StateId),
    Done,
}

/// Πk.
struct Partition {
    blocks: Vec<(Block, Vec<StateId>)>,
    /// For each reachable state, an index into `blocks`.
    place: Vec<Option<usize>>,
}

struct MinimizeChapter {
    dfa: Dfa,
    quotient: Quotient,
    /// For each state of the result, the given states in it.
    merged: Vec<Vec<StateId>>,
    partitions: Vec<Partition>,
    beats: Vec<Beat>,
    /// The states that are dropped.
    unreachable: Vec<StateId>,
    /// The state that was added to make the DFA complete.
    dead: Option<StateId>,
    /// The DFA of the chapter before, whose states were renamed for this one.
    renamed_from: Option<Rc<Document>>,
    source: Rc<Picture>,
    result: Rc<Picture>,
    room: std::cell::OnceCell<Point>,
}

fn unreachable(request: &Request) -> Unreachable {
    if request.flag(KEEP_UNREACHABLE.name) { Unreachable::Keep } else { Unreachable::Drop }
}

pub(crate) fn apply(request: &Request) -> Result<Document, Refusal> {
    let (source, nfa) = (&*request.document, automaton(&request.document)?);
    let (dfa, names): (Dfa, Vec<String>) = match Dfa::complete(&nfa, request.limit)? {
        Some(dfa) => (dfa, source.states.iter().map(|q| q.name.clone()).chain([dead_name(source)]).collect()),
        None => {
            let subsets = subset_construction(&nfa, request.limit, &mut ())?;
            let mut letters = names::letters();
            let name =
                |q| if subsets.members(q).next().is_none() { Some(DEAD.to_owned()) } else { letters.next() };
            let names = StateId::all(subsets.dfa.state_count()).filter_map(name).collect();
            (subsets.dfa, names)
        }
    };
    Ok(name_blocks(&minimize_with(&dfa, unreachable(request)), &names, source, request.notation))
}

pub(crate) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let (mut lesson, chapter) = prepare(request)?;
    lesson.push(chapter);
    Ok(lesson)
}

/// The lesson so far, with its result, and the chapter that comes next.
fn prepare(request: &Request) -> Result<(Lesson, MinimizeChapter), Refusal> {
    let is_deterministic = automaton(&request.document)?.is_deterministic();
    let mut lesson = if is_deterministic {
        Lesson::default()
    } else {
        subset::teach(&request.about(request.document.clone()))?
    };
    let before = lesson.result_picture().cloned();
    let mut given =
        before.as_ref().map_or_else(|| (*request.document).clone(), |dfa| names::lettered(dfa.document()));
    if given.states.len() > MAX_STATES {
        return Err(Refusal::TooLong);
    }
    let dfa = Dfa::complete(&given.to_nfa(), request.limit)?.ok_or(Refusal::NoStates)?;
    let mut events = Vec::new();
    let quotient = minimize_by_rounds_with(&dfa, unreachable(request), &mut events);
    let unreachable: Vec<_> =
        given.state_ids().filter(|q| quotient.merged_into[q.index()].is_none()).collect();
    let dead = add_dead_state(&mut given, &dfa, &quotient);

    let names: Vec<_> = given.states.iter().map(|state| state.name.clone()).collect();
    let result = name_blocks(&quotient, &names, &request.document, request.notation);
    let result = Picture::of_result(Rc::new(result), request.notation);
    let source = match &before {
        Some(model) => Picture::like(Rc::new(given), model),
        None => Picture::new(Rc::new(given), request.notation),
    };

    let mut beats = vec![Beat::Idea];
    beats.extend((!unreachable.is_empty()).then_some(Beat::Unreachable));
    beats.extend(dead.map(|_| Beat::DeadState));
    let mut partitions: Vec<Partition> = Vec::new();
    for event in events {
        let round = partitions.len();
        beats.push(match event {
            RoundStep::Partition(blocks) => {
                partitions.push(Partition::new(blocks, &partitions, dfa.state_count()));
                Beat::Partition { round }
            }
            RoundStep::Split { symbol, parts } => Beat::Split { round, symbol, parts },
            RoundStep::Kept(states) => Beat::Kept { round, states },
        });
    }
    beats.push(Beat::Merge);
    beats.extend(result.states().iter().filter(|_| dfa.symbol_count() > 0).map(|&state| Beat::Row(state)));
    beats.push(Beat::Done);

    lesson.set_result(&result);
    let chapter = MinimizeChapter {
        merged: quotient.blocks(),
        renamed_from: before.map(|picture| picture.document().clone()),
        room: Default::default(),
        dfa,
        quotient,
        partitions,
        beats,
        unreachable,
        dead,
        source,
        result,
    };
    Ok((lesson, chapter))
}

/// Gives `given` the dead state of `dfa` if a reachable state lacks a move.
fn add_dead_state(given: &mut Document, dfa: &Dfa, quotient: &Quotient) -> Option<StateId> {
    let dead = StateId::new(given.states.len());
    quotient.merged_into.get(dead.index()).copied().flatten()?;
    given.states.push(State::new(dead_name(given)));
    given
        .moves
        .extend(dfa.moves().filter(|m| m.to == dead && quotient.merged_into[m.from.index()].is_some()));
    given.normalize();
    Some(dead)
}

/// A state that merged with none keeps its name; the others are named by their members.
fn name_blocks(quotient: &Quotient, names: &[String], source: &Document, notation: Notation) -> Document {
    let blocks = quotient.blocks();
    let kept: hashbrown::HashSet<&str> = blocks
        .iter()
        .filter(|block| block.len() == 1)
        .map(|block| names[block[0].index()].as_str())
        // Only a name in brackets can be a group's too.
        .filter(|name| name.starts_with(['[', '{']))
        .collect();
    let member = |q: &StateId| names::member(&names[q.index()]);
    let named = blocks.iter().map(|block| {
        let name = match &block[..] {
            [only] => return names[only.index()].clone(),
            [first, second, .., last] if block.len() > LARGEST_SPELLED_SET => {
                names::group([member(first), member(second), "…".into(), member(last)], notation)
            }
            _ => names::group(block.iter().map(member), notation),
        };
        names::primed(name, |name| kept.contains(name))
    });
    names::dfa_document(&quotient.dfa, named, source)
}

impl Partition {
    fn new(blocks: Vec<Vec<StateId>>, earlier: &[Self], state_count: usize) -> Self {
        let before = earlier.last();
        let mut next_colour = before.map_or(0, |before| before.blocks.len());
        let mut place = vec![None; state_count];
        let labelled = blocks.into_iter().enumerate().map(|(index, states)| {
            for state in &states {
                place[state.index()] = Some(index);
            }
            let parent = before.and_then(|before| before.holding(states[0]));
            let colour = match parent {
                Some((block, members)) if members[0] == states[0] => block.colour,
                _ => {
                    next_colour += 1;
                    next_colour - 1
                }
            };
            (Block { number: index + 1, round: earlier.len(), colour }, states)
        });
        Self { blocks: labelled.collect(), place }
    }

    fn holding(&self, state: StateId) -> Option<&(Block, Vec<StateId>)> {
        self.blocks.get(self.place[state.index()]?)
    }

    fn block_of(&self, state: StateId) -> Option<Block> {
        self.holding(state).map(|(block, _)| *block)
    }
}

impl MinimizeChapter {
    /// The partition by which states are coloured and judged: during a round, the one before it.
    fn partition_at(&self, beat: &Beat) -> Option<&Partition> {
        match beat {
            Beat::Idea | Beat::Unreachable | Beat::DeadState => None,
            Beat::Partition { round } => self.partitions.get(*round),
            Beat::Split { round, .. } | Beat::Kept { round, .. } => self.partitions.get(round - 1),
            Beat::Merge | Beat::Row(_) | Beat::Done => self.partitions.last(),
        }
    }

    /// The states whose moves the step compares or copies, and the symbols that it looks at.
    fn compared(&self, beat: &Beat) -> (Vec<StateId>, Vec<SymbolId>) {
        let every_symbol = SymbolId::all(self.dfa.symbol_count()).collect();
        match beat {
            Beat::Split { symbol, parts, .. } => {
                (parts.iter().flat_map(|part| part.states.clone()).collect(), vec![*symbol])
            }
            Beat::Kept { states, .. } => (states.clone(), every_symbol),
            Beat::Row(state) => (self.merged[state.index()].clone(), every_symbol),
            _ => Default::default(),
        }
    }

    /// The moves that the given DFA lacked.
    fn added_moves(&self) -> impl Iterator<Item = Move> + '_ {
        self.source.document().moves.iter().copied().filter(|m| Some(m.to) == self.dead)
    }

    /// The given states that still count at this step.
    fn in_play(&self, beat: &Beat) -> Vec<StateId> {
        let counts = |q: &StateId| match beat {
            Beat::Idea => Some(*q) != self.dead,
            Beat::Unreachable if Some(*q) == self.dead => false,
            _ => self.quotient.merged_into[q.index()].is_some(),
        };
        self.source.document().state_ids().filter(counts).collect()
    }
}
