//! An expression to its value, as a function of one free variable n.

use super::arithmetic::{Budget, reciprocal};
use super::factorials::{FACTORIALS, Product};
use super::kernel::{Kernel, Term};
use super::periodic;
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::limits;
use crate::reader::flaw::{Flaw, Span};
use crate::reader::refusal::Cause;
use crate::reader::syntax::expression::{Expression, Node};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

/// The most ratios that a value on the way may mix.
const MOST_RATIOS: usize = 8;
/// The highest degree of what goes into a periodic function.
const PERIODIC_DEGREE: usize = 8;

/// A sum of terms. Invariant: no term is 0, or a rational multiple of another.
#[derive(Clone, Debug, Default)]
pub struct Mixture(pub Vec<Term>);

impl Mixture {
    fn geometric(ratio: Rational, factor: Quotient) -> Self {
        Self::of((Kernel::geometric(ratio), factor))
    }

    fn of(term: Term) -> Self {
        Self(if term.1.is_zero() { Vec::new() } else { vec![term] })
    }

    /// The value, if it is a rational function.
    pub fn as_quotient(&self) -> Option<Quotient> {
        match &self.0[..] {
            [] => Some(Poly::ZERO.into()),
            [(kernel, factor)] if *kernel == Kernel::ONE => Some(factor.clone()),
            _ => None,
        }
    }

    fn as_polynomial(&self) -> Option<Poly> {
        self.as_quotient()?.as_polynomial().cloned()
    }

    fn as_constant(&self) -> Option<Rational> {
        self.as_quotient()?.as_constant()
    }
}

impl From<Quotient> for Mixture {
    fn from(value: Quotient) -> Self {
        Self::geometric(Rational::ONE, value)
    }
}

pub type Values = [(char, Rational)];

#[derive(Default)]
pub struct Evaluator {
    pub budget: Budget,
    /// What each letter stands for.
    pub letters: Vec<(char, Poly)>,
    /// The values of the parameters.
    pub values: Vec<(char, Rational)>,
    /// What was divided by. A zero of one is a pole, even where it cancels.
    pub divisors: Vec<Poly>,
    /// Within an angle, π counts as 1.
    is_in_angle: bool,
}

impl Evaluator {
    pub fn with(letters: Vec<(char, Poly)>, values: &Values) -> Self {
        Self { letters, values: values.to_vec(), ..Self::default() }
    }

    /// The value of an expression that must be a rational function.
    pub fn quotient(&mut self, expression: &Expression) -> Result<Quotient, Flaw> {
        self.value(expression)?.as_quotient().ok_or(Flaw::new(Cause::NotGeometric, expression.span.clone()))
    }

    /// With each letter standing for its polynomial in n.
    pub fn value(&mut self, expression: &Expression) -> Result<Mixture, Flaw> {
        let here = |cause: Cause| Flaw::new(cause, expression.span.clone());
        match &expression.node {
            Node::Number(value) => Ok(Quotient::from(value).into()),
            Node::Letter(letter) => {
                let constant =
                    self.values.iter().find(|(own, _)| own == letter).map(|(_, value)| Poly::constant(value));
                let value =
                    self.letters.iter().find(|(own, _)| own == letter).map(|(_, value)| value.clone()).or(constant);
                Ok(Quotient::from(value.ok_or(here(Cause::SecondVariable(*letter)))?).into())
            }
            Node::Pi if self.is_in_angle => Ok(Quotient::from(&Rational::ONE).into()),
            Node::Pi => Err(here(Cause::Irrational("π".to_owned()))),
            Node::Infinity => Err(here(Cause::Irrational("∞".to_owned()))),
            Node::Negation(inner) => {
                let negated = |(kernel, factor): Term| (kernel, factor.scaled(&(-1).into()));
                Ok(Mixture(self.value(inner)?.0.into_iter().map(negated).collect()))
            }
            Node::Reciprocal(inner) => self.reciprocal(inner, &expression.span),
            Node::Sum(terms) => self.combined(terms, Self::sum),
            Node::Product(factors) => self.combined(factors, Self::product),
            Node::Power(base, exponent) => self.power(base, exponent, &expression.span),
            Node::Call(name, arguments) => self.call(name, arguments, &expression.span),
            Node::Sigma(..) => Err(here(Cause::SeveralSums)),
        }
    }

    fn combined(&mut self, parts: &[Expression], combine: Combine) -> Result<Mixture, Flaw> {
        let mut total = self.value(&parts[0])?;
        for part in &parts[1..] {
            let so_far: Span = parts[0].span.start.min(part.span.start)..part.span.end;
            let value = self.value(part)?;
            total = combine(self, total, &value).map_err(|cause| Flaw::new(cause, so_far))?;
        }
        Ok(total)
    }

    pub fn sum(&mut self, mut total: Mixture, other: &Mixture) -> Result<Mixture, Cause> {
        'terms: for (kernel, factor) in &other.0 {
            for (own_kernel, own) in &mut total.0 {
                if let Some(factor) = self.as_multiple(kernel, factor, own_kernel)? {
                    *own = self.budget.sum(own, &factor)?;
                    continue 'terms;
                }
            }
            total.0.push((kernel.clone(), factor.clone()));
        }
        total.0.retain(|(_, factor)| !factor.is_zero());
        if total.0.len() > MOST_RATIOS { Err(Cause::MixedRatios) } else { Ok(total) }
    }

    /// kernel · factor / other, if that is rational.
    fn as_multiple(&mut self, kernel: &Kernel, factor: &Quotient, other: &Kernel) -> Result<Option<Quotient>, Cause> {
        if kernel == other || kernel.base != other.base {
            return Ok((kernel == other).then(|| factor.clone()));
        }
        let inverse = other.power(&mut self.budget, &(-1).into())?;
        let (rest, taken_out) = kernel.times(&mut self.budget, &inverse)?;
        (rest == Kernel::ONE).then(|| self.budget.product(factor, &taken_out)).transpose()
    }

    fn product(&mut self, left: Mixture, right: &Mixture) -> Result<Mixture, Cause> {
        let mut total = Mixture::default();
        for (kernel, factor) in &left.0 {
            for (other_kernel, other_factor) in &right.0 {
                let (kernel, taken_out) = kernel.times(&mut self.budget, other_kernel)?;
                let factor = self.budget.product(factor, other_factor)?;
                let factor = if taken_out == Rational::ONE.into() {
                    factor
                } else {
                    self.budget.product(&factor, &taken_out)?
                };
                total = self.sum(total, &Mixture::of((kernel, factor)))?;
            }
        }
        Ok(total)
    }

    /// That of an infinite factorial is 0.
    fn reciprocal(&mut self, divisor: &Expression, span: &Span) -> Result<Mixture, Flaw> {
        let here = |cause: Cause| Flaw::new(cause, span.clone());
        let value = match self.value(divisor) {
            Err(Flaw { cause: Cause::PoleOfGamma, .. }) => return Ok(Mixture::default()),
            value => value?,
        };
        match &value.0[..] {
            [] => Err(here(Cause::DivisionByZero)),
            [(kernel, factor)] => {
                self.divisors.extend((factor.numer.degree() > 0).then(|| factor.numer.clone()));
                let kernel = kernel.power(&mut self.budget, &(-1).into()).map_err(here)?;
                Ok(Mixture::of((kernel, reciprocal(factor).map_err(here)?)))
            }
            _ => Err(here(Cause::NotGeometric)),
        }
    }

    fn power(&mut self, base: &Expression, exponent: &Expression, span: &Span) -> Result<Mixture, Flaw> {
        let here = |cause: Cause| Flaw::new(cause, span.clone());
        let fractional = || Flaw::new(Cause::FractionalExponent, exponent.span.clone());
        let power = self.value(exponent)?.as_polynomial().ok_or(here(Cause::NotGeometric))?;
        if power.degree() == 0 {
            let power = Some(power.leading()).filter(Rational::is_integer).ok_or_else(fractional)?;
            let value = if power.is_negative() { self.reciprocal(base, span)? } else { self.value(base)? };
            return self.whole_power(&value, &power.numer().abs()).map_err(here);
        }
        let base = self.value(base)?.as_constant().filter(|base| !base.is_zero()).ok_or(here(Cause::NotGeometric))?;
        if base == Rational::from(-1) && power.degree() <= PERIODIC_DEGREE {
            power.coefficient(0).is_integer().then_some(()).ok_or_else(fractional)?;
            let (ratio, first) = periodic::cosine(&power).ok_or(here(Cause::NotPeriodic))?;
            return Ok(Mixture::geometric(ratio, (&first).into()));
        }
        let [first, slope] = [0, 1].map(|i| power.coefficient(i));
        match power.degree() {
            1 if first.is_integer() && slope.is_integer() => {
                let mut raised = |exponent: &Rational| self.budget.number_power(&base, exponent.numer()).map_err(here);
                Ok(Mixture::geometric(raised(&slope)?, (&raised(&first)?).into()))
            }
            1 => Err(fractional()),
            _ => Err(here(Cause::NotGeometric)),
        }
    }

    fn whole_power(&mut self, base: &Mixture, exponent: &BigInt) -> Result<Mixture, Cause> {
        if let Some(value) = base.as_quotient() {
            return Ok(match value.as_constant().filter(|value| !value.is_zero()) {
                Some(value) => Quotient::from(&self.budget.number_power(&value, exponent)?),
                None => self.budget.power(&value, exponent)?,
            }
            .into());
        }
        if let [(kernel, factor)] = &base.0[..] {
            return Ok(Mixture::of((kernel.power(&mut self.budget, exponent)?, self.budget.power(factor, exponent)?)));
        }
        let count = exponent.to_usize().filter(|count| *count <= limits::DEGREE).ok_or(Cause::DegreeLimit)?;
        (0..count).try_fold(Quotient::from(&Rational::ONE).into(), |power, _| self.product(power, base))
    }

    fn factorial(&mut self, name: &str, arguments: &[Expression], span: &Span) -> Result<Mixture, Flaw> {
        let here = |cause: Cause| Flaw::new(cause, span.clone());
        let polynomial = |argument| self.value(argument)?.as_polynomial().ok_or(here(Cause::NotLinearArgument));
        let arguments: Vec<Poly> = arguments.iter().map(polynomial).collect::<Result<_, _>>()?;
        let product = Product::of_call(&mut self.budget, name, &arguments)
            .ok_or(here(Cause::NotRationalFunction(name.to_owned())))?;
        product.map(Mixture::of).map_err(here)
    }

    fn call(&mut self, name: &str, arguments: &[Expression], span: &Span) -> Result<Mixture, Flaw> {
        let here = |cause: Cause| Flaw::new(cause, span.clone());
        let not_rational = || here(Cause::NotRationalFunction(name.to_owned()));
        if FACTORIALS.contains(&name) {
            return self.factorial(name, arguments, span);
        }
        if arguments.iter().any(|argument| argument.has('x')) {
            return Err(not_rational());
        }
        let mut small = |argument: &Expression, is_angle: bool| {
            let outer = std::mem::replace(&mut self.is_in_angle, is_angle);
            let value = self.value(argument);
            self.is_in_angle = outer;
            value?.as_polynomial().filter(|q| q.degree() <= PERIODIC_DEGREE).ok_or_else(not_rational)
        };
        let floor = |q: &Poly| periodic::floor(q).ok_or(here(Cause::NotPeriodic));
        let polynomial = match (name, arguments) {
            ("floor", [q]) => floor(&small(q, false)?)?,
            ("ceil", [q]) => -&floor(&-&small(q, false)?)?,
            ("mod", [q, Expression { node: Node::Number(modulus), .. }]) if *modulus > Rational::ZERO => {
                let q = small(q, false)?;
                &q - floor(&q.scaled(&modulus.recip()))?.scaled(modulus)
            }
            ("cos" | "sin", [angle]) if power_of_pi(angle) == Some(1) => {
                let quarter_turn = Poly::constant(&Rational::new(i64::from(name == "sin"), 2));
                let (ratio, first) =
                    periodic::cosine(&(small(angle, true)? - quarter_turn)).ok_or(here(Cause::NotPeriodic))?;
                return Ok(Mixture::geometric(ratio, (&first).into()));
            }
            _ => return Err(not_rational()),
        };
        Ok(Quotient::from(polynomial).into())
    }
}

type Combine = fn(&mut Evaluator, Mixture, &Mixture) -> Result<Mixture, Cause>;

/// The d for which the expression is π^d times something without π.
fn power_of_pi(expression: &Expression) -> Option<i32> {
    match &expression.node {
        Node::Pi => Some(1),
        Node::Negation(inner) => power_of_pi(inner),
        Node::Reciprocal(inner) => power_of_pi(inner).map(|power| -power),
        Node::Product(factors) => factors.iter().map(power_of_pi).sum(),
        Node::Sum(terms) => terms.iter().map(power_of_pi).reduce(|a, b| a.filter(|_| a == b))?,
        _ => expression.all().iter().all(|part| !matches!(part.node, Node::Pi)).then_some(0),
    }
}
