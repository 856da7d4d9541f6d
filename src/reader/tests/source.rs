//! Macros and trimmings.

use crate::reader::refusal::{Cause, Slot};
use crate::reader::source::prepared;

fn formula(typed: &str) -> String {
    String::from_iter(prepared(typed).unwrap().text).split_whitespace().collect()
}

#[test]
fn macros_are_expanded_as_tex_does() {
    for (typed, expanded) in [
        (r"\newcommand{\f}{\frac} \f{1}{n}", r"\frac{1}{n}"),
        (r"\def\p#1#2{(#1)_{#2}}\p a{2n}", "(a)_{2n}"),
        (r"\newcommand*\S[2][0]{\sum_{#2=#1}^\infty} \S{n} \S[1]k", r"\sum_{n=0}^\infty\sum_{k=1}^\infty"),
        (r"\let\oo=\infty \def\a{\b\b}\def\b{\oo}\a", r"\infty\infty"),
        (r"\def\f#1{#1^2}\f{\f{n}}", "n^2^2"),
        (r"\def\unused{\unused} 1/n", "1/n"),
    ] {
        assert_eq!(formula(typed), expanded, "{typed}");
    }
}

#[test]
fn expansion_ends_at_its_limits() {
    let doubling: String = ('a'..='r').zip('b'..).map(|(a, b)| format!(r"\def\{a}{{\{b}\{b}}}")).collect();
    for (typed, cause, place) in [
        (r"\def\a{1+\b}\def\b{\a} \a".to_owned(), Cause::CallsItself(r"\a".to_owned()), r"\a"),
        (r"\def\a#1{#1#1} \a\a".to_owned(), Cause::ExpansionLimit, r"\a"),
        (doubling + r"\a", Cause::ExpansionLimit, r"\a"),
        (r"\def\a#1#2{#1} \a{1}".to_owned(), Cause::LacksArguments(r"\a".to_owned()), r"\a"),
    ] {
        let refusal = prepared(&typed).unwrap_err().refusal(Slot::Sum, &typed);
        assert_eq!((&refusal.cause, &super::marked(&refusal, &typed)[..]), (&cause, place), "{typed}");
    }
}

#[test]
fn trimmings_go_and_what_may_be_meant_stays() {
    for typed in [
        r"\sum_{m\ge1}1/(m+r)^2,\quad(r>0),",
        r"$$\sum_{m\ge1}1/(m+r)^2 \qquad (2.1)$$",
        r"(3)  \sum_{m\ge1}1/(m+r)^2 \text{ for } |r| < 1.",
        r"\\sum_{m\\ge1}1/(m+r)^2 % the sum",
        r"\begin{eqnarray*}\boxed{\sum_{m\ge1}\label{a}1/(m+r)^2}\eqno(4a)\end{eqnarray*}",
        r">>> print(\sum_{m\ge1}1/(m+r)^2.n(30))",
        r"Equals \sum_{m\ge1}1/(m+r)^2. [A. Name, Jan 01 2020] (End)",
    ] {
        assert_eq!(formula(typed), r"\sum_{m\ge1}1/(m+r)^2", "{typed}");
    }
    for typed in
        ["1/t^2, t >= 3", r"\sum_{m\ge1} 1/m^2 \quad (m \ne 3)", r"\sum_{m\ge1} \frac1{m^2} (3)", "Sum_{m>0} 2 +  (3)"]
    {
        assert_eq!(formula(typed), typed.replace(' ', ""));
    }
}
