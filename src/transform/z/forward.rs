//! The transform of a sequence in the normal form: a rational function for each switch, times its
//! delay.

use std::collections::BTreeMap;

use super::modes::{Modes, multiplied_out};
use super::pairs;
use super::search::{self, ZForward, ZImage};
use crate::calculus::radius;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs};
use crate::problem::{Context, Region, Step};
use crate::rational::Plane;
use crate::signal::sequence::add;
use crate::signal::{Sequence, as_sequence, with_convolutions_as_sums};

/// A finite sequence of at most this length is transformed sample by sample.
const SHORT: u64 = 4;

/// The transform of a formula in `cx.time`, and its ring of convergence.
pub(crate) fn forward(x: &Expr, two_sided: bool, cx: &Context) -> Result<(Expr, Region)> {
    let ZImage { formula, inner, outer } = transform(x, two_sided, cx)?;
    Ok((formula.checked()?, Plane::Z.region(inner, outer, cx)?))
}

pub(super) fn transform(x: &Expr, two_sided: bool, cx: &Context) -> Result<ZImage> {
    let x = with_convolutions_as_sums(&as_sequence(x, cx.time)?, cx.time, two_sided)?;
    let x = if x.has_func(Func::Sum) { x.with_finite_sums_written_out()? } else { x };
    if x.terms().iter().flat_map(Expr::factors).any(|factor| factor.infinite_sign().is_some()) {
        return Err(Error::input("the samples of a sequence are finite"));
    }
    let zero_power = Expr::zero().pow(&cx.t());
    let x = x.replace(&mut |part| {
        (!two_sided && *part == zero_power).then(|| Func::Kronecker.of(&cx.t()))
    });
    let is_whole = |x: &Expr| two_sided && search::runs_over_all(x, cx.time);
    let (mut repeating, mut whole, mut switched) = (Vec::new(), Vec::new(), Vec::new());
    for term in x.terms() {
        match search::repeats(term, cx.time) {
            true => &mut repeating,
            false if is_whole(term) => &mut whole,
            false => &mut switched,
        }
        .push(term.clone());
    }
    let parts = [repeating, whole, switched].map(Expr::sum);
    let several = parts.iter().filter(|part| !part.is_zero()).count() > 1;
    cx.step(|| {
        let apart = parts.iter().filter(|x| !x.is_zero()).map(|x| cx.forward(Func::Z, x));
        Step::new("Use linearity").equal([cx.forward(Func::Z, &x), Expr::sum(apart)])
    });
    let search = ZForward::new(None, two_sided, cx);
    let mut found = Vec::new();
    for (kind, part) in parts.iter().enumerate().filter(|(_, part)| !part.is_zero()) {
        found.push(match kind {
            0 => search.of_repeating(part)?,
            1 => search.transform(part)?,
            _ => Forward { two_sided, cx }.switched(part)?,
        });
    }
    let total = ZImage::sum(found);
    if several {
        cx.show("Add the transforms", || [cx.forward(Func::Z, &x), total.formula.clone()]);
    }
    Ok(total)
}

struct Forward<'a> {
    two_sided: bool,
    cx: &'a Context<'a>,
}

impl Forward<'_> {
    fn switched(&self, x: &Expr) -> Result<ZImage> {
        let Forward { two_sided, cx } = *self;
        let (mut regular, others) = self.sorted(Sequence::of(x, two_sided, cx)?)?;
        let inner = self.radii(&regular.last_piece())?;
        let outer = regular.head.as_ref().map_or(Ok(Vec::new()), |(_, x)| self.radii(x))?;
        let short = regular.span().is_some_and(|(first, last)| last.abs_diff(first) <= SHORT);
        if short && inner.is_empty() && outer.is_empty() {
            regular = Sequence { tails: BTreeMap::new(), head: None, ..regular.written_out(cx)? };
        }
        let count = self.explain_linearity(x, &[&regular, &others]);
        let mut delayed = vec![(Expr::zero(), self.samples(&regular))];
        for (start, value) in &regular.tails {
            delayed.push((start.clone(), self.tail(start, value)?));
        }
        if let Some((end, value)) = &regular.head {
            delayed.push((end.clone(), self.head(end, value)?));
        }
        let mut terms = vec![ZImage { formula: Plane::Z.with_delays(delayed, cx)?, inner, outer }];
        terms[0].inner.extend(self.passes_zero(&regular).then(Expr::zero));
        for (start, value) in &others.tails {
            terms.push(ZForward::new(Some(start), two_sided, cx).transform(value)?);
        }
        if let Some((end, value)) = &others.head {
            terms.push(ZForward::before(value, end, cx)?);
        }
        let mut total = ZImage::sum(terms);
        if !others.tails.is_empty() {
            self.tighten(&mut total.inner, &(regular.last_piece() + others.last_piece()), 1)?;
        }
        if let Some((_, head)) = &others.head {
            let head = regular.head.iter().fold(head.clone(), |sum, (_, modes)| sum + modes);
            self.tighten(&mut total.outer, &head.subs(cx.time, &-cx.t()), -1)?;
        }
        if count > 1 || regular.tails.keys().any(|start| !start.is_zero()) {
            let title = if count > 1 { "Add the transforms" } else { "Multiply by the delay" };
            cx.show(title, || [cx.forward(Func::Z, x), total.formula.clone()]);
        }
        Ok(total)
    }

    /// Where terms cancel, the `tail` converges beyond their own `radii`. These are the inner ones
    /// if `side` is 1, and if it is -1 the outer ones, of a head that is turned round.
    fn tighten(&self, radii: &mut Vec<Expr>, tail: &Expr, side: i64) -> Result<()> {
        let (n, facts) = (self.cx.time, &self.cx.facts);
        let flat = multiplied_out(tail, n, facts)?;
        let may_cancel = flat.is_sum() || tail.is_sum() || radii.len() > 1;
        let Some(own) = (if may_cancel { radius(&flat, n, facts)? } else { None }) else {
            return Ok(());
        };
        if radii.iter().any(|x| facts.possible_signs(&(x.powi(side) - &own)) == Signs::POSITIVE) {
            *radii = Vec::from_iter(Some(own.powi(side)).filter(|x| !x.is_invalid()));
        }
        Ok(())
    }

    fn split(&self, x: &Expr) -> Result<(Modes, Expr)> {
        Modes::split(x, self.cx.time, &self.cx.facts)
    }

    fn radii(&self, x: &Expr) -> Result<Vec<Expr>> {
        self.split(x)?.0.radii(&self.cx.facts)
    }

    /// The samples and the modes of a sequence, and the rest, which has no samples.
    fn sorted(&self, sequence: Sequence) -> Result<(Sequence, Sequence)> {
        let parts = |value: &Expr| -> Result<(Expr, Expr)> {
            let others = self.split(value)?.1;
            if others.is_zero() {
                return Ok((value.clone(), others));
            }
            let flat = multiplied_out(value, self.cx.time, &self.cx.facts)?;
            Ok(if flat == others {
                (Expr::zero(), value.clone())
            } else {
                (flat - &others, others)
            })
        };
        let mut regular = Sequence { samples: sequence.samples, ..Sequence::default() };
        let mut others = Sequence::default();
        for (start, value) in sequence.tails {
            let (modes, rest) = parts(&value)?;
            add(&mut regular.tails, start.clone(), &modes);
            add(&mut others.tails, start, &rest);
        }
        if let Some((end, value)) = sequence.head {
            let (modes, rest) = parts(&value)?;
            regular.head = (!modes.is_zero()).then(|| (end.clone(), modes));
            others.head = (!rest.is_zero()).then_some((end, rest));
        }
        if self.split(&others.last_piece())?.1.is_zero() {
            others = others.written_out(self.cx)?;
        }
        for (index, value) in std::mem::take(&mut others.samples) {
            add(&mut regular.samples, index, &value);
        }
        Ok((regular, others))
    }

    /// Whether a sequence that ends may have a sample after 0, and so a pole at z = 0.
    fn passes_zero(&self, sequence: &Sequence) -> bool {
        let ends = sequence.tails.keys().chain(sequence.head.as_ref().map(|(end, _)| end));
        let mut lasts = sequence.samples.keys().cloned().chain(ends.map(|end| end - 1));
        lasts.any(|last| !self.cx.facts.possible_signs(&last).within(Signs::NONPOSITIVE))
    }

    /// Records `x` as the sum of the terms of `parts`, and tells how many those are.
    fn explain_linearity(&self, x: &Expr, parts: &[&Sequence]) -> usize {
        let cx = self.cx;
        if !cx.shows_steps() {
            return 0;
        }
        let open = |x: Expr| x.partition_factors(|x| self.two_sided || *x != cx.t().step()).0;
        let terms = parts.iter().flat_map(|part| part.terms(&cx.t()));
        let terms: Vec<Expr> = terms.filter(|x| !x.is_zero()).map(open).collect();
        let switches = [Func::Step, Func::Kronecker];
        let title = match &terms[..] {
            [only] if *only == open(x.clone()) => return 1,
            [_] => "Write the sequence with unit samples and steps",
            _ if Expr::sum(terms.clone()) == *x || !terms.iter().any(|x| x.has_any(&switches)) => {
                "Use linearity"
            }
            _ => "Write the sequence with unit samples and steps, and use linearity",
        };
        let apart = Expr::sum(terms.iter().map(|term| cx.forward(Func::Z, term)));
        cx.show(title, || [cx.forward(Func::Z, x), apart]);
        terms.len()
    }

    fn samples(&self, sequence: &Sequence) -> Expr {
        let cx = self.cx;
        let sum = Expr::sum(sequence.samples.iter().map(|(k, x)| x * Plane::Z.delay(k, cx)));
        if !sequence.samples.is_empty() {
            cx.step(|| {
                let given = cx.forward(Func::Z, &sequence.impulses(&cx.t()));
                Step::new("Use the pair of the unit sample: a delay by one sample is a factor {}")
                    .about(cx.s().recip())
                    .equal([given, sum.clone()])
            });
        }
        sum
    }

    /// The transform of `value` from `start` on, without its delay.
    fn tail(&self, start: &Expr, value: &Expr) -> Result<Expr> {
        if start.is_zero() {
            return pairs::transform(value, self.two_sided, self.cx);
        }
        let cx = self.cx;
        let local = value.subs(cx.time, &(cx.t() + start));
        cx.step(|| {
            let given = cx.forward(Func::Z, &(value * (cx.t() - start).step()));
            let moved = if self.two_sided { &local * cx.t().step() } else { local.clone() };
            let step = Step::new("Use the shift theorem with the delay {}").about(start.clone());
            step.equal([given, Plane::Z.delay(start, cx) * cx.forward(Func::Z, &moved)])
        });
        pairs::transform(&local, self.two_sided, cx)
    }

    /// The transform of `value` before `end`, without the delay `end`.
    fn head(&self, end: &Expr, value: &Expr) -> Result<Expr> {
        let cx = self.cx;
        let formula = pairs::transform(&value.subs(cx.time, &(cx.t() + end)), true, cx)?.negated();
        cx.step(|| {
            let given = cx.forward(Func::Z, &(value * (end - 1 - cx.t()).step()));
            Step::new("A left-sided term has the right-sided pair with the opposite sign, inside its poles")
                .equal([given, Plane::Z.delay(end, cx) * &formula])
        });
        Ok(formula)
    }
}
