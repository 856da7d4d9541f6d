//! A function and its arguments.

use super::expression::{Expression, Node};
use super::grammar::Parser;
use super::notation::Notation;
use super::tokens::Kind;
use super::words::IDENTITY;
use crate::reader::flaw::Flaw;
use crate::reader::refusal::{Cause, OutOfScope};

impl Parser<'_> {
    /// What follows the name.
    pub fn call(&mut self, name: String) -> Result<Node, Flaw> {
        let (start, is_command) = (self.last_span(), self.text[self.last_span().start] == '\\');
        if name == "binomial" && is_command {
            return Ok(Node::Call(name, vec![self.argument()?, self.argument()?]));
        }
        let (is_root, is_logarithm) = (name == "sqrt", name == "log" || name == "ln");
        let has_order = (name == "log" && self.take(&Kind::Underscore))
            || (is_root && is_command && self.peek() == Some(&Kind::Open('[')));
        // The base of a logarithm, or the degree of a root.
        let order = if has_order { Some(self.argument()?) } else { None };
        let exponent = if self.take(&Kind::Caret) { Some(self.exponent_of_function()?) } else { None };
        if is_root && is_command {
            self.split_first_digit();
        }
        let is_closed = matches!(self.peek(), Some(Kind::Open('(' | '{'))) || self.notation == Notation::Mathematica;
        let arguments = self.arguments(&name)?;
        // In log2(3) and Maple's log[2](3) the 2 is a base.
        if is_logarithm && !is_closed && self.peek() == Some(&Kind::Open('(')) {
            return Err(Flaw::new(Cause::AmbiguousArgument, self.next_span()));
        }
        let logarithm = |of: &Expression| Expression::new(Node::Call(name.clone(), vec![of.clone()]), &start);
        let node = match (&name[..], &arguments[..]) {
            (_, [argument]) if has_order => match order.expect("it was read") {
                degree if is_root => Node::Power(argument.clone().into(), degree.wrapped(Node::Reciprocal).into()),
                base => logarithm(argument).over(logarithm(&base)).node,
            },
            // That of Maple is a derivative.
            ("zeta", [_, _]) if self.notation == Notation::Maple => Node::Call("Zeta′".to_owned(), arguments),
            ("pow", [base, exponent]) => Node::Power(base.clone().into(), exponent.clone().into()),
            ("rational", [above, below]) => above.clone().over(below.clone()).node,
            (IDENTITY, [value] | [value, Expression { node: Node::Number(_), .. }]) | ("rational", [value]) => {
                value.node.clone()
            }
            _ => Node::Call(name, arguments),
        };
        let span = start.start..self.last_span().end;
        Ok(match exponent {
            // cos^-1 is no power.
            Some(exponent) if !matches!(exponent.node, Node::Number(_)) => {
                return Err(Flaw::new(Cause::Misplaced, exponent.span));
            }
            Some(exponent) => Node::Power(Expression { node, span }.into(), exponent.into()),
            None => node,
        })
    }

    /// In round brackets it is the order of a derivative, as in ψ^{(1)}(x).
    fn exponent_of_function(&mut self) -> Result<Expression, Flaw> {
        let is_order = self.peek() == Some(&Kind::Open('(')) || self.bracketed_exponent().is_some();
        let exponent = self.argument()?;
        if is_order { Err(Flaw::new(Cause::OutOfScope(OutOfScope::Derivative), exponent.span)) } else { Ok(exponent) }
    }

    /// In brackets; or else one factor, and except under a root the letters that follow, as in `\cos n\pi`.
    fn arguments(&mut self, name: &str) -> Result<Vec<Expression>, Flaw> {
        let alone = name == "sqrt";
        if let Some(&Kind::Open(open @ ('(' | '[' | '{'))) = self.peek() {
            self.advance();
            return self.bracketed(open, |parser| {
                let mut arguments = vec![parser.group()?];
                while parser.take(&Kind::Comma) {
                    arguments.push(parser.group()?);
                }
                Ok(arguments)
            });
        }
        let mut factors = vec![self.power()?];
        while !alone && matches!(self.peek(), Some(Kind::Letter(_) | Kind::Pi)) {
            factors.push(self.power()?);
        }
        // Whether cos nπ/2 halves the angle or the cosine is open, and likewise for log 3/2.
        let is_angle = !alone && factors.iter().any(|factor| matches!(factor.node, Node::Pi));
        let is_elementary =
            ["log", "ln", "exp", "sin", "cos", "tan", "cot", "sec", "csc"].iter().any(|stem| name.contains(stem));
        let is_constant = factors.iter().all(|factor| matches!(factor.node, Node::Number(_)));
        if self.peek() == Some(&Kind::Slash) && (is_angle || (is_elementary && is_constant)) {
            return Err(Flaw::new(Cause::AmbiguousArgument, self.next_span()));
        }
        Ok(vec![Expression::joined(factors, Node::Product)])
    }
}
