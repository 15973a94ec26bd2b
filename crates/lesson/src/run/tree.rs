//! The tree of an NFA's branches, set on a grid: the word runs left to right.

use deltahat_engine::{BranchEnd, branches};

use super::Trace;
use crate::Prose;

/// A larger tree is no help to a reader.
const MOST_NODES: usize = 400;

/// Every way in which the machine can read the word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RunTree {
    /// Parents come before their children.
    pub nodes: Vec<TreeNode>,
}

/// One configuration.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TreeNode {
    /// The state's name.
    pub name: String,
    /// Whether the state is final.
    pub is_final: bool,
    /// How many symbols have been read.
    pub read: usize,
    /// The node before, and the symbol or ε read on the way from it.
    pub parent: Option<(usize, Prose)>,
    /// Why the branch stops here, if it does.
    pub end: Option<BranchEnd>,
    /// Whether it is on the way to an accepting end.
    pub accepts: bool,
    /// Its depth.
    pub column: usize,
    /// A first child shares its parent's row.
    pub row: usize,
}

impl Trace {
    /// The tree of the run, unless it is too large to read.
    pub fn tree(&self) -> Option<RunTree> {
        let (terms, all) = (self.picture.terms(), branches(&self.nfa, &self.word.symbols, MOST_NODES)?);
        let mut nodes: Vec<TreeNode> = (all.iter())
            .map(|branch| TreeNode {
                name: terms.document.state(branch.state).name.clone(),
                is_final: self.nfa.is_final(branch.state),
                read: branch.read,
                parent: branch.parent.map(|p| (p, self.word.part(terms, all[p].read..branch.read))),
                end: branch.end,
                accepts: branch.end == Some(BranchEnd::Accepts),
                column: 0,
                row: 0,
            })
            .collect();

        let mut leaves = vec![0; all.len()];
        for (index, branch) in all.iter().enumerate().rev() {
            leaves[index] = leaves[index].max(1);
            if let Some(parent) = branch.parent {
                leaves[parent] += leaves[index];
                nodes[parent].accepts |= nodes[index].accepts;
            }
        }
        // The next free row under each node, and under no node for the start states.
        let (mut free, mut free_root) = (vec![0; all.len()], 0);
        for (index, branch) in all.iter().enumerate() {
            let next = branch.parent.map_or(&mut free_root, |parent| &mut free[parent]);
            let row = std::mem::replace(next, *next + leaves[index]);
            free[index] = row;
            (nodes[index].row, nodes[index].column) = (row, branch.parent.map_or(0, |p| nodes[p].column + 1));
        }
        Some(RunTree { nodes })
    }
}
