//! The fields f, g, ε and x.

use super::flaw::{Flaw, Span};
use super::input::SeriesInput;
use super::meaning::arithmetic::within_size;
use super::meaning::evaluate::{Evaluator, Values};
use super::refusal::{Cause, Refusal, Slot};
use super::syntax::expression::{Expression, Node};
use super::syntax::parse_field;
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::gcd::gcd;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::limits;
use crate::math::polynomial::in_x;
use crate::series::defect::Defect;
use crate::series::sum::Sum;
use std::hash::{DefaultHasher, Hash, Hasher};

/// Letters that may stand beside the variable as the index of summation.
pub const INDEX_LETTERS: [char; 3] = ['j', 'k', 'n'];

/// One of f and g.
#[derive(Debug)]
pub struct Part {
    pub value: Quotient,
    variable: Option<char>,
    index: Option<char>,
}

/// g/f with common factors cancelled, across both fields.
pub fn read(input: &SeriesInput, values: &Values) -> Result<Sum, Refusal> {
    let below = read_part(Slot::F, &input.f, (!values.is_empty()).then_some('x'), values)?;
    let above = read_part(Slot::G, &input.g, below.variable, values)?;
    let eps = read_part(Slot::Eps, &input.eps, below.variable.or(above.variable).or(Some('x')), values)?.value;
    refuse_lone_variable(input, [&below, &above])?;
    let (below, above) = (below.value, above.value);
    if below.is_zero() {
        return Err(Refusal::new(Slot::F, Cause::ZeroDenominator));
    }
    let (f, g) = (&below.numer * &above.denom, &above.numer * &below.denom);
    let common = gcd(&f, &g);
    let (f, g) = (f.div_rem(&common).0, g.div_rem(&common).0);
    if f.degree().max(g.degree()) + eps.denom.degree() > limits::DEGREE {
        let span = Some(0..input.f.chars().count());
        return Err(Refusal { span, ..Refusal::new(Slot::F, Cause::DegreeLimit) });
    }
    if !g.is_zero()
        && values.is_empty()
        && eps.denom.degree() == 0
        && g.degree() >= f.degree()
        && let Some(refusal) = whole_summand(&below, &above)
    {
        return Err(refusal);
    }
    let is_constant = eps.as_constant().is_some();
    Sum::new(f, g, eps, Rational::ONE).map_err(|defect| {
        let refusal = |slot: Slot| Refusal::new(slot, Cause::Defect(defect));
        match defect {
            Defect::ZeroSummand => refusal(Slot::G),
            Defect::ZeroRatio | Defect::RatioTooLarge | Defect::RatioUnbounded => refusal(Slot::Eps),
            Defect::Harmonic if is_constant => refusal(Slot::F).with_fix(vec![(Slot::Eps, "-1".to_owned())]),
            Defect::Harmonic | Defect::TooSlow | Defect::TermsDoNotVanish => refusal(Slot::F),
        }
    })
}

/// Where one field writes x + k, a lone x in the other may be meant to stay as it is, or to move with k.
fn refuse_lone_variable(input: &SeriesInput, [below, above]: [&Part; 2]) -> Result<(), Refusal> {
    for (slot, part, other) in [(Slot::G, above, below), (Slot::F, below, above)] {
        if let (Some(variable), Some(index), None) = (other.variable, other.index, part.index)
            && part.value.as_constant().is_none()
        {
            let span = Some(0..input.text(slot).chars().count());
            return Err(Refusal { span, ..Refusal::new(slot, Cause::HeldOrShifted { variable, index }) });
        }
    }
    Ok(())
}

/// The refusal for a field f that would make a convergent series if it were multiplied by g.
fn whole_summand(below: &Quotient, above: &Quotient) -> Option<Refusal> {
    let (f, g) = (&below.denom * &above.denom, &below.numer * &above.numer);
    (below.denom.degree() > 0 && g.degree() < f.degree()).then(|| {
        let scale = g.leading().recip();
        let (f, g) = if g.degree() == 0 { (f.scaled(&scale), Poly::one()) } else { (f, g) };
        Refusal::new(Slot::F, Cause::WholeSummand)
            .with_fix(vec![(Slot::F, in_x(&f).compact()), (Slot::G, in_x(&g).compact())])
    })
}

pub fn read_number(slot: Slot, text: &str) -> Result<Rational, Refusal> {
    let not_a_number = || Flaw::new(Cause::NotANumber, 0..text.chars().count()).refusal(slot, text);
    read_part(slot, text, None, &[])?.value.as_constant().ok_or_else(not_a_number)
}

/// The value of the text as a function of its variable, which must be `variable` if that is given.
pub fn read_part(slot: Slot, text: &str, variable: Option<char>, values: &Values) -> Result<Part, Refusal> {
    parse_field(slot, text)
        .and_then(|expression| part(&expression, text, variable, values))
        .map_err(|flaw| flaw.refusal(slot, text))
}

fn part(expression: &Expression, text: &str, variable: Option<char>, values: &Values) -> Result<Part, Flaw> {
    let letters_of = |part: &Expression| {
        let mut letters = part.letters();
        letters.retain(|(letter, _)| values.iter().all(|(set, _)| set != letter));
        letters
    };
    // Only without these is the text a rational function of its letters, which the test for a shift assumes.
    let is_variable_power =
        |part: &&Expression| matches!(&part.node, Node::Power(_, exponent) if !letters_of(exponent).is_empty());
    if let Some(power) = expression.all().into_iter().find(is_variable_power) {
        return Err(Flaw::new(Cause::VariableExponent, power.span.clone()));
    }
    let letters = letters_of(expression);
    let likeliest =
        letters.iter().map(|(letter, _)| *letter).min_by_key(|letter| (*letter != 'x', INDEX_LETTERS.contains(letter)));
    let variable = variable.or(likeliest);
    let mut others = letters.iter().filter(|(letter, _)| Some(*letter) != variable);
    let index: Option<&(char, Span)> = others.next();
    if let Some((letter, span)) = index.filter(|(letter, _)| !INDEX_LETTERS.contains(letter)).or(others.next()) {
        return Err(Flaw::new(Cause::SecondVariable(*letter), span.clone()));
    }
    if let (Some(variable), Some((index, span))) = (variable, index)
        && !is_function_of_sum(expression, [variable, *index], text, values)?
    {
        let is_alone = letters.len() == 1;
        let cause = if is_alone { Cause::SecondVariable(*index) } else { Cause::NotAShift { variable, index: *index } };
        return Err(Flaw::new(cause, span.clone()));
    }
    let index = index.map(|(letter, _)| *letter);
    let letters =
        variable.map(|letter| (letter, Poly::x())).into_iter().chain(index.map(|letter| (letter, Poly::ZERO)));
    let value = Evaluator::<Quotient>::with(letters.map(|(letter, p)| (letter, p.into())).collect(), values)
        .quotient(expression)?;
    within_size(&value).map_err(|cause| Flaw::new(cause, expression.span.clone()))?;
    Ok(Part { value, variable, index })
}

/// A 64-bit number drawn from the text. Two different rational functions within the degree limit agree
/// at such a point with a chance below 2⁻⁵⁰.
pub fn random_point(text: &str, salt: u8) -> Rational {
    let mut hasher = DefaultHasher::new();
    (salt, text).hash(&mut hasher);
    Rational::new(hasher.finish(), 1)
}

/// Whether e(x, k) = e(x + k, 0) at a random point.
fn is_function_of_sum(
    expression: &Expression,
    [variable, index]: [char; 2],
    text: &str,
    values: &Values,
) -> Result<bool, Flaw> {
    let [x, k] = [0, 1].map(|salt| Poly::constant(&random_point(text, salt)));
    let at = |x: Poly, k: Poly| {
        Evaluator::<Quotient>::with(vec![(variable, x.into()), (index, k.into())], values).quotient(expression)
    };
    let joined = at(&x + &k, Poly::ZERO);
    let apart = at(x, k)?;
    Ok(joined.is_ok_and(|joined| joined == apart))
}
