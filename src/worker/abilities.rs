//! What a worker's module carries. The page's own module has only what the opening page needs, which keeps the first load small.

use super::tasks;
use crate::job::Job;
use crate::protocol::{Task, Update};
use crate::questions::{AT_FRONT, IN_FULL};
use crate::reader::input::SeriesInput;
use crate::reader::refusal::Refusal;
use crate::reader::{self, simple_value};
use crate::series::sum::Sum;
use crate::subject::{FractionStudy, Subject};

/// `None` for an input that only the full module reads.
pub type Read<T> = Option<Result<T, Refusal>>;

pub struct Abilities {
    /// The second argument is the text of x, for the fixes of a refusal.
    pub read_sum: fn(&SeriesInput, Option<&str>) -> Read<Sum>,
    pub read_fraction: fn(&SeriesInput) -> Read<FractionStudy>,
    pub job: fn(Subject, Task) -> Job,
}

pub static LIGHT: Abilities = Abilities {
    read_sum: |input, _| reader::read_fields(input, simple_value),
    read_fraction: |_| None,
    job: |subject, task| match subject {
        Subject::Sum(study) => tasks::job_of_sum(AT_FRONT, study, task),
        _ => Job::telling(Update::Referred),
    },
};

pub static FULL: Abilities = Abilities {
    read_sum: |input, x| Some(reader::read_filling(input, x, simple_value)),
    read_fraction: |input| Some(reader::fraction::read(input, simple_value).map(FractionStudy::new)),
    job: |subject, task| tasks::job(IN_FULL, subject, task),
};
