//! Fourier transforms of tempered distributions.

pub(crate) mod decided;
mod finite_parts;
pub(crate) mod form;
pub(crate) mod integral;
pub(crate) mod kernel;
pub(crate) mod polar;
pub(crate) mod search;
pub(crate) mod series;
#[cfg(test)]
mod tests;

pub(crate) use super::table::{FOURIER, SERIES};

use crate::error::{Error, Result};
use crate::expr::{Class, Expr, Func, Symbol};
use crate::problem::{Answer, Context, Convention, Operation, Options, Problem};
use crate::signal::sequence::are_sequences;
use crate::text::Setting;
use kernel::FourierKernel;
use search::of_input;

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

impl Options {
    /// As [`fourier()`], under these options.
    pub fn fourier(&self, signal: &Expr) -> Result<Answer> {
        self.solve(self.spectral(Operation::FOURIER, signal), |cx, inputs| {
            Ok(Answer::new(of_input(&inputs[0], &stated_kernel(&inputs[0], cx)?)?, cx.frequency))
        })
    }

    /// As [`fourier()`], with the details `amplitude` and `phase`.
    pub fn spectrum(&self, signal: &Expr) -> Result<Answer> {
        self.solve(self.spectral(Operation::FOURIER, signal), |cx, inputs| {
            let kernel = stated_kernel(&inputs[0], cx)?;
            let spectrum = of_input(&inputs[0], &kernel)?;
            let (amplitude, phase) =
                polar::amplitude_and_phase(&spectrum, &kernel.inverse().cx.quiet())?;
            Ok(Answer::new(spectrum, cx.frequency)
                .with("amplitude", "Amplitude", amplitude)
                .with("phase", "Phase", phase))
        })
    }

    /// As [`ifourier`], under these options.
    pub fn ifourier(&self, spectrum: &Expr) -> Result<Answer> {
        self.solve(self.spectral(Operation::INVERSE_FOURIER, spectrum), |cx, inputs| {
            let kernel = stated_kernel(&inputs[0], cx)?.inverse();
            Ok(Answer::new(of_input(&inputs[0], &kernel)?, cx.time))
        })
    }

    /// The variable of `x`, if it is a spectrum: it has no other variable, and varies with a frequency
    /// that these options do not speak of.
    pub(crate) fn frequency_of(&self, x: &Expr) -> Option<Symbol> {
        let is_other = [Symbol::T, Symbol::S, Symbol::Z].into_iter().any(|name| x.has(name))
            || x.has_class(Class::Filter)
            || x.has_func(Func::List)
            || x.has_func(Func::Equal) && x.has_unknown()
            || are_sequences(&[x], self);
        let is_variable = |name: &Symbol| x.varies_with(*name) && !self.names.contains(name);
        let mut all = [Symbol::W, Symbol::of("omega"), Symbol::F].into_iter().filter(is_variable);
        all.next().filter(|_| self.from.is_none() && !is_other && all.next().is_none())
    }

    /// A problem in `t` and the frequency variable of its convention. A spectrum names its own
    /// variable, and by that its convention, unless the options do.
    pub(crate) fn spectral(&self, operation: Operation, input: &Expr) -> Problem {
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
pub(crate) fn stated_kernel<'a>(input: &Expr, cx: &Context<'a>) -> Result<FourierKernel<'a>> {
    let (t, v, backwards) = (cx.time, cx.frequency, cx.problem.operation.starts_in_frequency());
    if input.has_func(Func::List)
        || input.terms().iter().flat_map(Expr::factors).any(|x| x.infinite_sign().is_some())
    {
        return Err(
            Error::input(text!("`{}` is not a signal", input)).help("give one finite formula")
        );
    }
    if !backwards && t != v && input.has(t) && input.has(v) {
        return Err(Error::input(text!(
            "`{}` is the frequency of the answer, so it cannot be a parameter of the signal",
            v
        ))
        .help(text!(
            "write `{}0` or `{}_c` for a fixed frequency, or name another variable with {}",
            v,
            v,
            Setting::To
        )));
    }
    cx.problem.refuse_wrong_variable(input, if backwards { "fourier" } else { "ifourier" })?;
    let (name, kernel) = match cx.problem.convention {
        Convention::Hertz => ("hertz", format!("exp(-j*2*pi*{v}*{t})")),
        Convention::Omega => ("omega", format!("exp(-j*{v}*{t})")),
        Convention::Unitary => ("unitary", format!("exp(-j*{v}*{t})/sqrt(2*pi)")),
    };
    cx.note(text!("convention {}: $X({})$ is the integral of $x({})*{}$", name, v, t, kernel));
    Ok(FourierKernel::forward(cx, cx.problem.convention))
}
