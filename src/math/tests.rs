use super::latex::Latex;
use super::letters::Letters;
use super::lines::{Breaker, PIECE};
use super::link::Link;
use super::sentence::Sentence;
use super::template::{self, math, say};
use super::text::Target;
use super::tree::{Head, Math, Operator};
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::reader::tests::literal_value;
use crate::testing::{check, rationals};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use std::cell::RefCell;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

fn values() -> Vec<(char, Rational)> {
    [('x', 7, 3), ('a', -5, 2), ('n', 3, 1), ('α', 2, 9), ('p', 4, 1), ('i', -1, 7)]
        .map(|(letter, p, q)| (letter, Rational::new(p, q)))
        .into()
}

/// A tree, and its value by the operations that built it, unless that divides by 0.
fn trees() -> impl Strategy<Value = (Math, Option<Rational>)> {
    let leaf = prop_oneof![
        rationals().prop_map(|r| (Math::from(&r), Some(r))),
        select(values()).prop_map(|(letter, value)| (Math::from(letter), Some(value))),
        Just((math!("n!"), Some(6.into()))),
        Just((math!("binomial(2n, n)"), Some(20.into()))),
        Just((math!("(-1)^(n+1) 2^n"), Some(8.into()))),
    ];
    leaf.prop_recursive(5, 40, 4, |tree| {
        let gathered = |build: fn(Vec<Math>) -> Math, combine: fn(&Rational, &Rational) -> Rational| {
            vec(tree.clone(), 2..5).prop_map(move |parts| {
                let (parts, values): (Vec<_>, Vec<Option<Rational>>) = parts.into_iter().unzip();
                (build(parts), values.into_iter().reduce(|a, b| Some(combine(&a?, &b?))).flatten())
            })
        };
        prop_oneof![
            3 => gathered(Math::sum, Field::plus),
            3 => gathered(Math::product, Field::times),
            1 => tree.clone().prop_map(|(tree, value)| (-tree, value.map(|value| -value))),
            2 => (tree.clone(), tree.clone()).prop_map(|((a, u), (b, v))| (a.over(b), u.zip(v).and_then(|(u, v)| u.over(&v)))),
            1 => (tree.clone(), select(vec![-2i64, -1, 2, 3])).prop_map(|((base, value), exponent)| {
                (base.power(exponent), value.filter(|value| !value.is_zero()).map(|value| value.signed_pow(exponent)))
            }),
            1 => tree.prop_map(|(z, value)| (math!("pochhammer({}, 2)", z), value.map(|z| &z * (&z + Rational::ONE)))),
        ]
    })
}

/// With breaks as if a line were short.
fn pieces(tree: &Math, product_width: f64) -> Vec<(String, f64)> {
    let mut breaker = Breaker { printer: Latex::DISPLAY, product_width, shorten: &mut |_| None };
    breaker.segments(tree).into_iter().map(|(piece, _)| (piece.latex, piece.width)).collect()
}

#[test]
fn a_random_tree_reads_back_with_the_same_value() {
    check(1500, trees().prop_filter_map("has a value", |(tree, value)| Some((tree, value?))), |(tree, value)| {
        let broken = pieces(&tree, 30.0).into_iter().map(|(latex, _)| latex).collect::<Vec<_>>().join(" ");
        for text in [tree.latex(), Latex::INLINE.print(&tree).latex, broken, tree.plain(), tree.compact()] {
            assert_eq!(literal_value(&text, &values()), Ok(value.clone()), "{text}");
        }
    });
}

#[test]
fn no_piece_of_a_random_tree_is_much_wider_than_a_line() {
    check(300, vec(trees(), 8), |parts| {
        let tree = Math::product(parts[1..].iter().map(|(part, _)| part.clone()))
            .over(parts[0].0.clone().times(math!("x + 1")));
        assert!(pieces(&tree, PIECE).iter().all(|(_, width)| *width < PIECE + 40.0), "{}", tree.plain());
    });
}

/// Each string in the source that is a template, with whether it is one of a formula.
fn templates(folder: &Path, found: &mut Vec<(String, bool)>) {
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_name().unwrap().to_str().unwrap();
        if path.is_dir() && !["tests", "math", "syntax", "source"].contains(&name) {
            templates(&path, found);
        } else if name.ends_with(".rs") && !["tests.rs", "plot.rs", "scan.rs"].contains(&name) {
            let code = std::fs::read_to_string(&path).unwrap().replace("'\"'", "").replace(r#"\""#, "");
            let parts: Vec<&str> = code.split('"').collect();
            for pair in parts.chunks_exact(2) {
                let call =
                    pair[0].rsplit_once("!(").filter(|(_, rest)| !rest.contains(')')).map_or("", |(name, _)| name);
                let is_formula = call.ends_with("math") || call.ends_with("show");
                if is_formula || (pair[1].contains('$') && !call.ends_with("format")) {
                    found.push((pair[1].to_owned(), is_formula));
                }
            }
        }
    }
}

fn formulas_of_templates() -> Vec<Math> {
    let (mut found, letters, holes) = (Vec::new(), Letters::default(), vec![Sentence::from('x'); 9]);
    templates(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &mut found);
    assert!(found.len() > 200, "{}", found.len());
    let formula = |(text, is_formula): (String, bool)| match is_formula {
        true => template::formula(text.leak(), holes.clone(), &letters),
        false => template::sentence(text.leak(), holes.clone(), &letters).into_math(),
    };
    found.into_iter().map(formula).collect()
}

#[test]
fn every_template_in_the_source_is_well_formed() {
    assert!(formulas_of_templates().iter().all(|formula| !formula.plain().is_empty()));
}

#[test]
#[ignore = "needs the npm packages, which scripts/test installs"]
fn katex_takes_every_random_tree_and_every_template() {
    let texts = RefCell::new(formulas_of_templates().iter().map(Math::latex).collect::<Vec<_>>());
    check(500, trees(), |(tree, _)| {
        let broken = pieces(&tree, 30.0).into_iter().map(|(latex, _)| latex);
        texts.borrow_mut().extend(broken.chain([tree.latex(), Latex::INLINE.print(&tree).latex]));
    });
    let script =
        "for (const text of JSON.parse(fs.readFileSync(0))) require('katex').renderToString(text, { strict: false })";
    let mut node = Command::new("node").args(["-e", script]).stdin(Stdio::piped()).spawn().unwrap();
    node.stdin.take().unwrap().write_all(serde_json::to_string(&texts).unwrap().as_bytes()).unwrap();
    assert!(node.wait().unwrap().success());
}

#[test]
fn formulas_are_as_a_mathematician_writes_them() {
    let half = Math::number("-1/2");
    for (tree, latex, plain) in [
        (math!("(x + a)^2").at(&math!("x + j")), "(x+j+a)^{2}", "(x+j+a)^2"),
        (math!("1 + {}/(7 + x)", -1), r"1 - \frac{1}{7+x}", "1 - 1/(7+x)"),
        (math!("{0} x^1 + 0 - {0}", &half), r"-\tfrac{1}{2}x + \tfrac{1}{2}", "-1/2*x + 1/2"),
        (math!("2 3^n (a/b)"), r"2 \cdot 3^{n}\frac{a}{b}", "2*3^n*a/b"),
        (math!("α n - (a - b)"), r"\alpha n - (a-b)", "α*n - (a-b)"),
        (
            math!("1/k").under(Operator::Product, 'k', 1, 'n').times('x'),
            r"\left(\prod_{k=1}^{n} \frac{1}{k}\right)x",
            "prod(1/k, k=1..n)*x",
        ),
        (Math::number("-8.87e-4"), r"-8.87 \times 10^{-4}", "-8.87*10^(-4)"),
        (
            Math::number("undefined").link(Link::Comma, Math::number("4.9e0")),
            r"\text{undefined}, 4.9",
            "undefined, 4.9",
        ),
    ] {
        assert_eq!((&tree.latex()[..], &tree.plain()[..]), (latex, plain));
    }
    assert_eq!(math!("{} λ^2", half).text(Target::SymPy), "-Rational(1, 2)*lambda0**2");
    assert_eq!(math!("abs(C - r_k(x))").text(Target::Label), "|C − rₖ(x)|");
}

#[test]
fn a_sentence_keeps_its_meaning_in_a_terminal_and_its_words_stay_words() {
    let sentence = say!("For all real $α$, $x > {} a + (a + b)/2$ and $deg(b_(k+1)) ≤ η_12$", Math::number("-1/2"));
    assert_eq!(sentence.to_string(), "For all real α, x > -(1/2) a + (a+b)/2 and deg b_(k+1) ≤ η_12");
    assert_eq!(say!("{} $x$", r"$\input{a_b}$".to_owned()).latex(), r"\$\textbackslash{}input\{a\_b\}\$ $x$");
}

#[test]
fn the_letters_of_a_proof_differ_from_each_other_and_from_the_parameters() {
    let roles: Vec<char> = "nijkmpqyzuwefcdrSTUWLDNEFAMPQGHBCνηερακ".chars().collect();
    let alphabet: Vec<char> = ('a'..='w').chain('y'..='z').chain('A'..='Z').chain('α'..='ω').collect();
    check(2000, proptest::sample::subsequence(alphabet, 3), |parameters| {
        let letters = Letters(parameters.clone());
        let mut all: Vec<char> = roles.iter().map(|role| letters.for_role(*role)).chain(parameters).collect();
        all.sort_unstable();
        assert!(all.windows(2).all(|pair| pair[0] != pair[1]), "{all:?}");
    });
    assert_eq!(math!(&Letters(vec!['z']); "z {}", 'z').parts[1].head, Head::Letter('z'));
}

#[test]
fn the_power_of_an_inverse_function_stands_at_its_name() {
    assert_eq!(math!("asin(z)^2").latex(), r"\arcsin^{2}(z)");
}

#[test]
fn a_slash_is_never_taken_for_part_of_a_logarithm() {
    let sentences = [say!("$log(3/2)$"), say!("$log(3)/2$"), say!("$5 log(3)/2$")];
    assert_eq!(sentences.each_ref().map(|each| each.to_string()), ["log(3/2)", "(log 3)/2", "(5·log 3)/2"]);
    assert_eq!(sentences.map(|each| each.latex()), [r"$\log(3/2)$", r"$(\log 3)/2$", r"$(5\log 3)/2$"]);
}
