//! What a name or a flag means depends on the system that the sum comes from.

use crate::algebra::exact::rational::Rational;
use crate::math::tree::Math;
use crate::reader;
use crate::reader::input::SeriesInput;
use crate::reader::refusal::Cause;
use crate::series::sum::Sum;

fn read(text: &str, set: &[(char, &str)]) -> Result<Sum, Cause> {
    let set = set.iter().map(|(letter, value)| (*letter, value.to_string())).collect();
    reader::read(&SeriesInput { set, ..SeriesInput::of_sum(text) }, None).map_err(|refusal| refusal.cause)
}

fn first_terms(sum: &Sum) -> Option<(Rational, Rational)> {
    sum.split_at(&6.into(), 10, 1000)
}

#[test]
fn renaming_a_parameter_changes_no_value_or_is_refused_as_ambiguous() {
    let sums = [
        r"\sum_{n=1}^\infty \frac{@(@+1)}{n(n+@)^2}",
        r"\sum_{n=1}^\infty \frac{1}{@ (n+1)^2}",
        r"\sum_{n=0}^\infty \frac{(@)_n}{n!\, 4^n}",
        "Sum_{n>=1} @*(n+@)/n^3",
        "Sum[@ (@ + 2)/(n + @)^2, {n, 1, Infinity}]",
        "sum(@/(n+@)^2, n=1..infinity)",
        "sumpos(n=1, @*(@+1)/(n+@)^3)",
    ];
    let letters = ('a'..='z').chain('A'..='Z').chain('α'..='ω').chain("ΓΔΘΛΞΦΨΩ".chars());
    let (mut tried, mut kept) = (0, 0);
    for (sum, letter) in
        letters.filter(|letter| !"nxπς".contains(*letter)).flat_map(|letter| sums.map(|sum| (sum, letter)))
    {
        let expected = first_terms(&read(&sum.replace('@', "a"), &[('a', "3")]).unwrap());
        // LaTeX has no omicron.
        let in_latex = (sum.starts_with('\\') && letter != 'ο').then(|| Math::from(letter).latex() + " ");
        for spelling in in_latex.into_iter().chain([letter.to_string()]) {
            let text = sum.replace('@', &spelling);
            tried += 1;
            match read(&text, &[(letter, "3")]) {
                Ok(renamed) => {
                    assert_eq!(first_terms(&renamed), expected, "{text}");
                    kept += 1;
                }
                Err(cause) => assert!(format!("{cause:?}").starts_with("Ambiguous"), "{text}: {cause:?}"),
            }
        }
    }
    assert!(kept * 100 > tried * 95, "{kept} of {tried}");
}

#[test]
fn constants_of_a_system_are_no_parameters_and_disputed_meanings_are_refused() {
    for (text, cause) in [
        ("sum(gamma/n^2, n=1..infinity)", "Irrational"),
        ("sum(1/%phi^n, n, 1, inf)", "Irrational"),
        ("sum(1/n!!, n=1..infinity)", "AmbiguousDoubleFactorial"),
        ("Sum_{n>=0} binomial(-n-1,-2n-1)/8^n", "DisputedBinomial"),
        ("Sum[1/n^2, {n, 1, Infinity, -1}]", "EmptyRange"),
    ] {
        let found = format!("{:?}", read(text, &[]).unwrap_err());
        assert!(found.contains(cause), "{text}: {found}");
    }
}
