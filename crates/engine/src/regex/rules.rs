//! The identities that shorten an expression, each applied at its outermost operator.

use hashbrown::HashSet;

use super::inclusion::includes;
use super::{Regex, RegexId, Simplifier};

/// A longer sum is not searched for terms that cover each other or share a factor.
const MOST_COMPARED: usize = 48;
/// Factoring deepens an expression, and results must stay readable by the parser.
const DEEPEST_FACTORED: usize = 120;
const MOST_NESTED_TRIALS: usize = 12;

/// An identity, read from its longer side to its shorter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// ∅ + R = R.
    EmptyTerm,
    /// R + R = R.
    RepeatedTerm,
    /// ε + RR* = ε + R*R = ε + R⁺ = R*.
    Unrolled,
    /// R + S = S, if S includes R.
    CoveredTerm,
    /// PQ + PR = P(Q + R).
    LeftFactor,
    /// QP + RP = (Q + R)P.
    RightFactor,
    /// ∅R = R∅ = ∅.
    EmptyFactor,
    /// εR = Rε = R.
    EpsilonFactor,
    /// SR* = R*S = R*, if S holds ε and R* includes S.
    CoveredFactor,
    /// R*(SR*)* = (R*S)*R* = (R + S)*.
    Denested,
    /// (RS*)*RS* = R(R + S)*, and S*R(S*R)* = (R + S)*R.
    Slid,
    /// ∅* = ε* = ε.
    StarOfNothing,
    /// (ε + R)* = R*.
    EpsilonUnderStar,
    /// (R*)* = R*, and (R*S*)* = (R* + S)* = (R + S)*.
    StarUnderStar,
    /// (R + S)* = R*, if R* includes S.
    CoveredUnderStar,
    /// ∅⁺ = ∅ and (R⁺)⁺ = R⁺.
    IdlePlus,
    /// R⁺ = R*, if R holds ε.
    NullablePlus,
}

type Applied = Option<(Rule, RegexId)>;

fn without(parts: &[RegexId], index: usize) -> Vec<RegexId> {
    [&parts[..index], &parts[index + 1..]].concat()
}

fn all_but(parts: &[RegexId], unwanted: RegexId) -> Vec<RegexId> {
    parts.iter().copied().filter(|&part| part != unwanted).collect()
}

impl Simplifier {
    /// The first identity that shortens `regex`, whose operands are simplified, and what it gives.
    #[inline(never)]
    pub(super) fn apply_rule(&mut self, regex: RegexId) -> Applied {
        match self.regexes[regex].clone() {
            Regex::Union(terms) => self.in_sum(&terms).or_else(|| self.factor(regex, &terms)),
            Regex::Concat(factors) => self.in_product(&factors).or_else(|| self.slide(&factors)),
            Regex::Star(body) => self.in_star(body),
            Regex::Plus(body) if matches!(self.regexes[body], Regex::Empty | Regex::Plus(_)) => {
                Some((Rule::IdlePlus, body))
            }
            Regex::Plus(body) if self.regexes.is_nullable(body) => {
                Some((Rule::NullablePlus, self.regexes.star(body)))
            }
            _ => None,
        }
    }

    fn in_sum(&mut self, terms: &[RegexId]) -> Applied {
        if terms.contains(&RegexId::EMPTY) {
            return Some((Rule::EmptyTerm, self.regexes.union(&all_but(terms, RegexId::EMPTY))));
        }
        let mut seen = HashSet::new();
        let mut kept: Vec<_> = terms.iter().copied().filter(|&term| seen.insert(term)).collect();
        if kept.len() < terms.len() {
            return Some((Rule::RepeatedTerm, self.regexes.union(&kept)));
        }
        if terms.len() > MOST_COMPARED || !self.afford(terms.len() * terms.len()) {
            return None;
        }
        if seen.contains(&RegexId::EPSILON)
            && let Some((index, body)) =
                (0..terms.len()).find_map(|index| Some((index, self.repeated(terms[index])?)))
        {
            kept[index] = self.regexes.star(body);
            return Some((Rule::Unrolled, self.regexes.union(&all_but(&kept, RegexId::EPSILON))));
        }
        let is_covered = |small| terms.iter().any(|&big| big != small && includes(&self.regexes, big, small));
        let index = terms.iter().position(|&term| is_covered(term))?;
        Some((Rule::CoveredTerm, self.regexes.union(&without(terms, index))))
    }

    /// R, if `regex` is RR*, R*R or R⁺, or P(QP)*Q for R = PQ.
    fn repeated(&mut self, regex: RegexId) -> Option<RegexId> {
        if let Regex::Plus(body) = self.regexes[regex] {
            return Some(body);
        }
        let factors = self.regexes.factors(&regex);
        let index = (0..factors.len()).find(|&index| {
            let Regex::Star(body) = &self.regexes[factors[index]] else { return false };
            let (body, (before, after)) =
                (self.regexes.factors(body), (&factors[..index], &factors[index + 1..]));
            body.len() + 1 == factors.len() && body.starts_with(after) && body.ends_with(before)
        })?;
        let once = without(factors, index);
        Some(self.regexes.concat(&once))
    }

    /// The factoring of `sum` that ends shortest, if any ends shorter than it.
    fn factor(&mut self, sum: RegexId, terms: &[RegexId]) -> Applied {
        if terms.len() > MOST_COMPARED
            || self.regexes.depth(sum) > DEEPEST_FACTORED
            || self.trials == MOST_NESTED_TRIALS
        {
            return None;
        }
        let (mut best, mut shortest) = (None, self.regexes.size(sum));
        for rule in [Rule::LeftFactor, Rule::RightFactor] {
            let mut tried = Vec::new();
            for term in terms {
                let head = self.end_factor(*term, rule);
                if tried.contains(&head) {
                    continue;
                }
                tried.push(head);
                let Some((index, product, mut others)) = self.take_out(terms, head, rule) else { continue };
                self.trials += 1;
                let simplified = self.simplify(product);
                self.trials -= 1;
                let size = others.iter().fold(self.regexes.size(simplified), |size, &other| {
                    size.saturating_add(self.regexes.size(other)).saturating_add(1)
                });
                if size < shortest {
                    others.insert(index, product);
                    (best, shortest) = (Some((rule, self.regexes.union(&others))), size);
                }
            }
        }
        best
    }

    fn end_factor(&self, term: RegexId, side: Rule) -> RegexId {
        let factors = self.regexes.factors(&term);
        factors[if side == Rule::LeftFactor { 0 } else { factors.len() - 1 }]
    }

    /// The terms that have `head` on one side as one product, with its place among the other terms.
    fn take_out(
        &mut self,
        terms: &[RegexId],
        head: RegexId,
        side: Rule,
    ) -> Option<(usize, RegexId, Vec<RegexId>)> {
        // In `a + b + (a+b)c` the common factor is itself spread over the sum.
        let spread = Some(self.regexes.terms(&head))
            .filter(|own| own.len() > 1 && own.iter().all(|term| terms.contains(term)));
        let is_spread = |term: &RegexId| spread.is_some_and(|own| own.contains(term));
        let is_taken = |term: &RegexId| self.end_factor(*term, side) == head || is_spread(term);
        let (index, others) = (
            terms.iter().position(is_taken)?,
            terms.iter().copied().filter(|term| !is_taken(term)).collect(),
        );
        let mut rows: Vec<Vec<RegexId>> = spread.map(|_| vec![head]).into_iter().collect();
        rows.extend(
            terms
                .iter()
                .filter(|term| is_taken(term) && !is_spread(term))
                .map(|term| self.regexes.factors(term).to_vec()),
        );
        if rows.len() < 2 || !self.afford(10 + rows.iter().map(Vec::len).sum::<usize>()) {
            return None;
        }
        let turn = |row: &mut [RegexId]| {
            if side == Rule::RightFactor {
                row.reverse()
            }
        };
        rows.iter_mut().for_each(|row| turn(row));
        let shared = (0..rows[0].len())
            .take_while(|&at| rows.iter().all(|row| row.get(at) == rows[0].get(at)))
            .count();
        let mut factors = rows[0][..shared].to_vec();
        let mut rests = Vec::new();
        for row in &mut rows {
            turn(&mut row[shared..]);
            rests.push(self.regexes.concat(&row[shared..]));
        }
        factors.push(self.regexes.union(&rests));
        turn(&mut factors);
        Some((index, self.regexes.concat(&factors), others))
    }

    fn in_product(&mut self, factors: &[RegexId]) -> Applied {
        if factors.contains(&RegexId::EMPTY) {
            return Some((Rule::EmptyFactor, RegexId::EMPTY));
        }
        if factors.contains(&RegexId::EPSILON) {
            return Some((Rule::EpsilonFactor, self.regexes.concat(&all_but(factors, RegexId::EPSILON))));
        }
        // One pass drops them all, so that a long product is not copied for each.
        let mut kept: Vec<RegexId> = Vec::with_capacity(factors.len());
        for &factor in factors {
            while kept.last().is_some_and(|&last| self.swallows(factor, last)) {
                kept.pop();
            }
            if kept.last().is_none_or(|&last| !self.swallows(last, factor)) {
                kept.push(factor);
            }
        }
        if kept.len() < factors.len() {
            return Some((Rule::CoveredFactor, self.regexes.concat(&kept)));
        }
        let (index, [r, s]) = factors
            .windows(2)
            .enumerate()
            .find_map(|(index, pair)| Some((index, self.nested(pair[0], pair[1])?)))?;
        let terms = [self.regexes.concat(&r), self.regexes.concat(&s)];
        let sum = self.regexes.union(&terms);
        kept.splice(index..index + 2, [self.regexes.star(sum)]);
        self.afford(factors.len()).then(|| (Rule::Denested, self.regexes.concat(&kept)))
    }

    /// Moves a star past one copy of its body, where that brings it next to a star that it can join.
    fn slide(&mut self, factors: &[RegexId]) -> Applied {
        let regexes = &self.regexes;
        let body_of =
            |star: &RegexId| if let Regex::Star(body) = &regexes[*star] { Some(body) } else { None };
        let (stretch, r, s, r_leads) = factors.iter().enumerate().find_map(|(at, factor)| {
            let body = regexes.factors(body_of(factor)?);
            let ((last, front), (first, back)) = (body.split_last()?, body.split_first()?);
            let forwards = body_of(last).filter(|_| factors[at + 1..].starts_with(body));
            let backwards = body_of(first).filter(|_| factors[..at].ends_with(body));
            let forwards = forwards.map(|&s| (at..=at + body.len(), front.to_vec(), s, true));
            forwards.or_else(|| backwards.map(|&s| (at - body.len()..=at, back.to_vec(), s, false)))
        })?;
        let r = self.regexes.concat(&r);
        let sum = self.regexes.union(&[r, s]);
        let (star, mut factors) = (self.regexes.star(sum), factors.to_vec());
        factors.splice(stretch, if r_leads { [r, star] } else { [star, r] });
        self.afford(factors.len()).then(|| (Rule::Slid, self.regexes.concat(&factors)))
    }

    /// Whether `star` is a star to which `neighbour` adds nothing.
    fn swallows(&mut self, star: RegexId, neighbour: RegexId) -> bool {
        matches!(self.regexes[star], Regex::Star(_))
            && self.regexes.is_nullable(neighbour)
            && (star == neighbour || (self.afford(1) && includes(&self.regexes, star, neighbour)))
    }

    /// The factors of R and of S, if the two are R* and (SR*)*, or (R*S)* and R*.
    fn nested(&self, left: RegexId, right: RegexId) -> Option<[Vec<RegexId>; 2]> {
        let (Regex::Star(first), Regex::Star(second)) = (&self.regexes[left], &self.regexes[right]) else {
            return None;
        };
        let after = self.regexes.factors(second).strip_suffix(&[left]).map(|s| (first, s));
        let (r, s) =
            after.or_else(|| self.regexes.factors(first).strip_prefix(&[right]).map(|s| (second, s)))?;
        Some([vec![*r], s.to_vec()])
    }

    fn in_star(&mut self, body: RegexId) -> Applied {
        if [RegexId::EMPTY, RegexId::EPSILON].contains(&body) {
            return Some((Rule::StarOfNothing, RegexId::EPSILON));
        }
        let terms = self.regexes.terms(&body).to_vec();
        let mut loose = Vec::new();
        terms.iter().for_each(|&term| self.loosen(term, &mut loose));
        let (rule, kept) = if terms.contains(&RegexId::EPSILON) {
            (Rule::EpsilonUnderStar, all_but(&terms, RegexId::EPSILON))
        } else if loose != terms {
            (Rule::StarUnderStar, loose)
        } else if (2..=MOST_COMPARED).contains(&terms.len()) && self.afford(terms.len() * terms.len()) {
            let index = (0..terms.len())
                .rev()
                .filter(|&index| matches!(self.regexes[terms[index]], Regex::Concat(_)))
                .collect::<Vec<_>>();
            let index = index.into_iter().find(|&index| {
                let others = self.regexes.union(&without(&terms, index));
                let star = self.regexes.star(others);
                includes(&self.regexes, star, terms[index])
            })?;
            (Rule::CoveredUnderStar, without(&terms, index))
        } else {
            return None;
        };
        let body = self.regexes.union(&kept);
        Some((rule, self.regexes.star(body)))
    }

    /// Appends terms that do as much under a star as `term` does, without stars of their own on top.
    fn loosen(&mut self, term: RegexId, loose: &mut Vec<RegexId>) {
        match self.regexes[term] {
            Regex::Epsilon => {}
            Regex::Concat(_) if !self.regexes.is_nullable(term) => {
                loose.push(self.repeated(term).unwrap_or(term))
            }
            Regex::Empty | Regex::Symbol(_) => loose.push(term),
            _ => self.regexes[term].parts().to_vec().into_iter().for_each(|part| self.loosen(part, loose)),
        }
    }
}
