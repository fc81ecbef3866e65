//! A region of convergence that is written behind a transform: `1/(s + 1), Re(s) < -1`.

use std::ops::Range;

use super::Resolver;
use crate::error::Result;
use crate::expr::{Expr, Func, Symbol};
use crate::syntax::read::StatedRegion;

impl Resolver<'_> {
    /// The region that `condition`, in the tokens of `place`, states for `transform`; `None` if it
    /// speaks of something else.
    pub(super) fn region_of(
        &self,
        transform: &Expr,
        condition: &Expr,
        place: Range<usize>,
    ) -> Result<Option<StatedRegion>> {
        let (name, sigma) = (self.survey.variable, Symbol::of("sigma"));
        let has_sigma = name == Symbol::S && condition.has(sigma) && !transform.has(sigma);
        if !matches!(name, Symbol::S | Symbol::Z) || !condition.has(name) && !has_sigma {
            return Ok(None);
        }
        let (func, example) =
            if name == Symbol::S { (Func::Re, "-1 < Re(s) < 2") } else { (Func::Abs, "|z| > 2") };
        let measure = if has_sigma { sigma.into() } else { func.of(&name.into()) };
        let is_bare = !condition.any(&|part| *part == measure);
        let plain = condition.with_parts(&[(measure, name.into())]);
        let bounds = bounds(&plain, name).ok_or_else(|| {
            let error = self.fault(place.clone(), "this is not a region of convergence");
            error.help(format!("write one such as `{example}`"))
        })?;
        Ok(Some(StatedRegion { text: self.quote(place).into(), bounds, is_bare }))
    }
}

/// The one lower and the one upper bound that a condition puts on `name`, or one of them.
pub(super) fn bounds(condition: &Expr, name: Symbol) -> Option<[Option<Expr>; 2]> {
    let mut bounds = [None, None];
    for relation in condition.entries(Func::And) {
        let excess = match relation.as_call()? {
            (Func::Less | Func::LessEq, [small, large])
            | (Func::Greater | Func::GreaterEq, [large, small]) => {
                if small.infinite_sign() == Some(-1) || large.infinite_sign() == Some(1) {
                    continue;
                }
                large - small
            }
            _ => return None,
        };
        let slope = excess.as_line(name)?.0;
        let side = &mut bounds[usize::from(slope.as_rat()?.is_negative())];
        side.replace(excess.zero_in(name)?).is_none().then_some(())?;
    }
    Some(bounds)
}
