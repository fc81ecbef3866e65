//! The transform of a sum of modes that starts at 0, from the pairs of a table.

use super::modes::{Mode, Modes};
use super::phase::{Phased, first_sample};
use crate::error::Result;
use crate::expr::{Expr, Func};
use crate::limits;
use crate::problem::{Context, Step};
use crate::rewrite::shortest::one_fraction;
use crate::signal::{Oscillation, power};

/// The transform of `x`; the steps show one-sided transforms unless they are `two_sided`.
pub(super) fn transform(x: &Expr, two_sided: bool, cx: &Context) -> Result<Expr> {
    let facts = &cx.facts;
    let modes = Modes::split(x, cx.time, facts)?.0.real(facts)?;
    // Conjugate ratios such as (1 ± sqrt(5))/2 belong over one denominator, whatever else there is.
    let (mut conjugates, mut terms) = (Vec::new(), Vec::new());
    for mode in &modes {
        let is_surd = mode.ratio.has_j() || mode.ratio.any(&Expr::is_sum);
        if is_surd { &mut conjugates } else { &mut terms }.push(mode.transform(cx)?);
    }
    terms.push(combined(Expr::sum(conjugates), cx)?);
    let formula = combined(Expr::sum(terms), cx)?;
    if cx.shows_steps() {
        let shown =
            |x: &Expr| cx.forward(Func::Z, &if two_sided { x * cx.t().step() } else { x.clone() });
        explain(x, &modes, &formula, &shown, cx)?;
    }
    Ok(formula)
}

fn explain(
    x: &Expr,
    modes: &[Mode],
    formula: &Expr,
    shown: &dyn Fn(&Expr) -> Expr,
    cx: &Context,
) -> Result<()> {
    let mut terms = Vec::new();
    for mode in modes {
        for (k, weights) in mode.weights.iter().enumerate() {
            let present = (0..2).filter(|&kind| !weights[kind].is_zero());
            terms.extend(present.map(|kind| (&weights[kind], mode.shape(kind, k, &cx.t()))));
        }
    }
    if !matches!(&terms[..], [(weight, shape)] if *weight * shape == *x) {
        let apart = Expr::sum(terms.iter().map(|(weight, shape)| *weight * shown(shape)));
        let title = if terms.len() > 1 {
            "Write it in terms of the table, and use linearity"
        } else {
            "Write it as the table does"
        };
        cx.show(title, || [shown(x), apart]);
    }
    for mode in modes {
        (0..2).try_for_each(|kind| mode.explain(kind, shown, cx))?;
    }
    let step = match &terms[..] {
        [(weight, _)] if weight.is_one() => return Ok(()),
        [(weight, _)] => Step::new("Multiply by the constant {}").about((*weight).clone()),
        _ => Step::new("Put in the pairs"),
    };
    cx.step(|| step.equal([shown(x), formula.clone()]));
    Ok(())
}

impl Mode {
    /// The even (0) or the odd (1) sequence times `n^k`.
    fn shape(&self, kind: usize, k: usize, n: &Expr) -> Expr {
        n.powi(k as i64) * power(&self.ratio, n) * &self.oscillation.at(n)[kind]
    }

    /// Records the pair of one kind, and its multiples by `n` as far as they are needed.
    fn explain(&self, kind: usize, shown: &dyn Fn(&Expr) -> Expr, cx: &Context) -> Result<()> {
        let count = self.weights.iter().rposition(|x| !x[kind].is_zero()).map_or(0, |k| k + 1);
        let mut previous = Expr::zero();
        for k in 0..count {
            let mut weights = vec![<[Expr; 2]>::default(); k + 1];
            weights[k][kind] = Expr::one();
            let (ratio, oscillation) = (self.ratio.clone(), self.oscillation.clone());
            let formula = Mode { ratio, oscillation, weights }.transform(cx)?;
            let given = shown(&self.shape(kind, k, &cx.t()));
            let slope = -cx.s() * Func::Derivative.over(&previous, cx.frequency, 1);
            cx.step(|| match k {
                0 => Step::new(format!(
                    "Use the pair of {}",
                    pair_name(&self.ratio, &self.oscillation, kind)
                ))
                .equal([given, formula.clone()]),
                _ => Step::new("Use the theorem on multiplication by {}").about(cx.t()).equal([
                    given,
                    slope,
                    formula.clone(),
                ]),
            });
            previous = formula;
        }
        Ok(())
    }

    /// One fraction, by Horner's rule in the operator `-z d/dz`.
    fn transform(&self, cx: &Context) -> Result<Expr> {
        let (z, r) = (cx.s(), &self.ratio);
        let [cos, sin] = first_sample(&self.oscillation, &cx.facts)?;
        let (below, even) = match self.oscillation {
            Oscillation::None => (&z - r, z.clone()),
            _ => (z.powi(2) - 2 * r * &cos * &z + r.powi(2), z.powi(2) - r * &cos * &z),
        };
        if let [weights] = &self.weights[..]
            && weights[0].has_calls()
            && let Some(wave) = Phased::of(&self.oscillation, weights, &cx.facts)?
        {
            return Ok(
                (&z * &weights[0] - r * wave.at(&Expr::int(-1))).with_common_factor() * z / below
            );
        }
        let slope = below.derivative(cx.frequency);
        let mut above = Expr::zero();
        for ([a, b], count) in self.weights.iter().rev().zip(0..) {
            // The coefficients gain digits with each power.
            limits::spend(above.size() as u64 * count as u64 / 4)?;
            let lowered = count * &above * &slope - above.derivative(cx.frequency) * &below;
            let own = (a * &even + b * r * &sin * &z) * below.powi(count);
            above = (&z * lowered + own).expand()?;
        }
        let above = above.times_each(&z.recip());
        let lead = above.terms().iter().max_by_key(|x| {
            x.split_factors(cx.frequency).1.exponent().as_int().filter(|_| x.has(cx.frequency))
        });
        let scale = Expr::from(lead.map(Expr::coefficient).unwrap_or_default().abs());
        let scale = if above.looks_negative() { -scale } else { scale };
        let monic =
            if scale.is_zero() { above.clone() } else { above.times_each(&scale.recip()) * scale };
        Ok(monic.or_shorter(cx.facts.shorten(&above)?)
            * z
            * below.powi(-(self.weights.len() as i64)))
    }
}

/// What the table calls the even (0) or the odd (1) sequence of a mode.
pub(super) fn pair_name(ratio: &Expr, oscillation: &Oscillation, kind: usize) -> String {
    let (damped, wave) = (if ratio.is_one() { "" } else { "damped " }, ["cosine", "sine"][kind]);
    match oscillation {
        Oscillation::None if ratio.is_one() => "the unit step".into(),
        Oscillation::None => "the geometric sequence".into(),
        Oscillation::Circular(_) => format!("the {damped}{wave}"),
        Oscillation::Hyperbolic(_) => format!("the {damped}hyperbolic {wave}"),
    }
}

/// A sum over one denominator, if that is short enough to be worth the loss of the table's terms.
fn combined(sum: Expr, cx: &Context) -> Result<Expr> {
    if !sum.is_sum() || sum.size() > 150 || !sum.funcs().is_subset(Func::Exp) {
        return cx.facts.scale_out(&sum);
    }
    one_fraction(&sum, &cx.s(), 4, cx.frequency, &cx.facts)
}
