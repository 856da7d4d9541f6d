//! Words with formulas among them.

use super::latex::{Latex, escaped};
use super::link::Link;
use super::text::Target;
use super::tree::Math;
use crate::algebra::exact::rational::Rational;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::ops::Add;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Phrase {
    Words(String),
    Math(Math),
}

/// Invariant: no words are empty, or next to others.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sentence(Vec<Phrase>);

impl Sentence {
    pub fn phrases(&self) -> &[Phrase] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn joined(sentences: impl IntoIterator<Item = Self>, between: &str) -> Self {
        sentences.into_iter().reduce(|text, next| text + between.to_owned().into() + next).unwrap_or_default()
    }

    pub fn text(&self, target: Target) -> String {
        self.written(|words| words.to_owned(), |math| math.text(target))
    }

    pub fn latex(&self) -> String {
        self.written(escaped, |math| format!("${}$", Latex::INLINE.print(math).latex))
    }

    fn written(&self, words: impl Fn(&str) -> String, math: impl Fn(&Math) -> String) -> String {
        let phrase = |phrase: &Phrase| match phrase {
            Phrase::Words(text) => words(text),
            Phrase::Math(formula) => math(formula),
        };
        self.0.iter().map(phrase).collect()
    }

    pub fn with_each_formula(&self, mut change: impl FnMut(&Math) -> Math) -> Self {
        let phrase =
            |phrase: &Phrase| if let Phrase::Math(math) = phrase { Phrase::Math(change(math)) } else { phrase.clone() };
        Self(self.0.iter().map(phrase).collect())
    }

    /// As one formula. Words that are a number are that number.
    pub fn into_math(self) -> Math {
        let member = |phrase: Phrase| match phrase {
            Phrase::Words(text) => Math::number(&text),
            Phrase::Math(math) => math,
        };
        Math::list(Link::Beside, self.0.into_iter().map(member))
    }
}

/// For a terminal.
impl fmt::Display for Sentence {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.text(Target::Prose))
    }
}

impl Add for Sentence {
    type Output = Self;

    fn add(mut self, next: Self) -> Self {
        for phrase in next.0 {
            match (self.0.last_mut(), phrase) {
                (Some(Phrase::Words(last)), Phrase::Words(words)) => last.push_str(&words),
                (_, phrase) => self.0.push(phrase),
            }
        }
        self
    }
}

/// Words alone, whatever signs they have.
impl From<String> for Sentence {
    fn from(words: String) -> Self {
        Self(if words.is_empty() { Vec::new() } else { vec![Phrase::Words(words)] })
    }
}

impl From<&Sentence> for Sentence {
    fn from(sentence: &Sentence) -> Self {
        sentence.clone()
    }
}

impl From<Option<Sentence>> for Sentence {
    fn from(sentence: Option<Sentence>) -> Self {
        sentence.unwrap_or_default()
    }
}

macro_rules! from_formulas {
    ($($formula:ty),*) => {$(
        impl From<$formula> for Sentence {
            fn from(formula: $formula) -> Self {
                Self(vec![Phrase::Math(formula.into())])
            }
        }
    )*};
}

macro_rules! from_counts {
    ($($count:ty),*) => {$(
        impl From<$count> for Sentence {
            fn from(count: $count) -> Self {
                count.to_string().into()
            }
        }
    )*};
}

from_formulas!(Math, &Math, char, &Rational);
from_counts!(i32, i64, u64, usize, &usize, &num_bigint::BigInt, &String);
