use super::convergence::Convergence;
use super::errors::{certified_errors, deep_errors};
use super::exact::Exact;
use super::lab::{FractionLab, Limit};
use crate::algebra::approximate::ball::Ball;
use crate::algebra::approximate::functions::{exp, pi, sqrt};
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::analysis::value::{Point, Value};
use crate::math::tree::Math;
use crate::pace::finish;
use crate::proof::growth::classes::Course;
use crate::proof::growth::solutions::Rivals;
use crate::reader::tests::read_part;
use crate::series::continued_fraction::{ContinuedFraction, Level};
use crate::series::obstacle::{NoDigits, Obstacle};
use crate::testing::{check, log_of_order, number, polys};
use proptest::collection::vec;
use proptest::prelude::*;
use std::f64::consts::LN_10;

fn with_formulas(b0: Rational, early: Vec<Level>, classes: Vec<Level<Quotient>>) -> ContinuedFraction {
    let (remarks, pasted, parameters) = Default::default();
    ContinuedFraction { b0, early, classes, written: Math::blank(), outer: None, remarks, pasted, parameters }
}

/// From `b_0; a_1 | b_1; …; a | b, a | b, …`. The last part has the formulas in n, from the residue 0.
pub fn fraction(text: &str) -> ContinuedFraction {
    fn level<T>(text: &str, read: impl Fn(&str) -> T) -> Level<T> {
        text.split_once('|').map(|(a, b)| Level { a: read(a.trim()), b: read(b.trim()) }).unwrap()
    }
    let parts: Vec<&str> = text.split(';').collect();
    let [b0, early @ .., classes] = &parts[..] else { panic!("{text}") };
    let formula = |text: &str| read_part(&text.replace('n', "x")).unwrap();
    let classes = classes.split(',').filter(|text| !text.is_empty()).map(|text| level(text, formula));
    with_formulas(number(b0), early.iter().map(|text| level(text, number)).collect(), classes.collect())
}

fn lab(text: &str) -> FractionLab {
    FractionLab::new(&fraction(text))
}

/// From k = 0, by the plain recurrence. `None` where q_k = 0.
fn convergents(fraction: &ContinuedFraction, count: usize) -> Vec<Option<Rational>> {
    let mut rows = vec![[Rational::ONE, Rational::ZERO], [fraction.b0.clone(), Rational::ONE]];
    for (k, Level { a, b }) in fraction.levels().take(count).enumerate() {
        rows.push([0, 1].map(|side| &b * &rows[k + 1][side] + &a * &rows[k][side]));
    }
    rows[1..].iter().map(|[p, q]| p.over(q)).collect()
}

fn errors(lab: &FractionLab, count: usize, digits: usize) -> Vec<Point> {
    let mut points = Vec::new();
    finish(certified_errors(lab, count, digits, |point| points.push(point))).unwrap();
    points
}

/// Whether the enclosure has its bits, and meets a narrower ball.
fn encloses(text: &str, bits: u32, truth: &Ball) -> bool {
    let ball = finish(lab(text).enclosure(bits)).unwrap_or_else(|obstacle| panic!("{text}: {obstacle}"));
    ball.accuracy() >= f64::from(bits) && overlap(truth, &ball)
}

fn overlap(first: &Ball, second: &Ball) -> bool {
    let difference = first.minus(second);
    difference.mid().log2() <= difference.radius().log2()
}

#[test]
fn each_way_of_converging_encloses_its_known_value() {
    for bits in [20, 100, 700] {
        let [one, two, four] = [1, 2, 4].map(|n| Ball::one(bits + 300).integer(n));
        let (pi, e) = (pi(bits + 300), exp(&one));
        let tiny = Ball::enclosing(&number("1/10^9"), bits + 300);
        let quotient = |above: &Ball, below: &Ball| above.over(below).unwrap();
        for (text, truth) in [
            ("0; 4|1; (n-1)^2 | 2n-1", pi.clone()),
            ("3; (2n-1)^2 | 6", pi.clone()),
            ("1; (2n-1)^2 | 2", quotient(&four, &pi)),
            ("0; 6|1; -(n-1)^4 | n^2+(n-1)^2", pi.times(&pi)),
            ("0; n | n", quotient(&one, &e.minus(&one))),
            ("2; 1|1, 1|1, 1|(2n+2)/3", e.clone()),
            ("0; 1|1; 1/(n-1) | 1", quotient(&one, &e.minus(&one))),
            ("1; 1|2, 1|1, 1|2, 1|1", sqrt(&one.integer(3)).unwrap()),
            ("0; 1 | 1/10^9", sqrt(&four.plus(&tiny.times(&tiny))).unwrap().minus(&tiny).doubled(-1)),
            ("1; 1|2", sqrt(&two).unwrap()),
        ] {
            assert!(encloses(text, bits, &truth), "{text} at {bits}");
        }
    }
}

/// Ramanujan's √(2/(πe))/erfc(1/√2) − 1, by mpmath.
#[test]
fn a_stretched_order_has_its_value() {
    let ball = finish(lab("0; n | 1").enclosure(120)).unwrap();
    assert_eq!(Value::of_ball(&ball, 29).unwrap().text().unwrap(), "5.2513527616098120908909053639e-1");
}

/// The series and the interval of the levels are two routes to a far tail, and the bits that are asked choose between them.
#[test]
fn enclosures_at_two_precisions_overlap() {
    for text in
        ["0; -n^4 | 2n^2+2n+90", "0; 2n^2 | 31", "0; -n^2 | 2n+1+70/n", "0; n^2 | 20, 3n^2 | 17", "0; -n^2 | 2n+1"]
    {
        assert!(encloses(text, 12, &finish(lab(text).enclosure(900)).unwrap()), "{text}");
    }
}

/// The second fraction is the first tail of the first.
#[test]
fn a_large_shift_of_the_index_costs_nothing() {
    let [first, next] =
        ["(2n+10^9)^2", "(2n+10^9+2)^2"].map(|a| finish(lab(&format!("0; {a} | 2")).enclosure(200)).unwrap());
    let numerator = first.times(&next.plus(&next.integer(2)));
    assert!(numerator.accuracy() > 190.0 && overlap(&numerator, &first.integer(1_000_000_002).pow(2)));
}

#[test]
fn a_late_change_of_sign_is_waited_for() {
    let fraction = fraction("0; n^2 | 2n-61");
    let far = Ball::enclosing(convergents(&fraction, 250)[250].as_ref().unwrap(), 300);
    let error = finish(FractionLab::new(&fraction).enclosure(100)).unwrap().minus(&far);
    assert!(error.bound().log2() < -100.0);
}

#[test]
fn a_rational_or_infinite_value_is_found_exactly() {
    for (text, value) in [
        ("1; 1|2; 3|4;", Some("15/11")),
        ("0; 1|1; -1|1;", None),
        ("0; n-3 | 1", None),
        ("0; n-4 | 2", Some("-9/2")),
        ("0; n+1 | n", Some("1")),
        ("0; -n^2 | 2n+1", Some("-1")),
        ("1; -n^2 | 2n+1", Some("0")),
        ("0; 1|1; -(n-1)^2 | 2n-1", None),
        ("0; 1|-1; 2|1", None),
        ("0; 1|1; -1|2", None),
        ("5; 1 | 1, 2 | 0", None),
    ] {
        let found = finish(lab(text).limit()).clone();
        let Ok(Limit::Exact(Exact { value: found, .. })) = found else { panic!("{text}: {found:?}") };
        assert_eq!(found, value.map(number), "{text}");
    }
}

#[test]
fn divergence_has_its_reason() {
    for (text, kind) in [
        ("0; -n^2 | n+1", Some(Rivals::ComplexRoots)),
        ("0; -1 | 1", Some(Rivals::ComplexRoots)),
        ("0; n^4 | 1", Some(Rivals::OppositeRoots)),
        ("0; 1 | 0", Some(Rivals::OppositeRoots)),
        ("0; -n^2 | 2n", Some(Rivals::ImaginaryStretches)),
        ("0; -n | 1", Some(Rivals::ImaginaryStretches)),
        ("0; -n^4 | 2n^2+2n", Some(Rivals::ComplexExponents)),
        ("0; n^3 | 1", None),
        ("0; n | 0", None),
        ("0; -1 | 1, 2 | 1, 1 | 1", None),
    ] {
        let lab = lab(text);
        let found = match lab.convergence() {
            Convergence::Endless(Course::Tied(tied)) => Some(tied.1.kind),
            Convergence::Endless(Course::Apart(..)) => None,
            _ => panic!("{text}"),
        };
        assert_eq!(found, kind, "{text}");
        assert_eq!(finish(lab.enclosure(20)).err(), Some(Obstacle::Fraction(NoDigits::Diverges)));
    }
}

#[test]
fn what_is_past_a_limit_is_refused() {
    for (text, reason) in [
        ("0; n | 1/1000", NoDigits::TooManyTerms),
        ("0; n-10^12 | n", NoDigits::TooManyTerms),
        ("0; n^100 | n^100+1, n | 1", NoDigits::TooLarge),
    ] {
        assert_eq!(finish(lab(text).enclosure(100)).err(), Some(Obstacle::Fraction(reason)), "{text}");
    }
}

fn random_fractions(change: fn(Poly) -> Poly) -> impl Strategy<Value = ContinuedFraction> {
    let level = (polys(0..4), polys(0..3)).prop_map(move |(a, b)| Level { a: change(a).into(), b: change(b).into() });
    vec(level, 1..4).prop_map(|classes| with_formulas(Rational::ONE, Vec::new(), classes))
}

/// With positive terms the value lies between any two neighbouring convergents. And by Seidel and Stern the fraction
/// converges exactly if the denominators of its form K 1/b_n have a divergent sum, which for one class is deg a ≤ 2 deg b + 2.
#[test]
fn positive_fractions_lie_between_their_convergents() {
    let positive = |p: Poly| Poly::new(&p.coefficients().iter().map(Rational::abs).collect::<Vec<_>>());
    check(60, random_fractions(positive), |fraction| {
        let lab = FractionLab::new(&fraction);
        if let [Level { a, b }] = &fraction.classes[..] {
            assert_eq!(lab.convergence().together().is_some(), a.numer.degree() <= 2 * b.numer.degree() + 2);
        }
        assert!(matches!(lab.convergence(), Convergence::Endless(_)));
        if lab.convergence().together().is_some() {
            let (value, convergents) = (finish(lab.enclosure(30)).unwrap(), convergents(&fraction, 41));
            for k in [40, 41] {
                let error = value.minus(&Ball::enclosing(convergents[k].as_ref().unwrap(), 200));
                assert!(overlap(&error, &error.integer(0)) || error.mid().is_negative() == (k == 41));
            }
        }
    });
}

#[test]
fn the_errors_are_the_value_less_the_convergents() {
    check(60, random_fractions(|p| p), |fraction| {
        let lab = FractionLab::new(&fraction);
        assert!(!matches!(lab.convergence(), Convergence::Undecided(_)));
        let Ok(value) = finish(lab.enclosure(150)) else { return };
        let convergents = convergents(&fraction, 9);
        let points = errors(&lab, 9, 8);
        assert_eq!(points.len(), convergents.len());
        for (point, convergent) in points.into_iter().zip(convergents) {
            let error = convergent.map(|convergent| value.minus(&Ball::enclosing(&convergent, 300)));
            let expected = error.map_or(Some(Value::Undefined), |error| Value::of_ball(&error, 8));
            assert!(expected.is_none_or(|expected| expected.text() == point.value.text()), "{point:?}");
        }
    });
}

#[test]
fn an_error_is_undefined_where_q_is_0_and_is_0_at_the_end() {
    let texts = |text: &str| {
        errors(&lab(text), 4, 3).iter().map(|point| point.value.text().unwrap_or_default()).collect::<Vec<_>>()
    };
    assert_eq!(texts("0; 1|0; 1|2; 1|2;"), ["2.50e0", "", "5.00e-1", "0"]);
    assert_eq!(texts("0; 1|0; 1|1"), ["1.62e0", "", "6.18e-1", "-3.82e-1", "1.18e-1"]);
    assert_eq!(texts("0; 1|1; 1|1; 1|-1; 2|1")[1], "0");
    assert_eq!(texts("0; 2 | 0, 1 | 1"), ["0", "-1.00e0", "0", "-3.33e-1", "0"]);
}

#[test]
fn deep_errors_fall_at_the_proved_rate() {
    for text in [
        "5; -n^6 | 34n^3+51n^2+27n+5",
        "0; n^2 | 2",
        "0; 2n^2 | 3",
        "0; n | 1",
        "0; n | n",
        "0; -n^4 | 2n^2+2n+2",
        "2; 1|1, 1|1, 1|(2n+2)/3",
        "0; n | 2, 3 | n",
    ] {
        let (lab, mut points) = (lab(text), Vec::new());
        finish(deep_errors(&lab, 6000, false, |point| points.push(point))).unwrap();
        assert!(points.len() < 4500 && points.is_sorted_by(|first, second| first.k < second.k), "{text}");
        let classes = lab.convergence().together().unwrap();
        let [early, late] = [3000, 6000].map(|k| {
            let last = points.iter().filter(|point| (k + 1 - classes.step()..=k).contains(&point.k));
            let order = |k: usize| log_of_order(&classes.rate_by_steps(), k / classes.step());
            last.map(|point| point.value.log10().unwrap() * LN_10 - order(point.k)).fold(f64::MIN, f64::max)
        });
        assert!((early - late).abs() < 0.02, "{text}: {early} {late}");
    }
}
