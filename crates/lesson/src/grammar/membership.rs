//! Whether a grammar derives a typed word, and why.

use std::rc::Rc;

use deltahat_engine::grammar::{Effort, Grammar, Search, Side, Stuck};
use deltahat_formats::{Document, Notation};

use super::derivation::Derivation;
use super::{GrammarTerms, grammar_of, symbols};
use crate::{Decision, Prose, Refusal, TreePicture, Verdict, Word, count};

/// A word on a grammar.
#[derive(Clone, Debug)]
pub struct Membership {
    /// Whether the word is in the language, and how that is known.
    pub verdict: Verdict,
    /// Its parse tree, in a context-free grammar.
    pub tree: Option<Rc<TreePicture>>,
    /// The sentential forms that lead to it, unless they are too many to read.
    pub forms: Vec<Prose>,
}

/// Whether the grammar of `document` derives `word`, as far as `effort` settles it.
pub fn derives(document: &Document, word: &Word, effort: Effort) -> Decision {
    match &document.grammar {
        Some(grammar) if word.stranger().is_none() => {
            decision(grammar.derives(&symbols(word, grammar), effort))
        }
        _ => Decision::Reject,
    }
}

fn decision(accepted: Option<bool>) -> Decision {
    accepted.map_or(Decision::Undecided, Decision::from)
}

impl Membership {
    /// Parses `typed`, or beyond context-free grammars searches for its derivation.
    pub fn of(document: &Document, notation: Notation, typed: &str, effort: Effort) -> Result<Self, Refusal> {
        let (grammar, typed) = (grammar_of(document)?, Word::read(document, typed));
        let (terms, word) = (GrammarTerms::new(grammar, notation), symbols(&typed, grammar));
        let plain = |accepted, reason| Self {
            verdict: Verdict { decision: decision(accepted), output: None, reason },
            tree: None,
            forms: Vec::new(),
        };
        let Some(rules) = grammar.context_free() else {
            let search = typed
                .stranger()
                .map_or_else(|| grammar.search(&word, effort), |_| Search::Impossible { forms: 0 });
            let reason = search_reason(&typed, &search);
            return Ok(match search {
                Search::Derived(steps) => Self {
                    forms: forms(Derivation::new(grammar, notation, steps, 0..0)),
                    ..plain(Some(true), reason)
                },
                Search::Impossible { .. } => plain(Some(false), reason),
                Search::Undecided { .. } => plain(None, reason),
            });
        };
        let Some(mut parse) = rules.parse(&word, effort) else {
            return Ok(plain(None, prose!("{}", too_much_work().to_string())));
        };
        if !parse.is_accepted() {
            return Ok(plain(Some(false), why_rejected(terms, &typed, &parse.progress())));
        }
        let Some(tree) = parse.tree() else {
            return Ok(plain(Some(true), prose!("Its tree has over a million nodes.")));
        };
        let more = if parse.second_tree().is_some() { " It has more than one tree." } else { "" };
        let reason = prose!(
            "{} derives it in {}.{}",
            terms.variable(grammar.start()),
            count(tree.derivation(Side::Left).len(), "step"),
            more
        );
        let forms = forms(Derivation::of_tree(grammar, notation, &tree, Side::Left));
        Ok(Self { tree: Some(TreePicture::new(terms.tree(&tree))), forms, ..plain(Some(true), reason) })
    }

    /// A short word of the language that shows what the rules do: the last of its first few.
    pub fn example(grammar: &Grammar) -> Option<String> {
        let mut words = grammar.words(40, Effort(Effort::QUICK.0 / 10));
        let listed: Vec<_> = words.by_ref().take(40).collect();
        let word = listed.iter().find(|word| word.len() >= 4).or(listed.last()).or(words.strays().next());
        word.map(|word| grammar.terminals().spell(word))
    }
}

fn forms(derivation: Result<Derivation, Refusal>) -> Vec<Prose> {
    derivation
        .iter()
        .flat_map(|derivation| (0..=derivation.steps.len()).map(|done| derivation.cell(done).content))
        .collect()
}

pub(super) fn too_much_work() -> Refusal {
    Refusal::Invalid(
        "The word is too long to parse with these rules: the parser reached its limit of steps.".to_owned(),
    )
}

pub(super) fn search_reason(typed: &Word, search: &Search) -> Prose {
    match (typed.stranger(), search) {
        (Some(stranger), _) => prose!("{} is not a terminal.", Prose::symbol(stranger)),
        (_, Search::Derived(steps)) => prose!("It is derived in {}.", count(steps.len(), "step")),
        (_, Search::Impossible { forms }) => prose!(
            "Every form that is short enough to become it has been tried, {} in all.",
            count(*forms, "form")
        ),
        (_, Search::Undecided { forms }) => prose!(
            "No derivation turned up among the first {}, and the search stopped there.",
            count(*forms, "sentential form")
        ),
    }
}

/// What stopped the parser.
pub(super) fn why_rejected(terms: GrammarTerms, typed: &Word, stuck: &Stuck) -> Prose {
    let prefix = terms.word(&symbols(typed, terms.grammar)[..stuck.read]);
    let expected = match stuck.expected.split_last() {
        Some((&last, others @ [_, ..])) => prose!(
            "{} or {}",
            Prose::join(others.iter().map(|&a| terms.terminal(a)), ", "),
            terms.terminal(last)
        ),
        last => last.map(|(&last, _)| terms.terminal(last)).unwrap_or_default(),
    };
    let found = typed.cells.get(stuck.read).map(|cell| Prose::symbol(cell));
    let reason = match found {
        _ if expected.is_empty() && !stuck.could_end => prose!("The grammar derives no word at all."),
        None if stuck.read == 0 => prose!("Every word of the language begins with {}.", expected),
        None => prose!("It ends too soon: {} must come next.", expected),
        Some(found) if expected.is_empty() => prose!("Nothing can follow {}, but {} does.", prefix, found),
        Some(found) if stuck.read == 0 => {
            prose!("No word of the language begins with {}, only with {}.", found, expected)
        }
        Some(found) => {
            prose!("It can be read as far as {}. Only {} can follow that, not {}.", prefix, expected, found)
        }
    };
    typed.stranger().map_or(reason.clone(), |stranger| {
        prose!("{} is not a terminal. {}", Prose::symbol(stranger), reason)
    })
}
