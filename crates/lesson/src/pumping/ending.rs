//! Who won, why, and exactly how much that shows.

use deltahat_engine::pumping::{Fate, Survey};

use super::catalogue::Nature;
use super::game::Outcome;
use super::{Game, ProofStep, proof};
use crate::{Prose, count};

/// The end of a game.
#[derive(Clone, Debug, Default)]
pub struct Ending {
    /// Whether the student won.
    pub is_won: bool,
    /// Why, a paragraph each.
    pub reasons: Vec<Prose>,
    /// The student's move that is worth making again, by its number, and a name for its button.
    pub retry: Option<(usize, &'static str)>,
    /// For each |y| from 1 and each |x| from 0: an i that breaks the split, `∞` if none does, or `?`.
    pub splits: Vec<Vec<String>>,
    /// The row and the column of the split that was played.
    pub played: (usize, usize),
    /// What the signs in that table mean.
    pub legend: Prose,
    /// The heading of the proof, and its steps, where every split breaks.
    pub proof: Option<(Prose, Vec<ProofStep>)>,
    /// The text of a DFA for a decoy.
    pub machine: Option<&'static str>,
}

impl Ending {
    /// The attacker has no word to play, for certain or as far as a search can tell.
    pub(super) fn without_word(p: u64, is_certain: bool, defends: bool) -> Self {
        let reason = if is_certain {
            prose!(
                "$L$ has no word of length {} or more. A finite language meets the lemma with nothing to pump.",
                p
            )
        } else {
            prose!(
                "The page found no word of $L$ of length {} or more. Its search is bounded, so there may be one.",
                p
            )
        };
        Self {
            is_won: defends,
            reasons: vec![reason],
            retry: defends.then_some((0, "Choose another p")),
            ..Self::default()
        }
    }
}

/// How far a split that was not broken is known to hold.
fn holds(fate: Fate) -> Prose {
    match fate {
        Fate::Survives => prose!("keeps the word in $L$ for every $i$"),
        Fate::Open(Some(last)) => {
            prose!("keeps the word in $L$ for each $i$ from 0 to {}, which is as far as it was tried", last)
        }
        _ => prose!("could not be tested within the limit of work"),
    }
}

fn table(survey: &Survey) -> (Vec<Vec<String>>, Prose) {
    let sign = |fate: Fate| match fate {
        Fate::Breaks(i) => i.to_string(),
        Fate::Survives => "∞".to_owned(),
        Fate::Open(_) => "?".to_owned(),
    };
    let rows = survey.0.chunk_by(|a, b| a.0.y.len() == b.0.y.len());
    let fates = || survey.0.iter().map(|&(_, fate)| fate);
    let mut legend = Prose::default();
    if survey.unbroken() < survey.0.len() {
        legend = prose!("A number is an $i$ with $xy^{}z ∉ L$.", "i");
    }
    if fates().any(|fate| fate == Fate::Survives) {
        legend = legend.then(prose!(" ∞: proved to stay in $L$ for every $i$."));
    }
    match fates().filter_map(|fate| if let Fate::Open(last) = fate { Some(last) } else { None }).min() {
        Some(Some(last)) => {
            legend = legend.then(prose!(" ?: stays up to $i = {}$ at least; not known beyond.", last))
        }
        Some(None) => legend = legend.then(prose!(" ?: not settled within the limit of work.")),
        None => {}
    }
    (rows.map(|row| row.iter().map(|&(_, fate)| sign(fate)).collect()).collect(), legend)
}

impl Game {
    pub(super) fn ending(&self, outcome: Outcome) -> Ending {
        let Outcome { survey, chosen, stayed, .. } = &outcome;
        let ((split, fate), (splits, legend)) = (&survey.0[*chosen], table(survey));
        let (reason, retry) =
            if self.defends { self.after_defence(&outcome) } else { self.after_attack(&outcome) };
        let played = (split.y.len() as usize - 1, split.x.len() as usize);
        let is_won = *stayed == self.defends;
        let mut ending =
            Ending { is_won, reasons: vec![reason], retry, splits, played, legend, ..Ending::default() };
        let is_word_good = survey.unbroken() == 0;
        match (self.subject.states, self.subject.argument(), *fate) {
            (Some(states), ..) => self.reveal(&mut ending, states, is_word_good),
            (_, Some(argument), _) if is_word_good && !stayed => {
                let is_same = self.subject.best_word(self.p).is_some_and(|(word, _)| word == self.word);
                let heading = if is_same {
                    "The proof, for every $p$"
                } else {
                    "A proof for every $p$, with the usual word"
                };
                ending.proof = Some((prose!(heading), argument.proof()));
            }
            (_, None, Fate::Breaks(i)) if is_word_good && !stayed => {
                let (speller, i) = (self.subject.speller(), outcome.i.unwrap_or(i));
                let steps = proof::for_one_length(speller, self.p, &self.word, survey.0.len(), split, i);
                ending.proof = Some((prose!("The proof, for $p = {}$", self.p), steps));
            }
            _ if self.defends && is_won => ending.reasons.push(prose!(
                "That does not show that $L$ is regular: the lemma can only ever show that a language is not."
            )),
            _ => {}
        }
        ending
    }

    /// Owns up to a regular language.
    fn reveal(&self, ending: &mut Ending, states: usize, is_word_good: bool) {
        let mut reason = prose!("$L$ is regular: a DFA with {} accepts it.", count(states, "state"));
        if let Some(Nature::Regular(machine, why)) = self.subject.entry.map(|entry| &entry.nature) {
            (reason, ending.machine) = (prose!("{} {}", reason, why), Some(*machine));
        }
        let moral = if is_word_good {
            prose!("So this $p$ was only too small: $p = {}$ cannot be beaten.", states)
        } else {
            prose!("With $p ≥ {}$, every long enough word of $L$ has a split that can be pumped.", states)
        };
        ending.reasons.push(prose!("{} {}", reason, moral));
    }

    fn after_attack(&self, outcome: &Outcome) -> (Prose, Option<(usize, &'static str)>) {
        let (splits, unbroken) = (outcome.survey.0.len(), outcome.survey.unbroken());
        let another_word = Some((1, "Try another word"));
        match (outcome.survey.0[outcome.chosen].1, outcome.stayed) {
            (_, false) if unbroken == 0 => (
                prose!(
                    "The pumped word has left $L$. No other split would have saved the page: every one was tested ({} in all), and some $i$ breaks it.",
                    splits
                ),
                None,
            ),
            (_, false) => (
                prose!(
                    "The pumped word has left $L$. But this proves nothing yet: of the {} legal splits, no $i$ was found for {}.",
                    splits,
                    unbroken
                ),
                another_word,
            ),
            (Fate::Breaks(_), true) => (
                prose!(
                    "{} Your word is a good one, though: another $i$ takes it out.",
                    if outcome.i == Some(1) {
                        prose!("With $i = 1$ you get $w$ itself.")
                    } else {
                        prose!("The pumped word is still in $L$.")
                    }
                ),
                Some((3, "Try another i")),
            ),
            (fate @ Fate::Survives, true) => (
                prose!(
                    "No $i$ would have done: the page’s split {}. One such split defeats a word.",
                    holds(fate)
                ),
                another_word,
            ),
            (fate, true) => (
                prose!("The page’s split {}. A word is good only if every split breaks.", holds(fate)),
                another_word,
            ),
        }
    }

    fn after_defence(&self, outcome: &Outcome) -> (Prose, Option<(usize, &'static str)>) {
        let splits = outcome.survey.0.len();
        match outcome.survey.unbroken() {
            _ if outcome.stayed => {
                (prose!("Your split {}.", holds(outcome.survey.0[outcome.chosen].1)), None)
            }
            0 => (
                prose!(
                    "The pumped word has left $L$. No other split would have saved you: every one was tested ({} in all), and some $i$ breaks it.",
                    splits
                ),
                Some((0, "Choose another p")),
            ),
            unbroken => (
                prose!(
                    "The pumped word has left $L$. Of the {} legal splits, the page would have found no $i$ for {}.",
                    splits,
                    unbroken
                ),
                Some((2, "Try another split")),
            ),
        }
    }
}
