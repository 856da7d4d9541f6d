//! The verdict on the other sides of a pasted equation, in words.

use crate::algebra::approximate::ball::Ball;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::analysis::first_point::first_point;
use crate::analysis::lab::Lab;
use crate::analysis::value::{Certainty, Value};
use crate::export::report::{Ruling, Summary, clipped_to, counted, labelled};
use crate::limits;
use crate::math::sentence::Sentence;
use crate::math::template::{math, say};
use crate::math::tree::Math;
use crate::naming::verdict::{DIGITS, Refutation, Slip, Verdict, verdict};
use crate::naming::whole::Whole;
use crate::questions::value::certified;
use crate::reader::refusal::{Refusal, Slot};
use crate::reader::sides::{Assertion, Side, Sides, may_be_constant};
use crate::series::sum::{Parameter, values_of};
use serde_json::json;

/// A wider form is given by its digits.
const WIDEST_FORM: f64 = 120.0;
/// Two numbers are shown to so many digits beyond those that they share, unless they share more than this.
const SPARE_DIGITS: usize = 5;
const MOST_SHARED_DIGITS: usize = 20;
/// A longer text is cut short where it is quoted.
const QUOTED_CHARACTERS: usize = 60;

#[derive(Default)]
pub struct Judgement {
    /// On the first side that is false, and else on the least certain one.
    pub ruling: Option<Ruling>,
    claim: serde_json::Value,
    /// On the sides that were not checked or not judged.
    pub notes: Vec<Sentence>,
}

impl Judgement {
    /// With its label.
    pub fn verdict(&self) -> Option<Sentence> {
        self.ruling.as_ref().map(|Ruling { summary, .. }| labelled(&summary.words, summary.certainty))
    }

    /// `claim`, and `unchecked` if there are any notes.
    pub fn fields(&self) -> serde_json::Value {
        let mut fields = json!({ "claim": self.claim });
        if !self.notes.is_empty() {
            fields["unchecked"] = self.notes.iter().map(Sentence::to_string).collect();
        }
        fields
    }
}

/// `x` is that of a sum whose value depends on it.
pub async fn judged(
    whole: &Whole<'_>,
    sides: &Sides,
    parameters: &[Parameter],
    x: Option<&Rational>,
    exact: Option<&Math>,
    digits: usize,
) -> Judgement {
    let at_x = x.map(|x| math!("x = {}", x));
    let values = values_of(parameters).into_iter().map(|(letter, value)| Math::from(letter).equals(&value)).chain(at_x);
    let place = Sentence::joined(values.map(Sentence::from), ", ");
    let sentence =
        |words: Sentence| if place.is_empty() { say!("The {}.", words) } else { say!("At {} the {}.", &place, words) };
    // The page gives a value of its own to a γ that may be meant as Euler's constant.
    let has_stand_in = parameters.iter().any(|parameter| !parameter.is_set && may_be_constant(parameter.letter));
    let (mut notes, mut weakest) = (Vec::new(), None::<(&Assertion, Verdict)>);
    for side in &sides.all {
        let Side::Claim(assertion) = side else {
            notes.extend(unchecked(side));
            continue;
        };
        let found = match assertion.sum.as_deref() {
            Some((sum, x)) => {
                let lab = Lab::new(sum.tail.clone(), limits::PAGE_MEGABYTES);
                let x = if let Some(x) = x { x.clone() } else { first_point(&lab, sum).await };
                verdict(whole, exact, (assertion, Some(&Whole::new(&lab, sum, &x))), digits).await
            }
            None => verdict(whole, exact, (assertion, None), digits).await,
        };
        if (assertion.may_be_name || has_stand_in) && holds(&found) != Some(true) {
            notes.push(say!("A letter of the equation may be a constant, or only a name. With the value that tcf gave it the sides were not found equal, so the equation is not judged."));
        } else if let Some(reason) = reservation(sides, assertion).filter(|_| holds(&found) == Some(false)) {
            notes.push(sentence(say!("sides differ as they were read, but the equation is not judged: {}", reason)));
        } else if weakest.as_ref().is_none_or(|(_, known)| rank(&found) > rank(known)) {
            weakest = Some((assertion, found));
        }
    }
    notes.dedup();
    let Some((assertion, found)) = weakest else { return Judgement { notes, ..Judgement::default() } };
    let (words, certainty) = worded(&found, assertion, exact, whole);
    let (summary, is_refuted) = (Summary { words: sentence(words), certainty }, holds(&found) == Some(false));
    let claim =
        json!({ "holds": holds(&found), "digits": agreeing(&found), "exact": matches!(found, Verdict::Exact(_)) });
    Judgement { ruling: Some(Ruling { side: assertion.written(), summary, is_refuted }), claim, notes }
}

fn quoted(text: &str) -> String {
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    format!("“{}”", clipped_to(&text, QUOTED_CHARACTERS))
}

fn unchecked(side: &Side) -> Option<Sentence> {
    Some(match side {
        Side::Claim(_) => return None,
        Side::Name(name) => say!("The side {} is taken as a name, and is not checked.", quoted(name)),
        Side::Aside(text) => say!("One equation is read at a time, so {} is not checked.", quoted(text)),
        Side::Unread(cause) => {
            let reason = Refusal::new(Slot::Sum, cause.clone()).to_string();
            say!("Another side of the equation was not read, and is not checked: {}", reason)
        }
    })
}

/// Why a difference between the sides need not refute what was meant.
fn reservation(sides: &Sides, assertion: &Assertion) -> Option<Sentence> {
    match &sides.unmet {
        Some(proviso) => Some(say!("{} is false there, or could not be checked", quoted(proviso))),
        None if assertion.has_open_end => Some(say!("it is not certain where that side begins and ends")),
        None if sides.all.iter().any(|side| matches!(side, Side::Unread(_))) => Some(say!("a part of it was not read")),
        None => None,
    }
}

fn holds(verdict: &Verdict) -> Option<bool> {
    match verdict {
        Verdict::Exact(_) | Verdict::Agrees(_) | Verdict::Rounds(_) => Some(true),
        Verdict::Near(_) | Verdict::Undecided(_) => None,
        Verdict::False(_) | Verdict::NoValue => Some(false),
    }
}

fn agreeing(verdict: &Verdict) -> Option<usize> {
    match verdict {
        Verdict::Exact(digits) | Verdict::Agrees(digits) | Verdict::Rounds(digits) | Verdict::Near(digits) => {
            Some(*digits)
        }
        Verdict::False(refutation) => Some(refutation.digits),
        Verdict::Undecided(_) | Verdict::NoValue => None,
    }
}

/// Of several sides, that of the highest rank is reported. A formula says more than a decimal that is right.
fn rank(verdict: &Verdict) -> u8 {
    match verdict {
        Verdict::Rounds(_) => 0,
        Verdict::Exact(_) => 1,
        Verdict::Agrees(_) => 2,
        Verdict::Near(_) => 3,
        Verdict::Undecided(_) => 4,
        Verdict::False(_) | Verdict::NoValue => 5,
    }
}

/// What follows “The”.
fn worded(
    verdict: &Verdict,
    assertion: &Assertion,
    exact: Option<&Math>,
    whole: &Whole,
) -> (Sentence, Option<Certainty>) {
    let [side, opposite] = if assertion.is_left { ["left side", "right side"] } else { ["right side", "left side"] };
    match verdict {
        Verdict::Exact(_) => (say!("identity holds exactly"), Some(Certainty::Exact)),
        Verdict::Agrees(digits) => {
            (say!("{} agrees to {} digits, which is no proof", side, digits), Some(Certainty::Numerical))
        }
        Verdict::Rounds(digits) => {
            (say!("{} agrees to the {} given", side, counted(*digits, "digit")), Some(Certainty::Certified))
        }
        Verdict::Near(digits) => (
            say!("{} is an approximation, and agrees to {}", side, counted(*digits, "digit")),
            Some(Certainty::Certified),
        ),
        Verdict::Undecided(obstacle) => {
            let reason =
                obstacle.as_ref().map(|obstacle| say!(". {}", obstacle.to_string().trim_end_matches('.').to_owned()));
            (say!("{} could not be checked{}", side, reason), None)
        }
        Verdict::NoValue => (say!("identity is false: the fraction has no finite value"), Some(Certainty::Proved)),
        Verdict::False(refutation) => {
            let own = if whole.outer.is_some() {
                opposite
            } else if whole.is_fraction() {
                "fraction"
            } else {
                "sum"
            };
            (
                say!("identity is false: the {} is {}", own, contrast(refutation, exact, side)),
                Some(Certainty::Certified),
            )
        }
    }
}

/// The true value, and how it differs from the other side.
fn contrast(
    Refutation { value, claimed, digits, slip }: &Refutation,
    exact: Option<&Math>,
    side: &'static str,
) -> Sentence {
    let rounded = |ball: &Ball, digits: usize| certified(&Value::best_of_ball(ball, digits)).value;
    let (form, shown) = (exact.filter(|form| form.width() < WIDEST_FORM), digits + SPARE_DIGITS);
    let about = |ball: &Ball| match ball {
        _ if ball.excludes_zero() => say!("about {}", rounded(ball, shown)),
        _ if ball.is_zero() => say!("0"),
        _ => rounded(ball, shown).into(),
    };
    let Some((slip, is_exact)) = slip else {
        if *digits > MOST_SHARED_DIGITS {
            return say!(
                "the {} to {} digits, but differs from it by about {}",
                side,
                digits,
                rounded(&value.minus(claimed), 3)
            );
        }
        let own = match form {
            Some(form) if form.sign_and_size().1.is_number() => form.into(),
            Some(form) => say!("${} ≈ {}$", form, rounded(value, shown)),
            None => about(value),
        };
        return say!("{}, and the {} is {}", own, side, about(claimed));
    };
    let relation = match slip {
        Slip::Factor(factor) if *factor == Rational::new(1, 2) => say!("half of the {}", side),
        Slip::Factor(factor) if *factor == 2.into() => say!("twice the {}", side),
        Slip::Factor(factor) if *factor == (-1).into() => say!("minus the {}", side),
        Slip::Factor(factor) => say!("{} times the {}", factor, side),
        Slip::Offset(offset) => {
            say!("the {} {} {}", side, if offset.is_negative() { "less" } else { "plus" }, &offset.abs())
        }
    };
    let extent = (!is_exact).then(|| say!("which to {} digits is ", DIGITS));
    say!("{}, {}{}", form.map_or_else(|| about(value), Sentence::from), extent, relation)
}
