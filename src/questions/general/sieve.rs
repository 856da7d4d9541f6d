//! The front worker's part of the theorem. Most series have no general term, and it takes little code to say so.

use crate::export::json::joined;
use crate::job::Job;
use crate::proof::search::has_no_general_term;
use crate::protocol::Update;
use crate::questions::question::Arguments;
use crate::subject::SumStudy;
use crate::write_up::claims::claims_without_term;
use crate::write_up::guess::not_found;
use crate::write_up::topic::Topic;
use std::cell::RefCell;
use std::rc::Rc;

/// The same report as that of the full question, or else a referral.
pub fn start(subject: Rc<SumStudy>, _: Arguments) -> Job {
    Job::watching(
        subject,
        async |subject, out: &RefCell<Option<Update>>| {
            let update = if subject.family.is_none() && has_no_general_term(&subject.lab).await {
                let topic = Topic::of_series(&subject.sum, &subject.text);
                let (report, data) = not_found(&topic);
                Update::Report(topic.completed(report, joined(data, claims_without_term(&topic, false))))
            } else {
                Update::Referred
            };
            out.replace(Some(update));
            Ok(())
        },
        |_, update| update.take().into_iter().collect(),
    )
}
