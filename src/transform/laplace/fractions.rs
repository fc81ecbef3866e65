//! The transform of an exponential polynomial: one fraction for each harmonic, or one for all where
//! that is shorter.

use crate::error::Result;
use crate::expr::{Expr, Func};
use crate::limits;
use crate::number::{Int, Rat};
use crate::problem::Context;
use crate::rewrite::shortest::one_fraction;
use crate::signal::{ExpPoly, Harmonic, Oscillation};

/// The transform of an exponential polynomial that is switched on at 0, in `cx.frequency`.
pub(crate) fn exp_poly_transform(exp_poly: ExpPoly, cx: &Context) -> Result<Expr> {
    transform_of(&exp_poly.pruned(&cx.facts)?.harmonics(&cx.facts)?, cx)
}

/// The harmonics of an exponential polynomial that comes from `x`, with `cosh` and `sinh` where `x`
/// has them.
pub(super) fn harmonics_of(exp_poly: ExpPoly, x: &Expr, cx: &Context) -> Result<Vec<Harmonic>> {
    let harmonics = exp_poly.pruned(&cx.facts)?.harmonics(&cx.facts)?;
    if x.has_any(&[Func::Sinh, Func::Cosh]) {
        hyperbolic_pairs(harmonics, x, cx)
    } else {
        Ok(harmonics)
    }
}

pub(super) fn transform_of(harmonics: &[Harmonic], cx: &Context) -> Result<Expr> {
    let sum = Expr::try_sum(harmonics.iter().map(|harmonic| fraction(harmonic, cx)))?;
    if !(2..=8).contains(&harmonics.len()) || !sum.is_sum() {
        return Ok(sum);
    }
    // One fraction has to be clearly shorter to be worth the loss of the table's terms, which a
    // two-sided signal does not have.
    let fifths = if cx.problem.two_sided { 6 } else { 4 };
    let one = one_fraction(&sum, &Expr::one(), fifths, cx.frequency, &cx.facts)?;
    // Between its poles, 4/(4 - s^2) is positive as it stands.
    let (below, above) = one.partition_factors(|x| x.divides_by(cx.frequency));
    let turns = cx.problem.two_sided && above.looks_negative() && below.recip().is_sum();
    Ok(if turns { -above / below.recip().negated() } else { one })
}

/// The transform of one harmonic.
pub(super) fn fraction(harmonic: &Harmonic, cx: &Context) -> Result<Expr> {
    let Harmonic { rate, oscillation, power, even, odd } = harmonic;
    let (x, order) = (cx.s() - rate, power + 1);
    let factorial = Expr::factorial(*power);
    let (omega, circular) = match oscillation {
        Oscillation::None => return Ok(factorial * even * x.powi(-i64::from(order))),
        Oscillation::Circular(omega) => (omega, true),
        Oscillation::Hyperbolic(spread) => (spread, false),
    };
    // The real and imaginary parts of (x + j*omega)^order.
    let mut terms = Vec::new();
    for k in 0..=order {
        let weight = if k % 2 == 0 { even } else { odd };
        if !weight.is_zero() {
            limits::spend(20)?;
            let sign = if k % 4 < 2 || !circular { 1 } else { -1 };
            let binomial = Expr::from(Int::binomial(order, k) * Int::from(sign));
            let (rising, falling) = (omega.powi(k.into()), x.powi((order - k).into()));
            terms.push([binomial, weight.clone(), rising, falling]);
        }
    }
    // With the odd powers of x alone, x itself is a factor.
    let only_odd = terms.iter().all(|[.., power]| !power.is_one());
    let common = if only_odd { x.clone() } else { Expr::one() };
    let above = Expr::sum(
        terms.into_iter().map(|[a, b, c, power]| Expr::product([a, b, c, power / &common])),
    );
    let below = x.powi(2) + if circular { omega.powi(2) } else { -omega.powi(2) };
    let (above, below) = (above.with_common_factor(), below.powi(-i64::from(order)));
    Ok(Expr::product([factorial, common, above, below]))
}

/// Joins again the two exponentials of each hyperbolic function that `x` is written with.
fn hyperbolic_pairs(mut harmonics: Vec<Harmonic>, x: &Expr, cx: &Context) -> Result<Vec<Harmonic>> {
    let mut spreads = Vec::new();
    x.visit(&mut |part| {
        let argument = part.arg_of(Func::Sinh).or(part.arg_of(Func::Cosh));
        spreads.extend(argument.and_then(|x| Some(x.as_line(cx.time)?.0)))
    });
    let mut joined = Vec::new();
    while let Some(low) = harmonics.pop() {
        let spread_to = |high: &Harmonic| {
            let alike = high.power == low.power
                && [high, &low].iter().all(|x| x.oscillation == Oscillation::None);
            let gap = (&high.rate - &low.rate).scaled(&Rat::ratio(1, 2));
            let spread = spreads.iter().find(|&x| alike && (*x == gap || *x == gap.negated()))?;
            Some((spread.clone(), if *spread == gap { 1 } else { -1 }))
        };
        let Some((i, (spread, sign))) =
            harmonics.iter().enumerate().find_map(|(i, high)| Some((i, spread_to(high)?)))
        else {
            joined.push(low);
            continue;
        };
        let high = harmonics.remove(i);
        let even = cx.facts.shorten(&(&high.even + &low.even))?;
        let odd = cx.facts.shorten(&(sign * (&high.even - &low.even)))?;
        let (rate, power) = ((&low.rate + sign * &spread).expand()?, low.power);
        let oscillation = Oscillation::Hyperbolic(spread);
        joined.push(Harmonic { rate, oscillation, power, even, odd });
    }
    Ok(joined)
}
