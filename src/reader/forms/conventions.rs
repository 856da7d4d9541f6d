//! Notations that have another meaning in number theory or in Mathematica.

use crate::reader::flaw::Flaw;
use crate::reader::meaning::evaluate::Values;
use crate::reader::meaning::literal::Literal;
use crate::reader::refusal::Cause;
use crate::reader::source::scan::{after_any, string};
use crate::reader::syntax::called_sums::constant;
use crate::reader::syntax::expression::{Expression, Node};
use crate::reader::syntax::print::plain;

/// A factor (d/n) or (n/p) in its own brackets may be the symbol of Kronecker or Legendre. Plain text needs brackets for
/// a quotient too, so there only a discriminant below −2 counts.
pub fn refuse_symbols(whole: &Expression, text: &[char]) -> Result<(), Flaw> {
    let is_index = |part: &Expression| matches!(part.node, Node::Letter('j' | 'k' | 'm' | 'n'));
    let integer = |part: &Expression| constant(part).filter(|value| value.is_integer());
    let products = whole.all().into_iter().filter(|part| matches!(part.node, Node::Product(_)));
    for factor in products.flat_map(Expression::parts).filter(|factor| text[factor.span.start] == '(') {
        let Node::Product(parts) = &factor.node else { continue };
        let [above, Expression { node: Node::Reciprocal(below), .. }] = &parts[..] else { continue };
        let is_stacked = !string(text, factor.span.clone()).contains('/');
        let is_kronecker =
            is_index(below) && integer(above).is_some_and(|d| d < (-2).into() || (is_stacked && !d.is_one()));
        let is_legendre = is_stacked && is_index(above) && integer(below).is_some_and(|p| p.numer().bit(0));
        if (is_kronecker || is_legendre) && factor.span.start < above.span.start {
            let quotient = format!("(({})*{}^(-1))", plain(above), plain(below));
            return Err(Flaw::new(Cause::AmbiguousSymbol, factor.span.clone()).or_write(factor.span.clone(), quotient));
        }
    }
    Ok(())
}

/// Mathematica's Zeta[s, a] and LerchPhi[z, s, a] have |n + a| for n + a, and leave out a term with n + a = 0.
pub fn refuse_negative_shifts(whole: &Expression, text: &[char], values: &Values) -> Result<(), Flaw> {
    for part in whole.all() {
        let Node::Call(_, arguments) = &part.node else { continue };
        let [_, .., shift] = &arguments[..] else { continue };
        let has_values = shift.letters().iter().all(|(letter, _)| values.iter().any(|(set, _)| set == letter));
        if after_any(text, part.span.start, &["Zeta[", "LerchPhi["]).is_some()
            && has_values
            && Literal::new(values).rational(shift).is_ok_and(|value| value.is_some_and(|value| value.is_negative()))
        {
            return Err(Flaw::new(Cause::NegativeShift, part.span.clone()));
        }
    }
    Ok(())
}
