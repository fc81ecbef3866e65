//! The frequency maps that turn a low-pass prototype with its edge at 1 rad/s into other filters.

use super::require_positive;
use crate::error::Result;
use crate::expr::{Expr, Func};
use crate::problem::{Context, Step};

/// A call of `lowpass`, `highpass`, `bandpass` or `bandstop`.
pub(super) fn mapped(func: Func, args: &[Expr], cx: &Context) -> Result<Expr> {
    let (s, edge) = (cx.s(), &args[1]);
    let (above, below) = match args.get(2) {
        Some(width) => {
            require_positive(edge, "centre frequency", func, cx)?;
            require_positive(width, "bandwidth", func, cx)?;
            (s.powi(2) + edge.powi(2), width * &s)
        }
        None => {
            require_positive(edge, "cutoff", func, cx)?;
            (s.clone(), edge.clone())
        }
    };
    let (above, below, purpose) = match func {
        Func::LowPass => (above, below, "Scale the frequency"),
        Func::HighPass => (below, above, "Turn the low-pass into a high-pass"),
        Func::BandPass => (above, below, "Turn the low-pass into a band-pass"),
        _ => (below, above, "Turn the low-pass into a band-stop"),
    };
    let filter = substituted(&args[0], &above, &below, cx)?;
    cx.step(|| {
        let point = &above / &below;
        let sides = [Func::At.over(&args[0], cx.frequency, point.clone()), filter.clone()];
        Step::new(format!("{purpose}: put {{}} for {{}}")).about(point).about(s).equal(sides)
    });
    Ok(filter)
}

/// `x` at `above/below`, with each polynomial factor cleared of fractions by itself.
pub(crate) fn substituted(x: &Expr, above: &Expr, below: &Expr, cx: &Context) -> Result<Expr> {
    let s = cx.frequency;
    let factor = |factor: &Expr| -> Result<Expr> {
        let directly = || Ok(factor.subs(s, &(above / below)));
        let whole = factor.exponent().as_int().filter(|_| factor.has(s));
        let (Some(count), Some(coefficients)) = (whole, factor.base().as_polynomial(s)?) else {
            return directly();
        };
        let degree = coefficients.len() as i64 - 1;
        let terms =
            coefficients.iter().zip(0..).map(|(c, k)| c * above.powi(k) * below.powi(degree - k));
        let Some(mut mapped) = Expr::sum(terms).as_polynomial(s)? else { return directly() };
        // Whole coefficients are left whole.
        let leading = mapped.last().filter(|x| x.as_rat().is_some() && x.as_int().is_none());
        let scale = leading.cloned().unwrap_or_else(Expr::one);
        mapped.iter_mut().for_each(|c| *c = &*c / &scale);
        Ok((Expr::polynomial(mapped, &cx.s()) * scale / below.powi(degree)).powi(count))
    };
    Expr::product(x.factors().iter().map(factor).collect::<Result<Vec<_>>>()?).checked()
}
