//! Exponents and conditions over whole numbers.

/// An operation on one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    /// n!.
    Factorial,
    /// Whether it is prime.
    Prime,
    /// Whether it is a square.
    Square,
    /// Negation.
    Not,
}

/// An operation on two numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    /// a + b.
    Add,
    /// a − b, which may be negative.
    Subtract,
    /// a · b.
    Multiply,
    /// a mod b, never negative.
    Remainder,
    /// a to the power b.
    Power,
    /// a = b.
    Equal,
    /// a < b.
    Less,
    /// Conjunction.
    And,
    /// Disjunction.
    Or,
}

/// A number or a condition; true is 1 and false is 0. Its reader bounds its depth.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Formula {
    /// A constant.
    Number(i64),
    /// A variable, by its index.
    Variable(usize),
    /// An operation on one formula.
    Unary(Unary, Box<Formula>),
    /// An operation on two.
    Binary(Binary, Box<Formula>, Box<Formula>),
}

/// `base + slope · t` for every t ≥ 0 at once. A plain number has no slope.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Line {
    pub base: i64,
    pub slope: i64,
}

impl Line {
    pub fn flat(base: i64) -> Self {
        Self { base, slope: 0 }
    }

    fn constant(self) -> Option<i64> {
        (self.slope == 0).then_some(self.base)
    }

    fn times(self, factor: i64) -> Option<Self> {
        Some(Self { base: self.base.checked_mul(factor)?, slope: self.slope.checked_mul(factor)? })
    }

    fn plus(self, other: Self) -> Option<Self> {
        Some(Self { base: self.base.checked_add(other.base)?, slope: self.slope.checked_add(other.slope)? })
    }

    fn minus(self, other: Self) -> Option<Self> {
        self.plus(other.times(-1)?)
    }
}

impl Formula {
    /// The condition that always holds.
    pub const TRUE: Self = Self::Number(1);

    /// `operation` on this.
    pub fn under(self, operation: Unary) -> Self {
        Self::Unary(operation, Box::new(self))
    }

    /// `operation` on this and `right`.
    pub fn with(self, operation: Binary, right: Self) -> Self {
        Self::Binary(operation, Box::new(self), Box::new(right))
    }

    /// Its value, if it has no variables and is neither too large nor undefined.
    pub fn constant(&self) -> Option<i64> {
        self.value(&[])
    }

    /// Its value, if that is the same for every t.
    pub(super) fn value(&self, variables: &[Line]) -> Option<i64> {
        self.line(variables)?.constant()
    }

    /// Its value for every t, if that is a line.
    pub(super) fn line(&self, variables: &[Line]) -> Option<Line> {
        match self {
            Self::Number(number) => Some(Line::flat(*number)),
            Self::Variable(index) => variables.get(*index).copied(),
            Self::Unary(operation, inner) => unary(*operation, inner.value(variables)?).map(Line::flat),
            Self::Binary(operation, left, right) => {
                binary(*operation, left.line(variables), right.line(variables))
            }
        }
    }

    fn has(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::Unary(_, inner) => inner.has(test),
                Self::Binary(_, left, right) => left.has(test) || right.has(test),
                _ => false,
            }
    }

    pub(super) fn mentions(&self, variable: usize) -> bool {
        self.has(&|part| *part == Self::Variable(variable))
    }

    /// Whether its form shows that it never falls as `variable` rises, and passes every bound.
    pub(super) fn grows_with(&self, variable: usize) -> bool {
        let grows = |part: &Self| part.grows_with(variable);
        let never_falls = |part: &Self| grows(part) || !part.mentions(variable);
        // A square falls while its root is negative.
        let grows_from_zero = |part: &Self| {
            grows(part) && !part.has(&|part| matches!(part, Self::Binary(Binary::Subtract, ..)))
        };
        let is_at_least = |part: &Self, least| part.constant().is_some_and(|number| number >= least);
        match self {
            Self::Variable(index) => *index == variable,
            Self::Unary(Unary::Factorial, inner) => grows_from_zero(inner),
            Self::Binary(Binary::Add, a, b) => self.mentions(variable) && never_falls(a) && never_falls(b),
            Self::Binary(Binary::Subtract, a, b) => !b.mentions(variable) && grows(a),
            Self::Binary(Binary::Multiply, a, b) if is_at_least(a, 1) => grows(b),
            Self::Binary(Binary::Multiply, a, b) if is_at_least(b, 1) => grows(a),
            Self::Binary(Binary::Multiply, a, b) => grows_from_zero(a) && grows_from_zero(b),
            Self::Binary(Binary::Power, a, b) if is_at_least(a, 2) => grows_from_zero(b),
            Self::Binary(Binary::Power, a, b) => is_at_least(b, 1) && grows_from_zero(a),
            _ => false,
        }
    }
}

fn unary(operation: Unary, n: i64) -> Option<i64> {
    match operation {
        Unary::Factorial if n < 0 => None,
        Unary::Factorial => (1..=n).try_fold(1, i64::checked_mul),
        Unary::Prime => Some(u64::try_from(n).is_ok_and(is_prime).into()),
        Unary::Square => Some(n.checked_isqrt().is_some_and(|root| root * root == n).into()),
        Unary::Not => Some((n == 0).into()),
    }
}

fn binary(operation: Binary, left: Option<Line>, right: Option<Line>) -> Option<Line> {
    let truth = |holds: bool| Some(Line::flat(holds.into()));
    // One side can settle these while the other is unknown.
    if matches!(operation, Binary::And | Binary::Or) {
        let settling = truth(operation == Binary::Or);
        return if [left, right].contains(&settling) { settling } else { left.and(right) };
    }
    let (a, b) = (left?, right?);
    match operation {
        Binary::Add => a.plus(b),
        Binary::Subtract => a.minus(b),
        Binary::Multiply if a.slope == 0 => b.times(a.base),
        Binary::Multiply => a.times(b.constant()?),
        Binary::Remainder => {
            let modulus = b.constant().filter(|&modulus| modulus > 0 && a.slope % modulus == 0)?;
            Some(Line::flat(a.base.rem_euclid(modulus)))
        }
        Binary::Power => a.constant()?.checked_pow(b.constant()?.try_into().ok()?).map(Line::flat),
        Binary::Equal => match b.minus(a)? {
            Line { base, slope: 0 } => truth(base == 0),
            Line { base, slope } => truth(false).filter(|_| base.signum() == slope.signum()),
        },
        _ => match b.minus(a)? {
            Line { base: 1.., slope: 0.. } => truth(true),
            Line { base: ..=0, slope: ..=0 } => truth(false),
            _ => None,
        },
    }
}

/// Miller–Rabin, which these twelve bases make exact for 64 bits.
fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    let times = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(n)) as u64;
    let twos = (n - 1).trailing_zeros();
    let odd = (n - 1) >> twos;
    BASES.iter().all(|&base| {
        let bits = (0..=odd.ilog2()).rev();
        let power = bits.fold(1, |x, bit| times(times(x, x), if odd >> bit & 1 == 1 { base } else { 1 }));
        let squares = std::iter::successors(Some(power), |&x| Some(times(x, x)));
        power == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primes_are_exact() {
        for n in 0..3000_u64 {
            assert_eq!(is_prime(n), n > 1 && (2..n).all(|d| !n.is_multiple_of(d)), "{n}");
        }
        assert!(is_prime((1 << 61) - 1));
        // It passes the test for each of the first nine bases.
        assert!(!is_prime(149_491 * 747_451 * 34_233_211));
    }
}
