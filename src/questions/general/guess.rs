//! The general term as a guess.

use crate::export::report::Report;
use crate::job::Job;
use crate::proof::family::general_term;
use crate::proof::search::{Guess, guess};
use crate::questions::question::{Arguments, Need, Place, Question, Subcommand};
use crate::subject::{FamilyStudy, SumStudy};
use crate::write_up::guess::guessed;
use crate::write_up::topic::Topic;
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
    of_fraction: None,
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
            guess
                .as_ref()
                .map_or_else(Report::pending, |guess| guessed(&Topic::of_series(&study.sum, &study.text), guess))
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
            guessed(&Topic::of_family(family), guess)
        },
    )
}
