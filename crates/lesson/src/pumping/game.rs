//! The lemma as a game of four moves. A game is worked out from its moves, which a link holds.

use deltahat_engine::pumping::{Fate, Language, Runs, Split, Survey, Work};
use deltahat_formats::Problem;
use deltahat_formats::pumping::{read_number, read_word};

use super::{Braced, Ending, Subject};
use crate::{Prose, Request, count};

/// The link parameter of each move, in order.
pub const MOVES: [&str; 4] = ["p", "word", "split", "i"];
/// The largest pumping length that is played.
pub const LARGEST_P: u64 = 16;

/// A move that has been made.
#[derive(Clone, Debug)]
pub struct Said {
    /// The move, in a sentence.
    pub text: Prose,
    /// The word after it.
    pub braced: Option<Braced>,
}

/// The move that the student is to make.
#[derive(Clone, Debug)]
pub struct Ask {
    /// What to choose.
    pub prompt: Prose,
    /// What was tried and refused, and why.
    pub refused: Option<(String, Prose)>,
}

/// A game as far as it has been played.
pub struct Game {
    /// The language.
    pub subject: Subject,
    /// Whether the student defends the language, choosing p and the split. Otherwise the page does.
    pub defends: bool,
    /// The moves so far.
    pub said: Vec<Said>,
    /// The student's next move, or the end.
    pub next: Result<Ending, Ask>,
    pub(super) p: u64,
    pub(super) word: Runs,
}

/// The last two moves, and whether x yⁱ z stayed in the language.
pub(super) struct Outcome {
    pub survey: Survey,
    pub chosen: usize,
    pub i: Option<u64>,
    pub stayed: bool,
}

fn placed(problem: Problem) -> Prose {
    let place = problem.span.map(|span| format!("Column {}: ", span.column));
    prose!("{}{}", place.unwrap_or_default(), problem.message)
}

/// The student's move of this number, once `read` accepts it.
fn ask<T>(
    request: &Request,
    number: usize,
    prompt: Prose,
    read: impl FnOnce(&str) -> Result<T, Prose>,
) -> Result<T, Ask> {
    let Some(given) = request.option(MOVES[number]) else { return Err(Ask { prompt, refused: None }) };
    read(given).map_err(|fault| Ask { prompt, refused: Some((given.to_owned(), fault)) })
}

fn read_p(given: &str) -> Result<u64, Prose> {
    let p = given.trim().parse().ok().filter(|p| (1..=LARGEST_P).contains(p));
    p.ok_or_else(|| prose!("Choose a number from 1 to {}.", LARGEST_P))
}

impl Game {
    /// The game on the language `given`, after the moves in the options of `request`.
    pub fn new(given: &str, request: &Request) -> Result<Self, Problem> {
        let (subject, defends) = (Subject::read(given, request)?, request.option("side") == Some("defend"));
        let next = Err(Ask { prompt: Prose::default(), refused: None });
        let mut game = Self { subject, defends, said: Vec::new(), next, p: 0, word: Runs::default() };
        game.next = if defends { game.defend(request) } else { game.attack(request) };
        Ok(game)
    }

    /// The pumping length, once it is chosen.
    pub fn p(&self) -> u64 {
        self.p
    }

    /// The page's p for another game. It is never one that a known DFA shows to be too small.
    pub fn another_p(&self) -> u64 {
        let least = self.least_p(3);
        if (least..least + 4).contains(&self.p) { LARGEST_P.min(self.p + 1) } else { least }
    }

    fn least_p(&self, wanted: u64) -> u64 {
        wanted.max(self.subject.states.unwrap_or(0) as u64).min(LARGEST_P)
    }

    /// The word that the page would choose, as it would be typed.
    pub fn suggestion(&self) -> Option<String> {
        self.subject.best_word(self.p).map(|(_, typed)| typed)
    }

    /// The word in parts of these lengths, while a split is being chosen.
    pub fn trying(&self, x: u64, y: u64) -> Braced {
        self.subject.speller().braced(&Split::of(&self.word, x, y), None)
    }

    fn say(&mut self, text: Prose, braced: Option<Braced>) {
        self.said.push(Said { text, braced });
    }

    fn say_word(&mut self, word: Runs) {
        let speller = self.subject.speller();
        let text = prose!("$w = {}$, a word of $L$ with {} symbols.", speller.word(&word), word.len());
        let text =
            if word.len() == 1 { prose!("$w = {}$, a word of $L$.", speller.word(&word)) } else { text };
        self.say(text, Some(speller.prefix(&word, self.p, prose!("first $p$"))));
        self.word = word;
    }

    fn say_split(&mut self, split: &Split) {
        let speller = self.subject.speller();
        self.say(prose!("{}.", speller.split(split)), Some(speller.braced(split, None)));
    }

    fn say_pumped(&mut self, split: &Split, i: u64, stayed: bool) {
        let speller = self.subject.speller();
        let pumped = speller.word(&split.pumped(i).unwrap_or_default());
        let text = prose!("$i = {}$, and $xy^{}z = {} {} L$.", i, i, pumped, if stayed { "∈" } else { "∉" });
        self.say(text, Some(speller.braced(split, Some(i))));
    }

    fn read_word(&self, given: &str) -> Result<Runs, Prose> {
        let word = read_word(given, &self.subject.alphabet, self.p).map_err(placed)?;
        let shown = self.subject.speller().word(&word);
        match self.subject.language.contains(&word, &mut Work::default()) {
            Some(false) => Err(prose!("{} is not in $L$, and the lemma speaks only of words in $L$.", shown)),
            None => Err(prose!("The test could not settle whether {} is in $L$. Try a shorter word.", shown)),
            _ if word.len() < self.p => Err(prose!(
                "{} has {}, and it needs at least $p = {}$.",
                shown,
                count(word.len() as usize, "symbol"),
                self.p
            )),
            _ => Ok(word),
        }
    }

    /// The student chooses the word and i.
    fn attack(&mut self, request: &Request) -> Result<Ending, Ask> {
        self.p = request.option(MOVES[0]).and_then(|p| read_p(p).ok()).unwrap_or(self.least_p(5));
        self.say(prose!("“$L$ is regular, with pumping length $p = {}$.”", self.p), None);
        if let Language::Regular(dfa) = &self.subject.language
            && dfa.long_words(self.p as usize).is_empty()
        {
            self.say(prose!("There is none to choose."), None);
            return Ok(Ending::without_word(self.p, true, false));
        }
        let prompt = prose!("Choose a word of $L$ with at least {}.", count(self.p as usize, "symbol"));
        self.say_word(ask(request, 1, prompt, |given| self.read_word(given))?);

        let mut survey = Survey::of(&self.subject.language, &self.word, self.p);
        let chosen = survey.most_awkward(&self.subject.language);
        let split = survey.0[chosen].0.clone();
        self.say_split(&split);
        let (i, stayed) =
            ask(request, 3, prose!("Choose $i$ so that $xy^{}z$ is not in $L$.", "i"), |given| {
                let i = read_number(given, &[('p', self.p), ('k', split.y.len()), ('m', self.word.len())])
                    .map_err(placed)?;
                let stayed = self.subject.language.keeps(&split, i, &mut Work::default());
                Ok((
                    i,
                    stayed
                        .ok_or_else(|| prose!("The test could not settle that word. Try a smaller $i$."))?,
                ))
            })?;
        self.say_pumped(&split, i, stayed);
        survey.try_also(&self.subject.language, i);
        Ok(self.ending(Outcome { survey, chosen, i: Some(i), stayed }))
    }

    /// The student chooses p and the split.
    fn defend(&mut self, request: &Request) -> Result<Ending, Ask> {
        self.p = ask(request, 0, prose!("Claim that $L$ is regular: choose a pumping length $p$."), read_p)?;
        let p = self.p;
        self.say(prose!("“$L$ is regular, with pumping length $p = {}$.”", p), None);
        let Some((word, _)) = self.subject.best_word(p) else {
            self.say(prose!("The page has no word to offer."), None);
            return Ok(Ending::without_word(p, matches!(self.subject.language, Language::Regular(_)), true));
        };
        self.say_word(word);

        let prompt = prose!("Split $w$ so that $xy^{}z$ stays in $L$ for every $i$.", "i");
        let (x, y) = ask(request, 2, prompt, |given| {
            let length = |text: &str| text.trim().parse::<u32>().ok().map(u64::from);
            let lengths = given.split_once(',').and_then(|(x, y)| length(x).zip(length(y)));
            lengths
                .filter(|&(x, y)| y >= 1 && x + y <= p)
                .ok_or_else(|| prose!("A split needs $|y| ≥ 1$ and $|xy| ≤ {}$.", p))
        })?;
        let survey = Survey::of(&self.subject.language, &self.word, p);
        let chosen =
            survey.0.iter().position(|(split, _)| (split.x.len(), split.y.len()) == (x, y)).unwrap_or(0);
        let (split, fate) = &survey.0[chosen];
        self.say_split(split);
        let i = if let Fate::Breaks(i) = *fate { Some(i) } else { None };
        match i {
            Some(i) => self.say_pumped(split, i, false),
            None => self.say(prose!("The page finds no $i$ that takes the word out of $L$."), None),
        }
        Ok(self.ending(Outcome { survey, chosen, i, stayed: i.is_none() }))
    }
}
