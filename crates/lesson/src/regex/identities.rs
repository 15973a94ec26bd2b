//! Naming the identity that turns one expression into another.

use deltahat_engine::Alphabet;
use deltahat_engine::regex::{Regex, RegexId, Regexes};
use deltahat_formats::regex::{Syntax, read_into};

/// Each holds in both directions, and up to the order of terms.
const IDENTITIES: [&str; 33] = [
    "∅+R = R",
    "R+R = R",
    "εR = R",
    "Rε = R",
    "∅R = ∅",
    "R∅ = ∅",
    "∅* = ε",
    "ε* = ε",
    "ε+R*R = R*",
    "ε+RR* = R*",
    "ε+R⁺ = R*",
    "ε+R* = R*",
    "R+R* = R*",
    "RR* = R⁺",
    "R*R = R⁺",
    "RR* = R*R",
    "R*R* = R*",
    "(R*)* = R*",
    "(ε+R)* = R*",
    "(ε+R)R* = R*",
    "R*(ε+R) = R*",
    "PQ+PR = P(Q+R)",
    "QP+RP = (Q+R)P",
    "P+PQ = P(ε+Q)",
    "P+QP = (ε+Q)P",
    "(PQ)*P = P(QP)*",
    "(P*Q*)* = (P+Q)*",
    "(P*+Q*)* = (P+Q)*",
    "(P*+Q)* = (P+Q)*",
    "P*(QP*)* = (P+Q)*",
    "(P*Q)*P* = (P+Q)*",
    "P+PQ*Q = PQ*",
    "P+QQ*P = Q*P",
];

/// The identity that reordering terms uses.
const COMMUTING: &str = "P+Q = Q+P";
/// Matching tries every way to cut a sum or a product, so it is given up after this many tries.
const EFFORT: usize = 200_000;
const MOST_TERMS: usize = 10;
const LARGEST: usize = 300;

/// What the letters P, Q and R stand for.
type Binding = [Option<RegexId>; 3];

/// A part that was rewritten, and what it became.
pub(super) type Site = [RegexId; 2];

struct Matcher<'a> {
    regexes: &'a mut Regexes,
    patterns: Regexes,
    effort: usize,
}

/// The identity of which `after` is one use on `before`, and where it was used.
pub(super) fn name_step(
    regexes: &mut Regexes,
    before: RegexId,
    after: RegexId,
) -> Option<(&'static str, Site)> {
    if regexes.size(before).max(regexes.size(after)) > LARGEST {
        return None;
    }
    let mut matcher = Matcher { regexes, patterns: Regexes::default(), effort: EFFORT };
    let whole = [before, after].map(|regex| matcher.sorted(regex));
    if whole[0] == whole[1] {
        return Some((COMMUTING, [before, after]));
    }
    let (mut sites, mut letters) = (Vec::new(), Alphabet::from_iter(["P", "Q", "R"]));
    matcher.sites([before, after], &mut sites);
    for identity in IDENTITIES {
        let mut read = |side| {
            read_into(side, Syntax { declared: None, plus: None }, &mut letters, &mut matcher.patterns).ok()
        };
        let (left, right) = identity.split_once('=')?;
        let (left, right) = (read(left)?, read(right)?);
        for &site in sites.iter().rev() {
            let [from, to] = site.map(|regex| matcher.sorted(regex));
            if matcher.fits([left, right], [from, to]) || matcher.fits([left, right], [to, from]) {
                return Some((identity, site));
            }
        }
    }
    None
}

impl Matcher<'_> {
    /// `regex` with the terms of every sum in one fixed order.
    fn sorted(&mut self, regex: RegexId) -> RegexId {
        let mut parts: Vec<_> =
            self.regexes[regex].parts().to_vec().into_iter().map(|part| self.sorted(part)).collect();
        if matches!(self.regexes[regex], Regex::Union(_)) {
            parts.sort_unstable();
        }
        self.regexes.with_parts(regex, &parts)
    }

    /// Appends the parts, from the outside in, whose rewriting turns the first expression into the second.
    fn sites(&mut self, site: Site, sites: &mut Vec<Site>) {
        if sites.contains(&site) || sites.len() > 500 {
            return;
        }
        sites.push(site);
        let [before, after] = site;
        if let (&Regex::Star(a), &Regex::Star(b)) | (&Regex::Plus(a), &Regex::Plus(b)) =
            (&self.regexes[before], &self.regexes[after])
        {
            return self.sites([a, b], sites);
        }
        let [a, b] = site.map(|regex| self.regexes.factors(&regex).to_vec());
        if a.len() > 1 && b.len() > 1 {
            for (cut, rest) in [
                ([a[0], b[0]], [&a[1..], &b[1..]]),
                ([a[a.len() - 1], b[b.len() - 1]], [&a[..a.len() - 1], &b[..b.len() - 1]]),
            ] {
                if self.sorted(cut[0]) == self.sorted(cut[1]) {
                    let inner = rest.map(|factors| self.regexes.concat(factors));
                    self.sites(inner, sites);
                }
            }
        }
        let [a, b] = site.map(|regex| self.regexes.terms(&regex).to_vec());
        for index in (0..a.len()).filter(|_| a.len() > 1 && b.len() > 1) {
            let term = self.sorted(a[index]);
            if let Some(twin) = b.iter().position(|&other| self.sorted(other) == term) {
                let inner = [(&a, index), (&b, twin)]
                    .map(|(terms, gone)| self.regexes.union(&[&terms[..gone], &terms[gone + 1..]].concat()));
                self.sites(inner, sites);
            }
        }
    }

    fn fits(&mut self, patterns: [RegexId; 2], targets: Site) -> bool {
        let bindings = self.bind(patterns[1], targets[1], Binding::default());
        bindings.into_iter().any(|binding| !self.bind(patterns[0], targets[0], binding).is_empty())
    }

    /// Every way to extend `binding` so that `pattern` becomes `target`.
    fn bind(&mut self, pattern: RegexId, target: RegexId, mut binding: Binding) -> Vec<Binding> {
        if self.effort == 0 {
            return Vec::new();
        }
        self.effort -= 1;
        let mut cuts: Vec<[RegexId; 2]> = Vec::new();
        let parts = match (self.patterns[pattern].clone(), self.regexes[target].clone()) {
            (Regex::Symbol(letter), _) => {
                return Vec::from_iter(
                    (*binding[letter.index()].get_or_insert(target) == target).then_some(binding),
                );
            }
            (Regex::Empty, Regex::Empty) | (Regex::Epsilon, Regex::Epsilon) => return vec![binding],
            (Regex::Star(inner), Regex::Star(body)) | (Regex::Plus(inner), Regex::Plus(body)) => {
                return self.bind(inner, body, binding);
            }
            (Regex::Concat(parts), Regex::Concat(factors)) => {
                cuts.extend(
                    (1..factors.len())
                        .map(|cut| [&factors[..cut], &factors[cut..]].map(|side| self.regexes.concat(side))),
                );
                [parts[0], self.patterns.concat(&parts[1..])]
            }
            (Regex::Union(parts), Regex::Union(terms)) if terms.len() <= MOST_TERMS => {
                for subset in 1..(1_usize << terms.len()) - 1 {
                    let side = |bit| {
                        (0..terms.len())
                            .filter(|index| subset >> index & 1 == bit)
                            .map(|index| terms[index])
                            .collect::<Vec<_>>()
                    };
                    cuts.push([0, 1].map(|bit| self.regexes.union(&side(bit))));
                }
                [parts[0], self.patterns.union(&parts[1..])]
            }
            _ => return Vec::new(),
        };
        let mut found = Vec::new();
        for [first, rest] in cuts {
            for binding in self.bind(parts[0], first, binding) {
                found.extend(self.bind(parts[1], rest, binding));
            }
        }
        found
    }
}

#[cfg(test)]
mod tests {
    use deltahat_engine::Limit;
    use deltahat_formats::Notation;

    use super::super::writing::Writing;
    use super::*;

    #[test]
    fn every_identity_holds_and_is_named_inside_a_larger_expression() {
        for identity in IDENTITIES {
            let mut writing = Writing::new(Regexes::default(), &Alphabet::default(), Notation::default());
            let (left, right) = identity.split_once('=').unwrap();
            // An identity that holds for letters holds for all expressions.
            let sides = [left, right].map(|side| writing.read(side, None).unwrap());
            assert_eq!(writing.difference(sides, Limit::states(100)), Ok(None), "{identity}");
            let [before, after] = [left, right].map(|side| {
                let side = side.replace('P', "(ab)").replace('Q', "(c+d)").replace('R', "(e*f)");
                writing.read(&format!("x+y(z({side})z)*"), None).unwrap()
            });
            assert!(name_step(&mut writing.regexes, before, after).is_some(), "{identity}");
            assert!(name_step(&mut writing.regexes, after, before).is_some(), "{identity}, backwards");
        }
    }
}
