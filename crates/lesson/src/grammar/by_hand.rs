//! A derivation in which the user picks each rule. The picks are a setting, so a link holds them.

use std::rc::Rc;

use deltahat_engine::SymbolId;
use deltahat_engine::grammar::{Grammar, Rewrite, Side, Symbol};

use super::derivation::{Derivation, adjective, outermost, rewrite};
use super::derive::{dead_end, leads_to, side};
use super::{
    GrammarStage, GrammarTerms, RIGHTMOST, RuleLook, grammar_of, is_context_free, is_grammar, symbols,
};
use crate::{
    Chapter, Frame, Input, Lesson, Operands, Operation, Prose, Refusal, Request, Setting, Word, count,
};

/// The numbers of the rules picked, from 1.
pub const PICKS: Setting =
    Setting { name: "rules", label: "Rules picked", input: Input::Text("1, 1, 2"), required: false };

/// A form longer than this is of no use to work on.
const LONGEST_FORM: usize = 10_000;

pub(super) static DERIVE_BY_HAND: Operation = Operation {
    name: "derive-by-hand",
    label: "Derive by hand",
    summary: "Pick each rule yourself, and watch the tree grow",
    operands: Operands::One(is_grammar),
    settings: &[Setting { label: "Word to reach", required: false, ..Setting::WORD }, PICKS, RIGHTMOST],
    teach,
    ..Operation::PLAIN
};

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let grammar = grammar_of(&request.document)?;
    let rules = Rules { is_context_free: is_context_free(&request.document), side: side(request) };
    let (terms, mut form, mut steps) =
        (GrammarTerms::new(grammar, request.notation), vec![Symbol::Variable(grammar.start())], Vec::new());
    for typed in
        request.option(PICKS.name).unwrap_or_default().split([',', ' ']).filter(|typed| !typed.is_empty())
    {
        let most = grammar.rules().len();
        let number = typed.parse().ok().filter(|number| (1..=most).contains(number));
        let rule = number.ok_or_else(|| {
            Refusal::Invalid(format!("There is no rule “{typed}”. The rules are numbered from 1 to {most}."))
        })? - 1;
        let misfit = || {
            Refusal::Invalid(format!(
                "Rule {typed}, {}, does not apply to {}.",
                terms.rule_at(rule),
                rules.marked(terms, &form)
            ))
        };
        let step = Rewrite { rule, at: rules.place(grammar, &form, rule).ok_or_else(misfit)? };
        rewrite(grammar, &mut form, step);
        steps.push(step);
        if form.len() > LONGEST_FORM || steps.len() > Lesson::MAX_STEPS {
            return Err(Refusal::TooLong);
        }
    }
    let typed = request.word.as_ref().map(|word| Word::read(&request.document, word));
    if let Some(stranger) = typed.as_ref().and_then(Word::stranger) {
        return Err(Refusal::Invalid(format!(
            "“{stranger}” is not a terminal, so no derivation reaches this word."
        )));
    }
    let derivation = Rc::new(Derivation::new(grammar, request.notation, steps, rules.next(&form))?);
    let mut lesson = Lesson::default();
    lesson.push(ByHand { derivation, rules, goal: typed.map(|word| symbols(&word, grammar)) });
    Ok(lesson)
}

/// Where a picked rule is applied.
#[derive(Clone, Copy)]
struct Rules {
    is_context_free: bool,
    side: Side,
}

impl Rules {
    /// The variable that must be replaced next, in a context-free grammar.
    fn next(self, form: &[Symbol]) -> std::ops::Range<usize> {
        outermost(form, self.side).filter(|_| self.is_context_free).map_or(0..0, |at| at..at + 1)
    }

    fn marked(self, terms: GrammarTerms, form: &[Symbol]) -> Prose {
        terms.underlined(form, self.next(form))
    }

    /// The next variable, if `rule` is for it; beyond context-free grammars, the outermost place that fits.
    fn place(self, grammar: &Grammar, form: &[Symbol], rule: usize) -> Option<usize> {
        let places = if self.is_context_free { self.next(form) } else { 0..form.len() };
        let mut fitting = places.filter(|&at| form[at..].starts_with(&grammar.rules()[rule].left));
        if self.side == Side::Left { fitting.next() } else { fitting.next_back() }
    }
}

struct ByHand {
    derivation: Rc<Derivation>,
    rules: Rules,
    goal: Option<Vec<SymbolId>>,
}

impl ByHand {
    fn caption(&self, form: &[Symbol], done: usize, can_go_on: bool) -> Prose {
        let (derivation, terms) = (&self.derivation, self.derivation.terms());
        let word: Option<Vec<SymbolId>> = form.iter().map(|symbol| symbol.terminal()).collect();
        let back = "Step back and pick another rule.";
        let pick = match self.rules.next(form).next() {
            Some(at) => prose!(
                "Pick a rule for the {} variable, {}.",
                adjective(self.rules.side),
                terms.symbol(form[at])
            ),
            None => prose!(
                "Pick a rule. It is applied at the {} place where its left side stands.",
                adjective(self.rules.side)
            ),
        };
        match (&self.goal, word) {
            (goal, Some(word)) if goal.as_ref().is_none_or(|goal| *goal == word) => {
                prose!(
                    "{} in {}: no variable is left, so {} is in the language.",
                    Prose::strong("Derived"),
                    count(done, "step"),
                    terms.word(&word)
                )
            }
            (Some(goal), _) => match leads_to(&derivation.grammar, form, goal) {
                Some(false) if done == 0 => {
                    prose!("{} is not in the language, so no picks will reach it. {}", terms.word(goal), pick)
                }
                Some(false) => {
                    prose!("{} {} {}", Prose::strong("A dead end."), dead_end(derivation, form, goal), back)
                }
                Some(true) => prose!(
                    "{} can {}be reached. {}",
                    terms.word(goal),
                    if done == 0 { "" } else { "still " },
                    pick
                ),
                None => pick,
            },
            _ if can_go_on => pick,
            _ => prose!("{} No rule applies here. {}", Prose::strong("A dead end."), back),
        }
    }
}

impl Chapter for ByHand {
    fn title(&self) -> &'static str {
        "Deriving by hand"
    }

    fn step_count(&self) -> usize {
        self.derivation.steps.len() + 1
    }

    fn frame(self: Rc<Self>, done: usize) -> Frame {
        let (derivation, grammar) = (&self.derivation, &self.derivation.grammar);
        let form = derivation.form(done);
        let fitting: Vec<usize> = (0..grammar.rules().len())
            .filter(|&rule| self.rules.place(grammar, &form, rule).is_some())
            .collect();
        let caption = self.caption(&form, done, !fitting.is_empty());
        let mut rules =
            GrammarStage::showing("Grammar", grammar, derivation.notation).with(fitting, RuleLook::Active);
        rules.picked =
            Some(derivation.steps[..done].iter().map(|step| format!("{},", step.rule + 1)).collect());
        Frame {
            caption,
            working: vec![derivation.line(done, true)],
            grammars: vec![rules],
            trees: Vec::from_iter(derivation.tree(
                "Parse tree",
                done,
                outermost(&form, Side::Left).is_none(),
            )),
            table: Some(derivation.table(done, true)),
            prints_table: done == derivation.steps.len(),
            ..Frame::default()
        }
    }
}
