//! Whether a pasted fraction converges: the statement, and its fields in JSON. `fraction_limit` has the proof.

use crate::analysis::value::Certainty;
use crate::export::json::joined;
use crate::export::numerals::{gain, positive_decimal};
use crate::export::order;
use crate::export::report::counted;
use crate::fraction::convergence::Convergence;
use crate::fraction::lab::{FractionLab, Limit};
use crate::math::letters::Letters;
use crate::math::sentence::Sentence;
use crate::math::template::{math, say};
use crate::math::tree::Math;
use crate::proof::growth::classes::{Classes, Course};
use crate::proof::growth::contraction::Contraction;
use crate::series::obstacle::NoDigits;
use serde_json::{Value, json};

pub struct Verdict<'a> {
    pub(super) convergence: &'a Convergence,
    pub(super) limit: &'a Result<Limit, NoDigits>,
    converges: Option<bool>,
    pub(super) letters: &'a Letters,
}

impl<'a> Verdict<'a> {
    pub async fn of(lab: &'a FractionLab, letters: &'a Letters) -> Self {
        Self { convergence: lab.convergence(), limit: lab.limit().await, converges: lab.converges().await, letters }
    }

    /// `None` if it is left open. A fraction that ends at a finite value converges, and one whose value is ∞ does not.
    pub fn converges(&self) -> Option<bool> {
        self.converges
    }

    /// Of the statement.
    pub fn certainty(&self) -> Option<Certainty> {
        self.converges().map(|_| Certainty::Proved)
    }

    /// In a few words, to follow “the fraction”.
    pub fn summary(&self) -> Sentence {
        let digits = self.convergence.together().and_then(Classes::digits_per_term);
        match (self.converges(), self.convergence, digits) {
            (Some(false), ..) if self.limit.is_ok() => say!("has an infinite value"),
            (Some(false), ..) => say!("diverges"),
            // A count, since the index that was typed may start anywhere.
            (_, Convergence::Ends(length), _) => say!("terminates after {}", counted(length, "term")),
            (None, ..) => say!("may or may not converge"),
            (_, _, Some(digits)) => say!("converges at {} digits a term", gain(digits)),
            _ => say!("converges"),
        }
    }

    pub fn statement(&self) -> Sentence {
        let (letters, left_open) =
            (self.letters, self.limit.as_ref().err().map(|reason| say!(" {}", reason.to_string())));
        match (self.convergence, self.converges()) {
            (Convergence::Undecided(reason), _) => reason.to_string().into(),
            (Convergence::Ends(length), Some(false)) => {
                say!("The fraction terminates after {}, and its value is infinite.", counted(length, "term"))
            }
            (Convergence::Ends(length), _) => {
                say!("The fraction terminates after {}.{}", counted(length, "term"), left_open)
            }
            (Convergence::Endless(Course::Together(classes)), Some(true)) => self.rate(classes),
            (Convergence::Endless(Course::Together(_)), Some(false)) => {
                say!("The value of the fraction is infinite: its convergents tend to $∞$.")
            }
            (Convergence::Endless(Course::Together(_)), None) => {
                say!("The convergents of the fraction have a limit, which may be $∞$.{}", left_open)
            }
            (Convergence::Endless(Course::Apart(classes, residue)), _) => say!(
                letters;
                "The fraction diverges: as $m → ∞$, its convergents after ${}$ terms have one limit, and those after ${}$ terms another.",
                self.index(&classes.all[*residue].contraction),
                self.index(&classes.all[residue + 1].contraction)
            ),
            (Convergence::Endless(Course::Tied(_)), _) => {
                say!(
                    "The fraction diverges: its convergents oscillate for ever, as no solution of their recurrence is minimal."
                )
            }
        }
    }

    /// `converges` and `rate`; and where they apply `digits_per_term`, `rate_by_period`, `ends_at` and `infinite`.
    pub fn fields(&self) -> Value {
        let mut fields = json!({ "converges": self.converges(), "rate": null });
        if let Some(classes) = self.convergence.together().filter(|_| self.converges() == Some(true)) {
            match classes.rate() {
                Some(rate) => fields["rate"] = order::rate(&rate, self.letters),
                None => {
                    let rate = order::rate(&classes.rate_by_steps(), self.letters);
                    fields["rate_by_period"] = joined(json!({ "period": classes.step() }), rate);
                }
            }
            if let Some(digits) = classes.digits_per_term() {
                fields["digits_per_term"] = positive_decimal(digits, 4).into();
            }
        }
        if let Convergence::Ends(length) = self.convergence {
            fields["ends_at"] = length.to_string().into();
        }
        if self.limit.is_ok() && self.converges() == Some(false) {
            fields["infinite"] = true.into();
        }
        fields
    }

    /// How fast it converges, if it is proved to and does not end.
    pub fn error(&self) -> Option<Sentence> {
        let classes = self.convergence.together().filter(|_| self.converges() == Some(true))?;
        let (letters, step) = (self.letters, classes.step());
        Some(match classes.rate() {
            Some(rate) => {
                let size = order::size(&rate, letters, letters.index());
                let bound = if step == 1 { "of the exact order" } else { "at most of the order" };
                say!(letters; "error after $n$ terms is {} {}", bound, size)
            }
            None => {
                let size = order::size(&classes.rate_by_steps(), letters, letters.for_role('m'));
                say!(letters; "error after ${0} m + r$ terms, for $0 ≤ r < {0}$, is at most of the order {1}", step, size)
            }
        })
    }

    fn rate(&self, classes: &Classes) -> Sentence {
        let digits = classes.digits_per_term().map(gain);
        let digits = digits.map(|digits| say!(", so in the long run it gains {} digits a term", digits));
        say!("The fraction converges. Its {}{}.", self.error(), digits)
    }

    pub(super) fn index(&self, contraction: &Contraction) -> Math {
        math!(self.letters; "{} m + {}", contraction.step, contraction.residue)
    }
}
