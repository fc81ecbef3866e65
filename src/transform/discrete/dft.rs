//! The DFT of a given length: exactly by its sum where it is short, and else by the FFT.

use std::collections::BTreeMap;

use super::analyser::{Analyser, Choices};
use super::circle::Tail;
use super::cycle::Cycle;
use super::symbolic;
use crate::error::{Error, Result};
use crate::expr::{Assumption, Expr, Func, Symbol, approximate, sums_by_key};
use crate::limits::{self, Limit};
use crate::problem::{Answer, Context, Operation, Options, Step, USUAL_DIGITS};
use crate::signal::as_sequence;
use crate::signal::sequence::sample;
use crate::text::Setting;
use crate::transform::fourier::form::tidy_value;
use crate::transform::fourier::kernel::two_pi;

/// The longest row of numbers that is transformed exactly, unless that is asked for.
const SHORT: usize = 64;
/// The longest row whose sums or butterflies are shown.
const SHOWN: usize = 8;

impl Options {
    /// The problem has the sequence and the length for inputs.
    pub(crate) fn cyclic(
        &self,
        operation: Operation,
        x: &Expr,
        choices: &Choices,
    ) -> Result<Answer> {
        let row = x.args_of(Func::List);
        let length = match (choices.length, row) {
            (Some(length), _) => length.subs_all(&self.values),
            (None, Some(row)) => Expr::int(row.len() as i64),
            (None, None) => {
                let mend = text!(
                    "give it, as with {} or {}",
                    Setting::Length.with(8),
                    Setting::Length.with("N")
                );
                return Err(Error::input("a formula needs the length of its transform").help(mend));
            }
        };
        let mut problem = self.on_sequences(operation, &[x, &length], Symbol::of("k"));
        let v = if operation.starts_in_frequency() { problem.frequency } else { problem.time };
        if row.is_none() {
            problem.inputs[0] = as_sequence(x, v)?;
        }
        let mut problem = problem.with_whole_delays();
        problem.assumptions.extend(length.symbols().into_iter().map(Assumption::Integer));
        let is_numerical = x.subs_all(&self.values).symbols().into_iter().all(|name| name == v)
            && !x.has_unknown();
        let is_long = length.as_int().is_some_and(|count| count > SHORT as i64);
        let by_fft = choices.zoom.is_some()
            || is_numerical && !choices.exact && (is_long || choices.window.is_some());
        let options = if by_fft {
            self.clone().digits(self.digits.unwrap_or(USUAL_DIGITS))
        } else {
            self.clone()
        };
        options.solve(problem, |cx, inputs| {
            let is_inverse = operation.starts_in_frequency();
            cx.problem
                .refuse_wrong_variable(&inputs[0], if is_inverse { "dft" } else { "idft" })?;
            let [source, target] =
                if is_inverse { [cx.frequency, cx.time] } else { [cx.time, cx.frequency] };
            let mut side = cx.clone();
            (side.time, side.frequency) = (source, target);
            Cycle { sign: if is_inverse { 1 } else { -1 }, length: &inputs[1], cx: &side }
                .answer(&inputs[0], choices, by_fft)
        })
    }
}

/// The first `count` samples of a formula in `cx.time`, or the entries of a row that has no more.
pub(crate) fn samples(x: &Expr, count: usize, cx: &Context) -> Result<Vec<Expr>> {
    Limit::Size.check(count as u64)?;
    let Some(row) = x.args_of(Func::List) else {
        let x = as_sequence(x, cx.time)?;
        let gap = |k: i64| Error::input(text!("`{}` has no value at {} = {}", x, cx.time, k));
        let at = |k: i64| match sample(&x, &k.into(), cx) {
            Err(Error::Diverges { .. }) => Err(gap(k)),
            outcome => outcome,
        };
        return (0..count as i64).map(at).collect();
    };
    as_sequence(x, cx.time)?;
    if row.iter().any(|x| x.has_func(Func::List) || x.has_infinity()) {
        return Err(Error::input("a list of samples is one row of constants")
            .help("write it as in [1 2 3]"));
    } else if row.len() > count {
        let cause =
            format!("the row has {} samples, which is more than the length {count}", row.len());
        return Err(Error::input(cause).help("give a greater length, or a shorter row"));
    }
    Ok(row.to_vec())
}

impl Cycle<'_> {
    fn answer(&self, x: &Expr, choices: &Choices, by_fft: bool) -> Result<Answer> {
        let (cx, length) = (self.cx, self.length);
        let is_length = cx.facts.only_parameters(length) && cx.facts.is_integer(length);
        if !is_length || length.is_constant() && length.as_count().is_none_or(|count| count == 0) {
            return Err(Error::input(text!(
                "the length `{}` is not a whole number from 1 up",
                length
            )));
        }
        let Some(count) = length.as_count().map(|count| count as usize) else {
            if choices.window.is_some() || by_fft {
                return Err(Error::input("a window or a zoom needs a number for the length"));
            }
            let result = symbolic::transform(x, self)?;
            cx.note(text!("for ${} = 0$ to {}", cx.frequency, length - 1));
            return Ok(Answer::new(result, cx.frequency));
        };
        let own =
            x.args_of(Func::List).filter(|_| choices.zoom.is_some()).map_or(count, <[_]>::len);
        let mut given = samples(x, own, cx)?;
        if let Some(window) = &choices.window {
            let size = given.len() as i64;
            given =
                given.iter().zip(0..).map(|(x, k)| x * window.at(&Expr::ratio(k, size))).collect();
        }
        let windowed = choices.window.as_ref().map(|_| Expr::list(given.clone()));
        let answer = if by_fft {
            self.by_fft(&given, count, choices)?
        } else {
            self.exactly(x, given, count, choices)?
        };
        Ok(windowed
            .into_iter()
            .fold(answer, |answer, x| answer.with("windowed", "Windowed samples", x)))
    }

    fn exactly(
        &self,
        x: &Expr,
        mut given: Vec<Expr>,
        count: usize,
        choices: &Choices,
    ) -> Result<Answer> {
        let (cx, length) = (self.cx, self.length);
        given.resize(count, Expr::zero());
        let row = match self.of_tones(x, count)?.filter(|_| choices.window.is_none()) {
            Some(row) => row,
            None => self.of_row(&given)?,
        };
        self.explain(&given, &row)?;
        let answer = Answer::new(Expr::list(row), cx.frequency);
        let bins = |rate: &Expr| Expr::list((0..count as i64).map(|k| rate * k / length));
        let axis = cx.problem.rate.iter().map(bins);
        Ok(axis.fold(answer, |answer, x| answer.with("frequencies", "Frequencies (Hz)", x)))
    }

    fn by_fft(&self, given: &[Expr], count: usize, choices: &Choices) -> Result<Answer> {
        let cx = self.cx;
        let number = |x: &Expr| {
            let value = approximate(x, &[]).filter(|z| z.is_finite());
            value
                .ok_or_else(|| Error::input(text!("`{}` is not a number that the FFT can take", x)))
        };
        let analyser = Analyser::new(cx.options, choices, self.sign > 0)?;
        let bins = Analyser { length: Some(count), window: None, ..analyser }
            .run(given.iter().map(number).collect::<Result<_>>()?)?;
        cx.note("the values come from the FFT, and digits below its rounding error are left out");
        cx.remark(|| Step::new("Compute the sums by the fast Fourier transform"));
        let answer = Answer::new(Expr::list(bins.formulas()), cx.frequency);
        let (first, step, label) = match (&choices.zoom, &cx.problem.rate) {
            (Some([low, high]), rate) => {
                let unit = if rate.is_some() {
                    "Frequencies (Hz)"
                } else {
                    "Frequencies (cycles per sample)"
                };
                (low.clone(), (high - low) / (count.max(2) as i64 - 1), unit)
            }
            (None, Some(rate)) => (Expr::zero(), rate / self.length, "Frequencies (Hz)"),
            (None, None) => return Ok(answer),
        };
        let frequencies = Expr::list((0..count as i64).map(|k| &first + &step * k));
        Ok(answer.with(
            if choices.zoom.is_some() { "zoom" } else { "frequencies" },
            label,
            frequencies,
        ))
    }

    /// For a sum of tones that each make whole turns in the length: each fills one bin.
    fn of_tones(&self, x: &Expr, count: usize) -> Result<Option<Vec<Expr>>> {
        some!((!x.has_func(Func::List)).then_some(()));
        let tail = some!(self.cx.optional(|| Tail::of(x, self.cx).map(Some)));
        some!((tail.others.is_zero() && tail.radii.is_empty()).then_some(()));
        let mut row = vec![Expr::zero(); count];
        for tone in tail.tones {
            let bin = (-&tone.angle / self.angle(&Expr::one())).expand()?.as_int();
            let bin = some!(bin.filter(|_| tone.power == 0)).rem_euclid(count as i64) as usize;
            row[bin] = &row[bin] + tone.weight * self.length * self.scale();
        }
        row.iter().map(|x| tidy_value(x, &self.cx.facts)).collect::<Result<_>>().map(Some)
    }

    fn of_row(&self, given: &[Expr]) -> Result<Vec<Expr>> {
        let bins = (0..given.len()).map(|k| bin(given, k, self.sign, self.cx));
        bins.map(|x| x?.times_each(&self.scale()).checked()).collect()
    }

    fn explain(&self, given: &[Expr], row: &[Expr]) -> Result<()> {
        let cx = self.cx;
        if !cx.shows_steps() {
            return Ok(());
        }
        let samples = Expr::list(given.to_vec());
        cx.remark(|| Step::new("The {} samples are {}").about(self.length.clone()).about(samples));
        if given.len() > 2 && given.len() <= SHOWN && given.len().is_power_of_two() {
            self.butterflies(given)?;
            if self.sign > 0 {
                cx.remark(|| {
                    Step::new("Divide by the length, which gives {}")
                        .about(Expr::list(row.to_vec()))
                });
            }
            return Ok(());
        }
        let name = cx.fresh(if self.sign < 0 { &["X", "Y"] } else { &["x", "y"] }, &Expr::zero());
        let sum = |(k, value): (i64, &Expr)| {
            let terms = given
                .iter()
                .zip(0..)
                .map(|(x, n): (_, i64)| x * (Expr::j() * self.angle(&(k * n).into())).exp());
            [Expr::apply(name, 0, k.into()), self.scale() * Expr::sum(terms), value.clone()]
        };
        let title = if row.len() > SHOWN {
            "Write out the sum for each index; these are the first"
        } else {
            "Write out the sum for each index"
        };
        cx.step(|| (0..).zip(row).take(SHOWN).map(sum).fold(Step::new(title), Step::define));
        Ok(())
    }

    /// Records the decimation in time of a row whose length is a power of 2, and gives its sums.
    fn butterflies(&self, given: &[Expr]) -> Result<Vec<Expr>> {
        let (cx, count) = (self.cx, given.len());
        let row = (0..count).map(|k| bin(given, k, self.sign, cx)).collect::<Result<Vec<_>>>()?;
        let list = |x: &[Expr]| Expr::list(x.to_vec());
        if count == 2 {
            cx.remark(|| {
                Step::new("The sum and the difference of {} are {}")
                    .about(list(given))
                    .about(list(&row))
            });
            return Ok(row);
        }
        let half = |first: usize| {
            self.butterflies(&Vec::from_iter(given[first..].iter().step_by(2).cloned()))
        };
        let (even, odd) = (half(0)?, half(1)?);
        let factors = Vec::from_iter((0..count / 2).map(|k| twiddle(k, count, self.sign)));
        let turned =
            odd.iter().zip(&factors).map(|(x, factor)| tidy_value(&(x * factor), &cx.facts));
        let turned = turned.collect::<Result<Vec<_>>>()?;
        cx.remark(|| {
            let title = "Butterflies for {}: the twiddle factors {} turn the transform {} of its odd samples into {}. Added to and taken from that of its even samples, {}, this gives {}";
            [given, &factors, &odd, &turned, &even, &row].into_iter().map(list).fold(Step::new(title), Step::about)
        });
        Ok(row)
    }
}

fn twiddle(power: usize, count: usize, sign: i64) -> Expr {
    let nearest = if 2 * power > count { power as i64 - count as i64 } else { power as i64 };
    let angle = two_pi() * Expr::ratio(nearest, count as i64);
    angle.cos() + sign * Expr::j() * angle.sin()
}

/// The sum for the index `k`, with its real and imaginary parts apart.
fn bin(given: &[Expr], k: usize, sign: i64, cx: &Context) -> Result<Expr> {
    let count = given.len();
    limits::spend(30 * count as u64)?;
    let weights = sums_by_key(given.iter().enumerate().map(|(n, x)| (n * k % count, x.clone())));
    // The roots of unity that occur add up to 0, so a weight that most cosines share is taken from each.
    let powers = Vec::from_iter((0..count).step_by(num_integer::gcd(k, count)));
    let weight = |power: &usize| weights.get(power).cloned().unwrap_or_default();
    let even = |power: &usize| {
        (weight(power) + weight(&((count - power) % count))).times_each(&Expr::ratio(1, 2))
    };
    let mut tally = BTreeMap::<Expr, usize>::new();
    powers.iter().skip(1).for_each(|power| *tally.entry(even(power)).or_default() += 1);
    let common =
        tally.into_iter().find(|(_, times)| 2 * times > powers.len()).unwrap_or_default().0;
    let terms = powers.iter().map(|power| (weight(power) - &common) * twiddle(*power, count, sign));
    let (imaginary, real) = Expr::sum(terms).expand()?.partition_terms(Expr::has_j);
    let part = |x: Expr| Ok(if x.has_calls() && cx.facts.is_zero(&x)? { Expr::zero() } else { x });
    let (real, imaginary): (Result<Expr>, Result<Expr>) =
        (part(real), part(imaginary.times_each(&-Expr::j())));
    Ok(real? + Expr::j() * imaginary?)
}
