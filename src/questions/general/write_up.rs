//! A theorem as a report: its finding, its statement and proof, its JSON, and its exports.

use super::argument::argument;
use super::statement::Stated;
use super::{guess, script};
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::print::Letters;
use crate::algebra::multivariate::sparse::X;
use crate::algebra::polynomial::print::Syntax;
use crate::analysis::value::Certainty;
use crate::export::cas::System;
use crate::export::general_term::{Shape, fields, statements};
use crate::export::json::joined;
use crate::export::latex::layout::{Dialect, Layout};
use crate::export::latex::sum::Sides;
use crate::export::plain::prose;
use crate::export::region::{conditions, proviso};
use crate::export::report::{Block, Report};
use crate::proof::checker::Fault;
use crate::proof::convergence::Undecided;
use crate::proof::integer_form::integer_form;
use crate::proof::search::Guess;
use crate::proof::theorem::{Limit, Proof, Theorem};
use crate::series::region::Region;
use serde_json::{Value, json};

pub const SYSTEMS: [System; 2] = [System::Gp, System::SymPy];

/// What a theorem is about: a series, or a family.
pub trait About {
    fn letters(&self) -> Letters;
    fn region(&self) -> Region;
    /// With any blocks that follow the statement. What is too wide for the layout, if there is one, gets a name there.
    fn sides(&self, theorem: &Theorem, layout: Option<&mut Layout>) -> (Sides, Vec<Block>);
    /// In plain text: what S(x) is, and b_0 if there is one.
    fn definitions(&self) -> Vec<String>;
    /// How its terms were rearranged, in prose.
    fn remarks(&self) -> Vec<String>;
}

/// The report, and the fields of its JSON.
pub fn write_up(about: &dyn About, found: &Guess<Theorem>) -> (Report, Value) {
    let letters = &about.letters();
    let (report, data) = guess::described(found, |theorem| {
        let (guessed, data) = guess::found(about.sides(theorem, None).0, &theorem.term, letters);
        match &theorem.proof {
            Ok(proof) => (proved(about, theorem, proof), data),
            Err(fault) => (Report { finding: format!("{} {}", guessed.finding, objection(*fault)), ..guessed }, data),
        }
    });
    let region = about.region();
    let proviso = if report.headline.is_some() { String::new() } else { proviso(&region, letters) };
    let excluded = found.found().map_or(region.divisors.clone(), |theorem| theorem.excluded(&region));
    let data = joined(
        joined(data, claims(found, &excluded, letters)),
        json!({ "conditions": conditions(&region, &excluded, letters) }),
    );
    (Report { finding: report.finding + &proviso, ..report }, data)
}

fn stated<'a>(
    about: &dyn About,
    theorem: &'a Theorem,
    proof: &'a Proof,
    letters: &'a Letters,
    sides: Sides,
) -> Stated<'a> {
    let is_as_typed = !theorem.equation.eps.has(X) && about.remarks().is_empty();
    Stated { theorem, proof, letters, sides, region: about.region(), is_as_typed, definitions: about.definitions() }
}

fn proved(about: &dyn About, theorem: &Theorem, proof: &Proof) -> Report {
    let (letters, (sides, after)) = (&about.letters(), about.sides(theorem, None));
    let stated = stated(about, theorem, proof, letters, sides);
    let scripts = SYSTEMS.map(|system| (system.names()[0].to_owned(), script::checking(system, &stated)));
    let doubt: Vec<Block> = undecided(&proof.limit).map(Block::Prose).into_iter().collect();
    let finding = format!(
        "The general term holds for every index{}.",
        if doubt.is_empty() { ", and the fraction equals the sum" } else { "" }
    );
    Report {
        headline: Some(stated.headline()),
        exports: [("latex".to_owned(), in_amsthm(about, theorem, proof))].into_iter().chain(scripts).collect(),
        blocks: [doubt, stated.blocks(), after, vec![Block::Folded("Proof".to_owned(), argument(&stated))]].concat(),
        ..Report::new(finding, Some(Certainty::Proved))
    }
}

fn in_amsthm(about: &dyn About, theorem: &Theorem, proof: &Proof) -> String {
    let mut layout = Layout::new(Dialect::Latex);
    let (letters, (sides, after)) = (&about.letters(), about.sides(theorem, Some(&mut layout)));
    let stated = stated(about, theorem, proof, letters, sides);
    let steps = about.remarks().into_iter().map(Block::Prose).chain(argument(&stated)).collect();
    layout.prose("% Needs amsmath, amssymb and amsthm. DLMF is the NIST Digital Library of Mathematical Functions.");
    layout.prose(r"\ifcsname theorem\endcsname\else\newtheorem{theorem}{Theorem}\fi");
    for (environment, blocks) in [("theorem", [stated.blocks(), after].concat()), ("proof", steps)] {
        layout.prose(&format!(r"\begin{{{environment}}}\emergencystretch=4em"));
        Report::default().lay_out(&mut layout, &blocks);
        layout.give_definitions();
        layout.prose(&format!(r"\end{{{environment}}}"));
    }
    layout.text()
}

/// The fields that `prove` has beyond those of `guess`.
fn claims(found: &Guess<Theorem>, excluded: &[Formula], letters: &Letters) -> Value {
    let plain = |formula| letters.printer(Syntax::Plain).expanded(formula).join(" ");
    let Some(theorem) = found.found() else {
        return claims_without_term(matches!(found, Guess::Ends(_)));
    };
    let rate = theorem.convergence().and_then(|convergence| convergence.rate.as_ref());
    let listed = |factors: Vec<Formula>| {
        factors.iter().map(|own| letters.printer(Syntax::Plain).expanded(own).join(" ")).collect::<Vec<_>>()
    };
    let of_family = if letters.0.is_empty() {
        json!({})
    } else {
        json!({ "excluded": listed(excluded.to_vec()), "ends_where": listed(theorem.ending()) })
    };
    let fields = json!({
        "proved": theorem.proof.is_ok(),
        "converges_above": theorem.edge().map(|edge| edge.map_or("-inf".to_owned(), plain)),
        "excluded_x": listed(theorem.singular_factors()),
        "rate": rate.map(|rate| json!({ "base": rate.base.to_string(), "exponent": plain(&rate.exponent) })),
        "undecided": theorem.proof.as_ref().ok().and_then(|proof| undecided(&proof.limit)).map(|words| prose(&words)),
        "integer_form": integer_form(&theorem.term.pattern).map(|whole| fields(&statements(&whole, letters, Shape::Factored))),
    });
    joined(fields, of_family)
}

pub fn claims_without_term(ends: bool) -> Value {
    json!({ "proved": ends, "converges_above": ends.then_some("-inf"), "rate": null })
}

fn objection(fault: Option<Fault>) -> &'static str {
    match fault {
        None => {
            "No certificate was found: the remainders $N_k$, $E_k$ and $F_k$ fit no formula up to the degree tried."
        }
        Some(Fault::FirstValues) => "The certificate that was found misses its first values.",
        Some(Fault::Identity) => "The certificate that was found fails one of its three identities.",
        Some(Fault::Degrees) => {
            "The certificate that was found does not give $N_k$ the degree that the algorithm calls for."
        }
        Some(Fault::Vanishing) => {
            "In the certificate that was found, a denominator or a leading coefficient vanishes at an integer."
        }
    }
}

/// The hypothesis that could not be checked, in prose.
fn undecided(limit: &Limit) -> Option<String> {
    let hypothesis = match limit {
        Limit::Ends(_) | Limit::Converges(_) => return None,
        Limit::Undecided(Undecided::Asymptotics) => {
            "one solution of the recurrence of the convergents dominates the others on a half-line of $x$"
        }
        Limit::Undecided(Undecided::Remainder) => "the remainders $N_k/(q_k(x) q_k(x+1))$ tend to 0",
        Limit::Undecided(Undecided::Ratio) => r"$|\varepsilon| \le 1$ for large $x$",
        Limit::Undecided(Undecided::LargeX) => "for large $x$ the terms are positive, or within Worpitzky's bound",
    };
    Some(format!("Whether the fraction equals the sum is not decided: it could not be checked that {hypothesis}."))
}
