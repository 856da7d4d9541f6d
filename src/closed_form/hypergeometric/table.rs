//! The kernels whose basic sums are known, and those sums.

use super::kernel::{Kernel, Poles, as_integer, class, n_plus};
use super::writer::Writer;
use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::N;
use crate::closed_form::print::hurwitz;
use crate::math::template::math;
use crate::math::tree::Math;

/// The largest m of Σ zⁿ/(mn)!.
const MOST_SECTIONS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Class {
    /// zⁿ.
    Geometric,
    /// zⁿ/(mn)!.
    Exponential,
    /// (a)_n zⁿ/n!.
    Binomial,
    /// n! zⁿ/(1/2)_n.
    Arcsine,
    /// (a)_n (b)_n/((c)_n n!).
    Gauss,
    /// Any other. Its sum is known only if it telescopes.
    Other,
}

/// Σ_{n≥0} factor(n) B(n) = sum. The factor has no pole at such an n.
pub struct Basic {
    pub factor: Formula,
    pub sum: Math,
}

fn half() -> Formula {
    (&Rational::new(1, 2)).into()
}

/// The class of a reduced kernel, and the kernel of the table that differs from it by a rational function.
pub fn classify(Kernel { z, upper, lower }: Kernel) -> (Class, Kernel) {
    let is_whole = |alpha: &Formula| as_integer(alpha).is_some();
    let is_half = |alpha: &Formula| class(alpha) == half().as_rational();
    let (one, m) = (Formula::from(1), lower.len());
    let sections: Vec<Rational> = (1..=m).map(|i| Rational::new(i, m)).collect();
    let has_sections = || sections.iter().all(|section| lower.iter().any(|beta| class(beta).as_ref() == Some(section)));
    let (class, upper, lower) = match (&upper[..], &lower[..]) {
        ([], []) => (Class::Geometric, upper, lower),
        ([], _) if m <= MOST_SECTIONS && has_sections() => {
            (Class::Exponential, upper, sections.iter().map(Formula::from).collect())
        }
        ([a], [whole]) if is_whole(whole) => {
            let a = class(a).filter(|_| z == one || is_half(a)).map_or(a.clone(), |a| (&a).into());
            (Class::Binomial, vec![a], vec![one])
        }
        ([whole], [other]) if is_whole(whole) && is_half(other) => (Class::Arcsine, vec![one], vec![half()]),
        ([a, b], [first, second]) if z == one && lower.contains(&one) => {
            let c = if *first == one { second } else { first };
            // Gauss's sum converges for c > a + b.
            let lack = (a + b - c).as_rational().map_or(0.into(), |lack| (lack.floor() + 1u8).max(0.into()));
            (Class::Gauss, upper.clone(), vec![c + Formula::from(&Rational::from(lack)), one])
        }
        _ => (Class::Other, upper, lower),
    };
    (class, Kernel { z, upper, lower })
}

/// Those that may be needed for a term with these poles. At z = 1 they converge, or are ψ; at z = −1 they are Abel's sums.
pub fn basics(class: Class, kernel: &Kernel, poles: &[Poles], writer: &Writer) -> Vec<Basic> {
    let Kernel { z, upper, lower } = kernel;
    match class {
        Class::Geometric => {
            poles.iter().flat_map(|poles| (1..=poles.order).map(|s| lerch(z, s, &poles.first, writer))).collect()
        }
        Class::Exponential => exponential(z, lower.len() as i64, writer),
        Class::Binomial => binomial(z, &upper[0], poles, writer),
        Class::Arcsine => arcsine(z, writer),
        Class::Gauss => {
            let (a, b, c) = (&upper[0], &upper[1], &lower[0]);
            vec![Basic { factor: 1.into(), sum: writer.gammas(&[c.clone(), c - a - b], &[c - a, c - b]) }]
        }
        Class::Other => Vec::new(),
    }
}

/// 1/(2n + 1).
fn odd_reciprocal() -> Formula {
    Formula::letter(N).moved(N, 2, 1).pow(-1)
}

/// Σ zⁿ/(n + b)^s.
fn lerch(z: &Formula, s: usize, b: &Formula, writer: &Writer) -> Basic {
    let (one, b) = (Formula::from(1), class(b).map_or(b.clone(), |b| (&b).into()));
    let factor = n_plus(&b).pow(-(s as i64));
    let sum = |argument: Formula| hurwitz(s, writer.written(&argument)).negated_if(s == 1);
    match as_integer(z) {
        Some(1) => Basic { factor, sum: sum(b) },
        Some(-1) => {
            let [even, odd] = [&b * half(), (b + one) * half()].map(sum);
            Basic {
                factor: factor * Formula::from(2).pow(s as i64),
                sum: Math::sum(if s == 1 { [-odd, even] } else { [even, -odd] }),
            }
        }
        _ if b == one && s == 1 => Basic { factor: -&(factor * z), sum: math!("log({})", writer.written(&(one - z))) },
        _ if b == one => Basic { factor: factor * z, sum: math!("polylog({}, {})", s, writer.written(z)) },
        _ if b == half() && s == 1 => {
            let root = writer.root(z);
            Basic { factor: odd_reciprocal() * &root.rational, sum: root.of(["atanh", "atan"]).over(root.surd) }
        }
        _ => Basic { factor, sum: math!("lerchphi({}, {}, {})", writer.written(z), s, writer.written(&b)) },
    }
}

/// B(n) = wᵐⁿ/(mn)! up to sign. The sums have every mth term of the exponential series, from the jth on.
fn exponential(z: &Formula, m: i64, writer: &Writer) -> Vec<Basic> {
    let power = z * Formula::from(m).pow(m);
    match (m, power.as_rational()) {
        (1, _) => vec![Basic { factor: 1.into(), sum: math!("exp({})", writer.written(z)) }],
        (2, _) => {
            let root = writer.root(&power);
            let odd =
                Basic { factor: odd_reciprocal() * &root.rational, sum: root.of(["sinh", "sin"]).over(&root.surd) };
            vec![Basic { factor: 1.into(), sum: root.of(["cosh", "cos"]) }, odd]
        }
        (_, Some(power)) => {
            // The mean of ω^−j exp(ωw) over the ω with ωᵐ = ±1.
            let w = Math::from(&power.abs()).power(&Rational::new(1, m));
            let part = |j: i64, k: i64| {
                let angle = math!("{} π", &Rational::new(2 * k + i64::from(power.is_negative()), m));
                math!(
                    "exp({0} cos({1})) (cos({0} sin({1})) cos({2} {1}) + sin({0} sin({1})) sin({2} {1}))",
                    &w,
                    angle,
                    j
                )
            };
            let basic = |j: i64| Basic {
                factor: (1..=j).fold(1.into(), |factor: Formula, i| factor / Formula::letter(N).moved(N, m, i)),
                sum: Math::sum((0..m).map(|k| part(j, k))).over(math!("{} {}^{}", m, &w, j)),
            };
            (0..m).map(basic).collect()
        }
        _ => Vec::new(),
    }
}

/// The binomial series; for a = 1/2 also its integrals, arcsin and a logarithm; and at z = 1 Euler's beta integral.
fn binomial(z: &Formula, a: &Formula, poles: &[Poles], writer: &Writer) -> Vec<Basic> {
    let one = Formula::from(1);
    let (rest, mut basics) = (writer.written(&(&one - z)), Vec::new());
    if *z == one {
        for Poles { first, .. } in poles.iter().filter(|poles| as_integer(&poles.first).is_none()) {
            let b = if as_integer(&(first - a)).is_some() {
                a.clone()
            } else {
                class(first).map_or(first.clone(), |b| (&b).into())
            };
            basics.push(Basic {
                factor: n_plus(&b).pow(-1),
                sum: writer.gammas(&[b.clone(), &one - a], &[b + &one - a]),
            });
        }
    } else if *a == half() {
        let root = writer.root(z);
        basics.push(Basic { factor: 1.into(), sum: math!("1/sqrt({})", &rest) });
        basics
            .push(Basic { factor: odd_reciprocal() * &root.rational, sum: root.of(["asin", "asinh"]).over(root.surd) });
    } else {
        basics.push(Basic { factor: 1.into(), sum: rest.clone().power(writer.written(&-a)) });
    }
    if *a == half() {
        let factor = -&(z * half() * n_plus(a) * n_plus(&one).pow(-2));
        basics.push(Basic { factor, sum: math!("log((1 + sqrt({}))/2)", rest) });
    }
    basics
}

/// The series of arcsin², and of its derivative.
fn arcsine(z: &Formula, writer: &Writer) -> Vec<Basic> {
    let (root, one) = (writer.root(z), Formula::from(1));
    let (angle, size) = (root.of(["asin", "asinh"]), if root.is_imaginary { -z } else { z.clone() });
    let square = Basic { factor: size * odd_reciprocal() / n_plus(&one), sum: angle.clone().power(2) };
    let slope = (*z != one).then(|| Basic {
        factor: odd_reciprocal() * &root.rational,
        sum: math!("{}/{} sqrt({})", angle, root.surd, writer.written(&(one - z))),
    });
    slope.into_iter().chain([square]).collect()
}
