//! Exact membership, however the stack may grow.
//!
//! Each move is cut into single pops and pushes. What a machine does above a symbol that it has just
//! pushed cannot depend on what lies below, so all pushes of one symbol at one point of a move and of
//! the word share a [`Level`]. That leaves finitely many items to saturate, in cubic time at worst.
//! They are settled cheapest first, so the run that is found is a shortest one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashMap;

use super::Machine;
use crate::{StateId, SymbolId};

/// The level of the empty stack.
const FLOOR: u32 = 0;

#[derive(Clone, Copy)]
enum Op {
    Enter(StateId),
    Pop(SymbolId),
    Push(SymbolId),
}

/// A machine made ready to decide words.
pub struct Recognizer {
    machine: Machine,
    /// An `Enter` for each state, then each rule as its pops, its pushes and an `Enter`.
    ops: Vec<Op>,
    /// For each state, its rules with their first ops.
    leaving: Vec<Vec<(u32, u32)>>,
}

/// The verdict on a word, with a run that shows it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    /// Whether some run accepts.
    pub accepted: bool,
    /// The state in which the run begins, and its rules: a shortest run that accepts, or else one that
    /// reads as far as any. `None` if it has more moves than were asked for.
    pub run: Option<(StateId, Vec<usize>)>,
}

/// A symbol on the stack, over any of several stacks.
#[derive(Default)]
struct Level {
    symbol: Option<SymbolId>,
    /// The items that push it, the cheapest first.
    pushers: Vec<u32>,
    /// The items that pop it before anything more is read, for the pushers still to come.
    poppers: Vec<u32>,
}

/// Some run gets to `op`, with `level` on top, in `cost` moves.
#[derive(Clone, Copy)]
struct Item {
    op: u32,
    level: u32,
    cost: u32,
    cause: Cause,
}

#[derive(Clone, Copy)]
enum Cause {
    Start,
    Move { item: u32, rule: u32 },
    Push,
    Pop { pusher: u32, popper: u32 },
}

struct Chart<'a> {
    ops: &'a [Op],
    items: Vec<Item>,
    levels: Vec<Level>,
    /// The items at the current point of the word, by op and level.
    known: HashMap<(u32, u32), u32>,
    /// The levels pushed at this point, by the op that follows and the symbol.
    opened: HashMap<(u32, u32), u32>,
    queue: BinaryHeap<Reverse<(u32, u32)>>,
    work: usize,
}

impl Recognizer {
    /// An item is a fraction of a move, and finding one again is cheaper still.
    const ITEMS_PER_STEP: usize = 10;
    const WORK_PER_ITEM: usize = 10;
    const MOST_ITEMS: usize = 100_000_000;

    /// Prepares `machine`.
    pub fn new(machine: Machine) -> Self {
        let mut ops: Vec<_> = StateId::all(machine.finals.len()).map(Op::Enter).collect();
        let mut leaving = vec![Vec::new(); ops.len()];
        for (index, rule) in machine.rules.iter().enumerate() {
            leaving[rule.from.index()].push((index as u32, ops.len() as u32));
            ops.extend(rule.pop.iter().copied().map(Op::Pop));
            ops.extend(rule.push.iter().rev().copied().map(Op::Push));
            ops.push(Op::Enter(rule.to));
        }
        Self { machine, ops, leaving }
    }

    /// The machine.
    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    /// Decides `word`, with a run if that has at most `longest` moves. `None` if it takes more work
    /// than about `steps` moves, or if there is no start state.
    pub fn decide(&self, word: &[SymbolId], steps: usize, longest: usize) -> Option<Outcome> {
        self.decide_from(&self.machine.starts, self.machine.bottom.as_slice(), word, steps, longest)
    }

    /// The same from any of `states`, with this `stack`, whose top is last.
    pub fn decide_from(
        &self,
        states: &[StateId],
        stack: &[SymbolId],
        word: &[SymbolId],
        steps: usize,
        longest: usize,
    ) -> Option<Outcome> {
        let most = steps.saturating_mul(Self::ITEMS_PER_STEP).min(Self::MOST_ITEMS);
        let mut chart = Chart::over(&self.ops, stack);
        for state in states {
            chart.offer(state.0, stack.len() as u32, 0, Cause::Start);
        }
        let (mut furthest, mut reading) = (None, Vec::new());
        for next in word.iter().copied().map(Some).chain([None]) {
            let first_level = chart.levels.len() as u32;
            while let Some(Reverse((cost, index))) = chart.queue.pop() {
                let item = chart.items[index as usize];
                if chart.items.len() > most || chart.work > most * Self::WORK_PER_ITEM {
                    return None;
                }
                let top = chart.levels[item.level as usize].symbol;
                match self.ops[item.op as usize] {
                    // It was found again more cheaply.
                    _ if item.cost != cost => {}
                    Op::Push(symbol) => chart.push(index, symbol),
                    Op::Pop(symbol) if top == Some(symbol) => chart.pop(index, item.level >= first_level),
                    Op::Pop(_) => {}
                    Op::Enter(state)
                        if next.is_none() && self.machine.accepts_in(state, item.level == FLOOR) =>
                    {
                        return Some(Outcome { accepted: true, run: chart.run_to(index, longest) });
                    }
                    Op::Enter(state) => {
                        furthest = Some(index);
                        for &(rule, op) in &self.leaving[state.index()] {
                            let given = &self.machine.rules[rule as usize];
                            let step =
                                (op, item.level, cost.saturating_add(1), Cause::Move { item: index, rule });
                            match given.read {
                                _ if given.pop.first().is_some_and(|&wanted| top != Some(wanted)) => {}
                                None => chart.offer(step.0, step.1, step.2, step.3),
                                read if read == next => reading.push(step),
                                Some(_) => {}
                            }
                        }
                    }
                }
            }
            if reading.is_empty() {
                break;
            }
            chart.known.clear();
            chart.opened.clear();
            reading.drain(..).for_each(|(op, level, cost, cause)| chart.offer(op, level, cost, cause));
        }
        Some(Outcome { accepted: false, run: chart.run_to(furthest?, longest) })
    }
}

impl<'a> Chart<'a> {
    /// A chart whose levels are `stack`.
    fn over(ops: &'a [Op], stack: &[SymbolId]) -> Self {
        let (mut items, mut levels) = (Vec::new(), vec![Level::default()]);
        for (below, &symbol) in (FLOOR..).zip(stack) {
            items.push(Item { op: 0, level: below, cost: 0, cause: Cause::Start });
            levels.push(Level { symbol: Some(symbol), pushers: vec![below], poppers: Vec::new() });
        }
        Self {
            ops,
            items,
            levels,
            known: HashMap::new(),
            opened: HashMap::new(),
            queue: BinaryHeap::new(),
            work: 0,
        }
    }

    /// The end of a rule is the same place as its target.
    fn place(&self, op: u32) -> u32 {
        if let Op::Enter(state) = self.ops[op as usize] { state.0 } else { op }
    }

    fn offer(&mut self, op: u32, level: u32, cost: u32, cause: Cause) {
        self.work += 1;
        let item = Item { op: self.place(op), level, cost, cause };
        let index = *self.known.entry((item.op, level)).or_insert(self.items.len() as u32);
        match self.items.get_mut(index as usize) {
            Some(known) if known.cost <= cost => return,
            Some(known) => *known = item,
            None => self.items.push(item),
        }
        self.queue.push(Reverse((cost, index)));
    }

    fn push(&mut self, pusher: u32, symbol: SymbolId) {
        let Item { op, cost, .. } = self.items[pusher as usize];
        let (next, fresh) = (self.place(op + 1), self.levels.len() as u32);
        let level = *self.opened.entry((next, symbol.0)).or_insert(fresh);
        if level == fresh {
            self.levels.push(Level { symbol: Some(symbol), ..Level::default() });
            self.offer(next, level, cost, Cause::Push);
        }
        self.levels[level as usize].pushers.push(pusher);
        for place in 0..self.levels[level as usize].poppers.len() {
            self.uncover(pusher, self.levels[level as usize].poppers[place]);
        }
    }

    /// `is_open` says that the level may gain more pushers.
    fn pop(&mut self, popper: u32, is_open: bool) {
        let level = self.items[popper as usize].level as usize;
        self.levels[level].poppers.extend(is_open.then_some(popper));
        for place in 0..self.levels[level].pushers.len() {
            self.uncover(self.levels[level].pushers[place], popper);
        }
    }

    /// Goes on after `popper`, with the stack that `pusher` had.
    fn uncover(&mut self, pusher: u32, popper: u32) {
        let [below, above] = [pusher, popper].map(|index| self.items[index as usize]);
        let cheapest = self.items[self.levels[above.level as usize].pushers[0] as usize];
        let cost = below.cost.saturating_add(above.cost - cheapest.cost);
        self.offer(above.op + 1, below.level, cost, Cause::Pop { pusher, popper });
    }

    fn run_to(&self, last: u32, longest: usize) -> Option<(StateId, Vec<usize>)> {
        let mut item = self.items[last as usize];
        if item.cost as usize > longest {
            return None;
        }
        let (mut rules, mut pushers) = (Vec::new(), Vec::new());
        loop {
            let earlier = match item.cause {
                Cause::Start => break,
                Cause::Move { item, rule } => {
                    rules.push(rule as usize);
                    item
                }
                Cause::Push => pushers.pop().unwrap_or(self.levels[item.level as usize].pushers[0]),
                Cause::Pop { pusher, popper } => {
                    pushers.push(pusher);
                    popper
                }
            };
            item = self.items[earlier as usize];
        }
        rules.reverse();
        Some((StateId(item.op), rules))
    }
}
