//! The command and the library, as their users meet them.
#![cfg(feature = "cli")]

use serde_json::{Value, json};
use std::io::Read;
use std::process::{Command, Output, Stdio};

fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tcf"));
    command.args(arguments.split(' '));
    command
}

fn run(arguments: &str) -> (Option<i32>, String, String) {
    let Output { status, stdout, stderr } = command(arguments).output().unwrap();
    (status.code(), String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap())
}

fn document(arguments: &str) -> Value {
    let (code, stdout, stderr) = run(&format!("{arguments} --format json"));
    assert_eq!((code, &stderr[..]), (Some(0), ""));
    let document: Value = serde_json::from_str(&stdout).unwrap();
    assert_eq!(document["format"], "tcf/1");
    document
}

#[test]
fn terms_are_text_by_default() {
    let (code, stdout, _) = run("terms --m 2 --eps -1 -k 2");
    assert_eq!(code, Some(0));
    assert!(stdout.ends_with("a_1 = 1/2\nb_1 = x^2 + 3/4\na_2 = -1\nb_2 = x^2 + 19/4\n"), "{stdout}");
}

#[test]
fn json_has_the_documented_fields() {
    let expected = json!({ "format": "tcf/1", "f": "x*(x+1)", "g": "1", "eps": "1", "known": document("terms --f x^2+1")["known"], "terminated": true, "terms": [{ "a": "1", "b": ["0", "1"] }] });
    assert_eq!(document("terms --f x(x+1)"), expected);
    assert_eq!(document("errors --m 2 --x 0 -k 2 --digits 3")["eta"], json!(["4.93e0", null, "4.93e0"]));
    assert_eq!(
        document("errors --x 3/2 --x 5/2 -k 0 --depth 1")["pinned"][0]["numerical"],
        json!([{ "k": 1, "eta": "-1.12461208526e-5" }])
    );
    assert_eq!(document("signs --m 4 -k 100")["exceptions"], json!([2, 72, 73]));
    assert_eq!(
        document("degrees --f x^3+3x^2-4x-1 -k 9")["degrees"][1],
        json!({ "from": 2, "to": 2, "deg_N": 0, "deg_next_b": 2, "certainty": "exact" })
    );
    assert_eq!(document("degrees --grid 3 -k 9")["grid"].as_array().unwrap().len(), 5);
    assert_eq!(document("accelerate --sum 1/n^3 -k 0")["fraction"]["a_(n+1)"], "-n^6");
    assert_eq!(document("accelerate --sum Sum_{k>=2}z^k/k")["from"], "2");
    assert_eq!(document("diagonal --m 3 -k 2")["diagonal"][1]["r"], "351/292");
    assert_eq!((&document("guess --m 3")["found"], &document("guess --m 5")["found"]), (&json!(true), &json!(false)));
}

#[test]
fn a_pasted_sum_has_its_value_its_polynomial_part_and_its_name() {
    let value = document("value --digits 5");
    assert_eq!((&value["value"], &value["closed_form"]), (&json!("3.6928e-2"), &json!("zeta(5) - 1")));
    assert_eq!(document("value --sum 1/n^2 --x 9")["closed_form"], "Pi^2/6");
    assert_eq!(document("value --f x^2+1 --eps 1/2")["closed_form"], Value::Null);
    assert_eq!(document("terms --sum n^2/2^n")["b0"], json!(["6", "4", "2"]));
    assert_eq!(document("terms --f (2x-1)^3")["known"]["name"], "Ramanujan, entry 32 (iii)");
    assert_eq!(document("diagonal --sum 1/n^3 -k 2")["diagonal"][1]["r"], "351/292");
    assert!(run("terms --g 1/x^2").2.contains("--sum"));
}

#[test]
fn values_may_begin_with_a_minus() {
    assert_eq!(document("errors --f -x^2-1 --g -x --eps -1/2 --x -1/3 -k 0 --digits 2")["x"], "-1/3");
}

#[test]
fn bad_input_gets_a_message_and_exit_code_2() {
    for (arguments, words) in [
        ("terms --m 1", "Try: --eps '-1'"),
        ("errors --f x^2+a", "x^2+a\n      ^"),
        ("terms -k 2001", "limit of 2000"),
        ("terms -k -1", "whole number"),
        ("terms --m 2 --f x^2", "cannot be used with"),
        ("errors --m 2 --x -5/2", "j = 2"),
        ("errors --sum Sum_{k>=1}1/(x+2k)^2 --x -6", "k = 3 is a pole"),
        ("errors --sum 1/n^2 --x 3/2", "Try: --x '2'"),
        ("value --sum 1/n^2 --eps -1", "cannot be used with"),
        ("value --sum 1/n", "diverges"),
        ("errors --f k*2^k --x 1", "Try: --sum 'Sum_{k>=1} 1/(k*2^k)'"),
        ("errors --f (x+k)^3 --g x --x 2", "Try: --g 'x+k'\nTry: --g '2'"),
        ("errors --m 2 --x -10^3000", "cost too much"),
        ("errors --digits 1001", "limit of 1000"),
        ("signs -k 1000001", "limit of 1000000"),
    ] {
        let (code, stdout, stderr) = run(arguments);
        assert!(code == Some(2) && stdout.is_empty() && stderr.contains(words), "{arguments}: {code:?} {stderr}");
    }
}

#[test]
fn a_closed_pipe_ends_a_long_run_quietly() {
    let mut child = command("terms -k 2000").stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 200]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn the_library_gives_convergents_and_remainders_on_request() {
    let texts = |p: &Vec<tcf::BigRational>| p.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ");
    let mut terms = tcf::Series::parse("(x+1/2)^2", "1", "1").unwrap().terms();
    assert_eq!(terms.nth(1).unwrap().a().to_string(), "1/12");
    assert_eq!(terms.convergent().each_ref().map(texts), ["0 1", "1/12 0 1"]);
    assert_eq!(texts(&terms.remainders()[0]), "1/9");
    assert!(tcf::Series::parse("x", "1", "1").unwrap_err().to_string().contains("diverges"));
}

#[test]
fn the_types_of_the_library_may_cross_threads() {
    fn on_another_thread<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + 'static>(value: T) -> T {
        std::thread::spawn(move || value).join().unwrap()
    }
    let mut terms = on_another_thread(tcf::Series::parse("(x+1/2)^5", "1", "1").unwrap()).terms();
    terms.nth(20);
    assert_eq!(on_another_thread(on_another_thread(terms).next().unwrap()).b().len(), 3);
}

#[test]
fn a_false_identity_is_said_to_be_so_with_the_exit_code_0_and_no_real_value_is_bad_input() {
    let (code, stdout, _) = run("value --sum Pi=Sum_{n>=0}n!/(2n+1)!!");
    assert!(code == Some(0) && stdout.contains("is false: the sum is π/2, half of the left side"), "{stdout}");
    let value = document("value --sum 1/Pi=Sum_{n>=0}(6n+1)*C(2n,n)^3/256^n/4");
    assert_eq!([&value["closed_form"], &value["guessed_form"]], [&Value::Null, &json!("1/Pi")]);
    assert_eq!(value["claim"], json!({ "holds": true, "digits": 50, "exact": false }));
    for name in ["value", "prove", "accelerate"] {
        let (code, stdout, stderr) = run(&format!("{name} --sum log(-Sum_{{n>=1}}1/n^2)"));
        assert!(code == Some(2) && stdout.is_empty() && stderr.contains("No real value"), "{name}: {stderr}");
    }
    assert!(tcf::Series::from_sum("sqrt(2)*Sum_{n>=1} 1/n^2").is_err());
}

#[test]
fn the_help_lists_csv_just_where_there_is_a_table() {
    for name in ["value", "guess", "prove", "accelerate", "diagonal", "signs", "degrees"] {
        let has_table = run(&format!("{name} --m 3 --format csv")).0 == Some(0);
        assert_eq!(run(&format!("{name} --help")).1.contains("csv"), has_table, "{name}");
    }
}

#[test]
fn prove_says_when_its_theorem_does_not_cover_x() {
    assert_eq!(run("prove --m 3 --x 2").2, "");
    let (code, _, stderr) = run("prove --m 3 --x -1/4");
    assert!(code == Some(0) && stderr.contains("does not cover x = -1/4"), "{stderr}");
}

#[test]
fn a_fraction_has_its_terms_and_errors_and_says_what_is_left_open() {
    let terms = document("terms --fraction 1+K_{n>=1}(2n)/(2x) --x 3 -k 2");
    assert_eq!((&terms["b0"], &terms["terms"][1]), (&json!(["1"]), &json!({ "a": "4", "b": ["6"] })));
    // 4/π − 1 and 4/π − 3/2.
    assert_eq!(
        document("errors --fraction 1+K_{n>=1}(2n-1)^2/2 -k 1 --digits 4")["eta"],
        json!(["2.732e-1", "-2.268e-1"])
    );
    let open = document("prove --fraction K_{n>=1}(n-10^9)/n");
    assert_eq!((&open["converges"], &open["proved"]), (&Value::Null, &json!(false)));
    for (arguments, words) in
        [("errors --fraction K_{n>=1}n^3/1", "diverges"), ("signs --fraction [1;2]", "about sums")]
    {
        let (code, _, stderr) = run(arguments);
        assert!(code == Some(2) && stderr.contains(words), "{stderr}");
    }
}

#[test]
fn value_says_where_it_has_started_a_sum_without_a_range() {
    assert!(run("value --sum 1/2^n").1.contains("starts at n = 0"));
    assert!(!run("value --sum Sum_{n>=0}1/2^n").1.contains("starts at"));
}

#[test]
fn a_small_difference_of_the_sides_has_its_digits() {
    for exponent in 54..66 {
        let (_, printed, _) = run(&format!("value --sum Sum_{{n>=1}}1/n^2=Pi^2/6+10^(-{exponent})"));
        assert!(printed.contains("by about -1.00"), "{printed}");
    }
}

#[test]
fn a_theorem_comes_with_the_verdict_on_the_other_side() {
    let apery = "prove --fraction PCF(34n^3+51n^2+27n+5,-n^6)=";
    assert!(run(&format!("{apery}zeta(5)")).1.starts_with("The identity is false"));
    assert_eq!(document(&format!("{apery}zeta(5)"))["claim"]["holds"], false);
    assert_eq!(document(&format!("{apery}6/zeta(3)"))["claim"], json!({ "holds": true, "digits": 50, "exact": true }));
    let (code, latex, stderr) = run("prove --sum Sum_{n>=1}1/n^3=1.25 --format latex");
    assert!(code == Some(0) && !latex.contains("1.25") && stderr.contains("is false"), "{stderr}");
    assert!(run("accelerate --sum Sum_{n>=1}1/n^5=1.25").1.starts_with("The identity is false"));
    assert!(run("prove --sum Sum_{n>=1}z^n/n=z").1.starts_with("At z = "));
    assert_eq!(document("prove --m 3").get("claim"), Some(&Value::Null));
}

#[test]
fn a_csv_of_errors_has_every_k() {
    for subject in ["--m 5", "--fraction K_{n>=1}n^2/2"] {
        let (_, csv, _) = run(&format!("errors {subject} --depth 10000 --format csv"));
        assert!(csv.lines().skip(1).map(|row| row.split(',').nth(1).unwrap().parse::<usize>().unwrap()).eq(0..=10_000));
    }
}

#[test]
fn a_fix_keeps_the_line_break_that_ends_a_comment() {
    let (code, _, stderr) = run("value --sum %Euler\n\\sum_{n>0}\\frac1{n^23}");
    assert!(code == Some(2) && stderr.contains("--sum '%Euler\n\\sum"), "{stderr}");
}
