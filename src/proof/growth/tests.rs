use super::Growth;
use super::order::Order;
use super::signs::Signs;
use super::solutions::Case;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::quadratic::Quadratic;
use crate::algebra::multivariate::sparse::{FIRST_PARAMETER, N};
use crate::proof::pattern::{Pattern, Sequence};
use crate::series::region::{Condition, Region};
use crate::testing::{log_of_order, poly};
use std::cmp::Ordering;

/// With x for n in the texts.
fn pattern(a: &str, b: &str) -> Pattern {
    let [a, b] = [a, b].map(|text| Formula::of_poly(&poly(text), N)).map(|term| Sequence([term.clone(), term]));
    Pattern { first_a: vec![1.into()], first_b: Vec::new(), a, b }
}

/// log of the size of the error after each of these numbers of terms, from the differences of the convergents.
fn errors(pattern: &Pattern, counts: [usize; 2], depth: usize) -> [f64; 2] {
    let [a, b] = [&pattern.a, &pattern.b].map(|terms| {
        let coefficients = terms.class(0).as_poly(N).unwrap().coefficients();
        move |n: usize| coefficients.iter().rev().fold(0.0, |value, c| value * n as f64 + c.to_f64())
    });
    let (mut ratio, mut steps) = (b(1), vec![(-b(1).abs().ln(), 1.0)]);
    for n in 2..depth {
        let (next, (size, sign)) = (b(n) + a(n) / ratio, steps[n - 2]);
        let factor = -a(n) / ratio / next;
        steps.push((size + factor.abs().ln(), sign * factor.signum()));
        ratio = next;
    }
    counts.map(|count| {
        let rest: f64 = steps[count..].iter().map(|(size, sign)| sign * (size - steps[count].0).exp()).sum();
        steps[count].0 + rest.abs().ln()
    })
}

#[test]
fn each_case_gives_the_order_of_the_errors() {
    for (a, b, case) in [
        ("-2(x-1)^2", "3x+1", Case::Distinct),
        ("(x-1)^2", "3", Case::Distinct),
        ("-(x-1)^6", "(2x-1)(17x^2-17x+5)", Case::Distinct),
        ("x(x+3)", "3x+7", Case::Distinct),
        ("-(x-1)^6", "(2x-1)(x^2-x+5)", Case::Double),
        ("-(x-1)^4", "2x^2-2x+8", Case::Double),
        ("-(x-1)^2", "2x+1", Case::Stretched),
        ("x", "1", Case::Stretched),
        ("3x+5", "2", Case::Stretched),
        ("x", "x", Case::Outgrown),
        ("-3x+1/2", "2x+5", Case::Outgrown),
        ("1", "4x+2", Case::Outgrown),
        ("5x^3+1", "x^2+3", Case::Outgrown),
    ] {
        let pattern = pattern(a, b);
        let growth = Growth::of(&pattern).unwrap_or_else(|| panic!("{a}, {b}"));
        assert!(growth.solutions.case == case && growth.is_rate_exact(), "{a}, {b}");
        let counts = [4000, 8001];
        let [early, late] = errors(&pattern, counts, 400_000);
        let [at_first, at_last] = counts.map(|n| log_of_order(&growth.rate().unwrap(), n));
        assert!(((late - early) - (at_last - at_first)).abs() < 0.04, "{a}, {b}: {late} {early} {at_last} {at_first}");
    }
}

/// The solutions are n! and n! times the harmonic numbers.
#[test]
fn equal_exponents_are_told_apart_by_a_logarithm() {
    let growth = Growth::of(&pattern("-(x-1)^2", "2x-1")).unwrap();
    assert_eq!(growth.solutions.minimal, Order::of_steps(1, 1.into(), 1.into()));
    assert_eq!(growth.rate(), Some(Order { logarithm: -1, ..Order::power(0) }));
}

#[test]
fn no_solution_is_minimal_where_the_fraction_diverges() {
    for (a, b) in [("-1", "1"), ("x^4", "1"), ("-x", "1"), ("-x^2", "2x"), ("-(x-1)^4", "2x^2-2x"), ("x", "0")] {
        assert!(Growth::of(&pattern(a, b)).is_none(), "{a}, {b}");
    }
}

#[test]
fn aperys_fraction_has_a_quadratic_rate() {
    let growth = Growth::of(&pattern("-(x-1)^6", "(2x-1)(17x^2-17x+5)")).unwrap();
    let root = Quadratic::sqrt(&2.into()).unwrap();
    assert_eq!(growth.rate().unwrap().base, Quadratic::from(577) - Quadratic::from(408) * root);
    assert!((growth.digits_per_term().unwrap() - 8.0 * (1.0 + 2f64.sqrt()).log10()).abs() < 1e-12);
}

#[test]
fn a_sign_is_given_only_where_the_region_fixes_it() {
    let [z, a] = [0, 1].map(|place| Formula::letter(FIRST_PARAMETER + place));
    let one = Formula::from(1);
    let conditions = vec![Condition::Small(z.pow(-1)), Condition::Positive(&a - &one)];
    let signs = Signs::new(&Region { conditions, divisors: Vec::new() }, &one);
    assert_eq!(signs.of((&z + &one) / (&z - &one)), Some(Ordering::Greater));
    assert_eq!(signs.of(&one - &a - &a), Some(Ordering::Less));
    for open in [z.clone(), &z + &one, &a - &one - &one, &a * &z] {
        assert_eq!(signs.of(open), None);
    }
    assert_eq!(signs.of((&a - &z).pow(2)), Some(Ordering::Greater));
    assert!(signs.into_assumed().contains(&(z - a)));
}
