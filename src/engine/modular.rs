//! deg N_k from runs modulo primes.
//!
//! A run in which every divisor is a unit is the image of the run over ℚ, so a coefficient that is
//! not 0 there is not 0. That proves a full degree. A lower degree is only what two primes agree on.

use super::Term;
use super::recurrence::Recurrence;
use super::repeated::Repeated;
use crate::algebra::exact::residue::{Residue, large_primes};
use crate::series::centred::Centred;

/// The recurrence modulo one prime, after k terms.
pub struct Run {
    #[cfg(feature = "programs")]
    pub one: Residue,
    recurrence: Repeated<Residue>,
    pub k: usize,
}

impl Run {
    /// The next term; `None` if this prime is unlucky. `degrees` must reach deg N_k.
    pub fn step(&mut self, degrees: &Degrees) -> Option<Term<Residue>> {
        let term = self.recurrence.step(degrees.known[self.k].into())?;
        self.k += 1;
        Some(term)
    }
}

pub struct Degrees {
    summand: Centred,
    primes: Box<dyn Iterator<Item = u32>>,
    /// deg N_0, deg N_1, ….
    known: Vec<u8>,
    /// Whether the N_k after the known ones is 0.
    ended: bool,
    /// The second is consulted only where the first sees a drop.
    runs: [Option<Run>; 2],
}

impl Degrees {
    pub fn new(summand: Centred) -> Self {
        Self::with_primes(summand, large_primes())
    }

    /// The primes must not run out.
    pub fn with_primes(summand: Centred, primes: impl Iterator<Item = u32> + 'static) -> Self {
        Self {
            known: (!summand.g.is_zero()).then_some(summand.g.degree() as u8).into_iter().collect(),
            ended: summand.g.is_zero(),
            summand,
            primes: Box::new(primes),
            runs: [None, None],
        }
    }

    /// deg N_k; `None` if N_k = 0 or the fraction has ended before.
    pub fn get(&mut self, k: usize) -> Option<usize> {
        while self.known.len() <= k && !self.ended {
            let mut degree = self.observe(0);
            if degree != Some(self.summand.full_degree()) {
                let second = self.observe(1);
                if second > degree {
                    (degree, self.runs) = (second, [self.runs[1].take(), None]);
                }
            }
            self.known.extend(degree.map(|degree| degree as u8));
            self.ended = degree.is_none();
        }
        self.known.get(k).map(|&degree| degree.into())
    }

    /// Forgets deg N_k and all after it, with the primes that were wrong about it.
    #[cfg(feature = "programs")]
    pub fn retract(&mut self, k: usize) {
        self.known.truncate(k);
        (self.ended, self.runs) = (false, [None, None]);
    }

    /// A run at k = 0, modulo a prime not used before.
    pub fn fresh_run(&mut self) -> Run {
        let start = |prime: u32| {
            let one = Residue::one(prime);
            Some(Run {
                #[cfg(feature = "programs")]
                one,
                recurrence: Repeated::new(Recurrence::new(&self.summand, &one)?),
                k: 0,
            })
        };
        self.primes.find_map(start).expect("the coefficients are too short to contain every prime")
    }

    /// What one of the runs makes of the first unknown degree. An unlucky prime is replaced.
    fn observe(&mut self, which: usize) -> Option<usize> {
        let mut run = self.runs[which].take().unwrap_or_else(|| self.fresh_run());
        while run.k < self.known.len() {
            if run.step(self).is_none() {
                run = self.fresh_run();
            }
        }
        self.runs[which].insert(run).recurrence.apparent_degree()
    }
}
