//! The theorem of a series, and of its family if it has parameters.

use super::constant::Constant;
use super::write_up::{About, SYSTEMS, write_up};
use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::print::Letters;
use crate::algebra::polynomial::print::Syntax;
use crate::analysis::valuation::exact_value;
use crate::analysis::value::Certainty;
use crate::closed_form::form::Form;
use crate::export::family::{as_number, b0_field, header, sentence, sides};
use crate::export::json::{self, joined};
use crate::export::latex::layout::Layout;
use crate::export::latex::sum::{Sides, SumWriter};
use crate::export::report::{Block, Headline, Report};
use crate::job::Job;
use crate::proof::search::Guess;
use crate::proof::theorem::Theorem;
use crate::questions::question::{Arguments, Need, Place, Question, Subcommand};
use crate::series::family::Family;
use crate::series::obstacle::Obstacle;
use crate::series::region::Region;
use crate::series::sum::Sum;
use crate::subject::{FamilyStudy, SumStudy};
use std::cell::RefCell;
use std::rc::Rc;

pub const QUESTION: Question = Question {
    name: "general",
    title: "Theorem",
    place: Place::Headline,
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
};

#[derive(Default)]
struct Found {
    /// The terms of the family that are found, and that are needed.
    progress: (usize, usize),
    is_done: bool,
    /// Of a number: its identity at the chosen x, and its closed form.
    corollary: Option<(Constant, Option<Form>)>,
}

fn start(subject: Rc<SumStudy>, Arguments { x, .. }: Arguments) -> Job {
    let at = x.clone();
    Job::reporting(
        subject,
        async move |subject, out| prove(subject, &at, out).await,
        |found: &Found| found.progress,
        move |subject, found| if found.is_done { report(&Member { subject, x: &x, found }) } else { Report::pending() },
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
        |study, _| match (study.family(), study.theorem.get()) {
            (Ok(family), Some(Ok(found))) => of_family(family, found),
            _ => Report::pending(),
        },
    )
}

fn of_family(family: &Family, found: &Guess<Theorem>) -> Report {
    let (report, data) = write_up(family, found);
    report.with_header(header(family), joined(b0_field(family), data))
}

async fn prove(subject: &SumStudy, x: &Rational, out: &RefCell<Found>) -> Result<(), Obstacle> {
    if let Some(kin) = &subject.family {
        kin.prove(|done, total| out.borrow_mut().progress = (done, total)).await;
    }
    subject.prove().await?;
    if let Some(constant) = subject.theorem.get().and_then(Guess::found).and_then(|own| Constant::new(subject, own, x))
    {
        let form = exact_value(&subject.lab, &subject.sum, x).await.ok().flatten();
        out.borrow_mut().corollary = Some((constant, form));
    }
    out.borrow_mut().is_done = true;
    Ok(())
}

fn report(member: &Member) -> Report {
    let own = member.report();
    let Some(kin) = &member.subject.family else { return own };
    let (family, found) = match (kin.family(), kin.theorem.get()) {
        (Ok(family), Some(Ok(found))) => (family, found),
        (Err(refusal), _) => return for_values_only(own, &refusal.to_string()),
        (_, found) => {
            return for_values_only(
                own,
                &found.and_then(|found| found.as_ref().err()).map_or(String::new(), Obstacle::to_string),
            );
        }
    };
    let report = of_family(family, found);
    match found.found().filter(|theorem| theorem.proof.is_ok()) {
        Some(theorem) => with_member(report, theorem, own),
        None => for_values_only(own, &format!("For the whole family: {}", report.finding)),
    }
}

fn for_values_only(own: Report, reason: &str) -> Report {
    Report { finding: format!("This is for the values set. {}", own.finding), ..own }
        .with_blocks([Block::Prose(reason.to_owned())])
}

/// The theorem of the family, and then the identity for the values set. If convergence is proved for those alone,
/// their whole theorem follows in the LaTeX.
fn with_member(mut report: Report, theorem: &Theorem, own: Report) -> Report {
    let Some(Headline { formulas, condition, .. }) = own.headline.clone() else { return report };
    let opening = [Block::Heading("For the values set".to_owned()), Block::Prose(format!("Proved {condition}:"))];
    let before_proof = report.blocks.len() - 1;
    report
        .blocks
        .splice(before_proof..before_proof, opening.into_iter().chain(formulas.into_iter().map(Block::Formula)));
    if let (None, Some(headline)) = (theorem.edge(), &mut report.headline) {
        headline.condition = format!("term by term for the family; for the values set, {condition}");
        headline.is_of_family = false;
        report.exports[0].1 += &own.written("latex").unwrap_or_default();
    }
    report
}

fn remarks(sum: &Sum) -> Vec<String> {
    sum.written.iter().filter(|written| written.is_rewritten).flat_map(|written| &written.remarks).cloned().collect()
}

impl About for Family {
    fn letters(&self) -> Letters {
        self.letters.clone()
    }

    fn region(&self) -> Region {
        self.region.clone()
    }

    fn sides(&self, theorem: &Theorem, layout: Option<&mut Layout>) -> (Sides, Vec<Block>) {
        let number = as_number(self, theorem.edge().flatten().and_then(Formula::as_rational)).map(|(pieces, plain)| {
            [
                Block::Prose("With $S(x)$ for this sum, and wherever no term has a pole,".to_owned()),
                Block::Result(pieces, plain),
            ]
        });
        (sides(self, layout), number.into_iter().flatten().collect())
    }

    fn definitions(&self) -> Vec<String> {
        let printer = self.letters.printer(Syntax::Plain);
        let b0 = (!self.b0.is_zero()).then(|| format!("b_0 = {}", printer.in_powers_of_x(&self.b0).join(" ")));
        [sentence(self, &printer)].into_iter().chain(b0).collect()
    }

    /// The split of a hypergeometric term is told in the numbers of the generic member, so it is left out.
    fn remarks(&self) -> Vec<String> {
        let mut remarks = remarks(&self.generic);
        remarks.truncate(remarks.len().saturating_sub(self.generic.tail.ratio().is_some().into()));
        remarks
    }
}

/// The series with numbers for any parameters.
struct Member<'a> {
    subject: &'a SumStudy,
    x: &'a Rational,
    found: &'a Found,
}

impl Member<'_> {
    fn report(&self) -> Report {
        let (series, Some(found)) = (&self.subject.text, self.subject.theorem.get()) else { return Report::pending() };
        let (report, data) = write_up(self, found);
        let of_number = self.found.corollary.as_ref().map(|(constant, form)| Headline {
            formulas: constant.formulas(&series.latex(), form.as_ref()),
            condition: format!("with the fraction from ${} = {}$ on", series.index(), self.x),
            certainty: Certainty::Proved,
            is_of_family: false,
        });
        Report { headline: of_number.or(report.headline.clone()), ..report }
            .with_data(series, joined(json::b0_field(series), data))
    }
}

impl About for Member<'_> {
    fn letters(&self) -> Letters {
        Letters::default()
    }

    fn region(&self) -> Region {
        Region::default()
    }

    fn sides(&self, _: &Theorem, layout: Option<&mut Layout>) -> (Sides, Vec<Block>) {
        let series = &self.subject.text;
        let writer = layout.map_or(SumWriter::unbroken(series), |layout| SumWriter::new(layout, series));
        let blocks = match (&self.found.corollary, series.number.as_ref().zip(writer.split())) {
            (Some((constant, form)), _) => constant.blocks(self.x, &writer.whole(), form.as_ref()),
            (None, Some((number, pieces))) => {
                let words = format!(r"With $S(x)$ for this sum, every integer $x \ge {}$ gives", number.start);
                vec![Block::Prose(words), Block::Result(pieces, series.sentence().split(", where").take(1).collect())]
            }
            (None, None) => Vec::new(),
        };
        (writer.sides(), blocks)
    }

    fn definitions(&self) -> Vec<String> {
        let series = &self.subject.text;
        let b0 = (!series.b0.is_empty()).then(|| format!("b_0 = {}", Syntax::Plain.polynomial(&series.b0, "x")));
        [series.sentence()].into_iter().chain(b0).collect()
    }

    fn remarks(&self) -> Vec<String> {
        remarks(&self.subject.sum)
    }
}
