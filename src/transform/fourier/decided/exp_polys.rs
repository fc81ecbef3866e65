//! Signals in the normal form. The ordinary part of the transform is the two-sided Laplace
//! formula on the imaginary axis; the mean of the two undamped tails gives the impulses.

use std::cmp::Ordering;

use super::term_by_term;
use crate::error::Result;
use crate::expr::{Expr, Func};
use crate::problem::{Context, Step};
use crate::signal::{ExpPoly, Impulse, PiecewiseSignal, Support};
use crate::transform::fourier::form::{Delayed, impulse_sum};
use crate::transform::fourier::kernel::{FourierKernel, grows};
use crate::transform::laplace::exp_poly_transform;

/// `base + Σ exp_poly*u(t - point) + impulses`.
#[derive(Clone, Debug, Default)]
pub(crate) struct PiecewiseExpPoly {
    pub(crate) base: ExpPoly,
    pub(crate) switches: Vec<(Expr, ExpPoly)>,
    pub(crate) impulses: Vec<Impulse>,
}

impl PiecewiseExpPoly {
    /// `None` if a piece is no exponential polynomial.
    pub(crate) fn of(signal: &PiecewiseSignal, cx: &Context) -> Result<Option<PiecewiseExpPoly>> {
        let exp_poly = |piece: &Expr| ExpPoly::of(piece, cx.time, &cx.facts);
        let (base, mut switches) = (some!(exp_poly(&signal.base)), Vec::new());
        for (point, piece) in &signal.switches {
            switches.push((point.clone(), some!(exp_poly(piece))));
        }
        let (base, impulses) = (base.pruned(&cx.facts)?, signal.impulses.clone());
        Ok(Some(PiecewiseExpPoly { base, switches, impulses }))
    }

    /// As [`PiecewiseExpPoly::of`], for a formula over the whole line.
    pub(crate) fn of_formula(x: &Expr, cx: &Context) -> Result<Option<PiecewiseExpPoly>> {
        PiecewiseExpPoly::of(&PiecewiseSignal::of(x, Support::Whole, cx)?, cx)
    }

    /// The signal after its last switch.
    pub(crate) fn last(&self, cx: &Context) -> Result<ExpPoly> {
        let pieces = self.switches.iter().map(|(_, exp_poly)| exp_poly).chain([&self.base]);
        ExpPoly::sum(pieces.cloned()).pruned(&cx.facts)
    }

    /// The modes of the left and the right tail that do not die away. Fails if one grows
    /// exponentially.
    pub(crate) fn undamped(&self, cx: &Context) -> Result<[ExpPoly; 2]> {
        let kept = |tail: &ExpPoly, outwards: Ordering| {
            let mut modes = Vec::new();
            for ((rate, power, weight), growth) in tail.modes().zip(tail.growth_rates(&cx.facts)?) {
                match cx.facts.sign_or_split(&growth)? {
                    Ordering::Equal => modes.push((rate.clone(), power, weight.clone())),
                    sign if sign == outwards => {
                        return Err(grows(&(growth * cx.t()).exp(), sign as i64, cx));
                    }
                    _ => {}
                }
            }
            Ok(ExpPoly::collect(modes))
        };
        Ok([kept(&self.base, Ordering::Less)?, kept(&self.last(cx)?, Ordering::Greater)?])
    }

    pub(crate) fn dies_away(&self, cx: &Context) -> Result<bool> {
        Ok(self.undamped(cx)?.iter().all(ExpPoly::is_empty))
    }

    /// The Laplace transform of what starts at each point, moved to the origin.
    pub(crate) fn delayed(&self, cx: &Context) -> Result<Delayed> {
        let s = cx.fresh(&["s", "p"], &Expr::zero());
        let laplace = cx.between(cx.time, s).quiet();
        let power = |x: &Impulse| (x.point.clone(), &x.weight * laplace.s().powi(x.order.into()));
        let mut terms = Vec::from_iter(self.impulses.iter().map(power));
        for (point, exp_poly) in &self.switches {
            terms.push((point.clone(), exp_poly_transform(exp_poly.shifted(point)?, &laplace)?));
        }
        Ok(Delayed::new(s, terms))
    }

    /// The transform; `x` is the signal as it was given.
    pub(crate) fn transform(&self, x: &Expr, kernel: &FourierKernel) -> Result<Expr> {
        let cx = &kernel.cx;
        let lasting = ExpPoly::sum(self.undamped(cx)?).pruned(&cx.facts)?;
        let lines = lasting.modes().map(|(rate, n, weight)| kernel.impulse(rate, n, &(weight / 2)));
        let lines = impulse_sum(lines.collect(), &cx.s(), &cx.facts)?;
        let delayed = self.delayed(cx)?.scaled(&kernel.scale);
        let result = delayed.formula(&kernel.omega(), kernel.target(), &cx.facts)? + &lines;
        if cx.shows_steps() {
            self.explain(x, [delayed.plain(&kernel.omega()) + lines, result.clone()], kernel)?;
        }
        Ok(result)
    }

    /// The base, each switched exponential polynomial in the distance from its point, and the
    /// impulses, as formulas.
    pub(crate) fn terms(&self, cx: &Context) -> Result<Vec<Expr>> {
        let mut terms = vec![self.base.formula(&cx.t(), &cx.facts)?];
        for (point, exp_poly) in &self.switches {
            let local = cx.t() - point;
            terms.push(exp_poly.shifted(point)?.formula(&local, &cx.facts)? * local.step());
        }
        terms.extend(self.impulses.iter().map(|impulse| impulse.formula(&cx.t())));
        terms.retain(|term| !term.is_zero());
        Ok(terms)
    }

    fn explain(&self, x: &Expr, [raw, result]: [Expr; 2], kernel: &FourierKernel) -> Result<()> {
        let cx = &kernel.cx;
        let stepped = Expr::sum(self.terms(cx)?);
        let title = match (self.switches.is_empty(), self.base.is_empty()) {
            (true, true) => "Use the sifting property of the impulse",
            (true, false) => "By Euler's formula, each complex exponential gives an impulse",
            _ if result.has_func(Func::Delta) => {
                "Use the shift theorem and the pair of the switched exponential on each term; \
                 what does not die away adds impulses"
            }
            _ => "Use the shift theorem and the pair of the switched exponential on each term",
        };
        let rewriting = if self.switches.is_empty() {
            "Write out the terms"
        } else {
            "Write the formula with unit steps"
        };
        cx.show(rewriting, || [x.clone(), stepped.clone()]);
        let each = term_by_term(Step::new(title), &stepped, kernel)?;
        cx.step(|| each.equal([kernel.of(&stepped), raw.clone()]));
        cx.show("Collect the terms", || [raw, result]);
        Ok(())
    }
}
