//! A general term, with as much as can be proved of it.

use super::certificate::{Checked, certify};
use super::checker::Fault;
use super::convergence::{Convergence, Undecided, convergence};
use super::family::special_factors;
use super::growth::has_no_root_above;
use super::growth::order::Order;
use super::growth::signs::is_plainly_positive;
use super::search::{GeneralTerm, Guess, guess};
use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::factor::{factors, part_in};
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::{N, X};
use crate::algebra::polynomial::roots::rational_roots;
use crate::analysis::lab::Lab;
use crate::series::equation::Equation;
use crate::series::obstacle::Obstacle;
use crate::series::region::Region;
use num_bigint::BigInt;

pub struct Theorem {
    pub equation: Equation,
    pub term: GeneralTerm,
    /// `Err(None)` if no certificate is found; else why the checker refused the last one.
    pub proof: Result<Proof, Option<Fault>>,
}

/// That the general term holds for every n.
pub struct Proof {
    pub checked: Checked,
    pub limit: Limit,
}

/// Whether the fraction equals the sum.
pub enum Limit {
    /// It does, since it has only this many terms.
    Ends(BigInt),
    Converges(Box<Convergence>),
    Undecided(Undecided),
}

impl Theorem {
    /// Seeks and checks a certificate for the term, and then the hypotheses of convergence.
    pub async fn new(equation: Equation, region: &Region, term: GeneralTerm) -> Self {
        let proof = certify(&equation, &term.pattern).await.map(|checked| {
            let limit = match checked.length.clone() {
                Some(length) => Limit::Ends(length),
                None => convergence(&equation, region, &term.pattern, &checked.certificate)
                    .map_or_else(Limit::Undecided, |convergence| Limit::Converges(convergence.into())),
            };
            Proof { checked, limit }
        });
        Self { equation, term, proof }
    }

    pub fn convergence(&self) -> Option<&Convergence> {
        if let Ok(Proof { limit: Limit::Converges(convergence), .. }) = &self.proof { Some(convergence) } else { None }
    }

    /// Polynomials in n and the parameters. The proof holds at values at which none is 0 for an integer n ≥ 0.
    pub fn excluded(&self, region: &Region) -> Vec<Formula> {
        let (Equation { f, g, eps, .. }, pattern) = (&self.equation, &self.term.pattern);
        let certificate = self.proof.iter().map(|proof| &proof.checked.certificate);
        let leading: Vec<Formula> =
            certificate.clone().flat_map(|certificate| &certificate.nu.0).map(|nu| nu.leading(X)).collect();
        let sequences = [&pattern.a, &pattern.b]
            .into_iter()
            .chain(certificate.flat_map(|certificate| [&certificate.nu, &certificate.e, &certificate.f]));
        let formulas = [f, g, eps]
            .into_iter()
            .chain(&pattern.first_a)
            .chain(&pattern.first_b)
            .chain(sequences.flat_map(|sequence| &sequence.0));
        // Where the fraction ends, it needs no hypothesis of convergence.
        let (assumed, ending) = (self.convergence().map_or(&[][..], |found| &found.assumed), self.ending());
        let assumed = assumed.iter().filter(|factor| !ending.contains(factor) && !region.avoids_zeros(factor));
        let not_zero = leading.iter().chain(&region.divisors).chain(assumed);
        special_factors(formulas.map(Formula::denom).chain(not_zero.map(Formula::numer)))
    }

    /// The same, of which one is 0 for an integer n ≥ 1 just if some a_k is, so that the fraction ends. Each n
    /// counts the regular terms of one parity, or all of them.
    pub fn ending(&self) -> Vec<Formula> {
        let pattern = &self.term.pattern;
        let (period, first) = (pattern.a.period() as i64, pattern.first_a.len() as i64 + 1);
        let later: Vec<Formula> =
            (first..first + period).map(|k| pattern.a.class(k).moved(N, period, k - period)).collect();
        let mut factors = special_factors(pattern.first_a.iter().chain(&later).map(Formula::numer));
        factors.retain(|factor| !is_plainly_positive(factor));
        factors
    }

    /// The factors of U that may have a zero on the half-line. The proof divides by U at x, x + h, and so on.
    pub fn singular_factors(&self) -> Vec<Formula> {
        let all = factors(self.equation.f.numer()).into_iter().map(|(factor, _)| Formula::from(factor));
        all.filter(|factor| factor.has(X) && !has_no_root_above(factor, self.edge().flatten())).collect()
    }

    /// Whether the fraction is proved equal to the sum at x.
    pub fn holds_at(&self, x: &Rational) -> bool {
        let is_reached = |zero: &Rational| zero >= x && ((zero - x) / &self.equation.step).is_integer();
        !rational_roots(&part_in(self.equation.f.numer(), X)).iter().any(is_reached)
            && self.edge().is_some_and(|edge| edge.is_none_or(|edge| edge.as_rational().is_some_and(|edge| *x > edge)))
    }

    /// Whether its rate is the exact order of every error.
    pub fn is_rate_exact(&self) -> bool {
        self.convergence().is_some_and(|convergence| convergence.growth.is_rate_exact())
    }

    /// With x put in, if it is proved there.
    pub fn rate_at(&self, x: &Rational) -> Option<Order> {
        Some(self.convergence().filter(|_| self.holds_at(x))?.growth.rate()?.at(&x.into()))
    }

    /// If the fraction is proved equal to the sum, poles aside: the c of x > c, or `None` for every x.
    pub fn edge(&self) -> Option<Option<&Formula>> {
        match &self.proof.as_ref().ok()?.limit {
            Limit::Ends(_) => Some(None),
            Limit::Converges(convergence) => Some(convergence.edge.as_ref()),
            Limit::Undecided(_) => None,
        }
    }
}

/// Guesses the general term, and proves what can be proved of it.
pub async fn prove(lab: &Lab) -> Result<Guess<Theorem>, Obstacle> {
    Ok(proved(&Equation::of(&lab.series), &Region::default(), guess(lab).await?).await)
}

pub async fn proved(equation: &Equation, region: &Region, guess: Guess) -> Guess<Theorem> {
    match guess {
        Guess::Found(term) => Guess::Found(Theorem::new(equation.clone(), region, term).await),
        Guess::NotFound => Guess::NotFound,
        Guess::Ends(length) => Guess::Ends(length),
    }
}
