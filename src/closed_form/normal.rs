//! A formula in constants as a form: multiplied out, with the special values of its functions put in.

use super::definitions::{ARGUMENTS, definition};
use super::form::{Atom, Form};
use super::special_values::{exp, log, special_value};
use crate::algebra::exact::rational::Rational;
use crate::math::tree::{Head, Math};

/// The formula must have a real value. `None` if it has a letter or a Σ, or grows too long.
pub fn normal_form(math: &Math) -> Option<Form> {
    Normaliser { arguments: &[], is_thorough: false }.form(math)
}

/// `None` unless it is seen to be rational.
pub fn rational_value(math: &Math) -> Option<Rational> {
    normal_form(math)?.as_rational()
}

/// Whether two formulas with real values are seen to be equal. If not, they may be so all the same.
pub fn are_equal(left: &Math, right: &Math) -> bool {
    [false, true].into_iter().any(|is_thorough| {
        let [left, right] = [left, right].map(|side| Normaliser { arguments: &[], is_thorough }.form(side));
        left.is_some() && left == right
    })
}

#[derive(Clone, Copy)]
struct Normaliser<'a> {
    /// Within a definition.
    arguments: &'a [Form],
    /// Whether every function gives way to its definition. That finds more equalities, and reads worse.
    is_thorough: bool,
}

impl Normaliser<'_> {
    fn form(self, math: &Math) -> Option<Form> {
        let parts: Vec<Form> = math.parts.iter().map(|part| self.form(part)).collect::<Option<_>>()?;
        match (&math.head, &parts[..]) {
            (Head::Numeral(digits), _) => Rational::from_text(digits).map(Form::rational),
            (Head::Letter('π'), _) => Some(Form::of(Rational::ONE, Atom::Pi)),
            (Head::Letter(letter), _) => self.arguments.get(ARGUMENTS.iter().position(|own| own == letter)?).cloned(),
            (Head::Negation, [inner]) => Some(inner.clone().times(&(-1).into())),
            (Head::Sum, _) => Some(parts.into_iter().sum()),
            (Head::Product, [first, rest @ ..]) => {
                rest.iter().try_fold(first.clone(), |all, next| all.multiplied(next))
            }
            (Head::Quotient, [above, below]) => above.multiplied(&below.inverse()?),
            (Head::Power, [base, exponent]) => match exponent.as_rational() {
                Some(exponent) => base.raised(&exponent),
                None => exp(&exponent.multiplied(&log(base)?)?),
            },
            (Head::Call(name), _) => self.call(name, parts),
            _ => None,
        }?
        .if_short()
    }

    fn call(self, name: &str, arguments: Vec<Form>) -> Option<Form> {
        let is_of_gamma = ["factorial", "pochhammer", "binomial"].contains(&name);
        match definition(name).filter(|_| self.is_thorough || is_of_gamma) {
            Some(definition) => Normaliser { arguments: &arguments, ..self }.form(&definition),
            None => special_value(name, &arguments),
        }
    }
}
