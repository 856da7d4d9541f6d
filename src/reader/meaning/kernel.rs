//! The part of a term that is not rational in n: a geometric factor, Pochhammer symbols, and values of Γ.

use super::arithmetic::{Budget, reciprocal};
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::limits;
use crate::reader::refusal::Cause;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

/// Arguments, each with an exponent other than 0.
type Factors = Vec<(Rational, i64)>;

/// base^n · Π (α)_n^e · Π Γ(β)^e. Invariant: what is rational in n has been taken out.
#[derive(Clone, Debug, PartialEq)]
pub struct Kernel {
    pub base: Rational,
    pub rising: Factors,
    /// No β is an integer.
    pub constants: Factors,
}

/// Their product.
pub type Term = (Kernel, Quotient);

/// Whether (α)_n is 0 from some n on.
pub fn vanishes(alpha: &Rational) -> bool {
    alpha.is_integer() && *alpha <= Rational::ZERO
}

/// Γ(p + count)/Γ(p), for a count of either sign.
pub fn rising(budget: &mut Budget, p: &Poly, count: &BigInt) -> Result<Quotient, Cause> {
    let count = count
        .to_i64()
        .filter(|count| count.unsigned_abs() < limits::COEFFICIENT_DIGITS as u64)
        .ok_or(Cause::SizeLimit)?;
    let factor = |i: i64| Quotient::from(p + Poly::constant(&i.into()));
    let product = (count.min(0)..count.max(0))
        .try_fold(Rational::ONE.into(), |product, i| budget.product(&product, &factor(i)))?;
    if count < 0 { reciprocal(&product) } else { Ok(product) }
}

impl Kernel {
    pub const ONE: Self = Self::geometric(Rational::ONE);

    pub const fn geometric(base: Rational) -> Self {
        Self { base, rising: Vec::new(), constants: Vec::new() }
    }

    /// kernel(n+1)/kernel(n).
    pub fn ratio(&self) -> Quotient {
        let side = |sign: i64| {
            let factors = self.rising.iter().filter(|(_, e)| e.signum() == sign);
            factors
                .fold(Poly::one(), |product, (alpha, e)| product * Poly::x_plus(alpha).pow(e.unsigned_abs() as usize))
        };
        Quotient { numer: side(1).scaled(&self.base), denom: side(-1) }
    }

    /// The least n after which it is 0, if there is one.
    pub fn last_term(&self) -> Option<Rational> {
        self.rising.iter().filter(|(alpha, e)| *e > 0 && vanishes(alpha)).map(|(alpha, _)| alpha.abs()).min()
    }

    /// Whether a symbol below the line is 0 at n.
    pub fn has_pole_at(&self, n: &BigInt) -> bool {
        self.rising.iter().any(|(alpha, e)| *e < 0 && vanishes(alpha) && *n > -alpha.numer())
    }

    /// Without its values of Γ, at an n that is no pole; `None` if it has more than about so many bits.
    pub fn at(&self, n: &BigInt, most_bits: u64) -> Option<Rational> {
        if self.rising.is_empty() && self.base.abs().is_one() {
            return Some(self.base.pow(n.bit(0).into()));
        }
        let symbol_bits = |(alpha, e): &(Rational, i64)| e.unsigned_abs() * (alpha.bits() + n.bits());
        let bits_a_step = self.base.bits() + self.rising.iter().map(symbol_bits).sum::<u64>();
        let n = n.to_u32().filter(|n| u64::from(*n) * bits_a_step <= most_bits)?;
        let ratio = self.ratio();
        Some((0..n.into()).fold(Rational::ONE, |product, i: i64| product * ratio.at(&i.into())))
    }

    pub fn power(&self, budget: &mut Budget, exponent: &BigInt) -> Result<Self, Cause> {
        let raised = |factors: &Factors| {
            let factor = |(argument, e): &(Rational, i64)| Some((argument.clone(), (exponent * e).to_i8()?.into()));
            factors
                .iter()
                .filter(|_| *exponent != BigInt::ZERO)
                .map(factor)
                .collect::<Option<Factors>>()
                .ok_or(Cause::DegreeLimit)
        };
        Self {
            base: budget.number_power(&self.base, exponent)?,
            rising: raised(&self.rising)?,
            constants: raised(&self.constants)?,
        }
        .checked()
    }

    /// A symbol above the line and one below whose arguments differ by an integer go into the rational factor.
    pub fn times(&self, budget: &mut Budget, other: &Self) -> Result<Term, Cause> {
        let base = budget.product(&(&self.base).into(), &(&other.base).into())?.numer.leading();
        let (mut rising_factors, mut constants) =
            (joined(&self.rising, &other.rising), joined(&self.constants, &other.constants));
        let mut factor = Quotient::from(Rational::ONE);
        while let Some((below, shift)) = take_pair(&mut rising_factors) {
            let [at_n, at_0] = [Poly::x_plus(&below), Poly::constant(&below)].map(|p| rising(budget, &p, &shift));
            factor = budget.product(&factor, &at_n?.scaled(&at_0?.numer.leading().recip()))?;
        }
        while let Some((below, shift)) = take_pair(&mut constants) {
            factor = factor.scaled(&rising(budget, &Poly::constant(&below), &shift)?.numer.leading());
        }
        Ok((Self { base, rising: rising_factors, constants }.checked()?, factor))
    }

    fn checked(self) -> Result<Self, Cause> {
        let degree = |sign: i64| {
            self.rising.iter().chain(&self.constants).map(|(_, e)| (e * sign).max(0) as usize).sum::<usize>()
        };
        if degree(1).max(degree(-1)) > limits::DEGREE { Err(Cause::DegreeLimit) } else { Ok(self) }
    }
}

/// In the order of their arguments.
fn joined(own: &Factors, other: &Factors) -> Factors {
    let mut factors = own.clone();
    for (argument, e) in other {
        match factors.binary_search_by(|(own, _)| own.cmp(argument)) {
            Ok(place) => factors[place].1 += e,
            Err(place) => factors.insert(place, (argument.clone(), *e)),
        }
    }
    factors.retain(|(_, e)| *e != 0);
    factors
}

/// Takes away the nearest pair of a factor above and one below. Gives the argument below, and that above less it.
fn take_pair(factors: &mut Factors) -> Option<(Rational, BigInt)> {
    let side = |sign: i64| {
        factors.iter().enumerate().filter(move |(_, (argument, e))| e.signum() == sign && !vanishes(argument))
    };
    let pairs =
        side(1).flat_map(|(above, (own, _))| side(-1).map(move |(below, (other, _))| (own - other, above, below)));
    let (shift, above, below) = pairs
        .filter(|(shift, ..)| shift.is_integer() && shift.abs() <= (limits::DEGREE as i64).into())
        .min_by_key(|(shift, ..)| shift.abs())?;
    let argument = factors[below].0.clone();
    (factors[above].1, factors[below].1) = (factors[above].1 - 1, factors[below].1 + 1);
    factors.retain(|(_, e)| *e != 0);
    Some((argument, shift.floor()))
}
