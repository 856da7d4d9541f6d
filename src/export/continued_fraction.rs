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
    pub remarks: Vec<Sentence>,
    pub parameters: Vec<Parameter>,
}

impl FractionText {
    pub fn new(fraction: &ContinuedFraction) -> Self {
        let ContinuedFraction { written, outer, remarks, parameters, .. } = fraction.clone();
        Self { whole: outer.map_or(written.clone(), |outer| outer.around(&written)), written, remarks, parameters }
    }
}
