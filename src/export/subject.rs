//! What the terms and the errors are about, a sum or a pasted continued fraction, and what their exports say of it.

use super::continued_fraction::FractionText;
use super::series::SeriesText;
use crate::math::polynomial::of_coefficients;
use crate::math::sentence::Sentence;
use crate::math::template::{math, say};
use crate::math::tree::Math;
#[cfg(feature = "web")]
use crate::series::sum::Parameter;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum SubjectText {
    Sum(Box<SeriesText>),
    Fraction(Box<FractionText>),
}

impl From<SeriesText> for SubjectText {
    fn from(series: SeriesText) -> Self {
        Self::Sum(series.into())
    }
}

impl From<FractionText> for SubjectText {
    fn from(fraction: FractionText) -> Self {
        Self::Fraction(fraction.into())
    }
}

impl SubjectText {
    pub fn series(&self) -> Option<&SeriesText> {
        if let Self::Sum(series) = self { Some(series) } else { None }
    }

    pub fn is_fraction(&self) -> bool {
        self.series().is_none()
    }

    /// Of a sum without x: the index of its first term.
    pub fn start(&self) -> Option<&str> {
        Some(&self.series()?.number.as_ref()?.start)
    }

    /// Whether x counts terms, as in a sum without x or in a tail that starts at x.
    #[cfg(feature = "web")]
    pub fn has_whole_x(&self) -> bool {
        let written = self.series().and_then(|series| series.written.as_ref());
        self.start().is_some() || written.is_some_and(|written| written.has_whole_variable)
    }

    #[cfg(feature = "web")]
    pub fn parameters(&self) -> &[Parameter] {
        match self {
            Self::Sum(series) => &series.parameters,
            Self::Fraction(fraction) => &fraction.parameters,
        }
    }

    /// Those of its parameters, as in “a = 1/3, s = 2”.
    #[cfg(feature = "web")]
    pub fn values(&self) -> Sentence {
        let value = |parameter: &Parameter| Math::from(parameter.letter).equals(Math::number(&parameter.value)).into();
        Sentence::joined(self.parameters().iter().map(value), ", ")
    }

    /// As it was read, within any constants outside it.
    pub fn whole(&self) -> Math {
        match self {
            Self::Sum(series) => series.whole(),
            Self::Fraction(fraction) => fraction.written.clone(),
        }
    }

    pub fn has_constants_outside(&self) -> bool {
        match self {
            Self::Sum(series) => series.outer().is_some(),
            Self::Fraction(fraction) => fraction.whole != fraction.written,
        }
    }

    /// For whatever shows the terms or the convergents.
    pub fn outside_note(&self) -> Option<Sentence> {
        let kind = if self.is_fraction() { "fraction" } else { "sum" };
        self.has_constants_outside().then(|| say!("The constants outside the pasted {} are left out here.", kind))
    }

    #[cfg(feature = "web")]
    pub fn has_terms(&self) -> bool {
        match self {
            Self::Sum(series) => series.has_terms,
            Self::Fraction(fraction) => fraction.has_terms,
        }
    }

    /// From x⁰ up.
    pub fn b0_coefficients(&self) -> &[String] {
        match self {
            Self::Sum(series) => &series.b0,
            Self::Fraction(fraction) => fraction.b0.as_slice(),
        }
    }

    /// Unless it is 0.
    pub fn b0(&self) -> Option<Math> {
        Some(self.b0_coefficients()).filter(|b0| !b0.is_empty()).map(|b0| of_coefficients(b0, 'x'))
    }

    /// The name of a partial denominator.
    pub fn denominator_name(&self, k: impl Into<Math>) -> Math {
        if self.is_fraction() { math!("b_{}", k.into()) } else { math!("b_{}(x)", k.into()) }
    }

    /// The whole in terms of these levels, or without `is_whole` only b_0 and the levels.
    pub fn with_fraction(&self, levels: Option<Math>, is_whole: bool) -> Math {
        match self {
            Self::Sum(series) => series.with_fraction(levels, is_whole),
            Self::Fraction(_) => Math::sum(self.b0().into_iter().chain(levels)),
        }
    }

    /// In one line of plain text.
    pub fn sentence(&self) -> String {
        self.series().map_or_else(|| self.whole().compact(), SeriesText::sentence)
    }

    /// How it was read.
    pub fn remarks(&self) -> Vec<Sentence> {
        match self {
            Self::Sum(series) => series.remarks(),
            Self::Fraction(fraction) => fraction.remarks.iter().cloned().chain(self.outside_note()).collect(),
        }
    }
}
