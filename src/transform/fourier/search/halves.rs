//! One-sided signals that die away exponentially, by the Laplace transform on the imaginary axis.

use super::{Search, optional};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func};
use crate::transform::fourier::kernel::fresh;
use crate::transform::signal::{Support, Switched};
use crate::transform::{Region, Step, laplace};

impl Search<'_> {
    pub(super) fn by_laplace(&self, x: &Expr) -> Result<Option<Expr>> {
        if x.has_unknown() {
            return Ok(None);
        }
        if x.has_any(&[Func::Step, Func::Rect]) { self.one_sided(x) } else { self.causal(x) }
    }

    fn one_sided(&self, x: &Expr) -> Result<Option<Expr>> {
        let (kernel, cx, t) = (self.kernel, &self.kernel.cx, self.kernel.source());
        let s = fresh(&["s", "p"], x, cx);
        for direction in [1, -1] {
            let image = x.subs(t, &(cx.t() * direction));
            let signal = Switched::of(&image, Support::Whole, cx)?;
            let first = signal.intervals(cx)?.swap_remove(0);
            let Some(start) =
                first.end.filter(|_| first.value.is_zero() && signal.impulses.is_empty())
            else {
                continue;
            };
            let local = image.subs(t, &(cx.t() + &start));
            let side = cx.between(t, s).quiet();
            let Some((formula, region)) =
                optional(kernel, || laplace::forward(&local, false, &side).map(Some))?
            else {
                continue;
            };
            if let Some(growth) = region.lower().filter(|lower| cx.facts.is_positive(lower)) {
                return Err(Error::diverges(format!(
                    "the Fourier transform does not exist, even with impulses: `{x}` grows exponentially, at the rate {growth}"
                )));
            }
            if self.holds_axis(&region) {
                let at = Expr::j() * kernel.omega() * direction;
                let result =
                    formula.subs(s, &at) * kernel.phase(&(start * direction)) * &kernel.scale;
                let title = || {
                    Step::new("The Laplace transform converges on the imaginary axis; put {} for its variable").about(at)
                };
                return self.theorem(title, x, || kernel.of(x), result);
            }
        }
        Ok(None)
    }

    fn holds_axis(&self, region: &Region) -> bool {
        region.lower().is_none_or(|lower| self.kernel.cx.facts.is_negative(lower))
    }

    /// A formula in `j*t` that is the Laplace transform of a signal which dies away.
    fn causal(&self, x: &Expr) -> Result<Option<Expr>> {
        let (kernel, cx, t) = (self.kernel, &self.kernel.cx, self.kernel.source());
        let s = fresh(&["s", "p"], x, cx);
        let side = cx.between(kernel.target(), s).quiet();
        let formula = x.subs(t, &(Expr::j() * Expr::sym(s) / &kernel.rate));
        if !x.has_j() || formula.has_j() {
            return Ok(None);
        }
        let found = optional(kernel, || {
            let signal = laplace::inverse(&formula, None, &side)?;
            let (back, region) = laplace::forward(&signal, false, &side)?;
            Ok((self.holds_axis(&region) && side.facts.are_equal(&back, &formula)?)
                .then_some(signal))
        })?;
        let Some(signal) = found.filter(|signal| !signal.has_func(Func::Delta)) else {
            return Ok(None);
        };
        let title = || {
            Step::new("Invert the Laplace transform {}, which converges on the imaginary axis")
                .about(formula.clone())
        };
        self.theorem(title, x, || kernel.of(x), signal * cx.s().step() * kernel.impulse_weight())
    }
}
