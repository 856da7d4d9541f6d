//! Telescoping continued fractions, by Algorithm TCF of Bhatnagar and Rajkumar.
//!
//! For S(x) = Σ_{j≥0} ε^j g(x+j)/f(x+j) it finds the exact terms of a_1/(b_1(x) + a_2/(b_2(x) + …)),
//! and the certified errors of its convergents.
//!
//! ```
//! let series = tcf::Series::parse("(x+1/2)^5", "1", "1")?;
//!
//! let second = series.terms().nth(1).expect("this fraction goes on");
//! assert_eq!(second.a().to_string(), "22/27");
//! assert_eq!(second.b()[0].to_string(), "917/264"); // b_2 = x² + 917/264
//!
//! let errors = series.errors("3/2", 2, 3)?;
//! assert_eq!(errors[2].as_deref(), Some("-9.02e-5"));
//! # Ok::<(), tcf::Error>(())
//! ```

mod algebra;
mod analysis;
mod api;
#[cfg(feature = "programs")]
mod closed_form;
#[cfg(feature = "cli")]
mod command;
mod engine;
#[cfg(feature = "programs")]
mod export;
#[cfg(feature = "programs")]
mod fraction;
#[cfg(feature = "programs")]
mod job;
mod limits;
mod math;
#[cfg(feature = "programs")]
mod naming;
mod pace;
#[cfg(feature = "web")]
mod page;
#[cfg(feature = "programs")]
mod proof;
#[cfg(feature = "programs")]
mod protocol;
#[cfg(feature = "programs")]
mod questions;
mod reader;
mod series;
#[cfg(feature = "programs")]
mod subject;
#[cfg(test)]
mod testing;
#[cfg(feature = "web")]
mod web;
#[cfg(feature = "programs")]
mod worker;
#[cfg(feature = "programs")]
mod write_up;

pub use api::{Error, Series, Term, Terms};
pub use num_rational::BigRational;

/// The `main` functions of this crate's own programs. They are no part of its interface.
#[doc(hidden)]
pub mod programs {
    #[cfg(feature = "cli")]
    pub use crate::command::run as command;
    #[cfg(feature = "web")]
    pub use crate::{
        web::run as page,
        worker::host::{front_worker, workbench_worker},
    };
}
