//! Why a word has no derivation.

use std::rc::Rc;

use deltahat_engine::SymbolId;
use deltahat_engine::grammar::{Grammar, Parse, Search, Stuck};
use deltahat_formats::Notation;

use super::membership::{search_reason, why_rejected};
use super::{GrammarStage, GrammarTerms, symbols};
use crate::{Cell, Chapter, Frame, Lesson, Prose, Refusal, Row, Table, Tape, Word};

/// A word that a context-free grammar rejects, read for as long as it begins some word.
pub(super) struct Rejection {
    grammar: Rc<Grammar>,
    notation: Notation,
    typed: Word,
    word: Vec<SymbolId>,
    /// What can follow each prefix.
    prefixes: Vec<Stuck>,
}

impl Rejection {
    pub fn new(
        grammar: &Rc<Grammar>,
        notation: Notation,
        typed: Word,
        parse: &Parse,
    ) -> Result<Self, Refusal> {
        let read =
            Some(parse.progress().read).filter(|&read| read < Lesson::MAX_STEPS).ok_or(Refusal::TooLong)?;
        let prefixes = (0..=read).map(|length| parse.progress_at(length)).collect();
        Ok(Self { grammar: grammar.clone(), notation, word: symbols(&typed, grammar), typed, prefixes })
    }

    fn terms(&self) -> GrammarTerms<'_> {
        GrammarTerms::new(&self.grammar, self.notation)
    }

    fn next(&self, read: usize) -> Prose {
        let Stuck { expected, could_end, .. } = &self.prefixes[read];
        let all = expected
            .iter()
            .map(|&terminal| self.terms().terminal(terminal))
            .chain(could_end.then(|| prose!("the end")));
        Some(Prose::join(all, ", ")).filter(|all| !all.is_empty()).unwrap_or_else(|| prose!("nothing"))
    }
}

impl Chapter for Rejection {
    fn title(&self) -> &'static str {
        "No derivation"
    }

    fn step_count(&self) -> usize {
        self.prefixes.len() + 1
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let (terms, read, is_over) =
            (self.terms(), step.min(self.prefixes.len() - 1), step >= self.prefixes.len());
        let caption = match read {
            _ if is_over => prose!(
                "{} {}",
                why_rejected(terms, &self.typed, &self.prefixes[read]),
                Prose::strong("The word is not in the language.")
            ),
            0 => prose!(
                "Read the word for as long as it is the beginning of some word of the language. First can come: {}.",
                self.next(0)
            ),
            _ => prose!(
                "Some word of the language begins with {}. Next can come: {}.",
                terms.word(&self.word[..read]),
                self.next(read)
            ),
        };
        let this = self.clone();
        let row = Rc::new(move |index| {
            let next = Cell { active: index == read, ..this.next(index).into() };
            Row { cells: vec![this.terms().word(&this.word[..index]).into(), next], ..Row::default() }
        });
        let (columns, widths) = (
            vec![prose!("Read so far").into(), prose!("Can come next").into()],
            vec![self.prefixes.len().clamp(10, 54) + 6, 20],
        );
        Frame {
            caption,
            grammars: vec![GrammarStage::showing("Grammar", &self.grammar, self.notation)],
            table: Some(Table { title: "Prefixes", columns, widths, len: read + 1, focus: Some(read), row }),
            tape: Some(Tape {
                cells: self.typed.cells.clone(),
                read,
                control: self.next(read),
                tracks: Rc::default(),
            }),
            prints_table: is_over,
            ..Frame::default()
        }
    }
}

/// A search through sentential forms that found no derivation.
pub(super) struct Unsettled(Frame);

impl Unsettled {
    pub fn new(grammar: &Rc<Grammar>, notation: Notation, typed: &Word, search: &Search) -> Self {
        let verdict = if matches!(search, Search::Undecided { .. }) {
            "The word is undecided."
        } else {
            "The word is not in the language."
        };
        let caption = prose!("{} {}", search_reason(typed, search), Prose::strong(verdict));
        Self(Frame {
            caption,
            grammars: vec![GrammarStage::showing("Grammar", grammar, notation)],
            ..Frame::default()
        })
    }
}

impl Chapter for Unsettled {
    fn title(&self) -> &'static str {
        "No derivation found"
    }

    fn step_count(&self) -> usize {
        1
    }

    fn frame(self: Rc<Self>, _: usize) -> Frame {
        self.0.clone()
    }
}
