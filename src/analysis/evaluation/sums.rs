//! A sum: term by term, by sifting, as a z-transform at 1, or as a Fourier series at a point.

use super::harmonic::{self, term};
use crate::calculus::{Convergence, Sense, convergence, limit_from, value_at};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs};
use crate::problem::Context;
use crate::transform::z;

/// Beyond this many terms a closed form is looked for first.
const FEW: i64 = 100;

/// The sum of `x` over the index `cx.time`; `None` if it is not found.
pub(super) fn sum(
    x: &Expr,
    ends @ [lower, upper]: [&Expr; 2],
    cx: &Context,
) -> Result<Option<Expr>> {
    let (whole, quiet) =
        (Func::Sum.between(x.clone(), cx.time, ends.map(Expr::clone)), &cx.quiet());
    let is_end = |end: &Expr, side| end.infinite_sign() == Some(side) || cx.facts.is_integer(end);
    some!((is_end(lower, -1) && is_end(upper, 1)).then_some(()));
    let shown = |title: &str, found: Result<Option<Expr>>| {
        let found = some!(found);
        cx.show(title, || [whole.clone(), found.clone()]);
        Ok(Some(found))
    };
    let is_finite = !lower.has_infinity() && !upper.has_infinity();
    let count = (upper - lower).as_int().filter(|_| is_finite).map(|last| last.saturating_add(1));
    let terms = || {
        let count = some!(count.filter(|count| (0..=100 * FEW).contains(count)));
        let term = |k: i64| term(x, &(lower + k), cx);
        shown("Add up the terms", Expr::try_sum((0..count).map(term)).map(Some))
    };
    // In a sum of copies of a signal, an impulse is no unit sample.
    let is_signal = x.any(&|part| {
        part.is_switch(cx.time) && part.symbols().iter().any(|&x| !cx.facts.is_integer(&x.into()))
    });
    if count.is_some_and(|count| count <= FEW) || is_signal || x.has_any(&[Func::Delta, Func::Comb])
    {
        return terms();
    }
    cx.first(&[
        &|| shown("Only one term is not 0", by_sifting(x, ends, cx)),
        &|| match is_finite {
            _ if x.has_unknown() => Ok(None),
            true => shown("Invert the z-transform of the running sum", running(x, ends, quiet)),
            false => shown("This is a z-transform at 1", endless(x, ends, quiet)),
        },
        &|| shown("This is a Fourier series at a point", harmonic::by_series(x, ends, quiet)),
        &|| shown("Add up the partial fractions", harmonic::by_digamma(x, ends, quiet)),
        &terms,
    ])
}

fn by_sifting(x: &Expr, [lower, upper]: [&Expr; 2], cx: &Context) -> Result<Option<Expr>> {
    let gate = |gap: Expr| if gap.has_infinity() { Expr::one() } else { gap.step() };
    let sifted = |term: &Expr| {
        let index = term.factor_arg(Func::Kronecker)?.zero_in(cx.time)?;
        let gates = gate(&index - lower) * gate(upper - &index);
        cx.facts.is_integer(&index).then(|| term.subs(cx.time, &index) * gates)
    };
    let open = x.expand_where(&|part| part.has_func(Func::Kronecker))?;
    Ok(open.terms().iter().map(sifted).collect::<Option<Vec<_>>>().map(Expr::sum))
}

/// What has no transform may still have a sum, or may be a question for another method.
fn found<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(Error::Unknown { .. } | Error::Diverges { .. } | Error::Input { .. }) => Ok(None),
        outcome => outcome.map(Some),
    }
}

fn running(x: &Expr, [lower, upper]: [&Expr; 2], cx: &Context) -> Result<Option<Expr>> {
    let (z, last) = (cx.s(), upper - lower);
    let image = some!(found(z::forward(&x.subs(cx.time, &(cx.t() + lower)), false, cx))).0;
    let sums = some!(found(z::inverse(&(image * &z / (&z - 1)), None, cx)));
    some!((!sums.has_func(Func::Sum)).then_some(()));
    cx.require(&last, Signs::NONNEGATIVE);
    Ok(Some(sums.subs(cx.time, &last)))
}

fn endless(x: &Expr, [lower, upper]: [&Expr; 2], cx: &Context) -> Result<Option<Expr>> {
    let (n, z, one) = (cx.t(), cx.frequency, Expr::one());
    let places = match (lower.has_infinity(), upper.has_infinity()) {
        (true, true) => vec![n.clone(), -&n - 1],
        (true, false) => vec![upper - &n],
        _ => vec![lower + &n],
    };
    let mut tails = Vec::new();
    for tail in places.iter().map(|place| x.subs(cx.time, place)) {
        let verdict = convergence(&tail, cx.time, Sense::Ordinary, &cx.facts)?;
        if verdict == Convergence::No {
            return Err(Error::diverges(text!("the sum of `{}` over {} diverges", x, cx.time)));
        }
        tails.push((tail, verdict));
    }
    let mut values = Vec::new();
    for (tail, verdict) in tails {
        let (image, ring) = some!(found(z::forward(&tail, false, cx)));
        let margin = ring.lower().map_or(one.clone(), |radius| 1 - radius);
        some!((!image.has_func(Func::Sum)).then_some(()));
        values.push(if cx.facts.is_zero(&margin)? {
            // On the circle of convergence, Abel's theorem gives the limit from outside.
            some!((verdict == Convergence::Yes).then_some(()));
            some!(limit_from(&image, z, &one, 1, &cx.facts))
        } else {
            some!(Signs::POSITIVE.within(cx.facts.possible_signs(&margin)).then_some(()));
            cx.require(&margin, Signs::POSITIVE);
            some!(value_at(&image, z, &one, &cx.facts))
        });
    }
    Ok(Some(Expr::sum(values)))
}
