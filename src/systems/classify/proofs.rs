//! What the form of an equation proves of its system.

use super::relation::Relation;
use crate::error::Result;
use crate::expr::{Expr, Func, Kind, Symbol};

/// The body, the variable and the two ends of an integral or a sum.
fn range(x: &Expr) -> Option<(&Expr, Symbol, [&Expr; 2])> {
    let [body, index, lower, upper] = x.args_of(Func::Integral).or(x.args_of(Func::Sum))? else {
        return None;
    };
    Some((body, index.as_sym()?, [lower, upper]))
}

fn is_linear(x: &Expr) -> bool {
    let mut parts = x.children().iter().filter(|part| part.has_unknown());
    match x.kind() {
        Kind::Apply(..) => parts.next().is_none(),
        Kind::Add(terms) => terms.iter().all(is_linear),
        Kind::Mul(_) => parts.next().is_some_and(is_linear) && parts.next().is_none(),
        Kind::Call(Func::Integral | Func::Sum | Func::Derivative, args) => {
            is_linear(&args[0]) && parts.count() == 1
        }
        Kind::Call(Func::Piecewise, args) => args
            .chunks(2)
            .all(|case| is_linear(&case[0]) && !case[1..].iter().any(Expr::has_unknown)),
        _ => x.is_zero(),
    }
}

impl Relation<'_> {
    pub(super) fn is_linear(&self) -> Result<bool> {
        Ok(is_linear(&self.value.expand()?))
    }

    pub(super) fn is_time_invariant(&self) -> Result<bool> {
        let (t, present) = (self.cx.time, self.cx.t());
        // A variable of integration that is a time is counted from the present.
        let relative = self.value.transform(&mut |part| {
            let Some((body, index, ends)) = range(&part) else { return Ok(part) };
            if !body.unknowns().iter().any(|(.., at)| at.has(index) && !at.has(t)) {
                return Ok(part);
            }
            let [lower, upper] =
                ends.map(|end| if end.has_infinity() { end.clone() } else { end - &present });
            Ok(part.with_children(vec![
                body.subs(index, &(Expr::sym(index) + &present)),
                index.into(),
                lower,
                upper,
            ]))
        })?;
        let placed = relative.transform(&mut |part| match part.as_unknown() {
            Some((name, order, at)) => Ok(Expr::apply(name, order, (at - &present).expand()?)),
            None if part.has(t) => part.expand(),
            None => Ok(part),
        })?;
        Ok(!placed.has(t))
    }

    pub(super) fn is_causal(&self) -> Result<bool> {
        let facts = &self.cx.facts;
        let is_past = |at: &Expr| match at.infinite_sign() {
            Some(sign) => sign < 0,
            None => (self.cx.t() - at).expand().is_ok_and(|lag| facts.is_nonnegative(&lag)),
        };
        Ok(self.reach(&self.value).is_some_and(|places| places.iter().all(is_past)))
    }

    pub(super) fn is_memoryless(&self) -> Result<bool> {
        let is_present = |(_, order, at): (_, u32, &Expr)| order == 0 && *at == self.cx.t();
        let is_direct = self.value.unknowns().into_iter().all(is_present)
            && !self.value.has_func(Func::Derivative);
        Ok(!self.is_recursive() && is_direct)
    }

    /// Times of which one is the latest that `x` reads a signal at; `None` if they are not found.
    fn reach(&self, x: &Expr) -> Option<Vec<Expr>> {
        let Some((body, index, ends)) = range(x).filter(|_| x.has_unknown()) else {
            let inner =
                x.children().iter().map(|part| self.reach(part)).collect::<Option<Vec<_>>>()?;
            return Some(
                inner.into_iter().flatten().chain(x.as_unknown().map(|x| x.2.clone())).collect(),
            );
        };
        // A step in the body ends the range.
        let mut ends = ends.map(Expr::clone);
        for gate in
            body.factors().iter().filter_map(|x| x.arg_of(Func::Step)).filter(|x| x.has(index))
        {
            let side =
                &mut ends[usize::from(self.cx.facts.known_sign(&gate.as_line(index)?.0)? < 0)];
            if side.has_infinity() {
                *side = gate.zero_in(index)?;
            }
        }
        let mut all = Vec::new();
        for place in self.reach(body)? {
            let slope = if place.has(index) {
                self.cx.facts.known_sign(&place.as_line(index)?.0)?
            } else {
                0
            };
            let at = |end: &Expr| {
                if end.has_infinity() && slope != 0 { slope * end } else { place.subs(index, end) }
            };
            all.extend(ends.iter().map(at));
        }
        Some(all)
    }
}
