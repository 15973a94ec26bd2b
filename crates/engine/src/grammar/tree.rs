//! Parse trees, and the derivations that they stand for.

use std::ops::Range;

use super::{Grammar, Side, Symbol};

/// A tree whose root is the start variable. Variables may be left as leaves, so it also holds a
/// derivation under way.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseTree {
    nodes: Vec<ParseNode>,
}

/// One node of a [`ParseTree`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseNode {
    /// Its label; `None` for the ε under a variable that vanishes.
    pub symbol: Option<Symbol>,
    /// The node above, which comes earlier in the tree's list.
    pub parent: Option<usize>,
    /// The index of the rule that replaced it.
    pub rule: Option<usize>,
    /// Its children, from the left.
    pub children: Range<usize>,
}

impl ParseTree {
    /// The root alone.
    pub fn new(grammar: &Grammar) -> Self {
        let symbol = Some(Symbol::Variable(grammar.start));
        Self { nodes: vec![ParseNode { symbol, parent: None, rule: None, children: 0..0 }] }
    }

    /// The nodes; the first is the root.
    pub fn nodes(&self) -> &[ParseNode] {
        &self.nodes
    }

    /// Replaces the variable at the leaf `node` by the right side of `rule`, and gives the new leaves.
    pub fn expand(&mut self, grammar: &Grammar, node: usize, rule: usize) -> Range<usize> {
        let (first, right) = (self.nodes.len(), &grammar.rules[rule].right);
        let symbols = right.iter().copied().map(Some).chain(right.is_empty().then_some(None));
        self.nodes.extend(symbols.map(|symbol| ParseNode {
            symbol,
            parent: Some(node),
            rule: None,
            children: 0..0,
        }));
        let children = first..self.nodes.len();
        (self.nodes[node].rule, self.nodes[node].children) = (Some(rule), children.clone());
        children
    }

    /// The nodes that have been replaced, in the order of the leftmost or the rightmost derivation.
    pub fn derivation(&self, side: Side) -> Vec<usize> {
        let (mut order, mut pending) = (Vec::new(), vec![0]);
        while let Some(node) = pending.pop() {
            let children = self.nodes[node].children.clone();
            order.extend((!children.is_empty()).then_some(node));
            match side {
                Side::Left => pending.extend(children.rev()),
                Side::Right => pending.extend(children),
            }
        }
        order
    }

    /// The sentential form, as nodes and their symbols, when only the nodes `is_replaced` have been.
    pub fn form(&self, is_replaced: &dyn Fn(usize) -> bool) -> Vec<(usize, Symbol)> {
        let (mut form, mut pending) = (Vec::new(), vec![0]);
        while let Some(index) = pending.pop() {
            let node = &self.nodes[index];
            if node.rule.is_some() && is_replaced(index) {
                pending.extend(node.children.clone().rev());
            } else {
                form.extend(node.symbol.map(|symbol| (index, symbol)));
            }
        }
        form
    }
}
