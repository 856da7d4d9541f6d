//! A sum in a display, and what stands between it and its fraction. What is too wide gets a name.

use super::layout::{Layout, PIECE};
use super::width::width;
use crate::algebra::polynomial::print::Syntax;
use crate::export::series::{Parts, SeriesText};

/// A relation or a plus follows on the same line.
const ROOM: f64 = PIECE - 25.0;

/// The sum that S(x) stands for, and the pieces that go before its fraction.
pub struct Sides {
    pub sum: String,
    pub lead: Vec<String>,
}

/// Writes one sum into one layout, so that each name is defined once.
pub struct SumWriter<'a> {
    series: &'a SeriesText,
    /// Which of f, g and ε go by name, if any is too wide.
    named: [bool; 3],
    is_as_typed: bool,
}

impl<'a> SumWriter<'a> {
    /// For the page, where a long sum scrolls.
    pub fn unbroken(series: &'a SeriesText) -> Self {
        Self { series, named: [false; 3], is_as_typed: true }
    }

    /// Defines in the layout those of f, g and ε that are too wide.
    pub fn new(layout: &mut Layout, series: &'a SeriesText) -> Self {
        let is_as_typed = width(&series.latex()) <= ROOM;
        let parts = series.parts_of_tail();
        let is_needed = !is_as_typed || series.number.is_some();
        let is_wide = is_needed && width(&series.normal_form(&parts)) > ROOM;
        let named = [0, 1, 2].map(|part| {
            is_wide && width(&parts[part]) > [140.0, 140.0, 60.0][part] && (part < 2 || series.weights.is_none())
        });
        for (part, name) in ["f(x)", "g(x)", r"\varepsilon"].into_iter().enumerate().filter(|(part, _)| named[*part]) {
            let pieces =
                series.coefficients.get(part).map_or(vec![parts[2].clone()], |p| Syntax::Latex.monomials(p, "x"));
            layout.define(name.to_owned(), pieces);
        }
        Self { series, named, is_as_typed }
    }

    fn with_names(&self, parts: Parts, argument: &str) -> Parts {
        let names = [format!("f({argument})"), format!("g({argument})"), r"\varepsilon".to_owned()];
        [0, 1, 2].map(|part| if self.named[part] { &names[part] } else { &parts[part] }.clone())
    }

    fn parts(&self) -> Parts {
        let argument =
            if self.series.number.is_some() { self.series.index().to_owned() } else { self.series.argument() };
        self.with_names(self.series.parts(), &argument)
    }

    pub fn sides(&self) -> Sides {
        Sides { sum: self.definition(), lead: self.lead(false) }
    }

    /// The user's own sum.
    pub fn whole(&self) -> String {
        if self.is_as_typed { self.series.latex() } else { self.normal_form() }
    }

    /// The same as it was reduced.
    pub fn normal_form(&self) -> String {
        [self.series.others(), vec![self.series.normal_form(&self.parts())]].concat().join(" ")
    }

    /// The sum that S(x) stands for.
    pub fn definition(&self) -> String {
        match self.series.number {
            Some(_) => self.series.tail(&self.with_names(self.series.parts_of_tail(), &self.series.argument())),
            None => self.whole(),
        }
    }

    /// Of a number: its terms before x.
    fn head(&self) -> Option<String> {
        let typed = self.series.written.as_ref().filter(|written| self.is_as_typed && !written.is_rewritten);
        self.series.head(&self.parts()).map(|own| typed.map_or(own, |written| written.head.clone()))
    }

    /// Of a number: that it is its terms before x and a multiple of S(x), in pieces.
    pub fn split(&self) -> Option<Vec<String>> {
        let (head, weight) = (self.head()?, self.series.power_of_eps(&self.parts()[2], "x"));
        Some(
            [
                vec![format!("{} =", self.whole())],
                self.series.others(),
                vec![format!("{head} +"), format!("{weight} S(x).")],
            ]
            .concat(),
        )
    }

    /// The pieces that go before the fraction, whose first term the last may multiply. They make it the whole
    /// sum, or without `is_whole` only S(x). With no terms to follow, they are the value.
    pub fn lead(&self, is_whole: bool) -> Vec<String> {
        let (series, has_terms) = (self.series, self.series.has_terms);
        let head = self.head().filter(|_| is_whole);
        let weight = head.as_ref().map_or(String::new(), |_| series.power_of_eps(&self.parts()[2], "x"));
        let mut pieces: Vec<String> =
            head.into_iter().flat_map(|head| [series.others(), vec![head + " +"]].concat()).collect();
        if !series.b0.is_empty() {
            let mut b0 = Syntax::Latex.monomials(&series.b0, "x");
            let last = b0.len() - 1;
            if series.b0 == ["1"] && !weight.is_empty() {
                b0[0] = weight.clone();
            } else if !pieces.is_empty() {
                b0[0] = format!(r"{weight}\bigl({}", b0[0]);
                b0[last] += r"\bigr)";
            }
            b0[last] += if has_terms { " +" } else { "" };
            pieces.extend(b0);
        }
        pieces.extend((has_terms && !weight.is_empty()).then(|| format!(r"{weight} \cdot")));
        pieces.extend((!has_terms && pieces.is_empty()).then(|| "0".to_owned()));
        pieces
    }
}
