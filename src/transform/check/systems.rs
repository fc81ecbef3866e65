//! Checks of responses and of the solutions of differential equations.

use super::{Check, Convergence, Verdict};
use crate::expr::{Expr, Func, Kind, Symbol};

impl Check<'_> {
    /// Whether the transform of `output` is `gain` times the defining integral or sum of `input`.
    pub(super) fn response(
        &self,
        gain: &Expr,
        input: &Expr,
        output: &Expr,
        discrete: bool,
    ) -> Verdict {
        let (t, s) = (Expr::sym(self.time), Expr::sym(self.frequency));
        let (operator, kernel) =
            if discrete { (Func::Sum, s.pow(&-&t)) } else { (Func::Integral, (-s * &t).exp()) };
        let spectrum =
            gain * Expr::call(operator, vec![input * kernel, t, Expr::zero(), Expr::infinity()]);
        let transform = if discrete { Check::z } else { Check::laplace };
        transform(self, output, &spectrum, Convergence::Unstated).reversed()
    }

    /// Whether `solution` satisfies one equation and its initial conditions.
    ///
    /// Continued before 0 by the polynomial that meets the conditions, it must balance the equation
    /// from 0⁻ on: a wrong initial value shows as an impulse.
    pub(super) fn equation(&self, statements: &[Expr], solution: &Expr) -> Verdict {
        let unfit =
            || Verdict::cannot("only one equation with all its conditions at 0 can be checked");
        let (equations, conditions): (Vec<_>, Vec<_>) =
            statements.iter().partition(|x| x.has(self.time));
        let past: Option<Vec<Expr>> = conditions.iter().map(|x| self.taylor_term(x)).collect();
        let ([equation], Some(past), false) = (&equations[..], past, solution.has_unknown()) else {
            return unfit();
        };
        let (Some([left, right]), Some(name)) =
            (equation.args_of(Func::Equal), only_unknown(statements))
        else {
            return unfit();
        };
        let (past, on) = (Expr::sum(past), Expr::sym(self.time).step());
        let whole = (solution - &past).times_each(&on) + past;
        let put = |side: &Expr| {
            side.replace(&mut |part| match part.kind() {
                Kind::Apply(unknown, order, argument) if *unknown == name => {
                    Some(whole.nth_derivative(self.time, *order).subs(self.time, argument))
                }
                _ => None,
            })
        };
        self.equal(&put(left), &put(right))
    }

    /// `value*t^k/k!` for the condition that derivative k at 0 is `value`.
    fn taylor_term(&self, condition: &Expr) -> Option<Expr> {
        let [left, value] = condition.args_of(Func::Equal)? else { return None };
        let Kind::Apply(_, order, place) = left.kind() else { return None };
        let power = Expr::sym(self.time).powi((*order).into()) / Expr::factorial(*order);
        (place.is_zero() && !value.has_unknown()).then(|| value * power)
    }
}

fn only_unknown(statements: &[Expr]) -> Option<Symbol> {
    let mut names = Vec::new();
    for statement in statements {
        statement.visit(&mut |part| {
            if let Kind::Apply(name, ..) = part.kind() {
                names.push(*name);
            }
        });
    }
    names.dedup();
    names.pop().filter(|_| names.is_empty())
}
