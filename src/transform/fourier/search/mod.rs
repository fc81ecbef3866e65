//! The way to a transform: the pairs and the shift theorems first, as a textbook would go, then
//! the decided class, then the theorems that rewrite.

mod derived;
mod halves;
mod operators;
mod pairs;
mod periodic;
mod rewriting;
mod shifts;
mod sums;

pub(crate) use operators::spectral_product;

use super::form::{best_form, sifted};
use super::kernel::FourierKernel;
use super::{decided, finite_parts};
use crate::error::{Error, Result};
use crate::expr::{Class, Constant, Expr, Func};
use crate::problem::{Context, Step};
use crate::rewrite::shortest::with_indices;
use crate::signal::AFTER_THE_JUMP;
use crate::transform::search::{Found, Kernel, Progress, Search, theorems};

/// The transform of `x` in its best form.
pub(crate) fn transform(x: &Expr, kernel: &FourierKernel) -> Result<Expr> {
    let x = &if x.has_func(Func::Sum) { x.with_finite_sums_written_out()? } else { x.clone() };
    let kernel = &kernel.with_facts(with_indices(x, &kernel.cx.facts));
    let (cx, progress) = (&kernel.cx, &Progress::default());
    let search = Fourier { kernel, progress, rewritten: 0 };
    let derived = || cx.optional(|| search.by_mellin(x));
    let raw = match search.solve(x, || search.find(x)) {
        Err(limit @ Error::Limit { .. }) => derived()?.ok_or(limit)?,
        // Each half of a real formula may give a higher function of an imaginary argument.
        Ok(raw)
            if raw.has_j()
                && (raw.has_class(Class::Higher) || raw.has_class(Class::Hypergeometric)) =>
        {
            derived()?.unwrap_or(raw)
        }
        outcome => outcome?,
    };
    let mut best = search.best_form(&raw)?;
    if x.size() > 2 && (best.weight() > 8 || best.has_j() || best.any(&Expr::is_sum)) {
        // The terms may cancel or join in ways that only the whole shows.
        let quiet = kernel.quiet();
        let whole = cx.optional(|| {
            let whole = match decided::transform(x, &quiet)? {
                None if x.has_func(Func::Step) && best.weight() > 20 => {
                    Fourier { kernel: &quiet, ..search }.by_laplace(x)?
                }
                whole => whole.filter(|whole| *whole != raw),
            };
            whole.map(|whole| search.best_form(&whole)).transpose()
        })?;
        best = whole.into_iter().fold(best, Expr::or_shorter);
    }
    if [x, &best].iter().any(|x| x.any(&|part| part.is_const(Constant::EulerGamma))) {
        cx.note("an integral that diverges at a pole of the modulus is Hadamard's finite part");
    }
    if raw != best && cx.shows_steps() {
        cx.restate("Simplify", [search.of(x), raw, best.clone()]);
    }
    Ok(best)
}

/// The transform of a problem's own input, in which an impulse on a jump takes the mean of the two
/// sides. Only a step that switches a signal of time on counts as 1.
pub(crate) fn of_input(x: &Expr, kernel: &FourierKernel) -> Result<Expr> {
    let (cx, t) = (&kernel.cx, kernel.source());
    if !x.may_sample_a_jump(t) {
        return transform(x, kernel);
    }
    let takes_mean =
        |term: &Expr| term.may_sample_a_jump(t) && (kernel.is_inverse() || !term.is_switched_on(t));
    let (meeting, others) = x.with_impulses_apart()?.partition_terms(takes_mean);
    let (trains, single) = meeting.partition_terms(|x| x.has_any(&[Func::Comb, Func::Sum]));
    if meeting.is_zero() || x.has_unknown() {
        return transform(x, kernel);
    }
    let sampled = sifted(&single, cx)? + &others + &trains;
    cx.show("Sample with each impulse; on a jump it takes the mean", || {
        [x.clone(), sampled.clone()]
    });
    let found = transform(&sampled, kernel)?;
    if trains.is_zero() || !cx.withdraw_notes(AFTER_THE_JUMP) {
        return Ok(found);
    }
    // The mirror image takes the other side of each jump.
    let (quiet, v) = (kernel.quiet(), kernel.target());
    let before = transform(&trains.subs(t, &-cx.t()), &quiet)?.subs(v, &-cx.s());
    let change = (before - transform(&trains, &quiet)?) / 2;
    let target = kernel.inverse().cx.quiet();
    let mean = best_form(&(&found + cx.facts.shorten(&change)?), &target)?;
    cx.show("Count each impulse on a jump with the mean", || [kernel.of(x), mean.clone()]);
    cx.withdraw_notes(AFTER_THE_JUMP);
    Ok(mean)
}

/// As [`transform`], but a spectrum always takes the mean; `None` if no closed form is found.
pub(crate) fn find(x: &Expr, kernel: &FourierKernel) -> Found {
    match if kernel.is_inverse() { of_input(x, kernel) } else { transform(x, kernel) } {
        Err(Error::Unknown { .. }) => Ok(None),
        outcome => outcome.map(Some),
    }
}

#[derive(Clone, Copy)]
struct Fourier<'a> {
    kernel: &'a FourierKernel<'a>,
    progress: &'a Progress,
    /// One bit for each rewriting that led here, so that none undoes another for ever.
    rewritten: u8,
}

impl Search for Fourier<'_> {
    type Image = Expr;

    const DEEPEST: usize = 13;

    fn cx(&self) -> &Context<'_> {
        &self.kernel.cx
    }

    fn progress(&self) -> &Progress {
        self.progress
    }

    fn operator(&self) -> (Func, &'static str) {
        match self.kernel.is_inverse() {
            true => (Func::InverseFourier, "inverse Fourier transform"),
            false => (Func::Fourier, "Fourier transform"),
        }
    }

    fn on_formula(&self, x: &Expr) -> Found {
        let (scale, shape) = x.clone().checked()?.split_factors(self.kernel.source());
        let result = if x.is_zero() {
            Expr::zero()
        } else {
            (&scale * some!(self.find_term(&shape))).checked()?
        };
        if !scale.is_one() && self.progress.nesting() == 0 {
            let step = Step::new("Take out the constant factor");
            self.show(step, x, &|| Some(&scale * self.of(&shape)), &result);
        }
        Ok(Some(result))
    }

    fn on_term(&self, x: &Expr) -> Found {
        self.first(
            x,
            &[
                |k, x| {
                    if x.is_sum() {
                        theorems::linearity(k, x, &theorems::scaled_terms(x, k.kernel.source()))
                    } else {
                        Ok(None)
                    }
                },
                Self::elementary_pair,
                Self::of_operator,
                Self::carrier,
                Self::delay,
                Self::modulation,
                |k, x| decided::transform(x, k.kernel),
                Self::special_pair,
                Self::periodic,
                Self::infinite_sum,
                theorems::times_variable,
                Self::rewriting,
                Self::by_laplace,
                Self::product,
                Self::by_integration,
                |k, x| if k.progress.nesting() <= 2 { k.by_mellin(x) } else { Ok(None) },
                |search, x| search.refuse_growth(x).map(|()| None),
            ],
        )
    }

    fn refute(&self, x: &Expr) -> Result<()> {
        self.refuse_growth(x)
    }
}

impl Kernel for Fourier<'_> {
    fn exponent(&self) -> Expr {
        Expr::j() * self.kernel.omega()
    }

    fn added(&self, terms: Vec<Expr>) -> Result<Expr> {
        Ok(Expr::sum(terms))
    }

    fn operand(&self, x: &Expr) -> Found {
        self.best_form(&some!(self.find(x))).map(Some)
    }

    fn convolved(&self, first: Expr, second: Expr) -> Result<Expr> {
        Ok(spectral_product(&first, &second, &self.target())? / &self.kernel.scale)
    }

    fn times_variable(&self, found: &Expr) -> Found {
        let v = self.kernel.target();
        self.cx().optional(|| {
            let derivative =
                some!(finite_parts::derivative(found, v, &self.cx().facts)).expand()?;
            self.best_form(&derivative.times_each(&(Expr::j() / &self.kernel.rate))).map(Some)
        })
    }
}

impl<'a> Fourier<'a> {
    /// The context for a formula in the variable of the result.
    fn target(&self) -> Context<'a> {
        self.kernel.inverse().cx.quiet()
    }

    /// The best form of a formula in the variable of the result, impulses sifted.
    fn best_form(&self, x: &Expr) -> Result<Expr> {
        best_form(x, &self.target())
    }
}
