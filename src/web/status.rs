//! Progress, Stop and Resume.

use super::dom::{Build, by_id};
use crate::page::outcome::Status;
use crate::page::session::Session;
use crate::protocol::Task;
use crate::questions;

pub fn draw(session: &Session) {
    let [running, stopped] = [Status::Running, Status::Stopped].map(|status| session.jobs.with_status(&status));
    let text = running.or(stopped).map_or(String::new(), |(task, outcome)| {
        let (done, total) = outcome.progress;
        let how_far = if total > 1 { format!(": {done} of {total}") } else { String::new() };
        format!("{}{}{how_far}", if running.is_none() { "Stopped. " } else { "" }, name(task))
    });
    let text = match (session.is_reading(), session.is_unread) {
        (true, _) => "Reading the input",
        (_, true) => "Stopped before the input was read. The results are of an earlier one.",
        _ => &text,
    };
    by_id("status-text").set_text(text);
    let can_resume = stopped.is_some() || session.is_unread;
    let share =
        running.map(|(_, outcome)| outcome.progress).map_or(0.0, |(done, total)| done as f64 / total.max(1) as f64);
    by_id("progress").set("value", &format!("{share:.3}"));
    for id in ["progress", "stop"] {
        by_id(id).show(session.is_running());
    }
    by_id("resume").show(!session.is_running() && can_resume);
    by_id("status").show(session.is_running() || can_resume);
}

fn name(task: &Task) -> &'static str {
    match task {
        Task::Read { .. } => "Reading",
        Task::Terms { .. } | Task::IntegerTerms { .. } => "Exact terms",
        Task::Errors { .. } | Task::ErrorTable { .. } => "Certified errors",
        Task::Deep { .. } | Task::EveryError { .. } => "Numerical errors",
        Task::Ask { question, .. } => questions::named(question).title,
    }
}
