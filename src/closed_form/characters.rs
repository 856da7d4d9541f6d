//! ζ(s, p/q) for q dividing 24. Every character modulo such a q is real, and has one of eight discriminants.

use super::form::{Atom, Form, Surd};
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use num_traits::ToPrimitive;

pub const DISCRIMINANTS: [i64; 8] = [1, -3, -4, 8, -8, 12, 24, -24];

/// The Kronecker symbol (D/n) for n > 0: a product of the characters of −3, −4 and 8.
pub fn character(discriminant: i64, n: i64) -> i64 {
    let [three, four, eight] =
        [[0, 1, -1][(n % 3) as usize], [0, 1, 0, -1][(n % 4) as usize], [0, 1, 0, -1, 0, -1, 0, 1][(n % 8) as usize]];
    match discriminant {
        -3 => three,
        -4 => four,
        8 => eight,
        -8 => four * eight,
        12 => three * four,
        24 => three * four * eight,
        -24 => three * eight,
        _ => 1,
    }
}

/// For 0 < a = p/q ≤ 1: ζ(s, a) = q^s/φ(q) · Σ_χ χ(p) L(s, χ) Π_{ℓ|q} (1 − χ(ℓ) ℓ^−s), with each χ primitive.
/// For s = 1 it is −ψ(a), in which the trivial character gives γ + log q + Σ_{ℓ|q} log ℓ/(ℓ − 1).
pub fn hurwitz(s: usize, a: &Rational) -> Option<Form> {
    let (p, q) = (a.numer().to_i64()?, a.denom().to_i64().filter(|q| 24 % q == 0)?);
    let (primes, discriminants) =
        ([2, 3].into_iter().filter(|l| q % l == 0), DISCRIMINANTS.into_iter().filter(|d| q % d == 0));
    let scale = Rational::from(q).pow(s as u32) / Rational::from(discriminants.clone().count() as i64);
    let part = |d: i64| {
        if (s, d) == (1, 1) {
            let weight =
                |l: i64| Rational::new(1, l - 1) + Rational::from((1..4).filter(|i| q % l.pow(*i) == 0).count() as i64);
            let logarithms = primes.clone().map(|l| Form::of(weight(l), Atom::Log(l.into())));
            return logarithms.chain([Form::of(Rational::ONE, Atom::Gamma)]).sum();
        }
        let euler = |l: i64| Rational::ONE - Rational::from(character(d, l)) * Rational::new(1, l).pow(s as u32);
        dirichlet(s, d).times(&primes.clone().fold(&scale * Rational::from(character(d, p)), |c, l| c * euler(l)))
    };
    Some(discriminants.map(part).sum())
}

/// L(s, χ_D).
fn dirichlet(s: usize, d: i64) -> Form {
    let (conductor, root) = (d.abs(), Surd::sqrt(&d.abs().into()));
    if (d < 0) == (s % 2 == 1) {
        // (−1)^(1+⌊s/2⌋) (√f/2) (2π/f)^s f^(s−1) Σ χ(n) B_s(n/f)/s!, for the conductor f.
        let bernoulli = bernoulli_over_factorial(s);
        let value = |n: i64| bernoulli.at(&Rational::new(n, conductor)) * Rational::from(character(d, n));
        let sum = (1..=conductor).fold(Rational::ZERO, |sum, n| sum + value(n));
        let factor =
            Rational::new(if s / 2 % 2 == 1 { 1 } else { -1 }, 2 * conductor) * Rational::from(2).pow(s as u32);
        return Form::product(root.times(&(sum * factor)), vec![(Atom::Pi, s)]);
    }
    // Dirichlet's class number formula, with h = 1: 2 log(unit)/√D.
    let (a, b, n) = match (s, d) {
        (1, 8) => (1, 1, 2),
        (1, 12) => (2, 1, 3),
        (1, 24) => (5, 2, 6),
        _ => return Form::of(Rational::ONE, Atom::Dirichlet { s, discriminant: d }),
    };
    Form::of(root.times(&Rational::new(2, d)), Atom::LogOfUnit { a, b, n })
}

/// B_s(x)/s!: each is the integral of the one before whose mean over [0, 1] is 0.
fn bernoulli_over_factorial(s: usize) -> Poly {
    let integral = |p: &Poly| {
        let raised = (1..).zip(p.coefficients()).map(|(power, c): (i64, _)| c / Rational::from(power));
        Poly::new(&[Rational::ZERO].into_iter().chain(raised).collect::<Vec<_>>())
    };
    (0..s).fold(Poly::one(), |before, _| {
        let next = integral(&before);
        &next - Poly::constant(&integral(&next).at(&Rational::ONE))
    })
}
