//! What can be said about a machine and its language at a glance.

use std::rc::Rc;

use deltahat_engine::{Dfa, Limit, SymbolId, minimize, subset_construction};
use deltahat_formats::{Document, Kind, TestWord};

use crate::{Decider, Decision, Prose, Refusal, Request, Terms, Word, all_words, as_automaton, automaton};

/// The most states in the automaton on which the tests of a written document are run.
const TEST_LIMIT: Limit = Limit::states(2_000_000);

/// The kind of machine, as a textbook abbreviates it.
pub fn kind_name(document: &Document) -> &'static str {
    document.kind.noun()
}

/// A regular language, held as its minimal DFA.
#[derive(Clone, Debug)]
pub struct Language {
    /// Whether the machine that it came from never has a choice.
    pub is_deterministic: bool,
    /// The minimal complete DFA.
    pub dfa: Dfa,
}

impl Language {
    /// The language of `document`.
    pub fn of(document: &Document, limit: Limit) -> Result<Self, Refusal> {
        let (is_deterministic, dfa) = Self::any_dfa(document, limit)?;
        Ok(Self { is_deterministic, dfa: minimize(&dfa).dfa })
    }

    /// Whether `document` is deterministic, and a complete DFA for it that may not be minimal.
    pub(crate) fn any_dfa(document: &Document, limit: Limit) -> Result<(bool, Dfa), Refusal> {
        if document.kind.is_written() {
            let built = as_automaton(&Request::new(Rc::new(document.clone()), limit), "words")?;
            return Self::any_dfa(&built, limit);
        }
        let nfa = automaton(document)?;
        Ok(match Dfa::complete(&nfa, limit)? {
            Some(dfa) => (true, dfa),
            None => (false, subset_construction(&nfa, limit, &mut ())?.dfa),
        })
    }

    /// `{b, ab, bb, …}`: the first `most` words that are accepted, and likewise those rejected.
    pub fn first_words(&self, terms: Terms<'_>, most: usize) -> [Prose; 2] {
        [&self.dfa, &self.dfa.complement()].map(|dfa| {
            // An infinite language has a word in every stretch of this many lengths.
            let longest = dfa.state_count().saturating_mul(most + 2);
            let words: Vec<Vec<SymbolId>> = dfa.words(longest).take(most + 1).collect();
            let shown = words.iter().take(most).map(|word| terms.word(word));
            Prose::set(shown.chain((words.len() > most).then(|| math!("…"))))
        })
    }
}

/// The tuple, then δ and λ a line at a time, up to `most` lines of it.
pub fn definition(terms: Terms<'_>, most: usize) -> (Vec<Prose>, Vec<Prose>) {
    let document = terms.document;
    if document.kind == Kind::Pda {
        return crate::pushdown::definition(terms, most);
    }
    if document.kind == Kind::Tm {
        return crate::turing::definition(terms, most);
    }
    let such = |wanted: fn(&deltahat_formats::State) -> bool| -> Vec<_> {
        document.state_ids().filter(|&q| wanted(document.state(q))).collect()
    };
    let starts = such(|state| state.start);
    let start = if let [only] = starts[..] { terms.state(only) } else { terms.set(&starts) };
    let mut tuple = vec![
        math!("M = (Q, Σ, δ, {}, F)", start),
        math!("Q = {}", terms.set(&such(|_| true))),
        math!("Σ = {}", Prose::set(document.alphabet.ids().map(|symbol| terms.symbol(symbol)))),
        math!("F = {}", terms.set(&such(|state| state.is_final))),
    ];
    if document.kind.is_transducer() {
        let outputs = Prose::set(document.output_alphabet().symbols().iter().map(|x| terms.output(x)));
        (tuple[0], tuple[3]) = (math!("M = (Q, Σ, Δ, δ, λ, {})", start), math!("Δ = {}", outputs));
    }
    let cells = document.moves.chunk_by(|a, b| (a.from, a.read) == (b.from, b.read));
    let delta = cells.map(|moves| {
        let targets: Vec<_> = moves.iter().map(|m| m.to).collect();
        let value = if document.kind.is_deterministic() && targets.len() == 1 {
            terms.state(targets[0])
        } else {
            terms.set(&targets)
        };
        math!("{} = {}", terms.delta(moves[0].from, moves[0].read), value)
    });
    let in_states = document.state_ids().filter(|_| document.kind == Kind::Moore);
    let outputs = (in_states.map(|q| (q, None, &*document.state(q).output)))
        .chain(document.effects.iter().filter_map(|(m, effect)| Some((m.from, m.read, effect.output()?))));
    let lambda =
        outputs.map(|(q, read, output)| math!("{} = {}", terms.lambda(q, read), terms.output(output)));
    (tuple, delta.chain(lambda).take(most).collect())
}

/// The answer for each test word. They are checked after every edit, so they share one step limit.
pub fn test_decisions(document: &Document) -> Vec<Decision> {
    // A sentential form takes far longer to follow than a machine's move.
    let share = if document.kind == Kind::Grammar { 20 } else { 2 };
    let limit = TEST_LIMIT.with_steps(Limit::STEPS / share / document.tests.len().clamp(5, 500));
    let decider = Decider::new(&Rc::new(document.clone()), limit).ok();
    document
        .tests
        .iter()
        .map(|test| decider.as_ref().map_or(Decision::Reject, |d| d.decide(&test.word)))
        .collect()
}

/// The first `most` words found to be accepted, rejected and undecided, by short runs on the shortest
/// words; and the length up to which all were tried.
pub fn first_words_tried(document: &Rc<Document>, most: usize) -> Result<([Vec<String>; 3], usize), Refusal> {
    const WORDS: usize = 1100;
    const LONGEST: usize = 12;
    let decider = Decider::new(document, TEST_LIMIT.with_steps(300))?;
    let symbols = document.alphabet.len().max(1);
    let length = (1..=LONGEST).take_while(|&n| symbols.saturating_pow(n as u32) <= WORDS).count();
    let mut found = [const { Vec::new() }; 3];
    for word in all_words(&document.alphabet, length) {
        let list = &mut found[decider.decide(&word) as usize];
        list.extend((list.len() < most).then_some(word));
    }
    Ok((found, length))
}

/// For each of the document's test words, whether it gets the verdict wanted.
pub fn check_tests(document: &Document) -> Vec<bool> {
    if document.tests.is_empty() {
        return Vec::new();
    }
    let is_bounded = document.kind.stacks_moves() || crate::grammar::is_nonlinear(document);
    if document.kind.is_written() && !is_bounded {
        let Ok(built) = as_automaton(&Request::new(Rc::new(document.clone()), TEST_LIMIT), "run") else {
            return vec![false; document.tests.len()];
        };
        let mut built = Rc::unwrap_or_clone(built);
        built.tests.clone_from(&document.tests);
        return check_tests(&built);
    }
    if is_bounded {
        let wanted = document.tests.iter().map(|test| Decision::from(test.accept));
        return test_decisions(document)
            .into_iter()
            .zip(wanted)
            .map(|(found, wanted)| found == wanted)
            .collect();
    }
    let nfa = document.to_nfa();
    document
        .tests
        .iter()
        .map(|test| Word::read(document, &test.word).is_accepted_by(&nfa) == test.accept)
        .collect()
}

/// The document's tests, and the words `typed` with this verdict. Commas separate words unless the
/// alphabet has one, and a word that is there already only changes its verdict.
pub fn with_tests(document: &Document, typed: &str, accept: bool) -> Vec<TestWord> {
    let is_symbol = document.alphabet.symbols().iter().any(|symbol| symbol.contains(','));
    let mut tests = document.tests.clone();
    for word in typed.split(|c| c == ',' && !is_symbol).map(str::trim) {
        if word.is_empty() && !typed.trim().is_empty() {
            continue;
        }
        let word = if Word::read(document, word).cells.is_empty() { "" } else { word };
        match tests.iter_mut().find(|test| test.word == word) {
            Some(test) => test.accept = accept,
            None => tests.push(TestWord { word: word.to_owned(), accept }),
        }
    }
    tests
}
