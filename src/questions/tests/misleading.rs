//! Values that are very near a simple number get no guess.

use super::valued;
use crate::testing::{cases, check, text};
use proptest::sample::select;

fn assert_no_guess(flag: &str, typed: &str) {
    let (_, found) = valued(flag, typed, &[]).unwrap_or_else(|refusal| panic!("{typed}: {refusal}"));
    assert!(found["value"].is_string() && found["guessed_form"].is_null(), "{typed}: {found}");
}

#[test]
fn the_cases_get_no_guess() {
    cases("wrong-answers", "no_guess")
        .iter()
        .for_each(|case| assert_no_guess(text(&case["flag"]), text(&case["text"])));
}

/// Each is a short number and a tiny part, such as (1 − z)^R or e^−R, that no list of constants has.
#[test]
fn large_and_nearly_singular_parameters_get_no_guess() {
    let shapes = vec![
        ("--sum", "1 + Sum_{n>=0} binomial(R+1/3, n) (-z)^n"),
        ("--sum", "Sum_{n>=0} binomial(n+R, n) (-z)^n/(n+1)"),
        ("--sum", "2 + Sum_{n>=0} (R+1/3)_n (-z)^n/n!"),
        ("--sum", "1 + Sum_{n>=0} (-R-1/5)_n (1/2)_n (R)_n z^n/((7/3)_n (R+1/7)_n n!)"),
        ("--sum", "1 + Sum_{n>=0} (-R)^n/n!"),
        ("--sum", "Sum_{n>=1} 1/(n^2+R^2)"),
        ("--fraction", "c + K_{n>=1} (R^2+1-n^2)/((2n+1)*c)"),
        ("--fraction", "K_{n>=1} R^2/(2n+1)"),
    ];
    check(
        60,
        (select(shapes), 100..400u32, select(vec!["(1/2)", "(3/4)", "(4/5)"]), 1..7u32),
        |((flag, shape), size, z, nearness)| {
            let typed =
                shape.replace('R', &size.to_string()).replace('z', z).replace('c', &format!("(1+1/10^{nearness})"));
            assert_no_guess(flag, &typed);
        },
    );
}
