//! The reading of exponents and conditions.

use deltahat_engine::pumping::{Binary, Formula, Unary};

use super::reader::Reader;
use crate::Problem;

type Read = Result<Formula, Problem>;

const RAISED_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// The signs of a comparison, longer ones first; what it tests; whether its sides are swapped; and
/// whether it is negated.
const COMPARISONS: [(&[&str], Binary, bool, bool); 6] = [
    (&["!=", "≠", "<>", "/="], Binary::Equal, false, true),
    (&["<=", "≤"], Binary::Less, true, true),
    (&[">=", "≥"], Binary::Less, false, true),
    (&["==", "="], Binary::Equal, false, false),
    (&["<"], Binary::Less, false, false),
    (&[">"], Binary::Less, true, false),
];

fn negated(formula: Formula, is_negated: bool) -> Formula {
    if is_negated { formula.under(Unary::Not) } else { formula }
}

fn all(formulas: impl Iterator<Item = Formula>) -> Formula {
    formulas.fold(Formula::TRUE, |all, next| all.with(Binary::And, next))
}

impl Reader<'_> {
    /// Digits of one of the two kinds, if they come next.
    fn number(&mut self, digits: &str) -> Result<Option<Formula>, Problem> {
        let (start, mut number) = (self.at, Some(0_i64));
        for c in self.rest().chars() {
            let Some(digit) = digits.chars().position(|digit| digit == c) else { break };
            number = number.and_then(|number| number.checked_mul(10)?.checked_add(digit as i64));
            self.at += c.len_utf8();
        }
        let number =
            number.ok_or_else(|| self.fault_since(start, "This number is over the limit of 10^18."))?;
        Ok((self.at > start).then_some(Formula::Number(number)))
    }

    /// `²`, `^p`, `^2n`, `^n!` or `^(p+1)`, if one comes next.
    pub(super) fn exponent(&mut self) -> Result<Option<Formula>, Problem> {
        if !self.eat(&["^"]) {
            return self.number(RAISED_DIGITS);
        }
        let factor = self.nested(Self::power)?;
        // In `a^2n` the n belongs to the exponent, and in `a^2b` the b does not.
        let letter = self.rest().get(..1).filter(|&c| "ijklmnp".contains(c) && self.alphabet.id(c).is_none());
        Ok(Some(match factor {
            Formula::Number(_) if letter.is_some() => {
                factor.with(Binary::Multiply, self.nested(Self::power)?)
            }
            _ => factor,
        }))
    }

    fn atom(&mut self) -> Read {
        let start = self.place();
        if let Some(number) = self.number("0123456789")? {
            return Ok(number);
        }
        if let Some(bracket) = self.open() {
            let inside = self.nested(Self::sum)?;
            return self.close(bracket).map(|()| inside);
        }
        if self.counts {
            let symbol = self.eat(&["#"]).then(|| self.symbol(false)).flatten();
            let expected = "Expected a number here, or # and a symbol of the alphabet for its count.";
            return symbol.map(|a| Formula::Variable(a.index())).ok_or_else(|| self.fault(expected));
        }
        let Some(letter) = self.rest().chars().next().filter(char::is_ascii_alphabetic) else {
            return Err(self.fault("Expected a number or a letter here."));
        };
        self.at += 1;
        if let Some(known) = self.known {
            let value = known.iter().find(|(name, _)| *name == letter);
            let unknown = match known {
                [] => "Expected a number here.".to_owned(),
                _ => format!("“{letter}” has no value here. Use numbers and p."),
            };
            return value
                .map(|&(_, n)| Formula::Number(n as i64))
                .ok_or_else(|| self.fault_since(start, &unknown));
        }
        let index = self.variables.iter().position(|&(name, _)| name == letter).unwrap_or_else(|| {
            self.variables.push((letter, start));
            self.variables.len() - 1
        });
        Ok(Formula::Variable(index))
    }

    fn power(&mut self) -> Read {
        let mut formula = self.atom()?;
        while !self.sees(&["!="]) && self.eat(&["!"]) {
            formula = formula.under(Unary::Factorial);
        }
        Ok(match self.exponent()? {
            Some(exponent) => formula.with(Binary::Power, exponent),
            None => formula,
        })
    }

    fn product(&mut self) -> Read {
        let mut formula = self.power()?;
        loop {
            let is_adjacent = self.rest().starts_with(|c: char| c.is_ascii_alphabetic() || "(#".contains(c));
            let operation = if self.eat(&["mod", "%"]) {
                Binary::Remainder
            } else if is_adjacent || self.eat(&["*", "·", "×"]) {
                Binary::Multiply
            } else {
                return Ok(formula);
            };
            formula = formula.with(operation, self.power()?);
        }
    }

    pub(super) fn sum(&mut self) -> Read {
        let mut formula = self.product()?;
        loop {
            let operation = match (self.sees(&["+"]), self.eat(&["+", "-", "−"])) {
                (true, _) => Binary::Add,
                (_, true) => Binary::Subtract,
                _ => return Ok(formula),
            };
            formula = formula.with(operation, self.product()?);
        }
    }

    /// `i < j ≤ k`, `i, j ≥ 1` or `n is not prime`.
    fn claim(&mut self) -> Read {
        let mut subjects = vec![self.sum()?];
        while self.eat(&[","]) {
            subjects.push(self.sum()?);
        }
        let mut claims = Vec::new();
        while let Some(&(_, test, is_swapped, is_negated)) =
            COMPARISONS.iter().find(|(signs, ..)| self.eat(signs))
        {
            let right = self.sum()?;
            for left in std::mem::replace(&mut subjects, vec![right.clone()]) {
                let (a, b) = if is_swapped { (right.clone(), left) } else { (left, right.clone()) };
                claims.push(negated(a.with(test, b), is_negated));
            }
        }
        if !claims.is_empty() {
            return Ok(all(claims.into_iter()));
        }
        let (_, is_negated, _) = (self.eat(&["is", "are"]), self.eat(&["not"]), self.eat(&["a "]));
        let Some(property) = ["even", "odd", "prime", "square"].iter().position(|name| self.eat(&[name]))
        else {
            return Err(
                self.fault("Expected a comparison here, such as > or =, or even, odd, prime or square.")
            );
        };
        let has_it = |subject: Formula| match property {
            0 | 1 => subject
                .with(Binary::Remainder, Formula::Number(2))
                .with(Binary::Equal, Formula::Number(property as i64)),
            2 => subject.under(Unary::Prime),
            _ => subject.under(Unary::Square),
        };
        Ok(all(subjects.into_iter().map(|subject| negated(has_it(subject), is_negated))))
    }

    fn factor(&mut self) -> Read {
        if self.eat(&["not ", "¬"]) {
            return Ok(self.nested(Self::factor)?.under(Unary::Not));
        }
        // A bracket opens either a number or a condition.
        let (start, variable_count) = (self.at, self.variables.len());
        let is_bracket = self.sees(&["("]);
        self.claim().or_else(|problem| {
            if !is_bracket {
                return Err(problem);
            }
            self.at = start;
            self.variables.truncate(variable_count);
            self.close("(")?;
            let inside = self.nested(Self::conditions)?;
            self.close(")").map(|()| inside)
        })
    }

    fn chain(&mut self, signs: &[&str], operation: Binary, part: fn(&mut Self) -> Read) -> Read {
        let mut formula = part(self)?;
        while self.eat(signs) {
            formula = formula.with(operation, part(self)?);
        }
        Ok(formula)
    }

    /// Conditions that must all hold, between commas. `and` binds tighter than `or`.
    pub(super) fn conditions(&mut self) -> Read {
        self.chain(&[", and", ",", ";"], Binary::And, |reader| {
            reader.chain(&["or", "∨"], Binary::Or, |reader| {
                reader.chain(&["and", "∧"], Binary::And, Self::factor)
            })
        })
    }
}
