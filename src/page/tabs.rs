//! The two rows of tabs. The first of each is built in, and the others follow from the table of questions.

use crate::questions::QUESTIONS;
use crate::questions::question::{Place, Question};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Row {
    /// Above the fraction.
    View,
    /// Above the plot.
    Panel,
}

impl Row {
    pub const ALL: [Self; 2] = [Self::View, Self::Panel];

    /// Its name in the URL.
    pub fn key(self) -> &'static str {
        ["view", "panel"][self as usize]
    }

    /// The name of the tab that is built in.
    pub fn first(self) -> &'static str {
        ["terms", "error"][self as usize]
    }

    /// Those that have a tab of their own in this row.
    pub fn questions(self) -> impl Iterator<Item = &'static Question> {
        QUESTIONS.iter().filter(move |question| match question.place {
            Place::View | Place::Theorem => self == Self::View,
            Place::Panel | Place::UnderErrors => self == Self::Panel,
            _ => false,
        })
    }

    pub fn names(self) -> Vec<&'static str> {
        self.names_for(false)
    }

    /// Those that a pasted fraction has, or else a sum.
    pub fn names_for(self, is_fraction: bool) -> Vec<&'static str> {
        let questions = self.questions().filter(|question| !is_fraction || question.of_fraction.is_some());
        [self.first()].into_iter().chain(questions.map(|question| question.name)).collect()
    }
}

/// The name of the tab on which the question is answered, if it has one.
pub fn tab_of(question: &Question) -> Option<&'static str> {
    match question.place {
        Place::View | Place::Theorem | Place::Panel | Place::UnderErrors => Some(question.name),
        Place::With(name) | Place::FoldedWith(name) => Some(name),
        Place::ForWantOfTheorem => Some(placed(Place::Theorem).name),
        Place::Answer | Place::Name | Place::AfterTheorem | Place::Nowhere => None,
    }
}

/// The question that has this place, which no other has.
pub fn placed(place: Place) -> &'static Question {
    QUESTIONS.iter().find(|question| question.place == place).expect("the table has one for each such place")
}
