//! The first terms of a family, as formulas in its parameters.

use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::X;
use crate::analysis::value::Certainty;
use crate::export::cas::System;
use crate::export::family::{b0, definition, header, listing};
use crate::export::general_term::Shape;
use crate::export::latex::fraction::gauss_k;
use crate::export::latex::layout::{Dialect, Layout};
use crate::export::region::{in_prose, proviso};
use crate::export::report::{Block, Report, counted, lay_out};
use crate::export::table::csv;
use crate::job::Job;
use crate::math::link::Link;
use crate::math::template::{math, say};
use crate::pace::pause;
use crate::proof::family::SymbolicTerms;
use crate::questions::question::{Arguments, Input, Need, Place, Question, TERMS};
use crate::series::family::Family;
use crate::series::known::known;
use crate::subject::FamilyStudy;
use serde_json::json;
use std::cell::RefCell;
use std::rc::Rc;

pub const QUESTION: Question = Question {
    name: "family",
    title: "The first terms, for all values of the parameters",
    place: Place::FoldedWith("general"),
    command: None,
    inputs: &[Input::of(&TERMS)],
    needs_x: Need::Never,
    needs_terms: false,
    of_sum: None,
    of_family: Some(start),
    of_fraction: None,
};

#[derive(Default)]
struct Found {
    terms: Vec<(Formula, Formula)>,
    has_ended: bool,
}

fn start(subject: Rc<FamilyStudy>, arguments: Arguments) -> Job {
    let count = arguments.counts[0];
    Job::reporting(
        subject,
        async move |subject, out: &RefCell<Found>| {
            let Some(mut terms) = subject.family().as_ref().ok().map(|family| SymbolicTerms::new(&family.equation))
            else {
                return Ok(());
            };
            while terms.known.len() < count && !terms.has_ended() {
                terms.extend()?;
                out.borrow_mut().terms.extend(terms.known.last().cloned());
                pause().await;
            }
            out.borrow_mut().has_ended = terms.has_ended();
            Ok(())
        },
        move |found| (found.terms.len(), count),
        |subject, found| subject.family().as_ref().map_or(Report::pending(), |family| report(family, found)),
    )
}

fn report(family: &Family, Found { terms, has_ended }: &Found) -> Report {
    let letters = &family.letters;
    let statement = |letter: char, k: usize, term: &Formula| {
        Block::Result(math!("{}_{} = {}", letter, k, Shape::InPowersOfX.write(letters, term)))
    };
    let fraction = math!("{} + {}", b0(family), gauss_k(letters.index(), has_ended.then_some(terms.len())));
    let identity = Block::Formula(definition(family).link(Link::equal_if(*has_ended), fraction));
    let statements = (1..).zip(terms).flat_map(|(k, (a, b))| [statement('a', k, a), statement('b', k, b)]);
    let blocks: Vec<Block> = [identity].into_iter().chain(statements).collect();
    let in_latex = |dialect: Dialect| {
        let mut layout = Layout::new(dialect, letters);
        in_prose(&family.region, letters).inspect(|region| layout.prose(&say!("For {},", region)));
        lay_out(&mut layout, &blocks, None);
        layout.text()
    };
    let plain = |term: &Formula| letters.in_powers_of_x(term).plain();
    let listed = |p: &Formula| {
        p.coefficients(X)
            .iter()
            .flatten()
            .filter(|_| !p.is_zero())
            .map(|c| letters.factored(c).plain())
            .collect::<Vec<_>>()
    };
    let entries: Vec<_> = terms.iter().map(|(a, b)| json!({ "a": plain(a), "b": listed(b) })).collect();
    let first = (!family.b0.is_zero()).then(|| vec!["0".to_owned(), String::new(), plain(&family.b0)]);
    let rows = first
        .clone()
        .into_iter()
        .chain((1..).zip(terms).map(|(k, (a, b)): (usize, _)| vec![k.to_string(), plain(a), plain(b)]));
    let exports = [
        ("latex", in_latex(Dialect::Latex)),
        ("mathjax", in_latex(Dialect::Web)),
        ("csv", csv(&["k", "a", "b"], rows)),
    ];
    let listing = listing(family, terms, *has_ended);
    let code = System::ALL.map(|system| (system.names()[0], listing.code(system)));
    let finding = say!(
        "{} {} of the family, wherever no denominator is 0.{}",
        if *has_ended { "All" } else { "The first" },
        counted(terms.len(), "term"),
        proviso(&family.region, &family.letters)
    );
    let data = json!({ "b0": listed(&family.b0), "known": known(&family.generic.tail), "terminated": has_ended, "terms": entries });
    Report {
        exports: exports.into_iter().chain(code).map(|(format, text)| (format.to_owned(), text)).collect(),
        ..Report::new(finding, Some(Certainty::Exact))
    }
    .with_blocks(first.map(|_| statement('b', 0, &family.b0)))
    .with_blocks(blocks)
    .with_header(header(family), data)
}
