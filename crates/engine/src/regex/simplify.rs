//! Simplifying by the identities, from the inside out.

use hashbrown::HashMap;

use super::{RegexId, Regexes, Rule};

/// One use of an identity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rewrite {
    /// The identity.
    pub rule: Rule,
    /// The operand taken at each level, from the whole expression down to the part rewritten.
    pub path: Vec<usize>,
    /// That part.
    pub from: RegexId,
    /// What it becomes.
    pub to: RegexId,
    /// The whole expression afterwards.
    pub whole: RegexId,
}

/// A store of expressions that remembers their simplest forms.
///
/// It always ends: every identity drops a symbol, or keeps the symbols and drops an operator, or
/// turns a `⁺` into a star.
#[derive(Clone, Debug)]
pub struct Simplifier {
    /// The expressions.
    pub regexes: Regexes,
    simplest: HashMap<RegexId, RegexId>,
    /// How many more comparisons of parts may be made. Then only the quick identities are used.
    effort: usize,
    /// How many trial factorings are under way, one inside another.
    pub(super) trials: usize,
}

impl Simplifier {
    const EFFORT: usize = 400_000;

    /// A simplifier of these expressions.
    pub fn new(regexes: Regexes) -> Self {
        Self { regexes, simplest: HashMap::new(), effort: Self::EFFORT, trials: 0 }
    }

    /// The form of `regex` to which no identity applies.
    pub fn simplify(&mut self, regex: RegexId) -> RegexId {
        let mut current = regex;
        let simplest = loop {
            if let Some(&known) = self.simplest.get(&current) {
                break known;
            }
            let mut parts = self.regexes[current].parts().to_vec();
            for part in &mut parts {
                *part = self.simplify(*part);
            }
            current = self.regexes.with_parts(current, &parts);
            match self.apply_rule(current) {
                Some((_, next)) => current = next,
                None => break current,
            }
        };
        self.simplest.extend([(regex, simplest), (simplest, simplest)]);
        simplest
    }

    /// The leftmost of the innermost rewrites of `regex`, if there is one.
    pub fn next_rewrite(&mut self, regex: RegexId) -> Option<Rewrite> {
        if self.simplest.get(&regex) == Some(&regex) {
            return None;
        }
        let mut parts = self.regexes[regex].parts().to_vec();
        for index in 0..parts.len() {
            if let Some(mut rewrite) = self.next_rewrite(parts[index]) {
                parts[index] = rewrite.whole;
                rewrite.whole = self.regexes.with_parts(regex, &parts);
                rewrite.path.insert(0, index);
                return Some(rewrite);
            }
        }
        let Some((rule, to)) = self.apply_rule(regex) else {
            self.simplest.insert(regex, regex);
            return None;
        };
        Some(Rewrite { rule, path: Vec::new(), from: regex, to, whole: to })
    }

    /// The simplified sum of `terms`.
    pub fn sum(&mut self, terms: &[RegexId]) -> RegexId {
        let sum = self.regexes.union(terms);
        self.simplify(sum)
    }

    /// The simplified product of `factors`.
    pub fn product(&mut self, factors: &[RegexId]) -> RegexId {
        let product = self.regexes.concat(factors);
        self.simplify(product)
    }

    /// The simplified star of `body`.
    pub fn star(&mut self, body: RegexId) -> RegexId {
        let star = self.regexes.star(body);
        self.simplify(star)
    }

    /// Takes `cost` from the effort that is left, if there is that much.
    pub(super) fn afford(&mut self, cost: usize) -> bool {
        self.effort.checked_sub(cost).map(|left| self.effort = left).is_some()
    }
}
