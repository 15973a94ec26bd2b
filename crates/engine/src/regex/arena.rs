//! Expressions that share their subexpressions.

use hashbrown::HashMap;

use super::RegexId;
use crate::SymbolId;

/// The outermost operator of an expression. Sums and products have any number of parts, so that
/// a long flat expression is not a deep one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Regex {
    /// ∅.
    Empty,
    /// ε.
    Epsilon,
    /// One symbol.
    Symbol(SymbolId),
    /// Two or more alternatives, none a union itself.
    Union(Vec<RegexId>),
    /// Two or more factors, none a concatenation itself.
    Concat(Vec<RegexId>),
    /// Any number of times.
    Star(RegexId),
    /// At least once.
    Plus(RegexId),
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Entry {
    regex: Regex,
    size: usize,
    depth: usize,
    is_nullable: bool,
}

/// A store in which each expression exists once, so that equal ids mean equal expressions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Regexes {
    entries: Vec<Entry>,
    ids: HashMap<Regex, RegexId>,
    part_count: usize,
}

impl RegexId {
    /// ∅, in every store.
    pub const EMPTY: Self = Self(0);
    /// ε, in every store.
    pub const EPSILON: Self = Self(1);
}

impl Regex {
    /// Its operands.
    pub fn parts(&self) -> &[RegexId] {
        match self {
            Self::Union(parts) | Self::Concat(parts) => parts,
            Self::Star(body) | Self::Plus(body) => std::slice::from_ref(body),
            Self::Empty | Self::Epsilon | Self::Symbol(_) => &[],
        }
    }
}

impl Default for Regexes {
    fn default() -> Self {
        let mut regexes = Self { entries: Vec::new(), ids: HashMap::new(), part_count: 0 };
        regexes.intern(Regex::Empty);
        regexes.intern(Regex::Epsilon);
        regexes
    }
}

impl std::ops::Index<RegexId> for Regexes {
    type Output = Regex;

    fn index(&self, id: RegexId) -> &Regex {
        &self.entries[id.index()].regex
    }
}

impl Regexes {
    /// The expression of one symbol.
    pub fn symbol(&mut self, symbol: SymbolId) -> RegexId {
        self.intern(Regex::Symbol(symbol))
    }

    /// The sum of `parts`, unsimplified; ∅ if there are none.
    pub fn union(&mut self, parts: &[RegexId]) -> RegexId {
        match *parts {
            [] => RegexId::EMPTY,
            [only] => only,
            _ => self.intern(Regex::Union(parts.iter().flat_map(|part| self.terms(part)).copied().collect())),
        }
    }

    /// The product of `parts`, unsimplified; ε if there are none.
    pub fn concat(&mut self, parts: &[RegexId]) -> RegexId {
        match *parts {
            [] => RegexId::EPSILON,
            [only] => only,
            _ => self
                .intern(Regex::Concat(parts.iter().flat_map(|part| self.factors(part)).copied().collect())),
        }
    }

    /// `body*`, unsimplified.
    pub fn star(&mut self, body: RegexId) -> RegexId {
        self.intern(Regex::Star(body))
    }

    /// `body⁺`, unsimplified.
    pub fn plus(&mut self, body: RegexId) -> RegexId {
        self.intern(Regex::Plus(body))
    }

    /// The operator of `id` on other operands.
    pub fn with_parts(&mut self, id: RegexId, parts: &[RegexId]) -> RegexId {
        match self[id] {
            Regex::Union(_) => self.union(parts),
            Regex::Concat(_) => self.concat(parts),
            Regex::Star(_) => self.star(parts[0]),
            Regex::Plus(_) => self.plus(parts[0]),
            Regex::Empty | Regex::Epsilon | Regex::Symbol(_) => id,
        }
    }

    /// The alternatives of a union, or else the expression itself.
    pub fn terms<'a>(&'a self, id: &'a RegexId) -> &'a [RegexId] {
        if let Regex::Union(parts) = &self[*id] { parts } else { std::slice::from_ref(id) }
    }

    /// The factors of a concatenation, or else the expression itself.
    pub fn factors<'a>(&'a self, id: &'a RegexId) -> &'a [RegexId] {
        if let Regex::Concat(parts) = &self[*id] { parts } else { std::slice::from_ref(id) }
    }

    /// How many symbols and operators it has when written out, brackets apart.
    pub fn size(&self, id: RegexId) -> usize {
        self.entries[id.index()].size
    }

    /// The height of its syntax tree; 0 for a leaf.
    pub fn depth(&self, id: RegexId) -> usize {
        self.entries[id.index()].depth
    }

    /// Whether its language holds ε.
    pub fn is_nullable(&self, id: RegexId) -> bool {
        self.entries[id.index()].is_nullable
    }

    /// How many expressions and operands the store holds: a measure of its memory.
    pub fn weight(&self) -> usize {
        self.entries.len() + self.part_count
    }

    fn intern(&mut self, regex: Regex) -> RegexId {
        if let Some(&id) = self.ids.get(&regex) {
            return id;
        }
        let parts = || regex.parts().iter().map(|part| &self.entries[part.index()]);
        let (signs, is_nullable) = match &regex {
            Regex::Empty | Regex::Symbol(_) => (1, false),
            Regex::Epsilon | Regex::Star(_) => (1, true),
            Regex::Union(terms) => (terms.len() - 1, parts().any(|part| part.is_nullable)),
            Regex::Concat(_) => (0, parts().all(|part| part.is_nullable)),
            Regex::Plus(body) => (1, self.is_nullable(*body)),
        };
        let size = parts().fold(signs, |size, part| size.saturating_add(part.size));
        let depth = parts().map(|part| part.depth + 1).max().unwrap_or(0);
        let id = RegexId::new(self.entries.len());
        self.part_count += regex.parts().len();
        self.ids.insert(regex.clone(), id);
        self.entries.push(Entry { regex, size, depth, is_nullable });
        id
    }
}
