use super::check::agrees;
use super::closed_form;
use super::evaluate::Encloser;
use super::form::{Atom, Form};
use super::normal::normal_form;
use crate::algebra::approximate::decimal::of_ball;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::polynomial::poly::Poly;
use crate::math::template::math;
use crate::math::tree::Math;
use crate::pace::finish;
use crate::series::obstacle::Obstacle;
use crate::series::sum::Sum;
use crate::testing::{check, number, polys, rationals, series};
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

/// The digits are those of PARI/GP.
#[test]
fn each_function_is_enclosed_with_its_value() {
    for (formula, digits) in [
        (math!("π"), "3.141592653589793238462643383279502884197e0"),
        (math!("exp(-50/3)"), "5.777748519419139782664731882470828356148e-8"),
        (math!("sqrt(2/3)"), "8.164965809277260327324280249019637973220e-1"),
        (math!("2^π"), "8.824977827076287623856429604208001581704e0"),
        (math!("log(π)"), "1.144729885849400174143427351353058711647e0"),
        (math!("sin(1000)"), "8.268795405320025602558874291092181412127e-1"),
        (math!("cotan(1/7)"), "6.952316038379696033874042598196337427597e0"),
        (math!("cotanh(π)"), "1.003741873197321288201552691194800017462e0"),
        (math!("asin(1)"), "1.570796326794896619231321691639751442099e0"),
        (math!("acos(-1/3)"), "1.910633236249018556327714205031515508487e0"),
        (math!("atan(-30)"), "-1.537475330916649422075173902618357495499e0"),
        (math!("asinh(-2)"), "-1.443635475178810342493276740273105269406e0"),
        (math!("acosh(3)"), "1.762747174039086050465218649959584618056e0"),
        (math!("atanh(1/2)"), "5.493061443340548456976226184612628523237e-1"),
        (math!("gamma(1/4)"), "3.625609908221908311930685155867672002995e0"),
        (math!("gamma(-7/3)"), "-1.305756584446886116340099170006138293179e0"),
        (math!("gamma(101/2)"), "4.290462912351959810915755196058937673824e63"),
        (math!("binomial(1/2, 3)"), "6.250000000000000000000000000000000000000e-2"),
        (math!("zeta(3)"), "1.202056903159594285399738161511449990765e0"),
        (math!("zeta(1/2)"), "-1.460354508809586812889499152515298012467e0"),
        (math!("zeta(8/7)"), "7.587518089267229882856767093755164882989e0"),
        (math!("zeta(-5/2)"), "8.516928777850330542358567028344486936276e-3"),
        (math!("psi(1/3)"), "-3.132033780020806322996419074287268854155e0"),
        (math!("zetahurwitz(3, 2/7)"), "4.349174113167315358037227664982994277208e1"),
        (math!("polylog(2, -1)"), "-8.224670334241132182362075833230125946095e-1"),
        (math!("lfun(-3, 2)"), "7.813024128964862968671874296240923563651e-1"),
        (Math::call("Euler", []), "5.772156649015328606065120900824024310422e-1"),
        (Math::call("Catalan", []), "9.159655941772190150546035149323841107741e-1"),
    ] {
        for precision in [200, 900] {
            let ball = finish(Encloser::new(precision).ball(&formula)).unwrap();
            assert_eq!(of_ball(&ball, 40).as_deref(), Some(digits), "{}", formula.plain());
            assert!(ball.accuracy() > f64::from(precision) - 60.0, "{}", formula.plain());
        }
    }
}

#[test]
fn what_has_no_real_value_gets_none() {
    let undefined = [math!("sqrt(-2)"), math!("log(0)"), math!("asin(2)"), math!("(-8)^(1/3)"), math!("tan(π/2)")];
    for formula in undefined.into_iter().chain([math!("gamma(-3)"), math!("zeta(1)"), math!("polylog(2, 3)")]) {
        assert_eq!(finish(Encloser::new(200).ball(&formula)).err(), Some(Obstacle::NoValue), "{}", formula.plain());
    }
    for formula in [math!("gamma(π)"), math!("zeta(1001)"), math!("10^(10^9)"), math!("sin(10^7)")] {
        assert_eq!(finish(Encloser::new(200).ball(&formula)).err(), Some(Obstacle::Argument), "{}", formula.plain());
    }
}

#[test]
fn a_normal_form_has_the_value_of_its_formula() {
    let leaves = prop_oneof![rationals().prop_map(|r| Math::from(&r)), rationals().prop_map(|r| math!("{} π", &r))];
    let formulas = leaves.prop_recursive(4, 12, 2, |inner| {
        let names = select(vec!["sqrt", "exp", "log", "sin", "cos", "tan", "cosh", "asin", "atan", "gamma", "abs"]);
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(a, b)| math!("{} + {}", a, b)),
            (inner.clone(), inner.clone()).prop_map(|(a, b)| a.times(b)),
            (inner.clone(), inner.clone()).prop_map(|(a, b)| a.over(b)),
            (inner.clone(), rationals()).prop_map(|(a, r)| a.power(&r)),
            (names, inner).prop_map(|(name, a)| Math::call(name, [a])),
        ]
    });
    check(1500, formulas, |formula| {
        let ball = |formula: &Math| finish(Encloser::new(200).ball(formula));
        if let (Ok(value), Some(form)) = (ball(&formula), normal_form(&formula)) {
            let is_other = ball(&form.formula()).is_ok_and(|simple| simple.minus(&value).excludes_zero());
            assert!(!is_other, "{} is not {}", formula.plain(), form.formula().plain());
        }
    });
}
