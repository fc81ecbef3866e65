//! Signals in the normal form. The ordinary part of the transform is the two-sided Laplace
//! formula on the imaginary axis; the mean of the two undamped tails gives the impulses.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::term_by_term;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func};
use crate::transform::fourier::form::{Delayed, impulse_sum};
use crate::transform::fourier::kernel::{Kernel, fresh};
use crate::transform::laplace::wave_transform;
use crate::transform::signal::{Impulse, Support, Switched, Wave};
use crate::transform::{Context, Step};

/// `base + Σ wave*u(t - point) + impulses`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Waves {
    pub(crate) base: Wave,
    pub(crate) switches: Vec<(Expr, Wave)>,
    pub(crate) impulses: Vec<Impulse>,
}

impl Waves {
    /// `None` if a piece is no wave.
    pub(crate) fn of(signal: &Switched, cx: &Context) -> Result<Option<Waves>> {
        let wave = |piece: &Expr| Wave::of(piece, cx.time, &cx.facts);
        let Some(base) = wave(&signal.base)? else { return Ok(None) };
        let mut switches = Vec::with_capacity(signal.switches.len());
        for (point, piece) in &signal.switches {
            let Some(wave) = wave(piece)? else { return Ok(None) };
            switches.push((point.clone(), wave));
        }
        let (base, impulses) = (base.pruned(&cx.facts)?, signal.impulses.clone());
        Ok(Some(Waves { base, switches, impulses }))
    }

    /// As [`Waves::of`], for a formula over the whole line.
    pub(crate) fn of_formula(x: &Expr, cx: &Context) -> Result<Option<Waves>> {
        Waves::of(&Switched::of(x, Support::Whole, cx)?, cx)
    }

    /// The signal after its last switch.
    pub(crate) fn last(&self, cx: &Context) -> Result<Wave> {
        let pieces = self.switches.iter().map(|(_, wave)| wave).chain([&self.base]);
        Wave::sum(pieces.cloned()).pruned(&cx.facts)
    }

    /// The modes of the left and the right tail that do not die away. Fails if one grows
    /// exponentially.
    pub(crate) fn undamped(&self, cx: &Context) -> Result<[Wave; 2]> {
        let kept = |tail: &Wave, outwards: Ordering| {
            let mut modes = Vec::new();
            for ((rate, power, weight), growth) in tail.modes().zip(tail.growth_rates(&cx.facts)?) {
                match cx.facts.sign(&growth)? {
                    Ordering::Equal => modes.push((rate.clone(), power, weight.clone())),
                    sign if sign == outwards => return Err(grows(&growth, sign, cx)),
                    _ => {}
                }
            }
            Ok(Wave::collect(modes))
        };
        Ok([kept(&self.base, Ordering::Less)?, kept(&self.last(cx)?, Ordering::Greater)?])
    }

    /// The Laplace transform of what starts at each point, moved to the origin.
    pub(crate) fn delayed(&self, cx: &Context) -> Result<Delayed> {
        let s = fresh(&["s", "p"], &Expr::zero(), cx);
        let laplace = cx.between(cx.time, s).quiet();
        let mut terms: BTreeMap<Expr, Vec<Expr>> = BTreeMap::new();
        for (point, wave) in &self.switches {
            let local = if point.is_zero() { wave.clone() } else { wave.shifted(point)? };
            terms.entry(point.clone()).or_default().push(wave_transform(local, &laplace)?);
        }
        for Impulse { point, order, weight } in &self.impulses {
            let power = Expr::sym(s).powi((*order).into());
            terms.entry(point.clone()).or_default().push(weight * power);
        }
        let terms = terms.into_iter().map(|(point, terms)| (point, Expr::sum(terms)));
        Ok(Delayed { s, terms: terms.filter(|(_, term)| !term.is_zero()).collect() })
    }

    /// The transform; `x` is the signal as it was given.
    pub(crate) fn transform(&self, x: &Expr, kernel: &Kernel) -> Result<Expr> {
        let cx = &kernel.cx;
        let lasting = Wave::sum(self.undamped(cx)?).pruned(&cx.facts)?;
        let lines = lasting.modes().map(|(rate, n, weight)| kernel.impulse(rate, n, &(weight / 2)));
        let lines = impulse_sum(lines.collect(), &cx.s(), &cx.facts)?;
        let delayed = self.delayed(cx)?.scaled(&kernel.scale);
        let result = delayed.formula(&kernel.omega(), kernel.target(), &cx.facts)? + &lines;
        if cx.shows_steps() {
            self.explain(x, [delayed.plain(&kernel.omega()) + lines, result.clone()], kernel)?;
        }
        Ok(result)
    }

    /// The base, each switched wave in the distance from its point, and the impulses, as formulas.
    pub(crate) fn terms(&self, cx: &Context) -> Result<Vec<Expr>> {
        let mut terms = vec![self.base.formula(&cx.t(), &cx.facts)?];
        for (point, wave) in &self.switches {
            let local = cx.t() - point;
            terms.push(wave.shifted(point)?.formula(&local, &cx.facts)? * local.step());
        }
        terms.extend(self.impulses.iter().map(|impulse| impulse.formula(&cx.t())));
        terms.retain(|term| !term.is_zero());
        Ok(terms)
    }

    fn explain(&self, x: &Expr, [raw, result]: [Expr; 2], kernel: &Kernel) -> Result<()> {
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
        cx.step(|| Step::new(rewriting).equal([x.clone(), stepped.clone()]));
        let each = term_by_term(Step::new(title), &stepped, kernel)?;
        cx.step(|| each.equal([kernel.of(&stepped), raw.clone()]));
        cx.step(|| Step::new("Collect the terms").equal([raw, result]));
        Ok(())
    }
}

/// The refusal of a formula that holds `exp(growth*t)` on the side where it grows.
pub(super) fn grows(growth: &Expr, side: Ordering, cx: &Context) -> Error {
    let (t, end) = (cx.time, if side.is_gt() { "inf" } else { "-inf" });
    Error::diverges(format!(
        "the Fourier transform does not exist, even with impulses: the formula grows like `{}` as {t} goes to {end}",
        (growth * cx.t()).exp()
    ))
}
