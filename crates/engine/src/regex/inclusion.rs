//! Inclusions that can be seen from the form of two expressions, as a student sees them.

use super::{Regex, RegexId, Regexes};

/// How many comparisons one question may take. This also bounds the recursion.
const EFFORT: usize = 300;

/// Whether every word of `small` is plainly a word of `big`. A "no" may only mean that it is not plain.
pub(super) fn includes(regexes: &Regexes, big: RegexId, small: RegexId) -> bool {
    Search { regexes, effort: EFFORT }.covers(big, regexes.factors(&small))
}

struct Search<'a> {
    regexes: &'a Regexes,
    effort: usize,
}

impl Search<'_> {
    /// Whether `big` includes the product of `small`.
    fn covers(&mut self, big: RegexId, small: &[RegexId]) -> bool {
        let regexes = self.regexes;
        if regexes.factors(&big) == small {
            return true;
        }
        if small.is_empty() || small == [RegexId::EPSILON] {
            return regexes.is_nullable(big);
        }
        if self.effort < small.len()
            || (!regexes.is_nullable(big) && small.iter().all(|&f| regexes.is_nullable(f)))
        {
            return false;
        }
        self.effort -= 1;
        let only = if let [only] = small { Some(&regexes[*only]) } else { None };
        match (&regexes[big], only) {
            (_, Some(Regex::Union(terms))) => {
                terms.iter().all(|term| self.covers(big, regexes.factors(term)))
            }
            (Regex::Union(terms), _) => terms.iter().take(EFFORT).any(|&term| self.covers(term, small)),
            (Regex::Star(_) | Regex::Plus(_), Some(Regex::Star(body) | Regex::Plus(body))) => {
                self.covers(big, regexes.factors(body))
            }
            (Regex::Star(body) | Regex::Plus(body), _) => {
                self.covers(*body, small)
                    || (1..small.len())
                        .any(|cut| self.covers(big, &small[..cut]) && self.covers(big, &small[cut..]))
            }
            (Regex::Concat(factors), _) => self.covers_in_turn(factors, small),
            _ => false,
        }
    }

    /// Whether `small` can be cut into stretches, each included in the next of `big`.
    fn covers_in_turn(&mut self, big: &[RegexId], small: &[RegexId]) -> bool {
        match big {
            [] => small.is_empty(),
            [last] => self.covers(*last, small),
            _ if self.effort <= small.len() => false,
            [first, rest @ ..] => {
                self.effort -= 1;
                (0..=small.len())
                    .any(|cut| self.covers(*first, &small[..cut]) && self.covers_in_turn(rest, &small[cut..]))
            }
        }
    }
}
