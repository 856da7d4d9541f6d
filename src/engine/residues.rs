//! q_k(x) and q_k(x+1) modulo f, in integers: all that the exact engine needs to know of N_k.
//!
//! By its definition N_k ≡ g q_k(x) q_k(x+1) (mod f), and deg N_k < deg f. The residues have numbers
//! half as long as those of N_k, E_k and F_k, over a denominator that is nearly a Hankel determinant.
//! The variable is t = L·y, in which f is a multiple of a monic integer polynomial.

use crate::algebra::exact::integer::{cofactors, content, div_rem, divide, multiply};
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::polynomial::poly::Poly;
use crate::series::centred::Centred;
use num_bigint::BigInt;
use num_traits::Zero;

/// What the exact division leaves is a small factor, but finding it takes a full gcd.
const REDUCE_EVERY: usize = 3;

/// The coefficients of q(x), then those of q(x+1) unless symmetry gives them, over one denominator.
struct Residues {
    numers: Vec<BigInt>,
    denom: BigInt,
}

pub struct Denominators {
    /// The monic modulus without its leading term.
    modulus: Vec<BigInt>,
    /// L, which is even.
    stretch: BigInt,
    /// g in t.
    g: Poly,
    symmetric: bool,
    degree: usize,
    steps: usize,
    current: Residues,
    before: Residues,
}

impl Denominators {
    /// k = 0.
    pub fn new(summand: &Centred) -> Self {
        // L^i must clear the denominator of the coefficient that is i below the top.
        let from_top = (0..).zip(summand.f.monic().coefficients().into_iter().rev());
        let stretch =
            from_top.fold(BigInt::from(2), |stretch, (i, c)| cofactors(c.denom(), &stretch.pow(i)).1 * stretch);
        let in_t = |p: &Poly| p.compose(&Poly::monomial(&Rational::new(1, stretch.clone()), 1));
        let mut modulus = in_t(&summand.f).monic().numers().to_vec();
        modulus.pop();
        // Any divisor of f that is longer than N_k will do.
        if modulus[..=summand.full_degree()].iter().all(Zero::is_zero) {
            modulus.truncate(summand.full_degree() + 1);
        }
        let constant = |c: u8| {
            let count = modulus.len() * if summand.symmetric { 1 } else { 2 };
            let numers = (0..count).map(|i| if i % modulus.len() == 0 { c.into() } else { BigInt::ZERO }).collect();
            Residues { numers, denom: BigInt::ONE }
        };
        let (current, before) = (constant(1), constant(0));
        Self {
            g: in_t(&summand.g),
            modulus,
            stretch,
            symmetric: summand.symmetric,
            degree: 0,
            steps: 0,
            current,
            before,
        }
    }

    /// deg q_k.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// That of the residues of q_k.
    pub fn common_denominator(&self) -> &BigInt {
        &self.current.denom
    }

    /// The residues of q_k and of q_(k−1), each as numerators and their denominator.
    pub fn residues(&self) -> [(&[BigInt], &BigInt); 2] {
        [&self.current, &self.before].map(|residues| (&residues.numers[..], &residues.denom))
    }

    /// L, and the denominator of g in t.
    pub fn scales(&self) -> [&BigInt; 2] {
        [&self.stretch, self.g.denom()]
    }

    /// The matrix that takes the residues of q to those of (L(y − 1/2))^power · q.
    pub fn multiplication(&self, power: usize) -> Vec<Vec<BigInt>> {
        let count = self.current.numers.len();
        let mut rows = vec![Vec::new(); count];
        for j in 0..count {
            let mut column = vec![BigInt::ZERO; count];
            column[j] = BigInt::ONE;
            (0..power).for_each(|_| self.multiply_by_variable(&mut column));
            rows.iter_mut().zip(column).for_each(|(row, entry)| row.push(entry));
        }
        rows
    }

    /// The matrix of `scaled_coefficient` as a quadratic form in the residues, but for the sign (−1)^(deg q) of a mirror.
    pub fn form(&self, power: usize) -> Vec<Vec<BigInt>> {
        let (size, count) = (self.modulus.len(), self.current.numers.len());
        let mut multiple = self.g.numers().to_vec();
        multiple.resize(size, BigInt::ZERO);
        // The coefficient of t^power in g·t^l.
        let mut coefficients = Vec::new();
        for _ in 0..2 * size {
            coefficients.push(&multiple[power] * self.stretch.pow(power as u32));
            self.multiply_by_t(&mut multiple);
        }
        let sign = |i: usize| if i.is_multiple_of(2) { 1 } else { -1 };
        let entry = |i: usize, j: usize| match self.symmetric {
            true if j >= i => &coefficients[i + j] * (sign(j) + if j > i { sign(i) } else { 0 }),
            false if j >= size => coefficients[i + j - size].clone(),
            _ => BigInt::ZERO,
        };
        (0..size).map(|i| (0..count).map(|j| entry(i, j)).collect()).collect()
    }

    /// The coefficient of y^power in N_k, times the number that `unscaled` divides by.
    pub fn scaled_coefficient(&self, power: usize) -> BigInt {
        let (q, rest) = self.current.numers.split_at(self.modulus.len());
        let mirrored = |(i, n): (usize, &BigInt)| if (i + self.degree).is_multiple_of(2) { n.clone() } else { -n };
        let next: Vec<BigInt> =
            if self.symmetric { q.iter().enumerate().map(mirrored).collect() } else { rest.to_vec() };
        let mut row = vec![BigInt::ZERO; q.len()];
        for c in self.g.numers().iter().rev() {
            self.multiply_by_t(&mut row);
            add_multiple(&mut row, c, &next);
        }
        let mut sum = BigInt::ZERO;
        for n in q {
            sum += multiply(n, &row[power]);
            self.multiply_by_t(&mut row);
        }
        sum * self.stretch.pow(power as u32)
    }

    /// The coefficient of N_k that `scaled_coefficient` gave this for.
    pub fn unscaled(&self, coefficient: &BigInt) -> Rational {
        // In two steps, because the first is nearly an exact division.
        let inverse = Rational::coprime(BigInt::ONE, &self.current.denom * self.g.denom());
        Rational::new(coefficient.clone(), self.current.denom.clone()).times(&inverse)
    }

    /// q_(k+1) = b q_k + a q_(k−1), with b a polynomial in y − 1/2.
    pub fn advance(&mut self, a: &Rational, b: &[Rational]) {
        let b = Poly::new(b);
        let b_denom = b.denom() * self.stretch.pow(b.degree() as u32);
        let (_, a_numer, before_denom) = cofactors(a.numer(), &self.before.denom);
        let first_denom = multiply(&b_denom, &self.current.denom);
        let (_, for_second, for_first) = cofactors(&first_denom, &multiply(a.denom(), &before_denom));

        let mut numers = vec![BigInt::ZERO; self.current.numers.len()];
        add_multiple(&mut numers, &multiply(&a_numer, &for_second), &self.before.numers);
        let mut power = self.current.numers.clone();
        for (j, coefficient) in b.numers().iter().enumerate() {
            if j > 0 {
                self.multiply_by_variable(&mut power);
            }
            add_multiple(
                &mut numers,
                &(multiply(coefficient, &for_first) * self.stretch.pow((b.degree() - j) as u32)),
                &power,
            );
        }

        // Sylvester's identity: the last denominator divides out, twice if it is in that of b as well.
        let (shared, kept, _) = cofactors(&b_denom, &self.current.denom);
        let next = Residues::divided(numers, multiply(&shared, &self.current.denom), multiply(&kept, &for_first));
        self.steps += 1;
        let next = if self.steps.is_multiple_of(REDUCE_EVERY) { next.reduced() } else { next };
        self.before = std::mem::replace(&mut self.current, next);
        self.degree += b.degree();
    }

    /// Multiplies q(x) by L(y − 1/2), and q(x+1) by L(y + 1/2).
    fn multiply_by_variable(&self, residues: &mut [BigInt]) {
        let half: BigInt = &self.stretch >> 1;
        for (residue, offset) in residues.chunks_mut(self.modulus.len()).zip([-&half, half]) {
            let original = residue.to_vec();
            self.multiply_by_t(residue);
            add_multiple(residue, &offset, &original);
        }
    }

    fn multiply_by_t(&self, residue: &mut [BigInt]) {
        residue.rotate_right(1);
        let overflow = -std::mem::take(&mut residue[0]);
        add_multiple(residue, &overflow, &self.modulus);
    }
}

impl Residues {
    /// numers/(likely · rest), with as much of `likely` cancelled as divides every numerator.
    fn divided(mut numers: Vec<BigInt>, mut likely: BigInt, mut rest: BigInt) -> Self {
        for i in 0..numers.len() {
            let (quotient, remainder) = div_rem(&numers[i], &likely);
            numers[i] = quotient;
            if !remainder.is_zero() {
                let (divides, left_over, remainder) = cofactors(&likely, &remainder);
                numers[..=i].iter_mut().for_each(|n| *n = multiply(n, &left_over));
                numers[i] += remainder;
                (likely, rest) = (divides, multiply(&rest, &left_over));
            }
        }
        Self { numers, denom: rest }
    }

    fn reduced(self) -> Self {
        let common = content(&self.denom, &self.numers);
        Self { numers: self.numers.iter().map(|n| divide(n, &common)).collect(), denom: divide(&self.denom, &common) }
    }
}

fn add_multiple(sum: &mut [BigInt], factor: &BigInt, summand: &[BigInt]) {
    for (sum, n) in sum.iter_mut().zip(summand).filter(|(_, n)| !n.is_zero() && !factor.is_zero()) {
        *sum += multiply(factor, n);
    }
}
