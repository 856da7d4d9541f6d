//! The other sides of a pasted equation: what they claim about the sum, unless they only name it.

use super::flaw::{Flaw, Span};
use super::forms::Reading;
use super::forms::statement::Statement;
use super::fraction::scan::has_fraction;
use super::outside::refuse_unknown;
use super::read_number;
use super::refusal::{Cause, Slot};
use super::syntax::expression::{Expression, Node};
use super::syntax::framing::{OtherSide, other_sides, sum_sides, sum_within, unframed};
use super::syntax::print;
use super::syntax::words::{is_letter, real_function};
use crate::algebra::exact::rational::Rational;
use crate::limits;
use crate::math::link::Link;
use crate::math::tree::Math;

/// Letters that may stand for a constant, or be a name for the sum. Only e is taken for its constant in any case.
const CONSTANT_LETTERS: [(char, &str); 5] =
    [('e', "%e"), ('E', "%e"), ('G', "Catalan"), ('γ', "Euler"), ('φ', "GoldenRatio")];
const GAPS: [&str; 5] = [r"\qquad", r"\quad", r"\,", ",", ";"];
const DOTS: [&str; 7] = ["....", "...", "..", "…", r"\ldots", r"\cdots", r"\dots"];

/// Whether the letter is also that of a constant.
pub fn may_be_constant(letter: char) -> bool {
    CONSTANT_LETTERS.iter().any(|(known, _)| *known == letter)
}

pub enum Side {
    Claim(Assertion),
    /// It may claim something, but cannot be read.
    Unread(Cause),
}

pub struct Assertion {
    /// With the values of the parameters put in, but not that of x.
    pub value: Math,
    pub decimal: Option<Decimal>,
    pub is_left: bool,
    /// Whether it is said to equal the sum, and not only to be near it.
    pub is_equated: bool,
    /// Whether it has a letter such as G, which is no constant unless the claim then holds.
    pub may_be_name: bool,
}

/// A number that may have been rounded or cut off.
pub struct Decimal {
    pub value: Rational,
    /// That of its last digit.
    pub unit: Rational,
    pub has_dots: bool,
}

impl Assertion {
    /// As it is to be shown.
    pub fn written(&self) -> Math {
        let has_dots = self.decimal.as_ref().is_some_and(|decimal| decimal.has_dots);
        if has_dots { self.value.clone().link(Link::Beside, '⋯') } else { self.value.clone() }
    }
}

/// `values` are those of the parameters. A side with any other letter is a name, and so is one with x unless the sum `has_x`.
pub fn read_sides(typed: &str, values: &[(char, Rational)], has_x: bool) -> Vec<Side> {
    let Ok(statement) = Statement::of(typed) else { return Vec::new() };
    let variable = Reading::of(typed, values, &[]).map_or('x', |reading| reading.variable);
    let (text, sums) = (&statement.text, sum_sides(&statement.text));
    let parse = |side: Span| match &sums[..] {
        [_, others @ ..] if others.contains(&side) => Err(Flaw::unplaced(Cause::UncheckedSum)),
        _ if has_fraction(&String::from_iter(&text[side.clone()])) => Err(Flaw::unplaced(Cause::UncheckedFraction)),
        _ => Ok(statement.parse(side, &sum_within(text)?)?.substituted(variable, &Node::Letter('x'))),
    };
    let side = |(place, side): (usize, OtherSide)| {
        if place >= limits::OTHER_SIDES {
            return (place == limits::OTHER_SIDES).then_some(Side::Unread(Cause::TooManySides));
        }
        let read = |span: Span| read_side(text, OtherSide { span, ..side }, &parse, values, has_x);
        // What stands before a number in brackets may be complete without it, as π/2 is and log is not.
        match numeral_in_brackets(text, &side.span)
            .map(|start| (start, read(unframed(text, side.span.start..start, &GAPS))))
        {
            Some((start, claim @ Some(Side::Claim(_))))
                if text[start - 1] == ' ' || text[..start].ends_with(&['q', 'u', 'a', 'd']) =>
            {
                claim
            }
            Some((_, Some(Side::Claim(Assertion { decimal: Some(_), .. })))) => {
                Some(Side::Unread(Cause::MissingOperator))
            }
            _ => read(side.span.clone()),
        }
    };
    other_sides(text).into_iter().enumerate().filter_map(side).collect()
}

fn read_side(
    text: &[char],
    side: OtherSide,
    parse: &dyn Fn(Span) -> Result<Expression, Flaw>,
    values: &[(char, Rational)],
    has_x: bool,
) -> Option<Side> {
    let OtherSide { span, is_left, is_equated } = side;
    let claim =
        |value, decimal, may_be_name| Side::Claim(Assertion { value, decimal, is_left, is_equated, may_be_name });
    let without_dots = unframed(text, span.clone(), &DOTS);
    if let Some((value, decimal)) = decimal(&text[without_dots.clone()], without_dots != span, is_equated) {
        return Some(claim(value, Some(decimal), false));
    }
    if is_name(&text[span.clone()]) {
        return None;
    }
    match parse(span).and_then(|side| formula(side, text, values, has_x)) {
        Ok(formula) => formula.map(|(value, may_be_name)| claim(value, None, may_be_name)),
        Err(flaw) => Some(Side::Unread(flaw.cause)),
    }
}

/// Where a closing (2) or (1.3) begins: the number of the equation, perhaps, or the uncertainty of a decimal.
fn numeral_in_brackets(text: &[char], span: &Span) -> Option<usize> {
    let inside = text[span.clone()].strip_suffix(&[')'])?;
    let open = inside.iter().rposition(|c| !c.is_ascii_digit() && *c != '.')?;
    (open > 0 && inside[open] == '(').then_some(span.start + open)
}

/// `a(n)`, `S_2`, `A000123`, `total` or nothing.
fn is_name(side: &[char]) -> bool {
    let word: String = side.iter().take_while(|c| c.is_ascii_alphabetic()).collect();
    let is_identifier = side.iter().all(|c| c.is_ascii_alphanumeric() || *c == '_');
    let has_meaning = (0..2).any(|count| real_function(&word, count).is_some())
        || real_function(&String::from_iter(side), 0).is_some();
    match side {
        ['π' | 'ζ' | 'ψ', ..] => false,
        [letter, '(' | '[', inside @ .., ')' | ']'] => is_letter(*letter) && !inside.contains(&'('),
        [letter, '_' | '0'..='9', rest @ ..] => {
            is_letter(*letter) && rest.iter().all(|c| c.is_alphanumeric() || "{}(),".contains(*c))
        }
        _ => side.is_empty() || (is_identifier && !word.is_empty() && side.len() > 2 && !has_meaning),
    }
}

/// Digits with a point, perhaps in groups and with a power of ten. After ≈ they need no point.
fn decimal(side: &[char], has_dots: bool, is_equated: bool) -> Option<(Math, Decimal)> {
    let typed = [r"\,", r"\;", r"\ ", " "].iter().fold(String::from_iter(side), |typed, gap| typed.replace(gap, ""));
    let typed = [r"\times10^", r"\cdot10^", "*10^", "E"].iter().fold(typed, |typed, sign| typed.replace(sign, "e"));
    let (mantissa, exponent) = typed.split_once('e').unwrap_or((&typed, "0"));
    let exponent: i16 = exponent.trim_matches(['{', '}', '(', ')']).parse().ok()?;
    let (whole, places) = mantissa.split_once('.').or((!is_equated && mantissa == typed).then_some((mantissa, "")))?;
    let digits = [whole.strip_prefix('-').unwrap_or(whole), places].concat();
    if digits.is_empty() || digits.len() > limits::DIGITS || !digits.bytes().all(|c| c.is_ascii_digit()) {
        return None;
    }
    let value = read_number(Slot::X, &format!("{mantissa}e{exponent}")).ok()?;
    let unit = Rational::from(10).signed_pow(i64::from(exponent) - places.len() as i64);
    Some((Math::number(&format!("{mantissa}e{exponent}")), Decimal { value, unit, has_dots }))
}

/// `None` for a name. With the formula comes whether it may yet be one.
fn formula(
    side: Expression,
    text: &[char],
    values: &[(char, Rational)],
    has_x: bool,
) -> Result<Option<(Math, bool)>, Flaw> {
    if let Some(part) =
        side.all().into_iter().find(|part| part.as_product().is_some() || matches!(part.node, Node::Sigma(..)))
    {
        return Err(Flaw::new(Cause::Misplaced, part.span.clone()));
    }
    for part in side.all().into_iter().filter(|part| matches!(part.node, Node::Number(_))) {
        let typed = &text[part.span.clone()];
        if typed.windows(2).any(|pair| matches!(pair, ['e', '+' | '-'])) && !typed.contains(&'.') {
            return Err(Flaw::new(Cause::AmbiguousNumeral('e'), part.span.clone()));
        }
    }
    // A sum may be given the name ψ(x).
    let is_psi =
        matches!(&side.node, Node::Call(name, _) if real_function(name, 1) == Some("psi")) && side.has_letter();
    let (mut side, mut may_be_name) = (side.with_values(values), is_psi);
    for (letter, _) in side.letters().into_iter().filter(|(letter, _)| *letter != 'x' || !has_x) {
        let Some((_, name)) = CONSTANT_LETTERS.iter().find(|(known, _)| *known == letter) else { return Ok(None) };
        may_be_name |= letter != 'e';
        side = side.substituted(letter, &Node::Call(name.to_string(), Vec::new()));
    }
    refuse_unknown(&side)?;
    Ok(Some((print::real_formula(&side), may_be_name)))
}
