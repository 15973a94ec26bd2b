//! The search for a shortest word with two trees.

use std::rc::Rc;

use deltahat_engine::SymbolId;
use deltahat_engine::grammar::{Ambiguity, Effort, Grammar, Side};
use deltahat_formats::{Document, Notation};

use super::derivation::Derivation;
use super::{
    GrammarStage, GrammarTerms, MAX_LENGTH, Membership, bound, context_free, grammar_of, is_context_free,
    symbols,
};
use crate::{
    Cell, Chapter, Frame, Lesson, Operands, Operation, Prose, Question, Refusal, Request, Row, Table, Task,
    Word, count,
};

pub(super) static AMBIGUITY: Operation = Operation {
    name: "ambiguity",
    label: "Ambiguity",
    summary: "Look for a shortest word with two parse trees",
    operands: Operands::One(is_context_free),
    settings: &[MAX_LENGTH],
    teach,
    ..Operation::PLAIN
};

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let (grammar, notation, (longest, effort)) =
        (grammar_of(&request.document)?.clone(), request.notation, bound(request)?);
    let outcome = match context_free(&grammar)?.ambiguity(longest, effort) {
        Ambiguity::Found { word, trees } => {
            let [first, second] =
                trees.map(|tree| Derivation::of_tree(&grammar, notation, &tree, Side::Left));
            Ok(TwoTrees { word, derivations: Rc::new([first?, second?]) })
        }
        Ambiguity::NoneFound { tried, below } => Err(none_found(tried, below, longest)),
    };
    let mut lesson = Lesson::default();
    lesson.push(Search { document: request.document.clone(), grammar, notation, outcome });
    Ok(lesson)
}

fn none_found(tried: usize, below: Option<usize>, longest: usize) -> Prose {
    let Some(length) =
        below.map_or(Some(longest), |below| below.checked_sub(1)).map(|length| length.min(longest))
    else {
        return prose!(
            "The search reached its limit of steps before it had tried any length, so it shows nothing."
        );
    };
    let rest = match below {
        None => "The language has no longer word.",
        Some(_) if length < longest => {
            "The search reached its limit of steps there, and a longer word may still have two."
        }
        Some(_) => "A longer word may still have two: no search settles that for every grammar.",
    };
    prose!(
        "Words with two trees: {}, with {} tried. {}",
        Prose::strong(&format!("none up to length {length}")),
        count(tried, "word"),
        rest
    )
}

struct TwoTrees {
    word: Vec<SymbolId>,
    derivations: Rc<[Derivation; 2]>,
}

struct Search {
    document: Rc<Document>,
    grammar: Rc<Grammar>,
    notation: Notation,
    /// What was found, or the sentence that says how far nothing was.
    outcome: Result<TwoTrees, Prose>,
}

impl TwoTrees {
    fn length(&self) -> usize {
        self.derivations.iter().map(|derivation| derivation.steps.len()).max().unwrap_or(0)
    }

    fn table(&self, done: usize) -> Table {
        let derivations = self.derivations.clone();
        let row = Rc::new(move |index| {
            let cell = |derivation: &Derivation| {
                if index <= derivation.steps.len() { derivation.cell(index) } else { Cell::default() }
            };
            Row { cells: derivations.iter().map(cell).collect(), ..Row::default() }
        });
        let (columns, widths) = (
            vec![prose!("First").into(), prose!("Second").into()],
            self.derivations.iter().map(Derivation::width).collect(),
        );
        Table { title: "Two leftmost derivations", columns, widths, len: done + 1, focus: Some(done), row }
    }

    /// The frame after `done` steps of both derivations; one more is the conclusion.
    fn frame(&self, terms: GrammarTerms, done: usize) -> Frame {
        let (is_over, word) = (done > self.length(), terms.word(&self.word));
        let [first, second] = &*self.derivations;
        let shared = first.steps.iter().zip(&second.steps).take_while(|(a, b)| a == b).count();
        let used = [first, second]
            .map(|derivation| Some(terms.rule_at(derivation.steps.get(done.checked_sub(1)?)?.rule)));
        let caption = match used {
            _ if done == 0 => prose!(
                "The first word with two trees is {}; no shorter one has two. Each tree has a leftmost derivation of its own.",
                word
            ),
            [Some(rule), _] if done <= shared => prose!("Both derivations use {}.", rule),
            [Some(one), Some(other)] if done == shared + 1 => prose!(
                "{} for the same variable, the first uses {} and the second {}.",
                Prose::strong("Here they part:"),
                one,
                other
            ),
            [Some(one), Some(other)] if one == other => {
                prose!("Both go on with {}, each in its own form.", one)
            }
            [Some(one), Some(other)] => {
                prose!("The first goes on with {}, and the second with {}.", one, other)
            }
            [Some(rule), None] => prose!("The second has reached the word. The first goes on with {}.", rule),
            [None, Some(rule)] => prose!("The first has reached the word. The second goes on with {}.", rule),
            [None, None] => prose!(
                "The trees differ, yet the leaves of both spell {}. So the grammar {}.",
                word,
                Prose::strong("is ambiguous")
            ),
        };
        let tree = |(title, derivation): (_, &Derivation)| {
            derivation.tree(title, done.min(derivation.steps.len()), done > derivation.steps.len())
        };
        let trees = [("First tree", first), ("Second tree", second)].into_iter().filter_map(tree).collect();
        Frame {
            caption,
            trees,
            table: Some(self.table(done.min(self.length()))),
            prints_table: is_over,
            ..Frame::default()
        }
    }
}

impl Chapter for Search {
    fn title(&self) -> &'static str {
        "Ambiguity"
    }

    fn step_count(&self) -> usize {
        self.outcome.as_ref().map_or(2, |found| found.length() + 3)
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let caption = match &self.outcome {
            _ if step == 0 => prose!(
                "A grammar is ambiguous if some word has two parse trees. Go through its words, shortest first, and count the trees of each."
            ),
            Ok(found) => return found.frame(GrammarTerms::new(&self.grammar, self.notation), step - 1),
            Err(none_found) => none_found.clone(),
        };
        Frame {
            caption,
            grammars: vec![GrammarStage::showing("Grammar", &self.grammar, self.notation)],
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let found = self.outcome.as_ref().ok().filter(|_| step == 1)?;
        let hint = prose!(
            "Look for two rules that can do each other's work. The shortest such word has {}.",
            count(found.word.len(), "symbol")
        );
        let model = if found.word.is_empty() {
            self.notation.empty_word().to_owned()
        } else {
            self.grammar.terminals().spell(&found.word)
        };
        let judge = Rc::new(move |typed: &str| {
            let word = symbols(&Word::read(&self.document, typed), &self.grammar);
            let parse = self.grammar.context_free().and_then(|rules| rules.parse(&word, Effort::FULL));
            if parse.and_then(|mut parse| parse.second_tree()).is_some() {
                return Ok(());
            }
            Err(match Membership::of(&self.document, self.notation, typed, Effort::QUICK) {
                Ok(Membership { tree: Some(_), .. }) => {
                    prose!("That word is in the language, but it has only one tree.")
                }
                Ok(Membership { verdict, .. }) => {
                    prose!("No tree was found for that word. {}", verdict.reason)
                }
                Err(refusal) => prose!("{}", refusal.to_string()),
            })
        });
        Some(Question {
            prompt: prose!("Give a word that has two parse trees."),
            hint,
            task: Task::Write { model, judge },
        })
    }
}
