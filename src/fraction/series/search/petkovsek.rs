//! Petkovšek's algorithm for y_n = b y_(n−1) + a y_(n−2), with polynomials a and b.
//!
//! Each hypergeometric solution is c(n+1) A(1) ⋯ A(n) for polynomials with a(n) = −A(n−1) D(n) and
//! A c(n+1) − b c(n) + D c(n−1) = 0. The splits of a are tried modulo a prime, and only a hit is solved exactly.

use crate::algebra::exact::rational::Rational;
use crate::algebra::exact::residue::{Residue, large_primes};
use crate::algebra::field::Field;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::algebra::polynomial::roots::rational_roots;
use crate::algebra::polynomial::shifts::{ShiftClass, shift_classes};
use crate::limits::{FACTOR_CHOICES, POLYNOMIAL_PART};
use crate::pace::{pause, pause_sometimes};

/// Where the recurrence for c is run modulo the prime: far from any small zero.
const FIRST_POINT: i64 = 123_456_789;
/// With factors of one class further apart than this, c may be over the limit unless each is a choice of its own.
const NEAR: i64 = 12;

#[derive(Default)]
pub struct Found {
    /// Of y_n/y_(n−1). There are at most two.
    pub ratios: Vec<Quotient>,
    pub is_cut_short: bool,
}

pub async fn hypergeometric_solutions(a: &Poly, b: &Poly) -> Found {
    let (classes, mut found) = (shift_classes(a, &Poly::one()).await, Found::default());
    // Only the number of factors that A takes from a class matters: with the lowest, c makes up for any others.
    let members = |class: &ShiftClass, members: &[(i64, i64)]| -> Vec<Poly> {
        members.iter().flat_map(|(shift, power)| vec![class.member(*shift); *power as usize]).collect()
    };
    let by_class: Vec<Vec<Poly>> = classes.iter().map(|class| members(class, &class.members)).collect();
    try_splits(a, b, &by_class, &mut found).await;
    let is_wide = |class: &ShiftClass| class.members.iter().any(|member| member.0 - class.members[0].0 > NEAR);
    if found.ratios.is_empty() && classes.iter().any(is_wide) {
        let one_by_one = classes.iter().flat_map(|class| class.members.chunks(1).map(|one| members(class, one)));
        try_splits(a, b, &one_by_one.collect::<Vec<_>>(), &mut found).await;
    }
    found
}

/// A takes the first so many factors of each group, and D the rest.
async fn try_splits(a: &Poly, b: &Poly, groups: &[Vec<Poly>], found: &mut Found) {
    let leads: Vec<Vec<Rational>> = (0..=a.degree()).map(|degree| leading_coefficients(a, b, degree)).collect();
    let Some(sieve) = large_primes().find_map(|prime| Sieve::new(Residue::one(prime), b, groups)) else { return };
    let mut counts = vec![0; groups.len()];
    for round in 0..FACTOR_CHOICES {
        let degree: usize = groups.iter().zip(&counts).map(|(group, count)| group[0].degree() * count).sum();
        for lead in &leads[degree] {
            let leads = [lead.clone(), -(a.leading() / lead)];
            let Some(most) = sieve.degree_of_solution(&leads, &counts) else { continue };
            let [upper, lower] = [0, 1].map(|side| {
                let factors = chosen(groups, &counts, side);
                factors.fold(Poly::constant(&leads[side]), |product, factor| product * factor)
            });
            let upper = upper.shifted(&Rational::ONE);
            if let Some(c) = polynomial_solution(&upper, b, &lower, most).await {
                found.ratios.push(Quotient::new(&(upper * c.shifted(&Rational::ONE)), &c));
            }
        }
        let open = (0..groups.len()).find(|&place| counts[place] < groups[place].len());
        let Some(place) = open.filter(|_| found.ratios.len() < 2) else { return };
        counts[..place].fill(0);
        counts[place] += 1;
        pause_sometimes(round).await;
    }
    found.is_cut_short = true;
}

/// The factors of A(n−1) for side 0, and those of D(n) for side 1.
fn chosen<'a, T>(groups: &'a [Vec<T>], counts: &'a [usize], side: usize) -> impl Iterator<Item = &'a T> {
    groups.iter().zip(counts).flat_map(move |(group, &count)| if side == 0 { &group[..count] } else { &group[count..] })
}

/// Those of an A of this degree for which the highest terms of A − b + D cancel.
fn leading_coefficients(a: &Poly, b: &Poly, degree: usize) -> Vec<Rational> {
    let top = degree.max(a.degree() - degree);
    if b.degree() > top {
        return Vec::new();
    }
    let at_top = |degree: usize, c: Rational| if degree == top { c } else { Rational::ZERO };
    let equation = [at_top(a.degree() - degree, -a.leading()), -b.coefficient(top), at_top(degree, Rational::ONE)];
    rational_roots(&Poly::new(&equation)).into_iter().filter(|lead| !lead.is_zero()).collect()
}

/// A polynomial modulo the prime.
struct Sampled {
    degree: usize,
    /// The three highest coefficients.
    top: [Residue; 3],
    /// From `FIRST_POINT` on.
    values: Vec<Residue>,
}

impl Sampled {
    fn new(one: Residue, p: &Poly) -> Option<Self> {
        let all: Vec<Residue> = p.coefficients().iter().map(|c| one.rational(c)).collect::<Option<_>>()?;
        let top = [0, 1, 2].map(|place| all.iter().rev().nth(place).copied().unwrap_or(one.integer(0)));
        let values = (0..=POLYNOMIAL_PART as i64).map(|i| one.integer(FIRST_POINT + i).substitute(&all)).collect();
        Some(Self { degree: p.degree(), top, values })
    }
}

struct Sieve {
    one: Residue,
    b: Sampled,
    /// Each factor as it enters A, and as it enters D.
    groups: Vec<Vec<[Sampled; 2]>>,
}

impl Sieve {
    fn new(one: Residue, b: &Poly, groups: &[Vec<Poly>]) -> Option<Self> {
        let both = |p: &Poly| Some([Sampled::new(one, &p.shifted(&Rational::ONE))?, Sampled::new(one, p)?]);
        let groups = groups.iter().map(|group| group.iter().map(both).collect()).collect::<Option<_>>()?;
        Some(Self { one, b: Sampled::new(one, b)?, groups })
    }

    /// A bound on the degree of c, if there is a c modulo the prime.
    fn degree_of_solution(&self, leads: &[Rational; 2], counts: &[usize]) -> Option<usize> {
        let leads = [self.one.rational(&leads[0])?, self.one.rational(&leads[1])?];
        let factors = |side: usize| chosen(&self.groups, counts, side).map(move |both| &both[side]);
        let zero = self.one.integer(0);
        let degree = self.highest_degree([0, 1].map(|side| {
            factors(side).fold((0, [leads[side], zero, zero]), |(degree, [x, y, z]), factor| {
                let [_, u, v] = &factor.top;
                (degree + factor.degree, [x, y.plus(&x.times(u)), z.plus(&y.two_products(u, &x, v))])
            })
        }))?;
        // Some combination of two solutions is a polynomial if it has no differences of the next order.
        let mut solutions = [vec![self.one, zero], vec![zero, self.one]];
        for i in 0..=degree {
            let [upper, lower] = [0, 1].map(|side| factors(side).fold(leads[side], |all, p| all.times(&p.values[i])));
            for c in &mut solutions {
                c.push(self.b.values[i].two_products(&c[i + 1], &lower.negated(), &c[i]).over(&upper)?);
            }
        }
        for c in &mut solutions {
            for order in 0..=degree {
                (0..degree + 2 - order).for_each(|i| c[i] = c[i + 1].minus(&c[i]));
            }
        }
        let [u, v] = &solutions;
        (u[0].times(&v[1]) == u[1].times(&v[0])).then_some(degree)
    }

    /// The equation is (A − b + D) c + (A − D) c′ + (A + D) c″/2 + ⋯ = 0, and its highest terms must cancel.
    fn highest_degree(&self, [upper, lower]: [(usize, [Residue; 3]); 2]) -> Option<usize> {
        let (top, zero) = (upper.0.max(lower.0), self.one.integer(0));
        let aligned = |(degree, highest): (usize, [Residue; 3])| {
            [0usize, 1, 2].map(|i| i.checked_sub(top - degree).map_or(zero, |place| highest[place]))
        };
        let [upper, lower, b] = [upper, lower, (self.b.degree, self.b.top)].map(aligned);
        let constant = |i: usize| upper[i].plus(&lower[i]).minus(&b[i]);
        let slope = |i: usize| upper[i].minus(&lower[i]);
        let indicial = if constant(1).is_zero() && slope(0).is_zero() {
            [constant(2), slope(1).minus(&upper[0]), upper[0]]
        } else {
            [constant(1), slope(0), zero]
        };
        (0..=POLYNOMIAL_PART).rev().find(|&degree| self.one.integer(degree as i64).substitute(&indicial).is_zero())
    }
}

/// The one of the lowest degree, by elimination among the images of 1, n, n², ….
async fn polynomial_solution(upper: &Poly, b: &Poly, lower: &Poly, most: usize) -> Option<Poly> {
    let (mut parts, mut echelon) = ([upper.clone(), -b, lower.clone()], Vec::<(Poly, Poly)>::new());
    for degree in 0..=most {
        let (mut image, mut c) = (&parts[0] + &parts[1] + &parts[2], Poly::monomial(&Rational::ONE, degree));
        while !image.is_zero()
            && let Some((known, source)) = echelon.iter().find(|(known, _)| known.degree() == image.degree())
        {
            let multiple = image.leading() / known.leading();
            (image, c) = (image - known.scaled(&multiple), c - source.scaled(&multiple));
            pause().await;
        }
        if image.is_zero() {
            return Some(c);
        }
        echelon.push((image, c));
        parts = [0, 1, 2].map(|i| &parts[i] * Poly::x_plus(&(1 - i as i64).into()));
        pause().await;
    }
    None
}
