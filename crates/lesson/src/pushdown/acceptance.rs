//! From one machine to another for the same language: another mode of acceptance, or simpler moves.

use std::rc::Rc;

use deltahat_engine::StateId;
use deltahat_engine::pushdown::{Acceptance, Origin, Rule};
use deltahat_formats::pushdown::ACCEPTANCES;

use super::rebuild::Rebuilt;
use super::run_frames::RunChapter;
use super::{Pda, PushdownRun, is_pushdown, one_of};
use crate::operation::started;
use crate::{
    Chapter, Frame, Lesson, Operands, Operation, Picture, Prose, Question, Refusal, Request, Stage, count,
};

pub(super) static TO_EMPTY_STACK: Operation = Operation {
    name: "to-empty-stack",
    label: "To empty stack",
    summary: "A PDA for the same language that accepts by empty stack",
    operands: Operands::One(is_pushdown),
    apply: Some(|request| Ok((*convert(request, Acceptance::Empty)?.new.pda.document).clone())),
    teach: |request| teach(request, Acceptance::Empty),
    ..Operation::PLAIN
};

pub(super) static TO_FINAL_STATE: Operation = Operation {
    name: "to-final-state",
    label: "To final state",
    summary: "A PDA for the same language that accepts by final state",
    operands: Operands::One(is_pushdown),
    apply: Some(|request| Ok((*convert(request, Acceptance::Final)?.new.pda.document).clone())),
    teach: |request| teach(request, Acceptance::Final),
    ..Operation::PLAIN
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Aim {
    Accepting(Acceptance),
    PoppingOne,
    PushingTwo,
}

pub(super) struct Conversion {
    aim: Aim,
    given: Rc<Pda>,
    picture: Rc<Picture>,
    pub new: Rebuilt,
}

fn convert(request: &Request, acceptance: Acceptance) -> Result<Conversion, Refusal> {
    started(&request.document)?;
    let (aim, given) = (Aim::Accepting(acceptance), Rc::new(Pda::new(&request.document, request.notation)));
    if given.machine.acceptance != acceptance {
        return Conversion::new(aim, &given, given.picture(), request);
    }
    let new =
        Rebuilt::new(Pda::new(&request.document, request.notation), vec![Origin::Kept; given.effects.len()]);
    Ok(Conversion { aim, picture: new.picture.clone(), given, new })
}

fn teach(request: &Request, acceptance: Acceptance) -> Result<Lesson, Refusal> {
    let conversion = convert(request, acceptance)?;
    let (pda, picture) = (conversion.new.pda.clone(), conversion.new.picture.clone());
    let mut lesson = Lesson::of(conversion);
    lesson.set_result(&picture);
    lesson.takes_word = true;
    if let Some(word) = &request.word {
        lesson.push(RunChapter::new(Rc::new(PushdownRun::on(&pda, picture, word, request.limit)), false));
    }
    Ok(lesson)
}

impl Conversion {
    pub fn new(aim: Aim, given: &Rc<Pda>, picture: Rc<Picture>, request: &Request) -> Result<Self, Refusal> {
        let (machine, limit) = (&given.machine, request.limit);
        let new = match aim {
            Aim::Accepting(acceptance) => {
                let last = if acceptance == Acceptance::Empty { "e" } else { "f" };
                Rebuilt::from(given, machine.accepting_by(acceptance, limit)?, &["s", last])
            }
            Aim::PoppingOne => Rebuilt::from(given, machine.popping_one(limit)?, &[]),
            Aim::PushingTwo => Rebuilt::from(given, machine.pushing_two(limit)?, &[]),
        };
        Ok(Self { aim, given: given.clone(), picture, new })
    }

    fn bottom(&self) -> Prose {
        self.new.pda.string(self.new.pda.machine.bottom.as_slice())
    }

    fn opening(&self) -> Prose {
        let mode = |acceptance: Acceptance| ACCEPTANCES[acceptance as usize].2;
        let old = self.given.machine.acceptance;
        match self.aim {
            Aim::Accepting(_) if self.new.groups.is_empty() => {
                prose!("The machine accepts by {} already, so it stays as it is.", mode(old))
            }
            Aim::Accepting(new) if new == old => prose!(
                "Each move must find a symbol to pop, so the stack needs a bottom that stays until the end. Keep every move."
            ),
            Aim::Accepting(new) => prose!(
                "The machine accepts by {}, and the new one is to accept by {}. Keep every move; no old state is final.",
                mode(old),
                mode(new)
            ),
            Aim::PoppingOne => {
                prose!("The grammar needs each move to pop exactly one symbol. Keep the moves that do.")
            }
            Aim::PushingTwo => {
                prose!("Long pushes would give too many rules. Keep the moves that push at most two symbols.")
            }
        }
    }

    fn explain(&self, origin: Origin, first: &Rule) -> Prose {
        let (pda, old) = (&self.new.pda, self.given.machine.acceptance);
        let (bottom, to) = (self.bottom(), pda.state(first.to));
        match origin {
            Origin::Begin => {
                let why = match old {
                    Acceptance::Final => "the stack cannot empty by accident",
                    _ => "it comes to the top just when the old stack is empty",
                };
                prose!(
                    "A new start state {} sets up the old stack over a new bottom {}. No old move pops that, so {}.",
                    pda.state(first.from),
                    bottom,
                    why
                )
            }
            Origin::Leave(from) if old == Acceptance::Final => {
                prose!(
                    "{} was final, so whatever is on top, the machine may go to {} and begin to empty the stack.",
                    pda.state(from),
                    to
                )
            }
            Origin::Leave(from) => {
                let was = if old == Acceptance::Both { ", which was final" } else { "" };
                prose!(
                    "With {} on top in {}{}, the old stack is empty, as acceptance needs: pop it and go to {}.",
                    bottom,
                    pda.state(from),
                    was,
                    to
                )
            }
            Origin::Replaces(rule) => {
                let how = match self.given.machine.rules[rule].pop.len() {
                    _ if self.aim == Aim::PushingTwo => {
                        "is done through new states, the lowest symbols first"
                    }
                    0 => {
                        "pops nothing, so it gets a copy for each stack symbol, which pops that and puts it back"
                    }
                    _ => "pops several symbols, so it takes them one at a time through new states",
                };
                prose!("{} {}.", self.given.rule_at(rule), how)
            }
            _ => prose!(
                "{} pops all that is left, and reads nothing. So the stack empties just for the words that reached a final state.",
                to
            ),
        }
    }
}

impl Chapter for Conversion {
    fn title(&self) -> &'static str {
        match self.aim {
            Aim::Accepting(Acceptance::Empty) => "To empty stack",
            Aim::Accepting(_) => "To final state",
            Aim::PoppingOne => "One pop a move",
            Aim::PushingTwo => "Short pushes",
        }
    }

    fn step_count(&self) -> usize {
        if self.new.groups.is_empty() { 1 } else { self.new.groups.len() + 2 }
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let (new, mut source) = (&self.new, Stage::showing("Given PDA", &self.picture));
        let group = step.checked_sub(1).and_then(|index| new.groups.get(index));
        let mut result = new.stage("New PDA", step.min(new.groups.len()), group.is_some());
        result.reveal(self.given.document.state_ids());
        let (caption, working) = match group {
            None if step == 0 => (self.opening(), Vec::new()),
            None => {
                let sizes = [
                    count(new.pda.machine.finals.len(), "state"),
                    count(new.pda.document.effects.len(), "move"),
                ];
                (
                    prose!("The new machine accepts the same words, with {} and {}.", sizes[0], sizes[1]),
                    Vec::new(),
                )
            }
            Some((origin, rules)) => {
                let first = &new.pda.machine.rules[rules.start];
                match *origin {
                    Origin::Begin => source.activate(self.given.machine.starts.iter().copied()),
                    Origin::Leave(from) => source.activate([from]),
                    Origin::Replaces(rule) => source.light_effect(self.given.effects[rule]),
                    _ => {}
                }
                result.activate([first.from]);
                (self.explain(*origin, first), vec![new.working(rules.clone())])
            }
        };
        Frame { caption, working, source: Some(source), result: Some(result), ..Frame::default() }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let ((origin, rules), pda) = (self.new.groups.get(step.checked_sub(1)?)?, &self.new.pda);
        let (first, bottom, old) =
            (&pda.machine.rules[rules.start], self.bottom(), self.given.machine.acceptance);
        let (prompt, hint, labels) = match *origin {
            Origin::Begin => (
                prose!("The new stack starts with {}. What does the first move replace it by?", bottom),
                prose!("The old machine must find its own stack, and the top is written on the left."),
                vec![
                    (pda.string(&first.push), Prose::default()),
                    (
                        pda.string(&first.push.iter().rev().copied().collect::<Vec<_>>()),
                        prose!("That leaves {} on top, where no old move expects it.", bottom),
                    ),
                    (
                        pda.string(&first.push[..first.push.len() - 1]),
                        prose!("{} must stay, to mark where the old stack ends.", bottom),
                    ),
                    (bottom.clone(), prose!("The old machine needs its own first symbol on the stack.")),
                ],
            ),
            Origin::Leave(from) => {
                let (any, only) = (prose!("Any symbol"), prose!("Only {}", bottom));
                let labels = match old {
                    Acceptance::Final => vec![
                        (any, Prose::default()),
                        (only, prose!("A final state accepts whatever is left on the stack.")),
                    ],
                    _ => vec![
                        (only, Prose::default()),
                        (any, prose!("With anything else on top, the old stack is not empty.")),
                    ],
                };
                (
                    prose!("What may be on top when {} moves to the new last state?", pda.state(from)),
                    prose!("Ask when the old machine would accept here."),
                    labels,
                )
            }
            Origin::Replaces(rule) if self.aim == Aim::PoppingOne => {
                let given = &self.given.machine.rules[rule];
                let why = match given.pop.len() {
                    0 => prose!(
                        "It needs a copy for each symbol that can be on top, and Γ has {}.",
                        count(rules.len(), "symbol")
                    ),
                    _ => prose!("It needs a move for each symbol of {}.", self.given.string(&given.pop)),
                };
                let numbers = [rules.len(), 1, rules.len() - 1, rules.len() + 1]
                    .map(|n| (prose!("{}", n), why.clone()));
                (
                    prose!("How many moves replace {}?", self.given.rule(given)),
                    prose!("Each of them pops exactly one symbol."),
                    numbers.to_vec(),
                )
            }
            _ => return None,
        };
        Some(Question { prompt, hint, task: one_of(labels)? })
    }

    fn members(&self, state: StateId) -> Vec<StateId> {
        self.given.document.state_ids().filter(|&old| old == state).collect()
    }
}
