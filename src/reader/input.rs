//! A series as it was typed.

use super::refusal::Slot;
#[cfg(feature = "programs")]
use crate::series::sum::{Parameter, Role};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SeriesInput {
    pub f: String,
    pub g: String,
    pub eps: String,
    /// A whole sum. Where there is one, the other three are not read.
    pub sum: Option<String>,
    /// A continued fraction, likewise.
    pub fraction: Option<String>,
    /// The values of parameters.
    pub set: Vec<(char, String)>,
}

impl SeriesInput {
    pub fn new(f: &str, g: &str, eps: &str) -> Self {
        Self { f: f.to_owned(), g: g.to_owned(), eps: eps.to_owned(), sum: None, fraction: None, set: Vec::new() }
    }

    pub fn of_sum(text: &str) -> Self {
        Self { sum: Some(text.to_owned()), ..Self::default() }
    }

    #[cfg(any(feature = "web", all(test, feature = "programs")))]
    pub fn of_fraction(text: &str) -> Self {
        Self { fraction: Some(text.to_owned()), ..Self::default() }
    }

    /// The whole sum or the continued fraction.
    #[cfg(feature = "programs")]
    pub fn pasted(&self) -> Option<&str> {
        self.sum.as_deref().or(self.fraction.as_deref())
    }

    /// A word for one who has typed a whole term into g, and may not see that the default f still divides it.
    #[cfg(feature = "programs")]
    pub fn caution(&self) -> Option<String> {
        let is_quotient =
            ["/", r"\frac", r"\over", "^-", "^(-", "^{-", "**-", "⁻"].iter().any(|sign| self.g.contains(sign));
        let is_likely = self.pasted().is_none()
            && self.f == Self::default().f
            && is_quotient
            && self.g.contains(char::is_alphabetic);
        is_likely.then(|| format!("The term is g/f, and f is still the default, {}.", self.f))
    }

    /// With values for its integer parameters alone, if it has others.
    #[cfg(feature = "programs")]
    pub fn with_symbols(&self, parameters: &[Parameter]) -> Option<Self> {
        let integers = parameters.iter().filter(|own| own.role == Role::Integer);
        let set: Vec<(char, String)> = integers.map(|own| (own.letter, own.value.clone())).collect();
        (set.len() < parameters.len()).then(|| Self { set, ..self.clone() })
    }

    pub fn value(&self, letter: char) -> Option<&str> {
        self.set.iter().find(|(own, _)| *own == letter).map(|(_, text)| &text[..])
    }

    /// What was typed in one of the fields of the series.
    pub fn text(&self, slot: Slot) -> &str {
        match slot {
            Slot::G => &self.g,
            Slot::Eps => &self.eps,
            Slot::Sum => self.sum.as_deref().unwrap_or_default(),
            Slot::Fraction => self.fraction.as_deref().unwrap_or_default(),
            Slot::Set(letter) => self.value(letter).unwrap_or_default(),
            _ => &self.f,
        }
    }
}

impl Default for SeriesInput {
    /// The paper's sample.
    fn default() -> Self {
        Self::new("(x+1/2)^5", "1", "1")
    }
}
