//! The value of all that was pasted: a sum at one x or a continued fraction, with any constants outside it.

use super::misleading;
use crate::algebra::approximate::ball::Ball;
use crate::algebra::approximate::decimal::bits_for;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::analysis::lab::Lab;
use crate::analysis::precision::patience;
use crate::analysis::valuation::{enclosure, exact_value, rounded, rounded_value};
use crate::analysis::value::Value;
use crate::closed_form::evaluate::Encloser;
use crate::closed_form::form::Form;
use crate::closed_form::normal::normal_form;
use crate::fraction::lab::{FractionLab, Limit};
use crate::limits;
use crate::math::tree::{Head, Math};
use crate::series::continued_fraction::ContinuedFraction;
use crate::series::obstacle::{NoDigits, Obstacle};
use crate::series::sum::Sum;

/// The bits that are added for what cancels, in turn.
const GUARD_BITS: [u32; 3] = [32, 256, 1536];
/// A formula must agree with the enclosure to so many bits.
const CHECKED_BITS: u32 = 96;

/// The bits beyond those of the digits, in turn. A fraction that still lies between two roundings gets fewer digits.
const ROUNDING_BITS: [u32; 2] = [64, 512];

#[derive(Clone)]
pub struct Whole<'a> {
    inner: Inner<'a>,
    /// With x put in.
    pub outer: Option<Math>,
}

#[derive(Clone, Copy)]
enum Inner<'a> {
    Sum(&'a Lab, &'a Sum, &'a Rational),
    Fraction(&'a FractionLab, &'a ContinuedFraction),
}

/// A ball with so many leading bits known, unless more cancel than is worth going on for.
pub async fn accurate(bits: u32, enclose: impl AsyncFn(u32) -> Result<Ball, Obstacle>) -> Result<Ball, Obstacle> {
    let mut last = Err(Obstacle::NoValue);
    for guard in GUARD_BITS {
        last = enclose(bits + guard).await;
        match &last {
            Ok(ball) if ball.accuracy() < f64::from(bits) && !ball.is_zero() => (),
            Err(Obstacle::NoValue) => (),
            _ => break,
        }
    }
    last
}

/// Likewise, of a formula in constants.
pub async fn value_of(formula: &Math, bits: u32) -> Result<Ball, Obstacle> {
    accurate(bits, async |precision| Encloser::new(precision).ball(formula).await).await
}

/// The leading bits in which two balls are known to agree; or the binary places, if the first may be 0. `None` if they differ.
pub fn agreeing_bits(first: &Ball, second: &Ball) -> Option<f64> {
    let (difference, size) = (first.minus(second), if first.excludes_zero() { first.log2_least() } else { 0.0 });
    (!difference.excludes_zero()).then(|| size - difference.bound().log2())
}

impl<'a> Whole<'a> {
    pub fn new(lab: &'a Lab, sum: &'a Sum, x: &'a Rational) -> Self {
        Self { inner: Inner::Sum(lab, sum, x), outer: sum.outer().map(|outer| outer.at(&x.into())) }
    }

    pub fn of_fraction(lab: &'a FractionLab, fraction: &'a ContinuedFraction) -> Self {
        Self { inner: Inner::Fraction(lab, fraction), outer: fraction.outer.clone() }
    }

    pub fn is_fraction(&self) -> bool {
        matches!(self.inner, Inner::Fraction(..))
    }

    /// The sum or the fraction alone.
    pub fn within(&self) -> Self {
        Self { outer: None, ..*self }
    }

    /// With the value of x put in. In a fraction that is a parameter, which has its value already.
    pub fn at_x(&self, formula: &Math) -> Math {
        if let Inner::Sum(_, _, x) = self.inner { formula.at(&x.into()) } else { formula.clone() }
    }

    async fn at_precision(&self, precision: u32) -> Result<Ball, Obstacle> {
        let inner = match self.inner {
            Inner::Sum(lab, sum, x) => enclosure(lab, sum, x, precision).await?,
            Inner::Fraction(lab, _) => lab.enclosure(precision).await?,
        };
        match &self.outer {
            Some(outer) => Encloser::with_sum(inner).ball(outer).await,
            None => Ok(inner),
        }
    }

    pub async fn ball(&self, bits: u32) -> Result<Ball, Obstacle> {
        match (self.inner, &self.outer) {
            (Inner::Fraction(lab, _), None) => lab.enclosure(bits).await,
            _ => accurate(bits, async |precision| self.at_precision(precision).await).await,
        }
    }

    pub async fn rounded(&self, digits: usize) -> Result<Value, Obstacle> {
        match self.inner {
            Inner::Sum(lab, sum, x) if self.outer.is_none() => rounded_value(lab, sum, x, digits).await,
            Inner::Sum(lab, _, x) => {
                rounded(digits, patience(&lab.series, x, 0.0), async |bits| self.ball(bits).await).await
            }
            Inner::Fraction(..) => self.rounded_sparingly(digits).await,
        }
    }

    /// It asks for no more bits than the digits need, since those of a slow fraction are dear.
    async fn rounded_sparingly(&self, digits: usize) -> Result<Value, Obstacle> {
        let mut ball = self.ball(bits_for(digits) + 4).await?;
        for guard in ROUNDING_BITS {
            if Value::of_ball(&ball, digits).is_some() || !ball.excludes_zero() {
                break;
            }
            ball = self.ball(bits_for(digits) + guard).await.unwrap_or(ball);
        }
        Ok(if ball.is_zero() { Value::Zero } else { Value::best_of_ball(&ball, digits) })
    }

    /// Fails for a number whose constants leave it no real value, about which no identity may be stated.
    pub async fn require_value(&self) -> Result<(), Obstacle> {
        if self.outer.is_none() || matches!(self.inner, Inner::Sum(_, sum, _) if sum.number.is_none()) {
            return Ok(());
        }
        self.ball(CHECKED_BITS).await.err().filter(|obstacle| *obstacle == Obstacle::NoValue).map_or(Ok(()), Err)
    }

    /// Fails unless the whole is u + vF with v ≠ 0, and so diverges as its fraction F does. Else it may have a limit, as 1/(π + F) has for F = ∞.
    pub async fn inherits_divergence(&self) -> Result<(), Obstacle> {
        let Some(outer) = &self.outer else { return Ok(()) };
        let slope = Math::sum([outer.around(&1.into()), -outer.around(&0.into())]);
        let is_affine =
            is_affine(outer) && value_of(&slope, CHECKED_BITS).await.is_ok_and(|slope| slope.excludes_zero());
        if is_affine { Ok(()) } else { Err(Obstacle::Fraction(NoDigits::Within)) }
    }

    /// Whether a formula agrees with the enclosure to so many bits.
    pub async fn agrees_with(&self, formula: &Math, bits: u32) -> bool {
        let (Ok(own), Ok(other)) = (self.ball(bits + 8).await, value_of(formula, bits + 8).await) else { return false };
        agreeing_bits(&own, &other).is_some_and(|agreeing| agreeing >= f64::from(bits))
    }

    /// The derived closed form, if there is one. That of a fraction is found here only if the fraction is rational.
    pub async fn exact(&self) -> Result<Option<Math>, Obstacle> {
        let within = match self.inner {
            Inner::Sum(lab, sum, x) => form_of_sum(lab, sum, x).await?.map(|form| form.formula()),
            Inner::Fraction(lab, _) => match lab.limit().await {
                Ok(Limit::Exact(exact)) => exact.value.as_ref().map(Math::from),
                _ => None,
            },
        };
        let Some(within) = within else { return Ok(None) };
        Ok(self.around(within).await)
    }

    /// From a formula for the sum or the fraction alone, and simplified if that is shorter. `None` if it has no real value.
    pub async fn around(&self, within: Math) -> Option<Math> {
        let Some(outer) = &self.outer else { return Some(within) };
        let as_it_stands = outer.around(&within);
        match normal_form(&as_it_stands).map(|form| form.formula()) {
            Some(simple) if simple.width() <= as_it_stands.width() && self.agrees_with(&simple, CHECKED_BITS).await => {
                Some(simple)
            }
            _ => self.ball(CHECKED_BITS).await.is_ok().then_some(as_it_stands),
        }
    }

    /// The bits to which it may agree with a simpler number for a reason of its own.
    pub fn misleading_bits(&self) -> f64 {
        match self.inner {
            Inner::Sum(_, sum, x) => misleading::of_sum(sum, x),
            Inner::Fraction(_, fraction) => misleading::of_fraction(fraction),
        }
    }

    /// Roughly, the terms that are added for each bit of an enclosure, times their degree. That of a fraction has its own budget.
    pub fn cost_of_a_bit(&self) -> f64 {
        let Inner::Sum(Lab { series, .. }, ..) = self.inner else { return 0.0 };
        let is_summed = series.ratio().is_some() && !series.is_on_circle();
        (series.f().degree() + 4) as f64 * if is_summed { (-series.eps().log2()).recip().max(1.0) } else { 1.0 }
    }
}

/// In its one large operator.
fn is_affine(outer: &Math) -> bool {
    let is_constant = |part: &Math| !part.any(&|inner| matches!(inner.head, Head::Big(..)));
    match (&outer.head, &outer.parts[..]) {
        (Head::Big(..), _) => true,
        (Head::Negation | Head::Sum | Head::Product, parts) => parts.iter().all(is_affine),
        (Head::Quotient, [above, below]) => is_affine(above) && is_constant(below),
        _ => is_constant(outer),
    }
}

async fn form_of_sum(lab: &Lab, sum: &Sum, x: &Rational) -> Result<Option<Form>, Obstacle> {
    let (mut form, first) = (Form::default(), Sum { others: Vec::new(), ..sum.clone() });
    for (place, class) in [&first].into_iter().chain(sum.others.iter().map(|(_, other)| other)).enumerate() {
        let other_lab = (place > 0).then(|| Lab::new(class.tail.clone(), limits::PAGE_MEGABYTES));
        let Some(part) = exact_value(other_lab.as_ref().unwrap_or(lab), class, x).await? else { return Ok(None) };
        form.add(part);
    }
    Ok(Some(form))
}
