//! The diagonal's own fraction: found, stated, and written as code.

use super::approximations::{Start, Walk};
use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::print::Letters;
use crate::export::cas::System;
use crate::export::general_code::code;
use crate::export::general_term::{Shape, Statement, fields, identity, statements};
use crate::export::latex::digits::number;
use crate::export::report::Block;
use crate::export::series::SeriesText;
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
    // The theorem bounds all convergents at once by a bound that tends to 0 with 1/x. The tail tends to 0 too,
    // and |ε| ≤ 1 for large x.
    let converges = theorem.convergence().is_some();
    let found = |pattern: Pattern| {
        let length = pattern.length();
        let digits_per_term = ratios.digits_per_term().filter(|_| converges && length.is_none());
        Fraction { b0: start.addend.clone(), pattern, converges, length, digits_per_term }
    };
    Ok(ratios.fraction(&r).map(found).ok_or(Absence::Singular))
}

/// Why there is none, in prose.
pub fn excuse(absence: Absence) -> String {
    let reason = match absence {
        Absence::NoGeneralTerm => "that takes a proved general term, and tcf has none for this series".to_owned(),
        Absence::Ends => "the fraction of the series ends".to_owned(),
        Absence::TooLarge => "its numbers would be too long".to_owned(),
        Absence::Singular => format!(
            "an early $r_n$ is undefined or repeats, or their recurrence degenerates past $n = {LAST_SINGULAR}$. Try a later start"
        ),
    };
    format!("The $r_n$ are not given as a fraction: {reason}.")
}

impl Fraction {
    fn statements(&self) -> Vec<Statement> {
        statements(&self.pattern, &Letters::default(), Shape::Factored)
    }

    /// `limit` is in prose.
    pub fn finding(&self, limit: &str) -> String {
        let claim = match (self.converges, self.digits_per_term) {
            (true, Some(digits)) => format!("equals {limit}, and in the long run gains {digits:.2} digits a term"),
            (true, None) => format!("equals {limit}"),
            (false, _) => format!("has polynomial terms. Whether it equals {limit} is not decided"),
        };
        let ending =
            self.length.as_ref().map(|n| format!(" It ends at $n = {n}$, since the next partial numerator is 0."));
        format!("The $r_n$ are the convergents of a fraction that {claim}.{}", ending.unwrap_or_default())
    }

    /// The identity, and what its terms are.
    pub fn blocks(&self, name: &str) -> Vec<Block> {
        let [relation, plain_relation] = if self.converges { ["=", "="] } else { [r"\leftrightsquigarrow", "↭"] };
        let b0 = (!self.b0.is_zero()).then(|| self.b0.to_string());
        let left = [format!("{name} {relation}")].into_iter().chain(b0.iter().map(|b0| number(b0) + " +")).collect();
        let lead = b0.map_or(String::new(), |b0| b0 + " + ");
        let lines: String = self.statements().iter().map(|statement| format!("\n{}", statement.line())).collect();
        let mut formulas = identity(left, &self.pattern, &Letters::default());
        let plain = format!("{name} {plain_relation} {lead}a_1/(b_1 + a_2/(b_2 + ...)){lines}");
        [Block::Result(formulas.remove(0), plain)].into_iter().chain(formulas.into_iter().map(Block::Formula)).collect()
    }

    /// With `b_0` unless that is 0.
    pub fn fields(&self) -> Value {
        let mut fields = fields(&self.statements());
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
        let own =
            |system: System| (system.names()[0].to_owned(), code(system, &comments, &self.b0, &self.pattern, last));
        System::ALL.into_iter().map(own).collect()
    }
}
