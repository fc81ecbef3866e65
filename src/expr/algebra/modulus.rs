//! The modulus of a complex formula and its square, factor by factor.

use crate::error::Result;
use crate::expr::{Expr, Facts, Func};

impl Facts {
    /// The absolute value, without `abs` where the facts allow that.
    pub(crate) fn modulus(&self, x: &Expr) -> Result<Expr> {
        self.modulus_to(x, 1, &|norm, power| {
            Ok(self.root(&self.shorten(norm)?, power)?.or_shorter(norm.pow(power)))
        })
    }

    /// The modulus to the `power` 1 or 2. `raise` writes a power of a sum of two squares.
    pub(crate) fn modulus_to(
        &self,
        x: &Expr,
        power: i64,
        raise: &dyn Fn(&Expr, &Expr) -> Result<Expr>,
    ) -> Result<Expr> {
        let mut moduli = Vec::new();
        for factor in x.factors() {
            let (base, exponent) = match factor.exponent() {
                exponent if self.is_real(&exponent) => (factor.base(), exponent * power),
                _ => (factor, power.into()),
            };
            moduli.push(match factor.arg_of(Func::Exp) {
                Some(inner) => (power * self.real_part(inner)?).exp(),
                _ if power == 2 && self.is_real(factor) => factor.powi(2),
                _ if self.is_nonnegative(factor) => factor.powi(power),
                _ if self.is_negative(factor) => factor.negated().powi(power),
                _ if base != factor && self.is_real(base) => {
                    self.modulus_to(base, power, raise)?.pow(&(exponent / power))
                }
                _ if self.is_real(base) || base.has_unknown() => base.abs().pow(&exponent),
                _ if base.args_of(Func::Piecewise).is_some() => {
                    base.by_case(&|x| self.modulus_to(x, power, raise))?.pow(&(exponent / power))
                }
                _ => match self.complex_parts(base).map(|(re, im)| re.powi(2) + im.powi(2))? {
                    norm if norm.has_any(&[Func::Re, Func::Im]) => base.abs().pow(&exponent),
                    norm => raise(&norm, &(exponent / 2))?,
                },
            });
        }
        Ok(self.tidy(&Expr::product(moduli)))
    }
}

impl Expr {
    /// This `piecewise` with each of its values passed through `change`.
    pub(crate) fn by_case(&self, change: &dyn Fn(&Expr) -> Result<Expr>) -> Result<Expr> {
        let each = |(i, x): (usize, &Expr)| if i % 2 == 0 { change(x) } else { Ok(x.clone()) };
        let args = self.children().iter().enumerate().map(each).collect::<Result<_>>()?;
        Ok(Expr::call(Func::Piecewise, args))
    }
}
