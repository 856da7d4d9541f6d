//! A fraction as the image of a series: the formula, and its text.

use super::certificate::{Line, Rewriting, Solution};
use super::checker::Image;
use super::checker::rewriting::{self, Match};
use super::mobius::Mobius;
use super::search::tidy::rewritten;
use crate::algebra::exact::rational::Rational;
use crate::math::template::math;
use crate::math::tree::Math;
use crate::pace::pause;
use crate::reader::input::SeriesInput;
use crate::reader::read;
use crate::series::continued_fraction::ContinuedFraction;
use crate::series::sum::Sum;

pub enum Route {
    Solution(Solution),
    Line(Box<Line>),
}

/// That the fraction has a finite value, which is the image of Σ t_n under `map`. The checker has accepted each part.
pub struct Identity {
    pub route: Route,
    pub image: Image,
    pub rewriting: Rewriting,
    pub matched: Match,
    pub map: Mobius,
    /// The value of all that was pasted, with one Σ.
    pub formula: Math,
    /// That as a text, and the sum that is read from it. `None` if the reader refuses it.
    pub reading: Option<(String, Sum)>,
}

impl Identity {
    /// `None` if the series cannot be written within the limits, or the value is not seen to be finite.
    /// `is_finite` says that this has been certified already.
    pub async fn new(fraction: &ContinuedFraction, route: Route, image: Image, is_finite: bool) -> Option<Self> {
        let rewriting = rewritten(&image.series).await?;
        let matched = rewriting::check(&image.series, &rewriting).await.ok()?;
        let map = image.map.after(&Mobius::affine(matched.offset.clone(), matched.scale.clone())).reduced();
        if !is_finite && !rewriting::is_finite(&map, &rewriting.term).await? {
            return None;
        }
        let sum = rewriting.term.sum();
        let formula = within_outer(fraction, image_of(&map, &sum));
        let as_sum = |math: &Math| read(&SeriesInput::of_sum(&math.compact()), None).ok();
        pause().await;
        let alone = as_sum(&sum).filter(|alone| rewriting::is_read_as(&rewriting.term, alone) == Some(true));
        pause().await;
        let whole = alone.and_then(|alone| if formula == sum { Some(alone) } else { as_sum(&formula) });
        Some(Self {
            reading: whole.map(|sum| (formula.compact(), sum)),
            route,
            image,
            rewriting,
            matched,
            map,
            formula,
        })
    }

    /// Whether it is read as a sum, and has no products but Pochhammer symbols.
    pub fn is_plain(&self) -> bool {
        self.reading.is_some() && self.rewriting.term.symbols.iter().all(|(p, _)| p.degree() == 1)
    }
}

pub fn within_outer(fraction: &ContinuedFraction, value: Math) -> Math {
    fraction.outer.as_ref().map_or(value.clone(), |outer| outer.around(&value))
}

/// With s in it once and last: u + vs, or u + v/(w + cs). The map must be reduced.
pub fn image_of(map: &Mobius, s: &Math) -> Math {
    let Mobius([[alpha, gamma], [beta, delta]]) = map;
    if gamma.is_zero() {
        return math!("{} + {} {}", &(beta / delta), &(alpha / delta), s);
    }
    let pole = delta / gamma;
    let above = -map.determinant() / gamma.pow(2) * Rational::from(pole.denom().clone());
    let [constant, slope] = [pole.numer(), pole.denom()].map(|whole| whole * above.denom());
    Math::sum([(&(alpha / gamma)).into(), Math::from(above.numer()).over(math!("{} + {} {}", &constant, &slope, s))])
}
