use super::Term;
use super::convergents::Convergent;
use super::equivalent::IntegerForm;
use super::exact::ExactTerms;
use super::growing::Growing;
use super::modular::Degrees;
use super::plain::State;
use super::recurrence::Recurrence;
use super::repeated::Repeated;
use super::residues::Denominators;
use crate::algebra::exact::rational::Rational;
use crate::algebra::exact::residue::{Residue, large_primes};
use crate::algebra::field::{Field, shift};
use crate::algebra::polynomial::poly::Poly;
use crate::export::results::TermText;
use crate::series::Series;
use crate::series::centred::Centred;
use crate::series::sum::Sum;
use crate::testing::{cases, check, number, poly, random_series, series, series_of};
use serde_json::json;

fn terms(series: &Series, count: usize) -> Vec<Term> {
    ExactTerms::new(Centred::new(series)).take(count).map(|term| (*term).clone()).collect()
}

fn plain_terms(series: &Series, count: usize) -> Vec<Term> {
    let mut state = State::new(series);
    std::iter::from_fn(|| state.solve().map(|(term, _)| term).inspect(|term| state = state.after(term)))
        .take(count)
        .collect()
}

#[test]
fn the_fractions_of_the_paper_and_beyond_are_exact() {
    let appendix = cases("paper", "appendix");
    assert_eq!(appendix.len(), 15);
    for case in [appendix, cases("paper", "examples"), cases("fractions", "cases")].concat() {
        let mut engine = ExactTerms::new(Centred::new(&series_of(&case)));
        let found: Vec<TermText> =
            engine.by_ref().take(case["terms"].as_array().unwrap().len()).map(|term| TermText::new(&term)).collect();
        assert_eq!(json!(found), case["terms"], "{}", case["f"]);
        assert_eq!(engine.remainder_degree().is_none(), case["terminated"] == true, "{}", case["f"]);
    }
}

#[test]
fn the_worked_examples_have_their_remainders() {
    for case in cases("paper", "examples") {
        let (series, mut state) = (series_of(&case), State::new(&series_of(&case)));
        for (k, term) in terms(&series, 2).iter().enumerate() {
            state = state.after(term);
            assert_eq!(json!(state.n.coefficient_texts()), case["N"][k]);
        }
    }
}

#[test]
fn the_tuned_engine_agrees_with_the_plain_one() {
    check(150, random_series(), |series| assert_eq!(terms(&series, 9), plain_terms(&series, 9)));
    for case in cases("fractions", "cases") {
        assert_eq!(terms(&series_of(&case), 14), plain_terms(&series_of(&case), 14), "{}", case["f"]);
    }
    let sample = series("(x+1/2)^5", "1", "1");
    assert_eq!(terms(&sample, 45), plain_terms(&sample, 45));
}

/// In x/h, with `regular` from the first step that allows it, or never.
fn growing_terms(summand: &Centred, count: usize, is_regular: bool) -> Vec<Term> {
    let (mut engine, mut terms) =
        (Growing::new(summand.clone(), if is_regular { |_, _| true } else { |_, _| false }), Vec::new());
    while terms.len() < count && engine.work(&mut terms).is_some() {}
    terms.iter().map(|term| (**term).clone()).collect()
}

fn assert_regular_agrees(series: &Series, count: usize) {
    let summand = Centred::new(series);
    if summand.has_constant_ratio && summand.full_degree() >= summand.stride() {
        assert_eq!(growing_terms(&summand, count, true), growing_terms(&summand, count, false), "{series:?}");
    }
}

#[test]
fn hankel_determinants_give_the_same_terms_in_lowest_terms() {
    check(400, random_series(), |series| assert_regular_agrees(&series, 16));
    for case in [cases("paper", "appendix"), cases("fractions", "cases")].concat() {
        assert_regular_agrees(&series_of(&case), 24);
    }
    // Large primes in the input, which all determinants share, and first terms of a high degree.
    for (f, g, eps) in [
        ("x^3+2", "1009", "1"),
        ("1013x^4+1019", "1021x^2+1031", "-1"),
        ("(x^2+1033)^3", "x^2/1039+1049", "1"),
        ("(x^2+1/1051)^3", "x", "1"),
        ("x^2+1061x", "1063", "1069/1087"),
        ("x^7+x+1", "1091", "-1/1093"),
    ] {
        assert_regular_agrees(&series(f, g, eps), 20);
    }
}

/// A fraction whose b_k have these degrees, and the summand S(x) − εS(x+1) of which it is the sum.
fn planted(eps: &str, degrees: &[usize]) -> (Vec<Term>, Centred) {
    let term = |(degree, k): (&usize, i64)| Term {
        a: Rational::new(1000 + k * k, 7),
        b: poly(&format!("x^{degree}+{k}/1009")).coefficients(),
    };
    let terms: Vec<Term> = degrees.iter().zip(1..).map(term).collect();
    let Convergent { p, q, .. } = terms.iter().fold(Convergent::start(), Convergent::after);
    let next = |p: &Poly| p.shifted(&Rational::ONE);
    let g = &p * next(&q) - (next(&p) * &q).scaled(&number(eps));
    (terms, Centred::new(&Sum::new(&q * next(&q), g, number(eps), Rational::ONE).unwrap().tail))
}

#[test]
fn a_fraction_goes_through_a_late_drop_in_degree_and_to_a_late_end() {
    for (eps, degrees) in
        [("1", [1, 1, 1, 1, 3, 1, 1, 1, 1, 1, 1, 1, 1]), ("-1/2", [2, 1, 1, 2, 1, 1, 1, 1, 1, 1, 1, 2, 1])]
    {
        let (terms, summand) = planted(eps, &degrees);
        assert_eq!(growing_terms(&summand, 20, true), terms);
    }
}

fn assert_replay_agrees<F: Field + PartialEq + std::fmt::Debug>(summand: &Centred, one: &F, count: usize) {
    let mut recurrence = Recurrence::new(summand, one).unwrap();
    let mut repeated = Repeated::new(recurrence.clone());
    for _ in 0..count {
        assert_eq!(repeated.apparent_degree(), recurrence.apparent_degree());
        let Some(q) = recurrence.apparent_degree() else { return };
        assert_eq!(repeated.step(q), recurrence.step(q));
    }
}

#[test]
fn a_recorded_step_is_the_step() {
    let one = Residue::one(large_primes().next().unwrap());
    check(200, random_series(), |series| assert_replay_agrees(&Centred::new(&series), &one, 20));
    check(12, random_series(), |series| assert_replay_agrees(&Centred::new(&series), &Rational::ONE, 16));
    // Recorded, dropped at the b of degree 2, recorded again, and ended.
    assert_replay_agrees(&planted("1", &[vec![1; 15], vec![2], vec![1; 15]].concat()).1, &one, 40);
    // A prime so small that some divisor is soon no unit.
    for prime in [101, 103, 107, 109] {
        assert_replay_agrees(&Centred::new(&series("(x+1/2)^5", "1", "1")), &Residue::one(prime), 120);
    }
}

#[test]
fn the_generic_step_agrees_with_the_exact_engine() {
    let agrees = |series: Series| {
        let mut recurrence = Recurrence::new(&Centred::new(&series), &Rational::ONE).unwrap();
        for expected in terms(&series, 7) {
            let Term { a, b } = recurrence.step(recurrence.apparent_degree().unwrap()).unwrap();
            assert_eq!(Term { a, b: shift(b, &-series.axis()) }, expected);
        }
    };
    check(150, random_series(), agrees);
    [cases("paper", "appendix"), cases("fractions", "cases")].concat().iter().map(series_of).for_each(agrees);
}

#[test]
fn the_state_meets_its_definition_its_bounds_and_its_invariant() {
    check(100, random_series(), |series| {
        let (f, g, eps, next) = (series.f(), series.g(), series.eps(), |p: &Poly| p.shifted(&Rational::ONE));
        let defined = |u: &Convergent, v: &Convergent| {
            g * &u.q * next(&v.q) - f * (&u.p * next(&v.q) - (next(&v.p) * &u.q).scaled(eps))
        };
        let (mut state, mut convergent, mut product) = (State::new(&series), Convergent::start(), Rational::ONE);
        for term in terms(&series, 5) {
            let before = convergent.clone();
            (state, convergent, product) = (state.after(&term), convergent.after(&term), product * &term.a);
            assert_eq!(
                [&state.n, &state.e, &state.f],
                [&defined(&convergent, &convergent), &defined(&convergent, &before), &defined(&before, &convergent)]
            );
            assert_eq!(&state.n * &state.before - &state.e * &state.f, (f * f).scaled(&(eps * product.pow(2))));

            // Theorem 4.1.
            let m = f.degree();
            assert!(state.n.degree() < series.degree_sum() && state.e.degree() == m && state.f.degree() == m);
            if eps.is_integer() {
                assert_eq!(state.f.leading(), -(eps * state.e.leading()));
            }
            assert!(!eps.is_one() || state.e.leading() * (&state.e + &state.f).coefficient(m - 1) <= Rational::ZERO);
        }
    });
}

#[test]
fn propositions_5_1_and_5_2_hold() {
    for (m, eps) in (1..=9).map(|m| (m, "-1")).chain((2..=9).map(|m| (m, "1"))) {
        let series = series(&format!("(x+1/2)^{m}"), "1", eps);
        let (mut state, parity_of_b) = (State::new(&series), (m + usize::from(eps == "1")) % 2);
        let parity_in_y = |p: &Poly| p.shifted(&number("-1/2")).parity();
        for term in plain_terms(&series, 5) {
            state = state.after(&term);
            assert_eq!((Poly::new(&term.b).parity(), parity_in_y(&state.n)), (Some(parity_of_b), Some(0)));
            for j in 0..4 {
                let (x, x1) = (poly("x").pow(j), poly("x+1").pow(j));
                for mixed in [&x * &state.e + &x1 * &state.f, &x1 * &state.e + &x * &state.f] {
                    assert!(mixed.is_zero() || parity_in_y(&mixed) == Some((j + parity_of_b) % 2));
                }
            }
        }
    }
}

#[test]
fn a_symmetric_summand_has_the_parities_that_the_engines_assume() {
    check(150, random_series(), |series| {
        let (summand, mut state) = (Centred::new(&series), State::new(&series));
        for term in plain_terms(&series, if summand.symmetric { 4 } else { 0 }) {
            state = state.after(&term);
            assert!(Poly::new(&term.b).shifted(&series.axis()).parity().is_some());
            assert!(state.n.is_zero() || state.n.shifted(&summand.centre).parity() == summand.g.parity());
        }
    });
}

/// The c_j, j ≤ count, of the formal solution Σ c_j x^−j of S(x) − ε S(x+1) = g/f, as x^count·S.
fn expansion(series: &Series, count: usize) -> Poly {
    let lag = usize::from(series.eps().is_one());
    let power = |n: usize| Poly::monomial(&Rational::ONE, n);
    let (mut rest, mut sum) = ((series.g() * power(count + lag)).div_rem(series.f()).0, Poly::ZERO);
    for j in 1..=count {
        let shifted = power(count + lag).div_rem(&poly("x+1").pow(j)).0;
        let difference = power(count + lag - j) - shifted.scaled(series.eps());
        let c = rest.coefficient(count - j) / difference.coefficient(count - j);
        (rest, sum) = (rest - difference.scaled(&c), sum + Poly::monomial(&c, count - j));
    }
    sum
}

#[test]
fn euclids_algorithm_on_the_expansion_gives_the_same_fraction() {
    check(60, random_series(), |series| {
        let found = terms(&series, 4);
        let count = 2 * found.iter().map(Term::degree).sum::<usize>();
        let (mut upper, mut lower) = (Poly::monomial(&Rational::ONE, count), expansion(&series, count));
        for term in found {
            let (quotient, remainder) = upper.div_rem(&lower);
            let a = quotient.leading().recip();
            assert_eq!(term, Term { b: quotient.monic().coefficients(), a: a.clone() });
            (upper, lower) = (lower, remainder.scaled(&a));
        }
    });
}

#[test]
fn the_integer_form_has_the_same_convergents() {
    check(60, random_series(), |series| {
        let (mut form, mut monic, mut integral) = (IntegerForm::new(), Convergent::start(), Convergent::start());
        for term in terms(&series, 5) {
            let scaled = form.next(&term);
            assert!(scaled.a.is_integer() && !scaled.a.is_zero() && scaled.b.iter().all(Rational::is_integer));
            (monic, integral) = (monic.after(&term), integral.after(&scaled));
            assert_eq!(&monic.p * &integral.q, &integral.p * &monic.q);
        }
    });
}

#[test]
fn the_state_stays_small_where_centring_brings_long_denominators() {
    let summand = Centred::new(&series("70k^99-700k^99k", "1", "-1"));
    let mut denominators = Denominators::new(&summand);
    denominators.advance(&Rational::ONE, &poly("x^100").coefficients());
    assert!(denominators.common_denominator().bits() < 2500);
}

#[test]
fn one_unlucky_prime_does_not_lower_a_degree() {
    // 11 divides a_2 = 22/27, and 241 divides a_3: modulo these the degree of N_1, N_2 falls.
    for prime in [11, 241] {
        let mut degrees = Degrees::with_primes(
            Centred::new(&series("(x+1/2)^5", "1", "1")),
            [prime].into_iter().chain(large_primes()),
        );
        assert!((1..300).all(|k| degrees.get(k) == Some(2)));
    }
}
