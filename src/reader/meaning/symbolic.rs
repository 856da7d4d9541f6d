//! An expression to its value with parameters as symbols. It has been read with numbers for them, so it has no
//! flaw: `None` only says that it is too large, or has no such value.

use super::evaluate::Evaluator;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::N;
use crate::algebra::polynomial::quotient::Quotient;
use crate::limits;
use crate::reader::syntax::expression::{Expression, Node};

/// factor(n) · ratio(0) ⋯ ratio(n−1) · Π Γ(β)^e.
#[derive(Clone)]
pub struct Term {
    pub ratio: Formula,
    pub factor: Formula,
    /// Each β once for each power, with whether it is below the line.
    constants: Vec<(Formula, bool)>,
}

fn bounded(formula: Formula) -> Option<Formula> {
    formula.is_within(limits::SYMBOLIC_SIZE).then_some(formula)
}

fn small_integer(formula: &Formula) -> Option<i64> {
    i64::try_from(formula.as_rational().filter(Rational::is_integer)?.floor())
        .ok()
        .filter(|n| n.unsigned_abs() <= limits::DEGREE as u64)
}

/// Γ(z + count)/Γ(z).
fn rising(z: &Formula, count: i64) -> Option<Formula> {
    let product = (count.min(0)..count.max(0))
        .try_fold(Formula::from(1), |product, i| bounded(product * (z + Formula::from(i))))?;
    if count < 0 { Formula::from(1).over(&product) } else { Some(product) }
}

impl From<Formula> for Term {
    fn from(factor: Formula) -> Self {
        Self { ratio: 1.into(), factor, constants: Vec::new() }
    }
}

impl Term {
    pub fn plus(self, other: &Self) -> Option<Self> {
        match (self.factor.is_zero(), other.factor.is_zero()) {
            (true, _) => Some(other.clone()),
            (_, true) => Some(self),
            _ if (&self.ratio, &self.constants) == (&other.ratio, &other.constants) => {
                Some(Self { factor: bounded(&self.factor + &other.factor)?, ..self })
            }
            _ => None,
        }
    }

    /// Two values of Γ on opposite sides cancel if their arguments differ by an integer.
    fn times(mut self, other: &Self) -> Option<Self> {
        (self.ratio, self.factor) = (bounded(self.ratio * &other.ratio)?, bounded(self.factor * &other.factor)?);
        for (beta, is_below) in &other.constants {
            let shift = |(own, side): &(Formula, bool)| small_integer(&(beta - own)).filter(|_| side != is_below);
            match self.constants.iter().enumerate().find_map(|(place, own)| Some((place, shift(own)?))) {
                Some((place, shift)) => {
                    let quotient = rising(&self.constants.remove(place).0, shift)?;
                    self.factor = if *is_below { self.factor.over(&quotient)? } else { self.factor * quotient };
                }
                None => self.constants.push((beta.clone(), *is_below)),
            }
        }
        Some(self)
    }

    fn pow(self, exponent: i64) -> Option<Self> {
        let one = Formula::from(1);
        let base = match exponent < 0 {
            true => Self {
                ratio: one.over(&self.ratio)?,
                factor: one.over(&self.factor)?,
                constants: self.constants.into_iter().map(|(beta, side)| (beta, !side)).collect(),
            },
            false => self,
        };
        (0..exponent.abs()).try_fold(one.into(), |power: Self, _| power.times(&base))
    }

    fn gamma(z: &Formula) -> Option<Self> {
        let (beta, slope) = linear(z)?;
        let (factor, constants) = match small_integer(&beta) {
            Some(whole) if whole > 0 => (rising(&1.into(), whole - 1)?, Vec::new()),
            Some(_) => return None,
            None => (1.into(), vec![(beta, false)]),
        };
        Some(Self { ratio: rising(z, slope)?, factor, constants })
    }

    /// If no value of Γ is left in it.
    pub fn without_constants(self) -> Option<Self> {
        self.constants.is_empty().then_some(self)
    }

    fn rational(self) -> Option<Formula> {
        self.without_constants().filter(|term| term.ratio == 1.into()).map(|term| term.factor)
    }
}

/// The constant and the whole slope in n.
fn linear(z: &Formula) -> Option<(Formula, i64)> {
    let first = z.at(N, &0.into())?;
    Some((first.clone(), small_integer(&((z - first) / Formula::letter(N)))?))
}

pub struct Symbolic {
    /// What x, the index and the symbols stand for.
    pub letters: Vec<(char, Formula)>,
    /// Has the values of the other parameters. It takes the powers and the functions that have no symbol.
    pub numeric: Evaluator,
    /// What has been divided by.
    pub divisors: Vec<Formula>,
}

impl Symbolic {
    /// The value of an expression that must be a rational function.
    pub fn formula(&mut self, expression: &Expression) -> Option<Formula> {
        self.value(expression)?.rational()
    }

    pub fn value(&mut self, expression: &Expression) -> Option<Term> {
        self.numeric.letters =
            self.letters.iter().filter_map(|(letter, value)| Some((*letter, value.as_poly(N)?))).collect();
        let is_numeric = |(letter, _): &(char, _)| {
            self.numeric.letters.iter().any(|(own, _)| own == letter)
                || self.letters.iter().all(|(own, _)| own != letter)
        };
        if !matches!(expression.node, Node::Product(_) | Node::Sum(_)) && expression.letters().iter().all(is_numeric) {
            return self.numerically(expression);
        }
        match &expression.node {
            Node::Letter(letter) => Some(self.letters.iter().find(|(own, _)| own == letter)?.1.clone().into()),
            Node::Negation(inner) => self.value(inner)?.times(&Formula::from(-1).into()),
            Node::Reciprocal(inner) => {
                let divisor = self.value(inner)?;
                self.power(divisor, -1)
            }
            Node::Sum(parts) => {
                parts.iter().try_fold(Formula::from(0).into(), |sum: Term, part| sum.plus(&self.value(part)?))
            }
            Node::Product(parts) => {
                parts.iter().try_fold(Formula::from(1).into(), |product: Term, part| product.times(&self.value(part)?))
            }
            Node::Power(base, exponent) => {
                let (base, (first, slope)) = (self.value(base)?, linear(&self.formula(exponent)?)?);
                let ratio = if slope == 0 { 1.into() } else { base.clone().pow(slope)?.rational()? };
                self.power(base, small_integer(&first)?)?.times(&Term { ratio, ..Formula::from(1).into() })
            }
            Node::Call(name, arguments) => {
                call(name, &arguments.iter().map(|argument| self.formula(argument)).collect::<Option<Vec<_>>>()?)
            }
            _ => None,
        }
    }

    fn power(&mut self, base: Term, exponent: i64) -> Option<Term> {
        self.divisors.extend((exponent < 0).then(|| base.factor.clone()));
        base.pow(exponent)
    }

    fn numerically(&mut self, expression: &Expression) -> Option<Term> {
        let in_n = |r: &Quotient| Formula::of_poly(&r.numer, N) / Formula::of_poly(&r.denom, N);
        match &self.numeric.value(expression).ok()?.0[..] {
            [] => Some(Formula::from(0).into()),
            [(kernel, factor)] => {
                let constants =
                    kernel.constants.iter().flat_map(|(beta, e)| (0..e.abs()).map(move |_| (beta.into(), *e < 0)));
                Some(Term {
                    ratio: in_n(&kernel.ratio()),
                    factor: bounded(in_n(factor))?,
                    constants: constants.collect(),
                })
            }
            _ => None,
        }
    }
}

fn call(name: &str, arguments: &[Formula]) -> Option<Term> {
    let factorial = |z: &Formula| Term::gamma(&(z + Formula::from(1)));
    match (name, arguments) {
        ("gamma", [z]) => Term::gamma(z),
        ("factorial", [z]) => factorial(z),
        ("pochhammer", [z, count]) => Term::gamma(&(z + count))?.times(&Term::gamma(z)?.pow(-1)?),
        ("binomial", [top, count]) => {
            factorial(top)?.times(&factorial(count)?.times(&factorial(&(top - count))?)?.pow(-1)?)
        }
        _ => None,
    }
}
