//! A sum with its numbers as text, and the ways to write it.

use super::summand::{summand, weight};
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::math::polynomial::{expanded, in_x, of_coefficients, quotient, readable};
use crate::math::sentence::Sentence;
use crate::math::template::math;
use crate::math::tree::{Math, Operator};
use crate::series::known::{Known, known};
use crate::series::sum::{Parameter, Sum, Written};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SeriesText {
    /// The whole summand, in plain text that reads back.
    pub f: String,
    pub g: String,
    pub eps: String,
    pub step: String,
    pub parameters: Vec<Parameter>,
    /// What the fields f and g must hold to give this summand and step.
    pub fields: [String; 2],
    /// These two polynomials are coefficients from x⁰ up.
    pub offset: Vec<String>,
    pub b0: Vec<String>,
    /// Plain text that reads back as the whole sum, with any constants outside it.
    pub sum: String,
    /// ε(x), unless it is constant.
    pub ratio: Option<Math>,
    /// ε^j.
    pub weight: Math,
    /// Σ ε^j g/f from j = 0.
    pub tail: Math,
    pub written: Option<Written>,
    /// The sums that stand before the offset.
    pub others: Vec<Math>,
    pub number: Option<NumberText>,
    /// Whether the fraction has a term, as it has unless S is a polynomial.
    pub has_terms: bool,
    /// The letter that the user has for x.
    pub variable: char,
    pub known: Option<Known>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct NumberText {
    pub start: String,
    pub origin: String,
    /// ε^k g(k)/f(k).
    pub term: Math,
    /// ε^x.
    pub scale: Math,
}

impl SeriesText {
    pub fn new(sum: &Sum) -> Self {
        let (series, parts, step) = (&sum.tail, [&sum.f, &sum.g], sum.tail.step());
        let index = sum.written.as_ref().map_or('j', |written| written.index);
        let shifted = |index: char| parts.map(|p| readable(p, |factor| in_x_plus_j(factor, step, index)));
        let ([f, g], weight_of_tail) = (shifted(index), weight(series, None, index));
        let tail = summand(&weight_of_tail, &g, &f).under(Operator::Sum, index, 0, '∞');
        let number = sum.number.as_ref().map(|number| {
            let [at_index, scale] =
                [index, 'x'].map(|count| weight(series, Some(&number.origin.clone().into()), count));
            let [f, g] = parts.map(|p| readable(p, |factor| expanded(factor, index)));
            let (start, origin) = (number.start.to_string(), number.origin.to_string());
            NumberText { start, origin, term: summand(&at_index, &g, &f), scale }
        });
        let ratio = series.ratio().map(|ratio| quotient(&ratio.numer, &ratio.denom));
        let [f, g] = parts.map(|p| in_x(p).compact());
        Self {
            fields: if step.is_one() { [f.clone(), g.clone()] } else { shifted('j').map(|p| p.compact()) },
            eps: ratio.as_ref().map_or(series.eps().to_string(), Math::compact),
            step: step.to_string(),
            parameters: sum.parameters.clone(),
            offset: sum.offset.coefficient_texts(),
            b0: sum.b0.coefficient_texts(),
            sum: sum
                .written
                .as_ref()
                .map_or(&tail, |written| written.outer.as_ref().unwrap_or(&written.whole))
                .compact(),
            weight: weight_of_tail,
            written: sum.written.clone(),
            others: sum.others.iter().map(|(written, _)| written.clone()).collect(),
            variable: sum.variable(),
            has_terms: !series.g().is_zero(),
            known: known(series),
            f,
            g,
            ratio,
            tail,
            number,
        }
    }

    pub fn index(&self) -> char {
        self.written.as_ref().map_or('j', |written| written.index)
    }

    /// The polynomial part.
    pub fn b0(&self) -> Math {
        of_coefficients(&self.b0, 'x')
    }

    /// What the fraction stands for: S(x), less any polynomial part.
    pub fn fraction_part(&self) -> Math {
        if self.b0.is_empty() { math!("S(x)") } else { math!("S(x) - b_0(x)") }
    }

    /// All that was pasted, if it has constants outside the Σ.
    pub fn outer(&self) -> Option<&Math> {
        self.written.as_ref()?.outer.as_ref()
    }

    /// The user's own sum, within any such constants. The fraction and the errors are about this.
    pub fn whole(&self) -> Math {
        self.written.as_ref().map_or_else(|| self.normal_form(), |written| written.whole.clone())
    }

    /// The same as it was reduced.
    pub fn normal_form(&self) -> Math {
        self.with_offset(self.number.as_ref().map_or(self.tail.clone(), |number| self.terms_to(number, '∞'.into())))
    }

    /// The sum that S(x) stands for.
    pub fn definition(&self) -> Math {
        if self.number.is_some() { self.tail.clone() } else { self.whole() }
    }

    /// Of a number: its terms before x, and `rest` times the factor of its tail.
    pub fn with_head(&self, rest: impl IntoIterator<Item = Math>) -> Option<Math> {
        let number = self.number.as_ref()?;
        let head = match &self.written {
            Some(written) if !written.is_rewritten => written.head.clone(),
            _ => self.with_offset(self.terms_to(number, math!("x - 1"))),
        };
        Some(Math::sum([head].into_iter().chain(rest.into_iter().map(|part| number.scale.clone().times(part)))))
    }

    /// The whole sum in terms of its fraction, or without `is_whole` only S(x).
    pub fn with_fraction(&self, fraction: Option<Math>, is_whole: bool) -> Math {
        let parts = (!self.b0.is_empty()).then(|| self.b0()).into_iter().chain(fraction);
        self.with_head(parts.clone()).filter(|_| is_whole).unwrap_or_else(|| Math::sum(parts))
    }

    fn terms_to(&self, number: &NumberText, last: Math) -> Math {
        number.term.clone().under(Operator::Sum, self.index(), Math::number(&number.start), last)
    }

    fn with_offset(&self, sigma: Math) -> Math {
        Math::sum(self.others.iter().cloned().chain([of_coefficients(&self.offset, 'x'), sigma]))
    }

    /// How it was read.
    pub fn remarks(&self) -> Vec<Sentence> {
        self.written.iter().flat_map(|written| written.remarks.iter().chain(&written.split)).cloned().collect()
    }

    /// The other sums in plain text, each with a plus behind it.
    fn plain_others(&self) -> String {
        self.others.iter().map(|other| format!("({}) + ", other.compact())).collect()
    }

    /// Whether the fraction is in our list, in a sentence. That it is not there does not make it new.
    pub fn provenance(&self) -> String {
        match &self.known {
            Some(Known { name, source, .. }) => format!("Known, up to shift and scale: {name}. See {source}."),
            None => "Not in our list of known fractions, which is short.".to_owned(),
        }
    }

    /// The sum in one line of plain text.
    pub fn sentence(&self) -> String {
        let Self { f, g, eps, .. } = self;
        let weight = if self.ratio.is_some() { "eps(x)...eps(x+j-1)" } else { "eps^j" };
        let tail = format!("S(x) = sum over j >= 0 of {weight} g(x+j)/f(x+j), with f = {f}, g = {g}, eps = {eps}");
        match self.plain_split() {
            Some(split) => format!("{split}, where {tail}"),
            None if self.written.is_some() => format!("S(x) = {}", self.whole().compact()),
            None => tail,
        }
    }

    /// Of a number: that it is its terms before x and a multiple of S(x), in plain text.
    pub fn plain_split(&self) -> Option<String> {
        let NumberText { start, origin, .. } = self.number.as_ref()?;
        let [at_j, at_x] = ["j", "x"]
            .map(|k| if self.ratio.is_some() { format!("eps({origin})...eps({k}-1)") } else { format!("eps^{k}") });
        let offset = self.plain_others() + &self.offset.first().map_or(String::new(), |offset| format!("{offset} + "));
        Some(format!(
            "{} = {offset}(sum over {start} <= j < x of {at_j} g(j)/f(j)) + {at_x} S(x)",
            self.whole().compact()
        ))
    }
}

/// p(x+hj), with a linear p multiplied out as the paper does: 2x+2j+1.
fn in_x_plus_j(p: &Poly, step: &Rational, index: char) -> Math {
    match &p.coefficients()[..] {
        [constant, slope] => math!("{} x + {} {} + {}", slope, &(slope * step), index, constant),
        _ => expanded(p, math!("x + {} {}", step, index)),
    }
}
