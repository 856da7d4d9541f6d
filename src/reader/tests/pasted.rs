use super::marked;
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::engine::exact::ExactTerms;
use crate::export::results::TermText;
use crate::math::polynomial::expanded;
use crate::math::template::math;
use crate::math::text::Target;
use crate::reader::input::SeriesInput;
use crate::reader::read;
use crate::reader::refusal::{Cause, Refusal};
use crate::series::centred::Centred;
use crate::series::sum::Sum;
use crate::testing::{cases, check, number, pasted, poly, random_series, text};
use proptest::sample::select;
use serde_json::json;

fn refusal(typed: &str) -> Refusal {
    read(&SeriesInput::of_sum(typed), None).err().unwrap_or_else(|| panic!("{typed} is read"))
}

/// All of a sum but its spelling.
fn meaning(typed: &str) -> Sum {
    Sum { written: None, pasted: None, ..pasted(typed) }
}

#[test]
fn the_cases_have_their_terms_in_the_users_own_x_and_are_printed_so_as_to_read_back() {
    for case in cases("pasted-sums", "sums") {
        let (typed, sum) = (text(&case["text"]), pasted(text(&case["text"])));
        let terms: Vec<TermText> =
            ExactTerms::new(Centred::new(&sum.tail)).take(5).map(|term| TermText::new(&term)).collect();
        assert!(case["terms"].is_null() || json!(terms) == case["terms"], "{typed}");
        let written = sum.written.unwrap();
        assert_eq!(
            [meaning(&written.whole.latex()), meaning(&written.whole.compact())],
            [meaning(typed), meaning(typed)]
        );
    }
}

#[test]
fn other_spellings_of_each_kind_are_read() {
    let same = |plain: &str, spellings: &[&str]| {
        spellings.iter().for_each(|typed| assert_eq!(meaning(typed), meaning(plain), "{typed}"));
    };
    same(
        "Sum_{n>=1} 1/n^2",
        &[
            r"{\displaystyle \zeta (2)=\sum _{n=1}^{\infty }{\frac {1}{n^{2}}}={\frac {\pi ^{2}}{6}}.}",
            r"\begin{equation}\label{eq:basel} \sum^{\infty}_{n=1} n^{-2} = \frac{\pi^2}6 \,, \tag{1} \end{equation}",
            r"$$\sum_{1\le n<\infty}\frac1{n^2}\approx 1.64$$",
            r"<math>\sum_1^\infty {1\over n^2}</math>",
            r"\sum_{n\in\mathbb{N}^*} \frac{1}{n^2}",
            r"\sum_{n \in \mathbb Z_{>0}} \frac{1}{n^2}",
            r"\sum_{x=1}^\infty \frac{1}{x^2}",
            "Equals Sum_{n>=1} 1/n^2. - _Leonhard Euler_, Dec 05 1735",
            "Sum(n>=1, 1/n^2)",
            "Sum{n=1..inf} 1/n^2",
            "sum(n=1,oo,1/n^2)",
            "sum_(n=1)^∞ 1/n^2 = π^2/6",
            "Σₙ₌₁^∞ n⁻²",
            "Σ(n=1..∞) 1/n²",
            r"N[Sum[1/n^2, {n, 1, \[Infinity]}], 30]",
            "NSum[n^-2, {n, 1, Infinity}] // N",
            "sp.Sum(S(1)/n**2, (n, 1, sp.oo)).doit()",
            "mpmath.nsum(lambda n: 1/n**2, [1, mpmath.inf])",
            "evalf(Sum(1/n^2, n=1..infinity));",
            "sum(1/n^2, n, 1, inf), simpsum;",
            "'sum(1/n^2,n,1,inf)$",
            "sumnumrat(1/n^2, 1)",
            "sumpos(n=1,1/n^2)",
            "suminf(X=1, X^-2)",
            "the sum of 1/n^2 for n from 1 to infinity",
            "sum from n=1 to infinity of 1/n^2",
            "sum n=1 to oo 1/n^2",
            "sum over n>0 of 1/n^2",
            "1/n^2, n >= 1",
            "a(n) = 1/n^2",
            r"\sum 1/n^2",
        ],
    );
    same(
        "Sum_{n>=1} 1/(n^2*2^n)",
        &[
            r"\sum_{n\ge1}\frac{1}{n^22^n}",
            r"\sum_{n\ge1}\frac{1}{n^2 2^n}",
            "Sum[1/n^2 2^-n, {n, Infinity}]",
            "∑_{n≥1} 1/(n²2ⁿ)",
        ],
    );
    same(
        "Sum_{n>=1} 1/(n*(n+1)) - 3",
        &[
            r"\sum_{n=1}^\infty \frac1n - \frac1{n+1} - 3",
            "-3 + sum(1/n/(n+1), n=1..oo)",
            "(Sum[2/(n^2+n), {n, Infinity}] - 6)/2",
        ],
    );
    same(
        "Sum_{k>=0} (-1)^k*(1/(4k+1)+1/(4k+3))",
        &[r"\sum_{k\ge0} \frac{(-1)^{\lfloor k/2\rfloor}}{2k+1}", r"\sum_{k\ge0} \frac{(-1)^{\binom k2}}{2k+1}"],
    );
    same("Sum_{k>=0} (-1)^k/(2k+1)", &["Sum_{n>=1} sin(n*Pi/2)/n", "Sum[(-1)^((n-1)/2)/n, {n, 1, Infinity, 2}]"]);
    same(
        "Sum_{k>=0} 1/(2k+1)^2",
        &["Sum_{n>=1} (1-(-1)^n)/(2*n^2)", "Sum_{n>=1} mod(n,2)/n^2", "Sum_{n=-oo..0} 1/(2n-1)^2"],
    );
    same("Sum_{n>=1} 2/n^2", &[r"\sum_{n\neq 0} \frac1{n^2}", r"\sum_{n\in\mathbb{Z}\setminus\{0\}} \frac1{n^2}"]);
    same(
        "Sum_{k>=0} 1/(x+k)^2",
        &[
            r"\sum_{k=x}^\infty \frac1{k^2}, \qquad x > 0.",
            r"\psi'(x) = \sum_{k=1}^\infty (x+k-1)^{-2} \quad (\Re x > 0)",
        ],
    );
}

#[test]
fn an_offset_in_x_goes_into_the_terms_or_into_b0() {
    let sum = pasted(r"x + \frac{1}{2x^2} + \sum_{k=1}^\infty \frac{1}{(x+k)^2}");
    assert_eq!((sum.b0, sum.tail), (poly("x"), pasted("Sum_{k>=0} (1/(x+k)^2+1/(x+k+1)^2)/2").tail));
}

#[test]
fn a_sum_with_no_range_starts_after_its_last_pole_and_says_so() {
    let written = pasted("1/((n-3)(n-7))^2").written.unwrap();
    assert!(
        written.whole.compact().starts_with("Sum_{n>=8}") && written.remarks[0].latex().contains("$n = 8$"),
        "{written:?}"
    );
}

#[test]
fn each_refusal_names_its_cause_marks_its_place_and_offers_what_reads() {
    let shared = [
        ("diverges", r"\frac1n", ""),
        ("diverges", "(-1)^n*n/(n+1)", ""),
        ("diverges", "2^n/n^2", ""),
        ("a pole at n = 3", "{(n-3)^2}", "Sum_{n>=4} 1/(n-3)^2"),
        ("a finite sum", "{100}", "Sum_{n>=1} 1/n^2"),
        ("“log” is not a rational function", r"{\log n}", ""),
        ("not a whole number", "{3/2}", ""),
        ("no function of x + hk", r"\frac{1}{x^2+k^2}", "Sum_{k>=0} 1/(1^2+k^2) | Sum_{k>=0} 1/(a^2+k^2)"),
        ("the exponent s needs a value", "s", "2"),
    ];
    let cases = cases("pasted-sums", "refused");
    assert_eq!(cases.len(), shared.len());
    let others = [
        ("Sum_{n>=1} (n-2)/((n-2)*n^2)", ("a pole at n = 2", "((n-2)*n^2)", "Sum_{n>=3} (n-2)/((n-2)*n^2)")),
        ("Sum_{n=-oo..oo} 1/n^2", ("a pole at n = 0", "n^2", "Sum_{n!=0} 1/n^2")),
        ("Sum_{n=-oo..oo} 1/(3n+1)", ("diverges", "1/(3n+1)", "")),
        ("Sum_{n>=0} (-1)^floor(n/2)", ("diverges", "(-1)^floor(n/2)", "")),
        ("Sum_{n>=1} (1/2^n+1/3^n)/n", ("different ways", "(1/2^n+1/3^n)/n", "")),
        ("Sum_{n>=1} 1/(2^n+1)", ("geometric factor", "(2^n+1)", "")),
        ("Sum_{n>=1} x^n/n", ("base of a power series", "x^n", "Sum_{n>=1} z^n/n")),
        ("Sum_{n>=1} sin(n*Pi/3)/n", ("no rational sequence", "sin(n*Pi/3)", "")),
        ("Sum_{n>=1} cos(n)/n^2", ("“cos” is not", "cos(n)", "")),
        (r"\sum_{n\ge1} H_n/n^2", ("subscript", "H_", "")),
        ("... + 1/3 + 1/5", ("dots cannot be read", "...", "")),
        (r"\sum_{n=1}^\infty \frac{1}{k^2}", ("Was n meant", "k", "Sum_{n>=1} 1/n^2")),
        ("A = sum(z^j/j!, k=0..oo)", ("Was k meant", "j", "A = Sum_{k>=0} z^k/k!")),
        ("Sum_{n>=1} 1/x^2", ("Was n meant", "x", "Sum_{n>=1} 1/n^2")),
        ("smu_{n>=1} 1/n^2", ("Was “sum” meant", "smu", "sum_{n>=1} 1/n^2")),
        (r"\Sigma_{n=1}^\infty 1/n^2", ("Was “sum” meant", "Sigma", r"\sum_{n=1}^\infty 1/n^2")),
        ("Summ[1/n^2, {n, 1, Infinity}]", ("Was “sum” meant", "Summ", "Sum[1/n^2, {n, 1, Infinity}]")),
        ("sun 1/n^2 for n = 1 to oo", ("Was “sum” meant", "sun", "sum 1/n^2 for n = 1 to oo")),
        ("erf(1)*Sum_{n>=1} 1/n^2", ("not among the functions", "erf(1)", "")),
        ("log2(3)*Sum_{n>=1} 1/n^2", ("ambiguous", "(", "")),
        ("Sum_{n>=1} 1/(n^2+Pi)", ("must be rational", "Pi", "")),
        ("Pi*Sum_{n>=1} 1/(n-3)^2", ("a pole at n = 3", "(n-3)^2", "Pi*Sum_{n>=4} 1/(n-3)^2")),
        ("sqrt(n)*Sum_{n>=1} 1/n^3", ("outside its sum", "n", "")),
        ("n*Sum_{n>=1} 1/n^3", ("outside its sum", "n", "")),
        ("Sum_{k>=1} 1/(k-x)^2", ("step must be positive", "1/(k-x)^2", "Sum_{k>=1} 1/(k+x)^2")),
        ("Sum_{k>=1} 1/(z+k)^2", ("needs a value", "z", "1/3")),
        ("Sum_{n>=1} (-1)^n/2n", ("ambiguous", "n", "Sum_{n>=1} (-1)^n/(2n) | Sum_{n>=1} (-1)^n/2*n")),
        ("1/x^2", ("ambiguous", "1/x^2", "Sum_{k>=0} 1/(x+k)^2 | Sum 1/k^2")),
        ("Sum_{n in N} 1/2^n", ("ambiguous", "N", "Sum_{n in ℕ_0} 1/2^n | Sum_{n in ℕ^+} 1/2^n")),
        ("Sum_{n>0} 1/n^2 * Sum_{k>0} 1/k^3", ("double sums", "Sum_{k>0} 1/k^3", "")),
        (r"\sum_{n>0} 1/n^2 \text{ odd}", ("no meaning in this place", "odd", "")),
        (r"\sum_{n\ne2} 1/n^2", ("range", r"n\ne2", "")),
    ];
    for (typed, (words, place, fixes)) in cases.iter().map(|case| text(&case["text"])).zip(shared).chain(others) {
        let refusal = refusal(typed);
        let offered: Vec<&str> = refusal.fixes.iter().map(|fix| &fix[0].1[..]).collect();
        assert!(refusal.to_string().contains(words), "{typed}: {refusal}");
        assert!(marked(&refusal, typed) == place, "{typed}: {}", marked(&refusal, typed));
        assert!(offered.join(" | ") == fixes, "{typed}: {offered:?}");
    }
}

#[test]
fn the_limits_hold_for_a_sum() {
    for (typed, cause) in [
        ("Sum_{n>=1} 1/n^101".to_owned(), Cause::DegreeLimit),
        ("Sum_{n>=1} (-1)^floor(n/2)/n^51".to_owned(), Cause::DegreeLimit),
        ("Sum_{n>=10^9} 1/2^n".to_owned(), Cause::SizeLimit),
        ("Sum_{n>=1} 1/2^(10^9*n)".to_owned(), Cause::SizeLimit),
        ("Sum_{n>=1} (-1)^floor(n/25)/n".to_owned(), Cause::NotPeriodic),
        ("sum ".repeat(101) + "1/n^2", Cause::TooDeep),
        ("Pi + ".repeat(200) + "Sum_{n>=1} 1/n^2", Cause::TooManyConstants),
        ("3000!*".repeat(1500) + "Sum_{n>=1} 1/n^2", Cause::SizeLimit),
        ("log ".repeat(101) + "n", Cause::TooDeep),
    ] {
        assert_eq!(refusal(&typed).cause, cause, "{typed:.40}");
    }
}

#[test]
fn a_random_sum_printed_in_each_notation_reads_back_as_itself() {
    let steps = select(vec!["0", "0", "1", "2", "1/3"]);
    check(60, (random_series(), steps, select(vec!['k', 'n', 'i', 'm']), -3..9i64), |(series, step, k, start)| {
        // A step of 0 stands for a number. The shift by 1/11 keeps the poles off the integers.
        let (h, eps) = (number(step), series.eps());
        let [f, g] = [series.f(), series.g()].map(|p| p.shifted(&Rational::new(1, 11)));
        let argument = if h.is_zero() { k.into() } else { math!("x + {} {}", &h, k) };
        let term = math!("{}^{} ({}/{})", eps, k, expanded(&g, &argument), expanded(&f, &argument));
        let (latex, python, plain) = (term.latex(), term.text(Target::SymPy), term.plain());
        let (moved, weight) = (
            &h * Rational::from(start),
            if start < 0 { eps.recip() } else { eps.clone() }.pow(start.unsigned_abs() as u32),
        );
        let g = g.shifted(&moved).scaled(&if h.is_zero() { Rational::ONE } else { weight });
        for typed in [
            format!(r"\sum_{{{k}={start}}}^\infty {latex}"),
            format!("∑_{{{k}≥{start}}} {}", plain.replace('-', "−").replace('*', "·")),
            format!("Sum_{{{k}>={start}}} {plain}."),
            format!("Sum[{}, {{{k}, {start}, Infinity}}]", plain.replace('*', " ")),
            format!("Sum({python}, ({k}, {start}, oo))"),
            format!("nsum(lambda {k}: {python}, [{start}, inf])"),
            format!("sum({plain}, {k} = {start} .. infinity);"),
            format!("sum({plain}, {k}, {start}, inf)"),
            format!("sumnum({k} = {start}, {plain})"),
            format!("sum of {plain} for {k} = {start} to infinity"),
        ] {
            let sum = pasted(&typed);
            assert_eq!(
                (&sum.g * f.shifted(&moved), sum.tail.eps(), &sum.offset),
                (&sum.f * &g, eps, &Poly::ZERO),
                "{typed}"
            );
            assert_eq!(sum.number.map(|number| number.start), h.is_zero().then(|| start.into()));
            assert_eq!(*sum.tail.step(), if h.is_zero() { Rational::ONE } else { h.clone() });
            let written = sum.written.unwrap();
            assert_eq!(
                [meaning(&written.whole.latex()), meaning(&written.whole.compact())],
                [meaning(&typed), meaning(&typed)]
            );
        }
    });
}

#[test]
fn random_text_is_read_or_refused_with_a_place_within_it() {
    let pieces = r"\sum|Sum|∑|_|{|}|{|}|(|)|(|)|[|]|k|k|k|x|n|0|1|2|=|>=|<|..|,|oo|-|+|/|/|^|^|*| |\frac|\over|floor|cos|Pi|(-1)^|ⁿ|₁|.|$|\in|Z|!=|to|for|lambda|:|\text{|\binom|\begin{align}|\tag{".split('|').collect::<Vec<_>>();
    let heads =
        select(vec!["", "", "Sum_{k>=1} ", "Sum_{k>=1} 1/k^2", r"\sum_{k=-\infty}^\infty 1/(k^2+1)", "Sum[1/(x+k)^2"]);
    check(20_000, (heads, proptest::collection::vec(select(pieces), 0..10)), |(head, pieces)| {
        let typed = format!("{head}{}", pieces.concat());
        match read(&SeriesInput::of_sum(&typed), None) {
            Ok(sum) => assert_eq!(meaning(&sum.written.unwrap().whole.compact()), meaning(&typed), "{typed}"),
            Err(Refusal { span, .. }) => {
                assert!(span.is_none_or(|span| span.start <= span.end && span.end <= typed.chars().count()))
            }
        }
    });
}

#[test]
fn the_sum_within_any_constants_is_read_and_the_whole_reads_back() {
    for (typed, outer, within) in [
        (r"\sqrt{12}\sum_{k=0}^\infty \frac{(-3)^{-k}}{2k+1}", "sqrt(12)*C", "Sum_{k>=0} (-3)^(-k)/(2k+1)"),
        ("1/Sum_{n>=1} 1/n^2", "1/C", "Sum_{n>=1} 1/n^2"),
        ("Sum_{n>=1} -3/(2 Pi n)^2", "1/Pi^2*C", "Sum_{n>=1} -3/(2n)^2"),
        ("3 Sum_{n>=0} 1/(n! 5^(2n+3/2))", "3/5^(3/2)*C", "Sum_{n>=0} 1/(n! 25^n)"),
        ("Sum_{n>=0} 1/sqrt(3)^(2n+1)/n!", "1/sqrt(3)*C", "Sum_{n>=0} 1/(3^n n!)"),
        (r"\log_2 3 + \sqrt[3]{2} \sum_{k\ge0} 1/(x+k)^2", "log(3)/log(2)+2^(1/3)*C", "Sum_{k>=0} 1/(x+k)^2"),
        ("Sum[1/n^2, {n, 1, Infinity}] Coth[Pi] - EulerGamma", "cotanh(Pi)*C-Euler", "Sum_{n>=1} 1/n^2"),
        ("Catalan Sum_{θ>=1} 1/θ^2", "Catalan*C", "Sum_{θ>=1} 1/θ^2"),
        ("Gamma(1/3) Sum_{n>=1} 1/n^2", "gamma(1/3)*C", "Sum_{n>=1} 1/n^2"),
    ] {
        let whole = pasted(typed).outer().unwrap().clone();
        assert_eq!((&whole.around(&'C'.into()).compact()[..], meaning(typed)), (outer, meaning(within)), "{typed}");
        assert_eq!(pasted(&whole.compact()).outer().map(|again| again.compact()), Some(whole.compact()));
    }
    assert!(pasted("cos(Pi) + 3!*Sum_{n>=1} cos(n*Pi)/n").outer().is_none());
}
