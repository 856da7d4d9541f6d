//! The rational function of least degree through given points.

use crate::algebra::exact::rational::Rational;
use crate::algebra::exact::residue::{Residue, large_primes};
use crate::algebra::field::Field;

/// Coefficients from the constant up, with no leading zero.
#[derive(Clone, Debug)]
pub struct RationalFunction<F> {
    pub numer: Vec<F>,
    pub denom: Vec<F>,
}

impl<F: Field> RationalFunction<F> {
    /// deg numer + deg denom.
    pub fn total_degree(&self) -> usize {
        self.numer.len().max(1) + self.denom.len() - 2
    }

    /// A zero of the denominator passes through nothing.
    pub fn passes_through(&self, (x, y): &(F, F)) -> bool {
        let denom = x.substitute(&self.denom);
        !denom.is_zero() && x.substitute(&self.numer).minus(&denom.times(y)).is_zero()
    }
}

/// Cauchy interpolation: among the pairs r ≡ t·P (mod Π(x − x_i)) of Euclid's algorithm, with P the
/// interpolating polynomial, the one of least total degree. It may miss a point: the caller checks.
pub fn rational_function<F: Field>(points: &[(F, F)]) -> Option<RationalFunction<F>> {
    let one = points.first()?.0.integer(1);
    let (mut through, mut vanishing) = (Vec::new(), vec![one.clone()]);
    for (x, y) in points {
        let weight = y.minus(&x.substitute(&through)).over(&x.substitute(&vanishing))?;
        add_multiple(&mut through, &weight, 0, &vanishing);
        let previous = std::mem::take(&mut vanishing);
        add_multiple(&mut vanishing, &one, 1, &previous);
        add_multiple(&mut vanishing, &x.negated(), 0, &previous);
    }
    let mut upper = RationalFunction { numer: vanishing, denom: Vec::new() };
    let mut lower = RationalFunction { numer: through, denom: vec![one] };
    let mut best = lower.clone();
    while let Some(leading) = lower.numer.last() {
        // Unless each remainder is monic, rational coefficients grow with the square of the steps.
        let inverse = leading.integer(1).over(leading)?;
        lower.numer.iter_mut().chain(&mut lower.denom).for_each(|c| *c = c.times(&inverse));
        if lower.total_degree() < best.total_degree() {
            best = lower.clone();
        }
        while let Some(shift) = upper.numer.len().checked_sub(lower.numer.len()) {
            let weight = upper.numer.last()?.negated();
            add_multiple(&mut upper.numer, &weight, shift, &lower.numer);
            add_multiple(&mut upper.denom, &weight, shift, &lower.denom);
        }
        std::mem::swap(&mut upper, &mut lower);
    }
    Some(best)
}

/// The same over ℚ, if its total degree is at most `most`. A run modulo a prime finds that degree, so that
/// Euclid's algorithm is run on long numbers only where it succeeds, and on no more points than it needs.
pub fn exact_function(points: &[(Rational, Rational)], most: usize) -> Option<RationalFunction<Rational>> {
    let reduced =
        |one: Residue| -> Option<Vec<_>> { points.iter().map(|(x, y)| one.rational(x).zip(one.rational(y))).collect() };
    let residues = large_primes().map(Residue::one).find_map(reduced)?;
    let degree = Some(rational_function(&residues)?.total_degree()).filter(|degree| *degree <= most)?;
    rational_function(&points[..points.len().min(degree + 2)])
}

/// sum += weight · x^shift · p.
fn add_multiple<F: Field>(sum: &mut Vec<F>, weight: &F, shift: usize, p: &[F]) {
    sum.resize(sum.len().max(shift + p.len()), weight.integer(0));
    for (target, c) in sum[shift..].iter_mut().zip(p) {
        target.add_product(weight, c);
    }
    sum.truncate(sum.iter().rposition(|c| !c.is_zero()).map_or(0, |degree| degree + 1));
}
