//! Bounds on results, so that an exponential construction ends in a refusal, not a crash.

/// How large a result may grow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    states: usize,
    steps: usize,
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
    /// Large sets can take very long and still need little memory.
    const WORK_PER_ENTRY: usize = 4;
    /// Keeps ids and offsets within 32 bits.
    const CEILING: usize = 2_000_000_000;

    /// At most this many states.
    pub const fn states(states: usize) -> Self {
        Self { states: if states < Self::CEILING { states } else { Self::CEILING }, steps: Self::STEPS }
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
        let most = self.most_entries();
        if states > self.states {
            Err(OverLimit::States(self.states))
        } else if entries > most {
            Err(OverLimit::Entries(most))
        } else {
            Ok(())
        }
    }

    /// Refuses to go on after following `work` moves.
    #[inline]
    pub(crate) fn check_work(self, work: u64) -> Result<(), OverLimit> {
        let most = self.most_entries().saturating_mul(Self::WORK_PER_ENTRY);
        if work > most as u64 { Err(OverLimit::Work(most)) } else { Ok(()) }
    }

    #[inline]
    fn most_entries(self) -> usize {
        self.states.saturating_mul(Self::ENTRIES_PER_STATE).clamp(Self::FEWEST_ENTRIES, Self::CEILING)
    }
}
