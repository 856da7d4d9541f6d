use super::check::agrees;
use super::closed_form;
use super::form::{Atom, Form};
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::pace::finish;
use crate::series::sum::Sum;
use crate::testing::{check, number, polys, series};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

#[test]
fn forms_are_as_a_mathematician_writes_them() {
    for (f, g, eps, x, pari, latex) in [
        ("(x+1/2)^5", "1", "1", "3/2", "zeta(5) - 1", r"\zeta(5) - 1"),
        ("(x+1/2)^5", "1", "1", "8/5", "zetahurwitz(5,21/10)", r"\zeta(5, \tfrac{21}{10})"),
        ("x^5", "1", "1", "200", "zetahurwitz(5,200)", r"\zeta(5, 200)"),
        ("(3x+1)(3x+2)", "1", "1", "0", "Pi/(3*sqrt(3))", r"\frac{\pi}{3\sqrt{3}}"),
        ("x(2x+1)", "1", "1", "1", "2 - 2*log(2)", r"2 - 2\log 2"),
        ("x^2+1", "1", "-1", "0", "Pi/(2*sinh(Pi)) + 1/2", r"\frac{\pi}{2\sinh(\pi)} + \tfrac{1}{2}"),
        ("(5x+1)(5x+4)", "1", "1", "0", "Pi*cotan(Pi/5)/15", r"\frac{\pi\cot\left(\frac{\pi}{5}\right)}{15}"),
        ("2x+1", "1", "-1/3", "0", "Pi/(2*sqrt(3))", r"\frac{\pi}{2\sqrt{3}}"),
        (
            "x(x+500)",
            "1",
            "1/2",
            "1",
            "lerchphi(1/2,1,1)/500 - lerchphi(1/2,1,501)/500",
            r"\frac{\Phi(\tfrac{1}{2}, 1, 1)}{500} - \frac{\Phi(\tfrac{1}{2}, 1, 501)}{500}",
        ),
    ] {
        let form = finish(closed_form(&series(f, g, eps), &number(x))).unwrap();
        let [as_pari, as_latex] = [form.formula().plain(), form.formula().latex()];
        assert_eq!((&as_pari[..], &as_latex[..]), (pari, latex));
    }
}

#[test]
fn the_check_rejects_a_form_that_is_slightly_wrong_or_keeps_a_gamma() {
    let (series, x) = (series("x^2", "1", "1"), Rational::ONE);
    let right = finish(closed_form(&series, &x)).unwrap();
    for wrong in [Form::rational(number("10^-20")), Form::of(number("10^-20"), Atom::Gamma)] {
        assert!(!finish(agrees(&[right.clone(), wrong].into_iter().sum(), &series, &x)));
    }
}

/// Each form has passed its check against the certified value.
#[test]
fn every_sum_with_rational_poles_or_with_eps_of_size_one_has_a_form() {
    let linear = (-30..30i64, select(vec![1, 2, 3, 4, 5, 6, 7, 8, 12, 24]))
        .prop_map(|(p, q)| Poly::x_plus(&Rational::new(2 * p + 1, 2 * q)));
    let linear = prop_oneof![
        linear,
        (1..30i64, select(vec![1, 2, 3, 4, 6])).prop_map(|(p, q)| Poly::x_plus(&Rational::new(p, q)))
    ];
    let factors = vec((prop_oneof![4 => linear, 1 => polys(2..4)], 1..4usize), 1..3);
    check(150, (factors, polys(0..2), select(vec!["1", "-1", "1/2", "-1/3", "1/4", "1/5"])), |(factors, g, eps)| {
        let f = factors.iter().fold(Poly::one(), |f, (p, power)| f * p.pow(*power));
        let is_in_scope = number(eps).is_integer() || factors.iter().all(|(p, _)| p.degree() == 1);
        let is_coprime = crate::algebra::polynomial::gcd::gcd(&f, &g).degree() == 0;
        let Some(sum) = Sum::new(f, g, number(eps), Rational::ONE).ok().filter(|_| is_in_scope && is_coprime) else {
            return;
        };
        assert!(sum.tail.pole(&Rational::ZERO).is_some() || finish(closed_form(&sum.tail, &Rational::ZERO)).is_some());
    });
}

#[test]
fn a_symmetric_pair_of_poles_is_reflected() {
    let squares = select(vec!["-1", "-3/4", "2", "1/5", "-7", "1/25", "4/49"]);
    check(120, (-5..6i64, squares, 1..4usize, any::<bool>()), |(l, square, power, alternates)| {
        let g = if alternates && l % 2 != 0 { format!("x-({l})/2") } else { "1".to_owned() };
        let series = series(&format!("((x-({l})/2)^2-({square}))^{power}"), &g, if alternates { "-1" } else { "1" });
        let text = finish(closed_form(&series, &Rational::ZERO)).unwrap().formula().plain();
        assert!(text.contains("Pi") && !text.contains("psi") && !text.contains("zeta"), "{text}");
    });
}
