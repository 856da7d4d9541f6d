//! The sliders and their fields.

use super::dom::{self, Build, Drawn, by_id, input};
use crate::page::action::{Action, Dispatch};
use crate::page::fields::Field;
use crate::page::session::Session;
use crate::page::settings::{Power, Settings};
use crate::page::state::State;
use crate::page::stops::{DEPTHS, approximately, nearest_ratio, next_ratio};
use crate::questions::question::{DEPTH, TERMS};
use crate::reader::refusal::Slot;
use std::cell::Cell;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::{HtmlDocument, InputEvent, KeyboardEvent};

/// A text that stays this long is one that the user has chosen. A slow typist takes half as long for a key.
const REST_MS: i32 = 1200;

thread_local! {
    static IS_WRITING: Cell<bool> = const { Cell::new(false) };
}

pub struct Controls {
    /// Each field with its text, and whether that is wrong.
    fields: Vec<(Field, Drawn<(String, bool)>)>,
    ratio: Drawn<String>,
    /// The fields f and g are brought into sight when they come into use.
    is_own_series: Drawn<bool>,
    settings: Drawn<(Settings, Option<Power>, bool)>,
}

/// Sends an action for every movement or keystroke, and another once the control is let go.
pub fn bind(id: &str, send: Dispatch, action: impl Fn(String) -> Action + 'static) {
    let control = input(id);
    dom::on(&control, "change", move |_| send(Action::Commit));
    dom::on(&control.clone(), "input", move |_| send(action(control.value())));
}

/// The same for a text field, which tells a keystroke from a paste.
pub fn bind_text(field: Field, send: Dispatch) {
    let control = input(&field.id());
    dom::on(&control, "change", move |_| send(Action::Commit));
    dom::on(&control.clone(), "input", move |event| {
        if IS_WRITING.get() {
            return;
        }
        let is_keystroke = event.dyn_ref::<InputEvent>().is_some_and(|edit| match &edit.input_type()[..] {
            "insertText" => edit.data().is_some_and(|text| text.chars().count() == 1),
            kind => kind == "insertLineBreak" || kind.starts_with("delete") || kind.contains("Composition"),
        });
        send(if is_keystroke { Action::Type(field, control.value()) } else { Action::Paste(field, control.value()) });
    });
}

/// Its value is ε itself, and its stops are uneven, so both the pointer and the keys are led to them.
fn listen_to_ratio(send: Dispatch) {
    bind("eps", send, |_| Action::SlideRatio(nearest_ratio(input("eps").value_as_number())));
    dom::on(&by_id("eps"), "keydown", move |event| {
        let is_upwards = match &event.unchecked_ref::<KeyboardEvent>().key()[..] {
            "ArrowRight" | "ArrowUp" | "PageUp" => true,
            "ArrowLeft" | "ArrowDown" | "PageDown" => false,
            _ => return,
        };
        event.prevent_default();
        if let Some(eps) = next_ratio(input("eps").value_as_number(), is_upwards) {
            [Action::SlideRatio(eps), Action::Commit].into_iter().for_each(send);
        }
    });
}

fn commit_after_rest(send: Dispatch) {
    let inputs = Rc::new(Cell::new(0u32));
    dom::on(&dom::document(), "input", move |_| {
        inputs.set(inputs.get() + 1);
        let (inputs, own) = (inputs.clone(), inputs.get());
        dom::after(REST_MS, move || _ = (inputs.get() == own).then(|| send(Action::Commit)));
    });
}

/// Writing the same text again would move the caret.
pub fn write(id: &str, value: &str) {
    if input(id).value() != value {
        input(id).set_value(value);
    }
}

/// The same as the user would, so that Ctrl+Z undoes it. It sends no action, and leaves a field alone that is out of sight.
pub fn write_undoably(field: Field, value: &str) {
    let Some(element) = dom::document().get_element_by_id(&field.id()) else { return };
    let control = input(&field.id());
    _ = control.focus();
    if dom::document().active_element() == Some(element) {
        control.select();
        IS_WRITING.set(true);
        // No newer interface writes into the browser's history of edits.
        _ = dom::document().unchecked_into::<HtmlDocument>().exec_command_with_show_ui_and_value(
            "insertText",
            false,
            value,
        );
        IS_WRITING.set(false);
    }
}

impl Controls {
    pub fn new(send: Dispatch) -> Self {
        let whole = |value: String| value.parse::<usize>().unwrap_or(1);
        bind("m", send, move |value| Action::SlidePower(whole(value)));
        bind("k", send, move |value| Action::SlideCount(&TERMS, whole(value)));
        bind("depth", send, move |value| Action::SlideCount(&DEPTH, DEPTHS[whole(value)]));
        bind("x", send, Action::SlidePoint);
        listen_to_ratio(send);
        for (id, doubled) in [("base-half", false), ("base-doubled", true)] {
            bind(id, send, move |_| Action::ChooseBase { doubled });
        }
        for (id, log_k) in [("scale-log", true), ("scale-linear", false)] {
            bind(id, send, move |_| Action::ChooseScale { log_k });
        }
        commit_after_rest(send);
        Field::all().for_each(|field| bind_text(field, send));
        Self {
            fields: Field::all().map(|field| (field, Drawn::default())).collect(),
            ratio: Drawn::default(),
            is_own_series: Drawn::default(),
            settings: Drawn::default(),
        }
    }

    pub fn show(&mut self, state: &State) {
        for (field, drawn) in &mut self.fields {
            let (text, is_invalid) = (state.text(*field), state.is_invalid(*field));
            if drawn.differs((text.clone(), is_invalid)) {
                write(&field.id(), &text);
                by_id(&field.id()).set("style", &format!("--length:{}", text.chars().count().max(1)));
                by_id(&field.id()).set("aria-invalid", &is_invalid.to_string());
            }
        }
        let settings = state.settings();
        by_id("paste").flag("data-unread", state.unread_sum().is_some());
        by_id("paste").flag("data-own", settings.series.pasted().is_some());
        by_id("paste").flag(
            "data-lines",
            state.unread_sum().or(settings.series.pasted()).is_some_and(|text| text.contains('\n')),
        );
        let eps = state.text(Field::Formula(Slot::Eps));
        if self.ratio.differs(eps.clone()) {
            approximately(&eps).inspect(|value| input("eps").set_value(&value.to_string()));
            by_id("eps").set("aria-valuetext", &eps);
            by_id("eps").flag("data-aside", approximately(&eps).is_none());
        }
        if !self.settings.differs((settings.clone(), state.family(), state.has_fields())) {
            return;
        }
        let (power, depth) = (state.family(), settings.count(&DEPTH));
        let stop = DEPTHS.partition_point(|stop| *stop < depth);
        for (id, value) in [("m", state.power()), ("k", settings.count(&TERMS)), ("depth", stop)] {
            write(id, &value.to_string());
        }
        by_id("depth").set("aria-valuetext", &depth.to_string());
        by_id("controls").flag("data-pasted", !state.has_fields());
        let uses = [("power", power.is_some()), ("base", power.is_some()), ("paper", power.is_none())];
        let fields = ["ratio", "own-series"].map(|id| (id, state.has_fields()));
        uses.into_iter().chain(fields).for_each(|(id, is_of_use)| by_id(id).show(is_of_use));
        input("base-half").set_checked(power.is_some_and(|power| !power.doubled));
        input("base-doubled").set_checked(power.is_some_and(|power| power.doubled));
        input(if settings.log_k { "scale-log" } else { "scale-linear" }).set_checked(true);
        let is_own = power.is_none() && settings.series.pasted().is_none();
        if self.is_own_series.differs(is_own) && is_own {
            by_id("more").flag("open", true);
        }
    }

    /// Puts the sliders of ε and x at the values that their texts were read as.
    pub fn place_sliders(session: &Session) {
        let Some(accepted) = session.accepted.as_ref().filter(|_| !session.is_reading()) else { return };
        by_id("point").show(!accepted.subject.is_fraction());
        by_id("x-note").show(accepted.subject.start().is_some());
        let Some(series) = accepted.subject.series() else { return };
        // The x of a number runs over integers, as the start of a tail does.
        let start = series.number.as_ref().map(|number| approximately(&number.start).unwrap_or(0.0).clamp(-1e9, 1e9));
        let step = if accepted.subject.has_whole_x() { 1.0 } else { 0.1 };
        for (attribute, value) in [("min", start.unwrap_or(0.0)), ("max", start.unwrap_or(0.0) + 20.0), ("step", step)]
        {
            by_id("x").set(attribute, &value.to_string());
        }
        by_id("x-name").set_text(&match series.variable {
            _ if start.is_some() => "tail from".to_owned(),
            'x' => "point".to_owned(),
            letter => format!("point {letter} ="),
        });
        let is_accepted = session.is_same_series();
        let eps = approximately(if is_accepted || session.settings.series.pasted().is_some() {
            &series.eps
        } else {
            session.settings.series.eps.trim()
        });
        for (id, value) in [("eps", eps), ("x", accepted.x.as_deref().filter(|_| is_accepted).and_then(approximately))]
        {
            let Some(value) = value else { continue };
            let slider = input(id);
            slider.set_value(&value.clamp(-1e10, 1e10).to_string());
            slider.flag("data-aside", (slider.value_as_number() - value).abs() > 0.051);
        }
    }
}
