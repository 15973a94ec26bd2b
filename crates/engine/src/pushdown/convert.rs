//! Constructions that give a machine. Old states and stack symbols keep their ids, and new ones follow.

use super::{Acceptance, Machine, Rule};
use crate::grammar::{Grammar, Symbol};
use crate::{Limit, OverLimit, StateId, SymbolId};

/// Why a construction made a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// It is a given rule, unchanged.
    Kept,
    /// It sets up the stack over a new bottom.
    Begin,
    /// It leaves this state for the new last one, where the given machine would accept.
    Leave(StateId),
    /// It empties the stack in the last state.
    Drain,
    /// It is one of those that replace the given rule with this index.
    Replaces(usize),
    /// It replaces a variable by the right side of the grammar's rule with this index.
    Expand(usize),
    /// It reads a terminal and pops it.
    Match(SymbolId),
}

/// A new machine, and the origin of each of its rules.
#[derive(Clone, Debug)]
pub struct Converted {
    /// The machine.
    pub machine: Machine,
    /// For each rule, why it is there. Rules of one origin stand together.
    pub origins: Vec<Origin>,
}

impl Converted {
    fn without_rules(machine: &Machine) -> Self {
        let (starts, finals) = (machine.starts.clone(), machine.finals.clone());
        Self { machine: Machine { starts, finals, rules: Vec::new(), ..*machine }, origins: Vec::new() }
    }

    fn add_state(&mut self) -> StateId {
        self.machine.finals.push(false);
        StateId::new(self.machine.finals.len() - 1)
    }

    fn add(
        &mut self,
        origin: Origin,
        from: StateId,
        read: Option<SymbolId>,
        strings: [&[SymbolId]; 2],
        to: StateId,
    ) {
        let [pop, push] = strings.map(<[_]>::to_vec);
        self.machine.rules.push(Rule { from, read, pop, push, to });
        self.origins.push(origin);
    }

    /// A rule takes about as much memory as a state.
    fn check(&self, limit: Limit) -> Result<(), OverLimit> {
        limit.check(self.machine.finals.len(), self.origins.len().saturating_mul(100))
    }
}

impl Machine {
    /// A machine for the same language with this `acceptance`. It gains a start state, a last state and
    /// a bottom symbol, which only a move into the last state pops.
    pub fn accepting_by(&self, acceptance: Acceptance, limit: Limit) -> Result<Converted, OverLimit> {
        let mut new = Converted::without_rules(self);
        let (start, last, bottom) = (new.add_state(), new.add_state(), SymbolId::new(self.symbols));
        let machine = &mut new.machine;
        (machine.starts, machine.bottom, machine.symbols) = (vec![start], Some(bottom), self.symbols + 1);
        machine.acceptance = acceptance;
        machine.finals.fill(false);
        machine.finals[last.index()] = acceptance != Acceptance::Empty;
        for rule in &self.rules {
            new.add(Origin::Kept, rule.from, rule.read, [&rule.pop, &rule.push], rule.to);
        }
        let stack: Vec<_> = self.bottom.into_iter().chain([bottom]).collect();
        self.starts.iter().for_each(|&to| new.add(Origin::Begin, start, None, [&[bottom], &stack], to));
        let drains = self.acceptance == Acceptance::Final;
        let tops = SymbolId::all(self.symbols + 1).filter(|&top| drains || top == bottom);
        for from in StateId::all(self.finals.len()).filter(|&q| self.accepts_in(q, true)) {
            tops.clone().for_each(|top| new.add(Origin::Leave(from), from, None, [&[top], &[]], last));
            new.check(limit)?;
        }
        tops.filter(|_| drains).for_each(|top| new.add(Origin::Drain, last, None, [&[top], &[]], last));
        Ok(new)
    }

    /// Whether it accepts by empty stack and every move pops one symbol, as the grammar of
    /// [triples](Self::triples) needs.
    pub fn is_standard(&self) -> bool {
        self.acceptance == Acceptance::Empty
            && self.bottom.is_some()
            && self.rules.iter().all(|rule| rule.pop.len() == 1)
    }

    /// A machine in which every move pops one symbol. The language is the same provided that the stack
    /// is emptied only to accept, as after [`accepting_by`](Self::accepting_by).
    pub fn popping_one(&self, limit: Limit) -> Result<Converted, OverLimit> {
        let mut new = Converted::without_rules(self);
        for (index, rule) in self.rules.iter().enumerate() {
            let origin = if rule.pop.len() == 1 { Origin::Kept } else { Origin::Replaces(index) };
            if let Some((&last, first)) = rule.pop.split_last() {
                let (mut from, mut read) = (rule.from, rule.read);
                for &top in first {
                    let between = new.add_state();
                    new.add(origin, from, read.take(), [&[top], &[]], between);
                    from = between;
                }
                new.add(origin, from, read, [&[last], &rule.push], rule.to);
            } else {
                for top in SymbolId::all(self.symbols) {
                    new.add(
                        origin,
                        rule.from,
                        rule.read,
                        [&[top], &[&rule.push[..], &[top]].concat()],
                        rule.to,
                    );
                }
            }
            new.check(limit)?;
        }
        Ok(new)
    }

    /// A machine for the same language in which no move pushes more than two symbols.
    pub fn pushing_two(&self, limit: Limit) -> Result<Converted, OverLimit> {
        let mut new = Converted::without_rules(self);
        for (index, rule) in self.rules.iter().enumerate() {
            let origin = if rule.push.len() <= 2 { Origin::Kept } else { Origin::Replaces(index) };
            let (mut from, mut read, mut pop, mut rest) =
                (rule.from, rule.read, &rule.pop[..], &rule.push[..]);
            while rest.len() > 2 {
                let (between, lowest) = (new.add_state(), &rest[rest.len() - 2..]);
                new.add(origin, from, read.take(), [pop, lowest], between);
                (from, pop, rest) = (between, &lowest[..1], &rest[..rest.len() - 1]);
            }
            new.add(origin, from, read, [pop, rest], rule.to);
            new.check(limit)?;
        }
        Ok(new)
    }

    /// The machine that follows the leftmost derivations of a context-free `grammar` on its stack. Γ is
    /// the variables, the terminals and, unless it accepts by empty stack alone, a bottom symbol.
    pub fn of_grammar(grammar: &Grammar, acceptance: Acceptance) -> Converted {
        let variables = grammar.variables().len();
        let on_stack = |&symbol: &Symbol| match symbol {
            Symbol::Variable(variable) => SymbolId(variable.0),
            Symbol::Terminal(terminal) => SymbolId::new(variables + terminal.index()),
        };
        let (first, symbols) = (SymbolId(grammar.start().0), variables + grammar.terminals().len());
        let mut main = StateId(0);
        let (starts, finals) = (vec![main], vec![false]);
        let machine = Machine { starts, finals, symbols, bottom: Some(first), acceptance, rules: Vec::new() };
        let mut new = Converted { machine, origins: Vec::new() };
        let bottom = (acceptance != Acceptance::Empty).then(|| SymbolId::new(symbols));
        if let Some(bottom) = bottom {
            (main, new.machine.bottom, new.machine.symbols) = (new.add_state(), Some(bottom), symbols + 1);
            new.add(Origin::Begin, StateId(0), None, [&[bottom], &[first, bottom]], main);
        }
        for (index, rule) in grammar.rules().iter().enumerate() {
            let [left, right] =
                [&rule.left, &rule.right].map(|side| side.iter().map(on_stack).collect::<Vec<_>>());
            new.add(Origin::Expand(index), main, None, [&left, &right], main);
        }
        for a in grammar.terminals().ids() {
            new.add(Origin::Match(a), main, Some(a), [&[on_stack(&Symbol::Terminal(a))], &[]], main);
        }
        if let Some(bottom) = bottom {
            let last = new.add_state();
            new.machine.finals[last.index()] = true;
            new.add(Origin::Leave(main), main, None, [&[bottom], &[]], last);
        }
        new
    }
}
