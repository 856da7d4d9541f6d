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
    let (mut tried, mut stage) = (Tried::default(), 0..);
    for stride in strides {
        if !is_small(fraction, stride) {
            // The even part is only a second chance.
            tried.is_cut_short |= stride == period;
            break;
        }
        tried.strides.push(stride);
        stage.next().into_iter().for_each(|done| progress(done, STAGES));
        if let Some(found) = by_solution(fraction, stride, &mut tried).await {
            return found;
        }
        stage.next().into_iter().for_each(|done| progress(done, STAGES));
        // A line that has only some of the convergents needs to know that all have one limit.
        if stride == 1 || lab.convergence().together().is_some() {
            let (line, is_cut_short) = search::tables::line(fraction, stride).await;
            tried.is_cut_short |= is_cut_short;
            let Some((line, image)) = line else { continue };
            match Identity::new(fraction, Route::Line(line.into()), image).await {
                Some(identity) => return Behind::Series(identity.into()),
                None => tried.has_unusable = true,
            }
        }
    }
    Behind::NotFound(tried)
}

/// A minimal solution comes first, since it gives the value itself.
async fn by_solution(fraction: &ContinuedFraction, stride: usize, tried: &mut Tried) -> Option<Behind> {
    let ((found, is_cut_short), mut dominant) = (solutions(fraction, stride).await, Vec::new());
    tried.is_cut_short |= is_cut_short;
    for solution in found {
        match checker::solution::check(fraction, &solution).await {
            Ok(image) if image.converges => dominant.push((solution, image)),
            Ok(image) => {
                let [above, below] = &image.map.0[0];
                return Some(Behind::Minimal { value: above.over(below), solution, image: image.into() });
            }
            Err(_) => (),
        }
    }
    for (solution, image) in dominant {
        match Identity::new(fraction, Route::Solution(solution), image).await {
            Some(identity) => return Some(Behind::Series(identity.into())),
            None => tried.has_unusable = true,
        }
    }
    None
}
