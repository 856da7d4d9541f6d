//! The checker of certificates. It trusts nothing of the search, and shares only arithmetic with it.
//!
//! If it accepts, then by induction on k the N_k of Proposition 3.1 have the degrees that Algorithm TCF calls
//! for. By Legendre's criterion only one fraction has those, so the pattern gives its terms for every k.

use super::pattern::{Certificate, Pattern, Sequence};
use crate::algebra::multivariate::factor::part_in;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::{N, X};
use crate::algebra::polynomial::roots::rational_roots;
use crate::series::equation::Equation;
use num_bigint::BigInt;

/// The hypothesis that does not hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    FirstValues,
    Identity,
    Degrees,
    /// A denominator, or the leading coefficient of ν, vanishes at an integer.
    Vanishing,
}

/// The number of terms, if an a_k vanishes and so ends the fraction.
pub fn check(equation: &Equation, pattern: &Pattern, certificate: &Certificate) -> Result<Option<BigInt>, Fault> {
    let holds = |condition: bool, fault: Fault| if condition { Ok(()) } else { Err(fault) };
    let Certificate { from, nu, e, f } = certificate;
    holds(*from >= pattern.irregular_to().max(1), Fault::FirstValues)?;
    holds(has_first_values(equation, pattern, certificate) == Some(true), Fault::FirstValues)?;
    for parity in [0, 1] {
        let (a, b, earlier_nu) = (pattern.a.class(parity), pattern.b.class(parity), nu.ahead(parity, -1));
        let (next_b, earlier_e, earlier_f) = (equation.next(b), e.ahead(parity, -1), f.ahead(parity, -1));
        let remainder = b * &next_b * &earlier_nu + a * nu.ahead(parity, -2) + b * &earlier_e + &next_b * &earlier_f;
        holds(pattern.a.ahead(parity, 1) * nu.class(parity) == remainder, Fault::Identity)?;
        holds(*e.class(parity) == earlier_f + b * &earlier_nu, Fault::Identity)?;
        holds(*f.class(parity) == earlier_e + next_b * &earlier_nu, Fault::Identity)?;
        holds(has_degrees(equation, a, b, &earlier_nu, nu.class(parity)), Fault::Degrees)?;
    }
    let poles = [(&pattern.a, from + 1), (&pattern.b, from + 1), (nu, from - 1), (e, *from), (f, *from)];
    let poles =
        poles.into_iter().map(|(sequence, from)| first_zero(&sequence.map(|term| term.denom().clone().into()), from));
    holds(
        poles.chain([first_zero(&nu.map(|nu| nu.leading(X)), from - 1)]).all(|zero| zero.is_none()),
        Fault::Vanishing,
    )?;
    Ok(first_zero(&pattern.a, from + 1).map(|k| k - 1))
}

/// Proposition 3.1, from the start up to where the formulas take over.
fn has_first_values(equation: &Equation, pattern: &Pattern, certificate: &Certificate) -> Option<bool> {
    let Certificate { from, nu, .. } = certificate;
    let (mut n, mut before) = (equation.g.clone(), Formula::from(0));
    let (mut e, mut f, mut product) = (&equation.eps * &equation.f, -&equation.f, Formula::from(1));
    for k in 1..=*from {
        let (a, b) = (pattern.a_at(k)?, pattern.b_at(k)?);
        let next_b = equation.next(&b);
        let next = &b * &next_b * &n + &a * &a * &before + &a * &b * &e + &a * &next_b * &f;
        if !has_degrees(equation, &a, &b, &n, &next) {
            return None;
        }
        (e, f, product) = (&a * f + b * &n, &a * e + next_b * &n, product * a);
        before = std::mem::replace(&mut n, next);
    }
    let claimed =
        [nu.at(from - 1)?, pattern.a_at(from + 1)? * nu.at(*from)?, certificate.e.at(*from)?, certificate.f.at(*from)?];
    Some([before, n, e, f] == claimed.map(|value| value * &product))
}

/// That a is a constant other than 0, b is monic of the degree that `earlier` calls for, and `later` is of a lower one.
fn has_degrees(equation: &Equation, a: &Formula, b: &Formula, earlier: &Formula, later: &Formula) -> bool {
    let are_polynomials = [b, earlier, later].iter().all(|p| p.denom().degree(X) == 0);
    let is_monic =
        b.leading(X) == 1.into() && !earlier.is_zero() && b.degree(X) + earlier.degree(X) == equation.degree_sum();
    are_polynomials && is_monic && !a.is_zero() && !a.has(X) && later.degree(X) < equation.degree_sum()
}

/// The least integer n from `from` on at which the sequence is 0 whatever the other letters are.
fn first_zero(sequence: &Sequence, from: i64) -> Option<BigInt> {
    let zeros = |parity: usize| {
        let roots = rational_roots(&part_in(sequence.0[parity].numer(), N)).into_iter();
        roots
            .filter(|n| n.is_integer())
            .map(|n| n.floor())
            .filter(move |n| *n >= from.into() && n.bit(0) == (parity == 1))
    };
    zeros(0).chain(zeros(1)).min()
}
