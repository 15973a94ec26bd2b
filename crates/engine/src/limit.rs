//! Bounds on results, so that an exponential construction ends in a refusal, not a crash.

/// How large a result may grow.
#[derive(Clone, Copy, Debug)]
pub struct Limit {
    states: usize,
    entries: usize,
    steps: usize,
    watcher: Option<fn(usize)>,
}

/// Why a construction was given up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum OverLimit {
    /// The result has more states than this.
    #[error("the result has more than {0} states")]
    States(usize),
    /// Its table and sets have more entries than this.
    #[error("the result needs more than {0} table entries")]
    Entries(usize),
    /// Working it out follows more moves than this.
    #[error("the result takes more than {0} moves to work out")]
    Work(usize),
}

impl Limit {
    /// The default of [`steps`](Self::steps).
    pub const STEPS: usize = 1_000_000;
    /// A few states can still fill the memory when the alphabet or the sets are huge.
    const ENTRIES_PER_STATE: usize = 100;
    const FEWEST_ENTRIES: usize = 20_000_000;
    /// About as many as fit between two keystrokes.
    const QUICK_ENTRIES: usize = 1_000_000;
    /// Large sets can take very long and still need little memory.
    const WORK_PER_ENTRY: usize = 4;
    /// Keeps ids and offsets within 32 bits.
    const CEILING: usize = 2_000_000_000;

    /// At most this many states.
    pub const fn states(states: usize) -> Self {
        const fn within(value: usize, least: usize) -> usize {
            match value {
                Limit::CEILING.. => Limit::CEILING,
                _ if value < least => least,
                _ => value,
            }
        }
        let entries = within(states.saturating_mul(Self::ENTRIES_PER_STATE), Self::FEWEST_ENTRIES);
        Self { states: within(states, 0), entries, steps: Self::STEPS, watcher: None }
    }

    /// At most this many states, and no more work than a user can wait for without noticing.
    pub const fn quick(states: usize) -> Self {
        Self { entries: Self::QUICK_ENTRIES, ..Self::states(states) }
    }

    /// The same limit on work, for a result of at most this many states.
    pub const fn with_states(self, states: usize) -> Self {
        Self { states: Self::states(states).states, ..self }
    }

    /// The same, and `watcher` is told the number of states as a result grows.
    pub const fn watched_by(self, watcher: fn(usize)) -> Self {
        Self { watcher: Some(watcher), ..self }
    }

    /// The same, with at most this many steps or configurations in a run that may never end.
    pub const fn with_steps(self, steps: usize) -> Self {
        Self { steps, ..self }
    }

    /// The most steps or configurations in a run that may never end.
    pub const fn steps(self) -> usize {
        self.steps
    }

    /// Refuses a result of `states` states whose table and sets hold `entries` ids.
    #[inline]
    pub fn check(self, states: usize, entries: usize) -> Result<(), OverLimit> {
        if let Some(watcher) = self.watcher {
            watcher(states);
        }
        if states > self.states {
            Err(OverLimit::States(self.states))
        } else if entries > self.entries {
            Err(OverLimit::Entries(self.entries))
        } else {
            Ok(())
        }
    }

    /// Refuses to go on after following `work` moves.
    #[inline]
    pub(crate) fn check_work(self, work: u64) -> Result<(), OverLimit> {
        let most = self.entries.saturating_mul(Self::WORK_PER_ENTRY);
        if work > most as u64 { Err(OverLimit::Work(most)) } else { Ok(()) }
    }
}
