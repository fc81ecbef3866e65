//! The table. A row is written for the kernel `exp(-j*w*t)`, and serves every convention, both
//! directions, its dual and its mirror image.

use super::Fourier;
use crate::expr::{Expr, Func, FuncSet, Signs, Symbol};
use crate::problem::Step;
use crate::rewrite::shortest::rebracketed;
use crate::transform::fourier::finite_parts::rescaling;
use crate::transform::fourier::form::{as_sincs, plain_arguments};
use crate::transform::fourier::kernel::two_pi;
use crate::transform::search::{Found, Search};
use crate::transform::table::{AS_WRITTEN, FOURIER, PairKind, Side};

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

impl Fourier<'_> {
    /// A pair that a worked solution would quote for a signal of the decided class.
    pub(super) fn elementary_pair(&self, x: &Expr) -> Found {
        if !x.funcs().is_subset(ELEMENTARY) {
            return Ok(None);
        }
        self.look_up(x, Rows::Elementary)
    }

    /// Any pair. Its open conditions become those of the answer.
    pub(super) fn special_pair(&self, x: &Expr) -> Found {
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
        let kernel = self.kernel.with_facts(facts.given(name, &value)?).quiet();
        let found =
            Fourier { kernel: &kernel, ..*self }.look_up(&x.subs(name, &value), Rows::Certain)?;
        let result = some!(found.map(|found| found.subs(opposite, &-Expr::sym(name))));
        let step = Step::new("Use the table with the positive {}").about(-Expr::sym(name));
        self.conclude(step, x, result)
    }

    fn look_up(&self, x: &Expr, rows: Rows) -> Found {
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
        let kinds = [PairKind::Decided, PairKind::Special];
        let kinds = if rows == Rows::Elementary { &kinds[..1] } else { &kinds };
        let mut hits = Vec::new();
        'images: for (image, direction) in &images[..count] {
            for side in [own, own.other()] {
                let found = FOURIER.lookup(side, kinds, &AS_WRITTEN, image, t, &cx.facts)?;
                for hit in
                    found.into_iter().filter(|hit| rows == Rows::Any || hit.found.open.is_empty())
                {
                    let (factor, sign) =
                        if side == Side::Signal { (Expr::one(), 1) } else { (two_pi(), -1) };
                    let at = kernel.omega() * (sign * direction);
                    let other = side.other();
                    let other = hit.found.fill(hit.pair.side(other), FOURIER.variable(other), &at);
                    let result = cx
                        .facts
                        .with_known_signs(&(other * factor * &hit.found.scale * &kernel.scale));
                    if !result.is_invalid() {
                        hits.push((hit, result, side == own, *direction));
                        if rows == Rows::Elementary {
                            break 'images;
                        }
                    }
                }
            }
        }
        hits.sort_by_key(|(hit, result, ..)| (hit.found.open.len(), result.weight()));
        let (hit, result, direct, direction) =
            some!(hits.into_iter().find(|(hit, ..)| hit.admit(cx)));
        let result = rebracketed(&plain_arguments(&result, kernel.target(), &cx.facts)?, &cx.facts);
        let result = &result + rescaling(&result, kernel.target(), &kernel.rate, &cx.facts)?;
        let opening =
            if direct { "Use the pair of the" } else { "Use duality and the pair of the" };
        let mirror = if direction == 1 { "" } else { ", mirrored" };
        self.conclude(Step::new(format!("{opening} {}{mirror}", hit.pair.name)), x, result)
    }
}
