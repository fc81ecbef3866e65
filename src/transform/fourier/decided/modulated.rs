//! Step-free formulas as sums of rational functions times exponentials.

use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Symbol, is_rational, sums_by_key};
use crate::signal::ExpPoly;

/// Every `sinc` of `t` as the quotient that it stands for.
pub(crate) fn sincs_as_sines(x: &Expr, t: Symbol) -> Expr {
    if !x.has_func(Func::Sinc) {
        return x.clone();
    }
    x.replace(&mut |part| {
        let inner = part.arg_of(Func::Sinc).filter(|inner| inner.has(t))?;
        Some(inner.times_each(&Expr::pi()).sin() / (Expr::pi() * inner))
    })
}

/// The rational factor of `exp(rate*t)` for each rate; `None` if `x` is no such sum.
pub(crate) fn modulated(x: &Expr, t: Symbol, facts: &Facts) -> Result<Option<Vec<(Expr, Expr)>>> {
    let mut by_rate = Vec::new();
    let is_mixed = |part: &Expr| !is_rational(part, t);

    for term in x.times_each(&Expr::one()).expand_where(&is_mixed)?.terms() {
        let (carrier, rational) = term.partition_factors(is_mixed);
        let exp_poly = some!(ExpPoly::of(&carrier, t, facts));
        for (rate, power, weight) in exp_poly.modes() {
            let factor = weight * Expr::sym(t).powi(power.into()) * &rational;
            by_rate.push((rate.clone(), factor));
        }
    }
    let mut terms = Vec::new();
    for (rate, factor) in sums_by_key(by_rate) {
        if !facts.is_zero(&factor)? {
            terms.push((rate, factor));
        }
    }
    Ok(Some(terms))
}
