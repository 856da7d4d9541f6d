//! A function of forms as a form: by its special values and its symmetries where they apply, and else as it stands.

use super::arithmetic::power_of;
use super::characters::hurwitz;
use super::form::{Atom, Form, Product, Surd};
use crate::algebra::exact::rational::Rational;
use crate::limits;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

const ODD: [&str; 10] = ["sin", "tan", "cotan", "sinh", "tanh", "cotanh", "asin", "atan", "asinh", "atanh"];
const EVEN: [&str; 3] = ["cos", "cosh", "abs"];
/// The angles up to π/2 whose sine has a rational square: in units of π/12, each with that square in quarters.
const ANGLES: [(i64, i64); 5] = [(0, 0), (2, 1), (3, 2), (4, 3), (6, 4)];
/// The logarithm of a rational is split at the primes below this.
const SMALL_PRIMES: u32 = 100;

/// `None` at a pole, or where the form would be too long.
pub fn special_value(name: &str, arguments: &[Form]) -> Option<Form> {
    let number = |place: usize| arguments[place].as_rational();
    let known = match (name, arguments) {
        ("Catalan", []) => Some(Form::of(Rational::ONE, Atom::CATALAN)),
        ("Euler", []) => Some(Form::of(Rational::ONE, Atom::Gamma)),
        ("sqrt", [z]) => return z.raised(&Rational::new(1, 2)),
        ("exp", [z]) => return exp(z),
        ("log", [z]) => return log(z),
        (_, [z]) if is_negated(z) && (ODD.contains(&name) || EVEN.contains(&name)) => {
            let mirrored = special_value(name, &[z.clone().times(&(-1).into())])?;
            return Some(if ODD.contains(&name) { mirrored.times(&(-1).into()) } else { mirrored });
        }
        ("sin" | "cos" | "tan" | "cotan", [z]) => {
            z.multiplied(&pi_to(-1))?.as_rational().and_then(|turns| circular(name, &turns))
        }
        ("asin" | "atan", [z]) => inverse_circular(name, z),
        ("sinh" | "tanh" | "asinh" | "atanh", [z]) if z.terms().is_empty() => Some(Form::default()),
        ("cosh", [z]) if z.terms().is_empty() => Some(Form::rational(Rational::ONE)),
        ("abs", [_]) => number(0).map(Form::rational),
        ("gamma", [_]) => return gamma(&number(0)?),
        ("zeta", [_]) => {
            let order = number(0).filter(Rational::is_integer).and_then(|s| s.numer().to_usize());
            order.filter(|s| (2..=limits::DEGREE).contains(s)).and_then(|s| hurwitz(s, &Rational::ONE))
        }
        _ => None,
    };
    Some(known.unwrap_or_else(|| as_it_stands(name, arguments)))
}

fn as_it_stands(name: &str, arguments: &[Form]) -> Form {
    Form::of(Rational::ONE, Atom::Call(name.to_owned(), arguments.to_vec()))
}

fn is_negated(z: &Form) -> bool {
    !z.terms().is_empty() && z.terms().iter().all(|term| term.coefficient.rational.is_negative())
}

fn pi_to(power: i64) -> Form {
    power_of(Atom::Pi, power.into())
}

pub fn exp(z: &Form) -> Option<Form> {
    z.terms().iter().try_fold(Form::rational(Rational::ONE), |product, Product { coefficient, factors }| {
        let factor = match &factors[..] {
            [(Atom::Log(r), power)] if power.is_one() && coefficient.root.is_one() => {
                Form::rational(r.clone()).raised(&coefficient.rational)?
            }
            _ => {
                let unit = Surd { rational: Rational::ONE, root: coefficient.root.clone() };
                let term = Product { coefficient: unit, factors: factors.clone() };
                power_of(Atom::Exp(term.into()), coefficient.rational.clone())
            }
        };
        product.multiplied(&factor)
    })
}

pub fn log(z: &Form) -> Option<Form> {
    let is_plain = |(atom, _): &(Atom, Rational)| matches!(atom, Atom::Exp(_));
    match z.terms() {
        [] => None,
        [Product { coefficient: Surd { rational, root }, factors }] if factors.iter().all(is_plain) => {
            let exponents = factors.iter().filter_map(|(atom, power)| match atom {
                Atom::Exp(term) => Some(term.clone().times(power)),
                _ => None,
            });
            let parts =
                [(rational.numer(), Rational::ONE), (rational.denom(), (-1).into()), (root, Rational::new(1, 2))];
            let logarithms = parts.into_iter().map(|(n, weight)| log_of_integer(n).times(&weight));
            (!rational.is_negative()).then(|| logarithms.chain(exponents).sum())
        }
        _ => Some(as_it_stands("log", std::slice::from_ref(z))),
    }
}

fn log_of_integer(n: &BigInt) -> Form {
    let (mut rest, mut form) = (BigInt::from(n.magnitude().clone()), Form::default());
    for p in (2..SMALL_PRIMES).map(BigInt::from) {
        let mut count = 0;
        while rest.is_multiple_of(&p) {
            (rest, count) = (rest / &p, count + 1);
        }
        form.add(Form::of(Rational::from(count), Atom::Log(p.into())));
    }
    form.add(Form::of(Rational::from(i64::from(!rest.is_one())), Atom::Log(rest.into())));
    form
}

/// At π times the turns.
fn circular(name: &str, turns: &Rational) -> Option<Form> {
    let twelfths =
        Some(turns * Rational::from(12)).filter(Rational::is_integer)?.floor().mod_floor(&24.into()).to_i64()?;
    let sine = |twelfths: i64| {
        let (_, quarters) = ANGLES.iter().find(|(angle, _)| *angle == (twelfths % 12).min(12 - twelfths % 12))?;
        let size = Form::rational(Rational::new(*quarters, 4)).raised(&Rational::new(1, 2))?;
        Some(if twelfths % 24 < 12 { size } else { size.times(&(-1).into()) })
    };
    let (sin, cos) = (sine(twelfths)?, sine(twelfths + 6)?);
    match name {
        "sin" => Some(sin),
        "cos" => Some(cos),
        "tan" => sin.multiplied(&cos.inverse()?),
        _ => cos.multiplied(&sin.inverse()?),
    }
}

fn inverse_circular(name: &str, z: &Form) -> Option<Form> {
    let mut angles = ANGLES.iter().map(|(twelfths, _)| Rational::new(*twelfths, 12));
    angles.find(|turns| circular(&name[1..], turns).as_ref() == Some(z)).map(|turns| pi_to(1).times(&turns))
}

/// With its argument moved into (0, 1], and reflected into (0, 1/2] where the sine is a surd.
fn gamma(r: &Rational) -> Option<Form> {
    let steps = (-(-r.clone()).floor() - 1u8).to_i64().filter(|steps| steps.abs() <= limits::SPECIAL_ARGUMENT)?;
    let a = r - Rational::from(steps);
    let product = (steps.min(0)..steps.max(0))
        .try_fold(Form::rational(Rational::ONE), |product, k| product.times(&(&a + Rational::from(k))).if_short())?;
    let reduced = match circular("sin", &a) {
        _ if a.is_one() => Form::rational(Rational::ONE),
        _ if a == Rational::new(1, 2) => power_of(Atom::Pi, a),
        Some(sine) if a > Rational::new(1, 2) => {
            pi_to(1).multiplied(&sine.multiplied(&gamma(&(Rational::ONE - a))?)?.inverse()?)?
        }
        _ => as_it_stands("gamma", &[Form::rational(a)]),
    };
    reduced.multiplied(&if steps < 0 { product.inverse()? } else { product })
}
