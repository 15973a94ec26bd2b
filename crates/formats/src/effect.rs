//! What a move does besides reading a symbol, and the changes to δ that keep the two together.

use deltahat_engine::{Alphabet, Move};

use crate::pushdown::{Stack, StackString};
use crate::turing::{DEFAULT_BLANK, TapeAction};
use crate::{Document, Kind, Notation};

/// What a move does besides reading. `text::moves` reads and writes it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Effect {
    /// A Mealy machine prints this symbol, or nothing if it is empty.
    Output(String),
    /// A Turing machine reads, writes and moves on each of its tapes.
    Tapes(Vec<TapeAction>),
    /// A pushdown automaton pops the first string and pushes the second.
    Stack(Box<[StackString; 2]>),
}

impl Effect {
    /// What it prints, if it is a Mealy machine's.
    pub fn output(&self) -> Option<&str> {
        if let Self::Output(output) = self { Some(output) } else { None }
    }
}

impl Document {
    /// Adds a move. The caller normalizes.
    #[inline]
    pub fn add_move(&mut self, m: Move, effect: Option<Effect>) {
        self.moves.push(m);
        self.effects.extend(effect.map(|effect| (m, effect)));
    }

    /// Replaces each move by what `change` gives, or removes it. Its effects go with it.
    pub fn change_moves(&mut self, change: &dyn Fn(Move) -> Option<Move>) {
        self.moves.retain_mut(|m| change(*m).map(|new| *m = new).is_some());
        self.effects.retain_mut(|(m, _)| change(*m).map(|new| *m = new).is_some());
    }

    /// The effects of `m`, each a transition of its own; or one `None` if the kind has no effects.
    pub fn effects_of(&self, m: Move) -> impl Iterator<Item = Option<&Effect>> {
        let first = self.effects.partition_point(|(other, _)| *other < m);
        let effects = self.effects[first..].iter().take_while(move |(other, _)| *other == m);
        effects.map(|(_, effect)| Some(effect)).chain(self.effects.is_empty().then_some(None))
    }

    /// What is printed on taking `m`: its own output, or in a Moore machine that of its target.
    pub fn output_of(&self, m: Move) -> &str {
        match self.effects_of(m).next().flatten() {
            Some(Effect::Output(output)) => output,
            _ => &self.state(m.to).output,
        }
    }

    /// Δ: the symbols that the machine prints, sorted.
    pub fn output_alphabet(&self) -> Alphabet {
        let on_moves = self.effects.iter().filter_map(|(_, effect)| effect.output());
        let mut outputs: Vec<&str> = self.states.iter().map(|state| &*state.output).chain(on_moves).collect();
        outputs.sort_unstable();
        outputs.into_iter().filter(|output| !output.is_empty()).collect()
    }

    /// What keeps a normalized machine from being deterministic, as a clause.
    pub fn first_choice(&self, notation: Notation) -> Option<String> {
        let name = |q| &self.state(q).name;
        let fork = self.moves.windows(2).find(|m| (m[0].from, m[0].read) == (m[1].from, m[1].read));
        let twice = self.effects.windows(2).find(|pair| pair[0].0 == pair[1].0);
        if let Some(m) = self.moves.iter().find(|m| m.read.is_none()) {
            Some(format!("{} has a move on {}", name(m.from), notation.empty_word()))
        } else if let Some(m) = fork.map(|m| m[0]).or(twice.map(|pair| pair[0].0)) {
            Some(format!("{} has more than one move on {}", name(m.from), self.alphabet.symbol(m.read?)))
        } else {
            let starts = self.states.iter().filter(|state| state.start).count();
            (starts > 1).then(|| "it has more than one start state".to_owned())
        }
    }

    /// Once the moves are sorted: sorts the effects, and leaves just the marks that the kind has.
    pub(crate) fn settle_effects(&mut self) {
        if self.kind.is_transducer() {
            self.states.iter_mut().for_each(|state| state.is_final = false);
            self.tests.clear();
        }
        if self.kind != Kind::Moore {
            self.states.iter_mut().for_each(|state| state.output.clear());
        }
        if self.kind != Kind::Tm || self.blank == DEFAULT_BLANK {
            self.blank.clear();
        }
        if self.kind == Kind::Pda {
            self.split_stack_strings();
        } else {
            self.stack = Stack::default();
        }
        if self.kind != Kind::Mealy && !self.kind.stacks_moves() {
            return self.effects.clear();
        }
        self.effects.sort_unstable();
        self.effects.dedup();
        if self.kind.stacks_moves() {
            // Such a move is nothing without its effect.
            self.effects.retain(|(m, _)| self.moves.binary_search(m).is_ok());
            self.moves = self.effects.iter().map(|&(m, _)| m).collect();
            return self.moves.dedup();
        }
        let mut given = std::mem::take(&mut self.effects).into_iter().peekable();
        for &m in &self.moves {
            while given.next_if(|(other, _)| *other < m).is_some() {}
            let first = given.next_if(|(other, _)| *other == m);
            self.effects.push(first.unwrap_or((m, Effect::Output(String::new()))));
            self.effects.extend(std::iter::from_fn(|| given.next_if(|(other, _)| *other == m)));
        }
    }
}
