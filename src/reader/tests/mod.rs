mod factorials;
mod fields;
mod forms;
mod notations;
mod pasted;
mod source;

use super::meaning::literal::Literal;
use super::refusal::{Refusal, Slot};
use super::syntax::expression::Node;
use super::syntax::parse;
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::quotient::Quotient;

pub fn read_part(typed: &str) -> Result<Quotient, Refusal> {
    super::fields::read_part(Slot::F, typed, None, &[]).map(|part| part.value)
}

/// By the definitions, with these values for its letters.
pub fn literal_value(text: &str, values: &[(char, Rational)]) -> Result<Rational, String> {
    let sigma = parse(Slot::Sum, text).map_err(|flaw| format!("{:?}", flaw.cause))?;
    let Node::Sigma(_, expression) = sigma.node else { return Err("a bare summand is given a Σ".to_owned()) };
    Literal::new(values)
        .rational(&expression)
        .map_err(|undefined| format!("{undefined:?}"))?
        .ok_or("too long".to_owned())
}

fn marked(refusal: &Refusal, typed: &str) -> String {
    refusal.excerpt(typed).map_or(String::new(), |[_, place, _]| place)
}
