//! The form in which formulas are matched: roots spread over products, arguments multiplied out.

use crate::error::Result;
use crate::expr::{Expr, Facts, Func, FuncSet, Kind, Symbol};
use crate::number::Rat;

/// `x` with `sqrt(a*t)` as `sqrt(a)*sqrt(t)` where the signs allow it, and with every argument and
/// every base multiplied out in `variable`.
pub(crate) fn spread(x: &Expr, variable: Symbol, facts: &Facts) -> Result<Expr> {
    if !x.has(variable) || x.size() == 1 {
        return Ok(x.clone());
    }
    let inner = |part: &Expr| spread(part, variable, facts);
    match x.kind() {
        Kind::Call(func, _) if !func.is_pointwise() => Ok(x.clone()),
        Kind::Call(..) | Kind::Apply(..) => x.try_map(|part| inner(part)?.expand_in(variable)),
        Kind::Pow([base, exponent]) => {
            let (base, exponent) = (inner(base)?, inner(exponent)?.expand_in(variable)?);
            if exponent.is_whole() || !base.has(variable) {
                let base = if base.is_sum() { base.expand_in(variable)? } else { base };
                return base.pow(&exponent).checked();
            }
            root(&base, &exponent, variable, facts)
        }
        _ => x.try_map(inner),
    }
}

fn root(base: &Expr, exponent: &Expr, variable: Symbol, facts: &Facts) -> Result<Expr> {
    let (scale, varying) = base.split_factors(variable);
    let is_polynomial = varying.factors().iter().all(|x| x.exponent().as_count().is_some())
        && varying.factors().len() > 1
        && !varying.has_calls();
    let varying =
        if is_polynomial || varying.is_sum() { varying.expand_in(variable)? } else { varying };
    let (mut outside, mut inside) = (Vec::new(), Vec::new());
    for factor in scale.factors().iter().chain(varying.factors()) {
        let (base, power) = (factor.base(), factor.exponent());
        match base.arg_of(Func::Exp) {
            Some(argument) if facts.is_real(argument) && facts.is_real(&power) => {
                outside.push((argument * power * exponent).expand_in(variable)?.exp());
            }
            _ if facts.is_real(&power) && facts.is_nonnegative(base) => {
                outside.push(base.pow(&(power * exponent)));
            }
            _ if power.is_one() && !base.has(variable) && facts.is_negative(base) => {
                outside.push(base.negated().pow(exponent));
                inside.push(Expr::int(-1));
            }
            _ => inside.push(factor.clone()),
        }
    }
    let inside = Expr::product(inside).scaled(&Rat::one());
    (Expr::product(outside) * inside.pow(exponent)).checked()
}

/// The functions in `x` whose arguments hold `variable`.
pub(crate) fn functions_of(x: &Expr, variable: Symbol) -> FuncSet {
    if !x.has_calls() || !x.has(variable) {
        return FuncSet::EMPTY;
    }
    let own = x.as_call().map_or(FuncSet::EMPTY, |(func, _)| func.into());
    x.children().iter().fold(own, |all, child| all | functions_of(child, variable))
}
