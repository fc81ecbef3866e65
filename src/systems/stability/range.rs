//! The values of parameters for which a polynomial is stable.
//!
//! Stability is lost only where the first or last coefficient or the last Hurwitz determinant
//! vanishes. With one parameter, one exact test between each two such points gives the intervals.

use std::collections::BTreeSet;

use super::array::next_row;
use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Signs, Symbol, is_rational, to_digits};
use crate::number::Rat;
use crate::poly::Coef;
use crate::problem::{Condition, Context, Detail, Value};
use crate::rational::{HalfPlane, Inertia, Plane, Rational};

/// The digits to which the ends of intervals are told apart, beyond any that are printed.
const DIGITS: u32 = 40;

/// The condition for all the roots to give decaying modes.
pub(crate) struct StableRange {
    pub(crate) condition: Expr,
    /// The intervals with long decimals for ends, if an end has no short radicals.
    pub(crate) rounded: Option<Expr>,
    /// The one parameter, if the condition is on intervals of it.
    gain: Option<Symbol>,
    ends: Vec<Expr>,
}

/// A value of the gain at which stability may change.
struct Critical {
    value: Rat,
    exact: Option<Expr>,
}

/// The first column of the array; `None` if an entry is 0 whatever the parameters are.
fn first_column(mapped: &HalfPlane) -> Result<Option<Vec<Coef>>> {
    let [mut upper, mut lower] = mapped.halves();
    let mut column = vec![upper.leading()];
    for power in (0..mapped.polynomial.degree()).rev() {
        if lower.is_zero() || lower.degree() < power {
            return Ok(None);
        }
        column.push(lower.leading());
        (lower, upper) = (next_row(&upper, &lower)?, lower);
    }
    Ok((mapped.lost == 0).then_some(column))
}

/// Quantities that are all positive just where the polynomial is stable; `None` if it never is.
pub(crate) fn positive_quantities(
    coefficients: &[Expr],
    cx: &Context,
) -> Result<Option<Vec<Expr>>> {
    let mapped = HalfPlane::of(coefficients, cx.plane(), &cx.facts)?;
    let column = some!(first_column(&mapped));
    let ratio = |entry: &Coef| mapped.algebra.factored(&entry.div(&mapped.leading)?);
    let mut ratios = column.iter().map(ratio).collect::<Result<Vec<_>>>()?;
    ratios.sort_by_key(Expr::weight);
    let (mut facts, mut quantities) = (cx.facts.clone(), Vec::new());
    for ratio in &ratios {
        let quantity = of_like_sign(ratio, &facts)?;
        if facts.is(&quantity, Signs::NONPOSITIVE) {
            return Ok(None);
        }
        if !facts.is_positive(&quantity) {
            facts.relate(&quantity, Signs::POSITIVE)?;
            quantities.push(quantity);
        }
    }
    Ok(Some(quantities))
}

/// A product with the sign of `x`, without its denominator and the factors of known sign.
fn of_like_sign(x: &Expr, facts: &Facts) -> Result<Expr> {
    let kept = x.factors().iter().map(|factor| {
        match (facts.signs_relied_on(factor), factor.exponent().as_int()) {
            (Signs::POSITIVE, _) => Expr::one(),
            (Signs::NEGATIVE, _) => Expr::int(-1),
            (_, Some(power)) if power % 2 != 0 => factor.base().clone(),
            (_, Some(..0)) => Expr::one(),
            _ => factor.clone(),
        }
    });
    let kept = Expr::product(kept);
    Ok(if kept.body().len() == 1 { kept.expand()? } else { kept })
}

impl StableRange {
    pub(crate) fn of(coefficients: &[Expr], cx: &Context) -> Result<StableRange> {
        let inequalities = || -> Result<Expr> {
            let Some(quantities) = positive_quantities(coefficients, cx)? else {
                return Ok(Expr::truth(false));
            };
            let holds = |x: &Expr| Condition::on(x, Signs::POSITIVE).as_relation();
            Ok(Expr::call(Func::And, quantities.iter().filter_map(holds).collect()))
        };
        let parameters = Expr::list(coefficients.iter().cloned()).symbols();
        if let Some(&gain) = parameters.first().filter(|_| parameters.len() == 1)
            && coefficients.iter().all(|c| is_rational(c, gain) && !c.has_unknown())
            && cx.facts.is_real(&gain.into())
            && let Some(mut range) = StableRange::of_gain(coefficients, gain, cx)?
        {
            if range.rounded.is_some() {
                range.condition = inequalities()?;
            }
            return Ok(range);
        }
        Ok(StableRange { condition: inequalities()?, rounded: None, gain: None, ends: Vec::new() })
    }

    fn of_gain(coefficients: &[Expr], gain: Symbol, cx: &Context) -> Result<Option<StableRange>> {
        let points = some!(critical_points(coefficients, gain, cx));
        let (mut intervals, mut ends, mut is_exact) = (Vec::new(), Vec::new(), true);
        for i in 0..=points.len() {
            let (lower, upper) = (i.checked_sub(1).map(|i| &points[i]), points.get(i));
            let inside = Expr::from(between(lower.map(|x| &x.value), upper.map(|x| &x.value)));
            let sample: Vec<Expr> = coefficients.iter().map(|c| c.subs(gain, &inside)).collect();
            let inertia = some!(Inertia::of(&sample, cx.plane(), &cx.facts));
            let k = Expr::sym(gain);
            let end = |x: &Critical| x.exact.clone().unwrap_or_else(|| x.value.clone().into());
            let above = lower.map(|x| match Func::Less.of2(&end(x), &k) {
                chained if upper.is_some() && cx.facts.truth(&chained).is_none() => (x, chained),
                _ => (x, Func::Greater.of2(&k, &end(x))),
            });
            let below = upper.map(|x| (x, Func::Less.of2(&k, &end(x))));
            let bounds: Vec<_> = above.into_iter().chain(below).collect();
            if !inertia.is_stable() || bounds.iter().any(|(_, x)| cx.facts.truth(x) == Some(false))
            {
                continue;
            }
            let (open, relations): (Vec<_>, Vec<_>) =
                bounds.into_iter().filter(|(_, x)| cx.facts.truth(x).is_none()).unzip();
            is_exact &= open.iter().all(|point| point.exact.is_some());
            ends.extend(open.iter().filter_map(|point| point.exact.clone()));
            intervals.push(Expr::call(Func::And, relations));
        }
        ends.dedup();
        let condition = Expr::call(Func::Or, intervals);
        let rounded = (!is_exact).then(|| condition.clone());
        Ok(Some(StableRange { condition, rounded, gain: Some(gain), ends }))
    }

    /// A row for each end of the range at which one pair of roots lies on the imaginary axis.
    pub(super) fn boundaries(&self, coefficients: &[Expr], cx: &Context) -> Result<Vec<Value>> {
        let Some(gain) = self.gain.filter(|_| !cx.problem.discrete) else { return Ok(Vec::new()) };
        let mut rows = Vec::new();
        for end in &self.ends {
            let there: Vec<Expr> = coefficients.iter().map(|c| c.subs(gain, end)).collect();
            if there.iter().any(Expr::is_invalid) || there.iter().all(Expr::is_zero) {
                continue;
            }
            let mapped = HalfPlane::of(&there, Plane::S, &cx.facts)?;
            let mirrored = mapped.mirrored()?;
            let square = mapped.algebra.formula(&mirrored.coefficient(0));
            if mirrored.degree() == 2 && cx.facts.is_positive(&square) {
                rows.push(Value::Record(vec![
                    Detail::new("gain", gain.name(), end.clone()),
                    Detail::new("frequency", "Frequency (rad/s)", cx.facts.sqrt(&square)?),
                ]));
            }
        }
        Ok(rows)
    }
}

/// In ascending order; `None` if they cannot be found, or told apart.
fn critical_points(poly: &[Expr], gain: Symbol, cx: &Context) -> Result<Option<Vec<Critical>>> {
    let mapped = HalfPlane::of(poly, cx.plane(), &cx.facts)?;
    let column = some!(first_column(&mapped));
    let [first, middle @ .., last] = &column[..] else { return Ok(None) };
    let determinant = middle.iter().fold(Coef::one(), |product, entry| product * entry);
    let vanishing = [first, last, &determinant].map(|x| (mapped.algebra.formula(x), true));
    let digits = cx.options.digits.unwrap_or(0).saturating_add(DIGITS);
    let (mut points, mut seen) = (Vec::<Critical>::new(), BTreeSet::new());
    for (x, vanishes) in vanishing.into_iter().chain(poly.iter().map(|c| (c.clone(), false))) {
        let rational = some!(Rational::of(&x, gain, &cx.facts));
        let zeros = if vanishes { rational.fraction.numerator.factor()?.1 } else { Vec::new() };
        for (factor, _) in zeros.iter().chain(&rational.fraction.poles) {
            if !seen.insert(rational.show(factor)) {
                continue;
            }
            let (roots, exact) = some!(rational.roots(factor, digits + 5, &cx.facts));
            for root in roots {
                let (value, im) = to_digits(&root, digits)?;
                if im.is_zero() {
                    let place = points.partition_point(|point| point.value <= value);
                    points.insert(place, Critical { value, exact: exact.then_some(root) });
                }
            }
        }
    }
    // Distinct factors have distinct roots, unless they were found over different fields.
    for i in (1..points.len()).rev() {
        let (a, b) = (&points[i - 1], &points[i]);
        if &b.value - &a.value <= a.value.abs() * Rat::ratio(1, 10).pow(digits - 3) {
            match a.exact.as_ref().zip(b.exact.as_ref()) {
                Some((a, b)) if cx.facts.are_equal(a, b)? => points.remove(i),
                _ => return Ok(None),
            };
        }
    }
    Ok(Some(points))
}

/// A short number well inside an interval.
fn between(lower: Option<&Rat>, upper: Option<&Rat>) -> Rat {
    let margin = |x: &Rat| x.abs() + Rat::one();
    let (lower, upper) = match (lower, upper) {
        (Some(lower), Some(upper)) => (lower.clone(), upper.clone()),
        (Some(lower), None) => (lower.clone(), lower + margin(lower)),
        (None, Some(upper)) => (upper - margin(upper), upper.clone()),
        (None, None) => return Rat::one(),
    };
    let (middle, reach) =
        ((&lower + &upper) * Rat::ratio(1, 2), (upper - lower) * Rat::ratio(1, 4));
    let mut rounded = (1..DIGITS).map(|digits| middle.round_significant(digits));
    rounded.find(|x| (x - &middle).abs() < reach).unwrap_or(middle)
}
