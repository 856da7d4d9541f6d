//! Common factors, and a factorisation that is good enough to read.

use super::integer::{self, balanced, evaluate};
use super::order::sorted_by_key;
use super::poly::Poly;
use super::rational::Rational;
use super::roots::simple_roots;
use num_bigint::BigInt;
use num_traits::Zero;

/// The monic gcd of two polynomials, not both 0.
///
/// Char, Geddes and Gonnet: for ξ ≥ 2·min(‖a‖, ‖b‖) + 2, if the polynomial whose base-ξ digits spell
/// gcd(a(ξ), b(ξ)) has a primitive part that divides both, that part is the gcd. A large ξ always succeeds.
pub fn gcd(a: &Poly, b: &Poly) -> Poly {
    if a.is_zero() || b.is_zero() {
        return (a + b).monic();
    }
    if a.degree() == 0 || b.degree() == 0 {
        return Poly::one();
    }
    let (a, b) = (a.primitive(), b.primitive());
    let mut base = BigInt::ONE << (a.height().min(b.height()) + 8);
    loop {
        let mut value = integer::gcd(&evaluate(a.numers(), &base), &evaluate(b.numers(), &base));
        let mut digits = Vec::new();
        while !value.is_zero() {
            let digit = balanced(&(&value & (&base - 1u8)), &base);
            value = (value - &digit) >> (base.bits() - 1);
            digits.push(digit);
        }
        let candidate = Poly::from_integers(digits, BigInt::ONE).primitive();
        if candidate.degree() == 0 || [&a, &b].iter().all(|p| p.div_rem(&candidate).1.is_zero()) {
            return candidate.monic();
        }
        base = &base * &base;
    }
}

/// Coprime squarefree primitive parts with their multiplicities, by Yun's algorithm.
pub fn squarefree_parts(p: &Poly) -> Vec<(Poly, usize)> {
    if p.degree() == 0 {
        return Vec::new();
    }
    let linear = Poly::x_plus(&-centroid(p));
    if linear.pow(p.degree()) == p.monic() {
        return vec![(linear.primitive(), p.degree())];
    }
    let (mut rest, mut slope, mut parts) = (p.clone(), p.derivative(), Vec::new());
    for multiplicity in 0.. {
        let part = gcd(&rest, &slope);
        rest = rest.div_rem(&part).0;
        slope = slope.div_rem(&part).0 - rest.derivative();
        if multiplicity > 0 && part.degree() > 0 {
            parts.push((part.primitive(), multiplicity));
        }
        if rest.degree() == 0 {
            break;
        }
    }
    parts
}

/// The mean of the complex roots of a polynomial of positive degree.
pub fn centroid(p: &Poly) -> Rational {
    let m = p.degree();
    Rational::new(-&p.numers()[m - 1], &p.numers()[m] * m)
}

/// constant · Π factor^multiplicity.
#[derive(Clone, Debug)]
pub struct Factored {
    pub constant: Rational,
    pub factors: Vec<(Poly, usize)>,
}

/// Splits off repeated factors, linear factors and the quadratics x² − r, each primitive.
/// What remains need not be irreducible.
pub fn factor(p: &Poly) -> Factored {
    let mut factors = Vec::new();
    for (mut rest, multiplicity) in squarefree_parts(p) {
        for power in [1, 2] {
            if rest.degree() < 2 * power || (power == 2 && rest.parity() != Some(0)) {
                continue;
            }
            let deflated = Poly::from_integers(rest.numers().iter().step_by(power).cloned().collect(), BigInt::ONE);
            for root in simple_roots(&deflated) {
                let piece = (Poly::monomial(&Rational::ONE, power) - Poly::constant(&root)).primitive();
                rest = rest.div_rem(&piece).0;
                factors.push((piece, multiplicity));
            }
        }
        if rest.degree() > 0 {
            factors.push((rest, multiplicity));
        }
    }
    let factors =
        sorted_by_key(factors, |(p, _)| (p.degree(), !p.numers()[0].is_zero(), -centroid(p), p.coefficient(0)));
    let constant = factors.iter().fold(p.leading(), |c, (p, power)| c / p.leading().pow(*power as u32));
    Factored { constant, factors }
}

impl Factored {
    /// The same product with monic factors.
    pub fn monic(self) -> Self {
        let constant = self.factors.iter().fold(self.constant, |c, (p, power)| c * p.leading().pow(*power as u32));
        Self { constant, factors: self.factors.into_iter().map(|(p, power)| (p.monic(), power)).collect() }
    }
}
