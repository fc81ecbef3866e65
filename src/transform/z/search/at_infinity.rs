//! The form that the table has: roots and logarithms of 1 plus powers of `1/z`.
//!
//! It equals the given formula for large positive `z`, which settles the series in `1/z`.

use crate::error::Result;
use crate::expr::{Expr, Func, Kind, is_rational};
use crate::problem::Context;
use crate::rewrite::synonyms;
use crate::transform::z::delays;

/// A rational function as `scale*z^order*Π unit^count`, where each unit tends to 1.
struct Leading {
    scale: Expr,
    order: i64,
    units: Vec<(Expr, i64)>,
}

impl Leading {
    /// `None` unless `x` is a product of whole powers of polynomials in `z` and `1/z`.
    fn of(x: &Expr, cx: &Context) -> Result<Option<Leading>> {
        let (mut scale, varying) = x.split_factors(cx.frequency);
        let (mut order, mut units) = (0, Vec::new());
        for factor in varying.factors() {
            let count =
                factor.exponent().as_int().and_then(|k| i16::try_from(k).ok()).map(i64::from);
            let (Some(count), Some(powers)) = (count, delays::powers(factor.base(), cx)?) else {
                return Ok(None);
            };
            let Some((&degree, lead)) = powers.last_key_value() else { return Ok(None) };
            let unit = Expr::sum(powers.iter().map(|(k, c)| c / lead * cx.s().powi(k - degree)));
            (scale, order) = (scale * lead.powi(count), order + degree * count);
            units.extend((!unit.is_one()).then_some((unit, count)));
        }
        Ok(Some(Leading { scale, order, units }))
    }

    fn power(&self, exponent: &Expr, cx: &Context) -> Expr {
        let units = self.units.iter().map(|(unit, count)| unit.pow(&(*count * exponent)));
        Expr::product(units) * self.scale.pow(exponent) * cx.s().pow(&(self.order * exponent))
    }

    fn log(&self, cx: &Context) -> Expr {
        let units = self.units.iter().map(|(unit, count)| *count * unit.log());
        Expr::sum(units) + self.scale.log() + self.order * cx.s().log()
    }
}

/// `x` in that form, multiplied out.
pub(super) fn normalised(x: &Expr, cx: &Context) -> Result<Expr> {
    let (z, facts) = (cx.frequency, &cx.facts);
    let leading = |x: &Expr, factored: bool| -> Result<Option<Leading>> {
        if !x.has(z) || !is_rational(x, z) {
            return Ok(None);
        }
        let x = if factored { x.factored()? } else { x.together()? };
        Ok(Leading::of(&x, cx)?.filter(|leading| facts.is_positive(&leading.scale)))
    };
    let plain = x.transform(&mut |part| {
        Ok(match part.kind() {
            _ if !part.has(z) => part,
            Kind::Pow([base, exponent]) if exponent.as_int().is_none() && !exponent.has(z) => {
                leading(base, false)?.map_or(part.clone(), |leading| leading.power(exponent, cx))
            }
            Kind::Call(Func::Log, args) => {
                let is_root = |x: &Expr| x.has(z) && x.exponent().as_int().is_none();
                let (roots, rest) = args[0].partition_factors(is_root);
                let powers = roots.factors().iter().map(|x| (x.base().clone(), x.exponent()));
                let mut logs = Vec::new();
                for (base, exponent) in powers.chain([(rest, Expr::one())]) {
                    logs.push(match leading(&base, true)? {
                        _ if !base.has(z) && facts.is_positive(&base) => base.log(),
                        Some(leading) if facts.is_real(&exponent) => leading.log(cx) * exponent,
                        _ => return Ok(part),
                    });
                }
                Expr::sum(logs)
            }
            Kind::Call(Func::Atanh, args) if is_rational(&args[0], z) => {
                let quotient = (1 + &args[0]) / (1 - &args[0]);
                leading(&quotient, true)?.map_or(part.clone(), |x| x.log(cx) / 2)
            }
            Kind::Call(func, args) if !func.is_hyperbolic() || is_rational(&args[0], z) => {
                synonyms::IZTRANSFORM.synonym(&part, facts)?.unwrap_or(part)
            }
            _ => part,
        })
    })?;
    plain.expand_where(&|part| part.has(z))
}

/// A product of rational factors as a power of `z` and units; itself where that cannot be done.
pub(super) fn rational_factor(x: &Expr, cx: &Context) -> Result<Expr> {
    Ok(Leading::of(x, cx)?.map_or(x.clone(), |leading| leading.power(&Expr::one(), cx)))
}

/// Whether the normalised product `x` has a branch point at infinity, which no series in `1/z` has.
pub(super) fn branches(x: &Expr, cx: &Context) -> bool {
    let z = cx.s();
    let is_branch = |x: &Expr| {
        *x == z.log() || *x.base() == z && x.exponent().as_rat().is_some_and(|k| !k.is_integer())
    };
    let is_regular = |x: &Expr| {
        let tends_to_one =
            x.base().subs(cx.frequency, &z.recip()).subs(cx.frequency, &Expr::zero()).is_one();
        is_rational(x, cx.frequency)
            || is_rational(x.base(), cx.frequency)
                && tends_to_one
                && !x.exponent().has(cx.frequency)
    };
    x.factors().iter().any(is_branch) && x.factors().iter().all(|x| is_branch(x) || is_regular(x))
}
