//! The arguments of the basic sums as they are written, with numbers or with symbols.

use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::factor::factors;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::Letter;
use crate::closed_form::form::Surd;
use crate::math::letters::Letters;
use crate::math::template::math;
use crate::math::tree::{Head, Math};

#[derive(Default)]
pub struct Writer {
    pub letters: Letters,
    /// Of the symbols. They choose between the circular and the hyperbolic form of a sum.
    pub values: Vec<(Letter, Rational)>,
}

/// ±rational · surd, whose square is z, or −z if it is imaginary. Its sign is open, so it serves only even functions.
pub struct Root {
    pub rational: Formula,
    pub surd: Math,
    pub is_imaginary: bool,
    whole: Math,
}

impl Root {
    /// The first function of it, or if it is imaginary the second.
    pub fn of(&self, names: [&str; 2]) -> Math {
        Math::call(names[usize::from(self.is_imaginary)], [self.whole.clone()])
    }
}

impl Writer {
    /// Multiplied out, and if it can be with no minus in front.
    pub fn written(&self, formula: &Formula) -> Math {
        if formula.numer().terms().len() < 2 {
            return self.multiple(formula, 1.into());
        }
        let [above, below] = [formula.numer(), formula.denom()].map(|p| {
            let mut sum = self.letters.expanded(&p.clone().into());
            let first_positive = sum.parts.iter().position(|term| !term.sign_and_size().0);
            if let (Head::Sum, Some(place)) = (&sum.head, first_positive) {
                sum.parts[..=place].rotate_right(1);
            }
            sum
        });
        above.over(below)
    }

    /// As one quotient.
    pub fn multiple(&self, coefficient: &Formula, value: Math) -> Math {
        if coefficient.is_zero() {
            return 0.into();
        }
        let [above, below] = self.letters.in_parts(std::slice::from_ref(coefficient));
        match (&value.head, &value.parts[..]) {
            (Head::Quotient, [top, bottom]) => above.times(top).over(below.times(bottom)),
            _ => above.times(value).over(below),
        }
    }

    pub fn gammas(&self, above: &[Formula], below: &[Formula]) -> Math {
        let [above, below] = [above, below].map(|side| {
            let present = side.iter().filter(|argument| **argument != 1.into());
            Math::product(present.map(|argument| math!("gamma({})", self.written(argument))))
        });
        above.over(below)
    }

    /// For z ≠ 0.
    pub fn root(&self, z: &Formula) -> Root {
        let value = self.values.iter().try_fold(z.clone(), |partly, (letter, value)| partly.at(*letter, &value.into()));
        let is_imaginary = value.and_then(|value| value.as_rational()).is_some_and(|value| value.is_negative());
        let [above, below] = [z.numer(), z.denom()].map(|p| {
            let halves = factors(p).into_iter().map(|(factor, power)| Formula::from(factor).pow(power as i64 / 2));
            halves.fold(Formula::from(&Surd::sqrt(&p.content().into()).rational), |product, half| product * half)
        });
        let rational = above / below;
        let radicand = if is_imaginary { -z } else { z.clone() } / rational.pow(2);
        let surd = if radicand == 1.into() { 1.into() } else { math!("sqrt({})", self.written(&radicand)) };
        Root { whole: self.multiple(&rational, surd.clone()), rational, surd, is_imaginary }
    }
}
