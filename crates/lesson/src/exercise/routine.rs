//! The six steps by which a course designs an automaton, and how far some work has come with them.

use std::rc::Rc;

use deltahat_engine::Limit;
use deltahat_formats::exercise::Exercise;
use deltahat_formats::{Document, Kind, Notation};

use crate::{Decider, Decision, Language, Prose, Terms, is_automaton, is_regular};

/// So many of the language's words make a list.
const LISTED: usize = 3;
/// The routine is worked out after every edit.
const LIMIT: Limit = Limit::states(5000);

/// One step of the routine.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RoutineStep {
    /// What to do, in a few words.
    pub name: &'static str,
    /// How to do it, or what is still missing.
    pub advice: Prose,
    /// Whether the work shows that it is done; `None` for a step that leaves no trace.
    pub is_done: Option<bool>,
    /// Words to run at this step.
    pub words: Vec<String>,
}

/// The routine for `work`; empty unless the exercise is guided and about a finite automaton.
pub fn routine(exercise: &Exercise, work: &Rc<Document>, notation: Notation) -> Vec<RoutineStep> {
    let answer = &exercise.answer;
    if !(exercise.is_guided && is_automaton(work) && is_regular(answer)) {
        return Vec::new();
    }
    let (Ok(language), Ok(key)) = (Language::of(answer, LIMIT), Decider::new(answer, LIMIT)) else {
        return Vec::new();
    };
    let (terms, own) = (Terms { document: work, notation }, Decider::new(work, LIMIT).ok());
    let accepts = |word: &str| own.as_ref().is_some_and(|own| own.decide(word) == Decision::Accept);
    let [members, others] = [&language.dfa, &language.dfa.complement()].map(|dfa| {
        let words = dfa.words(dfa.state_count().saturating_mul(LISTED + 2)).take(LISTED);
        words.map(|word| answer.alphabet.spell(&word)).collect::<Vec<_>>()
    });
    let step = |name, advice, is_done| RoutineStep { name, advice, is_done, words: Vec::new() };

    let listed = || work.tests.iter().filter(|test| test.accept);
    let misplaced = work.tests.iter().find(|test| key.decide(&test.word) != Decision::from(test.accept));
    let list = match misplaced {
        Some(test) => {
            let truth = if test.accept { "is not" } else { "is" };
            prose!("Read the task again: {} {} in the language.", terms.typed(&test.word), truth)
        }
        None => prose!(
            "Under Words, add {} of the language as tests, shortest first.",
            crate::count(members.len(), "word")
        ),
    };
    let has_list = misplaced.is_none() && listed().count() >= members.len();
    let has_path = members.first().map_or(own.is_some(), |shortest| accepts(shortest));

    let nfa = work.to_nfa();
    let mut cells = work.state_ids().flat_map(|state| work.alphabet.ids().map(move |symbol| (state, symbol)));
    let gap = cells.find(|&(state, symbol)| nfa.targets(state, Some(symbol)).next().is_none());
    let (moves, has_moves) = match gap {
        _ if exercise.kind() == Kind::Nfa => (
            prose!("Add loops and branches until every word on your list has an accepting path."),
            members.iter().chain(listed().map(|test| &test.word)).all(|word| accepts(word)),
        ),
        Some((state, symbol)) => (
            prose!(
                "Say what each state remembers, and so where each symbol leads. {} has no move on {} yet; a hopeless word goes to a dead state.",
                terms.state(state),
                terms.symbol(symbol)
            ),
            false,
        ),
        None => (prose!("Say what each state remembers, and so where each symbol leads."), true),
    };
    vec![
        step("List words", list, Some(has_list)),
        step(
            "Draw the shortest word’s path",
            prose!(
                "Draw a start state and one arrow for each symbol of the shortest word. Make the last state final."
            ),
            Some(has_path),
        ),
        step("Add the other moves", moves, Some(has_path && has_moves)),
        step(
            "Read the table",
            prose!("Go through the table row by row: → marks the start, and ∗ a final state."),
            None,
        ),
        RoutineStep {
            words: members.last().into_iter().chain(others.last()).cloned().collect(),
            ..step(
                "Trace two words",
                prose!("Step through a word of the language, and one outside it."),
                None,
            )
        },
        step(
            "Write the tuple",
            prose!("Write down {}, compare it with Tuple, and press Check.", math!("(Q, Σ, δ, q₀, F)")),
            None,
        ),
    ]
}
