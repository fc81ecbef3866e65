//! Step-free formulas as sums of rational functions times exponentials.

use crate::error::Result;
use crate::expr::{Expr, Facts, Symbol, is_rational, sums_by_key};
use crate::signal::ExpPoly;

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
