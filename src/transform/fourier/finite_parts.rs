//! The impulses that a finite part gains when it is differentiated, or its variable is scaled.

use crate::calculus::Puiseux;
use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Signs, Symbol, without_impulses};

const SUM: Symbol = Symbol::of("_sum");

/// The coefficients of `1/(v - point)^m`, from m = 0 up, right and left of the point.
fn principal_parts(
    x: &Expr,
    v: Symbol,
    point: &Expr,
    facts: &Facts,
) -> Result<Option<[Vec<Expr>; 2]>> {
    const SMALL: Symbol = Symbol::of("_small");
    let (facts, mut sides) =
        (facts.with_variable(SMALL, Signs::POSITIVE), [Vec::new(), Vec::new()]);
    for (coefficients, side) in sides.iter_mut().zip([1, -1]) {
        let near = without_impulses(x).subs(v, &(point + side * Expr::sym(SMALL)));
        for (power, c) in some!(Puiseux::beyond(&near, SMALL, 0, &facts)).terms {
            if let Some(order) = Expr::from(-power).as_count() {
                coefficients.resize(coefficients.len().max(order as usize + 1), Expr::zero());
                coefficients[order as usize] = c.split_terms(SMALL).0 * side.pow(order);
            }
        }
    }
    let length = sides[0].len().max(sides[1].len());
    sides.iter_mut().for_each(|side| side.resize(length, Expr::zero()));
    Ok(Some(sides))
}

/// The sum of `(-1)^m*jump*delta(v - point, m - lower)/(m - lower)!` over the jumps of those
/// coefficients, from m = `lower` up.
fn impulses([right, left]: &[Vec<Expr>; 2], line: &Expr, lower: usize) -> Expr {
    let jumps = right.iter().zip(left).skip(lower).zip(0..);
    Expr::sum(jumps.map(|((right, left), order): (_, u32)| {
        (right - left) * Expr::int(-1).powi(order.into()) * line.delta(order)
            / Expr::factorial(order)
    }))
}

/// The places at which `x` has both a switch and no value.
fn singular_switches(x: &Expr, v: Symbol) -> Vec<Expr> {
    let (regular, mut points) = (without_impulses(x), Vec::new());
    regular.visit(&mut |part| {
        if part.is_call(&[Func::Abs, Func::Sgn, Func::Step]) {
            points.extend(part.children()[0].zero_in(v));
        }
    });
    points.sort();
    points.dedup();
    points.retain(|point| regular.subs(v, point).is_invalid());
    points
}

/// The derivative of the distribution `x`; `None` if its singularities are not understood.
pub(super) fn derivative(x: &Expr, v: Symbol, facts: &Facts) -> Result<Option<Expr>> {
    let is_singular_sum = |part: &Expr| {
        part.args_of(Func::Sum).is_some_and(|args| !singular_switches(&args[0], v).is_empty())
    };
    if let Some(sum) = x.find(&is_singular_sum) {
        let (weight, rest) =
            some!(x.with_parts(&[(sum.clone(), SUM.into())]).expand_in(SUM)?.as_line(SUM));
        let [body, index, lower, upper] = sum.children() else { return Ok(None) };
        let n = some!(index.as_sym().filter(|&n| !weight.has(n)));
        let inner = some!(derivative(&(weight * body), v, &facts.with_index(n, Signs::REAL)));
        let ends = [lower.clone(), upper.clone()];
        return Ok(Some(Func::Sum.between(inner, n, ends) + some!(derivative(&rest, v, facts))));
    }
    let points = singular_switches(x, v);
    if points.is_empty() {
        return Ok(Some(x.derivative(v)));
    }
    let (lines, regular) = x.with_impulses_apart()?.partition_terms(|x| x.has_func(Func::Delta));
    let is_replaced = |z: &Expr| z.zero_in(v).is_some_and(|point| points.contains(&point));
    let smooth = regular.derivative(v);
    let mut terms = vec![
        smooth.replace(&mut |x| x.arg_of(Func::Delta).is_some_and(is_replaced).then(Expr::zero)),
        lines.derivative(v),
    ];
    for point in &points {
        terms.push(match principal_parts(&regular, v, point, facts)? {
            Some(parts) => impulses(&parts, &(Expr::sym(v) - point), 0),
            // A power with a parameter is not whole.
            None if regular.any(&|x| x.base().has(v) && !x.exponent().is_constant()) => {
                Expr::zero()
            }
            None => return Ok(None),
        });
    }
    Ok(Some(Expr::sum(terms)))
}

/// What has to be added to `x`, a finite part in `rate*v`, to make it one in `v`.
pub(super) fn rescaling(x: &Expr, v: Symbol, rate: &Expr, facts: &Facts) -> Result<Expr> {
    let (origin, scale) = (Expr::zero(), rate.abs());
    if scale.is_one() || !singular_switches(x, v).contains(&origin) {
        return Ok(origin);
    }
    let parts = principal_parts(x, v, &origin, facts)?;
    Ok(parts.map_or(origin, |parts| scale.log() * impulses(&parts, &v.into(), 1)))
}
