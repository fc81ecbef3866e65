//! Periodic signals, which have lines, and sums over an index, which are transformed term by term.

use super::{Search, optional};
use crate::error::Result;
use crate::expr::{Expr, Func, Signs, Symbol, approximate};

use crate::transform::Step;
use crate::transform::fourier::decided::Waves;
use crate::transform::fourier::form::{collected, sifted};
use crate::transform::fourier::integral::wave_at;
use crate::transform::fourier::kernel::{Kernel, fresh, turn};
use crate::transform::fourier::series::{Series, endless_sum, whole_turns};
use crate::transform::signal::{Support, Switched, Wave};

impl Search<'_> {
    /// A periodic factor gives a copy of the transform of the rest for each harmonic.
    pub(super) fn periodic(&self, x: &Expr) -> Result<Option<Expr>> {
        let (kernel, cx) = (self.kernel, &self.kernel.cx);
        let n = fresh(&["n", "k", "m"], x, cx);
        if let Some(samples) = self.finitely_many_samples(x, n)? {
            cx.step(|| {
                Step::new("Keep the impulses at which the factor is not 0")
                    .equal([x.clone(), samples.clone()])
            });
            return self.transform(&samples);
        }
        let single =
            x.factors().iter().filter(|factor| *factor != x && factor.funcs() & !APERIODIC != 0);
        for factor in [x].into_iter().chain(single) {
            let Some(series) = Series::of(factor, n, &cx.quiet())? else { continue };
            let rest = x / factor;
            if let Some(result) = self.by_copies(x, &series, &rest)? {
                return Ok(Some(result));
            }
            let impulse = rest.is_one().then(|| kernel.impulse_weight() * cx.s().delta(0));
            let Some(found) =
                impulse.map_or_else(|| self.transform(&rest), |found| Ok(Some(found)))?
            else {
                continue;
            };
            let found = self.polished(&found)?;
            let spacing = turn() / (&series.period * kernel.rate.abs());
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
                    |index: &Expr| (Expr::j() * turn() * index * cx.t() / &series.period).exp();
                let expansion = series.sum(&harmonic, &cx.facts).unwrap_or_else(|_| factor.clone());
                Step::new("Expand in a Fourier series with the period {}")
                    .about(series.period.clone())
                    .equal([factor.clone(), expansion])
            });
            return self.theorem(
                || Step::new("Each harmonic shifts the result to its own frequency"),
                x,
                || kernel.of(x),
                result,
            );
        }
        Ok(None)
    }

    /// Closed forms for a periodic factor times a piecewise wave, which the harmonics would leave
    /// as an endless sum.
    fn by_copies(&self, x: &Expr, series: &Series, rest: &Expr) -> Result<Option<Expr>> {
        let (kernel, cx) = (self.kernel, &self.kernel.cx);
        let Some(waves) = Waves::of_formula(rest, cx)?
            .filter(|waves| !waves.switches.is_empty() && waves.impulses.is_empty())
        else {
            return Ok(None);
        };
        if !waves.undamped(cx)?.iter().all(Wave::is_empty) {
            return Ok(None);
        }
        if let Some(weight) = series.constant() {
            let Some(sum) = self.samples(&waves, &series.period)? else { return Ok(None) };
            let title = || Step::new("Sift, and sum the geometric series of the samples");
            return self.theorem(title, x, || kernel.of(x), sum * weight * &series.period);
        }
        let points: Vec<&Expr> = waves.switches.iter().map(|(point, _)| point).collect();
        match series
            .between(&points, cx)?
            .filter(|_| waves.base.is_empty() && waves.last(cx).is_ok_and(|last| last.is_empty()))
        {
            Some(copies) => {
                let cut = copies * rest;
                cx.step(|| {
                    Step::new("Keep the periods that the pulse lets through")
                        .equal([x.clone(), cut.clone()])
                });
                self.transform(&cut)
            }
            None => self.by_laplace(x),
        }
    }

    /// The transform of unit impulses a `period` apart times a wave that dies away. As in the
    /// two-sided z-transform, the base adds nothing.
    fn samples(&self, waves: &Waves, period: &Expr) -> Result<Option<Expr>> {
        let (kernel, cx) = (self.kernel, &self.kernel.cx);
        let (y, mut terms) = (fresh(&["y", "z"], period, cx), Vec::new());
        for (point, wave) in &waves.switches {
            let Some(index) = (point / period).expand()?.as_rat().cloned() else { return Ok(None) };
            if index.is_integer() && !cx.facts.is_zero(&wave_at(wave, point)?)? {
                cx.note(format!("an impulse at {} = {point} meets a jump there; the value after the jump is taken", cx.time));
            }
            let step = Expr::sym(y) * period;
            let series = (&step * Expr::from(index.ceil())).exp() / (1 - step.exp());
            for (rate, power, weight) in wave.modes() {
                terms.push(
                    weight
                        * series
                            .nth_derivative(y, power)
                            .subs(y, &(rate - Expr::j() * kernel.omega())),
                );
            }
        }
        let sum = Expr::sum(terms).transform(&mut |part| {
            part.arg_of(Func::Exp).map_or(Ok(part.clone()), |x| Ok(x.expand()?.exp()))
        })?;
        Ok(Some(sum * &kernel.scale))
    }

    /// Endless impulses times a pulse between known points, as the impulses that are left.
    fn finitely_many_samples(&self, x: &Expr, k: Symbol) -> Result<Option<Expr>> {
        let cx = &self.kernel.cx;
        let train = x.factors().iter().find_map(|factor| match factor.as_call()? {
            (Func::Comb, [line]) => Some((factor, (line - Expr::sym(k)).delta(0))),
            (Func::Sum, [body, index, lower, upper])
                if lower.has_infinity() && upper.has_infinity() =>
            {
                Some((factor, body.subs(index.as_sym()?, &k.into())))
            }
            _ => None,
        });
        let Some((train, body)) = train else { return Ok(None) };
        let line = body.factors().iter().find_map(|factor| factor.arg_of(Func::Delta)?.as_line(k));
        let (rest, Some((slope, offset))) = (x / train, line) else { return Ok(None) };
        let signal = Switched::of(&rest, Support::Whole, cx)?;
        if !signal.base.is_zero() || !cx.facts.is_zero(&signal.last_piece())? {
            return Ok(None);
        }
        let index = |point: &Expr| {
            let index = (-offset.subs(cx.time, point) / &slope).expand().ok()?;
            approximate(&index, &[]).filter(|_| index.is_constant()).map(|index| index.re)
        };
        let Some(indices) = signal.switches.keys().map(index).collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        // One more on each side does no harm, as the pulse is 0 there.
        let first = indices.iter().copied().fold(f64::INFINITY, f64::min).floor();
        let last = indices.iter().copied().fold(f64::NEG_INFINITY, f64::max).ceil();
        if !(-MOST_SAMPLES..=last).contains(&first) || last > MOST_SAMPLES {
            return Ok(None);
        }
        let impulses =
            Expr::sum((first as i64..=last as i64).map(|index| body.subs(k, &index.into())));
        sifted(&(impulses * rest), cx).map(Some)
    }

    pub(super) fn infinite_sum(&self, x: &Expr) -> Result<Option<Expr>> {
        let (kernel, cx, t) = (self.kernel, &self.kernel.cx, self.kernel.source());
        let Some(sum) = x.factors().iter().find(|factor| factor.args_of(Func::Sum).is_some())
        else {
            return Ok(None);
        };
        let Some([body, index, lower, upper]) = sum.args_of(Func::Sum) else { return Ok(None) };
        let Some(index) = index.as_sym().filter(|_| !lower.has(t) && !upper.has(t)) else {
            return Ok(None);
        };
        let rest = x / sum;
        let n = if rest.has(index) || index == kernel.target() {
            fresh(&["n", "k", "m"], x, cx)
        } else {
            index
        };
        let body = body.subs(index, &n.into()) * rest;
        let range = if cx.facts.is_nonnegative(lower) { Signs::NONNEGATIVE } else { Signs::REAL };
        let inner =
            Kernel { cx: cx.with_facts(cx.facts.with_index(n, range)).quiet(), ..kernel.clone() };
        if lower.has_infinity()
            && upper.has_infinity()
            && let Some(result) = optional(&inner, || repeated(&body, n, &inner))?
        {
            return self.theorem(
                || Step::new("Use Poisson's formula: sampling repeats the result"),
                x,
                || kernel.of(x),
                result,
            );
        }
        let found = match sampled(&body, &inner) {
            Some(found) => Some(found),
            None => optional(&inner, || super::find(&body, &inner))?,
        };
        let Some(term) = found.filter(|term| !term.is_invalid()) else { return Ok(None) };
        let mut term = whole_turns(&term, n)?;
        if lower.has_infinity() && upper.has_infinity() {
            let image = whole_turns(&term.subs(n, &-Expr::sym(n)), n)?;
            let backwards = term
                .find(&|part| {
                    part.arg_of(Func::Delta)
                        .and_then(|line| line.as_line(n))
                        .is_some_and(|(slope, _)| !slope.looks_negative())
                })
                .is_some();
            let even = collected(&((&term + &image) / 2), kernel.target(), &inner.cx.facts)?;
            term = if term.has_j() && !even.has_j() {
                even
            } else if backwards {
                image
            } else {
                term
            };
        }
        if is_growing(&term, n, [lower, upper], &inner)? {
            return Ok(None);
        }
        let summed =
            |body: Expr| Expr::call(Func::Sum, vec![body, n.into(), lower.clone(), upper.clone()]);
        let result = geometric(&term, n, lower, upper, &inner)?.unwrap_or_else(|| summed(term));
        self.theorem(
            || Step::new("Transform the sum term by term"),
            x,
            || summed(kernel.of(&body)),
            result,
        )
    }
}

/// Beyond this index, a sum of samples is not written out.
const MOST_SAMPLES: f64 = 50.0;

/// Functions that make no periodic signal with pieces by themselves.
const APERIODIC: u128 = Func::Exp.bit() | Func::Sinc.bit() | Func::Step.bit() | Func::Rect.bit();

/// The transform of one impulse times a factor, which is sampled whatever the index is.
fn sampled(x: &Expr, kernel: &Kernel) -> Option<Expr> {
    let t = kernel.source();
    let delta = x
        .factors()
        .iter()
        .find(|factor| matches!(factor.args_of(Func::Delta), Some([line]) if line.has(t)))?;
    let (slope, offset) = delta.arg_of(Func::Delta)?.as_line(t)?;
    let point = offset.negated() / &slope;
    let weight = super::settled(&((x / delta).subs(t, &point) / slope.abs()), &kernel.cx.facts);
    Some(weight * kernel.phase(&point) * &kernel.scale).filter(|x| !x.has_func(Func::Delta))
}

/// For samples of a function whose transform dies away, that transform repeated.
fn repeated(body: &Expr, n: Symbol, kernel: &Kernel) -> Result<Option<Expr>> {
    let (cx, target) = (&kernel.cx, kernel.inverse().cx);
    let Some(delta) = body.factors().iter().find(|x| matches!(x.args_of(Func::Delta), Some([_])))
    else {
        return Ok(None);
    };
    let spacing = ((cx.t() - &delta.children()[0]) / Expr::sym(n)).expand()?;
    if spacing.has(n) || spacing.has(cx.time) || !cx.facts.is_positive(&spacing) {
        return Ok(None);
    }
    let envelope = (body / delta).subs(n, &(cx.t() / &spacing));
    let has_jumps = envelope.has_any(&[
        Func::Step,
        Func::Sgn,
        Func::Rect,
        Func::Piecewise,
        Func::Kronecker,
        Func::Delta,
    ]);
    let Some(pulse) = (if has_jumps { None } else { super::find(&envelope, kernel)? }) else {
        return Ok(None);
    };
    let dies = match Waves::of_formula(&pulse, &target)? {
        Some(waves) => {
            waves.impulses.is_empty() && waves.undamped(&target)?.iter().all(Wave::is_empty)
        }
        None => {
            pulse.has_unknown()
                || pulse.funcs() == Func::Exp.bit()
                    && envelope.funcs() == Func::Exp.bit()
                    && !envelope.has_j()
        }
    };
    let shift = turn() * Expr::sym(n) / (&spacing * kernel.rate.abs());
    Ok(dies.then(|| {
        endless_sum(pulse.subs(kernel.target(), &(cx.s() - shift)) / &spacing, n, &cx.facts)
    }))
}

/// The logarithm of the ratio of successive terms, from the factors that are exponentials in `n`,
/// and whether there are no others.
fn log_ratio(term: &Expr, n: Symbol) -> (Expr, bool) {
    let (mut logs, mut pure) = (Vec::new(), true);
    for factor in term.factors().iter().filter(|factor| factor.has(n)) {
        let exponent = match factor.arg_of(Func::Exp) {
            Some(exponent) => Some(exponent.clone()),
            None if factor.base().has(n) => None,
            None if factor.base().looks_negative() => {
                Some(factor.exponent() * (factor.base().negated().log() + Expr::j() * Expr::pi()))
            }
            None => Some(factor.exponent() * factor.base().log()),
        };
        match exponent.and_then(|exponent| exponent.as_line(n)) {
            Some((slope, _)) => logs.push(slope),
            None => pure = false,
        }
    }
    (Expr::sum(logs), pure)
}

/// Whether the terms are known to grow exponentially towards an open end.
fn is_growing(term: &Expr, n: Symbol, [lower, upper]: [&Expr; 2], kernel: &Kernel) -> Result<bool> {
    let facts = &kernel.cx.facts;
    let growth = facts.real_part(&log_ratio(term, n).0)?;
    Ok(upper.has_infinity() && facts.is_positive(&growth)
        || lower.has_infinity() && facts.is_negative(&growth))
}

/// The sum of a geometric series from a finite `lower` on.
fn geometric(
    term: &Expr,
    n: Symbol,
    lower: &Expr,
    upper: &Expr,
    kernel: &Kernel,
) -> Result<Option<Expr>> {
    let (cx, (log, pure)) = (&kernel.cx, log_ratio(term, n));
    if !pure || log.is_zero() || lower.has_infinity() {
        return Ok(None);
    }
    let growth = cx.facts.real_part(&log)?;
    if growth.is_zero() && !upper.has_infinity() {
        let half = log.times_each(&-Expr::j()) / 2;
        let middle = term.subs(n, &((lower + upper) / 2));
        return Ok(Some(middle * (&half * (upper - lower + 1)).sin() / half.sin())
            .filter(|_| !term.factors().iter().any(|x| x.base().looks_negative() && x.has(n))));
    }
    let beyond = match () {
        _ if !upper.has_infinity() => term.subs(n, &(upper + 1)),
        _ if cx.facts.is_nonnegative(&growth) || !cx.facts.only_parameters(&growth) => {
            return Ok(None);
        }
        _ => {
            cx.require(&(1 - growth.exp()), Signs::POSITIVE);
            Expr::zero()
        }
    };
    Ok(Some((term.subs(n, lower) - beyond) / (1 - log.expand()?.exp())))
}
