//! The table. A row is written for the kernel `exp(-j*w*t)`, and serves every convention, both
//! directions, its dual and its mirror image.

use super::Search;
use crate::error::Result;
use crate::expr::FuncSet;
use crate::expr::{Expr, Facts, Func, Signs, Symbol};
use crate::problem::Step;
use crate::transform::fourier::form::{as_sincs, neat, plain_arguments};
use crate::transform::fourier::kernel::{Kernel, two_pi};
use crate::transform::table::{Side, Table};

pub(crate) static FOURIER: Table = Table::new(
    [Symbol::T, Symbol::W],
    &[
        include_str!("../../../../rules/fourier-elementary.rules"),
        include_str!("../../../../rules/fourier-special.rules"),
    ],
);

const ELEMENTARY: FuncSet = FuncSet::of(&[
    Func::Exp,
    Func::Cos,
    Func::Sin,
    Func::Abs,
    Func::Sinc,
    Func::Sgn,
    Func::Rect,
    Func::Tri,
    Func::Step,
    Func::Delta,
]);

/// Which rows count: those of the decided class, those whose conditions are known to hold, or all.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rows {
    Elementary,
    Certain,
    Any,
}

impl Search<'_> {
    /// A pair that a worked solution would quote for a signal of the decided class.
    pub(super) fn elementary_pair(&self, x: &Expr) -> Result<Option<Expr>> {
        if !x.funcs().is_subset(ELEMENTARY) {
            return Ok(None);
        }
        self.look_up(x, Rows::Elementary)
    }

    /// Any pair. Its open conditions become those of the answer.
    pub(super) fn special_pair(&self, x: &Expr) -> Result<Option<Expr>> {
        let (cx, facts) = (&self.kernel.cx, &self.kernel.cx.facts);
        let is_negative = |name: &Symbol| facts.possible_signs(&(*name).into()) == Signs::NEGATIVE;
        let found = self.look_up(x, Rows::Any)?;
        let Some(name) = x.symbols().into_iter().find(is_negative).filter(|_| found.is_none())
        else {
            return Ok(found);
        };
        // The rows have positive scales, so a negative parameter is looked up as minus a new one.
        let opposite = cx.fresh(&["b", "c"], x);
        let value = -Expr::sym(opposite);
        let kernel =
            Kernel { cx: cx.with_facts(facts.given(name, &value)?).quiet(), ..self.kernel.clone() };
        let found =
            Search { kernel: &kernel, ..*self }.look_up(&x.subs(name, &value), Rows::Certain)?;
        let Some(result) = found.map(|found| found.subs(opposite, &-Expr::sym(name))) else {
            return Ok(None);
        };
        self.theorem(
            || Step::new("Use the table with the positive {}").about(-Expr::sym(name)),
            x,
            || self.kernel.of(x),
            result,
        )
    }

    fn look_up(&self, x: &Expr, rows: Rows) -> Result<Option<Expr>> {
        let (kernel, cx, t) = (self.kernel, &self.kernel.cx, self.kernel.source());
        if x.is_sum() || x.has_unknown() {
            return Ok(None);
        }
        let upright = as_sincs(x, t);
        let upright = if upright.funcs() == Func::Sinc.into() { upright } else { x.clone() };
        let mirrored = plain_arguments(&upright.subs(t, &-cx.t()), t, &cx.facts)?;
        let images = [(upright.clone(), 1), (mirrored.clone(), -1)];
        let count = if mirrored == upright || mirrored == -upright { 1 } else { 2 };
        let own = if kernel.is_inverse() { Side::Transform } else { Side::Signal };
        let mut hits = Vec::new();
        'images: for (image, direction) in &images[..count] {
            for side in [own, own.other()] {
                for (pair, found) in FOURIER.lookup(side, image, t, &cx.facts)? {
                    let is_elementary = pair.family.starts_with("Elementary");
                    let Some(open) = still_open(&found.open, &cx.facts)? else { continue };
                    if rows == Rows::Elementary && !is_elementary
                        || rows != Rows::Any && !open.is_empty()
                    {
                        continue;
                    }
                    let (factor, sign) =
                        if side == Side::Signal { (Expr::one(), 1) } else { (two_pi(), -1) };
                    let at = kernel.omega() * (sign * direction);
                    let other =
                        found.fill(pair.side(side.other()), FOURIER.variable(side.other()), &at);
                    let result =
                        settled(&(other * factor * &found.scale * &kernel.scale), &cx.facts);
                    if !result.is_invalid() {
                        hits.push((open, result, pair.name, side == own, *direction));
                        if rows == Rows::Elementary {
                            break 'images;
                        }
                    }
                }
            }
        }
        let Some((open, result, name, direct, direction)) =
            hits.into_iter().min_by_key(|hit| (hit.0.len(), hit.1.weight()))
        else {
            return Ok(None);
        };
        open.iter().for_each(|(quantity, signs)| cx.require(quantity, *signs));
        let result = neat(&plain_arguments(&result, kernel.target(), &cx.facts)?, &cx.facts);
        let opening =
            if direct { "Use the pair of the" } else { "Use duality and the pair of the" };
        let mirror = if direction == 1 { "" } else { ", mirrored" };
        cx.step(|| {
            Step::new(format!("{opening} {name}{mirror}")).equal([kernel.of(x), result.clone()])
        });
        Ok(Some(result))
    }
}

/// The conditions that are left once real parts are taken and the sines in them are looked at;
/// `None` if one fails.
fn still_open(open: &[(Expr, Signs)], facts: &Facts) -> Result<Option<Vec<(Expr, Signs)>>> {
    let mut left = Vec::new();
    for (quantity, signs) in open {
        let quantity = quantity.transform(&mut |part| match part.as_call() {
            Some((Func::Re, [x])) => facts.real_part(x),
            Some((Func::Im, [x])) => Ok(facts.complex_parts(x)?.1),
            _ => Ok(part),
        })?;
        let turns = quantity
            .body()
            .first()
            .and_then(|x| x.arg_of(Func::Sin))
            .map(|angle| angle / Expr::pi());
        let between = |x: &Expr| {
            (-3..3).any(|k| facts.is_positive(&(x - k)) && facts.is_negative(&(x - k - 1)))
        };
        if turns.as_ref().is_some_and(|x| facts.is_integer(x))
            || facts.possible_signs(&quantity).meet(*signs) == Signs::NONE
        {
            return Ok(None);
        }
        if !turns.as_ref().is_some_and(between) && !facts.is(&quantity, *signs) {
            left.push((quantity, *signs));
        }
    }
    Ok(Some(left))
}

/// Without `abs` and `sgn` of parameters whose signs are known.
pub(crate) fn settled(x: &Expr, facts: &Facts) -> Expr {
    x.replace(&mut |part| {
        let (func @ (Func::Abs | Func::Sgn), [inner]) = part.as_call()? else { return None };
        let sign = match facts.only_parameters(inner).then(|| facts.signs_relied_on(inner))? {
            Signs::POSITIVE => 1,
            Signs::NEGATIVE => -1,
            _ => return None,
        };
        Some(if func == Func::Abs { sign * inner } else { sign.into() })
    })
}
