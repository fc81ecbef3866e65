//! The sifting property of impulses, and the products with impulses in a formula.

use super::limit::value_at;
use crate::error::Result;
use crate::expr::{Class, Expr, Facts, Func, Symbol};
use crate::limits::{self, Limit};
use crate::number::Int;

/// The orders and weights of the impulses that make up `factor*delta(v - point, order)`, by
/// Leibniz's rule: g δ⁽ⁿ⁾ = Σ (-1)ᵏ C(n, k) g⁽ᵏ⁾(point) δ⁽ⁿ⁻ᵏ⁾. `None` if a weight is not finite.
pub(crate) fn sift(
    factor: &Expr,
    v: Symbol,
    (point, order): (&Expr, u32),
    facts: &Facts,
) -> Result<Option<Vec<(u32, Expr)>>> {
    Limit::Degree.check(order.into())?;
    let (mut derivative, mut weights) = (factor.clone(), Vec::new());
    for k in 0..=order {
        limits::spend(derivative.size() as u64)?;
        let value = some!(value_at(&derivative, v, point, facts));
        let binomial = Expr::int(-1).powi(k.into()) * Expr::from(Int::binomial(order, k));
        weights.push((order - k, binomial * value));
        if k == order || !derivative.has(v) {
            break;
        }
        derivative = derivative.derivative(v).expand()?;
    }
    Ok(Some(weights))
}

/// `x` with the impulses sifted that stand outside operators.
pub(crate) fn carried_out(x: &Expr, facts: &Facts) -> Result<Expr> {
    let inner = |x: &Expr| carried_out(x, facts);
    let found = match x.as_call() {
        _ if !x.has_func(Func::Delta) => None,
        Some((func, _)) if func.variable_slot().is_some() => None,
        _ => {
            let x = x.try_map(inner)?;
            let open = x.expand_where(&|part| part.has_func(Func::Delta))?;
            let each =
                open.terms().iter().map(|x| Ok(sifted(x, facts)?.unwrap_or_else(|| x.clone())));
            let sum = Expr::try_sum(each)?;
            Some(if sum == open { x } else { sum })
        }
    };
    Ok(found.unwrap_or_else(|| x.clone()))
}

/// A product with one impulse, on a line in one variable.
fn sifted(x: &Expr, facts: &Facts) -> Result<Option<Expr>> {
    let impulse = some!(x.factor_call(Func::Delta));
    let (argument, order) =
        (&impulse.children()[0], impulse.children().get(1).map_or(Some(0), Expr::as_count));
    let variables: Vec<_> =
        argument.symbols().into_iter().filter(|&v| !facts.only_parameters(&v.into())).collect();
    let (&[v], Some(order)) = (&variables[..], order) else { return Ok(None) };
    let (slope, offset) = some!(argument.as_line(v));
    let (factor, Some(sign)) = (x / impulse, facts.known_sign(&slope)) else { return Ok(None) };
    let smooth = if order == 0 {
        !factor.has_any(&[Func::Delta, Func::Comb])
    } else {
        factor.funcs().iter().all(Func::is_ordinary) && !factor.has_class(Class::Nonanalytic)
    };
    if !smooth || !facts.is_real(&offset) {
        return Ok(None);
    }
    let point = -offset / &slope;
    let scale = slope.powi(-1 - i64::from(order)) * sign;
    let impulse =
        |(order, weight): (u32, Expr)| weight * &scale * (Expr::sym(v) - &point).delta(order);
    Ok(sift(&factor, v, (&point, order), facts)?.map(|all| Expr::sum(all.into_iter().map(impulse))))
}
