//! Reads continued fractions as people type or paste them.

pub mod scan;

pub use scan::looks_like_fraction;

use super::Filler;
use super::flaw::Flaw;
use super::input::SeriesInput;
use super::meaning::evaluate::Evaluator;
use super::refusal::{Cause, Refusal, Slot};
use super::syntax::expression::{Expression, Node};
use super::syntax::{parse, print};
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::math::tree::{Math, Operator, Rule};
use crate::series::continued_fraction::{ContinuedFraction, Level};

pub fn read(input: &SeriesInput, _: Filler) -> Result<ContinuedFraction, Refusal> {
    let text = input.text(Slot::Fraction);
    fraction(text).map_err(|flaw| flaw.refusal(Slot::Fraction, text))
}

fn fraction(text: &str) -> Result<ContinuedFraction, Flaw> {
    let misplaced = || Flaw::unplaced(Cause::Misplaced);
    let whole = parse(Slot::Sum, &text.replace('K', "∑"))?;
    let mut front = Vec::new();
    let sigma = match &whole.node {
        Node::Sum(terms) => {
            front.extend_from_slice(&terms[..terms.len() - 1]);
            &terms[terms.len() - 1]
        }
        _ => &whole,
    };
    let Node::Sigma(_, term) = &sigma.node else { return Err(misplaced()) };
    let (a, b) = match &term.node {
        Node::Call(name, parts) if name == "PCF" && parts.len() == 2 => {
            front.push(parts[0].substituted('n', &Node::Number(0.into())));
            (parts[1].clone(), parts[0].clone())
        }
        Node::Product(factors) => match factors.split_last() {
            Some((Expression { node: Node::Reciprocal(b), .. }, a)) => {
                (Expression::joined(a.to_vec(), Node::Product), (**b).clone())
            }
            _ => return Err(misplaced()),
        },
        _ => return Err(misplaced()),
    };
    let mut evaluator = Evaluator::with(vec![('n', Quotient::from(Poly::x()))], &[]);
    front.push(Expression::number(0, &whole.span));
    let b0 = evaluator.quotient(&Expression::joined(front, Node::Sum))?.as_constant().ok_or_else(misplaced)?;
    let level = Math::level(Rule::Nested, print::formula(&a), print::formula(&b));
    Ok(ContinuedFraction {
        written: Math::sum([(&b0).into(), level.under(Operator::Fraction, 'n', 1, '∞')]),
        b0,
        early: Vec::new(),
        classes: vec![Level { a: evaluator.quotient(&a)?, b: evaluator.quotient(&b)? }],
        outer: None,
        remarks: Vec::new(),
        pasted: text.to_owned(),
        parameters: Vec::new(),
    })
}
