//! An answer in decimals against the exact one, in time or along the edge of stability.

use std::f64::consts::PI;

use num_complex::Complex64;

use super::Check;
use super::verdict::{Verdict, shown};
use crate::expr::{Expr, Func, Symbol, estimate, exactly, scales};
use crate::rational::Plane;

const POINTS: i32 = 24;

impl Check<'_> {
    /// Whether `rounded` has the values of `exact` to within a thousand units of its last digit.
    /// The variable is a time, or else that of a transform in `plane`; `further` rates count too.
    pub(super) fn printed(
        &self,
        formulas: [&Expr; 2],
        (variable, plane): (Symbol, Option<Plane>),
        digits: u32,
        further: &[f64],
    ) -> Verdict {
        let has_no_values = |x: &&Expr| x.has_unknown() || x.has_any(&[Func::List, Func::Integral]);
        if formulas.iter().any(has_no_values) || !formulas[0].has(variable) {
            return Verdict::Agrees;
        }
        let check = Check { time: variable, ..*self };
        check.each_case(&formulas.map(Expr::clone), &|values| {
            let [rounded, exact] = formulas.map(|x| x.subs_all(values));
            let rates = scales(&exact, variable).with(scales(&rounded, variable).0);
            // Two fast rates may differ by a slow one, which the problem shows as a scale.
            let rates = rates.with(further.iter().copied());
            let (first, last) = (0.1 / rates.fastest(), 2.93 / rates.slowest());
            let place = |k: i32| {
                let share = f64::from(k) / f64::from(POINTS);
                let length = first * (last / first).powf(share);
                match plane {
                    Some(Plane::S) => Complex64::I * length,
                    Some(Plane::Z) => Complex64::cis(0.97 * PI * 1e-5f64.powf(share)),
                    None if self.facts.is_integer(&variable.into()) => length.round().into(),
                    None => length.into(),
                }
            };
            let value = |k| {
                let point = exactly(place(k))?;
                let pair = [&rounded, &exact].map(|x| estimate(x, variable, &point));
                pair.iter().all(|x| x.is_known()).then(|| (place(k), pair.map(|x| x.value)))
            };
            let all = Vec::from_iter((0..=POINTS).filter_map(value));
            let peak = all.iter().fold(0.0, |peak, (_, [_, x])| x.norm().max(peak));
            let allowed = peak * 10f64.powf(3.0 - f64::from(digits.min(9)));
            let wrong = all.into_iter().find(|(_, [a, b])| (a - b).norm() > allowed);
            wrong.map_or(Verdict::Agrees, |(at, [claimed, computed])| {
                let place = format!("in decimals at {variable} = {}", shown(at));
                Verdict::differs(place, claimed, computed)
            })
        })
    }
}
