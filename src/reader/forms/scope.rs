//! What is out of scope, and is to be refused by its name before the grammar trips over it.

use crate::reader::flaw::{Flaw, Span};
use crate::reader::refusal::{Cause, OutOfScope};
use crate::reader::source::scan::{after, after_any, after_spaces, group_end, run_end, string};
use crate::reader::syntax::expression::{Expression, Node};

const NAMED: [(&[&str], OutOfScope); 6] = [
    (
        &[
            r"\int",
            r"\iint",
            r"\oint",
            "∫",
            "∬",
            "∮",
            "int_",
            "Int_",
            "integral",
            "Integral",
            "integrate",
            "Integrate",
            "NIntegrate",
            "intnum",
            "quad(",
        ],
        OutOfScope::Integral,
    ),
    (&[r"\lim", "lim", "Lim", "limit", "Limit"], OutOfScope::Limit),
    (&["prodinf", "prodeuler", "prodeulerrat"], OutOfScope::InfiniteProduct),
    (&["harmonic", "Harmonic"], OutOfScope::Harmonic),
    (
        &["qpochhammer", "QPochhammer", "qp(", "qhyper", "QHypergeometricPFQ", "QBinomial", "QFactorial", r"\brack"],
        OutOfScope::BasicSeries,
    ),
    (&["prime", "primes", "Prime", "squarefree", "composite", "coprime", "sumdiv", "sumeulerrat"], OutOfScope::Primes),
];
/// Number theory's, where a bracket follows.
const FUNCTIONS: [&str; 6] = ["mu", "phi", "sigma", "tau", "omega", "Omega"];

pub fn refuse_words(text: &[char], span: Span) -> Result<(), Flaw> {
    let text = &text[..span.end];
    span.clone().find_map(|at| cause_at(text, at).map(|(cause, end)| Flaw::new(cause, at..end))).map_or(Ok(()), Err)
}

fn cause_at(text: &[char], at: usize) -> Option<(Cause, usize)> {
    let out_of_scope = |what: OutOfScope, end: usize| Some((Cause::OutOfScope(what), end));
    let call_end = |at: usize| group_end(text, at, ['(', ')']).or(group_end(text, at, ['[', ']']));
    if let Some((end, what)) = NAMED.iter().find_map(|(words, what)| Some((after_any(text, at, words)?, what))) {
        let is_function = *what == OutOfScope::Primes && call_end(end).is_some() && text[at] != 's';
        return out_of_scope(if is_function { OutOfScope::Function(string(text, at..end)) } else { what.clone() }, end);
    }
    if let Some(end) = after_any(text, at, &["int", "Int"])
        .filter(|end| call_end(*end).is_some_and(|close| text[*end..close].contains(&',')))
    {
        return out_of_scope(OutOfScope::Integral, end);
    }
    let is_of_letter = |end: &usize| call_end(*end) == Some(end + 3) && text[end + 1].is_alphabetic();
    if let Some(end) = after_any(text, at, &FUNCTIONS).filter(is_of_letter) {
        return out_of_scope(OutOfScope::Function(string(text, at..end)), end);
    }
    if let Some(end) = after_any(text, at, &["A"])
        .map(|start| run_end(text, start, |c| c.is_ascii_digit()))
        .filter(|end| *end >= at + 7)
    {
        return out_of_scope(OutOfScope::Sequence(string(text, at..end)), end);
    }
    // The subscript before the φ of a basic hypergeometric series, and the q behind a bracket [n].
    let is_counted = || {
        at > 1
            && text[at.saturating_sub(4)..at].contains(&'_')
            && text[..at].iter().rev().find(|c| **c != '}').is_some_and(char::is_ascii_digit)
    };
    let basic = after_any(text, at, &[r"\phi", r"\varphi", r"\Phi", r"\psi"])
        .filter(|end| text.get(*end) == Some(&'_') && is_counted());
    if let Some(end) = basic.or(after_any(text, at, &["]_q", "]_{q"])) {
        return out_of_scope(OutOfScope::BasicSeries, end);
    }
    let sign_end =
        after_any(text, at, &[r"\sum", "∑", "Sum"]).map(|end| after_spaces(text, after(text, end, "}").unwrap_or(end)));
    let primed =
        sign_end.and_then(|end| after_any(text, end, &["'", "′", r"^\prime", r"^{\prime", "{}'", r"\nolimits'"]));
    primed.or(after_any(text, at, &[r"\sideset"])).map(|end| (Cause::PrimedSum, end))
}

/// Nobody writes a(k) for a times the index of a product, or f(1) + f(2) + ⋯ for multiples of f.
pub fn refuse_calls(whole: &Expression, text: &[char], has_dots: bool) -> Result<(), Flaw> {
    let products = whole
        .all()
        .into_iter()
        .filter_map(|part| if let Node::Product(factors) = &part.node { Some(factors) } else { None });
    for pair in products.flat_map(|factors| factors.windows(2)) {
        let is_argument =
            matches!(pair[1].node, Node::Counter(_)) || (has_dots && matches!(pair[1].node, Node::Number(_)));
        if let Node::Letter(letter) = pair[0].node
            && is_argument
            && after_any(text, pair[0].span.end, &["(", "[", r"\left("]).is_some()
        {
            return Err(Flaw::new(
                Cause::OutOfScope(OutOfScope::Function(letter.to_string())),
                pair[0].span.start..pair[1].span.end,
            ));
        }
    }
    Ok(())
}

pub fn refuse_nested_products(whole: &Expression) -> Result<(), Flaw> {
    let products = whole.all().into_iter().filter(|part| part.as_product().is_some());
    let inner = products.flat_map(|product| product.all().into_iter().skip(1)).find(|part| part.as_product().is_some());
    inner.map_or(Ok(()), |inner| Err(Flaw::new(Cause::OutOfScope(OutOfScope::NestedProduct), inner.span.clone())))
}

/// Among terms with dots, older books write 1.3.5 for a product.
pub fn refuse_points(text: &[char], side: &Span) -> Result<(), Flaw> {
    let (mut end, mut doubtful) = (side.start, Vec::new());
    for run in text[side.clone()].chunk_by(|a, b| [a, b].iter().all(|c| c.is_ascii_digit() || **c == '.')) {
        end += run.len();
        let factors: Option<Vec<u32>> = run
            .split(|c| *c == '.')
            .map(|digits| String::from_iter(digits).parse().ok().filter(|_| digits[0] != '0'))
            .collect();
        if factors.is_some_and(|factors| factors.len() > 1 && factors.is_sorted()) {
            doubtful.push(end - run.len()..end);
        }
    }
    let differ = doubtful.windows(2).any(|pair| text[pair[0].clone()] != text[pair[1].clone()]);
    if !differ || !text[side.clone()].contains(&'…') {
        return Ok(());
    }
    let flaw = Flaw::new(Cause::AmbiguousPoint, doubtful[0].clone());
    if doubtful.iter().any(|span| text.get(span.end).is_some_and(|c| "^!".contains(*c))) {
        return Err(flaw);
    }
    let (mut mended, mut done) = (String::new(), side.start);
    for span in doubtful {
        mended += &format!("{}({})", string(text, done..span.start), string(text, span.clone()).replace('.', "*"));
        done = span.end;
    }
    Err(flaw.or_write(side.start..done, mended))
}
