//! The energy or the average power of a signal, its spectral density, and its share in a band.

use super::evaluation::{has_no_pole, integral};
use crate::calculus::{limit_from, value_at};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs, Symbol};
use crate::problem::{Answer, Context, Convention, Operation, Options, Problem, Step};
use crate::rewrite::shortest::short;
use crate::signal::sequence::are_sequences;
use crate::signal::{ExpPoly, Impulse, Interval, PiecewiseSignal, Support};
use crate::transform::fourier::decided::PiecewiseExpPoly;
use crate::transform::fourier::form::{best_form, impulse_sum, plain_arguments};
use crate::transform::fourier::integral::total;
use crate::transform::fourier::kernel::FourierKernel;
use crate::transform::fourier::polar::norm;
use crate::transform::fourier::series::Series;
use crate::transform::fourier::{search, stated_kernel};

/// The energy of a signal or a sequence, or its average power if the energy is infinite. A formula in
/// `f` or `w` is the spectrum of the signal.
///
/// The details are `kind`, then `energy` or `power`, and the spectral `density`.
///
/// ```
/// assert_eq!(heaviside::energy(&"exp(-2t) u(t)".parse()?)?.to_string(), "1/4");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn energy(signal: &Expr) -> Result<Answer> {
    Options::new().energy(signal)
}

impl Options {
    /// As [`energy()`], under these options.
    pub fn energy(&self, signal: &Expr) -> Result<Answer> {
        self.content(&[signal])
    }

    /// The energy, or power, at the frequencies from `low` to `high` and at their negatives. With
    /// a negative `low`, just those from `low` to `high` count.
    pub fn band_energy(&self, signal: &Expr, low: &Expr, high: &Expr) -> Result<Answer> {
        self.content(&[signal, low, high])
    }

    /// For a signal, and the two ends of a band if there is one.
    fn content(&self, inputs: &[&Expr]) -> Result<Answer> {
        if are_sequences(&inputs[..1], self) {
            return self.energy_of_sequence(inputs);
        } else if self.frequency_of(inputs[0]).is_some() {
            let problem = self.spectral(Operation::SPECTRAL_ENERGY, inputs[0]);
            let inputs = inputs.iter().copied().cloned().collect();
            return self.solve(Problem { inputs, ..problem }, |cx, inputs| {
                cx.note("this is taken as the spectrum of the signal");
                let kernel = stated_kernel(&inputs[0], cx)?;
                Content::of_spectrum(&inputs[0], &kernel)?.answer(band(inputs), &kernel)
            });
        }
        let usual = if self.convention.unwrap_or_default() == Convention::Hertz {
            ["f", "nu"]
        } else {
            ["w", "omega"]
        };
        let frequency = Symbol::fresh(&usual, |name| self.is_parameter(name, inputs));
        self.solve(self.problem(Operation::ENERGY, inputs, (Symbol::T, frequency)), |cx, inputs| {
            let kernel = stated_kernel(&inputs[0], cx)?;
            Content::of(&inputs[0], &kernel)?.answer(band(inputs), &kernel)
        })
    }
}

pub(super) fn band(inputs: &[Expr]) -> Option<[&Expr; 2]> {
    if let [_, low, high] = inputs { Some([low, high]) } else { None }
}

/// The energy or the power. The density integrates to it over `f`, or over `w/(2*pi)` in the
/// convention `omega`.
pub(super) struct Content {
    pub(super) is_power: bool,
    pub(super) amount: Expr,
    pub(super) density: Option<Expr>,
}

/// What the integral of the density is divided by in Parseval's theorem.
fn parseval(kernel: &FourierKernel) -> Expr {
    &kernel.scale * kernel.impulse_weight()
}

pub(super) fn neither(x: &Expr, why: &str) -> Error {
    Error::diverges(text!("`{}` has neither finite energy nor finite power: {}", x, why))
}

impl Content {
    pub(super) fn of(x: &Expr, kernel: &FourierKernel) -> Result<Content> {
        let cx = &kernel.cx;
        match PiecewiseExpPoly::of_formula(&x.with_sincs_as_sines(cx.time), cx)? {
            Some(exp_polys) if !exp_polys.impulses.is_empty() => {
                return Err(neither(x, "it holds an impulse"));
            }
            Some(exp_polys) => {
                let tails = exp_polys.undamped(cx).map_err(|error| match error {
                    Error::Diverges { .. } => neither(x, "it grows exponentially"),
                    other => other,
                })?;
                if !tails.iter().all(ExpPoly::is_empty) {
                    return Content::of_tails(x, &tails, kernel);
                }
            }
            None => {
                let n = cx.fresh(&["n", "k", "m"], x);
                if let Some(series) = Series::of(x, n, &cx.quiet())? {
                    return Content::of_series(x, &series, kernel);
                }
            }
        }
        let spectrum = kernel.cx.optional(|| search::find(x, &kernel.quiet()))?;
        let target = kernel.inverse().cx.quiet();
        if spectrum.as_ref().is_some_and(|x| x.has_any(&[Func::Delta, Func::Comb])) {
            return match Content::of_lasting_terms(x, kernel) {
                Err(open @ Error::Unknown { .. }) => Content::of_sides(x, cx)?.ok_or(open),
                outcome => outcome,
            };
        } else if let Some(content) = Content::of_sides(x, cx)? {
            return Ok(content);
        }
        let density = spectrum
            .map(|x| plain_arguments(&norm(&x, &cx.facts)?, target.time, &cx.facts))
            .transpose()?;
        let amount = total_energy(x, density.as_ref(), kernel).map_err(|error| match error {
            Error::Diverges { .. } => Error::diverges(text!(
                "the energy of `{}` is infinite, and no average power was found for it",
                x
            )),
            other => other,
        })?;
        Ok(Content { is_power: false, amount, density })
    }

    fn of_spectrum(x: &Expr, kernel: &FourierKernel) -> Result<Content> {
        let (cx, target) = (&kernel.cx, kernel.inverse().cx);
        let direct = || {
            some!((!x.has_any(&[Func::Delta, Func::Comb])).then_some(()));
            let density = plain_arguments(&norm(x, &cx.facts)?, target.time, &cx.facts)?;
            let area = some!(area(&density, &Expr::whole_line(), &target.quiet()));
            let amount = short(&(area / parseval(kernel)), &cx.facts)?;
            let whole = Func::Integral.between(density.clone(), target.time, Expr::whole_line());
            cx.show("Use Parseval's theorem", || [whole / parseval(kernel), amount.clone()]);
            Ok(Some(Content { is_power: false, amount, density: Some(density) }))
        };
        match cx.optional(direct)? {
            Some(content) => Ok(content),
            None => Content::of(&search::transform(x, &kernel.inverse())?, kernel),
        }
    }

    /// For a signal that tends to a level, or repeats, before its first switch and after its last;
    /// `None` unless its power is found and is not 0.
    fn of_sides(x: &Expr, cx: &Context) -> Result<Option<Content>> {
        let (facts, quiet) = (&cx.facts, &cx.quiet());
        let mean_square = |piece: &Expr, side: i64| {
            let level =
                limit_from(&norm(piece, facts)?, cx.time, &(side * Expr::infinity()), 1, facts)?;
            let series = || Series::of(piece, cx.fresh(&["n", "k", "m"], x), quiet);
            level.map_or_else(|| some!(series()).power(quiet).map(Some), |x| Ok(Some(x)))
        };
        let amount = cx.optional(|| {
            let signal = PiecewiseSignal::of(x, Support::Whole, quiet)?;
            let both =
                some!(mean_square(&signal.base, -1)) + some!(mean_square(&signal.last_piece(), 1));
            let square = Interval { start: None, end: None, value: x.powi(2) };
            let is_finite = !x.has_any(&[Func::Delta, Func::Comb]) && !both.has_infinity();
            some!(
                (is_finite && facts.is_positive(&both) && has_no_pole(&square, cx)?).then_some(())
            );
            short(&(both / 2), facts).map(Some)
        })?;
        let amount = some!(amount);
        let title = "The signal does not die away. Its power is the mean of its mean squares on the far left and the far right: {}";
        cx.remark(|| Step::new(title).about(amount.clone()));
        Ok(Some(Content { is_power: true, amount, density: None }))
    }

    /// Terms of finite energy add nothing to the power of the others.
    fn of_lasting_terms(x: &Expr, kernel: &FourierKernel) -> Result<Content> {
        let is_brief = |term: &&Expr| {
            x.is_sum()
                && matches!(Content::of(term, &kernel.quiet()), Ok(Content { is_power: false, .. }))
        };
        let lasting = x - Expr::sum(x.terms().iter().filter(is_brief).cloned());
        if lasting == *x || lasting.is_zero() {
            return Err(Error::unknown(text!("no closed form was found for the power of `{}`", x)));
        }
        Content::of(&lasting, kernel)
    }

    /// Each tail counts for half the time.
    fn of_tails(x: &Expr, tails: &[ExpPoly; 2], kernel: &FourierKernel) -> Result<Content> {
        let (cx, mut lines, mut powers) = (&kernel.cx, Vec::new(), Vec::new());
        for tail in tails {
            let rates: Vec<&Expr> = tail.modes().map(|(rate, ..)| rate).collect();
            for (i, (rate, power, weight)) in tail.modes().enumerate() {
                if power > 0 {
                    return Err(neither(x, "it grows without bound"));
                }
                for other in &rates[..i] {
                    let gap = (rate - *other).times_each(&Expr::j()).with_common_factor();
                    cx.require(&gap, Signs::NONZERO);
                }
                let share = norm(weight, &cx.facts)? / 2;
                let weight = &share * parseval(kernel);
                lines.push(Impulse { point: kernel.line(rate), order: 0, weight });
                powers.push(share);
            }
        }
        let amount = short(&Expr::sum(powers), &cx.facts)?;
        cx.remark(|| Step::new("The signal does not die away. Each of its complex exponentials adds the square of its amplitude to the power, or half of that if it lasts on one side only: {}").about(amount.clone()));
        let density = Some(impulse_sum(lines, &cx.s(), &cx.facts)?);
        Ok(Content { is_power: true, amount, density })
    }

    fn of_series(x: &Expr, series: &Series, kernel: &FourierKernel) -> Result<Content> {
        let cx = &kernel.cx;
        let amount = series.power(cx)?;
        if amount.has_infinity() && !amount.has_func(Func::Sum) {
            return Err(neither(x, "it holds impulses"));
        }
        let ends = [Expr::zero(), series.period.clone()];
        let mean = Func::Integral.between(x.abs().powi(2), cx.time, ends) / &series.period;
        cx.show("Average the square over one period", || [mean, amount.clone()]);
        let spacing = kernel.spacing(&series.period);
        let line = |index: &Expr| parseval(kernel) * (cx.s() - &spacing * index).delta(0);
        let density = series.squared(&cx.facts)?.sum(&line, &cx.facts)?;
        Ok(Content { is_power: true, amount, density: Some(density) })
    }

    /// The answer for the whole axis, or for the part of it in `band`.
    pub(super) fn answer(self, band: Option<[&Expr; 2]>, kernel: &FourierKernel) -> Result<Answer> {
        let inside = band.map(|band| self.in_band(band, kernel)).transpose()?;
        let (key, label, density) = if self.is_power {
            ("power", "Average power", "Power spectral density")
        } else {
            ("energy", "Energy", "Energy spectral density")
        };
        let mut answer =
            Answer::new(inside.clone().unwrap_or_else(|| self.amount.clone()), kernel.target())
                .with("kind", "Kind of signal", key)
                .with(key, label, self.amount.clone());
        if let Some(formula) = self.density {
            answer = answer.with("density", density, formula);
        }
        if let Some(inside) = inside.filter(|_| !self.amount.is_zero()) {
            let share = short(&(inside / self.amount), &kernel.cx.facts)?;
            answer = answer.with("fraction", "Share of the band", share);
        }
        Ok(answer)
    }

    fn in_band(&self, [low, high]: [&Expr; 2], kernel: &FourierKernel) -> Result<Expr> {
        let cx = kernel.inverse().cx.quiet();
        let facts = &cx.facts;
        if [low, high].iter().any(|end| !facts.only_parameters(end) || !facts.is_real(end))
            || facts.is_negative(&(high - low)) && !high.has_infinity()
        {
            return Err(Error::input(text!("`{}..{}` is no band", low, high))
                .help("give two real frequencies, the lower one first"));
        }
        let missing = || Error::unknown("no closed form was found for the spectral density");
        let density = self.density.as_ref().ok_or_else(missing)?;
        let bands = match low.infinite_sign() {
            None if low.is_zero() => vec![[-high, high.clone()]],
            None if facts.at_least(low, &Expr::zero())? => {
                vec![[-high, -low], [low.clone(), high.clone()]]
            }
            _ => vec![[low.clone(), high.clone()]],
        };
        let integral =
            |band: &[Expr; 2]| Func::Integral.between(density.clone(), cx.time, band.clone());
        let mut parts = Vec::new();
        for band @ [low, high] in &bands {
            let found = if self.is_power {
                lines_between(density, low, high, &cx)?
            } else {
                area(density, band, &cx)?
            };
            parts.push(found.unwrap_or_else(|| integral(band)));
        }
        let inside = short(&(Expr::sum(parts) / parseval(kernel)), facts)?;
        let whole = || Expr::sum(bands.iter().map(integral)) / parseval(kernel);
        kernel.cx.show("Integrate the density over the band", || [whole(), inside.clone()]);
        Ok(inside)
    }
}

/// The integral over `cx.time`, in a context whose other variable is real.
fn area(x: &Expr, ends: &[Expr; 2], cx: &Context) -> Result<Option<Expr>> {
    integral(x, ends.each_ref(), &cx.between(cx.time, cx.fresh(&["s", "p"], x)))
}

/// The weight of the impulses from `low` to `high`, both included.
fn lines_between(density: &Expr, low: &Expr, high: &Expr, cx: &Context) -> Result<Option<Expr>> {
    let mut weights = Vec::new();
    for term in density.with_impulses_apart()?.terms() {
        let (scale, shape) = term.split_factors(cx.time);
        let body = shape.arg_of(Func::Sum).unwrap_or(&shape);
        let line = some!(body.factor_arg(Func::Delta));
        let (weight, place) = (scale * body / line.delta(0), cx.t() - line);
        match shape.args_of(Func::Sum).and_then(|args| args[1].as_sym()) {
            None => {
                let within = |a: &Expr, b: &Expr| {
                    Ok(a.has_infinity() || b.has_infinity() || cx.facts.reaches_zero(&(a - b))?)
                };
                weights.extend((within(&place, low)? && within(high, &place)?).then_some(weight));
            }
            Some(n) => {
                let own = some!(line.zero_in(n));
                let index = |end: &Expr, round: Func| match end.has_infinity() {
                    true => Ok(end.clone()),
                    false => own.subs(cx.time, end).expand().map(|index| round.of(&index)),
                };
                let ends = [index(low, Func::Ceil)?, index(high, Func::Floor)?];
                let sum = Func::Sum.between(weight, n, ends);
                weights.push(sum.with_finite_sums_written_out()?);
            }
        }
    }
    Ok(Some(Expr::sum(weights)))
}

/// The integral of the square, in time or by Parseval's theorem.
fn total_energy(x: &Expr, density: Option<&Expr>, kernel: &FourierKernel) -> Result<Expr> {
    let (cx, target) = (&kernel.cx, kernel.inverse().cx.quiet());
    let square = plain_arguments(&norm(x, &cx.facts)?, cx.time, &cx.facts)?;
    let in_time = Func::Integral.between(square.clone(), cx.time, Expr::whole_line());
    let is_decided = |x: &Expr, cx: &Context| Ok(PiecewiseExpPoly::of_formula(x, cx)?.is_some());
    let by_parseval = || {
        let density = some!(density);
        let found = some!(total(density, &target));
        let found = short(&(found / parseval(kernel)), &cx.facts)?;
        let in_frequency = Func::Integral.between(density.clone(), target.time, Expr::whole_line())
            / parseval(kernel);
        cx.show("Use Parseval's theorem", || [in_time.clone(), in_frequency, found.clone()]);
        Ok(Some(found))
    };
    if !is_decided(x, cx)?
        && density.map_or(Ok(false), |density| is_decided(density, &target))?
        && let Some(found) = by_parseval()?
    {
        return Ok(found);
    }
    let found = match total(&square, &cx.quiet())? {
        Some(found) => Some(found),
        None => at_zero_frequency(&square, kernel)?,
    };
    if let Some(found) = found {
        cx.show("Integrate the square of the signal", || [in_time.clone(), found.clone()]);
        return Ok(found);
    }
    cx.first(&[&by_parseval, &|| area(&square, &Expr::whole_line(), cx)])?
        .ok_or_else(|| Error::unknown(text!("no closed form was found for the energy of `{}`", x)))
}

/// The area under a square is its transform at 0, if that is finite and the square has no pole.
fn at_zero_frequency(square: &Expr, kernel: &FourierKernel) -> Result<Option<Expr>> {
    let whole = Interval { start: None, end: None, value: square.clone() };
    some!(has_no_pole(&whole, &kernel.cx)?.then_some(()));
    let kernel = FourierKernel { strict: true, ..kernel.quiet() };
    let target = kernel.inverse().cx;
    let spectrum = some!(search::find(square, &kernel)?.filter(|x| !x.has_func(Func::Delta)));
    let quotient =
        spectrum.replace(&mut |part| Some(Func::Sinh.of(part.arg_of(Func::Csch)?).recip()));
    let area = value_at(&quotient, target.time, &Expr::zero(), &target.facts)?
        .map(|value| best_form(&(value / &kernel.scale), &target));
    Ok(area.transpose()?.filter(|area| target.facts.is_nonnegative(area) && !area.is_zero()))
}
