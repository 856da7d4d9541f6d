//! A row as a fraction: the theorem of the sum, after its first terms.

use super::approximations::{Start, Walk};
use super::limit::Limit;
use crate::analysis::value::Certainty;
use crate::export::general_code::Program;
use crate::export::general_term::{Shape, fields, identity};
use crate::export::order;
use crate::export::report::{Block, Report, counted};
use crate::math::letters::Letters;
use crate::math::link::Link;
use crate::math::sentence::Sentence;
use crate::math::template::say;
use crate::proof::growth::order::Order;
use crate::proof::search::Guess;
use crate::proof::theorem::Theorem;
use crate::series::obstacle::Obstacle;
use crate::subject::SumStudy;
use crate::write_up::corollary::Corollary;
use serde_json::{Value, json};

/// The fraction of row n, with the order of its errors unless it ends; or else why it has none.
pub async fn fraction(
    study: &SumStudy,
    start: &Start,
    n: usize,
) -> Result<Result<(Corollary, Option<Order>), Sentence>, Obstacle> {
    study.prove().await?;
    let Some(Guess::Found(theorem)) = study.theorem.get() else {
        return Ok(Err(say!("it has no general term up to the degree tried")));
    };
    let mut walk = Walk::new(&study.lab, start);
    walk.at((n, 0)).await?;
    let (head, weight) = walk.split();
    let found = Corollary::new(theorem, &walk.x, head, weight).map(|row| (row, theorem.rate_at(&walk.x)));
    Ok(found.ok_or_else(|| say!("it is not proved to equal the sum at $x = {}$", &walk.x)))
}

/// Its code computes r_last.
pub async fn statement(study: &SumStudy, limit: &Limit, n: usize, last: usize) -> Result<(Report, Value), Obstacle> {
    let without = |finding: Sentence, certainty: Option<Certainty>| {
        Ok((Report::new(finding, certainty), json!({ "row": n, "fraction": null })))
    };
    if let Some(length) = study.lab.length() {
        let finding = say!(
            "Row {} ends after {}, with the sum itself. The Terms tab has its fraction.",
            n,
            counted(length, "term")
        );
        return without(finding, Some(Certainty::Exact));
    }
    let (row, rate) = match fraction(study, &limit.start, n).await? {
        Ok(found) => found,
        Err(reason) => return without(say!("The fraction of row {} is not given: {}.", n, reason), None),
    };
    let (letters, pattern) = (&Letters::default(), &row.pattern);
    let is_exact = study.theorem.get().and_then(Guess::found).is_some_and(Theorem::is_rate_exact);
    let errors = rate.as_ref().map(|rate| {
        say!(
            " Its errors are {} order {}.",
            if is_exact { "of the exact" } else { "at most of the" },
            order::size(rate, letters, 'n')
        )
    });
    let finding =
        say!("Row {} is the fraction of the Theorem tab at $x = {}$, and equals the sum.{}", n, &row.x, errors);
    let comments = [study.text.sentence(), format!("r(n) is member n of row {n}, from x = {}.", limit.start.x)];
    let report = Report {
        blocks: identity(limit.name.clone(), Link::Equal, &(&row.head).into(), pattern, letters)
            .into_iter()
            .map(Block::Formula)
            .collect(),
        exports: Program { comments: &comments, letters, b0: &(&row.head).into(), pattern, last }.exports(),
        ..Report::new(finding, Some(Certainty::Proved))
    };
    let mut fraction = fields(pattern, letters, Shape::Factored);
    fraction["b_0"] = row.head.to_string().into();
    Ok((report, json!({ "row": n, "fraction": fraction, "rate": rate.map(|rate| order::rate(&rate, letters)) })))
}
