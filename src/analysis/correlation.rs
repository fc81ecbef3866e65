//! Correlation: the convolution of one signal with the other, conjugated and turned round.

use super::{convolution, sequences};
use crate::error::Result;
use crate::expr::{Expr, Func};
use crate::problem::{Answer, Operation, Options, Problem, Step};
use crate::signal::sequence::are_sequences;

/// The integral of `x(u + t)*conj(y(u))` over all `u`, or that sum for formulas in `n`. For two rows
/// it is the row of all lags in rising order, which the detail `lags` lists.
///
/// ```
/// let pulse = "exp(-t)*u(t)".parse()?;
/// assert_eq!(heaviside::correlate(&pulse, &pulse)?.to_string(), "exp(-abs(t))/2");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn correlate(x: &Expr, y: &Expr) -> Result<Answer> {
    Options::new().correlate(x, y)
}

impl Options {
    /// As [`correlate()`], under these options.
    pub fn correlate(&self, x: &Expr, y: &Expr) -> Result<Answer> {
        let problem = match are_sequences(&[x, y], self) {
            true => self.in_index(Operation::CORRELATE, &[x, y])?,
            false => Problem { two_sided: true, ..self.in_time(Operation::CORRELATE, &[x, y]) },
        };
        self.solve(problem, |cx, inputs| {
            let conjugate =
                |x: &Expr| if cx.facts.is_real(x) { Ok(x.clone()) } else { cx.facts.conjugate(x) };
            let (x, y) = (&inputs[0], &inputs[1]);
            let turned = match y.args_of(Func::List) {
                Some(row) => {
                    Expr::list(row.iter().rev().map(conjugate).collect::<Result<Vec<_>>>()?)
                }
                None => conjugate(&y.subs(cx.time, &-cx.t()))?,
            };
            cx.remark(|| {
                Step::new("Convolve the first with {}, the second conjugated and turned round")
                    .about(turned.clone())
            });
            let convolve =
                if cx.problem.discrete { sequences::convolved } else { convolution::two_sided };
            let answer = Answer::new(convolve(x, &turned, cx)?, cx.time);
            let Some((x, y)) = x.args_of(Func::List).zip(y.args_of(Func::List)) else {
                return Ok(answer);
            };
            let lags = 1 - y.len() as i64..x.len() as i64;
            cx.note(text!("the lags run from {} to {}", lags.start, lags.end - 1));
            Ok(answer.with("lags", "Lags", Expr::list(lags.map(Expr::int))))
        })
    }
}
