//! Fourier transforms of tempered distributions, and what follows from them: series, convolution,
//! the Hilbert transform and energy.

mod convolution;
mod decided;
mod energy;
mod form;
mod hilbert;
mod integral;
mod kernel;
mod polar;
mod search;
mod series;
#[cfg(test)]
mod tests;

pub(crate) use search::FOURIER;
pub(crate) use series::SERIES;

use super::{Answer, Context, Convention, Operation, Options, Problem};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Symbol};
use energy::Content;
use kernel::Kernel;
use search::transform;
use series::Series;

/// The Fourier transform of a formula in `t`, as a function of `f` in hertz.
///
/// ```
/// let answer = heaviside::fourier(&"rect(t/2)".parse()?)?;
/// assert_eq!(answer.to_string(), "2*sinc(2*f)");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn fourier(signal: &Expr) -> Result<Answer> {
    Options::new().fourier(signal)
}

/// The inverse Fourier transform of a formula in `f`, or in the angular frequency `w`.
///
/// ```
/// let answer = heaviside::ifourier(&"1/(2 + j w)".parse()?)?;
/// assert_eq!(answer.to_string(), "exp(-2*t)*u(t)");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn ifourier(spectrum: &Expr) -> Result<Answer> {
    Options::new().ifourier(spectrum)
}

/// The complex Fourier coefficient of a periodic signal, in `n`, for its fundamental period.
///
/// The details are `period`, `fundamental`, the mean `a0`, the weights `an` and `bn` of the
/// cosines and sines, and `power`.
///
/// ```
/// let answer = heaviside::series(&"abs(sin(t))".parse()?)?;
/// assert_eq!(answer.to_string(), "2/(pi*(1 - 4*n^2))");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn series(signal: &Expr) -> Result<Answer> {
    Options::new().series(signal)
}

/// The convolution of two signals, from 0 to `t`.
///
/// ```
/// let answer = heaviside::convolve(&"t".parse()?, &"t".parse()?)?;
/// assert_eq!(answer.to_string(), "t^3/6");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn convolve(first: &Expr, second: &Expr) -> Result<Answer> {
    Options::new().convolve(first, second)
}

/// The Hilbert transform: the convolution with `1/(pi*t)`, as a principal value.
///
/// ```
/// assert_eq!(heaviside::hilbert(&"cos(3t)".parse()?)?.to_string(), "sin(3*t)");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn hilbert(signal: &Expr) -> Result<Answer> {
    Options::new().hilbert(signal)
}

/// The energy of a signal, or its average power if the energy is infinite.
///
/// The details are `kind`, then `energy` or `power`, and the spectral `density`.
///
/// ```
/// assert_eq!(heaviside::energy(&"exp(-2t) u(t)".parse()?)?.to_string(), "1/4");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn energy(signal: &Expr) -> Result<Answer> {
    Options::new().energy(signal)
}

impl Options {
    /// As [`fourier()`], under these options.
    pub fn fourier(&self, signal: &Expr) -> Result<Answer> {
        self.solve(self.spectral(Operation::Fourier, signal), |cx, inputs| {
            let kernel = stated_kernel(&inputs[0], cx)?;
            Ok(Answer::new(transform(&inputs[0], &kernel)?, cx.frequency))
        })
    }

    /// As [`fourier()`], with the details `amplitude` and `phase`.
    pub fn spectrum(&self, signal: &Expr) -> Result<Answer> {
        self.solve(self.spectral(Operation::Fourier, signal), |cx, inputs| {
            let kernel = stated_kernel(&inputs[0], cx)?;
            let spectrum = transform(&inputs[0], &kernel)?;
            let (amplitude, phase) =
                polar::amplitude_and_phase(&spectrum, &kernel.inverse().cx.quiet())?;
            Ok(Answer::new(spectrum, cx.frequency)
                .with("amplitude", "Amplitude", amplitude)
                .with("phase", "Phase", phase))
        })
    }

    /// As [`ifourier`], under these options.
    pub fn ifourier(&self, spectrum: &Expr) -> Result<Answer> {
        self.solve(self.spectral(Operation::InverseFourier, spectrum), |cx, inputs| {
            let kernel = stated_kernel(&inputs[0], cx)?.inverse();
            Ok(Answer::new(transform(&inputs[0], &kernel)?, cx.time))
        })
    }

    /// As [`series()`], under these options.
    pub fn series(&self, signal: &Expr) -> Result<Answer> {
        self.harmonics(signal, None)
    }

    /// The Fourier series in `t` up to the harmonic number `terms`, with the details of [`series()`].
    pub fn partial_sum(&self, signal: &Expr, terms: u32) -> Result<Answer> {
        self.harmonics(signal, Some(terms))
    }

    /// As [`convolve()`], under these options; over the whole line if they are [`Options::two_sided`].
    pub fn convolve(&self, first: &Expr, second: &Expr) -> Result<Answer> {
        self.solve(self.in_time(Operation::Convolve, &[first, second]), |cx, inputs| {
            let convolve =
                if cx.problem.two_sided { convolution::two_sided } else { convolution::one_sided };
            Ok(Answer::new(convolve(&inputs[0], &inputs[1], cx)?, cx.time))
        })
    }

    /// As [`hilbert()`], under these options.
    pub fn hilbert(&self, signal: &Expr) -> Result<Answer> {
        self.solve(self.in_time(Operation::Hilbert, &[signal]), |cx, inputs| {
            Ok(Answer::new(hilbert::transform(&inputs[0], cx)?, cx.time))
        })
    }

    /// As [`energy()`], under these options.
    pub fn energy(&self, signal: &Expr) -> Result<Answer> {
        self.content(&[signal])
    }

    /// The energy, or power, at the frequencies from `low` to `high` and at their negatives. With
    /// a negative `low`, just those from `low` to `high` count.
    pub fn band_energy(&self, signal: &Expr, low: &Expr, high: &Expr) -> Result<Answer> {
        self.content(&[signal, low, high])
    }

    fn harmonics(&self, signal: &Expr, terms: Option<u32>) -> Result<Answer> {
        let index = Symbol::fresh(&["n", "k", "m"], |name| self.is_parameter(name, &[signal]));
        self.solve(self.problem(Operation::Series, &[signal], (Symbol::T, index)), |cx, inputs| {
            cx.problem.refuse_wrong_variable(&inputs[0], "series --from n")?;
            Series::answer(&inputs[0], terms, cx)
        })
    }

    /// For a signal, and the two ends of a band if there is one.
    fn content(&self, inputs: &[&Expr]) -> Result<Answer> {
        let usual = if self.convention.unwrap_or_default() == Convention::Hertz {
            ["f", "nu"]
        } else {
            ["w", "omega"]
        };
        let frequency = Symbol::fresh(&usual, |name| self.is_parameter(name, inputs));
        self.solve(self.problem(Operation::Energy, inputs, (Symbol::T, frequency)), |cx, inputs| {
            let kernel = stated_kernel(&inputs[0], cx)?;
            let band = if let [_, low, high] = inputs { Some([low, high]) } else { None };
            Content::of(&inputs[0], &kernel)?.answer(band, &kernel)
        })
    }

    /// Whether the inputs or the values use `name`.
    fn is_parameter(&self, name: Symbol, inputs: &[&Expr]) -> bool {
        inputs.iter().any(|x| x.has(name))
            || self.values.iter().any(|(given, value)| *given == name || value.has(name))
    }

    /// A problem whose answer is in the variable of its inputs.
    fn in_time(&self, operation: Operation, inputs: &[&Expr]) -> Problem {
        let unused = Symbol::fresh(&["s", "p"], |name| {
            self.is_parameter(name, inputs) || self.from == Some(name)
        });
        Problem { frequency: unused, ..self.problem(operation, inputs, (Symbol::T, unused)) }
    }

    /// A problem in `t` and the frequency variable of its convention. A spectrum names its own
    /// variable, and by that its convention, unless the options do.
    pub(super) fn spectral(&self, operation: Operation, input: &Expr) -> Problem {
        let angular = [Symbol::W, Symbol::of("omega")];
        let usual = match self.convention {
            None | Some(Convention::Hertz) => [Symbol::F, angular[0], angular[1]],
            Some(_) => [angular[0], angular[1], Symbol::F],
        };
        let backwards = operation.starts_in_frequency();
        let is_free =
            |name: &Symbol| input.has(*name) && self.values.iter().all(|(given, _)| given != name);
        let found = usual.into_iter().find(is_free).filter(|_| backwards);
        let mut problem = self.problem(operation, &[input], (Symbol::T, found.unwrap_or(usual[0])));
        if backwards && self.convention.is_none() && angular.contains(&problem.frequency) {
            problem.convention = Convention::Omega;
        }
        problem
    }
}

/// The forward kernel of the problem, whose convention goes into a note.
fn stated_kernel<'a>(input: &Expr, cx: &Context<'a>) -> Result<Kernel<'a>> {
    let (t, v, backwards) = (cx.time, cx.frequency, cx.problem.operation.starts_in_frequency());
    if input.has_func(Func::List)
        || input.terms().iter().flat_map(Expr::factors).any(|x| x.infinite_sign().is_some())
    {
        return Err(
            Error::input(format!("`{input}` is not a signal")).help("give one finite formula")
        );
    }
    if !backwards && t != v && input.has(t) && input.has(v) {
        return Err(Error::input(format!(
            "`{v}` is the frequency of the answer, so it cannot be a parameter of the signal"
        ))
        .help(format!(
            "write `{v}0` or `{v}_c` for a fixed frequency, or name another variable with --to"
        )));
    }
    cx.problem.refuse_wrong_variable(input, if backwards { "fourier" } else { "ifourier" })?;
    cx.note(match cx.problem.convention {
        Convention::Hertz => {
            format!("convention hertz: X({v}) is the integral of x({t})*exp(-j*2*pi*{v}*{t})")
        }
        Convention::Omega => {
            format!("convention omega: X({v}) is the integral of x({t})*exp(-j*{v}*{t})")
        }
        Convention::Unitary => format!(
            "convention unitary: X({v}) is the integral of x({t})*exp(-j*{v}*{t})/sqrt(2*pi)"
        ),
    });
    Ok(Kernel::forward(cx, cx.problem.convention))
}
