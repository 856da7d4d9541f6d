//! A pasted continued fraction as text.

use crate::math::sentence::Sentence;
use crate::math::tree::Math;
use crate::series::continued_fraction::ContinuedFraction;
use crate::series::sum::Parameter;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FractionText {
    /// The fraction as it was read, within any constants outside it. The terms and the errors are about this.
    pub written: Math,
    /// With those constants.
    pub whole: Math,
    /// Unless it is 0.
    pub b0: Option<String>,
    pub has_terms: bool,
    pub remarks: Vec<Sentence>,
    pub parameters: Vec<Parameter>,
}

impl FractionText {
    pub fn new(fraction: &ContinuedFraction) -> Self {
        let ContinuedFraction { b0, written, outer, remarks, parameters, .. } = fraction.clone();
        Self {
            b0: (!b0.is_zero()).then(|| b0.to_string()),
            has_terms: fraction.level(1).is_some(),
            whole: outer.map_or(written.clone(), |outer| outer.around(&written)),
            written,
            remarks,
            parameters,
        }
    }
}
