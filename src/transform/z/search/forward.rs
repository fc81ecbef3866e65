//! The transform of a product, by the theorems that peel its factors off down to a row of the
//! table.

use super::growth;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs, is_rational};
use crate::limits;
use crate::problem::{Context, Step};
use crate::rational::Rational;
use crate::signal::ExpPoly;
use crate::transform::z::modes::{Modes, geometric_factor, multiplied_out, power};
use crate::transform::z::{forward, modulus};

/// A formula in `z` that converges outside all the `inner` radii and inside all the `outer` ones.
#[derive(Clone, Debug, Default)]
pub(crate) struct Transform {
    pub(crate) formula: Expr,
    pub(crate) inner: Vec<Expr>,
    pub(crate) outer: Vec<Expr>,
}

impl Transform {
    pub(crate) fn sum(terms: Vec<Transform>) -> Transform {
        Transform {
            formula: Expr::sum(terms.iter().map(|x| x.formula.clone())),
            inner: terms.iter().flat_map(|x| x.inner.clone()).collect(),
            outer: terms.into_iter().flat_map(|x| x.outer).collect(),
        }
    }

    pub(super) fn times(self, factor: &Expr) -> Transform {
        Transform { formula: self.formula * factor, ..self }
    }

    pub(super) fn with_radii(self, change: impl Fn(&Expr) -> Expr) -> Transform {
        let [inner, outer] = [&self.inner, &self.outer].map(|x| x.iter().map(&change).collect());
        Transform { inner, outer, ..self }
    }
}

/// The search for the transform of a formula from `start` on, or with no start over all `n`.
#[derive(Clone, Copy)]
pub(crate) struct Search<'a> {
    pub(crate) start: Option<&'a Expr>,
    /// Whether the transforms in the steps are two-sided.
    pub(crate) two_sided: bool,
    pub(crate) cx: &'a Context<'a>,
}

impl Search<'_> {
    /// The transform of `x` before the index `end`, by time reversal.
    pub(crate) fn before(x: &Expr, end: &Expr, cx: &Context) -> Result<Transform> {
        let (start, reversed) = (1 - end, x.subs(cx.time, &-cx.t()));
        let search = Search { start: Some(&start), two_sided: true, cx };
        let Transform { formula, inner, .. } = search.sum(&reversed)?;
        let formula = formula.subs(cx.frequency, &cx.s().recip());
        cx.step(|| {
            let mirrored = Func::At.over(&search.shown(&reversed), cx.frequency, cx.s().recip());
            let given = cx.forward(Func::Z, &(x * (end - 1 - cx.t()).step()));
            Step::new("Use the theorem on time reversal").equal([given, mirrored, formula.clone()])
        });
        let outer = inner.iter().filter(|radius| !radius.is_zero()).map(Expr::recip).collect();
        let after_zero = !cx.facts.possible_signs(&(end - 1)).within(Signs::NONPOSITIVE);
        Ok(Transform { formula, inner: Vec::from_iter(after_zero.then(Expr::zero)), outer })
    }

    /// `x`, switched on at the start.
    fn gated(&self, x: &Expr) -> Expr {
        match self.start {
            Some(start) if self.two_sided || !start.is_zero() => x * (self.cx.t() - start).step(),
            _ => x.clone(),
        }
    }

    /// The unevaluated transform, for the equations of a step.
    pub(super) fn shown(&self, x: &Expr) -> Expr {
        self.cx.forward(Func::Z, &self.gated(x))
    }

    /// The transform of any sequence, with no regard to the start.
    pub(super) fn anew(&self, x: &Expr) -> Result<Transform> {
        forward::transform(x, self.two_sided, self.cx)
    }

    pub(crate) fn sum(&self, x: &Expr) -> Result<Transform> {
        let cx = self.cx;
        limits::spend(20 * x.size() as u64)?;
        if let Some(start) = self.start.filter(|start| start.as_rat().is_none()) {
            let (local, zero) = (x.subs(cx.time, &(cx.t() + start)), Expr::zero());
            let (search, delay) =
                (Search { start: Some(&zero), ..*self }, cx.s().pow(&start.negated()));
            cx.step(|| {
                Step::new("Use the shift theorem with the delay {}")
                    .about(start.clone())
                    .equal([self.shown(x), &delay * search.shown(&local)])
            });
            return Ok(search.sum(&local)?.times(&delay));
        }
        let flat = multiplied_out(x, cx.time, &cx.facts)?;
        let terms = flat.terms().iter().map(|term| term.split_factors(cx.time));
        let terms: Vec<(Expr, Expr)> = terms.collect();
        if terms.len() > 1 {
            cx.step(|| {
                let apart = Expr::sum(terms.iter().map(|(scale, term)| scale * self.shown(term)));
                Step::new("Use linearity").equal([self.shown(x), apart])
            });
        }
        let (mut found, mut stubborn) = (Vec::new(), Vec::new());
        for (scale, term) in &terms {
            match cx.attempt(|| self.product(term))? {
                Some(transform) => found.push(transform.times(scale)),
                None => stubborn.push(term),
            }
        }
        if let Some(term) = stubborn.first() {
            // Two terms that grow too fast may still cancel.
            return Err(
                if stubborn.len() == 1
                    && self.start.is_some()
                    && growth::beats_every_power(term, cx)
                {
                    Error::diverges(text!(
                        "the transform does not exist: `{}` grows faster than every geometric sequence, so the sum converges for no {}",
                        term,
                        cx.frequency
                    ))
                } else {
                    Error::unknown(text!(
                        "no closed form was found for the z-transform of `{}`",
                        term
                    ))
                },
            );
        }
        let total = Transform::sum(found);
        let formula = if terms.len() > 1 { self.short(total.formula)? } else { total.formula };
        cx.step(|| match &terms[..] {
            [(scale, _)] if scale.is_one() => Step::new(""),
            _ => Step::new("Put in the transforms").equal([self.shown(x), formula.clone()]),
        });
        Ok(Transform { formula, ..total })
    }

    /// The shortest form, of which unknown sequences keep their terms apart.
    pub(super) fn short(&self, x: Expr) -> Result<Expr> {
        let flat = limits::within(100_000, || x.expand())?.unwrap_or_else(|| x.clone());
        if x.has_unknown() {
            return Ok(flat);
        }
        let one = limits::within(100_000, || x.factored())?.map(|one| self.cx.facts.tidy(&one));
        let best = x.or_lighter(flat);
        Ok(one.map_or(best.clone(), |one| best.or_lighter(one)))
    }

    fn product(&self, x: &Expr) -> Result<Option<Transform>> {
        let (cx, n) = (self.cx, self.cx.time);
        if Modes::split(x, n, &cx.facts)?.1.is_zero() {
            return self.anew(&self.gated(x)).map(Some);
        }
        let (ratio, rest) = geometric_factor(x, n, &cx.facts)?;
        let (scale, core) = rest.split_factors(n);
        if let Some(found) = cx.attempt(|| self.by_table(&ratio, &core))? {
            return Ok(Some(found.times(&scale)));
        }
        let theorems = [
            Self::by_fractions,
            Self::by_times_n,
            Self::by_modulation,
            Self::of_unknown,
            Self::of_operator,
        ];
        if !ratio.is_one() && self.fractions(x)?.is_none() && self.without_n(x).is_none() {
            return Ok(self.by_scaling(&ratio, &core)?.map(|found| found.times(&scale)));
        }
        for theorem in theorems {
            if let Some(found) = cx.attempt(|| theorem(self, x))? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    fn by_scaling(&self, ratio: &Expr, core: &Expr) -> Result<Option<Transform>> {
        let cx = self.cx;
        let Some(found) = self.product(core)? else { return Ok(None) };
        let (point, size) = (cx.s() / ratio, modulus(ratio, &cx.facts)?);
        let formula = found.formula.subs(cx.frequency, &point);
        cx.step(|| {
            let scaled = Func::At.over(&self.shown(core), cx.frequency, point);
            Step::new("Use the scaling theorem with the ratio {}").about(ratio.clone()).equal([
                self.shown(&(power(ratio, &cx.t()) * core)),
                scaled,
                formula.clone(),
            ])
        });
        Ok(Some(Transform { formula, ..found }.with_radii(|radius| radius * &size)))
    }

    /// `x` with its rational factor in partial fractions, if that has more than one.
    fn fractions(&self, x: &Expr) -> Result<Option<Expr>> {
        let (cx, n) = (self.cx, self.cx.time);
        let (rational, rest): (Vec<_>, Vec<_>) =
            x.factors().iter().cloned().partition(|x| is_rational(x, n));
        let given = Expr::product(rational);
        let Some(rational) = Rational::of(&given, n, &cx.facts)? else { return Ok(None) };
        let poles = &rational.fraction.poles;
        if poles.is_empty() || poles.iter().any(|(factor, order)| factor.degree() > 1 || *order > 1)
        {
            return Ok(None);
        }
        let fractions = rational.partial_fractions(&given, &cx.quiet())?.0;
        Ok(fractions.is_sum().then(|| fractions.times_each(&Expr::product(rest))))
    }

    fn by_fractions(&self, x: &Expr) -> Result<Option<Transform>> {
        let Some(apart) = self.fractions(x)? else { return Ok(None) };
        self.cx.step(|| {
            Step::new("Take partial fractions in {}")
                .about(self.cx.t())
                .equal([self.shown(x), self.shown(&apart)])
        });
        self.sum(&apart).map(Some)
    }

    /// `x` without its power of `n`, and the exponent of that.
    fn without_n(&self, x: &Expr) -> Option<(Expr, u32)> {
        let rise = x.factors().iter().find(|factor| *factor.base() == self.cx.t())?;
        Some((x / rise, rise.exponent().as_count()?))
    }

    fn by_times_n(&self, x: &Expr) -> Result<Option<Transform>> {
        let cx = self.cx;
        let Some((mut lower, count)) = self.without_n(x) else { return Ok(None) };
        let Some(mut found) = self.product(&lower)? else { return Ok(None) };
        for _ in 0..count {
            let slope = -cx.s() * Func::Derivative.over(&found.formula, cx.frequency, 1);
            found.formula =
                self.short((-cx.s() * found.formula.derivative(cx.frequency)).checked()?)?;
            lower = lower * cx.t();
            cx.step(|| {
                Step::new("Use the theorem on multiplication by {}").about(cx.t()).equal([
                    self.shown(&lower),
                    slope,
                    found.formula.clone(),
                ])
            });
        }
        Ok(Some(found))
    }

    /// Each exponential of a circular or hyperbolic factor turns or scales `z`.
    fn by_modulation(&self, x: &Expr) -> Result<Option<Transform>> {
        let (cx, n) = (self.cx, self.cx.time);
        let (mut exp_poly, mut rest) =
            (ExpPoly::collect([(Expr::zero(), 0, Expr::one())]), Vec::new());
        for factor in x.factors() {
            match ExpPoly::of(factor, n, &cx.facts)?
                .filter(|exp_poly| exp_poly.modes().all(|(_, power, _)| power == 0))
            {
                Some(own) => exp_poly = exp_poly.times(&own)?,
                None => rest.push(factor.clone()),
            }
        }
        let rest = Expr::product(rest);
        if rest == *x {
            return Ok(None);
        }
        let Some(found) = self.product(&rest)? else { return Ok(None) };
        let mut terms = Vec::new();
        for (rate, _, weight) in exp_poly.modes() {
            let formula =
                weight * found.formula.subs(cx.frequency, &(cx.s() * rate.negated().exp()));
            let size = cx.facts.real_part(rate)?.exp();
            terms.push(Transform { formula, ..found.clone() }.with_radii(|radius| radius * &size));
        }
        let total = Transform::sum(terms);
        cx.step(|| {
            Step::new("Write the factor with exponentials, and use the scaling theorem for each")
                .equal([self.shown(x), total.formula.clone()])
        });
        Ok(Some(total))
    }
}
