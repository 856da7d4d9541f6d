//! A column as a report: its faster series, its fraction and its error, with their proof.

mod argument;
mod stated;

use super::article::Article;
use super::statement::{for_all_values, notation};
use super::topic::Topic;
use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::{N, Sparse};
use crate::analysis::value::Certainty;
use crate::export::general_code::Program;
use crate::export::general_term::{Shape, fields, identity, plain_identity};
use crate::export::json::joined;
use crate::export::order;
use crate::export::region::{conditions, proviso};
use crate::export::report::{Block, Headline, Report, counted};
use crate::export::table::Line;
use crate::limits;
use crate::math::link::Link;
use crate::math::sentence::Sentence;
use crate::math::template::{math, say};
use crate::math::tree::Math;
use crate::proof::column::{Absence, Column};
use serde_json::{Value, json};
use stated::Stated;

/// The convergent that code computes: of numbers, and with symbols.
const CODED: [usize; 2] = [20, 4];

/// The report, and the fields of its JSON.
pub fn write_up(topic: &Topic, k: usize, from: &Rational, found: &Result<Column, Absence>) -> (Report, Value) {
    let (report, data) = match found {
        Ok(column) => Stated { topic, column, k, from }.report(),
        Err(absence) => {
            let data = json!({ "from": from.to_string(), "fraction": null, "series": null, "rate": null });
            (Report::new(excuse(topic, k, absence), Some(Certainty::Exact)), data)
        }
    };
    (Report { line: Some(Line::Column(k)), ..report }, joined(json!({ "k": k }), data))
}

fn excuse(topic: &Topic, k: usize, absence: &Absence) -> Sentence {
    let letters = &topic.letters;
    match absence {
        Absence::Stops => say!("The series stops, so there is nothing to accelerate."),
        Absence::Exact(value) => say!(
            "Column {} needs no fraction: every member of it is the sum itself, ${} + {}$.{}",
            k,
            Math::sum(topic.others.clone()),
            letters.factored(value),
            proviso(&topic.region, letters)
        ),
        Absence::TooLarge => say!(
            "Column {} is over the limit on the size of its denominator: {} bits, or with parameters {} monomials. Try an earlier column.",
            k,
            limits::COLUMN_BITS,
            limits::COLUMN_MONOMIALS
        ),
        Absence::TooFar => say!(
            "Column {} would start too late. The terms before its start are added up exactly, and the limit is {} terms, with a sum of {} bits.",
            k,
            limits::HEAD_TERMS,
            limits::HEAD_BITS
        ),
    }
}

impl Stated<'_> {
    fn report(&self) -> (Report, Value) {
        let (Self { topic, column, .. }, letters) = (self, &self.topic.letters);
        let (statement, proof) = (self.statement(), self.argument());
        let theorems = vec![[statement.clone(), proof.clone()]];
        let article = Article { letters, theorems, cites_dlmf: false, known: None };
        let summary = match self.k {
            0 => say!("Euler's fraction equals the sum"),
            _ => say!("A faster series has a fraction that equals the sum"),
        };
        let report = Report {
            exports: [("latex".to_owned(), article.latex_in(topic.variable))].into_iter().chain(self.code()).collect(),
            headline: Some(self.headline()),
            ..Report::new(self.finding(), Some(Certainty::Proved)).with_summary(summary, Some(Certainty::Proved))
        };
        let mut fraction = fields(&column.euler.pattern, letters, Shape::Factored);
        fraction["b_0"] = letters.factored(&column.first).plain().into();
        let leading = json!({ "constant": self.constant().map(|constant| constant.plain()), "leading_term": self.leading_term().map(|term| term.plain()) });
        let mut data = json!({
            "from": column.start.x.to_string(),
            "asked_from": self.from.to_string(),
            "fraction": fraction,
            "series": self.series().filter(|_| topic.others.is_empty()).map(|series| self.outer().map_or(series.clone(), |outer| outer.around(&series)).compact()),
            "rate": joined(order::rate(&column.error.order, letters), leading),
        });
        if !letters.0.is_empty() {
            let excluded = self.excluded();
            data["conditions"] = conditions(&topic.region, &excluded, letters).into();
            data["excluded"] = excluded.iter().map(|factor| letters.expanded(factor).plain()).collect();
        }
        (report.with_blocks(statement).with_blocks([Block::Folded("Proof".to_owned(), proof)]), data)
    }

    /// With any constants outside the sum, and then what its terms are.
    fn identity(&self) -> Vec<Math> {
        let mut formulas =
            identity(self.limit(), Link::Equal, &self.lead(), &self.column.euler.pattern, &self.topic.letters);
        formulas[0] = formulas[0].clone().carrying(self.outer().as_ref());
        formulas
    }

    fn headline(&self) -> Headline {
        let (Self { topic, column, .. }, letters) = (self, &self.topic.letters);
        let definition = topic.number.is_none().then(|| math!(letters; "S(x) = {}", &topic.sum));
        let size = order::size(&column.error.order, letters, letters.index());
        let whose = self.outer().map(|_| say!(", in the sum alone"));
        let condition = say!(letters; "with an error of the order {} after $n$ terms{}", size, whose);
        let formulas = definition.into_iter().chain(self.identity()).collect();
        Headline { formulas, condition, certainty: Certainty::Proved, is_of_family: false }
    }

    fn finding(&self) -> Sentence {
        let (Self { topic, column, k, .. }, letters) = (self, &self.topic.letters);
        let claim = match k {
            0 => say!(
                "Column 0 is Euler's fraction. Its convergents are the partial sums, so it equals the sum and gains nothing on it."
            ),
            _ => say!(letters;
                "Column {} gives a faster series and its fraction. Both equal the sum, and gain only a power of $n$ on it: the factor ${}$.",
                *k, Math::from(letters.index()).power(column.gain(topic.terms()))
            ),
        };
        let moved = (column.skipped > 0).then(|| {
            say!(
                " It starts {} later, at $x = {}$, since before that a term or a denominator is 0.",
                counted(column.skipped, "term"),
                &column.start.x
            )
        });
        let others = if topic.others.is_empty() {
            ""
        } else {
            " This is for one class of the terms; the others stay as sums beside it."
        };
        say!("{}{}{}", claim, moved, others)
    }

    fn excluded(&self) -> Vec<Formula> {
        let region = &self.topic.region;
        let mut excluded = region.divisors.clone();
        excluded.extend(self.column.excluded.iter().filter(|factor| !region.divisors.contains(factor)).cloned());
        let at_first: Vec<Sparse> = excluded
            .iter()
            .filter(|factor| factor.has(N))
            .filter_map(|factor| factor.at(N, &0.into()))
            .filter(|first| !first.is_zero())
            .map(|first| first.numer().primitive())
            .collect();
        excluded.retain(|factor| self.topic.may_vanish(factor, 0) && !at_first.contains(factor.numer()));
        excluded
    }

    fn statement(&self) -> Vec<Block> {
        let (Self { topic, column, .. }, letters) = (self, &self.topic.letters);
        let mut blocks = Vec::new();
        if topic.number.is_none() {
            let definition = Block::Formula(math!(letters; "S(x) = {}", &topic.sum).marked('.'));
            blocks.extend([Block::Aside(say!("Let")), definition, Block::Terminal(topic.sentence.clone())]);
        }
        let (name, outer) = (if topic.number.is_some() { Math::words("sum") } else { self.limit() }, self.outer());
        blocks.extend(topic.outer_line());
        if let Some(series) = self.series().filter(|_| self.k > 0) {
            blocks.push(Block::Prose(say!("As a faster series,")));
            blocks.push(Block::Formula(self.limit().equals(&series).carrying(outer.as_ref()).marked('.')));
            blocks.push(Block::Terminal(name.clone().equals(series).plain()));
        }
        let (lead, pattern) = (self.lead(), &column.euler.pattern);
        let mut formulas = self.identity().into_iter().map(Block::Formula);
        blocks.extend([Block::Prose(say!("As a fraction,"))].into_iter().chain(formulas.next()));
        blocks.extend((formulas.len() > 0).then(|| Block::Aside(say!("where"))));
        blocks.extend(formulas);
        blocks.extend([
            Block::Terminal(plain_identity(&name.plain(), Link::Equal, &lead, pattern, letters)),
            notation(Link::Equal, letters),
        ]);
        let (claim, size) = match self.leading_term() {
            Some(term) => ("asymptotic to", term),
            None => ("of the exact order", order::size(&column.error.order, letters, letters.index())),
        };
        blocks.push(Block::Prose(say!(letters; "Cut the whole fraction off after $n$ partial denominators, counted from the top. The sum{} less that is {}", outer.map(|_| say!(" alone")), claim)));
        blocks.push(Block::Result(size.marked('.')));
        if topic.number.is_none() && self.k > 0 {
            blocks.extend(self.in_x());
        }
        if !letters.0.is_empty() {
            blocks.extend(for_all_values("This holds", topic, &self.excluded()));
        }
        blocks
    }

    fn code(&self) -> Vec<(String, String)> {
        let Self { topic, column, k, from } = self;
        let limit = match (&topic.number, &topic.others[..]) {
            (None, _) => format!("S({from})"),
            (_, []) => {
                format!("the sum{}", if topic.outer.is_some() { " without the constants outside it" } else { "" })
            }
            (_, others) => format!("the sum less {}", Math::sum(others.to_vec()).compact()),
        };
        let (letters, provided) = (&topic.letters, conditions(&topic.region, &self.excluded(), &topic.letters));
        let comments = [
            topic.sentence.clone(),
            format!("The nth convergent is member n of column {k}, from x = {}.", column.start.x),
            format!(
                "It tends to {limit}{}.",
                if provided.is_empty() { "" } else { ", where the conditions of the theorem hold" }
            ),
        ];
        let last = CODED[usize::from(!letters.0.is_empty())];
        Program { comments: &comments, letters, b0: &column.first, pattern: &column.euler.pattern, last }.exports()
    }
}
