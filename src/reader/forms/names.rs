//! Names that stand for a formula: a constant or a function alone for its series, and some kin of the factorial.

use super::build::{applied, move_spans};
use super::linear::number;
use super::rewriting::Rewriting;
use crate::algebra::exact::rational::Rational;
use crate::math::template::say;
use crate::reader::fields::INDEX_LETTERS;
use crate::reader::flaw::{Flaw, Span};
use crate::reader::refusal::Cause;
use crate::reader::syntax::expression::{Expression, Node};
use crate::reader::syntax::notation::Notation;
use crate::reader::syntax::parse_part;
use crate::reader::syntax::print::{formula, real_formula};
use crate::reader::syntax::words::real_function;
use crate::series::defect::Defect;

/// By the usual name: the letters of the arguments, the series, and what that is called.
const SERIES: [(&str, &str, &str, &str); 18] = [
    ("π", "", "4*Sum_{n>=0} (-1)^n/(2n+1)", "the series of Mādhava and Leibniz"),
    ("%e", "", "Sum_{n>=0} 1/n!", "its defining series"),
    ("Catalan", "", "Sum_{n>=0} (-1)^n/(2n+1)^2", "its defining series"),
    ("zeta", "s", "Sum_{n>=1} 1/n^s", "its defining series"),
    ("zetahurwitz", "sa", "Sum_{n>=0} 1/(n+a)^s", "the defining series of Hurwitz's zeta function"),
    ("polylog", "sz", "Sum_{n>=1} z^n/n^s", "its defining series"),
    ("lerchphi", "zsa", "Sum_{n>=0} z^n/(n+a)^s", "its defining series"),
    ("exp", "z", "Sum_{n>=0} z^n/n!", "its Taylor series"),
    ("sin", "z", "Sum_{n>=0} (-1)^n z^(2n+1)/(2n+1)!", "its Taylor series"),
    ("cos", "z", "Sum_{n>=0} (-1)^n z^(2n)/(2n)!", "its Taylor series"),
    ("sinh", "z", "Sum_{n>=0} z^(2n+1)/(2n+1)!", "its Taylor series"),
    ("cosh", "z", "Sum_{n>=0} z^(2n)/(2n)!", "its Taylor series"),
    ("asin", "z", "Sum_{n>=0} binomial(2n,n) z^(2n+1)/(4^n (2n+1))", "its Taylor series"),
    ("atanh", "z", "Sum_{n>=0} z^(2n+1)/(2n+1)", "its Taylor series"),
    ("atan", "z", "Sum_{n>=0} (-1)^n z^(2n+1)/(2n+1)", "its Taylor series"),
    ("log 2", "", "Sum_{n>=1} (-1)^(n+1)/n", "Mercator's series"),
    ("log(1+z)", "z", "Sum_{n>=1} (-1)^(n+1) z^n/n", "Mercator's series"),
    ("log((1+z)/(1-z))", "z", "2*Sum_{n>=0} z^(2n+1)/(2n+1)", "the series of twice an inverse hyperbolic tangent"),
];

/// Names in lower case, the letters of the arguments, and the formula.
const KIN: [(&str, &str, &str); 3] = [
    ("fallfac fallingfactorial falling_factorial factorialpower", "am", "pochhammer(a-m+1, m)"),
    ("catalan catalannumber catalan_number", "m", "binomial(2m, m)/(m+1)"),
    ("beta", "ab", "gamma(a) gamma(b)/gamma(a+b)"),
];

/// All its parts have this place.
fn filled(template: &'static str, letters: &str, arguments: &[Expression], span: &Span) -> Expression {
    let text: Vec<char> = template.chars().collect();
    let mut body = parse_part(&text, 0..text.len(), Notation::Free, &[]).expect("the templates are read");
    move_spans(&mut body, &|_| span.clone());
    applied(&body, &letters.chars().collect::<Vec<_>>(), arguments)
}

pub fn kin_of_factorial(part: &Expression) -> Option<Expression> {
    let Node::Call(name, arguments) = &part.node else { return None };
    let is_named = |names: &str| names.split(' ').any(|known| known.eq_ignore_ascii_case(name));
    let (_, letters, template) =
        KIN.iter().find(|(names, letters, _)| is_named(names) && letters.len() == arguments.len())?;
    Some(filled(template, letters, arguments, &part.span))
}

/// Mercator's series where it converges, or was plainly meant. The other converges for every positive argument.
fn logarithm(argument: &Expression) -> (&'static str, Vec<Expression>) {
    let (one, span) = (Rational::ONE, &argument.span);
    let with = |template| filled(template, "z", std::slice::from_ref(argument), span);
    match (number(argument), &argument.node) {
        (Some(value), _) if value == 2.into() => ("log 2", Vec::new()),
        (Some(value), _) if value < 2.into() => ("log(1+z)", vec![Expression::number(value - one, span)]),
        (Some(value), _) => ("log((1+z)/(1-z))", vec![Expression::number((&value - &one) / (value + one), span)]),
        (_, Node::Sum(terms)) if terms.len() == 2 && number(&terms[0]) == Some(one) => {
            ("log(1+z)", vec![terms[1].clone()])
        }
        _ => ("log((1+z)/(1-z))", vec![with("(z-1)/(z+1)")]),
    }
}

impl Rewriting {
    /// With a usual index it is a bare summand, and no name.
    pub fn opened(&mut self, whole: &Expression) -> Result<Option<Expression>, Flaw> {
        let is_e = |part: &Expression| matches!(part.node, Node::Letter(letter @ ('e' | 'E')) if !self.parameters.contains(&letter));
        let (name, arguments) = match &whole.node {
            _ if whole.has_sigma() || INDEX_LETTERS.iter().any(|index| whole.has(*index)) => return Ok(None),
            _ if is_e(whole) => ("%e", Vec::new()),
            Node::Pi => ("π", Vec::new()),
            Node::Letter('G') => ("Catalan", Vec::new()),
            Node::Power(base, exponent) if is_e(base) => ("exp", vec![(**exponent).clone()]),
            Node::Call(name, arguments) => match real_function(name, arguments.len()) {
                Some("log") => logarithm(&arguments[0]),
                Some("exp") if number(&arguments[0]) == Some(Rational::ONE) => ("%e", Vec::new()),
                usual => (usual.unwrap_or_default(), arguments.clone()),
            },
            _ => return Ok(None),
        };
        let Some((_, letters, template, title)) = SERIES.iter().find(|(known, ..)| *known == name) else {
            return Ok(None);
        };
        if letters.find('z').is_some_and(|place| number(&arguments[place]).is_some_and(|z| z.is_zero())) {
            return Err(Flaw::new(Cause::Defect(Defect::ZeroRatio), whole.span.clone()));
        }
        let series = filled(template, letters, &arguments, &whole.span);
        self.remark(say!("The name ${}$ was opened as {}, ${}$.", real_formula(whole), *title, formula(&series)));
        self.is_opened = true;
        Ok(Some(series))
    }
}
