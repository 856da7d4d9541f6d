//! How each action changes the state.

use super::action::{Action, Effect};
use super::fields::Field;
use super::outcome::Desk;
use super::settings::{POWER, Power, Settings, clipped, read_count};
use super::state::{Problems, State};
use super::tabs::{Row, placed};
use super::{query, saved, transfer};
use crate::export::report::Destination;
use crate::protocol::{JobId, Update};
use crate::questions::question::{DEPTH, Place};
use crate::reader::fraction::looks_like_fraction;
use crate::reader::refusal::{Cause, Slot};

/// After this many failures of the worker in a row, the work is not started again unasked.
const MOST_FAILURES: u32 = 2;

/// How settled a change is.
#[derive(Clone, Copy, PartialEq)]
enum Edit {
    /// A keystroke, on the way to something else.
    Passing,
    /// A paste or a step of a drag: a value in its own right, though more may follow.
    Whole,
    /// A click, which gets its entry in the history at once.
    Final,
}

/// Changes the state, and gives what the browser is to do. Requests for the worker go into the session's outbox.
pub fn update(state: &mut State, action: Action) -> Option<Effect> {
    let effect = act(state, action);
    state.last_power = state.family().map(|power| power.m).or(state.last_power);
    let tasks = state.export.as_ref().map_or(Vec::new(), |form| form.tasks(&state.session));
    state.session.also_want(tasks);
    state.ahead.serve(&mut state.session);
    effect
}

fn act(state: &mut State, action: Action) -> Option<Effect> {
    match action {
        Action::Type(field, text) => return enter(state, field, text, Edit::Passing),
        Action::Paste(field, text) => return enter(state, field, text, Edit::Whole),
        Action::SlidePoint(x) => return edit(state, Edit::Whole, |settings| settings.x = Some(x)),
        Action::SlideParameter(letter, value) => {
            return edit(state, Edit::Whole, |settings| settings.set_text(Slot::Set(letter), value));
        }
        Action::SlideRatio(eps) => return edit_fields(state, Edit::Whole, |settings| settings.series.eps = eps),
        Action::SlidePower(m) => return slide(state, Field::Power, m),
        Action::SlideCount(count, value) => return slide(state, Field::Count(count), value),
        Action::ChooseBase { doubled } => {
            let power = Power { m: state.power(), doubled };
            return edit_fields(state, Edit::Whole, |settings| settings.set_power(power));
        }
        Action::ReturnToPaper => {
            forget_draft(state, Field::Formula(Slot::Sum));
            return edit(state, Edit::Final, |settings| {
                (settings.series, settings.x) = (Default::default(), Settings::default().x);
                (settings.pins, settings.from) = (Vec::new(), None);
                settings.set_tab(Row::View, Row::View.first());
            });
        }
        Action::ChooseScale { log_k } => return edit(state, Edit::Final, |settings| settings.log_k = log_k),
        Action::Commit => {
            if let Some(sum) = state.unread_sum().map(str::to_owned) {
                let is_new = !state.session.is_pasted();
                take_sum(state, sum, is_new);
            }
            state.is_typing = false;
            state.session.choose();
            return remember(state, true);
        }
        Action::ChooseTab(row, name) => {
            state.opens_theorem &= row != Row::View;
            return edit(state, Edit::Final, |settings| settings.set_tab(row, name));
        }
        Action::Pin => {
            let x = state.session.accepted.as_ref().and_then(|accepted| accepted.x.clone());
            return edit(state, Edit::Final, |settings| settings.pins.extend(x.filter(|x| !settings.pins.contains(x))));
        }
        Action::StartAtPoint => {
            let x = state.session.accepted.as_ref().and_then(|accepted| accepted.x.clone());
            return edit(state, Edit::Final, |settings| settings.from = x);
        }
        Action::GoTo(Destination::Depth(depth)) => {
            return edit(state, Edit::Final, |settings| settings.set_count(&DEPTH, depth));
        }
        Action::GoTo(Destination::Line(line)) => return edit(state, Edit::Final, |settings| settings.pick(line)),
        Action::OpenFastest => return edit(state, Edit::Final, Settings::pick_fastest),
        Action::OpenSum(text) => {
            forget_draft(state, Field::Formula(Slot::Sum));
            return edit(state, Edit::Final, |settings| settings.set_text(Slot::Sum, text));
        }
        Action::Unpin(x) => return edit(state, Edit::Final, |settings| settings.pins.retain(|pin| *pin != x)),
        Action::Mend(fix) => {
            return edit(state, Edit::Final, |settings| {
                fix.into_iter().for_each(|(slot, text)| settings.set_text(slot, text))
            });
        }
        Action::ShowMore(name) => state.shown_more.push(name),
        Action::Navigate(query) => open(state, query::read(&query)),
        Action::ChooseExample(example) => {
            open(state, query::read(&example));
            return remember(state, true);
        }
        Action::OpenFile { name, bytes } => match bytes.and_then(|bytes| saved::open(&bytes)) {
            Ok(opened) => {
                open(state, opened);
                return remember(state, true);
            }
            Err(problem) => state.problems.passing = vec![format!("“{}” was not opened. {problem}", clipped(&name))],
        },
        Action::OpenExport(row, form) => state.export = Some(form.opened(row, &state.session)),
        Action::ChangeExport(form) => state.export = state.export.is_some().then_some(form),
        Action::CloseExport => state.export = None,
        Action::Copy(item) => return transfer::copy(state, item),
        Action::Download(item) => return transfer::download(state, item),
        Action::Stop => state.session.stop(),
        Action::Resume => {
            forgive(state);
            state.session.resume();
        }
        Action::Receive(id, updates) => return receive(state, id, updates),
        Action::LoseWorker(desk) => lose_worker(state, desk),
        Action::WorkerFailed(desk, reason) => recover(state, desk, reason),
        Action::Rest => {
            let power = state.family();
            state.ahead.look(&mut state.session, power);
        }
        Action::Refresh => (),
    }
    None
}

/// A count that is none gets a message, and changes nothing. A whole sum is not read before it is finished.
fn enter(state: &mut State, field: Field, text: String, kind: Edit) -> Option<Effect> {
    state.is_typing = kind == Edit::Passing;
    let count = match field {
        Field::Formula(Slot::Sum) if kind == Edit::Passing => {
            forget_draft(state, field);
            state.drafts.push((field, text));
            return None;
        }
        Field::Formula(Slot::Sum) => return take_sum(state, text, true),
        Field::Formula(slot @ (Slot::X | Slot::From | Slot::Set(_))) => {
            return edit(state, kind, |settings| settings.set_text(slot, text));
        }
        Field::Formula(slot) => return edit_fields(state, kind, |settings| settings.set_text(slot, text)),
        Field::Power => read_count(&POWER, &text),
        Field::Count(count) => read_count(count, &text),
    };
    forget_draft(state, field);
    let effect = match count {
        Ok(value) => slide(state, field, value),
        Err(problem) => {
            state.problems.fields.push((field, problem));
            None
        }
    };
    state.drafts.push((field, text));
    effect
}

/// A new sum or fraction opens on its theorem, once it is accepted. One that is only amended stays on its tab.
fn take_sum(state: &mut State, text: String, is_new: bool) -> Option<Effect> {
    forget_draft(state, Field::Formula(Slot::Sum));
    state.opens_theorem |= is_new;
    let slot = if looks_like_fraction(&text) { Slot::Fraction } else { Slot::Sum };
    let effect = edit(state, Edit::Whole, |settings| settings.set_text(slot, text));
    open_theorem(state).or(effect)
}

/// If that is due, and the sum has been accepted.
fn open_theorem(state: &mut State) -> Option<Effect> {
    let is_accepted = state.session.is_pasted() && state.session.is_same_series() && !state.session.is_reading();
    if !is_accepted || !std::mem::take(&mut state.opens_theorem) {
        return None;
    }
    edit(state, Edit::Whole, |settings| settings.set_tab(Row::View, placed(Place::Theorem).name))
}

fn slide(state: &mut State, field: Field, value: usize) -> Option<Effect> {
    forget_draft(state, field);
    let power = Power { m: value, doubled: state.family().is_some_and(|power| power.doubled) };
    match field {
        Field::Count(count) => edit(state, Edit::Whole, |settings| settings.set_count(count, value)),
        _ => edit_fields(state, Edit::Whole, |settings| settings.set_power(power)),
    }
}

/// A reading may move a whole sum from f or g to the box, or drop an x that was meant for another sum.
fn receive(state: &mut State, id: JobId, updates: Vec<Update>) -> Option<Effect> {
    let updates = state.ahead.receive(id, updates)?;
    let had_x = state.settings().x.is_some();
    state.session.receive(id, updates);
    if let Some((_, typed)) = state.session.refusals.pop_if(|(refusal, _)| refusal.cause == Cause::SummationSign) {
        return take_sum(state, typed, true);
    }
    if let Some(effect) = open_theorem(state) {
        return Some(effect);
    }
    (had_x && state.settings().x.is_none()).then(|| remember(state, false))?
}

/// Changes f, g or ε, starting from what their fields show. They then take the place of a pasted sum.
fn edit_fields(state: &mut State, kind: Edit, change: impl FnOnce(&mut Settings)) -> Option<Effect> {
    let shown = state.as_fields();
    edit(state, kind, |settings| {
        settings.series = shown;
        change(settings);
    })
}

fn forget_draft(state: &mut State, field: Field) {
    state.drafts.retain(|(drafted, _)| *drafted != field);
    state.problems.fields.retain(|(faulty, _)| *faulty != field);
}

/// Changes some settings. A field whose setting changes loses its draft.
fn edit(state: &mut State, kind: Edit, change: impl FnOnce(&mut Settings)) -> Option<Effect> {
    let mut settings = state.settings().clone();
    change(&mut settings);
    let before: Vec<(Field, String)> = state.drafts.iter().map(|(field, _)| (*field, state.setting(*field))).collect();
    forgive(state);
    state.session.edit(settings, kind == Edit::Passing);
    for (field, text) in before {
        if state.setting(field) != text || (field == Field::Power && state.settings().series.pasted().is_some()) {
            forget_draft(state, field);
        }
    }
    remember(state, kind == Edit::Final)
}

/// Replaces all settings, as a link or a file does.
fn open(state: &mut State, (settings, passing): (Settings, Vec<String>)) {
    forgive(state);
    state.session.open(settings);
    (state.is_typing, state.opens_theorem) = (false, false);
    (state.drafts, state.problems) = (Vec::new(), Problems { passing, ..Problems::default() });
}

/// New settings deserve new tries.
fn forgive(state: &mut State) {
    (state.failures, state.problems.passing, state.problems.failure) = (0, Vec::new(), None);
}

fn remember(state: &State, at_once: bool) -> Option<Effect> {
    Some(Effect::Remember { query: query::write(state.settings()), at_once })
}

fn lose_worker(state: &mut State, desk: Desk) {
    state.session.lose_worker(desk);
    if desk == Desk::Front {
        state.ahead.lose_worker();
    }
}

fn recover(state: &mut State, desk: Desk, reason: String) {
    state.failures += 1;
    let retries = state.failures < MOST_FAILURES;
    match desk {
        _ if retries => (),
        Desk::Front => state.session.stop(),
        Desk::Workbench => state.session.jobs.stop(desk),
    }
    lose_worker(state, desk);
    state.problems.failure = Some((reason, retries));
}
