//! All that has been found about the value of one fraction.

use super::convergence::Convergence;
use super::descent::FarTail;
use super::exact::{self, Exact};
use super::levels::Levels;
use super::tail::Tails;
use crate::algebra::approximate::ball::Ball;
use crate::algebra::field::Field;
use crate::proof::growth::classes::{Classes, Course};
use crate::proof::growth::contraction::Contraction;
use crate::proof::growth::solutions::Case;
use crate::series::continued_fraction::ContinuedFraction;
use crate::series::obstacle::{NoDigits, Obstacle};
use num_traits::ToPrimitive;
use std::cell::{OnceCell, RefCell};

/// The bits that are added for what cancels, in turn. More follow while a tail is seen to improve, or is quick to find.
pub(super) const GUARD_BITS: [u32; 3] = [24, 256, 2048];
const MOST_GUARD_BITS: u32 = 16_384;
const QUICK_LEVELS: usize = 4096;
/// The first enclosure has the bits to recognise a short rational; but where that takes more than so many levels, only
/// those that show it to be finite.
const FIRST_BITS: [u32; 2] = [128, 10];
const FIRST_LEVELS: usize = 100_000;

/// The value of a fraction that ends or has a minimal solution.
#[derive(Clone, Debug, PartialEq)]
pub enum Limit {
    /// By an enclosure.
    Finite,
    Exact(Exact),
}

pub struct FractionLab {
    fraction: ContinuedFraction,
    pub(super) levels: Levels,
    convergence: OnceCell<Convergence>,
    tails: OnceCell<Tails>,
    limit: OnceCell<Result<Limit, NoDigits>>,
    /// The best so far, with the bits that were asked of it.
    enclosure: RefCell<Option<(u32, Ball)>>,
}

impl FractionLab {
    pub fn new(fraction: &ContinuedFraction) -> Self {
        Self {
            fraction: fraction.clone(),
            levels: Levels::new(fraction),
            convergence: OnceCell::new(),
            tails: OnceCell::new(),
            limit: OnceCell::new(),
            enclosure: RefCell::default(),
        }
    }

    pub(super) fn period(&self) -> usize {
        self.fraction.classes.len().max(1)
    }

    /// What its formulas say. That the limit is finite takes `limit`.
    pub fn convergence(&self) -> &Convergence {
        self.convergence.get_or_init(|| Convergence::of(&self.fraction))
    }

    /// Whether there is a value, and which if it was found to be rational or infinite.
    pub async fn limit(&self) -> &Result<Limit, NoDigits> {
        if self.limit.get().is_none() {
            _ = self.limit.set(self.find_limit().await);
        }
        self.limit.get().expect("it was just set")
    }

    /// Whether it is proved to have a finite value, or proved to have none.
    pub async fn converges(&self) -> Option<bool> {
        match self.limit().await {
            Ok(Limit::Exact(Exact { value: None, .. })) | Err(NoDigits::Diverges) => Some(false),
            Ok(_) => Some(true),
            Err(_) => None,
        }
    }

    /// A certified ball about the value, with so many leading bits known unless the value is too near 0 to tell.
    pub async fn enclosure(&self, bits: u32) -> Result<Ball, Obstacle> {
        match self.limit().await {
            Ok(Limit::Finite) => self.refined(bits).await,
            Ok(Limit::Exact(Exact { value: Some(value), .. })) => Ok(Ball::enclosing(value, bits + GUARD_BITS[0])),
            Ok(Limit::Exact(_)) => Err(NoDigits::Infinite),
            Err(reason) => Err(*reason),
        }
        .map_err(|reason| match reason {
            NoDigits::Diverges | NoDigits::Infinite if self.fraction.outer.is_some() => NoDigits::Within,
            other => other,
        })
        .map_err(Obstacle::Fraction)
    }

    async fn find_limit(&self) -> Result<Limit, NoDigits> {
        match self.convergence() {
            Convergence::Endless(Course::Apart(..) | Course::Tied(_)) => return Err(NoDigits::Diverges),
            Convergence::Undecided(reason) => return Err(*reason),
            _ => (),
        }
        if let Some(index) = self.zero_tail(0)
            && let Some(exact) = exact::convergent(&self.levels, index).await
        {
            return Ok(Limit::Exact(exact));
        }
        let far = match self.far_tail(0, FIRST_BITS[0]).await {
            Some(far) if far.index <= FIRST_LEVELS => far,
            _ => self.far_tail(0, FIRST_BITS[1]).await.ok_or(NoDigits::TooManyTerms)?,
        };
        let mut ball = far.descend(&self.levels, 0).await.ok_or(NoDigits::NearInfinity);
        let mut exact = self.recognised(ball.as_ref().ok()).await;
        if exact.is_none() && ball.is_err() {
            ball = self.refined(FIRST_BITS[0]).await;
            exact = self.recognised(ball.as_ref().ok()).await;
        }
        exact.map_or_else(|| ball.map(|_| Limit::Finite), |exact| Ok(Limit::Exact(exact)))
    }

    /// The rational that the ball suggests, or ∞ if there is no ball, where it can be proved.
    async fn recognised(&self, ball: Option<&Ball>) -> Option<Exact> {
        let value = if let Some(ball) = ball { Some(exact::short_rational(ball)?) } else { None };
        exact::confirmed(&self.levels, &self.convergence().together()?.all[0], value).await
    }

    async fn refined(&self, bits: u32) -> Result<Ball, NoDigits> {
        if let Some((_, ball)) = self.enclosure.borrow().as_ref().filter(|(known, _)| *known >= bits) {
            return Ok(ball.with_precision(ball.precision().min(bits + 64)));
        }
        let ball = self.tail(0, bits).await?;
        self.enclosure.replace(Some((bits, ball.clone())));
        Ok(ball)
    }

    /// t_k for k ≥ 1, and the value for k = 0: to so many bits, unless it is too near 0.
    pub(super) async fn tail(&self, k: usize, bits: u32) -> Result<Ball, NoDigits> {
        let (mut best, mut guard) = (Err(NoDigits::NearInfinity), GUARD_BITS[0]);
        loop {
            let Some(far) = self.far_tail(k, bits + guard).await else {
                return best.ok().filter(|ball: &Ball| !ball.excludes_zero()).ok_or(NoDigits::TooManyTerms);
            };
            let is_quick = far.index - k <= QUICK_LEVELS;
            best = far.descend(&self.levels, k).await.ok_or(NoDigits::NearInfinity).or(best);
            let next = match &best {
                Ok(ball) if ball.is_zero() || ball.accuracy() >= f64::from(bits) => None,
                Ok(ball) if ball.excludes_zero() => Some(2 * guard + bits - ball.accuracy() as u32),
                _ => GUARD_BITS.into_iter().chain(is_quick.then_some(MOST_GUARD_BITS)).find(|next| *next > guard),
            };
            match next.filter(|next| *next <= MOST_GUARD_BITS) {
                Some(next) => guard = next,
                None => return best,
            }
        }
    }

    /// An index from k on whose tail is 0: the end, or one of a class in which the convergents are constant.
    pub(super) fn zero_tail(&self, k: usize) -> Option<usize> {
        if let Convergence::Ends(length) = self.convergence() {
            return length.to_usize();
        }
        let constant = self.convergence().together()?.all.iter().filter(|class| class.solutions.is_none());
        let from = k.max(self.levels.irregular());
        constant.map(|class| class.contraction.index(class.contraction.reaching(from))).min()
    }

    async fn far_tail(&self, k: usize, bits: u32) -> Option<FarTail> {
        if let Some(index) = self.zero_tail(k) {
            return self.levels.can_afford(index - k).then(|| FarTail::zero(index, bits + 64));
        }
        if self.tails.get().is_none() {
            _ = self.tails.set(Tails::new(self.contraction(self.convergence().together()?), &self.levels).await);
        }
        self.tails.get()?.beyond(&self.levels, k, bits).await
    }

    /// Opposite roots become a double root when the step is doubled, and that has a series.
    fn contraction(&self, classes: &Classes) -> Contraction {
        let class = &classes.all[0];
        if class
            .solutions
            .as_ref()
            .is_some_and(|solutions| solutions.case == Case::Distinct && solutions.p[0].is_zero())
        {
            return Contraction::new(&self.fraction.classes, 2 * classes.step(), 0);
        }
        class.contraction.clone()
    }
}
