//! The DFT for a symbolic length N: the z-transform of N samples where z^N is 1, with a case for
//! each bin that a tone falls into.

use super::circle::{Tail, folded, in_z};
use super::cycle::Cycle;
use super::forms::on_circle;
use super::idtft::around_the_circle;
use crate::calculus::value_at;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs, Symbol};
use crate::problem::{Context, Step};
use crate::rewrite::shortest::short;
use crate::signal::{Sequence, as_sequence};
use crate::transform::fourier::form::tidy_value;
use crate::transform::fourier::kernel::two_pi;
use crate::transform::fourier::series::whole_turns;
use crate::transform::z;

pub(super) fn transform(x: &Expr, cycle: &Cycle) -> Result<Expr> {
    let cx = cycle.cx;
    let (x, z) = (&as_sequence(x, cx.time)?, cx.fresh(&["z", "q"], x));
    cx.require(cycle.length, Signs::POSITIVE);
    let formula = in_z(x, (cx.time, &cycle.angle(&Expr::one())), z, cx);
    let result = match formula.filter(|x| x.any(&|part| part.divides_by(z) && part.base().is_sum()))
    {
        Some(formula) => cx.sampled(cx.frequency, z, |side| by_aliasing(&formula, cycle, side))?,
        None => cx.sampled(cx.time, z, |side| by_geometric_sums(x, cycle, side))?,
    };
    cx.show("So the sum is", || [cycle.definition(x), result.clone()]);
    Ok(result)
}

fn by_geometric_sums(x: &Expr, cycle: &Cycle, cx: &Context) -> Result<Expr> {
    let (length, z, k, mut facts) = (cycle.length, cx.frequency, cycle.cx.s(), cx.facts.clone());
    // A single sample is meant to lie within the length.
    for index in Sequence::of(x, false, &cx.quiet())?.samples.keys().rev().filter(|x| !x.is_zero())
    {
        if !facts.is_nonnegative(&(index - length)) && !facts.is_positive(&(length - index)) {
            cx.require(&(length - index), Signs::POSITIVE);
            facts.relate(&(length - index), Signs::POSITIVE)?;
        }
    }
    let (cx, facts) = (&cx.with_facts(facts.clone()), &facts);
    let finite = x * (1 - (cx.t() - length).step());
    let sequence = Sequence::of(&finite, false, &cx.quiet())?;
    let whole = z::forward(&finite, false, cx)?.0;
    let mut cases: Vec<[Expr; 2]> = Vec::new();
    for piece in sequence.tails.values() {
        let tail = Tail::of(piece, cx)?;
        if !tail.others.is_zero() {
            return Err(Error::unknown(text!(
                "no closed form was found for the sum of `{}`; give a number for the length",
                tail.others
            )));
        }
        tail.require_radii_apart(cx);
        for tone in tail.tones {
            let bin = bin_of(&tone.angle, cycle, cx)?;
            let is_between = !bin.rational_term().is_integer()
                && facts.is_integer(&(&bin - Expr::from(bin.rational_term())));
            if !is_between && cases.iter().all(|[_, known]| *known != bin) {
                cases.iter().for_each(|[_, known]| cx.require(&(known - &bin), Signs::NONZERO));
                cases.push([at_tone(&finite, &tone.angle, cycle, cx)?, bin]);
            }
        }
    }
    let reduced = whole.replace(&mut |part| {
        let exponent =
            Some(part).filter(|x| x.base().as_sym() == Some(z))?.exponent().expand().ok()?;
        let name = length.symbols().into_iter().next()?;
        let turns = exponent.as_line(name)?.0 / length.as_line(name)?.0;
        let rest = (exponent - turns.as_int()? * length).expand().ok()?;
        Some(cx.s().pow(&rest))
    });
    let reduced = without_turns(&reduced, cx)?;
    let reduced = if facts.is_zero(&reduced)? { Expr::zero() } else { reduced * cycle.scale() };
    let general = on_circle(&reduced, z, &-cycle.angle(&k), facts)?;
    cx.remark(|| {
        let title = "Put {} for {}. Then {} is 1, which leaves {}";
        let point = (-Expr::j() * cycle.angle(&k)).exp();
        Step::new(title).about(point).about(z).about(cx.s().pow(length)).about(general.clone())
    });
    if general.is_zero() {
        return Ok(Expr::sum(
            cases.iter().map(|[value, bin]| value * Func::Kronecker.of(&(&k - bin))),
        ));
    }
    let cases = cases.into_iter().flat_map(|[value, bin]| [value, Func::Equal.of2(&k, &bin)]);
    Ok(Expr::call(Func::Piecewise, cases.chain([general]).collect()))
}

/// `x` without the whole turns that its whole parameters make.
fn without_turns(x: &Expr, cx: &Context) -> Result<Expr> {
    let mut counts = x.symbols().into_iter().filter(|&name| cx.facts.is_integer(&name.into()));
    counts.try_fold(x.clone(), |x, name: Symbol| whole_turns(&x, name))
}

/// The index from 0 up at which the kernel undoes a tone; it need not be whole.
fn bin_of(angle: &Expr, cycle: &Cycle, cx: &Context) -> Result<Expr> {
    let angle = if angle.is_constant() { folded(angle, cx)? } else { angle.clone() };
    let mut bin = (-cycle.sign * angle * cycle.length / two_pi()).expand()?;
    if cx.facts.sign_or_split(&bin)?.is_lt() {
        bin = (bin + cycle.length).expand()?;
    }
    cx.require(&bin, Signs::NONNEGATIVE);
    cx.require(&(cycle.length - &bin), Signs::POSITIVE);
    Ok(bin)
}

/// The sum of a finite sequence where the kernel undoes the tone of this angle.
fn at_tone(x: &Expr, angle: &Expr, cycle: &Cycle, cx: &Context) -> Result<Expr> {
    let whole = &z::forward(
        &(x * whole_turns(&(-Expr::j() * angle * cx.t()).exp(), cx.time)?),
        false,
        &cx.quiet(),
    )?
    .0;
    let w = cx.fresh(&["w", "theta"], whole);
    let facts = cx.facts.with_variable(w, Signs::REAL);
    let moved = whole.replace(&mut |part| {
        let is_power = part.base().as_sym() == Some(cx.frequency);
        is_power
            .then(|| (Expr::j() * part.exponent() * Expr::sym(w)).expand().ok().map(|x| x.exp()))?
    });
    let open = || Error::unknown(text!("the sum at the frequency {} was not found", angle));
    let value =
        value_at(&without_turns(&moved, cx)?, w, &Expr::zero(), &facts)?.ok_or_else(open)?;
    tidy_value(&(without_turns(&value, cx)? * cycle.scale()), &facts)
}

/// Samples of a z-transform on the circle belong to the sum of all copies of its sequence that are
/// a length apart.
fn by_aliasing(formula: &Expr, cycle: &Cycle, cx: &Context) -> Result<Expr> {
    let (n, length, facts) = (cx.t(), cycle.length, &cx.facts);
    let found = around_the_circle(formula, cx)?;
    let open = || {
        Error::unknown(text!(
            "the copies of `{}` were not added up; give a number for the length",
            found
        ))
    };
    let sequence = Sequence::of(&found, true, &cx.quiet())?;
    let (after, before) =
        (sequence.last_piece(), sequence.head.map(|(_, x)| x).unwrap_or_default());
    let rest = &found - &after * n.step() - &before * (-&n - 1).step();
    let rest = Sequence::of(&rest, true, &cx.quiet())?.written_out(cx)?;
    let mut terms = Vec::new();
    for (index, value) in &rest.samples {
        let place = index.as_int().ok_or_else(open)?;
        cx.require(&(length - if place < 0 { -place - 1 } else { place }), Signs::POSITIVE);
        terms.push(
            value
                * Func::Kronecker.of(&(&n - if place < 0 { length + place } else { place.into() })),
        );
    }
    let m = cx.fresh(&["m", "r"], &found);
    for (end, shift) in [(after, Expr::sym(m)), (before, -1 - Expr::sym(m))] {
        let tail = Tail::of(&end, cx)?;
        if !tail.tones.is_empty() || !tail.others.is_zero() {
            return Err(open());
        }
        let copy = end.subs(cx.time, &(&n + shift * length));
        let sum = |side: &Context| {
            Ok(z::forward(&copy, false, &side.quiet())?.0.subs(cx.frequency, &Expr::one()))
        };
        terms.push(short(&cx.sampled(m, cx.frequency, sum)?.checked()?, facts)?);
    }
    cx.remark(|| {
        Step::new("Sampling the spectrum adds up the copies of {} that are {} apart")
            .about(found.clone())
            .about(length.clone())
    });
    Ok(Expr::sum(terms).times_each(&(cycle.scale() * length)))
}
