//! Terms and errors with their numbers as text, so that using them takes no arithmetic.

use super::subject::SubjectText;
use crate::analysis::value::{Point, Value};
use crate::engine::Term;
use crate::math::link::Link;
use crate::math::polynomial::of_coefficients;
use crate::math::sentence::Sentence;
use crate::math::template::{math, say};
use crate::math::tree::Math;
use serde::{Deserialize, Serialize};

pub type TermText = Term<String>;

impl TermText {
    pub fn new(term: &Term) -> Self {
        Self { a: term.a.to_string(), b: term.b.iter().map(ToString::to_string).collect() }
    }

    pub fn numerator(&self) -> Math {
        Math::number(&self.a)
    }

    pub fn denominator(&self) -> Math {
        of_coefficients(&self.b, 'x')
    }
}

/// The first terms of the fraction of a series, or of a pasted one.
#[derive(Clone, Copy)]
pub struct Fraction<'a> {
    pub subject: &'a SubjectText,
    pub terms: &'a [TermText],
    /// Whether these are all its terms.
    pub terminated: bool,
    /// The x for which it is proved to equal the sum, if it does not end.
    pub range: Option<&'a Sentence>,
}

impl Fraction<'_> {
    /// The first `count` terms. Cut short, it no longer ends.
    #[cfg(feature = "web")]
    pub fn truncated(self, count: usize) -> Self {
        let terms = &self.terms[..count.min(self.terms.len())];
        Self { terms, terminated: self.terminated && terms.len() == self.terms.len(), ..self }
    }

    /// `=` only where the fraction ends, or has a range, or is only written out.
    pub fn relation(&self) -> Link {
        Link::equal_if(self.terminated || self.range.is_some() || self.subject.is_fraction())
    }
}

/// The x of the errors of a pasted fraction, which has none.
pub const NO_POINT: &str = "";

/// The errors at one x.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Curve {
    pub x: String,
    /// Of a number: ε^x, unless that is too long.
    pub scale: Option<String>,
    /// From k = 0, without a gap.
    pub certified: Vec<Point>,
    /// From k = 1, perhaps thinned.
    pub numerical: Vec<Point>,
    /// The depth that was asked for, if the work has not come to its end.
    pub short_of: Option<usize>,
}

impl Curve {
    /// The certified points, then the numerical ones beyond them.
    pub fn points(&self) -> impl Iterator<Item = &Point> + Clone {
        self.certified.iter().chain(self.beyond())
    }

    pub fn last_k(&self) -> Option<usize> {
        self.points().last().map(|point| point.k)
    }

    /// The numerical points after the last certified one.
    pub fn beyond(&self) -> &[Point] {
        &self.numerical[self.numerical.partition_point(|point| point.k < self.certified.len())..]
    }
}

/// Which k these curves have, unless that is every k that was asked for.
pub fn coverage(curves: &[Curve]) -> Option<String> {
    let gap = |curve: &Curve| curve.points().enumerate().position(|(place, point)| point.k != place);
    let thinned = curves
        .iter()
        .filter_map(gap)
        .min()
        .filter(|gap| *gap > 0)
        .map(|gap| format!("Every k up to {} is given, and beyond it only those that a plot needs.", gap - 1));
    [shortfall(curves), thinned].into_iter().flatten().reduce(|first, second| format!("{first} {second}"))
}

/// How far the shortest of the unfinished curves got.
pub fn shortfall(curves: &[Curve]) -> Option<String> {
    let (last, depth) = curves.iter().filter_map(|curve| Some((curve.last_k(), curve.short_of?))).min()?;
    Some(match last {
        Some(k) => format!("The errors are unfinished: they reach k = {k} of {depth}."),
        None => "The errors are unfinished: none has been found yet.".to_owned(),
    })
}

/// Which error is shown.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Measure {
    /// η_k(x), that of the tail.
    Tail,
    /// C − r_k(x), that of a pasted number C.
    Number,
    /// η_k, that of a pasted fraction.
    Fraction,
}

impl Measure {
    /// That of the number, if there is one and every point has it.
    pub fn of(subject: &SubjectText, curves: &[Curve]) -> Self {
        let is_scaled = curves.iter().flat_map(Curve::points).all(|point| point.scaled.is_some());
        match subject.start() {
            _ if subject.is_fraction() => Self::Fraction,
            Some(_) if is_scaled => Self::Number,
            _ => Self::Tail,
        }
    }

    pub fn value(self, point: &Point) -> &Value {
        point.scaled.as_ref().filter(|_| self == Self::Number).unwrap_or(&point.value)
    }

    pub fn name(self, k: impl Into<Math>, x: impl Into<Math>) -> Math {
        match self {
            Self::Tail => math!("η_{}({})", k.into(), x.into()),
            Self::Number => math!("C - r_{}({})", k.into(), x.into()),
            Self::Fraction => math!("η_{}", k.into()),
        }
    }

    /// What the letters of the name stand for.
    pub fn key(self, subject: &SubjectText) -> Sentence {
        let outside = subject.has_constants_outside().then(|| say!(" The constants outside it are left out."));
        let key = Sentence::from(match (self, subject.start()) {
            (Self::Fraction, _) => {
                "The error $η_k$ is the value of the fraction less the fraction cut off after $k$ terms."
            }
            (Self::Number, _) => {
                "$C$ is the sum, and $r_k(x)$ adds its terms before $x$ and the fraction cut off after $k$ terms."
            }
            (Self::Tail, None) => "The error $η_k(x)$ is the sum $S(x)$ less the fraction cut off after $k$ terms.",
            (Self::Tail, Some(_)) => {
                "$η_k$ is the error of the tail $S(x)$ alone. That of the sum has the tail's factor too, which is too long to work out at this $x$."
            }
        });
        key + outside.into()
    }
}
