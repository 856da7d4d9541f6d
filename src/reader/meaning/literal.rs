//! A term at one index, by the definitions of its functions. It shares nothing with the reduced form, which it checks.
//!
//! A factorial of a negative integer is infinite, and its reciprocal is 0. Division by 0 is a pole even where it cancels.

use crate::algebra::exact::rational::Rational;
use crate::reader::flaw::Span;
use crate::reader::syntax::expression::{Expression, Node, REFUSED_IF_REVERSED};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

/// A longer number is not computed. It is twice what the reduced form may hold.
pub const MOST_BITS: u64 = 140_000;
/// Word multiplications for one sum.
const WORK_BUDGET: u64 = 1_000_000_000;
/// A longer product is not computed.
const MOST_FACTORS: i64 = 3000;
/// What a step costs on the shortest numbers.
const OVERHEAD: u64 = 500;

/// Why a term has no value.
#[derive(Clone, Debug, PartialEq)]
pub enum Undefined {
    /// This divisor is 0.
    Divisor(Span),
    /// This factorial is infinite.
    Infinite(Span),
    /// The systems disagree on this binomial, and the term depends on it.
    Disputed(Span),
    /// This is no rational number.
    Irrational(Span),
    /// The upper bound of this product is below the lower by more than 1.
    Reversed(Span),
    OverBudget,
}

#[derive(Clone, Debug, PartialEq)]
enum Value {
    Exact(Rational),
    Infinite(Span),
    /// Finite, and over `MOST_BITS`.
    TooLong,
}

pub struct Literal {
    /// The values of x, the index and the parameters.
    letters: Vec<(char, Rational)>,
    /// One z of each class modulo 1 at which Γ was taken. A rational stands in for Γ(z), and cancels where that does.
    anchors: Vec<Rational>,
    stand_in: i64,
    /// Whether binomial(n, k) for integers k ≤ n < 0 is binomial(n, n − k), as in Mathematica and Maple, or 0.
    is_symmetric: bool,
    disputed: Option<Span>,
    /// That of the product that is being multiplied out.
    counter: Option<Rational>,
    work: u64,
}

impl Literal {
    pub fn new(parameters: &[(char, Rational)]) -> Self {
        let letters = parameters.to_vec();
        Self {
            letters,
            anchors: Vec::new(),
            stand_in: 1009,
            is_symmetric: false,
            disputed: None,
            counter: None,
            work: 0,
        }
    }

    pub fn set(&mut self, letter: char, value: Rational) {
        self.letters.retain(|(other, _)| *other != letter);
        self.letters.push((letter, value));
    }

    /// `None` if it is too long to compute.
    pub fn evaluate(&mut self, expression: &Expression) -> Result<Option<Rational>, Undefined> {
        self.disputed = None;
        let value = self.finite(expression);
        let Some(binomial) = self.disputed.take() else { return value };
        self.is_symmetric = true;
        let by_symmetry = self.finite(expression);
        self.is_symmetric = false;
        if value == by_symmetry { value } else { Err(Undefined::Disputed(binomial)) }
    }

    /// The same for a value that is to be used, and so must have no factor such as Γ(1/3).
    pub fn rational(&mut self, expression: &Expression) -> Result<Option<Rational>, Undefined> {
        let value = self.evaluate(expression)?;
        if self.anchors.is_empty() {
            return Ok(value);
        }
        self.stand_in *= 3;
        let with_other_stand_ins = self.evaluate(expression);
        self.stand_in /= 3;
        if value == with_other_stand_ins? { Ok(value) } else { Err(Undefined::Irrational(expression.span.clone())) }
    }

    /// What stands in for Γ(z), where z is no integer.
    pub fn gamma_stand_in(&mut self, z: &Rational) -> Option<Rational> {
        if let Ok(Value::Exact(value)) = self.gamma(z, &(0..0)) { Some(value) } else { None }
    }

    fn finite(&mut self, expression: &Expression) -> Result<Option<Rational>, Undefined> {
        match self.value(expression)? {
            Value::Exact(value) => Ok(Some(value)),
            Value::TooLong => Ok(None),
            Value::Infinite(span) => Err(Undefined::Infinite(span)),
        }
    }

    fn value(&mut self, whole @ Expression { node, span }: &Expression) -> Result<Value, Undefined> {
        let exact = |value: i64| Value::Exact(value.into());
        match node {
            Node::Number(value) => Ok(Value::Exact(value.clone())),
            Node::Letter(letter) => {
                let value = self.letters.iter().find(|(other, _)| other == letter);
                value.map(|(_, value)| Value::Exact(value.clone())).ok_or(Undefined::Irrational(span.clone()))
            }
            Node::Negation(inner) => self.value(inner).and_then(|value| self.product(value, exact(-1))),
            Node::Reciprocal(inner) => reciprocal(self.value(inner)?, &inner.span),
            Node::Sum(terms) => terms.iter().try_fold(exact(0), |sum, term| {
                let term = self.value(term)?;
                self.sum(sum, term)
            }),
            Node::Product(factors) => factors.iter().try_fold(exact(1), |product, factor| {
                let factor = self.value(factor)?;
                self.product(product, factor)
            }),
            Node::Power(base, exponent) => self.power(base, exponent),
            Node::Counter(_) => self.counter.clone().map(Value::Exact).ok_or(Undefined::Irrational(span.clone())),
            Node::Call(name, parts) if whole.as_product().is_some() => self.multiplied_out(name, parts, span),
            Node::Call(name, arguments) if name == "cos" || name == "sin" => self.circular(name, &arguments[0]),
            Node::Call(name, arguments) => {
                let arguments: Vec<_> = arguments.iter().map(|part| self.finite(part)).collect::<Result<_, _>>()?;
                let arguments: Option<Vec<Rational>> = arguments.into_iter().collect();
                arguments.map_or(Ok(Value::TooLong), |arguments| self.call(name, &arguments, span))
            }
            Node::Pi | Node::Infinity | Node::Sigma(..) => Err(Undefined::Irrational(span.clone())),
        }
    }

    /// A product, factor by factor.
    fn multiplied_out(&mut self, name: &str, parts: &[Expression], span: &Span) -> Result<Value, Undefined> {
        let Some((lower, upper)) = self.finite(&parts[1])?.zip(self.finite(&parts[2])?) else {
            return Ok(Value::TooLong);
        };
        let count = upper - &lower + Rational::ONE;
        if !count.is_integer() {
            return Err(Undefined::Irrational(span.clone()));
        }
        if count.is_negative() && name == REFUSED_IF_REVERSED {
            return Err(Undefined::Reversed(span.clone()));
        }
        let Some(count) = count.floor().to_i64().filter(|count| *count <= MOST_FACTORS) else {
            return Ok(Value::TooLong);
        };
        (0..count).try_fold(Value::Exact(Rational::ONE), |product, place| {
            self.counter = Some(&lower + Rational::from(place));
            let factor = self.value(&parts[3])?;
            self.product(product, factor)
        })
    }

    fn sum(&mut self, left: Value, right: Value) -> Result<Value, Undefined> {
        match (left, right) {
            (Value::Infinite(span), Value::Infinite(_)) => Err(Undefined::Infinite(span)),
            (infinite @ Value::Infinite(_), _) | (_, infinite @ Value::Infinite(_)) => Ok(infinite),
            (Value::Exact(left), Value::Exact(right)) => self.within_size(left.bits(), right.bits(), || left + right),
            _ => Ok(Value::TooLong),
        }
    }

    fn product(&mut self, left: Value, right: Value) -> Result<Value, Undefined> {
        let zero = Value::Exact(Rational::ZERO);
        match (left, right) {
            (Value::Infinite(span), other) | (other, Value::Infinite(span)) => {
                if other == zero {
                    Err(Undefined::Infinite(span))
                } else {
                    Ok(Value::Infinite(span))
                }
            }
            (left, right) if left == zero || right == zero => Ok(zero),
            (Value::Exact(left), Value::Exact(right)) => self.within_size(left.bits(), right.bits(), || left * right),
            _ => Ok(Value::TooLong),
        }
    }

    fn quotient(&mut self, above: Value, below: Value, span: &Span) -> Result<Value, Undefined> {
        self.product(above, reciprocal(below, span)?)
    }

    /// The result of a step on numbers of these many bits.
    fn within_size(&mut self, left: u64, right: u64, step: impl FnOnce() -> Rational) -> Result<Value, Undefined> {
        if left.saturating_add(right) > MOST_BITS {
            return Ok(Value::TooLong);
        }
        self.work += OVERHEAD + (left / 32 + 1) * (right / 32 + 1);
        if self.work > WORK_BUDGET { Err(Undefined::OverBudget) } else { Ok(Value::Exact(step())) }
    }

    fn power(&mut self, base: &Expression, exponent: &Expression) -> Result<Value, Undefined> {
        let value = self.value(base)?;
        let Some(power) = self.finite(exponent)? else { return Ok(Value::TooLong) };
        if !power.is_integer() {
            return Err(Undefined::Irrational(exponent.span.clone()));
        }
        let value = if power.is_negative() { reciprocal(value, &base.span)? } else { value };
        self.whole_power(value, &power.numer().abs())
    }

    fn whole_power(&mut self, base: Value, power: &BigInt) -> Result<Value, Undefined> {
        match (base, power.to_u32()) {
            (_, Some(0)) => Ok(Value::Exact(Rational::ONE)),
            (Value::Exact(base), _) if base.is_zero() || base.abs().is_one() => {
                Ok(Value::Exact(if power.is_even() { base.abs() } else { base }))
            }
            (Value::Exact(base), Some(power)) => {
                let half = base.bits() * u64::from(power) / 2;
                self.within_size(half, half, || base.pow(power))
            }
            (Value::Exact(_), None) => Ok(Value::TooLong),
            (other, _) => Ok(other),
        }
    }

    /// Of a rational multiple of π. By Niven's theorem only these are rational.
    fn circular(&mut self, name: &str, angle: &Expression) -> Result<Value, Undefined> {
        let multiple = angle.replaced(&|part| matches!(part.node, Node::Pi).then_some(Node::Number(Rational::ONE)));
        let Some(multiple) = self.finite(&multiple)? else { return Ok(Value::TooLong) };
        let degrees = multiple * Rational::from(180) + Rational::from(if name == "cos" { 90 } else { 0 });
        let twice_sine = match degrees.is_integer().then(|| degrees.numer().mod_floor(&360.into()).to_u32()).flatten() {
            Some(0 | 180) => 0,
            Some(30 | 150) => 1,
            Some(90) => 2,
            Some(210 | 330) => -1,
            Some(270) => -2,
            _ => return Err(Undefined::Irrational(angle.span.clone())),
        };
        Ok(Value::Exact(Rational::new(twice_sine, 2)))
    }

    fn call(&mut self, name: &str, arguments: &[Rational], span: &Span) -> Result<Value, Undefined> {
        match (name, arguments) {
            ("floor", [z]) => Ok(Value::Exact(z.floor().into())),
            ("ceil", [z]) => Ok(Value::Exact((-(-z.clone()).floor()).into())),
            ("mod", [z, modulus]) if !modulus.is_zero() => {
                Ok(Value::Exact(z - modulus * Rational::from((z / modulus).floor())))
            }
            ("gamma", [z]) => self.gamma(z, span),
            ("factorial", [z]) => self.gamma(&(z + Rational::ONE), span),
            ("doublefactorial", [z]) if z.is_integer() => self.double_factorial(z.numer(), span),
            ("pochhammer", [z, count]) if count.is_integer() => self.rising(z, count.numer(), span),
            ("pochhammer", [z, count]) => {
                let (above, below) = (self.gamma(&(z + count), span)?, self.gamma(z, span)?);
                self.quotient(above, below, span)
            }
            ("binomial", [top, count]) => self.binomial(top, count, span),
            _ => Err(Undefined::Irrational(span.clone())),
        }
    }

    /// z(z+1)⋯(z+count−1), and for a negative count 1/((z−1)(z−2)⋯(z+count)).
    fn rising(&mut self, z: &Rational, count: &BigInt, span: &Span) -> Result<Value, Undefined> {
        if count.is_negative() {
            let below = self.rising(&(z + Rational::from(count.clone())), &-count, span)?;
            return Ok(reciprocal(below, span).unwrap_or(Value::Infinite(span.clone())));
        }
        if z.is_integer() && !z.numer().is_positive() && (z.numer() + count).is_positive() {
            return Ok(Value::Exact(Rational::ZERO));
        }
        let Some(count) = count.to_u32() else { return Ok(Value::TooLong) };
        let half = u64::from(count) * (z.bits() + u64::from(count.max(1).ilog2())) / 2;
        self.within_size(half, half, || {
            Rational::coprime((0..count).map(|i| z.numer() + z.denom() * i).product(), z.denom().pow(count))
        })
    }

    fn gamma(&mut self, z: &Rational, span: &Span) -> Result<Value, Undefined> {
        if z.is_integer() {
            return self.rising(&Rational::ONE, &(z.numer() - 1), span);
        }
        let class = self.anchors.iter().position(|anchor| (z - anchor).is_integer()).unwrap_or_else(|| {
            self.anchors.push(z.clone());
            self.anchors.len() - 1
        });
        let anchor = self.anchors[class].clone();
        let from_anchor = self.rising(&anchor, (z - &anchor).numer(), span)?;
        self.product(from_anchor, Value::Exact((self.stand_in * (class as i64 + 2) + 1).into()))
    }

    /// (2m)!! = 2^m (1)_m and (2m−1)!! = 2^m (1/2)_m, for m of either sign.
    fn double_factorial(&mut self, n: &BigInt, span: &Span) -> Result<Value, Undefined> {
        let m = n.div_ceil(&2.into());
        let halves = self.rising(&Rational::new(1, 1 + i64::from(n.is_odd())), &m, span)?;
        let two = if m.is_negative() { Rational::new(1, 2) } else { 2.into() };
        let twos = self.whole_power(Value::Exact(two), &m.abs())?;
        self.product(halves, twos)
    }

    fn binomial(&mut self, top: &Rational, count: &Rational, span: &Span) -> Result<Value, Undefined> {
        let rest = top - count;
        let is_disputed = count.is_integer() && top.is_integer() && top.is_negative() && count <= top;
        if is_disputed {
            self.disputed = Some(span.clone());
        }
        let is_shorter_by_symmetry = rest.is_integer() && !rest.is_negative() && rest < *count;
        if (is_disputed && self.is_symmetric) || is_shorter_by_symmetry {
            return self.binomial(top, &rest, span);
        }
        if count.is_integer() && count.is_negative() {
            return Ok(Value::Exact(Rational::ZERO));
        }
        let falling = self.call("pochhammer", &[rest + Rational::ONE, count.clone()], span)?;
        let factorial = self.gamma(&(count + Rational::ONE), span)?;
        self.quotient(falling, factorial, span)
    }
}

fn reciprocal(value: Value, span: &Span) -> Result<Value, Undefined> {
    match value {
        Value::Exact(value) if value.is_zero() => Err(Undefined::Divisor(span.clone())),
        Value::Exact(value) => Ok(Value::Exact(value.recip())),
        Value::Infinite(_) => Ok(Value::Exact(Rational::ZERO)),
        Value::TooLong => Ok(Value::TooLong),
    }
}
