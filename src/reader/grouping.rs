//! The terms of a Σ as ε^n R(n), as they are for large n. Periodic signs are summed a period at a time.

use super::flaw::Flaw;
use super::meaning::evaluate::{Evaluator, Mixture};
use super::meaning::kernel::Kernel;
use super::refusal::Cause;
use super::sigma::Sigma;
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::algebra::polynomial::roots::rational_roots;
use crate::limits;
use crate::series::defect::Defect;
use num_bigint::BigInt;

/// The values first, first + stride, first + 2·stride, … of the index.
#[derive(Clone, Debug)]
pub struct Strand {
    /// A polynomial in x.
    pub first: Poly,
    pub stride: i64,
}

impl Strand {
    pub fn new(first: &Rational, stride: i64) -> Self {
        Self { first: Poly::constant(first), stride }
    }

    pub fn index(&self, place: impl Into<BigInt>) -> Poly {
        &self.first + Poly::constant(&(place.into() * self.stride).into())
    }

    /// The indices of the n-th group of `period` terms of every strand.
    pub fn group(strands: &[Self], period: usize, n: &BigInt) -> Vec<Poly> {
        strands.iter().flat_map(|strand| (0..period).map(move |place| strand.index(n * period + place))).collect()
    }

    /// The indices of the first `count` terms of every strand.
    pub fn beginning(strands: &[Self], count: usize) -> Vec<Poly> {
        Self::group(strands, count, &BigInt::ZERO)
    }
}

/// The n-th group of `period` terms of every strand is kernel(n) · factor(n).
pub struct Groups {
    pub period: usize,
    pub kernel: Kernel,
    pub factor: Quotient,
}

impl Groups {
    /// How many there are, if all later ones are 0.
    pub fn length(&self) -> Option<BigInt> {
        if self.factor.is_zero() { Some(BigInt::ZERO) } else { self.kernel.last_term().map(|last| last.floor() + 1) }
    }

    pub fn has_pole_at(&self, n: &BigInt) -> bool {
        self.factor.denom.at(&n.clone().into()).is_zero() || self.kernel.has_pole_at(n)
    }

    /// Without its values of Γ, at an n that is no pole; `None` if it has more than about so many bits.
    pub fn at(&self, n: &BigInt, most_bits: u64) -> Option<Rational> {
        if self.length().is_some_and(|length| *n >= length) {
            return Some(Rational::ZERO);
        }
        Some(self.kernel.at(n, most_bits)? * self.factor.at(&n.clone().into()))
    }
}

/// Works on the term of one Σ, within one budget.
pub struct Grouping<'a> {
    pub sigma: &'a Sigma,
    /// The value of x while the index is free.
    pub x: Rational,
    pub evaluator: Evaluator,
    /// The period that was tried last, and its groups in which something is divided by 0.
    pub period: usize,
    pub suspects: Vec<BigInt>,
}

impl Grouping<'_> {
    /// With the least period that gives one ratio. Grouping must not make a divergent series converge, so
    /// each term must tend to 0, and each strand converge by itself.
    pub fn groups(&mut self, strands: &[Strand]) -> Result<Groups, Flaw> {
        let mut likeliest: Option<Flaw> = None;
        for period in 1..=limits::PERIOD {
            match self.with_period(strands, period) {
                Err(flaw) if matches!(flaw.cause, Cause::MixedRatios | Cause::NotPeriodic | Cause::NotGeometric) => {
                    // Mixed ratios show that a period was found.
                    likeliest
                        .take_if(|earlier| earlier.cause == Cause::NotPeriodic && flaw.cause == Cause::MixedRatios);
                    likeliest = likeliest.or(Some(flaw));
                }
                Err(Flaw { cause: Cause::TooMuchToExpand | Cause::DegreeLimit, .. }) if period > 4 => break,
                outcome => return outcome,
            }
        }
        Err(likeliest.unwrap_or(self.flaw(Cause::MixedRatios)))
    }

    fn with_period(&mut self, strands: &[Strand], period: usize) -> Result<Groups, Flaw> {
        let (x, mut total) = (Poly::constant(&self.x), Mixture::ZERO);
        (self.period, self.suspects) = (period, Vec::new());
        for strand in strands {
            let mut group = Mixture::ZERO;
            for place in 0..period {
                let index = Poly::linear(&(period as i64 * strand.stride).into(), &strand.index(place).at(&self.x));
                let term = self.term(&x, &index)?;
                self.note_suspects(&term);
                self.refuse(&term, Defect::of_terms)?;
                group = self.evaluator.sum(group, &term).map_err(|cause| self.flaw(cause))?;
            }
            self.refuse(&group, Defect::of_series)?;
            total = self.evaluator.sum(total, &group).map_err(|cause| self.flaw(cause))?;
        }
        let (kernel, factor) = total.0.pop().unwrap_or((Kernel::one(), Poly::ZERO.into()));
        if total.0.is_empty() { Ok(Groups { period, kernel, factor }) } else { Err(self.flaw(Cause::MixedRatios)) }
    }

    /// The sum of the terms at these indices, as a function of x.
    pub fn total_in_x(&mut self, indices: &[Poly]) -> Result<Quotient, Flaw> {
        let mut total = Mixture::ZERO;
        for index in indices {
            let term = self.term(&Poly::x(), index)?;
            total = self.evaluator.sum(total, &term).map_err(|cause| self.flaw(cause))?;
        }
        total.as_quotient().ok_or(self.flaw(Cause::GammaOfX))
    }

    fn term(&mut self, x: &Poly, index: &Poly) -> Result<Mixture, Flaw> {
        self.evaluator.letters = vec![('x', x.clone().into()), (self.sigma.index, index.clone().into())];
        self.evaluator.divisors.clear();
        self.evaluator.turns.clear();
        self.evaluator.value(&self.sigma.term)
    }

    fn note_suspects(&mut self, term: &Mixture) {
        let mut divisors: Vec<Poly> = self.evaluator.divisors.drain(..).map(|divisor| divisor.numer).collect();
        divisors.retain(|divisor| divisor.degree() > 0);
        divisors.dedup();
        // Without a factorial, every factor of a denominator is among the divisors.
        if self.sigma.has_factorial() {
            divisors.extend(term.0.iter().map(|(_, factor)| factor.denom.clone()));
        }
        let roots = divisors.iter().flat_map(rational_roots);
        self.suspects.extend(roots.filter(|n| n.is_integer() && !n.is_negative()).map(|n| n.floor()));
        let turns = self
            .evaluator
            .turns
            .drain(..)
            .filter(|turn| turn.numer.degree() > 0)
            .flat_map(|turn| rational_roots(&turn.numer));
        self.suspects.extend(turns.filter(|n| !n.is_negative()).map(|n| n.floor()));
    }

    fn refuse(&self, terms: &Mixture, defect: fn(&Poly, &Poly, &Quotient) -> Option<Defect>) -> Result<(), Flaw> {
        let mut endless = terms.0.iter().filter(|(kernel, _)| kernel.last_term().is_none());
        let defect = endless.find_map(|(kernel, factor)| defect(&factor.denom, &factor.numer, &kernel.ratio()));
        defect.map_or(Ok(()), |defect| Err(self.flaw(Cause::Defect(defect))))
    }

    /// A flaw of the term as a whole.
    pub fn flaw(&self, cause: Cause) -> Flaw {
        Flaw::new(cause, self.sigma.term.span.clone())
    }
}
