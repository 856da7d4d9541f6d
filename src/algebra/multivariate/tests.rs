use super::factor::factors;
use super::formula::Formula;
use super::gcd::cofactors;
use super::sparse::{LETTERS, N, Sparse, X};
use crate::algebra::exact::rational::Rational;
use crate::math::letters::Letters;
use crate::testing::check;
use proptest::collection::vec;
use proptest::prelude::*;

/// Never 0.
fn sparse() -> impl Strategy<Value = Sparse> {
    let term =
        (-9..=9i64, [0..3u16, 0..3, 0..2, 0..2, 0..1]).prop_map(|(c, powers)| Sparse::monomial(c.into(), powers));
    vec(term, 1..5)
        .prop_map(|terms| terms.into_iter().fold(Sparse::default(), |sum, term| sum + term))
        .prop_filter("not 0", |p| !p.is_zero())
}

fn value(formula: &Formula) -> Rational {
    let at = |formula: Formula, letter: usize| {
        formula.at(letter, &(&Rational::new(1009 + 97 * letter * letter, 101)).into()).unwrap()
    };
    (0..LETTERS).fold(formula.clone(), at).as_rational().unwrap()
}

#[test]
fn the_gcd_has_every_common_factor() {
    check(300, (sparse(), sparse(), sparse()), |(a, b, common)| {
        let [found, first, other] = cofactors(&(&a * &common), &(&b * &common));
        assert!(found.divided(&common).is_some() && cofactors(&first, &other)[0].is_one());
        assert_eq!(found * first, a * common);
    });
}

#[test]
fn formulas_compute_as_their_values_do_and_have_one_form() {
    check(150, [sparse(), sparse(), sparse(), sparse()], |[a, b, c, d]| {
        let (left, right) = (Formula::new(&a, &b), Formula::new(&c, &d));
        assert_eq!(value(&(&left + &right * &left)), value(&left) + value(&right) * value(&left));
        assert_eq!(((&left + &right) - &right, &left * &right / &right), (left.clone(), left.clone()));
        assert_eq!(
            left.moved(N, 2, 3).at(N, &((Formula::letter(N) - Formula::from(3)) / Formula::from(2))),
            Some(left)
        );
    });
}

#[test]
fn the_factors_multiply_to_the_whole() {
    check(100, (sparse(), sparse()), |(a, b)| {
        let whole = a * b.pow(2);
        assert_eq!(
            factors(&whole).iter().fold(Sparse::constant(1.into()), |product, (p, power)| product * p.pow(*power)),
            whole.primitive()
        );
    });
}

#[test]
fn a_formula_is_printed_in_factors() {
    let [x, n, p, r] = [X, N, 2, 3].map(Formula::letter);
    let formula =
        n.pow(2) * (n.pow(2) - p.pow(2)) * (n.pow(2) - r.pow(2)) / (Formula::from(1) - Formula::from(4) * n.pow(2)) * x
            + &p * r;
    assert_eq!(
        Letters(vec!['p', 'r']).in_powers_of_x(&formula).plain(),
        "-n^2*(n^2-p^2)*(n^2-r^2)/((2*n-1)*(2*n+1))*x + p*r"
    );
}
