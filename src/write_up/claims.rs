//! The fields that the JSON of `prove` has beyond those of `guess`.

use super::statement::doubt;
use super::topic::Topic;
use crate::algebra::multivariate::formula::Formula;
use crate::export::general_term::{Shape, fields};
use crate::export::json::joined;
use crate::export::order;
use crate::export::region::conditions;
use crate::proof::integer_form::integer_form;
use crate::proof::theorem::Theorem;
use serde_json::{Value, json};

pub fn claims(Topic { letters, region, .. }: &Topic, theorem: &Theorem) -> Value {
    let plain = |formula: &Formula| letters.expanded(formula).plain();
    let listed = |factors: &[Formula]| factors.iter().map(plain).collect::<Vec<_>>();
    let (rate, excluded) =
        (theorem.convergence().and_then(|convergence| convergence.growth.rate()), theorem.excluded(region));
    let claims = json!({
        "proved": theorem.proof.is_ok(),
        "converges_above": theorem.edge().map(|edge| edge.map_or("-inf".to_owned(), plain)),
        "excluded_x": listed(&theorem.singular_factors()),
        "rate": rate.map(|rate| order::rate(&rate, letters)),
        "undecided": theorem.proof.as_ref().ok().and_then(|proof| doubt(&proof.limit, letters)).map(|words| words.to_string()),
        "integer_form": integer_form(&theorem.term.pattern).map(|whole| fields(&whole, letters, Shape::Factored)),
        "conditions": conditions(region, &excluded, letters),
    });
    if letters.0.is_empty() {
        return claims;
    }
    joined(claims, json!({ "excluded": listed(&excluded), "ends_where": listed(&theorem.ending()) }))
}

/// The header of a family has its conditions already.
pub fn claims_without_term(topic: &Topic, ends: bool) -> Value {
    let claims = json!({ "proved": ends, "converges_above": ends.then_some("-inf"), "rate": null });
    if topic.letters.0.is_empty() { joined(claims, json!({ "conditions": [] })) } else { claims }
}
