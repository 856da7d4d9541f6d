//! The general term of a sequence, from how its first terms are written. It must predict a term that it was not fitted to.

pub mod build;
mod growing;
mod numbers;
mod shape;

#[cfg(test)]
mod tests;

use super::meaning::literal::Literal;
use super::syntax::expression::{Expression, Node};
use crate::algebra::exact::rational::Rational;
use crate::limits;
use build::{Fit, Places, signed};

/// The most first terms that may be written in a shorter way than the later ones, as 1 is for 1/1³.
const DEGENERATE: usize = 3;
/// Two patterns are one if they agree on so many further terms.
const COMPARED: i64 = 12;
/// No pattern is sought in longer terms.
const MOST_BITS: u64 = 4000;

#[derive(Clone, Debug)]
pub struct Pattern {
    /// So many first terms do not follow the formulas.
    pub irregular: usize,
    /// Formulas in the index, by the index modulo the period. Signs that only alternate need no period.
    /// With a period, an exponent or a count may be whole only in its class, as n/2 is.
    pub classes: Vec<Expression>,
}

#[derive(Debug)]
pub enum NoPattern {
    /// With any patterns that the terms fit but do not confirm.
    TooFew(Vec<Pattern>),
    NoneFits,
    /// They give the written terms, and go on in different ways.
    Several(Vec<Pattern>),
}

/// Consecutive terms with their signs, of which the first has the index `first`. They do not have the letter `index`.
pub fn general_term(terms: &[Expression], index: char, first: i64) -> Result<Pattern, NoPattern> {
    let written = Written { terms, values: terms.iter().map(|term| value(term, index, 0)).collect(), index, first };
    if written.values.iter().flatten().any(|value| value.bits() > MOST_BITS) {
        return Err(NoPattern::NoneFits);
    }
    let (mut confirmed, mut unconfirmed, mut most_predicted) = (Vec::new(), Vec::new(), 0);
    for irregular in 0..terms.len().min(limits::IRREGULAR_WRITTEN + 1) {
        let with_signs = (3..=limits::WRITTEN_PERIOD).flat_map(|period| written.with_periodic_signs(irregular, period));
        let periods = 1..=limits::WRITTEN_PERIOD.min((terms.len() - irregular) / 2);
        for (classes, predicted) in with_signs.chain(periods.flat_map(|period| written.candidates(irregular, period))) {
            let is_plain = classes.len() == 1 && irregular <= predicted.min(1);
            if predicted >= written.needed(irregular) {
                most_predicted = most_predicted.max(predicted);
                written.add_if_new(&mut confirmed, Pattern { irregular, classes });
            } else if is_plain && (1..=predicted).contains(&most_predicted) {
                // Too weak by itself, it is as strong as its rival: 1, 1, 2, 4 goes on with 7 or with 8.
                written.add_if_new(&mut confirmed, Pattern { irregular, classes });
            } else if is_plain {
                written.add_if_new(&mut unconfirmed, Pattern { irregular, classes });
            }
        }
    }
    match confirmed.len() {
        1 if written.sizes_go_on_otherwise(&confirmed[0]) => Err(NoPattern::TooFew(Vec::new())),
        1 => Ok(confirmed.remove(0)),
        0 if terms.len() <= 3 || !unconfirmed.is_empty() => Err(NoPattern::TooFew(unconfirmed)),
        0 => Err(NoPattern::NoneFits),
        _ => Err(NoPattern::Several(confirmed)),
    }
}

impl Pattern {
    pub fn class_of(&self, n: i64) -> &Expression {
        &self.classes[n.rem_euclid(self.classes.len() as i64) as usize]
    }
}

/// At this value of the index, with values of no special kind for π and the other letters.
pub fn value(term: &Expression, index: char, n: i64) -> Option<Rational> {
    let generic = |letter: char| Rational::new(i64::from(u32::from(letter)).pow(2) + 1, 1013);
    let values: Vec<(char, Rational)> = term.letters().iter().map(|(letter, _)| (*letter, generic(*letter))).collect();
    let mut literal = Literal::new(&values);
    literal.set(index, n.into());
    let term = term.replaced(&|part| matches!(part.node, Node::Pi).then(|| Node::Number(generic('π'))));
    literal.rational(&term).ok()?
}

struct Written<'a> {
    terms: &'a [Expression],
    values: Vec<Option<Rational>>,
    index: char,
    first: i64,
}

impl Written<'_> {
    /// Each irregular term costs a prediction, unless it looks irregular. So 2, 3, 5, 7 does not go on with 9.
    fn needed(&self, irregular: usize) -> usize {
        let stands_out = irregular > 0 && !shape::is_alike(&self.terms[irregular - 1], &self.terms[irregular]);
        irregular + usize::from(!stands_out)
    }

    /// A progression that passes 0 may take in the signs by chance: 1, −4, −9 goes on with −14, or with −16.
    fn sizes_go_on_otherwise(&self, pattern: &Pattern) -> bool {
        let (signs, sizes): (Vec<bool>, Vec<Expression>) = self.terms.iter().map(signed).unzip();
        if signs.windows(3).all(|three| three[0] == three[2]) {
            return false;
        }
        let size = |pattern: &Pattern, n: i64| value(pattern.class_of(n), self.index, n).map(|value| value.abs());
        let next = self.first + sizes.len() as i64;
        let differs = |rival: Pattern| {
            rival.irregular == 0 && (next..next + COMPARED).any(|n| size(&rival, n) != size(pattern, n))
        };
        general_term(&sizes, self.index, self.first).is_ok_and(differs)
    }

    /// Formulas for each class, with the number of terms that they predict.
    fn candidates(&self, irregular: usize, period: usize) -> Vec<(Vec<Expression>, usize)> {
        let mut found = vec![(Vec::new(), usize::MAX)];
        for class in 0..period as i64 {
            let from = irregular + (class - self.first - irregular as i64).rem_euclid(period as i64) as usize;
            let fits = self.fits(from, period);
            let extended = found.iter().flat_map(|(classes, least): &(Vec<Expression>, usize)| {
                let with = |(term, predicted): &(Expression, usize)| {
                    ([&classes[..], std::slice::from_ref(term)].concat(), *predicted.min(least))
                };
                fits.iter().filter(|(_, predicted)| period == 1 || *predicted > 0).map(with)
            });
            found = extended.take(build::MOST_FITS).collect();
        }
        // Each class predicts so many, and one of each is the price of the period.
        found.iter_mut().for_each(|(_, least)| *least = (*least * period).saturating_sub(period - 1));
        found
    }

    /// One formula for the sizes, and signs such as + + − −.
    fn with_periodic_signs(&self, irregular: usize, period: usize) -> Vec<(Vec<Expression>, usize)> {
        let (signs, sizes): (Vec<bool>, Vec<Expression>) = self.terms[irregular..].iter().map(signed).unzip();
        let repeats = |period: usize| signs[period..] == signs[..signs.len() - period];
        if signs.len() < period + 2 || !repeats(period) || repeats(2) {
            return Vec::new();
        }
        let values = sizes.iter().map(|size| value(size, self.index, 0)).collect();
        let sizes = Written { terms: &sizes, values, index: self.index, first: self.first + irregular as i64 };
        let with_signs = |(size, predicted): (Expression, usize)| {
            let is_negative = |class: i64| signs[(class - sizes.first).rem_euclid(period as i64) as usize];
            let classes = (0..period as i64).map(|class| build::negated_if(size.clone(), is_negative(class)));
            (classes.collect(), predicted.min(signs.len() - period - 1))
        };
        sizes.fits(0, 1).into_iter().map(with_signs).collect()
    }

    /// The formulas that give the terms at `from`, `from + step`, …, each with the number that it predicts.
    fn fits(&self, from: usize, step: usize) -> Vec<(Expression, usize)> {
        let places: Vec<usize> = (from..self.terms.len()).step_by(step).collect();
        let mut found = Vec::new();
        for degenerate in 0..places.len().saturating_sub(1).min(DEGENERATE + 1) {
            let column: Vec<Expression> = places[degenerate..].iter().map(|place| self.terms[*place].clone()).collect();
            let start = self.first + places[degenerate] as i64;
            for Fit { term, unknowns } in shape::fits(&column, &Places::new(self.index, start, step, &column[0].span)) {
                // What has no rational value, such as 1/√3, agrees if it was fitted.
                let agrees = |(rank, place): (usize, &usize)| {
                    let written = &self.values[*place];
                    (written.is_some() || rank >= degenerate)
                        && *written == value(&term, self.index, self.first + *place as i64)
                };
                if places.iter().enumerate().all(agrees) {
                    found.push((term, places.len().saturating_sub(unknowns)));
                }
            }
            if found.iter().any(|(_, predicted)| *predicted > 0) {
                break;
            }
        }
        found
    }

    fn add_if_new(&self, patterns: &mut Vec<Pattern>, pattern: Pattern) {
        let next = self.first + self.terms.len() as i64;
        let at = |pattern: &Pattern, n: i64| value(pattern.class_of(n), self.index, n);
        let is_same = |known: &Pattern| (next..next + COMPARED).all(|n| at(known, n) == at(&pattern, n));
        if !patterns.iter().any(is_same) {
            patterns.push(pattern);
        }
    }
}
