//! Code for a fraction with a general term in n: the functions `a`, `b` and `r`, and a convergent as `cf`.

use super::cas::{System, UNLIMITED_DIGITS, gp_with_room};
use crate::algebra::multivariate::formula::Formula;
use crate::math::letters::{Letters, code_name};
use crate::proof::pattern::{Pattern, Sequence};

/// b0 + a(1)/(b(1) + …), whose formulas are integer polynomials.
pub struct Program<'a> {
    /// They go on top.
    pub comments: &'a [String],
    pub letters: &'a Letters,
    pub b0: &'a Formula,
    pub pattern: &'a Pattern,
    /// `cf` is r(last).
    pub last: usize,
}

impl Program<'_> {
    /// For every system, by the name of its format.
    pub fn exports(&self) -> Vec<(String, String)> {
        let export = |system: System| {
            let comments: String = self.comments.iter().map(|line| system.comment(line)).collect();
            (system.names()[0].to_owned(), comments + &self.functions(system))
        };
        System::ALL.into_iter().map(export).collect()
    }

    /// Beside parameters, which often have those names, the functions are `an`, `bn` and `rn`, and r(0) is `b0`.
    fn functions(&self, system: System) -> String {
        let (Self { letters, pattern, last, .. }, n) = (self, self.letters.index());
        let (numerator, denominator) =
            (self.term(system, &pattern.first_a, &pattern.a), self.term(system, &pattern.first_b, &pattern.b));
        let lead = system.write(&letters.factored(self.b0));
        let ([a, b, r], b0, symbols) = match letters.0[..] {
            [] => (["a", "b", "r"], lead, String::new()),
            _ => (["an", "bn", "rn"], "b0".to_owned(), self.symbols(system, &lead)),
        };
        let python = |exact: &str| {
            format!(
                "{symbols}def {a}({n}):\n    return {numerator}\n\ndef {b}({n}):\n    return {denominator}\n\n\
                 def {r}(n):\n    p, q = 0, 1\n    for k in range(n, 0, -1):\n        p, q = q*{a}(k), q*{b}(k) + p\n    \
                 return {b0} + {exact}(p)/q\n\ncf = {r}({last})\n"
            )
        };
        match system {
            System::Gp => format!(
                "{symbols}{a} = ({n}) -> {numerator};\n{b} = ({n}) -> {denominator};\n\
                 {r} = (n) -> my(p = 0, q = 1); forstep(k = n, 1, -1, [p, q] = [q*{a}(k), q*{b}(k) + p]); {b0} + p/q;\n{}",
                if symbols.is_empty() {
                    format!("cf = {r}({last});\n")
                } else {
                    gp_with_room("cf", &format!("{r}({last})"))
                }
            ),
            // The convergents outgrow Python's limit on digits, however short the code.
            System::SymPy if symbols.is_empty() => {
                format!("{UNLIMITED_DIGITS}from sympy import Rational\n\n{}", python("Rational"))
            }
            System::SymPy => {
                format!("{UNLIMITED_DIGITS}from sympy import Rational, Symbol, sympify\n\n{}", python("sympify"))
            }
            System::Sage => python(if symbols.is_empty() { "QQ" } else { "" }),
            System::Mathematica => format!(
                "Clear[{a}, {b}, {r}];\n{symbols}{a}[{n}_] := {numerator};\n{b}[{n}_] := {denominator};\n\
                 {r}[n_] := {b0} + Divide @@ Fold[{{#1[[2]] {a}[#2], #1[[2]] {b}[#2] + #1[[1]]}} &, {{0, 1}}, Range[n, 1, -1]];\n\
                 cf = {r}[{last}];\n"
            ),
            System::Maple => format!(
                "{symbols}{a} := {n} -> {numerator}:\n{b} := {n} -> {denominator}:\n\
                 {r} := proc(n) local k, p, q; p, q := 0, 1; for k from n by -1 to 1 do p, q := q*{a}(k), q*{b}(k) + p end do; {b0} + p/q end proc:\n\
                 cf := {r}({last}):\n"
            ),
        }
    }

    /// Declares the parameters, and then b0.
    fn symbols(&self, system: System, b0: &str) -> String {
        let names: Vec<String> = self.letters.0.iter().map(|letter| code_name(*letter)).collect();
        let (each, all) =
            (|line: fn(&str) -> String| names.iter().map(|name| line(name)).collect::<String>(), names.join(", "));
        match system {
            System::Gp => format!("{}b0 = {b0};\n", each(|name| format!("{name} = '{name};\n"))),
            System::SymPy => format!("{}b0 = {b0}\n\n", each(|name| format!("{name} = Symbol(\"{name}\")\n"))),
            System::Sage => format!("{all}, = PolynomialRing(QQ, \"{all}\").gens()\nb0 = {b0}\n\n"),
            System::Mathematica => format!("Clear[{all}];\nb0 = {b0};\n"),
            System::Maple => format!("{}b0 := {b0}:\n", each(|name| format!("{name} := '{name}':\n"))),
        }
    }

    /// An expression in n: the irregular terms, and then the formula for the parity of n.
    fn term(&self, system: System, first: &[Formula], formulas: &Sequence) -> String {
        let (text, n) = (|formula: &Formula| system.write(&self.letters.neat(formula)), self.letters.index());
        let choice = |condition: &str, then: &Formula, otherwise: String| {
            let then = text(then);
            match system {
                System::Gp => format!("if({condition}, {then}, {otherwise})"),
                System::SymPy | System::Sage => format!("{then} if {condition} else {otherwise}"),
                System::Mathematica => format!("If[{condition}, {then}, {otherwise}]"),
                System::Maple => format!("`if`({condition}, {then}, {otherwise})"),
            }
        };
        let (is_even, equals) = match system {
            System::Mathematica => (format!("EvenQ[{n}]"), "=="),
            System::Maple => (format!("type({n}, even)"), "="),
            _ => (format!("{n} % 2 == 0"), "=="),
        };
        let odd = text(formulas.class(1));
        let regular = if formulas.period() == 2 { choice(&is_even, formulas.class(0), odd) } else { odd };
        let irregular = first.iter().enumerate().rev();
        irregular.fold(regular, |rest, (i, term)| choice(&format!("{n} {equals} {}", i + 1), term, rest))
    }
}
