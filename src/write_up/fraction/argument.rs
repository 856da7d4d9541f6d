//! The proof that a fraction equals a series, for a reader with pencil and paper.

use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::quotient::Quotient;
use crate::fraction::series::certificate::{Rewriting, Solution};
use crate::fraction::series::checker::Image;
use crate::fraction::series::checker::rewriting::Match;
use crate::fraction::series::identity::{Identity, Route};
use crate::fraction::series::mobius::Mobius;
use crate::fraction::series::sequences::Trend;
use crate::fraction::series::term::in_letter;
use crate::math::link::Link;
use crate::math::template::{math, say};
use crate::math::tree::{Math, Operator};
use crate::series::continued_fraction::ContinuedFraction;
use crate::series::equation::Equation;
use crate::series::sum::Sum;
use crate::write_up::closed_form::derived;
use crate::write_up::text::{Text, prose, show};

pub fn written(q: &Quotient, letter: char) -> Math {
    let [above, below] = in_letter(q, letter);
    above.over(below)
}

pub fn applied(map: &Mobius, s: Math) -> Math {
    let Mobius([[alpha, gamma], [beta, delta]]) = &map.reduced();
    let linear = |slope: &Rational, constant: &Rational| {
        Math::sum((!slope.is_zero()).then(|| Math::from(slope).times(&s)).into_iter().chain([constant.into()]))
    };
    linear(alpha, beta).over(linear(gamma, delta))
}

/// name = the formula of each class of n, from `from` on.
fn by_class(name: &Math, formulas: &[&Quotient], from: usize) -> Vec<Math> {
    let period = formulas.len();
    let line = |n: usize| {
        let sequence = Math::list(Link::Comma, [n.into(), (n + period).into(), Math::from('⋯')]);
        let range = if period == 1 { math!("n ≥ {}", n) } else { Math::from('n').equals(sequence) };
        name.clone().equals(written(formulas[n % period], 'n')).link(Link::For, range)
    };
    (from..from + period).map(line).collect()
}

/// What a_n and b_n are.
pub fn terms(text: &mut Text, ContinuedFraction { b0, early, classes, outer, .. }: &ContinuedFraction) {
    let alone = outer.as_ref().map(|_| say!(", without the constants outside it,"));
    prose!(
        text,
        "Write the fraction{} as $b_0 + a_1/(b_1 + ⋯)$, with the partial numerators $a_n$ and denominators $b_n$:",
        alone
    );
    let first = (1..)
        .zip(early)
        .flat_map(|(n, level): (usize, _)| [(math!("a_{}", n), &level.a), (math!("b_{}", n), &level.b)]);
    let first = [(math!("b_0"), b0)].into_iter().chain(first).map(|(name, value)| name.equals(value).marked(','));
    text.formulas([Math::list(Link::Gap, first)]);
    let (a, b): (Vec<_>, Vec<_>) = classes.iter().map(|level| (&level.a, &level.b)).unzip();
    text.formulas(by_class(&math!("a_n"), &a, early.len() + 1));
    text.formulas(by_class(&math!("b_n"), &b, early.len() + 1));
}

/// Up to the convergents as images of the partial sums of Σ σ_m.
pub fn solution(text: &mut Text, Solution { from, ratios }: &Solution, image: &Image) {
    let (from, before, period) = (*from, *from as i64 - 1, ratios.len());
    text.step("A solution");
    prose!(
        text,
        "The numerators $p_n$ and the denominators $q_n$ of the convergents solve $y_n = b_n y_(n-1) + a_n y_(n-2)$, with $p_(-1) = q_0 = 1$, $p_0 = b_0$ and $q_(-1) = 0$. Put"
    );
    text.formulas(by_class(&math!("r_n"), &ratios.iter().collect::<Vec<_>>(), from));
    prose!(
        text,
        "These are finite and not 0, and $r_n = b_n + a_n/r_(n-1)$ for $n > {0}$, by an identity of rational functions. So $h_n = r_{0} ⋯ r_n$, with $h_{1} = 1$, is a solution too. For any solution $y$, the difference $y_n/h_n - y_(n-1)/h_(n-1)$ is the one before it times $-a_n/r_(n-1) r_n$. So with",
        from,
        before
    );
    show!(text, ',', "τ_{0} = 1,; τ_n = -(a_n/r_(n-1) r_n) τ_(n-1),; s_n = τ_{0} + ⋯ + τ_n", from);
    prose!(
        text,
        "we have $y_n/h_n = y_{1} + (y_{0}/r_{0} - y_{1}) s_n$. For $y = p$ and $y = q$ this gives",
        from,
        before
    );
    show!(text, '.', "p_n/q_n = {}", applied(&image.map, math!("s_n")));
    let tau = |ahead: usize| math!("τ_({} m + {})", period, from + ahead);
    prose!(text, "Let $σ_m = {}$, for $m ≥ 0$.", Math::sum((0..period).map(tau)));
}

pub fn minimal(text: &mut Text, solution: &Solution, Image { series, .. }: &Image, value: Option<&Rational>) {
    match series.trend() {
        Trend::Power { alternates, exponent } => {
            let sign = if alternates { math!("(-1)^m") } else { 1.into() };
            prose!(
                text,
                r"By the ratio of its terms, $σ_m$ is a constant times ${} m^{} (1 + \O(1/m))$, with a full expansion in $1/m$.",
                sign,
                &exponent
            );
        }
        _ => prose!(text, "The ratio $abs(σ_(m+1)/σ_m)$ has a limit above 1, which may be $∞$."),
    }
    let classes = (solution.ratios.len() > 1).then(|| say!(" The other ways to group the $τ_n$ behave likewise."));
    let limit = value.map_or('∞'.into(), Math::from);
    prose!(
        text,
        "Its partial sums therefore tend to $∞$ in size.{} So $abs(s_n) → ∞$, and $p_n/q_n → {}$.",
        classes,
        limit
    );
}

/// From Σ σ_m to the series of the theorem.
pub fn series(text: &mut Text, Identity { route, rewriting, matched, map, .. }: &Identity) {
    let (Rewriting { term, shift, telescoped }, Match { meeting, offset, scale }) = (rewriting, matched);
    text.step("The series");
    prose!(text, "Put");
    let (mut named, mut whole) = (vec![(math!("t_n"), term.times(&term.factor))], math!("t_n"));
    if !telescoped.is_zero() {
        named.push((math!("g_n"), term.times(telescoped)));
        whole = math!("t_n + g_(n+1) - g_n");
    }
    text.equations(named);
    prose!(text, "For $n ≥ {}$ we have", *meeting);
    show!(text, ',', "σ_(n + {}) = {} {}", -shift, scale, whole);
    let test = match term.series().trend() {
        Trend::Power { alternates: true, .. } => "Leibniz's test",
        Trend::Power { .. } => "Gauss's test",
        _ => "the ratio test",
    };
    prose!(
        text,
        "since by an identity of rational functions both sides have the same ratio of consecutive terms, and the first terms fix the factor. The series of the $t_n$ converges by {}{}. So",
        test,
        (!telescoped.is_zero()).then(|| say!(", and $g_n → 0$"))
    );
    let [given, printed] =
        [math!("σ_m").under(Operator::Sum, 'm', 0, '∞'), math!("t_n").under(Operator::Sum, 'n', term.start, '∞')];
    show!(text, '.', "{} = {} + {} {}", given, offset, scale, printed);
    let limit = match route {
        Route::Solution(solution) if solution.ratios.len() > 1 => say!("As $τ_n → 0$, this is the limit of all $s_n$."),
        Route::Solution(_) => say!("This is the limit of $s_n$."),
        Route::Line(_) => say!("This is the limit of $z_n$."),
    };
    let finite = (!map.0[0][1].is_zero()).then(|| say!(" The denominator there is not 0, as ball arithmetic shows."));
    prose!(text, "{} The formula for the convergents turns it into the series of the theorem.{}", limit, finite);
}

/// Of the series as it was read.
pub fn closed_form(text: &mut Text, sum: &Sum) {
    let (Some(written), (x, head, weight)) = (&sum.written, sum.in_terms_of_tail(&Rational::ZERO)) else { return };
    text.step("The closed form");
    if sum.tail.g().is_zero() {
        return prose!(
            text,
            "The term is a polynomial times a product whose differences have that form, so the series telescopes."
        );
    }
    let Equation { f, g, eps, .. } = Equation::of(&sum.tail);
    prose!(text, "Take off any polynomial part, which telescopes. That leaves");
    show!(text, ',', "{} = {} + {} T", &written.whole, &head, &weight);
    prose!(
        text,
        "where $T = {}$, with $x_j = j + {}$, $H_0 = 1$, $H_(j+1) = H_j ε(x_j)$ and",
        math!("H_j (W(x_j)/U(x_j))").under(Operator::Sum, 'j', 0, '∞'),
        &x
    );
    text.values([(math!("ε"), &eps), (math!("W"), &g), (math!("U"), &f)]);
    derived(text, &sum.tail, &x, &math!("T"));
}
