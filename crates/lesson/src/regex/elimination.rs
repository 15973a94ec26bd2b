//! State elimination: its result, and what is said at each step.

use std::rc::Rc;

use deltahat_engine::regex::{Bypass, EliminationPlan, EliminationStep, Fold, RegexId, eliminate_states};
use deltahat_engine::{Observer, StateId};
use deltahat_formats::Document;

use super::elimination_pictures::Redrawing;
use super::from_automaton::{
    MOST_TAUGHT, ORDER, Steps, conclusion, dropping, given_stage, solve, useless_states,
};
use super::writing::{Writing, chain};
use crate::{
    Chapter, Frame, Input, Lesson, Operation, Picture, Prose, Question, Refusal, Request, Setting, automaton,
};

const NEW_FINAL: Setting =
    Setting { name: "new-final", label: "Add one new final state", input: Input::Flag, required: false };
const FOLD: Setting = Setting {
    name: "fold",
    label: "Fold the last cycle",
    input: Input::Choice(&[
        ("shorter", "where it is shorter"),
        ("start", "at the start"),
        ("final", "at the final state"),
    ]),
    required: false,
};

pub(super) static STATE_ELIMINATION: Operation = Operation {
    name: "state-elimination",
    label: "To an expression: state elimination",
    summary: "Remove the states one by one",
    settings: &[ORDER, NEW_FINAL, FOLD],
    apply: Some(apply),
    teach,
    ..Operation::PLAIN
};

/// The steps are the events, and then the conclusion.
struct EliminationChapter {
    writing: Rc<Writing>,
    result: RegexId,
    useless: Vec<StateId>,
    source: Rc<Picture>,
    redrawing: Redrawing,
}

fn eliminate(
    request: &Request,
    observer: &mut dyn Observer<EliminationStep>,
) -> Result<(Writing, RegexId), Refusal> {
    let fold = match request.option(FOLD.name) {
        Some("start") => Fold::Start,
        Some("final") => Fold::Final,
        _ => Fold::Shorter,
    };
    let plan = |order: &[StateId]| EliminationPlan {
        order: order.to_vec(),
        new_final: request.flag(NEW_FINAL.name),
        fold,
    };
    solve(
        request,
        &|nfa, order, simplifier, observer| eliminate_states(nfa, &plan(order), simplifier, observer),
        observer,
    )
}

fn apply(request: &Request) -> Result<Document, Refusal> {
    let (writing, root) = eliminate(request, &mut ())?;
    writing.document(root, &request.document)
}

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let mut steps = Steps(Vec::new());
    let (writing, result) = eliminate(request, &mut steps)?;
    if request.document.states.len() > MOST_TAUGHT || steps.0.len() >= Lesson::MAX_STEPS {
        return Err(Refusal::TooLong);
    }
    let (document, writing) = (writing.document(result, &request.document)?, Rc::new(writing));
    let (source, useless) = (
        Picture::new(request.document.clone(), request.notation),
        useless_states(&automaton(&request.document)?),
    );
    let redrawing = Redrawing::new(&source, &useless, steps.0, writing.clone());
    Ok(Writing::lesson(
        request.notation,
        document,
        EliminationChapter { writing, result, useless, source, redrawing },
    ))
}

impl EliminationChapter {
    fn state(&self, state: StateId) -> Prose {
        self.redrawing.name(state)
    }

    fn list(&self, states: &[StateId]) -> Prose {
        Prose::list(states.iter().map(|&q| self.state(q)))
    }

    fn preparation(&self, start: StateId, finals: &[StateId]) -> Prose {
        let (terms, count) = (self.source.terms(), self.source.document().states.len());
        let mut caption = prose!(
            "Write an expression on each arrow, adding up parallel arrows.{}",
            dropping(terms, &self.useless)
        );
        if start.index() >= count {
            caption = prose!(
                "{} A new start {} leads to the old ones by {} moves.",
                caption,
                self.state(start),
                terms.epsilon()
            );
        }
        match finals {
            [end] if end.index() >= count => prose!(
                "{} One new final state, {}, takes over from the old ones by {} moves.",
                caption,
                self.state(*end),
                terms.epsilon()
            ),
            _ => caption,
        }
    }

    fn choice(&self, step: usize, state: StateId) -> Prose {
        let graph = self.redrawing.graph_at(step);
        let ends = |pick: fn(&(StateId, StateId)) -> (StateId, StateId)| -> Vec<_> {
            graph
                .arrows
                .keys()
                .map(pick)
                .filter(|&(own, other)| own == state && other != state)
                .map(|(_, other)| other)
                .collect()
        };
        let (sources, targets) = (ends(|&(from, to)| (to, from)), ends(|&ends| ends));
        if targets.is_empty() {
            return prose!("No arrow leads on from {}, so it can simply be removed.", self.state(state));
        }
        prose!(
            "Remove {}. It is entered from {} and left for {}, so {} through it must be kept as {}.",
            self.state(state),
            self.list(&sources),
            self.list(&targets),
            crate::count(sources.len() * targets.len(), "path"),
            crate::prose::agree(sources.len() * targets.len(), "an arrow", "arrows")
        )
    }

    /// `in loop* out`, where there is a loop.
    fn path(&self, [into, around, out]: [RegexId; 3]) -> Prose {
        let star = (around != RegexId::EMPTY).then(|| self.writing.starred(around));
        Prose::join_all(
            [Some(self.writing.factor(into)), star, Some(self.writing.factor(out))].into_iter().flatten(),
            " ",
        )
    }

    /// `old + more`, where there is an old arrow.
    fn added(&self, old: RegexId, more: Prose) -> Prose {
        if old == RegexId::EMPTY { more } else { math!("{} + {}", self.writing.show(old), more) }
    }

    fn bypass(&self, Bypass { states, old, path, new }: Bypass) -> (Prose, Vec<Prose>) {
        let [from, via, to] = states.map(|q| self.state(q));
        let trip = if states[0] == states[2] {
            prose!("From {} through {} and back", from, via)
        } else {
            prose!("From {} through {} to {}", from, via, to)
        };
        let how = if path[1] == RegexId::EMPTY {
            "consecutive arrows concatenate"
        } else {
            "the arrow in, the loop any number of times, then the arrow out"
        };
        let place = match (old == RegexId::EMPTY, states[0] == states[2]) {
            (true, true) => "That is a new loop",
            (true, false) => "That is a new arrow",
            (false, true) => "Add that to the loop that is there",
            (false, false) => "Add that to the arrow that is there",
        };
        let line = math!(
            "{} → {}:\u{2002}{}",
            from,
            to,
            chain([self.added(old, self.path(path)), self.writing.show(new)])
        );
        (prose!("{}: {}. {}.", trip, how, place), vec![line])
    }

    fn reading(
        &self,
        goal: StateId,
        [r, s, u, t]: [RegexId; 4],
        at_start: bool,
        result: RegexId,
    ) -> (Prose, Vec<Prose>) {
        let (writing, start) = (&self.writing, self.redrawing.start);
        let star = |body: RegexId| (body != RegexId::EMPTY).then(|| writing.starred(body));
        let cycle = |own, path| Some(math!("({})*", self.added(own, self.path(path))));
        let (first, last) = (self.state(start), self.state(goal));
        let (caption, factors) = match (goal == start, t == RegexId::EMPTY, at_start) {
            (true, ..) if r == RegexId::EMPTY => (
                prose!("Only {} is left, without a loop, so just the empty word ends there.", first),
                [None, None, None],
            ),
            (true, ..) => (
                prose!("Only {} is left. It is both start and final, so its loop is starred.", first),
                [star(r), None, None],
            ),
            (_, true, _) => (
                prose!(
                    "Only {} and {} are left, with no way back. Read from one to the other, starring any loop.",
                    first,
                    last
                ),
                [star(r), Some(writing.factor(s)), star(u)],
            ),
            (.., true) => (
                prose!(
                    "Only {} and {} are left. Their cycle folds into a loop at {}: go round it any number of times, then cross for the last time.",
                    first,
                    last,
                    first
                ),
                [cycle(r, [s, u, t]), Some(writing.factor(s)), star(u)],
            ),
            (.., false) => (
                prose!(
                    "Only {} and {} are left. Their cycle folds into a loop at {}: cross for the first time, then go round it any number of times.",
                    first,
                    last,
                    last
                ),
                [star(r), Some(writing.factor(s)), cycle(u, [t, r, s])],
            ),
        };
        let members =
            [math!("L({})", last), Prose::join_all(factors.into_iter().flatten(), " "), writing.show(result)];
        (caption, vec![chain(members.into_iter().filter(|member| !member.is_empty()))])
    }

    /// The final states solved for before `step`, with their expressions.
    fn solved(&self, step: usize) -> impl Iterator<Item = (Prose, RegexId)> {
        self.redrawing.events[..step].iter().filter_map(|event| match event {
            EliminationStep::Read { goal, result, .. } => Some((math!("L({})", self.state(*goal)), *result)),
            _ => None,
        })
    }
}

impl Chapter for EliminationChapter {
    fn title(&self) -> &'static str {
        "State elimination"
    }

    fn step_count(&self) -> usize {
        self.redrawing.events.len() + 1
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let (mut source, mut heading) = (given_stage(&self.source, &self.useless), None);
        let (caption, working) = match self.redrawing.events.get(step) {
            Some(EliminationStep::Prepared { start, finals, .. }) => {
                (self.preparation(*start, finals), Vec::new())
            }
            Some(&EliminationStep::Goal(goal)) => {
                source.reach([goal]);
                heading = Some(prose!("The words that end in {}", self.state(goal)));
                (
                    prose!(
                        "There are several final states, so solve for each. Take {} as the only one for now.",
                        self.state(goal)
                    ),
                    Vec::new(),
                )
            }
            Some(&EliminationStep::Chosen(state)) => {
                source.activate([state]);
                heading = Some(prose!("Removing {}", self.state(state)));
                (self.choice(step, state), Vec::new())
            }
            Some(&EliminationStep::Bypassed(bypass)) => {
                source.activate([bypass.states[1]]);
                self.bypass(bypass)
            }
            Some(&EliminationStep::Read { goal, arrows, at_start, result }) => {
                self.reading(goal, arrows, at_start, result)
            }
            None => {
                let (names, parts): (Vec<_>, Vec<_>) = self.solved(step).unzip();
                heading = Some(prose!("The expression"));
                conclusion(&self.writing, Prose::join(names, " + "), &parts, self.result)
            }
        };
        Frame {
            caption,
            working,
            heading,
            source: Some(source),
            result: self.redrawing.stage(step),
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        match *self.redrawing.events.get(step)? {
            EliminationStep::Bypassed(Bypass { states, new, .. }) => {
                let [from, via, to] = states.map(|q| self.state(q));
                let prompt =
                    prose!("Once {} is gone, what stands on the arrow from {} to {}?", via, from, to);
                let hint = prose!(
                    "Take the arrow into {}, its loop starred and the arrow out, and add the arrow that is there already.",
                    via
                );
                self.writing.ask(prompt, hint, new, None)
            }
            EliminationStep::Read { goal, result, .. } => {
                let prompt = prose!(
                    "Which words lead from {} to {}?",
                    self.state(self.redrawing.start),
                    self.state(goal)
                );
                self.writing.ask(
                    prompt,
                    prose!("Star each loop. A trip there and back is a loop too."),
                    result,
                    None,
                )
            }
            _ => None,
        }
    }
}
