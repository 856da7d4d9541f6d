//! The one Σ of a pasted sum: its index, its range, and what stands about it.

use super::fields::INDEX_LETTERS;
use super::flaw::{Flaw, Span};
use super::meaning::factorials::FACTORIALS;
use super::outside::{self, PERIODIC, is_read};
use super::refusal::Cause;
use super::syntax::expression::{Expression, Node, Range};
use super::syntax::print;
use super::syntax::print::plain;
use crate::algebra::exact::rational::Rational;
use crate::limits;
use crate::math::tree::Math;

/// An expression with one Σ, whose letters are x, parameters and, within the Σ, the index.
#[derive(Clone, Debug)]
pub struct Sigma {
    pub whole: Expression,
    pub index: char,
    pub range: Range,
    pub term: Expression,
    pub span: Span,
    /// Whether more than a rational factor and offset stand about the Σ. The sum that is read is then the Σ alone.
    pub has_constants: bool,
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
        let (range, term, span) = ((**range).clone(), (**term).clone(), span.clone());
        let mut sigma = Self { index: 'x', whole, range, term, span, has_constants: false };
        sigma.refuse_unused_index()?;
        sigma.choose_index()?;
        sigma.move_constants_out()?;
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
        self.with_node(&self.over(range))
    }

    fn over(&self, range: Range) -> Node {
        Node::Sigma(Range { index: Some(self.index), ..range }.into(), self.term.clone().into())
    }

    /// The sum that is read, with this in the place of the Σ. It is linear in that.
    pub fn within_with(&self, node: Node) -> Expression {
        if self.has_constants { Expression::new(node, &self.span) } else { self.with_node(&node) }
    }

    /// The sum that is read, with this range.
    pub fn within(&self, range: Range) -> Expression {
        self.within_with(self.over(range))
    }

    /// The whole with this range and these values, if it has constants outside.
    pub fn outer(&self, range: Range, values: &[(char, Rational)]) -> Option<Math> {
        self.has_constants.then(|| print::real_formula(&self.with_range(range).with_values(values)))
    }

    pub fn expression(&self) -> Expression {
        self.with_range(self.range.clone())
    }

    pub fn has_factorial(&self) -> bool {
        let is_factorial =
            |part: &&Expression| matches!(&part.node, Node::Call(name, _) if FACTORIALS.contains(&&name[..]));
        self.term.has_counter() || self.term.all().iter().any(is_factorial)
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

    /// Those of the term go before the Σ.
    fn move_constants_out(&mut self) -> Result<(), Flaw> {
        if let [Some(factor), Some(rest)] = outside::factors_apart(&self.term, self.index) {
            (self.whole, self.term) = (outside::with_factor(&self.whole, &factor), rest);
        }
        self.has_constants = outside::has_constants(&self.whole);
        if self.has_constants { outside::refuse_unknown(&self.with_node(&Node::Pi)) } else { Ok(()) }
    }

    fn refuse_other_functions(&self) -> Result<(), Flaw> {
        let whole = self.within(self.range.clone());
        let is_function = |part: &&Expression| matches!(&part.node, Node::Call(name, _) if !is_read(name));
        if let Some(Expression { node: Node::Call(name, arguments), span }) = whole.all().into_iter().find(is_function)
        {
            let cause = if arguments.is_empty() { Cause::Irrational } else { Cause::NotRationalFunction };
            return Err(Flaw::new(cause(name.clone()), span.clone()));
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
        let (whole, within) = (self.expression(), self.within(self.range.clone()));
        let Some(part) = within.all().into_iter().find(is_other) else { return Ok(()) };
        Err(match &part.node {
            Node::Power(base, exponent) if !base.has(self.index) && !has_x(exponent) => {
                or_put_for_x(Flaw::new(Cause::PowerOfX, part.span.clone()), &whole, self.free_letter("ztyuwa"))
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

/// Offers the whole with this for x.
pub fn or_put_for_x(flaw: Flaw, whole: &Expression, value: Node) -> Flaw {
    flaw.or_replace_x(plain(&whole.substituted('x', &value)), plain(&Expression::new(value, &whole.span)))
}
