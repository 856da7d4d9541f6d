//! Scripts that check the series behind a fraction without tcf. Each is a fixed checker, and a call of it.

use super::argument::written;
use super::line::Table;
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::quotient::Quotient;
use crate::export::cas::{System, gp_with_room, unlimited_digits};
use crate::fraction::series::Behind;
use crate::fraction::series::certificate::{Line, Rewriting, Solution};
use crate::fraction::series::identity::{Identity, Route};
use crate::fraction::series::mobius::Mobius;
use crate::series::continued_fraction::ContinuedFraction;
use crate::write_up::script::{self, Argument, lines, list};
use crate::write_up::statement::Stated;

/// It prints “The certificate holds.”, or fails with the claim that does not. `None` if there is no certificate.
pub fn checking(
    system: System,
    fraction: &ContinuedFraction,
    behind: &Behind,
    table: Option<&Table>,
) -> Option<String> {
    let writer = Writer(system);
    let (route, claim) = match behind {
        Behind::Series(identity) => {
            let route = match &identity.route {
                Route::Solution(solution) => writer.solution(solution),
                Route::Line(line) => writer.line(line),
            };
            (route, ("check_series", writer.series(identity)))
        }
        Behind::Minimal { solution, value, .. } => {
            let point = value.as_ref().map_or([Rational::ONE, Rational::ZERO], |value| [value.clone(), Rational::ONE]);
            (writer.solution(solution), ("check_value", vec![(writer.numbers(&point), "the value: above, below")]))
        }
        _ => return None,
    };
    let certificate = table.and_then(|table| {
        let (topic, theorem) = (&table.topic(), &table.line.theorem);
        Some(script::arguments(system, &Stated { topic, theorem, proof: theorem.proof.as_ref().ok()? }).to_vec())
    });
    let has_table = certificate.is_some();
    let named = [("fraction", writer.fraction(fraction))].into_iter().chain(certificate.map(|table| ("table", table)));
    let named = named.chain([("route", route), ("claim", claim.1)]);
    let data: Vec<String> = named.map(|(name, members)| format!("{name} = [\n{}]", lines(system, &members))).collect();
    let image = if has_table { "by_line(fraction, table, route)" } else { "by_solution(fraction, route)" };
    let (call, holds) = (format!("{}({image}, claim)", claim.0), "print(\"The certificate holds.\")");
    let with_table = |checker: &str, of_table: &str| [checker, if has_table { of_table } else { "" }].concat();
    Some(if system == System::SymPy {
        let checkers = with_table(include_str!("series.py"), concat!("\n\n", include_str!("../check.py")));
        let (data, last) = (data.join("\n"), if has_table { "check_certificate(*table)" } else { holds });
        format!("{checkers}\n\n{}x, n = sympy.symbols(\"x, n\")\n{data}\n{call}\n{last}\n", unlimited_digits(&data))
    } else {
        let checkers = with_table(include_str!("series.gp"), concat!("\n", include_str!("../check.gp")));
        let data: String = data.iter().map(|named| format!("  my({named});\n")).collect();
        let last = if has_table { "call(check_certificate, table)" } else { holds };
        format!(
            "{checkers}\n{}",
            gp_with_room("outcome", &format!("\n  my(x = 'x, n = 'n);\n{data}  {call};\n  {last}"))
        )
    })
}

struct Writer(System);

impl Writer {
    fn formula(&self, q: &Quotient) -> String {
        self.0.write(&written(q, 'n'))
    }

    fn number(&self, value: &Rational) -> String {
        self.0.write(&value.into())
    }

    fn numbers<'a>(&self, values: impl IntoIterator<Item = &'a Rational>) -> String {
        list(values.into_iter().map(|value| self.number(value)))
    }

    fn fraction(&self, ContinuedFraction { b0, early, classes, .. }: &ContinuedFraction) -> Vec<Argument> {
        vec![
            (self.number(b0), "b_0"),
            (self.numbers(early.iter().map(|level| &level.a)), "the first a_n"),
            (self.numbers(early.iter().map(|level| &level.b)), "the first b_n"),
            (list(classes.iter().map(|level| self.formula(&level.a))), "a_n"),
            (list(classes.iter().map(|level| self.formula(&level.b))), "b_n"),
        ]
    }

    fn solution(&self, Solution { from, ratios }: &Solution) -> Vec<Argument> {
        vec![(from.to_string(), "N"), (list(ratios.iter().map(|ratio| self.formula(ratio))), "r_n")]
    }

    fn line(&self, Line { x, is_diagonal, first, from, stride, .. }: &Line) -> Vec<Argument> {
        vec![
            (self.number(x), "the x at which the line starts"),
            (usize::from(*is_diagonal).to_string(), "its slope: 0 for a row, 1 for the diagonal"),
            (first.to_string(), "its first member that is matched"),
            (from.to_string(), "the convergent that matches it"),
            (stride.to_string(), "the stride of the convergents"),
        ]
    }

    fn series(&self, Identity { rewriting, map, .. }: &Identity) -> Vec<Argument> {
        let (Rewriting { term, shift, telescoped }, Mobius([[alpha, gamma], [beta, delta]])) = (rewriting, map);
        vec![
            (self.numbers([alpha, beta, gamma, delta]), "alpha, beta, gamma, delta"),
            (term.start.to_string(), "the first n of S"),
            (self.formula(&term.series().ratio), "ratio(n)"),
            (self.formula(&term.factor), "factor(n)"),
            (self.formula(telescoped), "the factor of g_n"),
            (shift.to_string(), "n - m"),
        ]
    }
}
