//! A slider and a field for each parameter.

use super::controls::{bind, bind_text, write};
use super::dom::{Build, Drawn, by_id};
use crate::page::action::{Action, Dispatch};
use crate::page::fields::Field;
use crate::page::state::State;
use crate::page::stops::approximately;
use crate::reader::refusal::Slot;
use crate::series::sum::Role;

pub struct Parameters {
    send: Dispatch,
    letters: Drawn<Vec<(char, Role)>>,
}

impl Parameters {
    pub fn new(send: Dispatch) -> Self {
        Self { send, letters: Drawn::default() }
    }

    pub fn show(&mut self, state: &State) {
        let letters = state.parameters();
        if self.letters.differs(letters.clone()) {
            by_id("parameters").clear();
            letters.iter().for_each(|(letter, role)| add(*letter, *role, self.send));
        }
        for (letter, _) in letters {
            let field = Field::Formula(Slot::Set(letter));
            let text = state.text(field);
            write(&field.id(), &text);
            by_id(&field.id()).set("aria-invalid", &state.is_invalid(field).to_string());
            approximately(&text).inspect(|value| write(&format!("set-{letter}"), &value.to_string()));
        }
    }
}

fn add(letter: char, role: Role, send: Dispatch) {
    let (control, field, id) =
        (by_id("parameters").add("div", "control"), Field::Formula(Slot::Set(letter)), format!("set-{letter}"));
    let label = control.add_text("label", "", "parameter ");
    label.add_text("var", "", &letter.to_string());
    label.set("for", &id);
    let [min, max, step] = match role {
        Role::Integer => ["1", "12", "1"],
        Role::Ratio => ["-1", "1", "0.05"],
        Role::Other => ["-3", "3", "0.05"],
    };
    let (text_id, name) = (field.id(), format!("{letter}, exactly"));
    let text = [("id", &text_id[..]), ("type", "text"), ("aria-label", &name), ("spellcheck", "false")];
    let slider = [("id", &id[..]), ("type", "range"), ("min", min), ("max", max), ("step", step)];
    for attributes in [&text[..], &slider] {
        let input = control.add("input", "");
        attributes.iter().chain(&[("autocomplete", "off")]).for_each(|(name, value)| input.set(name, value));
    }
    bind_text(field, send);
    bind(&id, send, move |value| Action::SlideParameter(letter, value));
}
