//! One step of Algorithm TCF in O(m) operations of any arithmetic: rationals, residues, floats or balls.
//!
//! The state is that of Proposition 3.1 divided by a_1⋯a_k, which keeps its numbers of moderate size.
//! Polynomials are in the centred y, and b_k is given in (x − axis)/h = y − 1/2.

use super::Term;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::{Field, add_convolution};
use crate::algebra::polynomial::poly::Poly;
use crate::series::centred::Centred;
use std::sync::Arc;

#[derive(Clone)]
pub struct Recurrence<F> {
    n: Vec<F>,
    e: Vec<F>,
    f: Vec<F>,
    before: Vec<F>,
    half_powers: Arc<[[Vec<F>; 2]]>,
    unit_ratio: bool,
    /// For a symmetric summand, the parity of the powers of y in which F_k and E_k differ in sign.
    mirror: Option<usize>,
}

impl<F: Field> Recurrence<F> {
    /// k = 0, in the arithmetic of `one`; `None` if the coefficients do not exist there.
    pub fn new(summand: &Centred, one: &F) -> Option<Self> {
        let m = summand.f.degree();
        let scale = summand.f.leading().recip();
        let converted = |p: &Poly, count: usize| -> Option<Vec<F>> {
            (0..count).map(|power| one.rational(&(p.coefficient(power) * &scale))).collect()
        };
        let polynomials = [
            converted(&summand.g, summand.full_degree() + 1)?,
            converted(&summand.eps_f, m + 1)?,
            converted(&-&summand.f, m + 1)?,
        ];
        let mirror = summand.symmetric.then_some((m + usize::from(summand.eps.is_negative())) % 2);
        Some(Self { mirror, ..Self::of_polynomials(polynomials, summand.eps.is_one())? })
    }

    /// From N_0, E_0 and F_0, with no use of symmetry. N_0 has room for every power that N_k can have, and E_0 for those of F_0.
    pub fn of_polynomials([n, e, f]: [Vec<F>; 3], unit_ratio: bool) -> Option<Self> {
        let half_powers = half_powers(&f[0], f.len())?;
        Some(Self { n, e, f, before: Vec::new(), half_powers, unit_ratio, mirror: None })
    }

    /// The same shape in another arithmetic, with these `carried` numbers. It can make the step from deg N_k = q.
    pub(super) fn with_carried<G: Field>(&self, numbers: &[G], q: usize) -> Option<Recurrence<G>> {
        let [n, e, f, before] = [&self.n, &self.e, &self.f, &self.before].map(|p| vec![numbers[0].integer(0); p.len()]);
        let (half_powers, unit_ratio, mirror) = (half_powers(&numbers[0], e.len() - q)?, self.unit_ratio, self.mirror);
        let mut other = Recurrence { n, e, f, before, half_powers, unit_ratio, mirror };
        other.set_carried(numbers);
        Some(other)
    }

    /// The numbers of the state that symmetry does not give, from the top of N_k down. It must have made a step.
    pub(super) fn carried(&mut self) -> Vec<F> {
        self.slots().into_iter().map(|slot| slot.clone()).collect()
    }

    pub(super) fn set_carried(&mut self, numbers: &[F]) {
        self.slots().into_iter().zip(numbers).for_each(|(slot, number)| *slot = number.clone());
        if let Some(parity) = self.mirror {
            self.f = mirrored(&self.e, parity);
        }
    }

    fn slots(&mut self) -> Vec<&mut F> {
        let (stride, mut slots) = (self.stride(), Vec::new());
        for p in [&mut self.n, &mut self.before] {
            slots.extend(p.iter_mut().rev().step_by(stride));
        }
        slots.extend(self.e.iter_mut().chain(self.f.iter_mut().filter(|_| stride == 1)));
        slots
    }

    /// The powers that N_k can have, from the top down.
    pub(super) fn powers(&self) -> impl Iterator<Item = usize> + use<F> {
        (0..self.n.len()).rev().step_by(self.stride())
    }

    /// The coefficients of N_k, E_k and F_k, divided by a_1⋯a_k.
    #[cfg(feature = "programs")]
    pub fn state(&self) -> impl Iterator<Item = &F> {
        self.n.iter().chain(&self.e).chain(&self.f)
    }

    /// Those of N_k alone, given its degree.
    #[cfg(feature = "programs")]
    pub fn remainder(&self, degree: usize) -> &[F] {
        &self.n[..=degree]
    }

    /// The highest power whose coefficient in N_k is not an exact zero of this arithmetic.
    pub fn apparent_degree(&self) -> Option<usize> {
        self.n.iter().rposition(|c| !c.is_zero())
    }

    /// The next term, given that deg N_k = q. `None` if a divisor is not known to be a unit; the
    /// state is then unchanged.
    pub fn step(&mut self, q: usize) -> Option<Term<F>> {
        let m = self.e.len() - 1;
        let d = m - q - usize::from(self.unit_ratio);
        let e0 = &self.e[m];
        let pivot = match self.unit_ratio {
            true => e0.times(&e0.integer(d as i64)).minus(&self.e[m - 1].plus(&self.f[m - 1])),
            false => e0.plus(&self.f[m]).negated(),
        };
        let (a, inverse) = (self.n[q].over(&pivot)?, pivot.over(&self.n[q])?);
        let n: Vec<F> = self.n[..q].iter().map(|c| c.times(&inverse)).chain([pivot]).collect();
        let (b, [b0, b1]) = self.solve(d, &n)?;

        let e = plus_product(&self.f, &b0, &n);
        let f = match self.mirror {
            Some(parity) => mirrored(&e, parity),
            None => plus_product(&self.e, &b1, &n),
        };
        for power in self.powers() {
            let mut sum = self.before.get(power).map_or(a.integer(0), |c| c.times(&a));
            add_convolution(&mut sum, &b0, &f, power);
            add_convolution(&mut sum, &b1, &self.f, power);
            self.n[power] = sum;
        }
        (self.e, self.f, self.before) = (e, f, n);
        Some(Term { a, b })
    }

    /// Theorem 4.1: the monic b of degree d that clears the top of b(x)·(b(x+1) n + E) + b(x+1) F,
    /// with b(x) and b(x+1) as polynomials in y.
    fn solve(&self, d: usize, n: &[F]) -> Option<(Vec<F>, [Vec<F>; 2])> {
        let (q, e0) = (n.len() - 1, &self.e[self.e.len() - 1]);
        let zero = e0.integer(0);
        let (mut b, mut shifts) = (vec![zero.clone(); d + 1], self.half_powers[d].clone());
        b[d] = e0.integer(1);
        for i in (0..=d).step_by(self.stride()).skip(1) {
            let (power, [b0, b1]) = (2 * d + q - i, &shifts);
            let mut residual = zero.clone();
            add_convolution(&mut residual, b1, &self.f, power);
            // Lower j would need a power above deg E.
            for (j, c) in b0.iter().enumerate().skip((d - i).saturating_sub(1)) {
                let mut inner = self.e.get(power - j).unwrap_or(&zero).clone();
                add_convolution(&mut inner, b1, n, power - j);
                residual.add_product(c, &inner);
            }
            let mut diagonal = n[q].clone();
            if self.unit_ratio {
                diagonal.add_product(e0, &e0.integer(i as i64));
            }
            b[d - i] = residual.over(&diagonal)?.negated();
            for (shift, powers) in shifts.iter_mut().zip(&self.half_powers[d - i]) {
                shift.iter_mut().zip(powers).for_each(|(sum, c)| sum.add_product(&b[d - i], c));
            }
        }
        Some((b, shifts))
    }

    fn stride(&self) -> usize {
        1 + usize::from(self.mirror.is_some())
    }
}

/// The coefficients of (y − 1/2)^j and of (y + 1/2)^j for j < count, in the arithmetic of `like`.
fn half_powers<F: Field>(like: &F, count: usize) -> Option<Arc<[[Vec<F>; 2]]>> {
    let (one, half) = (like.integer(1), like.rational(&Rational::new(1, 2))?);
    let factors = [[half.negated(), one.clone()], [half, one.clone()]];
    let next = |powers: &[Vec<F>; 2]| Some([0, 1].map(|side| plus_product(&[], &powers[side], &factors[side])));
    Some(std::iter::successors(Some([vec![one.clone()], vec![one]]), next).take(count).collect())
}

/// With the signs of the powers of this parity changed.
fn mirrored<F: Field>(p: &[F], parity: usize) -> Vec<F> {
    p.iter().enumerate().map(|(i, c)| if i % 2 == parity { c.negated() } else { c.clone() }).collect()
}

/// start + a·b.
fn plus_product<F: Field>(start: &[F], a: &[F], b: &[F]) -> Vec<F> {
    let mut sum = start.to_vec();
    sum.resize(start.len().max(a.len() + b.len() - 1), a[0].integer(0));
    for (j, right) in b.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        sum[j..].iter_mut().zip(a).for_each(|(sum, left)| sum.add_product(left, right));
    }
    sum
}
