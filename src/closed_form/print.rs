//! A form as a formula. Its functions have their names in PARI.

use super::form::{Atom, Circular, Form, Product, Surd};
use super::fractions::Piece;
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::math::polynomial::expanded;
use crate::math::template::math;
use crate::math::tree::{Head, Math, Operator};
use num_integer::Integer;
use num_traits::One;

impl Form {
    /// The rational term goes last, unless that would put a minus in front.
    pub fn formula(&self) -> Math {
        let (mut terms, rational): (Vec<&Product>, Vec<&Product>) =
            self.terms().iter().partition(|term| !term.factors.is_empty());
        terms.extend(rational);
        if let Some(place) = terms.iter().position(|term| !term.coefficient.rational.is_negative()) {
            terms[..=place].rotate_right(1);
        }
        Math::sum(terms.into_iter().map(product))
    }
}

fn product(Product { coefficient, factors }: &Product) -> Math {
    let (mut above, mut below, mut last) = (Vec::new(), Vec::new(), Vec::new());
    let mut exponent = Form::default();
    for (factor, power) in factors {
        let place = match factor {
            Atom::Exp(term) => {
                exponent.add(term.clone().times(power));
                continue;
            }
            Atom::Circular(Circular { is_reciprocal: true, .. }, _) => &mut below,
            Atom::OverRoots { .. } => &mut last,
            _ if power.is_negative() => &mut below,
            _ => &mut above,
        };
        let is_square_root = power.abs() == Rational::new(1, 2);
        place.push(if is_square_root { math!("sqrt({})", atom(factor)) } else { atom(factor).power(&power.abs()) });
    }
    if !exponent.terms().is_empty() {
        above.insert(0, math!("exp({})", exponent.formula()));
    }
    multiple(coefficient, Math::product(above), Math::product(below)).times(Math::product(last))
}

/// The surd times above/below. A root goes below the line where that makes the number smaller.
fn multiple(Surd { rational, root }: &Surd, above: Math, below: Math) -> Math {
    let (numer, denom, sqrt) = (rational.numer(), rational.denom(), math!("sqrt({})", root));
    if root.is_one() {
        math!("{} {}/{} {}", numer, above, denom, below)
    } else if denom.is_multiple_of(root) {
        math!("{} {}/{} {} {}", numer, above, &(denom / root), sqrt, below)
    } else {
        math!("{} {} {}/{} {}", numer, sqrt, above, denom, below)
    }
}

fn surd(surd: &Surd) -> Math {
    multiple(surd, 1.into(), 1.into())
}

fn atom(atom: &Atom) -> Math {
    match atom {
        Atom::Pi => 'π'.into(),
        Atom::Gamma => Math::call("Euler", []),
        Atom::Log(r) => math!("log({})", r),
        Atom::LogOfUnit { a, b, n } => {
            math!("log({} + {})", *a, surd(&Surd { rational: (*b).into(), root: (*n).into() }))
        }
        Atom::Dirichlet { s, discriminant: 1 } => math!("zeta({})", s),
        _ if *atom == Atom::CATALAN => Math::call("Catalan", []),
        Atom::Dirichlet { s, discriminant } => math!("lfun({}, {})", *discriminant, s),
        Atom::Psi(a) => hurwitz(1, a.into()),
        Atom::Hurwitz { s, a } => hurwitz(*s, a.into()),
        Atom::Polylog { s, z } => math!("polylog({}, {})", s, z),
        Atom::Lerch { z, s, a } => math!("lerchphi({}, {}, {})", z, s, a),
        Atom::InverseTangent(z) => {
            Math::call(if z.is_negative() { "atan" } else { "atanh" }, [surd(&Surd::sqrt(&z.abs()))])
        }
        Atom::Circular(Circular { over_cosine, is_reciprocal, is_hyperbolic }, angle) => {
            let name = [["cotan", "sin"], ["tan", "cos"]][usize::from(*over_cosine)][usize::from(*is_reciprocal)];
            Math::call(&[name, if *is_hyperbolic { "h" } else { "" }].concat(), [multiple(angle, 'π'.into(), 1.into())])
        }
        Atom::OverRoots { piece, alternates } => over_roots(piece, *alternates),
        Atom::Exp(term) => math!("exp({})", term.formula()),
        Atom::Base(base) => base.formula(),
        Atom::Call(name, arguments) => Math::call(name, arguments.iter().map(Form::formula)),
    }
}

/// ψ for s = 1.
pub fn hurwitz(s: usize, a: Math) -> Math {
    if s == 1 { math!("psi({})", a) } else { math!("zetahurwitz({}, {})", s, a) }
}

/// In the roots a of P(−a), which are the arguments.
fn over_roots(piece: &Piece, alternates: bool) -> Math {
    let reflected = |p: &Poly| p.compose(&-&Poly::x());
    let of_order = |(s, c): (usize, &Poly)| {
        let (function, scale) = if alternates {
            (
                math!("{} - {}", hurwitz(s, math!("a/2")), hurwitz(s, math!("(a + 1)/2"))),
                Rational::new(1, 2).pow(s as u32),
            )
        } else {
            (hurwitz(s, 'a'.into()), Rational::ONE)
        };
        expanded(&reflected(c).scaled(&if s == 1 { -scale } else { scale }), 'a').times(function)
    };
    let terms = Math::sum((1..).zip(&piece.coefficients).filter(|(_, c)| !c.is_zero()).map(of_order));
    Math::new(Head::Big(Operator::SumOverRoots, 'a'), [terms, expanded(&reflected(&piece.modulus).primitive(), 'a')])
}
