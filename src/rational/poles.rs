//! The poles of a rational function with their principal parts, in real form pole by pole.

use super::radicals::{PoleSet, cos_sin, places};
use super::{Rational, RootSumPart, laurent_sum};
use crate::error::Result;
use crate::expr::{Expr, Facts};
use crate::poly::{Coef, Poly};
use crate::problem::Context;
use crate::signal::{Harmonic, Oscillation, time_formula};

/// The principal part at one pole or one pair of poles.
///
/// Entry `k` of `weights` belongs to the power `-(k + 1)`. At a single pole it is the Laurent
/// coefficient and 0; at a pair, the weights of the even and the odd function in the inverse.
#[derive(Clone, Debug)]
pub(crate) struct PrincipalPart {
    pub(crate) place: PoleSet,
    pub(crate) weights: Vec<[Expr; 2]>,
}

/// All the poles: in radicals where those are short, and over the roots of a factor elsewhere.
#[derive(Default)]
pub(crate) struct Poles {
    pub(crate) explicit: Vec<PrincipalPart>,
    pub(crate) summed: Vec<RootSumPart>,
}

type Places = fn(&Rational, &Poly, &Facts) -> Result<Option<Vec<PoleSet>>>;

impl Poles {
    /// Each explicit pole with its Laurent coefficients, from the residue on.
    pub(crate) fn laurent(&self) -> impl Iterator<Item = (Expr, Vec<Expr>)> + '_ {
        self.explicit.iter().flat_map(PrincipalPart::laurent)
    }

    /// The inverse Laplace transform after it has started, at the time `t`.
    pub(crate) fn causal(&self, t: &Expr, facts: &Facts) -> Result<Expr> {
        let summed = self.summed.iter().map(|part| part.sum(part.mode(t)));
        Ok(Expr::sum(summed.chain([PrincipalPart::causal(&self.explicit, t, facts)?])))
    }
}

impl PrincipalPart {
    /// Each pole with its Laurent coefficients, from the residue on.
    pub(crate) fn laurent(&self) -> Vec<(Expr, Vec<Expr>)> {
        let (share, unit) = match self.place.offset {
            Oscillation::None => (Expr::one(), Expr::zero()),
            Oscillation::Circular(_) => (Expr::ratio(1, 2), -Expr::j()),
            Oscillation::Hyperbolic(_) => (Expr::ratio(1, 2), Expr::one()),
        };
        let single = |(pole, sign): (Expr, i64)| {
            let coefficient = |[even, odd]: &[Expr; 2]| &share * even + &share * sign * &unit * odd;
            (pole, self.weights.iter().map(coefficient).collect())
        };
        self.place.roots().into_iter().zip([1, -1]).map(single).collect()
    }

    /// The complex partial fractions at the point `s`.
    pub(crate) fn fractions(&self, s: &Expr, facts: &Facts) -> Result<Expr> {
        let singles = self.separated(facts)?.into_iter().flat_map(|part| part.laurent());
        Ok(Expr::sum(singles.map(|(pole, coefficients)| laurent_sum(&coefficients, &(s - pole)))))
    }

    /// The two poles of a pair as parts of their own.
    pub(crate) fn separated(&self, facts: &Facts) -> Result<Vec<PrincipalPart>> {
        let single = |(pole, coefficients): (Expr, Vec<Expr>)| {
            let weights = coefficients.iter().map(|c| Ok([facts.shorten(c)?, Expr::zero()]));
            let place = PoleSet::new(pole, Oscillation::None);
            Ok(PrincipalPart { place, weights: weights.collect::<Result<_>>()? })
        };
        self.laurent().into_iter().map(single).collect()
    }

    /// The inverse Laplace transform of some parts after it has started, at the time `t`.
    pub(crate) fn causal(parts: &[PrincipalPart], t: &Expr, facts: &Facts) -> Result<Expr> {
        let mut harmonics = Vec::new();
        for PrincipalPart { place, weights } in parts {
            let mut factorial = Expr::one();
            for (weights, power) in weights.iter().zip(0..) {
                if power > 1 {
                    factorial = factorial * i64::from(power);
                }
                let [even, odd] =
                    weights.clone().map(|x| if power > 1 { x / &factorial } else { x });
                let (rate, oscillation) = (place.centre.clone(), place.offset.clone());
                harmonics.push(Harmonic { rate, oscillation, power, even, odd });
            }
        }
        time_formula(harmonics, t, facts)
    }
}

impl Rational {
    pub(crate) fn poles(&self, cx: &Context) -> Result<Poles> {
        self.poles_at(places, cx)
    }

    /// The poles, with the roots of each factor as `places` writes them.
    pub(super) fn poles_at(&self, places: Places, cx: &Context) -> Result<Poles> {
        let mut poles = Poles::default();
        for (index, (factor, _)) in self.fraction.poles.iter().enumerate() {
            match places(self, factor, &cx.facts)? {
                Some(places) => poles.explicit.extend(self.parts_at(index, places, &cx.facts)?),
                None => poles.summed.push(self.root_part(index, cx)?),
            }
        }
        Ok(poles)
    }

    /// The principal parts at the `places` of one factor's roots.
    pub(crate) fn parts_at(
        &self,
        factor: usize,
        places: Vec<PoleSet>,
        facts: &Facts,
    ) -> Result<Vec<PrincipalPart>> {
        let (polynomial, laurent) =
            (&self.fraction.poles[factor].0, self.fraction.principal_part(factor)?);
        let part = |place: PoleSet| {
            let weights = laurent.iter().map(|c| self.weights(c, polynomial, &place, facts));
            Ok(PrincipalPart { weights: weights.collect::<Result<_>>()?, place })
        };
        places.into_iter().map(part).collect()
    }

    /// The weights at `place` for a Laurent coefficient `c` that is a polynomial in the root.
    fn weights(
        &self,
        c: &Poly,
        factor: &Poly,
        place: &PoleSet,
        facts: &Facts,
    ) -> Result<[Expr; 2]> {
        let (offset, sign) = match &place.offset {
            Oscillation::None if factor.degree() == 1 => {
                return Ok([self.coefficient(&c.coefficient(0), facts)?, Expr::zero()]);
            }
            Oscillation::None => {
                let value = self.algebra.polynomial(c, &place.centre);
                return Ok([facts.shorten(&value)?, Expr::zero()]);
            }
            Oscillation::Circular(omega) => (omega, -1),
            Oscillation::Hyperbolic(spread) => (spread, 1),
        };
        if factor.degree() == 2 {
            let even = c.coefficient(0) * Coef::from(2) - c.coefficient(1) * factor.coefficient(1);
            let odd = self.coefficient(&(c.coefficient(1) * Coef::from(2 * sign)), facts)?;
            return Ok([self.coefficient(&even, facts)?, times_root(&odd, offset, facts)?]);
        }
        let coefficients = c.coefficients().iter().map(|c| 2 * self.algebra.formula(c));
        let (mut even, mut odd) = (Expr::zero(), Expr::zero());
        if let Some((radius, angle)) = &place.polar {
            for (c, k) in coefficients.zip(0..) {
                let (cos, sin) = cos_sin(&(angle * k));
                (even, odd) = (even + &c * radius.powi(k) * cos, odd + &c * radius.powi(k) * sin);
            }
        } else {
            // Horner's rule on even + odd*ε, where ε² = sign.
            for c in coefficients.rev() {
                (even, odd) = (
                    (&even * &place.centre + sign * &odd * offset + c).expand()?,
                    (even * offset + odd * &place.centre).expand()?,
                );
            }
        }
        Ok([facts.shorten(&even)?, facts.shorten(&(sign * odd))?])
    }
}

/// `x*root`, with a root of a sum cancelled against the same sum, or its factors, in a denominator.
fn times_root(x: &Expr, root: &Expr, facts: &Facts) -> Result<Expr> {
    if x.as_rat().is_some() && root.is_constant() {
        return Ok(x * root);
    }
    if root.has_j() {
        return facts.shorten(&(x * root));
    }
    let root = facts.split_roots(root)?;
    let (sums, rest) = root.partition_factors(|x| x.base().size() > 1);
    let scaled = x * rest;
    let above = facts.tidy(&(facts.split_roots(&scaled)? * &sums));
    Ok(above.or_shorter(
        facts.tidy(&(facts.split_roots(&facts.shorten(&(scaled * sums.powi(2)))?)? / sums)),
    ))
}
