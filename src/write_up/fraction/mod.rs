//! The theorem of a pasted fraction as a report: that it converges or diverges, and what it equals.

mod argument;
mod line;
mod script;

use super::article::Article;
use super::fraction_convergence::Verdict;
use super::script::SYSTEMS;
use super::statement::notation;
use super::text::Text;
use crate::algebra::exact::rational::Rational;
use crate::analysis::value::Certainty;
use crate::closed_form::definitions::in_pari;
use crate::export::continued_fraction::FractionText;
use crate::export::glossary::glossary;
use crate::export::json::{fraction_header, joined};
use crate::export::report::{Block, Headline, Report};
use crate::fraction::exact::Exact;
use crate::fraction::lab::Limit;
use crate::fraction::series::identity::{Identity, Route, within_outer};
use crate::fraction::series::{Behind, Tried};
use crate::limits;
use crate::math::letters::Letters;
use crate::math::link::Link;
use crate::math::sentence::Sentence;
use crate::math::template::{math, say};
use crate::math::tree::{Head, Math, Operator};
use crate::pace::pause;
use crate::series::continued_fraction::ContinuedFraction;
use crate::series::obstacle::NoDigits;
use line::Table;
use serde_json::{Value, json};

pub struct Findings<'a> {
    pub fraction: &'a ContinuedFraction,
    pub text: &'a FractionText,
    pub verdict: Verdict<'a>,
    pub limit: &'a Result<Limit, NoDigits>,
    pub behind: &'a Behind,
    /// The closed form that was derived from the series.
    pub form: Option<Math>,
}

impl Findings<'_> {
    pub async fn report(&self) -> Report {
        let (letters, certainty) = (Letters::default(), self.converges().map(|_| Certainty::Proved));
        let table = self.identity().and_then(|identity| Table::of(&identity.route));
        let earlier = table.as_ref().and_then(Table::theorem);
        pause().await;
        let (statement, proof) = (self.statement(), self.proof(&letters, table.as_ref()).await);
        let mut report = Report::new(self.finding(), certainty).with_summary(self.summary(), certainty);
        report.blocks.extend(self.text.remarks.iter().map(|remark| Block::Terminal(format!("\n{remark}"))));
        report.blocks.extend(statement.iter().cloned().chain(self.caveat().map(Block::Caveat)));
        if let Some((text, _)) = self.identity().and_then(|identity| identity.reading.as_ref()) {
            report.blocks.push(Block::OpenSum("Open this series".to_owned(), text.clone()));
        }
        if certainty.is_some() {
            report.headline = Some(self.headline());
            let in_page = earlier.iter().flat_map(|[statement, proof]| {
                let headings = ["A theorem about $S(x)$", "Its proof", "Proof of the main theorem"];
                let [first, second, third] = headings.map(|title| vec![Block::Heading(title.into())]);
                [first, statement.clone(), second, proof.clone(), third].concat()
            });
            report.blocks.push(Block::Folded("Proof".to_owned(), in_page.chain(proof.clone()).collect()));
            pause().await;
            let article = Article {
                letters: &letters,
                theorems: earlier.into_iter().chain([[statement, proof]]).collect(),
                cites_dlmf: table.is_some() || self.form.is_some() || (self.has_verdict() && self.verdict.cites_dlmf()),
                known: table.as_ref().and_then(|table| table.text.known.as_ref()),
            };
            let credited = table.as_ref().map(|_| "The fraction that equals S(x)");
            report.exports.push(("latex".to_owned(), article.crediting(credited)));
        }
        for system in SYSTEMS {
            pause().await;
            let script = script::checking(system, self.fraction, self.behind, table.as_ref());
            report.exports.extend(script.map(|script| (system.names()[0].to_owned(), script)));
        }
        report.with_header(fraction_header(self.text), joined(self.verdict.fields(), self.fields()))
    }

    fn identity(&self) -> Option<&Identity> {
        if let Behind::Series(identity) = self.behind { Some(identity) } else { None }
    }

    /// The value of the fraction alone, if that is proved to be rational.
    fn rational(&self) -> Option<&Rational> {
        match (self.behind, self.limit) {
            (Behind::Series(_), _) => None,
            (Behind::Minimal { value, .. }, _) | (_, Ok(Limit::Exact(Exact { value, .. }))) => value.as_ref(),
            _ => None,
        }
    }

    fn has_verdict(&self) -> bool {
        self.verdict.converges().is_some()
    }

    pub fn converges(&self) -> Option<bool> {
        match self.behind {
            Behind::Series(_) => Some(true),
            Behind::Minimal { value, .. } => Some(value.is_some()),
            _ => self.verdict.converges(),
        }
    }

    /// All that was pasted, and what it equals.
    fn equation(&self) -> Option<Math> {
        let exact = self.rational().map(|value| within_outer(self.fraction, value.into()));
        let value = self.identity().map(|identity| identity.formula.clone()).or(exact)?;
        Some(Math::list(Link::Equal, [self.text.whole.clone(), value].into_iter().chain(self.form.clone())))
    }

    fn finding(&self) -> Sentence {
        match (self.identity(), self.rational(), self.converges()) {
            (Some(_), ..) if self.form.is_some() => say!("The fraction equals a series, and that has a closed form."),
            (Some(_), ..) => say!("The fraction equals a series."),
            (_, Some(_), _) => say!("The fraction has a rational value."),
            (.., Some(true)) => say!("The fraction converges."),
            (.., Some(false)) => say!("The fraction has no finite value."),
            (.., None) => self.verdict.statement(),
        }
    }

    /// In a few words, to follow “the fraction”.
    fn course(&self) -> Sentence {
        match self.converges().filter(|_| !self.has_verdict()) {
            Some(true) => say!("converges"),
            Some(false) => say!("has an infinite value"),
            None => self.verdict.summary(),
        }
    }

    fn summary(&self) -> Sentence {
        say!("The fraction {}{}", self.course(), self.identity().map(|_| say!(", and equals a series")))
    }

    fn headline(&self) -> Headline {
        let formulas = vec![self.equation().unwrap_or_else(|| self.text.whole.clone())];
        let of_error = self.verdict.error().map(|error| say!("The fraction converges, and its {}", error));
        Headline {
            formulas,
            condition: of_error.unwrap_or_else(|| say!("The fraction {}", self.course())),
            certainty: Certainty::Proved,
            is_of_family: false,
        }
    }

    fn statement(&self) -> Vec<Block> {
        let mut blocks = match self.equation() {
            Some(equation) => vec![Block::Aside(say!("We have")), Block::Result(equation.marked('.'))],
            None => vec![Block::Aside(say!("Consider")), Block::Result(self.text.whole.clone().marked('.'))],
        };
        let has_k = self.text.whole.any(&|part| matches!(part.head, Head::Big(Operator::Fraction, _)));
        blocks.extend(has_k.then(|| notation(Link::Equal, &Letters::default())));
        let key = Some(glossary(self.form.iter())).filter(|key| !key.is_empty());
        blocks.extend(key.map(|key| Block::Aside(say!("In the closed form, {}", key))));
        let alone = self.fraction.outer.as_ref().map(|_| say!("Leave out the constants outside the fraction. "));
        match self.converges() {
            _ if self.has_verdict() => blocks.push(Block::Prose(say!("{}{}", alone, self.verdict.statement()))),
            Some(false) => blocks.push(Block::Prose(say!("{}Its convergents tend to $∞$.", alone))),
            _ => (),
        }
        blocks
    }

    async fn proof(&self, letters: &Letters, table: Option<&Table<'_>>) -> Vec<Block> {
        let mut text = Text::new(letters);
        if let Some(table) = table {
            table.line(&mut text).await;
            text.step("The fraction");
        }
        argument::terms(&mut text, self.fraction);
        match self.behind {
            Behind::Series(identity) => {
                match &identity.route {
                    Route::Solution(solution) => argument::solution(&mut text, solution, &identity.image),
                    Route::Line(found) => line::matching(&mut text, self.fraction, found, &identity.image).await,
                }
                pause().await;
                argument::series(&mut text, identity);
                pause().await;
                if let (Some(_), Some((_, sum))) = (&self.form, &identity.reading) {
                    argument::closed_form(&mut text, sum);
                }
            }
            Behind::Minimal { solution, image, value } => {
                argument::solution(&mut text, solution, image);
                argument::minimal(&mut text, solution, image, value.as_ref());
            }
            _ => return [text.blocks, self.verdict.proof()].concat(),
        }
        pause().await;
        let rate = self.verdict.proof();
        if !rate.is_empty() {
            text.step("Convergence");
        }
        [text.blocks, rate].concat()
    }

    fn caveat(&self) -> Option<Sentence> {
        match self.behind {
            Behind::NotFound(tried) if self.rational().is_none() => Some(what_was_tried(tried)),
            Behind::Series(identity) if identity.reading.is_none() => {
                Some(say!("tcf does not read this series as a sum, so it derives no closed form from it."))
            }
            _ => None,
        }
    }

    fn fields(&self) -> Value {
        // A rational is a series too, and so `series` always has the value of the fraction.
        let as_series = |value: &Rational| {
            let one = math!("1/2^n").under(Operator::Sum, 'n', 1, '∞');
            within_outer(self.fraction, math!("{} + {}", &(value - Rational::ONE), one)).compact()
        };
        let read = self.identity().and_then(|identity| Some(identity.reading.as_ref()?.0.clone()));
        let (series, exact) = (read.or(self.rational().map(as_series)), self.rational());
        let method = match self.identity().map(|identity| &identity.route) {
            Some(Route::Solution(_)) => Some("solution"),
            Some(Route::Line(line)) => Some(if line.is_diagonal { "diagonal" } else { "row" }),
            None => exact.map(|_| "rational"),
        };
        let form = self.form.clone().or(exact.map(|value| within_outer(self.fraction, value.into())));
        json!({
            "converges": self.converges(),
            "proved": series.is_some(),
            "series": series,
            "closed_form": form.as_ref().map(in_pari),
            "method": method,
        })
    }
}

fn what_was_tried(Tried { strides, is_cut_short, has_unusable }: &Tried) -> Sentence {
    if *has_unusable {
        return say!(
            "No series is given. One was found, but it starts too late, or the value that it gives could not be told from $∞$."
        );
    }
    let steps = Sentence::joined(strides.iter().map(Sentence::from), " or ");
    let along = match strides[..] {
        [] => return say!("No series was sought: the terms are over the limits on their degree and their size."),
        [1] => None,
        _ => Some(say!(", with the convergents in steps of {}", steps)),
    };
    say!(
        "No series was found. tcf sought a hypergeometric solution of the recurrence by Petkovšek's algorithm, with a polynomial part up to degree {}, and a row or a diagonal of its own tables that matches{}.{}",
        limits::POLYNOMIAL_PART,
        along,
        is_cut_short.then(|| say!(" A limit cut that search short."))
    )
}
