//! The tree of an NFA's choices on a word.

use std::collections::VecDeque;

use hashbrown::HashSet;

use crate::{Nfa, StateId, SymbolId};

/// One configuration in the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Branch {
    /// The state.
    pub state: StateId,
    /// How many symbols have been read. It is the same as the parent's after an ε move.
    pub read: usize,
    /// The index of the configuration before; `None` for a start state.
    pub parent: Option<usize>,
    /// Why the branch stops here, if it does. An accepting one may still have ε moves.
    pub end: Option<BranchEnd>,
}

/// Why a branch stops.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BranchEnd {
    /// The word is read and the state is final.
    Accepts,
    /// The word is read and the state is not final.
    Rejects,
    /// There is no move on the next symbol.
    Stuck,
    /// Another branch is in the same state at the same place, and goes on for both.
    Joins,
}

/// Every branch on `word`, parents before children, or `None` if there are more than `most`.
///
/// A configuration is followed only once, so ε cycles end and the tree is never exponential.
pub fn branches(nfa: &Nfa, word: &[Option<SymbolId>], most: usize) -> Option<Vec<Branch>> {
    let mut tree = Vec::new();
    let mut followed = HashSet::new();
    let mut pending: VecDeque<_> = nfa.starts().iter().map(|&state| (state, 0, None)).collect();
    while let Some((state, read, parent)) = pending.pop_front() {
        if tree.len() + pending.len() >= most {
            return None;
        }
        let end = if followed.insert((state, read)) {
            let (here, waiting) = (Some(tree.len()), pending.len());
            if let Some(&symbol @ Some(_)) = word.get(read) {
                pending.extend(nfa.targets(state, symbol).map(|to| (to, read + 1, here)));
            }
            pending.extend(nfa.targets(state, None).map(|to| (to, read, here)));
            match (read == word.len(), pending.len() > waiting) {
                (true, _) if nfa.is_final(state) => Some(BranchEnd::Accepts),
                (_, true) => None,
                (true, false) => Some(BranchEnd::Rejects),
                (false, false) => Some(BranchEnd::Stuck),
            }
        } else {
            Some(BranchEnd::Joins)
        };
        tree.push(Branch { state, read, parent, end });
    }
    Some(tree)
}
