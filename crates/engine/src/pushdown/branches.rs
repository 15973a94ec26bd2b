//! The first part of the tree of all runs on a word.

use hashbrown::HashSet;

use super::{Configuration, Machine};
use crate::SymbolId;

/// How a branch ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// The word is read and accepted.
    Accepts,
    /// No move can be taken.
    Stuck,
    /// Its configuration stands elsewhere in the tree, no deeper.
    Repeats,
    /// It was not followed further.
    GoesOn,
}

/// A node of the tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Branch {
    /// Where the machine is.
    pub configuration: Configuration,
    /// How many choices were made on the way.
    pub forks: usize,
    /// Whether it is one of several children of its parent.
    pub is_choice: bool,
    /// How it ends, if it is a leaf.
    pub fate: Option<Fate>,
}

impl Machine {
    /// The `most` nodes nearest the root, each before its children, and accepting branches first.
    pub fn branches(&self, word: &[SymbolId], most: usize) -> Vec<Branch> {
        let is_choice = self.starts.len() > 1;
        let root =
            |&q| Branch { configuration: self.initial(q), forks: is_choice.into(), is_choice, fate: None };
        let mut nodes: Vec<_> = self.starts.iter().map(root).collect();
        let (mut children, mut seen) = (Vec::new(), HashSet::new());
        while let Some(Branch { configuration: now, forks, .. }) = nodes.get(children.len()).cloned() {
            let (choices, first) = (self.choices(&now, word), nodes.len());
            let fate = if now.read == word.len() && self.accepts_in(now.state, now.stack.is_empty()) {
                Some(Fate::Accepts)
            } else if choices.is_empty() {
                Some(Fate::Stuck)
            } else if !seen.insert(now.clone()) {
                Some(Fate::Repeats)
            } else {
                (first + choices.len() > most).then_some(Fate::GoesOn)
            };
            let is_choice = choices.len() > 1;
            for &rule in choices.iter().filter(|_| fate.is_none()) {
                let mut configuration = now.clone();
                configuration.apply(&self.rules[rule]);
                nodes.push(Branch {
                    configuration,
                    forks: forks + usize::from(is_choice),
                    is_choice,
                    fate: None,
                });
            }
            nodes[children.len()].fate = fate;
            children.push(first..nodes.len());
        }
        let mut accepts = vec![false; nodes.len()];
        for index in (0..nodes.len()).rev() {
            accepts[index] =
                nodes[index].fate == Some(Fate::Accepts) || accepts[children[index].clone()].contains(&true);
        }
        let (mut ordered, mut waiting, mut next) = (Vec::new(), Vec::new(), 0..self.starts.len());
        loop {
            for wanted in [false, true] {
                waiting.extend(next.clone().rev().filter(|&index| accepts[index] == wanted));
            }
            let Some(index) = waiting.pop() else { return ordered };
            ordered.push(nodes[index].clone());
            next = children[index].clone();
        }
    }
}
