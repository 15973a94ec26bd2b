//! Breadth-first search of a machine's configurations.
//!
//! Each half of a tape is a stack, and equal stacks are stored once. So a configuration is a few
//! numbers however long its tapes are, and two are equal exactly when their numbers are.

use super::{BLANK, Computation, Direction, Machine, Outcome};
use crate::rows::Rows;
use crate::{StateId, SymbolId};

/// The stack of blanks that goes on for ever: a blank on top of itself.
const BLANKS: u32 = 0;

/// For each tape: the cells left of the head, those from the head on, and the head's place.
const PER_TAPE: usize = 3;

pub(super) struct Search {
    /// Each is its top symbol and the stack under that.
    stacks: Rows,
    /// Each is its state and then its tapes. They are in the order found, so this is the queue too.
    configurations: Rows,
    /// For each, the configuration and the rule that it was first reached by.
    parents: Vec<Option<(u32, u32)>>,
    expanded: usize,
    accepting: Option<u32>,
    has_repeat: bool,
}

impl Search {
    pub fn new(machine: &Machine, input: &[SymbolId]) -> Self {
        let width = 1 + PER_TAPE * machine.tape_count;
        let mut search = Self {
            stacks: Rows::new(2),
            configurations: Rows::new(width),
            parents: Vec::new(),
            expanded: 0,
            accepting: None,
            has_repeat: false,
        };
        search.push(BLANK, BLANKS);
        let mut first = vec![BLANKS; width];
        first[2] = input.iter().rev().fold(BLANKS, |rest, &symbol| search.push(symbol, rest));
        for &start in &machine.starts {
            first[0] = start.0;
            search.add(machine, &first, None);
        }
        search
    }

    pub fn len(&self) -> usize {
        self.parents.len()
    }

    pub fn advance(&mut self, machine: &Machine, limit: usize) -> Outcome {
        let (mut rules, mut next) = (Vec::new(), Vec::new());
        while self.accepting.is_none() {
            if self.expanded == self.len() {
                return if self.has_repeat { Outcome::Exhausted } else { Outcome::Halts };
            } else if self.len() > limit {
                return Outcome::Unfinished;
            } else if self.len() > Computation::MOST_CONFIGURATIONS {
                return Outcome::OutOfRoom;
            }
            let parent = self.expanded as u32;
            let now = self.configurations.get(parent);
            machine.applicable(
                StateId(now[0]),
                |tape| self.pop(now[2 + PER_TAPE * tape]).0,
                |rule| rules.push(rule),
            );
            for rule in rules.drain(..) {
                self.configurations.get(parent).clone_into(&mut next);
                self.apply(machine, rule, &mut next);
                self.add(machine, &next, Some((parent, rule as u32)));
            }
            self.expanded += 1;
        }
        Outcome::Accepts
    }

    /// The start state and the rules that lead to the accepting configuration, or else to the last found.
    pub fn branch(&self) -> (StateId, Vec<usize>) {
        let (mut here, mut rules) = (self.accepting.unwrap_or(self.len() as u32 - 1), Vec::new());
        while let Some((parent, rule)) = self.parents[here as usize] {
            rules.push(rule as usize);
            here = parent;
        }
        rules.reverse();
        (StateId(self.configurations.get(here)[0]), rules)
    }

    fn add(&mut self, machine: &Machine, configuration: &[u32], parent: Option<(u32, u32)>) {
        let (id, is_new) = self.configurations.intern(configuration);
        self.has_repeat |= !is_new;
        if is_new {
            self.parents.push(parent);
            self.accepting = self.accepting.or(machine.finals[configuration[0] as usize].then_some(id));
        }
    }

    fn apply(&mut self, machine: &Machine, rule: usize, configuration: &mut [u32]) {
        let rule = &machine.rules[rule];
        configuration[0] = rule.to.0;
        for (tape, action) in configuration[1..].chunks_exact_mut(PER_TAPE).zip(&rule.actions) {
            let (left, (scanned, right), place) = (tape[0], self.pop(tape[1]), tape[2]);
            let written = action.write.unwrap_or(scanned);
            let (left, right, place) = match action.direction {
                Direction::Right => (self.push(written, left), right, place.wrapping_add(1)),
                Direction::Stay => (left, self.push(written, right), place),
                Direction::Left => {
                    let ((symbol, left), right) = (self.pop(left), self.push(written, right));
                    (left, self.push(symbol, right), place.wrapping_sub(1))
                }
            };
            tape.copy_from_slice(&[left, right, place]);
        }
    }

    fn push(&mut self, symbol: SymbolId, stack: u32) -> u32 {
        self.stacks.intern(&[symbol.0, stack]).0
    }

    fn pop(&self, stack: u32) -> (SymbolId, u32) {
        let pair = self.stacks.get(stack);
        (SymbolId(pair[0]), pair[1])
    }
}
