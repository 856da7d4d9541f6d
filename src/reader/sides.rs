//! The other sides of a pasted equation: what they claim about the sum, unless they only name it.

use super::flaw::{Flaw, Span};
use super::forms::Reading;
use super::forms::conventions::refuse_negative_shifts;
use super::forms::statement::Statement;
use super::fraction::scan::has_fraction;
use super::outside::refuse_unknown;
use super::provisos::unmet_proviso;
use super::read_number;
use super::refusal::{Cause, Slot};
use super::source::joints::Extent;
use super::source::labels::Label;
use super::source::scan::string;
use super::syntax::expression::{Expression, Node};
use super::syntax::framing::{OtherSide, bare, other_sides, sides_with_sum, sum_sides, sum_within, unframed};
use super::syntax::print;
use super::syntax::words::{is_letter, letter_named, real_function};
use crate::algebra::exact::rational::Rational;
use crate::limits;
use crate::math::link::Link;
use crate::math::tree::Math;
use crate::series::sum::Sum;

/// Letters that may stand for a constant, or be a name for the sum. Only e is taken for its constant in any case.
const CONSTANT_LETTERS: [(char, &str); 5] =
    [('e', "%e"), ('E', "%e"), ('G', "Catalan"), ('γ', "Euler"), ('φ', "GoldenRatio")];
const GAPS: [&str; 5] = [r"\qquad", r"\quad", r"\,", ",", ";"];
const DOTS: [&str; 7] = ["....", "...", "..", "…", r"\ldots", r"\cdots", r"\dots"];

/// Whether the letter is also that of a constant.
pub fn may_be_constant(letter: char) -> bool {
    CONSTANT_LETTERS.iter().any(|(known, _)| *known == letter)
}

/// All that a text says beside its sum or its fraction.
#[derive(Default)]
pub struct Sides {
    pub all: Vec<Side>,
    /// A remark on the letters that their values are not seen to satisfy.
    pub unmet: Option<String>,
}

pub enum Side {
    Claim(Assertion),
    /// As it was typed.
    Name(String),
    /// It may claim something, but cannot be read.
    Unread(Cause),
    /// A further equation.
    Aside(String),
}

pub struct Assertion {
    /// With the values of the parameters put in, but not that of x.
    pub value: Math,
    pub decimal: Option<Decimal>,
    /// The sum that gives its value if it has a Σ or dots, and the x of that sum unless it is a number.
    pub sum: Option<Box<(Sum, Option<Rational>)>>,
    pub is_left: bool,
    /// Whether it is said to equal the sum, and not only to be near it.
    pub is_equated: bool,
    /// Whether it has a letter such as G, which is no constant unless the claim then holds.
    pub may_be_name: bool,
    /// Whether it may have been meant to end sooner or later.
    pub has_open_end: bool,
}

/// A number that may have been rounded or cut off.
pub struct Decimal {
    pub value: Rational,
    /// That of its last digit.
    pub unit: Rational,
    pub has_dots: bool,
}

impl Side {
    pub fn doubted_if(self, has_open_end: bool) -> Self {
        match self {
            Self::Claim(claim) => Self::Claim(Assertion { has_open_end: has_open_end || claim.has_open_end, ..claim }),
            other => other,
        }
    }
}

impl Assertion {
    /// A right side.
    pub fn of(value: Math) -> Self {
        Self {
            value,
            decimal: None,
            sum: None,
            is_left: false,
            is_equated: true,
            may_be_name: false,
            has_open_end: false,
        }
    }

    /// As it is to be shown.
    pub fn written(&self) -> Math {
        let has_dots = self.decimal.as_ref().is_some_and(|decimal| decimal.has_dots);
        if has_dots { self.value.clone().link(Link::Beside, '⋯') } else { self.value.clone() }
    }
}

/// `values` are those of the parameters, and `x` that of a sum whose value depends on it.
pub fn read_sides(typed: &str, values: &[(char, Rational)], x: Option<&Rational>) -> Sides {
    let Ok(statement) = Statement::of(typed) else { return Sides::default() };
    let (text, sums) = (&statement.text, sum_sides(&statement.text));
    let (sides, Some(own)) = sides_with_sum(text) else { return Sides::default() };
    let variable = Reading::of(typed, values, &[]).map_or('x', |reading| reading.variable);
    let all_values: Vec<_> = values.iter().cloned().chain(x.map(|x| (variable, x.clone()))).collect();
    let parse = |side: Span| match &sums[..] {
        [_, others @ ..] if others.contains(&side) => Err(Flaw::unplaced(Cause::UncheckedSum)),
        _ if has_fraction(&String::from_iter(&text[side.clone()])) => Err(Flaw::unplaced(Cause::UncheckedFraction)),
        _ => {
            let side = statement.parse(side, &sum_within(text)?)?;
            refuse_negative_shifts(&side, text, &all_values)?;
            Ok(side.substituted(variable, &Node::Letter('x')))
        }
    };
    let side = |side: &OtherSide| {
        let read = |span: Span| read_side(text, span, side.is_equated, &parse, values, x.is_some());
        let unlabelled = Label::find(text, &side.span).and_then(|label| read(unframed(text, label.rest, &GAPS)));
        // What stands beside a label may be complete without it, as π/2 is and log is not.
        match unlabelled {
            Some(claim @ Side::Claim(_)) => Some(claim.doubted_if(true)),
            _ if has_uncertainty(&text[side.span.clone()]) => Some(Side::Unread(Cause::MissingOperator)),
            _ => read(side.span.clone()),
        }
    };
    let all = gathered(&statement.source.text, other_sides(text, &sides, own), &statement.extent, &side);
    let formulas = sides.into_iter().map(|side| bare(text, side)).chain(statement.defining());
    let typed: Vec<char> = typed.chars().collect();
    Sides { all, unmet: unmet_proviso(&typed, formulas.map(|span| statement.source.place(&span)), &all_values) }
}

/// What `read` makes of each side, within the limit; and then the further equations.
pub fn gathered(
    text: &[char],
    sides: Vec<OtherSide>,
    extent: &Extent,
    read: &dyn Fn(&OtherSide) -> Option<Side>,
) -> Vec<Side> {
    let placed = |side: &OtherSide| {
        let (OtherSide { span, is_left, is_equated }, found) = (side, read(side)?);
        let Side::Claim(claim) = found else { return Some(found) };
        let has_open_end = extent.doubts.iter().any(|joint| joint.start <= span.end && span.start <= joint.end);
        Some(Side::Claim(Assertion { is_left: *is_left, is_equated: *is_equated, ..claim }).doubted_if(has_open_end))
    };
    let excess = (sides.len() > limits::OTHER_SIDES).then_some(Side::Unread(Cause::TooManySides));
    let further = extent.others.iter().map(|span| Side::Aside(string(text, span.clone())));
    sides.iter().take(limits::OTHER_SIDES).filter_map(placed).chain(excess).chain(further).collect()
}

/// `None` for one that is empty.
fn read_side(
    text: &[char],
    span: Span,
    is_equated: bool,
    parse: &dyn Fn(Span) -> Result<Expression, Flaw>,
    values: &[(char, Rational)],
    has_x: bool,
) -> Option<Side> {
    let (without_dots, typed) = (unframed(text, span.clone(), &DOTS), string(text, span.clone()));
    if let Some((value, decimal)) = decimal(&text[without_dots.clone()], without_dots != span, is_equated) {
        return Some(Side::Claim(Assertion { decimal: Some(decimal), ..Assertion::of(value) }));
    }
    if is_name(&text[span.clone()]) {
        return (!span.is_empty()).then_some(Side::Name(typed));
    }
    Some(match parse(span).and_then(|side| formula(side, text, values, has_x)) {
        Ok((value, may_be_name)) => Side::Claim(Assertion { may_be_name, ..Assertion::of(value) }),
        Err(Flaw { cause: Cause::LetterWithoutValue(_), .. }) if letter_named(&typed).is_some() => Side::Name(typed),
        Err(flaw) => Side::Unread(flaw.cause),
    })
}

/// As in 1.2021(5).
fn has_uncertainty(side: &[char]) -> bool {
    side.contains(&'.') && side.ends_with(&[')']) && side.iter().all(|c| c.is_ascii_digit() || "-.()".contains(*c))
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

/// With whether it may yet be a name.
fn formula(side: Expression, text: &[char], values: &[(char, Rational)], has_x: bool) -> Result<(Math, bool), Flaw> {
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
    for (letter, span) in side.letters().into_iter().filter(|(letter, _)| *letter != 'x' || !has_x) {
        let constant = CONSTANT_LETTERS.iter().find(|(known, _)| *known == letter);
        let (_, name) = constant.ok_or(Flaw::new(Cause::LetterWithoutValue(letter), span))?;
        may_be_name |= letter != 'e';
        side = side.substituted(letter, &Node::Call(name.to_string(), Vec::new()));
    }
    refuse_unknown(&side)?;
    Ok((print::real_formula(&side), may_be_name))
}
