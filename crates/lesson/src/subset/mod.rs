//! The subset construction: its result, and its steps.

mod frames;
mod questions;
mod words;

use std::rc::Rc;

use deltahat_engine::{FirstRows, Nfa, OverLimit, StateId, SubsetStep, Subsets, subset_table};
use deltahat_formats::{Anchor, Comment, Document, Kind};

use crate::names::{self, DEAD, LARGEST_SPELLED_SET};
use crate::reach::Reach;
use crate::{Input, Lesson, Operation, Picture, Refusal, Request, Setting, automaton, tidy};

const SINGLETONS_FIRST: Setting =
    Setting { name: "singletons-first", label: "Single states first", input: Input::Flag, required: false };
const ALL_SUBSETS: Setting =
    Setting { name: "all-subsets", label: "All subsets", input: Input::Flag, required: false };

pub(crate) static SUBSET: Operation = Operation {
    name: "subset",
    label: "Convert to DFA",
    summary: "The subset construction",
    settings: &[SINGLETONS_FIRST, ALL_SUBSETS],
    featured: |document| document.kind == Kind::Nfa,
    then: Some("minimize"),
    apply: Some(apply),
    teach,
    ..Operation::PLAIN
};

/// A step of the lesson. A number is a cell of the table, counted row by row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Beat {
    Start,
    /// The moves on the cell's symbol, when ε moves have yet to be followed.
    Moves(usize),
    Cell(usize),
    /// The whole row of ∅, up to this cell: there is nothing to work out in it.
    DeadRow(usize),
    Finals,
    /// Finding the rows that cannot be reached, in the forms that may have some.
    Prune,
    Done,
}

struct SubsetChapter {
    nfa: Nfa,
    form: FirstRows,
    subsets: Subsets,
    /// The rows that cannot be reached, in order.
    unreachable: Vec<StateId>,
    cells: Vec<SubsetStep>,
    beats: Vec<Beat>,
    is_lettered: bool,
    /// Of the table's columns.
    widths: Vec<usize>,
    source: Rc<Picture>,
    /// Every row, even those that are pruned.
    result: Rc<Picture>,
}

/// The full table has the single states first anyway, so the two flags never clash.
fn form(request: &Request) -> FirstRows {
    match (request.flag(ALL_SUBSETS.name), request.flag(SINGLETONS_FIRST.name)) {
        (true, _) => FirstRows::All,
        (false, true) => FirstRows::Singletons,
        (false, false) => FirstRows::Start,
    }
}

/// The chapter that it takes to make the machine of `request` deterministic, if any, and that DFA in full.
pub(crate) fn deterministic(request: &Request) -> Result<(Lesson, Rc<Picture>), Refusal> {
    if automaton(&request.document)?.is_deterministic() {
        return Ok((Lesson::default(), Picture::new(request.document.clone(), request.notation)));
    }
    let lesson = teach(&request.about(request.document.clone()))?;
    let model = lesson.result_picture().ok_or(Refusal::NoResult(SUBSET.name))?;
    let picture = Picture::like(model.document().clone(), model);
    Ok((lesson, picture))
}

pub(crate) fn apply(request: &Request) -> Result<Document, Refusal> {
    let nfa = automaton(&request.document)?;
    let subsets = subset_table(&nfa, form(request), request.limit, &mut ())?;
    let table = name_sets(request, &nfa, &subsets);
    Ok(if form(request) == FirstRows::Singletons { pruned(&table) } else { table })
}

fn pruned(table: &Document) -> Document {
    let mut result = tidy::restricted(table, &table.to_nfa().reachable());
    // Each comment spells out the set of one lettered state, and begins with its name.
    let is_kept = |comment: &&Comment| {
        comment.text.split(' ').nth(1).and_then(|name| result.find_state(name)).is_some()
    };
    result.comments = table.comments.iter().filter(is_kept).cloned().collect();
    result
}

pub(crate) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let nfa = automaton(&request.document)?;
    let mut cells = Vec::new();
    // Every cell is a step, so there is no point in building past the step limit.
    let most = request.limit.with_states(Lesson::MAX_STEPS / nfa.symbol_count().max(1) + 1);
    let form = form(request);
    let subsets = subset_table(&nfa, form, most, &mut cells).map_err(|_: OverLimit| Refusal::TooLong)?;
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
    beats.push(Beat::Finals);
    beats.extend((form != FirstRows::Start).then_some(Beat::Prune));
    beats.push(Beat::Done);
    let reachable = result.document().to_nfa().reachable();
    let unreachable = result.document().state_ids().filter(|q| !reachable[q.index()]).collect();

    let mut lesson = Lesson::default();
    lesson.set_result(&match form {
        FirstRows::Singletons => Picture::of_result(Rc::new(pruned(result.document())), request.notation),
        _ => result.clone(),
    });
    let source = Picture::new(request.document.clone(), request.notation);
    let is_lettered = needs_letters(&nfa, &subsets);
    let mut widths = crate::table::transition_widths(result.document());
    if is_lettered {
        let width = |q| source.terms().set(subsets.set(q)).to_string().chars().count();
        widths.insert(1, result.document().state_ids().map(width).max().unwrap_or(0).max(11));
    }
    lesson.push(SubsetChapter {
        nfa,
        form,
        subsets,
        unreachable,
        cells,
        beats,
        is_lettered,
        widths,
        source,
        result,
    });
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
        Reach::closure(&self.nfa, self.nfa.starts())
    }

    fn reach_of(&self, cell: SubsetStep) -> Reach {
        Reach::on(&self.nfa, self.subsets.set(cell.from), cell.symbol)
    }

    /// Whether the cell's ε moves are followed in a step of their own.
    fn has_closing_step(&self, cell: SubsetStep) -> bool {
        self.nfa.has_epsilon() && !self.subsets.set(cell.to).is_empty()
    }

    fn final_sets(&self) -> Vec<StateId> {
        let dfa = &self.subsets.dfa;
        StateId::all(dfa.state_count()).filter(|&q| dfa.is_final(q)).collect()
    }

    fn final_states(&self) -> Vec<StateId> {
        StateId::all(self.nfa.state_count()).filter(|&q| self.nfa.is_final(q)).collect()
    }
}
