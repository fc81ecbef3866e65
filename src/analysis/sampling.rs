//! Sampling: the sequence and its spectrum, the Nyquist rate, aliases, reconstruction and the noise
//! of quantising.

use crate::error::{Error, Result};
use crate::expr::{Expr, Func, JUMPS, Signs, Symbol};
use crate::problem::{Answer, Context, Convention, Detail, Operation, Options, Step, Value};
use crate::rewrite::shortest::short;
use crate::signal::{ExpPoly, PiecewiseSignal, Support};
use crate::text::Setting;
use crate::transform::discrete::circle::principal;
use crate::transform::discrete::dtft;
use crate::transform::fourier::form::best_form;
use crate::transform::fourier::kernel::{FourierKernel, two_pi};
use crate::transform::fourier::search;
use crate::transform::fourier::series::whole_turns;

/// The most bits of a sample.
const MOST_BITS: u32 = 256;

impl Options {
    /// The samples of `x` at the rate of these options. Their index stands as the frequency.
    pub(crate) fn sample(&self, x: &Expr, bits: Option<u32>) -> Result<Answer> {
        let n = Symbol::fresh(&["n", "k", "m"], |name| self.is_parameter(name, &[x]));
        self.solve(self.problem(Operation::SAMPLE, &[x], (Symbol::T, n)), |cx, inputs| {
            let missing = || {
                Error::input("sampling needs a rate")
                    .help(text!("give it in hertz, as with {}", Setting::Rate.with(8000)))
            };
            let rate = cx.problem.rate.as_ref().ok_or_else(missing)?;
            cx.problem.refuse_wrong_variable(&inputs[0], "dtft")?;
            Sampler { x: &inputs[0], rate, cx }.answer(bits)
        })
    }
}

struct Sampler<'a> {
    x: &'a Expr,
    rate: &'a Expr,
    cx: &'a Context<'a>,
}

impl Sampler<'_> {
    fn answer(&self, bits: Option<u32>) -> Result<Answer> {
        let (x, cx) = (self.x, self.cx);
        if x.has_any(&[Func::Delta, Func::Comb]) {
            return Err(Error::input("an impulse has no value, so it cannot be sampled"));
        }
        let instant = cx.s() / self.rate;
        let plain = x.subs(cx.time, &instant).checked()?;
        let counted = plain.replace(&mut |part| {
            let (slope, offset) = part.arg_of(Func::Step)?.as_line(cx.frequency)?;
            let sign = cx.facts.known_sign(&slope)?;
            Some((sign * (cx.s() + offset.times_each(&slope.recip()))).expand().ok()?.step())
        });
        let sequence = whole_turns(
            &counted.transform(&mut |part| self.with_least_angle(part))?,
            cx.frequency,
        )?;
        cx.step(|| {
            let step = Step::new("Put {} for {}; whole turns drop out of the angles");
            step.about(instant.clone()).about(cx.time).equal([
                Func::At.over(x, cx.time, instant),
                plain,
                sequence.clone(),
            ])
        });
        if x.has_func(Func::Step) {
            cx.note("a sample that falls on a step `u` is 1");
        }
        let mut answer = Answer::new(sequence.clone(), cx.frequency);
        if let Some(nyquist) = cx.optional(|| self.nyquist_rate())? {
            cx.remark(|| {
                Step::new("The Nyquist rate is twice the highest frequency: {}")
                    .about(nyquist.clone())
            });
            answer = answer.with("nyquist_rate", "Nyquist rate (Hz)", nyquist);
        }
        let lines = cx.optional(|| self.lines())?;
        if let Some(rows) = cx.optional(|| lines.as_ref().map_or(Ok(None), |x| self.aliases(x)))? {
            answer = answer.with("aliases", "Lines", rows);
        }
        let w = cx.fresh(&["w", "omega"], x);
        let on_axis = |side: &Context| {
            dtft::forward(
                &sequence,
                &side.with_facts(side.facts.with_variable(w, Signs::REAL)).quiet(),
            )
        };
        let spectrum = cx.unconditional(|| cx.sampled(cx.frequency, w, on_axis).map(Some))?;
        let back =
            cx.optional(|| spectrum.as_ref().map_or(Ok(None), |x| self.reconstruction(x, w)))?;
        if let Some(spectrum) = spectrum {
            answer = answer.with(
                "spectrum",
                text!("Spectrum, for ${}$ from $-pi$ to $pi$", w),
                spectrum,
            );
        }
        let cardinal = || {
            Func::Sum.between(
                &sequence * Func::Sinc.of(&(self.rate * cx.t() - cx.s())),
                cx.frequency,
                Expr::whole_line(),
            )
        };
        let back = back.filter(|x| !x.has_func(Func::Sum)).unwrap_or_else(cardinal);
        cx.remark(|| {
            Step::new("The ideal low-pass keeps what lies below {} Hz, and gives back {}")
                .about(self.rate / 2)
                .about(back.clone())
        });
        answer = answer.with("reconstruction", "Behind the ideal low-pass", back);
        bits.map_or(Ok(answer.clone()), |bits| self.with_noise(answer, lines.as_ref(), bits))
    }

    /// A sinusoid of the index with its frequency between −π and π.
    fn with_least_angle(&self, part: Expr) -> Result<Expr> {
        let (n, unit) =
            (self.cx.frequency, if part.is_call(&[Func::Exp]) { Expr::j() } else { Expr::one() });
        let Some((func @ (Func::Sin | Func::Cos | Func::Exp), [angle])) = part.as_call() else {
            return Ok(part);
        };
        let Some((slope, offset)) = angle.as_line(n) else { return Ok(part) };
        let slope = (slope / &unit).expand()?;
        if slope.is_zero() || !slope.is_constant() || slope.has_j() {
            return Ok(part);
        }
        Ok(func.of(&(principal(&slope, self.cx)? * unit * self.cx.s() + offset)))
    }

    fn nyquist_rate(&self) -> Result<Option<Expr>> {
        let kernel = FourierKernel::aside(self.x, &self.cx.quiet());
        let spectrum = some!(search::find(self.x, &kernel)?.filter(|x| !x.has_unknown()));
        let cx = kernel.inverse().cx;
        let signal = PiecewiseSignal::of(&spectrum, Support::Whole, &cx)?;
        if !signal.is_pulse(&cx)? {
            // An analytic tail is 0 on no stretch, unless it is 0 throughout.
            let is_open = |x: &Expr| {
                x.has_any(&JUMPS)
                    || x.has_any(&[Func::Sum, Func::Tri, Func::Ramp, Func::Max, Func::Min])
            };
            let tails = [signal.last_piece(), signal.base];
            return Ok(tails
                .iter()
                .any(|x| !is_open(x) && cx.facts.zero_test(x).is_ok_and(|zero| zero == Some(false)))
                .then(Expr::infinity));
        }
        let sizes = signal.points().map(|x| cx.facts.modulus(&x)).collect::<Result<Vec<_>>>()?;
        Ok(Some(2 * cx.facts.extreme(Func::Max, sizes).unwrap_or_default()))
    }

    /// The signal, if it is a sum of sinusoids.
    fn lines(&self) -> Result<Option<ExpPoly>> {
        let facts = &self.cx.facts;
        let all = some!(ExpPoly::of(self.x, self.cx.time, facts)).pruned(facts)?;
        let is_steady = all.modes().all(|(_, power, _)| power == 0)
            && all.growth_rates(facts)?.iter().all(Expr::is_zero);
        Ok(is_steady.then_some(all))
    }

    fn aliases(&self, lines: &ExpPoly) -> Result<Option<Vec<Value>>> {
        let (facts, mut rows) = (&self.cx.facts, Vec::new());
        let is_real = !self.x.has_j();
        let all = lines.modes().map(|(rate, ..)| (rate / (Expr::j() * two_pi())).expand());
        for frequency in
            all.collect::<Result<Vec<_>>>()?.into_iter().filter(|x| !is_real || !x.looks_negative())
        {
            let angle = (two_pi() * &frequency / self.rate).expand()?;
            let angle = principal(&some!(angle.is_constant().then_some(angle)), self.cx)?;
            if angle == Expr::pi() {
                self.cx.note(text!(
                    "the line at {} Hz falls on half the rate, where only its cosine is seen",
                    frequency
                ));
            }
            let alias = (angle * self.rate / two_pi()).expand()?;
            let alias = if is_real { facts.modulus(&alias)? } else { alias };
            rows.push(Value::Record(vec![
                Detail::new("frequency", "Frequency (Hz)", frequency),
                Detail::new("alias", "Appears at (Hz)", alias),
            ]));
        }
        Ok(Some(rows))
    }

    /// The signal whose spectrum is that of the samples up to half the rate. A line on the edge
    /// counts half at each end.
    fn reconstruction(&self, spectrum: &Expr, w: Symbol) -> Result<Option<Expr>> {
        let (cx, v) = (self.cx, Expr::sym(w));
        cx.continuous(cx.time, w, |side| {
            let kernel = FourierKernel::forward(&side.quiet(), Convention::Omega).inverse();
            let signal = PiecewiseSignal::of(spectrum, Support::Whole, &kernel.cx)?;
            let edge = signal.impulses.iter().filter(|x| x.point == Expr::pi());
            let mirrored = Expr::sum(edge.map(|x| x.formula(&(&v + two_pi()))));
            let found = some!(search::find(
                &((spectrum + mirrored) * Func::Rect.of(&(&v / two_pi()))),
                &kernel
            ));
            let found = best_form(&found.subs(cx.time, &(self.rate * cx.t())), &side.quiet())?;
            Ok(Some(if cx.facts.are_equal(&found, self.x)? { self.x.clone() } else { found }))
        })
    }

    /// By the usual model: an error spread evenly over one step, with the steps spanning the sum of
    /// the amplitudes to either side.
    fn with_noise(&self, answer: Answer, lines: Option<&ExpPoly>, bits: u32) -> Result<Answer> {
        let facts = &self.cx.facts;
        let lines = lines.filter(|lines| !self.x.has_j() && !lines.is_empty() && bits <= MOST_BITS).ok_or_else(|| {
            Error::input(format!("the noise of quantising is given for a real sum of sinusoids, and up to {MOST_BITS} bits"))
        })?;
        let sizes =
            lines.modes().map(|(.., weight)| facts.modulus(weight)).collect::<Result<Vec<_>>>()?;
        let (peak, power) =
            (short(&Expr::sum(sizes.clone()), facts)?, Expr::sum(sizes.iter().map(|x| x.powi(2))));
        let step = &peak / Expr::int(2).powi(i64::from(bits) - 1);
        let ratio = short(&(12 * power / step.powi(2)), facts)?;
        self.cx.remark(|| {
            Step::new("Steps of {} give the noise the power {}, and the signal has {} times that")
                .about(step.clone())
                .about(step.powi(2) / 12)
                .about(ratio.clone())
        });
        let decibels = 10 * ratio.log() / Expr::int(10).log();
        let decibels = decibels
            .approximate_real()
            .filter(|_| ratio.is_constant())
            .map_or(Value::from(decibels), Value::from);
        Ok(answer
            .with("full_scale", "Full scale", peak)
            .with("step", "Step of the quantiser", step)
            .with("snr_db", "Signal-to-noise ratio (dB)", decibels))
    }
}
