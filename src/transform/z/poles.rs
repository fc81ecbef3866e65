//! The sequence that each pole of `X(z)/z` gives, in real form: `c/(z - p)^(k + 1)` gives
//! `c*binomial(n, k)*p^(n - k)`, and a complex pair is written with its modulus and angle.

use super::phase::{Phased, rational_angle};
use crate::error::Result;
use crate::expr::{Expr, Facts, Func};
use crate::limits;
use crate::poly::{Coef, Poly};
use crate::problem::Context;
use crate::rational::{PoleSet, PrincipalPart, Rational, places};
use crate::signal::{Oscillation, power};

/// Up to this multiplicity the binomials are multiplied out.
const PLAIN_ORDER: usize = 3;

/// `ratio^n*Σ binomial(n, k)*(even*cos + odd*sin)`, where entry `k` of `weights` is `[even, odd]`.
#[derive(Clone, Debug)]
pub(super) struct BinomialMode {
    pub(super) ratio: Expr,
    pub(super) oscillation: Oscillation,
    pub(super) weights: Vec<[Expr; 2]>,
}

/// The poles of one factor of the denominator other than `z`; `None` where radicals are not short.
pub(super) fn of_factor(
    rational: &Rational,
    index: usize,
    cx: &Context,
) -> Result<Option<Vec<BinomialMode>>> {
    let (factor, facts) = (&rational.fraction.poles[index].0, &cx.facts);
    if factor.degree() == 2 {
        return of_quadratic(rational, index, facts);
    }
    let places = some!(places(rational, factor, facts));
    let mut poles = Vec::new();
    for part in rational.parts_at(index, places, facts)? {
        let is_hyperbolic = matches!(part.place.offset, Oscillation::Hyperbolic(_));
        for part in if is_hyperbolic { part.separated(facts)? } else { vec![part] } {
            poles.push(of_part(part, facts)?);
        }
    }
    Ok(Some(poles))
}

/// The moduli of all poles; `None` where radicals are not short.
pub(super) fn radii(rational: &Rational, cx: &Context) -> Result<Option<Vec<Expr>>> {
    let mut radii = Vec::new();
    for (index, (factor, _)) in rational.fraction.poles.iter().enumerate() {
        if factor.coefficient(0).is_zero() {
            radii.push(Expr::zero());
            continue;
        }
        for pole in some!(of_factor(rational, index, cx)) {
            for single in pole.apart(&cx.facts)? {
                radii.push(cx.facts.modulus(&single.ratio)?);
            }
        }
    }
    Ok(Some(radii))
}

/// A single pole or a complex pair, with the weight of each binomial divided by its `p^k`.
fn of_part(part: PrincipalPart, facts: &Facts) -> Result<BinomialMode> {
    let PrincipalPart { place, mut weights } = part;
    let Oscillation::Circular(omega) = &place.offset else {
        for ([weight, _], k) in weights.iter_mut().zip(0..) {
            *weight = &*weight * place.centre.powi(-k);
        }
        let ratio = facts.shorten(&place.centre)?;
        return Ok(BinomialMode { ratio, oscillation: Oscillation::None, weights });
    };
    let (upper, sign) = upper(omega, facts);
    let omega = &upper;
    weights.iter_mut().for_each(|[_, odd]| *odd = &*odd * &sign);
    let (ratio, angle) = match &place.polar {
        Some(polar) => polar.clone(),
        None => polar(&place, &facts.shorten(&(place.centre.powi(2) + omega.powi(2)))?, facts)?,
    };
    for ([even, odd], k) in weights.iter_mut().zip(0..).skip(1) {
        for _ in 0..k {
            let turned =
                [&*even * &place.centre - &*odd * omega, &*odd * &place.centre + &*even * omega];
            *even = facts.shorten(&(&turned[0] / ratio.powi(2)))?;
            *odd = facts.shorten(&(&turned[1] / ratio.powi(2)))?;
        }
    }
    Ok(BinomialMode { ratio, oscillation: Oscillation::Circular(angle), weights })
}

/// The weights stay in the field of the coefficients until the last division, by the distance of
/// the poles from their centre. So `sin(b)` cancels without a question about its sign.
fn of_quadratic(
    rational: &Rational,
    index: usize,
    facts: &Facts,
) -> Result<Option<Vec<BinomialMode>>> {
    let factor = &rational.fraction.poles[index].0;
    let (product, centre) = (factor.coefficient(0), factor.coefficient(1).div(&Coef::from(-2))?);
    let square = &centre * &centre - &product;
    let reciprocal = Poly::new(vec![factor.coefficient(1), Coef::one()]).scaled(&-product.inv()?);
    let weights = |offset: &Expr| -> Result<Vec<[Expr; 2]>> {
        let (mut weights, mut over) = (Vec::new(), Poly::one());
        for c in rational.fraction.principal_part(index)? {
            let c = (&c * &over).div_rem(factor)?.1.scaled(&Coef::from(2));
            let even = c.coefficient(0) + c.coefficient(1) * &centre;
            let odd = rational.algebra.formula(&(c.coefficient(1) * &square)) / offset;
            weights.push([rational.coefficient(&even, facts)?, facts.shorten(&odd)?]);
            over = (&over * &reciprocal).div_rem(factor)?.1;
        }
        Ok(weights)
    };
    let product = rational.coefficient(&product, facts)?;
    if let Some((ratio, oscillation)) =
        as_written(&rational.coefficient(&centre, facts)?, &product, facts)?
    {
        let weights = weights(&(&ratio * &oscillation.at(&Expr::one())[1]))?;
        return Ok(Some(vec![BinomialMode { ratio, oscillation, weights }]));
    }
    let place = some!(places(rational, factor, facts)?.into_iter().flatten().next());
    Ok(match &place.offset {
        Oscillation::Circular(omega) => {
            let (ratio, angle) = polar(&place, &product, facts)?;
            let oscillation = Oscillation::Circular(angle);
            Some(vec![BinomialMode {
                ratio,
                oscillation,
                weights: weights(&upper(omega, facts).0)?,
            }])
        }
        Oscillation::Hyperbolic(spread) => {
            Some(separated(&place.roots(), &weights(spread)?, facts)?)
        }
        Oscillation::None => None,
    })
}

/// The two sequences of a hyperbolic pair, each with its share of the weights.
fn separated(ratios: &[Expr], weights: &[[Expr; 2]], facts: &Facts) -> Result<Vec<BinomialMode>> {
    let single = |(ratio, sign): (&Expr, i64)| {
        let share = |[even, odd]: &[Expr; 2]| {
            Ok([facts.shorten(&((even + sign * odd) / 2))?, Expr::zero()])
        };
        let weights = weights.iter().map(share).collect::<Result<_>>()?;
        Ok(BinomialMode { ratio: facts.shorten(ratio)?, oscillation: Oscillation::None, weights })
    };
    ratios.iter().zip([1, -1]).map(single).collect()
}

/// The `r` and the `b` of a quadratic `z^2 - 2*r*cos(b)*z + r^2`, or of the same with `cosh`.
pub(super) fn as_written(
    centre: &Expr,
    product: &Expr,
    facts: &Facts,
) -> Result<Option<(Expr, Oscillation)>> {
    for factor in centre.factors() {
        let oscillation = match factor.as_call() {
            Some((Func::Cos, [angle])) => Oscillation::Circular(angle.clone()),
            Some((Func::Cosh, [spread])) => Oscillation::Hyperbolic(spread.clone()),
            _ => continue,
        };
        let ratio = centre / factor;
        if facts.are_equal(&ratio.powi(2), product)? {
            return Ok(Some((ratio, oscillation)));
        }
    }
    Ok(None)
}

/// The imaginary part of the upper pole of a pair that has `omega` for one, and the sign of `omega`.
fn upper(omega: &Expr, facts: &Facts) -> (Expr, Expr) {
    match facts.is_nonnegative(omega) {
        true => (omega.clone(), Expr::one()),
        false => {
            let size = facts.with_known_signs(&omega.abs());
            (size.clone(), omega / size)
        }
    }
}

/// The modulus and the angle of the upper pole of a complex pair whose product is `norm`.
fn polar(place: &PoleSet, norm: &Expr, facts: &Facts) -> Result<(Expr, Expr)> {
    let radius = facts.tidy(&facts.sqrt(norm)?);
    let cos = facts.shorten(&(&place.centre / &radius))?;
    if let Some(angle) = rational_angle(&cos, facts)? {
        return Ok((radius, angle));
    }
    let by_cosine = Func::Acos.of(&cos);
    let angle = match &place.offset {
        Oscillation::Circular(omega) if facts.is_positive(&place.centre) => Func::Atan
            .of(&facts.shorten(&(upper(omega, facts).0 / &place.centre))?)
            .or_shorter(by_cosine),
        _ => by_cosine,
    };
    Ok((radius, angle))
}

/// `binomial(n, k)`, as a product where that is short.
pub(super) fn binomial(n: &Expr, k: usize) -> Expr {
    match k {
        0..PLAIN_ORDER => Expr::product((0..k as i64).map(|i| (n - i) / (i + 1))),
        _ => Func::Binomial.of2(n, &(k as i64).into()),
    }
}

impl BinomialMode {
    /// This pole, or the two real poles that a hyperbolic pair stands for.
    pub(super) fn apart(self, facts: &Facts) -> Result<Vec<BinomialMode>> {
        let Oscillation::Hyperbolic(spread) = &self.oscillation else { return Ok(vec![self]) };
        separated(&[spread, &-spread].map(|x| &self.ratio * x.exp()), &self.weights, facts)
    }

    /// The sequence at the index `n`, which may be a delayed one.
    pub(super) fn formula(&self, n: &Expr, facts: &Facts) -> Result<Expr> {
        let mut terms = Vec::new();
        for (kind, wave) in self.oscillation.at(n).into_iter().enumerate() {
            let weights: Vec<&Expr> = self.weights.iter().map(|x| &x[kind]).collect();
            terms.push(polynomial(&weights, n, facts)? * wave);
        }
        let mut bracket = facts.scale_out(&Expr::sum(terms))?;
        if let [weights] = &self.weights[..]
            && let Some(phased) = Phased::of(&self.oscillation, weights, facts)?
        {
            bracket = bracket.or_shorter(phased.at(n));
        }
        let bracket =
            if bracket.is_sum() && bracket.looks_negative() { -bracket.negated() } else { bracket };
        let plain = &bracket * power(&self.ratio, n);
        // 4*2^n is 2^(n + 2), which matters where it undoes a delay.
        let (Some(ratio), scale) = (self.ratio.as_rat(), bracket.coefficient().abs()) else {
            return Ok(plain);
        };
        let guess = (scale.to_f64().ln() / ratio.abs().to_f64().ln()).round();
        let shift = (guess.abs() < 2000.0)
            .then_some(guess as i64)
            .filter(|&k| ratio.abs().powi(k) == Some(scale));
        Ok(match shift {
            Some(k) => {
                let shifted = bracket / self.ratio.powi(k) * power(&self.ratio, &(n + k));
                if k.abs() > 8 && !ratio.is_negative() {
                    shifted
                } else {
                    plain.or_shorter(shifted)
                }
            }
            None => plain,
        })
    }
}

/// The shortest form of `Σ weights[k]*binomial(n, k)`.
fn polynomial(weights: &[&Expr], n: &Expr, facts: &Facts) -> Result<Expr> {
    if let [only] = weights {
        return Ok((*only).clone());
    }
    let with_binomials = Expr::sum(weights.iter().enumerate().map(|(k, &c)| c * binomial(n, k)));
    let expanded = limits::within(500_000, || {
        let mut sum = Expr::zero();
        for (k, &weight) in weights.iter().enumerate().rev() {
            sum = (sum * (n - k as i64) / (k as i64 + 1) + weight).expand()?;
        }
        Ok(sum.factored()?.or_shorter(facts.shorten(&sum)?))
    })?;
    Ok(match expanded {
        Some(expanded) if weights.len() <= PLAIN_ORDER => facts.tidy(&expanded),
        Some(expanded) => facts.tidy(&expanded).or_shorter(with_binomials),
        None => with_binomials,
    })
}
