//! A family in words: its sum, what stands before its fraction, and the head of its JSON.

use super::cas::{Listing, System};
use super::json::{FORMAT, joined};
use super::latex::formula::fitted;
use super::latex::layout::{Layout, PIECE};
use super::latex::sum::Sides;
use super::latex::width::width;
use super::plain::prose;
use super::region::{conditions, in_prose};
use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::print::{Letters, Name, Printer};
use crate::algebra::multivariate::sparse::X;
use crate::algebra::polynomial::print::{Syntax, signed};
use crate::series::family::Family;
use serde_json::{Value, json};

/// g and f.
fn parts(family: &Family) -> [Formula; 2] {
    [family.summand.numer(), family.summand.denom()].map(|p| p.clone().into())
}

/// With a layout, a sum that is too wide goes by the names f, g and ε, which are defined there.
pub fn sides(family: &Family, layout: Option<&mut Layout>) -> Sides {
    let (printer, b0) = (family.letters.printer(Syntax::Latex), &family.b0);
    let typed = family.written.as_ref().filter(|_| family.number.is_none()).map(|[latex, _]| latex.clone());
    let mut sum = typed.unwrap_or_else(|| normal_form(family, |_, formula, printer| printer.neat(formula).join(" ")));
    if let Some(layout) = layout.filter(|_| width(&sum) > PIECE - 25.0) {
        let [g, f] = parts(family);
        for (name, formula) in [("f(x)", &f), ("g(x)", &g), (r"\varepsilon(x)", &family.equation.eps)] {
            layout.define(name.to_owned(), fitted(printer.neat(formula), formula, &printer));
        }
        sum = normal_form(family, |name, _, printer| format!("{name}{}", printer.names[X]));
        if !family.offset.is_zero() {
            sum = format!("{} + {sum}", printer.in_powers_of_x(&family.offset).join(" "));
        }
    }
    let mut lead = if b0.is_zero() { Vec::new() } else { fitted(printer.in_powers_of_x(b0), b0, &printer) };
    lead.last_mut().into_iter().for_each(|last| *last += " +");
    Sides { sum, lead }
}

/// Σ ε^j g/f. `write` gets the name of a part, its formula, and a printer that has its argument for x.
fn normal_form(family: &Family, write: impl Fn(&str, &Formula, &Printer) -> String) -> String {
    let (eps, [j, i]) = (&family.equation.eps, ["jltw", "irsc"].map(|choices| family.letters.unused(choices)));
    let at = |index: &str| {
        let mut printer = family.letters.printer(Syntax::Latex);
        printer.names[X] = format!("(x+{})", Syntax::Latex.product(&family.equation.step.to_string(), index));
        printer
    };
    let weight = match at(&i).neat(eps).join(" ") {
        _ if eps.has(X) => format!(r"\Bigl(\prod_{{{i}=0}}^{{{j}-1}} {}\Bigr)", write(r"\varepsilon", eps, &at(&i))),
        text if text == "1" => String::new(),
        text if text.chars().count() == 1 => format!("{text}^{{{j}}}"),
        text => format!(r"\left({text}\right)^{{{j}}}"),
    };
    let [g, f] = parts(family);
    if family.summand == 1.into() {
        return format!(r"\sum_{{{j}=0}}^{{\infty}} {weight}");
    }
    format!(r"\sum_{{{j}=0}}^{{\infty}} {weight} \frac{{{}}}{{{}}}", write("g", &g, &at(&j)), write("f", &f, &at(&j)))
}

/// The most first terms of a number that are written out.
const HEAD_TERMS: usize = 4;

/// For a number: how it is found from S, in pieces of LaTeX and in plain text. S is taken above `edge`, if that is near.
pub fn as_number(family: &Family, edge: Option<Rational>) -> Option<(Vec<String>, String)> {
    let (mut k, [mut head, mut weight]) =
        (Rational::from(family.generic.number.as_ref()?.start.clone()), family.number.clone()?);
    let edge = edge.filter(|edge| edge - &k < Rational::from(HEAD_TERMS as i64));
    while edge.as_ref().is_some_and(|edge| k <= *edge) {
        let [term, eps] = [&family.summand, &family.equation.eps].map(|formula| formula.at(X, &(&k).into()));
        (head, weight, k) = (head + &weight * term?, weight * eps?, k + Rational::ONE);
    }
    let [latex, plain] = [Syntax::Latex, Syntax::Plain].map(|syntax| {
        let printer = family.letters.printer(syntax);
        let tail = printer.factored(&weight, &format!("S({k})"));
        signed((!head.is_zero()).then(|| printer.factored(&head, "")).into_iter().chain([tail]))
    });
    let [sum, plain_sum] = family.written.as_ref()?;
    Some(([vec![format!("{sum} =")], latex].concat(), format!("{plain_sum} = {}", plain.join(" "))))
}

/// What S(x) is, on one line of plain text.
pub fn sentence(family: &Family, printer: &Printer) -> String {
    let [summand, eps, offset] = [&family.summand, &family.equation.eps, &family.offset]
        .map(|formula| printer.in_powers_of_x(formula).join(" "));
    let (lead, step) =
        (if family.offset.is_zero() { String::new() } else { format!("{offset} + ") }, &family.equation.step);
    let next = Syntax::Plain.product(&step.to_string(), "j");
    let weight = if family.equation.eps.has(X) { format!("eps(x)...eps(x+{next}-{step})") } else { "eps^j".to_owned() };
    format!("S(x) = {lead}sum over j >= 0 of {weight} r(x+{next}), with r = {summand}, eps = {eps}")
}

pub fn header(family: &Family) -> Value {
    let plain = |formula: &Formula| family.letters.printer(Syntax::Plain).neat(formula).join(" ");
    let [g, f] = parts(family);
    let letters: Vec<char> = family.letters.0.iter().map(|name| name.plain).collect();
    let header = json!({ "format": FORMAT, "f": plain(&f), "g": plain(&g), "eps": plain(&family.equation.eps), "parameters": letters });
    let step = family.equation.step.to_string();
    let mut header =
        family.written.iter().fold(header, |header, [_, sum]| joined(header, json!({ "sum": sum, "step": step })));
    if let Some(([offset, weight], number)) = family.number.as_ref().zip(family.generic.number.as_ref()) {
        let start = number.start.to_string();
        let offset: Vec<String> = (!offset.is_zero()).then(|| plain(offset)).into_iter().collect();
        header = joined(header, json!({ "offset": offset, "start": start, "weight": plain(weight) }));
    }
    joined(header, json!({ "conditions": conditions(&family.region, &family.region.divisors, &family.letters) }))
}

/// The field `b_0`, unless that is 0.
pub fn b0_field(family: &Family) -> Value {
    let b0 = family.letters.printer(Syntax::Plain).in_powers_of_x(&family.b0).join(" ");
    if family.b0.is_zero() { json!({}) } else { json!({ "b_0": b0 }) }
}

/// Its first terms, for a program.
pub fn listing(family: &Family, system: System, terms: &[(Formula, Formula)], terminated: bool) -> Listing {
    let text =
        |syntax: Syntax, formula: &Formula| family.letters.code_printer(syntax).in_powers_of_x(formula).join(" ");
    let in_code =
        Letters(family.letters.0.iter().map(|name| Name { latex: name.code.clone(), ..name.clone() }).collect());
    let provided =
        in_prose(&family.region, &in_code).map_or(String::new(), |region| format!(", for {}", prose(&region)));
    Listing {
        sentence: sentence(family, &family.letters.code_printer(Syntax::Plain)) + &provided,
        symbols: family.letters.0.iter().map(|name| name.code.clone()).collect(),
        b0: (!family.b0.is_zero()).then(|| text(system.syntax(), &family.b0)),
        terms: terms.iter().map(|(a, b)| [a, b].map(|term| text(system.syntax(), term))).collect(),
        terminated,
    }
}
