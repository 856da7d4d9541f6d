//! Tokens to an expression.
//!
//! ```text
//! group   = sum (("\over" | "\choose") sum)?
//! sum     = product (("+" | "-") product)*
//! product = signed (("*" | "/") signed | power)*     juxtaposition binds like "*": 1/2x is x/2
//! signed  = ("+" | "-")* power
//! power   = postfix ("^" signed)?
//! postfix = atom ("!" | "!!")? | "(" group ")" "_" atom
//! atom    = number | letter | "(" group ")" | "\frac" atom atom | call | sigma     see `heads`
//! call    = function ("^" atom)? ("(" sum ("," sum)* ")" | power+)     see `calls`
//! ```

use super::expression::{Expression, Node};
use super::notation::Notation;
use super::numbers::{digits_end, integer};
use super::tokens::{Kind, Token, closing};
use crate::limits;
use crate::reader::flaw::{Flaw, Span};
use crate::reader::refusal::{Cause, OutOfScope};

/// What reads a Σ and its kin, after the sign. A field has none, so its reader carries none of that code.
pub type Operators = for<'a> fn(&mut Parser<'a>) -> Result<Node, Flaw>;

pub fn parse_field(tokens: Vec<Token>, text: &[char], notation: Notation) -> Result<Expression, Flaw> {
    let mut parser = Parser::new(tokens, text, notation, None);
    let expression = parser.group()?;
    parser.finished(expression)
}

/// Whether the c of a/b c is known to be above the line.
#[derive(Clone, Copy, PartialEq)]
enum Division {
    /// As in Mathematica, where a space is a product like any other.
    Closed,
    /// Only if b is a number, as in the polynomial x^2 + 1/2x.
    ClosedByNumber,
    /// Never: the term (-1)^n/2n is seldom meant to grow.
    Open,
}

pub struct Parser<'a> {
    /// The next token is last.
    pub ahead: Vec<Token>,
    last: Option<Token>,
    pub text: &'a [char],
    depth: usize,
    division: Division,
    pub notation: Notation,
    operators: Option<Operators>,
    /// On the indices of the sums that are being read.
    pub conditions: Vec<Expression>,
}

impl<'a> Parser<'a> {
    pub fn new(mut tokens: Vec<Token>, text: &'a [char], notation: Notation, operators: Option<Operators>) -> Self {
        let division = match operators {
            Some(_) if notation == Notation::Mathematica => Division::Closed,
            Some(_) => Division::Open,
            None => Division::ClosedByNumber,
        };
        tokens.reverse();
        Self { ahead: tokens, last: None, text, depth: 0, division, notation, operators, conditions: Vec::new() }
    }

    /// The expression, if it took all tokens.
    pub fn finished(&self, expression: Expression) -> Result<Expression, Flaw> {
        if self.ahead.is_empty() { Ok(expression) } else { Err(self.stray()) }
    }

    pub fn peek(&self) -> Option<&Kind> {
        self.peek_at(0)
    }

    pub fn peek_at(&self, distance: usize) -> Option<&Kind> {
        self.ahead.iter().rev().nth(distance).map(|token| &token.kind)
    }

    pub fn advance(&mut self) -> Option<Kind> {
        let token = self.ahead.pop()?;
        Some(self.last.insert(token).kind.clone())
    }

    pub fn skip(&mut self, count: usize) {
        (0..count).for_each(|_| _ = self.advance());
    }

    /// Advances if the next token is of this kind, and tells whether it was.
    pub fn take(&mut self, kind: &Kind) -> bool {
        self.peek() == Some(kind) && self.advance().is_some()
    }

    pub fn last_kind(&self) -> Option<&Kind> {
        self.last.as_ref().map(|token| &token.kind)
    }

    pub fn last_span(&self) -> Span {
        self.last.as_ref().map_or(0..0, |token| token.span.clone())
    }

    pub fn typed(&self, span: &Span) -> String {
        self.text[span.clone()].iter().collect()
    }

    /// The place of the next token, or at the end that of the last.
    pub fn next_span(&self) -> Span {
        self.ahead.last().map_or(self.last_span(), |token| token.span.clone())
    }

    /// The flaw of a next token that can continue nothing.
    fn stray(&self) -> Flaw {
        let span = self.next_span();
        match self.peek() {
            Some(Kind::Close(bracket)) => Flaw::new(Cause::Unopened(*bracket), span.clone()).or_write(span, ""),
            Some(Kind::Underscore) => Flaw::new(Cause::Subscript, self.last_span().start..span.end),
            Some(Kind::Word("|")) => Flaw::new(Cause::OutOfScope(OutOfScope::Bar), span),
            Some(Kind::To) => Flaw::new(Cause::Ellipsis, span),
            _ if span.len() == 1 => Flaw::new(Cause::UnexpectedCharacter(self.text[span.start]), span),
            _ => Flaw::new(Cause::Misplaced, span),
        }
    }

    /// Reads one level deeper, within the limit on nesting.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, Flaw>) -> Result<T, Flaw> {
        if self.depth == limits::NESTING {
            return Err(Flaw::new(Cause::TooDeep, self.last_span()));
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    pub fn group(&mut self) -> Result<Expression, Flaw> {
        let first = self.sum()?;
        if self.take(&Kind::Over) {
            return Ok(first.over(self.sum()?));
        }
        if self.take(&Kind::Choose) {
            return Ok(Expression::joined(vec![first, self.sum()?], |parts| Node::Call("binomial".to_owned(), parts)));
        }
        Ok(first)
    }

    pub fn sum(&mut self) -> Result<Expression, Flaw> {
        self.sum_while(|_| true)
    }

    /// A first term, and further ones as long as `goes_on` wants them.
    pub fn sum_while(&mut self, goes_on: impl Fn(&Self) -> bool) -> Result<Expression, Flaw> {
        let mut terms = vec![self.product()?];
        while matches!(self.peek(), Some(Kind::Plus | Kind::Minus)) && goes_on(self) {
            terms.push(self.product()?);
        }
        Ok(Expression::joined(terms, Node::Sum))
    }

    fn product(&mut self) -> Result<Expression, Flaw> {
        let mut braces = self.loose_braces();
        let mut factors = vec![self.signed()?];
        loop {
            let (last_braces, next_braces) = (braces.take(), self.loose_braces());
            if self.take(&Kind::Times) {
                factors.push(self.signed()?);
            } else if self.take(&Kind::Slash) {
                factors.push(self.signed()?.wrapped(Node::Reciprocal));
            } else if self.starts_atom() {
                last_braces.or(next_braces).map_or(Ok(()), Err)?;
                let factor = self.juxtaposed(&factors[factors.len() - 1])?;
                factors.push(factor);
            } else {
                return Ok(Expression::joined(factors, Node::Product));
            }
        }
    }

    fn starts_atom(&self) -> bool {
        use Kind::{Constant, Frac, Fraction, Function, Letter, Numeral, Open, Pi};
        matches!(
            self.peek(),
            Some(Numeral(_) | Fraction(_) | Letter(_) | Open(_) | Frac | Function(_) | Pi | Constant(_))
        ) || self.peek().is_some_and(Kind::is_operator)
    }

    /// A factor with no sign before it, unless people read that in two ways.
    fn juxtaposed(&mut self, previous: &Expression) -> Result<Expression, Flaw> {
        let after_number = matches!(self.last, Some(Token { kind: Kind::Numeral(_) | Kind::Fraction(_), .. }));
        let (first, after_brace) = (self.peek().cloned(), self.last_kind() == Some(&Kind::Close('}')));
        let factor = self.power()?;
        let gap = previous.span.end.min(factor.span.start)..factor.span.start;
        let at_factor = |cause: Cause| Flaw::new(cause, factor.span.clone());
        // The 2 of n 2^n can be no exponent of n.
        let is_numeral = matches!(first, Some(Kind::Numeral(_))) && !factor.has_letter();
        // Nor, in a sum, can the 3 of 2^{10}3 or of (n+1)3^4.
        let is_power = |part: &Expression| matches!(&part.node, Node::Power(..) | Node::Call(..));
        let is_factor =
            (after_brace && is_power(previous)) || (is_power(&factor) && (is_power(previous) || !after_number));
        let is_numeral = is_numeral && !(is_factor && self.division == Division::Open);
        let is_fraction = matches!(first, Some(Kind::Fraction(_) | Kind::Frac));
        let is_mixed_number = is_fraction && after_number && !previous.has_letter() && !factor.has_letter();
        if (is_numeral && after_number) || is_mixed_number {
            return Err(at_factor(Cause::MissingOperator).or_write(gap.clone(), "+").or_write(gap, "*"));
        }
        if is_numeral && self.division != Division::Closed {
            return Err(at_factor(Cause::NumberAfterFactor).or_write(gap.clone(), "^").or_write(gap, "*"));
        }
        let is_open = match self.division {
            Division::Closed => false,
            Division::ClosedByNumber => previous.has_letter(),
            Division::Open => {
                !first.as_ref().is_some_and(Kind::is_operator)
                    || matches!(&previous.node, Node::Reciprocal(below) if below.as_product().is_some())
            }
        };
        if matches!(previous.node, Node::Reciprocal(_)) && is_open {
            let mut below = previous.span.start..factor.span.end;
            while self.starts_atom() {
                below.end = self.power()?.span.end;
            }
            let bracketed = format!("({})", self.typed(&below));
            return Err(at_factor(Cause::AmbiguousDivision).or_write(below, bracketed).or_write(gap, "*"));
        }
        Ok(factor)
    }

    fn signed(&mut self) -> Result<Expression, Flaw> {
        self.with_signs(Self::power)
    }

    /// Any signs, and then what `read` reads.
    pub fn with_signs(&mut self, read: fn(&mut Self) -> Result<Expression, Flaw>) -> Result<Expression, Flaw> {
        let (start, mut negative) = (self.next_span().start, false);
        loop {
            if self.take(&Kind::Minus) {
                negative = !negative;
            } else if !self.take(&Kind::Plus) {
                self.loose_braces().filter(|_| negative).map_or(Ok(()), Err)?;
                let size = read(self)?;
                let span = start..size.span.end;
                return Ok(if negative { Expression { node: Node::Negation(size.into()), span } } else { size });
            }
        }
    }

    /// A factorial, or a Pochhammer symbol.
    fn postfix(&mut self) -> Result<Expression, Flaw> {
        let is_bracketed = self.peek() == Some(&Kind::Open('('));
        let base = self.atom()?;
        let start = base.span.start;
        let (name, arguments) = match self.peek() {
            Some(&Kind::Bang { double }) => {
                self.advance();
                if double && matches!(self.notation, Notation::Maple | Notation::Pari) {
                    let (whole, argument) = (start..self.last_span().end, self.typed(&base.span));
                    let flaw = Flaw::new(Cause::AmbiguousDoubleFactorial, whole.clone());
                    return Err(flaw.or_write(whole, format!("doublefactorial({argument})")));
                }
                (if double { "doublefactorial" } else { "factorial" }, vec![base])
            }
            Some(Kind::Underscore) if is_bracketed => {
                self.advance();
                ("pochhammer", vec![base, self.argument()?])
            }
            _ => return Ok(base),
        };
        Ok(Expression { node: Node::Call(name.to_owned(), arguments), span: start..self.last_span().end })
    }

    pub fn power(&mut self) -> Result<Expression, Flaw> {
        let base = self.postfix()?;
        if !self.take(&Kind::Caret) {
            return Ok(base);
        }
        let is_tower = self.peek_at(1) == Some(&Kind::Caret);
        // TeX has no towers without braces, so its n^22^n is n² 2ⁿ.
        let is_split = is_tower && self.text.contains(&'\\') && self.split_first_digit();
        self.refuse_long_exponent()?;
        self.refuse_rising_power(&base)?;
        let is_numeral = matches!(self.peek(), Some(Kind::Numeral(_)));
        let exponent = if is_split || (is_numeral && !is_tower) { self.atom()? } else { self.nested(Self::signed)? };
        Ok(Expression { span: base.span.start..exponent.span.end, node: Node::Power(base.into(), exponent.into()) })
    }

    pub fn atom(&mut self) -> Result<Expression, Flaw> {
        let start = self.next_span();
        use Kind::{Caret, Close, Comma, Minus, Over, Plus, Slash, Times};
        if !self.starts_atom()
            && !matches!(
                self.peek(),
                None | Some(Kind::Infinity | Caret | Close(_) | Comma | Minus | Over | Plus | Slash | Times)
            )
        {
            return Err(self.stray());
        }
        let node = match self.advance() {
            Some(Kind::Numeral(value) | Kind::Fraction(value)) => Node::Number(value),
            Some(Kind::Letter(letter)) => Node::Letter(letter),
            Some(Kind::Pi) => Node::Pi,
            Some(Kind::Constant(name)) => Node::Call(name.to_owned(), Vec::new()),
            Some(Kind::Infinity) => Node::Infinity,
            Some(Kind::Open(bracket)) => {
                let inner = self.bracketed(bracket, Self::group)?;
                match bracket {
                    '⌊' => Node::Call("floor".to_owned(), vec![inner]),
                    '⌈' => Node::Call("ceil".to_owned(), vec![inner]),
                    _ => inner.node,
                }
            }
            Some(Kind::Frac) => self.argument()?.over(self.argument()?).node,
            Some(Kind::Function(name)) => self.nested(|parser| parser.call(name))?,
            Some(kind) if kind.is_operator() => {
                self.nested(self.operators.ok_or(Flaw::new(Cause::Misplaced, start.clone()))?)?
            }
            _ => return Err(Flaw::new(Cause::MissingOperand, start)),
        };
        Ok(Expression { node, span: start.start..self.last_span().end })
    }

    /// What `read` finds between the bracket just taken and its partner.
    pub fn bracketed<T>(&mut self, open: char, read: impl FnOnce(&mut Self) -> Result<T, Flaw>) -> Result<T, Flaw> {
        let (opened_at, close) = (self.last_span(), closing(open));
        let inner = self.nested(read)?;
        if self.take(&Kind::Close(close)) {
            return Ok(inner);
        }
        let (unclosed, end) = (Flaw::new(Cause::Unclosed(open), opened_at), self.last_span().end);
        Err(match self.peek() {
            Some(Kind::Close(_)) => unclosed.or_write(self.next_span(), close),
            Some(_) => self.stray(),
            None => unclosed.or_write(end..end, close),
        })
    }

    /// An argument of `\frac`: a group, or a single digit or letter.
    pub fn argument(&mut self) -> Result<Expression, Flaw> {
        self.split_first_digit();
        if self.peek() == Some(&Kind::Frac) { self.nested(Self::atom) } else { self.atom() }
    }

    /// Makes the first digit of the next numeral a token of its own, as TeX does in `\frac12`.
    pub fn split_first_digit(&mut self) -> bool {
        let (Span { start, end }, text) = (self.next_span(), self.text);
        let digits = |span: Span| Token { kind: Kind::Numeral(integer(&text[span.clone()]).into()), span };
        let splits = !self.ahead.is_empty() && end > start + 1 && digits_end(text, start) == end;
        if splits {
            self.ahead.pop();
            self.ahead.extend([digits(start + 1..end), digits(start..start + 1)]);
        }
        splits
    }
}
