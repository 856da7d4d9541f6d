//! Factorials, binomials, Pochhammer symbols and Γ, at arguments that are linear in n.
//!
//! Each formula is the one that holds for large n. Earlier terms may differ from it, which the survey finds.

use super::arithmetic::Budget;
use super::function::{Function, Scalar};
use super::kernel::{Kernel, Term, rising, vanishes};
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::polynomial::poly::Poly;
use crate::limits;
use crate::reader::refusal::Cause;
use num_bigint::BigInt;

pub const FACTORIALS: [&str; 5] = ["factorial", "doublefactorial", "binomial", "pochhammer", "gamma"];

/// Builds one product of such functions.
pub struct Product<'a, F: Function> {
    budget: &'a mut Budget,
    term: Term<F>,
}

impl<'a, F: Function> Product<'a, F> {
    /// The call of one of `FACTORIALS` on polynomials; `None` if it has another number of arguments.
    pub fn of_call(budget: &'a mut Budget, name: &str, arguments: &[F]) -> Option<Result<Term<F>, Cause>> {
        let mut product = Self { budget, term: (Kernel::one(), F::one()) };
        let outcome = match (name, arguments) {
            ("gamma", [z]) => product.gamma(z, false),
            ("factorial", [z]) => product.factorial(z, false),
            ("doublefactorial", [z]) => product.double_factorial(z),
            ("pochhammer", [z, count]) => product.pochhammer(z, count),
            ("binomial", [top, count]) => product.binomial(top, count),
            _ => return None,
        };
        Some(outcome.map(|()| product.term))
    }

    fn multiply(&mut self, (kernel, factor): Term<F>, is_below: bool) -> Result<(), Cause> {
        let (kernel, factor) =
            if is_below { (kernel.power(self.budget, &(-1).into())?, factor.inverse()?) } else { (kernel, factor) };
        let (kernel, taken_out) = self.term.0.times(self.budget, &kernel)?;
        let factor = factor.product(&taken_out, self.budget)?;
        self.term = (kernel, self.term.1.product(&factor, self.budget)?);
        Ok(())
    }

    /// (b)_(an) = a^(an) Π ((b+i)/a)_n for a ≥ 0, and (b)_(−m) = (−1)^m/(1−b)_m.
    fn stepped(&mut self, b: &F::Scalar, slope: &Rational, is_below: bool) -> Result<(), Cause> {
        let a = i64::try_from(slope.abs().floor())
            .ok()
            .filter(|a| *a <= limits::DEGREE as i64)
            .ok_or(Cause::DegreeLimit)?;
        let b = if slope.is_negative() { b.negated().add_integer(1) } else { b.clone() };
        let rising = (0..a).map(|i| (b.add_integer(i).times(&(&Rational::new(1, a)).into()), 1)).collect();
        let kernel = Kernel { rising, ..Kernel::geometric((&slope.pow(a as u32)).into()) };
        self.multiply((kernel, F::one()), is_below != slope.is_negative())
    }

    fn rational(&mut self, factor: F, is_below: bool) -> Result<(), Cause> {
        self.multiply((Kernel::one(), factor), is_below)
    }

    /// base^(first + slope·n).
    fn geometric(&mut self, base: i64, first: &BigInt, slope: &Rational) -> Result<(), Cause> {
        let [factor, base] = [first, slope.numer()].map(|exponent| self.budget.number_power(&base.into(), exponent));
        self.multiply((Kernel::geometric((&base?).into()), F::number(&factor?)), false)
    }

    fn factorial(&mut self, z: &F, is_below: bool) -> Result<(), Cause> {
        self.gamma(&z.plus(&F::one()), is_below)
    }

    fn gamma(&mut self, z: &F, is_below: bool) -> Result<(), Cause> {
        let (mut b, slope) = linear(z)?;
        if let Some(whole) = b.as_integer().filter(|_| vanishes(&b)) {
            if slope <= Rational::ZERO {
                return if is_below { self.rational(z.integer(0), false) } else { Err(Cause::PoleOfGamma) };
            }
            let product = rising(self.budget, z, &(1 - whole))?;
            self.rational(product, !is_below)?;
            b = b.integer(1);
        }
        let constant = match b.as_integer() {
            Some(whole) => (Kernel::one(), rising(self.budget, &F::one(), &(whole - 1))?),
            None => (Kernel { constants: vec![(b.clone(), 1)], ..Kernel::one() }, F::one()),
        };
        self.multiply(constant, is_below)?;
        self.stepped(&b, &slope, is_below)
    }

    /// Γ(z + k)/Γ(z), but (−1)^k (−z)!/(−z − k)! where Γ(z) has a pole and k is whole.
    fn pochhammer(&mut self, z: &F, count: &F) -> Result<(), Cause> {
        let (first, slope) = linear(count)?;
        let shifted = z.as_scalar().map(|z| z.plus(&first)).filter(|shifted| vanishes(shifted) == ends_at_poles(z));
        match first.as_integer() {
            Some(first) if slope.is_zero() || shifted.is_some() => {
                let as_pole = |cause: Cause| if cause == Cause::DivisionByZero { Cause::PoleOfGamma } else { cause };
                let head = rising(self.budget, z, &first).map_err(as_pole)?;
                self.rational(head, false)?;
                shifted.map_or(Ok(()), |shifted| self.stepped(&shifted, &slope, false))
            }
            Some(first) if ends_at_poles(z) => {
                self.geometric(-1, &first, &slope)?;
                self.factorial(&z.negated(), false)?;
                self.factorial(&z.plus(count).negated(), true)
            }
            _ => {
                self.gamma(&z.plus(count), false)?;
                self.gamma(z, true)
            }
        }
    }

    /// For a whole k it is (−1)^k (−top)_k/k!. The quotient of three Γ is that only while top! is finite.
    fn binomial(&mut self, top: &F, count: &F) -> Result<(), Cause> {
        let (first, slope) = linear(count)?;
        if slope <= Rational::ZERO && vanishes(&first.add_integer(1)) {
            return self.rational(top.integer(0), false);
        }
        match first.as_integer() {
            Some(first) if slope.is_zero() || top.as_scalar().is_some() || ends_at_poles(&top.plus(&F::one())) => {
                self.geometric(-1, &first, &slope)?;
                self.pochhammer(&top.negated(), count)?;
            }
            _ => {
                self.factorial(top, false)?;
                self.factorial(&top.minus(count), true)?;
            }
        }
        self.factorial(count, true)
    }

    /// (b + 2m)!! = b!! · 2^m (b/2 + 1)_m, from 0!! = (−1)!! = 1.
    fn double_factorial(&mut self, z: &F) -> Result<(), Cause> {
        let is_odd = linear(z)?.0.as_integer().ok_or(Cause::NotLinearArgument)?.bit(0);
        let half = F::number(&Rational::new(1, 2));
        let count = z.plus(&z.integer(is_odd.into())).times(&half);
        let (first, slope) = linear(&count)?;
        self.geometric(2, &first.as_integer().ok_or(Cause::NotLinearArgument)?, &slope)?;
        if is_odd { self.pochhammer(&half, &count) } else { self.factorial(&count, false) }
    }
}

/// The constant and the whole slope. Another slope may do with a period.
fn linear<F: Function>(z: &F) -> Result<(F::Scalar, Rational), Cause> {
    let coefficients = z.coefficients_in_n().filter(|all| all.len() <= 2).ok_or(Cause::NotLinearArgument)?;
    let slope = coefficients.get(1).map_or(Some(Rational::ZERO), Scalar::as_number).ok_or(Cause::NotLinearArgument)?;
    if slope.is_integer() { Ok((coefficients[0].clone(), slope)) } else { Err(Cause::NotPeriodic) }
}

/// Whether Γ(z) has a pole for all large n.
fn ends_at_poles(z: &impl Function) -> bool {
    let is_falling = |z: Poly| z.degree() <= 1 && *z.denom() == 1.into() && z.leading() <= Rational::ZERO;
    z.as_rational_polynomial().is_some_and(is_falling)
}
