//! The transform of a sequence that is no sum of modes, by the theorems that peel the factors of
//! each term off down to a row of the table.

use super::image::ZImage;
use crate::calculus::{Growth, growth_reached};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs, is_rational};
use crate::problem::{Context, Step};
use crate::rational::{Plane, Rational};
use crate::rewrite::shortest::{Reach, shortest};
use crate::signal::{geometric_factor, power};
use crate::transform::search::{Found, Image, Kernel, Progress, Search, theorems};
use crate::transform::z::modes::{Modes, multiplied_out};
use crate::transform::z::{forward, poles};

/// The search for the transform of a formula from `start` on, or with no start over all `n`.
pub(crate) struct ZForward<'a> {
    pub(super) start: Option<&'a Expr>,
    /// Whether the transforms in the steps are two-sided.
    pub(super) two_sided: bool,
    pub(super) cx: &'a Context<'a>,
    progress: Progress<ZImage>,
}

impl<'a> ZForward<'a> {
    pub(crate) fn new(
        start: Option<&'a Expr>,
        two_sided: bool,
        cx: &'a Context<'a>,
    ) -> ZForward<'a> {
        ZForward { start, two_sided, cx, progress: Progress::default() }
    }

    pub(crate) fn transform(&self, x: &Expr) -> Result<ZImage> {
        let cx = self.cx;
        let Some(start) = self.start.filter(|start| start.as_rat().is_none()) else {
            return self.solve(x, || self.find(x));
        };
        let (local, zero) = (x.subs(cx.time, &(cx.t() + start)), Expr::zero());
        let (search, delay) =
            (ZForward::new(Some(&zero), self.two_sided, cx), Plane::Z.delay(start, cx));
        let step = Step::new("Use the shift theorem with the delay {}").about(start.clone());
        self.show(step, x, &|| None, &(&delay * search.of(&local)));
        Ok(search.transform(&local)?.times(&delay))
    }

    /// The transform of `x` before the index `end`, by time reversal.
    pub(crate) fn before(x: &Expr, end: &Expr, cx: &Context) -> Result<ZImage> {
        let (start, reversed) = (1 - end, x.subs(cx.time, &-cx.t()));
        let search = ZForward::new(Some(&start), true, cx);
        let ZImage { formula, inner, .. } = search.transform(&reversed)?;
        let formula = formula.subs(cx.frequency, &cx.s().recip());
        cx.step(|| {
            let mirrored = Func::At.over(&search.of(&reversed), cx.frequency, cx.s().recip());
            let given = cx.forward(Func::Z, &(x * (end - 1 - cx.t()).step()));
            Step::new("Use the theorem on time reversal").equal([given, mirrored, formula.clone()])
        });
        let outer = inner.iter().filter(|radius| !radius.is_zero()).map(Expr::recip).collect();
        let after_zero = !cx.facts.possible_signs(&(end - 1)).within(Signs::NONPOSITIVE);
        Ok(ZImage { formula, inner: Vec::from_iter(after_zero.then(Expr::zero)), outer })
    }

    /// `x`, switched on at the start.
    fn gated(&self, x: &Expr) -> Expr {
        match self.start {
            Some(start) if self.two_sided || !start.is_zero() => x * (self.cx.t() - start).step(),
            _ => x.clone(),
        }
    }

    /// The transform of any sequence, with no regard to the start.
    pub(super) fn anew(&self, x: &Expr) -> Result<ZImage> {
        forward::transform(x, self.two_sided, self.cx)
    }

    /// The shortest form, of which unknown sequences keep their terms apart.
    pub(super) fn best_form(&self, x: Expr) -> Result<Expr> {
        if x.has_unknown() {
            return x.expand();
        }
        let facts = &self.cx.facts;
        shortest(&x, x.clone(), facts, &Reach::RESULT, &|x| {
            Ok(vec![x.expand()?, facts.tidy(&x.factored()?)])
        })
    }

    /// `x` with its rational factor in partial fractions, if that has more than one.
    fn fractions(&self, x: &Expr) -> Result<Option<Expr>> {
        let (cx, n) = (self.cx, self.cx.time);
        let (given, rest) = x.partition_factors(|x| is_rational(x, n));
        let rational = some!(Rational::of(&given, n, &cx.facts));
        let poles = &rational.fraction.poles;
        if poles.is_empty() || poles.iter().any(|(factor, order)| factor.degree() > 1 || *order > 1)
        {
            return Ok(None);
        }
        let fractions = rational.partial_fractions(&given, &cx.quiet())?.0;
        Ok(fractions.is_sum().then(|| fractions.times_each(&rest)))
    }

    fn by_fractions(&self, x: &Expr) -> Found<ZImage> {
        let apart = some!(self.fractions(x));
        let step = Step::new("Take partial fractions in {}").about(self.cx.t());
        self.show(step, x, &|| None, &self.of(&apart));
        self.find(&apart)
    }
}

impl Search for ZForward<'_> {
    type Image = ZImage;

    fn cx(&self) -> &Context<'_> {
        self.cx
    }

    fn progress(&self) -> &Progress<ZImage> {
        &self.progress
    }

    fn of(&self, x: &Expr) -> Expr {
        self.cx.forward(Func::Z, &self.gated(x))
    }

    fn operator(&self) -> (Func, &'static str) {
        (Func::Z, "z-transform")
    }

    fn on_formula(&self, x: &Expr) -> Found<ZImage> {
        let flat = multiplied_out(x, self.cx.time, &self.cx.facts)?;
        let terms = theorems::scaled_terms(&flat, self.cx.time);
        theorems::linearity(self, if terms.len() > 1 { x } else { &flat }, &terms)
    }

    fn on_term(&self, x: &Expr) -> Found<ZImage> {
        let (cx, n) = (self.cx, self.cx.time);
        if Modes::split(x, n, &cx.facts)?.1.is_zero() {
            return self.anew(&self.gated(x)).map(Some);
        }
        let (ratio, rest) = geometric_factor(x, n, false, &cx.facts)?;
        let (scale, core) = rest.split_factors(n);
        if let Some(found) = cx.attempt(|| self.by_table(&ratio, &core))? {
            return Ok(Some(found.times(&scale)));
        }
        let rises = |x: &Expr| *x.base() == cx.t() && x.exponent().as_count().is_some();
        if !ratio.is_one() && self.fractions(x)?.is_none() && !x.factors().iter().any(rises) {
            let step = Step::new("Use the scaling theorem with the ratio {}").about(ratio.clone());
            let x = power(&ratio, &cx.t()) * &core;
            return Ok(
                theorems::shift(self, step, &x, &ratio.log(), &core)?.map(|x| x.times(&scale))
            );
        }
        self.first(
            x,
            &[
                Self::by_fractions,
                theorems::times_variable,
                |k, x| theorems::modulation(k, x, &|_, _| true),
                Self::of_unknown,
                Self::of_operator,
            ],
        )
    }

    fn refute(&self, x: &Expr) -> Result<()> {
        let (cx, facts) = (self.cx, self.cx.facts.with_index(self.cx.time, Signs::POSITIVE));
        if self.start.is_none() || growth_reached(x, cx.time, &facts)? != Some(Growth::Beyond) {
            return Ok(());
        }
        Err(Error::diverges(text!(
            "the transform does not exist: `{}` grows faster than every geometric sequence, so the sum converges for no {}",
            x.split_factors(cx.time).1,
            cx.frequency
        )))
    }
}

impl Kernel for ZForward<'_> {
    fn exponent(&self) -> Expr {
        self.cx.s().log()
    }

    fn added(&self, terms: Vec<ZImage>) -> Result<ZImage> {
        let (several, total) = (terms.len() > 1, ZImage::sum(terms));
        Ok(if several {
            ZImage { formula: self.best_form(total.formula)?, ..total }
        } else {
            total
        })
    }

    fn operand(&self, x: &Expr) -> Found<ZImage> {
        self.anew(x).map(Some)
    }

    /// A zero of one rational factor may cancel the pole of the other that bounded the ring.
    fn convolved(&self, first: ZImage, second: ZImage) -> Result<ZImage> {
        let (cx, formula) = (self.cx, &first.formula * &second.formula);
        let mut x = ZImage::sum(vec![first, second]).with(formula);
        if let Some(rational) =
            Rational::of(&x.formula, cx.frequency, &cx.facts)?.filter(|_| !x.formula.has_unknown())
        {
            if x.outer.is_empty() {
                x.inner = poles::radii(&rational, cx)?.unwrap_or(x.inner);
            }
            x.formula = x.formula.or_shorter(rational.formula()?);
        }
        Ok(x)
    }

    fn times_variable(&self, found: &Expr) -> Found {
        self.best_form((-self.cx.s() * found.derivative(self.cx.frequency)).checked()?).map(Some)
    }

    fn point(&self, rate: &Expr) -> Expr {
        self.cx.s() / rate.exp()
    }

    fn shifted(&self, found: ZImage, rate: &Expr) -> Result<ZImage> {
        let size = self.cx.facts.modulus(&rate.exp())?;
        let formula = found.formula.subs(self.cx.frequency, &self.point(rate));
        Ok(found.with(formula).with_radii(|radius| radius * &size))
    }
}
