//! The controllable canonical form of a transfer function.

use super::Plant;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::expr::Matrix;
use crate::problem::{Answer, Context, Operation, Options, Step};
use crate::systems::transfer::Transfer;

/// A minimal realisation of the system `h`, in controllable canonical form. The result is the block
/// matrix `[A B; C D]`, and the details `a`, `b`, `c` and `d` are its blocks.
///
/// ```
/// let answer = heaviside::realise(&"(s + 4)/(s^2 + 3s + 2)".parse()?)?;
/// let a = heaviside::Value::Formula("[[0, 1], [-2, -3]]".parse()?);
/// assert_eq!(answer.detail("a"), Some(&a));
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn realise(h: &Expr) -> Result<Answer> {
    Options::new().realise(h)
}

impl Options {
    /// As [`realise`], under these options.
    pub fn realise(&self, h: &Expr) -> Result<Answer> {
        self.solve_transfer(
            Operation::SYSTEM,
            h,
            &[],
            |cx, h, _| Ok(realised(h, cx)?.as_answer(cx)),
        )
    }
}

pub(super) fn realised(h: &Expr, cx: &Context) -> Result<Plant> {
    let transfer = Transfer::required(h, cx)?;
    let obstacles = [
        (!transfer.delay.is_zero(), "a delay would take infinitely many states"),
        (transfer.excess() < 0, "it has more zeros than poles"),
        (transfer.poles().is_empty(), "a constant gain has no state"),
    ];
    if let Some((_, reason)) = obstacles.iter().find(|(applies, _)| *applies) {
        return Err(Error::input(text!("`{}` has no realisation in state space: {}", h, reason)));
    }
    let (rational, below) = (&transfer.rational, transfer.rational.fraction.denominator()?);
    let (whole, above) = transfer.numerator().div_rem(&below)?;
    let size = below.degree();
    crate::limits::Limit::Size.check((size * size) as u64)?;
    let row = |polynomial: &crate::poly::Poly| -> Result<Vec<Expr>> {
        (0..size).map(|k| rational.coefficient(&polynomial.coefficient(k), &cx.facts)).collect()
    };
    let mut a = Matrix::of(size - 1, size, |i, k| i64::from(k == i + 1).into());
    a.0.push(row(&-&below)?);
    let b = Matrix::of(size, 1, |i, _| i64::from(i + 1 == size).into());
    let (c, direct) =
        (Matrix(vec![row(&above)?]), rational.coefficient(&whole.leading(), &cx.facts)?);
    let d = Matrix(vec![vec![direct.clone()]]);
    cx.show("Write a constant plus a proper fraction whose denominator starts with 1", || {
        [h.clone(), direct + rational.show(&above) / rational.show(&below)]
    });
    cx.remark(|| {
        Step::new("From the constant term up, the denominator gives the last row of $A$ with its signs changed, and the numerator gives $C$; the constant is $D$")
    });
    Ok(Plant { a, b: Some(b), c: Some(c), d: Some(d), start: None, input: Vec::new() })
}
