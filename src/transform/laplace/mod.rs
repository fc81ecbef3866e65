//! The Laplace transform and its inverse: decided on the normal form, searched for beyond it.

mod forward;
mod fractions;
mod inverse;
mod root_sums;
mod search;
mod steps;
mod strip;

pub(crate) use fractions::exp_poly_transform;

use crate::error::Result;
use crate::expr::{Expr, Symbol, has_impulse};
use crate::problem::{Answer, Context, Operation, Options, Region};
use crate::rational::Plane;
use crate::signal::{PiecewiseSignal, Support};

/// The one-sided Laplace transform of a formula in `t`, with its region of convergence.
///
/// ```
/// let answer = heaviside::laplace(&"t e^(-2t)".parse()?)?;
/// assert_eq!(answer.to_string(), "1/(s + 2)^2  # Re(s) > -2");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn laplace(signal: &Expr) -> Result<Answer> {
    Options::new().laplace(signal)
}

/// The inverse Laplace transform of a formula in `s`, for t ≥ 0.
///
/// ```
/// let answer = heaviside::ilaplace(&"(s + 8)/(s^2 + 6s + 13)".parse()?)?;
/// assert_eq!(answer.to_string(), "exp(-3*t)*(cos(2*t) + 5*sin(2*t)/2)");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn ilaplace(transform: &Expr) -> Result<Answer> {
    Options::new().ilaplace(transform)
}

impl Options {
    /// As [`laplace`], under these options.
    pub fn laplace(&self, signal: &Expr) -> Result<Answer> {
        let problem = self.problem(Operation::LAPLACE, &[signal], (Symbol::T, Symbol::S));
        self.solve(problem, |cx, inputs| {
            cx.problem.refuse_wrong_variable(&inputs[0], "ilaplace")?;
            let (formula, region) = forward(&inputs[0], cx.problem.two_sided, cx)?;
            // A note has said that the region then depends on the unknown function.
            let is_open = formula.has_unknown() && region == Region::default();
            let answer = Answer::new(formula, cx.frequency);
            Ok(if is_open { answer } else { answer.within(region) })
        })
    }

    /// As [`ilaplace`], under these options; two-sided if they give a [`Options::region`].
    pub fn ilaplace(&self, transform: &Expr) -> Result<Answer> {
        let variables = (Symbol::T, Symbol::S);
        self.solve(
            self.problem(Operation::INVERSE_LAPLACE, &[transform], variables),
            |cx, inputs| {
                cx.problem.refuse_wrong_variable(&inputs[0], "laplace")?;
                let region = Plane::S.given_region(cx)?;
                Ok(Answer::new(inverse(&inputs[0], region.as_ref(), cx)?, cx.time))
            },
        )
    }
}

/// The transform of a formula in `cx.time`, and its region.
pub(crate) fn forward(x: &Expr, two_sided: bool, cx: &Context) -> Result<(Expr, Region)> {
    match cx.attempt(|| forward::decide(x, two_sided, cx))? {
        Some(transform) => Ok(transform),
        None => search::forward(x, two_sided, cx),
    }
}

/// The convolution over the whole line of two signals that both start, or both end, at some time.
pub(crate) fn convolved_from_starts(x: &Expr, y: &Expr, cx: &Context) -> Result<Option<Expr>> {
    let (t, side) = (cx.time, cx.between(cx.time, cx.fresh(&["s", "p"], &(x + y))).quiet());
    let along = |time: Expr| {
        let (mut product, mut delay) = (Expr::one(), Expr::zero());
        for signal in [x, y].map(|signal| signal.subs(t, &time)) {
            let parts = PiecewiseSignal::of(&signal, Support::Whole, &side)?;
            let start = some!(parts.start(&cx.facts));
            product = product * forward(&signal.subs(t, &(cx.t() + &start)), false, &side)?.0;
            delay = delay + start;
        }
        let (lines, regular) = inverse(&product, None, &side)?.partition_terms(has_impulse);
        Ok(Some((regular * cx.t().step() + lines).subs(t, &(time - delay))))
    };
    if x.has_unknown() || y.has_unknown() {
        return Ok(None);
    }
    // Turned round, a train of impulses would take the other side of a jump.
    let can_turn = !x.may_sample_a_jump(t) && !y.may_sample_a_jump(t);
    cx.optional(|| {
        cx.first(&[&|| along(cx.t()), &|| if can_turn { along(-cx.t()) } else { Ok(None) }])
    })
}

/// The inverse of a formula in `cx.frequency`: two-sided in `region`, or else for t ≥ 0.
pub(crate) fn inverse(x: &Expr, region: Option<&Region>, cx: &Context) -> Result<Expr> {
    match cx.attempt(|| inverse::decide(x, region, cx))? {
        Some(signal) => Ok(signal),
        None => search::inverse(x, region, cx),
    }
}
