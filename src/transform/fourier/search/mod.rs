//! The way to a transform: the pairs and the shift theorems first, as a textbook would go, then
//! the decided class, then the theorems that rewrite.

mod halves;
mod operators;
mod pairs;
mod periodic;
mod rewriting;
mod shifts;
mod sums;

pub(crate) use operators::spectral_product;
pub(crate) use pairs::FOURIER;
pub(crate) use pairs::settled;

use super::decided;
use super::form::{better, polished, with_indices};
use super::kernel::Kernel;
use crate::error::{Error, Result};
use crate::expr::{Constant, Expr, Func};
use crate::limits;
use crate::problem::Step;

/// How many theorems may be applied one inside another.
const DEEPEST: u32 = 12;

/// The transform of `x` in its best form.
pub(crate) fn transform(x: &Expr, kernel: &Kernel) -> Result<Expr> {
    find(x, kernel)?.ok_or_else(|| {
        let stubborn = stubborn_term(x, kernel).unwrap_or(x);
        let what = if kernel.is_inverse() { "inverse Fourier" } else { "Fourier" };
        Error::unknown(text!(
            "no closed form was found for the {} transform of `{}`",
            what,
            stubborn
        ))
    })
}

fn stubborn_term<'a>(x: &'a Expr, kernel: &Kernel) -> Option<&'a Expr> {
    let terms = Some(x.terms()).filter(|terms| terms.len() > 1)?;
    terms.iter().find(|term| matches!(find(term, &kernel.quiet()), Ok(None)))
}

/// As [`transform`]; `None` if none is found.
pub(crate) fn find(x: &Expr, kernel: &Kernel) -> Result<Option<Expr>> {
    let x = if x.has_func(Func::Sum) { x.with_finite_sums_written_out()? } else { x.clone() };
    let kernel =
        &Kernel { cx: kernel.cx.with_facts(with_indices(&x, &kernel.cx.facts)), ..kernel.clone() };
    let (cx, target) = (&kernel.cx, kernel.inverse().cx.quiet());
    let Some(raw) = (Search { kernel, depth: 0, rewritten: 0 }).transform(&x)? else {
        return Ok(None);
    };
    let mut best = polished(&raw, &target)?;
    if x.size() > 2 && (best.weight() > 8 || best.has_j() || best.find(&Expr::is_sum).is_some()) {
        // The terms may cancel or join in ways that only the whole shows.
        let whole = kernel.cx.optional(|| match decided::transform(&x, &kernel.quiet())? {
            Some(whole) if whole != raw => polished(&whole, &target).map(Some),
            None if x.has_func(Func::Step) && !x.has_unknown() && best.weight() > 20 => {
                let quiet = kernel.quiet();
                let whole = Search { kernel: &quiet, depth: 0, rewritten: 0 }.by_laplace(&x)?;
                whole.map(|whole| polished(&whole, &target)).transpose()
            }
            _ => Ok(None),
        })?;
        best = whole.into_iter().fold(best, better);
    }
    if [&x, &best].iter().any(|x| x.find(&|part| part.is_const(Constant::EulerGamma)).is_some()) {
        cx.note("an integral that diverges at a pole of the modulus is Hadamard's finite part");
    }
    cx.step(|| {
        Step::new("Simplify").equal([kernel.of(&x), raw.clone(), best.clone()]).unless(raw == best)
    });
    Ok(Some(best))
}

impl Step {
    /// Nothing, if the step would be `idle`.
    fn unless(self, idle: bool) -> Step {
        if idle { Step::new("") } else { self }
    }
}

#[derive(Clone, Copy)]
struct Search<'a> {
    kernel: &'a Kernel<'a>,
    depth: u32,
    /// One bit for each rewriting that led here, so that none undoes another for ever.
    rewritten: u8,
}

type Method<'a> = fn(&Search<'a>, &Expr) -> Result<Option<Expr>>;

impl<'a> Search<'a> {
    fn transform(&self, x: &Expr) -> Result<Option<Expr>> {
        limits::spend(20 + x.size() as u64)?;
        let (kernel, cx) = (self.kernel, &self.kernel.cx);
        let (scale, shape) = x.clone().checked()?.split_factors(kernel.source());
        if self.depth > DEEPEST {
            return Ok(None);
        }
        if x.is_zero() {
            return Ok(Some(Expr::zero()));
        }
        let methods: [Method<'a>; 16] = [
            Search::linearity,
            Search::elementary_pair,
            Search::operator,
            Search::carrier,
            Search::delay,
            Search::modulation,
            Search::decided,
            Search::special_pair,
            Search::periodic,
            Search::infinite_sum,
            Search::times_variable,
            Search::rewriting,
            Search::by_laplace,
            Search::product,
            Search::by_integration,
            Search::refuse_growth,
        ];
        let deeper = Search { depth: self.depth + 1, ..*self };
        for method in methods {
            if let Some(found) = cx.attempt(|| method(&deeper, &shape))? {
                let result = (&scale * found).checked()?;
                let title = "Take out the constant factor";
                let sides = || [kernel.of(x), &scale * kernel.of(&shape), result.clone()];
                cx.step(|| {
                    Step::new(title).equal(sides()).unless(scale.is_one() || self.depth > 0)
                });
                return Ok(Some(result));
            }
        }
        Ok(None)
    }

    /// Records that `x` has the transform `rule(X)`, where `inner` has the transform `found`.
    fn theorem(
        &self,
        title: impl FnOnce() -> Step,
        x: &Expr,
        middle: impl FnOnce() -> Expr,
        result: Expr,
    ) -> Result<Option<Expr>> {
        self.kernel.cx.step(|| title().equal([self.kernel.of(x), middle(), result.clone()]));
        Ok(Some(result))
    }

    fn decided(&self, x: &Expr) -> Result<Option<Expr>> {
        decided::transform(x, self.kernel)
    }

    fn linearity(&self, x: &Expr) -> Result<Option<Expr>> {
        if !x.is_sum() {
            return Ok(None);
        }
        let (kernel, cx) = (self.kernel, &self.kernel.cx);
        let each = |term: &Expr| {
            let (scale, shape) = term.split_factors(kernel.source());
            scale * kernel.of(&shape)
        };
        let split = || Expr::sum(x.terms().iter().map(each));
        cx.step(|| Step::new("Use linearity").equal([kernel.of(x), split()]));
        let (mut results, mut growing) = (Vec::new(), Vec::new());
        for term in x.terms() {
            match self.transform(term) {
                Ok(Some(result)) => results.push(result),
                Ok(None) => return Ok(None),
                Err(error @ Error::Diverges { .. }) => growing.push(error),
                Err(other) => return Err(other),
            }
        }
        // The growth of one term may cancel against that of another.
        if let Some(error) = growing.pop() {
            return if growing.is_empty() { Err(error) } else { Ok(None) };
        }
        let result = Expr::sum(results);
        cx.step(|| Step::new("Add the terms").equal([kernel.of(x), result.clone()]));
        Ok(Some(result))
    }

    /// The best form of a formula in the variable of the result, impulses sifted.
    fn polished(&self, x: &Expr) -> Result<Expr> {
        polished(x, &self.kernel.inverse().cx.quiet())
    }
}
