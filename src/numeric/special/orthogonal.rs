//! The classical orthogonal polynomials by their three-term recurrences, O(n), and their
//! hypergeometric continuations to orders that are not whole.

use super::confluent::{hyperu, is_far};
use super::gamma::{binomial, reciprocal_gamma};
use super::hypergeometric::{MAX_TERMS, charge_term, series};
use super::meijer::hyp2f1;
use crate::numeric::{Ball, Midpoint};

/// Member `order` of a family that starts at 1, `next` making k + 1 from k, p(k) and p(k - 1).
fn recurrence<M: Midpoint>(
    order: &Ball<M>,
    next: impl Fn(f64, &Ball<M>, &Ball<M>) -> Ball<M>,
) -> Option<Ball<M>> {
    let degree = u32::try_from(order.integer()?).ok().filter(|&n| n < MAX_TERMS)?;
    let (mut before, mut value) = (order.constant(0.0), order.constant(1.0));
    for k in 0..degree {
        (value, before) = (next(f64::from(k), &value, &before), value);
        charge_term(order).then_some(())?;
    }
    Some(value)
}

pub(crate) fn laguerre<M: Midpoint>(order: &Ball<M>, x: &Ball<M>) -> Ball<M> {
    recurrence(order, |k, p, before| ((-x + (2.0 * k + 1.0)) * p - before * k) / (k + 1.0))
        .unwrap_or_else(|| series(&[-order], &[x.constant(1.0)], x))
}

pub(crate) fn legendre<M: Midpoint>(order: &Ball<M>, x: &Ball<M>) -> Ball<M> {
    let order = &if order.to_complex().re < -0.5 { -order - 1.0 } else { order.clone() };
    recurrence(order, |k, p, before| (x * p * (2.0 * k + 1.0) - before * k) / (k + 1.0))
        .unwrap_or_else(|| hyp2f1([&-order, &(order + 1.0), &x.constant(1.0)], &((-x + 1.0) * 0.5)))
}

pub(crate) fn gegenbauer<M: Midpoint>(order: &Ball<M>, a: &Ball<M>, x: &Ball<M>) -> Ball<M> {
    let twice = a * 2.0;
    recurrence(order, |k, p, before| {
        (x * p * (a + k) * 2.0 - before * (&twice + (k - 1.0))) / (k + 1.0)
    })
    .unwrap_or_else(|| {
        binomial(&(order + &twice - 1.0), order)
            * hyp2f1([&-order, &(order + &twice), &(a + 0.5)], &((-x + 1.0) * 0.5))
    })
}

pub(crate) fn jacobi<M: Midpoint>([order, a, b]: [&Ball<M>; 3], x: &Ball<M>) -> Ball<M> {
    let (down, up) = ((x - 1.0) * 0.5, (x + 1.0) * 0.5);
    let Some(n @ 0..200) = order.integer() else {
        return binomial(&(order + a), order)
            * hyp2f1([&-order, &(order + a + b + 1.0), &(a + 1.0)], &-down);
    };
    let choose = |top: &Ball<M>, k: i64| binomial(&(order + top), &x.constant(k as f64));
    let terms = (0..=n).map(|k| choose(a, n - k) * choose(b, k) * down.powi(k) * up.powi(n - k));
    terms.fold(x.constant(0.0), |sum, term| sum + term)
}

pub(crate) fn chebyshev<M: Midpoint>(order: &Ball<M>, x: &Ball<M>) -> Ball<M> {
    recurrence(order, |k, p, before| if k == 0.0 { x.clone() } else { x * p * 2.0 - before })
        .unwrap_or_else(|| (order * x.acos()).sin_cos().1)
}

pub(crate) fn hermite<M: Midpoint>(order: &Ball<M>, x: &Ball<M>) -> Ball<M> {
    recurrence(order, |k, p, before| (x * p - before * k) * 2.0).unwrap_or_else(|| {
        let (even, odd) = (order * -0.5, order * -0.5 + 0.5);
        let part = |a: &Ball<M>, b| series(std::slice::from_ref(a), &[x.constant(b)], &x.square());
        let sum = part(&even, 0.5) * reciprocal_gamma(&odd)
            - part(&odd, 1.5) * reciprocal_gamma(&even) * x * 2.0;
        sum * x.constant(2.0).pow(order) * Ball::pi(x.bits()).sqrt()
    })
}

/// Whittaker's parabolic cylinder function.
pub(crate) fn pcfd<M: Midpoint>(order: &Ball<M>, z: &Ball<M>) -> Ball<M> {
    let (two, square) = (z.constant(2.0), z.square() * 0.5);
    let scaled = match is_far(&square) && z.sign().is_some_and(|x| x.is_gt()) {
        true => hyperu(&(order * -0.5), &z.constant(0.5), &square) * two.pow(&(order * 0.5)),
        false => hermite(order, &(z / two.sqrt())) * two.pow(&(order * -0.5)),
    };
    scaled * (square * -0.5).exp()
}
