//! Conjecture 5.3 for the paper's whole family at once.

use super::degrees::{Stretch, degrees, entries};
use super::question::{Arguments, Count, Flag, Input, Need, Place, Question, Subcommand};
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::analysis::lab::Lab;
use crate::export::json;
use crate::export::report::{Block, Report};
use crate::export::table::Table;
use crate::job::Job;
use crate::limits;
use crate::math::template::say;
use crate::series::obstacle::Obstacle;
use crate::series::sum::Sum;
use crate::subject::SumStudy;
use serde_json::json;
use std::cell::RefCell;
use std::rc::Rc;

const LARGEST_M: Input = Input {
    label: Some("The paper's series, for every $m$ up to"),
    flag: Flag {
        short: None,
        long: Some("grid"),
        help: "Check (x+1/2)^m for every m up to this and both signs, instead of one series",
    },
    ..Input::of(&Count::new("grid", "The largest m", 12, limits::DEGREE))
};

pub const QUESTION: Question = Question {
    name: "grid",
    title: "Series in the grid",
    place: Place::With("degrees"),
    command: Some(Subcommand::VariantOf("degrees")),
    inputs: &[LARGEST_M, Input { on_page: 1..=10_000, ..Input::DEPTH }],
    needs_x: Need::Never,
    needs_terms: false,
    of_sum: Some(start),
    of_family: None,
    of_fraction: None,
};

fn start(subject: Rc<SumStudy>, arguments: Arguments) -> Job {
    let (most, depth) = (arguments.counts[0], arguments.counts[1]);
    Job::reporting(
        subject,
        async move |_, out| grid(most, depth, out).await,
        move |cells: &Vec<GridCell>| (cells.len(), 2 * most - 1),
        move |_, cells| report(cells, depth),
    )
}

/// The degrees for f = (x + 1/2)^m and ε = `sign`.
#[derive(Clone, Debug)]
pub struct GridCell {
    pub m: usize,
    pub sign: i64,
    pub stretches: Vec<Stretch>,
}

impl GridCell {
    /// What Conjecture 5.3 says deg N_k is.
    pub fn conjectured(&self) -> usize {
        (self.m - if self.sign == 1 { 2 } else { 1 }) / 2 * 2
    }

    pub fn holds(&self) -> bool {
        self.stretches.iter().all(|stretch| stretch.degree == Some(self.conjectured()))
    }
}

/// Appends a cell for each convergent series with m ≤ `most`.
pub async fn grid(most: usize, depth: usize, out: &RefCell<Vec<GridCell>>) -> Result<(), Obstacle> {
    for (m, sign) in (1..=most).flat_map(|m| [(m, -1), (m, 1)]) {
        let Ok(sum) =
            Sum::new(Poly::x_plus(&Rational::new(1, 2)).pow(m), Poly::one(), Rational::from(sign), Rational::ONE)
        else {
            continue;
        };
        let stretches = RefCell::default();
        degrees(&Lab::new(sum.tail, limits::PAGE_MEGABYTES), depth, &stretches).await?;
        out.borrow_mut().push(GridCell { m, sign, stretches: stretches.into_inner() });
    }
    Ok(())
}

fn report(cells: &[GridCell], depth: usize) -> Report {
    let Some(last) = cells.last() else { return Report::pending() };
    let degree_sum = |cell: &GridCell| cell.m - usize::from(cell.sign == 1);
    let certainty = cells.iter().flat_map(|cell| &cell.stretches).map(|stretch| stretch.certainty).max();
    let range = say!("{} series of $f = (x + 1/2)^m$ with $m ≤ {}$, $ε = ±1$ and $k ≤ {}$", cells.len(), last.m, depth);
    let finding = match cells.iter().find(|cell| !cell.holds()) {
        None => say!("Conjecture 5.3 holds for all {}, proved modulo primes.", range),
        Some(cell) => say!("Conjecture 5.3 fails for $m = {}$, $ε = {}$, among the {}.", cell.m, cell.sign, range),
    };
    let describe = |m: usize, sign: i64| match cells.iter().find(|cell| (cell.m, cell.sign) == (m, sign)) {
        Some(cell) if cell.holds() => {
            [cell.conjectured(), degree_sum(cell) - cell.conjectured()].map(|degree| degree.to_string())
        }
        Some(_) => ["drops".to_owned(), "jumps".to_owned()],
        None => [if m == 1 { "diverges" } else { "" }.to_owned(), String::new()],
    };
    let rows = (1..=last.m).map(|m| [&[m.to_string()][..], &describe(m, -1), &describe(m, 1)].concat());
    let columns = [
        ("m", "$m$"),
        ("deg_N_minus", "$deg(N_k)$, $ε = -1$"),
        ("deg_next_b_minus", "$deg(b_(k+1))$"),
        ("deg_N_plus", "$deg(N_k)$, $ε = 1$"),
        ("deg_next_b_plus", "$deg(b_(k+1))$"),
    ];
    let entry = |cell: &GridCell| json!({ "m": cell.m, "eps": cell.sign.to_string(), "holds": cell.holds(), "degrees": entries(&cell.stretches, degree_sum(cell)) });
    let data = json!({
        "format": json::FORMAT, "f": "(x+1/2)^m", "g": "1", "certainty": certainty.map(|certainty| certainty.word()),
        "depth": depth, "grid": cells.iter().map(entry).collect::<Vec<_>>(),
    });
    Report {
        json: json::text(&data),
        ..Report::new(finding, certainty).with_blocks([Block::Table(Table::new(columns, rows))])
    }
}
