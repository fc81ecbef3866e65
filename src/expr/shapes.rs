//! Shapes that the transforms look for: monomials, zeros of lines, impulses, unknown functions.

use super::{Expr, Func, Kind, Symbol};
use crate::error::Result;
use crate::number::Rat;

impl Expr {
    /// `(c, k)` if this is `c*variable^k` for a whole `k`.
    pub(crate) fn as_monomial(&self, variable: Symbol) -> Option<(Expr, i64)> {
        let (scale, rest) = self.split_factors(variable);
        let power = rest.power_of(variable).as_int()?;
        (rest.factors().len() == usize::from(power != 0)).then_some((scale, power))
    }

    /// Whether `name` stands under a function, a power or a fraction bar, or is a frequency beside `j`.
    pub(crate) fn varies_with(&self, name: Symbol) -> bool {
        let is_frequency = self.has_j() && matches!(name.name(), "w" | "omega" | "f");
        let encloses =
            |part: &Expr| matches!(part.kind(), Kind::Call(..) | Kind::Apply(..) | Kind::Pow(_));
        self.has(name) && (is_frequency || self.any(&|part| encloses(part) && part.has(name)))
    }

    /// Where this line in `variable` is 0.
    pub(crate) fn zero_in(&self, variable: Symbol) -> Option<Expr> {
        self.as_line(variable).map(|(slope, offset)| -offset / slope)
    }

    /// The greatest rational number that leaves each term a whole coefficient.
    pub(crate) fn content(&self) -> Rat {
        self.terms().iter().fold(Rat::zero(), |all, term| all.gcd(&term.coefficient()))
    }

    /// Multiplied out, a number times a lone sum too.
    pub(crate) fn flat(&self) -> Result<Expr> {
        Ok(self.expand()?.scaled(&Rat::one()))
    }

    pub(crate) fn map_factors(&self, change: &dyn Fn(&Expr) -> Expr) -> Expr {
        Expr::product(self.factors().iter().map(change))
    }

    /// With every `sinc` of `variable` as the quotient that it stands for.
    pub(crate) fn with_sincs_as_sines(&self, variable: Symbol) -> Expr {
        if !self.has_func(Func::Sinc) {
            return self.clone();
        }
        self.replace(&mut |part| {
            let inner = part.arg_of(Func::Sinc).filter(|inner| inner.has(variable))?;
            Some(inner.times_each(&Expr::pi()).sin() / (Expr::pi() * inner))
        })
    }

    /// Whether this is a power that divides by something in `variable`.
    pub(crate) fn divides_by(&self, variable: Symbol) -> bool {
        self.has(variable) && self.exponent().looks_negative()
    }

    /// The first factor that is a call of `func`.
    pub(crate) fn factor_call(&self, func: Func) -> Option<&Expr> {
        self.factors().iter().find(|x| x.is_call(&[func]))
    }

    /// Whether an unknown function of `variable` occurs, and not just a value such as `y(0)`.
    pub(crate) fn has_function_of(&self, variable: Symbol) -> bool {
        self.has_unknown() && self.any(&|part| part.as_unknown().is_some() && part.has(variable))
    }

    /// A constant, and the factors in `v` with their exponents; polynomials among them are monic.
    pub(crate) fn monic_factors(&self, v: Symbol) -> Result<(Expr, Vec<(Expr, Expr)>)> {
        let (mut scale, varying) = self.factored()?.split_factors(v);
        let mut powers = Vec::new();
        for factor in varying.factors() {
            let lead = factor.base().as_polynomial(v)?.and_then(|mut all| all.pop());
            let lead = lead.unwrap_or_else(Expr::one);
            scale = scale * lead.pow(&factor.exponent());
            powers.push((factor.base().times_each(&lead.recip()), factor.exponent()));
        }
        Ok((scale, powers))
    }
}
