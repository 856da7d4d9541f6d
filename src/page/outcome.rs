//! What one job has found so far.

use crate::analysis::fit::Fit;
use crate::analysis::value::Point;
use crate::export::report::Report;
use crate::export::results::{Curve, TermText};
use crate::protocol::{JobId, Update};
use crate::series::obstacle::Obstacle;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Status {
    #[default]
    Running,
    Done(Option<Obstacle>),
    Stopped,
}

/// The two workers. The front one reads, and makes the fraction and its errors; the workbench answers the other questions.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Desk {
    #[default]
    Front,
    Workbench,
}

#[derive(Default)]
pub struct Outcome {
    pub id: JobId,
    pub desk: Desk,
    pub status: Status,
    /// Rises with every update.
    pub revision: u32,
    pub progress: (usize, usize),
    pub terms: Vec<TermText>,
    /// Once the fraction has ended: p and q, unless they are too large.
    pub ending: Option<Option<[Vec<String>; 2]>>,
    pub points: Vec<Point>,
    pub scale: Option<String>,
    /// The k at which a_k has not the sign of Conjecture 6.1.
    pub exceptions: Vec<usize>,
    pub fit: Option<Fit>,
    pub table: Vec<Curve>,
    pub report: Option<Report>,
    /// Updates that were under way when the job was stopped. They count once it is resumed.
    pub late: Vec<Update>,
    /// Whether the worker that held the stopped job is gone.
    pub is_lost: bool,
}

impl Outcome {
    /// Changes whenever there is something new to draw.
    pub fn version(&self) -> (JobId, u32) {
        (self.id, self.revision)
    }

    /// What ended the job early.
    pub fn obstacle(&self) -> Option<&Obstacle> {
        if let Status::Done(obstacle) = &self.status { obstacle.as_ref() } else { None }
    }

    pub fn apply(&mut self, update: Update) {
        self.revision += 1;
        match update {
            Update::Terms(terms) => self.terms.extend(terms),
            Update::Ends(closed_form) => self.ending = Some(closed_form),
            Update::Points(points) => self.points.extend(points),
            Update::Scale(scale) => self.scale = Some(scale),
            Update::Exceptions(ks) => self.exceptions.extend(ks),
            Update::Fit(fit) => self.fit = Some(fit),
            Update::Table(curves) => self.table = curves,
            Update::Report(report) => self.report = Some(*report),
            Update::Progress { done, total } => self.progress = (done, total),
            Update::Done(obstacle) => self.status = Status::Done(obstacle),
            Update::Read(_) | Update::Refused(_) | Update::Referred => (),
        }
    }
}
