//! Arden's method: an equation for each state, solved by substitution.

use std::rc::Rc;

use deltahat_engine::regex::{Derivation, Equation, RegexId, Side, solve_equations};
use deltahat_engine::{Move, StateId};
use deltahat_formats::Document;

use super::from_automaton::{
    MOST_TAUGHT, ORDER, Steps, conclusion, dropping, given_stage, solve, useless_states,
};
use super::writing::{Writing, chain};
use crate::{
    Cell, Chapter, Choice, Frame, Lesson, Operation, Picture, Prose, Question, Refusal, Request, Row, Table,
    Task, automaton,
};

pub(super) static ARDEN: Operation = Operation {
    name: "arden",
    label: "To an expression: Arden's rule",
    summary: "Solve an equation for each state",
    settings: &[ORDER],
    apply: Some(apply),
    teach,
    ..Operation::PLAIN
};

/// The steps are the idea, each equation, and the conclusion.
struct ArdenChapter {
    writing: Rc<Writing>,
    equations: Vec<Equation>,
    /// The states that have an equation, in the order of its number.
    unknowns: Vec<StateId>,
    result: RegexId,
    useless: Vec<StateId>,
    source: Rc<Picture>,
    /// Of the longest equation, in characters.
    width: usize,
}

fn apply(request: &Request) -> Result<Document, Refusal> {
    let (writing, root) = solve(request, &solve_equations, &mut ())?;
    writing.document(root, &request.document)
}

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let mut steps = Steps(Vec::new());
    let (writing, result) = solve(request, &solve_equations, &mut steps)?;
    if request.document.states.len() > MOST_TAUGHT || steps.0.len() >= Lesson::MAX_STEPS {
        return Err(Refusal::TooLong);
    }
    let (document, equations) = (writing.document(result, &request.document)?, steps.0);
    let unknowns = equations
        .iter()
        .filter(|equation| equation.derivation == Derivation::Given)
        .map(|given| given.state)
        .collect();
    let length = |equation: &Equation| {
        equation.side.iter().map(|term| writing.regexes.size(term.1) + 7).sum::<usize>()
    };
    let width = 12 + equations.iter().map(length).max().unwrap_or(0).min(80);
    let (source, useless) = (
        Picture::new(request.document.clone(), request.notation),
        useless_states(&automaton(&request.document)?),
    );
    let chapter =
        ArdenChapter { writing: Rc::new(writing), equations, unknowns, result, useless, source, width };
    Ok(Writing::lesson(request.notation, document, chapter))
}

impl ArdenChapter {
    fn is_state(&self, unknown: StateId) -> bool {
        unknown.index() < self.source.document().states.len()
    }

    fn name(&self, unknown: StateId) -> Prose {
        if self.is_state(unknown) { self.source.terms().state(unknown) } else { math!("L") }
    }

    /// `①`.
    fn number(&self, unknown: StateId) -> Prose {
        let index = self.unknowns.binary_search(&unknown).unwrap_or(0);
        ('①'..='⑳')
            .nth(index)
            .map_or_else(|| prose!("({})", index + 1), |circled| prose!("{}", circled.to_string()))
    }

    /// The latest right side for `unknown` among the first `count` equations.
    fn latest(&self, unknown: StateId, count: usize) -> Option<&Equation> {
        self.equations[..count].iter().rfind(|equation| equation.state == unknown)
    }

    fn earlier_side(&self, unknown: StateId, count: usize) -> Side {
        self.latest(unknown, count).map(|equation| equation.side.clone()).unwrap_or_default()
    }

    /// `head` followed by `regex`.
    fn term(&self, head: Option<Prose>, regex: RegexId) -> Prose {
        match head {
            None => self.writing.show(regex),
            Some(head) if regex == RegexId::EPSILON => head,
            Some(head) => math!("{}\u{2009}{}", head, self.writing.factor(regex)),
        }
    }

    fn sum(&self, side: &[(Option<StateId>, RegexId)]) -> Prose {
        Prose::join(side.iter().map(|&(head, regex)| self.term(head.map(|q| self.name(q)), regex)), " + ")
    }

    /// `side` as the first factor of a product.
    fn bracketed(&self, side: &Side) -> Prose {
        match side[..] {
            [(None, regex)] => self.writing.factor(regex),
            [_] => self.sum(side),
            _ => math!("({})", self.sum(side)),
        }
    }

    /// `side` with a term for each arrow.
    fn spread(&self, side: &Side) -> Side {
        side.iter()
            .flat_map(|(head, regex)| self.writing.regexes.terms(regex).iter().map(|&term| (*head, term)))
            .collect()
    }

    fn words(&self, index: usize) -> (Prose, Vec<Prose>) {
        let Equation { state, side, derivation } = &self.equations[index];
        let (name, mut before, epsilon) =
            (self.name(*state), self.earlier_side(*state, index), self.writing.terms().epsilon());
        match *derivation {
            Derivation::Given => {
                let caption = match side[..] {
                    _ if !self.is_state(*state) => {
                        prose!("There are many final states, so their sum $L$ gets an equation of its own.")
                    }
                    [(None, _)] => prose!(
                        "No arrow enters {}. It is a start state, so only {} leads to it.",
                        name,
                        epsilon
                    ),
                    [(None, _), ..] => prose!(
                        "Each arrow into {} gives a term: the state that it leaves, then what it reads. A start state also gets {}.",
                        name,
                        epsilon
                    ),
                    _ => prose!(
                        "Each arrow into {} gives a term: the state that it leaves, then what it reads.",
                        name
                    ),
                };
                (
                    caption,
                    vec![math!(
                        "{}\u{2003}{}",
                        chain([name, self.sum(&self.spread(side)), self.sum(side)]),
                        self.number(*state)
                    )],
                )
            }
            Derivation::Rule => {
                let around =
                    before.iter().find(|term| term.0 == Some(*state)).map_or(RegexId::EMPTY, |term| term.1);
                before.retain(|term| term.0 != Some(*state));
                let solution = if self.writing.regexes.is_nullable(around) { "least" } else { "only" };
                let caption = prose!(
                    "{} stands on both sides of {}. That is $R = Q + RP$, whose {} solution is $QP*$ by Arden's rule.",
                    name,
                    self.number(*state),
                    solution
                );
                let raw = math!("{} {}", self.bracketed(&before), self.writing.starred(around));
                let parts = math!("Q = {},\u{2003}P = {}", self.sum(&before), self.writing.show(around));
                (caption, vec![parts, chain([name, raw, self.sum(side)])])
            }
            Derivation::Substituted(other) => {
                let inserted = self.bracketed(&self.earlier_side(other, index));
                let raw = before.iter().map(|&(head, regex)| {
                    self.term(head.map(|q| if q == other { inserted.clone() } else { self.name(q) }), regex)
                });
                let caption = prose!(
                    "Put the right side of {} in place of {} in {}, and collect the terms that begin with the same state.",
                    self.number(other),
                    self.name(other),
                    self.number(*state)
                );
                (caption, vec![chain([name, Prose::join(raw, " + "), self.sum(side)])])
            }
        }
    }

    fn ending(&self) -> (Prose, Vec<Prose>) {
        let is_summed = self.unknowns.last().is_some_and(|&last| !self.is_state(last));
        let is_goal = |&&q: &&StateId| {
            if self.is_state(q) { !is_summed && self.source.document().state(q).is_final } else { true }
        };
        let goals = || self.unknowns.iter().filter(is_goal);
        let parts: Vec<_> =
            goals().flat_map(|&q| self.earlier_side(q, self.equations.len())).map(|term| term.1).collect();
        conclusion(&self.writing, Prose::join(goals().map(|&q| self.name(q)), " + "), &parts, self.result)
    }

    /// The equations as they stand after the first `count`.
    fn table(self: Rc<Self>, count: usize, current: Option<Equation>) -> Table {
        let focus = current.as_ref().and_then(|equation| self.unknowns.binary_search(&equation.state).ok());
        let (widths, len) = (vec![self.width], count.min(self.unknowns.len()));
        let row = move |index: usize| {
            let unknown = self.unknowns[index];
            let content = math!(
                "{}\u{2002}{} = {}",
                self.number(unknown),
                self.name(unknown),
                self.sum(&self.earlier_side(unknown, count))
            );
            let active = current
                .as_ref()
                .is_some_and(|equation| equation.derivation == Derivation::Substituted(unknown));
            let state = self.source.document().states.get(unknown.index());
            let cells = vec![Cell { active, reached: focus == Some(index), ..content.into() }];
            Row {
                start: state.is_some_and(|q| q.start),
                is_final: state.is_some_and(|q| q.is_final),
                cells,
                ..Row::default()
            }
        };
        Table {
            title: "The equations",
            columns: vec![prose!("Equations").into()],
            widths,
            len,
            focus,
            row: Rc::new(row),
        }
    }

    fn ask_for_terms(&self, state: StateId) -> Option<Question> {
        let (terms, name) = (self.source.terms(), self.name(state));
        let is_start = terms.document.states.get(state.index())?.start;
        let kept = |m: &&Move| !self.useless.contains(&m.from) && !self.useless.contains(&m.to);
        let moves = || terms.document.moves.iter().filter(kept);
        let entering: Vec<_> = moves().filter(|m| m.to == state).map(|m| (m.from, m.read)).collect();
        let mut offered: Vec<_> = moves()
            .filter(|m| m.from == state)
            .map(|m| (m.to, m.read))
            .chain(entering.iter().copied())
            .collect();
        offered.sort_unstable();
        offered.dedup();
        let role = if is_start {
            "is missing: it leads to the start state"
        } else {
            "belongs only to a start state, not to"
        };
        let mut choices = vec![Choice {
            label: terms.epsilon(),
            right: is_start,
            correction: prose!("{} {} {}.", terms.epsilon(), role, name),
        }];
        choices.extend(offered.into_iter().map(|(other, read)| {
            let (label, right) =
                (math!("{} {}", terms.state(other), terms.read(read)), entering.contains(&(other, read)));
            let fault = if right { "is missing: an" } else { "is no term: no" };
            let correction = prose!(
                "{} {} arrow on {} leads from {} into {}.",
                label,
                fault,
                terms.read(read),
                terms.state(other),
                name
            );
            Choice { label, right, correction }
        }));
        (choices.len() <= 16).then(|| Question {
            prompt: prose!("Which terms make up the equation of {}?", name),
            hint: prose!("Look at the arrows that enter it, not those that leave it."),
            task: Task::PickAll(choices),
        })
    }
}

impl Chapter for ArdenChapter {
    fn title(&self) -> &'static str {
        "Arden's rule"
    }

    fn step_count(&self) -> usize {
        self.equations.len() + 2
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let (document, mut stage) = (self.source.document(), given_stage(&self.source, &self.useless));
        let equation = step.checked_sub(1).and_then(|index| self.equations.get(index)).cloned();
        let (caption, working) = match &equation {
            Some(Equation { state, derivation, .. }) => {
                let source = match *derivation {
                    Derivation::Given => None,
                    Derivation::Rule => Some(*state),
                    Derivation::Substituted(other) => Some(other),
                };
                stage.activate(source);
                stage.reach([*state]);
                let is_used = |m: &Move| {
                    m.to == *state && source.map_or(!self.useless.contains(&m.from), |q| m.from == q)
                };
                stage.light(document.moves.iter().copied().filter(is_used));
                self.words(step - 1)
            }
            None if step == 0 => {
                let idea = "Let each state's name stand for the words that lead to it from the start.";
                (prose!("{}{}", idea, dropping(self.source.terms(), &self.useless)), Vec::new())
            }
            None => {
                stage.reach(
                    self.unknowns.iter().copied().filter(|&q| self.is_state(q) && document.state(q).is_final),
                );
                self.ending()
            }
        };
        let heading = match step {
            0 => Some(prose!("The equations")),
            _ if equation.is_none() => Some(prose!("The expression")),
            _ => (step == self.unknowns.len() + 1).then(|| prose!("Solving them")),
        };
        let table = self.clone().table(step.min(self.equations.len()), equation);
        Frame { caption, working, heading, source: Some(stage), table: Some(table), ..Frame::default() }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let Equation { state, side, derivation } = self.equations.get(step.checked_sub(1)?)?;
        let (action, hint) = match *derivation {
            Derivation::Given => return self.ask_for_terms(*state),
            Derivation::Rule => (
                prose!("Apply Arden's rule to {}.", self.number(*state)),
                prose!("$R = Q + RP$ gives $R = QP*$."),
            ),
            Derivation::Substituted(other) => (
                prose!("Put {} into {}.", self.number(other), self.number(*state)),
                prose!("Multiply out, keeping the order of the factors, and add the terms that begin alike."),
            ),
        };
        let before = self.earlier_side(*state, step - 1);
        let &(head, wanted) = side.iter().find(|term| !before.contains(term))?;
        let asked = match head {
            Some(head) => prose!("Which expression then follows {}?", self.name(head)),
            None if side.len() == 1 => prose!("What is {}?", self.name(*state)),
            None => prose!("What is then the term without a state?"),
        };
        self.writing.ask(prose!("{} {}", action, asked), hint, wanted, None)
    }
}
