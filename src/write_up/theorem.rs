//! A theorem as a report: its finding, its statement and proof, its JSON, and its exports.

use super::argument::argument;
use super::claims::{claims, claims_without_term};
use super::statement::{Stated, doubt};
use super::topic::Topic;
use super::{guess, script};
use crate::analysis::value::Certainty;
use crate::export::json::joined;
use crate::export::latex::layout::{Dialect, Layout};
use crate::export::report::{Block, Report, lay_out};
use crate::math::sentence::Sentence;
use crate::math::template::say;
use crate::proof::checker::Fault;
use crate::proof::search::Guess;
use crate::proof::theorem::Theorem;

/// The `corollary` ends the statement. The `aside` follows that, but is no part of the LaTeX.
pub fn write_up(topic: &Topic, found: &Guess<Theorem>, corollary: &[Block], aside: &[Block]) -> Report {
    let (report, data) = guess::described(topic, found, |theorem| {
        let (guessed, data) = guess::found(topic, &theorem.term);
        match &theorem.proof {
            Ok(proof) => (proved(&Stated { topic, theorem, proof }, corollary, aside), data),
            Err(fault) => {
                (Report { finding: say!("{} {}", &guessed.finding, objection(topic, *fault)), ..guessed }, data)
            }
        }
    });
    let claims = match found {
        Guess::Found(theorem) => claims(topic, theorem),
        _ => claims_without_term(topic, matches!(found, Guess::Ends(_))),
    };
    topic.completed(report, joined(data, claims))
}

fn proved(stated: &Stated, corollary: &[Block], aside: &[Block]) -> Report {
    let scripts = script::SYSTEMS.map(|system| (system.names()[0].to_owned(), script::checking(system, stated)));
    let doubt: Vec<Block> = doubt(&stated.proof.limit, &stated.topic.letters).map(Block::Prose).into_iter().collect();
    let equality = if doubt.is_empty() { ", and the fraction equals the sum" } else { "" };
    let (statement, proof) = ([&stated.blocks(), corollary].concat(), argument(stated));
    Report {
        headline: Some(stated.headline()),
        exports: [("latex".to_owned(), in_amsthm(stated.topic, &statement, &proof))]
            .into_iter()
            .chain(scripts)
            .collect(),
        blocks: [doubt, statement, aside.to_vec(), vec![Block::Folded("Proof".to_owned(), proof)]].concat(),
        ..Report::new(say!("The general term holds for every index{}.", equality), Some(Certainty::Proved))
    }
}

fn in_amsthm(topic: &Topic, statement: &[Block], proof: &[Block]) -> String {
    let mut layout = Layout::new(Dialect::Latex, &topic.letters);
    let steps: Vec<Block> = topic.remarks.iter().cloned().map(Block::Prose).chain(proof.iter().cloned()).collect();
    layout.source("% Needs amsmath, amssymb and amsthm. DLMF is the NIST Digital Library of Mathematical Functions.");
    layout.source(r"\ifcsname theorem\endcsname\else\newtheorem{theorem}{Theorem}\fi");
    for (environment, blocks) in [("theorem", statement), ("proof", &steps)] {
        layout.source(format!(r"\begin{{{environment}}}\emergencystretch=4em"));
        lay_out(&mut layout, blocks, None);
        layout.give_definitions();
        layout.source(format!(r"\end{{{environment}}}"));
    }
    layout.text()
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
