//! The proof of a closed form.

use super::text::{Text, prose, show};
use crate::algebra::exact::rational::Rational;
use crate::closed_form::hypergeometric::{Class, Reduction, Writer};
use crate::closed_form::{derivation, reduction};
use crate::export::summand::rising;
use crate::math::template::math;
use crate::math::tree::{Math, Operator};
use crate::pace::finish;
use crate::series::Series;

/// For the series at x, which goes by the name `tail`.
pub fn derived(text: &mut Text, series: &Series, x: &Rational, tail: &Math) {
    if let Some((fractions, unreduced)) = derivation(series, x) {
        prose!(
            text,
            "For the closed form, take partial fractions. Any factor that is not linear is then split at its roots:"
        );
        show!(text, '.', "W(x_j)/U(x_j) = {}", fractions);
        if series.is_on_circle() {
            prose!(
                text,
                "Sum each by the series of the digamma function $ψ$ or of Hurwitz's $ζ$ [DLMF, 5.7.6, 25.11.1], taking even and odd $j$ apart if signs alternate:"
            );
        } else {
            prose!(text, "Sum each by the series of Lerch's $Φ$ [DLMF, 25.14.1]:");
        }
        show!(text, '.', "{} = {}", tail, unreduced.formula());
        prose!(
            text,
            "The closed form follows by shifting the arguments, and by the special values and reflection formulas of these functions [DLMF, §§5.4, 5.5, 5.15, 25.11, 25.12, 25.14, 25.15]."
        );
    } else if let Some(reduction) = finish(reduction(series, x)) {
        by_telescoping(text, &reduction, series, tail);
    }
}

fn by_telescoping(text: &mut Text, reduction: &Reduction, series: &Series, tail: &Math) {
    let (letters, writer) = (text.letters, Writer::default());
    let Some(kernel) = rising(&reduction.ratio, letters, 'n') else { return };
    prose!(text, "For the closed form, count the terms of ${}$ from $n = {}$, and put", tail, reduction.start);
    let certificate = Some(&reduction.certificate).filter(|certificate| !certificate.is_zero());
    let named = certificate.map(|certificate| (math!("ω_n"), letters.factored(certificate)));
    text.equations([(math!("Ω_n"), kernel)].into_iter().chain(named));
    prose!(text, "By an identity of rational functions, the $n$th term is");
    let left = Math::sum(reduction.basic_sums().map(|(c, factor, _)| letters.factored(&(c * factor))));
    let rest = (!left.is_numeral("0")).then(|| left.times(math!("Ω_n")));
    let difference = certificate.map(|_| math!("ω_(n+1) Ω_(n+1) - ω_n Ω_n"));
    show!(text, '.', "{}", Math::sum(difference.into_iter().chain(rest)));
    if *series.eps() == (-1).into() {
        prose!(text, "In what follows, sums and limits are in Abel's sense.");
    }
    if certificate.is_some() {
        prose!(text, "The differences telescope, and $ω_n Ω_n → {}$.", reduction.limit(&writer));
    }
    let sums: Vec<(Math, Math)> = reduction
        .basic_sums()
        .map(|(_, factor, sum)| {
            (letters.factored(factor).times(math!("Ω_n")).under(Operator::Sum, 'n', 0, '∞'), sum.clone())
        })
        .collect();
    if !sums.is_empty() {
        prose!(text, "The series that is left is summed by {}:", source(reduction.class));
        text.equations(sums);
    }
}

fn source(class: Class) -> &'static str {
    match class {
        Class::Exponential => "the exponential series",
        Class::Binomial => "the binomial series and its integrals",
        Class::Arcsine => "the series of the square of the inverse sine, and of its derivative",
        Class::Gauss => "Gauss's theorem [DLMF, 15.4.20]",
        Class::Geometric | Class::Other => "the definitions of these functions",
    }
}
