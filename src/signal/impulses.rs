//! The impulses of a formula, each with a constant weight by the sifting property.

use super::piecewise::{Splitter, Support};
use super::thresholds::{sign_factors, unwrapped};
use crate::calculus;
use crate::error::{Error, Result};
use crate::expr::{Expr, Facts, Func, Signs, sums_by_key};
use crate::problem::Context;

/// `weight*delta(t - point, order)`.
#[derive(Clone, Debug)]
pub(crate) struct Impulse {
    pub(crate) point: Expr,
    pub(crate) order: u32,
    pub(crate) weight: Expr,
}

impl Impulse {
    /// With those of one point and one order as one, whose weight is written by `form`.
    pub(crate) fn merged(
        all: Vec<Impulse>,
        form: &dyn Fn(&Expr) -> Result<Expr>,
        facts: &Facts,
    ) -> Result<Vec<Impulse>> {
        let mut impulses = Vec::new();
        for ((point, order), sum) in
            sums_by_key(all.into_iter().map(|x| ((x.point, x.order), x.weight)))
        {
            let weight = form(&sum)?;
            impulses.extend((!facts.is_zero(&weight)?).then_some(Impulse { point, order, weight }));
        }
        Ok(impulses)
    }

    /// Its Laplace transform.
    pub(crate) fn transform(&self, cx: &Context) -> Expr {
        &self.weight * cx.s().powi(self.order.into()) * (-&self.point * cx.s()).exp()
    }

    pub(crate) fn formula(&self, t: &Expr) -> Expr {
        &self.weight * (t - &self.point).delta(self.order)
    }
}

/// The value that an impulse samples at a jump.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum AtJump {
    /// As `u(0)` is 1.
    After,
    /// As the Fourier integral gives it.
    Mean,
}

/// The formula without its impulses, and those. An impulse whose place is not found, or that stands
/// inside an operator such as `sum`, stays in the formula.
pub(crate) fn separate(
    x: &Expr,
    support: Support,
    at_jump: AtJump,
    cx: &Context,
) -> Result<(Expr, Vec<Impulse>)> {
    if !x.has_func(Func::Delta) {
        return Ok((x.clone(), Vec::new()));
    }
    let is_impulse = |x: &Expr| x.base().args_of(Func::Delta).is_some() && x.has(cx.time);
    let open = x.replace(&mut |part| match part.as_call() {
        Some((Func::Piecewise, _)) if part.has_func(Func::Delta) => part.top_as_steps(),
        Some(_) => Some(part.clone()),
        None => None,
    });
    let mut regular = Vec::new();
    let mut weights = Vec::new();
    for term in open.expand_where(&|part| part.has_func(Func::Delta))?.terms() {
        let (impulses, rest): (Vec<_>, Vec<_>) =
            term.factors().iter().cloned().partition(is_impulse);
        let sifted = match &impulses[..] {
            [] => None,
            [only] if only.exponent().is_one() => {
                sift(&Expr::product(rest), only.children(), (support, at_jump), cx)?
            }
            _ => {
                return Err(Error::input(text!(
                    "`{}` has no meaning: impulses cannot be multiplied or divided by",
                    term
                )));
            }
        };
        match sifted {
            Some(found) => weights.extend(found),
            None => regular.push(term.clone()),
        }
    }
    Ok((Expr::sum(regular), Impulse::merged(weights, &|x| cx.facts.shorten(x), &cx.facts)?))
}

/// `factor*delta(args)` as impulses of constant weight.
fn sift(
    factor: &Expr,
    args: &[Expr],
    (support, at_jump): (Support, AtJump),
    cx: &Context,
) -> Result<Option<Vec<Impulse>>> {
    let (argument, t) = (&args[0], cx.time);
    let order = some!(args.get(1).map_or(Some(0), Expr::as_count));
    let is_line = argument.as_line(t).is_some();
    let points = some!(zeros(argument, cx)?.filter(|_| is_line || order == 0));
    let mut impulses = Vec::new();
    for point in points {
        if support == Support::Causal && !cx.facts.reaches_zero(&point)? {
            continue;
        }
        let slope = cx.facts.shorten(&argument.derivative(t).subs(t, &point))?;
        let scale = match cx.facts.sign_or_split(&slope)? {
            std::cmp::Ordering::Equal => {
                return Err(Error::input(text!(
                    "`delta({})` has no meaning: its argument has a multiple zero",
                    argument
                )));
            }
            sign => sign as i64 * slope.powi(-1 - i64::from(order)),
        };
        let smooth = near(factor, (&point, order), at_jump, cx)?;
        let Some(weights) = calculus::sift(&smooth, t, (&point, order), &cx.facts)? else {
            return Err(Error::input(text!(
                "no finite value of `{}` was found at {} = {}, where an impulse samples it",
                factor,
                t,
                point
            )));
        };
        for (order, weight) in weights {
            impulses.push(Impulse { point: point.clone(), order, weight: weight * &scale });
        }
    }
    Ok(Some(impulses))
}

/// All the real zeros of `x`.
fn zeros(x: &Expr, cx: &Context) -> Result<Option<Vec<Expr>>> {
    let (facts, t) = (&cx.facts, cx.time);
    if !x.has(t) || facts.is_nonzero(x) && facts.is_real(x) {
        return Ok(Some(Vec::new()));
    }
    if let Some(zero) = x.zero_in(t) {
        return Ok(facts.is_real(x).then_some(vec![zero.expand()?]));
    }
    if let Some(simpler) = unwrapped(x, t, facts)? {
        return zeros(&simpler, cx);
    }
    let factored = x.factored()?;
    if factored.factors().iter().any(|x| !x.exponent().is_one() && !facts.is_nonzero(x)) {
        return Ok(None);
    }
    let factors = some!(sign_factors(&factored, t, facts));
    let each =
        factors.iter().map(|factor| zeros(factor, cx)).collect::<Result<Option<Vec<_>>>>()?;
    Ok(each.map(|points| points.concat()))
}

/// The step-free formula that an impulse of some order samples at `point`.
fn near(x: &Expr, (point, order): (&Expr, u32), at_jump: AtJump, cx: &Context) -> Result<Expr> {
    let switched = Splitter { support: Support::Whole, cx }.split(x)?;
    // Those that are on at both sides of the point, and those that start at it.
    let (mut pieces, mut starting) = (vec![switched.base], Vec::new());
    let clash = || {
        let delta = (cx.t() - point).delta(order);
        Error::unknown(text!(
            "`{}` meets a corner of `{}`, and their product has no meaning",
            delta,
            x
        ))
    };
    for (start, piece) in switched.switches {
        let gap = point - &start;
        if at_jump == AtJump::After {
            if gap.is_zero() {
                note_jump(point, cx);
            }
            pieces.extend(cx.facts.reaches_zero(&gap)?.then_some(piece));
        } else if !cx.facts.are_equal(point, &start)? {
            let product = gap.with_common_factor();
            product.body().iter().for_each(|x| cx.require(x.base(), Signs::NONZERO));
            pieces.extend(cx.facts.at_least(point, &start)?.then_some(piece));
        } else {
            starting.push(piece);
        }
    }
    let (earlier, starting) = (Expr::sum(pieces), Expr::sum(starting));
    let vanishes = |jump: &Expr| cx.facts.is_zero(&jump.subs(cx.time, point)).unwrap_or(false);
    let after = beside(&(&earlier + starting), point, 1, cx)?;
    let before = beside(&earlier, point, -1, cx)?;
    Ok(match at_jump {
        _ if after == before => after,
        AtJump::After => {
            note_jump(point, cx);
            after
        }
        AtJump::Mean if order == 0 || vanishes(&(&after - &before)) => (after + before) / 2,
        AtJump::Mean => return Err(clash()),
    })
}

/// `x` with each whole part of a line, and each switch that is left, as it is just on one `side` of
/// `point`.
fn beside(x: &Expr, point: &Expr, side: i64, cx: &Context) -> Result<Expr> {
    let floor = |z: &Expr| -> Result<Expr> {
        let Some((slope, _)) = z.as_line(cx.time) else { return Ok(Func::Floor.of(z)) };
        let (rises, z) = (cx.facts.sign_or_split(&(side * slope))?.is_gt(), z.subs(cx.time, point));
        Ok(if rises { Func::Floor.of(&z) } else { Func::Ceil.of(&z) - 1 })
    };
    let step = |z: &Expr| -> Result<Expr> {
        let there = z.subs(cx.time, point);
        if there.is_invalid() || !cx.facts.is_zero(&there)? {
            return Ok(z.step());
        }
        let facts = cx.facts.with_variable(cx.time, Signs::POSITIVE);
        let first = calculus::Puiseux::leading(
            &z.subs(cx.time, &(point + side * cx.t())),
            cx.time,
            &facts,
        )?;
        let open = || Error::unknown(text!("the sign of `{}` beside {} is not known", z, point));
        Ok(i64::from(facts.sign_or_split(&first.ok_or_else(open)?.1)?.is_gt()).into())
    };
    if !x.any(&|part| part.is_switch(cx.time)) {
        return Ok(x.clone());
    }
    x.transform(&mut |part| match part.as_call().filter(|_| part.has(cx.time)) {
        Some((Func::Floor, [z])) => floor(z),
        Some((Func::Ceil, [z])) => Ok(-floor(&z.negated())?),
        Some((Func::Mod, [z, m])) => Ok(z - m * floor(&(z / m))?),
        Some((Func::Step, [z])) => step(z),
        Some((_, args)) if args.iter().all(|x| cx.facts.is_real(x)) => match part.top_as_steps() {
            Some(steps) => Some(beside(&steps, point, side, cx)?)
                .filter(|x| !x.has_func(Func::Step))
                .map_or(Ok(part), Ok),
            None => Ok(part),
        },
        _ => Ok(part),
    })
}

pub(crate) const AFTER_THE_JUMP: &str = "the value after the jump is taken";

pub(crate) fn note_jump(point: &Expr, cx: &Context) {
    let place = text!("an impulse at {} = {} meets a jump there", cx.time, point);
    cx.note(text!("{}; {}", place, AFTER_THE_JUMP));
}
