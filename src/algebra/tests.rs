use crate::algebra::approximate::ball::Ball;
use crate::algebra::approximate::decimal::{of_ball, of_double, of_rational};
use crate::algebra::approximate::elementary::{ln_rational, scaled_exponential_integral};
use crate::algebra::approximate::float::Float;
use crate::algebra::exact::integer::{Divisor, Long, cofactors, div_rem, gcd, multiply, to_decimal};
use crate::algebra::exact::rational::Rational;
use crate::algebra::exact::smooth::split_smooth;
use crate::algebra::field::{Field, Product};
use crate::algebra::polynomial;
use crate::algebra::polynomial::factor::factor;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::roots::{log2_root_radius, rational_roots};
use crate::testing::{check, number, poly, polys, rationals};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use proptest::collection::vec;
use proptest::prelude::*;

/// Random words, or runs of the patterns that make digits and carries extreme.
fn integers(words: std::ops::Range<usize>) -> impl Strategy<Value = BigInt> {
    let random =
        vec(prop_oneof![4 => any::<u32>(), 1 => Just(0), 1 => Just(u32::MAX)], words.clone()).prop_map(BigUint::new);
    let extreme = (words, 0..4usize).prop_map(|(words, kind)| {
        let (width, digit) = [(23, 1u32 << 22), (23, (1 << 22) - 1), (28, 1 << 27), (1, 1)][kind];
        let count = words * 32 / width;
        ((BigUint::ONE << (count * width)) - 1u8) / ((1u32 << width) - 1) * digit
    });
    (prop_oneof![3 => random, 1 => extreme], any::<bool>())
        .prop_map(|(n, negative)| BigInt::from(n) * if negative { -1 } else { 1 })
}

fn assert_same_as_the_library(a: &BigInt, b: &BigInt, c: &BigInt) {
    assert_eq!(multiply(a, b), a * b);
    assert_eq!(to_decimal(a), a.to_string());
    if *b != BigInt::ZERO {
        for dividend in [a.clone(), a * b, a * b + c, a * b - 1] {
            assert_eq!(div_rem(&dividend, b), dividend.div_rem(b));
        }
    }
}

#[test]
fn long_arithmetic_agrees_with_num_bigint() {
    for (cases, words) in [(600, 0..40), (120, 10..700), (12, 1200..3500)] {
        check(cases, (integers(words.clone()), integers(words.clone()), integers(words)), |(a, b, c)| {
            assert_same_as_the_library(&a, &b, &c)
        });
    }
}

#[test]
fn exact_quotients_come_from_the_low_digits() {
    for (cases, words) in [(300, 0..30), (40, 10..800), (3, 1900..2200)] {
        let number = || integers(words.clone());
        check(cases, (number(), number(), number(), number()), |(a, b, c, d)| {
            let (odd, long) = (d * 2 + 1, Long::new);
            let divisor = Divisor::new(long(&odd));
            assert_eq!(Long::sum(&[(&long(&a), &long(&b)), (&long(&c), &long(&c))]).integer(), &a * &b + &c * &c);
            // Neither product is a multiple by itself.
            let rest = long(&(&c * &odd - &a * &b));
            assert_eq!(divisor.quotient(&[(&long(&a), &long(&b)), (&rest, &long(&BigInt::ONE))]).integer(), c);
            for power in [1, 2] {
                let vectors = [[long(&b), long(&c)], [long(&-&b), long(&-&c)]];
                let (scalars, vectors) = ([long(&(&a + odd.pow(power))), long(&a)], [&vectors[0][..], &vectors[1]]);
                let combination = divisor.combination(power as usize, &scalars, &vectors);
                let entries = [0, 1].map(|index| combination.entry(&vectors, index).integer());
                assert_eq!(entries, [b.clone(), c.clone()]);
            }
        });
    }
}

#[test]
#[should_panic(expected = "left a remainder")]
fn a_quotient_that_is_no_integer_is_noticed() {
    let long = |n: u32| Long::new(&BigInt::from(n).pow(99));
    Divisor::new(long(7)).quotient(&[(&long(3), &long(5))]);
}

#[test]
fn the_smooth_part_is_split_off_whatever_is_expected() {
    check(200, (vec(0..70u32, 3), vec(0..70u32, 3), integers(0..9)), |(powers, expected, n)| {
        let product = |powers: &[u32]| [2, 3, 1009].iter().zip(powers).map(|(&p, &e)| BigInt::from(p).pow(e)).product();
        let (smooth, rough): (BigInt, BigInt) = (product(&powers), n * 6054 + 1);
        assert_eq!(split_smooth(&(&smooth * &rough), &(6054 * 9).into(), &product(&expected)), (smooth, rough));
    });
}

#[test]
fn powers_of_ten_and_their_neighbours_print_right() {
    for digits in [0, 1, 18, 19, 20, 21, 442, 443, 444, 448, 886, 887, 5000, 15_908, 16_384, 16_385, 40_000] {
        for offset in [-1, 0, 1] {
            let n = BigInt::from(10).pow(digits) + offset;
            assert_eq!(to_decimal(&n), n.to_string());
            assert_eq!(to_decimal(&-&n), (-n).to_string());
        }
    }
}

#[test]
fn gcd_agrees_with_num_bigint() {
    check(600, (integers(0..60), integers(0..60), integers(0..30)), |(a, b, common)| {
        for (a, b) in [(&a * &common, &b * &common), (&a + &common, a.clone()), (a, b)] {
            let expected = a.gcd(&b);
            assert_eq!(gcd(&a, &b), expected);
            if expected != BigInt::ZERO {
                assert_eq!(cofactors(&a, &b), (expected.clone(), a / &expected, b / &expected));
            }
        }
    });
}

fn exactly(float: &Float) -> Rational {
    Rational::new(float.doubled(40_000).floor(), BigInt::ONE << 40_000)
}

fn contains(ball: &Ball, r: &Rational) -> bool {
    (exactly(ball.mid()) - r).log2() <= ball.radius().log2()
}

#[test]
fn balls_contain_the_true_result_and_stay_narrow() {
    let operand = || (integers(0..12), integers(1..12)).prop_map(|(n, d)| Rational::new(n, &d * &d + 1));
    let precisions = prop_oneof![20 => 30..400u32, 1 => 8000..9000u32];
    check(300, (operand(), operand(), precisions, -90..90i64), |(a, b, precision, power)| {
        let (x, y) = (Ball::enclosing(&a, precision), Ball::enclosing(&b, precision));
        assert!(contains(&x, &a) && contains(&x.plus(&y), &(&a + &b)) && contains(&x.minus(&y), &(&a - &b)));
        assert!(contains(&x.times(&y), &(&a * &b)) && contains(&x.pow(3), &a.pow(3)));
        assert!(contains(&x.clone().doubled(power).doubled(-power), &a));
        assert_eq!(x.over(&y).is_none(), b.is_zero());
        if let Some(quotient) = x.over(&y) {
            assert!(contains(&quotient, &(&a / &b)));
            assert!(a.is_zero() || quotient.accuracy() > f64::from(precision) - 6.0);
        }
    });
}

#[test]
fn a_sum_of_products_is_rounded_once() {
    let precisions = prop_oneof![20 => 30..400u32, 1 => 8000..9000u32];
    check(200, (vec((integers(0..12), -300..300i64), 1..9), precisions, 0..300usize), |(numbers, precision, count)| {
        let float = |(n, power): &(BigInt, i64)| {
            Float::from_integer(n, precision).over(&Float::one(precision).integer(7)).unwrap().doubled(*power)
        };
        let known: Vec<Float> = numbers.iter().map(float).chain([Float::one(precision)]).collect();
        let product =
            |i: usize| Product { left: i % known.len(), right: i * i / 3 % known.len(), is_negated: i % 5 == 1 };
        let products: Vec<Product> = (0..count).map(product).collect();
        let mut sum = Float::one(precision);
        sum.set_sum(&known, &products);

        let whole: Vec<BigInt> = known.iter().map(|float| float.doubled(10_000).floor()).collect();
        let exact = products.iter().map(|p| &whole[p.left] * &whole[p.right] * if p.is_negated { -1 } else { 1 });
        let exact: Vec<BigInt> = exact.collect();
        let largest = exact.iter().map(|n| n.magnitude().clone()).max().unwrap_or_default();
        let error = sum.doubled(20_000).floor() - exact.iter().sum::<BigInt>();
        assert!(error.magnitude() << (precision - 3) <= largest * count);
    });
}

#[test]
fn decimals_are_correctly_rounded_or_withheld() {
    for (r, digits, text) in
        [("-887/1000000", 3, "-8.87e-4"), ("9996/1000", 3, "1.00e1"), ("1/8", 2, "1.3e-1"), ("1000", 1, "1e3")]
    {
        assert_eq!(of_rational(&number(r), digits), text);
    }
    assert_eq!(of_ball(&Ball::enclosing(&number("3/20"), 200), 1), None, "a ball about a tie decides nothing");
    assert_eq!(of_ball(&Ball::enclosing(&number("1/3"), 40), 20), None);
    check(300, (rationals(), -400..400i32, 1..30usize), |(r, power, digits)| {
        let r = (r + number("1/7919")) * number(&format!("1e{power}"));
        assert_eq!(of_ball(&Ball::enclosing(&r, 200), digits), Some(of_rational(&r, digits)));
    });
}

#[test]
fn a_double_gives_its_digits_or_withholds_them() {
    check(2000, (1.0..10.0f64, -270..270i32, any::<bool>()), |(size, exponent, is_negative)| {
        let near = size * 10f64.powi(exponent) * if is_negative { -1.0 } else { 1.0 };
        let sides = [1.0 - 1e-13, 1.0 + 1e-13].map(|factor| format!("{:.11e}", near * factor));
        match of_double(near, 1e-14, exponent, 12) {
            Some(text) => {
                assert!([1.0 - 1e-14, 1.0 + 1e-14].iter().all(|factor| format!("{:.11e}", near * factor) == text))
            }
            None => assert_ne!(sides[0], sides[1]),
        }
    });
    // A tie, a carry into the next power of ten, and an exponent that is off by one.
    for (near, exponent) in [(1.25, 0), (9.97, 0), (0.99, 0), (12.0, 0)] {
        assert_eq!(of_double(near, 1e-14, exponent, 2), None);
    }
}

#[test]
fn elementary_functions_have_their_known_values() {
    let digits = |ball: Ball| of_ball(&ball, 20).unwrap();
    assert_eq!(digits(ln_rational(&number("1/10"), 128)), "-2.3025850929940456840e0");
    assert_eq!(digits(ln_rational(&number("1-1e-30"), 128)), "-1.0000000000000000000e-30");
    // The Euler–Gompertz constant, and a value of the asymptotic branch.
    assert_eq!(digits(scaled_exponential_integral(&Ball::one(512)).unwrap()), "5.9634736232319407434e-1");
    assert_eq!(digits(scaled_exponential_integral(&Ball::one(512).integer(1000)).unwrap()), "9.9900199402388071500e-4");
}

#[test]
fn polynomial_gcd_finds_a_planted_factor() {
    check(100, (polys(0..4), polys(1..4)), |(a, common)| {
        let coprime = &a * Poly::x_plus(&Rational::ZERO) + Poly::one();
        assert_eq!(polynomial::gcd::gcd(&(&a * &common), &(coprime * &common)), common.monic());
    });
}

#[test]
fn factors_multiply_back_and_roots_are_all_found() {
    check(100, (vec(rationals(), 1..6), 1..3usize), |(mut roots, power)| {
        let p = roots.iter().fold(poly("3x^2+5"), |p, root| p * Poly::x_plus(&root.negated()).pow(power));
        let factored = factor(&p);
        assert_eq!(
            factored
                .factors
                .iter()
                .fold(Poly::constant(&factored.constant), |p, (factor, power)| p * factor.pow(*power)),
            p
        );
        assert!(roots.iter().all(|root| root.log2() <= log2_root_radius(&p)));
        roots.sort();
        roots.dedup();
        assert_eq!(rational_roots(&p), roots);
    });
    assert_eq!(rational_roots(&poly("(7x-10^40)(x^2-2)(x+1/3)")), [number("-1/3"), number("10^40/7")]);
    assert_eq!(factor(&poly("(x^2+1)(x^2+4)")).factors, [(poly("x^2+1"), 1), (poly("x^2+4"), 1)]);
}
