//! The diagonal's own fraction: found, stated, and written as code.

use super::approximations::{Start, Walk};
use crate::algebra::exact::rational::Rational;
use crate::export::cas::System;
use crate::export::general_code::code;
use crate::export::general_term::{Shape, fields, identity, in_a_terminal, statements};
use crate::export::report::Block;
use crate::export::series::SeriesText;
use crate::math::letters::Letters;
use crate::math::link::Link;
use crate::math::sentence::Sentence;
use crate::math::template::say;
use crate::math::tree::Math;
use crate::pace::pause;
use crate::proof::diagonal::{Absence, LAST_SINGULAR, Ratios};
use crate::proof::pattern::Pattern;
use crate::proof::search::Guess;
use crate::series::obstacle::Obstacle;
use crate::subject::SumStudy;
use num_bigint::BigInt;
use serde_json::Value;

/// Of r_1, which the first terms are about as long as.
const MOST_BITS: u64 = 4000;

/// r_n is `b0` plus the nth convergent of `pattern`, for every n.
pub struct Fraction {
    b0: Rational,
    pattern: Pattern,
    /// Whether the r_n are proved to tend to the limit.
    pub converges: bool,
    /// The last n, if it ends.
    pub length: Option<BigInt>,
    /// In the long run.
    pub digits_per_term: Option<f64>,
}

/// The start must meet no pole.
pub async fn fraction(subject: &SumStudy, start: &Start) -> Result<Result<Fraction, Absence>, Obstacle> {
    subject.prove().await?;
    let theorem = match subject.theorem.get() {
        Some(Guess::Found(theorem)) => theorem,
        Some(Guess::Ends(_)) => return Ok(Err(Absence::Ends)),
        _ => return Ok(Err(Absence::NoGeneralTerm)),
    };
    let ratios = match Ratios::new(theorem, &start.x).await {
        Ok(ratios) => ratios,
        Err(absence) => return Ok(Err(absence)),
    };
    let (mut walk, mut r) = (Walk::new(start), vec![start.addend.clone()]);
    for n in 1..=ratios.needs() {
        match walk.step(&subject.lab).await?.map(|tail| start.whole(&tail)) {
            Some(first) if n == 1 && first.bits() > MOST_BITS => return Ok(Err(Absence::TooLarge)),
            Some(next) => r.push(next),
            None => return Ok(Err(Absence::Singular)),
        }
    }
    pause().await;
    // The theorem bounds all convergents at once by a multiple of 1/b_1, and ε^n/b_1(x_n) tends to 0 as the series converges.
    let converges = theorem.convergence().is_some();
    let found = |pattern: Pattern| {
        let length = pattern.length();
        let digits_per_term =
            ratios.growth().filter(|_| converges && length.is_none()).and_then(|growth| growth.digits_per_term());
        Fraction { b0: start.addend.clone(), pattern, converges, length, digits_per_term }
    };
    Ok(ratios.fraction(&r).map(found).ok_or(Absence::Singular))
}

/// Why there is none.
pub fn excuse(absence: Absence) -> Sentence {
    let reason = match absence {
        Absence::NoGeneralTerm => say!("that takes a proved general term, and tcf has none for this series"),
        Absence::Ends => say!("the fraction of the series ends"),
        Absence::TooLarge => say!("its numbers would be too long"),
        Absence::Singular => say!(
            "an early $r_n$ is undefined or repeats, or their recurrence degenerates past $n = {}$. Try a later start",
            LAST_SINGULAR
        ),
    };
    say!("The $r_n$ are not given as a fraction: {}.", reason)
}

impl Fraction {
    pub fn finding(&self, limit: Sentence) -> Sentence {
        let claim = match (self.converges, self.digits_per_term) {
            (true, Some(digits)) => {
                say!("equals {}, and in the long run gains {} digits a term", limit, format!("{digits:.2}"))
            }
            (true, None) => say!("equals {}", limit),
            (false, _) => say!("has polynomial terms. Whether it equals {} is not decided", limit),
        };
        let ending =
            self.length.as_ref().map(|n| say!(" It ends at $n = {}$, since the next partial numerator is 0.", n));
        say!("The $r_n$ are the convergents of a fraction that {}.{}", claim, ending)
    }

    /// The identity, and what its terms are.
    pub fn blocks(&self, name: &Math) -> Vec<Block> {
        let (relation, letters) = (Link::equal_if(self.converges), &Letters::default());
        let lead = if self.b0.is_zero() { String::new() } else { format!("{} + ", self.b0) };
        let terms = statements(&self.pattern, letters, Shape::Factored);
        let plain =
            terms.iter().fold(in_a_terminal(&name.plain(), relation, &lead), |text, term| text + "\n" + &term.plain());
        let formulas = identity(name.clone(), relation, &(&self.b0).into(), &self.pattern, letters);
        formulas.into_iter().map(Block::Formula).chain([Block::Terminal(plain)]).collect()
    }

    /// With `b_0` unless that is 0.
    pub fn fields(&self) -> Value {
        let mut fields = fields(&self.pattern, &Letters::default(), Shape::Factored);
        if !self.b0.is_zero() {
            fields["b_0"] = self.b0.to_string().into();
        }
        fields
    }

    /// For every system, by the name of its format.
    pub fn code(&self, series: &SeriesText, start: &Start, last: usize) -> Vec<(String, String)> {
        let limit = if series.number.is_some() { "the sum".to_owned() } else { format!("S({})", start.x) };
        let comments = [
            series.sentence(),
            format!("r(n) = r(0) + a(1)/(b(1) + ... + a(n)/b(n)) is Apery's diagonal from x = {}.", start.x),
            if self.converges {
                format!("It tends to {limit}.")
            } else {
                format!("Whether it tends to {limit} is not decided.")
            },
        ];
        let export =
            |system: System| (system.names()[0].to_owned(), code(system, &comments, &self.b0, &self.pattern, last));
        System::ALL.into_iter().map(export).collect()
    }
}
