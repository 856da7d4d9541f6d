//! A sum as its user means it: a tail, and the way back from that to what was typed.

use super::defect::{Defect, limit};
use super::polynomial_part::polynomial_part;
use super::{Series, Typed};
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::gcd::gcd;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
#[cfg(feature = "programs")]
use crate::limits;
use crate::math::sentence::Sentence;
use crate::math::tree::Math;
use num_bigint::BigInt;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// S(x) = b_0(x) + tail(x), where the tail has the continued fraction.
#[derive(Clone, Debug, PartialEq)]
pub struct Sum {
    /// The whole summand g/f, with its polynomial part.
    pub f: Poly,
    pub g: Poly,
    pub tail: Series,
    /// What is added to the Σ. That of a number is a constant.
    pub offset: Poly,
    /// The sum of the polynomial part, and for a function of x its offset.
    pub b0: Poly,
    /// `None` for a function of x, which is S(x) itself.
    pub number: Option<Number>,
    /// Further numbers that are added, as written and as read. Each has a ratio of its own, so no one fraction gives them all.
    pub others: Vec<(Math, Sum)>,
    /// `None` if it was given as f, g and ε.
    pub written: Option<Written>,
    /// The text that was pasted, with any other sides of its equation. Nothing prints it.
    pub pasted: Option<String>,
    /// The letters of the input that these numbers were put for.
    pub parameters: Vec<Parameter>,
}

/// The number offset + Σ_{k≥start} ε^k g(k)/f(k). For each integer x ≥ start, the terms from x on are ε^x S(x).
#[derive(Clone, Debug, PartialEq)]
pub struct Number {
    pub start: BigInt,
    /// ε^k is 1 at this k, which is 0 unless ε has a zero or a pole on the way from there.
    pub origin: BigInt,
    /// ε^start.
    pub weight: Rational,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Parameter {
    pub letter: char,
    pub role: Role,
    /// In lowest terms.
    pub value: String,
    /// Whether the user gave the value.
    pub is_set: bool,
}

#[cfg(feature = "programs")]
pub fn values_of(parameters: &[Parameter]) -> Vec<(char, Rational)> {
    parameters.iter().filter_map(|parameter| Some((parameter.letter, Rational::from_text(&parameter.value)?))).collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Role {
    /// An exponent or a count. It can be no symbol.
    Integer,
    /// The base of a geometric factor.
    Ratio,
    Other,
}

/// A pasted sum, printed back from its expression.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Written {
    pub whole: Math,
    /// All that was pasted, if that has more about its Σ than a rational factor and offset. `whole` is then the Σ alone,
    /// and all else in a `Sum` is about that.
    pub outer: Option<Math>,
    pub index: char,
    /// Of a number: the same with its terms before x alone.
    pub head: Math,
    /// What was done to bring it into the form of a tail.
    pub remarks: Vec<Sentence>,
    /// How a hypergeometric term was split, with numbers for any parameters.
    pub split: Option<Sentence>,
    /// Whether the terms of the tail are others than those that were typed.
    pub is_rewritten: bool,
    /// The first of the remarks: how the text became this Σ, where a term was inferred, a name opened or the like.
    pub origin: Vec<Sentence>,
    /// The one of the remarks that says where it starts, if no range was typed.
    pub chosen_start: Option<Sentence>,
    /// The sums on the other sides of its equation, as texts that read back.
    pub other_sums: Vec<String>,
    /// The letter that was typed for x, as n is in a sum from n + 1 on.
    pub variable: char,
    /// Whether x is meant to be whole, as the start of a tail is.
    pub has_whole_variable: bool,
}

impl Sum {
    /// Σ_{j≥0} ε^j g(x+hj)/f(x+hj), for coprime f ≠ 0 and g, and a `step` h > 0.
    pub fn new(f: Poly, g: Poly, ratio: impl Into<Quotient>, step: Rational) -> Result<Self, Defect> {
        let ratio: Quotient = ratio.into();
        match (g.is_zero(), ratio.is_zero()) {
            (true, _) => Err(Defect::ZeroSummand),
            (_, true) => Err(Defect::ZeroRatio),
            _ => Defect::of_series(&f, &g, &ratio.compose(&Poly::monomial(&step, 1))).map_or(Ok(()), Err),
        }?;
        let eps = limit(&ratio).expect("the series converges");
        let [lower, upper, right] = [&f * &ratio.denom, &f * &ratio.numer, &g * &ratio.denom];
        let parts = polynomial_part([&lower, &upper, &right].map(Poly::coefficients), &step);
        let [b0, rest] = parts.expect("the series converges").map(|p| Poly::new(&p));
        let tail = match ratio.as_constant() {
            Some(_) => Series::new(if rest.is_zero() { Poly::x() } else { lower }, rest, eps, step),
            None => {
                let common = gcd(&f, &rest);
                Series {
                    ratio: Some(ratio),
                    ..Series::new(lower.div_rem(&common).0, rest.div_rem(&common).0, eps, step)
                }
            }
        };
        Ok(Self { f, g, tail, b0, ..Self::constant(&Rational::ZERO) })
    }

    pub fn outer(&self) -> Option<&Math> {
        self.written.as_ref()?.outer.as_ref()
    }

    /// The letter that was typed for x.
    #[cfg(feature = "programs")]
    pub fn variable(&self) -> char {
        self.written.as_ref().map_or('x', |written| written.variable)
    }

    /// Whether it is a tail with a factor outside, such as (−1)^x, that is meant for a whole x alone.
    pub fn needs_whole_x(&self) -> bool {
        self.written.as_ref().is_some_and(|written| written.has_whole_variable && written.outer.is_some())
    }

    /// Of a tail that starts at a whole x: the first from 2 on at which it has no pole.
    #[cfg(feature = "programs")]
    pub fn first_whole_x(&self) -> Option<Rational> {
        self.written.as_ref().filter(|written| written.has_whole_variable)?;
        (2..100).map(Rational::from).find(|x| self.tail.require_regular(x).is_ok())
    }

    /// Of its parameters.
    #[cfg(feature = "programs")]
    pub fn values(&self) -> Vec<(char, Rational)> {
        values_of(&self.parameters)
    }

    /// The sum of a series that stops.
    pub fn constant(value: &Rational) -> Self {
        let (tail, b0) = (Series::new(Poly::x(), Poly::ZERO, Rational::ONE, Rational::ONE), Poly::constant(value));
        Self {
            f: Poly::one(),
            g: Poly::ZERO,
            tail,
            offset: b0.clone(),
            b0,
            number: None,
            others: Vec::new(),
            written: None,
            pasted: None,
            parameters: Vec::new(),
        }
    }

    /// Messages then name a term as `letter` = `first` + j.
    pub fn name_index(&mut self, letter: char, first: BigInt) {
        self.tail.index = (letter, first);
    }

    /// The typed terms then decide at each x whether there is a pole.
    pub fn keep_typed(&mut self, terms: impl Typed + 'static) {
        self.tail.typed = Some(Arc::new(terms));
    }

    /// (c, d) such that a number is c + d·tail(x). `None` if that takes more terms, or a c of more bits, than these.
    #[cfg(feature = "programs")]
    pub fn split_at(&self, x: &Rational, most_terms: usize, most_bits: u64) -> Option<(Rational, Rational)> {
        let number = self.number.as_ref()?;
        let (mut k, mut head, mut weight) =
            (Rational::from(number.start.clone()), self.offset.leading(), number.weight.clone());
        if x - &k > Rational::from(most_terms as i64) {
            return None;
        }
        while k < *x {
            head = Some(head + &weight * self.g.at(&k) / self.f.at(&k)).filter(|head| head.bits() <= most_bits)?;
            (k, weight) = (&k + Rational::ONE, weight * self.tail.eps_at(&k));
        }
        Some((head + &weight * self.b0.at(x), weight))
    }

    /// Of a number: ε^x, by which the error of the tail at x counts in it. `None` if that is over the limits.
    #[cfg(feature = "programs")]
    pub fn scale_at(&self, x: &Rational) -> Option<Rational> {
        let Number { start, weight, .. } = self.number.as_ref()?;
        let (count, eps) = (x.floor() - start, self.tail.eps());
        if self.tail.ratio().is_none() && eps.abs().is_one() {
            return Some(if count.bit(0) { weight * eps } else { weight.clone() });
        }
        let factors = u32::try_from(count).ok().filter(|count| *count <= limits::SCALE_FACTORS)?;
        (0..factors).try_fold(weight.clone(), |scale, j| {
            let scale = scale * self.tail.eps_at(&(start + j).into());
            (scale.bits() <= limits::SCALE_BITS && !scale.is_zero()).then_some(scale)
        })
    }

    /// (y, c, d) such that the value at x is c + d·tail(y). A number does not depend on x.
    #[cfg(feature = "programs")]
    pub fn in_terms_of_tail(&self, x: &Rational) -> (Rational, Rational, Rational) {
        match &self.number {
            None => (x.clone(), self.b0.at(x), Rational::ONE),
            Some(Number { start, weight, .. }) => {
                let start = Rational::from(start.clone());
                (start.clone(), self.offset.leading() + weight * self.b0.at(&start), weight.clone())
            }
        }
    }
}
