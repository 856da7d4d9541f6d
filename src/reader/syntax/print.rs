//! An expression as a formula, which reads back as the same sum.
//!
//! It is built from the parts, so nothing that was typed passes through as it stands.

use super::expression::{Expression, Node, Range};
use super::words::real_function;
use crate::math::tree::{Head, Math, Operator};

pub fn plain(expression: &Expression) -> String {
    formula(expression).compact()
}

pub fn formula(expression: &Expression) -> Math {
    if let Some([counter, lower, upper, factor]) = expression.as_product() {
        let typed = if let Node::Counter(letter) = counter.node { Some(letter) } else { None };
        let index =
            typed.into_iter().chain("jkilmpqrst".chars()).find(|letter| !expression.has(*letter)).unwrap_or('ι');
        let factor = factor.replaced(&|part| matches!(part.node, Node::Counter(_)).then_some(Node::Letter(index)));
        return formula(&factor).under(Operator::Product, index, formula(lower), formula(upper));
    }
    match &expression.node {
        Node::Number(value) => value.into(),
        Node::Letter(letter) | Node::Counter(letter) => (*letter).into(),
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

/// The same with only such functions as PARI has, under their names there.
pub fn real_formula(expression: &Expression) -> Math {
    renamed(&formula(expression))
}

fn renamed(math: &Math) -> Math {
    math.replaced(&mut |part| {
        let Head::Call(name) = &part.head else { return None };
        let (arguments, one) = (part.parts.iter().map(renamed), Math::from(1));
        Some(match real_function(name, part.parts.len())? {
            "%e" => Math::call("exp", [one]),
            "GoldenRatio" => Math::sum([one, Math::call("sqrt", [5.into()])]).over(2),
            "cbrt" => renamed(&part.parts[0]).power(one.over(3)),
            "sec" => one.over(Math::call("cos", arguments)),
            "csc" => one.over(Math::call("sin", arguments)),
            "sech" => one.over(Math::call("cosh", arguments)),
            "csch" => one.over(Math::call("sinh", arguments)),
            usual => Math::call(usual, arguments),
        })
    })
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
