//! Real and complex factors, and the partial fractions over them.

use super::radicals::PoleSet;
use super::{PrincipalPart, Rational};
use crate::error::Result;
use crate::expr::{Expr, Signs, roots_of};
use crate::limits;
use crate::poly::Poly;
use crate::problem::{Answer, Context};
use crate::signal::Oscillation;

/// The digits beyond those printed that numerical factors carry until they are rounded.
const GUARD: u32 = 30;

impl Rational {
    /// The function in factors; beside it, the numerical factors of those that stay whole.
    pub(crate) fn factored(&self, cx: &Context) -> Result<Answer> {
        if self.fraction.numerator.is_zero() {
            return Ok(Answer::new(Expr::zero(), self.variable));
        }
        let (mut scale, powers) = self.powers()?;
        let (mut exact, mut numerical) = (Vec::new(), Vec::new());
        for (ref factor, count) in powers {
            let Some(places) = self.finer(factor, cx)? else {
                let (cleared, multiple) = self.cleared(factor)?;
                scale *= multiple.pow(-count)?;
                exact.push(self.show(&cleared).powi(count));
                numerical.push(self.numerical_factors(&cleared, cx)?.powi(count));
                continue;
            };
            let factors = places.iter().map(|place| self.factors_at(place, cx));
            let power = Expr::product(factors.collect::<Result<Vec<_>>>()?).powi(count);
            exact.push(power.clone());
            numerical.push(power);
        }
        let scale = cx.facts.tidy(&self.algebra.factored(&scale)?);
        let (exact, numerical) = (Expr::product(exact) * &scale, Expr::product(numerical) * scale);
        Ok(Answer::new(exact, self.variable).beside(numerical))
    }

    /// The roots of a factor that splits further in radicals, over the reals unless the options
    /// ask for complex factors.
    fn finer(&self, factor: &Poly, cx: &Context) -> Result<Option<Vec<PoleSet>>> {
        let is_real = || self.discriminant_sign(factor, &cx.facts) == Some(Signs::POSITIVE);
        if factor.degree() == 1 || factor.degree() == 2 && !cx.options.complex && !is_real() {
            return Ok(None);
        }
        self.places_in_every_case(factor, &cx.facts)
    }

    fn factors_at(&self, place: &PoleSet, cx: &Context) -> Result<Expr> {
        let s = Expr::sym(self.variable);
        match &place.offset {
            Oscillation::Circular(omega) if !cx.options.complex => {
                let norm = match &place.polar {
                    Some((radius, _)) => radius.powi(2),
                    None => cx.facts.shorten(&(place.centre.powi(2) + omega.powi(2)))?,
                };
                Ok(s.powi(2) - 2 * &place.centre * &s + norm)
            }
            _ => Ok(Expr::product(place.roots().iter().map(|root| &s - root))),
        }
    }

    fn numerical_factors(&self, factor: &Poly, cx: &Context) -> Result<Expr> {
        let coefficients = self.formulas(factor);
        if factor.degree() < 3 || !coefficients.iter().all(Expr::is_constant) {
            return Ok(self.show(factor));
        }
        let paired = !cx.options.complex && !coefficients.iter().any(Expr::has_j);
        let mut factors = vec![self.algebra.formula(&factor.leading())];
        for root in roots_of(&coefficients, cx.options.digits.unwrap_or(6).saturating_add(GUARD))? {
            let (re, im) = (Expr::from(root.re_exact()), Expr::from(root.im_exact()));
            if !paired || im.is_zero() {
                factors.push(Expr::sym(self.variable) - re - Expr::j() * im);
            } else if !im.looks_negative() {
                factors.push(self.factors_at(&PoleSet::new(re, Oscillation::Circular(im)), cx)?);
            }
        }
        Ok(Expr::product(factors))
    }

    /// The partial fractions of this function, which was given as `given`; and the same with each
    /// factor that has no short radicals as a sum over its roots.
    pub(crate) fn partial_fractions(&self, given: &Expr, cx: &Context) -> Result<(Expr, Expr)> {
        self.explain_partial_fractions(given, cx)?;
        let s = Expr::sym(self.variable);
        let whole = Expr::polynomial(self.polynomial_part(&cx.facts)?, &s);
        let (mut exact, mut over_roots) = (vec![whole.clone()], vec![whole]);
        for (index, (factor, _)) in self.fraction.poles.iter().enumerate() {
            let finer = self.finer(factor, cx)?;
            let terms = match &finer {
                Some(places) => {
                    self.fractions_of(&self.parts_at(index, places.clone(), &cx.facts)?, cx)?
                }
                None => Expr::sum(self.fractions_over(index, cx)?),
            };
            if finer.is_some() || factor.degree() < 3 {
                over_roots.push(terms.clone());
                exact.push(terms);
                continue;
            }
            let part = self.root_part(index, cx)?;
            let split = part.fractions(&s);
            exact.push(if cx.options.complex { split.clone() } else { terms });
            over_roots.push(split);
        }
        let exact = Expr::sum(exact);
        let over_roots = Expr::sum(over_roots);
        Ok((exact.clone(), if over_roots.symbols().len() > 1 { exact } else { over_roots }))
    }

    /// The fractions over the powers of one factor of the denominator, from the first power up.
    pub(crate) fn fractions_over(&self, index: usize, cx: &Context) -> Result<Vec<Expr>> {
        let (cleared, multiple) = self.cleared(&self.fraction.poles[index].0)?;
        let fraction = |(numerator, power): (&Poly, i64)| {
            let (above, scale) = self.cleared(&numerator.scaled(&multiple.pow(power)?))?;
            let above = if above.degree() == 0 {
                self.algebra.short(&above.leading())?
            } else {
                self.show(&above).with_common_factor()
            };
            Ok(cx.facts.tidy(&(above * self.algebra.formula(&scale.inv()?)))
                * self.show(&cleared).powi(-power))
        };
        self.fraction.partial_numerators(index)?.iter().zip(1..).map(fraction).collect()
    }

    /// The sum of principal parts, in real form unless the options ask for complex factors.
    pub(crate) fn fractions_of(&self, parts: &[PrincipalPart], cx: &Context) -> Result<Expr> {
        let (s, mut terms) = (Expr::sym(self.variable), Vec::new());
        for part in parts {
            if let Oscillation::Circular(omega) = &part.place.offset
                && !cx.options.complex
            {
                let quadratic = self.factors_at(&part.place, cx)?;
                terms.push(real_fractions(part, omega, &quadratic, &s, cx)?);
            } else {
                terms.push(part.fractions(&s, &cx.facts)?);
            }
        }
        Ok(Expr::sum(terms))
    }
}

/// The fractions over the powers of `quadratic`, which is `x^2 + omega^2` for `x = s - centre`.
fn real_fractions(
    part: &PrincipalPart,
    omega: &Expr,
    quadratic: &Expr,
    s: &Expr,
    cx: &Context,
) -> Result<Expr> {
    // numerators[k] is the a*x + b over the power k + 1. Multiplying the real and imaginary parts
    // of 1/(x - j*omega)^k by (x + j*omega)/quadratic keeps both in that form.
    type Fractions = Vec<[Expr; 2]>;
    let order = part.weights.len();
    let zeros = || vec![[Expr::zero(), Expr::zero()]; order + 1];
    let (mut re, mut im, mut total): (Fractions, Fractions, Fractions) =
        (zeros(), zeros(), zeros());
    re[0][1] = Expr::one();
    for [even, odd] in &part.weights {
        limits::spend(20 * order as u64)?;
        let (mut next_re, mut next_im) = (zeros(), zeros());
        for k in 0..order {
            for (next, own, other, sign) in
                [(&mut next_re, &re, &im, -1), (&mut next_im, &im, &re, 1)]
            {
                let ([a, b], [c, d]) = (&own[k], &other[k]);
                next[k][1] = &next[k][1] + a;
                next[k + 1] = [
                    (b + sign * omega * c).expand()?,
                    (sign * omega * d - a * omega.powi(2)).expand()?,
                ];
            }
        }
        (re, im) = (next_re, next_im);
        for (sum, (re, im)) in total.iter_mut().zip(re.iter().zip(&im)) {
            *sum = [0, 1].map(|i| &sum[i] + even * &re[i] + odd * &im[i]);
        }
    }
    let fraction = |([a, b], power): (&[Expr; 2], i64)| {
        let above = cx.facts.shorten(a)? * s + cx.facts.shorten(&(b - a * &part.place.centre))?;
        Ok(cx.facts.tidy(&above.with_common_factor()) * quadratic.powi(-power))
    };
    total.iter().zip(0..).map(fraction).collect::<Result<Vec<_>>>().map(Expr::sum)
}
