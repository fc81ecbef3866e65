//! The one-sided inverse of a product: by the table, and by the theorems around it.

use super::{Laplace, TIMES_T};
use crate::calculus::Puiseux;
use crate::error::Result;
use crate::expr::{Expr, Func, is_polynomial};
use crate::rational::delayed_terms;
use crate::rewrite::functions_of;
use crate::signal::{PiecewiseSignal, Support};
use crate::transform::laplace::inverse::impulses;
use crate::transform::search::{Found, Search, theorems};
use crate::transform::table::Side::{Signal, Transform};

impl Laplace<'_> {
    pub(super) fn inverse_of_piece(&self, x: &Expr) -> Found {
        let domain = self.domain(Transform);
        let (rate, core) = domain.without_exponential(x)?;
        let delays = !rate.is_zero() && (self.whole_line || !self.facts.is_positive(&rate));
        self.cx.first(&[
            &|| self.table(Transform, x),
            &|| match delays {
                true => self.delayed(x, &some!(self.linear(Transform, &core)), &rate.negated()),
                false => Ok(None),
            },
            &|| self.of_unknown_transform(x),
            &|| match domain.rationalised(x)? {
                Some(equal) => self.rewritten(Transform, "Rationalise the denominator", x, &equal),
                None => self.by_inverse_theorems(&domain.merged(x)?),
            },
        ])
    }

    fn by_inverse_theorems(&self, x: &Expr) -> Found {
        let domain = self.domain(Transform);
        let rising = |factor: &Expr| {
            let whole = Expr::from(factor.exponent().rational_term().ceil());
            let base = factor.base();
            (base.has(domain.v)
                && is_polynomial(base, domain.v)
                && factor.exponent().as_rat().is_some()
                && !whole.looks_negative())
            .then(|| base.pow(&whole))
        };
        let polynomial = Expr::product(x.factors().iter().filter_map(rising));
        self.cx.first(&[
            &|| match polynomial.is_one() {
                true => Ok(None),
                false => self.times_polynomial(
                    x,
                    &polynomial,
                    &some!(self.piece(Transform, &(x / &polynomial))),
                ),
            },
            &|| self.by_parts(Transform, x),
            &|| {
                for line in domain.centres(x)?.into_iter().map(|centre| domain.x() + centre) {
                    if let Some(signal) =
                        self.cx.first(&[&|| self.table(Transform, &(x / &line))])?
                    {
                        return self.times_polynomial(x, &line, &signal);
                    }
                }
                Ok(None)
            },
            &|| self.by_complement(Transform, x),
            &|| self.over_two_roots(Transform, x),
        ])
    }

    /// The inverse of `x`, which is `exp(-delay*s)` times the transform of `signal`.
    pub(super) fn delayed(&self, x: &Expr, signal: &Expr, delay: &Expr) -> Found {
        let (t, later) = (self.cx.time, self.cx.t() - delay);
        let result = if self.whole_line {
            signal.subs(t, &later)
        } else if self.facts.is_real(delay) && self.facts.at_least(delay, &Expr::zero())? {
            self.started(signal)?.subs(t, &later)
        } else {
            return Ok(None);
        };
        self.show(Transform, "Use the delay theorem", x, None, &result);
        Ok(Some(result))
    }

    /// A signal for t ≥ 0 as a formula that is 0 before.
    pub(super) fn started(&self, signal: &Expr) -> Result<Expr> {
        let mut parts = PiecewiseSignal::of(signal, Support::Causal, &self.cx)?;
        let starts_itself = |term: &Expr| term.has_any(&[Func::Delta, Func::Sum]);
        let open = parts.base.expand_where(&starts_itself)?;
        let (own, plain) = open.partition_terms(starts_itself);
        parts.base = own + plain * self.cx.t().step();
        Ok(parts.formula(&self.cx.t()))
    }

    /// The inverse of `x`, which is `polynomial` times the transform of `signal`.
    pub(super) fn times_polynomial(&self, x: &Expr, polynomial: &Expr, signal: &Expr) -> Found {
        let rest = x / polynomial;
        theorems::times_polynomial(&self.way(Transform), x, polynomial, &rest, signal.clone())
    }

    /// The derivative of a signal that is 0 before t = 0, with an impulse for each jump.
    pub(super) fn derivative(&self, signal: &Expr) -> Found {
        let (domain, t) = (self.domain(Signal), self.cx.t());
        if self.whole_line || signal.is_zero() {
            return Ok(Some(signal.derivative(domain.v)));
        }
        self.singular.set(true);
        let parts = PiecewiseSignal::of(signal, Support::Causal, &self.cx)?;
        let kicks = parts.impulses.iter().map(|x| &x.weight * (&t - &x.point).delta(x.order + 1));
        let mut terms: Vec<Expr> = kicks.collect();
        for (ref point, piece) in parts.pieces() {
            let jump = some!(self.boundary(&domain.moved(piece, point)?));
            terms.push(impulses(some!(jump.as_polynomial(self.cx.frequency)), &(&t - point)));
            let smooth = self.collected(Signal, &piece.derivative(domain.v))?;
            terms.push(if point.is_zero() { smooth } else { smooth * (&t - point).step() });
        }
        Ok(Some(Expr::sum(terms)))
    }

    /// Logarithms and arctangents times polynomials, whose derivatives are simpler.
    pub(super) fn by_differentiating(&self, x: &Expr) -> Found {
        let (domain, s) = (self.domain(Transform), self.cx.frequency);
        let simplifies = [Func::Log, Func::Atan];
        let functions = functions_of(x, s) - Func::Exp;
        if self.whole_line || functions.is_empty() || !functions.is_subset(simplifies) {
            return Ok(None);
        }
        if let [(delay, core)] = &delayed_terms(x, s, &self.facts)?[..]
            && !delay.is_zero()
        {
            return self.delayed(x, &some!(self.by_differentiating(core)), delay);
        }
        let chosen = |(kernel, coefficient): &(Expr, Expr)| {
            kernel.as_call().is_some_and(|(func, _)| func != Func::Exp)
                && is_polynomial(coefficient, s)
        };
        let (logs, others): (Vec<_>, Vec<_>) = domain.by_kernel(x)?.into_iter().partition(chosen);
        let [logs, others] = [logs, others].map(|group| super::fractions::total(&group));
        if logs.is_zero() || logs.arg_of(Func::Atan).is_some_and(|z| !(z * self.cx.s()).has(s)) {
            return Ok(None);
        }
        let whole = some!(self.polynomial_at_infinity(&logs));
        let derivative = (&logs - &whole).derivative(s);
        let derivative = domain.canonical(&self.collected(Transform, &derivative)?)?;
        let found = -some!(self.linear(Transform, &derivative)) / self.cx.t();
        let middle = -self.way(Transform).of(&derivative) / self.cx.t();
        self.show(Transform, TIMES_T, &(&logs - &whole), Some(middle), &found);
        let rest = (others + whole).expand_where(&|part| !part.has(s))?;
        let result = found + some!(self.linear(Transform, &rest));
        if !rest.is_zero() {
            self.show(Transform, "By linearity", x, None, &result);
        }
        Ok(Some(result))
    }

    /// The polynomial from which `x` differs by something that vanishes for large `s`.
    fn polynomial_at_infinity(&self, x: &Expr) -> Found {
        let s = self.cx.frequency;
        let series = some!(Puiseux::beyond(&x.subs(s, &self.cx.s().recip()), s, 0, &self.facts));
        let growing = series.terms.into_iter().take_while(|(power, _)| !power.is_positive());
        let term = |(power, c): (crate::number::Rat, Expr)| {
            let power = -Expr::from(power);
            (power.is_whole() && !c.has(s)).then(|| c * self.cx.s().pow(&power))
        };
        Ok(growing.map(term).collect::<Option<Vec<_>>>().map(Expr::sum))
    }
}
