//! How each action changes the state.

use super::action::{Action, Effect, Item};
use super::fields::Field;
use super::outcome::Desk;
use super::settings::{POWER, Power, Settings, clipped, read_count};
use super::state::{Problems, State};
use super::tabs::Row;
use super::{query, saved, summary};
use crate::export::cas::System;
use crate::export::format::{Format, Materials, Options};
use crate::export::latex::layout::Dialect;
use crate::export::report::Destination;
use crate::protocol::{JobId, Update};
use crate::questions;
use crate::questions::question::DEPTH;
use crate::reader::refusal::{Cause, Slot};

/// After this many failures of the worker in a row, the work is not started again unasked.
const MOST_FAILURES: u32 = 2;

/// How settled a change is.
#[derive(Clone, Copy, PartialEq)]
enum Edit {
    /// A keystroke or a step of a drag, on the way to something else.
    Passing,
    /// A paste: a value in its own right, though more may follow.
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
        Action::Type(field, text) => return type_into(state, field, text),
        Action::SlidePoint(x) => return edit(state, Edit::Passing, |settings| settings.x = Some(x)),
        Action::SlideParameter(letter, value) => {
            return edit(state, Edit::Passing, |settings| settings.set_text(Slot::Set(letter), value));
        }
        Action::SlideRatio(eps) => return edit_fields(state, Edit::Passing, |settings| settings.series.eps = eps),
        Action::SlidePower(m) => return slide(state, Field::Power, m),
        Action::SlideCount(count, value) => return slide(state, Field::Count(count), value),
        Action::ChooseBase { doubled } => {
            let power = Power { m: state.power(), doubled };
            return edit_fields(state, Edit::Passing, |settings| settings.set_power(power));
        }
        Action::ChooseScale { log_k } => return edit(state, Edit::Final, |settings| settings.log_k = log_k),
        Action::Commit => {
            state.session.choose();
            return remember(state, true);
        }
        Action::ChooseTab(row, name) => return edit(state, Edit::Final, |settings| settings.set_tab(row, name)),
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
        Action::Unpin(x) => return edit(state, Edit::Final, |settings| settings.pins.retain(|pin| *pin != x)),
        Action::Mend(fix) => {
            return edit(state, Edit::Final, |settings| {
                fix.into_iter().for_each(|(slot, text)| settings.set_text(slot, text))
            });
        }
        Action::ShowMore(name) => state.shown_more.push(name),
        Action::Navigate(query) => {
            open(state, query::read(&query));
            state.lead = Row::ALL.into_iter().rfind(|row| state.settings().tab(*row) != row.first());
        }
        Action::ChooseExample(example) => {
            open(state, query::read(&example));
            state.example = example;
            return remember(state, true);
        }
        Action::OpenFile { name, bytes } => match bytes.and_then(|bytes| saved::open(&bytes)) {
            Ok(opened) => {
                open(state, opened);
                return remember(state, true);
            }
            Err(problem) => state.problems.passing = vec![format!("“{}” was not opened. {problem}", clipped(&name))],
        },
        Action::OpenExport(form) => state.export = Some(form.with_all_terms(&state.session)),
        Action::ChangeExport(form) => state.export = state.export.is_some().then_some(form),
        Action::CloseExport => state.export = None,
        Action::Copy(item) => return copy(state, item),
        Action::Download(item) => return download(state, item),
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

/// A count that is none gets a message, and changes nothing.
fn type_into(state: &mut State, field: Field, text: String) -> Option<Effect> {
    let kind = if inserted(&state.text(field), &text) > 1 { Edit::Whole } else { Edit::Passing };
    let count = match field {
        Field::Formula(slot @ (Slot::X | Slot::Sum | Slot::From | Slot::Set(_))) => {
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

/// How many characters of `after` are new.
fn inserted(before: &str, after: &str) -> usize {
    let start = before.chars().zip(after.chars()).take_while(|(a, b)| a == b).count();
    let end = before.chars().rev().zip(after.chars().rev()).take_while(|(a, b)| a == b).count();
    after.chars().count().saturating_sub((start + end).min(before.chars().count()))
}

fn slide(state: &mut State, field: Field, value: usize) -> Option<Effect> {
    forget_draft(state, field);
    let power = Power { m: value, doubled: state.family().is_some_and(|power| power.doubled) };
    match field {
        Field::Count(count) => edit(state, Edit::Passing, |settings| settings.set_count(count, value)),
        _ => edit_fields(state, Edit::Passing, |settings| settings.set_power(power)),
    }
}

/// A reading may move a whole sum from f or g to the box, or drop an x that was meant for another sum.
fn receive(state: &mut State, id: JobId, updates: Vec<Update>) -> Option<Effect> {
    let updates = state.ahead.receive(id, updates)?;
    let had_x = state.settings().x.is_some();
    state.session.receive(id, updates);
    if let Some((_, typed)) = state.session.refusals.pop_if(|(refusal, _)| refusal.cause == Cause::SummationSign) {
        return edit(state, Edit::Whole, |settings| settings.set_text(Slot::Sum, typed));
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
    turn_page(state);
    state.session.edit(settings, kind == Edit::Passing);
    for (field, text) in before {
        if state.setting(field) != text || (field == Field::Power && state.settings().series.sum.is_some()) {
            forget_draft(state, field);
        }
    }
    remember(state, kind == Edit::Final)
}

/// Replaces all settings, as a link or a file does.
fn open(state: &mut State, (settings, passing): (Settings, Vec<String>)) {
    turn_page(state);
    state.session.open(settings);
    (state.drafts, state.problems) = (Vec::new(), Problems { passing, ..Problems::default() });
}

/// What holds for the old settings alone is let go.
fn turn_page(state: &mut State) {
    forgive(state);
    state.example.clear();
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

fn copy(state: &State, item: Item) -> Option<Effect> {
    let view = state.settings().tab(Row::View);
    let item =
        if matches!(item, Item::Fraction) && view != Row::View.first() { Item::Report(view, "latex") } else { item };
    let what = match item {
        Item::Link => return Some(Effect::CopyLink(query::write(state.settings()))),
        Item::Fraction | Item::Report(..) => "LaTeX",
        _ => "Text",
    };
    Some(Effect::Copy { text: file(state, item)?.1, what })
}

fn download(state: &State, item: Item) -> Option<Effect> {
    if let (Item::Plot, false) = (item, state.session.is_stale(true)) {
        let chart = summary::chart(&state.session, &state.session.curves());
        return Some(Effect::DownloadPicture { name: "tcf-errors.png", chart });
    }
    file(state, item).map(|(name, text)| Effect::Download { name, text })
}

/// The name and the text of an item, once there is one, and unless it is of an earlier input.
fn file(State { session, export, .. }: &State, item: Item) -> Option<(String, String)> {
    let is_stale = match item {
        Item::Report(name, _) => session.is_answer_stale(questions::named(name)),
        _ => session.is_stale(matches!(item, Item::Results)),
    };
    let (name, text) = match item {
        _ if is_stale => return None,
        Item::Link | Item::Plot => return None,
        Item::Fraction => {
            let materials = Materials { fraction: session.fraction()?, integer_terms: None, table: &[], curves: &[] };
            ("fraction.tex", Format::Fraction(Dialect::Latex).render(&materials, Options::default()))
        }
        Item::Results => {
            ("tcf.json", saved::write(session.fraction()?, &session.curves(), &session.accepted_settings()))
        }
        Item::Export => {
            export.as_ref().and_then(|form| Some((form.file_name(), form.with_materials(session, Format::render)?)))?
        }
        Item::Report(name, format) => {
            let text = session.answer(name)?.report.as_ref()?.written(format)?;
            let text = if format == "json" { saved::with_link(&text, &session.accepted_settings()) } else { text };
            let system = System::ALL.into_iter().map(System::names).find(|[name, ..]| *name == format);
            return Some((format!("tcf-{name}.{}", system.map_or(format, |[.., extension]| extension)), text));
        }
    };
    Some((name.to_owned(), text))
}
