//! The theorems that take a sum or a product apart, for every kernel.

use super::{Found, Image, Kernel, Search};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Symbol, is_polynomial};
use crate::limits;
use crate::problem::Step;
use crate::signal::{ExpPoly, Train};

/// The note on a sum that is transformed term by term where its convergence is not known.
pub(crate) const UNPROVED_SUM: &str = "the answer holds if its sum converges, which is not proved";

pub(crate) fn period_step(train: &Train) -> Step {
    let title = "Use the period theorem: the copies delayed by multiples of {} add up as a geometric series";
    Step::new(title).about(train.period.clone())
}

/// A constant, and a product with no constant factor.
pub(crate) type ScaledTerm = (Expr, Expr);

pub(crate) fn scaled_terms(x: &Expr, variable: Symbol) -> Vec<ScaledTerm> {
    x.terms().iter().map(|term| term.split_factors(variable)).collect()
}

/// Linearity: `x` is the sum of `terms`.
pub(crate) fn linearity<K: Kernel>(k: &K, x: &Expr, terms: &[ScaledTerm]) -> Found<K::Image> {
    if terms.len() > 1 {
        let apart = || Expr::sum(terms.iter().map(|(scale, shape)| scale * k.of(shape)));
        k.cx().show("Use linearity", || [k.of(x), apart()]);
    }
    add_up(k, x, terms, Vec::new())
}

/// The transform of `x`, which is the sum of `terms` and of parts whose transforms are `known`.
pub(crate) fn add_up<K: Kernel>(
    k: &K,
    x: &Expr,
    terms: &[ScaledTerm],
    mut known: Vec<K::Image>,
) -> Found<K::Image> {
    let mut divergent = Vec::new();
    for (scale, shape) in terms {
        match k.or_stuck(shape, k.find_term(shape)) {
            Ok(Some(found)) => known.push(found.times(scale)),
            Ok(None) => return Ok(None),
            Err(proof @ Error::Diverges { .. }) => divergent.push(proof),
            Err(other) => return Err(other),
        }
    }
    // The growth of one term may cancel against that of another.
    if let Some(proof) = divergent.pop() {
        return if divergent.is_empty() { Err(proof) } else { Ok(None) };
    }
    let is_whole = known.len() <= 1 && terms.iter().all(|(_, shape)| shape == x);
    let total = k.added(known)?;
    if is_whole { Ok(Some(total)) } else { k.conclude(Step::new("By linearity"), x, total) }
}

/// The shift theorem: `x` is `exp(rate*t)*rest`.
pub(crate) fn shift<K: Kernel>(
    k: &K,
    step: Step,
    x: &Expr,
    rate: &Expr,
    rest: &Expr,
) -> Found<K::Image> {
    let found = some!(k.find(rest));
    let moved = k.shifted(found.clone(), rate)?;
    let middle = || Some(k.quoted(rest, found.formula()).subs(k.variables()[1], &k.point(rate)));
    k.show(step, x, &middle, moved.formula());
    Ok(Some(moved))
}

/// The modulation theorem: a copy of the transform for each exponential in the factors of `x` that
/// are `chosen`, each by itself and its rates.
pub(crate) fn modulation<K: Kernel>(
    k: &K,
    x: &Expr,
    chosen: &dyn Fn(&Expr, &Expr) -> bool,
) -> Found<K::Image> {
    let ([t, v], facts) = (k.variables(), &k.cx().facts);
    let mut factors = Vec::new();
    for factor in x.factors() {
        let fits =
            |x: ExpPoly| x.modes().all(|(rate, power, _)| power == 0 && chosen(factor, rate));
        factors.extend(ExpPoly::of(factor, t, facts)?.is_some_and(fits).then(|| factor.clone()));
    }
    let carrier = Expr::product(factors);
    let rest = x / &carrier;
    if carrier.is_one() || rest.is_one() {
        return Ok(None);
    }
    let (lines, found) = (some!(ExpPoly::of(&carrier, t, facts)), some!(k.find(&rest)));
    let copies =
        lines.modes().map(|(rate, _, weight)| Ok(k.shifted(found.clone(), rate)?.times(weight)));
    let mut total = k.added(copies.collect::<Result<_>>()?)?;
    if let Some(real) = k.in_real_form(found.formula(), &lines)? {
        total = total.with(real);
    }
    let middle = || {
        let quoted = k.quoted(&rest, found.formula());
        Some(Expr::sum(
            lines.modes().map(|(rate, _, weight)| weight * quoted.subs(v, &k.point(rate))),
        ))
    };
    let step = Step::new("Use the modulation theorem with the factor {}").about(carrier);
    k.show(step, x, &middle, total.formula());
    Ok(Some(total))
}

/// Multiplication by the variable, for all the polynomial factors of `x` at once.
pub(crate) fn times_variable<K: Kernel>(k: &K, x: &Expr) -> Found<K::Image> {
    let t = k.variables()[0];
    let (polynomial, rest) = x.partition_factors(|x| is_polynomial(x, t));
    if !polynomial.has(t) || !rest.has(t) {
        return Ok(None);
    }
    times_polynomial(k, x, &polynomial, &rest, some!(k.find(&rest)))
}

/// The transform of `x`, which is `polynomial*rest`, where `rest` has the transform `found`.
pub(crate) fn times_polynomial<K: Kernel>(
    k: &K,
    x: &Expr,
    polynomial: &Expr,
    rest: &Expr,
    found: K::Image,
) -> Found<K::Image> {
    let t = k.variables()[0];
    let weights = some!(polynomial.as_polynomial(t));
    let (mut power, mut terms) = (found.formula().clone(), Vec::new());
    for (order, weight) in weights.iter().enumerate() {
        if order > 0 {
            limits::spend(100)?;
            power = some!(k.times_variable(&power));
        }
        terms.push(if weight.is_one() { power.clone() } else { power.times_each(weight) });
    }
    let result = Expr::sum(terms);
    if result.has_func(Func::Diff) {
        return Ok(None);
    }
    let middle = || {
        let quoted = k.quoted(rest, found.formula());
        let terms =
            weights.iter().zip(0..).map(|(c, order)| Some(c * k.differentiated(&quoted, order)?));
        terms.collect::<Option<Vec<_>>>().map(Expr::sum)
    };
    k.show(Step::new("Use the theorem on multiplication by {}").about(t), x, &middle, &result);
    Ok(Some(found.with(result)))
}

/// The transform of `x` through a formula that is `equal` to it, and which `spelled` prepares.
pub(crate) fn rewritten<S: Search>(
    search: &S,
    title: &str,
    x: &Expr,
    equal: &Expr,
    spelled: &dyn Fn(&Expr) -> Result<Expr>,
) -> Found<S::Image> {
    if equal == x || equal.is_invalid() {
        return Ok(None);
    }
    search.cx().show(title, || [x.clone(), equal.clone()]);
    search.find(&spelled(equal)?)
}

/// Writes with `exp` the factors that are powers of `funcs` at `chosen` arguments.
pub(crate) fn by_euler(x: &Expr, funcs: &[Func], chosen: &dyn Fn(&Expr) -> bool) -> Expr {
    x.map_factors(&|factor| {
        let (base, power) = (factor.base(), factor.exponent());
        let fits = base.is_call(funcs) && chosen(&base.children()[0]) && power.as_count().is_some();
        base.top_as_exponentials().filter(|_| fits).map_or(factor.clone(), |x| x.pow(&power))
    })
}
