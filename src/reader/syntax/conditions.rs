//! Further conditions on the index of a sum.
//!
//! ```text
//! condition = letter? ("odd" | "even") | letter "≠" bound ("," number)*
//!           | letter ("≡" | "≢") ("±"? number ","?)+ "mod" number | letter "mod" number "=" number
//!           | number ("|" | "∤") letter | "gcd"? "(" letter "," number ")" "=" 1
//! list      = number ("," number)* ","? "…" (","? bound)?
//! ```

use super::expression::{Expression, Node, Range};
use super::grammar::Parser;
use super::tokens::Kind;
use crate::algebra::exact::rational::Rational;
use crate::reader::flaw::Flaw;
use crate::reader::refusal::Cause;

/// The call whose arguments are a term and the conditions on its index. Each of those is a call of one of the next names.
pub const RESTRICTED: &str = "where";
/// A modulus, and residues.
pub const CONGRUENT: &str = "≡";
pub const INCONGRUENT: &str = "≢";
pub const COPRIME: &str = "⊥";
/// Values of the index.
pub const UNEQUAL: &str = "≠";
pub const LISTED: &str = "∈";

/// No condition has more tokens.
const LONGEST: usize = 60;

/// The index, the name of the condition and its numbers.
type Arithmetical = (char, &'static str, Vec<Rational>);

impl<'a> Parser<'a> {
    /// With the conditions that were read since there were `earlier` ones.
    pub fn restricted(&mut self, earlier: usize, sigma: Node) -> Node {
        let conditions = self.conditions.split_off(earlier);
        match sigma {
            Node::Sigma(range, term) if !conditions.is_empty() => {
                let span = term.span.clone();
                let parts = [*term].into_iter().chain(conditions).collect();
                Node::Sigma(range, Expression::new(Node::Call(RESTRICTED.to_owned(), parts), &span).into())
            }
            other => other,
        }
    }

    /// Those that follow the term, as in “…, where n is odd”.
    pub fn closing_conditions(&mut self, index: Option<char>) -> Result<(), Flaw> {
        loop {
            let leads = (0..2).take_while(|at| matches!(self.peek_at(*at), Some(Kind::Comma | Kind::For))).count();
            if leads == 0 || !self.starts_condition(leads) {
                return Ok(());
            }
            self.skip(leads);
            let span = self.next_span();
            if self.condition(Self::sum)?.flatten().is_some_and(|named| Some(named) != index) {
                return Err(Flaw::new(Cause::BadRange, span));
            }
        }
    }

    pub fn starts_condition(&self, distance: usize) -> bool {
        self.parity(distance).is_some() || self.arithmetical(distance).is_some() || self.is_exclusion(distance)
    }

    fn is_exclusion(&self, distance: usize) -> bool {
        matches!((self.peek_at(distance), self.peek_at(distance + 1)), (Some(Kind::Letter(_)), Some(Kind::Unequal)))
    }

    /// How far ahead the word stands, and its residue.
    fn parity(&self, distance: usize) -> Option<(usize, i64)> {
        let at = distance + usize::from(matches!(self.peek_at(distance), Some(Kind::Letter(_))));
        ["even", "odd"]
            .into_iter()
            .zip(0..)
            .find(|(word, _)| self.peek_at(at) == Some(&Kind::Word(word)))
            .map(|(_, residue)| (at, residue))
    }

    /// The longest that starts here, with the number of its tokens.
    fn arithmetical(&self, distance: usize) -> Option<(Arithmetical, usize)> {
        let (mut plain, mut found) = (Vec::new(), None);
        for (place, (kind, depth)) in self.in_scope(distance).take(LONGEST).enumerate() {
            plain.extend((!matches!(kind, Kind::Open(_) | Kind::Close(_))).then_some(kind));
            if depth == 0 {
                found = arithmetical(&plain).map(|condition| (condition, place + 1)).or(found);
            }
        }
        // Without its bracket, the 2, k = 1 of prod(2, k=1..n) would pass for a greatest common divisor.
        let has_bracket = matches!(self.peek_at(distance), Some(Kind::Open(_) | Kind::Function(_)));
        found.filter(|((_, name, _), _)| *name != COPRIME || has_bracket)
    }

    /// Takes one if it starts here, and gives its index if it names that. Of `n odd ≥ 3` it leaves `n ≥ 3`.
    pub fn condition(
        &mut self,
        bound: fn(&mut Self) -> Result<Expression, Flaw>,
    ) -> Result<Option<Option<char>>, Flaw> {
        let (mut span, letter) = (self.next_span(), self.peek().cloned());
        let mut index = if let Some(Kind::Letter(index)) = letter { Some(index) } else { None };
        let numbers =
            |numbers: Vec<Rational>| numbers.into_iter().map(|number| Expression::number(number, &span)).collect();
        let (name, arguments) = if let Some((at, residue)) = self.parity(0) {
            if at == 1 && matches!(self.peek_at(2), Some(Kind::Above { .. } | Kind::Equals | Kind::For)) {
                self.ahead.remove(self.ahead.len() - 2);
            } else {
                self.skip(at + 1);
            }
            (CONGRUENT, numbers(vec![2.into(), residue.into()]))
        } else if let Some(((letter, name, values), length)) = self.arithmetical(0) {
            self.skip(length);
            index = Some(letter);
            (name, numbers(values))
        } else if self.is_exclusion(0) {
            self.skip(2);
            let mut values = vec![bound(self)?];
            while self.peek() == Some(&Kind::Comma)
                && self
                    .number_length(1)
                    .is_some_and(|length| matches!(self.peek_at(1 + length), Some(Kind::Comma | Kind::Close('}'))))
            {
                self.advance();
                values.push(bound(self)?);
            }
            (UNEQUAL, values)
        } else {
            return Ok(None);
        };
        span.end = span.end.max(self.last_span().end);
        self.conditions.push(Expression::new(Node::Call(name.to_owned(), arguments), &span));
        Ok(Some(index))
    }

    /// The tokens of a numeral, or of a quotient of two, with any sign.
    fn number_length(&self, distance: usize) -> Option<usize> {
        let sign = usize::from(self.peek_at(distance) == Some(&Kind::Minus));
        let is_numeral = |at: usize| matches!(self.peek_at(distance + sign + at), Some(Kind::Numeral(_)));
        let is_quotient = self.peek_at(distance + sign + 1) == Some(&Kind::Slash) && is_numeral(2);
        is_numeral(0).then_some(sign + if is_quotient { 3 } else { 1 })
    }

    /// After `n =`, the values `1, 3, 5, …`. Whole numbers in a row are a plain range.
    pub fn listed(&mut self, range: &Range) -> Result<Option<Range>, Flaw> {
        let (mut at, mut count, mut has_comma) = (0, 0, false);
        while let Some(length) = self.number_length(at).filter(|_| count == 0 || has_comma) {
            has_comma = self.peek_at(at + length) == Some(&Kind::Comma);
            (at, count) = (at + length + usize::from(has_comma), count + 1);
        }
        let has_dots = self.peek_at(at) == Some(&Kind::To) && (count > 1 || has_comma);
        let has_top =
            count > 2 && self.peek_at(at) == Some(&Kind::Close('}')) && self.peek_at(at + 1) == Some(&Kind::Caret);
        if !has_dots && !has_top {
            return Ok(None);
        }
        let mut values = Vec::new();
        for _ in 0..count {
            values.push(self.sum()?);
            self.take(&Kind::Comma);
        }
        self.take(&Kind::To);
        let has_last = self.peek() == Some(&Kind::Comma) && !self.starts_condition(1);
        let upper = if self.peek() == Some(&Kind::Infinity) || (has_last && self.take(&Kind::Comma)) {
            Some(self.sum()?)
        } else {
            None
        };
        let is_next = |pair: &[Expression]| matches!((&pair[0].node, &pair[1].node), (Node::Number(a), Node::Number(b)) if a.is_integer() && (b - a).is_one());
        let lower = Some(values[0].clone());
        if !values.windows(2).all(is_next) {
            let span = values[0].span.start..self.last_span().end;
            self.conditions.push(Expression::new(Node::Call(LISTED.to_owned(), values), &span));
        }
        Ok(Some(Range { lower, upper, ..range.clone() }))
    }
}

/// From its tokens without brackets.
fn arithmetical(kinds: &[&Kind]) -> Option<Arithmetical> {
    use Kind::{Comma, Equals, Function, Letter, Numeral, Unequal, Word};
    let (index, relation, residues, modulus) = match kinds {
        [Numeral(modulus), Word(sign @ ("|" | "∤")), Letter(index)] => {
            return Some((
                *index,
                if *sign == "|" { CONGRUENT } else { INCONGRUENT },
                vec![modulus.clone(), Rational::ZERO],
            ));
        }
        [Function(name), rest @ ..] if name.eq_ignore_ascii_case("gcd") => return arithmetical(rest),
        [Letter(index), Comma, Numeral(other), Equals, Numeral(one)]
        | [Numeral(other), Comma, Letter(index), Equals, Numeral(one)] => {
            return one.is_one().then(|| (*index, COPRIME, vec![other.clone()]));
        }
        [Letter(index), Function(name), Numeral(modulus), relation, residues @ ..]
            if name == "mod"
                && residues.len() <= 2
                && matches!(residues.last(), Some(Numeral(residue)) if residue < modulus) =>
        {
            (index, relation, residues, modulus)
        }
        [Letter(index), relation, residues @ .., Function(name), Numeral(modulus)] if name == "mod" => {
            (index, relation, residues, modulus)
        }
        _ => return None,
    };
    let name = match relation {
        Equals | Word("≡") => CONGRUENT,
        Unequal | Word("≢") => INCONGRUENT,
        _ => return None,
    };
    let mut numbers = vec![modulus.clone()];
    for residue in residues.strip_prefix(&[&Equals]).unwrap_or(residues).split(|kind| **kind == Comma) {
        match residue {
            [Numeral(size)] => numbers.push(size.clone()),
            [Kind::Minus, Numeral(size)] => numbers.push(-size.clone()),
            [Word("±"), Numeral(size)] => numbers.extend([size.clone(), -size.clone()]),
            _ => return None,
        }
    }
    Some((*index, name, numbers))
}
