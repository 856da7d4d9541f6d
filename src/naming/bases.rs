//! The constants among which a value is looked for, from the simplest on.

use crate::math::template::formula;
use crate::math::tree::Math;

/// How a value v is to be made of the constants c.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// v = r_0 + Σ r_i c_i.
    Linear,
    /// v = ±√r · c, for each c by itself.
    Multiple,
    /// v = (r_0 + r_1 c)/(r_2 + r_3 c), likewise.
    Moebius,
    /// v = r_0 + r_1 √r_2.
    Quadratic,
}

/// The constants of a linear row are independent over the rationals, as far as anyone knows. A shorter row leaves
/// more digits for each coefficient, so those that a longer one contains come first.
const BASES: [(Shape, &str); 34] = [
    (Shape::Linear, ""),
    (Shape::Multiple, "1, π, 1/π, π^2, 1/π^2, π^3, 1/π^3, π^4, 1/π^4, π^5, π^6, π^7, π^8, sqrt(π), 1/sqrt(π)"),
    (Shape::Multiple, "zeta(3), zeta(5), zeta(7), zeta(3)/π^2, G, G/π, exp(1), exp(-1), log(2), log(3), log(5)"),
    (Shape::Multiple, "log(1 + sqrt(2)), log(2 + sqrt(3)), log((1 + sqrt(5))/2), log((1 + sqrt(5))/2)^2, lfun(-3, 2)"),
    (Shape::Multiple, "gamma(1/4)^2/sqrt(π), gamma(1/4)^2/π^(3/2), gamma(1/4)^4/π^3, gamma(1/4)^4/π^2"),
    (Shape::Linear, "π"),
    (Shape::Linear, "1/π"),
    (Shape::Linear, "π, π^2, 1/π, 1/π^2"),
    (Shape::Quadratic, ""),
    (Shape::Linear, "sqrt(2), π, sqrt(2) π, 1/π, sqrt(2)/π"),
    (Shape::Linear, "sqrt(3), π, sqrt(3) π, 1/π, sqrt(3)/π"),
    (Shape::Linear, "π, log(2), log(3), log(5), log(7)"),
    (Shape::Linear, "π, log(2), π^2, G, zeta(3)"),
    (Shape::Linear, "log(2), π^2, π^4, π^6, zeta(3), zeta(5), zeta(7)"),
    (Shape::Linear, "exp(1), exp(-1), exp(2), exp(-2), exp(1/2), exp(-1/2)"),
    (Shape::Moebius, "π, π^2, π^3, π^4, sqrt(2) π, sqrt(3) π, exp(1), exp(2), exp(1/2), log(2), log(3), G"),
    (Shape::Moebius, "zeta(3), zeta(5), zeta(7)"),
    (Shape::Linear, "π, π^2, π^3, π^4, π^5, π^6, 1/π, 1/π^2, 1/π^3, 1/π^4"),
    (Shape::Linear, "sqrt(5), π, sqrt(5) π, 1/π, sqrt(5)/π, sqrt(5)/π^2, sqrt(5) π^2"),
    (Shape::Linear, "sqrt(2) π, sqrt(3) π, sqrt(5) π, sqrt(6) π, sqrt(7) π, sqrt(15) π, π, log(2), log(3)"),
    (Shape::Linear, "sqrt(2)/π, sqrt(3)/π, sqrt(5)/π, sqrt(6)/π, sqrt(7)/π, sqrt(11)/π, sqrt(15)/π, 1/π"),
    (Shape::Linear, "π^2, sqrt(2) π^2, sqrt(3) π^2, sqrt(2) π^3, sqrt(3) π^3, 1/π^2, sqrt(2)/π^2, sqrt(3)/π^2"),
    (Shape::Linear, "sqrt(2), sqrt(3), sqrt(5), sqrt(6), sqrt(7), sqrt(10), sqrt(15)"),
    (Shape::Linear, "π, log(2), log(3), log(5), log(7), log(11), log(13), atan(1/2)"),
    (Shape::Linear, "sqrt(2), π, sqrt(2) π, log(2), sqrt(2) log(2), log(1 + sqrt(2)), sqrt(2) log(1 + sqrt(2))"),
    (Shape::Linear, "sqrt(3), π, sqrt(3) π, log(2), log(3), log(5), log(2 + sqrt(3)), sqrt(3) log(2 + sqrt(3))"),
    (
        Shape::Linear,
        "sqrt(5), log(2), log(5), π^2, log((1 + sqrt(5))/2), sqrt(5) log((1 + sqrt(5))/2), log((1 + sqrt(5))/2)^2",
    ),
    (Shape::Linear, "π, log(2), π^2, G, π log(2), log(2)^2, zeta(3), π^3, π G, π^2 log(2), log(2)^3"),
    (Shape::Linear, "sqrt(3) π, log(3), π^2, lfun(-3, 2), sqrt(3) π log(3), log(3)^2, zeta(3), sqrt(3) π lfun(-3, 2)"),
    (Shape::Linear, "π, sqrt(3) π, π^2, G, π log(2 + sqrt(3)), sqrt(3) lfun(-3, 2), π log(2), π log(3)"),
    (Shape::Linear, "log(2), 1/π, log(2)/π, G/π, 1/π^2, G/π^2, zeta(3)/π^2, π"),
    (Shape::Linear, "π^2, π^4, zeta(3), zeta(5), zeta(7), π^2 zeta(3), π^2 zeta(5), π^4 zeta(3), zeta(3)^2, π^6"),
    (Shape::Linear, "gamma(1/4)^2/π^(3/2), sqrt(π)/gamma(1/4)^2, sqrt(2) gamma(1/4)^2/π^(3/2), sqrt(2 π)/gamma(1/4)^2"),
    (Shape::Linear, "gamma(1/4)^4/π^3, π/gamma(1/4)^4"),
];

/// Each search: its shape, and its constants.
pub fn searches() -> impl Iterator<Item = (Shape, Vec<Math>)> {
    BASES.into_iter().flat_map(|(shape, template)| {
        let catalan = &mut |part: &Math| (*part == 'G'.into()).then(|| Math::call("Catalan", []));
        let list = formula(template, Vec::new(), &Default::default()).replaced(catalan);
        let constants = if template.is_empty() || template.contains(',') { list.parts } else { vec![list] };
        match shape {
            Shape::Linear | Shape::Quadratic => vec![(shape, constants)],
            Shape::Multiple | Shape::Moebius => constants.into_iter().map(|constant| (shape, vec![constant])).collect(),
        }
    })
}
