//! The language that a game is about.

use deltahat_engine::Alphabet;
use deltahat_engine::pumping::{Language, Runs};
use deltahat_formats::pumping::{Described, read_language, read_word};
use deltahat_formats::{Document, Problem, Span, text};

use super::braces::Speller;
use super::catalogue::Nature;
use super::proof::Argument;
use super::{CATALOGUE, Entry};
use crate::{Prose, Request, is_regular};

/// The value of `game` that asks for the language of the machine in the same link.
pub const OPEN_MACHINE: &str = "machine";
/// A larger DFA has no pumping length that the game could play.
const MOST_STATES: usize = 1000;

/// A language, ready to be played.
pub struct Subject {
    /// What stands after `L =`.
    pub name: Prose,
    pub(super) language: Language,
    pub(super) alphabet: Alphabet,
    pub(super) entry: Option<&'static Entry>,
    /// The states of its minimal DFA, without a dead one, where it is known to be regular.
    pub(super) states: Option<usize>,
    epsilon: &'static str,
}

/// `{aⁱbʲ | i > j}`.
fn set_of(Described { alphabet, blocks, conditions, .. }: &Described) -> Prose {
    let block = |(unit, exponent): &(String, String)| match exponent.as_str() {
        raised
            if raised.is_empty()
                || raised.starts_with(|c: char| c == '*' || (c.is_numeric() && !c.is_ascii())) =>
        {
            math!("{}{}", Prose::symbol(unit), raised)
        }
        raised => {
            let inside = raised.strip_prefix(['(', '{']).and_then(|rest| rest.strip_suffix([')', '}']));
            math!(
                "{}^{}",
                Prose::symbol(unit),
                inside.filter(|inside| !inside.contains([')', '}'])).unwrap_or(raised)
            )
        }
    };
    let words = match blocks[..] {
        [] => math!("v ∈ {}*", Prose::set(alphabet.symbols().iter().map(|symbol| Prose::symbol(symbol)))),
        _ => Prose::join_all(blocks.iter().map(block), ""),
    };
    match conditions.replace(">=", "≥").replace("<=", "≤").replace("!=", "≠") {
        conditions if conditions.is_empty() => math!("{{}}", words),
        conditions => math!("{{} | {}}", words, conditions),
    }
}

/// Rules without the line that names their kind.
fn read_grammar(rules: &str) -> Result<Document, Problem> {
    let lifted = |span: Span| Span { line: span.line.saturating_sub(1).max(1), ..span };
    // A doubtful rule would make every verdict doubtful, so a warning stops the game too.
    let document = text::read(&format!("grammar\n{rules}"))
        .and_then(|reading| reading.warnings.into_iter().next().map_or(Ok(reading.document), Err));
    document.map_err(|problem| Problem { span: problem.span.map(lifted), ..problem })
}

impl Subject {
    /// The language that `given` names: one of the catalogue, the open machine, a grammar or a pattern.
    pub fn read(given: &str, request: &Request) -> Result<Self, Problem> {
        let entry = CATALOGUE.iter().find(|entry| entry.id == given);
        let epsilon = request.notation.empty_word();
        let plain =
            |name, language, alphabet| Self { name, language, alphabet, entry: None, states: None, epsilon };
        let described =
            |source| read_language(source).map(|read| plain(set_of(&read), read.language, read.alphabet));
        let written = |document: &Document| {
            let name = match document.title.as_str() {
                _ if !document.body.trim().is_empty() && document.body.len() < 200 => {
                    let lines = document
                        .body
                        .lines()
                        .filter(|line| !line.starts_with("variables "))
                        .map(|line| Prose::symbol(&line.trim().replace("->", "→")));
                    prose!("the language of {}", Prose::join_all(lines, "; "))
                }
                "" => prose!("the language of the {}", document.kind.noun()),
                title => prose!("the language of “{}”", title),
            };
            if !is_regular(document) {
                let needs =
                    "The game needs a finite automaton, a regular expression or a grammar with a rule.";
                let grammar = document.grammar.clone().ok_or_else(|| Problem::new(needs))?;
                return Ok(plain(name, Language::Grammar(grammar.clone()), grammar.terminals().clone()));
            }
            let found = crate::Language::of(document, request.limit);
            let dfa = found.map_err(|refusal| Problem::new(refusal.to_string()))?.dfa;
            if dfa.state_count() > MOST_STATES {
                return Err(Problem::new("Its minimal DFA is over the game’s limit of 1,000 states."));
            }
            let states = Some(dfa.reachable().into_iter().filter(|&q| !dfa.is_trap(q)).count().max(1));
            Ok(Self { states, ..plain(name, Language::Regular(dfa), document.alphabet.clone()) })
        };
        let subject = match entry.map(|entry| &entry.nature) {
            Some(Nature::Regular(machine, _)) => written(&text::read(machine)?.document)?,
            Some(Nature::NotRegular { pattern: Some(pattern), .. }) => described(pattern)?,
            Some(_) => plain(Prose::default(), Language::Mirror, ["0", "1"].into_iter().collect()),
            None if given == OPEN_MACHINE => written(&request.document)?,
            None if ["->", "→", "::="].iter().any(|arrow| given.contains(arrow)) => {
                written(&read_grammar(given)?)?
            }
            None => described(given)?,
        };
        Ok(Self { name: entry.map_or(subject.name, Entry::name), entry, ..subject })
    }

    pub(super) fn speller(&self) -> Speller<'_> {
        Speller { alphabet: &self.alphabet, epsilon: self.epsilon }
    }

    pub(super) fn argument(&self) -> Option<&'static Argument> {
        match &self.entry?.nature {
            Nature::NotRegular { argument, .. } => Some(argument),
            Nature::Regular(..) => None,
        }
    }

    /// The page's choice of word for `p`, and how it would be typed: the course's, or else the hardest found.
    pub(super) fn best_word(&self, p: u64) -> Option<(Runs, String)> {
        match self.argument().map(|argument| (argument.typed)(p)) {
            Some(typed) => Some((read_word(&typed, &self.alphabet, p).ok()?, typed)),
            None => self.language.hardest_word(p).map(|word| (word.clone(), self.speller().typed(&word))),
        }
    }
}
