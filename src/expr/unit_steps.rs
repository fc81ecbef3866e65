//! Piecewise signals written with the unit step alone. The values at the jumps are not kept.

use super::{Expr, Func};

impl Expr {
    /// A call of `ramp`, `sgn`, `abs`, `rect`, `tri`, `max`, `min` or `piecewise` of real
    /// arguments, in terms of `u`.
    pub(crate) fn top_as_steps(&self) -> Option<Expr> {
        let ramp = |x: &Expr| x * x.step();
        let half = Expr::ratio(1, 2);
        Some(match self.as_call()? {
            (Func::Ramp, [x]) => ramp(x),
            (Func::Sgn, [x]) => 2 * x.step() - 1,
            (Func::Abs, [x]) => 2 * ramp(x) - x,
            (Func::Rect, [x]) => (x + &half).step() - (x - &half).step(),
            (Func::Tri, [x]) => ramp(&(x + 1)) - 2 * ramp(x) + ramp(&(x - 1)),
            (func @ (Func::Max | Func::Min), [x, rest @ ..]) => {
                let rest = Expr::call(func, rest.to_vec());
                if func == Func::Max { ramp(&(&rest - x)) + x } else { x - ramp(&(x - rest)) }
            }
            (Func::Piecewise, args) => Expr::cases_as_steps(args, false)?,
            _ => return None,
        })
    }

    /// The sum of the values of some cases, each times the [`Expr::indicator`] of where it holds.
    pub(crate) fn cases_as_steps(cases: &[Expr], at_points: bool) -> Option<Expr> {
        let (mut open, mut terms) = (Expr::one(), Vec::new());
        for case in cases.chunks(2) {
            let holds = case.get(1).map_or(Some(Expr::one()), |x| x.indicator(at_points))?;
            terms.push(&case[0] * &holds * &open);
            open = open * (1 - holds);
        }
        Some(Expr::sum(terms))
    }

    /// 1 where a condition holds and 0 elsewhere; at single points only if `at_points`.
    pub(crate) fn indicator(&self, at_points: bool) -> Option<Expr> {
        if let Some(holds) = self.as_truth() {
            return Some(Expr::int(holds.into()));
        }
        let all = |parts: &[Expr]| {
            parts.iter().map(|x| x.indicator(at_points)).collect::<Option<Vec<_>>>()
        };
        let sample = |x: Expr| if at_points { Func::Kronecker.of(&x) } else { Expr::zero() };
        Some(match self.as_call()? {
            (Func::LessEq, [a, b]) if at_points => (b - a).step(),
            (Func::Greater, [a, b]) if at_points => 1 - (b - a).step(),
            (Func::Greater | Func::GreaterEq, [a, b]) => (a - b).step(),
            (Func::Less | Func::LessEq, [a, b]) => 1 - (a - b).step(),
            (Func::Equal, [a, b]) => sample(a - b),
            (Func::Unequal, [a, b]) => 1 - sample(a - b),
            (Func::And, parts) => Expr::product(all(parts)?),
            (Func::Or, parts) => 1 - Expr::product(all(parts)?.into_iter().map(|x| 1 - x)),
            _ => return None,
        })
    }
}
