//! Roots of products: taken apart where signs allow it, so that like factors meet, and put
//! together again for print.

use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Kind, Signs};
use crate::number::Rat;

impl Facts {
    /// `radicand^exponent` for a real exponent, with every positive monomial factor under a root of
    /// its own and every whole power taken out.
    pub(crate) fn root(&self, radicand: &Expr, exponent: &Expr) -> Result<Expr> {
        if radicand.size() == 1 || !self.is_real(exponent) {
            return radicand.pow(exponent).checked();
        }
        let factored = by_pythagoras(radicand)?.factored()?;
        let (mut outside, mut inside, mut sums) = (Vec::new(), Vec::new(), Vec::new());
        for factor in factored.factors() {
            let (mut base, count) = (factor.base().clone(), factor.exponent());
            let power = &count * exponent;
            let whole = Expr::is_whole;
            let apart = !base.is_sum() || count.as_int() != Some(1);
            if apart
                && whole(&count)
                && self.possible_signs(&base) == Signs::NEGATIVE
                && self.is_negative(&base)
            {
                inside.push(Expr::int(-1).pow(&count));
                base = base.negated();
            }
            if apart && self.is_real(&count) && self.is_nonnegative(&base) {
                outside.push(base.pow(&power));
            } else if whole(&(&count / 2)) && whole(&power) && self.is_real(&base) {
                outside.push(if whole(&(&power / 2)) { base } else { base.abs() }.pow(&power));
            } else {
                if apart { &mut inside } else { &mut sums }.push(base.pow(&count));
            }
        }
        let mut inside = Expr::product(inside);
        if !sums.is_empty() {
            let sign = Expr::from(inside.coefficient());
            inside = &inside / &sign * (Expr::product(sums) * sign).expand()?;
        }
        let denested = (*exponent == Expr::ratio(1, 2)).then(|| denested(&inside)).flatten();
        let outside = Expr::product(outside);
        denested
            .map_or_else(|| &outside * inside.pow(exponent), |sum| sum.times_each(&outside))
            .checked()
    }

    pub(crate) fn sqrt(&self, radicand: &Expr) -> Result<Expr> {
        self.root(radicand, &Expr::ratio(1, 2))
    }

    /// Every fractional power in `x` as [`Facts::root`] gives it.
    pub(crate) fn split_roots(&self, x: &Expr) -> Result<Expr> {
        let splits = |part: &Expr| part.base().size() > 1 && !part.exponent().is_whole();
        if x.find(&splits).is_none() {
            return Ok(x.clone());
        }
        x.transform(&mut |part| {
            if splits(&part) { self.root(part.base(), &part.exponent()) } else { Ok(part) }
        })
    }

    /// `sqrt(k)/sqrt(m)` as `sqrt(k/m)`, among the factors of `product` itself.
    pub(super) fn merge_roots(&self, product: &Expr) -> Expr {
        let half = Rat::ratio(1, 2);
        let merges = |x: &Expr| {
            matches!(x.kind(), Kind::Pow([base, exponent]) if base.size() == 1
                && exponent.as_rat().is_some_and(|power| power.abs() == half) && self.possible_signs(base) == Signs::POSITIVE)
        };
        if product.factors().iter().filter(|x| merges(x)).count() < 2 {
            return product.clone();
        }
        let (roots, rest): (Vec<_>, Vec<_>) = product.factors().iter().cloned().partition(merges);
        let mut radicand = Expr::product(roots.iter().map(|root| root.powi(2)));
        let mut rest = Expr::product(rest);
        self.signs_relied_on(&radicand);
        let number = radicand.coefficient();
        let lowered = rest.coefficient() * &number;
        if lowered.denom() < rest.coefficient().denom()
            && lowered.numer() == rest.coefficient().numer()
        {
            // sqrt(2)/2 is 1/sqrt(2).
            (radicand, rest) = (radicand / Expr::from(number.pow(2)), rest * Expr::from(number));
        }
        rest * if radicand.as_quotient().0.is_one() {
            radicand.recip().sqrt().recip()
        } else {
            radicand.sqrt()
        }
    }
}

/// `1 - cos(x)^2` as `sin(x)^2`, and the like, where that is shorter.
fn by_pythagoras(x: &Expr) -> Result<Expr> {
    let mut best = x.clone();
    for (func, other, sign) in
        [(Func::Cos, Func::Sin, -1), (Func::Sin, Func::Cos, -1), (Func::Cosh, Func::Sinh, 1)]
    {
        if x.has_func(func) {
            let square = &mut |part: &Expr| {
                let angle =
                    part.base().arg_of(func).filter(|_| part.exponent().as_int() == Some(2))?;
                Some(1 + sign * other.of(angle).powi(2))
            };
            best = best.or_shorter(x.expand()?.replace(square).expand()?);
        }
    }
    Ok(best)
}

/// The square root of `a + b*sqrt(c)` as a sum of two roots, where `a^2 - b^2*c` is a square.
fn denested(radicand: &Expr) -> Option<Expr> {
    let [a, surd] = radicand.terms() else { return None };
    let a = a.as_rat().filter(|a| a.is_positive() && !surd.has_j())?;
    let norm = a.pow(2) - surd.powi(2).as_rat()?;
    let root = (!norm.is_negative()).then(|| norm.exact_root(2))??;
    let part = |x: Rat| (Expr::from(x) / 2).sqrt();
    Some(part(a + &root) + i64::from(surd.coefficient().signum()) * part(a - &root))
}
