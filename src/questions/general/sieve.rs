//! The front worker's part of the theorem. Most series have no general term, and it takes little code to say so.

use crate::job::Job;
use crate::proof::search::has_no_general_term;
use crate::protocol::Update;
use crate::questions::question::Arguments;
use crate::subject::SumStudy;
use crate::write_up::theorem::without_term;
use crate::write_up::topic::Topic;
use std::cell::RefCell;
use std::rc::Rc;

/// The same report as that of the full question, or else a referral.
pub fn start(subject: Rc<SumStudy>, _: Arguments) -> Job {
    Job::watching(
        subject,
        async |subject, out: &RefCell<Option<Update>>| {
            // A number has other splits of its term to try.
            let is_simple = subject.family.is_none() && subject.sum.number.is_none();
            let update = if is_simple && has_no_general_term(&subject.lab).await {
                Update::Report(without_term(&Topic::of_series(&subject.sum, &subject.text)).into())
            } else {
                Update::Referred
            };
            out.replace(Some(update));
            Ok(())
        },
        |_, update| update.take().into_iter().collect(),
    )
}
