//! Scripts that check a certificate without tcf. Each is a fixed checker, and a call of it with the formulas.

use super::statement::Stated;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::Sparse;
use crate::export::cas::{System, unlimited_digits};
use crate::math::letters::{Letters, code_name};
use crate::proof::pattern::Sequence;

pub const SYSTEMS: [System; 2] = [System::Gp, System::SymPy];

/// A formula or a list as code, and what it is.
pub(super) type Argument = (String, &'static str);

pub(super) fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", items.into_iter().collect::<Vec<_>>().join(", "))
}

/// One a line, each with its comment.
pub(super) fn lines(system: System, arguments: &[Argument]) -> String {
    let line = |(place, (value, name)): (usize, &Argument)| {
        let comma = if place == arguments.len() && system == System::Gp { "" } else { "," };
        format!("    {value}{comma}  {}", system.comment(name))
    };
    (1..).zip(arguments).map(line).collect()
}

fn names(letters: &Letters) -> Vec<String> {
    ['x', letters.index()].iter().chain(&letters.0).map(|letter| code_name(*letter)).collect()
}

/// Those of `check_certificate`.
pub(super) fn arguments(system: System, Stated { theorem, proof, topic }: &Stated) -> [Argument; 10] {
    let letters = &topic.letters;
    let polynomial = |p: &Sparse| system.write(&letters.factored(&p.clone().into()));
    let quotient = |formula: &Formula| list([formula.numer(), formula.denom()].map(polynomial));
    let quotients = |formulas: &[Formula]| list(formulas.iter().map(quotient));
    let sequence = |sequence: &Sequence| quotients(&sequence.0);
    let (equation, pattern, certificate) = (&theorem.equation, &theorem.term.pattern, &proof.checked.certificate);
    [
        (list(names(letters)), "x, the index, and any parameters"),
        (certificate.from.to_string(), "start"),
        (
            quotients(&[equation.f.clone(), equation.g.clone(), equation.eps.clone(), (&equation.step).into()]),
            "U, W, eps, h",
        ),
        (quotients(&pattern.first_a), "the first a_n"),
        (quotients(&pattern.first_b), "the first b_n"),
        (sequence(&pattern.a), "a_n"),
        (sequence(&pattern.b), "b_n"),
        (sequence(&certificate.nu), "nu_n"),
        (sequence(&certificate.e), "e_n"),
        (sequence(&certificate.f), "f_n"),
    ]
}

/// A script in GP or SymPy that prints “The certificate holds.”, or fails with the claim that does not.
pub(super) fn checking(system: System, stated: &Stated) -> String {
    let (names, lines) = (names(&stated.topic.letters), lines(system, &arguments(system, stated)));
    if system == System::SymPy {
        let names = names.join(", ");
        let call = format!("check_certificate(\n{lines})\n");
        let unlimited = unlimited_digits(&call);
        return format!("{}\n\n{unlimited}{names} = sympy.symbols(\"{names}\")\n{call}", include_str!("check.py"));
    }
    let symbols: Vec<String> = names.iter().map(|name| format!("{name} = '{name}")).collect();
    format!(
        "{}\n{{\n  my({});\n  check_certificate(\n{}  );\n}}\n",
        include_str!("check.gp"),
        symbols.join(", "),
        lines
    )
}
