//! Factorials, binomials, Pochhammer symbols and Γ, at arguments that are linear in n.
//!
//! Each formula is the one that holds for large n. Earlier terms may differ from it, which the survey finds.

use super::arithmetic::{Budget, reciprocal};
use super::kernel::{Kernel, Term, rising, vanishes};
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::limits;
use crate::reader::refusal::Cause;

pub const FACTORIALS: [&str; 5] = ["factorial", "doublefactorial", "binomial", "pochhammer", "gamma"];

/// Builds one product of such functions.
pub struct Product<'a> {
    budget: &'a mut Budget,
    term: Term,
}

impl<'a> Product<'a> {
    /// The call of one of `FACTORIALS`; `None` if it has another number of arguments.
    pub fn of_call(budget: &'a mut Budget, name: &str, arguments: &[Poly]) -> Option<Result<Term, Cause>> {
        let (mut product, one) = (Self { budget, term: (Kernel::ONE, Rational::ONE.into()) }, Poly::one());
        let outcome = match (name, arguments) {
            ("gamma", [z]) => product.gamma(z, false),
            ("factorial", [z]) => product.gamma(&(z + one), false),
            ("doublefactorial", [z]) => product.double_factorial(z),
            ("pochhammer", [z, count]) => product.pochhammer(z, count),
            ("binomial", [top, count]) => product.binomial(top, count),
            _ => return None,
        };
        Some(outcome.map(|()| product.term))
    }

    fn multiply(&mut self, (kernel, factor): Term, is_below: bool) -> Result<(), Cause> {
        let (kernel, factor) =
            if is_below { (kernel.power(self.budget, &(-1).into())?, reciprocal(&factor)?) } else { (kernel, factor) };
        let (kernel, taken_out) = self.term.0.times(self.budget, &kernel)?;
        let factor = self.budget.product(&factor, &taken_out)?;
        self.term = (kernel, self.budget.product(&self.term.1, &factor)?);
        Ok(())
    }

    /// (b)_(an) = a^(an) Π ((b+i)/a)_n for a ≥ 0, and (b)_(−m) = (−1)^m/(1−b)_m.
    fn stepped(&mut self, b: &Rational, slope: &Rational, is_below: bool) -> Result<(), Cause> {
        let a = i64::try_from(slope.abs().floor())
            .ok()
            .filter(|a| *a <= limits::DEGREE as i64)
            .ok_or(Cause::DegreeLimit)?;
        let b = if slope.is_negative() { Rational::ONE - b } else { b.clone() };
        let rising = (0..a).map(|i| ((&b + Rational::from(i)) / Rational::from(a), 1)).collect();
        let kernel = Kernel { rising, ..Kernel::geometric(slope.pow(a as u32)) };
        self.multiply((kernel, Rational::ONE.into()), is_below != slope.is_negative())
    }

    fn rational(&mut self, factor: Quotient, is_below: bool) -> Result<(), Cause> {
        self.multiply((Kernel::ONE, factor), is_below)
    }

    fn gamma(&mut self, z: &Poly, is_below: bool) -> Result<(), Cause> {
        let (mut b, slope) = linear(z)?;
        if vanishes(&b) {
            if slope <= Rational::ZERO {
                return if is_below { self.rational(Rational::ZERO.into(), false) } else { Err(Cause::PoleOfGamma) };
            }
            let product = rising(self.budget, z, &(1 - b.floor()))?;
            self.rational(product, !is_below)?;
            b = Rational::ONE;
        }
        let constant = match b.is_integer() {
            true => (Kernel::ONE, rising(self.budget, &Poly::one(), &(b.floor() - 1))?),
            false => (Kernel { constants: vec![(b.clone(), 1)], ..Kernel::ONE }, Rational::ONE.into()),
        };
        self.multiply(constant, is_below)?;
        self.stepped(&b, &slope, is_below)
    }

    /// (−1)^exponent, for whole coefficients.
    fn alternate(&mut self, exponent: &Poly) -> Result<(), Cause> {
        let [sign, base] = [0, 1].map(|i| Rational::from(if exponent.coefficient(i).numer().bit(0) { -1 } else { 1 }));
        self.multiply((Kernel::geometric(base), sign.into()), false)
    }

    /// Γ(z + k)/Γ(z), but (−1)^k Γ(1 − z)/Γ(1 − z − k) where Γ(z) has a pole and k is whole.
    fn pochhammer(&mut self, z: &Poly, count: &Poly) -> Result<(), Cause> {
        let (first, slope) = linear(count)?;
        let shifted = z.leading() + &first;
        if first.is_integer() && (slope.is_zero() || (z.degree() == 0 && vanishes(&shifted) == ends_at_poles(z))) {
            let head = rising(self.budget, z, &first.floor());
            self.rational(
                head.map_err(|cause| if cause == Cause::DivisionByZero { Cause::PoleOfGamma } else { cause })?,
                false,
            )?;
            return self.stepped(&shifted, &slope, false);
        }
        if first.is_integer() && ends_at_poles(z) {
            self.alternate(count)?;
            self.gamma(&(Poly::one() - z), false)?;
            return self.gamma(&(Poly::one() - z - count), true);
        }
        self.gamma(&(z + count), false)?;
        self.gamma(z, true)
    }

    /// For a whole k it is (−1)^k (−top)_k/k!. The quotient of three Γ is that only while top! is finite.
    fn binomial(&mut self, top: &Poly, count: &Poly) -> Result<(), Cause> {
        let ((first, slope), one) = (linear(count)?, Poly::one());
        if slope <= Rational::ZERO && vanishes(&(&first + Rational::ONE)) {
            return self.rational(Rational::ZERO.into(), false);
        }
        if first.is_integer() && (slope.is_zero() || top.degree() == 0 || ends_at_poles(&(top + &one))) {
            self.alternate(count)?;
            self.pochhammer(&-top, count)?;
        } else {
            self.gamma(&(top + &one), false)?;
            self.gamma(&(top - count + &one), true)?;
        }
        self.gamma(&(count + one), true)
    }

    /// (b + 2m)!! = b!! · 2^m (b/2 + 1)_m, from 0!! = (−1)!! = 1.
    fn double_factorial(&mut self, z: &Poly) -> Result<(), Cause> {
        let (b, _) = linear(z)?;
        b.is_integer().then_some(()).ok_or(Cause::NotLinearArgument)?;
        let least = Rational::from(-i64::from(b.numer().bit(0)));
        let count = (z - Poly::constant(&least)).scaled(&Rational::new(1, 2));
        let (first, slope) = linear(&count)?;
        let [factor, base] = [&first, &slope].map(|exponent| self.budget.number_power(&2.into(), exponent.numer()));
        self.multiply((Kernel::geometric(base?), factor?.into()), false)?;
        if least.is_zero() {
            self.gamma(&(count + Poly::one()), false)
        } else {
            self.pochhammer(&Poly::constant(&Rational::new(1, 2)), &count)
        }
    }
}

/// The constant and the whole slope. Another slope may do with a period.
fn linear(z: &Poly) -> Result<(Rational, Rational), Cause> {
    match z.coefficient(1) {
        _ if z.degree() > 1 => Err(Cause::NotLinearArgument),
        slope if slope.is_integer() => Ok((z.coefficient(0), slope)),
        _ => Err(Cause::NotPeriodic),
    }
}

/// Whether Γ(z) has a pole for all large n.
fn ends_at_poles(z: &Poly) -> bool {
    z.degree() <= 1 && *z.denom() == 1.into() && z.leading() <= Rational::ZERO
}
