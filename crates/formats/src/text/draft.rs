//! What the lines have said so far, and the checks that need all of them.

use std::ops::Range;

use deltahat_engine::{Alphabet, Move, StateId};
use hashbrown::HashMap;

use super::label::{Item, looks_like_choice};
use super::names::{Mention, Names};
use super::quote::{write_name, write_symbol};
use crate::problem::{Quoted, Warnings};
use crate::turing::check_tape_count;
use crate::{Anchor, Document, Effect, Format, Kind, Position, Problem, Reading, Span, State};

/// A document under way. Lines come in any order, so until [`finish`](Self::finish) its states and
/// symbols have provisional ids.
#[derive(Default)]
pub(super) struct Draft<'a> {
    pub source: &'a str,
    pub document: Document,
    pub names: Names<'a>,
    pub kind_place: Range<usize>,
    /// Where each start state is first called one.
    pub start_places: Vec<Range<usize>>,
    /// Where the next symbol of the `alphabet` line would go.
    pub alphabet_end: usize,
    pub outputs: HashMap<StateId, String>,
    pub pins: Vec<(StateId, Position)>,
    pub bends: Vec<((StateId, StateId), i32, Range<usize>)>,
    /// The lines of a written kind that are not its header.
    pub body: Vec<Range<usize>>,
    /// The lines about the stack that have been given.
    pub settings: Vec<Anchor>,
    declared: Alphabet,
    /// Where each move's symbol stands.
    move_places: Vec<Range<u32>>,
    pub warnings: Warnings,
}

impl<'a> Draft<'a> {
    pub fn new(source: &'a str) -> Self {
        Self { source, names: Names::new(source), ..Self::default() }
    }

    pub fn declare(&mut self, item: &Item) {
        self.alphabet_end = item.bytes.end;
        match item.symbol {
            Some(symbol) => _ = self.declared.insert(symbol),
            None => self.warn(item.bytes.clone(), &|| {
                "The empty word is not a symbol, so it was left out of the alphabet.".to_owned()
            }),
        }
    }

    #[inline]
    pub fn add_move(&mut self, from: StateId, to: StateId, item: &Item, effect: Option<Effect>) {
        let known = self.document.alphabet.len();
        let read = item.symbol.map(|symbol| self.document.alphabet.insert(symbol));
        self.document.add_move(Move { from, read, to }, effect);
        self.move_places.push(item.bytes.start as u32..item.bytes.end as u32);
        if let Some(symbol) = item.symbol.filter(|_| self.document.alphabet.len() > known)
            && !item.quoted
            && looks_like_choice(symbol)
            && self.declared.id(symbol).is_none()
        {
            self.warn(item.bytes.clone(), &|| {
                format!("{} was read as one symbol. Separate symbols with commas.", Quoted(symbol))
            });
        }
    }

    pub fn finish(mut self) -> Result<Reading, Problem> {
        if self.document.alphabet_declared {
            self.adopt_declared_alphabet()?;
        }
        if self.document.kind.is_written() {
            super::written::body(&mut self)?;
        }
        self.check_tapes()?;
        if let Some((index, advice)) =
            (self.document.kind == Kind::Pda).then(|| super::pushdown::stray_bottom(&mut self)).flatten()
        {
            self.warn(self.move_place(index), &|| advice.clone());
        }
        let written = self
            .document
            .kind
            .is_deterministic()
            .then(|| (self.document.moves.clone(), self.document.effects.clone()));
        let symbols = self.document.alphabet.clone();
        self.settle_states();
        self.document.normalize();
        if let Some((written, effects)) =
            written.filter(|_| !self.document.nondeterministic && !self.document.is_deterministic())
        {
            let problem = self.nondeterminism(&written, &effects, &symbols);
            if self.document.kind != Kind::Dfa {
                return Err(problem);
            }
            return Err(problem.fixed_by("Make it an NFA", self.source, self.kind_place, "nfa"));
        }
        Ok(Reading::new(self.document, Format::Text, self.warnings.finish()))
    }

    pub fn warn(&mut self, bytes: Range<usize>, message: &dyn Fn() -> String) {
        self.warnings.add(|| Problem::new(message()).at(self.source, bytes));
    }

    fn move_place(&self, index: usize) -> Range<usize> {
        self.move_places[index].start as usize..self.move_places[index].end as usize
    }

    /// Refuses moves that disagree on the number of tapes, and points out another book's blank.
    fn check_tapes(&mut self) -> Result<(), Problem> {
        const BLANKS: [&str; 5] = ["□", "⊔", "␣", "☐", "_"];
        let (tapes, mut stray) = (Some(self.document.tape_count()), None);
        let names_blank = !self.document.blank.is_empty();
        let mut reads_blank = false;
        for (index, (_, actions)) in self.document.tape_moves().enumerate() {
            check_tape_count(actions.len(), tapes)
                .map_err(|message| Problem::new(message).at(self.source, self.move_place(index)))?;
            for symbol in actions.iter().filter_map(|action| action.scan.symbol()) {
                reads_blank |= symbol == self.document.blank();
                let is_input = self.document.alphabet.id(symbol).is_some();
                stray =
                    stray.or(BLANKS.iter().find(|blank| *blank == symbol && !is_input).map(|b| (index, *b)));
            }
        }
        if let Some((index, sign)) = stray.filter(|_| !reads_blank && !names_blank) {
            self.warn(self.move_place(index), &|| {
                format!("The blank is “_”, so “{sign}” is an ordinary symbol. To make it the blank, add “blank {sign}”.")
            });
        }
        Ok(())
    }

    fn adopt_declared_alphabet(&mut self) -> Result<(), Problem> {
        let used = &self.document.alphabet;
        let renumbered: Vec<_> = used.symbols().iter().map(|symbol| self.declared.id(symbol)).collect();
        for (index, m) in self.document.moves.iter().enumerate() {
            if let Some(read) = m.read.filter(|read| renumbered[read.index()].is_none()) {
                return Err(self.outside_alphabet(used.symbol(read), index));
            }
        }
        self.document.change_moves(&|m| Some(Move { read: m.read.and_then(|a| renumbered[a.index()]), ..m }));
        self.document.alphabet = std::mem::take(&mut self.declared);
        Ok(())
    }

    fn outside_alphabet(&self, symbol: &str, move_index: usize) -> Problem {
        let run_together =
            symbol.len() < 100 && self.declared.split(symbol).iter().all(|token| token.symbol.is_some());
        let advice = if run_together && !symbol.trim().is_empty() {
            "An arrow reads one symbol at a time: separate choices with commas."
        } else {
            "Add it to the “alphabet” line, or remove that line."
        };
        let problem = Problem::new(format!("{} is not in the alphabet. {advice}", Quoted(symbol)));
        self.alphabet_mender()(problem.at(self.source, self.move_place(move_index)), symbol)
    }

    /// What gives the problem of an undeclared symbol its correction.
    pub fn alphabet_mender(&self) -> impl Fn(Problem, &str) -> Problem + use<'a> {
        let (source, end) = (self.source, self.alphabet_end);
        let is_first =
            self.declared.is_empty() && (self.document.alphabet.is_empty() || self.body.is_empty());
        move |problem, symbol| {
            let addition = format!("{} {}", if is_first { "" } else { "," }, write_symbol(symbol));
            problem.fixed_by("Add it to the alphabet", source, end..end, &addition)
        }
    }

    /// Puts the states in their order and gives everything their final ids.
    fn settle_states(&mut self) {
        let (order, places) = self.names.order();
        self.warn_of_stray_states(&places);
        if self.document.kind == Kind::Moore {
            self.warn_of_silent_states(&order);
        }
        let (names, document) = (&self.names, &mut self.document);
        let place = |id: StateId| places[id.index()];
        let state = |&id| State {
            start: names.has(id, Mention::Start),
            is_final: names.has(id, Mention::Final),
            output: self.outputs.remove(&id).unwrap_or_default(),
            ..State::new(names.name(id))
        };
        document.states = order.iter().map(state).collect();
        if !order.iter().copied().eq(document.state_ids()) {
            document.change_moves(&|m| Some(Move { from: place(m.from)?, to: place(m.to)?, ..m }));
        }
        for &(id, position) in &self.pins {
            if let Some(id) = place(id) {
                document.states[id.index()].position = Some(position);
            }
        }
        for comment in &mut document.comments {
            comment.anchor = match comment.anchor {
                Anchor::Arrow(from, to) => place(from).zip(place(to)).map(|(p, q)| Anchor::Arrow(p, q)),
                Anchor::Position(id) => place(id).map(Anchor::Position),
                Anchor::Output(id) => place(id).map(Anchor::Output),
                other => Some(other),
            }
            .unwrap_or(Anchor::End);
        }
        if self.bends.is_empty() {
            return;
        }
        let arrows = document.arrow_ends();
        for ((from, to), bend, bytes) in std::mem::take(&mut self.bends) {
            match place(from).zip(place(to)) {
                Some(ends) if arrows.contains(&ends) => _ = self.document.bends.insert(ends, bend),
                Some(_) => {
                    self.warn(bytes, &|| "There is no such arrow, so this bend was left out.".to_owned())
                }
                None => {}
            }
        }
    }

    /// A slip in a name makes a new state, so point out the states that look unintended.
    fn warn_of_stray_states(&mut self, places: &[Option<StateId>]) {
        let names = &self.names;
        let listing = !names.mentioned(Mention::Listed).is_empty();
        let has_arrows = !names.mentioned(Mention::Arrow).is_empty();
        for id in StateId::all(places.len()).filter(|&id| !names.has(id, Mention::Listed)) {
            let remark = match places[id.index()] {
                None => "is not a state, so this line was left out",
                Some(_) if listing => "is not on the “states” line, so it was added",
                Some(_) if has_arrows && !names.has(id, Mention::Arrow) => {
                    "is on no arrow. Check its spelling"
                }
                Some(_) => continue,
            };
            self.warnings.add(|| {
                Problem::new(format!("{} {remark}.", Quoted(names.name(id)))).at(self.source, names.place(id))
            });
        }
    }

    fn warn_of_silent_states(&mut self, states: &[StateId]) {
        for &id in states.iter().filter(|id| !self.outputs.contains_key(*id)) {
            self.warnings.add(|| {
                let name = self.names.name(id);
                let advice = format!("Add a line such as “output {} : 0”.", write_name(name));
                Problem::new(format!("{} has no output, so it prints nothing. {advice}", Quoted(name)))
                    .at(self.source, self.names.place(id))
            });
        }
    }

    /// The first thing that a deterministic machine may not have, among the moves as they were written.
    fn nondeterminism(&self, written: &[Move], effects: &[(Move, Effect)], symbols: &Alphabet) -> Problem {
        let name = |id| Quoted(self.names.name(id));
        let kind = self.document.kind;
        let advice = if kind == Kind::Dfa { " Write “nfa” on the first line to allow it." } else { "" };
        let clash = |cause: String, here: Range<usize>, other: Option<Span>| Problem {
            other,
            ..Problem::new(format!("A {} cannot have {cause}.{advice}", kind.noun())).at(self.source, here)
        };
        let mut seen = HashMap::new();
        for (index, m) in written.iter().enumerate() {
            let Some(read) = m.read else {
                let kind = Span::of(self.source, self.kind_place.clone());
                return clash("an ε move".to_owned(), self.move_place(index), Some(kind));
            };
            let earlier = *seen.entry((m.from, read)).or_insert(index);
            if written[earlier].to != m.to {
                let [there, here] =
                    [earlier, index].map(|index| Span::of(self.source, self.move_place(index)));
                let cause = format!(
                    "two moves on one symbol: on {}, {} goes to {} (line {}) and to {} (line {})",
                    Quoted(symbols.symbol(read)),
                    name(m.from),
                    name(written[earlier].to),
                    there.line,
                    name(m.to),
                    here.line,
                );
                return clash(cause, self.move_place(index), Some(there));
            }
            if effects.get(earlier) != effects.get(index) {
                let cause =
                    format!("two outputs for one move: {} on {}", name(m.from), Quoted(symbols.symbol(read)));
                return clash(
                    cause,
                    self.move_place(index),
                    Some(Span::of(self.source, self.move_place(earlier))),
                );
            }
        }
        let place = |index: usize| self.start_places.get(index).cloned().unwrap_or_default();
        let first = Span::of(self.source, place(0));
        clash("a second start state".to_owned(), place(1), Some(first))
    }
}
