//! Grammars of every type, and the algorithms on context-free ones.

mod analysis;
mod class;
mod cnf;
mod cyk;
mod earley;
mod linear;
mod listing;
mod search;
mod tree;

use hashbrown::HashSet;

pub use analysis::ContextFree;
pub use class::{Class, Classification};
pub use cnf::{Change, CnfStep};
pub use cyk::{Cyk, Join};
pub use earley::{Parse, Stuck};
pub use linear::{Ending, FromNfa, LinearNfa, Side};
pub use listing::{Ambiguity, Comparison, Listing, compare};
pub use search::{Rewrite, Search};
pub use tree::{ParseNode, ParseTree};

use crate::{Alphabet, SymbolId, VariableId};

/// One symbol of a rule or of a sentential form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    /// A member of V.
    Variable(VariableId),
    /// A member of T.
    Terminal(SymbolId),
}

/// A production.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rule {
    /// What is replaced; it holds a variable.
    pub left: Vec<Symbol>,
    /// What replaces it; empty for ε.
    pub right: Vec<Symbol>,
}

/// G = (V, T, P, S). Immutable once built.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    variables: Vec<String>,
    terminals: Alphabet,
    rules: Vec<Rule>,
    start: VariableId,
}

/// How many elementary steps a parse or a search may take before it gives up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effort(pub u64);

impl Effort {
    /// For answers between two keystrokes.
    pub const QUICK: Self = Self(3_000_000);
    /// For answers that someone waits for.
    pub const FULL: Self = Self(300_000_000);
    /// For a list that is printed as it grows. Only memory bounds it.
    pub const ENDLESS: Self = Self(u64::MAX);
}

impl Symbol {
    /// The variable that it is.
    pub fn variable(self) -> Option<VariableId> {
        if let Self::Variable(variable) = self { Some(variable) } else { None }
    }

    /// The terminal that it is.
    pub fn terminal(self) -> Option<SymbolId> {
        if let Self::Terminal(terminal) = self { Some(terminal) } else { None }
    }
}

impl Rule {
    /// The context-free rule `head → right`.
    pub fn new(head: VariableId, right: Vec<Symbol>) -> Self {
        Self { left: vec![Symbol::Variable(head)], right }
    }

    /// The left side, if it is a single variable.
    pub fn head(&self) -> Option<VariableId> {
        if let [Symbol::Variable(head)] = self.left[..] { Some(head) } else { None }
    }

    /// The variables on the right side, with repeats.
    pub fn variables(&self) -> impl Iterator<Item = VariableId> + '_ {
        self.right.iter().filter_map(|symbol| symbol.variable())
    }

    /// The right side, if it is a single variable.
    pub fn unit(&self) -> Option<VariableId> {
        if let [Symbol::Variable(only)] = self.right[..] { Some(only) } else { None }
    }

    fn map(&self, change: &dyn Fn(Symbol) -> Symbol) -> Self {
        let side = |side: &[Symbol]| side.iter().map(|&symbol| change(symbol)).collect();
        Self { left: side(&self.left), right: side(&self.right) }
    }
}

impl Grammar {
    /// The grammar with these parts. A rule that is listed twice is kept once.
    ///
    /// # Panics
    /// If an id is out of range or a left side has no variable. Readers rule both out.
    pub fn new(variables: Vec<String>, terminals: Alphabet, mut rules: Vec<Rule>, start: VariableId) -> Self {
        let is_known = |symbol: &Symbol| match symbol {
            Symbol::Variable(variable) => variable.index() < variables.len(),
            Symbol::Terminal(terminal) => terminal.index() < terminals.len(),
        };
        assert!(is_known(&Symbol::Variable(start)), "unknown start variable");
        let mut seen = HashSet::new();
        rules.retain(|rule| {
            assert!(rule.left.iter().chain(&rule.right).all(is_known), "unknown symbol");
            assert!(rule.left.iter().any(|symbol| symbol.variable().is_some()), "no variable on the left");
            seen.insert(rule.clone())
        });
        Self { variables, terminals, rules, start }
    }

    /// The names of V, indexed by [`VariableId`].
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The ids of V, in order.
    pub fn variable_ids(&self) -> impl DoubleEndedIterator<Item = VariableId> + Clone + use<> {
        VariableId::all(self.variables.len())
    }

    /// T.
    pub fn terminals(&self) -> &Alphabet {
        &self.terminals
    }

    /// P, as written.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// S.
    pub fn start(&self) -> VariableId {
        self.start
    }

    /// The name of a variable or a terminal.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Variable(variable) => &self.variables[variable.index()],
            Symbol::Terminal(terminal) => self.terminals.symbol(terminal),
        }
    }

    /// The same grammar with its terminals numbered as in `terminals`, which gains any that it lacks.
    pub fn over(&self, mut terminals: Alphabet) -> Self {
        let ids: Vec<SymbolId> = self.terminals.symbols().iter().map(|name| terminals.insert(name)).collect();
        let renumber =
            |symbol: Symbol| symbol.terminal().map_or(symbol, |a| Symbol::Terminal(ids[a.index()]));
        let rules = self.rules.iter().map(|rule| rule.map(&renumber)).collect();
        Self { variables: self.variables.clone(), terminals, rules, start: self.start }
    }

    /// The same grammar with each variable's name passed through `rename`.
    pub fn renamed(mut self, rename: &mut dyn FnMut(&mut String)) -> Self {
        self.variables.iter_mut().for_each(rename);
        self
    }

    /// The same grammar as it is set out on paper: the start variable first, each variable's
    /// rules together, and no variable that nothing mentions.
    pub fn tidied(&self) -> Self {
        let mut groups = vec![Vec::new(); self.variables.len()];
        let mut is_used = vec![false; self.variables.len()];
        for rule in &self.rules {
            let mentioned = || rule.left.iter().chain(&rule.right).filter_map(|symbol| symbol.variable());
            mentioned().for_each(|variable| is_used[variable.index()] = true);
            groups[mentioned().next().unwrap_or(self.start).index()].push(rule);
        }
        let others = self.variable_ids().filter(|&v| v != self.start && is_used[v.index()]);
        let order: Vec<VariableId> = [self.start].into_iter().chain(others).collect();
        let mut ids = vec![self.start; self.variables.len()];
        for (new, old) in order.iter().enumerate() {
            ids[old.index()] = VariableId::new(new);
        }
        let renumber =
            |symbol: Symbol| symbol.variable().map_or(symbol, |v| Symbol::Variable(ids[v.index()]));
        Self {
            variables: order.iter().map(|v| self.variables[v.index()].clone()).collect(),
            terminals: self.terminals.clone(),
            rules: order.iter().flat_map(|v| &groups[v.index()]).map(|rule| rule.map(&renumber)).collect(),
            start: VariableId::new(0),
        }
    }

    /// Whether the start variable stands on some right side.
    pub fn start_recurs(&self) -> bool {
        self.rules.iter().any(|rule| rule.right.contains(&Symbol::Variable(self.start)))
    }

    /// Whether the grammar derives `word`; `None` if `effort` does not settle it.
    pub fn derives(&self, word: &[SymbolId], effort: Effort) -> Option<bool> {
        if let Some(linear) = self.to_nfa() {
            return Some(crate::accepts(&linear.nfa, word.iter().copied().map(Some)));
        }
        match self.context_free() {
            Some(grammar) => grammar.parse(word, effort).map(|parse| parse.is_accepted()),
            None => match self.search(word, effort) {
                Search::Derived(_) => Some(true),
                Search::Impossible { .. } => Some(false),
                Search::Undecided { .. } => None,
            },
        }
    }
}
