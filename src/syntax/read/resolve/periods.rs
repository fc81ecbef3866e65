//! `periodic`, whose period need not start at 0, and a period that is stated as an interval.

use super::Resolver;
use super::conventions::Call;
use super::regions::bounds;
use crate::error::Result;
use crate::expr::{Expr, Func, Symbol, at_unit_parameters, is_written_before_zero};
use crate::syntax::read::Extension;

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

    /// The ends of the interval that some cases cover, if they are the whole input of a series,
    /// say nothing of the rest of the line, and are each bounded on both sides.
    pub(super) fn stated_period(&self, cases: &[Expr], from: usize) -> Option<[Expr; 2]> {
        let is_whole = from <= 1 && self.at + 1 >= self.tokens.len();
        self.hints.extension.filter(|_| is_whole && cases.len().is_multiple_of(2))?;
        let (variable, mut all) = (self.variable_of(&Expr::list(cases.to_vec())), Vec::new());
        let size = Expr::sym(variable).abs();
        for condition in cases.iter().skip(1).step_by(2).filter(|x| !x.is_call(&[Func::Equal])) {
            let plain = condition.with_parts(&[(size.clone(), variable.into())]);
            let [lower, upper] = bounds(&plain, variable)?;
            let upper = upper?;
            all.extend([if plain == *condition { lower? } else { upper.negated() }, upper]);
        }
        outermost(all)
    }

    /// The signal that has these cases between the `ends`, and goes on as the hints say.
    pub(super) fn extended(
        &mut self,
        mut cases: Vec<Expr>,
        [mut start, end]: [Expr; 2],
        from: usize,
    ) -> Result<Expr> {
        let variable = self.variable_of(&Expr::list(cases.clone()));
        let whole = Some([start.clone(), end.clone()].map(Some));
        cases.pop_if(|last| bounds(last, variable) == whole);
        let (t, mut shape) = (Expr::sym(variable), Expr::call(Func::Piecewise, cases));
        let mut reading = "one period".to_owned();
        if let Some(Extension::Mirrored(sign)) = self.hints.extension {
            if !start.is_zero() {
                return Err(self.fault(from..self.at, "a half range starts at 0"));
            }
            let mirrored = sign * shape.subs(variable, &-&t);
            let before = Func::Less.of2(&t, &start);
            (shape, start) = (Expr::call(Func::Piecewise, vec![mirrored, before, shape]), -&end);
            reading =
                format!("half a period of an {} signal", if sign < 0 { "odd" } else { "even" });
        }
        self.is_extended = true;
        self.notes.add(format_args!("the interval is read as {reading}"));
        self.valid(repeated(&shape, variable, &start, &(end - &start)), from)
    }

    pub(super) fn refuse_unextended(&self) -> Result<()> {
        if matches!(self.hints.extension, Some(Extension::Mirrored(_))) && !self.is_extended {
            let error = self.fault(0..self.end, "a half-range series needs its interval");
            return Err(error.help("write it behind the formula, as in `t^2, 0 < t < 1`"));
        }
        Ok(())
    }
}

/// The lowest bound of the cases of `shape`, if they reach from there over just one period.
fn spelt_start(shape: &Expr, variable: Symbol, period: &Expr) -> Option<Expr> {
    let mut bounds = Vec::new();
    shape.visit(&mut |part| {
        if let Some((_, [left, right])) = part.as_call().filter(|(func, _)| func.is_relation()) {
            bounds.extend((left - right).zero_in(variable));
        }
    });
    let [start, end] = outermost(bounds)?;
    (end - &start - period).expand().ok()?.is_zero().then_some(start)
}

/// The least and the greatest of some bounds, with 1 for each parameter.
fn outermost(bounds: Vec<Expr>) -> Option<[Expr; 2]> {
    let valued = bounds.into_iter().filter_map(|x| Some((at_unit_parameters(&x, &[])?.re, x)));
    let valued = Vec::from_iter(valued);
    let by_value = |a: &&(f64, Expr), b: &&(f64, Expr)| a.0.total_cmp(&b.0);
    Some([valued.iter().min_by(by_value)?, valued.iter().max_by(by_value)?].map(|x| x.1.clone()))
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
