//! A formula as partial fractions times kernels, and the reduction of a pole's order by parts
//! (Hermite's reduction).

use std::collections::BTreeMap;

use super::canonical::Domain;
use crate::error::Result;
use crate::expr::{Expr, Func, is_polynomial, is_rational, sums_by_key};
use crate::poly::Poly;
use crate::rational::Rational;
use crate::transform::search::theorems::{ScaledTerm, scaled_terms};
use crate::transform::table::Side;

pub(super) fn total(pieces: &[ScaledTerm]) -> Expr {
    Expr::sum(pieces.iter().map(|(scale, shape)| scale * shape))
}

impl Domain<'_> {
    /// A product as a rational function times a kernel, whose roots have exponents in (-1, 0).
    pub(super) fn split(&self, product: &Expr) -> (Expr, Expr) {
        let (mut rational, mut kernel) = (Vec::new(), Vec::new());
        for factor in product.factors() {
            let (base, exponent) = (factor.base(), factor.exponent());
            if is_rational(factor, self.v) {
                rational.push(factor.clone());
            } else if let Some(argument) = factor.arg_of(Func::Exp) {
                let (offset, rest) = argument.split_terms(self.v);
                rational.push(offset.exp());
                kernel.push(rest.exp());
            } else if is_polynomial(base, self.v) && base.has(self.v) {
                let whole = Expr::from(exponent.rational_term().ceil());
                rational.push(base.pow(&whole));
                kernel.push(base.pow(&(exponent - whole)));
            } else {
                kernel.push(factor.clone());
            }
        }
        (Expr::product(rational), Expr::product(kernel))
    }

    /// The rational coefficient of each kernel.
    pub(super) fn by_kernel(&self, x: &Expr) -> Result<BTreeMap<Expr, Expr>> {
        let open = x.expand_where(&|part| !is_rational(part, self.v))?;
        let terms = open.terms().iter().map(|term| self.split(term));
        Ok(sums_by_key(terms.map(|(rational, kernel)| (kernel, rational))))
    }

    /// `x` as a sum of single partial fractions times kernels. The coefficients of the kernels
    /// that are `kept` stay whole.
    pub(super) fn pieces(&self, x: &Expr, kept: &dyn Fn(&Expr) -> bool) -> Result<Vec<ScaledTerm>> {
        let mut pieces = Vec::new();
        for (kernel, coefficient) in self.by_kernel(x)? {
            let fractions = if kept(&kernel) {
                vec![coefficient.split_factors(self.v)]
            } else {
                self.partial_fractions(&coefficient, &kernel)?
            };
            pieces.extend(fractions.into_iter().map(|(scale, shape)| (shape * &kernel, scale)));
        }
        let mut left = Vec::with_capacity(pieces.len());
        for (shape, scale) in sums_by_key(pieces) {
            left.extend((!self.facts.is_zero(&scale)?).then_some((scale, shape)));
        }
        Ok(left)
    }

    /// The polynomial part is in powers of the kernel's line, if it has just one.
    fn partial_fractions(&self, x: &Expr, kernel: &Expr) -> Result<Vec<ScaledTerm>> {
        let is_line = |base: &&Expr| base.as_line(self.v).is_some_and(|(slope, _)| slope.is_one());
        let line =
            match kernel.factors().iter().map(Expr::base).filter(is_line).collect::<Vec<_>>()[..] {
                [line] => line.clone(),
                _ => self.x(),
            };
        let terms = scaled_terms(x, self.v);
        if terms.iter().all(|(_, shape)| shape.is_one() || *shape.base() == line) {
            return Ok(terms);
        }
        let Some(rational) = Rational::of(x, self.v, self.facts)? else { return Ok(terms) };
        let about = |poly: &Poly, line: &Expr| -> Result<Vec<ScaledTerm>> {
            let moved = rational.show(poly).subs(self.v, &(2 * self.x() - line));
            let coefficients =
                moved.as_polynomial(self.v)?.unwrap_or_default().into_iter().zip(0..);
            Ok(coefficients.filter(|(c, _)| !c.is_zero()).map(|(c, k)| (c, line.powi(k))).collect())
        };
        let mut pieces = about(&rational.fraction.polynomial_part()?, &line)?;
        for (index, (pole, _)) in rational.fraction.poles.iter().enumerate() {
            let base = rational.show(pole).expand()?;
            let centre = self.x() + self.centre(&base)?;
            for (numerator, power) in rational.fraction.partial_numerators(index)?.iter().zip(1..) {
                let over = |(scale, shape): ScaledTerm| (scale, shape * base.powi(-power));
                pieces.extend(about(numerator, &centre)?.into_iter().map(over));
            }
        }
        Ok(pieces)
    }

    /// `(g, rest)` with `x = g' + rest`, in which a pole of the piece `x` has a lower order.
    pub(super) fn by_parts(&self, x: &Expr) -> Result<Option<(Expr, Expr)>> {
        let steep = |factor: &&Expr| {
            factor.has(self.v)
                && is_polynomial(factor.base(), self.v)
                && self.facts.is_negative(&(factor.exponent() + 1))
        };
        let pole = some!(x.factors().iter().find(steep).map(Expr::base));
        let centre = self.x() + self.centre(pole)?;
        let essential = |x: &Expr| {
            x.arg_of(Func::Exp).is_some_and(|z| !(z * pole).expand().is_ok_and(|z| z.has(self.v)))
        };
        let guess = match pole.as_line(self.v) {
            Some(_) if x.factors().iter().any(essential) => x * pole.powi(2),
            Some(_) => {
                let is_root = |x: &&Expr| {
                    !x.exponent().is_whole()
                        && x.base().has(self.v)
                        && x.base().as_line(self.v).is_some()
                };
                match x.factors().iter().filter(is_root).collect::<Vec<_>>()[..] {
                    [first, second] if self.side == Side::Signal => {
                        x * first.base() * second.base()
                    }
                    _ => x * pole,
                }
            }
            None if x.factors().contains(&centre) => x * pole / centre,
            None => x * pole * centre,
        };
        let slope = self.pieces(&guess.derivative(self.v), &|_| false)?;
        let (own, others): (Vec<_>, Vec<_>) = slope.into_iter().partition(|(_, shape)| shape == x);
        let [(share, _)] = &own[..] else { return Ok(None) };
        let parts = || (guess / share, total(&others).times_each(&-share.recip()));
        Ok(self.facts.is_nonzero(share).then(parts))
    }

    /// The product `x` with one square root taken out of a sum in its denominator.
    pub(super) fn rationalised(&self, x: &Expr) -> Result<Option<Expr>> {
        for factor in x.factors().iter().filter(|x| x.base().is_sum() && !x.base().has_calls()) {
            let exponent = factor.exponent();
            if exponent.is_whole()
                && exponent.looks_negative()
                && let Some(conjugate) = self.conjugate(factor.base())
            {
                let norm = (factor.base() * &conjugate).expand()?;
                let above = conjugate.pow(&-&exponent).expand()?;
                return Ok(Some(above.times_each(&(x / factor * norm.pow(&exponent))))
                    .filter(|x| !x.is_invalid()));
            }
        }
        Ok(None)
    }
}
