//! A theorem as a report: its finding, its statement and proof, its JSON, and its exports.

use super::argument::argument;
use super::article::Article;
use super::claims::{claims, claims_without_term};
use super::statement::{Stated, doubt};
use super::topic::Topic;
use super::{guess, script};
use crate::analysis::value::Certainty;
use crate::export::json::joined;
use crate::export::report::{Block, Destination, Report};
use crate::export::table::Line;
use crate::math::sentence::Sentence;
use crate::math::template::say;
use crate::proof::checker::Fault;
use crate::proof::search::Guess;
use crate::proof::theorem::{Limit, Proof, Theorem};

/// What a report has beyond the theorem itself.
#[derive(Default)]
pub struct Further {
    /// These end the statement, and the proof.
    pub corollary: Vec<Block>,
    pub proof: Vec<Block>,
    /// It follows the statement, but is no part of the LaTeX.
    pub aside: Vec<Block>,
    /// A second statement with its proof, for the LaTeX alone.
    pub theorem: Option<[Vec<Block>; 2]>,
}

pub fn write_up(topic: &Topic, found: &Guess<Theorem>, further: &Further) -> Report {
    let (report, data) = guess::described(topic, found, |theorem| {
        let (guessed, data) = guess::found(topic, &theorem.term);
        match &theorem.proof {
            Ok(proof) => (proved(&Stated { topic, theorem, proof }, further), data),
            Err(fault) => {
                (Report { finding: say!("{} {}", &guessed.finding, objection(topic, *fault)), ..guessed }, data)
            }
        }
    });
    let claims = match found {
        Guess::Found(theorem) => claims(topic, theorem),
        Guess::Ends(_) => claims_without_term(topic, true),
        Guess::NotFound => return without_term(topic),
    };
    topic.completed(report, joined(data, claims))
}

/// One line, and the offer of a column.
pub fn without_term(topic: &Topic) -> Report {
    let (tried, data) = guess::not_found(topic);
    let finding = "The fraction of Algorithm TCF has no general term up to the degree tried.";
    let report = Report::new(finding, tried.certainty).with_blocks([
        Block::Prose(say!(
            "Its first terms still give a faster series for the same sum, and that has a fraction with a formula."
        )),
        Block::Jump("Show the faster series".to_owned(), Destination::Line(Line::Column(1))),
        Block::Terminal("`tcf accelerate` gives a column, with the same flags for the sum.".to_owned()),
        Block::Folded("What was tried".to_owned(), vec![Block::Prose(tried.finding)]),
    ]);
    topic.completed(report, joined(data, claims_without_term(topic, false)))
}

fn proved(stated: &Stated, further: &Further) -> Report {
    let Stated { topic, proof: Proof { limit, .. }, .. } = stated;
    let scripts = script::SYSTEMS.map(|system| (system.names()[0].to_owned(), script::checking(system, stated)));
    let doubt: Vec<Block> = doubt(limit, &topic.letters).map(Block::Caveat).into_iter().collect();
    let equality = if doubt.is_empty() { ", and the fraction equals the sum" } else { "" };
    let [statement, proof] = parts(stated, further);
    let theorems = [[statement.clone(), proof.clone()]].into_iter().chain(further.theorem.clone()).collect();
    let cites_dlmf = matches!(limit, Limit::Converges(_)) || further.theorem.is_some() || !further.proof.is_empty();
    let article = Article { letters: &topic.letters, theorems, cites_dlmf, known: topic.known.as_ref() };
    Report {
        headline: Some(stated.headline()),
        summary: Some(stated.summary()),
        range_of_terms: stated.condition(),
        exports: [("latex".to_owned(), article.latex_in(topic.variable))].into_iter().chain(scripts).collect(),
        blocks: [doubt, statement, further.aside.clone(), vec![Block::Folded("Proof".to_owned(), proof)]].concat(),
        ..Report::new(say!("The general term holds for every index{}.", equality), Some(Certainty::Proved))
    }
}

/// The statement and the proof, if the general term has one.
pub fn statement_and_proof(topic: &Topic, theorem: &Theorem, further: &Further) -> Option<[Vec<Block>; 2]> {
    Some(parts(&Stated { topic, theorem, proof: theorem.proof.as_ref().ok()? }, further))
}

fn parts(stated: &Stated, further: &Further) -> [Vec<Block>; 2] {
    let remarks = stated.topic.remarks.iter().cloned().map(Block::Prose).collect();
    [[stated.blocks(), further.corollary.clone()].concat(), [remarks, argument(stated), further.proof.clone()].concat()]
}

fn objection(Topic { letters, .. }: &Topic, fault: Option<Fault>) -> Sentence {
    match fault {
        None => {
            say!(letters; "No certificate was found: the remainders $N_n$, $E_n$ and $F_n$ fit no formula up to the degree tried.")
        }
        Some(Fault::FirstValues) => say!("The certificate that was found misses its first values."),
        Some(Fault::Identity) => say!("The certificate that was found fails one of its three identities."),
        Some(Fault::Degrees) => {
            say!(letters; "The certificate that was found does not give $N_n$ the degree that the algorithm calls for.")
        }
        Some(Fault::Vanishing) => {
            say!("In the certificate that was found, a denominator or a leading coefficient vanishes at an integer.")
        }
    }
}
