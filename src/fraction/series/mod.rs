//! The series behind a fraction. docs/method/fraction-series.md has the argument.

pub mod certificate;
pub mod checker;
pub mod contraction;
pub mod identity;
pub mod mobius;
mod search;
pub mod sequences;
pub mod term;

#[cfg(test)]
mod tests;

use super::convergence::Convergence;
use super::lab::FractionLab;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::series::continued_fraction::ContinuedFraction;
use certificate::Solution;
use checker::Image;
use identity::{Identity, Route};
use search::solutions::{is_small, solutions};

/// The most convergents that are taken as one step.
const MOST_STRIDE: usize = 4;
/// A solution and a line, for each of two strides.
const STAGES: usize = 4;

pub enum Behind {
    Series(Box<Identity>),
    /// The solution is minimal, and so the value is rational; or with no `value`, the convergents tend to infinity.
    Minimal {
        solution: Solution,
        image: Box<Image>,
        value: Option<Rational>,
    },
    NotFound(Tried),
    /// The fraction ends or diverges.
    NotSought,
}

#[derive(Clone, Debug, Default)]
pub struct Tried {
    /// The steps along which the convergents were searched.
    pub strides: Vec<usize>,
    pub is_cut_short: bool,
    /// A series was found that could not be written within the limits, or whose image was not seen to be finite.
    pub has_unusable: bool,
}

/// `progress` gets the stages that are done, and their number.
pub async fn behind(fraction: &ContinuedFraction, lab: &FractionLab, progress: &dyn Fn(usize, usize)) -> Behind {
    if matches!(lab.convergence(), Convergence::Ends(_)) || lab.converges().await == Some(false) {
        return Behind::NotSought;
    }
    let period = fraction.classes.len();
    let strides = [period, 2 * period].into_iter().filter(|stride| (1..=MOST_STRIDE).contains(stride));
    let is_finite = lab.converges().await == Some(true);
    let mut search = Search { fraction, is_finite, tried: Tried::default(), second_best: None };
    for (round, stride) in strides.enumerate() {
        if !is_small(fraction, stride) {
            // The even part is only a second chance.
            search.tried.is_cut_short |= stride == period;
            break;
        }
        search.tried.strides.push(stride);
        progress(2 * round, STAGES);
        if let Some(found) = search.by_solution(stride).await {
            return found;
        }
        progress(2 * round + 1, STAGES);
        // A line that has only some of the convergents needs to know that all have one limit.
        if (stride == 1 || lab.convergence().together().is_some())
            && let Some(found) = search.by_line(stride).await
        {
            return found;
        }
    }
    search.second_best.map_or(Behind::NotFound(search.tried), Behind::Series)
}

struct Search<'a> {
    fraction: &'a ContinuedFraction,
    /// Whether the value is certified to be so.
    is_finite: bool,
    tried: Tried,
    /// The first series that is proved, but is not plain. It stands unless a plain one is found.
    second_best: Option<Box<Identity>>,
}

impl Search<'_> {
    /// A minimal solution comes first, since it gives the value itself.
    async fn by_solution(&mut self, stride: usize) -> Option<Behind> {
        let ((found, is_cut_short), mut dominant) = (solutions(self.fraction, stride).await, Vec::new());
        self.tried.is_cut_short |= is_cut_short;
        for solution in found {
            let Ok(image) = checker::solution::check(self.fraction, &solution).await else { continue };
            if !image.converges {
                let [above, below] = &image.map.0[0];
                return Some(Behind::Minimal { value: above.over(below), solution, image: image.into() });
            }
            dominant.push((solution, image));
        }
        for (solution, image) in dominant {
            if let Some(found) = self.written(Route::Solution(solution), image).await {
                return Some(found);
            }
        }
        None
    }

    async fn by_line(&mut self, stride: usize) -> Option<Behind> {
        let (line, is_cut_short) = search::tables::line(self.fraction, stride).await;
        self.tried.is_cut_short |= is_cut_short;
        let (line, image) = line?;
        self.written(Route::Line(line.into()), image).await
    }

    async fn written(&mut self, route: Route, image: Image) -> Option<Behind> {
        match Identity::new(self.fraction, route, image, self.is_finite).await {
            Some(identity) if identity.is_plain() => return Some(Behind::Series(identity.into())),
            Some(identity) => _ = self.second_best.get_or_insert(identity.into()),
            None => self.tried.has_unusable = true,
        }
        None
    }
}
