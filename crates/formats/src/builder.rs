//! Putting a document together from another tool's file, which need not keep our invariants.

use deltahat_diagram::Point;
use deltahat_engine::{Move, StateId};
use hashbrown::{HashMap, HashSet};

use crate::problem::{Quoted, Warnings};
use crate::turing::{DEFAULT_BLANK, TapeAction, check_tape_count};
use crate::{Document, Effect, Format, Kind, Notation, Note, Position, Problem, Reading, State, field};

/// A short label can stand for many moves, so the size of the file does not bound these.
const MAX_MOVES: usize = 10_000_000;
const MAX_STATES: usize = 2_000_000;

/// Whether a document may have this many moves.
pub(crate) fn has_room_for(moves: usize) -> bool {
    moves <= MAX_MOVES
}

/// How far below a state's centre its caption goes.
const CAPTION_DROP: f64 = 44.0;

/// The size of a character in another tool's note.
const NOTE_CHARACTER: Point = Point { x: 7.0, y: 16.0 };

/// Refuses a document that has outgrown the limits on reading.
pub(crate) fn check_growth(states: usize, moves: usize) -> Result<(), Problem> {
    let over = |limit| Err(Problem::new(format!("The machine is over the limit of {limit}.")));
    match (states > MAX_STATES, moves > MAX_MOVES) {
        (true, _) => over("2,000,000 states"),
        (_, true) => over("10,000,000 moves"),
        _ => Ok(()),
    }
}

/// A document under way, whose names may be missing or repeated until [`build`](Self::build).
#[derive(Default)]
pub(crate) struct Builder {
    pub document: Document,
    pub warnings: Warnings,
    /// For each state, whether the importer made up its name, which then gives way to the author's.
    made_up: Vec<bool>,
    /// The messages of [`warn_once`](Self::warn_once).
    said: HashSet<String>,
}

impl Builder {
    /// A [`Kind::Dfa`] becomes an NFA if it turns out not to be deterministic.
    pub fn new(kind: Kind) -> Self {
        Self { document: Document::new(kind), ..Self::default() }
    }

    /// Adds a state. If its name is empty it is called `fallback`, or something like it.
    pub fn add_state(&mut self, mut state: State, fallback: &str) -> Result<StateId, Problem> {
        check_growth(self.made_up.len() + 1, 0)?;
        let blank = state.name.is_empty();
        if blank {
            fallback.clone_into(&mut state.name);
        }
        self.made_up.push(blank);
        self.document.states.push(state);
        Ok(StateId::new(self.made_up.len() - 1))
    }

    /// Adds a move on `symbol`, which is ε if it is empty.
    pub fn add_move(&mut self, from: StateId, symbol: &str, to: StateId) -> Result<(), Problem> {
        self.add_move_with(from, symbol, None, to)
    }

    /// As [`add_move`](Self::add_move), for any kind.
    pub fn add_move_with(
        &mut self,
        from: StateId,
        symbol: &str,
        effect: Option<Effect>,
        to: StateId,
    ) -> Result<(), Problem> {
        let read = (!symbol.is_empty()).then(|| self.document.alphabet.insert(symbol));
        self.document.add_move(Move { from, read, to }, effect);
        check_growth(0, self.document.moves.len())
    }

    /// Gives a sign to the blank, which a Turing machine's moves have so far as the empty text:
    /// `wanted` if there is one, and in any case one that is not a symbol already.
    pub fn name_blank(&mut self, wanted: &str) {
        let document = &mut self.document;
        let actions = || document.tape_moves().flat_map(|(_, actions)| actions);
        let used: HashSet<&str> =
            actions().flat_map(|a| a.scan.symbol().into_iter().chain(&a.write)).map(String::as_str).collect();
        let mut blank = [wanted, DEFAULT_BLANK]
            .into_iter()
            .find(|sign| !sign.is_empty() && !used.contains(sign))
            .unwrap_or("□")
            .to_owned();
        while used.contains(&*blank) {
            blank.push('\'');
        }
        if used.contains("#") && !used.contains("") && !document.alphabet_declared {
            let advice = "No move reads a blank. If # is meant as the blank, write “blank #” in the text.";
            self.warnings.add(|| Problem::new(advice));
        }
        drop(used);
        for (_, effect) in &mut document.effects {
            let name = |action: &TapeAction| {
                action.map(|symbol| if symbol.is_empty() { &blank } else { symbol }.clone())
            };
            *effect = Effect::Tapes(effect.actions().unwrap_or_default().iter().map(name).collect());
        }
        document.blank = blank;
    }

    /// Adds the moves of a label in the text format's notation, such as `a → b, R`.
    pub fn add_written_moves(&mut self, from: StateId, label: &str, to: StateId) -> Result<(), Problem> {
        let moves = crate::text::read_moves(self.document.kind, label)
            .map_err(|problem| Problem::new(problem.message))?;
        for (read, effect) in moves {
            if let Some(actions) = effect.as_ref().and_then(Effect::actions) {
                let others = (!self.document.moves.is_empty()).then(|| self.document.tape_count());
                check_tape_count(actions.len(), others).map_err(Problem::new)?;
            }
            self.add_move_with(from, &read.unwrap_or_default(), effect, to)?;
        }
        Ok(())
    }

    /// Puts `caption` below a state, if it says anything and the state has a position.
    pub fn add_caption(&mut self, state: StateId, caption: &str) {
        if let Some(position) = self.document.state(state).position.filter(|_| !caption.trim().is_empty()) {
            let position = (Point::from(position) + Point { x: 0.0, y: CAPTION_DROP }).into();
            self.document.notes.push(Note { text: caption.trim().to_owned(), position });
        }
    }

    /// Fixes Σ and its order from a list that [`field::write_alphabet`] wrote.
    pub fn declare_alphabet(&mut self, list: &str) {
        for symbol in field::split(list, &[',']).into_iter().filter(|symbol| !symbol.is_empty()) {
            self.document.alphabet.insert(&field::read(symbol));
        }
        self.document.alphabet_declared = true;
    }

    /// Warns, unless the same was said before. `place` gives the warning its place.
    pub fn warn_once(&mut self, warning: Problem, place: &dyn Fn(Problem) -> Problem) {
        if self.said.insert(warning.message.clone()) {
            self.warnings.add(|| place(warning));
        }
    }

    /// Warns if there are states but none is the start, where the format makes that easy to miss.
    pub fn expect_start(&mut self, advice: &str) {
        let states = &self.document.states;
        if !states.is_empty() && !states.iter().any(|state| state.start) {
            self.warnings.add(|| Problem::new(format!("No start state was found. {advice}")));
        }
    }

    /// The finished document. A transducer with a choice of moves opens with a warning.
    pub fn build(mut self, format: Format) -> Result<Reading, Problem> {
        self.make_names_distinct();
        self.document.normalize();
        let kind = self.document.kind;
        match self.document.first_choice(Notation::default()).filter(|_| kind.is_deterministic()) {
            Some(_) if kind == Kind::Dfa => self.document.kind = Kind::Nfa,
            Some(choice) => {
                self.document.nondeterministic = true;
                self.warnings
                    .add(|| Problem::new(format!("This {} cannot be run yet: {choice}.", kind.noun())));
            }
            None => {}
        }
        Ok(Reading::new(self.document, format, self.warnings.finish()))
    }

    fn make_names_distinct(&mut self) {
        let states = &mut self.document.states;
        let given = (0..states.len()).filter(|&index| !self.made_up[index]);
        let made_up = (0..states.len()).filter(|&index| self.made_up[index]);
        let mut taken = HashSet::new();
        let repeats: Vec<_> =
            given.chain(made_up).filter(|&q| !taken.insert(states[q].name.clone())).collect();
        let mut last_suffix: HashMap<String, usize> = HashMap::new();
        for index in repeats {
            let name = &mut states[index].name;
            let suffix = last_suffix.entry(name.clone()).or_insert(1);
            let fresh = loop {
                *suffix += 1;
                let candidate = format!("{name}_{suffix}");
                if taken.insert(candidate.clone()) {
                    break candidate;
                }
            };
            if !self.made_up[index] {
                self.warnings.add(|| {
                    let (old, new) = (Quoted(name), Quoted(&fresh));
                    Problem::new(format!("Two states are called {old}, so the later one is now {new}."))
                });
            }
            *name = fresh;
        }
    }
}

/// Other tools place a note by its top left corner, and we by its centre.
impl Note {
    pub(crate) fn from_corner(text: &str, corner: Position) -> Self {
        let text = text.trim().replace('\r', "");
        Self { position: (Point::from(corner) + half_size(&text)).into(), text }
    }

    pub(crate) fn corner(&self) -> Point {
        Point::from(self.position) - half_size(&self.text)
    }
}

fn half_size(text: &str) -> Point {
    let columns = text.lines().map(|line| line.chars().count()).max().unwrap_or_default();
    let half = |count: usize, size: f64| (count as f64 * size / 2.0).round();
    Point { x: half(columns, NOTE_CHARACTER.x), y: half(text.lines().count(), NOTE_CHARACTER.y) }
}
