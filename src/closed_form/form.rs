//! A closed form: a sum of rational multiples of products of named numbers.

use super::fractions::Piece;
use crate::algebra::exact::rational::Rational;
use crate::algebra::exact::squares::split_square;
use num_bigint::BigInt;
use num_traits::One;

/// rational · √root, for a positive integer root with no small square in it.
#[derive(Clone, Debug, PartialEq)]
pub struct Surd {
    pub rational: Rational,
    pub root: BigInt,
}

impl Surd {
    /// √r for r > 0.
    pub fn sqrt(r: &Rational) -> Self {
        let (outside, root) = split_square(&(r.numer() * r.denom()));
        Self { rational: Rational::new(outside, r.denom().clone()), root }
    }

    pub fn times(self, factor: &Rational) -> Self {
        Self { rational: self.rational * factor, ..self }
    }
}

impl From<Rational> for Surd {
    fn from(rational: Rational) -> Self {
        Self { rational, root: BigInt::ONE }
    }
}

/// One of cot, tan, 1/sin and 1/cos, or of their hyperbolic forms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Circular {
    /// tan or 1/cos.
    pub over_cosine: bool,
    /// 1/sin or 1/cos.
    pub is_reciprocal: bool,
    pub is_hyperbolic: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Atom {
    Pi,
    /// Euler's γ.
    Gamma,
    /// Of a rational above 1.
    Log(Rational),
    /// log(a + b√n).
    LogOfUnit {
        a: i64,
        b: i64,
        n: i64,
    },
    /// L(s, χ) for the real character of this fundamental discriminant; ζ(s) for 1, and β(s) for −4.
    Dirichlet {
        s: usize,
        discriminant: i64,
    },
    Psi(Rational),
    Hurwitz {
        s: usize,
        a: Rational,
    },
    Polylog {
        s: usize,
        z: Rational,
    },
    Lerch {
        z: Rational,
        s: usize,
        a: Rational,
    },
    /// arctan √−z, or artanh √z, as z is negative or positive.
    InverseTangent(Rational),
    /// At π times the surd.
    Circular(Circular, Surd),
    /// Σ_ρ Σ_s c_s(ρ) Z_s(−ρ) over the roots of the piece, where Z_s(a) = Σ_j (±1)^j (j+a)^−s, and −ψ(a) if that diverges.
    OverRoots {
        piece: Piece,
        alternates: bool,
    },
    /// exp of a single term whose rational factor is 1.
    Exp(Form),
    /// It has a power that cannot be multiplied out.
    Base(Form),
    /// Any other function, by its name in PARI.
    Call(String, Vec<Form>),
}

impl Atom {
    pub const CATALAN: Self = Self::Dirichlet { s: 2, discriminant: -4 };
}

/// coefficient · Π atom^power.
#[derive(Clone, Debug)]
pub struct Product {
    pub coefficient: Surd,
    pub factors: Vec<(Atom, Rational)>,
}

impl Product {
    /// Whether it is a rational multiple of the other.
    fn is_like(&self, other: &Self) -> bool {
        self.coefficient.root == other.coefficient.root
            && self.factors.len() == other.factors.len()
            && self.factors.iter().all(|factor| other.factors.contains(factor))
    }

    fn is_rational(&self) -> bool {
        self.factors.is_empty() && self.coefficient.root.is_one()
    }
}

/// Invariant: no two terms are rational multiples of each other, and none is 0.
#[derive(Clone, Debug, Default)]
pub struct Form(Vec<Product>);

/// In any order of the terms.
impl PartialEq for Form {
    fn eq(&self, other: &Self) -> bool {
        let is_shared =
            |term: &Product| other.0.iter().any(|own| own.coefficient == term.coefficient && own.is_like(term));
        self.0.len() == other.0.len() && self.0.iter().all(is_shared)
    }
}

impl From<Product> for Form {
    fn from(term: Product) -> Self {
        Self(if term.coefficient.rational.is_zero() { Vec::new() } else { vec![term] })
    }
}

impl Form {
    pub fn product(coefficient: impl Into<Surd>, factors: Vec<(Atom, usize)>) -> Self {
        let present = factors.into_iter().filter(|(_, power)| *power > 0);
        let factors = present.map(|(atom, power)| (atom, (power as i64).into())).collect();
        Product { coefficient: coefficient.into(), factors }.into()
    }

    pub fn of(coefficient: impl Into<Surd>, atom: Atom) -> Self {
        Self::product(coefficient, vec![(atom, 1)])
    }

    pub fn rational(value: Rational) -> Self {
        Self::product(value, Vec::new())
    }

    pub fn terms(&self) -> &[Product] {
        &self.0
    }

    pub fn add(&mut self, other: Self) {
        for term in other.0 {
            match self.0.iter_mut().find(|like| like.is_like(&term)) {
                Some(like) => like.coefficient.rational = &like.coefficient.rational + term.coefficient.rational,
                None => self.0.push(term),
            }
        }
        self.0.retain(|term| !term.coefficient.rational.is_zero());
    }

    pub fn times(self, factor: &Rational) -> Self {
        self.0.into_iter().map(|term| Product { coefficient: term.coefficient.times(factor), ..term }.into()).sum()
    }

    pub fn rational_part(&self) -> Rational {
        self.0.iter().find(|term| term.is_rational()).map_or(Rational::ZERO, |term| term.coefficient.rational.clone())
    }

    pub fn as_rational(&self) -> Option<Rational> {
        self.0.iter().all(Product::is_rational).then(|| self.rational_part())
    }

    /// Whether it needs more than the constants that everyone knows by name.
    pub fn has_special_function(&self) -> bool {
        self.0.iter().flat_map(|term| &term.factors).any(|(atom, _)| match atom {
            Atom::Dirichlet { discriminant, .. } => ![1, -4].contains(discriminant),
            _ => matches!(atom, Atom::Psi(_) | Atom::Hurwitz { .. } | Atom::Lerch { .. }),
        })
    }
}

impl std::iter::Sum for Form {
    fn sum<Forms: Iterator<Item = Self>>(forms: Forms) -> Self {
        let mut total = Self::default();
        forms.for_each(|form| total.add(form));
        total
    }
}
