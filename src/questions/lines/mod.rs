//! The table of r(n, k), which is n terms of a sum and the kth convergent for the rest, and the lines through it.

mod approximations;
mod column;
mod diagonal;
mod fastest;
mod findings;
mod limit;
mod map;
mod members;
mod row;

use super::question::{Arguments, Count, Flag, Input, Need, Place, Question, Subcommand};
use crate::export::cas::System;
use crate::export::table::Line;
use crate::job::Job;
use crate::limits;
use crate::subject::SumStudy;
use findings::Findings;
use std::rc::Rc;

/// The kind of line that is picked, and the row and the column that the page draws.
pub const LINE: Count =
    Count { least: 0, words: &["fastest", "row", "column", "diagonal"], ..Count::new("line", "The line", 0, 3) };
pub const ROW: Count = Count { least: 0, ..Count::new("row", "The row", 0, limits::HEAD_TERMS) };
pub const COLUMN: Count = Count { least: 0, ..Count::new("column", "The column", 1, limits::COLUMN) };
const LAST_N: Input = Input { label: Some("last $n$"), ..Input::of(&Count::new("n", "The last n", 20, limits::TERMS)) };

pub const MAP: Question = Question {
    name: "map",
    title: "The table",
    place: Place::With(FASTER.name),
    command: None,
    inputs: &[],
    needs_x: Need::Start,
    needs_terms: false,
    of_sum: Some(map::start),
    of_family: None,
    of_fraction: None,
};

pub const FASTER: Question = Question {
    name: "faster",
    title: "Faster",
    place: Place::View,
    command: None,
    inputs: &[LAST_N, Input::of(&LINE), Input::of(&ROW), Input::of(&COLUMN)],
    needs_x: Need::Start,
    needs_terms: false,
    of_sum: Some(|study, arguments| {
        let line = picked([1, 2, 3].map(|place| arguments.counts[place]));
        start(study, line, arguments)
    }),
    of_family: None,
    of_fraction: None,
};

pub const DIAGONAL: Question = Question {
    name: "diagonal",
    title: "Diagonal",
    place: Place::Nowhere,
    command: Some(Subcommand::Own {
        name: "diagonal",
        about: "Apéry's diagonal: the rationals r_n, their errors and delta, and their own fraction",
        code: &System::ALL,
    }),
    inputs: &[LAST_N],
    needs_x: Need::Start,
    needs_terms: true,
    of_sum: Some(|study, arguments| start(study, Some(Line::Diagonal), arguments)),
    of_family: None,
    of_fraction: None,
};

pub const ACCELERATE: Question = Question {
    name: "accelerate",
    title: "Column",
    place: Place::Nowhere,
    command: Some(Subcommand::Own {
        name: "accelerate",
        about: "A faster series for the same sum, and its fraction, with a proof",
        code: &System::ALL,
    }),
    inputs: &[Input {
        flag: Flag {
            short: Some('k'),
            long: None,
            help: "The column: how many terms of the fraction correct each partial sum; 0 gives Euler's fraction",
        },
        ..Input::of(&COLUMN)
    }],
    needs_x: Need::Start,
    needs_terms: false,
    of_sum: Some(column::start),
    of_family: Some(column::start_for_family),
    of_fraction: None,
};

/// Every sum has a theorem about its first columns.
pub const FIRST_COLUMN: Question = Question {
    name: "column",
    title: "Theorem of a column",
    place: Place::ForWantOfTheorem,
    command: None,
    inputs: &[],
    needs_x: Need::OfFunction,
    needs_terms: false,
    of_sum: Some(column::start_readable),
    of_family: None,
    of_fraction: None,
};

pub const FASTEST: Question = Question {
    name: "fastest",
    title: "The fastest fraction",
    place: Place::AfterTheorem,
    command: None,
    inputs: &[],
    needs_x: Need::Start,
    needs_terms: false,
    of_sum: Some(fastest::start),
    of_family: None,
    of_fraction: None,
};

/// By the values of `LINE`, `ROW` and `COLUMN`; `None` for the fastest.
pub fn picked([kind, row, column]: [usize; 3]) -> Option<Line> {
    [None, Some(Line::Row(row)), Some(Line::Column(column)), Some(Line::Diagonal)][kind]
}

/// The settings that pick this line.
#[cfg(feature = "web")]
pub fn picking(line: Line) -> Vec<(&'static Count, usize)> {
    match line {
        Line::Row(n) => vec![(&LINE, 1), (&ROW, n)],
        Line::Column(k) => vec![(&LINE, 2), (&COLUMN, k)],
        Line::Diagonal => vec![(&LINE, 3)],
    }
}

fn start(study: Rc<SumStudy>, line: Option<Line>, Arguments { counts, x }: Arguments) -> Job {
    let count = counts[0];
    Job::reporting(
        study,
        async move |study, out| {
            let line = match line {
                Some(line) => line,
                None => fastest::fastest(study, [counts[2], counts[3]], &x).await?.0,
            };
            findings::find(study, line, &x, count, out).await
        },
        move |findings: &Findings| (findings.members.len(), count),
        members::report,
    )
}
