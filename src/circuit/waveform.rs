//! The waveforms of SPICE's sources as formulas in time.

use std::ops::RangeInclusive;

use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs};
use crate::problem::Context;
use crate::signal::{PiecewiseSignal, Support};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape {
    /// A constant, or any formula in time.
    Formula,
    Pulse,
    Sine,
    Exponential,
    Lines,
}

impl Shape {
    /// The shape with this keyword, how many values it takes, and which.
    pub(super) fn named(word: &str) -> Option<(Shape, RangeInclusive<usize>, &'static str)> {
        Some(match word {
            "pulse" => (Shape::Pulse, 2..=8, "PULSE(low high delay rise fall width period count)"),
            "sin" | "sine" => {
                (Shape::Sine, 3..=7, "SIN(offset amplitude hertz delay damping degrees cycles)")
            }
            "exp" => (Shape::Exponential, 4..=6, "EXP(low high delay tau delay2 tau2)"),
            "pwl" => (Shape::Lines, 2..=usize::MAX, "PWL(time value time value ...)"),
            _ => return None,
        })
    }

    /// What stands before its values.
    pub(super) fn keyword(self) -> &'static str {
        ["", "PULSE ", "SIN ", "EXP ", "PWL "][self as usize]
    }
}

#[derive(Clone, Debug)]
pub(super) struct Waveform {
    pub(super) shape: Shape,
    /// As many as its shape takes.
    pub(super) values: Vec<Expr>,
}

impl Waveform {
    pub(super) fn of(formula: Expr) -> Waveform {
        Waveform { shape: Shape::Formula, values: vec![formula] }
    }

    /// A value that may be left out, or be 0 to the same effect.
    fn optional(&self, place: usize) -> Option<&Expr> {
        self.values.get(place).filter(|x| !x.is_zero())
    }

    fn value(&self, place: usize) -> Expr {
        self.values.get(place).cloned().unwrap_or_default()
    }

    /// The constant that it has been for all t < 0; `None` for a formula that has been none.
    pub(super) fn level(&self, cx: &Context) -> Result<Option<Expr>> {
        Ok(match self.shape {
            Shape::Formula => {
                let signal = PiecewiseSignal::of(&self.values[0], Support::Whole, &cx.quiet())?;
                let is_late = signal.points().all(|point| cx.facts.is_nonnegative(&point));
                Some(signal.base).filter(|base| is_late && !base.has(cx.time))
            }
            Shape::Sine => Some(self.value(0) + self.value(1) * self.phase().sin()),
            Shape::Pulse | Shape::Exponential => Some(self.value(0)),
            Shape::Lines => Some(self.value(1)),
        })
    }

    fn phase(&self) -> Expr {
        self.value(5) * Expr::pi() / 180
    }

    /// The formula from 0 on.
    pub(super) fn signal(&self, cx: &Context) -> Result<Expr> {
        let times = match self.shape {
            Shape::Pulse | Shape::Exponential => self.values[2..].to_vec(),
            Shape::Sine => vec![self.value(3), self.value(6)],
            Shape::Lines => {
                let times = Vec::from_iter(self.values.iter().step_by(2));
                let gaps = times.windows(2).map(|pair| pair[1] - pair[0]);
                gaps.chain([self.value(0)]).collect()
            }
            Shape::Formula => Vec::new(),
        };
        for time in &times {
            if cx.facts.is_negative(time) {
                return Err(Error::input("the times of a waveform cannot run backwards"));
            }
            cx.require(time, Signs::NONNEGATIVE);
        }
        let (t, swing) = (cx.t(), self.value(1) - self.value(0));
        Ok(match self.shape {
            Shape::Formula => self.value(0),
            Shape::Pulse => self.value(0) + swing * self.pulses(cx)?,
            Shape::Sine => self.sine(&(t - self.value(3))),
            Shape::Exponential => {
                let rise = |k| approach(&(&t - self.value(k)), &self.value(k + 1));
                let fall = if self.values.len() > 4 { rise(4) } else { Expr::zero() };
                self.value(0) + swing * (rise(2) - fall)
            }
            Shape::Lines => {
                let points = Vec::from_iter(self.values.chunks_exact(2));
                let edges = points.windows(2).map(|ends| {
                    let [from, to] = [ends[0], ends[1]];
                    (&to[1] - &from[1]) * edge(&(&t - &from[0]), &(&to[0] - &from[0]))
                });
                self.value(1) + Expr::sum(edges)
            }
        })
    }

    /// Pulses of height 1.
    fn pulses(&self, cx: &Context) -> Result<Expr> {
        let [delay, rise, fall] = [2, 3, 4].map(|place| self.value(place));
        let Some(width) = self.values.get(5) else { return Ok(edge(&(cx.t() - delay), &rise)) };
        let pulse = |t: &Expr| edge(t, &rise) - edge(&(t - &rise - width), &fall);
        let Some(period) = self.optional(6) else { return Ok(pulse(&(cx.t() - delay))) };
        let n = cx.fresh(&["n", "k", "m"], &Expr::zero());
        let local = cx.t() - delay - period * Expr::sym(n);
        let room = period - &rise - width - &fall;
        let copy = if cx.facts.is_negative(&room) {
            pulse(&local) * (1 - (&local - period).step())
        } else {
            cx.require(&room, Signs::NONNEGATIVE);
            pulse(&local)
        };
        let last = match self.optional(7) {
            Some(count) if !cx.facts.is_integer(count) => {
                return Err(Error::input(text!("`{}` is no whole number of pulses", count)));
            }
            count => count.map_or(Expr::infinity(), |count| count - 1),
        };
        Func::Sum.between(copy, n, [Expr::zero(), last]).with_finite_sums_written_out()
    }

    /// At the time `t` after its delay. Outside its cycles it rests at the value that it starts with.
    fn sine(&self, t: &Expr) -> Expr {
        let (hertz, rest) = (self.value(2), self.phase().sin());
        let angle = 2 * Expr::pi() * &hertz * t + self.phase();
        let wave = (-self.value(4) * t).exp() * angle.sin() - &rest;
        let start = if self.optional(3).is_some() { t.step() } else { Expr::one() };
        let stop = self.optional(6).map(|cycles| (t - cycles / hertz).step());
        self.value(0) + self.value(1) * (rest + wave * (start - stop.unwrap_or_default()))
    }
}

/// From 0 to 1 in a straight line that takes `duration`.
fn edge(t: &Expr, duration: &Expr) -> Expr {
    let ramp = |x: &Expr| x * x.step();
    if duration.is_zero() { t.step() } else { (ramp(t) - ramp(&(t - duration))) / duration }
}

/// From 0 towards 1 with the time constant `tau`.
fn approach(t: &Expr, tau: &Expr) -> Expr {
    if tau.is_zero() { t.step() } else { (1 - (-t / tau).exp()) * t.step() }
}
