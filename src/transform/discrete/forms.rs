//! A function of `z` as signal processing writes it: in powers of `1/z`, and on the unit circle
//! with mirrored delays paired into cosines or sines.

use std::collections::BTreeMap;

use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Symbol, sums_by_key};
use crate::limits;

/// `amplitude*j^quarters*exp(j*slope*w)`.
pub(crate) struct LinearPhase {
    pub(crate) amplitude: Expr,
    pub(crate) quarters: i64,
    pub(crate) slope: Expr,
}

/// The weight of each power, if `x` is a sum of powers of `z`.
fn powers(x: &Expr, z: Symbol) -> Option<BTreeMap<Expr, Expr>> {
    let term = |term: &Expr| match term.split_factors(z) {
        (weight, power) if power.is_one() => Some((Expr::zero(), weight)),
        (weight, power) => {
            let is_plain = power.base().as_sym() == Some(z) && !power.exponent().has(z);
            is_plain.then(|| (power.exponent(), weight))
        }
    };
    Some(sums_by_key(x.terms().iter().map(term).collect::<Option<Vec<_>>>()?))
}

impl LinearPhase {
    /// A sum of powers of `z` at `exp(j*w)`, if its weights are even or odd about their centre.
    fn of_sum(x: &Expr, z: Symbol, w: &Expr) -> Result<Option<LinearPhase>> {
        let mut left = some!(powers(x, z).filter(|all| !all.is_empty()));
        let slope = (Expr::sum(left.keys().cloned()) / left.len() as i64).expand()?;
        let (mut terms, mut is_odd) = (Vec::new(), None);
        while let Some((power, weight)) = left.pop_last() {
            let offset = (&power - &slope).expand()?;
            let (odd, term) = if offset.is_zero() {
                (false, weight)
            } else {
                let other = some!(left.remove(&(&slope - &offset).expand()?));
                let angle = offset.with_common_factor() * w;
                match () {
                    _ if other == weight => (false, 2 * weight * angle.cos()),
                    _ if other == weight.negated() => (true, 2 * weight * angle.sin()),
                    _ => return Ok(None),
                }
            };
            some!((*is_odd.get_or_insert(odd) == odd).then_some(()));
            terms.push(term);
        }
        let sum = Expr::sum(terms);
        let amplitude = sum.with_common_factor().or_shorter(sum);
        Ok(Some(LinearPhase { amplitude, quarters: (is_odd == Some(true)).into(), slope }))
    }

    /// The factors of `x` that have a linear phase, and the product of the others.
    pub(crate) fn split(x: &Expr, z: Symbol, w: &Expr) -> Result<(LinearPhase, Expr)> {
        let mut all = LinearPhase { amplitude: Expr::one(), quarters: 0, slope: Expr::zero() };
        let mut others = Vec::new();
        for factor in x.factors() {
            let (base, count) = match factor.base().is_sum() {
                true => (factor.base(), factor.exponent().as_int().filter(|k| k.abs() < 1 << 20)),
                false => (factor, Some(1)),
            };
            match LinearPhase::of_sum(base, z, w)?.zip(count) {
                Some((own, count)) => {
                    all.amplitude = all.amplitude * own.amplitude.powi(count);
                    all.quarters += own.quarters * count;
                    all.slope = (all.slope + own.slope * count).expand()?;
                }
                None => others.push(factor.clone()),
            }
        }
        // Half a turn is a sign.
        all.amplitude = all.amplitude * if all.quarters.rem_euclid(4) < 2 { 1 } else { -1 };
        all.quarters = all.quarters.rem_euclid(2);
        Ok((all, Expr::product(others)))
    }

    fn formula(&self, w: &Expr) -> Expr {
        let turn = (Expr::j() * self.slope.with_common_factor() * w).exp();
        &self.amplitude * Expr::j().powi(self.quarters) * turn
    }
}

/// `3/(5 - 4*cos(w))` for `-3/(4*cos(w) - 5)`.
pub(crate) fn upright(x: &Expr) -> Expr {
    let can_turn = |factor: &&Expr| {
        let is_mixed =
            factor.base().is_sum() && factor.base().terms().iter().any(Expr::looks_negative);
        is_mixed && factor.exponent().as_int().is_some_and(|k| k % 2 != 0)
    };
    match x.factors().iter().find(can_turn).filter(|_| x.looks_negative()) {
        Some(chosen) => x.with_bases_negated(&|factor| factor == chosen),
        None => x.clone(),
    }
}

/// `x` with each polynomial factor of each term as 1 plus powers of `1/z`.
pub(crate) fn in_inverse_powers(x: &Expr, z: Symbol) -> Result<Expr> {
    let factor = |factor: &Expr| -> Result<Expr> {
        let count = factor.exponent().as_int().filter(|_| factor.base().is_sum() && factor.has(z));
        let Some((count, all)) = count.zip(factor.base().as_polynomial(z)?) else {
            return Ok(factor.clone());
        };
        let (leading, z) = (all.last().cloned().unwrap_or_default(), Expr::sym(z));
        let falling = all.iter().rev().map(|c| c.times_each(&leading.recip()));
        let monic = Expr::polynomial(falling, &z.recip());
        Ok(monic.powi(count) * (leading * z.powi(all.len() as i64 - 1)).powi(count))
    };
    let term =
        |x: &Expr| Ok(Expr::product(x.factors().iter().map(factor).collect::<Result<Vec<_>>>()?));
    Expr::try_sum(x.terms().iter().map(term))
}

/// `x` as one fraction with both sides multiplied out.
pub(crate) fn multiplied_out(x: &Expr) -> Result<Expr> {
    let (above, below) = x.together()?.as_quotient();
    Ok(above.expand()?.with_common_factor() / below.expand()?.with_common_factor())
}

/// The best form of `x` at `z = exp(j*w)`, for a real `w`.
pub(super) fn on_circle(x: &Expr, z: Symbol, w: &Expr, facts: &Facts) -> Result<Expr> {
    let at = |x: &Expr| {
        let power = |part: &Expr| {
            let is_power = part.base().as_sym() == Some(z) && facts.is_integer(&part.exponent());
            is_power.then(|| (Expr::j() * part.exponent() * w).exp())
        };
        x.replace(&mut |part| power(part)).subs(z, &(Expr::j() * w).exp())
    };
    let plain = |x: &Expr| -> Result<Expr> { Ok(at(&in_inverse_powers(x, z)?)) };
    let paired = |x: &Expr| -> Result<(Expr, bool)> {
        let (linear, others) = LinearPhase::split(x, z, w)?;
        let found = upright(&facts.tidy(&(linear.formula(w) * plain(&others)?)));
        let (above, below) = linear.amplitude.as_quotient();
        let is_dirichlet =
            others.is_one() && [above, below].iter().all(|x| x.factor_call(Func::Sin).is_some());
        Ok((if is_dirichlet { found } else { plain(x)?.or_shorter(found) }, is_dirichlet))
    };
    let (mut best, is_dirichlet) = paired(x)?;
    if is_dirichlet {
        return best.checked();
    }
    let joined = limits::within(500_000, || {
        let fraction = x.together()?;
        let flat = multiplied_out(&fraction)?;
        Ok([paired(&fraction)?.0, paired(&flat)?.0])
    })?;
    best = joined.into_iter().flatten().fold(best, Expr::or_shorter);
    best.checked()
}
