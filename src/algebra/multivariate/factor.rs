//! A factorisation in several letters that is good enough to read.

use super::formula::Formula;
use super::gcd::{cofactors, content_in};
use super::sparse::{LETTERS, Letter, N, Sparse};
use crate::algebra::order::sorted_by_key;
use crate::algebra::polynomial::{factor::factor, poly::Poly, roots::rational_roots};
use num_bigint::BigInt;
use std::cell::RefCell;
use std::collections::VecDeque;

/// Above this many terms times bits, a polynomial is left as it is.
const FACTOR_UP_TO: u64 = 40_000;
const KEPT: usize = 64;

type Factors = Vec<(Sparse, usize)>;

thread_local! {
    /// A report prints each formula many times: in its statement, its proof, its JSON, and the code for five systems.
    static RECENT: RefCell<VecDeque<(Sparse, Factors)>> = RefCell::default();
}

/// The primitive factors of p ≠ 0 with their multiplicities. Split off are repeated factors, those that lack a
/// letter, those that are shifts of each other, linear ones of a quadratic in n, and in one letter what
/// `polynomial::factor` finds. What remains need not be irreducible.
pub fn factors(p: &Sparse) -> Factors {
    let recalled =
        RECENT.with_borrow(|recent| recent.iter().find(|(known, _)| known == p).map(|(_, found)| found.clone()));
    recalled.unwrap_or_else(|| {
        let found = merged_pieces(p);
        RECENT.with_borrow_mut(|recent| {
            recent.push_front((p.clone(), found.clone()));
            recent.truncate(KEPT);
        });
        found
    })
}

fn merged_pieces(p: &Sparse) -> Factors {
    let mut found: Vec<(Sparse, usize)> = Vec::new();
    for (piece, multiplicity) in split(p.primitive()) {
        match found.iter_mut().find(|(known, _)| *known == piece) {
            Some((_, count)) => *count += multiplicity,
            None => found.push((piece, multiplicity)),
        }
    }
    sorted_by_key(found, |(p, _)| (p.letters().count(), p.degree(N) > 0))
}

fn split(p: Sparse) -> Vec<(Sparse, usize)> {
    let letters: Vec<_> = p.letters().collect();
    let is_small = p.terms().len() as u64 * p.height() < FACTOR_UP_TO;
    let alone = letters.first().and_then(|letter| Formula::from(p.clone()).as_poly(*letter));
    let divisor = match alone {
        _ if letters.is_empty() => return Vec::new(),
        _ if !is_small => None,
        Some(alone) => {
            let in_letter =
                |(piece, multiplicity)| (Formula::of_poly(&piece, letters[0]).numer().clone(), multiplicity);
            let with_shifts = |(piece, multiplicity): (Sparse, usize)| {
                let parts = shifted_factor(&piece, letters[0])
                    .and_then(|divisor| Some(vec![piece.divided(&divisor)?, divisor]));
                parts.unwrap_or(vec![piece]).into_iter().map(move |part| (part, multiplicity))
            };
            return factor(&alone).factors.into_iter().map(in_letter).flat_map(with_shifts).collect();
        }
        None => {
            let repeated = std::iter::once_with(|| cofactors(&p, &p.derivative(letters[0]))[0].clone());
            letters
                .iter()
                .map(|letter| content_in(&p, *letter))
                .chain(repeated)
                .find(|divisor| !divisor.is_one())
                .or_else(|| letters.iter().find_map(|letter| shifted_factor(&p, *letter)))
                .or_else(|| linear_factor(&p))
        }
    };
    match divisor.and_then(|divisor| Some([p.divided(&divisor)?, divisor])) {
        Some(parts) => parts.into_iter().flat_map(split).collect(),
        None => vec![(p, 1)],
    }
}

/// What p shares with itself after one step or two in this letter.
fn shifted_factor(p: &Sparse, letter: Letter) -> Option<Sparse> {
    let shared = |shift: i64| cofactors(p, Formula::from(p.clone()).shifted(letter, shift).numer())[0].clone();
    (1..=2).filter(|_| p.degree(letter) > 1).map(shared).find(|divisor| !divisor.is_one())
}

/// Of a quadratic in n whose discriminant is a square. A difference of two squares reads better whole.
fn linear_factor(p: &Sparse) -> Option<Sparse> {
    let [c, b, a] = &p.coefficients(N)[..] else { return None };
    let discriminant =
        Some(b * b - Sparse::constant(4.into()) * a * c).filter(|value| p.terms().len() > 2 && !value.is_zero())?;
    let halves = factors(&discriminant).into_iter().map(|(factor, multiplicity)| factor.pow(multiplicity / 2));
    let root = halves.fold(Sparse::constant(discriminant.content().sqrt()), |root, half| root * half);
    let multiple = (&root * &root == discriminant).then(|| (a + a) * Sparse::power(N, 1) + b - root)?;
    multiple.divided(&content_in(&multiple, N)).map(|factor| factor.primitive())
}

/// The product of all factors of p ≠ 0 that have no other letter than this.
pub fn part_in(p: &Sparse, letter: Letter) -> Poly {
    let part = (0..LETTERS).filter(|other| *other != letter).fold(p.clone(), |part, other| content_in(&part, other));
    Formula::from(part).as_poly(letter).expect("every other letter is gone")
}

/// The α of the factors n + α, above and below, each with its power. `None` if a factor with n is not seen to be linear.
pub fn linear_shifts(formula: &Formula) -> Option<[Vec<(Formula, usize)>; 2]> {
    let shift = |(factor, power): (Sparse, usize)| {
        let factor = Formula::from(factor);
        (factor.degree(N) == 1).then(|| (&factor / factor.leading(N) - Formula::letter(N), power))
    };
    let side = |p: &Sparse| factors(p).into_iter().filter(|(factor, _)| factor.degree(N) > 0).map(shift).collect();
    let [above, below]: [Option<Vec<_>>; 2] = [side(formula.numer()), side(formula.denom())];
    Some([above?, below?])
}

/// The integers n ≥ 0 at which a formula other than 0 is 0, whatever its other letters are, in rising order.
pub fn zeros_in_n(formula: &Formula) -> Vec<BigInt> {
    let roots = rational_roots(&part_in(formula.numer(), N)).into_iter();
    roots.filter(|n| n.is_integer() && !n.is_negative()).map(|n| n.floor()).collect()
}
