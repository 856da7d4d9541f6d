//! The messages between the page and the worker. Numbers travel as text.

use crate::analysis::fit::Fit;
use crate::analysis::value::Point;
use crate::export::report::Report;
use crate::export::results::{Curve, TermText};
use crate::export::subject::SubjectText;
#[cfg(feature = "web")]
use crate::reader::input::SeriesInput;
use crate::reader::refusal::Refusal;
use crate::series::obstacle::Obstacle;
use serde::{Deserialize, Serialize};

#[cfg(feature = "web")]
pub type JobId = u32;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg(feature = "web")]
pub enum Request {
    Start {
        id: JobId,
        series: SeriesInput,
        task: Task,
    },
    /// The same behind all other work, and for a series that does not take the place of the present one.
    Foresee {
        id: JobId,
        series: SeriesInput,
        task: Task,
    },
    Cancel {
        id: JobId,
    },
    /// The job keeps its state, and gets no time until it is resumed.
    Pause {
        id: JobId,
    },
    Resume {
        id: JobId,
    },
    /// Answered at once by `Event::Pong`, unless the worker is stuck in a long step.
    Ping,
}

/// Every x but those of `Read` is one that `Read` returned.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Task {
    /// Checks the series and the typed values of x.
    Read {
        /// `None` asks for the x at which this sum is first shown.
        x: Option<String>,
        pins: Vec<String>,
        /// The start of the table of approximations, if one is chosen.
        from: Option<String>,
    },
    Terms {
        count: usize,
    },
    /// The certified errors.
    Errors {
        x: String,
        count: usize,
        digits: usize,
    },
    /// The numerical errors, thinned for a plot.
    Deep {
        x: String,
        depth: usize,
    },
    /// The same for every k.
    EveryError {
        x: String,
        depth: usize,
    },
    IntegerTerms {
        count: usize,
    },
    /// The certified errors for these rising k, with the rows in the order of x.
    ErrorTable {
        xs: Vec<String>,
        ks: Vec<usize>,
        digits: usize,
    },
    /// One of the table of questions, with a count for each of its inputs.
    Ask {
        question: String,
        counts: Vec<usize>,
        x: Option<String>,
    },
}

#[derive(Debug, Serialize, Deserialize)]
#[cfg(feature = "web")]
pub enum Event {
    /// The worker listens from now on.
    Ready,
    Pong,
    Job {
        id: JobId,
        updates: Vec<Update>,
    },
    Crashed {
        message: String,
    },
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Update {
    Read(Reading),
    Refused(Refusal),
    /// The next terms.
    Terms(Vec<TermText>),
    /// The fraction has no more terms. With the coefficients of p and q, unless they are too large.
    Ends(Option<[Vec<String>; 2]>),
    /// Of a number: the factor of its tail at the x of these errors.
    Scale(String),
    /// The next points.
    Points(Vec<Point>),
    /// The next k at which a_k has not the sign of Conjecture 6.1.
    Exceptions(Vec<usize>),
    Fit(Fit),
    Table(Vec<Curve>),
    /// Replaces the one before.
    Report(Box<Report>),
    Progress {
        done: usize,
        total: usize,
    },
    /// The job needs code that only the full module has, and is to be started again with that. Only its `Done` follows.
    Referred,
    /// The last update of a job.
    Done(Option<Obstacle>),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Reading {
    pub subject: SubjectText,
    /// The x and the pins, in lowest terms.
    pub xs: Vec<Result<String, Refusal>>,
    pub from: Option<Result<String, Refusal>>,
}
