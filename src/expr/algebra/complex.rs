//! Real and imaginary parts of formulas.

use crate::error::Result;
use crate::expr::{Constant, Expr, Facts, Func, Kind};
use crate::limits::{self, Limit};

type Parts = (Expr, Expr);

fn times((a, b): &Parts, (c, d): &Parts) -> Parts {
    (a * c - b * d, a * d + b * c)
}

pub(super) fn times_expanded(z: &Parts, w: &Parts) -> Result<Parts> {
    let (re, im) = times(z, w);
    Ok((re.expand()?, im.expand()?))
}

impl Facts {
    /// The real and imaginary parts, with `re` and `im` left standing on what has no formula.
    pub(crate) fn complex_parts(&self, x: &Expr) -> Result<Parts> {
        limits::spend(x.size() as u64)?;
        if self.is_real(x) {
            return Ok((x.clone(), Expr::zero()));
        }
        let parts = match x.kind() {
            Kind::Const(Constant::J) => Some((Expr::zero(), Expr::one())),
            Kind::Add(terms) => {
                let (re, im): (Vec<_>, Vec<_>) =
                    terms.iter().map(|x| self.complex_parts(x)).collect::<Result<_>>()?;
                Some((Expr::sum(re), Expr::sum(im)))
            }
            Kind::Mul(_) => {
                let (scale, others) = x.partition_factors(|x| self.is_real(x));
                let mut product = (Expr::one(), Expr::zero());
                for factor in others.factors() {
                    product = times(&product, &self.complex_parts(factor)?);
                }
                Some((product.0 * &scale, product.1 * &scale))
            }
            Kind::Pow([base, exponent]) => self.parts_of_power(base, exponent)?,
            Kind::Call(Func::Piecewise, args) => {
                let split = |(i, x): (usize, &Expr)| {
                    if i % 2 == 0 { self.complex_parts(x) } else { Ok((x.clone(), x.clone())) }
                };
                let (re, im) = args.iter().enumerate().map(split).collect::<Result<_>>()?;
                Some((Expr::call(Func::Piecewise, re), Expr::call(Func::Piecewise, im)))
            }
            Kind::Call(func, args) if args.len() == 1 => self.parts_of_call(*func, &args[0])?,
            _ => None,
        };
        let (re, im) = parts.unwrap_or_else(|| (Func::Re.of(x), Func::Im.of(x)));
        Ok((re.checked()?, im.checked()?))
    }

    pub(crate) fn real_part(&self, x: &Expr) -> Result<Expr> {
        Ok(self.complex_parts(x)?.0)
    }

    /// The complex conjugate, in the same form as `x` where that is possible.
    pub(crate) fn conjugate(&self, x: &Expr) -> Result<Expr> {
        Ok(match x.kind() {
            _ if self.is_real(x) => x.clone(),
            Kind::Const(Constant::J) => -x,
            Kind::Add(_)
            | Kind::Mul(_)
            | Kind::Call(Func::Exp | Func::Sin | Func::Cos | Func::Sinh | Func::Cosh, _) => {
                x.try_map(|child| self.conjugate(child))?
            }
            Kind::Pow([base, exponent]) if self.is_integer(exponent) => {
                self.conjugate(base)?.pow(exponent)
            }
            _ => {
                let (re, im) = self.complex_parts(x)?;
                re - Expr::j() * im
            }
        })
    }

    fn parts_of_power(&self, base: &Expr, exponent: &Expr) -> Result<Option<Parts>> {
        if self.is_positive(base) {
            return self.parts_of_call(Func::Exp, &(exponent * base.log()));
        }
        let (a, b) = self.complex_parts(base)?;
        let norm = a.powi(2) + b.powi(2);
        if let Some(count) = exponent.as_int() {
            Limit::Degree.check(count.unsigned_abs())?;
            let unit = (a, if count < 0 { -b } else { b });
            let power =
                (1..count.abs()).try_fold(unit.clone(), |z, _| times_expanded(&z, &unit))?;
            let scale = norm.powi(count.min(0));
            return Ok(Some((power.0 * &scale, power.1 * &scale)));
        }
        if *exponent == Expr::ratio(1, 2) && (self.is_nonnegative(&b) || self.is_negative(&b)) {
            let modulus = self.sqrt(&norm)?;
            let sign = if self.is_negative(&b) { -1 } else { 1 };
            let part = |a: Expr| self.sqrt(&((&modulus + a) / 2));
            return Ok(Some((part(a.clone())?, sign * part(a.negated())?)));
        }
        Ok(self.is_real(exponent).then(|| {
            let (modulus, angle) = (norm.pow(&(exponent / 2)), exponent * self.angle(&a, &b));
            (&modulus * angle.cos(), modulus * angle.sin())
        }))
    }

    /// The argument of `re + j*im`, in (-π, π].
    pub(crate) fn angle(&self, re: &Expr, im: &Expr) -> Expr {
        let pi = Expr::pi();
        match () {
            _ if self.is_positive(re) => Func::Atan.of(&(im / re)),
            _ if im.is_zero() && self.is_negative(re) => pi,
            _ if self.is_positive(im) => pi / 2 - Func::Atan.of(&(re / im)),
            _ if self.is_negative(im) => -pi / 2 - Func::Atan.of(&(re / im)),
            _ => Func::Atan2.of2(im, re),
        }
    }

    fn parts_of_call(&self, func: Func, argument: &Expr) -> Result<Option<Parts>> {
        let (a, b) = self.complex_parts(argument)?;
        let (cosh, sinh) = (|x| Func::Cosh.of(x), |x| Func::Sinh.of(x));
        Ok(Some(match func {
            Func::Exp => (a.exp() * b.cos(), a.exp() * b.sin()),
            Func::Sin => (a.sin() * cosh(&b), a.cos() * sinh(&b)),
            Func::Cos => (a.cos() * cosh(&b), -a.sin() * sinh(&b)),
            Func::Sinh => (sinh(&a) * b.cos(), cosh(&a) * b.sin()),
            Func::Cosh => (cosh(&a) * b.cos(), sinh(&a) * b.sin()),
            Func::Log => ((a.powi(2) + b.powi(2)).log() / 2, self.angle(&a, &b)),
            Func::Conj => (a, -b),
            _ => return Ok(None),
        }))
    }
}
