//! `info`, `words`, `run` and `tree` for grammars.

use std::io::Write;

use deltahat_engine::grammar::{Class, Effort, Side};
use deltahat_formats::tree::{TreeSvg, TreeTikz};
use deltahat_lesson::grammar::{
    GrammarFacts, GrammarTerms, Membership, derives, effort, grammar_of, is_nonlinear,
};
use deltahat_lesson::{Decision, Language, Word, as_automaton};
use serde_json::Value;

use crate::arguments::TreeFormat;
use crate::facts::Facts;
use crate::failure::{Failure, report};
use crate::input::Input;

/// A longer shortest word is not looked for.
const LONGEST_SHORTEST: usize = 10_000;

pub fn facts(input: &Input) -> Result<Facts, Failure> {
    let refuse = |refusal| input.refuse(refusal);
    let grammar = grammar_of(&input.document).map_err(refuse)?;
    let (rules, names) = (grammar.context_free(), grammar.variables());
    let automaton = (!is_nonlinear(&input.document))
        .then(|| as_automaton(&input.request(), "info"))
        .transpose()
        .map_err(refuse)?;
    let language =
        automaton.as_ref().map(|built| Language::of(built, input.limit)).transpose().map_err(refuse)?;
    let shortest = match (&language, &rules) {
        (Some(language), _) => language.dfa.shortest_word(),
        (None, Some(_)) => grammar.words(LONGEST_SHORTEST, Effort::FULL).next(),
        (None, None) => grammar.words(LONGEST_SHORTEST, Effort::QUICK).next(),
    };
    let shortest = shortest.map(|word| grammar.terminals().spell(&word));
    let class = match grammar.classify().class() {
        Class::Linear(Side::Right) => "right-linear",
        Class::Linear(Side::Left) => "left-linear",
        Class::ContextFree => "context-free",
        Class::ContextSensitive => "context-sensitive",
        Class::Unrestricted => "unrestricted",
    };
    let useless = rules.as_ref().map(|rules| {
        let useless = names.iter().zip(rules.useful()).filter(|(_, useful)| !useful);
        useless.map(|(name, _)| name.as_str()).collect::<Vec<_>>()
    });
    let empty = rules.as_ref().map(|rules| rules.is_empty()).or(shortest.as_ref().map(|_| false));
    let (states, transitions) = automaton
        .map_or((names.len(), grammar.rules().len()), |built| (built.states.len(), built.moves.len()));
    let facts = Facts::new(input.document.kind, states, transitions, grammar.terminals().symbols())
        .with("variables", names)
        .with("start", names[grammar.start().index()].as_str())
        .with("rules", grammar.rules().len())
        .with("class", class)
        .with("reason", GrammarFacts::class(GrammarTerms::new(grammar, input.view.notation)).1.to_string())
        .with("recursive", rules.as_ref().map(|rules| rules.recursive_variable().is_some()))
        .with("useless", useless)
        .with("empty", empty)
        .with("finite", rules.as_ref().map(|rules| rules.growing_variable().is_none()));
    let facts = match shortest {
        None if empty != Some(true) => facts.with("shortest", Value::Null),
        word => facts.shortest(input, word),
    };
    Ok(match language {
        None => facts,
        Some(Language { is_deterministic, dfa }) => facts
            .with("deterministic", is_deterministic)
            .with("universal", dfa.is_universal())
            .with("minimal_states", dfa.state_count()),
    })
}

/// Lists the words, and fails after those it found if some may be missing.
pub fn words(input: &Input, max_length: usize, out: &mut dyn Write) -> Result<(), Failure> {
    let grammar = grammar_of(&input.document).map_err(|refusal| input.refuse(refusal))?;
    let mut listing = grammar.words(max_length, Effort::ENDLESS);
    let mut print = |word: &[_]| writeln!(out, "{}", input.shown(&grammar.terminals().spell(word)));
    listing.by_ref().try_for_each(|word| print(&word))?;
    listing.strays().try_for_each(|word| print(word))?;
    match listing.listed_below().filter(|&below| below <= max_length) {
        None => Ok(()),
        Some(below) => {
            out.flush()?;
            Err(input.fail(format!("The search reached its limit. Words of length {below} or more are undecided, so some may be missing.")))
        }
    }
}

/// Prints the verdict for `typed`, and gives a warning about it.
pub fn run(input: &Input, typed: &str, trace: bool, out: &mut dyn Write) -> Result<Option<String>, Failure> {
    let (document, effort) = (&input.document, effort(input.limit));
    grammar_of(document).map_err(|refusal| input.refuse(refusal))?;
    let word = Word::read(document, typed);
    let decision = derives(document, &word, effort);
    writeln!(out, "{}", decision.name())?;
    if trace {
        let Membership { forms, verdict, .. } = membership(input, typed)?;
        forms
            .iter()
            .chain(forms.is_empty().then_some(&verdict.reason))
            .try_for_each(|line| writeln!(out, "  {line}"))?;
    }
    let stranger = word
        .stranger()
        .map(|stranger| format!("The symbol “{stranger}” is not in the alphabet, so its word is rejected."));
    Ok(stranger.or((decision == Decision::Undecided)
        .then(|| format!("On {}: the search reached its limit.", input.shown(typed)))))
}

fn membership(input: &Input, typed: &str) -> Result<Membership, Failure> {
    Membership::of(&input.document, input.view.notation, typed, effort(input.limit))
        .map_err(|refusal| input.refuse(refusal))
}

/// Prints a parse tree of `typed`, and says whether there is one.
pub fn tree(input: &Input, typed: &str, format: TreeFormat, out: &mut dyn Write) -> Result<bool, Failure> {
    if !deltahat_lesson::grammar::is_context_free(&input.document) {
        return Err(input.fail("Only a context-free grammar has parse trees."));
    }
    let Membership { tree, verdict, .. } = membership(input, typed)?;
    let picture = match tree {
        Some(picture) => picture,
        None if verdict.decision == Decision::Reject => {
            report(&format_args!("{} is not in the language. {}", input.shown(typed), verdict.reason));
            return Ok(false);
        }
        None => return Err(input.fail(verdict.reason)),
    };
    let tree = picture.tree();
    match format {
        TreeFormat::Text => writeln!(out, "{}", tree.bracketed(&|_| true))?,
        TreeFormat::Svg => {
            write!(out, "{}", TreeSvg { title: &format!("Parse tree of {}", input.shown(typed)), tree })?
        }
        TreeFormat::Tikz => write!(out, "{}", TreeTikz(tree))?,
    }
    Ok(true)
}
