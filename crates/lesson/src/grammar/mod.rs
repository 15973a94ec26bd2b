//! Grammars: to automata and back, derivations, ambiguity, normal form and CYK.

mod ambiguity;
mod by_hand;
mod cnf;
mod cnf_words;
mod compare;
mod cyk;
mod derivation;
mod derive;
mod facts;
mod from_automaton;
mod membership;
mod rejection;
mod stage;
mod terms;
mod to_automaton;

use std::rc::Rc;

use deltahat_engine::grammar::{Class, ContextFree, Effort, Grammar};
use deltahat_engine::{Limit, SymbolId};
use deltahat_formats::{Document, Kind};

pub use by_hand::PICKS;
pub use compare::{BoundedComparison, compare_languages};
pub(crate) use derive::RUN;
pub use facts::GrammarFacts;
pub use membership::{Membership, derives};
pub use stage::{Alternative, GrammarStage, RuleLine, RuleLook};
pub use terms::GrammarTerms;
pub(crate) use to_automaton::TO_NFA;

use crate::{Choice, Input, Operation, Prose, Refusal, Request, Setting, Word};

/// The operations of the topic.
pub(crate) static OPERATIONS: &[&Operation] = &[
    &derive::DERIVE,
    &by_hand::DERIVE_BY_HAND,
    &ambiguity::AMBIGUITY,
    &cnf::CNF,
    &cyk::CYK,
    &compare::COMPARE,
    &TO_NFA,
    &from_automaton::TO_GRAMMAR,
    &from_automaton::TO_LEFT_GRAMMAR,
];

/// How far a search through the words goes unless it is told.
const DEFAULT_LENGTH: usize = 20;

const MAX_LENGTH: Setting =
    Setting { name: "max-length", label: "Longest word to try", input: Input::Text("20"), required: false };

const RIGHTMOST: Setting =
    Setting { name: "rightmost", label: "Rightmost", input: Input::Flag, required: false };

/// The most choices in a question.
const MOST_CHOICES: usize = 16;

fn is_grammar(document: &Document) -> bool {
    document.kind == Kind::Grammar
}

/// Whether `document` is a context-free grammar.
pub fn is_context_free(document: &Document) -> bool {
    document.grammar.as_ref().is_some_and(|grammar| grammar.rules().iter().all(|rule| rule.head().is_some()))
}

fn is_linear(document: &Document) -> bool {
    document.grammar.as_ref().is_some_and(|grammar| matches!(grammar.classify().class(), Class::Linear(_)))
}

/// Whether `document` is a grammar that has no finite automaton to stand in for it.
pub fn is_nonlinear(document: &Document) -> bool {
    is_grammar(document) && !is_linear(document)
}

/// The grammar of `document`, once it has one.
pub fn grammar_of(document: &Document) -> Result<&Rc<Grammar>, Refusal> {
    let missing = || Refusal::Invalid("There are no rules yet. Write one, such as S -> aSb | ε.".to_owned());
    document.grammar.as_ref().ok_or_else(missing)
}

fn context_free(grammar: &Grammar) -> Result<ContextFree<'_>, Refusal> {
    grammar.context_free().ok_or_else(|| Refusal::Invalid("The grammar is not context-free.".to_owned()))
}

/// The symbols of `word`. One outside the alphabet gets an id that no rule has.
fn symbols(word: &Word, grammar: &Grammar) -> Vec<SymbolId> {
    word.symbols.iter().map(|symbol| symbol.unwrap_or(SymbolId::new(grammar.terminals().len()))).collect()
}

/// The effort that the steps of `limit` allow for one word.
pub fn effort(limit: Limit) -> Effort {
    Effort((limit.steps() as u64).saturating_mul(Effort::FULL.0 / Limit::STEPS as u64))
}

/// The longest word to try, and the effort to spend: a length that is asked for is worth a wait.
fn bound(request: &Request) -> Result<(usize, Effort), Refusal> {
    match request.option(MAX_LENGTH.name).map(str::trim).filter(|typed| !typed.is_empty()) {
        None => Ok((DEFAULT_LENGTH, Effort::QUICK)),
        Some(typed) => match typed.parse() {
            Ok(length @ ..=1000) => Ok((length, Effort(effort(request.limit).0 / 3))),
            _ => Err(Refusal::Invalid(format!("“max-length” is a number from 0 to 1000, not “{typed}”."))),
        },
    }
}

/// A choice, with what to tell a student who leaves it out if it is right, or picks it if not.
fn choice(label: Prose, right: bool, correction: Prose) -> Choice {
    Choice { label, right, correction }
}

/// `choices` without repeats, in an order that says nothing of which is right; `None` if they are too many.
fn sorted(choices: impl IntoIterator<Item = Choice>) -> Option<Vec<Choice>> {
    let (mut labels, mut kept) = (Vec::new(), Vec::new());
    for choice in choices {
        let label = choice.label.to_string();
        if let Err(place) = labels.binary_search(&label) {
            labels.insert(place, label);
            kept.insert(place, choice);
        }
        if kept.len() > MOST_CHOICES {
            return None;
        }
    }
    Some(kept)
}

/// The document of a `grammar` made for `request`, with the title and tests of what was given.
pub(crate) fn result_document(grammar: Grammar, request: &Request) -> Document {
    let mut document = Document::of_grammar(grammar, request.notation);
    (document.title, document.tests) = (request.document.title.clone(), request.document.tests.clone());
    document
}
