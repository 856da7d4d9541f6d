use crate::algebra::exact::rational::Rational;
use crate::export::series::SeriesText;
use crate::reader;
use crate::reader::input::SeriesInput;
use crate::reader::refusal::Cause;
use crate::series::defect::Defect;
use crate::series::equation::Equation;
use crate::testing::{number, pasted, sum_of_fields};

/// The first terms of a number.
fn first_terms(text: &str) -> String {
    let sum = pasted(text);
    let start = Rational::from(sum.number.as_ref().unwrap().start.clone());
    let head = |count: i64| {
        let x = &start + Rational::from(count);
        let (head, weight) = sum.split_at(&x, 10, 1000).unwrap();
        head - weight * sum.b0.at(&x)
    };
    (0..4).map(|count| (head(count + 1) - head(count)).to_string()).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_notation_gives_the_terms_that_it_means() {
    let spellings: [(&str, &[&str]); 9] = [
        (
            "1 1 1/2 1/6",
            &[
                "1/n!",
                "Sum_{n>=0} 1/n! = e",
                "1/factorial(n)",
                "Sum[1/Gamma[n + 1], {n, 0, Infinity}]",
                r"\sum_{n\ge0}\frac1{(1)_n}",
                "nsum(lambda n: 1/fac(n), [0, inf])",
            ],
        ),
        (
            "1 1/2 1/6 1/20",
            &[
                "1/C(2n,n)",
                r"\sum_{n=0}^\infty {2n\choose n}^{-1}",
                "n!^2/(2n)!",
                "Sum[1/Binomial[2 n, n], {n, 0, Infinity}]",
            ],
        ),
        (
            "1 1/3 1/15 1/105",
            &[
                "1/(2n+1)!!",
                "1/factorial2(2*n+1)",
                "1/doublefactorial(2*n+1)",
                "1/(2^n rf(3/2, n))",
                "Γ(3/2)/(2^n Γ(n+3/2))",
            ],
        ),
        ("1 1/2 1/8 1/48", &["1/(2n)!!", "Sum_{n>=1} 1/(2n-2)!!"]),
        ("0 1 1 1/2", &["Sum_{n>=0} 1/(n-1)!", "n/n!"]),
        ("1 -1/2 3/8 -5/16", &["binomial(-1/2, n)", "(-1)^n (2n-1)!!/(2n)!!", "(-1)^n binomial(n-1/2, n)"]),
        ("1 -1 3/4 -1/2", &["binomial(-2, n)/2^n"]),
        ("0 1/2 1/3 1/8", &["1/n! - 1/(n+1)!"]),
        ("0 1/8 1/16 15/512", &["Sum_{n>=0} binomial(2n, n+1)/8^n"]),
    ];
    for (terms, texts) in spellings {
        for text in texts {
            assert_eq!(first_terms(text), terms, "{text}");
            let written = pasted(text).written.unwrap();
            assert_eq!(
                [first_terms(&written.whole.compact()), first_terms(&written.whole.latex())],
                [terms, terms],
                "{text}"
            );
        }
    }
}

#[test]
fn what_is_rational_is_reduced() {
    assert_eq!(pasted("(4n)!/(4n+4)!").tail, pasted("1/((4n+1)(4n+2)(4n+3)(4n+4))").tail);
    assert_eq!(pasted("(1/3)_n/(7/3)_n").tail.ratio(), None);
}

#[test]
fn a_function_of_x_keeps_its_first_term() {
    let fields = sum_of_fields("2x+1", "1", "(2x+1)/(2x+2)");
    for text in ["Sum_{k>=0} (x+1/2)_k/((x+1)_k (2x+2k+1))", &SeriesText::new(&fields).sum] {
        assert_eq!(Equation::of(&pasted(text).tail).eps, Equation::of(&fields.tail).eps);
        assert_eq!(pasted(text).b0, fields.b0);
    }
    assert_eq!(*pasted("Sum_{k>=0} 1/(x/2)_k").tail.step(), number("2"));
    assert_eq!(pasted("Sum_{k>=0} x!/(x+k)!").tail, sum_of_fields("1", "1", "1/(x+1)").tail);
}

#[test]
fn a_series_that_stops_is_summed() {
    for (text, value) in [
        ("binomial(5,n) 3^n", "1024"),
        ("(-3)_n n!", "-26"),
        ("Sum_{n>=0} 1/(n!(4-n)!)", "2/3"),
        ("(-1)^n C(6,n)", "0"),
    ] {
        assert_eq!(pasted(text).b0.leading(), number(value), "{text}");
    }
}

#[test]
fn divergence_and_what_is_out_of_scope_are_named() {
    let pole = |at: &str| Cause::Pole { index: 'n', at: at.to_owned() };
    for (text, cause) in [
        ("n!/100^n", Cause::Defect(Defect::RatioUnbounded)),
        ("C(2n,n)/3^n", Cause::Defect(Defect::RatioTooLarge)),
        ("C(2n,n)/4^n", Cause::Defect(Defect::TooSlow)),
        ("C(2n,n)^2/16^n", Cause::Defect(Defect::Harmonic)),
        ("(-4)^n/C(2n,n)", Cause::Defect(Defect::TermsDoNotVanish)),
        ("Sum_{n>=0} (n-1)!/(2n)!", Cause::InfiniteAt { index: 'n', at: "0".to_owned() }),
        ("Sum_{n>=0} 1/(-2)_n", pole("3")),
        ("1/Gamma(n+1/3)", Cause::GammaFactor("1/3".to_owned())),
        ("Sum_{k>=0} 1/(x+k)!", Cause::GammaOfX),
        ("1/(n^2)!", Cause::NotLinearArgument),
        ("1/(q;q)_n", Cause::QSeries),
        ("HarmonicNumber[n]/n!", Cause::NotRationalFunction("HarmonicNumber".to_owned())),
        ("1/(10^9 n)!", Cause::DegreeLimit),
        ("1/(n+10^9)!", Cause::SizeLimit),
        ("binomial(5000,n)", Cause::TooManyTerms),
    ] {
        assert_eq!(
            reader::read(&SeriesInput::of_sum(text), None).map(drop).map_err(|refusal| refusal.cause),
            Err(cause),
            "{text}"
        );
    }
}
