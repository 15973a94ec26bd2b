//! Languages such as { aⁱbʲ | i > j }.

use super::Work;
use super::formula::{Formula, Line};
use super::runs::{Cursor, Runs};

/// What one step of a search costs.
const STEP: u64 = 20;

/// A word, and how often it is repeated.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    /// The word.
    pub unit: Runs,
    /// Its exponent.
    pub exponent: Formula,
}

/// How a word's counts bound a variable.
#[derive(Clone, Copy, Debug)]
struct Bound {
    variable: usize,
    /// The block whose exponent grows with it.
    block: usize,
    /// Whether the other variables of that exponent are known by then.
    is_alone: bool,
}

/// The words that blocks spell for the natural numbers that meet a condition.
#[derive(Clone, Debug)]
pub struct Pattern {
    blocks: Vec<Block>,
    condition: Formula,
    /// The variables, in the order in which they are solved for.
    plan: Vec<Bound>,
}

/// The outcome of a search: `None` if it gave up, else whether it found values.
type Found = Option<bool>;

/// Whether any of `tries` succeeds. One that gives up leaves a failure in doubt.
fn any(
    tries: &mut dyn Iterator<Item = u64>,
    work: &mut Work,
    test: &mut dyn FnMut(u64, &mut Work) -> Found,
) -> Found {
    let mut found = Some(false);
    for value in tries {
        work.spend(STEP)?;
        match test(value, work) {
            Some(true) => return Some(true),
            Some(false) => {}
            None => found = None,
        }
    }
    found
}

impl Pattern {
    /// The pattern over `variable_count` variables. Membership is decidable because a word bounds
    /// every variable; the error is one that it would not bound.
    pub fn new(mut blocks: Vec<Block>, condition: Formula, variable_count: usize) -> Result<Self, usize> {
        blocks.retain(|block| !block.unit.is_empty());
        let (mut open, mut plan): (Vec<usize>, _) = ((0..variable_count).collect(), Vec::new());
        while let Some(&first) = open.first() {
            let bounds = blocks.iter().enumerate().filter_map(|(block, Block { exponent, .. })| {
                let unknown: Vec<usize> = open.iter().copied().filter(|&v| exponent.mentions(v)).collect();
                let bound = Bound { variable: *unknown.first()?, block, is_alone: unknown.len() == 1 };
                unknown.iter().all(|&v| exponent.grows_with(v)).then_some(bound)
            });
            let bound = bounds.min_by_key(|bound| !bound.is_alone).ok_or(first)?;
            open.retain(|&v| v != bound.variable);
            plan.push(bound);
        }
        Ok(Self { blocks, condition, plan })
    }

    /// Whether some values spell `word`.
    pub(super) fn contains(&self, word: &Runs, work: &mut Work) -> Found {
        self.values(word, work).map(|values| values.is_some())
    }

    fn values(&self, word: &Runs, work: &mut Work) -> Option<Option<Vec<Line>>> {
        let mut values = vec![Line::default(); self.plan.len()];
        Some(self.divide(Cursor::new(word), &mut Vec::new(), &mut values, work)?.then_some(values))
    }

    /// Shares the rest of the word among the blocks that have no count yet, in every way.
    fn divide(&self, at: Cursor<'_>, counts: &mut Vec<i64>, values: &mut [Line], work: &mut Work) -> Found {
        let Some((Block { unit, exponent }, later)) = self.blocks[counts.len()..].split_first() else {
            return if at.is_at_end() { self.solve(&self.plan, counts, values, work) } else { Some(false) };
        };
        let (most, first) = (at.repeat(unit, u64::MAX).1, |unit: &Runs| unit.runs()[0].0);
        let choices = match exponent.constant() {
            Some(count) if count < 0 || count as u64 > most => return Some(false),
            Some(count) => count as u64..=count as u64,
            None if later.iter().any(|block| first(&block.unit) == first(unit)) => 0..=most,
            // No later block could take a copy that this one leaves.
            None => most..=most,
        };
        any(&mut choices.rev(), work, &mut |count, work| {
            work.spend((unit.runs().len() as u64 - 1) * most)?;
            counts.push(count as i64);
            let found = self.divide(at.repeat(unit, count).0, counts, values, work);
            counts.pop();
            found
        })
    }

    /// Looks for values of the variables in `plan` that give every block its count.
    fn solve(&self, plan: &[Bound], counts: &[i64], values: &mut [Line], work: &mut Work) -> Found {
        let Some((bound, later)) = plan.split_first() else {
            let counted =
                self.blocks.iter().zip(counts).map(|(b, &count)| Some(b.exponent.value(values)? == count));
            let checks: Vec<_> =
                counted.chain([self.condition.value(values).map(|truth| truth != 0)]).collect();
            return if checks.contains(&Some(false)) { Some(false) } else { checks.iter().min().copied()? };
        };
        work.spend(10 * STEP)?;
        later.iter().for_each(|bound| values[bound.variable] = Line::default());
        let (exponent, count) = (&self.blocks[bound.block].exponent, counts[bound.block]);
        // The least value for which the exponent reaches `target`, by bisection.
        let mut least = |target: i64| {
            let mut at = |value: i64| {
                values[bound.variable] = Line::flat(value);
                exponent.value(values)
            };
            let (mut low, mut high) = (0, 1);
            while at(high).is_some_and(|reached| reached < target) {
                high = high.checked_mul(2)?;
            }
            while low < high {
                let middle = low + (high - low) / 2;
                if at(middle).is_some_and(|reached| reached < target) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            at(low).map(|_| low as u64)
        };
        let mut tries = if bound.is_alone { least(count)? } else { 0 }..least(count + 1)?;
        any(&mut tries, work, &mut |value, work| {
            values[bound.variable] = Line::flat(value as i64);
            self.solve(later, counts, values, work)
        })
    }

    /// Whether it is proved that x yⁱ⁺ᵗ z matches for every t, given the words for t = 0 and 1.
    ///
    /// The values that spell those two are continued along lines. If the condition holds all along
    /// and just one stretch of equal blocks grows, they spell P vᵗ S. Two words of this form that
    /// agree for t = 0 and 1 agree for every t.
    pub(super) fn stays(&self, now: &Runs, next: &Runs, work: &mut Work) -> Option<bool> {
        let (now, next) = (self.values(now, work)??, self.values(next, work)??);
        let lines: Vec<_> =
            now.iter().zip(next).map(|(a, b)| Line { slope: b.base - a.base, ..*a }).collect();
        let slopes: Vec<_> = self
            .blocks
            .iter()
            .map(|block| Some(block.exponent.line(&lines)?.slope))
            .collect::<Option<_>>()?;
        let growing = slopes.iter().position(|&s| s > 0)?..=slopes.iter().rposition(|&s| s > 0)?;
        Some(
            lines.iter().all(|line| line.slope >= 0)
                && slopes.iter().all(|&slope| slope >= 0)
                && self.blocks[growing].windows(2).all(|pair| pair[0].unit == pair[1].unit)
                && self.condition.value(&lines)? != 0,
        )
    }

    /// The words that are spelled when each variable takes one of `numbers`.
    pub(super) fn samples<'a>(&'a self, numbers: &'a [u64]) -> impl Iterator<Item = Runs> + 'a {
        let ways = numbers.len().saturating_pow(self.plan.len() as u32);
        (0..ways.min(20_000)).filter_map(move |mut way| {
            let mut next = |_| {
                let number = numbers[way % numbers.len()];
                way /= numbers.len();
                Line::flat(number as i64)
            };
            let values: Vec<_> = self.plan.iter().map(&mut next).collect();
            self.condition.value(&values).filter(|&truth| truth != 0)?;
            let mut word = Runs::default();
            for Block { unit, exponent } in &self.blocks {
                word.append(unit, exponent.value(&values)?.try_into().ok()?)?;
            }
            Some(word)
        })
    }
}
