//! Changes of the variable that lead to exponential polynomials or rational functions.

use crate::error::Result;
use crate::expr::{Expr, Func, is_rational};
use crate::problem::Context;
use crate::signal::{ExpPoly, Interval, common_measure};
use crate::transform::fourier::integral::over;

/// For powers of one line and of its logarithm, times polynomials: the line is `exp(y)`.
pub(super) fn by_logarithm(stretch: &Interval, cx: &Context) -> Result<Option<Expr>> {
    let (t, y, facts) = (cx.time, cx.t(), &cx.facts);
    let inner = |part: &Expr| match part.arg_of(Func::Log) {
        Some(argument) => Some(argument.clone()),
        None => (!part.exponent().is_whole()).then(|| part.base().clone()),
    };
    let part = some!(stretch.value.find(&|part| inner(part).is_some_and(|x| x.has(t))));
    let line = some!(inner(part));
    let (slope, offset) = some!(line.as_line(t));
    let sign = some!(facts.known_sign(&slope));
    let mut sides = [&stretch.start, &stretch.end];
    sides.rotate_left(usize::from(sign < 0));
    let least = line.subs(t, some!(sides[0].as_ref())).expand()?;
    some!((least.is_zero() || facts.is_positive(&least)).then_some(()));
    let point = (y.exp() - offset) / &slope;
    let value = in_logarithm(&stretch.value, &line, &point, cx) * y.exp() / (slope * sign);
    some!(ExpPoly::of(&value, t, facts));
    let start = (!least.is_zero()).then(|| least.log());
    let end = sides[1].as_ref().map(|end| line.subs(t, end).log());
    over(&Interval { start, end, value }, cx)
}

fn in_logarithm(x: &Expr, line: &Expr, point: &Expr, cx: &Context) -> Expr {
    x.replace(&mut |part| match () {
        () if part.arg_of(Func::Log) == Some(line) => Some(cx.t()),
        () if part.base() == line && !part.exponent().has(cx.time) => {
            Some((part.exponent() * cx.t()).exp())
        }
        () => (part.as_sym() == Some(cx.time)).then(|| point.clone()),
    })
}

/// `x` as a rational function of `exp(rate*t)`, which `y` stands for; with that rate.
fn in_exponential(x: &Expr, y: &Expr, cx: &Context) -> Result<Option<(Expr, Expr)>> {
    let t = cx.time;
    let open =
        x.transform(&mut |x| Ok(x.top_as_exponentials().filter(|_| x.has(t)).unwrap_or(x)))?;
    let line = |part: &Expr| part.arg_of(Func::Exp).filter(|x| x.has(t))?.as_line(t);
    let mut rates = Vec::new();
    open.visit(&mut |part| rates.extend(line(part).map(|(rate, _)| rate)));
    let unit = some!(common_measure(some!(rates.first()), rates.iter()));
    let name = cx.fresh(&["y"], x);
    let power = |(rate, offset): (Expr, Expr)| offset.exp() * Expr::sym(name).pow(&(rate / &unit));
    let value = open.replace(&mut |part| line(part).map(power));
    Ok((!value.has(t) && is_rational(&value, name)).then(|| (value.subs(name, y), unit)))
}

/// For a rational function of a real exponential.
pub(super) fn by_exponential(stretch: &Interval, cx: &Context) -> Result<Option<Expr>> {
    let (value, rate) = some!(in_exponential(&stretch.value, &cx.t(), cx));
    let sign = some!(cx.facts.known_sign(&rate));
    let mut sides = [&stretch.start, &stretch.end].map(|x| Some((&rate * x.as_ref()?).exp()));
    sides.rotate_left(usize::from(sign < 0));
    let ([start, end], value) = (sides, (value / (sign * rate * cx.t())).together()?);
    over(&Interval { start: start.or(Some(Expr::zero())), end, value }, cx)
}

/// For a rational function of sinusoids, by Weierstrass's substitution. Each whole turn between the
/// ends is one pass along the whole line.
pub(super) fn by_tangent(stretch: &Interval, cx: &Context) -> Result<Option<Expr>> {
    let (y, j) = (cx.t(), Expr::j());
    let (start, end) = some!(stretch.start.as_ref().zip(stretch.end.as_ref()));
    let (value, rate) = some!(in_exponential(&stretch.value, &y, cx));
    let omega = (rate / &j).expand()?;
    let sign = some!(cx.facts.known_sign(&omega));
    let (circle, omega) = ((1 + sign * &j * &y) / (1 - sign * &j * &y), sign * omega);
    let value = (value.subs(cx.time, &circle) * 2 / (&omega * (1 + y.powi(2)))).together()?;
    let turns = |end: &Expr| (&omega * end / (2 * Expr::pi()) + Expr::ratio(1, 2)).expand();
    let passes = Func::Ceil.of(&turns(end)?) - 1 - Func::Floor.of(&turns(start)?);
    let [start, end] = [start, end].map(|x| Func::Tan.of(&(&omega * x / 2)).checked().ok());
    let part = |start, end| over(&Interval { start, end, value: value.clone() }, cx);
    Ok(Some(match some!(passes.as_count()) {
        0 => some!(part(start, end)),
        count => {
            let outer = some!(part(start, None)) + some!(part(None, end));
            outer + i64::from(count - 1) * some!(part(None, None))
        }
    }))
}
