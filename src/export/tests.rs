use super::chart::{Chart, Stroke};
use super::latex::fraction::{Style, fraction};
use super::latex::layout::Dialect;
use super::numerals::positional;
use super::results::{Curve, Fraction, Measure, TermText};
use super::series::SeriesText;
use super::table::csv;
use crate::analysis::value::{Certainty, Point, Value};
use crate::engine::exact::ExactTerms;
use crate::math::tree::Math;
use crate::series::centred::Centred;
use crate::testing::{series, sum_of_fields};

const STYLES: [Style; 4] = [Style::Plus, Style::Nested, Style::Gauss, Style::Bars];

/// With runs of white space as one space.
fn latex(f: &str, eps: &str, count: usize, style: Style) -> String {
    let series = sum_of_fields(f, "1", eps);
    let mut engine = ExactTerms::new(Centred::new(&series.tail));
    let terms: Vec<TermText> = engine.by_ref().take(count).map(|term| TermText::new(&term)).collect();
    let whole = Fraction {
        subject: &SeriesText::new(&series).into(),
        terms: &terms,
        terminated: engine.remainder_degree().is_none(),
        range: None,
    };
    fraction(whole, style, true, Dialect::Latex).text().split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn each_style_writes_aperys_fraction() {
    let sum = r"\sum_{j=0}^{\infty} \frac{(-1)^{j}}{(2x+2j+1)^{2}} \leftrightsquigarrow";
    let (first, second, plus) = (r"x^{2} + \tfrac{3}{4}", r"x^{2} + \tfrac{19}{4}", r"\genfrac{}{}{0pt}{}{}{+}");
    let expected = [
        format!(
            r"{sum} \frac{{\tfrac{{1}}{{8}}}}{{{first}}} {plus} \frac{{-1}}{{{second}}} {plus} \genfrac{{}}{{}}{{0pt}}{{}}{{}}{{\cdots}}"
        ),
        format!(r"{sum} \cfrac{{\tfrac{{1}}{{8}}}}{{{first} - \cfrac{{1}}{{{second} + \ddots}}}}"),
        format!(r"1 & \tfrac{{1}}{{8}} & {first} \\[3pt] 2 & -1 & {second} \\[3pt] \vdots"),
        format!(r"- \frac{{\hfill 1 \hfill \big\vert}}{{\big\vert \hfill {second} \hfill }} + \cdots"),
    ];
    for (style, expected) in STYLES.into_iter().zip(expected) {
        let text = latex("(2x+1)^2", "-1", 2, style);
        assert!(text.contains(&expected), "{text}");
    }
}

#[test]
fn equality_is_claimed_only_for_the_whole_of_a_fraction_that_ends() {
    for style in STYLES {
        let (whole, part) = (latex("x(x+5)", "1", 9, style), latex("x(x+5)", "1", 4, style));
        assert!(whole.contains("} = ") && !whole.contains("squigarrow") && !whole.contains("dots"), "{whole}");
        assert!(part.contains("squigarrow") && !part.contains("} = ") && part.contains("dots"), "{part}");
    }
}

#[test]
fn signs_and_units_are_tidy() {
    for (style, f) in STYLES.into_iter().flat_map(|style| ["x^3-x+1", "-x^2-1", "(x+1/2)^4"].map(|f| (style, f))) {
        let text = latex(f, "-1", 4, style);
        assert!(
            ["+ -", "- -", "+-", " 1x", "{1x", "x^{1}", "x^{0}"].iter().all(|untidy| !text.contains(untidy)),
            "{text}"
        );
    }
}

#[test]
fn naming_wide_terms_loses_no_digit() {
    let terms: Vec<TermText> = ExactTerms::new(Centred::new(&series("(x+1/2)^11", "1", "1")))
        .take(12)
        .map(|term| TermText::new(&term))
        .collect();
    for style in STYLES {
        let mut text = latex("(x+1/2)^11", "1", 12, style).replace(r"\backslash \\ &\qquad ", "");
        // Put each named integer back in its places.
        while let Some(start) = text.rfind("&z_{") {
            let (name, rest) = text[start + 1..].split_once(" = ").unwrap();
            let digits: String = rest.chars().take_while(char::is_ascii_digit).collect();
            text = text[..start].replace(name, &digits);
        }
        let text = text.replace("tfrac", "frac");
        for term in &terms[1..] {
            assert!(
                [&term.a, &term.b[0]]
                    .iter()
                    .all(|r| text.contains(&Math::number(r.trim_start_matches('-')).latex().replace("tfrac", "frac"))),
                "{style:?}"
            );
        }
    }
}

#[test]
fn the_plot_has_certified_then_numerical_points_with_gaps_and_signs() {
    let point = |k: usize, value: Value, certainty: Certainty| Point { k, value, scaled: None, certainty };
    let digits = |text: &str| Value::Digits { text: text.to_owned(), log10: -2.0 };
    let curve = Curve {
        scale: None,
        short_of: None,
        x: "0".to_owned(),
        certified: vec![point(0, digits("1e-2"), Certainty::Certified), point(1, Value::Undefined, Certainty::Exact)],
        numerical: vec![
            point(1, Value::Undefined, Certainty::Numerical),
            point(2, digits("-1e-2"), Certainty::Numerical),
        ],
    };
    let chart = Chart::of_errors(Measure::Tail, &[curve], false);
    let traces: Vec<_> = chart
        .traces
        .iter()
        .map(|trace| (trace.stroke, trace.points.iter().map(|point| point.0).collect::<Vec<_>>()))
        .collect();
    assert_eq!(
        traces,
        [
            (Stroke::Line, vec![0.0, 1.0, 2.0]),
            (Stroke::Dots, vec![0.0]),
            (Stroke::Rings, vec![2.0]),
            (Stroke::Crosses, vec![1.0])
        ]
    );
    assert_eq!((chart.certified_to, chart.traces[0].points[1].1), (Some(1.0), None));
}

#[test]
fn a_cell_of_csv_is_quoted_where_it_must_be() {
    assert_eq!(csv(&["a", "b"], [vec!["1,2".to_owned(), "say \"x\"".to_owned()]]), "a,b\n\"1,2\",\"say \"\"x\"\"\"\n");
}

#[test]
fn the_sum_is_written_out_without_adding_a_digit() {
    assert_eq!(
        ["3.69e-2", "-1.250e1", "4.93e0", "1.2e5", "1.0e-9"].map(positional),
        ["0.0369", "-12.50", "4.93", "1.2e5", "1.0e-9"]
    );
}

#[cfg(feature = "web")]
#[test]
fn numbers_on_the_page_have_a_true_minus_and_a_power_of_ten() {
    let typeset = ["-1.12e-5", "4.9e0", "-3/4", "0 +/- 1e-30", "negative"].map(super::numerals::typographic);
    assert_eq!(typeset, ["−1.12 × 10⁻⁵", "4.9", "−3/4", "0 ± 10⁻³⁰", "negative"]);
}
