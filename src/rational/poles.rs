//! The principal parts of a rational function, in real form pole by pole.

use super::Rational;
use super::radicals::{PoleSet, cos_sin, places};
use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Signs, Symbol};
use crate::limits;
use crate::poly::{Coef, Poly};
use crate::problem::Context;
use crate::signal::{Harmonic, Oscillation};

/// The principal part at one pole or one pair of poles.
///
/// Entry `k` of `weights` belongs to the power `-(k + 1)`. At a single pole it is the Laurent
/// coefficient and 0; at a pair, the weights of the even and the odd function in the inverse.
#[derive(Clone, Debug)]
pub(crate) struct PrincipalPart {
    pub(crate) place: PoleSet,
    pub(crate) weights: Vec<[Expr; 2]>,
}

/// The principal parts at all the roots of a polynomial: the sum of
/// `coefficients[k]/(s - root)^(k + 1)`.
#[derive(Clone, Debug)]
pub(crate) struct RootSumPart {
    pub(crate) polynomial: Expr,
    pub(crate) root: Symbol,
    pub(crate) coefficients: Vec<Expr>,
}

impl PrincipalPart {
    /// Each pole with its Laurent coefficients, from the residue on.
    pub(crate) fn laurent(&self) -> Vec<(Expr, Vec<Expr>)> {
        let (share, unit) = match self.place.offset {
            Oscillation::None => (Expr::one(), Expr::zero()),
            Oscillation::Circular(_) => (Expr::ratio(1, 2), -Expr::j()),
            Oscillation::Hyperbolic(_) => (Expr::ratio(1, 2), Expr::one()),
        };
        let coefficients = |sign: i64| {
            self.weights
                .iter()
                .map(|[even, odd]| &share * even + &share * sign * &unit * odd)
                .collect()
        };
        self.place
            .roots()
            .into_iter()
            .zip([1, -1])
            .map(|(pole, sign)| (pole, coefficients(sign)))
            .collect()
    }

    /// The two poles of a pair as parts of their own.
    pub(crate) fn separated(&self, facts: &Facts) -> Result<Vec<PrincipalPart>> {
        let single = |(centre, coefficients): (Expr, Vec<Expr>)| {
            let weights = coefficients
                .iter()
                .map(|c| Ok([facts.shorten(c)?, Expr::zero()]))
                .collect::<Result<_>>()?;
            Ok(PrincipalPart {
                place: PoleSet { centre, offset: Oscillation::None, polar: None },
                weights,
            })
        };
        self.laurent().into_iter().map(single).collect()
    }

    /// The inverse Laplace transform for t > 0.
    pub(crate) fn harmonics(&self) -> impl Iterator<Item = Harmonic> + '_ {
        let mut factorial = Expr::one();
        self.weights.iter().zip(0..).map(move |([even, odd], power)| {
            if power > 1 {
                factorial = &factorial * i64::from(power);
            }
            let over = |x: &Expr| if power > 1 { x / &factorial } else { x.clone() };
            Harmonic {
                rate: self.place.centre.clone(),
                oscillation: self.place.offset.clone(),
                power,
                even: over(even),
                odd: over(odd),
            }
        })
    }
}

impl RootSumPart {
    /// `body`, a formula in the root, summed over the roots.
    pub(crate) fn sum(&self, body: Expr) -> Expr {
        Expr::call(Func::RootSum, vec![self.polynomial.clone(), self.root.into(), body])
    }

    /// The term of one root in the inverse Laplace transform at the time `t`.
    pub(crate) fn mode(&self, t: &Expr) -> Expr {
        let terms = self
            .coefficients
            .iter()
            .zip(0..)
            .map(|(c, k)| c * t.powi(k.into()) / Expr::factorial(k));
        Expr::sum(terms) * (Expr::sym(self.root) * t).exp()
    }
}

impl Rational {
    /// The principal parts: in radicals where those are short, and over the roots elsewhere.
    pub(crate) fn parts(&self, cx: &Context) -> Result<(Vec<PrincipalPart>, Vec<RootSumPart>)> {
        let (mut parts, mut root_parts) = (Vec::new(), Vec::new());
        for (factor, (polynomial, _)) in self.fraction.poles.iter().enumerate() {
            match places(self, polynomial, &cx.facts)? {
                Some(places) => parts.extend(self.parts_at(factor, places, &cx.facts)?),
                None => root_parts.push(self.root_part(factor, cx)?),
            }
        }
        Ok((parts, root_parts))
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
            let weights = laurent
                .iter()
                .map(|c| self.weights(c, polynomial, &place, facts))
                .collect::<Result<_>>()?;
            Ok(PrincipalPart { place, weights })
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
                return Ok([
                    facts.shorten(&self.algebra.polynomial(c, &place.centre))?,
                    Expr::zero(),
                ]);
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

    pub(crate) fn root_part(&self, factor: usize, cx: &Context) -> Result<RootSumPart> {
        let polynomial = &self.fraction.poles[factor].0;
        let taken = |name| {
            [cx.time, cx.frequency, self.variable].contains(&name)
                || cx.problem.inputs.iter().any(|x| x.has(name))
        };
        let root = Symbol::fresh(&["r", "p", "q"], taken);
        let show = |poly: &Poly| -> Result<Expr> {
            let (cleared, scale) = self.cleared(poly)?;
            Ok(self.algebra.polynomial(&cleared, &root.into()).with_common_factor()
                / self.algebra.formula(&scale))
        };
        let unreduced = self.fraction.principal_part_unreduced(factor)?;
        let mut coefficients = unreduced
            .iter()
            .map(|(above, below)| Ok(show(above)? / show(below)?))
            .collect::<Result<Vec<_>>>()?;
        // Inverting modulo the factor makes long numbers, which pay only at a multiple pole; with
        // parameters it also shows the values at which poles coincide.
        let symbolic = self
            .fraction
            .poles
            .iter()
            .flat_map(|(q, _)| q.coefficients())
            .any(|c| !self.algebra.formula(c).is_constant());
        if symbolic || coefficients.len() > 1 {
            match limits::within(400_000, || self.fraction.principal_part(factor))? {
                Some(reduced) => {
                    for (kept, c) in coefficients.iter_mut().zip(&reduced) {
                        let other = show(c)?;
                        for below in other.body().iter().filter(|x| x.exponent().looks_negative()) {
                            below
                                .base()
                                .factored()?
                                .body()
                                .iter()
                                .for_each(|x| cx.require(x.base(), Signs::NONZERO));
                        }
                        *kept = kept.clone().or_lighter(other);
                    }
                }
                None if symbolic => {
                    cx.note("the answer holds where the parameters keep the poles distinct")
                }
                None => {}
            }
        }
        let polynomial = self.algebra.polynomial(&self.cleared(polynomial)?.0, &root.into());
        Ok(RootSumPart { polynomial, root, coefficients })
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
    let (sums, rest): (Vec<_>, Vec<_>) =
        root.factors().iter().cloned().partition(|x| x.base().size() > 1);
    let (sums, scaled) = (Expr::product(sums), x * Expr::product(rest));
    let above = facts.tidy(&(facts.split_roots(&scaled)? * &sums));
    Ok(above.or_lighter(
        facts.tidy(&(facts.split_roots(&facts.shorten(&(scaled * sums.powi(2)))?)? / sums)),
    ))
}
