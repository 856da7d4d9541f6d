//! What a question is about, with all that has been found for it.

use crate::analysis::lab::Lab;
use crate::export::series::SeriesText;
use crate::proof::family::general_term;
use crate::proof::search::Guess;
use crate::proof::theorem::{Theorem, prove, proved};
use crate::reader::family::read_family;
use crate::reader::input::SeriesInput;
use crate::reader::refusal::Refusal;
use crate::series::family::Family;
use crate::series::obstacle::Obstacle;
use crate::series::sum::Sum;
use std::cell::OnceCell;
use std::rc::Rc;

/// Each question says to which kinds it applies.
#[derive(Clone)]
pub enum Subject {
    /// With a number for each parameter.
    Sum(Rc<SumStudy>),
    /// With some parameters as symbols.
    Family(Rc<FamilyStudy>),
}

/// A sum, the lab of its tail, and its text.
pub struct SumStudy {
    pub sum: Sum,
    pub lab: Lab,
    pub text: SeriesText,
    /// Once `prove` has run.
    pub theorem: OnceCell<Guess<Theorem>>,
    /// The same series with parameters as symbols, if it has any.
    pub family: Option<Rc<FamilyStudy>>,
}

impl SumStudy {
    pub fn new(sum: Sum, megabytes: u64) -> Self {
        let (text, lab) = (SeriesText::new(&sum), Lab::new(sum.tail.clone(), megabytes));
        Self { text, lab, sum, theorem: OnceCell::new(), family: None }
    }

    /// The theorem of the tail, which is sought once for all questions.
    pub async fn prove(&self) -> Result<(), Obstacle> {
        if self.theorem.get().is_none() {
            _ = self.theorem.set(prove(&self.lab).await?);
        }
        Ok(())
    }
}

impl From<SumStudy> for Subject {
    fn from(study: SumStudy) -> Self {
        Self::Sum(study.into())
    }
}

/// A family, and what has been found for it. It outlives the values of its parameters.
pub struct FamilyStudy {
    /// With no value for any symbol.
    pub input: SeriesInput,
    family: OnceCell<Result<Family, Refusal>>,
    /// Once `prove` has run.
    pub theorem: OnceCell<Result<Guess<Theorem>, Obstacle>>,
}

impl FamilyStudy {
    pub fn new(input: SeriesInput) -> Rc<Self> {
        Rc::new(Self { input, family: OnceCell::new(), theorem: OnceCell::new() })
    }

    /// It is read when it is first asked for.
    pub fn family(&self) -> &Result<Family, Refusal> {
        self.family.get_or_init(|| read_family(&self.input))
    }

    /// `progress` gets the terms found and those needed.
    pub async fn prove(&self, progress: impl FnMut(usize, usize)) {
        if let (Ok(family), None) = (self.family(), self.theorem.get()) {
            let theorem =
                async { Ok(proved(&family.equation, &family.region, general_term(family, progress).await?).await) };
            _ = self.theorem.set(theorem.await);
        }
    }
}
