//! The errors as a plot and as a table.

use super::dom::{self, Build, Drawn, by_id};
use super::plot::Plot;
use super::{table, typeset};
use crate::export::results::{Curve, Measure};
use crate::export::table::value_cell;
use crate::limits;
use crate::math::sentence::Sentence;
use crate::math::template::say;
use crate::page::action::{Action, Dispatch};
use crate::page::outcome::{Outcome, Status};
use crate::page::session::Session;
use crate::page::settings::clipped;
use crate::page::summary::{about_exceptions, chart, errors_table, notices};
use crate::protocol::JobId;
use crate::questions::lines::FASTER;
use crate::questions::question::{DEPTH, Place, TERMS};
use crate::series::obstacle::Obstacle;
use std::cell::RefCell;
use std::rc::Rc;

/// While points stream in, the plot and the table are drawn no more often than this.
const PLOT_EVERY_MS: f64 = 80.0;
const TABLE_EVERY_MS: f64 = 500.0;

type Versions = Vec<(JobId, u32)>;

pub struct ErrorsPanel {
    send: Dispatch,
    plot: Plot,
    /// What the plot shows.
    curves: Rc<RefCell<(Measure, Vec<Curve>)>>,
    key: Drawn<Sentence>,
    plotted: Throttle<(Vec<JobId>, bool, bool, bool, bool)>,
    pins: Drawn<Vec<String>>,
    notices: Drawn<Vec<Sentence>>,
    /// The line below the plot.
    remark: Drawn<Option<Sentence>>,
    tabled: Throttle<(Vec<JobId>, bool, bool)>,
}

/// Lets new points through only now and then, but a new phase at once.
struct Throttle<Phase> {
    phase: Drawn<Phase>,
    versions: Versions,
    at: f64,
}

impl<Phase> Default for Throttle<Phase> {
    fn default() -> Self {
        Self { phase: Drawn::default(), versions: Vec::new(), at: 0.0 }
    }
}

impl<Phase: PartialEq> Throttle<Phase> {
    fn is_due(&mut self, phase: Phase, versions: &Versions, every_ms: f64) -> bool {
        let is_due = self.phase.differs(phase) || (self.versions != *versions && dom::now() - self.at > every_ms);
        if is_due {
            (self.versions, self.at) = (versions.clone(), dom::now());
        }
        is_due
    }
}

impl ErrorsPanel {
    pub fn new(send: Dispatch) -> Self {
        dom::on_click("pin", move || send(Action::Pin));
        dom::on(&by_id("error-table"), "toggle", move |_| send(Action::Refresh));
        let curves = Rc::new(RefCell::new((Measure::Tail, Vec::new())));
        let shown = curves.clone();
        let plot = Plot::new(by_id("plot"), Some(Rc::new(move |curve, k| describe(&shown.borrow(), curve, k))));
        Self {
            send,
            plot,
            curves,
            key: Drawn::default(),
            plotted: Throttle::default(),
            pins: Drawn::default(),
            notices: Drawn::default(),
            remark: Drawn::default(),
            tabled: Throttle::default(),
        }
    }

    pub fn draw(&mut self, session: &Session) {
        let settings = &session.settings;
        if !settings.shows_errors() {
            return;
        }
        let outcomes: Vec<&Outcome> = session.xs().into_iter().flat_map(|x| session.errors_at(x)).flatten().collect();
        // A fraction without a value has no errors, and only the notice that says so.
        let has_no_value = |outcome: &&Outcome| matches!(outcome.obstacle(), Some(Obstacle::Fraction(_)));
        let is_void = outcomes.iter().any(has_no_value) && outcomes.iter().all(|outcome| outcome.points.is_empty());
        by_id("lower").flag("data-void", is_void);
        let versions: Versions = outcomes.iter().map(|outcome| outcome.version()).collect();
        let is_running = outcomes.iter().any(|outcome| outcome.status == Status::Running);
        let jobs: Vec<JobId> = outcomes.iter().map(|outcome| outcome.id).collect();
        // New jobs, and their first points, show at once.
        let phase = (
            jobs.clone(),
            outcomes.iter().any(|outcome| !outcome.points.is_empty()),
            is_running,
            settings.log_k,
            settings.shows_fit(),
        );
        if self.plotted.is_due(phase, &versions, PLOT_EVERY_MS) {
            let last_k = is_running.then(|| settings.count(&DEPTH).max(settings.count(&TERMS)) as f64);
            let curves = session.curves();
            let measure = session.measure(&curves);
            self.plot.set(chart(session, &curves), last_k);
            self.curves.replace((measure, curves));
            self.draw_remark(about_exceptions(session));
        }
        self.plot.fit_width();
        self.draw_key(session);
        self.draw_pins(session);
        self.draw_notices(session);

        let is_open = by_id("error-table").has_attribute("open");
        if self.tabled.is_due((jobs, is_running, is_open), &versions, TABLE_EVERY_MS) {
            by_id("error-rows").clear();
            if is_open {
                let curves = session.curves();
                table::draw(&by_id("error-rows"), errors_table(session.measure(&curves), &curves));
            }
        }
    }

    fn draw_key(&mut self, session: &Session) {
        let key = session.accepted.as_ref().map(|accepted| self.curves.borrow().0.key(&accepted.subject));
        let is_other = session.theorem().place != Place::Theorem || session.settings.is_open(FASTER.name);
        let key = say!("{}{}", key, if is_other { " This is the fraction of the Terms tab." } else { "" });
        if self.key.differs(key.clone()) {
            by_id("key").clear();
            typeset::prose(&by_id("key").add("span", ""), &key);
        }
    }

    fn draw_remark(&mut self, remark: Option<Sentence>) {
        if self.remark.differs(remark.clone()) {
            by_id("spikes").clear();
            typeset::prose(&by_id("spikes"), &remark.unwrap_or_default());
        }
    }

    fn draw_pins(&mut self, session: &Session) {
        let (pins, send) = (&session.settings.pins, self.send);
        let is_pinned = session
            .accepted
            .as_ref()
            .is_none_or(|accepted| accepted.x.as_ref().is_none_or(|x| accepted.pins.contains(x)));
        by_id("pin").show(!session.is_of_fraction());
        by_id("pin").flag("disabled", is_pinned || pins.len() >= limits::PINS);
        if self.pins.differs(pins.clone()) {
            by_id("pins").clear();
            for x in pins.clone() {
                by_id("pins").add_button(&format!("Unpin x = {}", clipped(&x)), move || send(Action::Unpin(x.clone())));
            }
        }
    }

    fn draw_notices(&mut self, session: &Session) {
        let notices = notices(session);
        if self.notices.differs(notices.clone()) {
            by_id("notices").clear();
            for notice in notices {
                typeset::prose(&by_id("notices").add_alert(), &notice);
            }
        }
    }
}

/// The words for the point of a curve under the pointer.
fn describe((measure, curves): &(Measure, Vec<Curve>), curve: usize, k: f64) -> Option<String> {
    let (curve, name) = (curves.get(curve)?, if *measure == Measure::Number { "C − r" } else { "η" });
    let point = curve.points().find(|point| point.k == k as usize)?;
    let at = if *measure == Measure::Fraction { String::new() } else { format!(", x = {}", clipped(&curve.x)) };
    Some(format!("k = {}{at}\n{name} = {}\n{}", point.k, value_cell(measure.value(point)), point.certainty.word()))
}
