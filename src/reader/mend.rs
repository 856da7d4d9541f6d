//! Texts in f and g that are no f and g, but make a whole sum. No fix changes the value that was meant.

use super::fields::{INDEX_LETTERS, read_number};
use super::input::SeriesInput;
use super::meaning::evaluate::Values;
use super::pasted;
use super::refusal::{Cause, Refusal, Slot};
use super::syntax::expression::{Expression, Node, Range};
use super::syntax::{parse_field, print};
use crate::algebra::exact::rational::Rational;
use crate::series::sum::Sum;

const NOWHERE: std::ops::Range<usize> = 0..0;

/// Whether `as_whole_sum` has anything to add to a refusal of the fields.
#[cfg(feature = "web")]
pub fn applies_to(cause: &Cause) -> bool {
    use Cause::{HeldOrShifted, NotAShift, SummationSign, VariableExponent};
    matches!(cause, SummationSign | NotAShift { .. } | VariableExponent | HeldOrShifted { .. })
}

/// Reads fields with a step, as in x + 2k + 1. To other refusals it adds the fixes that involve the sum or x.
pub fn as_whole_sum(input: &SeriesInput, x: Option<&str>, values: &Values, refusal: Refusal) -> Result<Sum, Refusal> {
    let (slot, x) = (refusal.slot, x.and_then(|x| read_number(Slot::X, x).ok()));
    let fixes = match refusal.cause {
        Cause::SummationSign => vec![vec![(Slot::Sum, input.text(slot).to_owned())]],
        Cause::NotAShift { .. } => return stepped(input, values).ok_or(refusal),
        Cause::VariableExponent => {
            whole_sum(input, slot, x, values).map(|text| vec![(Slot::Sum, text)]).into_iter().collect()
        }
        Cause::HeldOrShifted { variable, index } => {
            let held = Node::Number(x.unwrap_or(Rational::new(3, 2)));
            let typed = parse_field(slot, input.text(slot)).map_err(|_| refusal.clone())?;
            [shifted(variable, index), held]
                .map(|value| vec![(slot, print::plain(&typed.substituted(variable, &value)))])
                .into()
        }
        _ => return Err(refusal),
    };
    Err(Refusal { fixes, ..refusal })
}

fn letter(name: char) -> Expression {
    Expression::new(Node::Letter(name), &NOWHERE)
}

fn shifted(variable: char, index: char) -> Node {
    Node::Sum(vec![letter(variable), letter(index)])
}

/// f, g and an ε that does not depend on x.
fn fields(input: &SeriesInput) -> Option<[Expression; 3]> {
    let [f, g, eps] = [Slot::F, Slot::G, Slot::Eps].map(|slot| parse_field(slot, input.text(slot)).ok());
    Some([f?, g?, eps.filter(|eps| !eps.has('x'))?])
}

/// The whole sum of fields that have an index.
pub fn stepped_text(input: &SeriesInput) -> Option<String> {
    let [f, g, eps] = fields(input)?;
    let term = g.over(f);
    let index = INDEX_LETTERS.into_iter().find(|index| term.has(*index))?;
    Some(text_of(term, index, Some(Rational::ZERO), &eps))
}

fn stepped(input: &SeriesInput, values: &Values) -> Option<Sum> {
    pasted::read(&stepped_text(input)?, values).ok().filter(|sum| sum.number.is_none())
}

/// The first of these that is a sum: g/f; f as the whole summand; the refused field without the default in the other.
fn whole_sum(input: &SeriesInput, slot: Slot, x: Option<Rational>, values: &Values) -> Option<String> {
    let [f, g, eps] = fields(input)?;
    let typed = if slot == Slot::F { &f } else { &g };
    let variable = typed
        .letters()
        .into_iter()
        .map(|(letter, _)| letter)
        .filter(|letter| values.iter().all(|(set, _)| set != letter))
        .min_by_key(|letter| *letter == 'x')?;
    let index = if variable == 'x' { 'k' } else { variable };
    // A field with x alone is a function of x + j, as it always is.
    let [f, g] = [&f, &g].map(|part| match part.has(index) {
        _ if variable == 'x' => part.substituted('x', &Node::Letter(index)),
        true => part.clone(),
        false => part.substituted('x', &shifted('x', index)),
    });
    let is_one = matches!(&g.node, Node::Number(value) if value.is_one());
    let product = if is_one { f.clone() } else { Expression::joined(vec![g.clone(), f.clone()], Node::Product) };
    let alone = (slot == Slot::G && input.f == SeriesInput::default().f).then(|| g.clone());
    let quotient = if matches!(&f.node, Node::Number(value) if value.is_one()) { g } else { g.over(f) };
    let text = |term: Expression| {
        // With one letter, x is the value at which that letter starts.
        let start = if term.has('x') { Some(Rational::ZERO) } else { x.clone().filter(Rational::is_integer) };
        let text = text_of(term, index, start, &eps);
        let sum = pasted::read(&text, values).ok()?;
        Some(if values.is_empty() {
            sum.written.map(|written| written.outer.unwrap_or(written.whole))?.compact()
        } else {
            text
        })
    };
    [Some(quotient), (slot == Slot::F).then_some(product), alone].into_iter().flatten().find_map(text)
}

/// Σ ε^(k − start) term.
fn text_of(term: Expression, index: char, start: Option<Rational>, eps: &Expression) -> String {
    let exponent = match start.as_ref().filter(|start| !start.is_zero()) {
        Some(start) => Expression::joined(vec![letter(index), Expression::number(-start.clone(), &NOWHERE)], Node::Sum),
        None => letter(index),
    };
    let weight = Expression::new(Node::Power(eps.clone().into(), exponent.into()), &NOWHERE);
    let term = if matches!(&eps.node, Node::Number(value) if value.is_one()) {
        term
    } else {
        Expression::joined(vec![weight, term], Node::Product)
    };
    let lower = start.map(|start| Expression::number(start, &NOWHERE));
    let range = Range { index: Some(index), lower, ..Range::default() };
    print::plain(&Expression::new(Node::Sigma(range.into(), term.into()), &NOWHERE))
}
