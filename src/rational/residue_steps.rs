//! An inverse transform worked as the sum of the residues of its contour integral.

use super::{Plane, Rational};
use crate::error::Result;
use crate::expr::{Expr, Func};
use crate::problem::{Context, Region, Step};

impl Rational {
    /// Records the residues of this function, `given` as a formula, times `exp(s*t)` or `z^n`, and
    /// gives them. `None` if they are not asked for, or would not be the whole inverse.
    pub(crate) fn explain_residues(
        &self,
        given: &Expr,
        region: Option<&Region>,
        cx: &Context,
    ) -> Result<Option<Expr>> {
        some!(
            (cx.options.residues && cx.shows_steps() && !self.fraction.poles.is_empty())
                .then_some(())
        );
        let (s, t, poles) = (self.variable, cx.t(), self.poles(cx)?);
        if region.is_some() || !poles.summed.is_empty() {
            cx.note("the steps show residues only for a one-sided inverse whose poles have short radicals");
            return Ok(None);
        }
        let whole = Expr::polynomial(self.polynomial_part(&cx.facts)?, &cx.s());
        let proper = if whole.is_zero() {
            given.clone()
        } else {
            cx.facts.shorten(&(given - &whole).together()?)?
        };
        cx.show("Divide; the polynomial gives impulses, and the rest has the poles", || {
            [given.clone(), &whole + &proper]
        });
        let kernel = cx.plane().delay(&-&t, cx);
        let title = "The inverse is the sum of the residues of {} at its poles";
        cx.remark(|| Step::new(title).about(&proper * &kernel));
        let mut residues = Vec::from_iter(whole.terms().iter().map(|term| {
            let (weight, order) = term.as_monomial(s).unwrap_or_default();
            weight * t.delta(order as u32)
        }));
        for (pole, laurent) in poles.laurent() {
            let order = laurent.len() as u32;
            let terms = laurent.iter().zip(0u32..).map(|(weight, k)| {
                let mode = match cx.plane() {
                    Plane::S => t.powi(k.into()) / Expr::factorial(k) * (&pole * &t).exp(),
                    Plane::Z if pole.is_zero() => Func::Kronecker.of(&(&t - i64::from(k))),
                    Plane::Z => {
                        Func::Binomial.of2(&t, &i64::from(k).into())
                            * pole.pow(&(&t - i64::from(k)))
                    }
                };
                Ok(cx.facts.shorten(weight)? * mode)
            });
            let residue = Expr::try_sum(terms)?;
            let mut body = (cx.s() - &pole).powi(order.into()) * &proper * &kernel;
            if order > 1 {
                body = Func::Derivative.over(&body, s, i64::from(order) - 1);
            }
            let limit = Func::Limit.over(&body, s, pole.clone()) / Expr::factorial(order - 1);
            let kind = if order == 1 {
                "simple pole {}".into()
            } else {
                format!("pole {{}} of order {order}")
            };
            match cx.plane() == Plane::Z && pole.is_zero() {
                true => cx.remark(|| {
                    Step::new(
                        "At 0 there is a pole for the first indices only, with the residue {}",
                    )
                    .about(residue.clone())
                }),
                false => cx.step(|| {
                    Step::new(format!("The residue at the {kind}"))
                        .about(pole)
                        .equal([limit, residue.clone()])
                }),
            }
            residues.push(residue);
        }
        Ok(Some(Expr::sum(residues)))
    }
}
