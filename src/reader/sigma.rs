//! The one Σ of a pasted sum: its index, its range, and what stands about it.

use super::fields::INDEX_LETTERS;
use super::flaw::{Flaw, Span};
use super::meaning::factorials::FACTORIALS;
use super::refusal::Cause;
use super::syntax::expression::{Expression, Node, Range};
use super::syntax::print;
use super::syntax::print::plain;
use crate::limits;

/// The functions that can make periodic signs.
const PERIODIC: [&str; 5] = ["floor", "ceil", "mod", "cos", "sin"];

fn is_read(name: &str) -> bool {
    PERIODIC.contains(&name) || FACTORIALS.contains(&name)
}

/// An expression that is linear in one Σ, whose letters are x, parameters and, within the Σ, the index.
#[derive(Clone, Debug)]
pub struct Sigma {
    pub whole: Expression,
    pub index: char,
    pub range: Range,
    pub term: Expression,
    pub span: Span,
}

impl Sigma {
    /// `whole` must have a Σ.
    pub fn find(whole: Expression) -> Result<Self, Flaw> {
        let sigmas = whole.all().into_iter().filter_map(|part| match &part.node {
            Node::Sigma(range, term) => Some((range, term, &part.span)),
            _ => None,
        });
        let sigmas: Vec<_> = sigmas.take(2).collect();
        let [(range, term, span)] = sigmas[..] else {
            return Err(Flaw::new(Cause::SeveralSums, sigmas.last().map_or(&whole.span, |sigma| sigma.2).clone()));
        };
        if !is_linear(&whole) {
            return Err(Flaw::new(Cause::NotLinear, span.clone()));
        }
        let (range, term, span) = ((**range).clone(), (**term).clone(), span.clone());
        let mut sigma = Self { index: 'x', whole, range, term, span };
        sigma.refuse_unused_index()?;
        sigma.choose_index()?;
        sigma.refuse_irrational_factor()?;
        sigma.refuse_other_functions()?;
        sigma.refuse_other_powers()?;
        Ok(sigma)
    }

    /// The whole expression with this in the place of the Σ.
    pub fn with_node(&self, node: &Node) -> Expression {
        self.whole.replaced(&|part| matches!(part.node, Node::Sigma(..)).then(|| node.clone()))
    }

    /// The whole expression with another range.
    pub fn with_range(&self, range: Range) -> Expression {
        self.with_node(&Node::Sigma(Range { index: Some(self.index), ..range }.into(), self.term.clone().into()))
    }

    pub fn expression(&self) -> Expression {
        self.with_range(self.range.clone())
    }

    pub fn has_factorial(&self) -> bool {
        self.term.all().iter().any(|part| matches!(&part.node, Node::Call(name, _) if FACTORIALS.contains(&&name[..])))
    }

    /// Such a sum diverges or is 0. Each fix puts the index for one of the likeliest letters of the term.
    fn refuse_unused_index(&self) -> Result<(), Flaw> {
        let Some(index) = self.range.index.filter(|index| !self.term.has(*index)) else { return Ok(()) };
        let mut letters = self.term.letters();
        letters.retain(|(letter, _)| *letter != 'x' || self.term.letters().len() == 1);
        if letters.iter().any(|(letter, _)| INDEX_LETTERS.contains(letter)) {
            letters.retain(|(letter, _)| INDEX_LETTERS.contains(letter));
        }
        let Some((letter, span)) = letters.first().cloned() else { return Ok(()) };
        let flaw = Flaw::new(Cause::UnusedIndex { index, letter }, span);
        Err(letters.into_iter().take(limits::PARAMETERS).fold(flaw, |flaw, (letter, _)| {
            let term = self.term.substituted(letter, &Node::Letter(index));
            let mended = self.with_node(&Node::Sigma(self.range.clone().into(), term.into()));
            flaw.or_write(self.whole.span.clone(), plain(&mended))
        }))
    }

    /// The letter x is kept for the variable, so an index x is renamed.
    fn choose_index(&mut self) -> Result<(), Flaw> {
        let letters: Vec<char> = self.term.letters().into_iter().map(|(letter, _)| letter).collect();
        let likeliest = letters
            .iter()
            .copied()
            .min_by_key(|letter| (*letter == 'x', !INDEX_LETTERS.contains(letter), *letter == 'e'));
        let candidates = |is_usual: bool| {
            letters.iter().filter(|letter| **letter != 'x' && INDEX_LETTERS.contains(letter) == is_usual).count()
        };
        if self.range.index.is_none()
            && (candidates(true) > 1 || (candidates(true) == 0 && candidates(false) > 1 && !letters.contains(&'e')))
        {
            return Err(Flaw::new(Cause::AmbiguousIndex, self.term.span.clone()));
        }
        let index = self.range.index.or(likeliest).ok_or(Flaw::new(Cause::NoIndex, self.term.span.clone()))?;
        self.index = if index == 'x' {
            ['k', 'n', 'j'].into_iter().find(|letter| !self.whole.has(*letter)).unwrap_or('k')
        } else {
            index
        };
        if index != 'x' {
            return Ok(());
        }
        let typed = self.term.clone();
        self.term = typed.substituted('x', &Node::Letter(self.index));
        if self.range.index.is_some() || self.range.lower.is_some() {
            return Ok(());
        }
        let as_number = plain(&self.expression());
        let letters = ['x', self.index].map(|letter| Expression::new(Node::Letter(letter), &self.span));
        self.term = typed.substituted('x', &Node::Sum(letters.into()));
        let as_function =
            plain(&self.with_range(Range { lower: Some(Expression::number(0, &self.span)), ..Range::default() }));
        Err(Flaw::new(Cause::IndexOrVariable, typed.span).or_replace(as_function).or_replace(as_number))
    }

    /// A constant such as √12 or π that multiplies the Σ or its term.
    fn refuse_irrational_factor(&self) -> Result<(), Flaw> {
        let is_irrational = |part: &Expression| match &part.node {
            Node::Call(name, _) => !is_read(name),
            Node::Power(_, exponent) => matches!(&exponent.node, Node::Number(value) if !value.is_integer()),
            node => matches!(node, Node::Pi),
        };
        let is_factor = |part: &&Expression| {
            let is_angle =
                |part: &&Expression| matches!(&part.node, Node::Call(name, _) if name == "cos" || name == "sin");
            !part.has_letter()
                && !part.has_sigma()
                && part.all().into_iter().take_while(|part| !is_angle(part)).any(is_irrational)
        };
        let whole = self.expression();
        let Some(factor) = factors(&whole).into_iter().find(is_factor) else { return Ok(()) };
        Err(Flaw::new(Cause::IrrationalFactor, factor.span.clone()).or_replace(plain(&without(&whole, factor))))
    }

    fn refuse_other_functions(&self) -> Result<(), Flaw> {
        let whole = self.expression();
        let is_function = |part: &&Expression| matches!(&part.node, Node::Call(name, _) if !is_read(name));
        if let Some(Expression { node: Node::Call(name, _), span }) = whole.all().into_iter().find(is_function) {
            return Err(Flaw::new(Cause::NotRationalFunction(name.clone()), span.clone()));
        }
        let outside =
            self.with_node(&Node::Sum([&self.range.lower, &self.range.upper].into_iter().flatten().cloned().collect()));
        if let Some((_, span)) = outside.letters().into_iter().find(|(letter, _)| *letter == self.index) {
            return Err(Flaw::new(Cause::IndexOutside(self.index), span));
        }
        Ok(())
    }

    /// Only c^(ak+b) may have a letter in its exponent: k^k, x^k and 2^x have no constant ratio.
    fn refuse_other_powers(&self) -> Result<(), Flaw> {
        let starts_at_x = self.range.lower.as_ref().is_some_and(|lower| lower.has('x'));
        let has_x = |part: &Expression| part.has('x') || (starts_at_x && part.has(self.index));
        let is_other = |part: &&Expression| match &part.node {
            Node::Power(base, exponent) => {
                has_x(exponent) || (exponent.has(self.index) && (base.has(self.index) || base.has('x')))
            }
            Node::Call(name, _) => PERIODIC.contains(&&name[..]) && has_x(part),
            _ => false,
        };
        let whole = self.expression();
        let Some(part) = whole.all().into_iter().find(is_other) else { return Ok(()) };
        Err(match &part.node {
            Node::Power(base, exponent) if !base.has(self.index) && !has_x(exponent) => {
                let renamed = whole.substituted('x', &self.free_letter("ztyuwa"));
                Flaw::new(Cause::PowerOfX, part.span.clone()).or_replace(print::plain(&renamed))
            }
            _ => Flaw::new(Cause::NotGeometric, part.span.clone()),
        })
    }

    /// The first of these letters that can take the place of x, as a parameter.
    pub fn free_letter(&self, choices: &str) -> Node {
        let whole = self.expression();
        Node::Letter(choices.chars().find(|letter| !whole.has(*letter) && *letter != self.index).unwrap_or('v'))
    }
}

/// The parts that the whole is a multiple or a quotient of, those of the term among them.
fn factors(expression: &Expression) -> Vec<&Expression> {
    match &expression.node {
        Node::Negation(inner) | Node::Reciprocal(inner) | Node::Sigma(_, inner) => factors(inner),
        Node::Product(parts) => parts.iter().flat_map(factors).collect(),
        _ => vec![expression],
    }
}

/// The whole with 1 in the place of one of its `factors`, and with no needless 1.
fn without(whole: &Expression, factor: &Expression) -> Expression {
    let is_it = |part: &Expression| {
        matches!(factors(part)[..], [only] if std::ptr::eq(only, factor)) && !matches!(part.node, Node::Negation(_))
    };
    whole.replaced(&|part| match &part.node {
        Node::Product(parts) if parts.iter().any(is_it) => {
            Some(Node::Product(parts.iter().filter(|part| !is_it(part)).cloned().collect()))
        }
        _ => std::ptr::eq(part, factor).then(|| Expression::number(1, &part.span).node),
    })
}

/// Whether only signs, sums and products lie between the root and the Σ.
fn is_linear(expression: &Expression) -> bool {
    match &expression.node {
        Node::Sigma(..) => true,
        Node::Negation(_) | Node::Sum(_) | Node::Product(_) => expression.parts().into_iter().all(is_linear),
        _ => !expression.has_sigma(),
    }
}
