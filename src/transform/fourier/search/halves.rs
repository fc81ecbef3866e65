//! Piecewise signals outside the decided class: by the Laplace transform on the imaginary axis
//! where they die away exponentially, or by the integral itself.

use super::Fourier;
use crate::calculus::growth_reached;
use crate::error::Result;
use crate::expr::{Expr, Func};
use crate::problem::{Context, Region, Step};
use crate::signal::{PiecewiseSignal, Support};
use crate::transform::fourier::integral::total;
use crate::transform::fourier::kernel::grows;
use crate::transform::laplace;
use crate::transform::search::{Found, Search};

impl Fourier<'_> {
    pub(super) fn by_laplace(&self, x: &Expr) -> Found {
        if x.has_unknown() {
            return Ok(None);
        }
        if x.has_any(&[Func::Step, Func::Rect]) { self.one_sided(x) } else { self.causal(x) }
    }

    fn one_sided(&self, x: &Expr) -> Found {
        let (kernel, cx, t) = (self.kernel, &self.kernel.cx, self.kernel.source());
        let s = cx.fresh(&["s", "p"], x);
        for direction in [1, -1] {
            let image = x.subs(t, &(cx.t() * direction));
            let signal = PiecewiseSignal::of(&image, Support::Whole, cx)?;
            let first = signal.intervals(cx)?.swap_remove(0);
            let Some(start) =
                first.end.filter(|_| first.value.is_zero() && signal.impulses.is_empty())
            else {
                continue;
            };
            let local = image.subs(t, &(cx.t() + &start));
            let side = cx.between(t, s).quiet();
            let Some((formula, region)) =
                kernel.cx.optional(|| laplace::forward(&local, false, &side).map(Some))?
            else {
                continue;
            };
            if let Some(growth) = region.lower().filter(|lower| cx.facts.is_positive(lower)) {
                return Err(grows(&(growth * direction * cx.t()).exp(), direction, cx));
            }
            if self.holds_axis(&region) {
                let at = Expr::j() * kernel.omega() * direction;
                let result =
                    formula.subs(s, &at) * kernel.phase(&(start * direction)) * &kernel.scale;
                let step = Step::new("The Laplace transform converges on the imaginary axis; put {} for its variable").about(at);
                return self.conclude(step, x, result);
            }
        }
        Ok(None)
    }

    /// The defining integral, where a primitive is known: Gaussians between points.
    pub(super) fn by_integration(&self, x: &Expr) -> Found {
        let kernel = self.kernel;
        let integrand = x * kernel.phase(&kernel.cx.t()) * &kernel.scale;
        let result = some!(kernel.cx.optional(|| total(&integrand, &kernel.cx.quiet())));
        self.conclude(Step::new("Integrate, by completing the square"), x, result)
    }

    /// Fails if a tail is proved to grow exponentially.
    pub(super) fn refuse_growth(&self, x: &Expr) -> Result<()> {
        let (cx, t) = (&self.kernel.cx, self.kernel.source());
        let signal = PiecewiseSignal::of(x, Support::Whole, cx)?;
        for (tail, side) in [(signal.last_piece(), 1), (signal.base, -1)] {
            let growth = growth_reached(&tail.subs(t, &(cx.t() * side)), t, &cx.facts)?;
            if growth.is_some_and(|growth| growth.rises(&cx.facts)) {
                return Err(grows(tail.factor_call(Func::Exp).unwrap_or(&tail), side, cx));
            }
        }
        Ok(())
    }

    /// Whether two Laplace transforms are one on the axis, where the second is `x`. Logarithms may
    /// be written differently if those of `x` keep clear of their cut.
    fn is_same(&self, x: &Expr, [first, second]: [&Expr; 2], side: &Context) -> Result<bool> {
        let facts = &self.kernel.cx.facts;
        let is_clear = |y: &Expr| {
            facts.real_part(y).and_then(|re| re.together()).is_ok_and(|re| facts.is_positive(&re))
        };
        let cuts = x.any(&|part| part.arg_of(Func::Log).is_some_and(|y| !is_clear(y)));
        Ok(side.facts.are_equal(first, second)?
            || x.funcs() == Func::Log.into()
                && !cuts
                && side.facts.is_zero(&(first - second).derivative(side.frequency))?)
    }

    fn holds_axis(&self, region: &Region) -> bool {
        region.lower().is_none_or(|lower| self.kernel.cx.facts.is_negative(lower))
    }

    /// A formula in `j*t` that is the Laplace transform of a signal which dies away.
    fn causal(&self, x: &Expr) -> Found {
        let (kernel, cx, t) = (self.kernel, &self.kernel.cx, self.kernel.source());
        let s = cx.fresh(&["s", "p"], x);
        let side = cx.between(kernel.target(), s).quiet();
        let formula = x.subs(t, &(Expr::j() * Expr::sym(s) / &kernel.rate));
        if !x.has_j() || formula.has_j() {
            return Ok(None);
        }
        let found = kernel.cx.optional(|| {
            let signal = laplace::inverse(&formula, None, &side)?;
            let (back, region) = laplace::forward(&signal, false, &side)?;
            // A formula with no denominator and no logarithm is continuous up to the edge of its
            // region.
            let is_singular = |part: &Expr| {
                part.has(s)
                    && (part.exponent().as_rat().is_none_or(|k| k.is_negative())
                        || part.as_call().is_some_and(|(func, _)| func != Func::Exp))
            };
            let touches =
                region.lower().is_some_and(Expr::is_zero) && formula.find(&is_singular).is_none();
            Ok(((touches || self.holds_axis(&region))
                && self.is_same(x, [&back, &formula], &side)?)
            .then_some(signal))
        })?;
        let signal = some!(found.filter(|signal| !signal.has_func(Func::Delta)));
        let step =
            Step::new("Invert the Laplace transform {}, which converges on the imaginary axis")
                .about(formula.clone());
        self.conclude(step, x, signal * cx.s().step() * kernel.impulse_weight())
    }
}
