//! Code for a fraction with a general term in n alone: the functions `a`, `b` and `r`, and a convergent as `cf`.

use super::cas::{System, UNLIMITED_DIGITS};
use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::formula::Formula;
use crate::math::letters::Letters;
use crate::proof::pattern::{Pattern, Sequence};

/// For b0 + a(1)/(b(1) + …), whose formulas are integer polynomials. `cf` is r(last), and `comments` go on top.
pub fn code(system: System, comments: &[String], b0: &Rational, pattern: &Pattern, last: usize) -> String {
    let b0 = system.write(&b0.into());
    let (a, b) = (term(system, &pattern.first_a, &pattern.a), term(system, &pattern.first_b, &pattern.b));
    let python = |exact: &str| {
        format!(
            "def a(n):\n    return {a}\n\ndef b(n):\n    return {b}\n\ndef r(n):\n    p, q = 0, 1\n    \
             for k in range(n, 0, -1):\n        p, q = q*a(k), q*b(k) + p\n    return {b0} + {exact}(p)/q\n\ncf = r({last})\n"
        )
    };
    let body = match system {
        System::Gp => format!(
            "a = (n) -> {a};\nb = (n) -> {b};\n\
             r = (n) -> my(p = 0, q = 1); forstep(k = n, 1, -1, [p, q] = [q*a(k), q*b(k) + p]); {b0} + p/q;\ncf = r({last});\n"
        ),
        // The convergents outgrow Python's limit on digits, however short the code.
        System::SymPy => format!("{UNLIMITED_DIGITS}from sympy import Rational\n\n{}", python("Rational")),
        System::Sage => python("QQ"),
        System::Mathematica => format!(
            "Clear[a, b, r];\na[n_] := {a};\nb[n_] := {b};\n\
             r[n_] := {b0} + Divide @@ Fold[{{#1[[2]] a[#2], #1[[2]] b[#2] + #1[[1]]}} &, {{0, 1}}, Range[n, 1, -1]];\ncf = r[{last}];\n"
        ),
        System::Maple => format!(
            "a := n -> {a}:\nb := n -> {b}:\n\
             r := proc(n) local k, p, q; p, q := 0, 1; for k from n by -1 to 1 do p, q := q*a(k), q*b(k) + p end do; {b0} + p/q end proc:\n\
             cf := r({last}):\n"
        ),
    };
    comments.iter().map(|line| system.comment(line)).collect::<String>() + &body
}

/// An expression in n: the irregular terms, and then the formula for the parity of n.
fn term(system: System, first: &[Formula], formulas: &Sequence) -> String {
    let text = |formula: &Formula| system.write(&Letters::default().neat(formula));
    let choice = |condition: &str, then: &Formula, otherwise: String| {
        let then = text(then);
        match system {
            System::Gp => format!("if({condition}, {then}, {otherwise})"),
            System::SymPy | System::Sage => format!("{then} if {condition} else {otherwise}"),
            System::Mathematica => format!("If[{condition}, {then}, {otherwise}]"),
            System::Maple => format!("`if`({condition}, {then}, {otherwise})"),
        }
    };
    let [is_even, equals] = match system {
        System::Mathematica => ["EvenQ[n]", "=="],
        System::Maple => ["type(n, even)", "="],
        _ => ["n % 2 == 0", "=="],
    };
    let odd = text(formulas.class(1));
    let regular = if formulas.period() == 2 { choice(is_even, formulas.class(0), odd) } else { odd };
    first
        .iter()
        .enumerate()
        .rev()
        .fold(regular, |rest, (i, irregular)| choice(&format!("n {equals} {}", i + 1), irregular, rest))
}
