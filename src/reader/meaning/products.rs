//! A product over a range that grows with n. Its linear factors give Pochhammer symbols, and the others stay in the ratio.

use super::arithmetic::Budget;
use super::evaluate::{Evaluator, Mixture};
use super::factorials::Product;
use super::function::{Function, Scalar};
use super::kernel::{Kernel, Term};
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::factor::factor;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::limits;
use crate::reader::flaw::Flaw;
use crate::reader::refusal::{Cause, OutOfScope};
use crate::reader::syntax::expression::{Expression, Node};
use num_bigint::BigInt;

pub trait Factorable: Function {
    /// The α of its factors (n + α)^e, each with e.
    fn linear_factors(&self) -> Vec<(Self::Scalar, i64)>;
    /// The quotient of the leading coefficients.
    fn leading_quotient(&self) -> Self;
    /// With a polynomial of degree 1 or less for n.
    fn composed(&self, inner: &Self, budget: &mut Budget) -> Result<Self, Cause>;
}

impl Factorable for Quotient {
    fn linear_factors(&self) -> Vec<(Rational, i64)> {
        let side = |p: &Poly, sign: i64| {
            let linear = factor(p).monic().factors.into_iter().filter(|(factor, _)| factor.degree() == 1);
            linear.map(move |(factor, power)| (factor.coefficient(0), sign * power as i64))
        };
        side(&self.numer, 1).chain(side(&self.denom, -1)).collect()
    }

    fn leading_quotient(&self) -> Self {
        (self.numer.leading() / self.denom.leading()).into()
    }

    fn composed(&self, inner: &Self, budget: &mut Budget) -> Result<Self, Cause> {
        match inner.as_constant() {
            Some(point) => Ok(self.at(&point).into()),
            None => budget.composed(self, &inner.numer),
        }
    }
}

impl<F: Factorable> Evaluator<F> {
    /// One that knows products too.
    pub fn for_terms(letters: Vec<(char, F)>, values: &[(char, Rational)]) -> Self {
        let mut evaluator = Self::with(letters, values);
        evaluator.products = Some(value);
        evaluator
    }
}

/// The factor at the counter j is leading · Π (j + α)^e · rest(j). An α may have n.
struct Factors<F> {
    leading: F,
    linear: Vec<(F, i64)>,
    rest: F,
}

/// Of a `Node::Call` that is a product.
fn value<F: Factorable>(evaluator: &mut Evaluator<F>, product: &Expression) -> Result<Mixture<F>, Flaw> {
    let here = |cause: Cause| Flaw::new(cause, product.span.clone());
    let [_, lower, upper, factor] = product.as_product().ok_or(here(Cause::Misplaced))?;
    let lower = evaluator.quotient(lower)?;
    let count = evaluator.quotient(upper)?.minus(&lower).plus(&F::one());
    let counted = count.as_rational_polynomial().filter(|p| p.degree() <= 1 && p.coefficient(0).is_integer());
    let [first, slope] = counted.map(|p| [0, 1].map(|i| p.coefficient(i))).ok_or(here(Cause::BadProductRange))?;
    if slope.is_negative() || lower.coefficients_in_n().is_none_or(|all| all.len() > 2) {
        return Err(here(Cause::BadProductRange));
    }
    let within = |count: &Rational, most: usize| {
        i64::try_from(count.floor()).ok().filter(|count| count.unsigned_abs() <= most as u64)
    };
    let first = within(&first, limits::FACTORS).ok_or(here(Cause::TooManyFactors))?;
    if slope.is_zero() {
        return (0..first).try_fold(F::one().into(), |so_far, place| {
            evaluator.counter = Some(lower.plus(&lower.integer(place)));
            let next = evaluator.value(factor)?;
            evaluator.product(so_far, &next).map_err(here)
        });
    }
    if !slope.is_integer() {
        return Err(here(Cause::NotPeriodic));
    }
    let slope = within(&slope, limits::DEGREE).ok_or(here(Cause::DegreeLimit))?;
    let mut factors = Factors { leading: F::one(), linear: Vec::new(), rest: F::one() };
    let divisors = std::mem::take(&mut evaluator.divisors);
    gather(evaluator, factor, 1, &mut factors)?;
    // They are functions of the counter.
    evaluator.divisors = divisors;
    for start in factors.linear.iter().map(|(alpha, _)| alpha.plus(&lower)) {
        evaluator.turns.extend([start.plus(&count), start]);
    }
    multiplied(&mut evaluator.budget, &factors, &lower, [first, slope]).map(Mixture::of).map_err(here)
}

/// Multiplies the factors by this power of an expression in the counter.
fn gather<F: Factorable>(
    evaluator: &mut Evaluator<F>,
    factor: &Expression,
    power: i64,
    factors: &mut Factors<F>,
) -> Result<(), Flaw> {
    let here = |cause: Cause| Flaw::new(cause, factor.span.clone());
    let other = || here(Cause::OutOfScope(OutOfScope::Factor));
    if power.unsigned_abs() > limits::DEGREE as u64 {
        return Err(here(Cause::DegreeLimit));
    }
    match &factor.node {
        Node::Product(parts) => return parts.iter().try_for_each(|part| gather(evaluator, part, power, factors)),
        Node::Reciprocal(inner) => return gather(evaluator, inner, -power, factors),
        Node::Power(_, exponent) if exponent.has_counter() => return Err(other()),
        Node::Power(base, exponent) => {
            let exponent = evaluator.quotient(exponent)?.as_scalar().and_then(|exponent| exponent.as_integer());
            let exponent = i32::try_from(exponent.ok_or_else(other)?).map_err(|_| here(Cause::DegreeLimit))?;
            return gather(evaluator, base, power * i64::from(exponent), factors);
        }
        _ => (),
    }
    let has_n = evaluator.letters.iter().any(|(letter, value)| factor.has(*letter) && value.as_scalar().is_none());
    let mut at = |counter: F| {
        evaluator.counter = Some(counter);
        evaluator.value(factor)?.as_quotient().filter(|value| has_n || !value.is_zero()).ok_or_else(other)
    };
    let (leading, linear, mut rest) = if has_n {
        // The third point is one at which no factor that is written with few digits lies on the line by chance.
        let far = F::number(&Rational::new(1_000_000_007, 1009));
        let (at_0, at_1, at_far) = (at(far.integer(0))?, at(F::one())?, at(far.clone())?);
        let slope = at_1.minus(&at_0);
        let is_linear = slope.as_scalar().is_some() && at_far == at_0.plus(&slope.times(&far));
        let alpha = at_0.over(&slope).filter(|_| is_linear).ok_or_else(other)?;
        (slope, vec![(alpha, 1)], F::one())
    } else {
        let value = at(F::polynomial(&Poly::x()))?;
        let (leading, shifts) = (value.leading_quotient(), value.linear_factors());
        let mut rest = value.over(&leading).ok_or_else(other)?;
        for (alpha, e) in &shifts {
            rest = times_power(&mut evaluator.budget, &rest, &F::n_plus(alpha), -e).map_err(here)?;
        }
        // A zero of a divisor is a pole even where it cancels.
        let divided =
            evaluator.divisors.drain(..).flat_map(|divisor| divisor.linear_factors()).map(|(alpha, _)| (alpha, 0));
        (leading, shifts.into_iter().chain(divided).map(|(alpha, e)| (F::constant(&alpha), e)).collect(), rest)
    };
    rest = times_power(&mut evaluator.budget, &factors.rest, &rest, power).map_err(here)?;
    factors.leading = times_power(&mut evaluator.budget, &factors.leading, &leading, power).map_err(here)?;
    factors.linear.extend(linear.into_iter().map(|(alpha, e)| (alpha, e * power)));
    factors.rest = rest;
    Ok(())
}

fn times_power<F: Function>(budget: &mut Budget, value: &F, base: &F, exponent: i64) -> Result<F, Cause> {
    let power = base.power(&exponent.into(), budget)?;
    value.product(&power, budget)
}

/// Over first + slope·n values of the counter, from `lower` on.
fn multiplied<F: Factorable>(
    budget: &mut Budget,
    Factors { leading, linear, rest }: &Factors<F>,
    lower: &F,
    [first, slope]: [i64; 2],
) -> Result<Term<F>, Cause> {
    let count = F::polynomial(&Poly::linear(&slope.into(), &first.into()));
    let mut kernel = Kernel::<F>::geometric(leading.power(&slope.into(), budget)?.scalar());
    let mut factor = leading.power(&first.into(), budget)?;
    if *rest != F::one() {
        if lower.as_scalar().is_none() {
            return Err(Cause::OutOfScope(OutOfScope::Factor));
        }
        for place in first.min(0)..first.max(0) {
            let value = rest.composed(&lower.plus(&lower.integer(place)), budget)?;
            factor = times_power(budget, &factor, &value, first.signum())?;
        }
        for place in 0..slope {
            let next = rest.composed(&lower.plus(&count).plus(&lower.integer(place)), budget)?;
            kernel.running = kernel.running.product(&next, budget)?;
        }
    }
    for (alpha, e) in linear.iter().filter(|(_, e)| *e != 0) {
        let symbol = Product::of_call(budget, "pochhammer", &[alpha.plus(lower), count.clone()]);
        let (symbol, head) = symbol.expect("it has two arguments")?;
        let raised = symbol.power(budget, &BigInt::from(*e))?;
        let taken_out;
        (kernel, taken_out) = kernel.times(budget, &raised)?;
        factor = times_power(budget, &factor, &head, *e)?.product(&taken_out, budget)?;
    }
    Ok((kernel, factor))
}
