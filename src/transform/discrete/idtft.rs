//! The inverse DTFT: impulses are tones, a function of `exp(j*w)` is inverted in the ring that holds
//! the circle, and anything else is integrated over one turn.

use std::collections::BTreeMap;

use super::circle::{Tail, in_z, principal};
use crate::calculus::value_at;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs, Symbol};
use crate::problem::{Context, Convention, Region, Step};
use crate::signal::sequence::tidied;
use crate::signal::{AtJump, ExpPoly, Impulse, IndexedSum, Sequence, Support, separate};
use crate::transform::fourier::form::short_with_sincs;
use crate::transform::fourier::kernel::{FourierKernel, two_pi};
use crate::transform::fourier::search;
use crate::transform::fourier::series::{Series, whole_turns};
use crate::transform::z;

/// The integral that defines the sequence.
fn definition(x: &Expr, cx: &Context) -> Expr {
    let body = x * (Expr::j() * cx.s() * cx.t()).exp();
    Func::Integral.between(body, cx.frequency, [-Expr::pi(), Expr::pi()]) / two_pi()
}

/// The sequence in `cx.time` that has the spectrum `x`, in the real `cx.frequency`.
pub(crate) fn inverse(x: &Expr, cx: &Context) -> Result<Expr> {
    let t = cx.fresh(&["t", "tau"], x);
    let (regular, impulses) = cx.continuous(cx.frequency, t, |side| {
        let once = x.with_impulses_apart()?;
        let once = Expr::sum(once.terms().iter().map(|term| one_copy(term, side)));
        separate(&once.with_impulses_apart()?, Support::Whole, AtJump::Mean, side)
    })?;
    let mut parts = Vec::new();
    if !impulses.is_empty() {
        parts.push(of_impulses(&impulses, cx)?);
    }
    if !regular.is_zero() {
        let open =
            || Error::unknown(text!("no closed form was found for the inverse of `{}`", regular));
        let ways: [&dyn Fn() -> _; 3] =
            [&|| by_z(&regular, cx), &|| by_integral(&regular, cx), &|| by_series(&regular, cx)];
        parts.push(cx.first(&ways)?.ok_or_else(open)?);
    }
    let sum = Expr::sum(parts.clone());
    let sequence = if parts.len() > 1 { tidied(&sum, cx)? } else { sum };
    if parts.len() > 1 {
        cx.show("Add the sequences", || [definition(x, cx), sequence.clone()]);
    }
    Ok(sequence)
}

/// One impulse for a train of them that are a whole turn apart.
fn one_copy(x: &Expr, cx: &Context) -> Expr {
    let is_turn = |x: Expr| x == two_pi() || x == -two_pi();
    let train = IndexedSum::of(x, cx).filter(|sum| {
        let (weight, shape) = sum.body.split_factors(sum.index);
        let is_train =
            shape.terms().iter().all(|x| x.split_factors(sum.index).1.is_call(&[Func::Delta]));
        let is_even = !weight.has(cx.time) && !sum.factor.has(cx.time);
        is_train && is_even && sum.runs_both_ways() && sum.spacing(cx.time).is_some_and(is_turn)
    });
    train.map_or(x.clone(), |sum| sum.at(0) * &sum.factor)
}

fn of_impulses(impulses: &[Impulse], cx: &Context) -> Result<Expr> {
    let (mut modes, n) = (Vec::new(), cx.t());
    for Impulse { point, order, weight } in impulses {
        let place = if point.is_constant() { principal(point, cx)? } else { point.clone() };
        if place != *point {
            cx.note(text!(
                "the spectrum repeats, so the impulse at {} counts as one at {}",
                point,
                place
            ));
        }
        let weight = weight * (-Expr::j()).powi((*order).into()) / two_pi();
        modes.push(((Expr::j() * place).expand()?, *order, weight.expand()?));
    }
    let sequence = whole_turns(&ExpPoly::collect(modes).formula(&n, &cx.facts)?, cx.time)?;
    let lines = || Expr::sum(impulses.iter().map(|impulse| impulse.formula(&cx.s())));
    cx.show("Each impulse gives a tone at its frequency", || {
        [definition(&lines(), cx), sequence.clone()]
    });
    Ok(sequence)
}

fn by_z(x: &Expr, cx: &Context) -> Result<Option<Expr>> {
    let z = cx.fresh(&["z", "q"], x);
    let by_halves = || {
        let halves = some!(in_z(x, (cx.frequency, &Expr::ratio(1, 2)), z, cx)).together()?;
        let (above, below) = halves.as_quotient();
        let mirror = below.subs(z, &-Expr::sym(z));
        let even = |x: Expr| -> Result<Option<Expr>> {
            let all = some!((x * &mirror).as_polynomial(z));
            let is_even = all.iter().skip(1).step_by(2).all(Expr::is_zero);
            Ok(is_even.then(|| Expr::polynomial(all.into_iter().step_by(2), &z.into())))
        };
        (some!(even(above)) / some!(even(below))).together().map(Some)
    };
    let formula = some!(
        in_z(x, (cx.frequency, &Expr::one()), z, cx)
            .map_or_else(|| cx.optional(by_halves), |x| Ok(Some(x)))
    );
    let point = || (Expr::j() * cx.s()).exp();
    cx.remark(|| {
        let title = "With {} for {} this is {}, in the ring that holds the unit circle";
        Step::new(title).about(z).about(point()).about(formula.clone())
    });
    match cx.sampled(cx.time, z, |side| around_the_circle(&formula, side)) {
        Err(Error::Unknown { .. }) => Ok(None),
        outcome => outcome.map(Some),
    }
}

/// The inverse z-transform on the unit circle, where a pole is a principal value.
pub(super) fn around_the_circle(x: &Expr, cx: &Context) -> Result<Expr> {
    let circle = Region { lower: Some(Expr::one()), upper: Some(Expr::one()), ring: true };
    let found = z::inverse(x, Some(&circle), cx)?;
    let sequence = Sequence::of(&found, true, &cx.quiet())?;
    let mut tones = Vec::new();
    for end in [sequence.last_piece(), sequence.head.map(|(_, x)| x).unwrap_or_default()] {
        let tail = Tail::of(&end, cx)?;
        tail.require_radii_apart(cx);
        tones.extend(tail.tones.iter().map(|tone| tone.at(&cx.t())));
    }
    if tones.is_empty() {
        return Ok(found);
    }
    // On the circle the two sides have half a say each.
    let lasting = in_real_form(&Expr::sum(tones), cx)?;
    let mean = tidied(&(&found - lasting / 2), cx)?;
    cx.remark(|| {
        Step::new("A pole on the circle counts half for each side, which gives {}")
            .about(mean.clone())
    });
    Ok(mean)
}

fn in_real_form(x: &Expr, cx: &Context) -> Result<Expr> {
    let real = ExpPoly::of(x, cx.time, &cx.facts)?.map(|x| x.formula(&cx.t(), &cx.facts));
    whole_turns(&real.transpose()?.unwrap_or(x.clone()), cx.time)
}

fn by_integral(x: &Expr, cx: &Context) -> Result<Option<Expr>> {
    let (t, w) = (cx.fresh(&["t", "tau"], x), cx.frequency);
    let signal = some!(cx.continuous(t, w, |side| {
        let kernel = FourierKernel::forward(&side.quiet(), Convention::Omega).inverse();
        let turn = Func::Rect.of(&(cx.s() / two_pi()));
        search::find(&(x * turn), &FourierKernel { strict: true, ..kernel })
    }));
    let rough = [Func::Delta, Func::Step, Func::Sgn, Func::Log, Func::Ci, Func::Ei, Func::Expint];
    some!((!signal.any(&|part| part.is_call(&rough) && part.has(t))).then_some(()));
    let sequence = some!(at_whole_numbers(&signal, t, cx));
    cx.show("Integrate over one turn", || [definition(x, cx), sequence.clone()]);
    Ok(Some(sequence))
}

/// The best formula for a continuous `signal` at whole numbers, those included at which it is 0/0.
fn at_whole_numbers(signal: &Expr, t: Symbol, cx: &Context) -> Result<Option<Expr>> {
    let (n, facts) = (cx.time, &cx.facts);
    let plain = signal.subs(t, &cx.t());
    let open = plain.with_sincs_as_sines(n);
    let turned = short_with_sincs(&whole_turns(&open, n)?, n, facts)?;
    let mut best = None::<Expr>;
    for (general, source) in [(&plain, &plain), (&turned, &open)] {
        let Some(points) = gaps(source, cx)? else { continue };
        let mut special = BTreeMap::new();
        for k in points {
            let facts = facts.with_variable(t, Signs::REAL);
            special.insert(k, facts.shorten(&some!(value_at(signal, t, &k.into(), &facts)))?);
        }
        let formula =
            Series::new(two_pi(), n, general.clone(), special.clone(), facts)?.coefficient();
        let sample = |(&k, value): (&i64, &Expr)| value * Func::Kronecker.of(&(cx.t() - k));
        let formula =
            if general.is_zero() { Expr::sum(special.iter().map(sample)) } else { formula };
        best = Some(best.into_iter().fold(formula, Expr::or_shorter));
    }
    Ok(best)
}

/// The whole numbers at which a denominator vanishes; `None` if parameters decide that.
fn gaps(x: &Expr, cx: &Context) -> Result<Option<Vec<i64>>> {
    let (mut below, mut points) = (Vec::new(), Vec::new());
    x.visit(&mut |part| below.extend(part.divides_by(cx.time).then(|| part.base())));
    for denominator in below {
        let factored = denominator.factored()?;
        for factor in
            factored.factors().iter().filter(|x| x.has(cx.time) && !cx.facts.is_nonzero(x))
        {
            let zero = some!(factor.base().zero_in(cx.time)).expand()?;
            let is_off_line = cx.facts.is_nonzero(&cx.facts.complex_parts(&zero)?.1);
            let fraction = (Expr::pi() * &zero).sin();
            some!(
                (is_off_line || zero.as_rat().is_some() || cx.facts.is_nonzero(&fraction))
                    .then_some(())
            );
            points.extend(zero.as_int());
        }
    }
    Ok(Some(points))
}

/// For a spectrum that repeats by itself: the sequence is its Fourier coefficients, turned round.
fn by_series(x: &Expr, cx: &Context) -> Result<Option<Expr>> {
    let w = cx.frequency;
    let series =
        cx.continuous(w, cx.time, |side| Series::of(&x.subs(w, &-cx.s()), cx.time, &side.quiet()));
    let sequence = some!(series?.filter(|series| series.period == two_pi())).coefficient();
    cx.show("Read off the coefficients of the Fourier series", || {
        [definition(x, cx), sequence.clone()]
    });
    Ok(Some(sequence))
}
