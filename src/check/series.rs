//! Checks of numbers that integrals define: Fourier coefficients, energy and average power.

use std::f64::consts::TAU;

use super::growth::real_value;
use super::laplace::short;
use super::verdict::{Tally, Verdict, plain};
use super::{Check, WHOLE_LINE};
use crate::expr::{Class, Effort, Expr, Func, Pairing, beside_jumps, estimate, exactly, scales};
use crate::numeric::Integral;

impl Check<'_> {
    /// Whether `claimed`, in the frequency variable as its index, is the complex Fourier
    /// coefficient of `signal` for this period.
    pub(crate) fn series(&self, signal: &Expr, period: &Expr, claimed: &Expr) -> Verdict {
        self.sampled([signal, period, claimed], &|[signal, period, claimed]| {
            let Some(length) = real_value(&period).filter(|x| x.is_finite() && *x > 0.0) else {
                return Verdict::cannot("the period has no value");
            };
            let harmonics =
                scales(&signal, self.time).0.into_iter().map(|x| (x * length / TAU).round());
            let resonant = harmonics.filter(|n| (4.0..1e4).contains(n)).take(3);
            let resonances = resonant.flat_map(|n| [n as i64, -n as i64]);
            let (signal, mut tally) =
                (beside_jumps(&signal, self.time, &|_| false), Tally::default());
            for (n, k) in [0, 1, -1, 2, -2, 3, -3, 4, 7].into_iter().chain(resonances).zip(0..) {
                let turn = -2 * Expr::pi() * Expr::j() * n * Expr::sym(self.time) / &period;
                let body = &signal * turn.exp() / &period;
                // Each index gets another stretch of time, which tests the period as well.
                let start = length * (0.377 * f64::from(k) - 1.137);
                tally.probe(&format!("at {} = {n}", self.frequency), &|effort| {
                    let pairing = Pairing { effort, finite_parts: true, extent: None };
                    let computed = pairing.integral(&body, self.time, [start, start + length])?;
                    // A formula that is 0/0 at an index has no value there, whatever its limit.
                    Some([self.constant(&claimed.subs(self.frequency, &n.into())), computed])
                });
            }
            tally.verdict(5, "the coefficients")
        })
    }

    /// Whether `claimed` is the energy of `signal`.
    pub(crate) fn energy(&self, signal: &Expr, claimed: &Expr) -> Verdict {
        Check { two_sided: true, ..*self }.sampled([signal, claimed], &|[signal, claimed]| {
            let (body, mut tally) = (self.squared_modulus(&signal), Tally::default());
            tally.probe("in the value of the integral", &|effort| {
                let pairing = Pairing { effort, finite_parts: false, extent: None };
                Some([self.constant(&claimed), pairing.integral(&body, self.time, WHOLE_LINE)?])
            });
            tally.verdict(1, "the integral")
        })
    }

    /// Whether `claimed` is the average power of `signal` over all time.
    pub(crate) fn power(&self, signal: &Expr, claimed: &Expr) -> Verdict {
        Check { two_sided: true, ..*self }.sampled([signal, claimed], &|[signal, claimed]| {
            let (body, slowest) =
                (self.squared_modulus(&signal), scales(&signal, self.time).slowest());
            // A slow beat passes for a constant in a short window, so only a long one can refute.
            let attempt = |width: f64| {
                let mut tally = Tally::default();
                let width = short(width / slowest, 1.0 / slowest);
                let sides =
                    |effort| Some([self.constant(&claimed), self.mean(&body, width, effort)?]);
                tally.probe("in the average power", &sides);
                tally.verdict(1, "the average power")
            };
            let agreeing = [6.0, 50.0].into_iter().map(attempt).find(|x| *x == Verdict::Agrees);
            agreeing.unwrap_or_else(|| attempt(300.0))
        })
    }

    /// A formula with no `j` in it may still have complex values, as `sqrt(t - 1)` has. The square
    /// is quicker, but what the facts say of a special function is a thing to be checked.
    fn squared_modulus(&self, x: &Expr) -> Expr {
        let is_special = |func: Func| {
            func.is_ordinary() && !func.is_elementary() && func.class() != Class::Nonanalytic
        };
        let is_real = self.facts.is_real(x) && !x.funcs().iter().any(is_special);
        if is_real { x.powi(2) } else { x * Func::Conj.of(x) }
    }

    fn constant(&self, formula: &Expr) -> Integral {
        plain(estimate(formula, self.time, &Expr::zero()))
    }

    /// The mean under ever wider Gaussian windows, by Richardson's extrapolation in 1/width.
    fn mean(&self, formula: &Expr, width: f64, effort: Effort) -> Option<Integral> {
        let (mut row, mut mass) = (Vec::new(), 0.0f64);
        for width in [1.0, 1.5, 2.25, 3.375].map(|factor| factor * width) {
            let exact = exactly(width.into())?;
            let window =
                (-(Expr::sym(self.time) / &exact).powi(2)).exp() / (exact * Expr::pi().sqrt());
            let pairing = Pairing { effort, finite_parts: false, extent: Some(5.5 * width) };
            let mean = pairing.integral(&(formula * window), self.time, WHOLE_LINE)?;
            row.push(mean.estimate);
            mass = mass.max(mean.mass);
        }
        for order in 1..3 {
            let gain = 1.0 / (1.5f64.powi(order) - 1.0);
            row = row.windows(2).map(|pair| pair[1] + (pair[1] - pair[0]) * gain).collect();
        }
        let [coarse, fine] = row[..] else { return None };
        Some(Integral { estimate: fine.widened((fine - coarse).size()), mass })
    }
}
