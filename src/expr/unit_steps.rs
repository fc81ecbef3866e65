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
            (Func::Piecewise, args) => {
                let (mut open, mut terms) = (Expr::one(), Vec::new());
                for case in args.chunks(2) {
                    let holds = case.get(1).map_or(Some(Expr::one()), Expr::indicator)?;
                    terms.push(&case[0] * &holds * &open);
                    open = open * (1 - holds);
                }
                Expr::sum(terms)
            }
            _ => return None,
        })
    }

    /// 1 where a condition holds and 0 elsewhere, single points aside.
    pub(crate) fn indicator(&self) -> Option<Expr> {
        if let Some(holds) = self.as_truth() {
            return Some(Expr::int(holds.into()));
        }
        let all = |parts: &[Expr]| parts.iter().map(Expr::indicator).collect::<Option<Vec<_>>>();
        Some(match self.as_call()? {
            (Func::Greater | Func::GreaterEq, [a, b]) => (a - b).step(),
            (Func::Less | Func::LessEq, [a, b]) => 1 - (a - b).step(),
            (Func::Equal, _) => Expr::zero(),
            (Func::Unequal, _) => Expr::one(),
            (Func::And, parts) => Expr::product(all(parts)?),
            (Func::Or, parts) => 1 - Expr::product(all(parts)?.into_iter().map(|x| 1 - x)),
            _ => return None,
        })
    }
}
