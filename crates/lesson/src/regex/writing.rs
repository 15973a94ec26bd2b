//! Expressions as prose, as results, and as a student's answers.

use std::rc::Rc;

use deltahat_engine::regex::{MAX_SIZE, Regex, RegexId, Regexes, TooLarge, thompson};
use deltahat_engine::{Alphabet, Limit, OverLimit, shortest_difference, subset_construction};
use deltahat_formats::regex::{MAX_NESTING, Printer, Syntax, read_into};
use deltahat_formats::{Document, Kind, Notation};

use crate::{Chapter, Lesson, Picture, Prose, Question, Refusal, Task, Terms, grouped};

/// In a lesson, a longer expression loses its end.
const LONGEST_SHOWN: usize = 400;
/// Nobody is asked to type a larger expression.
const LARGEST_ASKED: usize = 60;
/// Answers are judged while the student waits.
const JUDGING_LIMIT: Limit = Limit::quick(20_000);

/// `regex` as it is shown in a lesson.
pub(super) fn shown(printer: &Printer, regexes: &Regexes, regex: RegexId) -> Prose {
    Prose::symbol(&printer.write_at_most(regexes, regex, LONGEST_SHOWN))
}

impl From<TooLarge> for Refusal {
    fn from(_: TooLarge) -> Self {
        Self::Invalid(format!(
            "The expression would be enormous: the limit is {} symbols and signs, in brackets {MAX_NESTING} deep. \
             A smaller machine for the same language may have a shorter one.",
            grouped(MAX_SIZE)
        ))
    }
}

/// The expressions of a lesson, and the way to write them.
#[derive(Clone)]
pub(super) struct Writing {
    pub regexes: Regexes,
    pub printer: Printer,
    /// Holds the alphabet.
    blank: Document,
    notation: Notation,
}

impl Writing {
    pub fn new(regexes: Regexes, alphabet: &Alphabet, notation: Notation) -> Self {
        let mut blank = Document::new(Kind::Regex);
        blank.alphabet = alphabet.clone();
        Self { regexes, printer: Printer::new(alphabet, notation), blank, notation }
    }

    /// Symbols and words.
    pub fn terms(&self) -> Terms<'_> {
        Terms { document: &self.blank, notation: self.notation }
    }

    pub fn show(&self, regex: RegexId) -> Prose {
        shown(&self.printer, &self.regexes, regex)
    }

    /// `regex` as one factor among others.
    pub fn factor(&self, regex: RegexId) -> Prose {
        if matches!(self.regexes[regex], Regex::Union(_)) {
            math!("({})", self.show(regex))
        } else {
            self.show(regex)
        }
    }

    /// `regex` under a star, unsimplified.
    pub fn starred(&self, regex: RegexId) -> Prose {
        math!(if self.regexes.depth(regex) == 0 { "{}*" } else { "({})*" }, self.show(regex))
    }

    /// The document of `root`, which has the language of `source` and so its title and tests.
    pub fn document(&self, root: RegexId, source: &Document) -> Result<Document, Refusal> {
        let text = self.printer.write(&self.regexes, root);
        let mut document = Document::of_regex(&text, Some(&self.blank.alphabet)).map_err(|_| TooLarge)?;
        (document.title, document.tests) = (source.title.clone(), source.tests.clone());
        Ok(document)
    }

    /// The lesson of one chapter that ends on `result`.
    pub fn lesson(notation: Notation, result: Document, chapter: impl Chapter + 'static) -> Lesson {
        let mut lesson = Lesson::default();
        lesson.set_result(&Picture::new(Rc::new(result), notation));
        lesson.push(chapter);
        lesson
    }

    /// Adds the expression `text`, with any symbols that are new.
    pub fn read(
        &mut self,
        text: &str,
        plus: Option<deltahat_formats::regex::Plus>,
    ) -> Result<RegexId, String> {
        let known = self.blank.alphabet.clone();
        let root = read_into(
            text,
            Syntax { declared: Some(&known), plus },
            &mut self.blank.alphabet,
            &mut self.regexes,
        );
        self.printer = Printer::new(&self.blank.alphabet, self.notation);
        root.map_err(|problem| problem.message)
    }

    /// A shortest word of just one of two expressions, and whether that is the first.
    pub fn difference(&self, both: [RegexId; 2], limit: Limit) -> Result<Option<(Prose, bool)>, OverLimit> {
        let [first, second] = both.map(|regex| {
            let nfa = thompson(&self.regexes, regex, self.blank.alphabet.len(), limit, &mut ())?;
            subset_construction(&nfa, limit, &mut ()).map(|subsets| subsets.dfa)
        });
        let (first, second) = (first?, second?);
        Ok(shortest_difference(&first, &second).map(|word| {
            let end = word.iter().fold(first.start(), |state, &symbol| first.next(state, symbol));
            (self.terms().word(&word), first.is_final(end))
        }))
    }

    /// The question whose answer is any expression for the language of `wanted`. With `most`, it
    /// must also have at most that many symbols and operators.
    pub fn ask(
        self: &Rc<Self>,
        prompt: Prose,
        hint: Prose,
        wanted: RegexId,
        most: Option<usize>,
    ) -> Option<Question> {
        if self.regexes.size(wanted) > LARGEST_ASKED {
            return None;
        }
        let (shared, advice) = (self.clone(), hint.clone());
        let judge = Rc::new(move |typed: &str| {
            if typed.is_empty() {
                return Err(prose!("Write an expression. The empty word is {}.", shared.terms().epsilon()));
            }
            let mut writing = Self::clone(&shared);
            let answer = writing.read(typed, None).map_err(|message| prose!("{}", message))?;
            match writing.difference([answer, wanted], JUDGING_LIMIT) {
                Ok(None) if most.is_some_and(|most| writing.regexes.size(answer) > most) => {
                    Err(prose!("That has the right words, but it can be shorter. {}", advice))
                }
                Ok(None) => Ok(()),
                Ok(Some((word, true))) => {
                    Err(prose!("Your expression has the word {}, which it should not. {}", word, advice))
                }
                Ok(Some((word, false))) => Err(prose!("Your expression lacks the word {}. {}", word, advice)),
                Err(_) => Err(prose!("That is too large to check. A much shorter expression will do.")),
            }
        });
        Some(Question {
            prompt,
            hint,
            task: Task::Write { model: self.printer.write(&self.regexes, wanted), judge },
        })
    }
}

/// `a = b = c`, without the members that only repeat the one before.
pub(super) fn chain(members: impl IntoIterator<Item = Prose>) -> Prose {
    let mut members: Vec<_> = members.into_iter().collect();
    members.dedup_by_key(|member| member.to_string().replace(' ', ""));
    Prose::join_all(members, " = ")
}
