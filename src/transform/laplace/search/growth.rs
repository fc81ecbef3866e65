//! How fast a signal grows, which is its abscissa of convergence: what `calculus` cannot know of
//! convolutions, integrals and trains.

use super::Laplace;
pub(super) use crate::calculus::Growth;
use crate::calculus::{Asymptotics, Operators};
use crate::error::Result;
use crate::expr::{Expr, Func};
use crate::signal::{ExpPoly, PiecewiseSignal, Support};
use crate::transform::table::Side;

type Judged = Result<Option<Growth>>;

impl Operators for Laplace<'_> {
    fn closed_form(&self, x: &Expr) -> Result<Option<Expr>> {
        let search = self.quiet();
        let transform = some!(search.of_operator(x));
        let signal = some!(
            search.linear(Side::Transform, &self.domain(Side::Transform).canonical(&transform)?)
        );
        let last = PiecewiseSignal::of(&signal, Support::Causal, &search.cx)?.last_piece();
        Ok(Some(last))
    }

    fn growth_of_call(&self, x: &Expr, func: Func) -> Judged {
        use Func::*;
        match func {
            Sum => self.growth_of_train(x),
            Conv | Integral => self.growth_of_operator(x),
            Ramp | Max | Min | Piecewise if x.has_any(&[Exp, Sinh, Cosh]) => self.growth_of_wave(x),
            Step | Delta | Sgn | Ramp | Max | Min | Piecewise => {
                let repeats = crate::signal::repeats(x, self.cx.time);
                Ok(repeats.then(|| Growth::Rate(Expr::zero())))
            }
            _ => Ok(None),
        }
    }
}

impl Laplace<'_> {
    /// The growth of any signal after its last switch.
    pub(super) fn abscissa(&self, x: &Expr) -> Judged {
        let signal = PiecewiseSignal::of(x, Support::Causal, &self.cx.quiet())?;
        self.growth(Side::Signal, &signal.last_piece())
    }

    pub(super) fn growth(&self, side: Side, x: &Expr) -> Judged {
        let operators = (side == Side::Signal).then_some(self as &dyn Operators);
        Asymptotics { operators, ..Asymptotics::new(self.domain(side).v, &self.facts) }.growth(x)
    }

    /// Whether one of some signals is a sum whose growth is only known to be bounded.
    pub(super) fn may_grow_less(&self, signals: &[Expr]) -> Result<bool> {
        let far =
            Asymptotics { operators: Some(self), ..Asymptotics::new(self.cx.time, &self.facts) };
        for x in signals.iter().filter(|x| x.any(&|x| x.is_sum() && x.has_calls())) {
            if (Asymptotics { reached: true, ..far }).growth(x)?.is_none() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A convolution grows as the faster of its two signals, and an integral from 0 as that with 1.
    fn growth_of_operator(&self, x: &Expr) -> Judged {
        let t = self.cx.t();
        let signals = match x.as_call() {
            Some((Func::Conv, [a, b, _])) => vec![a.clone(), b.clone()],
            Some((_, [body, along, lower, _])) => match along.as_sym() {
                Some(tau) if tau != self.cx.time && body.has(self.cx.time) => {
                    return self.growth(Side::Signal, &some!(self.as_convolutions(body, tau)));
                }
                Some(tau) => vec![body.subs(tau, &t), i64::from(*lower != t).into()],
                None => return Ok(None),
            },
            _ => return Ok(None),
        };
        let pairs = signals.iter().zip(signals.iter().rev());
        self.fastest(pairs.map(|(x, other)| self.growth_through(x, other)))
    }

    /// The growth that `x` gives to its convolution with `other`, whose transform may vanish at the
    /// modes that `x` settles into.
    fn growth_through(&self, x: &Expr, other: &Expr) -> Judged {
        let (t, quiet) = (self.cx.time, self.cx.quiet());
        let last = PiecewiseSignal::of(x, Support::Causal, &quiet)?.last_piece();
        let is_mode = |term: &Expr| matches!(ExpPoly::of(term, t, &self.facts), Ok(Some(_)));
        let (modes, rest) =
            Asymptotics::new(t, &self.facts).separated(&last)?.partition_terms(is_mode);
        let passed = Expr::call(Func::Conv, vec![modes.clone(), other.clone(), self.cx.t()]);
        let is_mixed = !modes.is_zero() && !rest.is_zero();
        match is_mixed.then(|| self.closed_form(&passed)).transpose()?.flatten() {
            Some(passed) => {
                self.fastest([passed, rest].iter().map(|x| self.growth(Side::Signal, x)))
            }
            None => self.growth(Side::Signal, &last),
        }
    }

    pub(super) fn fastest(&self, growths: impl Iterator<Item = Judged>) -> Judged {
        let all = some!(growths.collect::<Result<Option<Vec<_>>>>());
        Ok(Some(Growth::fastest(all, &self.facts)).filter(|growth| *growth != Growth::Beyond))
    }
}
