//! A machine with everything that its author gave it: names, positions, notes and tests.

use std::collections::BTreeMap;
use std::rc::Rc;

use deltahat_engine::grammar::Grammar;
use deltahat_engine::pushdown::Acceptance;
use deltahat_engine::{Alphabet, Move, Nfa, StateId};
use hashbrown::HashSet;

use crate::Effect;
use crate::decode::NO_BREAK_SPACES;
use crate::pushdown::DEFAULT_BOTTOM;
use crate::regex::{Expression, Plus};

/// The kind of machine that a document holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// Deterministic, and possibly partial.
    #[default]
    Dfa,
    /// Nondeterministic, possibly with ε moves and several start states.
    Nfa,
    /// Deterministic and possibly partial, with an output in each state.
    Moore,
    /// Deterministic and possibly partial, with an output on each move.
    Mealy,
    /// A regular expression.
    Regex,
    /// A grammar of any type.
    Grammar,
    /// A pushdown automaton, deterministic or not; see [`pushdown`](crate::pushdown).
    Pda,
    /// A Turing machine, deterministic or not; see [`turing`](crate::turing).
    Tm,
}

/// What the user draws, types, saves and shares.
///
/// Every reader and every edit keeps these true: ids are in range; state names are distinct and
/// not empty; no symbol is empty; no move is listed twice; a bend belongs to an arrow that exists;
/// a kind that [is deterministic](Kind::is_deterministic) has no choice, unless it is marked as having one.
/// A document may lack a start state, as a drawing under way does.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Document {
    /// The kind of machine.
    pub kind: Kind,
    /// One line; empty if there is none.
    pub title: String,
    /// Σ.
    pub alphabet: Alphabet,
    /// Whether the author listed Σ. If not, it is the symbols on the arrows, sorted.
    pub alphabet_declared: bool,
    /// Q, indexed by [`StateId`].
    pub states: Vec<State>,
    /// δ, sorted.
    pub moves: Vec<Move>,
    /// What the moves do besides reading, sorted: nothing, or one entry or more for every move,
    /// as the kind has it. [`change_moves`](Self::change_moves) keeps the two lists in step.
    pub effects: Vec<(Move, Effect)>,
    /// Whether it is a Moore or Mealy machine with a choice of moves, as other tools let one be drawn.
    /// It cannot be run until the choice is gone, and then this is cleared.
    pub nondeterministic: bool,
    /// A Turing machine's blank, if it is not the default; see [`blank`](Self::blank).
    pub blank: String,
    /// How a pushdown automaton begins and accepts.
    pub stack: Stack,
    /// Arrows shaped by hand, by their two ends; see [`deltahat_diagram::Edge::bend`].
    pub bends: BTreeMap<(StateId, StateId), i32>,
    /// The lines of a kind that [is written](Kind::is_written), as typed. It has no states.
    pub body: String,
    /// What the body of a [`Kind::Regex`] means; `None` until something is written.
    pub expression: Option<Box<Expression>>,
    /// What the author says that `+` means in the expression.
    pub plus: Option<Plus>,
    /// What the body of a [`Kind::Grammar`] means, with the alphabet as its terminals; `None` until
    /// something is written.
    pub grammar: Option<Rc<Grammar>>,
    /// Free text on the canvas.
    pub notes: Vec<Note>,
    /// Words with the verdicts that the author wants.
    pub tests: Vec<TestWord>,
    /// The comments of the text form, kept so that an edit elsewhere does not lose them.
    pub comments: Vec<Comment>,
}

/// How a pushdown automaton's runs begin and end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stack {
    /// The symbol that the stack starts with; empty for none.
    pub bottom: String,
    /// How the machine accepts.
    pub acceptance: Acceptance,
}

impl Default for Stack {
    fn default() -> Self {
        Self { bottom: DEFAULT_BOTTOM.to_owned(), acceptance: Acceptance::Final }
    }
}

/// A state and its marks.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct State {
    /// Its name.
    pub name: String,
    /// Whether runs begin here.
    pub start: bool,
    /// Whether it is in F.
    pub is_final: bool,
    /// The symbol that a Moore machine prints here; empty for none.
    pub output: String,
    /// Where its centre is pinned; `None` leaves that to the layout.
    pub position: Option<Position>,
}

/// A place on the canvas in whole pixels, y pointing down.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position {
    /// Rightwards.
    pub x: i32,
    /// Downwards.
    pub y: i32,
}

/// Free text on the canvas.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Note {
    /// The text, which may have several lines.
    pub text: String,
    /// The centre of its box.
    pub position: Position,
}

/// A word and the verdict wanted for it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TestWord {
    /// The word as typed; empty for ε.
    pub word: String,
    /// Whether the machine should accept it.
    pub accept: bool,
}

/// A `//` comment and the line that it stays with.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Comment {
    /// What follows the `//`.
    pub text: String,
    /// The line that it is about.
    pub anchor: Anchor,
    /// Whether it ends that line, rather than standing above it.
    pub trailing: bool,
}

/// A line of the text form, named by what it says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Anchor {
    /// The line naming the kind.
    Kind,
    /// `title`.
    Title,
    /// `alphabet`.
    Alphabet,
    /// `states`.
    States,
    /// `start`.
    Start,
    /// `final`.
    Final,
    /// `blank`.
    Blank,
    /// `stack`.
    Stack,
    /// `accept`.
    Accept,
    /// A state's output.
    Output(StateId),
    /// The moves from one state to another.
    Arrow(StateId, StateId),
    /// The body of a written kind.
    Body,
    /// The test words.
    Tests,
    /// A state's position.
    Position(StateId),
    /// The notes.
    Notes,
    /// The end of the text, where comments go whose line is gone.
    End,
}

impl State {
    /// A state that is neither start nor final nor pinned.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }
}

impl Document {
    /// A document without states.
    pub fn new(kind: Kind) -> Self {
        Self { kind, ..Self::default() }
    }

    /// The ids of all states, in order.
    pub fn state_ids(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        StateId::all(self.states.len())
    }

    /// The state with this id.
    pub fn state(&self, id: StateId) -> &State {
        &self.states[id.index()]
    }

    /// The id of the state with this name.
    pub fn find_state(&self, name: &str) -> Option<StateId> {
        self.states.iter().position(|state| state.name == name).map(StateId::new)
    }

    /// The machine alone, for the engine.
    pub fn to_nfa(&self) -> Nfa {
        let starts = self.state_ids().filter(|&q| self.state(q).start).collect();
        let finals = self.states.iter().map(|state| state.is_final).collect();
        Nfa::new(self.alphabet.len(), starts, finals, self.moves.clone())
    }

    /// Restores the invariants that follow from δ, after moves or symbols were added or removed:
    /// sorts an undeclared alphabet and drops its unused symbols, sorts the moves and drops
    /// repeats, and lets go of the bends and comment anchors of lines that are gone.
    /// The title and the comments become one line each.
    pub fn normalize(&mut self) {
        if self.title.contains(['\n', '\r']) {
            self.title = self.title.replace(['\n', '\r'], " ");
        }
        if !self.alphabet_declared && !self.kind.is_written() {
            self.derive_alphabet();
        }
        Move::sort(&mut self.moves);
        self.settle_effects();
        self.nondeterministic =
            self.nondeterministic && self.kind.is_transducer() && !self.is_deterministic();
        if self.kind == Kind::Tm && !self.alphabet_declared {
            self.alphabet = self.symbols_on_tapes().into_iter().collect();
        }
        if self.bends.is_empty() && self.comments.is_empty() {
            return;
        }
        let arrows = self.arrow_ends();
        self.bends.retain(|ends, _| arrows.contains(ends));
        self.settle_comments(&arrows);
    }

    /// Whether it could be a [`Kind::Dfa`]: no second start state, no ε move and no choice of moves.
    pub fn is_deterministic(&self) -> bool {
        self.states.iter().filter(|state| state.start).count() <= 1
            && self.moves.iter().all(|m| m.read.is_some())
            && self.moves.windows(2).all(|pair| (pair[0].from, pair[0].read) != (pair[1].from, pair[1].read))
            && self.effects.windows(2).all(|pair| pair[0].0 != pair[1].0)
    }

    /// The two ends of every arrow.
    pub(crate) fn arrow_ends(&self) -> HashSet<(StateId, StateId)> {
        self.moves.iter().map(|m| (m.from, m.to)).collect()
    }

    /// Puts the comments as the text form has them: each one plain line, in order, with at most one
    /// ending each line, and at the end if their line is gone.
    fn settle_comments(&mut self, arrows: &HashSet<(StateId, StateId)>) {
        let is_odd = |c: char| (c.is_control() && c != '\t') || NO_BREAK_SPACES.contains(&c);
        let mut comments = std::mem::take(&mut self.comments);
        for comment in &mut comments {
            let has_line = match comment.anchor {
                Anchor::Kind => true,
                Anchor::States | Anchor::Start | Anchor::Final => !self.kind.is_written(),
                Anchor::Body => !self.body.is_empty(),
                Anchor::Title => !self.title.is_empty(),
                Anchor::Alphabet => self.alphabet_declared,
                Anchor::Arrow(from, to) => arrows.contains(&(from, to)),
                Anchor::Blank => self.kind == Kind::Tm,
                Anchor::Stack | Anchor::Accept => self.kind == Kind::Pda,
                Anchor::Output(q) => self.kind == Kind::Moore && q.index() < self.states.len(),
                Anchor::Tests => !self.tests.is_empty(),
                Anchor::Position(q) => self.states.get(q.index()).is_some_and(|q| q.position.is_some()),
                Anchor::Notes => !self.notes.is_empty(),
                Anchor::End => false,
            };
            if comment.text.contains(is_odd) || comment.text.ends_with(char::is_whitespace) {
                comment.text = comment.text.replace(is_odd, " ").trim_end().to_owned();
            }
            if !has_line {
                (comment.anchor, comment.trailing) = (Anchor::End, false);
            }
        }
        // A comment that ends a line of the body is part of the body.
        comments.iter_mut().for_each(|comment| comment.trailing &= comment.anchor != Anchor::Body);
        comments.sort_by_key(|comment| (comment.anchor, comment.trailing));
        for line in comments.chunk_by_mut(|a, b| a.anchor == b.anchor) {
            line.iter_mut().rev().skip(1).for_each(|comment| comment.trailing = false);
        }
        self.comments = comments;
    }

    fn derive_alphabet(&mut self) {
        let mut used = vec![false; self.alphabet.len()];
        for symbol in self.moves.iter().filter_map(|m| m.read) {
            used[symbol.index()] = true;
        }
        let old = &self.alphabet;
        let mut symbols: Vec<&str> = old.ids().filter(|a| used[a.index()]).map(|a| old.symbol(a)).collect();
        symbols.sort_unstable();
        let alphabet: Alphabet = symbols.into_iter().collect();
        let renumbered: Vec<_> = old.symbols().iter().map(|symbol| alphabet.id(symbol)).collect();
        self.change_moves(&|m| match m.read {
            Some(a) => Some(Move { read: Some(renumbered[a.index()]?), ..m }),
            None => Some(m),
        });
        self.alphabet = alphabet;
    }
}
