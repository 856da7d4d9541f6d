//! A sum with its numbers as text, and the ways to write it.

use super::weights::Weights;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::print::{Syntax, coefficient_texts, plain, quotient_text, readable, signed};
use crate::series::known::{Known, known};
use crate::series::sum::{Parameter, Sum, Written};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SeriesText {
    /// The whole summand, in plain text that reads back.
    pub f: String,
    pub g: String,
    pub eps: String,
    pub step: String,
    /// `None` for a constant ε.
    pub weights: Option<Weights>,
    pub parameters: Vec<Parameter>,
    /// f(x+hj) and g(x+hj) in LaTeX.
    pub shifted: [String; 2],
    /// What the fields f and g must hold to give this summand and step.
    pub fields: [String; 2],
    /// Of f and of g. These and the other polynomials are coefficients from x⁰ up.
    pub coefficients: [Vec<String>; 2],
    pub offset: Vec<String>,
    pub b0: Vec<String>,
    /// Plain text that reads back as the whole sum.
    pub sum: String,
    pub written: Option<Written>,
    /// The sums that stand before the offset.
    pub others: Vec<Written>,
    pub number: Option<NumberText>,
    /// Whether the fraction has a term, as it has unless S is a polynomial.
    pub has_terms: bool,
    pub known: Option<Known>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct NumberText {
    pub start: String,
    pub origin: String,
    /// f(k) and g(k) in LaTeX.
    pub at_index: [String; 2],
}

/// The LaTeX in the places of f, g and ε.
pub type Parts = [String; 3];

impl SeriesText {
    pub fn new(sum: &Sum) -> Self {
        let (parts, step) = ([&sum.f, &sum.g], sum.tail.step());
        let index = sum.written.as_ref().map_or("j", |written| &written.index);
        let shifted = |syntax: Syntax, index: &str| {
            parts.map(|p| readable(p, syntax, |p| in_x_plus_j(syntax, p, &Poly::constant(step), index)))
        };
        let at_index =
            |p: &Poly| readable(p, Syntax::Latex, |p| Syntax::Latex.polynomial(&coefficient_texts(p), index));
        let eps = sum.tail.ratio().map_or(sum.tail.eps().to_string(), |ratio| {
            quotient_text([&ratio.numer, &ratio.denom], Syntax::Plain, "x")
        });
        let weights = Weights::new(sum, index);
        let weight =
            weights.as_ref().map_or((eps != "1").then(|| format!("({eps})^j")), |own| Some(own.plain_of_tail.clone()));
        Self {
            f: plain(&sum.f),
            g: plain(&sum.g),
            step: step.to_string(),
            shifted: shifted(Syntax::Latex, index),
            fields: if step.is_one() { parts.map(plain) } else { shifted(Syntax::Plain, "j") },
            coefficients: parts.map(coefficient_texts),
            offset: coefficient_texts(&sum.offset),
            b0: coefficient_texts(&sum.b0),
            sum: sum
                .written
                .as_ref()
                .map_or_else(|| plain_sum(&shifted(Syntax::Plain, "j"), weight), |written| written.plain.clone()),
            written: sum.written.clone(),
            others: sum.others.iter().filter_map(|other| other.written.clone()).collect(),
            has_terms: !sum.tail.g().is_zero(),
            known: known(&sum.tail),
            number: sum.number.as_ref().map(|number| NumberText {
                start: number.start.to_string(),
                origin: number.origin.to_string(),
                at_index: parts.map(at_index),
            }),
            eps,
            weights,
            parameters: sum.parameters.clone(),
        }
    }

    /// In LaTeX.
    pub fn index(&self) -> &str {
        self.written.as_ref().map_or("j", |written| &written.index)
    }

    /// x + hj in LaTeX.
    pub fn argument(&self) -> String {
        format!("x+{}", Syntax::Latex.product(&self.step, self.index()))
    }

    /// The user's own sum in LaTeX.
    pub fn latex(&self) -> String {
        self.written.as_ref().map_or_else(|| self.normal_form(&self.parts()), |written| written.latex.clone())
    }

    /// f, g and ε as they stand in `normal_form`.
    pub fn parts(&self) -> Parts {
        self.with_eps(self.number.as_ref().map_or(&self.shifted, |number| &number.at_index))
    }

    /// f, g and ε as they stand in `tail`.
    pub fn parts_of_tail(&self) -> Parts {
        self.with_eps(&self.shifted)
    }

    fn with_eps(&self, [f, g]: &[String; 2]) -> Parts {
        [f.clone(), g.clone(), self.weights.as_ref().map_or(Syntax::Latex.number(&self.eps), |own| own.ratio.clone())]
    }

    /// The other sums in LaTeX, each with a plus behind it.
    pub fn others(&self) -> Vec<String> {
        self.others.iter().map(|other| format!("{} +", other.latex)).collect()
    }

    /// The same in plain text.
    pub fn plain_others(&self) -> String {
        self.others.iter().map(|other| format!("({}) + ", other.plain)).collect()
    }

    /// The whole sum, but for the others, as its offset and one Σ.
    pub fn normal_form(&self, parts: &Parts) -> String {
        self.with_offset(self.number.as_ref().map_or(self.tail(parts), |number| {
            self.sigma(parts, &self.power_of_eps(&parts[2], self.index()), &number.start, r"\infty")
        }))
    }

    /// Of a number: its normal form with the terms before x alone.
    pub fn head(&self, parts: &Parts) -> Option<String> {
        Some(self.with_offset(self.sigma(
            parts,
            &self.power_of_eps(&parts[2], self.index()),
            &self.number.as_ref()?.start,
            "x-1",
        )))
    }

    /// Of a number: S(x).
    pub fn tail(&self, parts: &Parts) -> String {
        let power =
            self.weights.as_ref().map_or_else(|| self.power_of_eps(&parts[2], self.index()), |own| own.of_tail.clone());
        self.sigma(parts, &power, "0", r"\infty")
    }

    fn with_offset(&self, sigma: String) -> String {
        if self.offset.is_empty() {
            sigma
        } else {
            format!("{} + {sigma}", Syntax::Latex.polynomial(&self.offset, "x"))
        }
    }

    /// ε^exponent, with `eps` in the place of ε; nothing for ε = 1. The exponent is x or the index.
    pub fn power_of_eps(&self, eps: &str, exponent: &str) -> String {
        if let Some(weights) = &self.weights {
            return if exponent == "x" { &weights.at_x } else { &weights.at_index }.clone();
        }
        match &self.eps[..] {
            "1" => String::new(),
            "-1" => format!("(-1)^{{{exponent}}}"),
            _ => format!(r"\left({eps}\right)^{{{exponent}}}"),
        }
    }

    fn sigma(&self, [f, g, _]: &Parts, power: &str, lower: &str, upper: &str) -> String {
        let summand = match (&self.eps[..], &f[..], &g[..]) {
            (_, "1", "1") => power.to_owned(),
            ("1", ..) => format!(r"\frac{{{g}}}{{{f}}}"),
            ("-1", _, "1") => format!(r"\frac{{{power}}}{{{f}}}"),
            (_, "1", _) => format!(r"{power} \left({g}\right)"),
            _ => format!(r"{power} \frac{{{g}}}{{{f}}}"),
        };
        format!(r"\sum_{{{}={lower}}}^{{{upper}}} {summand}", self.index())
    }

    /// Whether the fraction is in our list, in a sentence. That it is not there does not make it new.
    pub fn provenance(&self) -> String {
        match &self.known {
            Some(Known { name, source }) => format!("Known, up to shift and scale: {name}. See {source}."),
            None => "Not in our list of known fractions, which is short.".to_owned(),
        }
    }

    /// The sum in one line of plain text.
    pub fn sentence(&self) -> String {
        let Self { f, g, eps, sum, .. } = self;
        let origin = self.number.as_ref().map_or("0", |number| &number.origin);
        let [of_tail, at_j, at_x] = match self.weights {
            Some(_) => [
                "eps(x)...eps(x+j-1)".to_owned(),
                format!("eps({origin})...eps(j-1)"),
                format!("eps({origin})...eps(x-1)"),
            ],
            None => ["eps^j", "eps^j", "eps^x"].map(str::to_owned),
        };
        let tail = format!("S(x) = sum over j >= 0 of {of_tail} g(x+j)/f(x+j), with f = {f}, g = {g}, eps = {eps}");
        let offset = self.plain_others() + &self.offset.first().map_or(String::new(), |offset| format!("{offset} + "));
        match (&self.written, &self.number) {
            (None, _) => tail,
            (_, None) => format!("S(x) = {sum}"),
            (_, Some(NumberText { start, .. })) => {
                format!("{sum} = {offset}(sum over {start} <= j < x of {at_j} g(j)/f(j)) + {at_x} S(x), where {tail}")
            }
        }
    }
}

/// p(x+hj), with a linear p multiplied out as the paper does: 2x+2j+1.
fn in_x_plus_j(syntax: Syntax, p: &Poly, step: &Poly, index: &str) -> String {
    match &coefficient_texts(p)[..] {
        [constant, slope] => {
            let constant = (constant != "0").then(|| syntax.number(constant));
            let stride = (p * step).leading().to_string();
            signed([syntax.product(slope, "x"), syntax.product(&stride, index)].into_iter().chain(constant)).join(" ")
        }
        coefficients => {
            syntax.polynomial(coefficients, &format!("(x+{})", syntax.product(&step.leading().to_string(), index)))
        }
    }
}

/// Σ ε^j g/f as the OEIS writes it.
fn plain_sum([f, g]: &[String; 2], weight: Option<String>) -> String {
    // A number, or a power of one bracket, needs no brackets of its own.
    let held = |text: &str| {
        let mut depth = 0;
        let is_loose = |c: char| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            depth == 0 && "+-*/".contains(c)
        };
        if text.chars().any(is_loose) { format!("({text})") } else { text.to_owned() }
    };
    let above = match (weight, &g[..]) {
        (None, _) => held(g),
        (Some(weight), "1") => weight,
        (Some(weight), _) => format!("{weight}*{}", held(g)),
    };
    format!("Sum_{{j>=0}} {above}{}", if f == "1" { String::new() } else { format!("/{}", held(f)) })
}
