//! Exact Laplace, Fourier and z-transforms in the form a textbook prints, with the steps.
//!
//! An [`Expr`] is read from text or built with the operators. Each operation is a function for
//! the plain case and a method of [`Options`] for the rest, and gives an [`Answer`] or an [`Error`]
//! that names its cause. Nothing panics, and all work is bounded by [`Limits`].
//!
//! ```
//! use heaviside::{Format, Options, ilaplace};
//!
//! let answer = ilaplace(&"1/(s (s + 1))".parse()?)?;
//! assert_eq!(answer.to_string(), "1 - exp(-t)");
//! assert_eq!(answer.format(Format::Latex), "1 - e^{-t}");
//!
//! let answer = Options::new().two_sided(true).laplace(&"exp(-abs(t))".parse()?)?;
//! assert_eq!(answer.to_string(), "2/(1 - s^2)  # -1 < Re(s) < 1");
//! # Ok::<(), heaviside::Error>(())
//! ```
//!
//! A [`Request`] takes a command, options and inputs as text, and responds as the programs do. The
//! default feature `cli` adds those programs, and the feature `serde` its traits for the types here.

#[macro_use]
mod error;
#[macro_use]
mod text;

mod analysis;
mod calculus;
mod check;
mod circuit;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod expr;
mod limits;
mod marking;
mod number;
mod numeric;
mod poly;
mod problem;
mod rational;
mod report;
mod request;
mod rewrite;
mod roots;
mod signal;
mod syntax;
mod systems;
#[cfg(test)]
mod tests;
mod transform;

#[cfg(test)]
extern crate self as heaviside;

pub use analysis::{Form, apart, convolve, correlate, energy, factor, hilbert, series, simplify};
pub use check::Verdict;
pub use circuit::{Circuit, circuit};
pub use error::{Error, Result};
pub use expr::{Evaluator, Expr, View};
pub use limits::{Limit, Limits};
pub use marking::Judgement;
pub use num_complex::Complex64;
pub use num_rational::BigRational;
pub use problem::{Answer, Condition, Convention, Detail, Equation, Options, Region, Step, Value};
pub use rational::{Pole, poles, roots};
pub use request::{Command, Failure, Request, Response, commands, html_sheet, latex_sheet};
pub use roots::{Root, polynomial_roots, root_near};
pub use syntax::Format;
pub use systems::{
    Discretisation, StateSpace, bode, classify, discretise, limits, ode, parse_equations, realise,
    response, routh, state, step_response, system,
};
pub use transform::{
    dft, dtft, fourier, idft, idtft, ifourier, ilaplace, iztransform, laplace, ztransform,
};

/// The Rust examples of the manual, run as tests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/circuits.md")]
#[doc = include_str!("../docs/equations.md")]
#[doc = include_str!("../docs/library.md")]
#[doc = include_str!("../docs/limits.md")]
#[doc = include_str!("../docs/state.md")]
struct Manual;
