//! The classical orthogonal polynomials by their three-term recurrences, O(n), and their
//! hypergeometric continuations to orders that are not whole.

use super::gamma::reciprocal_gamma;
use super::hypergeometric::{MAX_TERMS, charge_term, series};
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
        .unwrap_or_else(|| {
            // Pfaff's transformation converges on the right, Murphy's series on the left.
            let one = [x.constant(1.0)];
            if x.leans_left() {
                series(&[-order, order + 1.0], &one, &((-x + 1.0) * 0.5))
            } else {
                let argument = (x - 1.0) / (x + 1.0);
                ((x + 1.0) * 0.5).pow(order) * series(&[-order, -order], &one, &argument)
            }
        })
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
