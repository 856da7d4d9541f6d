//! The series whose fractions have a general term, and how their parameters show in a line of their table.
//!
//! Each solves U S − V S⁺ = W. The a_(k+1) of its fraction has the factor k, and factors k + δ for sums or differences δ
//! of the zeros of U and V. The fraction is that of classical orthogonal polynomials, which give each family its name.

use crate::algebra::exact::rational::Rational;
use crate::algebra::order::sorted_by_key;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::algebra::polynomial::roots::rational_roots;
use crate::fraction::series::sequences::degree;
use crate::series::sum::Sum;

/// U = Π (x + u) and V = z Π (x + v). W is x if U has a degree above 2, and else 1.
#[derive(Clone, Debug, PartialEq)]
pub struct Member {
    pub u: Vec<Rational>,
    pub v: Vec<Rational>,
    /// Two more u, and two more v.
    pub pairs: Option<[Pair; 2]>,
    z: Rational,
}

/// The irrational numbers mean ± √square.
#[derive(Clone, Debug, PartialEq)]
pub struct Pair {
    pub mean: Rational,
    pub square: Rational,
}

#[derive(Clone, Debug)]
pub enum Family {
    /// U = x, V = z.
    Charlier(Rational),
    /// U = x + δ, V = zx.
    Meixner(Rational),
    /// Two u and two v, z = 1, and δ = u_i − v_j.
    Hahn,
    /// Three u, v = −u, z = −1, and δ = u_i + u_j.
    DualHahn,
    /// The same with four, and z = 1.
    Wilson,
}

/// Those whose rows, or diagonals, have cross ratios with the leading term of this ρ.
pub fn families(rho: &Quotient, is_diagonal: bool) -> Vec<Family> {
    let (lead, integer) = (rho.numer.leading(), |n: i64| Rational::from(n));
    let roots = |coefficients: [Rational; 3]| rational_roots(&Poly::new(&coefficients)).into_iter();
    let meixner =
        |coefficients| roots(coefficients).filter(|z| z.abs() <= Rational::ONE).map(Family::Meixner).collect();
    match (degree(rho), is_diagonal) {
        (-1, false) => vec![Family::Charlier(lead)],
        (0, false) if lead == Rational::new(-1, 4) => vec![Family::DualHahn, Family::Wilson],
        // ρ → −z/(1 + z)².
        (0, false) => meixner([integer(1), lead.recip() + integer(2), integer(1)]),
        (2, false) => vec![Family::Meixner(integer(-1)), Family::Hahn],
        // ρ ~ z²/(16 n²).
        (-2, true) => roots([lead * integer(-16), integer(0), integer(1)]).rev().map(Family::Charlier).collect(),
        // The limits for Apéry's two fractions.
        (0, true) if lead == Rational::new(1, 121) => vec![Family::Hahn, Family::DualHahn],
        (0, true) if lead == Rational::new(-1, 1156) => vec![Family::Wilson],
        // ρ → −z²/(4 (2 − z)²).
        (0, true) => meixner([integer(16), integer(-16), lead.recip() + integer(4)]),
        _ => Vec::new(),
    }
}

impl Family {
    /// Those whose δ are all among these.
    pub fn members(&self, pool: &[Rational]) -> Vec<Member> {
        let (zero, one, half) = (Rational::ZERO, Rational::ONE, |value: Rational| value / Rational::from(2));
        let mut members = Vec::new();
        let mut add = |u: Vec<Rational>, v: Vec<Rational>, z: &Rational| {
            let [u, v] = [u, v].map(|shifts| sorted_by_key(shifts, Rational::clone));
            members.push(Member { u, v, pairs: None, z: z.clone() });
        };
        let mirrored = |u: &[Rational]| u.iter().map(|u| -u.clone()).collect();
        match self {
            Self::Charlier(z) => add(vec![zero], Vec::new(), z),
            Self::Meixner(z) => {
                let mut deltas = pool.to_vec();
                pool.iter().flat_map(about_half).for_each(|delta| include(&mut deltas, delta));
                deltas.into_iter().for_each(|delta| add(vec![delta], vec![zero.clone()], z));
            }
            Self::Hahn => {
                for (s, parts) in pool.iter().map(|s| (s, parts(s, pool))) {
                    for (first, second) in parts.iter().flat_map(|first| parts.iter().map(move |next| (first, next))) {
                        // With u_1 ≤ u_2 and 0 = v_1 ≤ v_2, the δ_12 is the least and the δ_21 the greatest.
                        if second <= first && first + second <= *s {
                            add(vec![first.clone(), s - second], vec![zero.clone(), first - second], &one);
                        }
                    }
                }
            }
            Self::DualHahn => {
                for deltas in triples(pool) {
                    let mean = half(deltas[0] + deltas[1] + deltas[2]);
                    let u = deltas.map(|delta| &mean - delta);
                    add(u.to_vec(), mirrored(&u), &-one.clone());
                }
            }
            Self::Wilson => {
                for (s, parts) in pool.iter().map(|s| (s, parts(s, pool))) {
                    // With u_1 the least, each u_1 + u_j but the last is at most half of the sum s of all u.
                    for deltas in triples(&parts).filter(|[_, second, third]| *second + *third <= *s) {
                        let first = half(deltas[0] + deltas[1] + deltas[2] - s);
                        let u = [first.clone(), deltas[0] - &first, deltas[1] - &first, deltas[2] - &first];
                        add(u.to_vec(), mirrored(&u), &one);
                    }
                }
            }
        }
        members
    }

    /// Those with two conjugate u, whose rational δ are in the pool and whose others are these pairs.
    pub fn members_with_pair(&self, pool: &[Rational], pairs: &[Pair]) -> Vec<Member> {
        let mut members = Vec::new();
        for (place, Pair { mean, square }) in pairs.iter().enumerate() {
            // The δ are u_1 + u_2 = 2p for the pair p ± √square, and its sums with each other u.
            let mut add_mirrored = |means: &[&Rational], z: i64| {
                for p in pool.iter().map(|delta| delta / Rational::from(2)) {
                    let u: Vec<Rational> = means.iter().map(|mean| *mean - &p).collect();
                    let pairs = Some([p.clone(), -p].map(|mean| Pair { mean, square: square.clone() }));
                    members.push(Member { v: u.iter().map(|u| -u.clone()).collect(), u, pairs, z: z.into() });
                }
            };
            match self {
                Self::DualHahn => add_mirrored(&[mean], -1),
                Self::Wilson => {
                    let partners = pairs[place..].iter().filter(|other| other.square == *square);
                    partners.for_each(|other| add_mirrored(&[mean, &other.mean], 1));
                }
                Self::Hahn => {
                    let pair = |mean: Rational| Pair { mean, square: square / Rational::from(4) };
                    let pairs = Some([mean.clone(), Rational::ZERO].map(pair));
                    members.push(Member { u: Vec::new(), v: Vec::new(), pairs, z: Rational::ONE });
                }
                Self::Charlier(_) | Self::Meixner(_) => (),
            }
        }
        members
    }
}

/// The δ with δ and s − δ in the pool, in rising order.
fn parts(s: &Rational, pool: &[Rational]) -> Vec<Rational> {
    let mut all = pool.to_vec();
    about_half(s).into_iter().for_each(|delta| include(&mut all, delta));
    sorted_by_key(all.iter().filter(|delta| all.contains(&(s - *delta))).cloned(), Rational::clone)
}

/// These δ may cancel against the (2k + s − 1)(2k + s)²(2k + s + 1) below a_(k+1).
pub fn about_half(s: &Rational) -> [Rational; 3] {
    [0, 1, -1].map(|step| (s + Rational::from(step)) / Rational::from(2))
}

pub fn include(values: &mut Vec<Rational>, value: Rational) {
    if !values.contains(&value) {
        values.push(value);
    }
}

/// Each choice of three, with repetition and in the order given.
fn triples(values: &[Rational]) -> impl Iterator<Item = [&Rational; 3]> {
    let count = values.len();
    (0..count).flat_map(move |i| (i..count).flat_map(move |j| (j..count).map(move |k| [i, j, k].map(|at| &values[at]))))
}

impl Member {
    /// Of one without pairs: all of them, with the 0 of the factor k and the sum s of two opposite ones.
    pub fn deltas(&self) -> Vec<Rational> {
        let pairs =
            self.u.iter().enumerate().flat_map(|(i, u)| self.v.iter().enumerate().map(move |(j, v)| (i + j, u - v)));
        // Where v = −u, these are in opposite orders, and u_i + u_i is no δ.
        let mut all: Vec<Rational> = pairs
            .filter(|(places, _)| self.u.len() < 3 || places + 1 != self.u.len())
            .map(|(_, delta)| delta)
            .collect();
        let total = |shifts: &[Rational]| shifts.iter().fold(Rational::ZERO, |sum, shift| sum + shift);
        match self.u.len() {
            2 => all.push(total(&self.u) - total(&self.v)),
            4 => all.push(total(&self.u)),
            _ => (),
        }
        all.push(Rational::ZERO);
        all
    }

    /// The rational u and v, without a factor x that U and V share with W.
    pub fn shifts(&self) -> Vec<Rational> {
        let has_x = self.u.len() + 2 * usize::from(self.pairs.is_some()) > 2;
        let kept = [&self.u, &self.v].into_iter().flat_map(|shifts| {
            let shared = shifts.iter().position(Rational::is_zero).filter(|_| has_x);
            shifts.iter().enumerate().filter(move |(place, _)| Some(*place) != shared)
        });
        kept.map(|(_, shift)| shift.clone()).collect()
    }

    /// `None` if the series diverges.
    pub fn sum(&self) -> Option<Sum> {
        let quadratic = |Pair { mean, square }: &Pair| Poly::x_plus(mean).pow(2) - Poly::constant(square);
        let [u, v] = [(&self.u, 0), (&self.v, 1)].map(|(shifts, side)| {
            let first = self.pairs.as_ref().map_or(Poly::one(), |pairs| quadratic(&pairs[side]));
            shifts.iter().fold(first, |p, shift| p * Poly::x_plus(shift))
        });
        let Quotient { numer, denom } = Quotient::new(&if u.degree() > 2 { Poly::x() } else { Poly::one() }, &u);
        Sum::new(denom, numer, Quotient::new(&v.scaled(&self.z), &u), Rational::ONE).ok()
    }
}
