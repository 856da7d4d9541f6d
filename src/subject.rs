//! What a question is about, with all that has been found for it.

use crate::analysis::lab::Lab;
use crate::export::continued_fraction::FractionText;
use crate::export::series::SeriesText;
use crate::fraction::lab::FractionLab;
use crate::fraction::series::{Behind, behind};
use crate::limits;
use crate::proof::family::general_term;
use crate::proof::search::Guess;
use crate::proof::theorem::{Theorem, prove, proved};
use crate::reader::family::read_family;
use crate::reader::input::SeriesInput;
use crate::reader::refusal::Refusal;
use crate::series::continued_fraction::ContinuedFraction;
use crate::series::family::Family;
use crate::series::obstacle::Obstacle;
use crate::series::splits::{other_splits, other_splits_of_family};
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
    Fraction(Rc<FractionStudy>),
}

/// A pasted continued fraction, with a number for each letter.
pub struct FractionStudy {
    pub fraction: ContinuedFraction,
    pub text: FractionText,
    pub lab: FractionLab,
    series: OnceCell<Behind>,
}

impl FractionStudy {
    pub fn new(fraction: ContinuedFraction) -> Self {
        Self { text: FractionText::new(&fraction), lab: FractionLab::new(&fraction), fraction, series: OnceCell::new() }
    }

    /// The series that it is proved to equal, which is sought once for all questions.
    pub async fn series(&self) -> &Behind {
        self.series_telling(&|_, _| ()).await
    }

    /// The same. `progress` gets the stages that are done, and their number.
    pub async fn series_telling(&self, progress: &dyn Fn(usize, usize)) -> &Behind {
        if self.series.get().is_none() {
            _ = self.series.set(behind(&self.fraction, &self.lab, progress).await);
        }
        self.series.get().expect("it was just set")
    }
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
    /// Once `prove_any_split` has run: another split of its term, if only that has a theorem.
    split: OnceCell<Option<Box<SumStudy>>>,
}

impl SumStudy {
    pub fn new(sum: Sum, megabytes: u64) -> Self {
        let (text, lab) = (SeriesText::new(&sum), Lab::new(sum.tail.clone(), megabytes));
        Self { text, lab, sum, theorem: OnceCell::new(), family: None, split: OnceCell::new() }
    }

    /// The theorem of the tail, which is sought once for all questions.
    pub async fn prove(&self) -> Result<(), Obstacle> {
        if self.theorem.get().is_none() {
            _ = self.theorem.set(prove(&self.lab).await?);
        }
        Ok(())
    }

    /// The same; but where its term has no general term as it was split, the other splits are tried.
    pub async fn prove_any_split(&self) -> Result<(), Obstacle> {
        self.prove().await?;
        if self.split.get().is_none() && matches!(self.theorem.get(), Some(Guess::NotFound)) {
            for sum in other_splits(&self.sum) {
                let lab = Lab::new(sum.tail.clone(), limits::PAGE_MEGABYTES);
                if let Ok(Guess::Found(theorem)) = prove(&lab).await
                    && theorem.edge().is_some()
                {
                    let study =
                        Self { lab, theorem: Guess::Found(theorem).into(), ..Self::new(sum, limits::PAGE_MEGABYTES) };
                    _ = self.split.set(Some(study.into()));
                    break;
                }
            }
        }
        _ = self.split.set(None);
        Ok(())
    }

    /// The split whose theorem is to be shown.
    pub fn best_split(&self) -> &Self {
        self.split.get().and_then(Option::as_deref).unwrap_or(self)
    }

    #[cfg(feature = "web")]
    pub fn with_family(self, family: Option<Rc<FamilyStudy>>) -> Self {
        Self { family, ..self }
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
    /// Once `prove` has run; and the split of the term that it is about, if that is another one.
    pub theorem: OnceCell<Result<Guess<Theorem>, Obstacle>>,
    split: OnceCell<Family>,
}

impl FamilyStudy {
    pub fn new(input: SeriesInput) -> Rc<Self> {
        Rc::new(Self { input, family: OnceCell::new(), theorem: OnceCell::new(), split: OnceCell::new() })
    }

    /// It is read when it is first asked for.
    pub fn family(&self) -> &Result<Family, Refusal> {
        self.family.get_or_init(|| read_family(&self.input))
    }

    /// The split whose theorem is to be shown.
    pub fn best_split(&self) -> Result<&Family, &Refusal> {
        self.split.get().map_or(self.family().as_ref(), Ok)
    }

    /// `progress` gets the terms found and those needed. Where there is no general term, the other splits are tried.
    pub async fn prove(&self, mut progress: impl FnMut(usize, usize)) {
        let (Ok(family), None) = (self.family(), self.theorem.get()) else { return };
        let mut attempt = async |family: &Family| {
            Ok(proved(&family.equation, &family.region, general_term(family, &mut progress).await?).await)
        };
        let mut theorem = attempt(family).await;
        if matches!(theorem, Ok(Guess::NotFound)) {
            for split in other_splits_of_family(family) {
                let found = attempt(&split).await;
                if matches!(&found, Ok(Guess::Found(found)) if found.edge().is_some()) {
                    (theorem, _) = (found, self.split.set(split));
                    break;
                }
            }
        }
        _ = self.theorem.set(theorem);
    }
}
