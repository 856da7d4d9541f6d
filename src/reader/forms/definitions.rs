//! Functions and constants that a text defines beside its sum, as in “…, where p(n) = n² + n + 1”.

use super::build::{applied, rewrite};
use super::witness::{ROUNDS, Witness, plainly};
use crate::algebra::exact::rational::Rational;
use crate::limits;
use crate::reader::flaw::{Flaw, Span};
use crate::reader::refusal::Cause;
use crate::reader::source::scan::string;
use crate::reader::syntax::expression::{Expression, Node};
use crate::reader::syntax::notation::Notation;
use crate::reader::syntax::parse_part;
use crate::reader::syntax::respelling::DEFINED;

/// So many first calls are checked, which keeps a long text quick.
const CHECKED_CALLS: usize = 24;

/// As it stands in a text.
pub struct Definition {
    pub name: Span,
    /// The letter of a constant, which has no arguments.
    pub constant: Option<char>,
    pub arguments: Vec<char>,
    pub body: Span,
}

pub struct Definitions<'a> {
    pub text: &'a [char],
    pub all: &'a [Definition],
    pub notation: Notation,
}

struct Expansion<'a> {
    definitions: &'a Definitions<'a>,
    /// By the place of the definition, once it is used: its body with no call left.
    bodies: Vec<Option<Expression>>,
    /// Those that are being expanded.
    open: Vec<usize>,
    size: usize,
    calls: usize,
    witness: Witness,
}

impl Definitions<'_> {
    /// The expression of this part of a text, with each definition put in.
    pub fn parse(&self, text: &[char], span: Span) -> Result<Expression, Flaw> {
        let mut expression = self.with_calls(text, span)?;
        if !self.all.is_empty() {
            let bodies = vec![None; self.all.len()];
            Expansion { definitions: self, bodies, open: Vec::new(), size: 0, calls: 0, witness: Witness::new() }
                .expand(&mut expression, &[])?;
        }
        Ok(expression)
    }

    fn with_calls(&self, text: &[char], span: Span) -> Result<Expression, Flaw> {
        let functions = self.all.iter().filter(|definition| definition.constant.is_none());
        let names: Vec<String> = functions.map(|definition| string(self.text, definition.name.clone())).collect();
        parse_part(text, span, self.notation, &names.iter().map(String::as_str).collect::<Vec<_>>())
    }

    /// The place of the one that this part uses.
    fn used_by(&self, part: &Expression) -> Option<usize> {
        let is_used = |definition: &Definition| match &part.node {
            Node::Letter(letter) => definition.constant == Some(*letter),
            Node::Call(name, _) => {
                definition.constant.is_none()
                    && name.strip_prefix(DEFINED) == Some(&string(self.text, definition.name.clone()))
            }
            _ => false,
        };
        self.all.iter().position(is_used)
    }
}

impl Expansion<'_> {
    /// The `bound` letters are arguments, whatever else has their names.
    fn expand(&mut self, whole: &mut Expression, bound: &[char]) -> Result<(), Flaw> {
        rewrite(whole, &mut |part| {
            let is_bound = matches!(part.node, Node::Letter(letter) if bound.contains(&letter));
            self.definitions.used_by(part).filter(|_| !is_bound).map(|place| self.call(place, part)).transpose()
        })
    }

    fn call(&mut self, place: usize, call: &Expression) -> Result<Expression, Flaw> {
        let (Definitions { text, all, .. }, here) =
            (self.definitions, |cause: Cause| Flaw::new(cause, call.span.clone()));
        let (Definition { name, arguments: letters, body, .. }, arguments) = (&all[place], call.parts());
        let name = string(text, name.clone());
        let is_defined_again = all[place + 1..]
            .iter()
            .any(|other| string(text, other.name.clone()) == name && other.constant == all[place].constant);
        if self.open.contains(&place) {
            return Err(here(Cause::CallsItself(name)));
        } else if is_defined_again {
            return Err(here(Cause::DefinedTwice(name)));
        } else if arguments.len() != letters.len() {
            return Err(here(Cause::LacksArguments(name)));
        } else if self.open.len() == limits::DEFINITION_DEPTH {
            return Err(here(Cause::ExpansionLimit));
        }
        if self.bodies[place].is_none() {
            let mut body = self.definitions.with_calls(text, body.clone())?;
            self.open.push(place);
            self.expand(&mut body, letters)?;
            self.open.pop();
            self.bodies[place] = Some(body);
        }
        let body = self.bodies[place].as_ref().expect("it was just expanded");
        let sizes: Vec<usize> = arguments.iter().map(|argument| argument.all().len()).collect();
        let size = |part: &&Expression| {
            letters
                .iter()
                .position(|letter| matches!(part.node, Node::Letter(found) if found == *letter))
                .map_or(1, |place| sizes[place])
        };
        self.size += body.all().iter().map(size).sum::<usize>();
        let arguments: Vec<Expression> = arguments.into_iter().cloned().collect();
        if self.size > limits::EXPANDED_CHARACTERS
            || depth(body) + arguments.iter().map(depth).max().unwrap_or(0) > limits::NESTING
        {
            return Err(here(Cause::ExpansionLimit));
        }
        let expanded = Expression::new(applied(body, letters, &arguments).node, &call.span);
        // The body at the values of the arguments must have the value of what is put in.
        self.calls += 1;
        if self.calls > CHECKED_CALLS {
            return Ok(expanded);
        }
        let values = arguments.iter().map(|argument| self.witness.value(&plainly(argument), ROUNDS[0]));
        if let Some(values) = values.collect::<Option<Vec<Rational>>>() {
            let typed = self.witness.value(&(body, letters.iter().copied().zip(values).collect()), ROUNDS[0]);
            if typed.zip(self.witness.value(&plainly(&expanded), ROUNDS[0])).is_some_and(|(typed, read)| typed != read)
            {
                return Err(here(Cause::Mismatch));
            }
        }
        Ok(expanded)
    }
}

fn depth(expression: &Expression) -> usize {
    1 + expression.parts().into_iter().map(depth).max().unwrap_or(0)
}
