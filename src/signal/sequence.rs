//! Any sequence as single samples and step-free formulas that are switched on at whole indices.
//!
//! Each switch is moved to half-way between two samples, where its own value does not matter;
//! the normal form of continuous signals then does the rest.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::{PiecewiseSignal, Support};
use crate::error::{Error, Result};
use crate::expr::{Class, Expr, Facts, Func, Kind, Symbol, approximate};
use crate::limits::{self, Limit};
use crate::number::Rat;
use crate::problem::{Context, Options};

/// `Σ sample*kronecker(n - index) + Σ tail*u(n - start)`, and a formula before some index.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sequence {
    pub(crate) samples: BTreeMap<Expr, Expr>,
    pub(crate) tails: BTreeMap<Expr, Expr>,
    /// The first index at which the formula no longer holds, and the formula.
    pub(crate) head: Option<(Expr, Expr)>,
}

/// `x` with `delta` as the unit sample, and a list as the samples from 0 on.
pub(crate) fn as_sequence(x: &Expr, n: Symbol) -> Result<Expr> {
    if !x.has_any(&[Func::Delta, Func::List]) {
        return Ok(x.clone());
    }
    x.transform(&mut |part| match part.as_call() {
        Some((Func::Delta, [argument])) => Ok(Func::Kronecker.of(argument)),
        Some((Func::Delta, _)) => Err(Error::input("a sequence has no derivative of an impulse")
            .help("write a difference, such as `delta[n] - delta[n-1]`")),
        Some((Func::List, items)) if items.iter().all(|item| !item.has(n)) => {
            let sample = |(item, k): (&Expr, i64)| item * Func::Kronecker.of(&(Expr::sym(n) - k));
            Ok(Expr::sum(items.iter().zip(0..).map(sample)))
        }
        Some((Func::List, _)) => Err(Error::input("a list of samples is one row of constants")
            .help("write it as in [1 2 3]")),
        _ => Ok(part),
    })
}

/// `x` with each convolution as its sum, from 0 to `n` unless it is `two_sided`.
pub(crate) fn with_convolutions_as_sums(x: &Expr, n: Symbol, two_sided: bool) -> Result<Expr> {
    if !x.has_func(Func::Conv) {
        return Ok(x.clone());
    }
    x.transform(&mut |part| {
        let Some([a, b, _]) = part.args_of(Func::Conv) else { return Ok(part) };
        let limits = if two_sided { Expr::whole_line() } else { [Expr::zero(), n.into()] };
        Ok(convolution(a, b, n, limits))
    })
}

/// The sum of `a(k)*b(n - k)` between the limits.
pub(crate) fn convolution(a: &Expr, b: &Expr, n: Symbol, [lower, upper]: [Expr; 2]) -> Expr {
    let occurs = |k: Symbol, x: &Expr| x.any(&|part| part.as_sym() == Some(k));
    let k = Symbol::fresh(&["k", "m"], |k| {
        k == n || [a, b, &lower, &upper].iter().any(|x| occurs(k, x))
    });
    let body = a.subs(n, &k.into()) * b.subs(n, &(Expr::sym(n) - Expr::sym(k)));
    Func::Sum.between(body, k, [lower, upper])
}

impl Sequence {
    /// Takes apart a formula in `cx.time`, from 0 on unless it is `two_sided`.
    pub(crate) fn of(x: &Expr, two_sided: bool, cx: &Context) -> Result<Sequence> {
        let mut sequence = Sequence::default();
        let mut rest = Vec::new();
        for term in x.expand_where(&|part| part.has_func(Func::Kronecker))?.terms() {
            match lone_index(term, cx)? {
                Some(index) => {
                    if cx.facts.is_integer(&index)
                        && (two_sided || cx.facts.reaches_zero(&index)?)
                    {
                        add(&mut sequence.samples, index.clone(), &sample(term, &index, cx)?);
                    }
                }
                None => rest.push(between_samples(term, cx)?),
            }
        }
        let gate = if two_sided { Expr::one() } else { from(&Expr::zero(), cx) };
        let switched = PiecewiseSignal::of(&(Expr::sum(rest) * gate), Support::Whole, cx)?;
        for (point, piece) in &switched.switches {
            add(&mut sequence.tails, ceiling(point, &cx.facts)?, piece);
        }
        if !switched.base.is_zero() {
            let end = sequence.tails.keys().next().cloned().unwrap_or_default();
            add(&mut sequence.tails, end.clone(), &switched.base);
            sequence.head = Some((end, switched.base));
        }
        Ok(sequence)
    }

    /// The indices of the first and the last switch, if all switches are at numbers.
    pub(crate) fn span(&self) -> Option<(i64, i64)> {
        let points = self.tails.keys().chain(self.head.as_ref().map(|(end, _)| end));
        let points = points.map(Expr::as_int).collect::<Option<Vec<_>>>()?;
        Some((*points.iter().min()?, *points.iter().max()?))
    }

    /// The formula after the last switch.
    pub(crate) fn last_piece(&self) -> Expr {
        Expr::sum(self.tails.values().cloned())
    }

    /// The same sequence with samples between its first and its last switch.
    pub(crate) fn written_out(mut self, cx: &Context) -> Result<Sequence> {
        let Some((first, last)) = self.span() else { return Ok(self) };
        Limit::Degree.check(last.abs_diff(first))?;
        let mut value = Expr::zero();
        for index in (first..last).map(Expr::int) {
            value = value + self.tails.remove(&index).unwrap_or_default();
            let sample = sample(&value, &index, cx)?;
            add(&mut self.samples, index, &sample);
        }
        add(&mut self.tails, last.into(), &value);
        Ok(self)
    }

    /// The single samples as a formula in `n`.
    pub(crate) fn impulses(&self, n: &Expr) -> Expr {
        Expr::sum(self.samples.iter().map(|(k, value)| value * Func::Kronecker.of(&(n - k))))
    }

    /// The terms of the sequence as formulas in `n`, of which the single samples are one.
    pub(crate) fn terms(&self, n: &Expr) -> Vec<Expr> {
        let tails = self.tails.iter().map(|(start, value)| value * (n - start).step());
        let head = self.head.iter().map(|(end, value)| value * (end - 1 - n).step());
        [self.impulses(n)].into_iter().chain(tails).chain(head).collect()
    }
}

/// Adds `value` to the entry at `key`, which goes if that leaves 0.
pub(crate) fn add(map: &mut BTreeMap<Expr, Expr>, key: Expr, value: &Expr) {
    let sum = map.remove(&key).unwrap_or_default() + value;
    if !sum.is_zero() {
        map.insert(key, sum);
    }
}

/// The value of `x` at one index.
pub(crate) fn sample(x: &Expr, index: &Expr, cx: &Context) -> Result<Expr> {
    limits::spend(4 * x.size() as u64)?;
    let value = x.subs(cx.time, index).replace(&mut |part| match part.as_call()? {
        (Func::Step, [x]) => {
            cx.facts.truth(&Func::GreaterEq.of2(x, &Expr::zero())).map(|on| i64::from(on).into())
        }
        (Func::Kronecker, [x]) => cx.facts.is_nonzero(x).then(Expr::zero),
        _ => None,
    });
    value.checked().map_err(|error| match error {
        Error::Input { .. } => {
            let (n, next) = (cx.time, (cx.t() - index - 1).step());
            Error::diverges(text!("the transform does not exist: `{}` has no value at {} = {}; a factor {} starts the sequence after that", x, n, index, next))
        }
        other => other,
    })
}

/// The one index at which a `kronecker` among the factors of `term` may be 1.
fn lone_index(term: &Expr, cx: &Context) -> Result<Option<Expr>> {
    let lines = term.factors().iter().filter_map(|x| x.arg_of(Func::Kronecker)?.as_line(cx.time));
    for (slope, offset) in lines.filter(|(slope, _)| cx.facts.is_nonzero(slope)) {
        let index = (-offset / slope).expand()?;
        if index.as_rat().is_some() || cx.facts.is_integer(&index) {
            return Ok(Some(index));
        }
    }
    Ok(None)
}

/// The step whose first sample is at `index`.
fn from(index: &Expr, cx: &Context) -> Expr {
    (cx.t() - index + Expr::ratio(1, 2)).step()
}

/// A formula that agrees with `x` at whole numbers and jumps at none of them.
fn between_samples(x: &Expr, cx: &Context) -> Result<Expr> {
    use Func::*;
    if !x.has(cx.time) || !x.has_any(&[Step, Sgn, Rect, Kronecker, Piecewise]) {
        return Ok(x.clone());
    }
    let inner = |x: &Expr| between_samples(x, cx);
    let step = |x: Expr| step_of(&inner(&x)?, cx);
    let half = Expr::ratio(1, 2);
    Ok(match x.as_call() {
        Some((Step, [x])) => step(x.clone())?,
        Some((Sgn, [x])) => step(x.clone())? - step(-x)?,
        Some((Kronecker, [x])) => step(x.clone())? + step(-x)? - 1,
        Some((Rect, [x])) => 1 - step(x - &half)? - step(-x - half)?,
        Some((Piecewise, args)) => inner(
            &Expr::cases_as_steps(args, true)
                .ok_or_else(|| Error::input(text!("`{}` has a case with no condition", x)))?,
        )?,
        Some((func, _)) if !func.is_pointwise_or_cases() => x.clone(),
        _ => x.try_map(inner)?,
    })
}

/// `u(argument)`, with its jumps between the samples.
fn step_of(argument: &Expr, cx: &Context) -> Result<Expr> {
    if let Some((slope, offset)) = argument.as_line(cx.time) {
        let first = |point: Expr| ceiling(&point.expand()?, &cx.facts);
        return Ok(match cx.facts.sign_or_split(&slope)? {
            Ordering::Equal => offset.step(),
            Ordering::Greater => from(&first(-offset / slope)?, cx),
            Ordering::Less => 1 - from(&(1 - first(offset / slope)?), cx),
        });
    }
    let flat = argument.expand()?;
    let counted = flat.times_each(&Expr::from(flat.content()).recip());
    let bare = counted.transform(&mut |part| match part.as_call() {
        Some((Func::Abs | Func::Mod | Func::Max | Func::Min | Func::Ramp, args))
            if args.iter().all(|x| cx.facts.is_integer(x)) =>
        {
            Ok(Func::Floor.of(&part))
        }
        _ => Ok(part),
    })?;
    if cx.facts.is_integer(&bare) {
        return Ok((counted + Expr::ratio(1, 2)).step());
    }
    Err(Error::unknown(text!(
        "the samples at which `{}` changes its sign were not found",
        argument
    )))
}

/// The least whole number that is not below `x`.
fn ceiling(x: &Expr, facts: &Facts) -> Result<Expr> {
    let (whole, rest) = x.partition_terms(|term| facts.is_integer(term));
    let guess = match rest.kind() {
        Kind::Num(_) => None,
        _ => approximate(&rest, &[]).and_then(|x| Rat::from_f64(x.re.ceil())).map(Expr::from),
    };
    let proved =
        guess.filter(|k| facts.is_nonnegative(&(k - &rest)) && facts.is_positive(&(&rest - k + 1)));
    (whole + proved.unwrap_or_else(|| Func::Ceil.of(&rest))).checked()
}

/// Whether these are rows, or formulas in which `n` is an index and nothing else is a variable.
pub(crate) fn are_sequences(inputs: &[&Expr], options: &Options) -> bool {
    let n = Symbol::N;
    let varies = |part: &Expr| {
        let is_call = part.as_unknown().is_some() || part.as_call().is_some();
        is_call && part.has(n) || part.exponent().has(n)
    };
    let is_index = options.values.iter().all(|(name, _)| *name != n) && options.from.is_none();
    let has_other =
        |x: &&Expr| [Symbol::T, Symbol::S, Symbol::Z].into_iter().any(|name| x.has(name));
    let is_sequence = |x: &&Expr| {
        let is_row =
            x.args_of(Func::List).is_some_and(|row| !row.iter().any(|x| x.has_func(Func::List)));
        let is_equation = x.has_func(Func::Equal) && (x.has_unknown() || is_row);
        !is_equation && (is_row || is_index && !x.has_class(Class::Filter) && x.any(&varies))
    };
    !inputs.iter().any(has_other) && inputs.iter().any(is_sequence)
}

/// The shortest of some ways to write a sequence over all whole numbers.
pub(crate) fn tidied(x: &Expr, cx: &Context) -> Result<Expr> {
    let (cx, n) = (&cx.quiet(), cx.t());
    let formula = |sequence: &Sequence| -> Result<Expr> {
        let short = |x: &Expr| {
            Ok(if cx.facts.is_zero(x)? { Expr::zero() } else { x.clone().or_shorter(x.expand()?) })
        };
        let each = |all: &BTreeMap<Expr, Expr>| -> Result<BTreeMap<Expr, Expr>> {
            all.iter().map(|(place, x)| Ok((place.clone(), short(x)?))).collect()
        };
        let head = sequence.head.as_ref().map(|(end, x)| short(x).map(|x| (end.clone(), x)));
        let (samples, tails) = (each(&sequence.samples)?, each(&sequence.tails)?);
        Ok(Expr::sum(Sequence { samples, tails, head: head.transpose()? }.terms(&n)))
    };
    let best = cx.optional(|| {
        let halves = Sequence::of(x, true, cx)?;
        let mut changes = halves.clone();
        let (end, base) = changes.head.take().unwrap_or_default();
        add(&mut changes.tails, end, &-&base);
        let mut best = x.clone();
        // The formula of the head may have a pole beyond its end.
        let has_pole = |x: &Expr| {
            x.has(cx.time)
                && (x.base().has(cx.time) && !x.exponent().is_whole()
                    || x.divides_by(cx.time)
                    || x.is_call(&[Func::Log, Func::Gamma, Func::Factorial]))
        };
        let ways = if base.any(&has_pole) { 1 } else { 2 };
        for (level, sequence) in [(Expr::zero(), halves), (base, changes)].into_iter().take(ways) {
            best = best.or_shorter(&level + formula(&sequence)?);
            if sequence.span().is_some_and(|(first, last)| last.abs_diff(first) <= 8) {
                best = best.or_shorter(level + formula(&sequence.written_out(cx)?)?);
            }
        }
        Ok(Some(best))
    })?;
    Ok(best.unwrap_or(x.clone()))
}
