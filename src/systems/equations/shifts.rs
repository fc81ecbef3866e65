//! Difference equations as books on filters write them: in multiples of a period, and with a delay
//! or a length that is a symbol.

use super::Model;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Symbol};
use crate::problem::Context;
use crate::transform::z;

/// The equations with `y(n - 1)` for `y(n*T - T)`, and the period; `None` unless every function is
/// written so.
pub(super) fn with_whole_indices(formulas: &[Expr]) -> Option<(Vec<Expr>, Symbol)> {
    let places = Vec::from_iter(formulas.iter().flat_map(Expr::unknowns).map(|(.., at)| at));
    let n = ["n", "k"].map(Symbol::of).into_iter().find(|&n| places.iter().any(|x| x.has(n)))?;
    let period = places.iter().find(|x| x.has(n))?.as_line(n)?.0.as_sym()?;
    let index = |at: &Expr| (at / Expr::sym(period)).expand().ok().filter(|x| !x.has(period));
    places.iter().try_for_each(|at| index(at).map(drop))?;
    let counted = |part: &Expr| {
        let (name, order, at) = part.as_unknown()?;
        Some(Expr::apply(name, order, index(at)?))
    };
    Some((formulas.iter().map(|x| x.replace(&mut |part| counted(part))).collect(), period))
}

/// The transfer function of one difference equation with a symbolic shift or a moving sum.
pub(crate) fn by_symbolic_shifts(model: &Model, cx: &Context) -> Result<Option<Expr>> {
    let ([[left, right]], &[output], &[input]) =
        (&model.equations[..], &model.unknowns[..], &model.inputs[..])
    else {
        return Ok(None);
    };
    let (difference, n) = (left - right, cx.time);
    let shift = |at: &Expr| at.as_line(n).filter(|(slope, _)| slope.is_one()).map(|(_, by)| by);
    let shifts = some!(
        difference.unknowns().into_iter().map(|(.., at)| shift(at)).collect::<Option<Vec<_>>>()
    );
    let runs_with_n =
        |part: &Expr| part.args_of(Func::Sum).is_some_and(|x| x[2].has(n) || x[3].has(n));
    some!(
        (cx.problem.discrete
            && !shifts.iter().all(Expr::is_constant)
            && !difference.any(&runs_with_n))
        .then_some(())
    );
    let names = [Symbol::of("_output"), Symbol::of("_input")];
    let image =
        difference.transform(&mut |part| match (part.as_unknown(), part.args_of(Func::Sum)) {
            (Some((name, _, at)), _) => Ok(Expr::sym(names[usize::from(name == input)])
                * cx.s().pow(&shift(at).unwrap_or_default())),
            (_, Some([body, index, lower, upper])) => {
                Ok(moving_sum(body, index.main_variable(), [lower, upper], cx)?.unwrap_or(part))
            }
            _ => Ok(part),
        })?;
    let [below, above] = names.map(|name| image.derivative(name));
    let rest = image.subs_all(&names.map(|name| (name, Expr::zero())));
    let is_fixed =
        |x: &Expr| !x.has(n) && !names.iter().any(|&name| x.has(name)) && !x.has_func(Func::Sum);
    if !rest.is_zero() || !is_fixed(&below) || !is_fixed(&above) || below.is_zero() {
        return Err(Error::input(text!(
            "the equation is not linear in `{}` and `{}` with constant coefficients",
            output,
            input
        )));
    }
    let gain = (-above / below).checked()?;
    let gain = gain.clone().or_shorter(gain.with_bases_negated(&Expr::looks_negative));
    let ratio = |name: Symbol| cx.plane().transform_of(&Expr::apply(name, 0, cx.t()), cx);
    cx.show("Each delay is a power of the variable; divide the output by the input", || {
        [ratio(output) / ratio(input), gain.clone()]
    });
    Ok(Some(gain))
}

/// The sum of `body`, which is a weight times `z^-k`, as the transform of those weights.
fn moving_sum(
    body: &Expr,
    k: Symbol,
    [lower, upper]: [&Expr; 2],
    cx: &Context,
) -> Result<Option<Expr>> {
    let (index, z) = (Expr::sym(k), cx.frequency);
    let gate = |gap: Expr| if gap.has_infinity() { Expr::one() } else { gap.step() };
    let mut terms = Vec::new();
    for term in body.expand_in(z)?.terms() {
        let (delay, weight) = term.partition_factors(|x| x.has(z));
        let (slope, offset) =
            some!(delay.exponent().as_line(k).filter(|_| delay.base().as_sym() == Some(z)));
        let slope = some!(slope.as_int().filter(|slope| *slope != 0));
        let weights = weight * gate(&index - lower) * gate(upper - &index);
        let formula = cx.sampled(k, z, |side| z::forward(&weights, true, &side.quiet()))?.0;
        terms.push(formula.subs(z, &cx.s().powi(-slope)) * cx.s().pow(&offset));
    }
    Ok(Some(Expr::sum(terms)))
}
