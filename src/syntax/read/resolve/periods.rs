//! `periodic`, whose period need not start at 0.

use super::Resolver;
use super::conventions::Call;
use crate::expr::{Expr, Func, Symbol, at_unit_parameters, is_written_before_zero};

impl Resolver<'_> {
    /// `periodic(p, T)` and `periodic(p, lo, hi)`; `None` for any other arguments.
    pub(super) fn periodic(&mut self, call: &Call) -> Option<Expr> {
        let (shape, whole) = (call.args.first()?, call.from..self.at);
        let variable = self.variable_of(shape);
        let (start, period) = match &call.args[1..] {
            [start, last] if start.has(variable) || last.as_sym() == Some(variable) => return None,
            [start, end] => (start.clone(), end - start),
            [period] => (spelt_start(shape, variable, period).unwrap_or_default(), period.clone()),
            _ => return None,
        };
        if call.args.len() == 2 {
            let mirrored = shape.subs(variable, &(&period - Expr::sym(variable)));
            if !start.is_zero() {
                self.note(whole, &format!("one period from {start} to {}", &start + &period));
            } else if [shape, &mirrored].iter().any(|x| is_written_before_zero(x, variable, false))
            {
                let mend = "write `periodic(p, lo, hi)` for another interval";
                self.note(whole, &format!("its part from 0 to {period} alone, repeated; {mend}"));
            }
        }
        Some(repeated(shape, variable, &start, &period))
    }
}

/// The lowest bound of the cases of `shape`, if they reach from there over just one period.
fn spelt_start(shape: &Expr, variable: Symbol, period: &Expr) -> Option<Expr> {
    let mut bounds = Vec::new();
    shape.visit(&mut |part| {
        if let Some((_, [left, right])) = part.as_call().filter(|(func, _)| func.is_relation()) {
            let bound = (left - right).zero_in(variable);
            bounds.extend(bound.and_then(|x| Some((at_unit_parameters(&x, &[])?.re, x))));
        }
    });
    let by_value = |a: &&(f64, Expr), b: &&(f64, Expr)| a.0.total_cmp(&b.0);
    let (start, end) = (&bounds.iter().min_by(by_value)?.1, &bounds.iter().max_by(by_value)?.1);
    (end - start - period).expand().ok()?.is_zero().then(|| start.clone())
}

/// `shape` on the period that begins at `start`, repeated both ways.
fn repeated(shape: &Expr, variable: Symbol, start: &Expr, period: &Expr) -> Expr {
    let t = Expr::sym(variable);
    let from = |start: &Expr| shape.subs(variable, &(&t + start));
    let periodic = |shape| Expr::call(Func::Periodic, vec![shape, period.clone(), t.clone()]);
    let Some(turns) = (start / period).as_rat().map(|ratio| Expr::from(ratio.floor())) else {
        return periodic(from(start)).subs(variable, &(&t - start));
    };
    // The part that lies beyond a multiple of the period comes round to the front.
    let base = turns * period;
    if base == *start {
        return periodic(from(start));
    }
    let front = Func::Less.of2(&t, &(start - &base));
    periodic(Expr::call(Func::Piecewise, vec![from(&(&base + period)), front, from(&base)]))
}
