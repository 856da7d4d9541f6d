//! A general term in formulas: one statement for each, or the whole fraction in one display.

use super::latex::fraction::signed_level;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::X;
use crate::math::letters::Letters;
use crate::math::lines::PIECE;
use crate::math::link::Link;
use crate::math::template::math;
use crate::math::tree::{Math, Operator, Rule};
use crate::proof::integer_form::Multipliers;
use crate::proof::pattern::{Pattern, Sequence};
use serde_json::{Value, json};

pub const PARITIES: [&str; 2] = ["even", "odd"];

/// How a polynomial in x is written.
#[derive(Clone, Copy)]
pub enum Shape {
    InPowersOfX,
    Factored,
}

impl Shape {
    pub fn write(self, letters: &Letters, formula: &Formula) -> Math {
        match self {
            Self::InPowersOfX if formula.as_poly(X).is_none() => letters.in_powers_of_x(formula),
            Self::InPowersOfX => letters.expanded(formula),
            Self::Factored => letters.neat(formula),
        }
    }
}

/// name = the sequence, for n ≥ `from`: in one line where both parities agree, and else in one for each.
pub fn by_parity(name: &Math, sequence: &Sequence, from: i64, letters: &Letters, shape: Shape) -> Vec<Math> {
    let line = |(formula, parity): (&Formula, &str)| {
        let kind = if sequence.period() == 2 { Math::words(&format!("{parity} ")) } else { Math::blank() };
        let condition = kind.link(Link::Beside, math!(letters; "n ≥ {}", from));
        name.clone().equals(shape.write(letters, formula)).link(Link::For, condition)
    };
    sequence.0.iter().zip(PARITIES).take(sequence.period()).map(line).collect()
}

/// The irregular c_k, and c_n.
pub fn multipliers(Multipliers { first, later }: &Multipliers, letters: &Letters) -> Vec<Math> {
    let irregular = (1..).zip(first).map(|(k, c): (usize, _)| math!(letters; "c_{} = {}", k, letters.neat(c)));
    irregular
        .chain(by_parity(&math!(letters; "c_n"), later, first.len() as i64 + 1, letters, Shape::Factored))
        .collect()
}

/// The irregular a_k, a_(n+1), the irregular b_k, and b_n.
pub fn statements(pattern: &Pattern, letters: &Letters, shape: Shape) -> Vec<Math> {
    named_statements(['a'.into(), 'b'.into()], pattern, letters, shape)
}

/// The same with other names for a and b.
pub fn named_statements([a, b]: [Math; 2], pattern: &Pattern, letters: &Letters, shape: Shape) -> Vec<Math> {
    let irregular = |name: &Math, terms: &[Formula]| -> Vec<Math> {
        (1..).zip(terms).map(|(k, term): (usize, _)| name.clone().sub(k).equals(shape.write(letters, term))).collect()
    };
    [
        irregular(&a, &pattern.first_a),
        by_parity(&math!(letters; "{}_(n+1)", &a), &pattern.next_a(), pattern.first_a.len() as i64, letters, shape),
        irregular(&b, &pattern.first_b),
        by_parity(&b.sub(letters.index()), &pattern.b, pattern.first_b.len() as i64 + 1, letters, shape),
    ]
    .concat()
}

/// A field for each of the statements. With period two a formula is an object with a field for each parity.
pub fn fields(pattern: &Pattern, letters: &Letters, shape: Shape) -> Value {
    let (mut fields, plain) = (json!({}), |formula: &Formula| shape.write(letters, formula).plain());
    for (letter, first, key, regular) in
        [('a', &pattern.first_a, "a_(n+1)", &pattern.next_a()), ('b', &pattern.first_b, "b_n", &pattern.b)]
    {
        (1..).zip(first).for_each(|(k, term): (usize, _)| fields[format!("{letter}_{k}")] = plain(term).into());
        let [even, odd] = &regular.0;
        fields[key] = if pattern.period() == 1 {
            plain(even).into()
        } else {
            json!({ "n even": plain(even), "n odd": plain(odd) })
        };
    }
    fields
}

/// The fraction with a_n and b_n by their names.
pub fn by_name(letters: &Letters) -> Math {
    Math::level(Rule::Nested, math!(letters; "a_n"), math!(letters; "b_n")).under(
        Operator::Fraction,
        letters.index(),
        1,
        '∞',
    )
}

/// The same in plain text, after `left`, a relation and `lead`.
pub fn in_a_terminal(left: &str, link: Link, lead: &str) -> String {
    format!("{left}{}{lead}a_1/(b_1 + a_2/(b_2 + ...))", link.spelling().ascii)
}

/// An `identity` for a terminal, with its terms on the lines below.
pub fn plain_identity(left: &str, link: Link, lead: &Math, pattern: &Pattern, letters: &Letters) -> String {
    let lead = if lead.is_numeral("0") { String::new() } else { format!("{} + ", lead.plain()) };
    let terms = statements(pattern, letters, Shape::Factored);
    terms.iter().fold(in_a_terminal(left, link, &lead), |text, term| text + "\n" + &term.plain())
}

/// A factor and a fraction that make up this one. The factor is a_1 if that has a denominator, and else 1.
pub fn with_whole_start(pattern: &Pattern) -> (Formula, Pattern) {
    let (mut factor, mut rest) = (Formula::from(1), pattern.clone());
    if !rest.first_a[0].denom().is_one() {
        std::mem::swap(&mut factor, &mut rest.first_a[0]);
    }
    (factor, rest)
}

/// The fraction with its terms written out, if it has period one and fits a line.
pub fn written_out(pattern: &Pattern, letters: &Letters) -> Option<Math> {
    let ((factor, pattern), last) = (with_whole_start(pattern), pattern.irregular_to());
    if pattern.period() == 2 || last > 2 {
        return None;
    }
    let [a, b] = [&pattern.a, &pattern.b].map(|sequence| letters.neat(&sequence.ahead(0, 1)));
    let regular = Math::level(Rule::Nested, a, b).under(Operator::Fraction, letters.index(), last, '∞');
    let level = |tail: Math, k: i64| {
        Some(signed_level(
            Rule::Nested,
            letters.neat(&pattern.a_at(k)?),
            math!("{} + {}", letters.neat(&pattern.b_at(k)?), tail),
        ))
    };
    let levels = (1..=last).try_rfold(regular, level).filter(|levels| levels.width() < PIECE - 10.0)?;
    Some(letters.factored(&factor).times(levels))
}

/// That `left` is `lead` and the fraction; and then what its terms are, unless they are written out.
pub fn identity(left: Math, link: Link, lead: &Math, pattern: &Pattern, letters: &Letters) -> Vec<Math> {
    let (fraction, terms) = match written_out(pattern, letters) {
        Some(fraction) => (fraction, Vec::new()),
        None => (by_name(letters), statements(pattern, letters, Shape::Factored)),
    };
    [vec![left.link(link, math!("{} + {}", lead, fraction))], terms].concat()
}
