//! Powers, on the principal branch.

use super::radical;
use crate::expr::{Constant, Expr, Fault, Func, Kind};
use crate::limits::Limit;
use crate::number::{Int, Rat};

impl Expr {
    /// This formula to the power `exponent`, on the principal branch.
    ///
    /// ```
    /// use heaviside::Expr;
    /// assert_eq!(Expr::from(2).pow(&Expr::from(10)), Expr::from(1024));
    /// ```
    #[must_use]
    pub fn pow(&self, exponent: &Expr) -> Expr {
        if let Some(invalid) = [self, exponent].into_iter().find(|x| x.is_invalid()) {
            return invalid.clone();
        }
        if exponent.is_zero() || self.is_one() {
            return Expr::one();
        }
        if exponent.is_one() {
            return self.clone();
        }
        if matches!(exponent.body(), [only] if only.is_sum()) && !exponent.is_sum() {
            return self.pow(&exponent.scaled(&Rat::one()));
        }
        let number = exponent.as_rat();
        let whole = number.is_some_and(Rat::is_integer);
        match (self.kind(), number) {
            (Kind::Num(base), Some(power)) => return number_power(base, power),
            (Kind::Const(Constant::J), Some(power)) if whole => {
                return quarter_turns(&power.numer());
            }
            (Kind::Mul(factors), _) if whole => {
                return Expr::product(factors.iter().map(|x| x.pow(exponent)));
            }
            (Kind::Mul(_), Some(power)) => {
                let coefficient = self.coefficient();
                let root = number_power(&coefficient.abs(), power);
                if root.as_rat().is_some() && !root.is_one() {
                    return root
                        * Expr::with_coefficient(coefficient.signum().into(), self.body())
                            .pow(exponent);
                }
            }
            (Kind::Pow([base, inner]), _)
                if whole || inner.as_rat().is_some_and(|p| p.abs() < Rat::one()) =>
            {
                return base.pow(&(inner * exponent));
            }
            (Kind::Call(Func::Exp, args), _) if whole || args[0].as_rat().is_some() => {
                return (&args[0] * exponent).exp();
            }
            (Kind::Call(Func::Step | Func::Rect | Func::Kronecker, _), Some(power))
                if power.is_positive() =>
            {
                return self.clone();
            }
            _ => {}
        }
        Expr::raw(Kind::Pow([self.clone(), exponent.clone()]))
    }

    pub(crate) fn powi(&self, exponent: i64) -> Expr {
        self.pow(&exponent.into())
    }

    pub(crate) fn recip(&self) -> Expr {
        self.powi(-1)
    }

    pub(crate) fn sqrt(&self) -> Expr {
        self.pow(&Expr::ratio(1, 2))
    }
}

/// `j^count`.
pub(super) fn quarter_turns(count: &Int) -> Expr {
    match count.mod_floor(&4.into()).to_i64() {
        Some(0) => Expr::one(),
        Some(1) => Expr::j(),
        Some(2) => Expr::int(-1),
        _ => -Expr::j(),
    }
}

fn number_power(base: &Rat, power: &Rat) -> Expr {
    if base.is_zero() {
        return if power.is_positive() {
            Expr::zero()
        } else {
            Expr::invalid(Fault::DivisionByZero)
        };
    }
    if base.is_negative() {
        let half_turns = power * &Rat::from(2);
        let phase = if half_turns.is_integer() {
            quarter_turns(&half_turns.numer())
        } else {
            Expr::product([power.clone().into(), Expr::j(), Expr::pi()]).exp()
        };
        return phase * number_power(&base.abs(), power);
    }
    if base.is_one() {
        Expr::one()
    } else if power.is_integer() {
        whole_power(base, &power.numer())
            .map_or(Expr::invalid(Fault::Beyond(Limit::Digits)), Expr::num)
    } else {
        radical::product(&[(base.clone(), power.clone())])
    }
}

/// `None` where the power would have too many digits.
pub(super) fn whole_power(base: &Rat, power: &Int) -> Option<Rat> {
    let power = power.to_i64()?;
    if power.unsigned_abs() > 1 {
        let height = base.numer().abs().max(base.denom());
        let digits = height.to_f64().log10().min(height.bits() as f64 * std::f64::consts::LOG10_2);
        if digits * power.unsigned_abs() as f64 > Limit::Digits.value() as f64 {
            return None;
        }
    }
    base.powi(power)
}
