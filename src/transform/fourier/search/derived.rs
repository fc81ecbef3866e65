//! Mellin's method for an even or an odd formula that dies away, as a cosine or a sine transform.

use num_complex::Complex64;

use super::Fourier;
use crate::calculus::meijer::representations;
use crate::expr::{Effort, Expr, Func, Pairing, Signs, exactly};
use crate::problem::Step;
use crate::rewrite::{elementary, simplify, spread};
use crate::transform::mellin::{Integral, is_refuted};
use crate::transform::search::{Found, Search};

impl Fourier<'_> {
    pub(super) fn by_mellin(&self, x: &Expr) -> Found {
        let (kernel, cx, t, v) =
            (self.kernel, &self.kernel.cx, self.kernel.source(), self.kernel.target());
        some!((!x.has_unknown() && !x.has_j()).then_some(()));
        let facts = &cx.facts.with_variable(t, Signs::POSITIVE).with_variable(v, Signs::POSITIVE);
        let half = |side: i64| {
            let open = x.subs(t, &(side * cx.t())).replace(&mut |part| {
                Some((Expr::ratio(1, 2) - part.arg_of(Func::Rect)?.abs()).step())
            });
            let signed = |x: Expr| {
                Ok(if x.is_call(&[Func::Abs, Func::Sgn]) { simplify(&x, facts)? } else { x })
            };
            spread(&elementary(&open.transform(&mut &signed)?, facts)?, t, facts)
        };
        let (right, left) = (half(1)?, half(-1)?);
        let integral = match () {
            _ if right == left => Integral::Cosine,
            _ if right == -left => Integral::Sine,
            _ => return Ok(None),
        };
        let mut terms = representations(&right, t, facts)?;
        terms.retain(|term| term.rate.is_zero());
        let derived = some!(integral.of(terms, v, facts));
        let values = some!(derived.admit(x, cx));
        // By Parseval's theorem, the Laplace transform of the result is the integral of the
        // formula against a resonance curve.
        let s = some!(derived.pace(&values)).recip().log2().ceil().exp2();
        let (time, point) = (cx.t(), some!(exactly(s.into())));
        let curve = if integral == Integral::Cosine { &point } else { &time }
            / (point.powi(2) + time.powi(2));
        let pairing = Pairing { effort: Effort::Quick, finite_parts: false, extent: None };
        let due = pairing.integral(&(right.subs_all(&values) * curve), t, [0.0, f64::INFINITY]);
        let due = due.filter(|x| x.estimate.error < 1e-7 * x.mass).map(|x| x.estimate.value);
        some!(
            (!is_refuted(&derived.formula.subs_all(&values), v, Complex64::from(s), due))
                .then_some(())
        );
        cx.remark(|| derived.step(&right, t));
        let (sign, size) =
            (some!(cx.facts.known_sign(&kernel.rate)), kernel.rate.abs() * cx.s().abs());
        let side = if integral == Integral::Cosine {
            Expr::one()
        } else {
            -sign * Expr::j() * Func::Sgn.of(&cx.s())
        };
        let result = 2 * side * derived.formula.subs(v, &size) * &kernel.scale;
        self.conclude(Step::new("Reduce it, and add the two halves"), x, result)
    }
}
