use super::bases::{Shape, searches};
use super::guess::name_of;
use super::whole::{agreeing_bits, value_of};
use crate::algebra::approximate::ball::Ball;
use crate::algebra::approximate::relation::relation;
use crate::algebra::exact::rational::Rational;
use crate::limits::SEARCH_BITS;
use crate::math::template::math;
use crate::math::tree::Math;
use crate::pace::finish;
use crate::testing::check;
use num_bigint::{BigInt, Sign};
use proptest::collection::vec;
use proptest::prelude::*;

fn ball(formula: &Math, bits: u32) -> Ball {
    finish(value_of(formula, bits)).unwrap()
}

/// Without the confirmation, so that the search alone is tested.
fn guess(value: &Ball) -> Option<Math> {
    finish(name_of(value, async |_| true))
}

#[test]
fn random_digits_get_no_guess() {
    check(25, (vec(any::<u8>(), 50), 380..420u32), |(bytes, places)| {
        let value =
            Rational::new(BigInt::from_bytes_be(Sign::Plus, &[&[1], &bytes[..]].concat()), BigInt::ONE << places);
        assert_eq!(guess(&Ball::enclosing(&value, SEARCH_BITS + 32)), None);
    });
}

#[test]
fn the_constants_of_a_row_have_no_relation_and_a_random_combination_of_them_is_found() {
    let rows: Vec<Vec<Math>> = searches().filter(|(shape, _)| *shape == Shape::Linear).map(|(_, row)| row).collect();
    for row in &rows {
        let balls: Vec<Ball> = row.iter().chain([&1.into()]).map(|constant| ball(constant, SEARCH_BITS + 32)).collect();
        assert_eq!(finish(relation(&balls, SEARCH_BITS)), None, "{row:?}");
    }
    check(30, (prop::sample::select(rows), vec(-9999..9999i64, 12), 1..9999i64), |(row, multiples, below)| {
        let terms = row.iter().zip(&multiples).map(|(constant, multiple)| Math::from(*multiple).times(constant));
        let formula = Math::sum(terms.chain([multiples[11].into()])).over(below);
        let found = guess(&ball(&formula, SEARCH_BITS)).unwrap_or_else(|| panic!("{}", formula.plain()));
        assert!(agreeing_bits(&ball(&formula, 700), &ball(&found, 700)).is_some(), "{}", formula.plain());
    });
}

#[test]
fn each_shape_is_found() {
    for formula in [
        math!("22/7"),
        math!("426880 sqrt(10005)/π"),
        math!("-7 zeta(7)/8"),
        math!("(3 π + 4)/(5 π - 6)"),
        math!("1/(exp(1) - 2)"),
        math!("3/7 - sqrt(101)"),
    ] {
        assert_eq!(guess(&ball(&formula, SEARCH_BITS)).map(|found| found.plain()), Some(formula.plain()));
    }
}
