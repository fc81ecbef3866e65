//! A definite integral: impulses by sifting, and each stretch between switches by the first method
//! that fits it.

use super::{substitutions, transforms};
use crate::calculus::refuse_divergent;
use crate::error::Result;
use crate::expr::{Expr, Func};
use crate::problem::Context;
use crate::signal::{ExpPoly, Impulse, Interval, PiecewiseSignal, Support, repeats};
use crate::transform::fourier::decided::PiecewiseExpPoly;
use crate::transform::fourier::form::{plain_arguments, real_form};
use crate::transform::fourier::integral::over;
use crate::transform::fourier::series::Series;

/// The integral of `x` over `cx.time`, with the impulses at both ends; `None` if it is not found.
pub(crate) fn integral(x: &Expr, ends: [&Expr; 2], cx: &Context) -> Result<Option<Expr>> {
    let (t, quiet) = (cx.time, &cx.quiet());
    some!(ends.iter().all(|x| x.infinite_sign().is_some() || cx.facts.is_real(x)).then_some(()));
    let plain = x.transform(&mut |part| match part.arg_of(Func::Abs) {
        Some(inner) if inner.has(t) => cx.facts.modulus(inner),
        _ => Ok(part),
    })?;
    let plain = plain_arguments(&plain, t, &cx.facts)?;
    let signal = PiecewiseSignal::of(&plain, Support::Whole, quiet)?;
    let kicks = Expr::try_sum(signal.impulses.iter().map(|impulse| sifted(impulse, ends, cx)))?;
    let is_impulsive = signal.is_impulsive();
    let regular = PiecewiseSignal { impulses: Vec::new(), ..signal };
    let whole = || Func::Integral.between(x.clone(), t, ends.map(Expr::clone));
    let (title, found) = match PiecewiseExpPoly::of(&regular, quiet)? {
        _ if is_impulsive => ("Use the sifting property", Expr::zero()),
        Some(pieces)
            if ends[0].infinite_sign() != Some(1) && ends[1].infinite_sign() != Some(-1) =>
        {
            if cx.shows_steps() {
                cx.optional(|| explain(&regular.formula(&cx.t()), ends, cx))?;
            }
            let [lower, upper] = ends.map(|end| from_zero(&pieces, end, quiet));
            ("Put in the ends", some!(upper) - some!(lower))
        }
        _ => ("Add up", some!(by_stretches(&regular.formula(&cx.t()), ends, cx))),
    };
    let sum = (found + kicks).checked()?;
    let sum = if sum.has_j() { real_form(&sum, t, &cx.facts)?.unwrap_or(sum) } else { sum };
    cx.show(title, || [whole(), sum.clone()]);
    Ok(Some(sum))
}

/// 1 if `end` is at or beyond `point`, and else 0.
fn passed(end: &Expr, point: &Expr, cx: &Context) -> Result<Expr> {
    let gap = end - point;
    Ok(match end.infinite_sign() {
        Some(sign) => i64::from(sign > 0).into(),
        None if cx.facts.only_parameters(&gap) => i64::from(cx.facts.reaches_zero(&gap)?).into(),
        None => gap.step(),
    })
}

fn sifted(impulse: &Impulse, [lower, upper]: [&Expr; 2], cx: &Context) -> Result<Expr> {
    let Impulse { point, order, weight } = impulse;
    if [lower, upper].contains(&point) {
        cx.note("an impulse at an end of an integral counts in full");
    }
    let moves = |end: &Expr| !end.has_infinity() && !cx.facts.only_parameters(&(end - point));
    if let Some(below) = order.checked_sub(1) {
        let at = |end: &Expr| if moves(end) { (end - point).delta(below) } else { Expr::zero() };
        return Ok(weight * (at(upper) - at(lower)));
    }
    let before = match moves(lower) {
        true => (lower - point).step(),
        false => 1 - passed(&lower.negated(), &point.negated(), cx)?,
    };
    Ok(weight * (passed(upper, point, cx)? - before))
}

/// The integral from 0 to `end` of the base, and from each switch to `end` of what it has switched
/// on by then. That takes no order of the points.
fn from_zero(pieces: &PiecewiseExpPoly, end: &Expr, cx: &Context) -> Result<Option<Expr>> {
    let between = |piece: &ExpPoly, start: &Expr, end: &Expr| {
        let primitive = piece.primitive(&cx.facts)?;
        Ok(primitive.value_at(end)? - primitive.value_at(start)?)
    };
    let tail = |piece: &ExpPoly, start: Option<Expr>, end: Option<Expr>| {
        over(&Interval { start, end, value: piece.formula(&cx.t(), &cx.facts)? }, cx)
    };
    let zero = Expr::zero();
    let each = pieces.switches.iter().map(|(point, piece)| match passed(end, point, cx)? {
        gate if gate.is_zero() => Ok(gate),
        gate => Ok(gate * between(piece, point, if end.has_infinity() { &zero } else { end })?),
    });
    let switched = Expr::try_sum(each)?;
    let base = match end.infinite_sign() {
        Some(1) => some!(tail(&pieces.last(cx)?, Some(zero), None)),
        Some(_) => -some!(tail(&pieces.base, None, Some(zero))),
        None => between(&pieces.base, &zero, end)?,
    };
    Ok(Some(base + switched))
}

/// Shows the primitive of each stretch of a piecewise exponential polynomial.
fn explain(x: &Expr, ends: [&Expr; 2], cx: &Context) -> Result<Option<()>> {
    some!(
        (ends[1].has_infinity()
            || ends[0].has_infinity()
            || cx.facts.is_positive(&(ends[1] - ends[0])))
        .then_some(())
    );
    for stretch in stretches(x, ends, &cx.quiet())? {
        let primitive = some!(ExpPoly::of(&stretch.value, cx.time, &cx.facts));
        let primitive = primitive.primitive(&cx.facts)?.formula(&cx.t(), &cx.facts)?;
        cx.show("Take the primitive between the switches", || {
            [stretch.integral(cx.time), stretch.between_ends(&primitive, cx.time)]
        });
    }
    Ok(Some(()))
}

/// The stretches between two rising ends on which `x` has one formula, other than 0.
pub(crate) fn stretches(x: &Expr, ends: [&Expr; 2], cx: &Context) -> Result<Vec<Interval>> {
    let [lower, upper] = ends.map(|end| Some(end.clone()).filter(|end| !end.has_infinity()));
    let mut signal = PiecewiseSignal::of(x, Support::Whole, cx)?;
    for (point, piece) in std::mem::take(&mut signal.switches) {
        if lower.as_ref().map_or(Ok(false), |lower| cx.facts.at_least(lower, &point))? {
            signal.base = &signal.base + piece;
        } else if !upper.as_ref().map_or(Ok(false), |upper| cx.facts.at_least(&point, upper))? {
            signal.switches.insert(point, piece);
        }
    }
    let mut all = Vec::new();
    for Interval { start, end, value } in signal.intervals(cx)? {
        let (start, end) = (start.or(lower.clone()), end.or(upper.clone()));
        let value = value.clone().or_shorter(value.expand()?);
        all.extend((!cx.facts.is_zero(&value)?).then_some(Interval { start, end, value }));
    }
    Ok(all)
}

fn by_stretches(x: &Expr, [lower, upper]: [&Expr; 2], cx: &Context) -> Result<Option<Expr>> {
    some!((!x.has_unknown()).then_some(()));
    let rises = match [lower, upper].map(Expr::infinite_sign) {
        [None, None] => cx.facts.at_least(upper, lower)?,
        [first, last] if first == last => return Ok(None),
        [first, last] => first.unwrap_or(0) < last.unwrap_or(0),
    };
    let ends = if rises { [lower, upper] } else { [upper, lower] };
    let mut x = x.clone();
    if repeats(&x, cx.time) && !ends.iter().any(|end| end.has_infinity()) {
        let series = cx.optional(|| Series::of(&x, cx.fresh(&["n", "k"], &x), &cx.quiet()))?;
        x = series.map_or(Ok(None), |series| series.between(&ends, &cx.quiet()))?.unwrap_or(x);
    }
    let mut values = Vec::new();
    // An impulse of a train would count in both of the stretches that meet at it.
    if x.has_any(&[Func::Comb, Func::Delta]) {
        let total = some!(transforms::of_train(&x, ends, &cx.quiet()));
        return Ok(Some(total * if rises { 1 } else { -1 }));
    }
    for stretch in stretches(&x, ends, &cx.quiet())? {
        values.push(some!(of_stretch(&stretch, true, cx)));
    }
    Ok(Some(Expr::sum(values) * if rises { 1 } else { -1 }))
}

/// The integral of one formula. Parseval's theorem leads to another, and so is tried `once`.
pub(super) fn of_stretch(stretch: &Interval, once: bool, cx: &Context) -> Result<Option<Expr>> {
    let (t, quiet) = (cx.time, &cx.quiet());
    let plain = &Interval { value: stretch.value.with_sincs_as_sines(t), ..stretch.clone() };
    let shown = |title: &str, found: Result<Option<Expr>>| {
        let found = some!(found);
        cx.show(title, || [stretch.integral(t), found.clone()]);
        Ok(Some(found))
    };
    if let Some(found) = cx.first(&[&|| shown("Take the primitive", over(plain, quiet))])? {
        return Ok(Some(found));
    }
    refuse_infinite(plain, cx)?;
    some!(transforms::has_no_pole(plain, cx)?.then_some(()));
    cx.first(&[
        &|| shown("Use the rule for powers", substitutions::by_logarithm(plain, quiet)),
        &|| shown("Substitute for the exponential", substitutions::by_exponential(plain, quiet)),
        &|| {
            shown(
                "Substitute the tangent of the half angle",
                substitutions::by_tangent(plain, quiet),
            )
        },
        &|| shown("This is a Laplace transform at 0", transforms::by_laplace(plain, quiet)),
        &|| shown("This is a Fourier transform at 0", transforms::by_fourier(stretch, quiet)),
        &|| match once {
            true => shown("Use Parseval's theorem", transforms::by_parseval(stretch, quiet)),
            false => Ok(None),
        },
    ])
}

/// Refuses an integral that is proved to diverge at an end, or at a pole between them.
fn refuse_infinite(stretch: &Interval, cx: &Context) -> Result<()> {
    refuse_divergent(&stretch.integral(cx.time), &cx.facts)?;
    let mut divisors = Vec::new();
    stretch.value.visit(&mut |part| divisors.extend(part.divides_by(cx.time).then(|| part.base())));
    for divisor in divisors {
        for pole in divisor.factored()?.factors().iter().filter_map(|x| x.base().zero_in(cx.time)) {
            if stretch.encloses(&pole, &cx.facts) {
                let rest = Interval { start: Some(pole), ..stretch.clone() };
                refuse_divergent(&rest.integral(cx.time), &cx.facts)?;
            }
        }
    }
    Ok(())
}
