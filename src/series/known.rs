//! Fractions that are in the literature. The list only names and cites: each entry is a series.

use super::Series;
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::gcd::gcd;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Known {
    pub name: String,
    pub source: String,
    /// The person whom the source credits with this very fraction, and not only with its series or a kindred fraction.
    pub credit: Option<String>,
}

/// A name, a place in Berndt's chapter, and a credit.
type Entry = (&'static str, &'static str, Option<&'static str>);

impl Known {
    fn new((name, place, credit): Entry) -> Self {
        let source = if place == MEIXNER { place.to_owned() } else { format!("{BERNDT}, {place}") };
        Self { name: name.to_owned(), source, credit: credit.map(str::to_owned) }
    }
}

const BERNDT: &str = "B. C. Berndt, Ramanujan's Notebooks, Part II (1989), Chapter 12";
const RAMANUJAN: Option<&str> = Some("Ramanujan");
/// Σ ε^j/(x+j)^m by m and ε, as Bhatnagar and Rajkumar credit them.
const LIST: [(usize, i64, Entry); 4] = [
    (1, -1, ("Ramanujan, corollary to entry 29", "corollary to Entry 29", RAMANUJAN)),
    (
        2,
        -1,
        (
            "Apéry; the even part of Ramanujan's corollary to entry 31",
            "corollary to Entry 31; R. Apéry (1981)",
            Some("Apéry"),
        ),
    ),
    (2, 1, ("Stieltjes; Ramanujan's corollary to entry 30", "corollary to Entry 30", Some("Stieltjes"))),
    (3, 1, ("Ramanujan, entry 32 (iii)", "Entry 32 (iii)", RAMANUJAN)),
];
/// Families Σ ε^j g/f with f and g even or odd about one point: by deg f, deg g and ε, which is 0 for any |ε| < 1.
/// The numbers of Ramanujan's entries are from secondary sources.
const FAMILIES: [(usize, usize, i64, Entry); 5] = [
    (2, 1, -1, ("Ramanujan, entry 29", "Entry 29", RAMANUJAN)),
    (2, 0, 1, ("Ramanujan, entry 30", "Entry 30", RAMANUJAN)),
    (2, 0, -1, ("the even part of Ramanujan's entry 31", "Entry 31", None)),
    (4, 1, 1, ("the even part of Ramanujan's entry 37", "Entry 37", None)),
    (
        1,
        0,
        0,
        ("the fraction for Lerch's transcendent at s = 1, whose denominators are Meixner polynomials", MEIXNER, None),
    ),
];
const OF_MATHIEU: Entry = ("for Mathieu's series, a limit of the even part of Ramanujan's entry 37", "Entry 37", None);
const MEIXNER: &str =
    "R. Koekoek and R. F. Swarttouw, The Askey-scheme of hypergeometric orthogonal polynomials (1998), §1.9";
/// The most terms of an entry that may be taken together.
const MOST_GROUPED: usize = 6;

/// The entry that has the same fraction, up to a shift and a scale of x and a constant factor. So is that of
/// an entry whose terms are added a few at a time, since the function S is then the same.
pub fn known(series: &Series) -> Option<Known> {
    let is_it = |&&(m, eps, ..): &&(usize, i64, Entry)| {
        let count = series.f().degree() / m;
        let is_possible = (1..=MOST_GROUPED).contains(&count) && Rational::from(eps).pow(count as u32) == *series.eps();
        is_possible
            && series.ratio().is_none()
            && !series.g().is_zero()
            && normalised(&grouped(m, eps, count), &(count as i64).into())
                == normalised(&Quotient::new(series.g(), series.f()), series.step())
    };
    LIST.iter().find(is_it).map(|(.., entry)| *entry).or_else(|| family(series)).map(Known::new)
}

fn family(series: &Series) -> Option<Entry> {
    let (f, g) = (series.f(), series.g());
    let eps = if series.is_on_circle() { series.eps().clone() } else { Rational::ZERO };
    let shape = FAMILIES
        .into_iter()
        .find(|(below, above, ratio, ..)| (f.degree(), g.degree()) == (*below, *above) && eps == (*ratio).into());
    let (.., entry) = shape.filter(|_| {
        series.ratio().is_none() && !g.is_zero() && [f, g].iter().all(|p| p.shifted(&f.centroid()).parity().is_some())
    })?;
    let is_mathieu = f.degree() == 4 && gcd(f, &f.derivative()).degree() == 2;
    Some(if is_mathieu { OF_MATHIEU } else { entry })
}

/// Σ_{i<count} ε^i/(x+i)^m.
fn grouped(m: usize, eps: i64, count: usize) -> Quotient {
    let term = |i: i64| Quotient::new(&Poly::constant(&eps.pow(i as u32).into()), &Poly::x_plus(&i.into()).pow(m));
    (1..count as i64).fold(term(0), |sum, i| sum + term(i))
}

/// Monic above and below, with the step 1 and with poles whose mean is 0.
fn normalised(summand: &Quotient, step: &Rational) -> [Poly; 2] {
    let moved = summand.compose(&Poly::linear(step, &summand.denom.centroid()));
    [moved.numer.monic(), moved.denom]
}
