//! The check where equivalence is undecidable: every word up to a length, and the test words.

use std::rc::Rc;

use deltahat_engine::{Alphabet, Limit};
use deltahat_formats::{Document, Kind};

use super::{Check, Grade, Mark};
use crate::grammar::{BoundedComparison, compare_languages, is_context_free};
use crate::{Decider, Decision, Prose, Refusal, Request, TuringRun, all_words, count, is_regular};

/// Unless a length is asked for, as many lengths are tried as have this many words, up to the longest.
const USUAL_WORDS: usize = 4100;
const USUAL_LONGEST: usize = 20;
/// No check tries more words than this, whatever length is asked for.
const MOST_WORDS: usize = 300_000;
/// Once a run has used up its steps the work cannot pass, so the search for a wrong word is hurried.
const HURRIED_STEPS: usize = 500;

/// What a machine did on a word: its decision, and its tape where that counts.
type Outcome = (Decision, Option<String>);

/// The work and the answer, ready for many words.
struct Pair<'a> {
    documents: [&'a Rc<Document>; 2],
    deciders: [Decider; 2],
    limit: Limit,
}

impl<'a> Pair<'a> {
    fn new(documents: [&'a Rc<Document>; 2], limit: Limit) -> Result<Self, Refusal> {
        Ok(Self {
            documents,
            deciders: [Decider::new(documents[0], limit)?, Decider::new(documents[1], limit)?],
            limit,
        })
    }

    fn run(&self, side: usize, word: &str, with_tape: bool) -> Result<Outcome, Refusal> {
        if !with_tape {
            return Ok((self.deciders[side].decide(word), None));
        }
        let run = TuringRun::new(&Request::new(self.documents[side].clone(), self.limit), word)?;
        run.advance(self.limit.steps());
        Ok((run.decision(), run.output().into_iter().next().filter(|_| run.decision() == Decision::Accept)))
    }
}

impl Check<'_> {
    pub(super) fn bounded(&self) -> Result<Mark, Refusal> {
        let (exercise, documents) = (self.exercise, [self.work, &self.exercise.answer]);
        let alphabet = self.input_alphabet();
        let (length, is_listed) = match self.compare_grammars() {
            Some(BoundedComparison::Differ(found)) => {
                return Ok(self.misjudged(&found.word, found.accepted_by == 1));
            }
            Some(BoundedComparison::Equal) => {
                return Ok(Mark::new(Grade::Correct, prose!("It is right on every word.")));
            }
            Some(BoundedComparison::Agree(Some(length))) if length >= self.length(&alphabet) => {
                (length, true)
            }
            _ => (self.length(&alphabet), false),
        };
        let mut tests: Vec<_> =
            exercise.words.iter().chain(exercise.answer.tests.iter().map(|test| &test.word)).collect();
        tests.sort_by_key(|word| (word.chars().count(), *word));
        tests.dedup();

        let (mut pair, mut open) = (Pair::new(documents, self.limit)?, None);
        let short = (!is_listed).then(|| all_words(&alphabet, length)).into_iter().flatten();
        for word in short.chain(tests.iter().map(|&word| word.clone())) {
            let [found, wanted] = [0, 1].map(|side| pair.run(side, &word, exercise.compares_tape));
            match (found?, wanted?) {
                ((Decision::Undecided, _), _) | (_, (Decision::Undecided, _)) if open.is_some() => {}
                ((found, _), (wanted, _))
                    if found == Decision::Undecided || wanted == Decision::Undecided =>
                {
                    open = Some(self.undecided(&word, found == Decision::Undecided));
                    pair =
                        Pair::new(documents, self.limit.with_steps(self.limit.steps().min(HURRIED_STEPS)))?;
                }
                ((found, _), (wanted, _)) if found != wanted => {
                    return Ok(self.misjudged(&word, found == Decision::Accept));
                }
                ((_, Some(found)), (_, Some(wanted))) if found != wanted => {
                    let [shown, found, wanted] = [&word, &found, &wanted].map(|word| self.terms.typed(word));
                    let detail =
                        prose!("On {} it leaves {} on the tape, but should leave {}.", shown, found, wanted);
                    return Ok(Mark::wrong_on(&word, detail));
                }
                _ => {}
            }
        }
        Ok(Mark { is_bounded: true, ..open.unwrap_or_else(|| self.passed(&alphabet, length, tests.len())) })
    }

    /// Listing the words of two grammars reaches far longer ones than trying all words does.
    fn compare_grammars(&self) -> Option<BoundedComparison> {
        let documents = [self.work, &self.exercise.answer];
        let is_grammar = documents.iter().any(|document| document.kind == Kind::Grammar);
        if !is_grammar || !documents.iter().all(|document| is_context_free(document) || is_regular(document))
        {
            return None;
        }
        let mut request =
            Request { second: Some(documents[1].clone()), ..Request::new(documents[0].clone(), self.limit) };
        request
            .options
            .extend(self.exercise.max_length.map(|most| ("max-length".to_owned(), most.to_string())));
        compare_languages(&request).ok()
    }

    /// The length up to which every word over `alphabet` is tried.
    fn length(&self, alphabet: &Alphabet) -> usize {
        let (longest, most) =
            self.exercise.max_length.map_or((USUAL_LONGEST, USUAL_WORDS), |most| (most, MOST_WORDS));
        let mut words = 1_usize;
        let fits = |length: &usize| {
            words = words.saturating_add(alphabet.len().saturating_pow(*length as u32));
            words <= most
        };
        (1..=longest).take_while(fits).count()
    }

    /// The answer's input symbols, and the work's. A Turing machine may do as it likes on other input.
    fn input_alphabet(&self) -> Alphabet {
        let answer = &self.exercise.answer;
        let own = self.work.alphabet.symbols().iter().filter(|_| self.work.kind != Kind::Tm);
        let mut symbols: Vec<&String> = answer.alphabet.symbols().iter().collect();
        if answer.kind == Kind::Tm && !answer.alphabet_declared {
            let tested: Vec<_> =
                self.exercise.words.iter().chain(answer.tests.iter().map(|test| &test.word)).collect();
            let is_input = |symbol: &&String| {
                !is_marker(answer, symbol) || tested.iter().any(|word| word.contains(*symbol))
            };
            if symbols.iter().any(is_input) {
                symbols.retain(is_input);
            }
        }
        symbols.into_iter().chain(own).collect()
    }

    fn undecided(&self, word: &str, is_the_work: bool) -> Mark {
        let (who, steps) = (if is_the_work { "it" } else { "the answer" }, count(self.limit.steps(), "step"));
        let detail = prose!(
            "On {} {} reaches no verdict within {}. No wrong word was found.",
            self.terms.typed(word),
            who,
            steps
        );
        Mark { grade: Grade::Undecided, ..Mark::wrong_on(word, detail) }
    }

    fn passed(&self, alphabet: &Alphabet, length: usize, tests: usize) -> Mark {
        let symbols = Prose::set(alphabet.symbols().iter().map(|symbol| self.terms.typed(symbol)));
        let tests =
            if tests == 0 { String::new() } else { format!(", and on {}", count(tests, "test word")) };
        let detail = prose!(
            "The check is bounded: it is right on every word over {} up to length {}{}. Other words were not tried.",
            symbols,
            length,
            tests
        );
        Mark::new(Grade::Correct, detail)
    }
}

/// Whether a Turing machine that lists no Σ seems to use `symbol` only for its own notes: it writes it
/// over another symbol, and does not begin by replacing it.
fn is_marker(machine: &Document, symbol: &String) -> bool {
    let changes = || {
        let first_tape = machine.tape_moves().filter_map(|(m, actions)| Some((m.from, actions.first()?)));
        first_tape
            .filter(|(_, action)| action.write.is_some() && action.write.as_ref() != action.scan.symbol())
    };
    changes().any(|(_, action)| action.write.as_ref() == Some(symbol))
        && !changes().any(|(from, action)| machine.state(from).start && action.scan.symbol() == Some(symbol))
}
