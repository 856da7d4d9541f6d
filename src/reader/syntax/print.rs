//! An expression as a formula, which reads back as the same sum.
//!
//! It is built from the parts, so nothing that was typed passes through as it stands.

use super::expression::{Expression, Node, Range};
use crate::math::tree::{Head, Math, Operator};

pub fn plain(expression: &Expression) -> String {
    formula(expression).compact()
}

pub fn formula(expression: &Expression) -> Math {
    match &expression.node {
        Node::Number(value) => value.into(),
        Node::Letter(letter) => (*letter).into(),
        Node::Pi => 'π'.into(),
        Node::Infinity => '∞'.into(),
        Node::Negation(inner) => -formula(inner),
        Node::Reciprocal(_) => product(std::slice::from_ref(expression)),
        Node::Product(factors) => product(factors),
        Node::Sum(terms) => Math::sum(terms.iter().map(formula)),
        Node::Power(base, exponent) => formula(base).power(formula(exponent)),
        Node::Call(name, arguments) => Math::call(name, arguments.iter().map(formula)),
        Node::Sigma(range, term) => sigma(range, formula(term)),
    }
}

/// One quotient, and then any factor with a Σ.
fn product(factors: &[Expression]) -> Math {
    let (mut above, mut below, mut last) = (Vec::new(), Vec::new(), Vec::new());
    for factor in factors {
        match &factor.node {
            Node::Reciprocal(inner) => below.push(formula(inner)),
            _ if factor.has_sigma() => last.push(formula(factor)),
            _ => above.push(formula(factor)),
        }
    }
    Math::product(above).over(Math::product(below)).times(Math::product(last))
}

fn sigma(range: &Range, term: Math) -> Math {
    let index = range.index.unwrap_or('k');
    match &range.lower {
        _ if range.omits_zero => Math::new(Head::Big(Operator::SumWithoutZero, index), [term]),
        None => Math::new(Head::Big(Operator::Sum, index), [term]),
        Some(lower) => {
            term.under(Operator::Sum, index, formula(lower), range.upper.as_ref().map_or('∞'.into(), formula))
        }
    }
}
