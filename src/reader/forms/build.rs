//! Building and changing expressions, with no idle 0 or 1.

use crate::algebra::exact::rational::Rational;
use crate::reader::flaw::{Flaw, Span};
use crate::reader::syntax::expression::{Expression, Node, Range};
use crate::reader::syntax::respelling::DOTS;

pub fn letter(letter: char, span: &Span) -> Expression {
    Expression::new(Node::Letter(letter), span)
}

pub fn call(name: &str, arguments: Vec<Expression>, span: &Span) -> Expression {
    Expression::new(Node::Call(name.to_owned(), arguments), span)
}

pub fn power(base: Expression, exponent: Expression) -> Expression {
    Expression { span: base.span.clone(), node: Node::Power(base.into(), exponent.into()) }
}

pub fn sum(terms: Vec<Expression>, span: &Span) -> Expression {
    gathered(terms, Node::Sum, Rational::ZERO, span)
}

pub fn product(factors: Vec<Expression>, span: &Span) -> Expression {
    gathered(factors, Node::Product, Rational::ONE, span)
}

fn gathered(mut parts: Vec<Expression>, node: fn(Vec<Expression>) -> Node, idle: Rational, span: &Span) -> Expression {
    parts.retain(|part| !matches!(&part.node, Node::Number(value) if *value == idle));
    match parts.len() {
        0 => Expression::number(idle, span),
        1 => parts.remove(0),
        _ => Expression::new(node(parts), span),
    }
}

pub fn difference(left: &Expression, right: &Expression) -> Expression {
    Expression::new(Node::Sum(vec![left.clone(), right.clone().wrapped(Node::Negation)]), &left.span)
}

/// The Σ of the term from `first` on.
pub fn sigma(index: char, first: i64, term: Expression, span: &Span) -> Expression {
    let range = Range { index: Some(index), lower: Some(Expression::number(first, span)), ..Range::default() };
    Expression::new(Node::Sigma(range.into(), term.into()), span)
}

pub fn is_dots(part: &Expression) -> bool {
    matches!(&part.node, Node::Call(name, _) if name == DOTS)
}

/// The first usual index that the expression has no other use for.
pub fn free_index(whole: &Expression) -> char {
    "nkjmlrstpq".chars().chain('α'..='ξ').find(|letter| !whole.has(*letter)).unwrap_or('ι')
}

fn parts_mut(whole: &mut Expression) -> Vec<&mut Expression> {
    match &mut whole.node {
        Node::Number(_) | Node::Letter(_) | Node::Counter(_) | Node::Pi | Node::Infinity => Vec::new(),
        Node::Negation(inner) | Node::Reciprocal(inner) => vec![inner],
        Node::Power(base, exponent) => vec![base, exponent],
        Node::Sum(parts) | Node::Product(parts) | Node::Call(_, parts) => parts.iter_mut().collect(),
        Node::Sigma(range, term) => range.lower.iter_mut().chain(&mut range.upper).chain([&mut **term]).collect(),
    }
}

pub type Change<'a> = &'a mut dyn FnMut(&Expression) -> Result<Option<Expression>, Flaw>;

/// Puts for each part what `change` gives for it, if anything, from the leaves up.
pub fn rewrite(whole: &mut Expression, change: Change) -> Result<(), Flaw> {
    parts_mut(whole).into_iter().try_for_each(|part| rewrite(part, change))?;
    if let Some(changed) = change(whole)? {
        *whole = changed;
    }
    Ok(())
}

pub fn move_spans(whole: &mut Expression, moved: &dyn Fn(&Span) -> Span) {
    whole.span = moved(&whole.span);
    parts_mut(whole).into_iter().for_each(|part| move_spans(part, moved));
}

/// With the arguments for the letters, all at once.
pub fn applied(body: &Expression, letters: &[char], arguments: &[Expression]) -> Expression {
    body.replaced(&|part| {
        let place = letters.iter().position(|letter| matches!(part.node, Node::Letter(found) if found == *letter))?;
        Some(arguments[place].node.clone())
    })
}
