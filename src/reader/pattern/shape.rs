//! Terms of one shape, taken apart in step until columns of numbers are left.

use super::build::{Fit, MOST_FITS, Places, negated_if, numeral, product, quotient, raised, signed};
use super::{growing, numbers};
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::reader::meaning::literal::Literal;
use crate::reader::syntax::expression::{Expression, Node};
use crate::reader::syntax::print::formula;
use std::mem::discriminant;

/// The most factors before and behind those that grow in number.
const FIXED_FACTORS: usize = 2;

/// For a column of at least two terms. Where their shapes give nothing, their values are tried.
pub fn fits(column: &[Expression], places: &Places) -> Vec<Fit> {
    let found = by_shape(column, places);
    if !found.is_empty() || column.iter().all(|term| numeral(term).is_some()) {
        return found;
    }
    let value = |term: &Expression| Literal::new(&[]).rational(term).ok()?;
    let Some(values) = column.iter().map(value).collect::<Option<Vec<Rational>>>() else { return found };
    by_shape(&values.iter().map(|value| places.number(value)).collect::<Vec<_>>(), places)
}

/// Whether two terms differ only in their signs and their numbers.
pub fn is_alike(left: &Expression, right: &Expression) -> bool {
    let (left, right) = (signed(left).1, signed(right).1);
    let (lefts, rights) = (left.parts(), right.parts());
    discriminant(&left.node) == discriminant(&right.node)
        && lefts.len() == rights.len()
        && lefts.into_iter().zip(rights).all(|(left, right)| is_alike(left, right))
}

fn by_shape(column: &[Expression], places: &Places) -> Vec<Fit> {
    let (signs, sizes): (Vec<bool>, Vec<Expression>) = column.iter().map(signed).unzip();
    let values: Option<Vec<Rational>> = column.iter().map(numeral).collect();
    let mut found = values.as_ref().map_or(Vec::new(), |values| numbers::fits(values, places));
    if signs.contains(&true) {
        found.splice(..0, with_signs(&signs, &sizes, places));
        return found;
    }
    if values.is_some() {
        return found;
    }
    let last = &column[column.len() - 1];
    let is_any = |is_so: fn(&Node) -> bool| column.iter().any(|term| is_so(&term.node));
    match &last.node {
        _ if is_any(|node| matches!(node, Node::Product(_) | Node::Reciprocal(_))) => products(column, places),
        _ if is_any(|node| matches!(node, Node::Power(..))) => powers(column, places),
        Node::Sum(_) => slots(column, places, &|terms| Expression::joined(terms, Node::Sum)),
        Node::Call(name, _) => slots(column, places, &|arguments| places.call(name, arguments)),
        Node::Letter(_) | Node::Pi => slots(column, places, &|_| last.clone()),
        _ => Vec::new(),
    }
}

/// Signs that are all minus, or alternate.
fn with_signs(signs: &[bool], sizes: &[Expression], places: &Places) -> Vec<Fit> {
    let alternates = signs[0] != signs[1];
    if signs.windows(2).any(|pair| (pair[0] != pair[1]) != alternates) {
        return Vec::new();
    }
    let signed = |Fit { term, unknowns }| {
        if !alternates {
            return Fit { term: negated_if(term, true), unknowns };
        }
        let exponent = places.polynomial(&Poly::x_plus(&i64::from(signs[0]).into()));
        Fit { term: product(vec![raised(places.number(&(-1).into()), exponent), term]), unknowns: unknowns.max(2) }
    };
    fits(sizes, places).into_iter().map(signed).collect()
}

/// Terms with one head and equally many parts.
fn slots(column: &[Expression], places: &Places, join: &dyn Fn(Vec<Expression>) -> Expression) -> Vec<Fit> {
    let has_head = |term: &Expression| match (&term.node, &column[0].node) {
        (Node::Letter(letter), Node::Letter(first)) => letter == first,
        (Node::Call(name, _), Node::Call(first, _)) => name == first,
        (node, first) => discriminant(node) == discriminant(first),
    };
    let rows: Vec<Vec<Expression>> = column.iter().map(|term| term.parts().into_iter().cloned().collect()).collect();
    if column.iter().all(has_head) { columns(&rows, places, join) } else { Vec::new() }
}

/// Each choice of a formula for each column of these rows, joined.
fn columns(rows: &[Vec<Expression>], places: &Places, join: &dyn Fn(Vec<Expression>) -> Expression) -> Vec<Fit> {
    if rows.iter().any(|row| row.len() != rows[0].len()) {
        return Vec::new();
    }
    let mut choices: Vec<(Vec<Expression>, usize)> = vec![(Vec::new(), 1)];
    for slot in 0..rows[0].len() {
        let found = distinct(fits(&rows.iter().map(|row| row[slot].clone()).collect::<Vec<_>>(), places), places);
        let extended = choices.iter().flat_map(|(parts, unknowns)| {
            found
                .iter()
                .map(|fit| ([&parts[..], std::slice::from_ref(&fit.term)].concat(), fit.unknowns.max(*unknowns)))
        });
        choices = extended.take(MOST_FITS).collect();
        if choices.is_empty() {
            break;
        }
    }
    choices.into_iter().map(|(parts, unknowns)| Fit { term: join(parts), unknowns }).collect()
}

/// Without those that are an earlier one in another form, as n² is both a power and a polynomial.
fn distinct(found: Vec<Fit>, places: &Places) -> Vec<Fit> {
    // The index of the fortieth term of the column.
    let far = (Rational::from(40) - places.count.coefficient(0)) / places.count.leading();
    let value = |fit: &Fit| Literal::new(&[(places.index, far.clone())]).rational(&fit.term).ok()?;
    let (mut kept, mut seen, is_alone) = (Vec::new(), Vec::new(), found.len() == 1);
    for fit in found {
        let value = if is_alone { None } else { value(&fit) };
        if value.is_none() || !seen.contains(&value) {
            seen.push(value);
            kept.push(fit);
        }
    }
    kept
}

/// What is no power has the exponent 1, but the number 1 beside other powers of one base has the exponent 0.
fn powers(column: &[Expression], places: &Places) -> Vec<Fit> {
    let Node::Power(last_base, last_exponent) = &column[column.len() - 1].node else { return Vec::new() };
    let rows = |of_one: [Expression; 2]| -> Vec<Vec<Expression>> {
        let row = |term: &Expression| match &term.node {
            Node::Power(base, exponent) => vec![(**base).clone(), (**exponent).clone()],
            Node::Number(one) if one.is_one() => of_one.to_vec(),
            _ => vec![term.clone(), places.number(&Rational::ONE)],
        };
        column.iter().map(row).collect()
    };
    let join = |parts: Vec<Expression>| raised(parts[0].clone(), parts[1].clone());
    let found = columns(&rows([places.number(&Rational::ONE), (**last_exponent).clone()]), places, &join);
    if found.is_empty() && column.iter().any(|term| numeral(term).is_some_and(|value| value.is_one())) {
        return columns(&rows([(**last_base).clone(), places.number(&Rational::ZERO)]), places, &join);
    }
    found
}

/// The factors above the line and those below it.
fn factors(term: &Expression) -> [Vec<Expression>; 2] {
    match &term.node {
        Node::Product(parts) => {
            let (above, below): (Vec<_>, Vec<_>) = parts.iter().map(|part| <(_, _)>::from(factors(part))).unzip();
            [above.concat(), below.concat()]
        }
        Node::Reciprocal(inner) => {
            let [above, below] = factors(inner);
            [below, above]
        }
        _ => [vec![term.clone()], Vec::new()],
    }
}

fn products(column: &[Expression], places: &Places) -> Vec<Fit> {
    let sides: Vec<[Vec<Expression>; 2]> = column.iter().map(factors).collect();
    if sides.iter().any(|[_, below]| !below.is_empty()) {
        let whole = |side: &Vec<Expression>| match &side[..] {
            [] => places.number(&Rational::ONE),
            _ => Expression::joined(side.clone(), Node::Product),
        };
        let rows: Vec<Vec<Expression>> = sides.iter().map(|sides| sides.iter().map(whole).collect()).collect();
        return columns(&rows, places, &|parts| quotient(parts[0].clone(), parts[1].clone()));
    }
    let mut rows: Vec<Vec<Expression>> = sides.into_iter().map(|[above, _]| above).collect();
    if rows.iter().all(|row| row.len() == rows[0].len()) {
        return columns(&rows, places, &product);
    }
    let fixed = (0..=FIXED_FACTORS).flat_map(|before| (0..=FIXED_FACTORS).map(move |behind| (before, behind)));
    let found: Vec<Fit> = fixed.flat_map(|(before, behind)| grown(&rows, before, behind, places)).collect();
    if !found.is_empty() {
        return distinct(found, places);
    }
    // In x, 2x², 3x³ the first factor 1 is not written.
    let longest = rows[rows.len() - 1].len();
    rows.iter_mut().filter(|row| row.len() + 1 == longest).for_each(|row| row.insert(0, places.number(&Rational::ONE)));
    columns(&rows, places, &product)
}

/// So many factors `before` and `behind`, and between them those of the last row up to a count that grows evenly.
fn grown(rows: &[Vec<Expression>], before: usize, behind: usize, places: &Places) -> Vec<Fit> {
    let growing = |row: &[Expression]| row.get(before..row.len().checked_sub(behind)?).map(<[_]>::to_vec);
    let Some(middles) = rows.iter().map(|row| growing(row)).collect::<Option<Vec<_>>>() else { return Vec::new() };
    let counts: Vec<Rational> = middles.iter().map(|middle| (middle.len() as i64).into()).collect();
    let count = numbers::through(&counts).filter(|count| count.degree() == 1 && !count.leading().is_negative());
    let longest = &middles[middles.len() - 1];
    let is_start =
        |middle: &Vec<Expression>| middle.iter().zip(longest).all(|(factor, last)| formula(factor) == formula(last));
    let Some(count) = count.filter(|_| middles.iter().all(is_start)) else { return Vec::new() };
    let Some(middle) = growing::first_factors(longest, &count, places) else { return Vec::new() };
    // Two factors fix the progression.
    let unknowns = 1 + middles.iter().take_while(|middle| middle.len() < 2).count().max(1);
    let others: Vec<_> = rows.iter().map(|row| [&row[..before], &row[row.len() - behind..]].concat()).collect();
    let join =
        |parts: Vec<Expression>| product([&parts[..before], std::slice::from_ref(&middle), &parts[before..]].concat());
    let with_middle = |fit: Fit| Fit { unknowns: fit.unknowns.max(unknowns), ..fit };
    columns(&others, places, &join).into_iter().map(with_middle).collect()
}
