//! One integral, `scale*∫ x(t) exp(-j*rate*v*t) dt`, that stands for both directions of the
//! transform in all three conventions.

use crate::error::Error;
use crate::expr::{Expr, Facts, Func, Signs, Symbol};
use crate::problem::{Context, Convention};
use crate::signal::Impulse;

#[derive(Clone)]
pub(crate) struct FourierKernel<'a> {
    /// Its `time` is the variable of the input and its `frequency` that of the result.
    pub(crate) cx: Context<'a>,
    /// ±1 or ±2π; negative for an inverse.
    pub(crate) rate: Expr,
    pub(crate) scale: Expr,
    /// Whether an integral that exists only as a finite part at a jump is refused.
    pub(crate) strict: bool,
    /// Whether the input is the pulse of a periodic signal, and must not be expanded in its turn.
    pub(crate) in_series: bool,
    pub(crate) convention: Convention,
}

impl<'a> FourierKernel<'a> {
    /// From `cx.time` to `cx.frequency`.
    pub(crate) fn forward(cx: &Context<'a>, convention: Convention) -> FourierKernel<'a> {
        let (rate, scale) = match convention {
            Convention::Hertz => (two_pi(), Expr::one()),
            Convention::Omega => (Expr::one(), Expr::one()),
            Convention::Unitary => (Expr::one(), two_pi().sqrt().recip()),
        };
        let cx = cx.with_facts(cx.facts.with_variable(cx.frequency, Signs::REAL));
        FourierKernel { cx, rate, scale, strict: false, in_series: false, convention }
    }

    /// For a side calculation on `x`, in hertz and with no finite parts.
    pub(crate) fn aside(x: &Expr, cx: &Context<'a>) -> FourierKernel<'a> {
        let side = cx.between(cx.time, cx.fresh(&["f", "nu"], x));
        FourierKernel { strict: true, ..FourierKernel::forward(&side, Convention::Hertz) }
    }

    /// The transform that undoes this one.
    pub(crate) fn inverse(&self) -> FourierKernel<'a> {
        let mut cx = self.cx.clone();
        std::mem::swap(&mut cx.time, &mut cx.frequency);
        let scale = match self.convention {
            Convention::Unitary => self.scale.clone(),
            _ => self.impulse_weight().recip(),
        };
        FourierKernel { cx, rate: -&self.rate, scale, ..*self }
    }

    pub(crate) fn quiet(&self) -> FourierKernel<'a> {
        FourierKernel { cx: self.cx.quiet(), ..self.clone() }
    }

    pub(crate) fn with_facts(&self, facts: Facts) -> FourierKernel<'a> {
        FourierKernel { cx: self.cx.with_facts(facts), ..self.clone() }
    }

    pub(crate) fn is_inverse(&self) -> bool {
        self.rate.looks_negative()
    }

    pub(crate) fn source(&self) -> Symbol {
        self.cx.time
    }

    pub(crate) fn target(&self) -> Symbol {
        self.cx.frequency
    }

    /// The signed angular frequency `rate*v`.
    pub(crate) fn omega(&self) -> Expr {
        &self.rate * self.cx.s()
    }

    /// What a delay by `delay` multiplies the result by.
    pub(crate) fn phase(&self, delay: &Expr) -> Expr {
        (-Expr::j() * self.omega() * delay).exp()
    }

    /// The weight of the impulse that the constant 1 gives.
    pub(crate) fn impulse_weight(&self) -> Expr {
        &self.scale * two_pi() / self.rate.abs()
    }

    /// The distance between the lines of a signal with this period.
    pub(crate) fn spacing(&self, period: &Expr) -> Expr {
        two_pi() / (period * self.rate.abs())
    }

    /// Where the factor `exp(rate*t)`, with an imaginary `rate`, moves the origin of the result.
    pub(crate) fn line(&self, rate: &Expr) -> Expr {
        rate.times_each(&(Expr::j() * &self.rate).recip())
    }

    /// The transform of `weight*t^power*exp(rate*t)` with an imaginary `rate`.
    pub(crate) fn impulse(&self, rate: &Expr, power: u32, weight: &Expr) -> Impulse {
        let slope = (Expr::j() / &self.rate).powi(power.into());
        let weight = weight * slope * self.impulse_weight();
        Impulse { point: self.line(rate), order: power, weight }
    }

    /// The unevaluated transform, for the equations of a step.
    pub(crate) fn of(&self, x: &Expr) -> Expr {
        self.cx.forward(if self.is_inverse() { Func::InverseFourier } else { Func::Fourier }, x)
    }
}

/// The refusal of a formula that grows like `growth`, with the end at which it does.
pub(crate) fn grows(growth: &Expr, side: i64, cx: &Context) -> Error {
    Error::diverges(text!(
        "the Fourier transform does not exist, even with impulses: the formula grows like `{}` as {} goes to {}",
        growth,
        cx.time,
        side * Expr::infinity()
    ))
}

/// 2π.
pub(crate) fn two_pi() -> Expr {
    2 * Expr::pi()
}
