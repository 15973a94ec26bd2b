//! What can be said about a grammar and its language at a glance.

use deltahat_engine::VariableId;
use deltahat_engine::grammar::{Class, ContextFree, Effort, Side, Symbol};

use super::GrammarTerms;
use crate::prose::agree;
use crate::{Prose, count};

/// No word longer than this is listed at a glance.
const LONGEST_WORD: usize = 200;

/// A grammar, described. It is quick enough to be made after every key.
#[derive(Clone, Debug)]
pub struct GrammarFacts {
    /// `G = (V, T, P, S)`, and its parts.
    pub tuple: Vec<Prose>,
    /// Its class and type, such as "Context-free (type 2)".
    pub class: &'static str,
    /// Why it is in that class and no narrower one.
    pub reason: Prose,
    /// Whether it is recursive, whether its language is empty or finite, and its useless variables.
    pub properties: Vec<Prose>,
    /// Its first words, as a set.
    pub words: Prose,
}

impl GrammarFacts {
    /// The facts, with up to `most` words.
    pub fn of(terms: GrammarTerms, most: usize) -> Self {
        let grammar = terms.grammar;
        let tuple = vec![
            math!("G = (V, T, P, {})", terms.variable(grammar.start())),
            math!("V = {}", terms.set(grammar.variable_ids())),
            math!("T = {}", Prose::set(grammar.terminals().ids().map(|terminal| terms.terminal(terminal)))),
            prose!("$P$ has {}", count(grammar.rules().len(), "rule")),
        ];
        let (class, reason) = Self::class(terms);
        let beyond = || {
            vec![prose!(
                "Beyond context-free grammars, no test says whether the language is empty or finite. Its words come from a bounded search."
            )]
        };
        let properties = grammar.context_free().map_or_else(beyond, |rules| properties(terms, &rules));
        Self { tuple, class, reason, properties, words: first_words(terms, most) }
    }

    /// The class alone, with its reason.
    pub fn class(terms: GrammarTerms) -> (&'static str, Prose) {
        let shape = terms.grammar.classify();
        let rule = |index: Option<usize>| index.map(|index| terms.rule_at(index)).unwrap_or_default();
        match shape.class() {
            Class::Linear(Side::Right) if shape.not_left_linear.is_none() => (
                "Right-linear and left-linear (type 3)",
                prose!("No rule has a variable beside another symbol, so the language is regular."),
            ),
            Class::Linear(Side::Right) => (
                "Right-linear (type 3)",
                prose!("Every rule is $A → wB$ or $A → w$, for terminals $w$, so the language is regular."),
            ),
            Class::Linear(Side::Left) => (
                "Left-linear (type 3)",
                prose!("Every rule is $A → Bw$ or $A → w$, for terminals $w$, so the language is regular."),
            ),
            Class::ContextFree => {
                let neither = terms
                    .grammar
                    .rules()
                    .iter()
                    .find(|rule| !rule.is_linear(Side::Left) && !rule.is_linear(Side::Right));
                let why = match neither {
                    Some(rule) => prose!("{} is neither right-linear nor left-linear", terms.rule(rule)),
                    None => prose!(
                        "the right-linear {} is mixed with the left-linear {}",
                        rule(shape.not_left_linear),
                        rule(shape.not_right_linear)
                    ),
                };
                ("Context-free (type 2)", prose!("Every left side is one variable, but {}.", why))
            }
            Class::ContextSensitive => {
                let but = terms
                    .grammar
                    .rules()
                    .iter()
                    .find(|rule| rule.right.is_empty())
                    .map(|rule| prose!(" apart from {}", terms.rule(rule)));
                (
                    "Context-sensitive (type 1)",
                    prose!(
                        "No rule shortens a form{}, but {} has several symbols on its left.",
                        but.unwrap_or_default(),
                        rule(shape.not_context_free)
                    ),
                )
            }
            Class::Unrestricted if shape.shortening == shape.not_context_free => (
                "Unrestricted (type 0)",
                prose!("{} has several symbols on its left, and shortens a form.", rule(shape.shortening)),
            ),
            Class::Unrestricted => (
                "Unrestricted (type 0)",
                prose!(
                    "{} has several symbols on its left, and {} shortens a form.",
                    rule(shape.not_context_free),
                    rule(shape.shortening)
                ),
            ),
        }
    }
}

fn properties(terms: GrammarTerms, rules: &ContextFree) -> Vec<Prose> {
    let (grammar, strong, useful) = (terms.grammar, Prose::strong, rules.useful());
    let recursive = rules.recursive_variable();
    let recursion = match recursive {
        Some(variable) => prose!(
            "{} {} derives a form that holds it again.",
            strong("Recursive:"),
            terms.variable(variable)
        ),
        None => prose!("{} no variable derives a form that holds it again.", strong("Not recursive:")),
    };
    let size = match rules.growing_variable() {
        _ if rules.is_empty() => prose!(
            "{} no derivation from {} ends in terminals alone.",
            strong("Empty language:"),
            terms.variable(grammar.start())
        ),
        Some(variable) => prose!(
            "{} {} can come back with more terminals each time.",
            strong("Infinite language:"),
            terms.variable(variable)
        ),
        None if recursive.is_some() => {
            prose!("{} the recursion adds no terminal to any word.", strong("Finite language:"))
        }
        None => {
            prose!("{} without recursion, derivations are of bounded length.", strong("Finite language:"))
        }
    };
    let useless = grammar.variable_ids().filter(|variable| !useful[variable.index()]);
    let (unreached, barren): (Vec<VariableId>, Vec<_>) =
        useless.partition(|&v| rules.shortest(Symbol::Variable(v)).is_some());
    let faults = [
        (&barren, agree(barren.len(), "derives no word", "derive no word")),
        (
            &unreached,
            agree(unreached.len(), "is in no derivation of a word", "are in no derivation of a word"),
        ),
    ];
    let faults = faults
        .into_iter()
        .filter(|(variables, _)| !variables.is_empty())
        .map(|(variables, fault)| prose!("{} {}", terms.list(variables), fault));
    let useless = match Prose::list(faults) {
        none if none.is_empty() => strong("No useless variables."),
        faults => prose!("{} {}.", strong("Useless:"), faults),
    };
    vec![recursion, size, useless]
}

fn first_words(terms: GrammarTerms, most: usize) -> Prose {
    let mut listing = terms.grammar.words(LONGEST_WORD, Effort::QUICK);
    let mut words: Vec<_> = listing.by_ref().take(most + 1).collect();
    let (has_more, in_order) = (words.len() > most || listing.listed_below().is_some(), words.len());
    words.extend(listing.strays().take(most).cloned());
    let shown = words.iter().take(most).map(|word| terms.word(word)).chain(has_more.then(|| math!("…")));
    match words.len() {
        0 if has_more => prose!("The search found no word within its bounds."),
        found if found > in_order && in_order < most => math!("L ⊇ {}", Prose::set(shown)),
        _ => math!("L = {}", Prose::set(shown)),
    }
}
