//! Runs jobs in a terminal: a progress bar, output, and how the command ends.

use crate::algebra::exact::rational::Rational;
use crate::analysis::first_point::first_point;
use crate::export::plain;
use crate::export::results::{Curve, NO_POINT};
use crate::export::subject::SubjectText;
use crate::limits;
use crate::pace::finish;
use crate::protocol::{Task, Update};
use crate::questions;
use crate::questions::name::{Judgement, judgement_of_fraction, judgement_of_sum};
use crate::reader::family::read_generic;
use crate::reader::input::SeriesInput;
use crate::reader::refusal::{Cause, Refusal, Slot};
use crate::reader::{self, read_point};
use crate::series::obstacle::{NoDigits, Obstacle};
use crate::series::sum::Parameter;
use crate::subject::{FamilyStudy, FractionStudy, Subject, SumStudy};
use crate::worker::tasks;
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, Write};
use std::process::ExitCode;
use std::rc::Rc;
use std::time::{Duration, Instant};

const SLICE: Duration = Duration::from_millis(200);

pub enum Failure {
    /// Exit code 2.
    Input(String),
    /// Exit code 1, after whatever was found has been printed.
    CutShort(Obstacle),
    Output(io::Error),
}

impl Failure {
    /// Prints the message, and gives the exit code.
    pub fn report(self) -> ExitCode {
        let (message, code) = match self {
            // The reader has all it wants.
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
            Self::Output(error) => (format!("cannot write the output: {error}"), 1),
            Self::CutShort(obstacle) => (obstacle.to_string(), 1),
            Self::Input(message) => (message, 2),
        };
        note(&message);
        ExitCode::from(code)
    }

    /// The cause, the place underlined, and the fixes as flags.
    fn refused(refusal: &Refusal, typed: &str) -> Self {
        let mut message = refusal.to_string();
        if let Some([before, place, after]) = refusal.excerpt(typed) {
            message += &format!(
                "\n  {before}{place}{after}\n  {}{}",
                " ".repeat(before.chars().count()),
                "^".repeat(place.chars().count().max(1))
            );
        }
        for fix in &refusal.fixes {
            // A line break stays, since it may end a comment.
            let quoted =
                |text: &str| text.trim().replace(|c: char| c.is_control() && c != '\n', " ").replace('\'', r"'\''");
            message += &format!(
                "\nTry:{}",
                fix.iter()
                    .map(|(slot, text)| match slot {
                        Slot::Set(letter) => format!(" --set '{letter}={}'", quoted(text)),
                        _ => format!(" --{} '{}'", slot.key(), quoted(text)),
                    })
                    .collect::<String>()
            );
        }
        Self::Input(message)
    }
}

pub fn note(message: &str) {
    // With stderr closed there is nobody to tell.
    let _ = writeln!(io::stderr(), "tcf: {message}");
}

/// Each letter that is set must be a parameter, and be set once.
fn check_settings(input: &SeriesInput, parameters: &[Parameter], slot: Slot) -> Result<(), Failure> {
    for (place, (letter, _)) in input.set.iter().enumerate() {
        if input.set[..place].iter().any(|(earlier, _)| earlier == letter) {
            return Err(Failure::Input(format!("“{letter}” is given a value twice.")));
        }
        if parameters.iter().all(|parameter| parameter.letter != *letter) {
            return Err(Failure::refused(&Refusal::new(slot, Cause::NoSuchParameter(*letter)), input.text(slot)));
        }
    }
    Ok(())
}

pub struct Runner {
    subject: Subject,
    /// The subject itself, or a member of it if that is a family. A fraction has none.
    sum: Option<Rc<SumStudy>>,
    pub text: SubjectText,
    /// Drawn only on a terminal.
    bar: ProgressBar,
    obstacle: Option<Obstacle>,
    /// An x that was given for a theorem that is stated for all x at once.
    theorem_point: Option<Rational>,
}

impl Runner {
    /// With `takes_symbols`, the parameters of a sum need no values. For a sum, `xs` only go into the fixes of a refusal.
    pub fn new(input: SeriesInput, xs: &[String], takes_symbols: bool) -> Result<Self, Failure> {
        if input.fraction.is_some() {
            return Self::of_fraction(input, xs);
        }
        let refused = |refusal: &Refusal| Failure::refused(refusal, input.text(refusal.slot));
        let read = if takes_symbols { read_generic } else { reader::read };
        let sum = read(&input, xs.first().map(String::as_str)).map_err(|refusal| refused(&refusal))?;
        check_settings(&input, &sum.parameters, Slot::Sum)?;
        input.caution().inspect(|caution| note(&format!("{caution} To sum one term alone, give it as --sum.")));
        let family = sum.parameters.iter().any(|parameter| !parameter.is_set).then(|| FamilyStudy::new(input.clone()));
        family.iter().try_for_each(|study| study.family().as_ref().map(drop).map_err(refused))?;
        let study = Rc::new(SumStudy::new(sum, limits::COMMAND_MEGABYTES));
        let subject = family.map_or(Subject::Sum(study.clone()), Subject::Family);
        Ok(Self::about(subject, study.text.clone().into(), Some(study)))
    }

    /// There x is a letter like any other, which `--x` sets too.
    fn of_fraction(mut input: SeriesInput, xs: &[String]) -> Result<Self, Failure> {
        input.set.extend(xs.iter().map(|x| ('x', x.clone())));
        let fraction = reader::fraction::read(&input, |_, _| None)
            .map_err(|refusal| Failure::refused(&refusal, input.text(refusal.slot)))?;
        check_settings(&input, &fraction.parameters, Slot::Fraction)?;
        let study = Rc::new(FractionStudy::new(fraction));
        Ok(Self::about(Subject::Fraction(study.clone()), study.text.clone().into(), None))
    }

    fn about(subject: Subject, text: SubjectText, sum: Option<Rc<SumStudy>>) -> Self {
        Self { subject, sum, text, bar: ProgressBar::hidden(), obstacle: None, theorem_point: None }
    }

    /// Whether some parameters are symbols.
    pub fn is_symbolic(&self) -> bool {
        matches!(self.subject, Subject::Family(_))
    }

    /// The values of x in lowest terms, or if there are none the x at which this sum is first shown.
    pub fn read(&self, typed: &[String]) -> Result<Vec<String>, Failure> {
        let Some(study) = &self.sum else { return Ok(vec![NO_POINT.to_owned()]) };
        if typed.len() > limits::PINS + 1 {
            return Err(Failure::Input(format!("The limit is {} values of x.", limits::PINS + 1)));
        }
        if typed.is_empty() {
            return Ok(vec![finish(first_point(&study.lab, &study.sum)).to_string()]);
        }
        typed.iter().map(|x| self.point(Slot::X, x)).collect()
    }

    /// In lowest terms.
    pub fn point(&self, slot: Slot, typed: &str) -> Result<String, Failure> {
        let Some(study) = &self.sum else { return Ok(NO_POINT.to_owned()) };
        read_point(&study.sum, slot, typed).map(|x| x.to_string()).map_err(|refusal| Failure::refused(&refusal, typed))
    }

    /// Runs the task to its end. A pole is bad input; a budget that ran out is kept for `finish`.
    pub fn run(
        &mut self,
        task: Task,
        mut receive: impl FnMut(&Self, Update) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let mut job = tasks::job(questions::IN_FULL, self.subject.clone(), task);
        let style =
            ProgressStyle::with_template("{wide_bar} {pos} of {len}, {elapsed}").expect("the template is valid");
        self.bar = ProgressBar::no_length().with_style(style).with_finish(indicatif::ProgressFinish::AndClear);
        loop {
            let start = Instant::now();
            let last = job.run(|| start.elapsed() >= SLICE);
            let is_over = last.is_some();
            for update in last.unwrap_or_else(|| job.news()) {
                match update {
                    Update::Progress { done, total } if !is_over => {
                        self.bar.set_length(total as u64);
                        self.bar.set_position(done as u64);
                    }
                    Update::Done(Some(
                        pole @ (Obstacle::Pole { .. }
                        | Obstacle::Singular { .. }
                        | Obstacle::NoValue
                        | Obstacle::Argument
                        | Obstacle::Fraction(NoDigits::Diverges | NoDigits::Infinite | NoDigits::Within)),
                    )) => {
                        return Err(Failure::Input(pole.to_string()));
                    }
                    Update::Done(Some(cost @ Obstacle::SumTooCostly { .. })) if self.bar.position() == 0 => {
                        return Err(Failure::Input(cost.to_string()));
                    }
                    Update::Done(obstacle) => self.obstacle = self.obstacle.take().or(obstacle),
                    update => receive(self, update)?,
                }
            }
            if is_over {
                self.bar.finish_and_clear();
                return Ok(());
            }
        }
    }

    /// The rows of the error table. A pole among them is bad input.
    pub fn table(&mut self, xs: &[String], ks: Vec<usize>, digits: usize) -> Result<Vec<Curve>, Failure> {
        let mut points = xs.iter().filter_map(|x| Rational::from_text(x));
        points
            .try_for_each(|x| self.sum.iter().try_for_each(|study| study.lab.series.detour(&x).map(drop)))
            .map_err(|pole| Failure::Input(pole.to_string()))?;
        let mut table = Vec::new();
        self.run(Task::ErrorTable { xs: xs.to_vec(), ks, digits }, |_, update| {
            table.extend(if let Update::Table(rows) = update { rows } else { Vec::new() });
            Ok(())
        })?;
        Ok(table)
    }

    /// The errors at x: certified up to `count`, numerical up to `depth`.
    pub fn curve(
        &mut self,
        x: &str,
        count: usize,
        digits: usize,
        depth: usize,
        has_every_k: bool,
    ) -> Result<Curve, Failure> {
        let mut curve = Curve { x: x.to_owned(), ..Curve::default() };
        let mut scale = None;
        let deep = if has_every_k {
            Task::EveryError { x: x.to_owned(), depth }
        } else {
            Task::Deep { x: x.to_owned(), depth }
        };
        let deep = (depth > count).then_some((deep, &mut curve.numerical));
        for (task, points) in
            [(Task::Errors { x: x.to_owned(), count, digits }, &mut curve.certified)].into_iter().chain(deep)
        {
            self.run(task, |runner, update| {
                match update {
                    Update::Points(new) => points.extend(new),
                    Update::Scale(text) => scale = Some(text),
                    Update::Fit(fit) if !fit.falling => {
                        runner.bar.suspend(|| note(&plain::not_falling(&fit).to_string()))
                    }
                    _ => (),
                }
                Ok(())
            })?;
        }
        Ok(Curve { scale, ..curve })
    }

    pub fn print(&self, text: &str) -> Result<(), Failure> {
        self.bar
            .suspend(|| io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush()))
            .map_err(Failure::Output)
    }

    /// On the other sides of the pasted equation, at this x. A family is judged at the values of one member.
    pub fn judgement(&self, typed: &[String]) -> Result<Judgement, Failure> {
        Ok(match (&self.subject, &self.sum) {
            (Subject::Fraction(study), _) => finish(judgement_of_fraction(study)),
            (_, Some(study)) if study.sum.pasted.is_some() => {
                let x = Rational::from_text(&self.read(typed)?[0]).expect("it was just read");
                finish(judgement_of_sum(study, &x))
            }
            _ => Judgement::default(),
        })
    }

    /// `finish` then says so if the theorem does not cover this x.
    pub fn mind_theorem_at(&mut self, typed: &str) -> Result<(), Failure> {
        self.theorem_point = Rational::from_text(&self.point(Slot::X, typed)?);
        Ok(())
    }

    /// Fails if any task was cut short.
    pub fn finish(self) -> Result<(), Failure> {
        match (&self.theorem_point, self.sum.as_ref().and_then(|study| study.theorem.get()?.found())) {
            (Some(x), _) if self.is_symbolic() => {
                note(&format!(
                    "The theorem of a family is stated in x. Whether it covers x = {x} is checked only with values for the parameters."
                ));
            }
            (Some(x), Some(theorem)) if !theorem.holds_at(x) => {
                note(&format!(
                    "The theorem does not cover x = {x}: it does not say that the fraction equals the sum there."
                ));
            }
            _ => (),
        }
        self.obstacle.map_or(Ok(()), |obstacle| Err(Failure::CutShort(obstacle)))
    }
}
