//! The table and the theorems, for what lies outside the normal form.
//!
//! Terms that diverge at t = 0 count with their
//! finite parts in Hadamard's sense, for which linearity and the theorems hold exactly; an answer
//! is given only if the whole signal is integrable. The region comes from the growth of the signal
//! itself, so it is the true one whatever way led to the formula.

mod canonical;
mod cuts;
mod derivatives;
mod derived;
mod divergence;
mod forward;
mod fractions;
mod geometric;
mod growth;
mod inverse;
mod linear;
mod lookup;
mod operators;
#[cfg(test)]
mod tests;
mod tidy;
mod trains;
mod two_sided;
mod way;

use std::cell::Cell;
use std::rc::Rc;

use canonical::Domain;
use growth::Growth;
use way::Way;

use crate::error::{Error, Result};
use crate::expr::{Expr, Facts, Func, Signs, Symbol};
use crate::problem::{Context, Region, Step};
use crate::signal::{PiecewiseSignal, Support};
use crate::transform::search::{Found, Progress, Search};
use crate::transform::table::Side;

const TIMES_T: &str = "Use the theorem on multiplication by $t$";
const OVER_T: &str = "Use the theorem on division by $t$";

/// The real form of a modulated pair has one cut between its two branch points, and the complex
/// form of a delayed piece has a cut from each. Where the two would meet in one formula all pieces
/// are taken in exponentials, so that the cuts cancel and a pulse is right in the whole plane.
pub(super) fn forward(x: &Expr, two_sided: bool, cx: &Context) -> Result<(Expr, Region)> {
    let is_sinusoid = |part: &Expr| match part.as_call() {
        Some((Func::Sin | Func::Cos, [angle])) => {
            angle.has(cx.time) && angle.as_line(cx.time).is_some()
        }
        _ => false,
    };
    let waves = x.with_sincs_as_sines(cx.time);
    let switches = [Func::Step, Func::Rect, Func::Tri, Func::Ramp, Func::Sgn, Func::Piecewise];
    let cuts = [Func::Expint, Func::UpperGamma, Func::Erf, Func::Erfc, Func::Ei];
    let is_mixed = |formula: &Expr| {
        formula.has_j() && formula.has_any(&cuts) && x.has_any(&switches) && waves.any(&is_sinusoid)
    };
    let plain =
        || Ok(Some(as_written(x, two_sided, cx)?).filter(|(formula, _)| !is_mixed(formula)));
    if let Some(transform) = cx.attempt(plain)? {
        return Ok(transform);
    }
    let spelled =
        waves.replace(&mut |part| is_sinusoid(part).then(|| part.top_as_exponentials())?);
    cx.show("Write the sinusoids with exponentials", || [x.clone(), spelled.clone()]);
    as_written(&spelled, two_sided, cx)
}

fn as_written(x: &Expr, two_sided: bool, cx: &Context) -> Result<(Expr, Region)> {
    if let Some(part) = x.find(&|part| part.is_call(&[Func::Diff]) && part.has_jump(cx.time)) {
        return Err(Error::unknown(text!("the impulses of `{}` could not be found", part)));
    }
    let search = Laplace::new(cx, two_sided);
    let unknown = search.is_unknown(Side::Signal, x);
    let x = &x.replace(&mut |part| {
        // Such as `abs(log(t))`, whose argument is real only for t > 0.
        let real = |facts: &Facts| part.children().iter().all(|x| facts.is_real(x));
        part.top_as_steps().filter(|_| !real(&cx.facts) && real(&search.facts))
    });
    let (formula, region) = search.way(Side::Signal).solve(x, || {
        let (formula, region) = if two_sided {
            let region = if unknown { Region::default() } else { some!(search.strip(x)) };
            let formula = some!(search.two_sided(x));
            let has_conv = !unknown && x.has_func(Func::Conv);
            let region = if has_conv { search.widened(x, &formula, region)? } else { region };
            (formula, region)
        } else {
            let formula = some!(search.proper_transform(x));
            let growth = if unknown { Growth::Vanishing } else { some!(search.abscissa(x)) };
            if growth == Growth::Beyond {
                return Ok(None);
            }
            (formula, Region::new(growth.rate(), None))
        };
        Ok(Some((formula, region)))
    })?;
    if unknown {
        cx.note("the region of convergence depends on the unknown function");
    }
    let mut formula = search.tidy(Side::Transform, &formula)?;
    if formula.has_j() && formula.has_func(Func::Expint) {
        if region.upper().is_some() {
            return Ok((search.by_tidy_halves(x)?, region));
        }
        formula = cuts::running_left(&formula, cx)?;
    }
    if !unknown
        && region
            .lower()
            .is_none_or(|lower| !cx.facts.possible_signs(lower).within(Signs::NONNEGATIVE))
    {
        if formula.has_func(Func::Expint) && formula.has_func(Func::Log) {
            formula = cuts::running_left(&formula, cx)?;
        }
        formula = cuts::right_on_the_left(&formula, &region, cx)?;
    }
    if !unknown && !formula.is_zero() {
        cx.remark(|| region_step(&region, cx));
    }
    let region = if formula.is_zero() {
        Region::default()
    } else {
        region.try_map(|x| cx.facts.shorten(x))?
    };
    Ok((formula, region))
}

pub(super) fn inverse(x: &Expr, region: Option<&Region>, cx: &Context) -> Result<Expr> {
    let search = Laplace::new(cx, region.is_some());
    search.way(Side::Transform).solve(x, || match region {
        Some(region) => search.two_sided_inverse(x, region),
        None => search.one_sided_inverse(x),
    })
}

fn region_step(region: &Region, cx: &Context) -> Step {
    let real = Func::Re.of(&cx.s());
    let lower = region.lower().map(|lower| Func::Greater.of2(&real, lower));
    let bounds: Vec<_> =
        lower.into_iter().chain(region.upper().map(|upper| Func::Less.of2(&real, upper))).collect();
    if bounds.is_empty() {
        return Step::new("The signal falls faster than every exponential, so the integral converges for every {}").about(cx.s());
    }
    Step::new("The growth of the signal sets the region of convergence: {}")
        .about(Expr::call(Func::And, bounds))
}

#[derive(Clone)]
struct Laplace<'a> {
    cx: Context<'a>,
    /// Those of the problem; for the one-sided transform, with both variables positive.
    facts: Facts,
    whole_line: bool,
    /// Whether Mellin's method is among those that are tried.
    derives: bool,
    progress: Rc<Progress>,
    /// Whether a finite part may have been taken.
    singular: Rc<Cell<bool>>,
}

impl<'a> Laplace<'a> {
    fn new(cx: &Context<'a>, whole_line: bool) -> Laplace<'a> {
        let range = if whole_line { Signs::REAL } else { Signs::POSITIVE };
        let facts = cx.facts.with_variable(cx.time, range).with_variable(cx.frequency, range);
        let (progress, singular) = Default::default();
        Laplace { cx: cx.clone(), facts, whole_line, derives: false, progress, singular }
    }

    /// For a side calculation.
    fn quiet(&self) -> Laplace<'a> {
        Laplace::new(&self.cx.quiet(), self.whole_line)
    }

    fn one_sided(&self) -> Laplace<'a> {
        Laplace::new(&self.cx.quiet(), false)
    }

    fn with_index(&self, name: Symbol, signs: Signs) -> Laplace<'a> {
        let cx = self.cx.with_facts(self.cx.facts.with_index(name, signs)).quiet();
        Laplace { singular: self.singular.clone(), ..Laplace::new(&cx, self.whole_line) }
    }

    /// The search that starts from `side`.
    fn way(&self, side: Side) -> Way<'_, 'a> {
        Way { laplace: self, side }
    }

    fn domain(&self, side: Side) -> Domain<'_> {
        let v = if side == Side::Signal { self.cx.time } else { self.cx.frequency };
        Domain { side, v, facts: &self.facts }
    }

    /// The one-sided transform, if the integral that defines it converges.
    fn proper_transform(&self, x: &Expr) -> Found {
        let signal = PiecewiseSignal::of(x, Support::Causal, &self.cx)?;
        self.or_derived(&|search| {
            // Where their growth cancels, the cuts of their transforms would lie in the region.
            some!((!x.has_func(Func::StruveL) || !x.has_func(Func::BesselI)).then_some(()));
            let found = some!(search.switched(x, &signal));
            Ok((!search.singular.get() || search.is_integrable_at_switches(x)?).then_some(found))
        })
    }

    fn one_sided_inverse(&self, x: &Expr) -> Found {
        let cuts = self.cuts_to_the_right(x);
        if matches!(cuts[..], [only] if x.factors().contains(only)) {
            return Ok(None);
        }
        let is_real = |signal: &Expr| cuts.is_empty() || !signal.has_j() && !x.has_j();
        let x = &self.domain(Side::Transform).canonical(x)?;
        let ways: [&dyn Fn() -> Found; 3] =
            [&|| self.geometric(x), &|| self.or_derived(&|search| search.inverse_of(x)), &|| {
                self.as_integral(x)
            }];
        // Where such cuts cancel, a real formula has a real signal.
        Ok(self.cx.first(&ways)?.filter(is_real))
    }

    /// The inverse by the table, if it is made of impulses and of a function that can be
    /// integrated.
    fn inverse_of(&self, x: &Expr) -> Found {
        let found =
            some!(self.linear(Side::Transform, &self.domain(Side::Transform).canonical(x)?));
        let found = self.tidy_signal(&found)?;
        Ok((!self.singular.get() || self.is_integrable_at_switches(&found)?).then_some(found))
    }

    /// A result as a step shows it.
    fn shown(&self, side: Side, x: &Expr) -> Expr {
        let tidy = || if side == Side::Signal { self.tidy_signal(x) } else { self.tidy(side, x) };
        self.cx.shows_steps().then(tidy).and_then(Result::ok).unwrap_or_else(|| x.clone())
    }

    /// Records that `x`, on `side`, has the other side `result`.
    fn show(&self, side: Side, title: &str, x: &Expr, middle: Option<Expr>, result: &Expr) {
        self.way(side).show(Step::new(title), x, &|| middle.clone(), result);
    }
}
