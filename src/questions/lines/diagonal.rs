//! Apéry's diagonal as a fraction: found, stated, and written as code.

use super::approximations::{Start, Walk};
use super::limit::Limit;
use crate::analysis::value::Certainty;
use crate::export::general_code::Program;
use crate::export::general_term::{Shape, fields, identity, plain_identity};
use crate::export::numerals::{gain, positive_decimal};
use crate::export::order;
use crate::export::report::{Block, Report};
use crate::export::series::SeriesText;
use crate::math::letters::Letters;
use crate::math::link::Link;
use crate::math::sentence::Sentence;
use crate::math::template::say;
use crate::math::tree::Math;
use crate::pace::pause;
use crate::proof::diagonal::{Absence, LAST_SINGULAR, Ratios};
use crate::proof::growth::Growth;
use crate::proof::growth::order::Order;
use crate::proof::pattern::Pattern;
use crate::proof::search::Guess;
use crate::series::obstacle::Obstacle;
use crate::subject::SumStudy;
use num_bigint::BigInt;
use serde_json::{Value, json};

/// Of r_1, which the first terms are about as long as.
const MOST_BITS: u64 = 4000;

/// r_n is r_0 plus the nth convergent of `pattern`, for every n.
pub struct Fraction {
    pattern: Pattern,
    /// Whether the r_n are proved to tend to the limit.
    pub converges: bool,
    /// The last n, if it ends.
    pub length: Option<BigInt>,
    /// Of one that converges and does not end.
    pub growth: Option<Growth>,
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
    let (mut walk, mut r) = (Walk::new(&subject.lab, start), vec![start.addend.clone()]);
    for n in 1..=ratios.needs() {
        match walk.at((n, n)).await?.map(|tail| start.whole(&tail)) {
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
        let growth = (converges && length.is_none()).then(|| ratios.growth()).flatten();
        Fraction { pattern, converges, length, growth }
    };
    Ok(ratios.fraction(&r).map(found).ok_or(Absence::Singular))
}

/// Its code computes r_last.
pub async fn statement(study: &SumStudy, limit: &Limit, last: usize) -> (Report, Value) {
    let found = fraction(study, &limit.start).await.unwrap_or(Err(Absence::TooLarge));
    let fraction = found.as_ref().ok();
    let data = json!({
        "fraction": fraction.map(|fraction| fraction.fields(&limit.start)),
        "converges": fraction.and_then(|fraction| fraction.converges.then_some(true)),
        "digits_per_term": fraction.and_then(Fraction::digits_per_term).map(|digits| positive_decimal(digits, 4)),
        "rate": fraction.and_then(Fraction::rate).map(|rate| order::rate(&rate, &Letters::default())),
        "ends_at": fraction.and_then(|fraction| fraction.length.as_ref()).map(ToString::to_string),
    });
    let report = match found {
        Ok(fraction) => Report {
            blocks: fraction.blocks(limit),
            exports: fraction.code(&study.text, &limit.start, last),
            ..Report::new(fraction.finding(&study.text, limit), Some(Certainty::Proved))
        },
        Err(absence) => Report::new(excuse(absence), None),
    };
    (report, data)
}

/// Why there is none.
fn excuse(absence: Absence) -> Sentence {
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
    fn digits_per_term(&self) -> Option<f64> {
        self.growth.as_ref()?.digits_per_term()
    }

    /// The exact order of its errors.
    fn rate(&self) -> Option<Order> {
        self.growth.as_ref().filter(|growth| growth.is_rate_exact())?.rate()
    }

    fn finding(&self, series: &SeriesText, limit: &Limit) -> Sentence {
        let limit = if series.number.is_some() { say!("the sum") } else { (&limit.name).into() };
        let claim = match (self.converges, self.digits_per_term()) {
            (true, Some(digits)) => {
                say!("equals {}, and in the long run gains {} digits a term", limit, gain(digits))
            }
            (true, None) => say!("equals {}", limit),
            (false, _) => say!("has polynomial terms"),
        };
        let ending =
            self.length.as_ref().map(|n| say!(" It ends at $n = {}$, since the next partial numerator is 0.", n));
        say!("The $r_n$ of the diagonal are the convergents of a fraction that {}.{}", claim, ending)
    }

    /// The identity, what its terms are, and the order of its errors.
    fn blocks(&self, Limit { name, start, .. }: &Limit) -> Vec<Block> {
        let (relation, letters, lead) =
            (Link::equal_if(self.converges), &Letters::default(), Math::from(&start.addend));
        let plain = plain_identity(&name.plain(), relation, &lead, &self.pattern, letters);
        let rate =
            self.rate().map(|rate| say!("Its errors are of the exact order {}.", order::size(&rate, letters, 'n')));
        let formulas = identity(name.clone(), relation, &lead, &self.pattern, letters);
        let doubt = (!self.converges).then(|| Block::Caveat(say!("Whether it equals {} is not decided.", name)));
        let blocks = formulas.into_iter().map(Block::Formula).chain([Block::Terminal(plain)]);
        blocks.chain(rate.map(Block::Prose)).chain(doubt).collect()
    }

    /// With `b_0` unless that is 0.
    fn fields(&self, Start { addend, .. }: &Start) -> Value {
        let mut fields = fields(&self.pattern, &Letters::default(), Shape::Factored);
        if !addend.is_zero() {
            fields["b_0"] = addend.to_string().into();
        }
        fields
    }

    fn code(&self, series: &SeriesText, start: &Start, last: usize) -> Vec<(String, String)> {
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
        let (letters, b0) = (&Letters::default(), &(&start.addend).into());
        Program { comments: &comments, letters, b0, pattern: &self.pattern, last }.exports()
    }
}
