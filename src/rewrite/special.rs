//! Special functions of numeric order in terms of simpler ones, by the recurrences in `rules/`.

use std::collections::HashMap;

use super::synonyms::{CLOSED, HIGHER, LOWER, SYMMETRY};
use crate::error::Result;
use crate::expr::{Class, Expr, Facts, Func, Signs, Symbol};

/// Beyond this order the written-out form is too long to be of use.
const HIGHEST: i64 = 60;

/// It stands for the argument, which is not to be multiplied out.
const ARGUMENT: Symbol = Symbol::of("_argument");

/// Calls of whole or half order written out, where the order 1 or 1/2 has a closed form: orthogonal
/// polynomials, spherical Bessel functions, and incomplete gamma functions.
pub(crate) fn elementary(x: &Expr, facts: &Facts) -> Result<Expr> {
    if !x.funcs().iter().any(|func| func.is_ordinary() && func.parameters().len() == 2) {
        return Ok(x.clone());
    }
    x.transform(&mut |part| {
        let Some((func, [order, z])) = part.as_call() else { return Ok(part) };
        if let Some(mirrored) = mirrored(func, order, z, facts)? {
            return elementary(&mirrored, facts);
        }
        let Some(twice) = (2 * order).as_int().filter(|twice| twice.abs() <= 2 * HIGHEST) else {
            return Ok(part);
        };
        let facts = &Facts::default().with_variable(ARGUMENT, Signs::ANY);
        let closed = |order: &Expr| CLOSED.synonym(&func.of2(order, &ARGUMENT.into()), facts);
        let first = Expr::ratio(2 - twice.rem_euclid(2), 2);
        if closed(&first)?.is_none() && (first == *order || closed(order)?.is_none()) {
            return Ok(part);
        }
        let open = climbed(func, order, z, &|call, order| match CLOSED.synonym(call, facts)? {
            None if order.looks_negative() => HIGHER.synonym(call, facts),
            None => LOWER.synonym(call, facts),
            closed => Ok(closed),
        })?;
        if func.class() == Class::Orthogonal { open.expand() } else { Ok(open) }
    })
}

/// Bessel functions of whole order in terms of those of the orders `low` and `low + 1`.
pub(crate) fn in_two_orders(x: &Expr, low: i64) -> Result<Expr> {
    let facts = Facts::default().with_variable(ARGUMENT, Signs::ANY);
    let step = |call: &Expr, order: &Expr| match order.as_int().map(|order| order - low) {
        Some(2..) => LOWER.synonym(call, &facts),
        Some(..0) => HIGHER.synonym(call, &facts),
        _ => Ok(None),
    };
    x.transform(&mut |part| match part.as_call() {
        Some((func, [order, z]))
            if func.class() == Class::Bessel && matches!(order.as_int(), Some(0..=HIGHEST)) =>
        {
            climbed(func, order, z, &step)
        }
        _ => Ok(part),
    })
}

/// A call by a symmetry, if its order or its argument is written with a minus sign. The rows see
/// that sign on a positive symbol.
fn mirrored(func: Func, order: &Expr, z: &Expr, facts: &Facts) -> Result<Option<Expr>> {
    const ORDER: Symbol = Symbol::of("_order");
    if !order.looks_negative() && !z.looks_negative() {
        return Ok(None);
    }
    let [(n, order), (x, z)] = [(ORDER, order), (ARGUMENT, z)].map(|(name, x)| {
        if x.looks_negative() { (-Expr::sym(name), x.negated()) } else { (name.into(), x.clone()) }
    });
    let declare = if facts.is_integer(&order) { Facts::with_index } else { Facts::with_variable };
    let facts = declare(facts, ORDER, Signs::POSITIVE).with_variable(ARGUMENT, Signs::POSITIVE);
    let other = SYMMETRY.synonym(&func.of2(&n, &x), &facts)?;
    Ok(other.map(|x| x.subs_all(&[(ORDER, order), (ARGUMENT, z)])))
}

/// One step of a recurrence, from a call and its order; `None` where it ends.
type Step<'a> = &'a dyn Fn(&Expr, &Expr) -> Result<Option<Expr>>;

fn climbed(func: Func, order: &Expr, z: &Expr, step: Step) -> Result<Expr> {
    let call = func.of2(order, &ARGUMENT.into());
    climb(call, step, &mut HashMap::new())?.subs(ARGUMENT, z).checked()
}

/// Each order is worked out once, so that the cost is that of a loop.
fn climb(x: Expr, step: Step, known: &mut HashMap<Expr, Expr>) -> Result<Expr> {
    let Some((_, [order, _])) = x.as_call() else { return Ok(x) };
    if let Some(value) = known.get(&x) {
        return Ok(value.clone());
    }
    let Some(next) = step(&x, order)? else { return Ok(x) };
    let value = next.transform(&mut |part| climb(part, step, known))?.expand()?;
    known.insert(x, value.clone());
    Ok(value)
}
