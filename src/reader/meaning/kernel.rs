//! The part of a term that is not rational in n: a geometric factor, Pochhammer symbols, and values of Γ.

use super::arithmetic::Budget;
use super::function::{Function, Scalar};
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::quotient::Quotient;
use crate::limits;
use crate::reader::refusal::Cause;
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

/// Arguments, each with an exponent other than 0.
type Factors<S> = Vec<(S, i64)>;

/// base^n · Π (α)_n^e · Π Γ(β)^e · running(0) ⋯ running(n−1). Invariant: the symbols have nothing rational in n left.
#[derive(Clone, Debug, PartialEq)]
pub struct Kernel<F: Function = Quotient> {
    pub base: F::Scalar,
    pub rising: Factors<F::Scalar>,
    /// No β is an integer.
    pub constants: Factors<F::Scalar>,
    /// A quotient of monic polynomials that have no linear factor.
    pub running: F,
}

/// Their product.
pub type Term<F> = (Kernel<F>, F);

/// Whether (α)_n is 0 from some n on.
pub fn vanishes(alpha: &impl Scalar) -> bool {
    alpha.as_integer().is_some_and(|alpha| !alpha.is_positive())
}

/// Γ(p + count)/Γ(p), for a count of either sign.
pub fn rising<F: Function>(budget: &mut Budget, p: &F, count: &BigInt) -> Result<F, Cause> {
    let count = count
        .to_i64()
        .filter(|count| count.unsigned_abs() < limits::COEFFICIENT_DIGITS as u64)
        .ok_or(Cause::SizeLimit)?;
    let product = (count.min(0)..count.max(0))
        .try_fold(F::one(), |product, i| product.product(&p.plus(&p.integer(i)), budget))?;
    if count < 0 { product.inverse() } else { Ok(product) }
}

impl<F: Function> Kernel<F> {
    pub fn one() -> Self {
        Self::geometric((&Rational::ONE).into())
    }

    pub fn geometric(base: F::Scalar) -> Self {
        Self { base, rising: Vec::new(), constants: Vec::new(), running: F::one() }
    }

    /// kernel(n+1)/kernel(n).
    pub fn ratio(&self) -> F {
        let side = |first: F, sign: i64| {
            let arguments = self.rising.iter().flat_map(|(alpha, e)| (0..e * sign).map(move |_| alpha));
            arguments.fold(first, |product, alpha| product.times(&F::n_plus(alpha)))
        };
        let of_symbols = F::coprime(side(F::constant(&self.base), 1), side(F::one(), -1));
        if self.running == F::one() { of_symbols } else { of_symbols.times(&self.running) }
    }

    pub fn has_constant_ratio(&self) -> bool {
        self.rising.is_empty() && self.running == F::one()
    }

    pub fn power(&self, budget: &mut Budget, exponent: &BigInt) -> Result<Self, Cause> {
        let raised = |factors: &Factors<F::Scalar>| {
            let factor = |(argument, e): &(F::Scalar, i64)| Some((argument.clone(), (exponent * e).to_i8()?.into()));
            let kept = factors.iter().filter(|_| *exponent != BigInt::ZERO);
            kept.map(factor).collect::<Option<Vec<_>>>().ok_or(Cause::DegreeLimit)
        };
        let base = F::constant(&self.base).power(exponent, budget)?.scalar();
        let running = if self.running == F::one() { F::one() } else { self.running.power(exponent, budget)? };
        Self { base, rising: raised(&self.rising)?, constants: raised(&self.constants)?, running }.checked()
    }

    /// A symbol above the line and one below whose arguments differ by an integer go into the rational factor.
    pub fn times(&self, budget: &mut Budget, other: &Self) -> Result<Term<F>, Cause> {
        let base = F::constant(&self.base).product(&F::constant(&other.base), budget)?.scalar();
        let (mut symbols, mut constants) =
            (joined(&self.rising, &other.rising), joined(&self.constants, &other.constants));
        let mut factor = F::one();
        while let Some((below, shift)) = take_pair(&mut symbols) {
            let [at_n, at_0] = [F::n_plus(&below), F::constant(&below)].map(|p| rising(budget, &p, &shift));
            factor = factor.product(&at_n?.times(&at_0?.inverse()?), budget)?;
        }
        while let Some((below, shift)) = take_pair(&mut constants) {
            factor = factor.times(&rising(budget, &F::constant(&below), &shift)?);
        }
        let running = if other.running == F::one() {
            self.running.clone()
        } else {
            self.running.product(&other.running, budget)?
        };
        Ok((Self { base, rising: symbols, constants, running }.checked()?, factor))
    }

    fn checked(self) -> Result<Self, Cause> {
        let degree = |sign: i64| {
            self.rising.iter().chain(&self.constants).map(|(_, e)| (e * sign).max(0) as usize).sum::<usize>()
        };
        if degree(1).max(degree(-1)) > limits::DEGREE { Err(Cause::DegreeLimit) } else { Ok(self) }
    }
}

impl Kernel {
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
        if self.has_constant_ratio() && self.base.abs().is_one() {
            return Some(self.base.pow(n.bit(0).into()));
        }
        let symbol_bits = |(alpha, e): &(Rational, i64)| e.unsigned_abs() * (alpha.bits() + n.bits());
        let running = [&self.running.numer, &self.running.denom].map(|p| p.degree() as u64 * (p.height() + n.bits()));
        let bits_a_step = self.base.bits() + running[0] + running[1] + self.rising.iter().map(symbol_bits).sum::<u64>();
        let n = n.to_u32().filter(|n| u64::from(*n) * bits_a_step <= most_bits)?;
        let ratio = self.ratio();
        Some((0..n.into()).fold(Rational::ONE, |product, i: i64| product * ratio.at(&i.into())))
    }
}

/// In the order of their arguments.
fn joined<S: Scalar>(first: &Factors<S>, second: &Factors<S>) -> Factors<S> {
    let mut factors = first.clone();
    for (argument, e) in second {
        match factors.iter().position(|(known, _)| known == argument) {
            Some(place) => factors[place].1 += e,
            None => factors
                .insert(factors.partition_point(|(known, _)| known.rank() < argument.rank()), (argument.clone(), *e)),
        }
    }
    factors.retain(|(_, e)| *e != 0);
    factors
}

/// Takes away the nearest pair of a factor above and one below. Gives the argument below, and that above less it.
fn take_pair<S: Scalar>(factors: &mut Factors<S>) -> Option<(S, BigInt)> {
    let side = |sign: i64| {
        factors.iter().enumerate().filter(move |(_, (argument, e))| e.signum() == sign && !vanishes(argument))
    };
    let pairs = side(1).flat_map(|(above, (upper, _))| {
        side(-1).filter_map(move |(below, (lower, _))| Some((upper.minus(lower).as_integer()?, above, below)))
    });
    let (shift, above, below) =
        pairs.filter(|(shift, ..)| shift.abs() <= limits::DEGREE.into()).min_by_key(|(shift, ..)| shift.abs())?;
    let argument = factors[below].0.clone();
    (factors[above].1, factors[below].1) = (factors[above].1 - 1, factors[below].1 + 1);
    factors.retain(|(_, e)| *e != 0);
    Some((argument, shift))
}
