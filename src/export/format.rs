//! The text formats on offer, and the one place that chooses among them.

use super::cas::{self, System};
use super::chart::Chart;
#[cfg(feature = "cli")]
use super::json;
use super::latex::fraction::{Style, fraction};
use super::latex::layout::{Dialect, Layout, needed};
use super::latex::{document, plot};
use super::plain;
use super::results::{Curve, Fraction, Measure, TermText, shortfall};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Fraction(Dialect),
    TermsText,
    TermsCsv,
    #[cfg(feature = "cli")]
    TermsJson,
    Code(System),
    ErrorTable(Dialect),
    ErrorsText,
    ErrorsCsv,
    #[cfg(feature = "cli")]
    ErrorsJson,
    Pgfplots,
    Document,
    Bibtex,
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub style: Style,
    pub with_series: bool,
    pub log_k: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { style: Style::Plus, with_series: true, log_k: true }
    }
}

pub struct Materials<'a> {
    pub fraction: Fraction<'a>,
    /// The same terms with integer coefficients, if LaTeX and code should use those.
    pub integer_terms: Option<&'a [TermText]>,
    /// For the error table: few digits.
    pub table: &'a [Curve],
    /// For the plot and the data.
    pub curves: &'a [Curve],
}

impl Materials<'_> {
    /// There are none at a pole, or for a fraction without a value.
    fn has_errors(&self) -> bool {
        self.table.iter().chain(self.curves).any(|curve| curve.points().next().is_some())
    }

    fn shown(&self) -> Fraction<'_> {
        Fraction { terms: self.integer_terms.unwrap_or(self.fraction.terms), ..self.fraction }
    }
}

impl Format {
    pub fn needs_terms(self) -> bool {
        match self {
            #[cfg(feature = "cli")]
            Self::TermsJson => true,
            _ => matches!(self, Self::Fraction(_) | Self::TermsText | Self::TermsCsv | Self::Code(_) | Self::Document),
        }
    }

    /// Whether it has the table of certified errors.
    pub fn needs_table(self) -> bool {
        matches!(self, Self::ErrorTable(_) | Self::Document)
    }

    /// Whether it has the errors as far as the depth.
    pub fn needs_curves(self) -> bool {
        match self {
            #[cfg(feature = "cli")]
            Self::ErrorsJson => true,
            _ => matches!(self, Self::ErrorsText | Self::ErrorsCsv | Self::Pgfplots | Self::Document),
        }
    }

    /// Whether it is of the errors alone, and there are none.
    pub fn is_void(self, materials: &Materials) -> bool {
        !self.needs_terms() && (self.needs_table() || self.needs_curves()) && !materials.has_errors()
    }

    /// The displays of a format that is mathematics.
    pub fn layout(self, materials: &Materials, options: Options) -> Option<Layout> {
        match self {
            Self::Fraction(dialect) => Some(fraction(materials.shown(), options.style, options.with_series, dialect)),
            Self::ErrorTable(dialect) => {
                Some(document::error_table(materials.fraction.subject, materials.table, dialect))
            }
            _ => None,
        }
    }

    pub fn render(self, materials: &Materials, options: Options) -> String {
        let laid_out = |format: Self, write: fn(Layout) -> String| {
            format.layout(materials, options).map_or_else(String::new, write)
        };
        let measure = Measure::of(materials.fraction.subject, materials.curves);
        let picture = || {
            let comment = shortfall(materials.curves).map_or(String::new(), |shortfall| format!("% {shortfall}\n"));
            comment + &plot::pgfplots(&Chart::of_errors(measure, materials.curves, options.log_k))
        };
        match self {
            Self::Fraction(_) | Self::ErrorTable(_) => laid_out(self, Layout::text),
            Self::TermsText => plain::terms(materials.shown()),
            Self::TermsCsv => plain::terms_csv(materials.shown()),
            #[cfg(feature = "cli")]
            Self::TermsJson => json::text(&json::terms(materials.shown())),
            Self::Code(system) => cas::code(system, materials.shown()),
            Self::ErrorsText => plain::errors(materials.fraction.subject, materials.curves),
            Self::ErrorsCsv => plain::errors_csv(materials.curves),
            #[cfg(feature = "cli")]
            Self::ErrorsJson => {
                json::text(&json::with_errors(json::subject_header(materials.fraction.subject), materials.curves))
            }
            Self::Pgfplots => needed(&["amsmath", "pgfplots"]) + &picture(),
            Self::Document => {
                let (subject, table) =
                    (materials.fraction.subject, || laid_out(Self::ErrorTable(Dialect::Latex), Layout::body));
                let errors = materials.has_errors().then(|| document::errors(subject, measure, &table(), &picture()));
                let fraction = laid_out(Self::Fraction(Dialect::Latex), Layout::body);
                document::document(subject, &fraction, &errors.unwrap_or_default())
            }
            Self::Bibtex => document::BIBTEX.to_owned(),
        }
    }
}
