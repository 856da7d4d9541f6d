//! What a question declares. Its task, tab, URL value, subcommand and exports all follow from this.
#![cfg_attr(
    not(all(feature = "cli", feature = "web")),
    expect(dead_code, reason = "a question declares itself once, and each program reads its own fields")
)]

use crate::algebra::exact::rational::Rational;
use crate::export::cas::System;
use crate::job::Job;
use crate::limits;
use crate::subject::{FamilyStudy, FractionStudy, SumStudy};
use std::ops::RangeInclusive;
use std::rc::Rc;

#[derive(Clone, Copy)]
pub struct Question {
    /// In the URL, in the ids of the page and in the names of its files.
    pub name: &'static str,
    /// On its tab, and beside the progress bar.
    pub title: &'static str,
    pub place: Place,
    pub command: Option<Subcommand>,
    /// The whole numbers that it takes, in the order in which `start` gets them.
    pub inputs: &'static [Input],
    pub needs_x: Need,
    /// Whether it is about the terms of the fraction, of which a polynomial sum has none.
    pub needs_terms: bool,
    /// For each kind of subject to which it applies.
    pub of_sum: Option<Start<SumStudy>>,
    pub of_family: Option<Start<FamilyStudy>>,
    pub of_fraction: Option<Start<FractionStudy>>,
}

pub type Start<Study> = fn(Rc<Study>, Arguments) -> Job;

#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    /// A tab above the fraction.
    View,
    /// The same, but asked whichever tab is open, since the answer at the top has its summary.
    Theorem,
    /// On that tab and in the answer, where that question has found nothing.
    ForWantOfTheorem,
    /// In the answer alone, once there is a theorem.
    AfterTheorem,
    /// A tab above the plot.
    Panel,
    /// The same, with the plot of the errors left in sight.
    UnderErrors,
    /// The value in the answer at the top.
    Answer,
    /// It takes the place of that, once it has found as much.
    Name,
    /// Below the question of this name, on its tab.
    With(&'static str),
    /// The same, folded away under its title.
    FoldedWith(&'static str),
    /// It is for the command alone.
    Nowhere,
}

/// For which sums the answer depends on x.
#[derive(Clone, Copy, PartialEq)]
pub enum Need {
    Never,
    Always,
    OfFunction,
    OfNumber,
    /// For none. But it takes an x of its own, the start `from`.
    Start,
}

impl Need {
    pub fn holds(self, is_number: bool) -> bool {
        match self {
            Self::Never | Self::Start => false,
            Self::Always => true,
            Self::OfFunction => !is_number,
            Self::OfNumber => is_number,
        }
    }
}

#[derive(Clone, Copy)]
pub enum Subcommand {
    Own {
        name: &'static str,
        about: &'static str,
        /// The systems for which it writes code.
        code: &'static [System],
    },
    /// The subcommand of this name asks it in place of its own question, if its first flag is given.
    VariantOf(&'static str),
}

/// A whole number that the user chooses.
#[derive(Debug)]
pub struct Count {
    /// In the URL.
    pub key: &'static str,
    /// The start of a sentence about it.
    pub noun: &'static str,
    pub default: usize,
    pub least: usize,
    pub most: usize,
    /// Where there are any, a link has the word in this place, and not the number.
    pub words: &'static [&'static str],
}

impl Count {
    /// From 1 up.
    pub const fn new(key: &'static str, noun: &'static str, default: usize, most: usize) -> Self {
        Self { key, noun, default, least: 1, most, words: &[] }
    }
}

/// Two questions that share a key share its setting.
impl PartialEq for Count {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

pub const TERMS: Count = Count::new("k", "The number of terms k", 6, limits::TERMS);
pub const DEPTH: Count = Count::new("depth", "The depth", 1000, limits::DEPTH);
pub const DIGITS: Count = Count::new("digits", "The number of digits", 12, limits::DIGITS);
pub const STEP: Count = Count::new("step", "The step", 1, limits::TERMS);

/// A count as one question takes it.
pub struct Input {
    pub count: &'static Count,
    /// The prose before its field on the question's tab. Without it, the count has its field elsewhere.
    pub label: Option<&'static str>,
    /// The page keeps within this, whatever the count.
    pub on_page: RangeInclusive<usize>,
    pub flag: Flag,
}

pub struct Flag {
    pub short: Option<char>,
    pub long: Option<&'static str>,
    pub help: &'static str,
}

impl Input {
    /// With no field of its own, and the flag `-k`.
    pub const fn of(count: &'static Count) -> Self {
        Self {
            count,
            label: None,
            on_page: count.least..=count.most,
            flag: Flag { short: Some('k'), long: None, help: count.noun },
        }
    }

    pub const DEPTH: Self =
        Self { flag: Flag { short: Some('k'), long: Some("depth"), help: "The last k" }, ..Self::of(&DEPTH) };
}

pub struct Arguments {
    pub counts: Vec<usize>,
    /// The point or the start, as the question needs. If none is given, 1/2, or where a number starts.
    pub x: Rational,
}
