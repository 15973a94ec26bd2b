//! The rows that a table has before any cell is filled.

use super::{narrow, wide};
use crate::key_table::KeyTable;
use crate::{Limit, Nfa, OverLimit, StateId, StateSet, close_under_epsilon};

/// The rows that the table begins with. The start set follows if it is not among them, and any other
/// set gets a row when it is met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FirstRows {
    /// None, so that every row is reachable.
    Start,
    /// The ε-closure of this state.
    Also(StateId),
    /// The ε-closure of each single state.
    Singletons,
    /// All 2ⁿ sets, by size, with ∅ last.
    All,
}

impl FirstRows {
    /// These rows, as keys of the given width: narrow ones, or wide ones for `None`.
    pub(super) fn keys(self, nfa: &Nfa, width: Option<usize>, limit: Limit) -> Result<KeyTable, OverLimit> {
        let mut known = KeyTable::new(width, 0);
        let mut add = |set: &[StateId]| {
            known.intern(
                &width.map_or_else(|| wide::pieces(set), |width| narrow::bits(set.iter().copied(), width)),
            );
            limit.check(known.keys.len(), 2 * known.keys.word_count())
        };
        let singles = match self {
            Self::Start => 0..0,
            Self::Also(state) => state.index()..state.index() + 1,
            Self::Singletons => 0..nfa.state_count(),
            Self::All => {
                limit.check(2_usize.saturating_pow(nfa.state_count() as u32), 0)?;
                (1..=nfa.state_count())
                    .chain([0])
                    .try_for_each(|size| sets_of_size(nfa.state_count(), size, &mut add))?;
                0..0
            }
        };
        let (mut closure, mut work) = (StateSet::new(nfa.state_count()), 0);
        for state in singles.map(StateId::new) {
            closure.clear();
            closure.insert(state);
            close_under_epsilon(nfa, &mut closure, &mut ());
            closure.sort();
            work += closure.members().len() as u64;
            limit.check_work(work)?;
            add(closure.members())?;
        }
        Ok(known)
    }
}

/// Visits the sets of `size` of the first `count` states, in dictionary order.
fn sets_of_size(
    count: usize,
    size: usize,
    visit: &mut dyn FnMut(&[StateId]) -> Result<(), OverLimit>,
) -> Result<(), OverLimit> {
    let mut set: Vec<_> = StateId::all(size).collect();
    loop {
        visit(&set)?;
        let Some(place) = (0..size).rfind(|&place| set[place].index() < count - size + place) else {
            return Ok(());
        };
        for (next, state) in (set[place].index() + 1..).zip(&mut set[place..]) {
            *state = StateId::new(next);
        }
    }
}
