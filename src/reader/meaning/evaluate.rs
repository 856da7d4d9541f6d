//! An expression to its value, as a function of one free variable n.

use super::arithmetic::Budget;
use super::factorials::{FACTORIALS, Product};
use super::function::Function;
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
#[derive(Clone, Debug)]
pub struct Mixture<F: Function = Quotient>(pub Vec<Term<F>>);

impl<F: Function> Mixture<F> {
    pub const ZERO: Self = Self(Vec::new());

    fn periodic((ratio, first): (Rational, Rational)) -> Self {
        Self::of((Kernel::geometric((&ratio).into()), F::number(&first)))
    }

    pub fn of(term: Term<F>) -> Self {
        Self(if term.1.is_zero() { Vec::new() } else { vec![term] })
    }

    /// The value, if it is a rational function.
    pub fn as_quotient(&self) -> Option<F> {
        match &self.0[..] {
            [] => Some(F::number(&Rational::ZERO)),
            [(kernel, factor)] if *kernel == Kernel::one() => Some(factor.clone()),
            _ => None,
        }
    }

    fn as_polynomial(&self) -> Option<Poly> {
        self.as_quotient()?.as_rational_polynomial()
    }
}

impl<F: Function> From<F> for Mixture<F> {
    fn from(value: F) -> Self {
        Self::of((Kernel::one(), value))
    }
}

pub type Values = [(char, Rational)];

pub struct Evaluator<F: Function = Quotient> {
    pub budget: Budget,
    /// What each letter stands for.
    pub letters: Vec<(char, F)>,
    /// The values of the parameters.
    pub values: Vec<(char, Rational)>,
    /// What was divided by. A zero of one is a pole, even where it cancels.
    pub divisors: Vec<F>,
    /// What reads a product, where there can be one, and the value of its counter.
    pub products: Option<Products<F>>,
    pub counter: Option<F>,
    /// Linear functions, at whose changes of sign a product may leave its formula.
    pub turns: Vec<F>,
    /// Within an angle, π counts as 1.
    is_in_angle: bool,
}

impl<F: Function> Evaluator<F> {
    pub fn with(letters: Vec<(char, F)>, values: &Values) -> Self {
        Self {
            budget: Budget::default(),
            letters,
            values: values.to_vec(),
            divisors: Vec::new(),
            products: None,
            counter: None,
            turns: Vec::new(),
            is_in_angle: false,
        }
    }

    /// The value of an expression that must be a rational function.
    pub fn quotient(&mut self, expression: &Expression) -> Result<F, Flaw> {
        self.value(expression)?.as_quotient().ok_or(Flaw::new(Cause::NotGeometric, expression.span.clone()))
    }

    /// With each letter standing for its function of n.
    pub fn value(&mut self, expression: &Expression) -> Result<Mixture<F>, Flaw> {
        let here = |cause: Cause| Flaw::new(cause, expression.span.clone());
        match &expression.node {
            Node::Number(value) => Ok(F::number(value).into()),
            Node::Letter(letter) => {
                let bound = self.letters.iter().find(|(name, _)| name == letter).map(|(_, value)| value.clone());
                let set = || self.values.iter().find(|(name, _)| name == letter).map(|(_, value)| F::number(value));
                Ok(bound.or_else(set).ok_or(here(Cause::SecondVariable(*letter)))?.into())
            }
            Node::Counter(_) => Ok(self.counter.clone().ok_or(here(Cause::Misplaced))?.into()),
            Node::Pi if self.is_in_angle => Ok(F::one().into()),
            Node::Pi => Err(here(Cause::Irrational("π".to_owned()))),
            Node::Infinity => Err(here(Cause::Irrational("∞".to_owned()))),
            Node::Negation(inner) => {
                let negated = |(kernel, factor): Term<F>| (kernel, factor.negated());
                Ok(Mixture(self.value(inner)?.0.into_iter().map(negated).collect()))
            }
            Node::Reciprocal(inner) => self.reciprocal(inner, &expression.span),
            Node::Sum(terms) => self.combined(terms, Self::sum),
            Node::Product(factors) => self.combined(factors, Self::product),
            Node::Power(base, exponent) => self.power(base, exponent, &expression.span),
            Node::Call(name, arguments) => match self.products.filter(|_| expression.as_product().is_some()) {
                Some(product) => product(self, expression),
                None => self.call(name, arguments, &expression.span),
            },
            Node::Sigma(..) => Err(here(Cause::SeveralSums)),
        }
    }

    fn combined(&mut self, parts: &[Expression], combine: Combine<F>) -> Result<Mixture<F>, Flaw> {
        let mut total = self.value(&parts[0])?;
        for part in &parts[1..] {
            let so_far: Span = parts[0].span.start.min(part.span.start)..part.span.end;
            let value = self.value(part)?;
            total = combine(self, total, &value).map_err(|cause| Flaw::new(cause, so_far))?;
        }
        Ok(total)
    }

    pub fn sum(&mut self, mut total: Mixture<F>, other: &Mixture<F>) -> Result<Mixture<F>, Cause> {
        'terms: for (kernel, factor) in &other.0 {
            for (known_kernel, known_factor) in &mut total.0 {
                if let Some(factor) = self.as_multiple(kernel, factor, known_kernel)? {
                    *known_factor = known_factor.sum(&factor, &mut self.budget)?;
                    continue 'terms;
                }
            }
            total.0.push((kernel.clone(), factor.clone()));
        }
        total.0.retain(|(_, factor)| !factor.is_zero());
        if total.0.len() > MOST_RATIOS { Err(Cause::MixedRatios) } else { Ok(total) }
    }

    /// kernel · factor / other, if that is rational.
    fn as_multiple(&mut self, kernel: &Kernel<F>, factor: &F, other: &Kernel<F>) -> Result<Option<F>, Cause> {
        if kernel == other || kernel.base != other.base {
            return Ok((kernel == other).then(|| factor.clone()));
        }
        let inverse = other.power(&mut self.budget, &(-1).into())?;
        let (rest, taken_out) = kernel.times(&mut self.budget, &inverse)?;
        (rest == Kernel::one()).then(|| factor.product(&taken_out, &mut self.budget)).transpose()
    }

    pub fn product(&mut self, left: Mixture<F>, right: &Mixture<F>) -> Result<Mixture<F>, Cause> {
        let mut total = Mixture::ZERO;
        for (kernel, factor) in &left.0 {
            for (other_kernel, other_factor) in &right.0 {
                let (kernel, taken_out) = kernel.times(&mut self.budget, other_kernel)?;
                let mut factor = factor.product(other_factor, &mut self.budget)?;
                if taken_out != F::one() {
                    factor = factor.product(&taken_out, &mut self.budget)?;
                }
                total = self.sum(total, &Mixture::of((kernel, factor)))?;
            }
        }
        Ok(total)
    }

    /// That of an infinite factorial is 0.
    fn reciprocal(&mut self, divisor: &Expression, span: &Span) -> Result<Mixture<F>, Flaw> {
        let here = |cause: Cause| Flaw::new(cause, span.clone());
        let value = match self.value(divisor) {
            Err(Flaw { cause: Cause::PoleOfGamma, .. }) => return Ok(Mixture::ZERO),
            value => value?,
        };
        match &value.0[..] {
            [] => Err(here(Cause::DivisionByZero)),
            [(kernel, factor)] => {
                self.divisors.push(factor.clone());
                let kernel = kernel.power(&mut self.budget, &(-1).into()).map_err(here)?;
                Ok(Mixture::of((kernel, factor.inverse().map_err(here)?)))
            }
            _ => Err(here(Cause::NotGeometric)),
        }
    }

    fn power(&mut self, base: &Expression, exponent: &Expression, span: &Span) -> Result<Mixture<F>, Flaw> {
        let here = |cause: Cause| Flaw::new(cause, span.clone());
        let fractional = || Flaw::new(Cause::FractionalExponent, exponent.span.clone());
        let power = self.value(exponent)?.as_polynomial().ok_or(here(Cause::NotGeometric))?;
        if power.degree() == 0 {
            let power = Some(power.leading()).filter(Rational::is_integer).ok_or_else(fractional)?;
            let value = if power.is_negative() { self.reciprocal(base, span)? } else { self.value(base)? };
            return self.whole_power(&value, &power.numer().abs()).map_err(here);
        }
        let base = self.value(base)?.as_quotient().filter(|base| !base.is_zero() && base.as_scalar().is_some());
        let (base, [first, slope]) = (base.ok_or(here(Cause::NotGeometric))?, [0, 1].map(|i| power.coefficient(i)));
        let is_sign = base == base.integer(-1) && power.degree() <= PERIODIC_DEGREE;
        match power.degree() {
            2.. if !is_sign => Err(here(Cause::NotGeometric)),
            _ if !first.is_integer() => Err(fractional()),
            _ if is_sign => periodic::cosine(&power).map(Mixture::periodic).ok_or(here(Cause::NotPeriodic)),
            _ if !slope.is_integer() => Err(fractional()),
            _ => {
                let mut raised = |exponent: &Rational| base.power(exponent.numer(), &mut self.budget).map_err(here);
                Ok(Mixture::of((Kernel::geometric(raised(&slope)?.scalar()), raised(&first)?)))
            }
        }
    }

    fn whole_power(&mut self, base: &Mixture<F>, exponent: &BigInt) -> Result<Mixture<F>, Cause> {
        if let Some(value) = base.as_quotient() {
            return Ok(value.power(exponent, &mut self.budget)?.into());
        }
        if let [(kernel, factor)] = &base.0[..] {
            return Ok(Mixture::of((
                kernel.power(&mut self.budget, exponent)?,
                factor.power(exponent, &mut self.budget)?,
            )));
        }
        let count = exponent.to_usize().filter(|count| *count <= limits::DEGREE).ok_or(Cause::DegreeLimit)?;
        (0..count).try_fold(F::one().into(), |power, _| self.product(power, base))
    }

    fn factorial(&mut self, name: &str, arguments: &[Expression], span: &Span) -> Result<Mixture<F>, Flaw> {
        let here = |cause: Cause| Flaw::new(cause, span.clone());
        let polynomial = |argument| {
            let value = self.value(argument)?.as_quotient();
            value.filter(|value| value.coefficients_in_n().is_some()).ok_or(here(Cause::NotLinearArgument))
        };
        let arguments: Vec<F> = arguments.iter().map(polynomial).collect::<Result<_, _>>()?;
        let product = Product::of_call(&mut self.budget, name, &arguments)
            .ok_or(here(Cause::NotRationalFunction(name.to_owned())))?;
        product.map(Mixture::of).map_err(here)
    }

    fn call(&mut self, name: &str, arguments: &[Expression], span: &Span) -> Result<Mixture<F>, Flaw> {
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
                let values = periodic::cosine(&(small(angle, true)? - quarter_turn));
                return values.map(Mixture::periodic).ok_or(here(Cause::NotPeriodic));
            }
            _ => return Err(not_rational()),
        };
        Ok(F::polynomial(&polynomial).into())
    }
}

type Products<F> = fn(&mut Evaluator<F>, &Expression) -> Result<Mixture<F>, Flaw>;
type Combine<F> = fn(&mut Evaluator<F>, Mixture<F>, &Mixture<F>) -> Result<Mixture<F>, Cause>;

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
