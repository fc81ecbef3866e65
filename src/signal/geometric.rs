//! The geometric factor `ratio^n` of a term of a sequence or a sum.

use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Symbol};

/// A product as `ratio^n` and the rest. A phase `exp(j*w*n)` stays with the rest, unless the
/// ratio is wanted `with_phase`.
pub(crate) fn geometric_factor(
    term: &Expr,
    n: Symbol,
    with_phase: bool,
    facts: &Facts,
) -> Result<(Expr, Expr)> {
    let (mut ratio, mut rest) = (Vec::new(), Vec::new());
    for factor in term.factors() {
        let (base, exponent) = (factor.base(), factor.exponent());
        if let Some(argument) = factor.arg_of(Func::Exp).filter(|x| x.has(n)) {
            let argument = argument.expand()?;
            let slope = |x: &Expr| {
                x.as_line(n).filter(|_| with_phase || !x.has_j()).map(|(slope, _)| slope)
            };
            let growth = Expr::sum(argument.terms().iter().filter_map(slope));
            rest.push((argument - growth.times_each(&n.into())).exp());
            ratio.push(growth.exp());
        } else if let Some((slope, offset)) =
            exponent.as_line(n).filter(|_| exponent.has(n) && !base.has(n) && !base.is_zero())
        {
            ratio.push(facts.root(base, &slope).map(|root| base.pow(&slope).or_shorter(root))?);
            rest.push(base.pow(&offset));
        } else {
            rest.push(factor.clone());
        }
    }
    Ok((Expr::product(ratio).checked()?, Expr::product(rest).checked()?))
}

/// `ratio^exponent` for a whole exponent, which passes into exponentials.
pub(crate) fn power(ratio: &Expr, exponent: &Expr) -> Expr {
    let rate = ratio.factor_arg(Func::Exp).cloned().unwrap_or_default();
    let rest = ratio.partition_factors(|x| x.is_call(&[Func::Exp])).1;
    let raised = match rest.exponent().as_int() {
        Some(inner) => rest.base().pow(&(inner * exponent)),
        None => rest.pow(exponent),
    };
    (rate * exponent).exp() * raised
}
