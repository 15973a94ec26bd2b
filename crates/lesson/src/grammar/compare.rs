//! Two languages, at least one of them a grammar's, compared word by word up to a length.

use std::rc::Rc;

use deltahat_engine::SymbolId;
use deltahat_engine::grammar::{Comparison, Effort, Grammar, compare};
use deltahat_formats::{Document, Kind, Notation};

use super::from_automaton::TO_GRAMMAR;
use super::stage::table;
use super::{GrammarStage, GrammarTerms, MAX_LENGTH, bound, derives, grammar_of, is_grammar};
use crate::equivalence::over_common_alphabet;
use crate::{
    Cell, Chapter, Decision, Difference, Frame, Lesson, Operands, Operation, Prose, Question, Refusal,
    Request, Row, Task, Word, count, is_regular,
};

pub(super) static COMPARE: Operation = Operation {
    name: "compare",
    label: "Compare",
    summary: "Whether another grammar or machine has the same words, up to a length",
    operands: Operands::Two(|document| {
        is_grammar(document) || document.kind == Kind::Pda || is_regular(document)
    }),
    settings: &[MAX_LENGTH],
    teach,
    ..Operation::PLAIN
};

/// How many words of one length are written out.
const MOST_SHOWN: usize = 4;

/// What a comparison that cannot try every word comes to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BoundedComparison {
    /// A shortest word that tells them apart.
    Differ(Difference),
    /// Both languages are finite, and the same.
    Equal,
    /// They agree on every word up to this length; `None` if not even ε was settled.
    Agree(Option<usize>),
}

/// Compares the two operands of `request`, each a grammar, a PDA or a regular language, within its `max-length`.
pub fn compare_languages(request: &Request) -> Result<BoundedComparison, Refusal> {
    Ok(Compare::new(request)?.outcome)
}

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::default();
    lesson.push(Compare::new(request)?);
    Ok(lesson)
}

/// The shared words of one length.
#[derive(Default)]
struct Shared {
    length: usize,
    count: usize,
    first: Vec<Vec<SymbolId>>,
}

struct Compare {
    documents: [Rc<Document>; 2],
    /// Over the terminals of both.
    grammars: [Rc<Grammar>; 2],
    notation: Notation,
    /// For each length that has words, the one of a difference included.
    lengths: Vec<Shared>,
    word: Vec<SymbolId>,
    outcome: BoundedComparison,
}

impl Compare {
    fn new(request: &Request) -> Result<Self, Refusal> {
        let as_grammar = |document: &Rc<Document>| match is_grammar(document) {
            true => Ok(document.clone()),
            false => Operation::find(TO_GRAMMAR.name, document)?
                .apply(&request.about(document.clone()))
                .map(Rc::new),
        };
        let second = request
            .second
            .as_ref()
            .ok_or(Refusal::Needs { operation: "compare", what: "a second grammar" })?;
        let documents = [as_grammar(&request.document)?, as_grammar(second)?];
        let [common, _] = over_common_alphabet(&documents[0], &documents[1]);
        let over_both = |index: usize| {
            grammar_of(&documents[index]).map(|grammar| Rc::new(grammar.over(common.alphabet.clone())))
        };
        let (grammars, (longest, effort)) = ([over_both(0)?, over_both(1)?], bound(request)?);

        let mut lengths: Vec<Shared> = Vec::new();
        let mut note = |word: &[SymbolId], is_shared: bool| {
            let is_new = lengths.last().is_none_or(|last| last.length < word.len());
            lengths.extend(is_new.then(|| Shared { length: word.len(), ..Shared::default() }));
            if let Some(last) = lengths.last_mut().filter(|_| is_shared) {
                last.first.extend((last.count < MOST_SHOWN).then(|| word.to_vec()));
                last.count += 1;
            }
        };
        let (word, outcome) = match compare([&grammars[0], &grammars[1]], longest, effort, &mut |word| {
            note(word, true)
        }) {
            Comparison::Differ { word, in_first } => {
                note(&word, false);
                let difference = Difference {
                    word: common.alphabet.spell(&word),
                    accepted_by: if in_first { 1 } else { 2 },
                };
                (word, BoundedComparison::Differ(difference))
            }
            Comparison::Equal => (Vec::new(), BoundedComparison::Equal),
            Comparison::AgreeBelow(below) => {
                lengths.retain(|shared| shared.length < below);
                (Vec::new(), BoundedComparison::Agree(below.checked_sub(1).map(|length| length.min(longest))))
            }
        };
        Ok(Self { documents, grammars, notation: request.notation, lengths, word, outcome })
    }

    fn terms(&self) -> GrammarTerms<'_> {
        GrammarTerms::new(&self.grammars[0], self.notation)
    }

    /// The difference, if it has the length at this index.
    fn difference_at(&self, index: usize) -> Option<&Difference> {
        let BoundedComparison::Differ(difference) = &self.outcome else { return None };
        (index + 1 == self.lengths.len()).then_some(difference)
    }

    fn row(&self, index: usize, active: bool) -> Row {
        let (shared, terms) = (&self.lengths[index], self.terms());
        let words = shared
            .first
            .iter()
            .map(|word| terms.word(word))
            .chain((shared.count > MOST_SHOWN).then(|| math!("…")));
        let alone =
            self.difference_at(index).map(|_| Cell { reached: true, ..terms.word(&self.word).into() });
        let both = Cell { active: active && alone.is_none(), ..Prose::join(words, ", ").into() };
        Row {
            cells: vec![math!("{}", shared.length).into(), both, alone.unwrap_or_default()],
            ..Row::default()
        }
    }

    fn conclusion(&self) -> Prose {
        match &self.outcome {
            BoundedComparison::Differ(_) if self.word.is_empty() => {
                prose!(
                    "One word is enough, even the empty one: the languages {}.",
                    Prose::strong("are different")
                )
            }
            BoundedComparison::Differ(_) => prose!(
                "One word is enough: the languages {}, and no word shorter than {} shows it.",
                Prose::strong("are different"),
                self.terms().word(&self.word)
            ),
            BoundedComparison::Equal => prose!(
                "Neither grammar has any other word, so the languages {}.",
                Prose::strong("are the same")
            ),
            BoundedComparison::Agree(Some(length)) => prose!(
                "The grammars {}. The search is bounded: they may still differ on a longer word, and no method settles that for all grammars.",
                Prose::strong(&format!("agree up to length {length}"))
            ),
            BoundedComparison::Agree(None) => prose!(
                "The search is bounded, and it reached its limit before any length was settled. The comparison {}.",
                Prose::strong("is undecided")
            ),
        }
    }
}

impl Chapter for Compare {
    fn title(&self) -> &'static str {
        "Comparing two grammars"
    }

    fn step_count(&self) -> usize {
        self.lengths.len() + 2
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let is_over = step > self.lengths.len();
        let caption = match step.checked_sub(1) {
            None => prose!(
                "List the words of both grammars, shortest first, and look for one that only one of them derives."
            ),
            Some(_) if is_over => self.conclusion(),
            Some(index) => match (self.difference_at(index), &self.lengths[index]) {
                (Some(difference), _) => {
                    let [does, does_not] =
                        if difference.accepted_by == 1 { ["first", "second"] } else { ["second", "first"] };
                    prose!(
                        "The {} grammar derives {}, and the {} does not.",
                        does,
                        self.terms().word(&self.word),
                        does_not
                    )
                }
                (None, shared) => prose!(
                    "Of length {}, both derive the same {}.",
                    shared.length,
                    count(shared.count, "word")
                ),
            },
        };
        let rows =
            (0..step.min(self.lengths.len())).map(|index| self.row(index, index + 1 == step)).collect();
        let widest =
            self.lengths.iter().map(|shared| (shared.length + 2) * shared.first.len()).max().unwrap_or(0);
        let columns = [
            ("Length", 8),
            ("In both", widest.clamp(8, 44) + 4),
            ("In one only", self.word.len().max(10) + 4),
        ];
        let grammars = ["First grammar", "Second grammar"].into_iter().zip(&self.grammars);
        let grammars =
            grammars.map(|(title, grammar)| GrammarStage::showing(title, grammar, self.notation)).collect();
        Frame {
            caption,
            grammars,
            table: Some(table("Words by length", &columns, rows)),
            prints_table: is_over,
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let word = &self.difference_at(step.checked_sub(1)?)?.word;
        let model = if word.is_empty() { self.notation.empty_word() } else { word }.to_owned();
        let hint = prose!("There is one of length {}.", self.word.len());
        let judge = Rc::new(move |typed: &str| {
            match self
                .documents
                .each_ref()
                .map(|document| derives(document, &Word::read(document, typed), Effort::FULL))
            {
                [Decision::Accept, Decision::Accept] => Err(prose!("Both grammars derive that word.")),
                [Decision::Reject, Decision::Reject] => Err(prose!("Neither grammar derives that word.")),
                both if both.contains(&Decision::Undecided) => {
                    Err(prose!("The search could not settle that word. Try a shorter one."))
                }
                _ => Ok(()),
            }
        });
        Some(Question {
            prompt: prose!("Give a word that only one of the grammars derives."),
            hint,
            task: Task::Write { model, judge },
        })
    }
}
