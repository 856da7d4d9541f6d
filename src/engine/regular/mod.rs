//! Long exact terms while N_k has its full degree: from Hankel determinants, with one gcd a step and no long division.
//!
//! A *core* is such a determinant without its *set-aside* primes. Every number here is a short rational made of
//! those primes, times integers over cores. docs/method/exact-terms.md shows why the divisions by cores are exact, and
//! the terms in lowest terms. The variable is u = y − 1/2, and b_k is u^d + σ_k − σ_(k−1), where
//! q_k = u^n + σ_k u^(n−d) + ….

mod matrix;
mod primes;
mod scaled;
mod sigma;
mod start;

use super::Term;
use crate::algebra::exact::integer::{Combination, Divisor, Long, Pair, gcd, multiply};
use crate::algebra::exact::rational::Rational;
use crate::series::centred::Centred;
use matrix::Matrix;
use num_bigint::BigInt;
use num_traits::{One, Signed};
use scaled::{Scaled, common_measure};

/// The residues gather a short common factor, which is removed this often.
const REDUCE_EVERY: usize = 4;

/// What stays the same for every k.
struct Constants {
    summand: Centred,
    /// deg b_k: 1 or 2.
    d: usize,
    /// The product by u^d, and the factor that goes with it.
    variable: (Matrix, Rational),
    /// The quadratic forms of the first two coefficients of N_k, and the factor that makes them those of N_k/lead f.
    forms: ([Matrix; 2], Rational),
}

/// What else a step needs, by the shape of b_k.
enum Shape {
    /// b_k = u. The determinants of even and of odd powers take turns, and this is the core of q_(k+1).
    Odd { ahead: Long },
    /// σ_k times the core of q_k, and the square of that core.
    Shifted { sigma: (Rational, Long), square: Long },
}

pub struct Regular {
    constants: Constants,
    /// The product of the set-aside primes, among which are all up to `bound`.
    primes: BigInt,
    bound: usize,
    /// deg q_k.
    degree: usize,
    /// The residues of q_k and of q_(k−1), each times its core.
    current: Scaled,
    before: Scaled,
    core: Divisor,
    core_before: Long,
    shape: Shape,
    /// The short factor of the leading coefficient of η_(k−1). The rest is the newest core over `core_before`.
    last_error: Rational,
    /// The form of the leading coefficient of N_k, over the core.
    lead: Long,
    unfinished: Option<Step>,
}

/// A term, and what gives the residues of the next q one by one.
struct Step {
    term: Term,
    /// Of `moved`, of the residues of q_(k−1), and of those of q_k.
    combination: Combination,
    /// The residues of u^d q_k.
    moved: Vec<Long>,
    next: Scaled,
    core: Long,
}

/// A factor that two cores share, and that must be set aside before the step can be made.
struct Shared(BigInt);

impl Regular {
    /// Whether N_k has its full degree.
    pub fn goes_on(&self) -> bool {
        self.lead.length() > 0
    }

    /// Does a part of the work for the next term, and with the last gives that, with b in u. It must go on.
    pub fn work(&mut self) -> Option<Term> {
        let Some(Step { combination, moved, next, .. }) = &mut self.unfinished else {
            match self.begin_step() {
                Ok(step) => self.unfinished = Some(step),
                Err(Shared(factor)) => self.set_aside(&factor),
            }
            return None;
        };
        if next.numers.len() < moved.len() {
            next.numers.push(combination.entry(&[moved, &self.before.numers, &self.current.numers], next.numers.len()));
            return None;
        }
        let Step { term, next, core, .. } = self.unfinished.take()?;
        self.advance(next, core);
        Some(term)
    }

    /// If it fails, nothing has changed.
    fn begin_step(&mut self) -> Result<Step, Shared> {
        let (factor, d) = (self.error_factor(), self.constants.d);
        let (short, core) = Scaled::stripped(&factor, &self.lead, &self.primes, &self.last_error);
        // The leading coefficient of η_k is `short` times the newest core over that of q_k.
        let (newest, ratio) = (Long::new(&core), -(&short / &self.last_error));
        let moved = self.constants.variable.0.times(&self.current.numers);
        let mut scales = vec![&self.current.scale * &self.constants.variable.1, &ratio * &self.before.scale];
        let mut b = vec![Rational::ZERO; d + 1];
        b[d] = Rational::ONE;

        let (below, next_core, scalars, power);
        self.shape = match &self.shape {
            Shape::Odd { ahead } => {
                coprime(&core, &ahead.integer())?;
                (below, next_core) = (ahead.times(self.core.value()), ahead.clone());
                (scalars, power) = (vec![ahead.clone(), newest.clone()], 1);
                Shape::Odd { ahead: newest.clone() }
            }
            Shape::Shifted { sigma: (scale, sigma), square } => {
                let (cores, old) = (newest.times(self.core.value()), newest.times(sigma));
                let (next_scale, next_sigma) = self.next_sigma(&(&factor / &short), (scale, &old), &cores);
                coprime(&core, &next_sigma)?;
                let (next_sigma, next_square) = (Long::new(&next_sigma), newest.times(&newest));
                let (shift_scale, whole) = common_measure(&[next_scale.clone(), -scale.clone()]);
                let shift = Long::sum(&[(&whole[0].times(&next_sigma), self.core.value()), (&whole[1], &old)]);
                b[0] = lowest_terms(&shift_scale, &shift, &cores);
                scales.push(shift_scale * &self.current.scale);
                (below, next_core) = (square.clone(), newest.clone());
                (scalars, power) = (vec![cores, next_square.clone(), shift], 2);
                Shape::Shifted { sigma: (next_scale, next_sigma), square: next_square }
            }
        };
        self.last_error = short;
        let (scale, whole) = common_measure(&scales);
        let scalars: Vec<Long> = whole.iter().zip(&scalars).map(|(whole, scalar)| whole.times(scalar)).collect();
        Ok(Step {
            term: Term { a: lowest_terms(&ratio, &newest.times(&self.core_before), &below), b },
            combination: self.core.combination(power, &scalars, &[&moved, &self.before.numers, &self.current.numers]),
            moved,
            next: Scaled { scale, numers: Vec::new() },
            core: next_core,
        })
    }

    fn advance(&mut self, next: Scaled, core: Long) {
        self.before = std::mem::replace(&mut self.current, next);
        self.core_before = std::mem::replace(&mut self.core, Divisor::new(core)).value().clone();
        self.degree += self.constants.d;
        if (self.degree / self.constants.d).is_multiple_of(REDUCE_EVERY) {
            self.current.reduce();
            self.before.reduce();
        }
        match self.raise_bound() {
            Some(primes) => self.set_aside(&primes),
            None => self.find_lead(),
        }
    }

    fn find_lead(&mut self) {
        let rows = self.constants.forms.0[0].times(&self.current.numers);
        self.lead = self.core.quotient(&rows.iter().zip(&self.current.numers).collect::<Vec<Pair>>());
    }

    /// The order of η_k at infinity.
    fn order(&self) -> i64 {
        (2 * self.degree + self.constants.d) as i64
    }

    /// The leading coefficient of η_k is this times `lead` over the core.
    fn error_factor(&self) -> Rational {
        let Centred { eps, symmetric, .. } = &self.constants.summand;
        let gain = if eps.is_one() { self.order().into() } else { Rational::ONE - eps };
        let factor = &self.constants.forms.1 / gain * self.current.scale.pow(2);
        if *symmetric && self.degree % 2 == 1 { -factor } else { factor }
    }
}

fn coprime(a: &BigInt, b: &BigInt) -> Result<(), Shared> {
    let common = gcd(a, b);
    if common.is_one() { Ok(()) } else { Err(Shared(common)) }
}

/// short · above/below, where `below` is prime to the rest.
fn lowest_terms(short: &Rational, above: &Long, below: &Long) -> Rational {
    let (part, below) = (short * Rational::from(above.integer()), below.integer());
    let (sign, below) = (below.signum(), below.abs());
    Rational::coprime(part.numer() * sign, multiply(part.denom(), &below))
}
