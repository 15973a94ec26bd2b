//! The derivation of a given word, with its tree growing beside it.

use std::rc::Rc;

use deltahat_engine::grammar::{Effort, Grammar, Rewrite, Rule, Search, Side, Symbol};
use deltahat_engine::{SymbolId, VariableId};

use super::derivation::{Derivation, adjective, rewrite};
use super::membership::too_much_work;
use super::rejection::{Rejection, Unsettled};
use super::{
    GrammarStage, MOST_CHOICES, RIGHTMOST, RuleLook, choice, effort, grammar_of, is_grammar, is_nonlinear,
    symbols,
};
use crate::{
    Chapter, Frame, Lesson, Operands, Operation, Prose, Question, Refusal, Request, Setting, Task, Word,
    count,
};

pub(super) static DERIVE: Operation = Operation {
    name: "derive",
    label: "Derive a word",
    summary: "A leftmost or rightmost derivation, with its parse tree",
    operands: Operands::One(is_grammar),
    settings: &[Setting::WORD, RIGHTMOST],
    featured: |_| true,
    teach,
    ..Operation::PLAIN
};

pub(crate) static RUN: Operation = Operation {
    name: "run",
    label: "Run a word",
    summary: "For a grammar without an automaton, its derivation",
    operands: Operands::One(is_nonlinear),
    settings: &[Setting::WORD],
    teach,
    ..Operation::PLAIN
};

pub(super) fn side(request: &Request) -> Side {
    if request.flag(RIGHTMOST.name) { Side::Right } else { Side::Left }
}

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let (grammar, notation) = (grammar_of(&request.document)?, request.notation);
    let typed = Word::read(&request.document, request.word.as_deref().unwrap_or_default());
    let (word, mut lesson) = (symbols(&typed, grammar), Lesson::default());
    let (derivation, side, is_ambiguous) = match grammar.context_free() {
        Some(rules) => {
            let mut parse = rules.parse(&word, effort(request.limit)).ok_or_else(too_much_work)?;
            if !parse.is_accepted() {
                lesson.push(Rejection::new(grammar, notation, typed, &parse)?);
                return Ok(lesson);
            }
            let (tree, side) = (parse.tree().ok_or(Refusal::TooLong)?, side(request));
            (Derivation::of_tree(grammar, notation, &tree, side)?, Some(side), parse.second_tree().is_some())
        }
        None => match typed
            .stranger()
            .map_or_else(|| grammar.search(&word, effort(request.limit)), |_| Search::Impossible { forms: 0 })
        {
            Search::Derived(steps) => (Derivation::new(grammar, notation, steps, 0..0)?, None, false),
            search => {
                lesson.push(Unsettled::new(grammar, notation, &typed, &search));
                return Ok(lesson);
            }
        },
    };
    lesson.push(Derive { derivation: Rc::new(derivation), word, side, is_ambiguous });
    Ok(lesson)
}

/// Whether `form` derives `word`; `None` if that is not quickly settled.
pub(super) fn leads_to(grammar: &Grammar, form: &[Symbol], word: &[SymbolId]) -> Option<bool> {
    let start = VariableId::new(grammar.variables().len());
    let variables = [grammar.variables(), &[String::new()]].concat();
    let rules = [grammar.rules(), &[Rule::new(start, form.to_vec())]].concat();
    Grammar::new(variables, grammar.terminals().clone(), rules, start).derives(word, Effort::QUICK)
}

/// Why `form` cannot become `word`, which it does not derive.
pub(super) fn dead_end(derivation: &Derivation, form: &[Symbol], word: &[SymbolId]) -> Prose {
    let (terms, is_context_free) =
        (derivation.terms(), derivation.grammar.classify().not_context_free.is_none());
    let (shown, goal) = (terms.form(form), terms.word(word));
    let prefix: Vec<_> = form.iter().map_while(|symbol| symbol.terminal()).collect();
    let mut suffix: Vec<_> = form.iter().rev().map_while(|symbol| symbol.terminal()).collect();
    suffix.reverse();
    match () {
        _ if !is_context_free => prose!("No derivation leads from {} to {}.", shown, goal),
        _ if prefix.len() == form.len() => prose!("{} has no variable left, and is not {}.", shown, goal),
        _ if !word.starts_with(&prefix) => {
            prose!("Every word from {} begins with {}, and {} does not.", shown, terms.word(&prefix), goal)
        }
        _ if !word.ends_with(&suffix) => {
            prose!("Every word from {} ends with {}, and {} does not.", shown, terms.word(&suffix), goal)
        }
        _ if form.iter().filter_map(|symbol| symbol.terminal()).count() > word.len() => {
            prose!("{} has more terminals than {} already.", shown, goal)
        }
        _ => prose!("However its variables are replaced, {} does not become {}.", shown, goal),
    }
}

struct Derive {
    derivation: Rc<Derivation>,
    word: Vec<SymbolId>,
    /// Which variable is replaced at each step; `None` beyond context-free grammars.
    side: Option<Side>,
    is_ambiguous: bool,
}

impl Chapter for Derive {
    fn title(&self) -> &'static str {
        match self.side {
            Some(Side::Left) => "Leftmost derivation",
            Some(Side::Right) => "Rightmost derivation",
            None => "Derivation",
        }
    }

    fn step_count(&self) -> usize {
        self.derivation.steps.len() + 2
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let (derivation, terms) = (&self.derivation, self.derivation.terms());
        let (length, word, start) =
            (derivation.steps.len(), terms.word(&self.word), terms.variable(derivation.grammar.start()));
        let (done, is_over) = (step.min(length), step > length);
        let used = step.checked_sub(1).and_then(|step| derivation.steps.get(step)).map(|step| step.rule);
        let mut frame = Frame {
            table: Some(derivation.table(done, !is_over)),
            prints_table: is_over,
            ..Frame::default()
        };
        frame.trees.extend(derivation.tree("Parse tree", done, is_over));
        frame.grammars.push(
            GrammarStage::showing("Grammar", &derivation.grammar, derivation.notation)
                .with(used, RuleLook::Active),
        );
        frame.working.extend(used.map(|_| derivation.working(done)));
        frame.caption = match (used.map(|rule| &derivation.grammar.rules()[rule]), self.side) {
            (None, Some(side)) if !is_over => prose!(
                "To derive {}, begin with the start variable {} and always replace the {} variable, which is underlined.",
                word,
                start,
                adjective(side)
            ),
            (None, None) if !is_over => prose!(
                "To derive {}, begin with the start variable {}. Each step replaces the underlined left side of a rule.",
                word,
                start
            ),
            (Some(rule), Some(side)) if rule.right.is_empty() => prose!(
                "The {} variable is {}, and the rule {} erases it.",
                adjective(side),
                terms.form(&rule.left),
                terms.rule(rule)
            ),
            (Some(rule), Some(side)) => prose!(
                "The {} variable is {}. The rule {} replaces it, and gives it its children in the tree.",
                adjective(side),
                terms.form(&rule.left),
                terms.rule(rule)
            ),
            (Some(rule), None) => {
                prose!("The rule {} replaces {} where it stands.", terms.rule(rule), terms.form(&rule.left))
            }
            (None, side) => {
                frame.working.push(math!("{} ⇒* {}", start, word));
                let leaves =
                    if side.is_some() { " The leaves of the tree spell it from left to right." } else { "" };
                let more = if self.is_ambiguous {
                    " It has another tree too, so the grammar is ambiguous."
                } else {
                    ""
                };
                prose!(
                    "No variable is left after {}, so {} {}.{}{}",
                    count(length, "step"),
                    word,
                    Prose::strong("is in the language"),
                    leaves,
                    more
                )
            }
        };
        frame
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let (derivation, side) = (&self.derivation, self.side?);
        let (grammar, terms, taken) =
            (&derivation.grammar, derivation.terms(), *derivation.steps.get(step.checked_sub(1)?)?);
        let left = &grammar.rules()[taken.rule].left;
        let rules: Vec<usize> =
            (0..grammar.rules().len()).filter(|&rule| grammar.rules()[rule].left == *left).collect();
        // Each choice is judged by a parse, which must stay instant.
        if !(2..=MOST_CHOICES).contains(&rules.len()) || self.word.len() > 40 {
            return None;
        }
        let before = derivation.form(step - 1);
        let choices = rules.into_iter().map(|rule| {
            let mut form = before.clone();
            rewrite(grammar, &mut form, Rewrite { rule, at: taken.at });
            let is_right = rule == taken.rule || leads_to(grammar, &form, &self.word)?;
            Some(choice(
                terms.rule_at(rule),
                is_right,
                if is_right { Prose::default() } else { dead_end(derivation, &form, &self.word) },
            ))
        });
        Some(Question {
            prompt: prose!(
                "Which rule for the {} variable takes {} on towards {}?",
                adjective(side),
                derivation.line(step - 1, true),
                terms.word(&self.word)
            ),
            hint: prose!(
                "Terminals never go away again. Compare those that each rule would leave with the word."
            ),
            task: Task::PickOne(choices.collect::<Option<_>>()?),
        })
    }
}
