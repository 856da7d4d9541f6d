//! What begins with a sign of its own: a sum, a product, or a hypergeometric function.
//!
//! ```text
//! product   = Π and then all that may follow a Σ, up to the next Π
//! hypergeom = "hypergeom" "(" list "," list "," sum ")"
//! ```

use super::expression::{EMPTY_IF_REVERSED, Expression, Node, REFUSED_IF_REVERSED, Range};
use super::grammar::Parser;
use super::notation::Notation;
use super::tokens::{Kind, Token};
use crate::reader::flaw::{Flaw, Span};
use crate::reader::refusal::{Cause, OutOfScope};

/// The call whose arguments are two calls with the parameters, and z.
pub const HYPERGEOMETRIC: &str = "hypergeom";

/// The expression, which is a Σ if a range follows it.
pub fn parse(tokens: Vec<Token>, text: &[char], notation: Notation) -> Result<Expression, Flaw> {
    let mut parser = Parser::new(tokens, text, notation, Some(|parser| parser.operator()));
    let mut expression = parser.group()?;
    if !expression.has_sigma() {
        expression = parser.with_range_after(expression)?;
    }
    parser.finished(expression)
}

impl Parser<'_> {
    fn operator(&mut self) -> Result<Node, Flaw> {
        match self.last_kind() {
            Some(Kind::Product) => self.finite_product(),
            Some(Kind::Hypergeometric) => self.hypergeometric(),
            _ => {
                let earlier = self.conditions.len();
                self.sigma().map(|sigma| self.restricted(earlier, sigma))
            }
        }
    }

    /// The tokens before the next product that is a factor of the same term, and before the operator that leads to it.
    fn length_of_product(&self) -> usize {
        let scope: Vec<(&Kind, i32)> = self.in_scope(0).collect();
        let is_next = |at: &usize| {
            matches!(scope[*at..], [(Kind::Product, 0), ..] | [(Kind::Open('('), 1), (Kind::Product, _), ..])
        };
        match (1..scope.len()).find(is_next) {
            Some(at) => at - usize::from(matches!(scope[at - 1].0, Kind::Times | Kind::Slash)),
            None => self.ahead.len(),
        }
    }

    fn finite_product(&mut self) -> Result<Node, Flaw> {
        let (sign, earlier) = (self.last_span(), self.conditions.len());
        let within = self.ahead.split_off(self.ahead.len() - self.length_of_product());
        let later = std::mem::replace(&mut self.ahead, within);
        let read = self.sigma().map_err(|flaw| match later.last() {
            Some(next) if flaw.cause == Cause::MissingOperand && self.ahead.is_empty() => {
                Flaw::new(Cause::OutOfScope(OutOfScope::NestedProduct), next.span.clone())
            }
            _ => flaw,
        });
        self.ahead.splice(..0, later);
        let Node::Sigma(range, factor) = read? else { return Err(Flaw::new(Cause::BadRange, sign)) };
        let here = |cause: Cause| Flaw::new(cause, sign.start..self.last_span().end);
        let is_infinite = |bound: &Expression| bound.infinite_sign().is_some();
        if range.upper.as_ref().is_none_or(is_infinite) || range.lower.as_ref().is_some_and(is_infinite) {
            return Err(here(Cause::OutOfScope(OutOfScope::InfiniteProduct)));
        }
        let (Range { index: Some(index), lower: Some(lower), upper: Some(upper), .. }, true) =
            (*range, self.conditions.len() == earlier)
        else {
            return Err(here(Cause::BadProductRange));
        };
        self.refuse_open_end(sign.start, &factor, index)?;
        self.refuse_further_terms(sign.start, &factor)?;
        // For an upper bound far below the lower, Maple and SymPy give a reciprocal, and the others 1.
        let may_invert = matches!(self.notation, Notation::Maple | Notation::Python | Notation::Call);
        let name = if may_invert { REFUSED_IF_REVERSED } else { EMPTY_IF_REVERSED };
        Ok(Expression::product_over(name, index, [lower, upper], &factor))
    }

    /// In `Π (2k−1)/n!` the last factor may belong to the product, or follow it.
    fn refuse_open_end(&self, start: usize, body: &Expression, index: char) -> Result<(), Flaw> {
        let Node::Product(factors) = &body.node else { return Ok(()) };
        let is_open = factors[0].span.start == body.span.start && body.span.end == self.last_span().end;
        let Some(last) =
            factors.iter().rposition(|factor| factor.has(index)).filter(|last| is_open && last + 1 < factors.len())
        else {
            return Ok(());
        };
        let flaw = Flaw::new(Cause::AmbiguousEndOfProduct, factors[last + 1].span.clone());
        Err(self.with_brackets(flaw, [start..factors[last].span.end, body.span.clone()]))
    }

    /// The OEIS's `(Product_{k=0..n} 3*k + 2)` has the factor 3k + 2.
    fn refuse_further_terms(&mut self, start: usize, body: &Expression) -> Result<(), Flaw> {
        let (rest, end) = (self.in_scope(0).count(), self.last_span().end);
        if !matches!(self.peek(), Some(Kind::Plus | Kind::Minus)) || body.span.end != end || rest == self.ahead.len() {
            return Ok(());
        }
        let sign = self.next_span();
        self.skip(rest);
        let flaw = Flaw::new(Cause::AmbiguousEndOfProduct, sign.start..self.last_span().end);
        Err(self.with_brackets(flaw, [body.span.start..self.last_span().end, start..end]))
    }

    /// Each fix has one of these parts in brackets.
    fn with_brackets(&self, flaw: Flaw, parts: [Span; 2]) -> Flaw {
        parts.into_iter().fold(flaw, |flaw, span| flaw.or_write(span.clone(), format!("({})", self.typed(&span))))
    }

    fn hypergeometric(&mut self) -> Result<Node, Flaw> {
        let name = self.last_span();
        let expect = |parser: &mut Self, kind: Kind| {
            if parser.take(&kind) { Ok(()) } else { Err(Flaw::new(Cause::BadParameters, name.clone())) }
        };
        let mut parts = Vec::new();
        expect(self, Kind::Open('('))?;
        for _ in ["above", "below"] {
            expect(self, Kind::Open('['))?;
            let mut parameters = Vec::new();
            while !self.take(&Kind::Close(']')) {
                if !parameters.is_empty() {
                    expect(self, Kind::Comma)?;
                }
                parameters.push(self.group()?);
            }
            expect(self, Kind::Comma)?;
            parts.push(Expression::new(Node::Call("list".to_owned(), parameters), &name));
        }
        parts.push(self.bracketed('(', Self::group)?);
        Ok(Node::Call(HYPERGEOMETRIC.to_owned(), parts))
    }
}
