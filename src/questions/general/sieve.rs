//! The front worker's part of the theorem. Most series have no general term, and it takes little code to say so.

use super::guess::not_found;
use super::write_up::claims_without_term;
use crate::export::json::{b0_field, joined};
use crate::job::Job;
use crate::proof::search::has_no_general_term;
use crate::protocol::Update;
use crate::questions::question::Arguments;
use crate::subject::SumStudy;
use serde_json::json;
use std::cell::RefCell;
use std::rc::Rc;

/// The same report as that of the full question, or else a referral.
pub fn start(subject: Rc<SumStudy>, _: Arguments) -> Job {
    Job::watching(
        subject,
        async |subject, out: &RefCell<Option<Update>>| {
            let update = if subject.family.is_none() && has_no_general_term(&subject.lab).await {
                let (report, data) = not_found();
                let data = joined(b0_field(&subject.text), joined(data, claims_without_term(false)));
                Update::Report(report.with_data(&subject.text, joined(data, json!({ "conditions": [] }))))
            } else {
                Update::Referred
            };
            out.replace(Some(update));
            Ok(())
        },
        |_, update| update.take().into_iter().collect(),
    )
}
