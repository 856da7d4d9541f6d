//! The theorem of a series, and of its family if it has parameters.

use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::formula::Formula;
use crate::analysis::value::Certainty;
use crate::export::family::as_number;
use crate::export::region::in_prose;
use crate::export::report::{Block, Headline, Report};
use crate::job::Job;
use crate::math::sentence::Sentence;
use crate::math::template::say;
use crate::naming::whole::Whole;
use crate::proof::search::Guess;
use crate::proof::theorem::Theorem;
use crate::questions::question::{Arguments, Need, Place, Question, Subcommand};
use crate::series::family::Family;
use crate::series::obstacle::Obstacle;
use crate::subject::{FamilyStudy, SumStudy};
use crate::write_up::corollary::{Corollary, from_term, splitting};
use crate::write_up::script::SYSTEMS;
use crate::write_up::theorem::{Further, statement_and_proof, write_up};
use crate::write_up::topic::Topic;
use crate::write_up::variable::stated_in;
use std::cell::RefCell;
use std::rc::Rc;

pub const QUESTION: Question = Question {
    name: "general",
    title: "Theorem",
    place: Place::Theorem,
    command: Some(Subcommand::Own {
        name: "prove",
        about: "Prove the general term, and that the fraction equals the sum",
        code: &SYSTEMS,
    }),
    inputs: &[],
    needs_x: Need::OfNumber,
    needs_terms: false,
    of_sum: Some(start),
    of_family: Some(start_for_family),
    of_fraction: Some(crate::questions::fraction::theorem::start),
};

#[derive(Default)]
struct Found {
    /// The terms of the family that are found, and that are needed.
    progress: (usize, usize),
    is_done: bool,
    corollary: Option<Corollary>,
}

fn start(study: Rc<SumStudy>, Arguments { x, .. }: Arguments) -> Job {
    Job::reporting(
        study,
        async move |study, out| prove(study, &x, out).await,
        |found: &Found| found.progress,
        |study, found| {
            if found.is_done {
                stated_in(study.text.variable, report(study, found.corollary.as_ref()))
            } else {
                Report::pending()
            }
        },
    )
}

fn start_for_family(study: Rc<FamilyStudy>, _: Arguments) -> Job {
    Job::reporting(
        study,
        async |study, progress: &RefCell<(usize, usize)>| {
            study.prove(|done, total| _ = progress.replace((done, total))).await;
            study.theorem.get().and_then(|theorem| theorem.as_ref().err()).cloned().map_or(Ok(()), Err)
        },
        |progress| *progress,
        |study, _| match (study.best_split(), study.theorem.get()) {
            (Ok(family), Some(Ok(found))) => {
                stated_in(family.generic.variable(), of_family(family, found, Further::default()))
            }
            _ => Report::pending(),
        },
    )
}

async fn prove(study: &SumStudy, x: &Rational, out: &RefCell<Found>) -> Result<(), Obstacle> {
    match &study.family {
        Some(family) => family.prove(|done, total| out.borrow_mut().progress = (done, total)).await,
        None => Whole::new(&study.lab, &study.sum, x).require_value().await?,
    }
    study.prove_any_split().await?;
    let study = study.best_split();
    let theorem = study.theorem.get().and_then(Guess::found);
    if let Some(mut corollary) = theorem.and_then(|theorem| Corollary::of_number(&study.sum, theorem, x)) {
        // The proof derives the form of one class of terms alone.
        if study.sum.others.is_empty() {
            corollary.form = Whole::new(&study.lab, &study.sum, x).exact().await.ok().flatten();
        }
        out.borrow_mut().corollary = Some(corollary);
    }
    out.borrow_mut().is_done = true;
    Ok(())
}

fn report(study: &SumStudy, corollary: Option<&Corollary>) -> Report {
    let mut member = of_member(study.best_split(), corollary);
    if !std::ptr::eq(study, study.best_split()) {
        let words = say!("With its term split another way, the sum equals a fraction");
        member = Report { range_of_terms: None, ..member }.with_summary(words, corollary.map(|_| Certainty::Proved));
    }
    let range_of_terms = member.range_of_terms.clone();
    Report { range_of_terms, ..widest(study, member, corollary) }
}

/// That of the family if it is proved, and else that of the values set.
fn widest(study: &SumStudy, member: Report, corollary: Option<&Corollary>) -> Report {
    let (family, study) = (&study.family, study.best_split());
    let Some(whole) = family else { return member };
    let reason: Sentence = match (whole.best_split(), whole.theorem.get()) {
        (Ok(family), Some(Ok(found))) if found.found().is_some_and(|theorem| theorem.proof.is_ok()) => {
            let written_out = || {
                let (topic, further) = (Topic::of_series(&study.sum, &study.text), about_number(study, corollary));
                statement_and_proof(&topic, study.theorem.get()?.found()?, &further)
            };
            let report = with_member(family, found, member.headline, written_out);
            // The answer above it is for the values set.
            return Report { summary: member.summary.or(report.summary.clone()), ..report };
        }
        (Ok(family), Some(Ok(found))) => {
            say!("For the whole family: {}", of_family(family, found, Further::default()).finding)
        }
        (Err(refusal), _) => refusal.to_string().into(),
        (_, Some(Err(obstacle))) => obstacle.to_string().into(),
        (_, None) => Sentence::default(),
    };
    Report { finding: say!("This is for the values set. {}", &member.finding), ..member }
        .with_blocks([Block::Prose(reason)])
}

/// The theorem of the family, and then the identity for the values set. If convergence is proved for those alone,
/// their whole theorem follows in the LaTeX.
fn with_member(
    family: &Family,
    found: &Guess<Theorem>,
    member: Option<Headline>,
    written_out: impl FnOnce() -> Option<[Vec<Block>; 2]>,
) -> Report {
    let Some(Headline { formulas, condition, .. }) = member else {
        return of_family(family, found, Further::default());
    };
    let is_undecided = found.found().and_then(Theorem::edge).is_none();
    let opening = [Block::Heading(say!("For the values set")), Block::Prose(say!("Proved {}:", &condition))];
    let aside = opening.into_iter().chain(formulas.into_iter().map(Block::Formula)).collect();
    let further = Further { aside, theorem: is_undecided.then(written_out).flatten(), ..Further::default() };
    let mut report = of_family(family, found, further);
    if let Some(headline) = report.headline.as_mut().filter(|_| is_undecided) {
        let region = in_prose(&family.region, &family.letters).map(|region| say!(", with {}", region));
        headline.condition = say!("as a formula for every term{}; and with = at the values set, {}", region, condition);
        headline.is_of_family = false;
    }
    report
}

fn of_family(family: &Family, found: &Guess<Theorem>, mut further: Further) -> Report {
    let edge = found.found().and_then(Theorem::edge).flatten();
    if let Some(number) = as_number(family, edge.and_then(Formula::as_rational)) {
        let opening = say!(&family.letters; "With $S(x)$ for this sum, and wherever no denominator is 0,");
        let reason = say!(&family.letters; "From any index $x$ on, the terms of the number are those of $S(x)$ times one factor. Earlier terms, if there are any, are added up exactly.");
        further.corollary = vec![Block::Prose(opening), Block::Result(number)];
        if edge.is_some_and(|edge| edge.as_rational().is_none()) {
            let advice = say!("Where this argument of $S$ is too small for the theorem, add up more terms first.");
            further.corollary.push(Block::Prose(advice));
        }
        further.proof = vec![Block::Heading(say!("The number")), Block::Prose(reason)];
    }
    write_up(&Topic::of_family(family), found, &further)
}

/// The series with numbers for any parameters.
fn of_member(study: &SumStudy, corollary: Option<&Corollary>) -> Report {
    let (series, Some(found)) = (&study.text, study.theorem.get()) else { return Report::pending() };
    let report = write_up(&Topic::of_series(&study.sum, series), found, &about_number(study, corollary));
    let Some(corollary) = corollary else {
        return Report { range_of_terms: report.range_of_terms.clone().filter(|_| series.number.is_none()), ..report };
    };
    let condition = match &series.number {
        Some(number) if number.start == corollary.x.to_string() => say!("as it stands"),
        _ => say!(
            "with a fraction for the terms {}, and those before added up",
            from_term(series, (&corollary.x).into())
        ),
    };
    let headline =
        Headline { formulas: corollary.formulas(series), condition, certainty: Certainty::Proved, is_of_family: false };
    let report = Report {
        headline: Some(headline),
        range_of_terms: Some(say!("every integer $x ≥ {}$", &corollary.x)),
        ..report
    };
    report.with_summary(say!("The fraction equals the sum"), Some(Certainty::Proved))
}

/// What the theorem says of the sum, if that is a number.
fn about_number(SumStudy { sum, text, .. }: &SumStudy, corollary: Option<&Corollary>) -> Further {
    let (corollary, proof) = match corollary {
        Some(corollary) => (corollary.blocks(text), corollary.proof(sum, text)),
        None => (splitting(text).into_iter().chain(text.plain_split().map(Block::Terminal)).collect(), Vec::new()),
    };
    let outer = text.number.as_ref().and(Topic::of_series(sum, text).outer_line());
    Further { corollary: corollary.into_iter().chain(outer).collect(), proof, ..Further::default() }
}
