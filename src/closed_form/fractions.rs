//! Partial fractions: g/f = Σ_ρ Σ_s c_s(ρ)/(j − ρ)^s, in pieces that are defined over ℚ.

use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::gcd::{gcd, squarefree_parts};
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::algebra::polynomial::roots::{log2_root_radius, rational_roots};
use num_traits::ToPrimitive;

/// The most roots that are not rational, counted with their multiplicity.
const MOST_IRRATIONAL_ROOTS: usize = 24;
/// Pairs of roots are sought whose sum is an integer up to this size.
const FARTHEST_PAIR: f64 = 64.0;
/// The most terms, times their power, that are taken off to move an argument into (0, 1].
const LONGEST_MOVE: usize = 2000;

/// The part of g/f that has its poles at the roots of `modulus`.
#[derive(Clone, Debug, PartialEq)]
pub struct Piece {
    /// Monic and squarefree.
    pub modulus: Poly,
    /// c_1, c_2, … as polynomials in the root.
    pub coefficients: Vec<Poly>,
}

/// c/(j + a)^s.
#[derive(Clone, Debug)]
pub struct Pole {
    pub c: Rational,
    pub a: Rational,
    pub s: usize,
}

/// For deg g < deg f. Linear factors stand alone, and so do the quadratics whose roots add up to an integer.
pub fn pieces(f: &Poly, g: &Poly) -> Option<Vec<Piece>> {
    let (mut pieces, mut irrational) = (Vec::new(), 0);
    for (part, multiplicity) in squarefree_parts(f) {
        let linear: Vec<Poly> = rational_roots(&part).into_iter().map(|root| Poly::x_plus(&-root)).collect();
        let rest = linear.iter().fold(part.monic(), |rest, factor| rest.div_rem(factor).0);
        irrational += rest.degree() * multiplicity;
        if irrational > MOST_IRRATIONAL_ROOTS {
            return None;
        }
        pieces
            .extend(linear.into_iter().chain(split_pairs(rest)).map(|modulus| Piece::new(f, g, modulus, multiplicity)));
    }
    Some(pieces)
}

/// The factors (x − l/2)² − r for integers l, and then what is left.
fn split_pairs(mut rest: Poly) -> Vec<Poly> {
    let (mut factors, reach) = (Vec::new(), (log2_root_radius(&rest) + 1.0).exp2().min(FARTHEST_PAIR) as i64);
    for l in -reach..=reach {
        if rest.degree() <= 2 {
            break;
        }
        let centred = rest.shifted(&Rational::new(l, 2));
        let even = gcd(&centred, &centred.compose(&-&Poly::x()));
        let squares: Vec<Rational> = even.coefficients().into_iter().step_by(2).collect();
        for r in rational_roots(&Poly::new(&squares)) {
            let quadratic = Poly::x_plus(&Rational::new(-l, 2)).pow(2) - Poly::constant(&r);
            rest = rest.div_rem(&quadratic).0;
            factors.push(quadratic);
        }
    }
    factors.extend((rest.degree() > 0).then_some(rest));
    factors
}

impl Piece {
    /// With u = j − ρ, the c_s are the first coefficients of g(ρ+u) over f(ρ+u)/u^multiplicity, from the highest s down.
    fn new(f: &Poly, g: &Poly, modulus: Poly, multiplicity: usize) -> Self {
        let reduced = |p: Poly| p.div_rem(&modulus).1;
        let taylor = |p: &Poly, from: usize| -> Vec<Poly> {
            let derivatives = (1..)
                .scan(p.clone(), |p, i: i64| Some(std::mem::replace(p, p.derivative().scaled(&Rational::new(1, i)))));
            derivatives.skip(from).take(multiplicity).map(reduced).collect()
        };
        let (above, below) = (taylor(g, 0), taylor(f, multiplicity));
        let (inverse, mut coefficients) = (inverse(&below[0], &modulus), Vec::<Poly>::new());
        for (i, first) in above.into_iter().enumerate() {
            let rest = coefficients.iter().enumerate().fold(first, |rest, (earlier, c)| rest - c * &below[i - earlier]);
            coefficients.push(reduced(rest * &inverse));
        }
        coefficients.reverse();
        Self { modulus, coefficients }
    }

    /// Of a linear piece.
    pub fn poles(&self) -> impl Iterator<Item = Pole> {
        let present = (1..).zip(&self.coefficients).filter(|(_, c)| !c.is_zero());
        present.map(|(s, c)| Pole { c: c.leading(), a: self.modulus.coefficient(0), s })
    }

    /// The piece as a rational function. With P the modulus, Σ_ρ c(ρ)/(j − ρ) = (c P′ mod P)/P, and the
    /// higher powers are its derivatives.
    pub fn quotient(&self) -> Quotient {
        let (p, slope) = (&self.modulus, self.modulus.derivative());
        let mut total = Quotient::from(Poly::ZERO);
        for (s, c) in (1..).zip(&self.coefficients) {
            let raised = |numer: Poly, i: i64| &numer * &slope - (numer.derivative() * p).scaled(&Rational::new(1, i));
            total = total + Quotient::new(&(1..s as i64).fold((c * &slope).div_rem(p).1, raised), &p.pow(s));
        }
        total
    }
}

/// 1/p modulo a polynomial prime to p, by Euclid's algorithm.
fn inverse(p: &Poly, modulus: &Poly) -> Poly {
    let (mut upper, mut lower) = ((modulus.clone(), Poly::ZERO), (p.clone(), Poly::one()));
    while lower.0.degree() > 0 {
        let (quotient, rest) = upper.0.div_rem(&lower.0);
        let next = (rest, &upper.1 - quotient * &lower.1);
        upper = std::mem::replace(&mut lower, next);
    }
    lower.1.scaled(&lower.0.leading().recip())
}

/// Σ_{0≤j<count} ε^j term(j), and for a negative count minus the sum over count ≤ j < 0.
pub fn head(eps: &Rational, count: i64, term: impl Fn(&Rational) -> Rational) -> Rational {
    let sum = (count.min(0)..count.max(0)).fold(Rational::ZERO, |sum, j| sum + eps.signed_pow(j) * term(&j.into()));
    if count < 0 { -sum } else { sum }
}

/// A rational, and poles with distinct (a, s) and 0 < a ≤ 1, that have the same sum Σ ε^j together.
/// `None` if an argument lies too far off.
pub fn moved(poles: &[Pole], eps: &Rational) -> Option<(Rational, Vec<Pole>)> {
    let (mut rational, mut moved) = (Rational::ZERO, Vec::<Pole>::new());
    for Pole { c, a, s } in poles {
        let by = (Rational::ONE - a).floor().to_i64().filter(|by| by.unsigned_abs() <= (LONGEST_MOVE / s) as u64)?;
        if by.unsigned_abs() * eps.bits() > 4 * LONGEST_MOVE as u64 {
            return None;
        }
        rational = rational + c * head(eps, by, |j| (j + a).pow(*s as u32).recip());
        let pole = Pole { c: c * eps.signed_pow(by), a: a + Rational::from(by), s: *s };
        match moved.iter_mut().find(|known| (&known.a, known.s) == (&pole.a, pole.s)) {
            Some(known) => known.c = &known.c + pole.c,
            None => moved.push(pole),
        }
    }
    moved.retain(|pole| !pole.c.is_zero());
    Some((rational, moved))
}
