//! Functions in terms of simpler ones.

use crate::math::template::math;
use crate::math::tree::{Head, Math};

/// The letters that stand for the arguments.
pub const ARGUMENTS: [char; 2] = ['u', 'v'];

/// For real arguments and values. What is left is exp, log, sin, cos, atan, and Γ, ζ and their kin.
pub fn definition(name: &str) -> Option<Math> {
    Some(match name {
        "tan" => math!("sin(u)/cos(u)"),
        "cotan" => math!("cos(u)/sin(u)"),
        "sinh" => math!("(exp(u) - exp(-u))/2"),
        "cosh" => math!("(exp(u) + exp(-u))/2"),
        "tanh" => math!("sinh(u)/cosh(u)"),
        "cotanh" => math!("cosh(u)/sinh(u)"),
        "asin" => math!("2 atan(u/(1 + sqrt(1 - u^2)))"),
        "acos" => math!("π/2 - asin(u)"),
        "asinh" => math!("log(u + sqrt(u^2 + 1))"),
        "acosh" => math!("log(u + sqrt(u^2 - 1))"),
        "atanh" => math!("log((1 + u)/(1 - u))/2"),
        "factorial" => math!("gamma(u + 1)"),
        "pochhammer" => math!("gamma(u + v)/gamma(u)"),
        "binomial" => math!("gamma(u + 1)/gamma(v + 1) gamma(u - v + 1)"),
        _ => return None,
    })
}

/// The definition of a call, with its arguments put in.
pub fn defined(name: &str, arguments: &[Math]) -> Option<Math> {
    let mut argument =
        |letter: &Math| arguments.get(ARGUMENTS.iter().position(|own| *letter == (*own).into())?).cloned();
    Some(definition(name)?.replaced(&mut argument))
}

/// PARI has no Pochhammer symbol, and takes only a whole number for a factorial or for the lower part of a binomial.
pub fn in_pari(formula: &Math) -> String {
    with_gamma(formula).plain()
}

fn with_gamma(formula: &Math) -> Math {
    formula.replaced(&mut |part| {
        let Head::Call(name) = &part.head else { return None };
        let is_whole = part.parts.last().is_some_and(|count| matches!(count.head, Head::Numeral(_)));
        let is_foreign = name == "pochhammer" || (!is_whole && (name == "factorial" || name == "binomial"));
        is_foreign.then(|| defined(name, &part.parts.iter().map(with_gamma).collect::<Vec<_>>()))?
    })
}
