//! Values for the parameters that the input does not set.

use super::input::SeriesInput;
use super::meaning::evaluate::Values;
use super::parameters::{Mention, Parsed, mentions};
use super::refusal::{Cause, Refusal};
use crate::algebra::exact::rational::Rational;
use crate::series::defect::Defect;
use crate::series::sum::{Parameter, Role};

/// A value for a parameter that has none, from its role and its place among the parameters.
pub type Filler = fn(Role, usize) -> Option<Rational>;

/// Another value for the parameter at this place.
type Change = fn(Rational, usize) -> Rational;

const CHANGES: [Change; 7] = [
    |value, _| value.recip(),
    |value, _| -value,
    |value, _| value / Rational::from(100),
    |value, place| value + Rational::from([2, 6, 14, 4][place]),
    |value, place| value + Rational::from([14, 6, 2, 4][place]),
    |value, place| value + Rational::from([0, 9, 0, 9][place]),
    |value, place| -value - Rational::from([14, 6, 2, 4][place]),
];

/// What `read` makes of the values of the parameters, and those.
pub fn with_parameters<T>(
    input: &SeriesInput,
    texts: Vec<Parsed>,
    filler: Filler,
    read: &dyn Fn(&Values) -> Result<T, Refusal>,
) -> Result<(T, Vec<Parameter>), Refusal> {
    let mentions = mentions(input, texts)?;
    let given: Vec<Option<Rational>> = mentions.iter().map(|mention| mention.value(input)).collect::<Result<_, _>>()?;
    let attempt = |change: Change| {
        let filled = |place: usize, role: Role| {
            filler(role, place).map(|value| if role == Role::Integer { value } else { change(value, place) })
        };
        let value = |(place, mention): (usize, &Mention)| {
            Ok((
                mention.letter,
                given[place].clone().or(filled(place, mention.role)).ok_or_else(|| mention.needs_value())?,
            ))
        };
        let values: Vec<(char, Rational)> = mentions.iter().enumerate().map(value).collect::<Result<_, Refusal>>()?;
        let found = read(&values)?;
        let parameter = |(place, (letter, value)): (usize, &(char, Rational))| Parameter {
            letter: *letter,
            role: mentions[place].role,
            value: value.to_string(),
            is_set: given[place].is_some(),
        };
        Ok((found, values.iter().enumerate().map(parameter).collect()))
    };
    attempt(|value, _| value).or_else(|refusal: Refusal| {
        let may_mend = given.contains(&None) && (refusal.cause.is_pole() || matches!(refusal.cause, Cause::Defect(_)));
        if !may_mend {
            return Err(refusal);
        }
        CHANGES.into_iter().find_map(|change| attempt(change).ok()).ok_or_else(|| match refusal.cause {
            Cause::Defect(defect) if defect != Defect::ZeroSummand => {
                Refusal { cause: Cause::NoValuesFound, ..refusal }
            }
            _ => refusal,
        })
    })
}
