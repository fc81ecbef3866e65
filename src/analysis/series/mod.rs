//! What is told of a Fourier series: its real form, its partial sums and its power.

mod steps;
mod written;

use std::collections::BTreeSet;

use super::convolution;
use crate::error::{Error, Result};
use crate::expr::{Expr, Facts, Func, Signs, Symbol, estimate};
use crate::limits::Limit;
use crate::problem::{Answer, Context, Operation, Options};
use crate::rewrite::shortest::short;
use crate::signal::{ExpPoly, PiecewiseSignal, Support};
use crate::transform::fourier::form::{short_with_sincs, tidy_value};
use crate::transform::fourier::integral::total;
use crate::transform::fourier::kernel::two_pi;
use crate::transform::fourier::series::{Series, whole_turns};
use crate::transform::fourier::{kernel::FourierKernel, search};
use steps::Symmetry;

/// The complex Fourier coefficient of a periodic signal, in `n`, for its fundamental period.
///
/// The details are `period`, `fundamental`, the mean `a0`, the weights `an` and `bn` of the
/// cosines and sines, `power`, `symmetry`, and for numbers the total harmonic `distortion` in percent.
///
/// ```
/// let answer = heaviside::series(&"abs(sin(t))".parse()?)?;
/// assert_eq!(answer.to_string(), "2/(pi*(1 - 4*n^2))");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn series(signal: &Expr) -> Result<Answer> {
    Options::new().series(signal)
}

impl Options {
    /// As [`series()`], under these options.
    pub fn series(&self, signal: &Expr) -> Result<Answer> {
        self.harmonics(signal, None)
    }

    /// The Fourier series in `t` up to the harmonic number `terms`, with the details of
    /// [`series()`].
    pub fn partial_sum(&self, signal: &Expr, terms: u32) -> Result<Answer> {
        self.harmonics(signal, Some(terms))
    }

    fn harmonics(&self, signal: &Expr, terms: Option<u32>) -> Result<Answer> {
        let index = Symbol::fresh(&["n", "k", "m"], |name| self.is_parameter(name, &[signal]));
        self.solve(self.problem(Operation::SERIES, &[signal], (Symbol::T, index)), |cx, inputs| {
            let other = text!("series {}", crate::text::Setting::From.with("n"));
            cx.problem.refuse_wrong_variable(&inputs[0], other)?;
            Series::answer(&inputs[0], terms, cx)
        })
    }
}

/// A pulse that spans more periods than this has its power summed over the harmonics.
const WIDEST: i64 = 8;

impl Series {
    /// The answer for `x`: the coefficient, or the partial sum up to the harmonic `terms`.
    pub(crate) fn answer(x: &Expr, terms: Option<u32>, cx: &Context) -> Result<Answer> {
        let convolved = || {
            let plain = x.with_finite_sums_written_out()?.transform(&mut |part| match part
                .args_of(Func::Conv)
            {
                Some([first, second, _]) => convolution::two_sided(first, second, cx),
                _ => Ok(part),
            })?;
            Series::of(&plain, cx.frequency, cx)
        };
        let series = match cx.attempt(convolved) {
            outcome @ (Ok(None) | Err(Error::Unknown { .. })) => {
                match Series::of_filtered(x, cx)? {
                    None => outcome?,
                    found => found,
                }
            }
            outcome => outcome?,
        };
        let series = series.ok_or_else(|| refusal(x, cx))?;
        let (facts, n, period) = (&cx.facts, cx.s(), &series.period);
        let (coefficient, fundamental) = (series.coefficient(), two_pi() / period);
        let [an, bn] = [series.real_weight(1, facts)?, series.real_weight(-1, facts)?];
        let (symmetry, power) = (Symmetry::of(&series, [&an, &bn], cx)?, series.power(cx)?);
        series.explain(x, [&an, &bn], symmetry, cx)?;
        let answer = match terms {
            Some(terms) => Answer::new(series.partial_sum(terms, cx)?, cx.time).with(
                "coefficient",
                "Complex coefficient",
                coefficient,
            ),
            None => Answer::new(coefficient, cx.frequency),
        };
        let harmonic = (Expr::j() * &fundamental * &n * cx.t()).exp();
        cx.note(text!("the signal is the sum of $c({})*{}$ over all whole {}", n, harmonic, n));
        let distortion = cx.optional(|| series.distortion(&power, facts))?;
        let answer = answer
            .with("period", "Period", period.clone())
            .with("fundamental", "Fundamental angular frequency", fundamental)
            .with("a0", "Mean value", series.at(0, facts)?)
            .with("an", "Weight of the cosine", an)
            .with("bn", "Weight of the sine", bn)
            .with("power", "Average power", power)
            .with("symmetry", "Symmetry", symmetry.name());
        Ok(distortion.into_iter().fold(answer, Answer::with_distortion))
    }

    /// For the convolution of a periodic signal with one that has a spectrum.
    fn of_filtered(x: &Expr, cx: &Context) -> Result<Option<Series>> {
        let (scale, shape) = x.split_factors(cx.time);
        let Some([a, b, _]) = shape.args_of(Func::Conv) else { return Ok(None) };
        let (series, other) = match Series::of(a, cx.frequency, &cx.quiet())? {
            Some(series) => (series, b),
            None => (some!(Series::of(b, cx.frequency, &cx.quiet())), a),
        };
        let kernel = FourierKernel::aside(x, &cx.quiet());
        let gain = some!(search::find(other, &kernel)) * scale;
        let target = kernel.inverse().cx;
        series.filtered(&gain, target.time, &target.facts)
    }

    /// The harmonics from the second on against the first, in percent of the amplitude; for a real
    /// signal of numbers that has this `power`.
    pub(crate) fn distortion(&self, power: &Expr, facts: &Facts) -> Result<Option<f64>> {
        some!((power.is_constant() && power.infinite_sign().is_none()).then_some(()));
        let [mean, first, mirror] = [0, 1, -1].map(|k| self.at(k, facts));
        let (first, mirror) = (first?, mirror?);
        some!(facts.are_equal(&facts.conjugate(&first)?, &mirror)?.then_some(()));
        let ratio = (power - mean?.powi(2)) / (2 * first * mirror) - 1;
        if !ratio.has_any(&[Func::Sum, Func::Integral]) && facts.is_zero(&ratio)? {
            return Ok(Some(0.0));
        }
        let found = estimate(&ratio.checked()?, self.index, &Expr::zero());
        Ok((found.error < 1e-6 * found.value.re).then(|| 100.0 * found.value.re.sqrt()))
    }

    /// The weight of the cosine (`sign` 1) or the sine (-1) of the harmonic `k`.
    fn weight_at(&self, k: i64, sign: i64, facts: &Facts) -> Result<Expr> {
        tidy_value(&joined(&self.at(k, facts)?, &self.at(-k, facts)?, sign), facts)
    }

    /// As [`Series::weight_at`], for every harmonic from 1 on.
    fn real_weight(&self, sign: i64, facts: &Facts) -> Result<Expr> {
        let (index, n) = (self.index, Expr::sym(self.index));
        let facts = &facts.with_index(index, Signs::POSITIVE);
        let sum =
            whole_turns(&joined(&self.general, &self.general.subs(index, &-&n), sign), index)?;
        let general = whole_turns(&tidy_value(&sum, facts)?, index)?;
        let general = if facts.is_zero(&general)? {
            Expr::zero()
        } else {
            short_with_sincs(&general, index, facts)?
        };
        let harmonics: BTreeSet<i64> =
            self.special.keys().map(|k| k.abs()).filter(|&k| k > 0).collect();
        let special = harmonics.into_iter().map(|k| Ok((k, self.weight_at(k, sign, facts)?)));
        let special = special.collect::<Result<_>>()?;
        Ok(Series::new(self.period.clone(), index, general, special, facts)?.coefficient())
    }

    fn partial_sum(&self, terms: u32, cx: &Context) -> Result<Expr> {
        Limit::Size.check(u64::from(terms) * 8)?;
        let mut sum = vec![self.at(0, &cx.facts)?];
        for k in 1..=i64::from(terms) {
            let angle = two_pi() * k * cx.t() / &self.period;
            sum.push(self.weight_at(k, 1, &cx.facts)? * angle.cos());
            sum.push(self.weight_at(k, -1, &cx.facts)? * angle.sin());
        }
        Ok(Expr::sum(sum))
    }

    /// The mean of the square over a period, or else Parseval's sum; infinite with impulses.
    pub(crate) fn power(&self, cx: &Context) -> Result<Expr> {
        let facts = &cx.facts;
        if let Some(train) = &self.train {
            let pulse = PiecewiseSignal::of(&train.pulse, Support::Whole, cx)?;
            if !pulse.impulses.is_empty() {
                return Ok(Expr::infinity());
            }
            let points: Vec<&Expr> = pulse.switches.keys().collect();
            let fits = |count: &i64| {
                points.iter().all(|a| {
                    points.iter().all(|b| facts.is_nonnegative(&(&train.period * *count - *a + *b)))
                })
            };
            if pulse.is_pulse(cx)?
                && let Some(count) = (1..=WIDEST).find(fits)
            {
                let product =
                    facts.conjugate(&train.pulse)? * train.copies(1 - count..count, cx.time);
                if let Ok(Some(area)) = total(&product, &cx.quiet()) {
                    return short(&(area / &train.period), facts);
                }
            }
        }
        short(&self.squared(facts)?.sum(&|_| Expr::one(), facts)?, facts)
    }
}

impl Answer {
    pub(crate) fn with_distortion(self, percent: f64) -> Answer {
        self.with("distortion", "Total harmonic distortion (%)", percent)
    }
}

fn joined(positive: &Expr, negative: &Expr, sign: i64) -> Expr {
    if sign == 1 { positive + negative } else { Expr::j() * (positive - negative) }
}

fn refusal(x: &Expr, cx: &Context) -> Error {
    let repeats = |func: Func| func.is_circular() || [Func::Sum, Func::Comb].contains(&func);
    let may_repeat = crate::signal::repeats(x, cx.time) || x.funcs().iter().any(repeats);
    let is_exp_poly = matches!(ExpPoly::of(x, cx.time, &cx.facts), Ok(Some(_)));
    if !x.has(cx.time) {
        Error::input(text!("`{}` is constant, so it has no fundamental period", x))
            .help("its series is that constant alone")
    } else if is_exp_poly || !may_repeat && !x.has_j() {
        Error::input(text!("`{}` is not periodic", x))
            .help("write periodic(x, T) for x on [0, T), repeated")
    } else {
        Error::unknown(text!(
            "no period of `{}` was found, or no closed form for its coefficients",
            x
        ))
    }
}
