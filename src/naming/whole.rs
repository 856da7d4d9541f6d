//! The value of all that was pasted: the sum at one x, with any constants outside it.

use crate::algebra::approximate::ball::Ball;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::roots::log2_root_radius;
use crate::analysis::lab::Lab;
use crate::analysis::precision::patience;
use crate::analysis::valuation::{enclosure, exact_value, rounded, rounded_value};
use crate::analysis::value::Value;
use crate::closed_form::evaluate::Encloser;
use crate::closed_form::form::Form;
use crate::closed_form::normal::normal_form;
use crate::limits;
use crate::math::tree::Math;
use crate::series::centred::Centred;
use crate::series::obstacle::Obstacle;
use crate::series::sum::Sum;

/// The bits that are added for what cancels, in turn.
const GUARD_BITS: [u32; 3] = [32, 256, 1536];
/// A formula must agree with the enclosure to so many bits.
const CHECKED_BITS: u32 = 96;

#[derive(Clone)]
pub struct Whole<'a> {
    lab: &'a Lab,
    pub sum: &'a Sum,
    pub x: &'a Rational,
    /// With x put in.
    pub outer: Option<Math>,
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
        Self { lab, sum, x, outer: sum.outer().map(|outer| outer.at(&x.into())) }
    }

    /// The sum alone.
    pub fn within(&self) -> Self {
        Self { outer: None, ..*self }
    }

    async fn at_precision(&self, precision: u32) -> Result<Ball, Obstacle> {
        let sum = enclosure(self.lab, self.sum, self.x, precision).await?;
        match &self.outer {
            Some(outer) => Encloser::with_sum(sum).ball(outer).await,
            None => Ok(sum),
        }
    }

    pub async fn ball(&self, bits: u32) -> Result<Ball, Obstacle> {
        accurate(bits, async |precision| self.at_precision(precision).await).await
    }

    pub async fn rounded(&self, digits: usize) -> Result<Value, Obstacle> {
        if self.outer.is_none() {
            return rounded_value(self.lab, self.sum, self.x, digits).await;
        }
        rounded(digits, patience(&self.lab.series, self.x, 0.0), async |bits| self.ball(bits).await).await
    }

    /// Fails for a number whose constants leave it no real value, about which no identity may be stated.
    pub async fn require_value(&self) -> Result<(), Obstacle> {
        if self.outer.is_none() || self.sum.number.is_none() {
            return Ok(());
        }
        self.ball(CHECKED_BITS).await.err().filter(|obstacle| *obstacle == Obstacle::NoValue).map_or(Ok(()), Err)
    }

    /// Whether a formula agrees with the enclosure to so many bits.
    pub async fn agrees_with(&self, formula: &Math, bits: u32) -> bool {
        let (Ok(own), Ok(other)) = (self.ball(bits + 8).await, value_of(formula, bits + 8).await) else { return false };
        agreeing_bits(&own, &other).is_some_and(|agreeing| agreeing >= f64::from(bits))
    }

    /// The derived closed form, if there is one.
    pub async fn exact(&self) -> Result<Option<Math>, Obstacle> {
        let (mut form, own) = (Form::default(), Sum { others: Vec::new(), ..self.sum.clone() });
        for (place, class) in [&own].into_iter().chain(self.sum.others.iter().map(|(_, other)| other)).enumerate() {
            let other_lab = (place > 0).then(|| Lab::new(class.tail.clone(), limits::PAGE_MEGABYTES));
            let Some(part) = exact_value(other_lab.as_ref().unwrap_or(self.lab), class, self.x).await? else {
                return Ok(None);
            };
            form.add(part);
        }
        Ok(self.around(form.formula()).await)
    }

    /// From a formula for the sum alone, and simplified if that is shorter. `None` if it has no real value.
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

    /// The bits to which it may agree with a simpler number for a reason of its own. Long coefficients and a late start
    /// make a part of it tiny, and Σ 1/(n² + R²) is within e^(−2πR) of an integral, as Σ (−R)ⁿ/(n! n) is within e^−R.
    pub fn misleading_bits(&self) -> f64 {
        let of_class = |sum: &Sum| {
            let (Centred { f, g, eps, eps_f, .. }, (point, addend, factor)) =
                (Centred::new(&sum.tail), sum.in_terms_of_tail(self.x));
            let radius = |p: &Poly| if p.degree() == 0 { 0.0 } else { log2_root_radius(p).exp2() };
            let reach = radius(&f).max(if eps.is_zero() { radius(&(&f - &eps_f)) } else { 0.0 });
            let powers = f.degree() as u64 * point.bits();
            (f.height() + g.height() + eps_f.height() + powers + addend.bits() + factor.bits()) as f64 + 5.0 * reach
        };
        self.sum.others.iter().map(|(_, other)| of_class(other)).fold(of_class(self.sum), f64::max)
    }

    /// Roughly, the terms that are added for each bit of an enclosure, times their degree.
    pub fn cost_of_a_bit(&self) -> f64 {
        let series = &self.lab.series;
        let is_summed = series.ratio().is_some() && !series.is_on_circle();
        (series.f().degree() + 4) as f64 * if is_summed { (-series.eps().log2()).recip().max(1.0) } else { 1.0 }
    }
}
