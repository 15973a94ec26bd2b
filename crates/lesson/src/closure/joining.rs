//! Union, concatenation, star and plus: copies joined by ε moves.

use std::rc::Rc;

use deltahat_engine::{Move, StateId};
use deltahat_formats::Document;

use super::building::{Building, Step, ask_states, ends};
use super::{blank, copied_names, filled, languages, machine, operands, shared_alphabet};
use crate::{Lesson, Operands, Operation, Picture, Prose, Refusal, Request, automaton};

pub(crate) static CONCAT: Operation = Operation {
    name: "concat",
    label: "Concatenation",
    summary: "A word of this, then one of another",
    operands: Operands::TwoRegular,
    apply: Some(|request| Join::Concat.apply(request)),
    teach: teach_concat,
    ..Operation::PLAIN
};

pub(crate) static STAR: Operation = Operation {
    name: "star",
    label: "Star",
    summary: "Any number of its words in a row",
    apply: Some(|request| Join::Star.apply(request)),
    teach: |request| teach_repetition(request, Join::Star),
    ..Operation::PLAIN
};

pub(crate) static PLUS: Operation = Operation {
    name: "plus",
    label: "Plus",
    summary: "One or more of its words in a row",
    apply: Some(|request| Join::Plus.apply(request)),
    teach: |request| teach_repetition(request, Join::Plus),
    ..Operation::PLAIN
};

const NEW_START: StateId = StateId::new(0);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Join {
    Union,
    Concat,
    Star,
    Plus,
}

impl Join {
    fn title(self) -> &'static str {
        match self {
            Self::Union => "Union",
            Self::Concat => "Concatenation",
            Self::Star => "Star",
            Self::Plus => "Plus",
        }
    }

    fn has_new_start(self) -> bool {
        matches!(self, Self::Union | Self::Star)
    }

    /// The given machines, and whether an alphabet had to grow.
    fn operands(self, request: &Request) -> Result<(Vec<Rc<Document>>, bool), Refusal> {
        match self {
            Self::Union | Self::Concat => {
                operands(request).map(|(both, is_widened)| (both.to_vec(), is_widened))
            }
            Self::Star | Self::Plus => Ok((vec![request.document.clone()], false)),
        }
    }

    fn build(self, request: &Request, given: &[Rc<Document>]) -> Result<Document, Refusal> {
        let given: Vec<&Document> = given.iter().map(|document| &**document).collect();
        let (first, last) = (automaton(given[0])?, automaton(given[given.len() - 1])?);
        let names = copied_names(&given, self.has_new_start());
        // Each final state gets a move to each start state.
        let finals = given[0].states.iter().filter(|state| state.is_final).count();
        request.limit.check(
            names.len(),
            if self == Self::Union { 0 } else { finals.saturating_mul(last.starts().len()) },
        )?;
        let nfa = match self {
            Self::Union => first.union(&last),
            Self::Concat => first.concat(&last),
            Self::Star => first.star(),
            Self::Plus => first.plus(),
        };
        Ok(filled(blank(self.title(), &given), &nfa, names))
    }

    fn apply(self, request: &Request) -> Result<Document, Refusal> {
        self.build(request, &self.operands(request)?.0)
    }

    /// The chapter up to the copies, after a first step that says `idea`.
    fn begin(self, request: &Request, idea: Prose) -> Result<Building, Refusal> {
        let (given, is_widened) = self.operands(request)?;
        let result = Rc::new(self.build(request, &given)?);
        let given: Vec<_> =
            given.into_iter().map(|document| Picture::new(document, request.notation)).collect();
        let result = if self == Self::Plus {
            Picture::like(result, &given[0])
        } else {
            Picture::new(result, request.notation)
        };
        let mut chapter =
            Building::new(self.title(), given.clone(), result.clone(), usize::from(self.has_new_start()));
        chapter.say(idea.then(shared_alphabet(result.terms(), is_widened))).working = languages(&given);
        for (side, picture) in given.iter().enumerate() {
            let is_renamed = |q| {
                picture.document().state(q).name != result.document().state(chapter.copy_of(side, q)).name
            };
            let caption = match (given.len(), picture.document().state_ids().any(is_renamed)) {
                (1, _) => prose!("Begin with a copy of the machine."),
                (_, false) => prose!("Copy {}, with all its arrows.", machine(side)),
                (_, true) => prose!(
                    "Copy {}. A name that is in use gets a prime, since the states are not the same.",
                    machine(side)
                ),
            };
            chapter.copy(side, true);
            chapter.say(caption);
        }
        Ok(chapter)
    }
}

/// The copies of a given machine's start states, and of its final states.
fn copied_ends(chapter: &Building, side: usize) -> [Vec<StateId>; 2] {
    ends(&chapter.given[side]).map(|states| states.into_iter().map(|q| chapter.copy_of(side, q)).collect())
}

/// A step that adds an ε move from each of `sources` to each of `targets`.
pub(super) fn link<'a>(
    chapter: &'a mut Building,
    caption: Prose,
    sources: &[StateId],
    targets: &[StateId],
) -> &'a mut Step {
    let result = chapter.result.clone();
    let (terms, step) = (result.terms(), chapter.say(caption));
    let from_each = |&from: &StateId| {
        targets.iter().filter(move |&&to| to != from).map(move |&to| Move { from, read: None, to })
    };
    step.result.moves = sources.iter().flat_map(from_each).collect();
    (step.result.active, step.result.reached) = (sources.to_vec(), targets.to_vec());
    let moves = &terms.document.moves;
    let cells = step.result.moves.chunk_by(|a, b| a.from == b.from).map(|added| {
        let from = added[0].from;
        let all = moves[moves.partition_point(|m| m.from < from)..]
            .iter()
            .take_while(|m| m.from == from && m.read.is_none());
        math!(
            "δ′({}, {}) = {}",
            terms.state(from),
            terms.epsilon(),
            terms.set(&all.map(|m| m.to).collect::<Vec<_>>())
        )
    });
    let line = Prose::join(cells, ",\u{2003}");
    step.working.extend((!line.is_empty()).then_some(line));
    step
}

pub(crate) fn apply_union(request: &Request) -> Result<Document, Refusal> {
    Join::Union.apply(request)
}

pub(crate) fn teach_union(request: &Request) -> Result<Lesson, Refusal> {
    let idea = prose!("An NFA can guess which of the two machines will accept the word, and run that one.");
    let mut chapter = Join::Union.begin(request, idea)?;
    let (result, given) = (chapter.result.clone(), chapter.given.clone());
    let terms = result.terms();
    let starts = [0, 1].map(|side| copied_ends(&chapter, side)[0].clone()).concat();
    let caption = prose!(
        "A new start, {}, makes the guess: its {} moves lead to where each machine starts. The final states stay.",
        terms.state(NEW_START),
        terms.epsilon()
    );
    let step = link(&mut chapter, caption, &[NEW_START], &starts);
    (0..2).for_each(|side| step.given[side].active = ends(&given[side])[0].clone());
    let asked = [
        prose!("A new start state is added. Where do its {} moves lead?", terms.epsilon()),
        prose!("Either machine must be able to read the whole word."),
    ];
    step.question = ask_states(&result, asked, &starts, &|state, right| match right {
        true => prose!("{} is missing: one of the machines starts there.", state),
        false => prose!("Neither machine starts in {}.", state),
    });
    let summary = prose!("Done: the NFA accepts the words that at least one of the machines accepts.");
    chapter.finish(request, summary, math!("L_{} ∪ L_{}", 1, 2))
}

/// The step that leads from the first machine's final states to the start of machine `side`.
fn link_finals(chapter: &mut Building, side: usize, caption: Prose) {
    let (result, given) = (chapter.result.clone(), chapter.given.clone());
    let ([_, finals], [starts, _]) = (copied_ends(chapter, 0), copied_ends(chapter, side));
    let terms = result.terms();
    let caption = match finals[..] {
        [] => prose!(
            "No state is final, so no word ends anywhere, and there is no {} move to add.",
            terms.epsilon()
        ),
        [only] if starts == [only] => {
            prose!("The only final state is the start itself, so the next word can begin there as it is.")
        }
        _ => caption,
    };
    let step = link(chapter, caption, &finals, &starts);
    step.given[0].active = ends(&given[0])[1].clone();
    step.given[side].reached = ends(&given[side])[0].clone();
    let asked = [
        prose!("In which states can one word end, so that the next may begin at {}?", terms.list(&starts)),
        if side == 0 {
            prose!("A word of $L$ ends where the machine accepts.")
        } else {
            prose!("The first word is one of $L_{}$.", 1)
        },
    ];
    let owner = if side == 0 { prose!("the given machine") } else { machine(0) };
    step.question = ask_states(&result, asked, &finals, &|state, right| match right {
        true => prose!("{} is missing: it is final in {}.", state, owner),
        false => prose!("{} is not a final state of {}.", state, owner),
    })
    .filter(|_| !finals.is_empty());
}

fn teach_concat(request: &Request) -> Result<Lesson, Refusal> {
    let idea = prose!(
        "An NFA can run {}, guess where the first word ends, and run {} on the rest.",
        machine(0),
        machine(1)
    );
    let mut chapter = Join::Concat.begin(request, idea)?;
    let result = chapter.result.clone();
    let caption = prose!(
        "The first word may end in any final state of {}, so each gets an {} move to where {} starts.",
        machine(0),
        result.terms().epsilon(),
        machine(1)
    );
    link_finals(&mut chapter, 1, caption);

    chapter.decide_finals();
    let ([_, finals], [_, given_finals]) = (ends(&result), ends(&chapter.given[1]));
    let step = chapter
        .say(prose!("Only the final states of {} stay final: the second word must be read too.", machine(1)));
    step.working = vec![math!("F′ = {}", result.terms().set(&finals))];
    let asked = [
        prose!("Which states are final?"),
        prose!("A word is accepted once both of its parts have been read."),
    ];
    step.question = ask_states(&result, asked, &finals, &|state, right| match right {
        true => prose!("{} is missing: it is final in {}.", state, machine(1)),
        false => {
            prose!("{} is not a final state of {}, so the second word does not end there.", state, machine(1))
        }
    });
    (step.given[1].active, step.result.active) = (given_finals, finals);
    let summary = prose!("Done: the NFA accepts a word of $L_{}$ followed by a word of $L_{}$.", 1, 2);
    chapter.finish(request, summary, math!("L_{}L_{}", 1, 2))
}

fn teach_repetition(request: &Request, join: Join) -> Result<Lesson, Refusal> {
    let idea = prose!("An NFA can guess where one word of $L$ ends, and start over for the next.");
    let mut chapter = join.begin(request, idea)?;
    let result = chapter.result.clone();
    let terms = result.terms();
    link_finals(
        &mut chapter,
        0,
        prose!(
            "A word may end in any final state, so each gets an {} move back to the start.",
            terms.epsilon()
        ),
    );
    if join == Join::Plus {
        return chapter.finish(
            request,
            prose!("Done: the NFA accepts one or more words of $L$ in a row."),
            math!("L⁺"),
        );
    }
    let [starts, _] = copied_ends(&chapter, 0);
    let caption = prose!(
        "$L*$ also holds {}, so add a start {} that is final. Making the old start final instead would also accept any word that merely leads back to it.",
        terms.epsilon(),
        terms.state(NEW_START)
    );
    link(&mut chapter, caption, &[NEW_START], &starts);
    chapter.finish(
        request,
        prose!("Done: the NFA accepts any number of words of $L$ in a row, even none."),
        math!("L*"),
    )
}
