//! The subset construction: its result, and its steps.

mod frames;
mod words;

use std::rc::Rc;

use deltahat_engine::{
    ClosureStep, Limit, Move, Nfa, OverLimit, StateId, StateSet, SubsetStep, Subsets, close_under_epsilon,
    subset_construction,
};
use deltahat_formats::{Anchor, Comment, Document, Kind};

use crate::names::{self, DEAD, LARGEST_SPELLED_SET};
use crate::{Lesson, Operation, Picture, Refusal, Request, automaton};

pub(crate) static SUBSET: Operation = Operation {
    name: "subset",
    label: "Convert to DFA",
    summary: "The subset construction",
    featured: |document| document.kind != Kind::Dfa,
    then: Some("minimize"),
    apply: Some(apply),
    teach,
    ..Operation::PLAIN
};

/// A step of the lesson. A number is a cell of the table, counted row by row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Beat {
    Start,
    /// The moves on the cell's symbol, when ε moves have yet to be followed.
    Moves(usize),
    Cell(usize),
    /// The whole row of ∅, up to this cell: there is nothing to work out in it.
    DeadRow(usize),
    Finals,
    Done,
}

struct SubsetChapter {
    nfa: Nfa,
    subsets: Subsets,
    cells: Vec<SubsetStep>,
    beats: Vec<Beat>,
    is_lettered: bool,
    /// Of the table's columns.
    widths: Vec<usize>,
    source: Rc<Picture>,
    result: Rc<Picture>,
}

/// What the NFA does in one cell, or before the first symbol.
struct Reach {
    /// The moves on the symbol.
    moves: Vec<Move>,
    /// Where they lead.
    moved: Vec<StateId>,
    /// The ε moves that add a state.
    epsilon_moves: Vec<Move>,
}

pub(crate) fn apply(request: &Request) -> Result<Document, Refusal> {
    let nfa = automaton(&request.document)?;
    let subsets = subset_construction(&nfa, request.limit, &mut ())?;
    Ok(name_sets(request, &nfa, &subsets))
}

pub(crate) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let nfa = automaton(&request.document)?;
    let mut cells = Vec::new();
    // Every cell is a step, so there is no point in building past the step limit.
    let most = Limit::states(Lesson::MAX_STEPS / nfa.symbol_count().max(1) + 1);
    let subsets = subset_construction(&nfa, most, &mut cells).map_err(|_: OverLimit| Refusal::TooLong)?;
    request.limit.check(subsets.dfa.state_count(), 0)?;
    let result = Picture::of_result(Rc::new(name_sets(request, &nfa, &subsets)), request.notation);

    let mut beats = vec![Beat::Start];
    for (index, cell) in cells.iter().enumerate() {
        if !subsets.set(cell.from).is_empty() {
            let has_closure = nfa.has_epsilon() && !subsets.set(cell.to).is_empty();
            beats.extend(has_closure.then_some(Beat::Moves(index)));
            beats.push(Beat::Cell(index));
        } else if cell.symbol.index() + 1 == nfa.symbol_count() && !request.notation.hide_dead {
            beats.push(Beat::DeadRow(index));
        }
    }
    beats.extend([Beat::Finals, Beat::Done]);

    let mut lesson = Lesson::default();
    lesson.set_result(&result);
    let source = Picture::new(request.document.clone(), request.notation);
    let is_lettered = needs_letters(&nfa, &subsets);
    let mut widths = crate::table::transition_widths(result.document());
    if is_lettered {
        let width = |q| source.terms().set(subsets.set(q)).to_string().chars().count();
        widths.insert(1, result.document().state_ids().map(width).max().unwrap_or(0).max(11));
    }
    lesson.push(SubsetChapter { nfa, subsets, cells, beats, is_lettered, widths, source, result });
    Ok(lesson)
}

/// Closures are long, so the course letters them; so do we with any set too long for a name.
fn needs_letters(nfa: &Nfa, subsets: &Subsets) -> bool {
    nfa.has_epsilon()
        || StateId::all(subsets.dfa.state_count())
            .any(|q| subsets.members(q).nth(LARGEST_SPELLED_SET).is_some())
}

fn name_sets(request: &Request, nfa: &Nfa, subsets: &Subsets) -> Document {
    let source = &*request.document;
    let members: Vec<_> = source.states.iter().map(|state| names::member(&state.name)).collect();
    let spell = |state: StateId, notation| {
        names::group(subsets.members(state).map(|q| &members[q.index()]), notation)
    };
    let is_lettered = needs_letters(nfa, subsets);
    let taken = names::taken(source);
    let mut letters = names::letters().filter(|letter| !taken.contains(letter.as_str()));
    let names = StateId::all(subsets.dfa.state_count()).map(|state| match subsets.members(state).next() {
        None => DEAD.to_owned(),
        _ if is_lettered => letters.next().unwrap_or_default(),
        _ => spell(state, request.notation),
    });
    let mut result = names::dfa_document(&subsets.dfa, names, source);
    if is_lettered && result.states.len() <= deltahat_diagram::MAX_STATES {
        let mut as_set = request.notation;
        as_set.braces = true;
        result.comments = (result.state_ids().filter(|&q| !subsets.set(q).is_empty()))
            .map(|q| Comment {
                text: format!(
                    " {} = {}",
                    result.state(q).name,
                    spell(q, as_set).replace(char::is_control, " ")
                ),
                anchor: Anchor::Start,
                trailing: false,
            })
            .collect();
    }
    result
}

impl SubsetChapter {
    fn reach_of_start(&self) -> Reach {
        self.close(Vec::new(), self.nfa.starts().to_vec())
    }

    fn reach_of(&self, cell: SubsetStep) -> Reach {
        let read = Some(cell.symbol);
        let moves: Vec<Move> = (self.subsets.set(cell.from).iter())
            .flat_map(|&from| self.nfa.targets(from, read).map(move |to| Move { from, read, to }))
            .collect();
        let mut moved: Vec<StateId> = moves.iter().map(|m| m.to).collect();
        moved.sort_unstable();
        moved.dedup();
        self.close(moves, moved)
    }

    fn close(&self, moves: Vec<Move>, moved: Vec<StateId>) -> Reach {
        let mut closure = StateSet::new(self.nfa.state_count());
        closure.extend(moved.iter().copied());
        let mut steps: Vec<ClosureStep> = Vec::new();
        close_under_epsilon(&self.nfa, &mut closure, &mut steps);
        let adding = steps.into_iter().filter(|step| step.new);
        let epsilon_moves = adding.map(|step| Move { from: step.from, read: None, to: step.to }).collect();
        Reach { moves, moved, epsilon_moves }
    }

    fn final_sets(&self) -> Vec<StateId> {
        let dfa = &self.subsets.dfa;
        StateId::all(dfa.state_count()).filter(|&q| dfa.is_final(q)).collect()
    }

    fn final_states(&self) -> Vec<StateId> {
        StateId::all(self.nfa.state_count()).filter(|&q| self.nfa.is_final(q)).collect()
    }
}
