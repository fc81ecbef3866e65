//! Sampled equivalents that come from no transform: matched poles and zeros, and a state model
//! behind a zero-order hold.

use super::domain;
use super::terms::rounded;
use super::transfer::Transfer;
use crate::error::{Error, Result};
use crate::expr::Matrix;
use crate::expr::{Expr, roots_of};
use crate::poly::Poly;
use crate::problem::{Answer, Context, Step};
use crate::rational::{PoleSet, centre_of, places};
use crate::roots::Root;
use crate::signal::Oscillation;

/// Each pole and zero p at `exp(p*period)`, and all but one of the zeros at infinity at −1. The gain
/// is the same at low frequencies.
pub(super) fn matched(transfer: &Transfer, period: &Expr, z: &Expr, cx: &Context) -> Result<Expr> {
    let rational = &transfer.rational;
    let mut image = rational.coefficient(&transfer.numerator().leading(), &cx.facts)?;
    for (factors, sign) in [(&transfer.zeros()?[..], 1), (transfer.poles(), -1)] {
        for (factor, count) in factors {
            let monic = factor.monic()?;
            let at_rest = rational.algebra.formula(&monic.coefficient(0));
            let mapped = Expr::product(
                roots(transfer, &monic, cx)?.iter().map(|place| mapped(place, period, z)),
            );
            let scale = if at_rest.is_zero() {
                period.recip()
            } else {
                at_rest / mapped.subs(z.main_variable(), &Expr::one())
            };
            image = image * (mapped * scale).powi(sign * i64::from(*count));
        }
    }
    (image * ((z + 1) / 2).powi((transfer.excess() - 1).max(0))).checked()
}

fn roots(transfer: &Transfer, factor: &Poly, cx: &Context) -> Result<Vec<PoleSet>> {
    let (rational, all) = (&transfer.rational, transfer.rational.formulas(factor));
    if let Some(places) = places(rational, factor, &cx.facts)? {
        return Ok(places);
    }
    let Some(digits) =
        cx.options.digits.filter(|_| all.iter().all(|x| x.is_constant() && !x.has_j()))
    else {
        return Err(Error::unknown(text!(
            "the roots of `{}` have no short form; with numbers for its parameters, ask for decimals",
            rational.show(factor)
        )));
    };
    let place = |root: &Root| {
        let (imaginary, real) =
            rounded(&centre_of(root), digits.saturating_add(40))?.partition_terms(Expr::has_j);
        Ok(PoleSet::new(
            real,
            if imaginary.is_zero() {
                Oscillation::None
            } else {
                Oscillation::Circular(imaginary / Expr::j())
            },
        ))
    };
    roots_of(&all, digits.saturating_add(40))?
        .iter()
        .filter(|root| root.im() >= 0.0)
        .map(place)
        .collect()
}

fn mapped(place: &PoleSet, period: &Expr, z: &Expr) -> Expr {
    let radius = (&place.centre * period).exp();
    match place.offset {
        Oscillation::None => z - radius,
        _ => z.powi(2) - 2 * &radius * &place.offset.at(period)[0] * z + radius.powi(2),
    }
}

/// The matrix that carries the state over one period, and that of an input which is held so long.
pub(super) fn held(a: &Expr, b: &Expr, period: &Expr, cx: &Context) -> Result<Answer> {
    let is_constant = |x: &&Expr| !x.has(cx.time) && !x.has(cx.frequency);
    let a = Some(a).filter(is_constant).and_then(Matrix::read).filter(|a| a.height() == a.width());
    let a =
        a.ok_or_else(|| Error::input("the matrix A of a state model is square and constant"))?;
    let (size, s) = (a.height(), cx.s());
    let pencil = Matrix::of(size, size, |i, k| &s * i64::from(i == k) - &a.0[i][k]);
    let resolvent = pencil.inverse(&cx.facts)?.unwrap_or_default().0;
    let after = |x: &Expr| domain::inverse(x, &cx.quiet())?.subs(cx.time, period).checked();
    let transition = resolvent.try_map(after)?.formula();
    cx.remark(|| {
        Step::new("Invert the resolvent {} and put in the period, which gives {}")
            .about(resolvent.formula())
            .about(transition.clone())
    });
    let answer = Answer::new(transition.clone(), cx.frequency).with(
        "a",
        "A of the sampled model",
        transition,
    );
    if b.is_zero() {
        return Ok(answer);
    }
    let b = Some(b)
        .filter(is_constant)
        .and_then(Matrix::read)
        .map(|b| if b.height() == size { b } else { b.transposed() });
    let b = b
        .filter(|b| b.height() == size)
        .ok_or_else(|| Error::input("B is constant, and has a row for each state"))?;
    let input = resolvent.times(&b)?.try_map(|x| after(&(x / &s)))?.formula();
    cx.remark(|| {
        Step::new("A held input is a step, after one period of which the state is {}")
            .about(input.clone())
    });
    cx.note("C and D stay as they are");
    Ok(answer.with("b", "B of the sampled model", input))
}
