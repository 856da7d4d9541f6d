//! The text fields.

use super::settings::{POWER, counts};
use crate::questions::lines::{COLUMN, LINE, ROW};
use crate::questions::question::Count;
use crate::reader::refusal::Slot;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Field {
    /// Mathematics, which the worker reads.
    Formula(Slot),
    /// The m of the paper's series.
    Power,
    Count(&'static Count),
}

impl Field {
    pub fn all() -> impl Iterator<Item = Self> {
        let formulas = Slot::ALL.map(Self::Formula);
        let typed = counts().into_iter().filter(|count| ![&LINE, &ROW, &COLUMN].contains(count));
        formulas.into_iter().chain([Self::Power]).chain(typed.map(Self::Count))
    }

    /// The one box holds a sum or a fraction.
    pub fn of(slot: Slot) -> Self {
        Self::Formula(if slot == Slot::Fraction { Slot::Sum } else { slot })
    }

    /// Of its element.
    pub fn id(self) -> String {
        let key = match self {
            Self::Formula(slot) => slot.key().replace('.', "-"),
            Self::Power => POWER.key.to_owned(),
            Self::Count(count) => count.key.to_owned(),
        };
        format!("{key}-text")
    }
}
