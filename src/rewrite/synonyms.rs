//! Other spellings of a call, from the rows of `rules/functions-*.rules` that are `for` a purpose.
//!
//! Nothing is read before a purpose is first asked, and then only the rows on the function at hand.

use super::files;
use super::rule::Rules;
use crate::error::Result;
use crate::expr::{Expr, Facts, Signs, Symbol};

const fn purpose(word: &'static str) -> Rules {
    Rules::new(files::FUNCTIONS, Some(word))
}

pub(crate) static COMPLEMENTS: Rules = purpose("complements");
/// Functions that have a series where these have a pole.
pub(crate) static SERIES: Rules = purpose("series");
pub(crate) static SERIES_FAR: Rules = purpose("series_far");
/// Functions whose leading behaviour cannot cancel.
pub(crate) static GROWTH: Rules = purpose("growth");
pub(crate) static GROWTH_FAR: Rules = purpose("growth_far");
/// Functions of an order: with signs turned, in closed form, and by the orders below or above.
pub(super) static SYMMETRY: Rules = purpose("symmetry");
pub(super) static CLOSED: Rules = purpose("closed");
pub(super) static LOWER: Rules = purpose("lower");
pub(super) static HIGHER: Rules = purpose("higher");
/// This and those below give the functions that a table of pairs is written with.
pub(crate) static LAPLACE: Rules = purpose("laplace");
pub(crate) static ILAPLACE: Rules = purpose("ilaplace");
pub(crate) static ILAPLACE_FAR: Rules = purpose("ilaplace_far");
pub(crate) static FOURIER: Rules = purpose("fourier");
pub(crate) static IZTRANSFORM: Rules = purpose("iztransform");
/// G-functions and hypergeometric series, and parts that have a transform only as such.
pub(crate) static MEIJER: Rules = Rules::new(files::MEIJER_REPRESENTATIONS, Some("meijer"));
pub(crate) static MEIJER_PARTS: Rules = purpose("meijer_parts");

impl Rules {
    /// What each row that fits makes of `x` as a whole.
    pub(crate) fn each(&self, x: &Expr, facts: &Facts) -> Result<Vec<Expr>> {
        self.fitting(x)?.into_iter().filter_map(|rule| rule.apply(x, facts).transpose()).collect()
    }

    /// A call, or a power of one, by the first row whose conditions are proved.
    pub(crate) fn synonym(&self, x: &Expr, facts: &Facts) -> Result<Option<Expr>> {
        let (func, _) = some!(x.base().as_call());
        let rules = self.chosen(&|functions| functions == func.into())?;
        rules.into_iter().find_map(|rule| rule.apply(x, facts).transpose()).transpose()
    }

    /// A call whose last argument runs to infinity. `direction` tells to which, if a row needs it.
    pub(crate) fn synonym_far(
        &self,
        x: &Expr,
        facts: &Facts,
        direction: impl FnOnce(&Expr) -> Result<Option<i64>>,
    ) -> Result<Option<Expr>> {
        const FAR: Symbol = Symbol::of("_far");
        let Some((func, [order @ .., z])) = x.as_call() else { return Ok(None) };
        if self.chosen(&|functions| functions == func.into())?.is_empty() {
            return Ok(None);
        }
        let Some(sign @ (1 | -1)) = direction(z)? else { return Ok(None) };
        let mut large = facts.with_variable(FAR, Signs::POSITIVE);
        large.relate(&(Expr::sym(FAR) - 1), Signs::POSITIVE)?;
        let call = x.with_children([order, &[sign * Expr::sym(FAR)]].concat());
        let other = self.replaced(&call, &large)?;
        Ok((other != call).then(|| other.subs(FAR, &z.scaled(&sign.into()))))
    }

    /// `x` with each outermost call that has a synonym replaced by it.
    pub(crate) fn replaced(&self, x: &Expr, facts: &Facts) -> Result<Expr> {
        match self.synonym(x, facts)? {
            Some(other) => Ok(other),
            None if x.has_calls() => x.try_map(|child| self.replaced(child, facts)),
            None => Ok(x.clone()),
        }
    }
}
