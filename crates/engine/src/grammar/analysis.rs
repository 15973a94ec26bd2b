//! What the rules of a context-free grammar say about its variables and its language.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Grammar, Rule, Symbol};
use crate::VariableId;

/// The length that stands for every greater one: shortest words can be exponentially long.
pub(super) const HUGE: u32 = 1 << 30;

/// A grammar that is known to be context-free.
#[derive(Clone, Debug)]
pub struct ContextFree<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) heads: Vec<VariableId>,
    rules_of: Vec<Vec<usize>>,
    /// For each variable, the length of its shortest word and the rule that begins it.
    shortest: Vec<Option<(u32, usize)>>,
}

impl Grammar {
    /// The grammar as a context-free one, if it is.
    pub fn context_free(&self) -> Option<ContextFree<'_>> {
        self.rules.iter().all(|rule| rule.head().is_some()).then(|| ContextFree::of(self))
    }
}

impl<'a> ContextFree<'a> {
    /// For a grammar whose every rule has a head.
    pub(super) fn of(grammar: &'a Grammar) -> Self {
        let heads: Vec<_> = grammar.rules.iter().map(|rule| rule.head().unwrap_or(grammar.start)).collect();
        let mut rules_of = vec![Vec::new(); grammar.variables.len()];
        heads.iter().enumerate().for_each(|(rule, head)| rules_of[head.index()].push(rule));
        Self { shortest: shortest_words(grammar, &heads), grammar, heads, rules_of }
    }

    /// The grammar.
    pub fn grammar(&self) -> &'a Grammar {
        self.grammar
    }

    /// The indices of the rules for `variable`.
    pub fn rules_of(&self, variable: VariableId) -> &[usize] {
        &self.rules_of[variable.index()]
    }

    /// The length of the shortest word that `symbol` derives, if it derives any.
    pub fn shortest(&self, symbol: Symbol) -> Option<u32> {
        symbol.variable().map_or(Some(1), |variable| Some(self.shortest[variable.index()]?.0))
    }

    /// The rule with which `variable` begins to derive its shortest word.
    pub fn shortest_rule(&self, variable: VariableId) -> Option<usize> {
        Some(self.shortest[variable.index()]?.1)
    }

    /// Whether `variable` derives some word of terminals.
    pub fn is_generating(&self, variable: VariableId) -> bool {
        self.shortest[variable.index()].is_some()
    }

    /// Whether `symbol` derives ε.
    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        self.shortest(symbol) == Some(0)
    }

    /// Whether the language has no word.
    pub fn is_empty(&self) -> bool {
        !self.is_generating(self.grammar.start)
    }

    /// Whether every variable on the right of `rule` is generating.
    pub fn can_finish(&self, rule: &Rule) -> bool {
        rule.variables().all(|variable| self.is_generating(variable))
    }

    /// For each variable, whether it occurs in the derivation of some word. The others are useless.
    pub fn useful(&self) -> Vec<bool> {
        let mut seen = vec![false; self.rules_of.len()];
        let mut pending = Vec::from_iter((!self.is_empty()).then_some(self.grammar.start));
        while let Some(variable) = pending.pop() {
            if !std::mem::replace(&mut seen[variable.index()], true) {
                let rules = self.rules_of(variable).iter().map(|&rule| &self.grammar.rules[rule]);
                pending.extend(rules.filter(|rule| self.can_finish(rule)).flat_map(Rule::variables));
            }
        }
        seen
    }

    /// The first variable that derives a form holding itself, if the grammar is recursive.
    pub fn recursive_variable(&self) -> Option<VariableId> {
        let cycle = self.components(&|_, _| true);
        let mut rules = self.grammar.rules.iter().zip(&self.heads);
        rules
            .find(|(rule, a)| rule.variables().any(|b| cycle[a.index()] == cycle[b.index()]))
            .map(|(_, &a)| a)
    }

    /// A useful variable A with A ⇒⁺ uAv for terminals uv ≠ ε. The language is finite if there is none.
    pub fn growing_variable(&self) -> Option<VariableId> {
        let useful = self.useful();
        let counts = |rule: &Rule, head: VariableId| useful[head.index()] && self.can_finish(rule);
        let rules = || self.grammar.rules.iter().zip(&self.heads).filter(|&(rule, &head)| counts(rule, head));

        // Which variables derive more than ε: those from which a terminal can be reached.
        let (mut users, mut pending) = (vec![Vec::new(); useful.len()], Vec::new());
        for (rule, &head) in rules() {
            for symbol in &rule.right {
                symbol.variable().map_or(&mut pending, |variable| &mut users[variable.index()]).push(head);
            }
        }
        let mut is_solid = vec![false; useful.len()];
        while let Some(variable) = pending.pop() {
            is_solid[variable.index()] = true;
            pending.append(&mut users[variable.index()]);
        }

        let cycle = self.components(&counts);
        let grows = |&(rule, head): &(&Rule, &VariableId)| {
            let solid =
                rule.right.iter().filter(|s| s.variable().is_none_or(|v| is_solid[v.index()])).count();
            rule.variables()
                .any(|v| cycle[v.index()] == cycle[head.index()] && solid > usize::from(is_solid[v.index()]))
        };
        rules().find(grows).map(|(_, &head)| head)
    }

    /// A number for each variable, shared by those that lead to one another through the rules
    /// that count (Kosaraju's two searches).
    fn components(&self, counts: &dyn Fn(&Rule, VariableId) -> bool) -> Vec<usize> {
        let count = self.rules_of.len();
        let (mut forward, mut backward) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        for (rule, &head) in self.grammar.rules.iter().zip(&self.heads).filter(|&(r, &head)| counts(r, head))
        {
            for variable in rule.variables() {
                forward[head.index()].push(variable.index());
                backward[variable.index()].push(head.index());
            }
        }
        let (mut seen, mut finished) = (vec![false; count], Vec::new());
        for root in 0..count {
            let mut path = Vec::from_iter((!std::mem::replace(&mut seen[root], true)).then_some(root));
            while let Some(&at) = path.last() {
                match forward[at].pop() {
                    Some(next) if !std::mem::replace(&mut seen[next], true) => path.push(next),
                    Some(_) => {}
                    None => finished.extend(path.pop()),
                }
            }
        }
        let mut component = vec![usize::MAX; count];
        for &root in finished.iter().rev() {
            let mut pending = vec![root];
            while let Some(at) = pending.pop() {
                if component[at] == usize::MAX {
                    component[at] = root;
                    pending.append(&mut backward[at]);
                }
            }
        }
        component
    }
}

/// Knuth's form of Dijkstra's algorithm: a rule is priced once all its variables are.
fn shortest_words(grammar: &Grammar, heads: &[VariableId]) -> Vec<Option<(u32, usize)>> {
    let mut uses = vec![Vec::new(); grammar.variables.len()];
    let (mut open, mut lengths, mut ready) = (Vec::new(), Vec::new(), BinaryHeap::new());
    for (index, rule) in grammar.rules.iter().enumerate() {
        rule.variables().for_each(|variable| uses[variable.index()].push(index));
        open.push(rule.variables().count());
        lengths.push((rule.right.len() - open[index]).min(HUGE as usize) as u32);
        if open[index] == 0 {
            ready.push(Reverse((lengths[index], index)));
        }
    }
    let mut shortest = vec![None; uses.len()];
    while let Some(Reverse((length, rule))) = ready.pop() {
        let head = heads[rule].index();
        shortest[head].get_or_insert((length, rule));
        for user in std::mem::take(&mut uses[head]) {
            open[user] -= 1;
            lengths[user] = (lengths[user] + length).min(HUGE);
            if open[user] == 0 {
                ready.push(Reverse((lengths[user], user)));
            }
        }
    }
    shortest
}
