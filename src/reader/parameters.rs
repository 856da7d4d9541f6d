//! The parameters of a series: which letters they are, and what values they take.

use super::fields::{INDEX_LETTERS, read_number};
use super::flaw::{Flaw, Span};
use super::forms::Reading;
use super::input::SeriesInput;
use super::outside::within;
use super::ranges::Reader;
use super::refusal::{Cause, OutOfScope, Refusal, Slot};
use super::sigma::Sigma;
use super::syntax::expression::{Expression, Node};
use super::syntax::parse_field;
use super::syntax::words::greek_letter;
use crate::algebra::exact::rational::Rational;
use crate::limits;
use crate::series::sum::Role;

/// They may mean Euler's number or the imaginary unit, unless they are given a value.
const CONSTANTS: [char; 4] = ['e', 'E', 'i', 'I'];

/// A parameter, and the first place at which it stands.
pub struct Mention {
    pub letter: char,
    pub role: Role,
    slot: Slot,
    span: Span,
}

impl Mention {
    fn refusal(&self, cause: Cause) -> Refusal {
        Refusal { span: Some(self.span.clone()), ..Refusal::new(self.slot, cause) }
    }

    pub fn needs_value(&self) -> Refusal {
        let is_integer = self.role == Role::Integer;
        let cause = if is_integer { Cause::ExponentNeedsValue(self.letter) } else { Cause::NeedsValue(self.letter) };
        self.refusal(cause).with_fix(vec![(Slot::Set(self.letter), if is_integer { "2" } else { "1/3" }.to_owned())])
    }

    /// `None` if it is not set.
    pub fn value(&self, input: &SeriesInput) -> Result<Option<Rational>, Refusal> {
        let slot = Slot::Set(self.letter);
        let value = input.value(self.letter).map(|text| read_number(slot, text)).transpose()?;
        if self.role == Role::Integer && value.as_ref().is_some_and(|value| !value.is_integer()) {
            return Err(Refusal::new(slot, Cause::NotWhole));
        }
        Ok(value)
    }
}

/// A text as it was parsed, with the letters that are no parameters in it.
pub type Parsed = (Slot, Expression, Vec<char>);

/// In the order of the alphabet.
pub fn mentions(input: &SeriesInput, texts: Vec<Parsed>) -> Result<Vec<Mention>, Refusal> {
    let mut found: Vec<Mention> = Vec::new();
    for (slot, whole, bound) in texts {
        let text = input.text(slot);
        refuse_calls(&whole, &bound, text)
            .and(refuse_numerals(&whole, input, text))
            .map_err(|flaw| flaw.refusal(slot, text))?;
        let is_gamma = |part: &&Expression| matches!(&part.node, Node::Call(name, _) if name == "gamma");
        if let (Some(call), Some(_)) = (whole.all().into_iter().find(is_gamma), input.value('Γ')) {
            return Err(Flaw::new(Cause::AmbiguousCall('Γ'), call.span.clone()).refusal(slot, text));
        }
        for (letter, span) in whole.letters().into_iter().filter(|(letter, _)| !bound.contains(letter)) {
            let mention = Mention {
                letter,
                role: role(letter, if slot == Slot::Sum { within(&whole) } else { &whole }, slot),
                slot,
                span,
            };
            match found.binary_search_by_key(&letter, |parameter| parameter.letter) {
                Ok(place) if mention.role == Role::Integer => found[place] = mention,
                Ok(_) => (),
                Err(_) if CONSTANTS.contains(&letter) && input.value(letter).is_none() => {
                    return Err(mention.refusal(Cause::AmbiguousConstant(letter)));
                }
                Err(_)
                    if letter != 'x'
                        && found.iter().filter(|known| known.letter != 'x').count() == limits::PARAMETERS =>
                {
                    return Err(mention.refusal(Cause::TooManyParameters));
                }
                Err(place) => found.insert(place, mention),
            }
        }
    }
    Ok(found)
}

/// The letter of a lower bound is the variable if the sum is a function of it that has a fraction, and else a parameter.
pub fn parsed_sum<'a>(input: &SeriesInput, text: &'a str) -> Result<(Parsed, Reading<'a>), Refusal> {
    let mut set: Vec<char> = input.set.iter().map(|(letter, _)| *letter).collect();
    let mut reading = Reading::of(text, &[], &set)?;
    if reading.variable != 'x' && !reading.sigma().is_ok_and(|sigma| is_function(&sigma, input, text)) {
        set.push(reading.variable);
        reading = Reading::of(text, &[], &set)?;
    }
    let sigma = reading.sigma().map_err(|flaw| reading.refusal(flaw))?;
    Ok(((Slot::Sum, reading.placed(sigma.expression()), vec!['x', sigma.index]), reading))
}

/// With trial values for the parameters that have none. That it diverges does not count against it.
fn is_function(sigma: &Sigma, input: &SeriesInput, text: &str) -> bool {
    let whole = sigma.expression();
    let value = |letter: char| {
        let trial =
            if role(letter, within(&whole), Slot::Sum) == Role::Integer { 2.into() } else { Rational::new(1, 3) };
        (letter, input.value(letter).and_then(|text| read_number(Slot::X, text).ok()).unwrap_or(trial))
    };
    let letters =
        whole.letters().into_iter().map(|(letter, _)| letter).filter(|letter| !['x', sigma.index].contains(letter));
    let read = Reader::new(sigma, text, &letters.map(value).collect::<Vec<_>>()).sum();
    read.err().is_none_or(|flaw| matches!(flaw.cause, Cause::Defect(_)))
}

/// Fields have no parameters unless their variable is x.
pub fn parsed_fields(input: &SeriesInput) -> Vec<Parsed> {
    let bound: Vec<char> = ['x'].into_iter().chain(INDEX_LETTERS).collect();
    let parsed = [Slot::F, Slot::G, Slot::Eps]
        .map(|slot| Some((slot, parse_field(slot, input.text(slot)).ok()?, bound.clone())));
    let fields: Vec<_> = parsed.into_iter().collect::<Option<_>>().unwrap_or_default();
    let variable = fields.iter().take(2).map(|(_, field, _)| field).find(|field| field.has_letter());
    if variable.is_none_or(|field| field.has('x')) { fields } else { Vec::new() }
}

fn role(letter: char, whole: &Expression, slot: Slot) -> Role {
    let is_count = |part: &&Expression| match &part.node {
        Node::Power(_, exponent) => exponent.has(letter),
        Node::Sigma(range, _) => range.lower.iter().chain(&range.upper).any(|bound| bound.has(letter)),
        Node::Call(name, arguments) if name == "pochhammer" || name == "binomial" => {
            arguments[1..].iter().any(|count| count.has(letter))
        }
        Node::Call(_, parts) if part.as_product().is_some() => parts[1..3].iter().any(|bound| bound.has(letter)),
        Node::Call(name, _) => name != "gamma" && part.has(letter),
        _ => false,
    };
    let is_base = |part: &&Expression| matches!(&part.node, Node::Power(base, exponent) if base.has(letter) && exponent.has_letter() && !base.has('x'));
    match whole.all() {
        parts if parts.iter().any(is_count) => Role::Integer,
        parts if slot == Slot::Eps && !whole.has('x') || parts.iter().any(is_base) => Role::Ratio,
        _ => Role::Other,
    }
}

/// In a(k) or F(2k+1) the letter may as well be a function.
fn refuse_calls(whole: &Expression, bound: &[char], text: &str) -> Result<(), Flaw> {
    let products = whole
        .all()
        .into_iter()
        .filter_map(|part| if let Node::Product(factors) = &part.node { Some(factors) } else { None });
    for pair in products.flat_map(|factors| factors.windows(2)) {
        let (Node::Letter(letter), end) = (&pair[0].node, pair[0].span.end) else { continue };
        let is_of_index = || matches!(pair[1].letters()[..], [(letter, _)] if letter != 'x' && bound.contains(&letter));
        let is_bracket = || {
            ["(", "[", r"\left(", r"\\left("]
                .iter()
                .any(|open| text.chars().skip(end).take(open.len()).eq(open.chars()))
        };
        if !bound.contains(letter) && is_of_index() && is_bracket() {
            let span = pair[0].span.start..pair[1].span.end;
            return Err(match pair[1].node {
                // Nobody brackets a lone index to multiply by it.
                Node::Letter(_) => Flaw::new(Cause::OutOfScope(OutOfScope::Function(letter.to_string())), span),
                _ => Flaw::new(Cause::AmbiguousCall(*letter), span).or_write(end..end, "*"),
            });
        }
    }
    Ok(())
}

/// Where ζ is given a value, ζ(n+1) need not be a function.
pub fn with_set_letters(refusal: Refusal, input: &SeriesInput) -> Refusal {
    let letter = match &refusal.cause {
        Cause::NotRationalFunction(name) | Cause::OutOfScope(OutOfScope::Function(name)) => {
            greek_letter(name).or(name.parse().ok())
        }
        Cause::GammaWithoutArgument => Some('Γ'),
        _ => None,
    };
    let mut either_case = letter.into_iter().flat_map(|letter| letter.to_uppercase().chain([letter]));
    match either_case.find(|letter| input.value(*letter).is_some()) {
        Some(letter) => Refusal { cause: Cause::AmbiguousCall(letter), ..refusal },
        None => refusal,
    }
}

/// Beside a parameter e, 2e+1 need not be 20.
fn refuse_numerals(whole: &Expression, input: &SeriesInput, text: &str) -> Result<(), Flaw> {
    for letter in ['e', 'E'].into_iter().filter(|letter| input.value(*letter).is_some()) {
        for Expression { span, .. } in whole.all().into_iter().filter(|part| matches!(part.node, Node::Number(_))) {
            let typed: Vec<char> = text.chars().skip(span.start).take(span.len()).collect();
            if let Some(place) = typed.windows(2).position(|pair| pair[0] == letter && "+-".contains(pair[1])) {
                let before = span.start + place;
                return Err(Flaw::new(Cause::AmbiguousNumeral(letter), span.clone()).or_write(before..before, "*"));
            }
        }
    }
    Ok(())
}
