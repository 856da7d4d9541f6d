//! Whether another side of the pasted equation is the value of the sum or the fraction.

use super::whole::{Whole, agreeing_bits, value_of};
use crate::algebra::approximate::ball::Ball;
use crate::algebra::approximate::decimal::bits_for;
use crate::algebra::approximate::relation::relation;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::closed_form::normal::rational_value;
use crate::closed_form::quotients::are_equal_quotients;
use crate::limits;
use crate::math::template::math;
use crate::math::tree::Math;
use crate::reader::sides::{Assertion, Decimal};
use crate::series::obstacle::{NoDigits, Obstacle};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use std::f64::consts::LOG10_2;

/// The sides are compared to at least so many digits.
pub const DIGITS: usize = 50;
/// The most bits of a factor or an offset that is offered as what went wrong.
const SLIP_BITS: u64 = 40;
/// The difference of two sides that are not equal is wanted to so many bits.
const DIFFERENCE_BITS: u32 = 24;

pub enum Verdict {
    /// The derived form is the other side, and they agree to so many digits.
    Exact(usize),
    Agrees(usize),
    /// A decimal with so many digits is the value, rounded or cut off.
    Rounds(usize),
    /// They differ, but were only said to be near.
    Near(usize),
    False(Box<Refutation>),
    /// The fraction has no finite value.
    NoValue,
    Undecided(Option<Obstacle>),
}

/// Two enclosures that are apart.
pub struct Refutation {
    pub value: Ball,
    pub claimed: Ball,
    /// In which they agree.
    pub digits: usize,
    /// With whether it is exact, and else holds to `DIGITS` digits.
    pub slip: Option<(Slip, bool)>,
}

/// How the value comes from what was claimed.
pub enum Slip {
    Factor(Rational),
    Offset(Rational),
}

/// `exact` is the derived form, if there is one. `sum` gives the value of a side that has a Σ.
pub async fn verdict(
    whole: &Whole<'_>,
    exact: Option<&Math>,
    (assertion, sum): (&Assertion, Option<&Whole<'_>>),
    digits: usize,
) -> Verdict {
    let (digits, side) = (digits.max(DIGITS), whole.at_x(&assertion.value));
    let verdict = match &assertion.decimal {
        Some(decimal) => of_decimal(whole, exact, decimal).await,
        None => of_formula(whole, exact, (&side, sum), digits).await,
    };
    match verdict {
        Ok(Verdict::False(refutation)) if !assertion.is_equated => Verdict::Near(refutation.digits),
        Ok(verdict) => verdict,
        Err(Obstacle::Fraction(NoDigits::Diverges | NoDigits::Infinite)) => Verdict::NoValue,
        Err(Obstacle::Fraction(NoDigits::Within)) if whole.inherits_divergence().await.is_ok() => Verdict::NoValue,
        Err(obstacle) => Verdict::Undecided(Some(obstacle)),
    }
}

async fn of_formula(
    whole: &Whole<'_>,
    exact: Option<&Math>,
    (side, sum): (&Math, Option<&Whole<'_>>),
    digits: usize,
) -> Result<Verdict, Obstacle> {
    let both = async |bits: u32| match sum {
        Some(sum) => Ok((whole.ball(bits).await?, sum.ball(bits).await?)),
        None => Ok((whole.ball(bits).await?, value_of(side, bits).await?)),
    };
    let form_of_sum = match sum.filter(|_| exact.is_some()) {
        Some(sum) => sum.exact().await.ok().flatten(),
        None => None,
    };
    let side = form_of_sum.as_ref().unwrap_or(side);
    let bits = bits_for(digits) + 16;
    let (mut value, mut claimed) = both(bits).await?;
    if let Some(agreeing) = agreeing_bits(&value, &claimed) {
        if agreeing < f64::from(bits_for(digits)) {
            return Ok(Verdict::Undecided(None));
        }
        if exact.is_some_and(|exact| are_equal_quotients(exact, side)) {
            return Ok(Verdict::Exact(digits));
        }
        // A closer look finds out what is only nearly true.
        let closer =
            2.0 * (f64::from(limits::SEARCH_BITS) + whole.misleading_bits() + sum.map_or(0.0, Whole::misleading_bits));
        let closer = (closer as u32).min(limits::CONFIRMING_BITS);
        match if closer > bits { both(closer).await } else { Err(Obstacle::NoValue) } {
            Ok(apart) if agreeing_bits(&apart.0, &apart.1).is_none() => (value, claimed) = apart,
            _ => return Ok(Verdict::Agrees(digits)),
        }
    }
    // Enclosures that are barely apart give no digit of the difference.
    let difference = value.minus(&claimed);
    if difference.radius().log2() > difference.log2_least() - f64::from(DIFFERENCE_BITS) {
        (value, claimed) =
            both(value.precision().max(claimed.precision()) + DIFFERENCE_BITS).await.unwrap_or((value, claimed));
    }
    let slip = slip(&value, &claimed).await.map(|slip| {
        let mended = match &slip {
            Slip::Factor(factor) => math!("{} {}", factor, side),
            Slip::Offset(offset) => math!("{} + {}", side, offset),
        };
        (slip, exact.is_some_and(|exact| are_equal_quotients(exact, &mended)))
    });
    Ok(refuted(value, claimed, slip))
}

fn refuted(value: Ball, claimed: Ball, slip: Option<(Slip, bool)>) -> Verdict {
    let bits = if value.excludes_zero() { value.log2_least() - value.minus(&claimed).bound().log2() } else { 0.0 };
    Verdict::False(Refutation { digits: (bits * LOG10_2) as usize, value, claimed, slip }.into())
}

/// A short rational factor or offset, unless both numbers are rational, when there always is one.
async fn slip(value: &Ball, claimed: &Ball) -> Option<Slip> {
    let (bits, one) = (bits_for(DIGITS), value.integer(1));
    let rational = async |number: Ball| {
        let [above, below] = &relation(&[one.clone(), number], bits).await?[..] else { return None };
        (!above.is_zero() && !below.is_zero())
            .then(|| Rational::new(-above, below.clone()))
            .filter(|r| r.bits() <= SLIP_BITS)
    };
    let fits = |mended: Ball| agreeing_bits(value, &mended).is_some_and(|agreeing| agreeing >= f64::from(bits));
    if rational(claimed.clone()).await.is_some() {
        return None;
    }
    let exactly = |r: &Rational| Ball::enclosing(r, value.precision());
    match rational(value.over(claimed)?).await.filter(|factor| fits(claimed.times(&exactly(factor)))) {
        Some(factor) => Some(Slip::Factor(factor)),
        None => {
            rational(value.minus(claimed)).await.filter(|offset| fits(claimed.plus(&exactly(offset)))).map(Slip::Offset)
        }
    }
}

/// A decimal d with the last place u stands for the sizes from |d| − u/2 up to |d| + u, which only 0.999… reaches.
async fn of_decimal(whole: &Whole<'_>, exact: Option<&Math>, decimal: &Decimal) -> Result<Verdict, Obstacle> {
    let Decimal { value: typed, unit, has_dots } = decimal;
    let units = (typed / unit).numer().abs();
    let digits = units.to_string().len();
    if !has_dots && exact.and_then(rational_value).as_ref() == Some(typed) {
        return Ok(Verdict::Exact(digits.max(DIGITS)));
    }
    let value = whole.ball(bits_for(digits.max(DIGITS)) + 64).await?;
    if value.radius().log2() > unit.log2() - 32.0 && value.bound().log2() < typed.log2().max(unit.log2()) + 2.0 {
        return Ok(Verdict::Undecided(None));
    }
    let is_negative = if typed.is_zero() { value.mid().is_negative() } else { typed.is_negative() };
    let size = if is_negative { value.negated() } else { value.clone() };
    // Whether the size is above the bound, if that is known.
    let is_above = |bound: Rational| {
        let excess = size.minus(&Ball::enclosing(&bound, size.precision()));
        excess.excludes_zero().then(|| !excess.mid().is_negative())
    };
    let claimed = Ball::enclosing(typed, value.precision());
    Ok(match (is_above(typed.abs() - unit / Rational::from(2)), is_above(typed.abs() + unit)) {
        (Some(false), _) | (_, Some(true)) => refuted(value, claimed, None),
        (_, Some(false)) => Verdict::Rounds(digits),
        (_, None) if *has_dots && units % 10 == BigInt::from(9) => Verdict::Rounds(digits),
        (_, None) if exact.and_then(rational_value).is_some() => refuted(value, claimed, None),
        (_, None) => Verdict::Undecided(None),
    })
}
