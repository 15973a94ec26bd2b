//! Two DFAs run side by side: the pair table, and the product.

use hashbrown::HashMap;

use crate::{Dfa, Limit, Observer, OverLimit, StateId, SymbolId};

/// A state of the first DFA and one of the second.
pub type Pair = [StateId; 2];

/// One cell of a table of pairs. Its states are places in [`Pairs::pairs`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PairStep {
    /// The row.
    pub from: StateId,
    /// The column.
    pub symbol: SymbolId,
    /// The pair that the two DFAs go to.
    pub to: StateId,
    /// Whether that pair is met here for the first time.
    pub new: bool,
}

/// A table of pairs of states, for two DFAs over one alphabet.
#[derive(Clone, Debug)]
pub struct Pairs {
    /// The pairs, in the order of their rows.
    pub pairs: Vec<Pair>,
    /// The pair of the start states.
    pub start: StateId,
    /// The pair at which a search stopped, leaving the table unfinished.
    pub found: Option<StateId>,
    symbol_count: usize,
    /// The cells filled, row by row.
    table: Vec<StateId>,
}

impl Pairs {
    /// The pairs that some word leads to, breadth first, up to the first that `is_sought`.
    /// Of the words that lead to such a pair, that one has the shortest.
    pub fn search(
        dfas: [&Dfa; 2],
        is_sought: &dyn Fn(Pair) -> bool,
        limit: Limit,
        observer: &mut impl Observer<PairStep>,
    ) -> Result<Self, OverLimit> {
        Self::fill(dfas, vec![dfas.map(Dfa::start)], is_sought, limit, observer)
    }

    /// All of Q1 × Q2, reachable or not.
    pub fn all(
        dfas: [&Dfa; 2],
        limit: Limit,
        observer: &mut impl Observer<PairStep>,
    ) -> Result<Self, OverLimit> {
        let [rows, columns] = dfas.map(Dfa::state_count);
        limit.check(rows.saturating_mul(columns), 0)?;
        let pairs = StateId::all(rows).flat_map(|p| StateId::all(columns).map(move |q| [p, q]));
        Self::fill(dfas, pairs.collect(), &|_| false, limit, observer)
    }

    /// Fills the rows of `pairs`, among which is the start pair, and of those that they lead to.
    fn fill(
        [first, second]: [&Dfa; 2],
        mut pairs: Vec<Pair>,
        is_sought: &dyn Fn(Pair) -> bool,
        limit: Limit,
        observer: &mut impl Observer<PairStep>,
    ) -> Result<Self, OverLimit> {
        let symbol_count = first.symbol_count();
        let mut ids: HashMap<Pair, StateId> = pairs.iter().copied().zip(StateId::all(pairs.len())).collect();
        let start = ids[&[first.start(), second.start()]];
        let mut found = is_sought(pairs[start.index()]).then_some(start);
        let (mut table, mut row) = (Vec::new(), 0);
        while let (Some(&[p, q]), None) = (pairs.get(row), found) {
            limit.check(pairs.len(), pairs.len().saturating_mul(symbol_count))?;
            for symbol in SymbolId::all(symbol_count) {
                let (pair, unused) =
                    ([first.next(p, symbol), second.next(q, symbol)], StateId::new(pairs.len()));
                let to = *ids.entry(pair).or_insert(unused);
                let new = to == unused;
                pairs.extend(new.then_some(pair));
                table.push(to);
                observer.observe(PairStep { from: StateId::new(row), symbol, to, new });
                if new && is_sought(pair) {
                    found = Some(to);
                    break;
                }
            }
            row += 1;
        }
        Ok(Self { pairs, start, found, symbol_count, table })
    }

    /// The product DFA with these final pairs; `None` if the table is unfinished.
    pub fn product(&self, is_final: &dyn Fn(Pair) -> bool) -> Option<Dfa> {
        self.found.is_none().then(|| Dfa {
            symbol_count: self.symbol_count,
            start: self.start,
            finals: self.pairs.iter().map(|&pair| is_final(pair)).collect(),
            table: self.table.clone(),
        })
    }
}
