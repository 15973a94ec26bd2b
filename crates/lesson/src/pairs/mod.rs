//! Two DFAs run side by side: the pair table for equivalence and inclusion, and the product.

mod frames;
mod operands;
mod questions;
mod words;

use std::rc::Rc;

use deltahat_engine::{Limit, Observer, Pair, PairStep, Pairs, StateId};
use deltahat_formats::Document;
use hashbrown::HashSet;

use crate::closure::{self, joining, runners};
use crate::run::Together;
use crate::{Input, Lesson, Operands, Operation, Picture, Refusal, Request, Setting, as_automaton, names};
use operands::Both;

const ALL_PAIRS: Setting =
    Setting { name: "all-pairs", label: "Unreachable pairs too", input: Input::Flag, required: false };

const FINAL_PAIRS: Setting =
    Setting { name: "pairs", label: "Final pairs", input: Input::Pick(offered_pairs), required: false };

const UNION_BY: Setting = Setting {
    name: "by",
    label: "Method",
    input: Input::Choice(&[
        ("kind", "Whichever suits the machines"),
        ("pairs", "Pairs of states"),
        ("new-start", "A new start state"),
    ]),
    required: false,
};

const ON_TWO: Operation = Operation { operands: Operands::TwoRegular, ..Operation::PLAIN };

pub(crate) static COMPARE: Operation = Operation {
    name: "compare",
    label: "Compare",
    summary: "Does another accept the same words?",
    teach: |request| teach(request, Goal::Equivalence),
    ..ON_TWO
};

pub(crate) static INCLUSION: Operation = Operation {
    name: "inclusion",
    label: "Inclusion",
    summary: "Does another accept all its words?",
    teach: |request| teach(request, Goal::Inclusion),
    ..ON_TWO
};

pub(crate) static UNION: Operation = Operation {
    name: "union",
    label: "Union",
    summary: "Words in either language",
    settings: &[UNION_BY, ALL_PAIRS],
    apply: Some(|request| {
        if unites_by_pairs(request) { apply(request, Goal::Union) } else { joining::apply_union(request) }
    }),
    teach: |request| {
        if unites_by_pairs(request) { teach(request, Goal::Union) } else { joining::teach_union(request) }
    },
    ..ON_TWO
};

pub(crate) static INTERSECTION: Operation = Operation {
    name: "intersection",
    label: "Intersection",
    summary: "Words in both languages",
    settings: &[ALL_PAIRS],
    apply: Some(|request| apply(request, Goal::Intersection)),
    teach: |request| teach(request, Goal::Intersection),
    ..ON_TWO
};

pub(crate) static DIFFERENCE: Operation = Operation {
    name: "difference",
    label: "Difference",
    summary: "Words in this language only",
    settings: &[ALL_PAIRS],
    apply: Some(|request| apply(request, Goal::Difference)),
    teach: |request| teach(request, Goal::Difference),
    ..ON_TWO
};

pub(crate) static PRODUCT: Operation = Operation {
    name: "product",
    label: "Product",
    summary: "With final pairs picked by hand",
    settings: &[FINAL_PAIRS, ALL_PAIRS],
    apply: Some(|request| apply(request, Goal::Picked)),
    teach: |request| teach(request, Goal::Picked),
    ..ON_TWO
};

/// What the pairs are wanted for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Goal {
    Equivalence,
    Inclusion,
    Union,
    Intersection,
    Difference,
    Picked,
}

impl Goal {
    fn is_test(self) -> bool {
        matches!(self, Self::Equivalence | Self::Inclusion)
    }

    /// Whether a pair, by which of its states are final, fails the test or is final in the product.
    fn singles_out(self, [first, second]: [bool; 2]) -> bool {
        match self {
            Self::Equivalence => first != second,
            Self::Inclusion | Self::Difference => first && !second,
            Self::Union => first || second,
            Self::Intersection => first && second,
            Self::Picked => false,
        }
    }

    fn title(self) -> &'static str {
        match self {
            Self::Equivalence => "Equivalence",
            Self::Inclusion => "Inclusion",
            Self::Union => "Union",
            Self::Intersection => "Intersection",
            Self::Difference => "Difference",
            Self::Picked => "Product",
        }
    }
}

/// A step of the lesson.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Beat {
    Idea,
    /// The first or the second machine's sets get letters.
    Rename(usize),
    DeadStates,
    /// Q1 × Q2.
    List,
    Start,
    /// A cell of the table, counted row by row.
    Cell(usize),
    Finals,
    Done,
}

struct PairChapter {
    goal: Goal,
    both: Both,
    pairs: Pairs,
    cells: Vec<PairStep>,
    beats: Vec<Beat>,
    /// Whether every pair has a row from the beginning.
    lists_all: bool,
    given: [Rc<Picture>; 2],
    /// The pairs as states. A test does not draw it.
    product: Rc<Picture>,
}

/// NFAs are joined by ε moves, which spares the subset construction.
fn unites_by_pairs(request: &Request) -> bool {
    match request.option(UNION_BY.name) {
        Some("pairs") => true,
        Some("new-start") => false,
        _ => {
            request.flag(ALL_PAIRS.name)
                || request.second.iter().chain([&request.document]).all(|given| given.is_deterministic())
        }
    }
}

/// The table of pairs, and the same as a machine.
fn work(
    request: &Request,
    goal: Goal,
    both: &Both,
    limit: Limit,
    observer: &mut impl Observer<PairStep>,
) -> Result<(Pairs, Document), Refusal> {
    let picked = if goal == Goal::Picked { request.picked(FINAL_PAIRS.name)? } else { Vec::new() };
    let picked: HashSet<Pair> = picked.iter().map(|name| both.find(name)).collect::<Result<_, _>>()?;
    let is_singled_out = |pair| goal.singles_out(both.finals(pair)) || picked.contains(&pair);
    let pairs = if lists_all(request, goal) {
        Pairs::all(both.dfas(), limit, observer)?
    } else {
        Pairs::search(both.dfas(), &|pair| goal.is_test() && is_singled_out(pair), limit, observer)?
    };
    let names = pairs.pairs.iter().map(|&pair| both.name(pair));
    let mut document = closure::blank(goal.title(), &[&both.given[0], &both.given[1]]);
    match pairs.product(&is_singled_out) {
        Some(dfa) => document = names::dfa_document(&dfa, names, &document),
        None => document.states = names.map(deltahat_formats::State::new).collect(),
    }
    Ok((pairs, document))
}

fn lists_all(request: &Request, goal: Goal) -> bool {
    !goal.is_test() && request.flag(ALL_PAIRS.name)
}

fn apply(request: &Request, goal: Goal) -> Result<Document, Refusal> {
    Ok(work(request, goal, &Both::of(request, None)?, request.limit, &mut ())?.1)
}

fn teach(request: &Request, goal: Goal) -> Result<Lesson, Refusal> {
    let (mut lesson, mut cells) = (Lesson::default(), Vec::new());
    let both = Both::of(request, Some(&mut lesson))?;
    // Every cell is a step, so there is no point in building past the step limit.
    let most = request.limit.with_states(Lesson::MAX_STEPS / both.given[0].alphabet.len().max(1) + 1);
    let (pairs, product) = work(request, goal, &both, most, &mut cells).map_err(|refusal| {
        if matches!(refusal, Refusal::OverLimit(_)) { Refusal::TooLong } else { refusal }
    })?;
    request.limit.check(pairs.pairs.len(), 0)?;

    let mut beats = vec![Beat::Idea];
    beats.extend((0..2).filter(|&side| !both.renamed[side].is_empty()).map(Beat::Rename));
    beats.extend(both.sides.iter().any(|side| side.dead.is_some()).then_some(Beat::DeadStates));
    beats.extend((!goal.is_test()).then_some(Beat::List));
    beats.push(Beat::Start);
    beats.extend((0..cells.len()).map(Beat::Cell));
    beats.extend((!goal.is_test()).then_some(Beat::Finals));
    beats.push(Beat::Done);

    let given = both.sides.each_ref().map(|side| side.picture(request.notation));
    // A word is replayed on the machines as they were given, not on their DFAs.
    let originals = [0, 1].map(|side| match both.sides[side].is_converted {
        true => Picture::new(both.given[side].clone(), request.notation),
        false => given[side].clone(),
    });
    let product = Picture::new(Rc::new(product), request.notation);
    let lists_all = lists_all(request, goal);
    let chapter = PairChapter { goal, both, pairs, cells, beats, lists_all, given, product: product.clone() };
    let alphabet = &product.document().alphabet;
    let witness: Option<Rc<[String]>> = chapter.pairs.found.map(|found| {
        chapter.path_to(found).iter().map(|cell| alphabet.symbol(cell.symbol).to_owned()).collect()
    });

    let mut own = Lesson::default();
    own.push(chapter);
    if let Some(word) = witness {
        let mut replay = Together::new("The word on both", word, runners(&originals), false)?;
        replay.conclusion =
            vec![math!("L_{} {} L_{}", 1, if goal == Goal::Inclusion { "⊈" } else { "≠" }, 2)];
        own.push(replay);
    } else if !goal.is_test() {
        closure::conclude(&mut own, request, &originals, &product)?;
    }
    lesson.append(own);
    Ok(lesson)
}

/// The pairs to pick final ones from: none while there is no second machine, or there are very many.
fn offered_pairs(request: &Request) -> Vec<String> {
    let offer = || {
        let mut request = Request { limit: request.limit.with_states(Lesson::MAX_STEPS), ..request.clone() };
        request.document = as_automaton(&request, PRODUCT.name).ok()?;
        request.second = Some(as_automaton(&request.about(request.second.clone()?), PRODUCT.name).ok()?);
        Some(apply(&request, Goal::Intersection).ok()?.states.into_iter().map(|state| state.name).collect())
    };
    offer().unwrap_or_default()
}

impl PairChapter {
    fn pair(&self, state: StateId) -> Pair {
        self.pairs.pairs[state.index()]
    }

    /// The cells that first led from the start pair to `state`.
    fn path_to(&self, mut state: StateId) -> Vec<PairStep> {
        let mut path = Vec::new();
        // A pair is met before its row is worked, so one pass backwards finds them all.
        for cell in self.cells.iter().rev() {
            if cell.new && cell.to == state {
                path.push(*cell);
                state = cell.from;
            }
        }
        path.reverse();
        path
    }

    fn final_pairs(&self) -> Vec<StateId> {
        let product = self.product.document();
        product.state_ids().filter(|&q| product.state(q).is_final).collect()
    }
}
