//! A task under way: its work, and the means to ask what is new.

use crate::export::report::Report;
use crate::pace::advance;
use crate::protocol::Update;
use crate::series::obstacle::Obstacle;
use std::cell::RefCell;
use std::pin::Pin;
use std::rc::Rc;
use std::task::Poll;

pub struct Job {
    work: Pin<Box<dyn Future<Output = Result<(), Obstacle>>>>,
    news: Box<dyn FnMut() -> Vec<Update>>,
    /// Whether the news is a whole report, which is dear to build and to draw.
    #[cfg(feature = "web")]
    pub is_report: bool,
}

impl Job {
    /// `work` writes what it finds into a cell, and `news` reads that cell at any pause.
    pub fn watching<S: 'static, T: Default + 'static>(
        subject: Rc<S>,
        work: impl AsyncFnOnce(&S, &RefCell<T>) -> Result<(), Obstacle> + 'static,
        mut news: impl FnMut(&S, &mut T) -> Vec<Update> + 'static,
    ) -> Self {
        let shared = Rc::new((subject, RefCell::default()));
        let watched = shared.clone();
        Self {
            work: Box::pin(async move { work(&shared.0, &shared.1).await }),
            news: Box::new(move || news(&watched.0, &mut watched.1.borrow_mut())),
            #[cfg(feature = "web")]
            is_report: false,
        }
    }

    /// The same with a report for news, which is sent again as it grows. `progress` gives what is done and the total.
    pub fn reporting<S: 'static, T: Default + 'static>(
        subject: Rc<S>,
        work: impl AsyncFnOnce(&S, &RefCell<T>) -> Result<(), Obstacle> + 'static,
        progress: impl Fn(&T) -> (usize, usize) + 'static,
        report: impl Fn(&S, &T) -> Report + 'static,
    ) -> Self {
        let news = move |subject: &S, found: &mut T| {
            let (done, total) = progress(found);
            vec![Update::Report(report(subject, found).into()), Update::Progress { done, total }]
        };
        Self {
            #[cfg(feature = "web")]
            is_report: true,
            ..Self::watching(subject, work, news)
        }
    }

    /// A job with nothing to do but tell this.
    pub fn telling(update: Update) -> Self {
        let mut updates = vec![update];
        Self {
            work: Box::pin(async { Ok(()) }),
            news: Box::new(move || std::mem::take(&mut updates)),
            #[cfg(feature = "web")]
            is_report: false,
        }
    }

    /// Works until it is over or `enough` says so at a pause. Once over, gives the last updates.
    pub fn run(&mut self, mut enough: impl FnMut() -> bool) -> Option<Vec<Update>> {
        loop {
            if let Poll::Ready(result) = advance(self.work.as_mut()) {
                return Some(self.news().into_iter().chain([Update::Done(result.err())]).collect());
            }
            if enough() {
                return None;
            }
        }
    }

    /// What has been found since the last call.
    pub fn news(&mut self) -> Vec<Update> {
        (self.news)()
    }
}
