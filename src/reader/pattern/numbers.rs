//! The rules that a column of numbers may follow. Each formula here gives all of them.

use super::build::{Fit, Places, numeral, product, quotient, raised};
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::interpolate::exact_function;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::roots::rational_roots;
use crate::reader::syntax::expression::{Expression, Node};
use num_bigint::BigInt;

/// Of a polynomial, of a power, and of the two parts of a rational function together.
const HIGHEST_DEGREE: usize = 12;
/// Longer numbers are tried only as a progression or a polynomial.
const MOST_BITS: u64 = 400;

type Rule = fn(&[Rational], &Places) -> Option<Fit>;

/// At least two numbers. Only a progression may take all of them to fix it.
pub fn fits(values: &[Rational], places: &Places) -> Vec<Fit> {
    if values.iter().all(|value| *value == values[0]) {
        return vec![Fit { term: places.number(&values[0]), unknowns: 1 }];
    }
    let rules: [Rule; 7] = [power, polynomial, geometric, factorial, rising, linear_times_geometric, offset_geometric];
    let is_short = values.iter().take(HIGHEST_DEGREE + 3).all(|value| value.bits() <= MOST_BITS);
    let rules = if is_short { &rules[..] } else { &rules[1..3] };
    let found = rules.iter().filter_map(|rule| rule(values, places));
    let mut found: Vec<Fit> = found.filter(|fit| fit.unknowns < values.len().max(3)).collect();
    if found.is_empty() && is_short {
        found.extend(rational(values, places));
    }
    found
}

fn differences(values: &[Rational]) -> Vec<Rational> {
    values.windows(2).map(|pair| &pair[1] - &pair[0]).collect()
}

fn ratios(values: &[Rational]) -> Option<Vec<Rational>> {
    values.iter().all(|value| !value.is_zero()).then(|| values.windows(2).map(|pair| &pair[1] / &pair[0]).collect())
}

/// The polynomial of least degree with these values at 0, 1, …, by Newton's forward differences.
pub fn through(values: &[Rational]) -> Option<Poly> {
    let (mut row, mut binomial, mut p) = (values.to_vec(), Poly::one(), Poly::ZERO);
    for degree in 0..=HIGHEST_DEGREE as i64 {
        p = p + binomial.scaled(row.first()?);
        row = differences(&row);
        if row.iter().all(Rational::is_zero) {
            return Some(p);
        }
        binomial = (binomial * Poly::x_plus(&(-degree).into())).scaled(&Rational::new(1, degree + 1));
    }
    None
}

fn linear(values: &[Rational]) -> Option<Poly> {
    through(values).filter(|p| p.degree() == 1)
}

fn common_ratio(values: &[Rational]) -> Option<Rational> {
    let ratios = ratios(values)?;
    ratios.first().filter(|first| ratios.iter().all(|ratio| ratio == *first)).cloned()
}

fn root(value: &Rational, degree: u32) -> Option<Rational> {
    let size = value.abs();
    let root = Rational::new(size.numer().nth_root(degree), size.denom().nth_root(degree));
    (root.pow(degree) == *value).then_some(root)
}

fn polynomial(values: &[Rational], places: &Places) -> Option<Fit> {
    through(values).map(|p| Fit { term: places.polynomial(&p), unknowns: p.degree() + 1 })
}

fn geometric(values: &[Rational], places: &Places) -> Option<Fit> {
    let is_plain = |ratio: &Rational| values.len() > 2 || ratio.is_integer() || ratio.recip().is_integer();
    let ratio = common_ratio(values).filter(is_plain)?;
    Some(Fit { term: places.geometric(&values[0], &ratio), unknowns: 2 })
}

/// c (s k + t)^d, as 1, 9, 25 or 2, 16, 54.
fn power(values: &[Rational], places: &Places) -> Option<Fit> {
    let unit = values.iter().find(|value| !value.is_zero()).filter(|_| values.len() > 2)?;
    (2..=HIGHEST_DEGREE as u32).find_map(|degree| {
        let roots: Vec<Rational> = values.iter().map(|value| root(&(value / unit), degree)).collect::<Option<_>>()?;
        let line = linear(&roots)?;
        let base = line.primitive();
        let factor = unit * (line.leading() / base.leading()).pow(degree);
        let power = raised(places.polynomial(&base), places.number(&i64::from(degree).into()));
        Some(Fit { term: product(vec![places.number(&factor), power]), unknowns: 2 })
    })
}

/// (s k + t)!. The numbers 1, 2, 6 alone are also central binomials.
fn factorial(values: &[Rational], places: &Places) -> Option<Fit> {
    let argument = |value: &Rational| {
        let (mut k, mut factorial) = (1, BigInt::from(1));
        while factorial < *value.numer() {
            k += 1;
            factorial *= k;
        }
        (*value == factorial.into()).then(|| Rational::from(k))
    };
    let later: Vec<Rational> = values[1..].iter().map(argument).collect::<Option<_>>()?;
    let line = linear(&later).filter(|line| !line.leading().is_negative() && later[later.len() - 1] > 3.into())?;
    let line = line.shifted(&(-1).into());
    let first = Some(line.coefficient(0)).filter(|first| !first.is_negative())?;
    (argument(&values[0])? == first.max(Rational::ONE))
        .then(|| Fit { term: places.call("factorial", vec![places.polynomial(&line)]), unknowns: 2 })
}

/// The ratios are in arithmetic progression, as in 1, 3, 15, 105.
fn rising(values: &[Rational], places: &Places) -> Option<Fit> {
    let line = linear(&ratios(values)?)?;
    let (step, first) = (line.leading(), line.coefficient(0));
    // The first number is often the factor before these.
    let (factor, first, shift) = match &first - &step {
        earlier if earlier == values[0] => (Rational::ONE, earlier, 1),
        _ => (values[0].clone(), first, 0),
    };
    let factors = progression_product(places.number(&first), &step, &Poly::x_plus(&shift.into()), places);
    Some(Fit { term: product(vec![places.number(&factor), factors]), unknowns: 3 })
}

/// The product of `count` factors first, first + step, …, with `count` a polynomial in that of the places.
pub fn progression_product(first: Expression, step: &Rational, count: &Poly, places: &Places) -> Expression {
    let call = |name: &str, argument: Poly| places.call(name, vec![places.polynomial(&argument)]);
    let number = numeral(&first);
    let is = |start: i64, gap: i64| number == Some(start.into()) && *step == gap.into();
    if is(1, 1) || is(2, 1) {
        call("factorial", count + Poly::constant(&i64::from(is(2, 1)).into()))
    } else if is(1, 2) || is(2, 2) || is(3, 2) {
        call("doublefactorial", count.scaled(step) + Poly::constant(&(number.unwrap_or(Rational::ZERO) - step)))
    } else {
        let start = number.map_or(quotient(first, places.number(step)), |first| places.number(&(first / step)));
        let rising = places.call("pochhammer", vec![start, places.polynomial(count)]);
        if step.is_one() {
            rising
        } else {
            product(vec![raised(places.number(step), places.polynomial(count)), rising])
        }
    }
}

/// (s k + t) r^k, as 2, 8, 24, 64. Then u_2 − 2 r u_1 + r² u_0 = 0.
fn linear_times_geometric(values: &[Rational], places: &Places) -> Option<Fit> {
    let [u0, u1, u2, _, ..] = values else { return None };
    let gap = root(&(u1 * u1 - u0 * u2), 2).filter(|_| !u0.is_zero())?;
    [u1 + &gap, u1 - &gap].into_iter().map(|sum| sum / u0).filter(|r| !r.is_zero() && !r.is_one()).find_map(|r| {
        let scaled: Vec<Rational> = (0..).zip(values).map(|(k, value)| value / r.pow(k)).collect();
        let line = linear(&scaled)?;
        let factors = vec![
            places.polynomial(&line.primitive()),
            places.geometric(&(line.leading() / line.primitive().leading()), &r),
        ];
        Some(Fit { term: product(factors), unknowns: 3 })
    })
}

/// c r^k + d, as 1, 3, 7, 15.
fn offset_geometric(values: &[Rational], places: &Places) -> Option<Fit> {
    let steps = differences(values);
    let ratio = common_ratio(&steps).filter(|ratio| !ratio.abs().is_one())?;
    let factor = &steps[0] / (&ratio - Rational::ONE);
    let offset = Some(&values[0] - &factor).filter(|offset| !offset.is_zero())?;
    let terms = vec![places.geometric(&factor, &ratio), places.number(&offset)];
    Some(Fit { term: Expression::joined(terms, Node::Sum), unknowns: 3 })
}

/// Small numbers lie on some rational function by chance, so it pays with one more term. It has no pole ahead.
fn rational(values: &[Rational], places: &Places) -> Option<Fit> {
    let points: Vec<(Rational, Rational)> = (0..).map(Rational::from).zip(values.iter().cloned()).collect();
    let most = values.len().checked_sub(3)?.min(HIGHEST_DEGREE);
    let function = exact_function(&points[..most + 3], most)?;
    let (above, below) = (Poly::new(&function.numer), Poly::new(&function.denom));
    let is_ahead = |root: &Rational| root.is_integer() && !root.is_negative();
    if !points.iter().all(|point| function.passes_through(point)) || rational_roots(&below).iter().any(is_ahead) {
        return None;
    }
    let above = above.scaled(&(below.primitive().leading() / below.leading()));
    let whole = Rational::from(above.denom().clone());
    let [above, below] = [above, below.primitive()].map(|p| places.polynomial(&p.scaled(&whole)));
    Some(Fit { term: quotient(above, below), unknowns: function.total_degree() + 2 })
}
