use super::fault::Fault;
use super::scan::has_fraction;
use super::{looks_like_fraction, read};
use crate::algebra::exact::rational::Rational;
use crate::math::polynomial::quotient;
use crate::reader::input::SeriesInput;
use crate::reader::refusal::{Cause, Refusal, Slot};
use crate::series::continued_fraction::{ContinuedFraction, Level};
use crate::testing::{cases, check, number, text};
use proptest::prelude::*;

fn attempt(text: &str) -> Result<ContinuedFraction, Refusal> {
    let input = SeriesInput { set: vec![('x', "1/2".to_owned())], ..SeriesInput::of_fraction(text) };
    read(&input, |_, place| Some(Rational::new(1, [3, 5, 7, 11][place])))
}

/// b_0, then the first levels as a:b. A fraction that ends has a full stop.
fn start(fraction: &ContinuedFraction, count: usize) -> String {
    let levels: Vec<String> = fraction.levels().take(count).map(|Level { a, b }| format!("{a}:{b}")).collect();
    format!("{}; {}{}", fraction.b0, levels.join(" "), if fraction.levels().nth(count).is_none() { "." } else { "" })
}

fn reads_back(fraction: &ContinuedFraction) -> Result<(), String> {
    for text in [fraction.written.compact(), fraction.written.plain(), fraction.written.latex()] {
        let again = attempt(&text).map_err(|refusal| format!("{text} is refused: {refusal}"))?;
        if start(&again, 30) != start(fraction, 30) {
            return Err(format!("{text} reads as {}", start(&again, 6)));
        }
    }
    Ok(())
}

/// Each text is seen to be a fraction, has the levels, and reads back.
fn assert_read(expected: &str, texts: &[&str]) {
    let fault = |text: &&str| {
        let outcome = attempt(text).map_err(|refusal| refusal.to_string()).and_then(|fraction| {
            match start(&fraction, expected.matches(':').count()) {
                _ if !has_fraction(text) => Err("the scan misses it".to_owned()),
                found if found == expected => reads_back(&fraction),
                found => Err(found),
            }
        });
        outcome.err().map(|fault| format!("{text}\n    {fault}"))
    };
    let faults: Vec<String> = texts.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn the_shared_cases_have_their_values() {
    for case in cases("pasted-fractions", "fractions") {
        let typed = text(&case["text"]);
        let fraction = attempt(typed).unwrap_or_else(|refusal| panic!("{typed}: {refusal}"));
        let levels: Vec<Level> = fraction.levels().take(3000).collect();
        let tail = levels.iter().rev().fold(0.0, |tail, Level { a, b }| a.to_f64() / (b.to_f64() + tail));
        let error = fraction.b0.to_f64() + tail - number(text(&case["value"])).to_f64();
        assert!(error.abs() < 1e-3, "{typed} is out by {error}");
        assert!(looks_like_fraction(typed), "{typed}");
        reads_back(&fraction).unwrap();
    }
}

#[test]
fn gauss_k_is_read_in_its_spellings() {
    assert_read(
        "1; 1:3 4:5 9:7 16:9",
        &[
            "1 + K_{n>=1} n^2/(2n+1)",
            "1+K_{k=1}^oo k^2/(2*k+1)",
            "1 + K_(n=1)^∞ n²/(2n+1)",
            "1 + Kₙ₌₁^∞ n²/(2n+1)",
            "K_{n>0} (n^2/(2n+1)) + 1",
            "1 + K(n^2/(2*n+1), n=1..oo)",
            "1 + K(n=1..oo) n^2/(2n+1)",
            "1 + K_{i>=0} (i+1)^2/(2i+3)",
            "1 + K_{x>=-2} (x+3)^2/(2x+7)",
            r"1+\mathop{K}_{m=1}^{\infty}\frac{m^2}{2m+1}",
            r"1+\operatorname*{K}_{n=1}^\infty \left(\frac{n^2}{2n+1}\right)",
            r"1+\mathcal{K}_{n\ge 1} \dfrac{n^2}{2n+1}",
            r"1+{\huge\mathrm{K}}^{\infty}_{n=1} {n^2 \over 2n+1}",
            r"1+\overset{\infty}{\underset{n=1}{\mathbf K}}\,\frac{n^2}{2n+1}",
            r"1+\mathop{\vcenter{\hbox{\huge K}}}\limits_{n=1}^\infty\frac{n^2}{2n+1}",
            r"\newcommand{\K}{\operatornamewithlimits{K}} $$\frac4\pi = 1+\K_{n=1}^\infty\frac{n^2}{2n+1}.\tag{3}$$",
            r"Show that $\frac{4}{\pi}=1+K_{n=1}^\infty\frac{n^2}{2n+1}$ holds.",
            r"1+K_{n=1}^\infty\frac{n^2}{2n+1}, \qquad (2.1)",
            "In[1]:= 1 + ContinuedFractionK[n^2, 2 n + 1, {n, 1, Infinity}] // N",
            r"1 + ContinuedFractionK[k^2, 2k+1, {k, \[Infinity]}]",
            "PCF(2*n + 1, n**2)",
            "1 + K_{n>=1} n^2/(t*n+1), where t = 2",
            "1 + K_{n>=1} n^2/(4x n+1)  for x > 0",
        ],
    );
    assert_read("0; 1:1 1:2 1:3", &["ContinuedFractionK[n, {n, 1, Infinity}]"]);
    assert_read("0; 1:2 4:2 9:2.", &["K_{n=1}^3 n^2/2", "ContinuedFractionK[n^2, 2, {n, 3}]"]);
}

#[test]
fn numerator_and_denominator_do_not_cancel() {
    assert_read("0; 2:2 4:4 6:6", &["K_{n>=1} 2n/(2n)", r"K_{n\ge1} 2\frac{n}{2n}"]);
    assert_read("0; -1/2:3 -1:3", &["K_{n>=1} -(n/2)/3", r"K_{n\ge1} \cfrac{{-}\frac{n}{2}}{3}"]);
    assert_read("0; 1:1/2 1:1/3", &["K_{n>=1} 1/(1/(n+1))"]);
}

#[test]
fn rational_images_go_into_the_levels_and_constants_stay_outside() {
    assert_read("0; 4:1 1:3 4:5", &["4/(1+K_{n>=1} n^2/(2n+1))", "4*PCF(2n+1, n^2)^(-1)", "2/(PCF(2n+1, n^2)) * 2"]);
    assert_read("5/2; -1/2:3 4:5", &["3 - PCF(2n+1, n^2)/2", "(5 - K_{n>=1} n^2/(2n+1))/2"]);
    assert_read("0; 1:0 1:2 4:2", &["1/K_{n>=1} n^2/2"]);
    for (typed, outer) in [
        ("Pi*PCF(2n+1, n^2)", "Pi*y"),
        ("sqrt(1 + K_{n>=1} n^2/(2n+1))", "sqrt(y)"),
        (r"\frac{1}{\sqrt2 + [1;2,3,4,\ldots]}", "1/(sqrt(2)+y)"),
    ] {
        let fraction = attempt(typed).unwrap();
        assert_eq!((fraction.outer.unwrap().around(&'y'.into()).compact(), fraction.b0), (outer.to_owned(), 1.into()));
    }
}

#[test]
fn dots_give_way_to_the_general_term() {
    assert_read(
        "0; 4:1 1:2 9:2 25:2 49:2 81:2",
        &[
            "4/(1+1^2/(2+3^2/(2+5^2/(2+...))))",
            "Pi = 4/(1 + 1/(2 + 9/(2 + 25/(2 + …)))).",
            r"\cfrac{4}{1+\cfrac{1^2}{2+\cfrac{3^2}{2+\cfrac{5^2}{2+\cfrac{7^2}{\ddots}}}}}",
            r"{4\over 1+{1^2\over 2+{3^2\over 2+{5^2\over 2+\cdots}}}}",
            "\\dfrac{4}{1+\\dfrac{1^2}{2+\n\\dfrac{3^2}{2+\\dfrac{5^2}{2+{}_{\\ddots}}}}}",
            r"\cfrac{4}{1+\cfrac{1}{2+\ddots+\cfrac{(2n-1)^2}{2+\ddots}}}",
            r"\cfrac{4}{1+\cfrac{1}{2+\cfrac{9}{\ddots+\cfrac{(2k+1)^2}{2+\cfrac{(2k+3)^2}{2+\ddots}}}}}",
            r"\frac{4}{1+}\,\frac{1^2}{2+}\,\frac{3^2}{2+}\,\frac{5^2}{2+}\cdots",
            r"\frac{4}{1+{}}\frac{1^2}{2+{}}\frac{3^2}{2+{}}\frac{5^2}{2+\cdots}",
            r"\frac{4}{1+}\frac{1}{2+}\cdots\frac{(2n-1)^2}{2+}\cdots",
            r"\frac41 {\atop+} \frac{1^2}{2} {{}\atop+} \frac{3^2}{2} {\atop +} \frac{5^2}{2} {\atop+\cdots}",
            r"\frac{4}{1}\cplus\frac{1^2}{2}\cplus\frac{3^2}{2}\cplus\frac{5^2}{2}\cplus\dots",
            r"\frac{4}{1}{}_{+}\frac{1^2}{2}{}_+\frac{3^2}{2}\underset{+}{}\frac{5^2}{2}+\cdots",
            r"\frac{4|}{|1}+\frac{1^2|}{|2}+\frac{3^2|}{|2}+\frac{5^2|}{|2}+\cdots",
            r"\frac{\left.4\right|}{\left|1\right.}+\frac{1\mid}{\mid 2}+\dots+\frac{(2n-1)^2|}{|2}+\dots",
            "4|/|1 + 1^2|/|2 + 3^2|/|2 + 5^2|/|2 + ...",
            "4/(1+) 1^2/(2+) 3^2/(2+) 5^2/(2+) ...",
            "4/(1+1/(2+9/(2+25/(2+...",
            "4/(1+1/(2+9/(2+25/(2+..))))",
            r"{\displaystyle \pi ={\cfrac {4}{1+{\cfrac {1^{2}}{2+{\cfrac {3^{2}}{2+{\cfrac {5^{2}}{2+\ddots \,}}}}}}}}=3.14}",
            r"\def\p{\mathbin{\raisebox{-1.2ex}{$+$}}} \frac41\p\frac12\begin{matrix}\\+\end{matrix}\frac92\p\frac{25}2\p\cdots",
            "4/1 ₊ 1/2 ₊ 9/2 ₊ K_{n>=3} (2n-1)^2/2",
        ],
    );
    assert_read(
        "0; 1/2:1 -1/4:3 -1/4:5 -1/4:7",
        &["tan(x) = x/(1 - x^2/(3 - x^2/(5 - ...)))", r"\frac{x}{1-}\frac{x^2}{3-}\frac{x^2}{5-}\dots"],
    );
    assert_read("2; -1:3 -4:5 -9:7 -16:9", &[r"2-\frac{1^2}{3-}\frac{2^2}{5-}\frac{3^2}{7-}\cdots"]);
    assert_read("2; 1:1 1:2 2:3 3:4 4:5", &["2+1/(1+1/(2+2/(3+3/(4+...))))"]);
    assert_read("3; 1:7 1:15 1:1.", &["3+1/(7+1/(15+1/1))", "[3; 7, 15, 1]", "[3, 7, 15, 1]"]);
    let remark = attempt("[1; 2, 3, 4, ...]").unwrap().remarks[0].latex();
    assert!(remark.contains("inferred"), "{remark}");
}

#[test]
fn a_minus_before_dots_holds_for_the_general_term() {
    assert_read(
        "0; 6:5 -1:117 -64:535 -729:1463",
        &[
            r"\frac{6}{5-}\frac{1^6}{117-}\frac{2^6}{535-}\cdots\frac{n^6}{34n^3+51n^2+27n+5-}\cdots",
            r"\frac{6}{5}{\atop-}\frac{1}{117}{\atop-}\cdots\frac{n^6}{34n^3+51n^2+27n+5}{\atop-}\cdots",
            r"\frac{6|}{|5}-\frac{1|}{|117}-\cdots\frac{n^6|}{|34n^3+51n^2+27n+5}-\cdots",
            r"\frac{6}{5-}\frac{1}{117}\cdots\frac{n^6}{34n^3+51n^2+27n+5-}\cdots",
            r"\cfrac{6}{5-\cfrac{1}{117-\ddots\cfrac{n^6}{34n^3+51n^2+27n+5-\ddots}}}",
            "6/(5 - 1/(117 - ... - n^6/(34n^3+51n^2+27n+5 - ...)))",
        ],
    );
    assert_eq!(cause(r"\frac{1}{3-}\cdots\frac{1}{2n+1-}\cdots"), "Disagrees");
}

#[test]
fn periods_are_read_up_to_four() {
    assert_read("1; 1:2 1:3 1:4 1:5", &["[1; 2, 3, …]", r"\left[1;2,3,\ldots,n,\ldots\right]", "[1, 2, 3, 4 ...]"]);
    assert_read(
        "2; 1:1 1:2 1:1 1:1 1:4 1:1 1:1 1:6 1:1 1:1 1:8",
        &[
            "e = [2; 1, 2, 1, 1, 4, 1, 1, 6, 1, ...]",
            r"[2; \overline{1, 2k, 1}_{k=1}^\infty]",
            r"[2; 1, 2, 1, 1, 4, \dots, 1, 2n, 1, \dots]",
            r"[2; 1, 2, 1, \dots, 2n, 1, 1, \dots]",
            r"2 + K_{n=1}^\infty \left(\frac11 \cplus \frac{1}{2n} \cplus \frac11\right)",
        ],
    );
    assert_read(
        "2; 1:1 1:1 1:1 1:4 1:1",
        &[r"[2;\overline{1,1,1,4}]", "[2; (1, 1, 1, 4)]", r"[2;1,\overline{1,1,4,1}]"],
    );
    assert_read("1; 1:2 1:2", &[r"\sqrt2=[1;\bar2]", "[1; (2)]", "[1; 2, 2, ...]"]);
    assert_read(
        "0; -1:1 2:3 -3:1 4:3",
        &[
            "K_{n>=1} (-1)^n n/(2+(-1)^n)",
            "K_{n>=1} cos(Pi n) n/(3 - 2 mod(n, 2))",
            "K_{n>=1} a_n/b_n, a_{2n} = 2n, a_{2n+1} = -2n-1, b_n = 1 for odd n, b_n = 3 for even n",
            r"K_{n\ge1}\frac{(-1)^n n}{b_n},\quad b_n=\begin{cases}1 & \text{if } n \text{ is odd} \\ 3 & \text{otherwise}\end{cases}",
        ],
    );
    assert_eq!(attempt(r"[1;\overline{2,2}]").unwrap().classes.len(), 1);
}

#[test]
fn a_first_one_is_not_taken_for_a_term_by_name() {
    assert_read("0; 1:1 1:3 1:4 1:5 1:6", &["[0; 1, b_1, b_2, b_3, ...], b_n = n + 2"]);
    assert_read("2; 1:3 1:4 1:5", &["[a_0; a_1, a_2, ...], a_n = n + 2"]);
}

#[test]
fn terms_may_be_defined_beside_the_fraction() {
    assert_read(
        "1; 1:5 -1:21 -64:55",
        &[
            "sum = 1 + a_1/(b_1 + a_2/(b_2 + ...))\na_1 = 1\na_(n+1) = -n^6  for n >= 1\nb_n = (2*n-1)*(n^2-n+5)  for n >= 1",
            "1 + K_{k>=0} p(k)/q(k+1), p(0) = 1, p(k) = -k^6, q(k) = (2k-1)(k^2-k+5)",
            "1 + K_{k>=2} p_{k-2}/q_{k-1}, p_0 = 1, p_k = -k^6, q_k = (2k-1)(k^2-k+5)",
            "1 + 1/(P(0) - 1^6/(P(1) - 2^6/(P(2) - 3^6/(P(3) - ...)))), P(n) = (2n+1)(n^2+n+5)",
            "1 + K_{k>=1} p(k)/q(k) where p(1) = 1, p(k) = -(k-1)^6 and q(k) = (2k-1)(k^2-k+5).",
            r"Let $a_1=1$, $a_n=-(n-1)^6\ (n>1)$ and $b_n=(2n-1)(n^2-n+5)$. Then $$1+\frac{a_1}{b_1+}\frac{a_2}{b_2+}\cdots$$",
            r"b_0+K_{n\ge1}\frac{a_n}{b_n} \quad\text{with } b_0=1,\; a_1=1,\; a_{n+1}=-n^6,\; b_n=(2n-1)(n^2-n+5),\; n=1,2,\dots",
        ],
    );
}

fn cause(typed: &str) -> String {
    match attempt(typed) {
        Ok(fraction) => format!("read as {}", fraction.written.compact()),
        Err(Refusal { cause: Cause::Fraction(fault), .. }) => format!("{fault:?}"),
        Err(refusal) => format!("{:?}", refusal.cause),
    }
}

#[test]
fn what_cannot_be_read_in_one_way_is_refused_with_its_cause() {
    let long_list = format!("[1; {}1]", "7, ".repeat(1001));
    let refused = [
        ("K_{n>=1} n/2/3", "AmbiguousLevel"),
        ("K_{n>=1} n/2*3", "AmbiguousLevel"),
        ("K_{n>=1} n/2 + n", "AmbiguousLevel"),
        ("K_{n>=1} n^2/2n", "AmbiguousDivision"),
        ("K_{n>=1} n^2", "NoLevel"),
        ("K n^2/2", "NoRange"),
        ("K_{n>=1/2} n/2", "BadRange"),
        ("K_{k>=1} n/2", "UnusedIndex { index: 'k', letter: 'n' }"),
        ("n + K_{n>=1} n/2", "IndexOutside('n')"),
        ("K_{n>=1} a_n/1, a_k = n k", "IndexOutside('n')"),
        ("K_{n>=1} n/2, n != 3", "Trailing"),
        ("K_{n>=1} 2^n/1", "NotRational"),
        ("K_{n>=1} n!/1", "NotRational"),
        ("K_{n>=1} q^n/1", "NotRational"),
        ("K_{n>=1} floor(n/5)/1", "NotRational"),
        ("K_{n>=1} Pi/n", "Irrational(\"π\")"),
        ("1/(1+Pi/(2+Pi/(3+...)))", "Irrational(\"Pi\")"),
        ("K_{n>=1} e/n", "AmbiguousConstant('e')"),
        ("K_{n>=1} F(n+1)/2", "AmbiguousCall('F')"),
        ("K_{n>=1} a(n)/b(n)", "Undefined(\"a_1\")"),
        ("K_{n>=1} a_n/b_n, a_n = n", "Undefined(\"b_1\")"),
        ("K_{n>=1} a_n/1, a_n = n, a_n = 2", "DefinedTwice(\"a_1\")"),
        ("K_{n>=1} a_n/1, a_n = n for prime n", "BadCondition"),
        ("K_{n>=1} (1/(n-1000))/1", "Pole { index: 'n', at: \"1000\" }"),
        ("K_{k>=0} 1/((k^2-9)/(k-3))", "Pole { index: 'k', at: \"3\" }"),
        ("K_{n>=1} n/1 + K_{n>=1} n/2", "Several"),
        ("PCF(n, 1) * PCF(n, 2)", "Several"),
        ("PCF(n)", "BadCall"),
        ("[1; 2, 4, ...]", "NotRational"),
        ("[0; 2, 4, ...]", "TooFew(Denominators)"),
        ("1/(1+2/(1+4/(1+8/(1+16/(1+...)))))", "NotRational"),
        ("[3; 7, 15, 1, 292, 1, 1, 1, ...]", "NoPattern(Denominators)"),
        ("[0; 1, 1, 2, 4, ...]", "SeveralPatterns(Denominators)"),
        ("[1; 2, 3, ..., 10]", "NoEnd"),
        ("1/(1+1/(3+4/(6+...+n^2/(2n+1+...))))", "Disagrees"),
        (r"[1; \overline{1,2,3,4,5}]", "LongPeriod"),
        ("[4; 2, 1, 3, 1, 2, 8, 2, 1, 3, 1, 2, 8, ...]", "LongPeriod"),
        (r"[2; \overline{1,2n,1}]", "AmbiguousPeriod('n')"),
        ("1 + 1/3 + 1/15 + ... + 1/(1+1/(1+2/(1+3/(1+...))))", "Several"),
        ("1/(5-4/(7-9/(9-...)))", "TooFew(Numerators)"),
        ("1/(7 - ... - n/(5n^2+2 - ...))", "Disagrees"),
        ("1/5 ... 1/(2n+3-) 1/(2n+5-) ...", "MisplacedDots"),
        ("1+3/(4+3/(7+3/(10-...)))", "TooFew(Numerators)"),
        (r"\frac{3}{4+}\frac{3}{7+}\frac{3}{10-}\cdots", "TooFew(Numerators)"),
        (r"\frac{3}{4+}\frac{3}{7+}\frac{3}{10-\cdots}", "TooFew(Numerators)"),
        ("PCF(n, n) (2)", "AmbiguousLabel"),
        (r"\cfrac{1}{1+\cfrac{1}{2+\cfrac{1}{3+\ddots}}} (2.1)", "AmbiguousLabel"),
        ("1/(1+1/(2+...+5))", "MisplacedDots"),
        ("K_{n=1}^{1001} 1/n", "TooManyLevels"),
        (&long_list, "TooManyLevels"),
        (&format!("K_{{n>=1}} a_n/1, a_999 = 1, a_n = n{}", "+n".repeat(99)), "LongDefinitions"),
        ("K_{n>=1} n^101/1", "DegreeLimit"),
        ("K_{n>=1} 10^1001/1", "TooManyDigits"),
        ("Sum_{n>=1} 1/n^2", "IsSum"),
        ("1 - 1/3 + 1/5 - ...", "IsSum"),
        ("1/n^2", "NoFraction"),
        (" ", "Empty"),
    ];
    let wrong = refused.iter().filter(|(typed, expected)| cause(typed) != *expected);
    let wrong: Vec<String> = wrong.map(|(typed, _)| format!("{typed}: {}", cause(typed))).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    assert_read("0; -2:-1/4 -1:-1/3.", &["K_{n>=1} (n-3)/(1/(n-5))"]);
}

#[test]
fn each_fix_is_read() {
    let fixed = |typed: &str| -> Vec<String> {
        let fixes = attempt(typed).unwrap_err().fixes;
        fixes.iter().map(|fix| start(&attempt(&fix[0].1).unwrap(), 3)).collect()
    };
    assert_eq!(fixed("K_{n>=1} n/2/3"), ["0; 1/2:3 1:3 3/2:3", "0; 1:6 2:6 3:6"]);
    assert_eq!(fixed("a_n = n^2, b_n = 2"), ["0; 1:2 4:2 9:2", "0; 2:1 2:4 2:9"]);
    assert_eq!(fixed(r"\frac{1}{2+}\frac{1}{4+}\cdots"), ["0; 1:2 1:4 1:6"]);
    assert_eq!(fixed("K n^2/2"), ["0; 1:2 4:2 9:2"]);
    assert_eq!(fixed("y = 2*[0; 2, 4, ...]"), ["0; 2:2 1:4 1:6"]);
    assert_eq!(fixed(r"[2; \overline{1,2n,1}]"), ["2; 1:1 1:2 1:1", "2; 1:1 1:0 1:1"]);
}

#[test]
fn a_fraction_and_a_sum_are_moved_to_their_slots() {
    let as_sum = crate::reader::read(&SeriesInput::of_sum("K_{n>=1} n^2/2"), None).unwrap_err();
    assert_eq!(as_sum.cause, Cause::Fraction(Fault::GivenAsSum));
    assert_eq!(as_sum.fixes, [vec![(Slot::Fraction, "K_{n>=1} n^2/2".to_owned())]]);
    assert_eq!(attempt("Sum 1/n^2").unwrap_err().fixes, [vec![(Slot::Sum, "Sum 1/n^2".to_owned())]]);
}

#[test]
fn an_equation_of_a_sum_and_a_fraction_is_one_of_a_fraction() {
    let typed = "Sum_{n>=1} 1/n^3 = 6/PCF('34*n**3+51*n**2+27*n+5', '-n**6')";
    assert!(looks_like_fraction(typed));
    assert_eq!(attempt(typed).unwrap().level(2).map(|level| [level.a, level.b]), Some([(-1).into(), 117.into()]));
    let sides = crate::reader::sides::read_sides(typed, &[], None).all;
    assert!(matches!(sides[..], [crate::reader::sides::Side::Unread(Cause::UncheckedFraction)]));
}

#[test]
fn no_sum_looks_like_a_fraction() {
    let shared = [("written-forms", "sums"), ("pasted-sums", "sums")].map(|(file, key)| cases(file, key)).concat();
    let others = [
        "Sum_{n>=1} K/n^2",
        "K^n/n!",
        "K(x) = Sum_{k>=0} 1/(x+k)^2",
        r"\sum_{n=1}^\infty \cfrac{1}{n+\cfrac{1}{n+n^3}}",
        "1/(n^2+1/(n+1/n))",
        "(K)_n/(n+3)!, n=1..oo",
        r"4\left(1-\frac13+\frac15-\cdots\right)",
        "1 + 1/(1*3) + 1/(1*3*5) + ...",
        r"{}_2F_1[1, 1; 2; 1/2]",
        "hypergeom([1, 1, 1], [2, 2], 1/2)",
        "sum from n=1 to infinity of 1/(n^2+1/(n+1/n))",
    ];
    for typed in shared.iter().map(|case| text(&case["text"])).chain(others) {
        assert!(!looks_like_fraction(typed), "{typed}");
    }
}

#[test]
fn letters_are_parameters() {
    let unset = read(&SeriesInput::of_fraction("K_{n>=1} n^m/x"), |_, _| None).unwrap_err();
    assert_eq!((unset.cause, unset.span), (Cause::ExponentNeedsValue('m'), Some(11..12)));
    let fraction = attempt("K_{n>=1} (n+a)(n+b)/(x+c n)").unwrap();
    assert_eq!(fraction.parameters.iter().map(|parameter| parameter.letter).collect::<String>(), "abcx");
    assert_eq!(start(&fraction, 1), "0; 8/5:9/14");
    // The first value would be a pole.
    assert_eq!(attempt("K_{n>=1} 1/(1/(n-9a))").map(|fraction| fraction.classes.len()), Ok(1));
}

#[test]
fn a_random_general_term_is_read_from_its_formula_and_from_its_levels() {
    let polynomial = || prop::collection::vec(1..9i64, 1..4);
    check(40, (polynomial(), polynomial(), any::<bool>()), |(a, b, is_negative)| {
        let poly = |coefficients: &[i64]| {
            crate::algebra::polynomial::poly::Poly::new(&coefficients.iter().map(|c| (*c).into()).collect::<Vec<_>>())
        };
        let (a, b) = (poly(&a).scaled(&if is_negative { -1 } else { 1 }.into()), poly(&b));
        let at = |n: i64| (a.at(&n.into()), b.at(&n.into()));
        let levels: Vec<String> = (1..=12).map(at).map(|(a, b)| format!("{a}:{b}")).collect();
        let nested = (1..=7).map(at).rfold("...".to_owned(), |tail, (a, b)| format!("({a})/({b} + {tail})"));
        let [a, b] = [&a, &b].map(|p| quotient(p, &poly(&[1])).at(&'n'.into()).latex());
        assert_read(&format!("0; {}", levels.join(" ")), &[&nested, &format!(r"K_{{n=1}}^\infty \frac{{{a}}}{{{b}}}")]);
    });
}

#[test]
fn no_text_panics_and_what_is_read_reads_back() {
    let seeds: Vec<&str> =
        include_str!("tests.rs").split('"').filter(|text| has_fraction(text) && text.len() < 200).collect();
    let pieces = r"K _ ^ { } ( ) [ ] , ; + - / * … = n k x 0 1 23 ₊ | $ & \\ \frac \cfrac \overline \underset \begin{cases} a_n a_1= where for ' ! . ∑ PCF";
    let pieces: Vec<&str> = pieces.split(' ').chain(["", "", "", " ", "\n"]).collect();
    let edit = (0..200usize, 0..4usize, prop::sample::select(pieces));
    check(3000, (prop::sample::select(seeds), prop::collection::vec(edit, 1..4)), |(seed, edits)| {
        let mut typed: Vec<char> = seed.chars().collect();
        for (place, length, piece) in edits {
            let start = place % (typed.len() + 1);
            typed.splice(start..typed.len().min(start + length), piece.chars());
        }
        let typed = String::from_iter(typed);
        match attempt(&typed) {
            Ok(fraction) => reads_back(&fraction).unwrap_or_else(|fault| panic!("{typed}: {fault}")),
            Err(refusal) => assert!(refusal.span.is_none_or(|span| span.end <= typed.chars().count()), "{typed}"),
        }
    });
}
