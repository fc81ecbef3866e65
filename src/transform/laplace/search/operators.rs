//! The theorems on unknown functions, integrals and convolutions, in both directions.

use super::{Laplace, OVER_T, TIMES_T};
use crate::calculus::Puiseux;
use crate::error::Result;
use crate::expr::{Expr, Func, Kind, Symbol};
use crate::limits;
use crate::problem::Step;
use crate::rational::Rational;
use crate::signal::{ExpPoly, PiecewiseSignal, Support};
use crate::transform::search::operators::{
    UnknownCall, convolution, convolutions, initial_values, lagged, partner,
};
use crate::transform::search::{Found, Search};
use crate::transform::table::Side::{self, Signal, Transform};

impl Laplace<'_> {
    /// Whether `x` holds an unknown function of the variable, not just a value such as `y(0)`.
    pub(super) fn is_unknown(&self, side: Side, x: &Expr) -> bool {
        let v = self.domain(side).v;
        let is_operator = |x: &Expr| x.is_call(&[Func::Integral, Func::Sum]) && x.has(v);
        x.has_function_of(v) || x.has_unknown() && x.any(&|x| is_operator(x) && x.has_unknown())
    }

    /// The transform of an unknown function, an integral or a convolution.
    pub(super) fn of_operator(&self, x: &Expr) -> Found {
        let (title, result) = match x.kind() {
            Kind::Apply(..) => return self.of_unknown(x),
            Kind::Call(Func::Conv, _) => return convolution(&self.way(Signal), x),
            Kind::Call(Func::Integral, args) => return self.of_integral(x, args),
            Kind::Mul(factors)
                if matches!(&factors[..], [power, unknown] if *power.base() == self.cx.t()
                    && unknown.has_unknown()
                    && self.facts.is_integer(&power.exponent())
                    && self.facts.is_positive(&power.exponent())) =>
            {
                let (power, unknown) = (&factors[0], &factors[1]);
                let found = some!(self.linear(Signal, unknown));
                let slope = Func::Diff.over(&found, self.cx.frequency, power.exponent());
                (TIMES_T, Expr::int(-1).pow(&power.exponent()) * slope)
            }
            _ if self.is_unknown(Signal, x)
                && !self.whole_line
                && x.factors().contains(&self.cx.t().recip()) =>
            {
                let inner = some!(self.linear(Signal, &(x * self.cx.t())));
                (OVER_T, self.integral_from_s(&inner))
            }
            _ => return Ok(None),
        };
        self.show(Signal, title, x, None, &result);
        Ok(Some(result))
    }

    fn of_unknown(&self, x: &Expr) -> Found {
        let is_real = |_: &UnknownCall| self.facts.is_real(&x.children()[0]);
        let call = some!(UnknownCall::of(x, self.cx.time).filter(is_real));
        // What the function does before 0 is no part of its one-sided transform.
        if !self.whole_line
            && (self.facts.sign_or_split(&call.slope)?.is_lt()
                || !self.facts.is_nonnegative(&call.offset))
        {
            return Ok(None);
        }
        limits::spend(20 * u64::from(call.order))?;
        let lost = |s: &Expr| match () {
            _ if self.whole_line => Expr::zero(),
            _ if call.offset.is_zero() => initial_values(call.name, call.order, s),
            _ => {
                let tau = Expr::sym(self.cx.fresh(&["tau", "v"], x));
                let early = Expr::apply(call.name, call.order, tau.clone()) * (-s * &tau).exp();
                initial_values(call.name, call.order, s)
                    + Func::Integral.between(early, tau, [Expr::zero(), call.offset.clone()])
            }
        };
        let named = |s: &Expr| Expr::apply(partner(call.name), 0, s.clone());
        call.transform(&self.way(Signal), x, None, &named, &lost)
    }

    fn of_integral(&self, x: &Expr, args: &[Expr]) -> Found {
        let (t, s) = (self.cx.t(), self.cx.s());
        let [body, along, lower, upper] = args else { return Ok(None) };
        let tau = some!(along.as_sym());
        let plain = tau == self.cx.time || !body.has(self.cx.time);
        let inner = body.subs(tau, &t);
        let result = match () {
            _ if self.whole_line && plain && *upper == t && lower.infinite_sign() == Some(-1) => {
                some!(self.two_sided(&inner)) / s
            }
            _ if self.whole_line => return Ok(None),
            _ if plain && *upper == t && lower.is_zero() => some!(self.causal(&inner)) / s,
            _ if plain && *upper == t && !lower.has(self.cx.time) && body.has_unknown() => {
                let before =
                    Func::Integral.between(body.clone(), tau, [lower.clone(), Expr::zero()]);
                (some!(self.causal(&inner)) + before) / s
            }
            _ if plain && *upper == t && !lower.has(self.cx.time) && !lower.has_infinity() => {
                // Before 0 the integral from 0 goes on by its formula only if that is entire.
                let is_entire = ExpPoly::of(&inner, self.cx.time, &self.facts)?.is_some();
                if !is_entire && (!self.facts.is_positive(lower) || inner.has_func(Func::Delta)) {
                    return Ok(None);
                }
                let from_zero = some!(self.causal(&inner)) / &s;
                let primitive = some!(self.quiet().inverse_of(&from_zero));
                // The region depends on whether the level that is left is 0.
                let decided = |part: Expr| match part.arg_of(Func::Step) {
                    Some(gap) => Ok(i64::from(self.facts.reaches_zero(gap)?).into()),
                    None => Ok(part),
                };
                from_zero - primitive.subs(self.cx.time, lower).transform(&mut &decided)? / s
            }
            _ if plain
                && *lower == t
                && upper.infinite_sign() == Some(1)
                && !body.has_unknown() =>
            {
                if !self.is_integrable_at_switches(&(&inner * &t))? {
                    return Ok(None);
                }
                let found = some!(
                    self.switched(&inner, &PiecewiseSignal::of(&inner, Support::Causal, &self.cx)?)
                );
                let mut series =
                    some!(Puiseux::beyond(&found, self.cx.frequency, 0, &self.facts)).terms;
                let area = series.remove(&0.into()).unwrap_or_default();
                if area.has(self.cx.frequency) || series.keys().any(|power| power.is_negative()) {
                    return Ok(None);
                }
                (area - found) / s
            }
            _ if *upper == t && lower.is_zero() => {
                let pairs = some!(lagged(body, tau, self.cx.time));
                return convolutions(&self.way(Signal), "Use the convolution theorem", x, &pairs);
            }
            _ => return Ok(None),
        };
        self.show(Signal, "Use the integral theorem", x, None, &result);
        Ok(Some(result))
    }

    /// The integral of `body` from 0 to t, where it is a sum of `f(tau)*g(t - tau)`.
    pub(super) fn as_convolutions(&self, body: &Expr, tau: Symbol) -> Found {
        let pairs = some!(lagged(body, tau, self.cx.time)).into_iter();
        Ok(Some(Expr::sum(pairs.map(|[f, g]| self.convolution(f, g)))))
    }

    fn convolution(&self, x: Expr, y: Expr) -> Expr {
        Expr::call(Func::Conv, vec![x, y, self.cx.t()])
    }

    /// The inverse of a product in which a transform is unknown.
    pub(super) fn of_unknown_transform(&self, x: &Expr) -> Found {
        let s = self.cx.frequency;
        let factor = some!(x.factors().iter().find(|x| self.is_unknown(Transform, x)));
        let (unknown, rest) = (factor.base(), x / factor.base());
        if factor.exponent().as_count().is_none() {
            return Ok(None);
        }
        if rest.is_one() {
            return self.of_unknown_alone(x);
        }
        let signal = some!(self.piece(Transform, unknown));
        let polynomial = self.polynomial_part(&rest)?;
        let proper = if polynomial.is_zero() { rest } else { (rest - &polynomial).together()? };
        let mut result = Expr::zero();
        if !polynomial.is_zero() {
            result = some!(self.times_polynomial(&(&polynomial * unknown), &polynomial, &signal));
        }
        let (title, found) = match proper.split_factors(s) {
            _ if proper.is_zero() => return Ok(Some(result)),
            (scale, shape) if shape == self.cx.s().recip() && !self.whole_line => {
                ("Use the integral theorem", scale * self.integral_to_t(&signal))
            }
            _ => {
                let other = some!(self.inverse_of(&proper));
                ("Use the convolution theorem", self.convolution(other, signal))
            }
        };
        self.show(Transform, title, &(proper * unknown), None, &found);
        Ok(Some(result + found))
    }

    /// The last resort for a transform divided by `s`: the integral of a signal that is known.
    pub(super) fn as_integral(&self, x: &Expr) -> Found {
        let s = self.cx.s();
        if !x.terms().iter().all(|term| term.factors().contains(&s.recip())) {
            return Ok(None);
        }
        let inner = some!(self.inverse_of(&x.times_each(&s)));
        if inner.has_func(Func::Delta) {
            return Ok(None);
        }
        let result = self.integral_to_t(&inner);
        self.show(Transform, "Use the integral theorem", x, None, &result);
        Ok(Some(result))
    }

    fn integral_to_t(&self, signal: &Expr) -> Expr {
        let tau = Expr::sym(self.cx.fresh(&["tau", "v"], &Expr::zero()));
        Func::Integral.between(signal.subs(self.cx.time, &tau), tau, [Expr::zero(), self.cx.t()])
    }

    fn polynomial_part(&self, x: &Expr) -> Result<Expr> {
        let rational = Rational::of(x, self.cx.frequency, &self.facts)?;
        let coefficients = rational.map(|x| x.polynomial_part(&self.facts)).transpose()?;
        Ok(Expr::polynomial(coefficients.unwrap_or_default(), &self.cx.s()))
    }

    fn of_unknown_alone(&self, x: &Expr) -> Found {
        let s = self.cx.frequency;
        if let Some(call) = UnknownCall::of(x, s).filter(|call| self.facts.is_positive(&call.slope))
        {
            let named = |t: &Expr| Expr::apply(partner(call.name), 0, t.clone());
            return call.transform(&self.way(Transform), x, None, &named, &|_| Expr::zero());
        }
        let Some([body, along, lower, upper]) = x.args_of(Func::Integral) else { return Ok(None) };
        let along = along.as_sym().filter(|&along| along == s || !body.has(s));
        let along =
            some!(along.filter(|_| *lower == self.cx.s() && upper.infinite_sign() == Some(1)));
        let result = some!(self.linear(Transform, &body.subs(along, lower))) / self.cx.t();
        self.way(Transform).conclude(Step::new(OVER_T), x, result)
    }
}
