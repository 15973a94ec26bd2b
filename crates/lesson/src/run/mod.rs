//! Trying a word: the verdict, and the run step by step.

mod forms;
mod frames;
mod output;
mod together;
mod tree;
mod witness;

use std::rc::Rc;

use deltahat_engine::{Limit, Move, Nfa, Run, StateId, SymbolId, accepts};
use deltahat_formats::{Document, Kind, Notation};

pub use forms::RunForm;
pub use output::{Printer, Printout};
pub(crate) use together::{Runner, Together};
pub use tree::{RunTree, TreeNode};
pub(crate) use witness::MEMBER;

use crate::operation::started;
use crate::terms::is_epsilon;
use crate::{
    Decision, Lesson, Operands, Operation, Picture, Prose, Refusal, Request, Setting, Terms, TuringRun,
    automaton,
};

pub(crate) static RUN: Operation = Operation {
    name: "run",
    label: "Run a word",
    summary: "The run on a word, a symbol at a time",
    settings: &[Setting::WORD],
    teach: |request| Ok(Rc::new(Trace::new(request, request.word.as_deref().unwrap_or_default())?).lesson()),
    ..Operation::PLAIN
};

pub(crate) static RUN_TRANSDUCER: Operation =
    Operation { operands: Operands::One(|document| document.kind.is_transducer()), ..RUN };

/// A typed word, split into the symbols of one machine.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word {
    /// The pieces as typed.
    pub cells: Rc<[String]>,
    /// The symbol of each piece; `None` if it is outside the alphabet.
    pub symbols: Vec<Option<SymbolId>>,
}

impl Word {
    /// Splits `typed`. A lone `ε` or `λ` is the empty word, unless the alphabet has that symbol.
    pub fn read(document: &Document, typed: &str) -> Self {
        let is_empty = is_epsilon(typed.trim()) && document.alphabet.id(typed.trim()).is_none();
        let tokens = document.alphabet.split(if is_empty { "" } else { typed });
        Self {
            cells: tokens.iter().map(|token| token.text.to_owned()).collect(),
            symbols: tokens.iter().map(|token| token.symbol).collect(),
        }
    }

    /// The first piece that is outside the alphabet.
    pub fn stranger(&self) -> Option<&str> {
        self.symbols.iter().position(Option::is_none).map(|index| self.cells[index].as_str())
    }

    /// Its symbols, or a sentence about the first piece that is not one.
    pub(crate) fn over_alphabet(&self, terms: Terms<'_>) -> Result<Vec<SymbolId>, Prose> {
        match self.stranger() {
            Some(piece) => Err(outside_alphabet(terms, piece)),
            None => Ok(self.symbols.iter().flatten().copied().collect()),
        }
    }

    /// Whether `nfa` accepts it.
    pub fn is_accepted_by(&self, nfa: &Nfa) -> bool {
        accepts(nfa, self.symbols.iter().copied())
    }

    fn part(&self, terms: Terms<'_>, range: std::ops::Range<usize>) -> Prose {
        let spaced = self.cells.iter().any(|cell| cell.chars().nth(1).is_some());
        terms.typed(&self.cells[range].join(if spaced { " " } else { "" }))
    }
}

/// Whether a word is accepted, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    /// Whether it is in the language.
    pub decision: Decision,
    /// What a Moore or Mealy machine prints. For these, accepting says that the whole word was read.
    pub output: Option<Prose>,
    /// A sentence that names the final state reached, or what went wrong.
    pub reason: Prose,
}

impl Verdict {
    /// The verdict of `document` on a typed word of any length.
    pub fn of(document: &Document, notation: Notation, typed: &str) -> Result<Self, Refusal> {
        if document.kind == Kind::Pda {
            let request = Request { notation, ..Request::new(Rc::new(document.clone()), Limit::states(0)) };
            return Ok(crate::PushdownRun::new(&request, typed)?.verdict().clone());
        }
        if document.kind == Kind::Tm {
            let request = Request { notation, ..Request::new(Rc::new(document.clone()), Limit::states(0)) };
            let run = TuringRun::new(&request, typed)?;
            run.advance(Limit::STEPS);
            return Ok(run.verdict());
        }
        let (terms, word) = (Terms { document, notation }, Word::read(document, typed));
        if document.kind.is_transducer() {
            let Printout { text, state, stopped } = Printer::new(document, notation)?.print(&word);
            let (accepted, output) = (stopped.is_none(), Some(terms.typed(&text)));
            let reason = stopped.unwrap_or_else(|| prose!("The run ends in {}.", terms.state(state)));
            return Ok(Self { decision: accepted.into(), output, reason });
        }
        let nfa = automaton(document)?;
        let mut run = Run::start(&nfa, &mut ());
        let mut stuck = None;
        for &symbol in &word.symbols {
            let before = run.active().to_vec();
            run.read(symbol, &mut ());
            if run.active().is_empty() {
                stuck = symbol.map(|symbol| (before, symbol));
                break;
            }
        }
        let reason = match (word.stranger(), stuck) {
            (Some(piece), _) => outside_alphabet(terms, piece),
            (None, Some((states, symbol))) => no_move(terms, &states, symbol),
            (None, None) => ending(terms, &nfa, run.active()),
        };
        Ok(Self { decision: run.is_accepting().into(), output: None, reason })
    }
}

pub(crate) fn outside_alphabet(terms: Terms<'_>, piece: &str) -> Prose {
    let alphabet = Prose::set(terms.document.alphabet.ids().map(|symbol| terms.symbol(symbol)));
    prose!("The symbol “{}” is not in the alphabet {}.", Prose::symbol(piece), alphabet)
}

fn no_move(terms: Terms<'_>, states: &[StateId], symbol: SymbolId) -> Prose {
    match states {
        [only] => prose!("{} has no move on {}.", terms.state(*only), terms.symbol(symbol)),
        _ => prose!("No state in {} has a move on {}.", terms.set(states), terms.symbol(symbol)),
    }
}

fn ending(terms: Terms<'_>, nfa: &Nfa, active: &[StateId]) -> Prose {
    let finals: Vec<_> = active.iter().copied().filter(|&q| nfa.is_final(q)).collect();
    match (active, finals.len()) {
        ([only], 1) => prose!("The run ends in {}, which is final.", terms.state(*only)),
        ([only], _) => prose!("The run ends in {}, which is not final.", terms.state(*only)),
        (_, 0) => prose!("The run ends in {}, where no state is final.", terms.set(active)),
        (_, number) => prose!(
            "The run ends in {}, where {} {} final.",
            terms.set(active),
            terms.list(&finals),
            crate::prose::agree(number, "is", "are")
        ),
    }
}

/// Where a machine is after some symbols, and the moves that took it there.
struct Configuration {
    active: Vec<StateId>,
    moves: Vec<Move>,
}

/// The whole run of one machine on one word.
pub struct Trace {
    picture: Rc<Picture>,
    nfa: Nfa,
    is_deterministic: bool,
    word: Word,
    /// One for each symbol read and one before them, up to the first with no state left.
    configurations: Vec<Configuration>,
}

impl Trace {
    /// Keeps a long word on a huge NFA from filling the memory.
    const MOST_MOVES: usize = 2_000_000;

    /// The run of the machine of `request` on `typed`.
    pub fn new(request: &Request, typed: &str) -> Result<Self, Refusal> {
        Self::of(Picture::new(request.document.clone(), request.notation), typed)
    }

    fn of(picture: Rc<Picture>, typed: &str) -> Result<Self, Refusal> {
        let word = Word::read(picture.document(), typed);
        Self::on(picture, word)
    }

    fn on(picture: Rc<Picture>, word: Word) -> Result<Self, Refusal> {
        let nfa = started(picture.document())?;
        let mut moves = Vec::new();
        let mut run = Run::start(&nfa, &mut moves);
        let mut configurations = vec![Configuration { active: run.active().to_vec(), moves }];
        let mut kept = 0;
        for &symbol in &word.symbols {
            let mut moves = Vec::new();
            run.read(symbol, &mut moves);
            kept += moves.len();
            if kept > Self::MOST_MOVES || configurations.len() >= Lesson::MAX_STEPS {
                return Err(Refusal::TooLong);
            }
            configurations.push(Configuration { active: run.active().to_vec(), moves });
            if run.active().is_empty() {
                break;
            }
        }
        Ok(Self { is_deterministic: nfa.is_deterministic(), picture, nfa, word, configurations })
    }

    /// Whether the machine never has a choice, so that its run has no branches.
    pub fn is_deterministic(&self) -> bool {
        self.is_deterministic
    }

    /// One step for each symbol read and one before them; fewer if the run gets stuck.
    pub fn step_count(&self) -> usize {
        self.configurations.len()
    }

    /// The run as a lesson.
    pub fn lesson(self: &Rc<Self>) -> Lesson {
        let mut lesson = Lesson::default();
        lesson.push(frames::RunChapter::new(self.clone(), None));
        lesson
    }

    fn active(&self, step: usize) -> &[StateId] {
        self.configurations.get(step).map_or(&[], |configuration| &configuration.active)
    }

    fn is_accepted(&self) -> bool {
        self.active(self.word.symbols.len()).iter().any(|&q| self.nfa.is_final(q))
    }

    /// The state of a DFA, or the set of an NFA.
    fn position(&self, step: usize) -> Prose {
        match self.active(step) {
            [only] if self.is_deterministic => self.picture.terms().state(*only),
            states => self.picture.terms().set(states),
        }
    }
}

/// The closing chapter of a construction: one word on the given machine and on the result.
pub(crate) fn on_both(
    request: &Request,
    word: &str,
    result: &Rc<Picture>,
) -> Result<frames::RunChapter, Refusal> {
    let result = Some(Trace::of(result.clone(), word)?);
    Ok(frames::RunChapter::new(Rc::new(Trace::new(request, word)?), result))
}
