//! The table of the Faster tab, and the line on which it opens.

use super::{report, report_data};
use crate::export::report::Block;
use crate::export::table::{Accuracy, HeatMap, Line};
use crate::reader::input::SeriesInput;
use serde_json::{Value, json};

fn map(sum: &str, from: Option<&str>) -> HeatMap {
    let Block::Map(map) = report(SeriesInput::of_sum(sum), "map", &[], from).blocks.remove(0) else { panic!("no map") };
    map
}

/// By `LINE`, `ROW` and `COLUMN`.
fn line(sum: &str, [kind, row, column]: [usize; 3]) -> Value {
    report_data(SeriesInput::of_sum(sum), "faster", &[6, kind, row, column], None)
}

#[test]
fn the_map_has_the_correct_digits() {
    // 1 + 1/8 + 1/27, Apéry's 351/292 and 62531/52020, and 1, against ζ(3) = 1.2020569031….
    let zeta = map("Sum_{n>=1} 1/n^3", None);
    assert_eq!([zeta[0][3], zeta[2][2], zeta[3][3], zeta[1][0]], [1, 5, 8, 0].map(Accuracy::Digits));
    assert_eq!(map("10^50 Sum_{n>=1} 1/n^3", None), zeta);
    // The partial sum 1 + 1 + 1/2 + 1/6 of e has no polynomial part added.
    assert_eq!(map("Sum_{n>=0} 1/n!", None)[0][4], Accuracy::Digits(1));
    assert_eq!(map("Sum_{k>=0} 1/(x+k+1/2)^2", Some("0"))[1][0], Accuracy::Undefined);
    assert_eq!(map("Sum_{n>=0} n/2^n", None)[1][0], Accuracy::Exact);
}

#[test]
fn it_opens_on_the_fastest_line_that_is_proved() {
    for (sum, fastest) in [
        ("Sum_{n>=1} 1/n^3", Line::Diagonal),
        ("Sum_{n>=0} (-1)^n/n!", Line::Diagonal),
        ("Sum_{n>=1} 1/n^5", Line::Column(1)),
        ("Sum_{n>=1} 1/(n (n+500))", Line::Row(0)),
        ("Sum_{n>=1} 1/(n (n+5))", Line::Row(0)),
        ("Sum_{n>=1} n/2^n", Line::Column(1)),
    ] {
        assert_eq!(report(SeriesInput::of_sum(sum), "faster", &[3, 0, 0, 1], None).line, Some(fastest), "{sum}");
    }
}

#[test]
fn the_three_lines_meet_in_one_member() {
    let sum = "Sum_{n>=1} 1/n^3";
    let [row, column, diagonal] = [1, 2, 3].map(|kind| line(sum, [kind, 2, 2]));
    assert_eq!([&row["members"][1]["r"], &column["members"][1]["r"], &diagonal["diagonal"][1]["r"]], ["351/292"; 3]);
    assert_eq!([&row["rate"]["exponent"], &column["rate"]["exponent"]], ["-10", "-10"]);
    assert_eq!(diagonal["rate"], json!({ "base": "577 - 408*sqrt(2)", "exponent": "0" }));
    assert_eq!([&row["fraction"]["b_0"], &row["fraction"]["a_(n+1)"]], ["9/8", "-n^6"]);
}

#[test]
fn a_row_that_is_not_proved_has_members_and_no_fraction() {
    for sum in ["Sum_{n>=1} 1/n^5", "Sum_{n>=0} (-1)^n/(3n+1)"] {
        let row = line(sum, [1, 0, 1]);
        assert!(row["fraction"].is_null() && row["members"][5]["error"].is_string(), "{sum}");
    }
}
