//! A transform as a sum of delay-free formulas times their delays: taken apart, and put together.

use super::Plane;
use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Kind, Symbol, sums_by_key};
use crate::problem::Context;

/// `(delay, formula)` for each distinct real delay, numbers first and ascending.
///
/// An exponential that cannot be multiplied out, as in `1/(1 - exp(-s))`, stays in its formula.
pub(crate) fn delayed_terms(x: &Expr, s: Symbol, facts: &Facts) -> Result<Vec<(Expr, Expr)>> {
    let is_line =
        |x: &Expr| x.has(s) && x.as_line(s).is_some_and(|(slope, _)| facts.is_real(&slope));
    let delays = |part: &Expr| {
        part.arg_of(Func::Exp)
            .is_some_and(|x| x.expand_in(s).is_ok_and(|x| x.terms().iter().any(is_line)))
    };
    let in_exponent =
        |part: &Expr| matches!(part.kind(), Kind::Pow([_, exponent]) if exponent.has(s));
    if !x.has_calls() && x.find(&in_exponent).is_none() {
        return Ok(vec![(Expr::zero(), x.clone())]);
    }
    let open = x.replace(&mut |part| match part.kind() {
        Kind::Call(Func::Sinh | Func::Cosh, args) if is_line(&args[0]) => {
            part.top_as_exponentials()
        }
        Kind::Pow([base, exponent]) if is_line(exponent) && facts.is_positive(base) => {
            Some((exponent * base.log()).exp())
        }
        Kind::Call(..) => Some(part.clone()),
        _ => None,
    });
    let terms = by_delay(&open, s, &is_line, &delays)?;
    let is_free = |terms: &[(Expr, Expr)]| terms.iter().all(|(_, x)| x.find(&delays).is_none());
    if is_free(&terms) {
        return Ok(terms);
    }
    // A denominator such as `s*exp(s) + exp(s)`, or one that cancels, goes once it is factored.
    let cancelled = by_delay(&open.together()?, s, &is_line, &delays)?;
    Ok(if is_free(&cancelled) { cancelled } else { terms })
}

fn by_delay(
    x: &Expr,
    s: Symbol,
    is_line: &impl Fn(&Expr) -> bool,
    delays: &impl Fn(&Expr) -> bool,
) -> Result<Vec<(Expr, Expr)>> {
    let mut groups = Vec::new();
    for term in x.expand_where(&|part| part.find(delays).is_some())?.terms() {
        let (exponential, rest) = term.partition_factors(delays);
        let exponent = exponential.arg_of(Func::Exp).cloned().unwrap_or_default().expand_in(s)?;
        let (lines, others) = exponent.partition_terms(is_line);
        groups.push((lines.subs(s, &Expr::int(-1)).expand()?, rest * others.exp()));
    }
    Ok(sums_by_key(groups).into_iter().collect())
}

impl Plane {
    /// The sum of formulas times their delays, with the delays of one formula collected:
    /// `(1 - exp(-s))/s`.
    pub(crate) fn with_delays(
        self,
        terms: impl IntoIterator<Item = (Expr, Expr)>,
        cx: &Context,
    ) -> Result<Expr> {
        let mut by_shape = Vec::new();
        for (delay, formula) in terms.into_iter().filter(|(_, formula)| !formula.is_zero()) {
            let (mut scale, mut shape) = formula.split_factors(cx.frequency);
            let negative = shape.terms().iter().filter(|x| x.looks_negative()).count();
            if self == Plane::S && !delay.is_zero() && 2 * negative > shape.terms().len() {
                (scale, shape) = (-scale, shape.negated());
            }
            by_shape.push((shape, scale * self.delay(&delay, cx)));
        }
        let group = |(shape, delays): (Expr, Expr)| {
            let delays = cx.facts.scale_out(&delays)?;
            if self == Plane::S {
                return Ok(delays * shape);
            }
            let (delays, below) =
                (delays.clone().or_shorter(delays.with_common_factor()), cx.s() / &shape);
            // A finite geometric sum is known as (1 - r^N/z^N)/(1 - r/z).
            let is_geometric = delays.any(&Expr::is_sum)
                && delays.has(cx.frequency)
                && below.is_sum()
                && below.as_line(cx.frequency).is_some();
            Ok(if is_geometric {
                delays / below.times_each(&cx.s().recip())
            } else {
                delays * shape
            })
        };
        cx.facts.scale_out(&Expr::try_sum(sums_by_key(by_shape).into_iter().map(group))?)
    }
}
