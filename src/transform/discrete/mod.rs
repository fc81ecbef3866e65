//! The Fourier transforms of sequences: the DTFT, which is the z-transform on the unit circle, and
//! the DFT, which is that of a finite sequence at equally spaced points.

pub(crate) mod analyser;
pub(crate) mod circle;
mod cycle;
pub(crate) mod dft;
pub(crate) mod dtft;
pub(crate) mod forms;
pub(crate) mod idtft;
mod symbolic;

use crate::error::{Error, Result};
use crate::expr::{Expr, Symbol};
use crate::problem::{Answer, Operation, Options, Problem};
use crate::signal::{as_sequence, with_convolutions_as_sums};
use crate::text::Setting;
use analyser::Choices;

/// The sum of `x[n]*exp(-j*w*n)` over all `n`, for −π < w ≤ π.
///
/// ```
/// let answer = heaviside::dtft(&"(1/2)^abs(n)".parse()?)?;
/// assert_eq!(answer.to_string(), "3/(5 - 4*cos(w))");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn dtft(sequence: &Expr) -> Result<Answer> {
    Options::new().dtft(sequence)
}

/// The sequence, for every whole `n`, whose [`dtft`] is this formula on −π < w ≤ π.
///
/// ```
/// let answer = heaviside::idtft(&"exp(-j*w/2)".parse()?)?;
/// assert_eq!(answer.to_string(), "sinc(n - 1/2)");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn idtft(spectrum: &Expr) -> Result<Answer> {
    Options::new().idtft(spectrum)
}

/// The discrete Fourier transform of a row, or of a formula in `n` at 0, ..., `length` − 1. The
/// result is a row, or for a symbolic length a formula in `k`. Beyond 64 numbers it is in decimals.
///
/// ```
/// let answer = heaviside::dft(&"[1, 1]".parse()?, Some(&4.into()))?;
/// assert_eq!(answer.to_string(), "[2, 1 - j, 0, 1 + j]");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn dft(sequence: &Expr, length: Option<&Expr>) -> Result<Answer> {
    Options::new().dft(sequence, length)
}

/// The inverse of [`dft`], for a row or a formula in `k`.
pub fn idft(spectrum: &Expr, length: Option<&Expr>) -> Result<Answer> {
    Options::new().idft(spectrum, length)
}

impl Options {
    /// As [`dtft()`], under these options.
    pub fn dtft(&self, sequence: &Expr) -> Result<Answer> {
        let n = self.from.unwrap_or(Symbol::N);
        let sequence = with_convolutions_as_sums(&as_sequence(sequence, n)?, n, true)?;
        let problem = self.on_sequences(Operation::DTFT, &[&sequence], Symbol::W);
        self.solve(problem.with_whole_delays(), |cx, inputs| {
            let (x, w) = (&inputs[0], cx.frequency);
            if x.has(w) && x.has(cx.time) && w != cx.time {
                let cause =
                    text!("`{}` is the frequency of the answer, so it cannot be a parameter", w);
                let mend = text!("write `{}0` for a fixed frequency, or give {}", w, Setting::To);
                return Err(Error::input(cause).help(mend));
            }
            cx.problem.refuse_wrong_variable(x, "idtft")?;
            let spectrum = dtft::forward(x, cx)?;
            cx.note(text!("for ${}$ from $-pi$ to $pi$, and repeated beyond", w));
            Ok(Answer::new(spectrum, w))
        })
    }

    /// As [`idtft()`], under these options.
    pub fn idtft(&self, spectrum: &Expr) -> Result<Answer> {
        let mut names = ["w", "omega", "Omega"].map(Symbol::of).into_iter();
        let w = names.find(|&w| spectrum.has(w) && self.values.iter().all(|(name, _)| *name != w));
        let problem =
            self.on_sequences(Operation::INVERSE_DTFT, &[spectrum], w.unwrap_or(Symbol::W));
        self.solve(problem, |cx, inputs| {
            cx.problem.refuse_wrong_variable(&inputs[0], "dtft")?;
            Ok(Answer::new(idtft::inverse(&inputs[0], cx)?, cx.time))
        })
    }

    /// As [`dft()`], under these options.
    pub fn dft(&self, sequence: &Expr, length: Option<&Expr>) -> Result<Answer> {
        self.cyclic(Operation::DFT, sequence, &Choices { length, ..Choices::default() })
    }

    /// As [`idft()`], under these options.
    pub fn idft(&self, spectrum: &Expr, length: Option<&Expr>) -> Result<Answer> {
        self.cyclic(Operation::INVERSE_DFT, spectrum, &Choices { length, ..Choices::default() })
    }

    /// A problem on sequences over all whole `n`.
    pub(crate) fn on_sequences(&self, kind: Operation, inputs: &[&Expr], usual: Symbol) -> Problem {
        Problem {
            discrete: true,
            two_sided: true,
            ..self.problem(kind, inputs, (Symbol::N, usual))
        }
    }
}
