//! A Fourier series written out as a sum.

use crate::analysis::reform::{Form, one_cosine, reformed};
use crate::error::Result;
use crate::expr::{Expr, Func, Signs, Symbol};
use crate::limits::Limit;
use crate::problem::{Answer, Context, Step};
use crate::rewrite::shortest::short;
use crate::transform::fourier::kernel::two_pi;
use crate::transform::fourier::series::{Series, whole_turns};

impl Answer {
    /// The answer of a series as the series itself, where `form` is one of oscillations.
    pub(crate) fn series_in_form(&self, form: Form) -> Result<Answer> {
        let parts = ["fundamental", "a0", "an", "bn"].map(|key| self.formula_of(key));
        let is_whole = self.detail("coefficient").is_none()
            && matches!(form, Form::Polar | Form::Sinusoids | Form::Exponentials);
        let ([Some(fundamental), Some(a0), Some(an), Some(bn)], true) = (parts, is_whole) else {
            return reformed(self, form);
        };
        self.revised(form == Form::Polar, &|answer, cx| {
            let cn = &answer.exact;
            let sum = written([a0, an, bn, cn], fundamental, cx.frequency, form, cx)?;
            cx.remark(|| Step::new("So the series is {}").about(sum.clone()));
            let whole = Answer { exact: sum, variable: Some(cx.time), ..answer.clone() };
            Ok(whole.with("coefficient", "Complex coefficient", cn.clone()))
        })
    }
}

impl Series {
    pub(crate) fn in_sinusoids(&self, cx: &Context) -> Result<Expr> {
        let facts = &cx.facts;
        let parts = [
            self.at(0, facts)?,
            self.real_weight(1, facts)?,
            self.real_weight(-1, facts)?,
            self.coefficient(),
        ];
        written(parts.each_ref(), &(two_pi() / &self.period), self.index, Form::Sinusoids, cx)
    }
}

/// From the mean, the weights of the cosines and the sines, and the complex coefficient, in `n`.
fn written(
    [a0, an, bn, cn]: [&Expr; 4],
    fundamental: &Expr,
    n: Symbol,
    form: Form,
    cx: &Context,
) -> Result<Expr> {
    let angle = fundamental * Expr::sym(n) * cx.t();
    let wave = |[a, b]: [Expr; 2], k: &Expr| match form {
        Form::Polar => {
            one_cosine([&a, &b], &angle.subs(n, k), &cx.facts.with_index(n, Signs::POSITIVE))
        }
        _ => Ok(a * angle.subs(n, k).cos() + b * angle.subs(n, k).sin()),
    };
    let last = last_special(&Expr::list([an.clone(), bn.clone(), cn.clone()]), n);
    Limit::Size.check(8 * last as u64)?;
    let harmonic = cn * (Expr::j() * &angle).exp();
    let facts = &cx.facts.with_index(n, Signs::POSITIVE);
    let at = |x: &Expr, k: &Expr| {
        let plain = whole_turns(&otherwise(x, n).subs(n, k).with_sincs_as_sines(n), n)?;
        short(&whole_turns(&plain, n)?, facts)
    };
    let (even, odd) = (2 * Expr::sym(n), 2 * Expr::sym(n) - 1);
    let has_odd_alone = last == 0 && [at(an, &even)?, at(bn, &even)?].iter().all(Expr::is_zero);
    Ok(if form != Form::Exponentials && has_odd_alone {
        a0 + summed(wave([at(an, &odd)?, at(bn, &odd)?], &odd)?, n, [1.into(), Expr::infinity()])
    } else if form != Form::Exponentials {
        let first = Expr::try_sum(
            (1..=last).map(|k| wave([an, bn].map(|x| x.subs(n, &k.into())), &k.into())),
        )?;
        a0 + first
            + summed(
                wave([an, bn].map(|x| otherwise(x, n)), &n.into())?,
                n,
                [(last + 1).into(), Expr::infinity()],
            )
    } else if otherwise(cn, n).is_zero() {
        Expr::sum((-last..=last).map(|k| harmonic.subs(n, &k.into())))
    } else {
        summed(harmonic, n, Expr::whole_line())
    })
}

/// A coefficient without its cases for single harmonics.
fn otherwise(x: &Expr, n: Symbol) -> Expr {
    x.replace(&mut |part| {
        let cases = part.args_of(Func::Piecewise).filter(|cases| cases[1].has(n))?;
        cases.last().cloned()
    })
}

/// The highest harmonic that has a case of its own.
fn last_special(x: &Expr, n: Symbol) -> i64 {
    let mut last = 0;
    x.visit(&mut |part| {
        let sides = part.args_of(Func::Equal).filter(|_| part.has(n)).unwrap_or_default();
        last = sides.iter().filter_map(Expr::as_int).fold(last, |last, k| k.abs().max(last));
    });
    last
}

fn summed(body: Expr, n: Symbol, ends: [Expr; 2]) -> Expr {
    let (scale, body) = body.split_factors(n);
    if scale.is_zero() { scale } else { scale * Func::Sum.between(body, n, ends) }
}
