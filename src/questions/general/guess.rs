//! The general term as a guess, with the evidence for it.

use crate::algebra::multivariate::print::Letters;
use crate::analysis::value::Certainty;
use crate::export::family::{b0_field, header, sides};
use crate::export::general_term::{Shape, Statement, fields, statements};
use crate::export::json::{self, joined};
use crate::export::latex::fraction::gauss_k;
use crate::export::latex::layout::PIECE;
use crate::export::latex::sum::{Sides, SumWriter};
use crate::export::latex::width::width;
use crate::export::region::proviso;
use crate::export::report::{Block, Report, counted};
use crate::job::Job;
use crate::proof::family::general_term;
use crate::proof::search::{GeneralTerm, Guess, IRREGULAR, TOTAL_DEGREE, guess};
use crate::questions::question::{Arguments, Need, Place, Question, Subcommand};
use crate::subject::{FamilyStudy, SumStudy};
use serde_json::{Value, json};
use std::cell::RefCell;
use std::rc::Rc;

pub const QUESTION: Question = Question {
    name: "guess",
    title: "General term",
    place: Place::Nowhere,
    command: Some(Subcommand::Own { name: "guess", about: "Guess the general term", code: &[] }),
    inputs: &[],
    needs_x: Need::Never,
    needs_terms: false,
    of_sum: Some(start),
    of_family: Some(start_for_family),
};

fn start(study: Rc<SumStudy>, _: Arguments) -> Job {
    Job::reporting(
        study,
        async |study, out: &RefCell<Option<Guess>>| {
            out.replace(Some(guess(&study.lab).await?));
            Ok(())
        },
        |guess| (guess.is_some().into(), 1),
        |study, guess| {
            let Some(guess) = guess else { return Report::pending() };
            let (report, data) =
                described(guess, |term| found(SumWriter::unbroken(&study.text).sides(), term, &Letters::default()));
            report.with_data(&study.text, joined(json::b0_field(&study.text), data))
        },
    )
}

fn start_for_family(study: Rc<FamilyStudy>, _: Arguments) -> Job {
    Job::reporting(
        study,
        async |study, out: &RefCell<Option<Guess>>| {
            if let Ok(family) = study.family() {
                out.replace(Some(general_term(family, |_, _| ()).await?));
            }
            Ok(())
        },
        |guess| (guess.is_some().into(), 1),
        |study, guess| {
            let (Some(guess), Ok(family)) = (guess, study.family()) else { return Report::pending() };
            let (report, data) = described(guess, |term| found(sides(family, None), term, &family.letters));
            let finding = report.finding + &proviso(&family.region, &family.letters);
            Report { finding, ..report }.with_header(header(family), joined(b0_field(family), data))
        },
    )
}

/// The report and the fields of its JSON. `found` gives them where there is a general term.
pub fn described<T>(guess: &Guess<T>, found: impl FnOnce(&T) -> (Report, Value)) -> (Report, Value) {
    match guess {
        Guess::Found(term) => found(term),
        Guess::Ends(length) => ends(*length),
        Guess::NotFound => not_found(),
    }
}

fn ends(length: usize) -> (Report, Value) {
    let finding = format!("The fraction ends after {}, so it needs no general term.", counted(length, "term"));
    (Report::new(finding, Some(Certainty::Exact)), json!({ "found": false, "terminated": true }))
}

pub fn not_found() -> (Report, Value) {
    let finding = format!(
        "There is no general term up to the degree tried: no rational functions of $k$ whose two degrees add up to {TOTAL_DEGREE} or less, with period one or two, give the terms after the first {IRREGULAR} modulo a prime."
    );
    (Report::new(finding, Some(Certainty::Numerical)), json!({ "found": false, "degree_tried": TOTAL_DEGREE }))
}

pub fn found(Sides { sum, lead }: Sides, term: &GeneralTerm, letters: &Letters) -> (Report, Value) {
    let GeneralTerm { pattern, fitted_to, checked_to } = term;
    let sum = Some(sum).filter(|sum| width(sum) < PIECE - 25.0).unwrap_or("S(x)".to_owned());
    let correspondence =
        [vec![format!(r"{sum} \leftrightsquigarrow")], lead, vec![gauss_k(&letters.index(), r"\infty")]];
    let statements = statements(pattern, letters, Shape::InPowersOfX);
    let data = json!({ "found": true, "period": pattern.period(), "fitted_to": fitted_to, "checked_to": checked_to });
    let finding = format!(
        r"These formulas were fitted to terms with $k \le {fitted_to}$, and give the next {} exact terms as well; they are not proved.",
        checked_to - fitted_to
    );
    let report = Report::new(finding, Some(Certainty::Guessed))
        .with_blocks([Block::Formula(correspondence.concat())])
        .with_blocks(statements.iter().map(Statement::block));
    (report, joined(data, fields(&statements)))
}
