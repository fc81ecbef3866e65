//! Periodic factors: lines in the result, or copies of the transform of the other factor.

use super::Fourier;
use crate::error::Result;
use crate::expr::{Expr, Func, FuncSet, JUMPS};
use crate::problem::Step;
use crate::signal::{ExpPoly, IndexedSum, PiecewiseSignal, Support, note_jump};
use crate::transform::fourier::decided::PiecewiseExpPoly;
use crate::transform::fourier::form::{impulse_sum, sifted};
use crate::transform::fourier::kernel::two_pi;
use crate::transform::fourier::series::{Series, endless_sum};
use crate::transform::search::{Found, Search};

/// Beyond this index, a sum of samples is not written out.
const MOST_SAMPLES: f64 = 50.0;

/// Functions that make no periodic signal with pieces by themselves.
const APERIODIC: FuncSet = FuncSet::of(&[Func::Exp, Func::Sinc, Func::Step, Func::Rect]);

impl Fourier<'_> {
    /// A periodic factor gives a copy of the transform of the rest for each harmonic.
    pub(super) fn periodic(&self, x: &Expr) -> Found {
        // Two waves that may jump together make a double sum whose value depends on its order.
        let is_double = |sum: &Expr| {
            sum.args_of(Func::Sum).is_some_and(|args| args[0].has_any(&[Func::Sum, Func::Comb]))
        };
        let jumps = x.has_jump(self.kernel.source());
        Ok(self.by_harmonics(x)?.filter(|found| !jumps || !found.any(&is_double)))
    }

    fn by_harmonics(&self, x: &Expr) -> Found {
        let (kernel, cx) = (self.kernel, &self.kernel.cx);
        if kernel.in_series {
            return Ok(None);
        }
        let n = cx.fresh(&["n", "k", "m"], x);
        if let Some(samples) = self.finitely_many_samples(x)? {
            cx.show("Keep the impulses at which the factor is not 0", || {
                [x.clone(), samples.clone()]
            });
            return self.find(&samples);
        }
        let single = x.factors().iter().filter(|y| *y != x && !y.funcs().is_subset(APERIODIC));
        for factor in [x].into_iter().chain(single) {
            let Some(series) = Series::of(factor, n, &cx.quiet())? else { continue };
            let rest = x / factor;
            if let Some(result) = self.by_copies(x, &series, &rest)? {
                return Ok(Some(result));
            }
            let impulse = rest.is_one().then(|| kernel.impulse_weight() * cx.s().delta(0));
            let Some(found) = impulse.map_or_else(|| self.find(&rest), |found| Ok(Some(found)))?
            else {
                continue;
            };
            let found = self.best_form(&found)?;
            if factor.has_any(&[Func::Comb, Func::Delta]) && !self.can_be_sampled(&rest, &found)? {
                continue;
            }
            let spacing = kernel.spacing(&series.period);
            let lines = if kernel.is_inverse() { series.mirrored()? } else { series.clone() };
            let result = match series.constant() {
                Some(weight) if rest.is_one() && spacing.is_one() => {
                    weight * kernel.impulse_weight() * Func::Comb.of(&cx.s())
                }
                Some(weight) => {
                    weight
                        * endless_sum(self.moved(&found, &(&spacing * Expr::sym(n))), n, &cx.facts)
                }
                None => lines.sum(&|index| self.moved(&found, &(&spacing * index)), &cx.facts)?,
            };
            cx.step(|| {
                let harmonic =
                    |index: &Expr| (Expr::j() * two_pi() * index * cx.t() / &series.period).exp();
                let expansion = series.sum(&harmonic, &cx.facts).unwrap_or_else(|_| factor.clone());
                Step::new("Expand in a Fourier series with the period {}")
                    .about(series.period.clone())
                    .equal([factor.clone(), expansion])
            });
            let step = Step::new("Each harmonic shifts the result to its own frequency");
            return self.conclude(step, x, result);
        }
        Ok(None)
    }

    /// Whether the copies of `found`, the transform of `x`, add up: a jump or a pole in `x` makes
    /// them die away too slowly.
    fn can_be_sampled(&self, x: &Expr, found: &Expr) -> Result<bool> {
        let target = self.kernel.inverse().cx.quiet();
        Ok(match PiecewiseExpPoly::of_formula(found, &target)? {
            Some(exp_polys) => exp_polys.dies_away(&target)?,
            None => !x.has_any(&JUMPS) && !x.has_func(Func::Log) && !self.has_pole(x),
        })
    }

    /// Whether `x` divides by something that may vanish.
    pub(super) fn has_pole(&self, x: &Expr) -> bool {
        let cx = &self.kernel.cx;
        x.any(&|part| part.divides_by(cx.time) && !cx.facts.is_nonzero(part.base()))
    }

    /// Closed forms for a periodic factor times a piecewise exponential polynomial, which the
    /// harmonics would leave as an endless sum.
    fn by_copies(&self, x: &Expr, series: &Series, rest: &Expr) -> Found {
        let (kernel, cx) = (self.kernel, &self.kernel.cx);
        let exp_polys = some!(PiecewiseExpPoly::of_formula(rest, cx)?
            .filter(|exp_polys| !exp_polys.switches.is_empty() && exp_polys.impulses.is_empty()));
        let lasting = ExpPoly::sum(exp_polys.undamped(cx)?);
        if let Some(weight) = series.constant() {
            let sum = some!(self.samples(&exp_polys, &series.period));
            let step = Step::new("Sift, and sum the geometric series of the samples");
            let (n, spacing) = (series.index, kernel.spacing(&series.period));
            let lines = lasting.modes().map(|(rate, power, weight)| {
                kernel
                    .impulse(rate, power, &(weight / 2))
                    .formula(&(cx.s() - &spacing * Expr::sym(n)))
            });
            let lines = endless_sum(Expr::sum(lines), n, &cx.facts);
            return self.conclude(step, x, (sum * &series.period + lines) * weight);
        }
        let points: Vec<&Expr> = exp_polys.switches.iter().map(|(point, _)| point).collect();
        match series.between(&points, cx)?.filter(|_| {
            exp_polys.base.is_empty() && exp_polys.last(cx).is_ok_and(|last| last.is_empty())
        }) {
            Some(copies) => {
                let cut = copies * rest;
                cx.show("Keep the periods that the pulse lets through", || {
                    [x.clone(), cut.clone()]
                });
                self.find(&cut)
            }
            None => self.by_laplace(x),
        }
    }

    /// The ordinary part of the transform of unit impulses a `period` apart times an exponential
    /// polynomial. As in the two-sided z-transform, the base adds nothing.
    fn samples(&self, exp_polys: &PiecewiseExpPoly, period: &Expr) -> Found {
        let (kernel, cx) = (self.kernel, &self.kernel.cx);
        let (y, mut terms) = (cx.fresh(&["y", "z"], period), Vec::new());
        for (point, exp_poly) in &exp_polys.switches {
            let index = some!((point / period).expand()?.as_rat().cloned());
            if index.is_integer() && !cx.facts.is_zero(&exp_poly.value_at(point)?)? {
                note_jump(point, cx);
            }
            let step = Expr::sym(y) * period;
            let series = (&step * Expr::from(index.ceil())).exp() / (1 - step.exp());
            for (rate, power, weight) in exp_poly.modes() {
                let at = rate - Expr::j() * kernel.omega();
                terms.push(weight * series.nth_derivative(y, power).subs(y, &at));
            }
        }
        let sum = Expr::sum(terms).transform(&mut |part| {
            part.arg_of(Func::Exp).map_or(Ok(part.clone()), |x| Ok(x.expand()?.exp()))
        })?;
        Ok(Some(sum * &kernel.scale))
    }

    /// Endless impulses times a pulse between known points, as the impulses that are left.
    fn finitely_many_samples(&self, x: &Expr) -> Found {
        let cx = &self.kernel.cx;
        let sum = some!(IndexedSum::of(x, cx).filter(IndexedSum::runs_both_ways));
        let own = |term: &Expr| term.factor_arg(Func::Delta)?.zero_in(sum.index);
        let owns = some!(
            sum.body.with_impulses_apart()?.terms().iter().map(own).collect::<Option<Vec<_>>>()
        );
        let rest = &sum.factor;
        let signal = PiecewiseSignal::of(rest, Support::Whole, cx)?;
        if !signal.is_pulse(cx)? {
            return Ok(None);
        }
        let index =
            |own: &Expr, point: &Expr| own.subs(cx.time, point).expand().ok()?.approximate_real();
        let all = owns.iter().flat_map(|own| signal.switches.keys().map(|point| index(own, point)));
        let indices = some!(all.collect::<Option<Vec<_>>>());
        // One more on each side does no harm, as the pulse is 0 there.
        let first = indices.iter().copied().fold(f64::INFINITY, f64::min).floor();
        let last = indices.iter().copied().fold(f64::NEG_INFINITY, f64::max).ceil();
        if !(-MOST_SAMPLES..=last).contains(&first) || last > MOST_SAMPLES {
            return Ok(None);
        }
        let impulses = Expr::sum((first as i64..=last as i64).map(|index| sum.at(index)));
        let samples = impulses * rest;
        // In time, `of_input` takes the mean where that is due.
        if self.kernel.is_inverse() {
            return sifted(&samples, cx).map(Some);
        }
        let impulses = PiecewiseSignal::of(&samples, Support::Whole, cx)?.impulses;
        impulse_sum(impulses, &cx.t(), &cx.facts).map(Some)
    }
}
