//! The modulus of a formula, factor by factor.

use crate::error::Result;
use crate::expr::{Expr, Facts, Func};

impl Facts {
    /// The absolute value, without `abs` where the facts allow that.
    pub(crate) fn modulus(&self, x: &Expr) -> Result<Expr> {
        let mut moduli = Vec::new();
        for factor in x.factors() {
            let (base, exponent) = (factor.base(), factor.exponent());
            moduli.push(match factor.arg_of(Func::Exp) {
                Some(inner) => self.real_part(inner)?.exp(),
                _ if self.is_nonnegative(factor) => factor.clone(),
                _ if self.is_negative(factor) => factor.negated(),
                _ if !self.is_real(&exponent) => factor.abs(),
                _ if self.is_real(base) || base.has_unknown() => base.abs().pow(&exponent),
                _ if base.args_of(Func::Piecewise).is_some() => {
                    base.by_case(&|x| self.modulus(x))?.pow(&exponent)
                }
                _ => match self.complex_parts(base).map(|(re, im)| re.powi(2) + im.powi(2))? {
                    norm if norm.has_any(&[Func::Re, Func::Im]) => base.abs().pow(&exponent),
                    norm => {
                        let short = self.root(&self.shorten(&norm)?, &(&exponent / 2))?;
                        short.or_lighter(norm.pow(&(exponent / 2)))
                    }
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
