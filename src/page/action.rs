//! All that can happen to the page, and all that it may ask of the browser in return.

use super::export::Form;
use super::fields::Field;
use super::outcome::Desk;
use super::tabs::Row;
use crate::export::chart::Chart;
use crate::export::report::Destination;
use crate::protocol::{JobId, Update};
use crate::questions::question::Count;
use crate::reader::refusal::Fix;

/// How a control or a panel tells the page what has happened.
pub type Dispatch = fn(Action);

#[derive(Debug)]
pub enum Action {
    /// A field has this text after a keystroke.
    Type(Field, String),
    /// The same after a paste, which is a value in its own right.
    Paste(Field, String),
    SlidePower(usize),
    SlideRatio(String),
    SlidePoint(String),
    SlideParameter(char, String),
    SlideCount(&'static Count, usize),
    /// (2x+1)^m, or else (x+1/2)^m.
    ChooseBase {
        doubled: bool,
    },
    ChooseScale {
        log_k: bool,
    },
    /// From another series.
    ReturnToPaper,
    /// A control is let go, or a field is left or has rested.
    Commit,
    ChooseTab(Row, &'static str),
    Pin,
    Unpin(String),
    /// The table of the Faster tab is to start at the current x.
    StartAtPoint,
    GoTo(Destination),
    /// The Faster tab, on the line that it chooses itself.
    OpenFastest,
    /// The series that a fraction equals, or another sum of an equation.
    OpenSum(String),
    Mend(Fix),
    /// Of the report of this question.
    ShowMore(&'static str),
    /// The address has this query now.
    Navigate(String),
    ChooseExample(String),
    /// With the bytes of the file, or why they were not read.
    OpenFile {
        name: String,
        bytes: Result<Vec<u8>, String>,
    },
    /// From the card with this row of tabs.
    OpenExport(Row, Form),
    ChangeExport(Form),
    CloseExport,
    Copy(Item),
    Download(Item),
    Stop,
    Resume,
    Receive(JobId, Vec<Update>),
    /// The worker was replaced, and its jobs are gone.
    LoseWorker(Desk),
    /// With the reason.
    WorkerFailed(Desk, String),
    /// All results are on the screen.
    Rest,
    /// Nothing has changed but what the state does not hold: the layout, or the readiness of the worker.
    Refresh,
}

/// What can be copied or downloaded.
#[derive(Clone, Copy, Debug)]
pub enum Item {
    Link,
    /// What the open tab of this row shows, in LaTeX.
    Tab(Row),
    /// The terms and the errors as JSON.
    Results,
    Plot,
    /// What the Export dialog shows.
    Export,
    /// The value with its names, in LaTeX.
    Value,
}

#[derive(Debug, PartialEq)]
pub enum Effect {
    /// `what` is for the confirmation.
    Copy {
        text: String,
        what: &'static str,
    },
    /// The page's address with this query.
    CopyLink(String),
    Download {
        name: String,
        text: String,
        /// For the confirmation.
        note: Option<String>,
    },
    DownloadPicture {
        name: &'static str,
        chart: Chart,
    },
    /// Makes this query the address. Unless that is `at_once`, a later one may take its place.
    Remember {
        query: String,
        at_once: bool,
    },
}
