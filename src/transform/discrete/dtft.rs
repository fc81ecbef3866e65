//! The DTFT. A band-limited sequence has the spectrum of the signal that it samples, folded into
//! one turn. Any other has its z-transform on the circle, and an impulse for each tone that lasts.

use super::circle::{Tail, Tone, folded};
use super::forms::on_circle;
use crate::calculus::limit;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs, Symbol, is_rational, without_impulses};
use crate::limits::Limit;
use crate::problem::{Context, Convention, Step};
use crate::signal::{Impulse, Interval, PiecewiseSignal, Sequence, Support};
use crate::transform::fourier::form::impulse_sum;
use crate::transform::fourier::kernel::FourierKernel;
use crate::transform::fourier::search;
use crate::transform::z;

/// The sum that defines the transform.
fn definition(x: &Expr, cx: &Context) -> Expr {
    Func::Sum.between(x * (-Expr::j() * cx.s() * cx.t()).exp(), cx.time, Expr::whole_line())
}

/// The transform of a sequence in `cx.time`, in the real `cx.frequency`.
pub(crate) fn forward(x: &Expr, cx: &Context) -> Result<Expr> {
    let x = x.replace(&mut |part| by_remainder(part, cx.time));
    let is_smooth = |term: &Expr| is_sampled_pulse(term, cx);
    let (smooth, others) = match is_smooth(&x) {
        true => (x.clone(), Expr::zero()),
        false => x
            .expand_where(&|part| part.is_sum() && part.any(&is_smooth))?
            .partition_terms(is_smooth),
    };
    let mut parts = Vec::new();
    if !smooth.is_zero() {
        parts.push(band_limited(&smooth, cx)?);
    }
    if !others.is_zero() {
        let (z, w) = (cx.fresh(&["z", "q"], &x), cx.s());
        let (formula, tones) = cx.sampled(cx.time, z, |side| in_the_plane(&others, side))?;
        let regular = on_circle(&formula, z, &w, &cx.facts)?;
        let point = (Expr::j() * &w).exp();
        cx.step(|| {
            let sides = [Func::At.over(&formula, z, point.clone()), regular.clone()];
            Step::new("Put {} for {}").about(point).about(z).equal(sides)
        });
        parts.push(with_impulses(regular, &tones, &others, cx)?);
    }
    let total = Expr::sum(parts.clone());
    if parts.len() > 1 {
        cx.show("Add the transforms", || [definition(&x, cx), total.clone()]);
    }
    Ok(total)
}

/// A train of unit samples over all whole numbers, as one function of the remainder.
fn by_remainder(x: &Expr, n: Symbol) -> Option<Expr> {
    let [body, index, lower, upper] = x.args_of(Func::Sum)? else { return None };
    let (weight, shape) = body.split_factors(index.as_sym()?);
    let (spacing, line) = shape.arg_of(Func::Kronecker)?.as_line(index.as_sym()?)?;
    let period =
        spacing.as_int().filter(|_| lower.has_infinity() && upper.has_infinity() && line.has(n))?;
    Some(weight * Func::Kronecker.of(&Func::Mod.of2(&line, &period.checked_abs()?.into())))
}

/// Whether this is a `sinc` or a sinusoid over the index, with no switch or growth beside it.
fn is_sampled_pulse(x: &Expr, cx: &Context) -> bool {
    let n = cx.time;
    let is_rough = |part: &Expr| {
        let is_mode = part.exponent().has(n) && part.base().as_int() != Some(-1);
        let is_other = match part.as_call() {
            Some((Func::Exp, [angle])) => {
                !cx.facts.is_real(&(angle * Expr::j()).expand().unwrap_or_default())
            }
            Some((func, _)) => ![Func::Sin, Func::Cos, Func::Sinc].contains(&func),
            None => false,
        };
        part.has(n) && (is_mode || is_other)
    };
    let fades = |term: &Expr| {
        term.any(&|part| part.divides_by(n) || part.is_call(&[Func::Sinc]) && part.has(n))
    };
    x.has_calls() && !x.has_unknown() && !x.any(&is_rough) && x.terms().iter().all(fades)
}

fn band_limited(x: &Expr, cx: &Context) -> Result<Expr> {
    let (n, w, t) = (cx.time, cx.frequency, cx.fresh(&["t", "tau"], x));
    let signal = x.replace(&mut |part| {
        (part.has(n) && part.base().as_int() == Some(-1))
            .then(|| (Expr::pi() * part.exponent()).cos())
    });
    let signal = signal.subs(n, &t.into());
    if x.any(&|part| part.divides_by(n)) {
        cx.note("where the formula is 0/0, the sample is its limit");
    }
    let open = || Error::unknown(text!("no closed form was found for the transform of `{}`", x));
    cx.continuous(t, w, |side| {
        let kernel = FourierKernel::forward(&side.quiet(), Convention::Omega);
        let spectrum = search::find(&signal, &kernel)?.ok_or_else(open)?;
        let result = aliased(&spectrum, &kernel.inverse().cx)?.ok_or_else(open)?;
        cx.show("The sequence samples a band-limited signal, which has the spectrum", || {
            [kernel.of(&signal), spectrum.clone()]
        });
        cx.show("Add its copies a whole turn apart, and keep one turn", || {
            [definition(x, cx), result.clone()]
        });
        Ok(result)
    })
}

/// One turn of the sum of all copies of a spectrum in `cx.time`; `None` if it has no end.
pub(crate) fn aliased(spectrum: &Expr, cx: &Context) -> Result<Option<Expr>> {
    let (signal, w) = (PiecewiseSignal::of(spectrum, Support::Whole, cx)?, cx.t());
    some!(signal.is_pulse(cx)?.then_some(()));
    let mut reach = 0;
    for gap in signal.switches.keys().flat_map(|point| [Expr::pi() - point, Expr::pi() + point]) {
        match gap.approximate_real().filter(|_| gap.is_constant()) {
            _ if cx.facts.is_nonnegative(&gap) => {}
            Some(gap) => reach = reach.max((-gap / std::f64::consts::TAU) as u32 + 1),
            None if cx.facts.is_negative(&gap) => return Ok(None),
            None => cx.require(&gap, Signs::NONNEGATIVE),
        }
    }
    let fold = |x: Impulse| Ok(Impulse { point: folded(&x.point, cx)?, ..x });
    let lines = signal.impulses.into_iter().map(fold).collect::<Result<_>>()?;
    let (lines, regular) = (impulse_sum(lines, &w, &cx.facts)?, without_impulses(spectrum));
    if reach == 0 {
        let turn = Func::Rect.of(&(w / (2 * Expr::pi())));
        return Ok(Some(regular.replace(&mut |part| (*part == turn).then(Expr::one)) + lines));
    }
    Limit::Degree.check(u64::from(reach) * 8)?;
    let copy = |k: i64| regular.subs(cx.time, &(&w + 2 * k * Expr::pi()));
    let copies = Expr::sum((-i64::from(reach)..=reach.into()).map(copy));
    Ok(Some(by_cases(&copies, cx)? + lines))
}

/// A switched formula between −π and π, stretch by stretch.
fn by_cases(x: &Expr, cx: &Context) -> Result<Expr> {
    let (w, facts) = (cx.t(), &cx.facts);
    let mut stretches: Vec<(Expr, Expr)> = Vec::new();
    for Interval { start, end, value } in
        PiecewiseSignal::of(x, Support::Whole, cx)?.intervals(cx)?
    {
        let ends_before =
            end.as_ref().is_some_and(|end| facts.is_nonnegative(&(-Expr::pi() - end)));
        if ends_before || start.is_some_and(|start| facts.is_nonnegative(&(start - Expr::pi()))) {
            continue;
        }
        let value = facts.shorten(&value.expand()?)?;
        stretches.pop_if(|(known, _)| *known == value);
        stretches.push((value, end.unwrap_or_else(Expr::pi)));
    }
    let count = stretches.len();
    let is_mirrored = |i: usize| -> Result<bool> {
        let edges_match = i + 1 == count || stretches[i].1 == stretches[count - 2 - i].1.negated();
        Ok(edges_match
            && facts.are_equal(&stretches[i].0.subs(cx.time, &-&w), &stretches[count - 1 - i].0)?)
    };
    let is_even = !(0..count).map(is_mirrored).collect::<Result<Vec<_>>>()?.contains(&false);
    let (shown, place) =
        if is_even { (&stretches[count / 2..], w.abs()) } else { (&stretches[..], w.clone()) };
    let cases =
        shown.iter().flat_map(|(x, end)| [x.subs(cx.time, &place), Func::Less.of2(&place, end)]);
    Ok(Expr::call(Func::Piecewise, cases.take((2 * shown.len()).saturating_sub(1)).collect()))
}

/// Makes it a condition that poles of this modulus lie inside the circle.
fn require_inside(radius: &Expr, side: i64, cx: &Context) -> Result<()> {
    if cx.facts.is_positive(&(radius - 1)) {
        return Err(Error::diverges(text!(
            "the transform does not exist, even with impulses: the sequence grows like `{}` as {} goes to {}",
            radius.pow(&(side * cx.t())),
            cx.time,
            side * Expr::infinity()
        )));
    }
    radius.entries(Func::Max).iter().for_each(|x| cx.require(&(1 - x), Signs::POSITIVE));
    Ok(())
}

/// The z-transform of each half added up, and the tones of both.
fn in_the_plane(x: &Expr, cx: &Context) -> Result<(Expr, Vec<Tone>)> {
    if x.has_unknown() {
        let (formula, _) = z::forward(x, true, cx)?;
        if formula.any(&|part| part.divides_by(cx.frequency) && part.base().is_sum()) {
            return Err(Error::unknown(text!(
                "the impulses in the transform of `{}` were not found",
                x
            )));
        }
        return Ok((formula, Vec::new()));
    }
    let is_inside = |radius: Option<Expr>| radius.is_none_or(|x| cx.facts.is_positive(&(1 - x)));
    let whole = cx.attempt(|| match z::forward(x, true, cx) {
        Ok((formula, ring)) => {
            let radii = [ring.lower().cloned(), ring.upper().map(Expr::recip)];
            Ok(radii.into_iter().all(is_inside).then_some(formula))
        }
        Err(Error::Diverges { .. } | Error::Unknown { .. }) => Ok(None),
        Err(error) => Err(error),
    })?;
    if let Some(formula) = whole {
        return Ok((formula, Vec::new()));
    }
    let (mut formulas, mut tones) = (Vec::new(), Vec::new());
    for (side, start) in [(1, 0), (-1, 1)] {
        let half = x.subs(cx.time, &(side * cx.t())) * (cx.t() - start).step();
        let (formula, own) = of_half(&half, side, &if side > 0 { cx.clone() } else { cx.quiet() })?;
        let formula = formula.subs(cx.frequency, &cx.s().powi(side));
        if side < 0 && !formula.is_zero() {
            let past = cx.forward(Func::Z, &(x * (-cx.t() - 1).step()));
            cx.show("Transform what lies before 0", || [past, formula.clone()]);
        }
        formulas.push(formula);
        let turn =
            |x: Tone| Tone { angle: side * x.angle, weight: x.weight * side.pow(x.power), ..x };
        tones.extend(own.into_iter().map(turn));
    }
    let sum = Expr::sum(formulas);
    Ok((if cx.facts.is_zero(&sum)? { Expr::zero() } else { sum }, tones))
}

/// The one-sided transform of a sequence that grows more slowly than any exponential, and its tones.
fn of_half(x: &Expr, side: i64, cx: &Context) -> Result<(Expr, Vec<Tone>)> {
    let (formula, ring) = z::forward(x, false, cx)?;
    let quiet = &cx.quiet();
    let tail_of = |x: &Expr| Tail::of(&Sequence::of(x, false, quiet)?.last_piece(), cx);
    let mut tail = tail_of(x)?;
    if !tail.others.is_zero() {
        let radius = ring.lower().cloned().unwrap_or_default();
        if !cx.facts.are_equal(&radius, &Expr::one())? {
            return require_inside(&radius, side, cx).map(|()| (formula, Vec::new()));
        } else if is_rational(&formula, cx.frequency) {
            tail = tail_of(&z::inverse(&formula, Some(&ring), quiet)?)?;
        }
        if !fades(&tail.others, cx)? {
            return Err(Error::unknown(text!(
                "the impulses that `{}` may give were not found",
                tail.others
            )));
        }
    }
    tail.radii.iter().try_for_each(|radius| require_inside(radius, side, cx))?;
    Ok((formula, tail.tones))
}

/// Whether each term tends to 0, so that it gives no impulse.
fn fades(x: &Expr, cx: &Context) -> Result<bool> {
    let is_bounded = |x: &Expr| {
        let is_wave = x.is_call(&[Func::Sin, Func::Cos]) && cx.facts.is_real(x);
        is_wave || x.exponent().has(cx.time) && x.base().as_int() == Some(-1)
    };
    for term in x.terms().iter().filter(|term| !term.is_zero()) {
        let size = term.partition_factors(is_bounded).1;
        if !limit(&size, cx.time, &Expr::infinity(), &cx.facts)?.is_some_and(|x| x.is_zero()) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A tone that lasts on one side has half the impulse that it would have on both.
fn with_impulses(regular: Expr, tones: &[Tone], x: &Expr, cx: &Context) -> Result<Expr> {
    let line = |tone: &Tone| {
        let weight = Expr::pi() * &tone.weight * Expr::j().powi(tone.power.into());
        Ok(Impulse { point: folded(&tone.angle, cx)?, order: tone.power, weight })
    };
    let lines = impulse_sum(tones.iter().map(line).collect::<Result<_>>()?, &cx.s(), &cx.facts)?;
    let total = regular + &lines;
    if !lines.is_zero() {
        let title = "Each tone that does not die away adds an impulse at its frequency, of half the weight if it lasts on one side only";
        cx.show(title, || [definition(x, cx), total.clone()]);
    }
    Ok(total)
}
