//! The size of a sequence as a formula, and in JSON.

use crate::algebra::multivariate::quadratic::Quadratic;
use crate::math::letters::Letters;
use crate::math::template::math;
use crate::math::tree::Math;
use crate::proof::growth::order::Order;
use serde_json::{Value, json};

pub fn quadratic(value: &Quadratic, letters: &Letters) -> Math {
    if let Some(formula) = value.as_formula() {
        return letters.neat(formula);
    }
    let below = value.surd.denominator();
    let below = (&value.rational * &below).denominator() * below;
    let [rational, surd] = [&value.rational, &value.surd].map(|part| letters.neat(&(part * &below)));
    math!("({} + {} sqrt({}))/{}", rational, surd, &value.radicand, letters.neat(&below))
}

/// With the sign of its base.
pub fn order(order: &Order, letters: &Letters, n: char) -> Math {
    with_base(order, quadratic(&order.base, letters), letters, n)
}

/// Without that sign.
pub fn size(order: &Order, letters: &Letters, n: char) -> Math {
    with_base(order, absolute(&order.base, letters), letters, n)
}

/// The field `rate`.
pub fn rate(order: &Order, letters: &Letters) -> Value {
    let mut fields =
        json!({ "base": absolute(&order.base, letters).plain(), "exponent": exponent(order, letters).plain() });
    let further = [
        ("factorial", order.factorial.into()),
        ("stretch", quadratic(&order.stretch, letters)),
        ("logarithm", order.logarithm.into()),
    ];
    for (name, value) in further.into_iter().filter(|(_, value): &(_, Math)| !value.is_numeral("0")) {
        fields[name] = value.plain().into();
    }
    fields
}

fn absolute(value: &Quadratic, letters: &Letters) -> Math {
    let is_negative = value.sign().map_or(value.rational.numer().is_negative(), |sign| sign.is_lt());
    let written = quadratic(&if is_negative { -value } else { value.clone() }, letters);
    if value.sign().is_some() { written } else { math!("abs({})", written) }
}

fn exponent(Order { exponent, .. }: &Order, letters: &Letters) -> Math {
    exponent.as_formula().map_or_else(|| quadratic(exponent, letters), |formula| letters.expanded(formula))
}

fn with_base(order: &Order, base: Math, letters: &Letters, n: char) -> Math {
    let side = |sign: i64| {
        let powers = [(math!("{}!", n), order.factorial), (math!("log({})", n), order.logarithm)];
        powers.map(|(factor, power)| factor.raised((power * sign).max(0) as usize))
    };
    let [factorial, logarithm] = side(1);
    let middle = [
        (!base.is_numeral("1")).then(|| base.power(n)),
        (!order.stretch.is_zero()).then(|| math!("exp({} sqrt({}))", quadratic(&order.stretch, letters), n)),
        (!order.exponent.is_zero()).then(|| Math::from(n).power(exponent(order, letters))),
    ];
    factorial.times(Math::product(middle.into_iter().flatten())).times(logarithm).over(Math::product(side(-1)))
}
