//! The recurrence for long runs. While deg N_k stays the same every step is the same, so it is recorded and replayed.

use super::Term;
use super::recurrence::Recurrence;
use crate::algebra::field::Field;
use crate::algebra::program::Program;

/// Recording costs about as much as this many steps.
const RECORD_AFTER: usize = 12;

#[derive(Clone)]
pub struct Repeated<F> {
    recurrence: Recurrence<F>,
    /// The last deg N_k, and the number of steps in a row that had it.
    streak: (usize, usize),
    /// While there is one, it holds the state.
    program: Option<Program<F>>,
}

impl<F: Field> Repeated<F> {
    pub fn new(recurrence: Recurrence<F>) -> Self {
        Self { recurrence, streak: (0, 0), program: None }
    }

    /// As that of the recurrence.
    pub fn apparent_degree(&self) -> Option<usize> {
        let Some(program) = &self.program else { return self.recurrence.apparent_degree() };
        self.recurrence.powers().zip(program.state()).find(|(_, c)| !c.is_zero()).map(|(power, _)| power)
    }

    /// As that of the recurrence.
    pub fn step(&mut self, q: usize) -> Option<Term<F>> {
        if self.streak.0 != q {
            self.program.take().inspect(|program| self.recurrence.set_carried(program.state()));
            self.streak = (q, 0);
        } else if self.streak.1 == RECORD_AFTER {
            self.program = self.program.take().or_else(|| self.record(q));
        }
        let term = match &mut self.program {
            Some(program) => {
                let mut b = program.run()?;
                Term { a: b.pop()?, b }
            }
            None => self.recurrence.step(q)?,
        };
        self.streak.1 += 1;
        Some(term)
    }

    fn record(&mut self, q: usize) -> Option<Program<F>> {
        Program::record(self.recurrence.carried(), |state| {
            let mut symbolic = self.recurrence.with_carried(&state, q)?;
            let Term { a, mut b } = symbolic.step(q)?;
            b.push(a);
            Some([symbolic.carried(), b])
        })
    }
}
