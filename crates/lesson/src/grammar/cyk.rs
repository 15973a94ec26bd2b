//! The CYK table, a cell at a time, and the tree that is read off it.

use std::ops::Range;
use std::rc::Rc;

use deltahat_engine::grammar::{Cyk, Grammar, Symbol};
use deltahat_engine::{SymbolId, VariableId};
use deltahat_formats::Notation;

use super::{
    GrammarStage, GrammarTerms, MOST_CHOICES, RuleLook, choice, cnf, context_free, grammar_of,
    is_context_free, symbols,
};
use crate::{
    Cell, Chapter, Frame, Lesson, NodeLook, Operands, Operation, Prose, Question, Refusal, Request, Row,
    Setting, Table, Task, TreePicture, TreeStage, Word,
};

pub(super) static CYK: Operation = Operation {
    name: "cyk",
    label: "CYK table",
    summary: "Decide a word from its parts, in Chomsky normal form",
    operands: Operands::One(is_context_free),
    settings: &[Setting::WORD],
    teach,
    ..Operation::PLAIN
};

/// The table of a longer word is filled a row at a time.
const LONGEST_BY_CELLS: usize = 24;
const LONGEST_WORD: usize = 250;
/// Bounds the time, which is the number of rules times that of cuts.
const MOST_TRIALS: u64 = 300_000_000;

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let given = grammar_of(&request.document)?;
    let mut lesson = if given.is_in_cnf() { Lesson::default() } else { cnf::teach(request)? };
    let grammar = grammar_of(lesson.result().unwrap_or(&request.document))?.clone();
    let typed = Word::read(&request.document, request.word.as_deref().unwrap_or_default());
    let word = symbols(&typed, &grammar);
    let size = word.len();
    if size > LONGEST_WORD || (size as u64).pow(3) / 6 * grammar.rules().len() as u64 > MOST_TRIALS {
        return Err(Refusal::Invalid(format!(
            "The table is too large: the limit is {LONGEST_WORD} symbols, and fewer with many rules. Use “derive”."
        )));
    }
    let table = context_free(&grammar)?
        .cyk(&word)
        .ok_or_else(|| Refusal::Invalid("The grammar is not in Chomsky normal form.".to_owned()))?;
    let steps = (1..=size).flat_map(|length| {
        let (cells, stride) =
            (size + 1 - length, if size > LONGEST_BY_CELLS { size + 1 - length } else { 1 });
        (0..cells).step_by(stride).map(move |start| (length, start..start + stride))
    });
    let terms = GrammarTerms::new(&grammar, request.notation);
    let tree = table.tree(&grammar).map(|tree| TreePicture::new(terms.tree(&tree)));
    let mut chapter = Filling {
        steps: steps.collect(),
        grammar,
        notation: request.notation,
        typed,
        word,
        table,
        tree,
        widths: vec![8],
    };
    // Braces, commas and subscripts are narrow.
    let widest = |start| {
        (1..=size - start)
            .map(|length| chapter.set(start, length).to_string().chars().count() * 4 / 5 + 4)
            .max()
    };
    chapter.widths.extend((0..size).filter_map(widest).collect::<Vec<_>>());
    lesson.push(chapter);
    Ok(lesson)
}

struct Filling {
    grammar: Rc<Grammar>,
    notation: Notation,
    typed: Word,
    word: Vec<SymbolId>,
    table: Cyk,
    tree: Option<Rc<TreePicture>>,
    /// The row and the cells that each step fills.
    steps: Vec<(usize, Range<usize>)>,
    widths: Vec<usize>,
}

impl Filling {
    fn terms(&self) -> GrammarTerms<'_> {
        GrammarTerms::new(&self.grammar, self.notation)
    }

    fn set(&self, start: usize, length: usize) -> Prose {
        self.terms().set(self.table.cell(start, length).iter().map(|join| join.variable))
    }

    fn part(&self, start: usize, length: usize) -> Prose {
        let is_spaced = self.typed.cells.iter().any(|cell| cell.chars().nth(1).is_some());
        Prose::symbol(&self.typed.cells[start..start + length].join(if is_spaced { " " } else { "" }))
    }

    /// The rules that put a variable into a cell.
    fn rules(&self, start: usize, length: usize) -> Vec<usize> {
        let fits = |right: &[Symbol]| match length {
            1 => right == [Symbol::Terminal(self.word[start])],
            _ => (1..length).any(|split| self.table.fits(right, start, length, split)),
        };
        (0..self.grammar.rules().len()).filter(|&rule| fits(&self.grammar.rules()[rule].right)).collect()
    }

    /// The table after `done` steps. With `lit`, the last cell is marked, with the cells that it is made from.
    fn table(self: &Rc<Self>, done: usize, lit: bool) -> Table {
        let (this, (row, cells)) =
            (self.clone(), done.checked_sub(1).map_or((0, 0..0), |last| self.steps[last].clone()));
        let is_over = !lit && done > 0;
        let whole = cells.start..cells.start + row;
        let head = |(place, cell): (usize, &String)| Cell {
            active: lit && cells.len() == 1 && whole.contains(&place),
            ..Prose::symbol(cell).into()
        };
        let columns = [prose!("Length").into()]
            .into_iter()
            .chain(self.typed.cells.iter().enumerate().map(head))
            .collect();
        let make_row = move |index: usize| {
            let length = index + 1;
            let cell = |start: usize| match (length, start) < (row, cells.end)
                && start + length <= this.word.len()
            {
                true => Cell {
                    reached: length == row && cells.contains(&start) && (lit || is_over),
                    active: lit
                        && cells.len() == 1
                        && length < row
                        && (start == whole.start || start + length == whole.end),
                    ..this.set(start, length).into()
                },
                false => Cell::default(),
            };
            Row {
                cells: [math!("{}", length).into()]
                    .into_iter()
                    .chain((0..this.word.len()).map(cell))
                    .collect(),
                ..Row::default()
            }
        };
        Table {
            title: "CYK table",
            columns,
            widths: self.widths.clone(),
            len: self.word.len(),
            focus: row.checked_sub(1),
            row: Rc::new(make_row),
        }
    }

    fn cell(&self, start: usize, length: usize, frame: &mut Frame) -> Prose {
        let (terms, part, set) = (self.terms(), self.part(start, length), self.set(start, length));
        let rules = self.rules(start, length);
        let listed = Prose::list(rules.iter().map(|&rule| terms.rule_at(rule)));
        frame.grammars = frame
            .grammars
            .drain(..)
            .map(|stage| stage.with(rules.iter().copied(), RuleLook::Active))
            .collect();
        if length == 1 {
            frame.working.push(math!("{}:\u{2003}{}", part, set));
            return match rules.len() {
                0 => prose!("No rule has the right side {}, so its cell is empty.", part),
                _ => prose!(
                    "A single symbol comes from a rule $A → a$. For {} there {} {}.",
                    part,
                    if rules.len() == 1 { "is" } else { "are" },
                    listed
                ),
            };
        }
        let cuts = (1..length)
            .map(|split| math!("{}{}", self.set(start, split), self.set(start + split, length - split)));
        frame.working.push(prose!(
            "{}:\u{2003}{}\u{2003}gives\u{2003}{}",
            part,
            Prose::join(cuts, " ∪ "),
            set
        ));
        let found = if rules.is_empty() {
            prose!("No rule has such a pair as its right side")
        } else {
            prose!("Such a pair is the right side of {}", listed)
        };
        prose!(
            "Cut {} in two{}, and pair a variable of the first part with one of the second. {}.",
            part,
            if length > 2 { " in every way" } else { "" },
            found
        )
    }

    fn conclusion(&self) -> Prose {
        let (terms, start) = (self.terms(), self.terms().variable(self.grammar.start()));
        let stranger = self
            .typed
            .stranger()
            .map(|stranger| prose!(" {} is not a terminal.", Prose::symbol(stranger)))
            .unwrap_or_default();
        let (yes, no) = (Prose::strong("is in the language"), Prose::strong("is not in the language"));
        match (self.word.is_empty(), self.table.is_accepted()) {
            (true, true) => {
                prose!("There is a rule ${} → {}$, so the empty word {}.", start, terms.epsilon(), yes)
            }
            (true, false) => {
                prose!("There is no rule ${} → {}$, so the empty word {}.", start, terms.epsilon(), no)
            }
            (false, true) => prose!(
                "The cell of the whole word holds the start variable {}, so the word {}. Following the pairs back gives its tree.",
                start,
                yes
            ),
            (false, false) => prose!(
                "The cell of the whole word does not hold the start variable {}, so the word {}.{}",
                start,
                no,
                stranger
            ),
        }
    }

    fn correction(&self, variable: VariableId, start: usize, length: usize) -> Prose {
        let (terms, name) = (self.terms(), self.terms().variable(variable));
        match self.table.find(variable, start, length) {
            Some(join) if length == 1 => {
                prose!("{} is missing: there is a rule {}.", name, terms.rule_at(join.rule))
            }
            Some(join) => prose!(
                "{} is missing: {} fits the cut into {} and {}.",
                name,
                terms.rule_at(join.rule),
                self.part(start, join.split),
                self.part(start + join.split, length - join.split)
            ),
            None if length == 1 => prose!("There is no rule ${} → {}$.", name, self.part(start, 1)),
            None => prose!("No rule for {} fits any cut of {}.", name, self.part(start, length)),
        }
    }
}

impl Chapter for Filling {
    fn title(&self) -> &'static str {
        "CYK table"
    }

    fn step_count(&self) -> usize {
        self.steps.len() + 2
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let is_over = step > self.steps.len();
        let table = (!self.word.is_empty()).then(|| self.table(step.min(self.steps.len()), !is_over));
        let mut frame = Frame { table, prints_table: is_over, ..Frame::default() };
        match self.tree.as_ref().filter(|_| is_over) {
            Some(tree) => frame.trees.push(TreeStage::new("Parse tree", tree, |_| NodeLook::Plain)),
            None => frame.grammars.push(GrammarStage::showing(
                "Grammar in normal form",
                &self.grammar,
                self.notation,
            )),
        }
        frame.caption = match step.checked_sub(1).map(|index| self.steps.get(index)) {
            None if self.word.is_empty() => prose!(
                "The empty word needs no table: in normal form, only a rule of the start variable can derive it."
            ),
            None => prose!(
                "Each cell stands for the part of the word that begins in its column and has its row's length. It will hold the variables that derive that part."
            ),
            Some(None) => self.conclusion(),
            Some(Some((length, cells))) => {
                frame.heading = (cells.start == 0).then(|| prose!("Length {}", length));
                match cells.len() {
                    1 if self.word.len() <= LONGEST_BY_CELLS => self.cell(cells.start, *length, &mut frame),
                    _ if *length == 1 => {
                        prose!("Each single symbol $a$ gets the variables with a rule $A → a$.")
                    }
                    _ => prose!(
                        "Each part of length {} gets the variables with a rule $A → BC$, where $B$ and $C$ derive the two sides of some cut.",
                        length
                    ),
                }
            }
        };
        frame
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let is_small = self.word.len() <= LONGEST_BY_CELLS && self.grammar.variables().len() <= MOST_CHOICES;
        let &(length, Range { start, .. }) = self.steps.get(step.checked_sub(1)?).filter(|_| is_small)?;
        let option = |variable| {
            choice(
                self.terms().variable(variable),
                self.table.find(variable, start, length).is_some(),
                self.correction(variable, start, length),
            )
        };
        Some(Question {
            prompt: prose!(
                "Which variables derive {}, the part of length {} from symbol {} on?",
                self.part(start, length),
                length,
                start + 1
            ),
            hint: match length {
                1 => prose!("Look for the rules with just this terminal on the right."),
                _ => prose!(
                    "For each cut, write down the pairs from the two cells. Then look for those pairs among the right sides."
                ),
            },
            task: Task::PickAll(self.grammar.variable_ids().map(option).collect()),
        })
    }
}
