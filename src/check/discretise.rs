//! Checks of the sampled equivalents of a system.

use num_complex::Complex64;

use super::samples::Values;
use super::systems::{compare, roots, signal_of};
use super::{Check, RegionClaim, Verdict};
use crate::error::Result;
use crate::expr::Matrix;
use crate::expr::{Expr, Func, Signs, Symbol, approximate};
use crate::problem::{Answer, Context};
use crate::rational::{Plane, centre_of};
use crate::systems::transfer::transfer_function;

/// Holds a sampled state model against its motion over one period, by short Taylor steps.
fn check_held(answer: &Answer, inputs: &[Expr], cx: &Context) -> Verdict {
    let results =
        Vec::from_iter(["a", "b"].into_iter().filter_map(|key| answer.formula_of(key)).cloned());
    Check::of(cx).each_case(&[&results[..], inputs].concat(), &|values| {
        let numbers = |x: &Expr| -> Option<Vec<Vec<Complex64>>> {
            let rows = Matrix::read(&x.subs_all(values))?.0;
            rows.iter().map(|row| row.iter().map(|x| approximate(x, &[])).collect()).collect()
        };
        let verdict = || {
            let (a, period, b) =
                (numbers(&inputs[0])?, numbers(&inputs[1])?[0][0], numbers(&inputs[3])?);
            let norm: f64 = a.iter().flatten().map(|x| (x * period).norm()).sum();
            let steps = Some(norm.ceil() * 4.0).filter(|x| *x < 1e5)?.max(4.0);
            let given = |i: usize, k: usize| {
                Some(*if b.len() == a.len() { b.get(i)?.get(k)? } else { b.get(k)?.get(i)? })
            };
            let mut verdicts = Vec::new();
            for (claimed, is_driven) in results.iter().zip([false, true]) {
                let claimed = numbers(claimed)?;
                for k in 0..claimed[0].len() {
                    let mut state = Vec::from_iter(
                        (0..a.len()).map(|i| Complex64::from(f64::from(!is_driven && i == k))),
                    );
                    let drive = (0..a.len())
                        .map(|i| if is_driven { given(i, k) } else { Some(Complex64::ZERO) })
                        .collect::<Option<Vec<_>>>()?;
                    for _ in 0..steps as usize {
                        let mut term = state.clone();
                        for order in 1..14 {
                            let rate = |(row, u): (&Vec<Complex64>, &Complex64)| {
                                row.iter().zip(&term).map(|(a, x)| a * x).sum::<Complex64>()
                                    + u * f64::from(order == 1)
                            };
                            term = a
                                .iter()
                                .zip(&drive)
                                .map(rate)
                                .map(|x| x * period / steps / f64::from(order))
                                .collect();
                            state.iter_mut().zip(&term).for_each(|(x, change)| *x += change);
                        }
                    }
                    let size = state.iter().fold(1e-9, |size, x| x.norm().max(size));
                    let wrong = claimed
                        .iter()
                        .zip(state)
                        .find(|(row, x)| (row[k] - x).norm() > 1e-6 * size);
                    verdicts.extend(wrong.map(|(row, x)| {
                        Verdict::differs(format!("in column {}", k + 1), row[k], x)
                    }));
                }
            }
            Some(Verdict::all(verdicts))
        };
        verdict()
            .unwrap_or_else(|| Verdict::cannot("the model could not be followed over one period"))
    })
}

/// A matched system has the poles `exp(p*T)`, and the same response at low frequencies.
fn check_matched(answer: &Answer, h: &Expr, period: &Expr, cx: &Context) -> Verdict {
    let z = answer.variable.unwrap_or(Symbol::Z);
    let sampled = answer.exact.subs(z, &(cx.s() * period).exp());
    let slow = Expr::j() * Expr::int(2).powi(-60) / period;
    let level = compare(
        Check { time: cx.frequency, frequency: z, ..Check::of(cx) },
        &[("gain", [sampled.clone(), h.clone(), slow])],
    );
    let poles = |values: &Values| -> Result<Verdict> {
        let undelayed =
            h.replace(&mut |x| x.arg_of(Func::Exp).map(|_| x.subs(cx.frequency, &Expr::zero())));
        let ratio = (&sampled / h).subs_all(values);
        let mut claims = Vec::new();
        for root in roots(&undelayed.subs_all(values).together()?.as_quotient().1, cx)? {
            let near = |k: i64| centre_of(&root) + Expr::int(2).powi(-k);
            claims.push(("poles", [ratio.subs(cx.frequency, &near(40)), ratio.clone(), near(42)]));
        }
        Ok(compare(Check { time: cx.frequency, ..Check::of(cx) }, &claims))
    };
    level.and(|| {
        Check::of(cx).each_case(&[h.clone(), period.clone()], &|values| Verdict::of(poles(values)))
    })
}

pub(crate) fn check_sampling(answer: &Answer, inputs: &[Expr], cx: &Context) -> Result<Verdict> {
    if answer.detail("a").is_some() {
        return Ok(check_held(answer, inputs, cx));
    }
    let (h, period, result) = (transfer_function(&inputs[0], cx)?, &inputs[1], &answer.exact);
    let (n, name) = (cx.fresh(&["n", "k"], result), answer.variable.unwrap_or(Symbol::Z));
    let facts = cx.facts.with_index(n, Signs::REAL).with_variable(name, Signs::ANY);
    let (check, z) =
        (Check { facts: &facts, time: n, frequency: name, two_sided: false }, Expr::sym(name));
    // The third input numbers the method: bilinear, impulse-invariant, step-invariant, matched.
    let (transform, sampled) = match inputs[2].as_int() {
        Some(1) => (h, result / period),
        Some(2) => (h / cx.s(), result * &z / (&z - 1)),
        Some(3) => return Ok(check_matched(answer, &h, period, cx)),
        _ => {
            let at = |x: &Expr, s: Expr| x.subs(cx.frequency, &s);
            let delayed = h.replace(&mut |x| x.arg_of(Func::Exp).map(|_| at(x, z.log() / period)));
            let kept = &inputs[3];
            let scale =
                if kept.is_zero() { 2 / period } else { kept / Func::Tan.of(&(kept * period / 2)) };
            let mapped = at(&delayed, scale * (&z - 1) / (&z + 1));
            return Ok(Check { time: name, two_sided: true, ..check }.equal(result, &mapped));
        }
    };
    let (signal, verdict) = signal_of(&transform, cx)?;
    let samples = signal.subs(cx.time, &(Expr::sym(n) * period));
    Ok(verdict.and(|| check.transform(Plane::Z, &samples, &sampled, RegionClaim::Unstated)))
}
