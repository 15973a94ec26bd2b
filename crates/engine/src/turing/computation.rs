//! A machine at work on one input: it can be taken further, and looked at at any step.

use super::search::Search;
use super::{Machine, Tape};
use crate::{StateId, SymbolId};

/// The state, the tapes and their heads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Configuration {
    /// The state.
    pub state: StateId,
    /// The tapes.
    pub tapes: Vec<Tape>,
}

/// How a computation stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It entered a final state.
    Accepts,
    /// It has no move left, on any branch.
    Halts,
    /// Its last configuration is the one of this step again, so it never halts.
    Loops {
        /// The earlier step.
        since: usize,
    },
    /// Every branch halts or comes to a configuration that was met before.
    Exhausted,
    /// It reached the limit that it was given, and can go on.
    Unfinished,
    /// It needs more memory than a computation may have.
    OutOfRoom,
}

/// The run of a machine on an input. Where there are branches it is the shortest that accepts,
/// or else a longest.
pub struct Computation {
    input: Vec<SymbolId>,
    outcome: Outcome,
    steps: usize,
    last: Configuration,
    /// Brent's method: each configuration is compared with the one at the last power of two.
    remembered: (usize, StateId),
    /// The configuration at every multiple of `stride`, from which any step is soon reached.
    checkpoints: Vec<Configuration>,
    stride: usize,
    search: Option<Search>,
    /// The rules along the branch shown, once there is a search.
    branch: Vec<usize>,
}

impl Configuration {
    fn initial(machine: &Machine, state: StateId, input: &[SymbolId]) -> Self {
        let tapes = (0..machine.tape_count).map(|tape| Tape::new(if tape == 0 { input } else { &[] }));
        Self { state, tapes: tapes.collect() }
    }

    /// How many rules apply, and one of them.
    #[inline]
    pub fn choices(&self, machine: &Machine) -> (usize, usize) {
        let mut choices = (0, 0);
        machine.applicable(
            self.state,
            |tape| self.tapes[tape].scanned(),
            |rule| choices = (choices.0 + 1, rule),
        );
        choices
    }

    /// Takes a move, given by its place among the machine's rules.
    #[inline]
    pub fn apply(&mut self, machine: &Machine, rule: usize) {
        let rule = &machine.rules[rule];
        self.tapes.iter_mut().zip(&rule.actions).for_each(|(tape, action)| tape.apply(action));
        self.state = rule.to;
    }

    fn size(&self) -> usize {
        self.tapes.iter().map(|tape| tape.visited().len()).sum()
    }
}

impl Computation {
    /// The most cells on all tapes together.
    pub const MOST_CELLS: usize = 10_000_000;
    /// The most configurations in a search, all of which are kept.
    pub const MOST_CONFIGURATIONS: usize = 10_000_000;
    const MOST_CHECKPOINTS: usize = 256;
    const MOST_CHECKPOINT_CELLS: usize = 4_000_000;
    /// How many steps are taken between looks at the size of the tapes.
    const FIRST_STRIDE: usize = 1 << 12;

    /// `machine` about to start, with `input` on its first tape.
    pub fn new(machine: &Machine, input: Vec<SymbolId>) -> Self {
        let first = Configuration::initial(machine, machine.starts[0], &input);
        Self {
            search: (machine.starts.len() > 1).then(|| Search::new(machine, &input)),
            input,
            outcome: Outcome::Unfinished,
            steps: 0,
            remembered: (0, first.state),
            checkpoints: vec![first.clone()],
            stride: Self::FIRST_STRIDE,
            last: first,
            branch: Vec::new(),
        }
    }

    /// How it stands.
    pub fn outcome(&self) -> Outcome {
        self.outcome
    }

    /// The number of moves in the run.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// The configuration after them.
    pub fn last(&self) -> &Configuration {
        &self.last
    }

    /// How many configurations were found, if the machine met a choice and its branches were searched.
    pub fn searched(&self) -> Option<usize> {
        self.search.as_ref().map(Search::len)
    }

    /// Goes on until it has an answer, or has taken `limit` steps in all, or has searched as many configurations.
    pub fn advance(&mut self, machine: &Machine, limit: usize) -> Outcome {
        if self.outcome != Outcome::Unfinished {
            return self.outcome;
        }
        if self.search.is_none() {
            self.outcome = self.follow(machine, limit);
        }
        if let Some(search) = &mut self.search {
            self.outcome = search.advance(machine, limit);
            let start;
            (start, self.branch) = search.branch();
            self.checkpoints = vec![Configuration::initial(machine, start, &self.input)];
            self.steps = self.branch.len();
            self.last = self.replay(machine, self.checkpoints[0].clone(), 0..self.steps);
        }
        self.outcome
    }

    /// The configuration after `step` moves, up to [`steps`](Self::steps).
    pub fn at(&self, machine: &Machine, step: usize) -> Configuration {
        if step >= self.steps {
            return self.last.clone();
        }
        let index = (step / self.stride).min(self.checkpoints.len() - 1);
        self.replay(machine, self.checkpoints[index].clone(), index * self.stride..step)
    }

    /// The rule that leads on from `configuration`, which is the one after `step` moves.
    pub fn rule_after(&self, machine: &Machine, step: usize, configuration: &Configuration) -> usize {
        self.branch.get(step).copied().unwrap_or_else(|| configuration.choices(machine).1)
    }

    fn replay(
        &self,
        machine: &Machine,
        mut now: Configuration,
        steps: std::ops::Range<usize>,
    ) -> Configuration {
        for step in steps {
            now.apply(machine, self.rule_after(machine, step, &now));
        }
        now
    }

    /// Takes moves for as long as there is exactly one. A choice starts the search.
    fn follow(&mut self, machine: &Machine, limit: usize) -> Outcome {
        loop {
            if machine.finals[self.last.state.index()] {
                return Outcome::Accepts;
            }
            match self.last.choices(machine) {
                (0, _) => return Outcome::Halts,
                _ if self.steps >= limit => return Outcome::Unfinished,
                (1, rule) => self.last.apply(machine, rule),
                _ => {
                    self.search = Some(Search::new(machine, &self.input));
                    return Outcome::Unfinished;
                }
            }
            self.steps += 1;
            if self.last.state == self.remembered.1 && self.last.tapes.iter().all(Tape::is_as_remembered) {
                return self.cut_at_first_repeat(machine);
            }
            if self.steps.is_power_of_two() {
                self.remembered = (self.steps, self.last.state);
                self.last.tapes.iter_mut().for_each(Tape::remember);
            }
            if self.steps.is_multiple_of(Self::FIRST_STRIDE) && !self.keep_checkpoint() {
                return Outcome::OutOfRoom;
            }
        }
    }

    /// Whether there is room to go on.
    #[cold]
    fn keep_checkpoint(&mut self) -> bool {
        let size = self.last.size();
        if self.steps == self.stride.saturating_mul(self.checkpoints.len()) {
            self.checkpoints.push(self.last.clone());
            let count = self.checkpoints.len();
            if count > Self::MOST_CHECKPOINTS || (count > 2 && size > Self::MOST_CHECKPOINT_CELLS / count) {
                self.checkpoints = std::mem::take(&mut self.checkpoints).into_iter().step_by(2).collect();
                self.stride = self.stride.saturating_mul(2);
            }
        }
        size <= Self::MOST_CELLS
    }

    /// A loop is noticed some time after it first closes. Once a configuration returns every
    /// later one does, so the first can be found by bisection.
    #[cold]
    fn cut_at_first_repeat(&mut self, machine: &Machine) -> Outcome {
        let (period, mut candidates) = (self.steps - self.remembered.0, 0..self.remembered.0);
        while !candidates.is_empty() {
            let middle = candidates.start.midpoint(candidates.end);
            if self.at(machine, middle) == self.at(machine, middle + period) {
                candidates.end = middle;
            } else {
                candidates.start = middle + 1;
            }
        }
        let since = candidates.start;
        (self.last, self.steps) = (self.at(machine, since + period), since + period);
        Outcome::Loops { since }
    }
}
