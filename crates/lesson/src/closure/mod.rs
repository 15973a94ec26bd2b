//! The closure constructions that copy a machine and change it, and what all of them share.

mod building;
pub(crate) mod complement;
pub(crate) mod homomorphism;
pub(crate) mod joining;
mod map;
pub(crate) mod reverse;

use std::rc::Rc;

use deltahat_engine::{Limit, Nfa};
use deltahat_formats::{Document, Kind, State};

use crate::equivalence::over_common_alphabet;
use crate::run::{Runner, Together};
use crate::{Language, Lesson, Picture, Prose, Refusal, Request, Terms, Word, automaton, kind_name, names};

/// What stands above the diagrams of two given machines.
pub(crate) const TITLES: [&str; 2] = ["First machine M₁", "Second machine M₂"];

/// With more states than this to tick, a step asks no question.
pub(crate) const MOST_CHOICES: usize = 24;

/// `M1` for side 0, `M2` for side 1.
pub(crate) fn machine(side: usize) -> Prose {
    math!("M_{}", side + 1)
}

/// Both machines of `request` over the union of their alphabets, and whether that added a symbol to one.
pub(crate) fn operands(request: &Request) -> Result<([Rc<Document>; 2], bool), Refusal> {
    let first = &request.document;
    let second = request.second.as_ref().unwrap_or(first);
    automaton(first).and_then(|_| automaton(second))?;
    let both = over_common_alphabet(first, second).map(Rc::new);
    let is_widened = both[0].alphabet.len() > first.alphabet.len().min(second.alphabet.len());
    Ok((both, is_widened))
}

/// The sentence, after a space, that is due when two alphabets differ.
pub(crate) fn shared_alphabet(terms: Terms<'_>, is_widened: bool) -> Prose {
    if !is_widened {
        return Prose::default();
    }
    let symbols = terms.document.alphabet.ids().map(|symbol| terms.symbol(symbol));
    prose!(" Their alphabets differ, so both are taken over $Σ = {}$.", Prose::set(symbols))
}

/// A result without states yet: its title, and the alphabet of the first of `given`. The test words
/// stay behind, since the language is another.
pub(crate) fn blank(what: &str, given: &[&Document]) -> Document {
    let mut document = Document::new(Kind::Nfa);
    if given.iter().all(|given| !given.title.is_empty()) {
        let titles: Vec<_> = given.iter().map(|given| format!("“{}”", given.title)).collect();
        document.title = format!("{what} of {}", titles.join(" and "));
    }
    (document.alphabet, document.alphabet_declared) = (given[0].alphabet.clone(), true);
    document
}

/// `blank` with the states and moves of `nfa`.
fn filled(mut blank: Document, nfa: &Nfa, names: impl IntoIterator<Item = String>) -> Document {
    blank.states = names.into_iter().map(State::new).collect();
    for (id, state) in blank.state_ids().zip(&mut blank.states) {
        (state.start, state.is_final) = (nfa.starts().binary_search(&id).is_ok(), nfa.is_final(id));
    }
    blank.moves = nfa.moves().to_vec();
    blank
}

/// The names for copies of `given`, after one for a new start if asked. A name in use gets a prime.
fn copied_names(given: &[&Document], has_new_start: bool) -> Vec<String> {
    let all = given.iter().flat_map(|document| &document.states).map(|state| &state.name);
    let mut taken: hashbrown::HashSet<String> = all.clone().cloned().collect();
    let mut unused = |name: &str| {
        let name = names::primed(name.to_owned(), |name| taken.contains(name));
        taken.insert(name.clone());
        name
    };
    let mut names = Vec::from_iter(has_new_start.then(|| unused("s")));
    let mut used = hashbrown::HashSet::new();
    names.extend(all.map(|name| if used.insert(name) { name.clone() } else { unused(name) }));
    names
}

/// The language of a small machine.
fn small_language(picture: &Picture) -> Option<Language> {
    Language::of(picture.document(), Limit::quick(500)).ok()
}

/// `name = {b, ab, …}`, unless the words are costly to find or too long for a line.
fn listed(name: Prose, picture: &Picture) -> Option<Prose> {
    let language = small_language(picture)?;
    let mut lists = [6, 4, 2].into_iter().map(|most| language.first_words(picture.terms(), most)[0].clone());
    Some(math!("{} = {}", name, lists.find(|words| words.to_string().chars().count() <= 52)?))
}

/// The first words of the given machines, on one line.
pub(crate) fn languages(given: &[Rc<Picture>]) -> Vec<Prose> {
    let name = |side: usize| if given.len() > 1 { math!("L_{}", side + 1) } else { math!("L") };
    let lists = given.iter().enumerate().filter_map(|(side, picture)| listed(name(side), picture));
    Vec::from_iter(Some(Prose::join_all(lists, ",\u{2003}")).filter(|line| !line.is_empty()))
}

/// The first words before a construction, and under them those of its result, which is called `name`.
pub(crate) fn with_words(given: &[Rc<Picture>], name: Prose, result: &Picture) -> Vec<Prose> {
    languages(given).into_iter().chain(listed(name, result)).collect()
}

/// What stands above the diagram of one of `given`.
fn title(given: &[Rc<Picture>], side: usize) -> &'static str {
    if given.len() > 1 { TITLES[side] } else { kind_name(given[side].document()) }
}

/// The given machines, for running a word on.
pub(crate) fn runners(given: &[Rc<Picture>]) -> Vec<Runner> {
    let runner = |(side, picture): (usize, &Rc<Picture>)| Runner {
        title: title(given, side),
        name: if given.len() > 1 { machine(side) } else { prose!("the given machine") },
        picture: picture.clone(),
    };
    given.iter().enumerate().map(runner).collect()
}

/// Ends `lesson` on `result`, and runs the word of `request`, if there is one, on every machine.
pub(crate) fn conclude(
    lesson: &mut Lesson,
    request: &Request,
    given: &[Rc<Picture>],
    result: &Rc<Picture>,
) -> Result<(), Refusal> {
    lesson.set_result(result);
    lesson.takes_word = true;
    if let Some(word) = &request.word {
        let mut runners = runners(given);
        runners.push(Runner { title: "Result", name: prose!("the result"), picture: result.clone() });
        lesson.push(Together::new(
            "A word on each",
            Word::read(result.document(), word).cells,
            runners,
            true,
        )?);
    }
    Ok(())
}
