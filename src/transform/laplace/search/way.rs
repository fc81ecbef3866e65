//! The two directions of the Laplace transform, as the one search and its theorems see them.

use std::ops::Deref;

use super::Laplace;
use crate::error::Result;
use crate::expr::{Expr, Func, Kind, Signs};
use crate::problem::{Context, Step};
use crate::signal::{ExpPoly, Oscillation, PiecewiseSignal, Support};
use crate::text::Text;
use crate::transform::search::{Found, Kernel, Progress, Search};
use crate::transform::table::Side::{self, Signal, Transform};

/// The search that starts from one side.
pub(super) struct Way<'s, 'a> {
    pub(super) laplace: &'s Laplace<'a>,
    pub(super) side: Side,
}

impl<'a> Deref for Way<'_, 'a> {
    type Target = Laplace<'a>;

    fn deref(&self) -> &Laplace<'a> {
        self.laplace
    }
}

impl Search for Way<'_, '_> {
    type Image = Expr;

    fn cx(&self) -> &Context<'_> {
        &self.cx
    }

    fn progress(&self) -> &Progress {
        &self.progress
    }

    fn operator(&self) -> (Func, &'static str) {
        match self.side {
            Signal => (Func::Laplace, "transform"),
            Transform => (Func::InverseLaplace, "inverse transform"),
        }
    }

    fn on_formula(&self, x: &Expr) -> Found {
        if x.is_zero() {
            return Ok(Some(Expr::zero()));
        }
        self.first(
            x,
            &[
                |k, x| k.decided(k.side, x),
                |k, x| if k.side == Signal { k.over_t(x) } else { k.by_differentiating(x) },
                |k, x| k.by_one_pair(k.side, x),
                |k, x| k.by_mellin(k.side, x),
                |k, x| k.term_by_term(k.side, x),
                |k, x| k.by_parts_together(k.side, x),
                |k, x| if k.side == Signal { k.sum_times_t(x) } else { k.as_derivatives(x) },
            ],
        )
    }

    fn on_term(&self, x: &Expr) -> Found {
        let by_side = |k: &Self, x: &Expr| match k.side {
            Signal => k.transform_of_piece(x),
            Transform => k.inverse_of_piece(x),
        };
        self.first(x, &[|k, x| k.decided(k.side, x), |k, x| k.by_mellin(k.side, x), by_side])
    }

    fn refute(&self, x: &Expr) -> Result<()> {
        match self.side {
            _ if self.whole_line => Ok(()),
            Signal => self.prove_no_transform(&PiecewiseSignal::of(x, Support::Causal, &self.cx)?),
            Transform => self.prove_no_inverse(x),
        }
    }

    fn advice(&self, x: &Expr) -> Text {
        let ordered = |part: &Expr| match part.as_call() {
            Some((Func::Laguerre | Func::Hermite, [order, _]) | (Func::Delta, [_, order])) => {
                !self.facts.is_integer(order)
            }
            _ => false,
        };
        x.find(&ordered)
            .map_or("", |_| "; assume that the order is an integer, as in `n integer`")
            .into()
    }

    /// The result is shown in its short form, and not at all if it is a mere finite part.
    fn show(&self, step: Step, x: &Expr, middle: &dyn Fn() -> Option<Expr>, result: &Expr) {
        if !self.cx.shows_steps() {
            return;
        }
        let result = self.shown(self.side.other(), result);
        let signal = if self.side == Signal { x } else { &result };
        if !self.singular.get() || self.is_integrable_at_switches(signal).unwrap_or(false) {
            let sides = [Some(self.of(x)), middle(), Some(result)];
            self.cx.step(|| step.equal(sides.into_iter().flatten()));
        }
    }
}

impl Kernel for Way<'_, '_> {
    fn exponent(&self) -> Expr {
        if self.side == Signal { self.cx.s() } else { -self.cx.t() }
    }

    fn added(&self, terms: Vec<Expr>) -> Result<Expr> {
        Ok(Expr::sum(terms))
    }

    fn operand(&self, x: &Expr) -> Found {
        if self.whole_line { self.two_sided(x) } else { self.causal(x) }
    }

    fn convolved(&self, first: Expr, second: Expr) -> Result<Expr> {
        Ok(first * second)
    }

    fn times_variable(&self, found: &Expr) -> Found {
        match self.side {
            Signal => self.collected(Transform, &-found.derivative(self.cx.frequency)).map(Some),
            Transform => self.derivative(found),
        }
    }

    /// The derivative of a signal holds the impulse of its start, which the formula does not show.
    fn differentiated(&self, found: &Expr, order: i64) -> Option<Expr> {
        let derivative = Func::Derivative.over(found, self.cx.frequency, order);
        (self.side == Signal).then(|| Expr::int(-1).powi(order) * derivative)
    }

    fn in_real_form(&self, found: &Expr, carrier: &ExpPoly) -> Found {
        let s = self.cx.frequency;
        // With these, the real form would hold in part of the half plane only.
        let wraps = |part: &Expr| {
            part.has(s)
                && match part.kind() {
                    Kind::Call(Func::Log, args) => args[0].as_line(s).is_none(),
                    Kind::Pow([base, exponent]) if !exponent.is_whole() => {
                        base.as_line(s).is_none()
                    }
                    Kind::Call(func, _) => ![Func::Exp, Func::Sinh, Func::Cosh].contains(func),
                    Kind::Apply(..) => true,
                    _ => false,
                }
        };
        let ([only], facts) =
            (&carrier.harmonics(&self.facts)?[..], self.facts.with_variable(s, Signs::POSITIVE))
        else {
            return Ok(None);
        };
        let Oscillation::Circular(omega) = &only.oscillation else { return Ok(None) };
        if found.any(&wraps) || found.has_j() || !only.rate.is_zero() || !facts.is_real(omega) {
            return Ok(None);
        }
        let (re, im) = facts.complex_parts(&found.subs(s, &self.point(&(Expr::j() * omega))))?;
        let real = &only.even * re + &only.odd * im;
        Ok(Some(real).filter(|real| !real.has_any(&[Func::Re, Func::Im, Func::Atan2, Func::Abs])))
    }

    fn quoted(&self, _: &Expr, found: &Expr) -> Expr {
        self.shown(self.side.other(), found)
    }
}
