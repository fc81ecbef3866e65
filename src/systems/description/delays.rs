//! A system with several delays, which has no finite list of poles and zeros.

use super::realisability::{DELAY, with_lumped};
use crate::calculus::value_at;
use crate::error::Result;
use crate::expr::{Expr, Func, is_rational};
use crate::problem::{Answer, Context, Value};
use crate::rational::Inertia;
use crate::systems::domain;
use crate::systems::output::lasting_part;
use crate::systems::terms::{in_lowest_terms, rational_terms};

/// `None` unless `h` is a rational function of `s` and of delays.
pub(super) fn described(h: &Expr, cx: &Context) -> Result<Option<Answer>> {
    let (s, facts) = (cx.frequency, &cx.facts);
    let plain =
        h.replace(&mut |x| x.arg_of(Func::Exp)?.as_line(s).map(|_| cx.fresh(&["q"], h).into()));
    some!((!cx.problem.discrete && is_rational(&plain, s)).then_some(()));
    let mut answer = Answer::new(h.clone().or_shorter(in_lowest_terms(h, cx)?), s);
    if let Some(gain) = cx.optional(|| value_at(h, s, &Expr::zero(), facts))? {
        answer = answer.with("dc_gain", "DC gain", facts.shorten(&gain)?);
    }
    let Some(terms) = rational_terms(h, cx)? else {
        cx.note("a delay in a loop makes infinitely many poles, so the stability is not decided; `bode` gives the margins of the open loop");
        return Ok(Some(with_lumped(answer, Some(DELAY), cx)));
    };
    let delays = Vec::from_iter(terms.iter().map(|(delay, _)| delay));
    let is_causal = delays.iter().all(|delay| facts.is_nonnegative(delay));
    answer = answer.with(
        "delays",
        "Delays",
        Vec::from_iter(delays.iter().map(|&x| Value::from(x.clone()))),
    );
    if is_causal || delays.iter().any(|delay| facts.is_negative(delay)) {
        answer = answer.with("causal", "Causal", is_causal);
    }
    if let Some(response) = cx.optional(|| domain::inverse(h, cx).map(Some))? {
        answer = answer.with("impulse_response", "Impulse response", response);
    }
    let mut is_decided = true;
    let mut lasts = |factor: &[Expr]| {
        let inertia = Inertia::of(factor, cx.plane(), facts)?;
        is_decided &= inertia.is_some();
        Ok(!inertia.is_some_and(Inertia::is_stable))
    };
    // A pole of the terms may cancel in their sum, as that of a moving average does.
    let lasting = cx.optional(|| lasting_part(h, &mut lasts, cx))?.map(|(signal, _)| signal);
    let is_proper =
        terms.iter().all(|(_, x)| x.fraction.numerator.degree() as u64 <= x.fraction.order());
    let is_there =
        |x: &Expr| x.terms().iter().any(|x| facts.is_nonzero(&x.split_factors(cx.time).0));
    answer = match lasting {
        Some(x) if is_proper && x.is_zero() => answer.with("stability", "Stability", "stable"),
        Some(x) if is_decided && is_there(&x) => {
            answer.with("stability", "Stability", "not stable")
        }
        _ => answer,
    };
    Ok(Some(with_lumped(answer, Some(DELAY), cx)))
}
