//! Constants outside the Σ. The fraction is built over the rationals, so it is that of the sum within them.

use super::flaw::Flaw;
use super::meaning::evaluate::Evaluator;
use super::meaning::factorials::FACTORIALS;
use super::refusal::Cause;
use super::syntax::expression::{EMPTY_IF_REVERSED, Expression, Node};
use super::syntax::words::real_function;
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::limits;

/// The functions that can make periodic signs.
pub const PERIODIC: [&str; 5] = ["floor", "ceil", "mod", "cos", "sin"];

const PLAIN_PARTS: usize = 30;
const PLAIN_BITS: u64 = 200;

/// Whether a term may have this function.
pub fn is_read(name: &str) -> bool {
    PERIODIC.contains(&name) || FACTORIALS.contains(&name) || name.starts_with(EMPTY_IF_REVERSED)
}

/// Whether more stands about the Σ than a rational factor and a rational offset.
pub fn has_constants(whole: &Expression) -> bool {
    !is_linear(whole) || is_irrational(whole) || grows_with_x(whole)
}

/// Whether a factor such as (−1)^x or x! stands outside the Σ, and does not cancel.
fn grows_with_x(whole: &Expression) -> bool {
    let outside = whole.replaced(&|part| matches!(part.node, Node::Sigma(..)).then_some(Node::Number(Rational::ONE)));
    let is_power = |part: &&Expression| matches!(&part.node, Node::Power(_, exponent) if exponent.has('x'));
    let is_factorial = |part: &&Expression| match &part.node {
        Node::Call(name, arguments) => {
            FACTORIALS.contains(&&name[..]) && arguments.last().is_some_and(|count| count.has('x'))
        }
        _ => false,
    };
    let cancels = || Evaluator::with(vec![('x', Quotient::from(Poly::x()))], &[]).quotient(&outside).is_ok();
    outside.all().iter().any(is_power) || (outside.all().iter().any(is_factorial) && !cancels())
}

/// The Σ alone if it has constants about it, and else the whole.
pub fn within(whole: &Expression) -> &Expression {
    let sigma = whole.all().into_iter().find(|part| matches!(part.node, Node::Sigma(..)));
    sigma.filter(|_| has_constants(whole)).unwrap_or(whole)
}

/// Whether only signs, sums and products lie between the root and the Σ.
fn is_linear(expression: &Expression) -> bool {
    match &expression.node {
        Node::Sigma(..) => true,
        Node::Negation(_) | Node::Sum(_) | Node::Product(_) => expression.parts().into_iter().all(is_linear),
        _ => !expression.has_sigma(),
    }
}

/// As it is written, and apart from any Σ in it.
fn is_irrational(expression: &Expression) -> bool {
    let has_pi = || expression.all().iter().any(|part| matches!(part.node, Node::Pi));
    match &expression.node {
        Node::Sigma(..) => false,
        Node::Pi => true,
        Node::Call(name, _) if !is_read(name) => true,
        Node::Call(name, arguments) if name == "cos" || name == "sin" => {
            let is_plain_number = !expression.has_letter() && arguments.iter().all(is_plain);
            !has_pi() || (is_plain_number && Evaluator::<Quotient>::with(Vec::new(), &[]).quotient(expression).is_err())
        }
        Node::Call(name, arguments)
            if FACTORIALS.contains(&&name[..]) && arguments.last().is_some_and(is_fractional) =>
        {
            true
        }
        Node::Power(_, exponent) if is_fractional(exponent) => true,
        _ => expression.parts().into_iter().any(is_irrational),
    }
}

fn is_fractional(number: &Expression) -> bool {
    !number.has_letter() && polynomial(number, 'x').is_some_and(|p| !p.leading().is_integer())
}

/// Whether it is short, and has no power and no function. Then it costs nothing to evaluate.
fn is_plain(expression: &Expression) -> bool {
    let parts = expression.all();
    let is_light = |part: &&Expression| match &part.node {
        Node::Number(value) => value.bits() <= PLAIN_BITS,
        node => !matches!(node, Node::Power(..) | Node::Call(..)),
    };
    parts.len() <= PLAIN_PARTS && parts.iter().all(is_light)
}

/// In this one letter, if it is plain.
fn polynomial(expression: &Expression, letter: char) -> Option<Poly> {
    let mut evaluator = Evaluator::with(vec![(letter, Quotient::from(Poly::x()))], &[]);
    evaluator.quotient(Some(expression).filter(|own| is_plain(own))?).ok()?.as_polynomial().cloned()
}

/// A term as the product of its irrational constant factors, and the product of the others.
pub fn factors_apart(term: &Expression, index: char) -> [Option<Expression>; 2] {
    let with = |node: Node| Expression::new(node, &term.span);
    // A value of Γ stays, since it may cancel against Γ(k + 1/3).
    let has_gamma =
        || term.all().iter().any(|part| matches!(&part.node, Node::Call(name, _) if FACTORIALS.contains(&&name[..])));
    let parts = match &term.node {
        Node::Product(factors) => {
            let (constants, rest): (Vec<_>, Vec<_>) =
                factors.iter().map(|factor| <(_, _)>::from(factors_apart(factor, index))).unzip();
            [constants, rest].map(|side| {
                let side: Vec<Expression> = side.into_iter().flatten().collect();
                (!side.is_empty()).then(|| with(Expression::joined(side, Node::Product).node))
            })
        }
        Node::Reciprocal(inner) => factors_apart(inner, index).map(|side| Some(side?.wrapped(Node::Reciprocal))),
        Node::Negation(inner) => {
            let [constant, rest] = factors_apart(inner, index);
            [constant, Some(with(Node::Negation(rest.unwrap_or(Expression::number(1, &term.span)).into())))]
        }
        _ if !term.has(index) && is_irrational(term) && !has_gamma() => [Some(term.clone()), None],
        Node::Power(base, exponent) if !exponent.has(index) && !is_fractional(exponent) => {
            factors_apart(base, index).map(|side| Some(with(Node::Power(side?.into(), exponent.clone()))))
        }
        Node::Power(base, exponent) => {
            root_apart(base, exponent, index).map_or([None, None], |nodes| nodes.map(|node| Some(with(node))))
        }
        _ => [None, None],
    };
    if parts[0].is_some() { parts } else { [None, Some(term.clone())] }
}

/// c^(ak + b) = c^b · c^(ak), for a whole a and a b that is not. The base may be a square root.
fn root_apart(base: &Expression, exponent: &Expression, index: char) -> Option<[Node; 2]> {
    let (typed, span) = (polynomial(exponent, index).filter(|p| p.degree() == 1)?, &exponent.span);
    let (base, power, is_root) = match &base.node {
        Node::Call(name, radicand) if name == "sqrt" && radicand.len() == 1 => {
            (&radicand[0], typed.scaled(&Rational::new(1, 2)), true)
        }
        _ => (base, typed, false),
    };
    let [first, slope] = [0, 1].map(|i| power.coefficient(i));
    let is_negative = polynomial(base, index).is_some_and(|base| base.leading().is_negative());
    if base.has(index) || is_negative || !slope.is_integer() || (first.is_integer() && !is_root) {
        return None;
    }
    let raised = |exponent: Node| Node::Power(base.clone().into(), Expression::new(exponent, span).into());
    let constant = match first {
        _ if first.is_zero() => Node::Number(Rational::ONE),
        _ if first == Rational::new(1, 2) => Node::Call("sqrt".to_owned(), vec![base.clone()]),
        _ => raised(Node::Number(first)),
    };
    Some([constant, raised(Expression::progression(Expression::number(0, span), slope, index))])
}

/// The whole with `factor` before its Σ.
pub fn with_factor(whole: &Expression, factor: &Expression) -> Expression {
    let is_sigma = |part: &Expression| matches!(part.node, Node::Sigma(..));
    let factors = if let Node::Product(factors) = &factor.node { &factors[..] } else { std::slice::from_ref(factor) };
    whole.replaced(&|part| match &part.node {
        Node::Product(parts) if parts.iter().any(is_sigma) => Some(Node::Product([parts, factors].concat())),
        Node::Sigma(..) => Some(Node::Product([factors, std::slice::from_ref(part)].concat())),
        _ => None,
    })
}

/// An expression with no Σ must be short enough, and have only functions that can be evaluated.
pub fn refuse_unknown(constants: &Expression) -> Result<(), Flaw> {
    let parts = constants.all();
    if parts.len() > limits::CONSTANT_PARTS {
        return Err(Flaw::new(Cause::TooManyConstants, constants.span.clone()));
    }
    parts.into_iter().try_for_each(|part| match &part.node {
        Node::Call(name, arguments) if real_function(name, arguments.len()).is_none() => {
            Err(Flaw::new(Cause::UnknownFunction(name.trim_end_matches('!').to_owned()), part.span.clone()))
        }
        Node::Infinity => Err(Flaw::new(Cause::Irrational("∞".to_owned()), part.span.clone())),
        _ => Ok(()),
    })
}
