//! The continued fraction in four notations.

use super::layout::{Dialect, Layout};
use crate::export::results::{Fraction, TermText};
use crate::math::letters::Letters;
use crate::math::lines::PIECE;
use crate::math::link::Link;
use crate::math::template::{math, say};
use crate::math::tree::{Math, Operator, Rule};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Style {
    /// The paper's form, with lowered plus signs
    Plus,
    /// Nested \cfrac
    Nested,
    /// Gauss's K, with a table of the terms
    Gauss,
    /// Pringsheim's bars
    Bars,
}

/// What is left of a line after a term's own signs and bars.
const TERM_ROOM: f64 = PIECE - 36.0;
/// Deeper nesting is tall, and overflows KaTeX's stack.
const MOST_LEVELS: usize = 7;

/// With = only under its range, or if it ends and all its terms are given. `with_series` puts the sum on the left.
pub fn fraction(fraction: Fraction, style: Style, with_series: bool, dialect: Dialect) -> Layout {
    let mut layout = Layout::new(dialect, &Letters::default());
    fraction.range.filter(|_| with_series).inspect(|range| layout.prose(&say!("For {},", *range)));
    let identity = |levels: Option<Math>| {
        let right = fraction.subject.with_fraction(levels, with_series);
        if with_series { fraction.subject.whole().link(fraction.relation(), right) } else { right }
    };
    let dots = (!fraction.terminated).then(|| Math::from('⋯'));
    match style {
        _ if fraction.terms.is_empty() => layout.formula(&identity(None)),
        Style::Plus => {
            let terms = terms(&mut layout, fraction, [TERM_ROOM + 12.0; 2]);
            let levels = terms.into_iter().map(|[a, b]| Math::level(Rule::Flat, a, b));
            layout.formula(&identity(Some(Math::list(Link::LoweredPlus, levels.chain(dots)))));
        }
        Style::Bars => {
            let rule = Rule::Barred { is_filled: dialect == Dialect::Latex };
            let terms = terms(&mut layout, fraction, [TERM_ROOM - 12.0; 2]);
            let levels = terms.into_iter().map(|[a, b]| signed_level(rule, a, b));
            layout.formula(&identity(Some(Math::sum(levels.chain(dots)))));
        }
        Style::Nested => nested(&mut layout, fraction, identity),
        Style::Gauss => {
            let last = fraction.terminated.then_some(fraction.terms.len());
            layout.formula(&identity(Some(gauss_k_over(fraction.subject.denominator_name('k'), 'k', last))));
            gauss_table(&mut layout, fraction);
        }
    }
    fraction.subject.outside_note().inspect(|note| layout.prose(note));
    layout
}

/// Each a_k and b_k, by its name if it is wider than its room.
fn terms(layout: &mut Layout, fraction: Fraction, [a_room, b_room]: [f64; 2]) -> Vec<[Math; 2]> {
    let parts = |(k, term): (usize, &TermText)| {
        [
            layout.or_name(term.numerator(), a_room, math!("a_{}", k)),
            layout.or_name(term.denominator(), b_room, fraction.subject.denominator_name(k)),
        ]
    };
    (1..).zip(fraction.terms).map(parts).collect()
}

/// a/b with the sign of a in front.
pub fn signed_level(rule: Rule, a: Math, b: Math) -> Math {
    let (is_negative, size) = a.into_sign_and_size();
    Math::level(rule, size, b).negated_if(is_negative)
}

/// As deep as a line allows; the tail from term k on is then t_k, on a line of its own.
fn nested(layout: &mut Layout, fraction: Fraction, identity: impl Fn(Option<Math>) -> Math) {
    let terms = terms(layout, fraction, [TERM_ROOM; 2]);
    let written = |from: usize, to: usize| {
        let rest = match (to == terms.len(), fraction.terminated) {
            (true, true) => 0.into(),
            (true, false) => '⋱'.into(),
            (false, _) => math!("t_{}", to + 1),
        };
        terms[from..to]
            .iter()
            .rfold(rest, |tail, [a, b]| signed_level(Rule::Nested, a.clone(), math!("{} + {}", b, tail)))
    };
    let mut from = 0;
    while from < terms.len() {
        let ends = from + 2..=terms.len().min(from + MOST_LEVELS);
        let to = ends.take_while(|&to| written(from, to).width() <= PIECE - 10.0).last().unwrap_or(from + 1);
        let levels = written(from, to);
        layout.formula(&if from == 0 { identity(Some(levels)) } else { math!("t_{} = {}", from + 1, levels) });
        from = to;
    }
}

/// K of a/b(x) from `index` = 1 on, up to the last term if there is one.
pub fn gauss_k(index: char, last: Option<usize>) -> Math {
    gauss_k_over(math!("b_{}(x)", index), index, last)
}

fn gauss_k_over(denominator: Math, index: char, last: Option<usize>) -> Math {
    math!("a_{}/{}", index, denominator).under(Operator::Fraction, index, 1, last.map_or('∞'.into(), Math::from))
}

fn gauss_table(layout: &mut Layout, fraction: Fraction) {
    const A_ROOM: f64 = 130.0;
    let widest_a =
        fraction.terms.iter().map(|term| term.numerator().width()).filter(|&a| a <= A_ROOM).fold(25.0, f64::max);
    let terms = terms(layout, fraction, [A_ROOM, (280.0 - widest_a).min(240.0)]);
    let rows = (1..).zip(terms).map(|(k, [a, b]): (usize, _)| vec![k.into(), a, b]);
    let dots = (!fraction.terminated).then(|| vec!['⋮'.into(); 3]);
    layout.table(vec!['k'.into(), math!("a_k"), fraction.subject.denominator_name('k')], rows.chain(dots).collect());
}
