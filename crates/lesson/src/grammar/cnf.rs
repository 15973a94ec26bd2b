//! Chomsky normal form: its result, its stages and their pictures.

use std::rc::Rc;

use deltahat_engine::Limit;
use deltahat_engine::grammar::{Change, CnfStep, Grammar, Rule};
use deltahat_formats::{Document, Notation};
use hashbrown::HashMap;

use super::{
    GrammarStage, GrammarTerms, RuleLook, context_free, grammar_of, is_context_free, is_nonlinear,
    result_document,
};
use crate::{Chapter, Frame, Lesson, Operands, Operation, Picture, Question, Refusal, Request};

pub(super) static CNF: Operation = Operation {
    name: "cnf",
    label: "Normal form",
    summary: "Chomsky normal form, stage by stage",
    operands: Operands::One(is_context_free),
    featured: is_nonlinear,
    apply: Some(apply),
    teach,
    ..Operation::PLAIN
};

/// The most rules that come and go in a lesson.
const LESSON_LIMIT: Limit = Limit::states(3_000);

pub(super) fn apply(request: &Request) -> Result<Document, Refusal> {
    let too_large = |_| {
        Refusal::Invalid(
            "The normal form is over the limit on results, which counts its rules as states.".to_owned(),
        )
    };
    let normal =
        context_free(grammar_of(&request.document)?)?.to_cnf(request.limit, &mut ()).map_err(too_large)?;
    Ok(result_document(normal.tidied(), request))
}

pub(super) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let (given, mut steps) = (grammar_of(&request.document)?, Vec::<CnfStep>::new());
    let normal = context_free(given)?.to_cnf(LESSON_LIMIT, &mut steps).map_err(|_| Refusal::TooLong)?;
    let every_rule = given.rules().iter().chain(steps.iter().flat_map(|step| &step.added)).cloned().collect();
    let all =
        Grammar::new(normal.variables().to_vec(), normal.terminals().clone(), every_rule, normal.start());
    let all = Rc::new(all);
    let index_of: HashMap<&Rule, usize> = all.rules().iter().zip(0..).collect();
    let indices = |rules: &[Rule]| rules.iter().filter_map(|rule| index_of.get(rule).copied()).collect();
    let changes = steps.iter().map(|step| [indices(&step.removed), indices(&step.added)]).collect();
    let mut lesson = Lesson::default();
    lesson.set_result(&Picture::new(Rc::new(result_document(normal.tidied(), request)), request.notation));
    lesson.push(Cnf {
        given: given.clone(),
        all: all.clone(),
        notation: request.notation,
        beats: beats(&steps),
        steps,
        changes,
    });
    Ok(lesson)
}

/// The stages, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stage {
    Start,
    /// Only where a rule has so many nullable variables that its variants would be too many.
    EarlySplit,
    Empty,
    Units,
    Useless,
    Terminals,
    Split,
}

/// A step of the lesson inside a stage.
#[derive(Clone, Copy)]
pub(super) struct Beat {
    pub stage: Stage,
    /// How many of the conversion's steps came before the stage.
    pub before: usize,
    /// The step shown, or `None` if the stage has nothing to do.
    pub step: Option<usize>,
}

fn beats(steps: &[CnfStep]) -> Vec<Beat> {
    let nullable = steps.iter().position(|step| matches!(step.change, Change::Nullable(_)));
    let stage_of = |index: usize| match steps[index].change {
        Change::NewStart(_) => Stage::Start,
        Change::Split if nullable.is_some_and(|nullable| index < nullable) => Stage::EarlySplit,
        Change::Nullable(_) | Change::Omit(_) | Change::DropEmpty => Stage::Empty,
        Change::Units(..) => Stage::Units,
        Change::Barren(_) | Change::Unreachable(_) => Stage::Useless,
        Change::Terminal(..) => Stage::Terminals,
        Change::Split => Stage::Split,
    };
    let (mut beats, mut before) = (Vec::new(), 0);
    for stage in [
        Stage::Start,
        Stage::EarlySplit,
        Stage::Empty,
        Stage::Units,
        Stage::Useless,
        Stage::Terminals,
        Stage::Split,
    ] {
        let end = (before..steps.len()).find(|&index| stage_of(index) != stage).unwrap_or(steps.len());
        beats.extend((before..end).map(|step| Beat { stage, before, step: Some(step) }));
        beats.extend((end == before && stage != Stage::EarlySplit).then_some(Beat {
            stage,
            before,
            step: None,
        }));
        before = end;
    }
    beats
}

pub(super) struct Cnf {
    pub given: Rc<Grammar>,
    /// Every variable and rule that ever appears, the given ones first.
    pub all: Rc<Grammar>,
    notation: Notation,
    pub steps: Vec<CnfStep>,
    /// For each step, the indices in `all` of the rules that go and of those that come.
    changes: Vec<[Vec<usize>; 2]>,
    beats: Vec<Beat>,
}

impl Cnf {
    pub fn terms(&self) -> GrammarTerms<'_> {
        GrammarTerms::new(&self.all, self.notation)
    }

    /// The grammar after `done` steps.
    fn after(&self, title: &'static str, done: usize) -> GrammarStage {
        let unborn = self.given.rules().len()..self.all.rules().len();
        let given = GrammarStage::showing(title, &self.all, self.notation).with(unborn, RuleLook::Absent);
        self.changes[..done].iter().fold(given, |stage, [removed, added]| {
            stage.with(removed.iter().copied(), RuleLook::Absent).with(added.iter().copied(), RuleLook::Plain)
        })
    }

    /// The rules in force after `done` steps.
    pub fn rules_after(&self, done: usize) -> Vec<Rule> {
        let looks = self.after("", done).rules;
        self.all
            .rules()
            .iter()
            .zip(looks)
            .filter(|(_, look)| *look == RuleLook::Plain)
            .map(|(rule, _)| rule.clone())
            .collect()
    }

    fn pictures(&self, beat: Beat) -> Vec<GrammarStage> {
        let mut before = self.after("Before this stage", beat.before);
        let Some(index) = beat.step else { return vec![before, self.after(beat.stage.title(), beat.before)] };
        let (step, [removed, added]) = (&self.steps[index], &self.changes[index]);
        let is_cause = |rule: &Rule| match &step.change {
            Change::NewStart(_) => rule.variables().any(|variable| variable == self.given.start()),
            Change::Nullable(reasons) => reasons.contains(rule),
            Change::Omit(cause) => rule == cause,
            Change::Units(_, reached) => rule.head().is_some_and(|head| reached.contains(&head)),
            Change::Terminal(_, terminal) => {
                rule.right.len() > 1 && rule.right.iter().any(|s| s.terminal() == Some(*terminal))
            }
            _ => false,
        };
        for (index, (look, rule)) in before.rules.iter_mut().zip(self.all.rules()).enumerate() {
            if *look == RuleLook::Plain && (removed.contains(&index) || is_cause(rule)) {
                *look = RuleLook::Active;
            }
        }
        let now = self.after(beat.stage.title(), index).with(removed.iter().copied(), RuleLook::Removed);
        vec![before, now.with(added.iter().copied(), RuleLook::Added)]
    }
}

impl Chapter for Cnf {
    fn title(&self) -> &'static str {
        "Chomsky normal form"
    }

    fn step_count(&self) -> usize {
        self.beats.len() + 2
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let Some(&beat) = step.checked_sub(1).and_then(|index| self.beats.get(index)) else {
            let (title, done) =
                if step == 0 { ("Now", 0) } else { ("Chomsky normal form", self.steps.len()) };
            let caption = if step == 0 { self.aim() } else { self.conclusion() };
            let grammars = vec![self.after("Given grammar", 0), self.after(title, done)];
            return Frame {
                caption,
                grammars,
                heading: (step > 0).then(|| prose!("Result")),
                prints_table: true,
                ..Frame::default()
            };
        };
        let (caption, working) = beat.step.map_or_else(
            || (self.nothing_to_do(beat.stage), Vec::new()),
            |index| self.explain(index, beat.stage),
        );
        let ends_stage = self.beats.get(step).is_some_and(|next| next.stage != beat.stage);
        Frame {
            caption,
            working,
            grammars: self.pictures(beat),
            heading: beat.step.is_none_or(|index| index == beat.before).then(|| prose!(beat.stage.title())),
            prints_table: ends_stage && beat.step.is_some(),
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        self.ask(*self.beats.get(step.checked_sub(1)?)?)
    }
}
