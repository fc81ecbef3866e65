//! The forms in which a textbook prints spectra and pulses. Each builder makes a few equal
//! formulas and keeps the best: one without `j` if there is one, and then the shortest.

mod arguments;
mod delayed;
mod pieces;
mod polish;
mod sifting;
mod signs;
mod sincs;

pub(crate) use arguments::plain_arguments;
pub(crate) use delayed::Delayed;
pub(crate) use pieces::{Breakpoint, Pieces};
pub(crate) use polish::{collected, polished, real_form, with_logs_joined};
pub(crate) use sifting::{impulse_sum, sifted};
pub(crate) use sincs::{as_sincs, with_sincs};

pub(crate) use signs::{gathered, neat};

use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Signs};
use crate::limits;
use crate::signal::ExpPoly;

/// The better of two forms of one formula; the first on a tie.
pub(crate) fn better(first: Expr, second: Expr) -> Expr {
    if cost(&second) < cost(&first) { second } else { first }
}

/// A `j` or a fraction in a bracket below the bar counts as a little more length, and so does the 1
/// above the bar of a term.
fn cost(x: &Expr) -> (bool, bool, usize) {
    let divides = |x: &Expr| x.exponent().looks_negative();
    let mut length = x.weight();
    x.visit(&mut |part| {
        if part.base().is_sum() && divides(part) {
            let nested = part.base().terms().iter().filter(|term| term.body().iter().any(divides));
            length += 2 * (usize::from(part.has_j()) + nested.count());
        } else if part.is_sum() {
            length += part
                .terms()
                .iter()
                .filter(|term| !term.body().is_empty() && term.body().iter().all(divides))
                .count();
        }
    });
    (x.is_invalid(), x.has_j(), length)
}

/// `x` or its form as one fraction, where that is found with little work.
pub(crate) fn short(x: &Expr, facts: &Facts) -> Result<Expr> {
    let facts = &with_indices(x, facts);
    let given = neat(x, facts);
    if x.find(&Expr::is_sum).is_none() {
        return Ok(given);
    }
    let fraction = limits::within(300_000, || {
        let one = neat(&facts.split_roots(x)?.factored()?, facts);
        Ok(better(one, neat(&facts.shorten(x)?, facts)))
    })?;
    Ok(fraction.into_iter().fold(given, better))
}

/// The facts for the inside of `x`, where the index of a sum is no positive parameter.
pub(crate) fn with_indices(x: &Expr, facts: &Facts) -> Facts {
    let mut facts = facts.clone();
    x.visit(&mut |part| match (part.as_call(), part.bound_in(0)) {
        (Some((Func::Sum, _)), Some(index)) => facts = facts.with_index(index, Signs::REAL),
        (Some((Func::Integral, _)), Some(along)) => facts = facts.with_variable(along, Signs::REAL),
        (Some((Func::RootSum, _)), Some(root)) => facts = facts.with_variable(root, Signs::ANY),
        _ => {}
    });
    facts
}

/// `factor*exp_poly`.
pub(crate) fn scaled(exp_poly: &ExpPoly, factor: &Expr) -> ExpPoly {
    ExpPoly::collect(
        exp_poly.modes().map(|(rate, n, weight)| (rate.clone(), n, weight.times_each(factor))),
    )
}

/// The exponential polynomial at `-t`.
pub(crate) fn mirrored(exp_poly: &ExpPoly) -> ExpPoly {
    ExpPoly::collect(exp_poly.modes().map(|(rate, power, weight)| {
        (rate.negated(), power, if power % 2 == 0 { weight.clone() } else { weight.negated() })
    }))
}

/// Sorts items by their points as far as the facts tell; false if they leave an order open.
fn sort_by_point<T>(items: &mut [T], point: impl Fn(&T) -> &Expr, facts: &Facts) -> bool {
    let mut known = true;
    for i in 1..items.len() {
        for k in (1..=i).rev() {
            let signs = facts.possible_signs(&(point(&items[k]) - point(&items[k - 1])));
            known &= signs.within(Signs::NONNEGATIVE) || signs.within(Signs::NONPOSITIVE);
            if signs.within(Signs::NONNEGATIVE) {
                break;
            }
            items.swap(k, k - 1);
        }
    }
    known
}
