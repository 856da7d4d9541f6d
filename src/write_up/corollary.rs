//! The theorem of a sum that is a number, with x put in.

use super::closed_form::derived;
use super::text::{Text, prose, show};
use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::X;
use crate::export::general_term::{identity, multipliers, plain_identity};
use crate::export::report::Block;
use crate::export::series::SeriesText;
use crate::math::letters::Letters;
use crate::math::link::Link;
use crate::math::sentence::Sentence;
use crate::math::template::{math, say};
use crate::math::tree::Math;
use crate::proof::integer_form::{Multipliers, integer_form};
use crate::proof::pattern::Pattern;
use crate::proof::theorem::Theorem;
use crate::series::sum::Sum;

/// Terms before x are added up only as long as their sum has at most this many bits.
const HEAD_BITS: u64 = 1000;
const HEAD_TERMS: usize = 1000;

/// The value is any other sums, and head + weight·tail(x).
pub struct Corollary {
    pub x: Rational,
    pub head: Rational,
    weight: Rational,
    /// Of weight·tail(x), in integer form if these give one.
    pub pattern: Pattern,
    multipliers: Option<Multipliers>,
    /// Whether the theorem has an integer form too, whose proof explains the multipliers.
    is_second_form: bool,
    /// Of the value with any constants outside, once it has been found.
    pub form: Option<Math>,
}

impl Corollary {
    /// For a number. `None` unless the theorem holds at x, and the terms before x have a short sum.
    pub fn of_number(sum: &Sum, theorem: &Theorem, x: &Rational) -> Option<Self> {
        let (head, weight) = sum.split_at(x, HEAD_TERMS, HEAD_BITS)?;
        Self::new(theorem, x, head, weight)
    }

    /// `None` unless the theorem holds at x.
    pub fn new(theorem: &Theorem, x: &Rational, head: Rational, weight: Rational) -> Option<Self> {
        if !theorem.holds_at(x) || weight.is_zero() {
            return None;
        }
        let mut pattern =
            theorem.term.pattern.map(|formula| formula.at(X, &x.into()).expect("no denominator has an x"));
        pattern.first_a[0] = &pattern.first_a[0] * Formula::from(&weight);
        let multipliers = Multipliers::clearing(&pattern);
        let whole = multipliers.as_ref().and_then(|multipliers| multipliers.applied_to(&pattern));
        let multipliers = multipliers.filter(|_| whole.as_ref().is_some_and(|whole| *whole != pattern));
        let is_second_form = integer_form(&theorem.term.pattern).is_some_and(|whole| whole != theorem.term.pattern);
        Some(Self {
            x: x.clone(),
            head,
            weight,
            pattern: whole.unwrap_or(pattern),
            multipliers,
            is_second_form,
            form: None,
        })
    }

    /// The identity, and what its terms are.
    pub fn formulas(&self, series: &SeriesText) -> Vec<Math> {
        let mut formulas =
            identity(series.whole(), Link::Equal, &self.lead(series), &self.pattern, &Letters::default());
        let sides = formulas[0].clone().carrying(series.outer()).parts;
        formulas[0] = Math::list(Link::Equal, self.form.iter().cloned().chain(sides));
        formulas
    }

    fn lead(&self, series: &SeriesText) -> Math {
        Math::sum(series.others.iter().cloned().chain([(&self.head).into()]))
    }

    pub fn blocks(&self, series: &SeriesText) -> Vec<Block> {
        let has_catalan = self.form.as_ref().is_some_and(|form| form.any(&|part| *part == Math::call("Catalan", [])));
        let catalan = if has_catalan { ", with $G$ for Catalan's constant" } else { "" };
        let mut formulas = self.formulas(series).into_iter().map(Block::Formula);
        let opening = [Block::Prose(say!("In particular{}, $x = {}$ gives", catalan, &self.x))]
            .into_iter()
            .chain(formulas.next());
        let terms = (formulas.len() > 0).then(|| Block::Aside(say!("where now")));
        let plain = plain_identity("sum", Link::Equal, &self.lead(series), &self.pattern, &Letters::default());
        opening.chain(terms).chain(formulas).chain([Block::Terminal(plain)]).collect()
    }

    /// From the theorem to the number.
    pub fn proof(&self, sum: &Sum, series: &SeriesText) -> Vec<Block> {
        let (letters, x) = (Letters::default(), &self.x);
        let mut text = Text::new(&letters);
        text.step("The number");
        text.blocks.extend(splitting(series));
        let tail = if sum.b0.is_zero() { math!("S({})", x) } else { math!("T({})", x) };
        let added = if sum.b0.is_zero() { "" } else { ", with the polynomial part," };
        prose!(text, "At $x = {}$ the terms before $x${} add up exactly, and leave", x, added);
        show!(text, '.', "{} = {} + {} {}", series.whole(), self.lead(series), &self.weight, &tail);
        prose!(text, "The theorem holds there, and the factor goes into the first partial numerator.");
        match &self.multipliers {
            Some(clearing) if self.is_second_form => {
                prose!(text, "Its integer form is found as before, with");
                text.formulas(multipliers(clearing, &letters));
            }
            Some(clearing) => text.multipliers(multipliers(clearing, &letters)),
            None => (),
        }
        if self.form.is_some() {
            derived(&mut text, &sum.tail, x, &tail);
        }
        text.blocks
    }
}

/// How a number comes from S, for any x from its start on. Nothing for a function.
pub fn splitting(series: &SeriesText) -> Vec<Block> {
    let (Some(number), Some(split)) = (&series.number, series.with_head([math!("S(x)")])) else { return Vec::new() };
    vec![
        Block::Prose(say!(
            "For an integer $x ≥ {}$, the terms {} are those of $S(x)$ times one factor. So",
            &number.start,
            from_term(series, 'x'.into())
        )),
        Block::Formula(series.whole().equals(split).marked('.')),
    ]
}

/// “from k = x on”. Where terms were grouped or moved, that is the index of the rewritten series.
pub fn from_term(series: &SeriesText, x: Math) -> Sentence {
    let is_rewritten = series.written.as_ref().is_some_and(|written| written.is_rewritten);
    say!("from ${} = {}$ on{}", series.index(), x, if is_rewritten { " of the series as it was rewritten" } else { "" })
}
