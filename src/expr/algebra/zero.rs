//! The exact zero test: circular and hyperbolic functions become exponentials, and logarithms of
//! numbers those of primes, so that their identities are identities of rational functions.

use super::Algebra;
use super::complex::times_expanded;
use crate::error::Result;
use crate::expr::{Constant, Expr, Facts, Func, Kind};
use crate::limits::{self, Limit};
use crate::number::Rat;

impl Facts {
    /// Whether `x` vanishes for all values of its symbols that the facts allow. It is `None` if
    /// neither a proof nor a point to the contrary is found, as when the budget is spent.
    pub(crate) fn zero_test(&self, x: &Expr) -> Result<Option<bool>> {
        if self.is_zero(x)? {
            return Ok(Some(true));
        }
        Ok((x.terms().iter().all(is_monomial) || self.differs_from_zero(x)).then_some(false))
    }

    /// Whether `x` is proved to vanish for all values of its symbols that the facts allow.
    pub(crate) fn is_zero(&self, x: &Expr) -> Result<bool> {
        match x.kind() {
            Kind::Num(_) | Kind::Sym(_) | Kind::Const(_) => return Ok(x.is_zero()),
            Kind::Invalid(_) => return x.clone().checked().map(|_| false),
            Kind::Mul(factors) => {
                return factors.iter().try_fold(false, |found, x| Ok(found || self.is_zero(x)?));
            }
            Kind::Pow([base, exponent]) => {
                return Ok(exponent.as_rat().is_some_and(Rat::is_positive) && self.is_zero(base)?);
            }
            Kind::Call(Func::Exp, _) => return Ok(false),
            _ => {}
        }
        if x.terms().iter().all(is_monomial) {
            return Ok(false);
        }
        let proof = limits::within(2_000_000, || {
            let plain = self.split_roots(x)?.transform(&mut |part| self.in_exponentials(part))?;
            let mut algebra = Algebra::relating(&mut [&plain].into_iter(), Limit::Degree.value())?;
            Ok(algebra.element(&plain)?.is_zero())
        })?;
        Ok(proof == Some(true))
    }

    pub(crate) fn are_equal(&self, a: &Expr, b: &Expr) -> Result<bool> {
        Ok(a == b || self.is_zero(&(a - b))?)
    }

    fn in_exponentials(&self, x: Expr) -> Result<Expr> {
        let Some((func, _)) = x.as_call().filter(|(func, _)| func.is_pointwise()) else {
            return Ok(x);
        };
        let x = x.try_map(|argument| argument.together()?.expand())?;
        let Some([argument]) = x.args_of(func) else { return Ok(x) };
        if let Some(form) = x.top_as_exponentials() {
            return form.transform(&mut |part| {
                part.arg_of(Func::Exp).map_or(Ok(part.clone()), with_plain_phase)
            });
        }
        match func {
            Func::Exp => with_plain_phase(argument),
            Func::Log => Ok(self.log_of_product(argument)),
            Func::Erfc => Ok(1 - Func::Erf.of(argument)),
            Func::Gamma | Func::Factorial => Ok(lowest_gamma(func, argument)),
            _ => Ok(x),
        }
    }

    /// `x` with the functions of parameters written in as few independent ones as possible: sines
    /// and cosines of single angles, exponentials, logarithms of primes, and lowest gamma functions.
    pub(crate) fn with_identities_shown(&self, x: &Expr) -> Result<Expr> {
        x.transform(&mut |part| match part.as_call().filter(|_| self.only_parameters(&part)) {
            Some((Func::Log, [argument])) => Ok(self.log_of_product(argument)),
            Some((func @ (Func::Gamma | Func::Factorial), [x])) => {
                Ok(lowest_gamma(func, &x.expand()?))
            }
            Some((func, [argument])) if func.is_circular() => {
                let mut turn = (Expr::one(), Expr::zero());
                for term in argument.expand()?.terms() {
                    let count =
                        term.coefficient().to_i64().filter(|count| count.abs() <= 12).unwrap_or(1);
                    let angle = term / count.abs();
                    for _ in 0..count.abs() {
                        turn = times_expanded(&turn, &(angle.cos(), angle.sin()))?;
                    }
                }
                Ok(func.of_sine_and_cosine(turn.1, turn.0))
            }
            Some(_) => Ok(part.top_as_exponentials().unwrap_or(part)),
            None => Ok(part),
        })
    }

    /// `log(x)` as a sum over the positive factors of `x`.
    pub(crate) fn log_of_product(&self, x: &Expr) -> Expr {
        let (mut logs, mut rest) = (Vec::new(), Vec::new());
        for factor in x.factors() {
            let (base, exponent) = (factor.base(), factor.exponent());
            match (base.as_rat(), base.arg_of(Func::Exp)) {
                _ if !self.is_real(&exponent) || !self.is_positive(base) => {
                    rest.push(factor.clone())
                }
                (Some(number), _) => {
                    for (part, sign) in [(number.numer(), 1), (number.denom(), -1)] {
                        for (prime, count) in part.factor_partly() {
                            logs.push(
                                sign * i64::from(count) * &exponent * Expr::from(prime).log(),
                            );
                        }
                    }
                }
                (_, Some(inner)) => logs.push(exponent * inner),
                _ => logs.push(exponent * base.log()),
            }
        }
        Expr::sum(logs) + Expr::product(rest).log()
    }
}

impl Expr {
    /// A call of a circular or hyperbolic function in terms of `exp`.
    pub(crate) fn top_as_exponentials(&self) -> Option<Expr> {
        let (func, [x]) = self.as_call()? else { return None };
        (func.is_circular() || func.is_hyperbolic()).then_some(())?;
        let unit = if func.is_circular() { Expr::j() } else { Expr::one() };
        let (up, down) = ((&unit * x).exp(), (-&unit * x).exp());
        Some(func.of_sine_and_cosine((&up - &down) / (2 * unit), (up + down) / 2))
    }
}

/// A gamma function or a factorial with the whole part taken out of the number in its argument, by
/// Γ(z + 1) = z Γ(z).
fn lowest_gamma(func: Func, argument: &Expr) -> Expr {
    let z = argument + i64::from(func == Func::Factorial);
    let shift = z.rational_term().floor().to_i64().filter(|shift| shift.abs() <= 32).unwrap_or(0);
    let low = z - shift;
    let between = Expr::product((shift.min(0)..shift.max(0)).map(|k| &low + k));
    Func::Gamma.of(&low) * between.powi(shift.signum())
}

/// Distinct products of whole powers of symbols and `pi` are linearly independent.
fn is_monomial(term: &Expr) -> bool {
    term.body().iter().all(|factor| {
        let base = factor.base();
        (base.as_sym().is_some() || base.is_const(Constant::Pi))
            && factor.exponent().as_rat().is_some()
    })
}

/// `exp(x)`, with a phase that is a multiple of 15° written in radicals.
fn with_plain_phase(x: &Expr) -> Result<Expr> {
    let x = x.expand()?;
    let half_turn = Expr::j() * Expr::pi();
    let phase = x.terms().iter().find(|term| term.body() == half_turn.factors());
    let Some(twelfths) =
        phase.map(|term| term.coefficient() * Rat::from(12)).filter(Rat::is_integer)
    else {
        return Ok(x.exp());
    };
    let angle = Expr::from(twelfths) * Expr::pi();
    let turn = |angle: Expr| angle.cos() + Expr::j() * angle.sin();
    // 1/12 = 1/3 - 1/4.
    Ok(turn(&angle / 3) * turn(-&angle / 4) * (x - Expr::j() * angle / 12).exp())
}
