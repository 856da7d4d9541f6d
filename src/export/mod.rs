//! Results as text: pure functions, shared by the page and the command.
//!
//! Nothing that a user typed passes through here. Every text is printed from values.

pub mod cas;
pub mod chart;
pub mod continued_fraction;
pub mod family;
pub mod format;
pub mod general_code;
pub mod general_term;
pub mod glossary;
pub mod json;
pub mod latex;
pub mod numerals;
pub mod order;
pub mod plain;
pub mod region;
pub mod report;
pub mod results;
pub mod series;
pub mod subject;
pub mod summand;
pub mod table;

#[cfg(test)]
mod tests;
