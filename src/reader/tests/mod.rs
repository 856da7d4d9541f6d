mod factorials;
mod fields;
mod notations;
mod pasted;

use super::refusal::{Refusal, Slot};
use crate::algebra::polynomial::quotient::Quotient;

pub fn read_part(typed: &str) -> Result<Quotient, Refusal> {
    super::fields::read_part(Slot::F, typed, None, &[]).map(|part| part.value)
}

fn marked(refusal: &Refusal, typed: &str) -> String {
    refusal.excerpt(typed).map_or(String::new(), |[_, place, _]| place)
}
