//! The sum, and the errors as a plot and as a table.

use super::address;
use super::app::{inspect, update};
use super::dom::{self, Build, Drawn, by_id};
use super::messages::alert;
use super::plot::Plot;
use super::{table, typeset};
use crate::analysis::value::{Certainty, Value};
use crate::export::chart::{Chart, Trace};
use crate::export::latex::digits::number;
use crate::export::plain::positional;
use crate::export::report::value_cell;
use crate::export::results::Curve;
use crate::limits;
use crate::page::outcome::{Outcome, Status};
use crate::page::session::Session;
use crate::page::settings::{Count, Panel, clipped};
use crate::page::summary::{errors_table, notices};
use crate::protocol::JobId;

/// While points stream in, the plot and the table are drawn no more often than this.
const PLOT_EVERY_MS: f64 = 80.0;
const TABLE_EVERY_MS: f64 = 500.0;

type Versions = Vec<(JobId, u32)>;

/// An x, and its sum once that is known.
type Sum = (String, Option<(Value, Option<String>)>);

#[derive(Default)]
pub struct ErrorsPanel {
    plot: Option<Plot>,
    plotted: Throttle<(Vec<JobId>, bool, bool, bool, Panel)>,
    sum: Drawn<Option<Sum>>,
    pins: Drawn<Vec<String>>,
    notices: Drawn<Vec<String>>,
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
    pub fn new() -> Self {
        dom::on(&by_id("pin"), "click", |_| pin());
        dom::on(&by_id("error-table"), "toggle", |_| update(|_| ()));
        Self::default()
    }

    pub fn draw(&mut self, session: &Session) {
        let settings = &session.settings;
        if !matches!(settings.panel, Panel::Error | Panel::Decay) {
            return;
        }
        let outcomes: Vec<&Outcome> = session.xs().into_iter().flat_map(|x| session.errors_at(x)).flatten().collect();
        let versions: Versions = outcomes.iter().map(|outcome| outcome.version()).collect();
        let plot = self.plot.get_or_insert_with(|| Plot::new(by_id("plot"), Some(describe)));
        let is_running = outcomes.iter().any(|outcome| outcome.status == Status::Running);
        let jobs: Vec<JobId> = outcomes.iter().map(|outcome| outcome.id).collect();
        // New jobs, and their first points, show at once.
        let phase = (
            jobs.clone(),
            outcomes.iter().any(|outcome| !outcome.points.is_empty()),
            is_running,
            settings.log_k,
            settings.panel,
        );
        if self.plotted.is_due(phase, &versions, PLOT_EVERY_MS) {
            let last_k = is_running.then(|| settings.count(Count::Depth).max(settings.count(Count::Terms)) as f64);
            plot.set(chart(session, &session.curves()), last_k);
        }
        plot.fit_width();
        self.draw_sum(session);
        self.draw_pins(session);
        self.draw_notices(session);

        let is_open = by_id("error-table").has_attribute("open");
        if self.tabled.is_due((jobs, is_running, is_open), &versions, TABLE_EVERY_MS) {
            by_id("error-rows").clear();
            if is_open {
                table::draw(&by_id("error-rows"), errors_table(&session.curves()));
            }
        }
    }

    fn draw_sum(&mut self, session: &Session) {
        let current = session
            .xs()
            .first()
            .map(|x| (x.to_string(), session.errors_at(x)[0].and_then(|outcome| outcome.sum.clone())));
        if !self.sum.differs(current.clone()) {
            return;
        }
        let line = by_id("sum");
        line.clear();
        let Some((x, Some((rounded, exact)))) = current else { return };
        typeset::math(&line, "", &format!("S({x})"));
        if let Some(exact) = exact {
            line.write(&format!(" = {}", typeset::shortened(&exact)));
            typeset::badge(&line, Certainty::Exact);
            return;
        }
        match rounded.log10() {
            Some(_) => line.write(&format!(" ≈ {}", positional(&value_cell(&rounded)).replace('-', "−"))),
            None => typeset::math(&line, "", &format!("{{}} = {}", number(&value_cell(&rounded)))),
        }
        typeset::badge(&line, Certainty::Certified);
    }

    fn draw_pins(&mut self, session: &Session) {
        let pins = &session.settings.pins;
        let is_pinned = session
            .accepted
            .as_ref()
            .is_none_or(|accepted| accepted.x.as_ref().is_none_or(|x| accepted.pins.contains(x)));
        by_id("pin").flag("disabled", is_pinned || pins.len() >= limits::PINS);
        if self.pins.differs(pins.clone()) {
            by_id("pins").clear();
            for x in pins.clone() {
                by_id("pins").add_button(&format!("Unpin {}", clipped(&x)), move || unpin(x.clone()));
            }
        }
    }

    fn draw_notices(&mut self, session: &Session) {
        let notices = notices(session);
        if self.notices.differs(notices.clone()) {
            by_id("notices").clear();
            for notice in notices {
                typeset::prose(&alert(&by_id("notices")), &notice);
            }
        }
    }
}

/// The errors, with the fitted law if the Decay panel is open.
pub fn chart(session: &Session, curves: &[Curve]) -> Chart {
    let mut chart = Chart::of_errors(curves, session.settings.log_k);
    let fit = curves.first().and_then(|curve| session.errors_at(&curve.x)[1]?.fit.as_ref());
    chart.traces.extend(fit.filter(|fit| fit.falling && session.settings.panel == Panel::Decay).map(Trace::of_fit));
    chart
}

/// The words for the point of a curve under the pointer.
fn describe(curve: usize, k: f64) -> Option<String> {
    inspect(|app| {
        let x = *app.session.xs().get(curve)?;
        let mut points = app.session.errors_at(x).into_iter().flatten().flat_map(|outcome| &outcome.points);
        let point = points.find(|point| point.k == k as usize)?;
        Some(format!(
            "k = {}, x = {}\nη = {}\n{}",
            point.k,
            clipped(x),
            value_cell(&point.value),
            point.certainty.word()
        ))
    })?
}

fn pin() {
    update(|app| {
        let x = app.session.accepted.as_ref().and_then(|accepted| accepted.x.clone());
        app.edit("", |settings| settings.pins.extend(x.filter(|x| !settings.pins.contains(x))));
        address::save(app);
    });
}

pub fn unpin(x: String) {
    update(move |app| {
        app.edit("", |settings| settings.pins.retain(|pin| *pin != x));
        address::save(app);
    });
}
