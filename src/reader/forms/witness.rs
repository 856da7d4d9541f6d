//! The second route of a rewriting: what was typed and what it became, evaluated by the definitions at single indices.

use super::build::power;
use super::linear::Linear;
use crate::algebra::exact::rational::Rational;
use crate::reader::flaw::{Flaw, Span};
use crate::reader::meaning::literal::Literal;
use crate::reader::outside::is_read;
use crate::reader::refusal::Cause;
use crate::reader::syntax::expression::{Expression, Node};

/// All other letters get two sets of values. They are whole, since a letter may be a count.
pub const ROUNDS: [u32; 2] = [7, 11];

/// An expression, and the values of some of its letters.
pub type At<'a> = (&'a Expression, Vec<(char, Rational)>);

pub fn at(expression: &Expression, index: char, value: impl Into<Rational>) -> At<'_> {
    (expression, vec![(index, value.into())])
}

pub fn plainly(expression: &Expression) -> At<'_> {
    (expression, Vec::new())
}

pub fn stand_in(letter: char, round: u32) -> Rational {
    i64::from(17 + u32::from(letter) * round % 41).into()
}

pub struct Witness(Literal);

impl Witness {
    pub fn new() -> Self {
        Self(Literal::new(&[]))
    }

    /// `None` at a pole, or if it is too long.
    pub fn value(&mut self, (expression, bound): &At, round: u32) -> Option<Rational> {
        expression.letters().into_iter().for_each(|(letter, _)| self.0.set(letter, stand_in(letter, round)));
        bound.iter().for_each(|(letter, value)| self.0.set(*letter, value.clone()));
        self.0.evaluate(&made_rational(expression)).ok()?
    }

    fn total(&mut self, parts: &[At], round: u32) -> Option<Rational> {
        parts.iter().map(|part| self.value(part, round)).try_fold(Rational::ZERO, |total, value| Some(total + value?))
    }

    /// Whether both have values, and the same.
    pub fn is_same(&mut self, first: &At, second: &At) -> bool {
        ROUNDS
            .into_iter()
            .all(|round| self.value(first, round).is_some_and(|value| Some(value) == self.value(second, round)))
    }

    /// Refuses totals that differ. Poles are left to the survey of the sum that is read.
    pub fn confirm(&mut self, typed: &[At], read: &[At], span: &Span) -> Result<(), Flaw> {
        let differ = |round: u32| {
            self.total(typed, round).zip(self.total(read, round)).is_some_and(|(typed, read)| typed != read)
        };
        if ROUNDS.into_iter().any(differ) { Err(Flaw::new(Cause::Mismatch, span.clone())) } else { Ok(()) }
    }

    /// The linear function that has its values about one point and at another, as (a + bn − a)/b has those of n.
    pub fn fitted(&mut self, expression: &Expression) -> Option<Linear> {
        let (round, mut slopes) = (ROUNDS[0], Vec::new());
        let middle = self.value(&plainly(expression), round)?;
        let mut constant = middle.clone();
        for (letter, _) in expression.letters() {
            let slope =
                self.value(&at(expression, letter, stand_in(letter, round) + Rational::from(100)), round)? - &middle;
            let slope = slope / Rational::from(100);
            constant = constant - &slope * stand_in(letter, round);
            slopes.extend((!slope.is_zero()).then_some((letter, slope)));
        }
        let linear = Linear { constant, slopes };
        self.is_same(&plainly(&linear.expression(&expression.span)), &plainly(expression)).then_some(linear)
    }
}

/// With a number for π and the other constants, and a square for a root or a logarithm. What is out of scope is refused later, for that cause.
fn made_rational(expression: &Expression) -> Expression {
    let has_pi = |part: &Expression| part.all().iter().any(|part| matches!(part.node, Node::Pi));
    expression.replaced(&|part| match &part.node {
        Node::Call(name, arguments) if name == "cos" || name == "sin" => match &arguments[..] {
            [angle] if !has_pi(angle) => Some(power(made_rational(angle), Expression::number(2, &part.span)).node),
            _ => Some(part.node.clone()),
        },
        Node::Pi => Some(Node::Number(Rational::new(355, 113))),
        Node::Call(name, arguments) if !is_read(name) => Some(match &arguments[..] {
            [argument] => power(made_rational(argument), Expression::number(2, &part.span)).node,
            _ => Node::Number(Rational::new(193, 71)),
        }),
        _ => None,
    })
}
