//! The convolution of sequences, linear and circular, and their energy.

use super::energy::{Content, band, neither};
use crate::calculus::value_at;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs, Symbol, is_rational};
use crate::limits;
use crate::problem::{Answer, Context, Convention, Operation, Options, Problem, Region, Step};
use crate::rational::Plane;
use crate::rewrite::shortest::short;
use crate::signal::sequence::{convolution, tidied};
use crate::signal::{PiecewiseSignal, Sequence, Support, as_sequence};
use crate::transform::discrete::{dft, dtft, idtft};
use crate::transform::fourier::decided::PiecewiseExpPoly;
use crate::transform::fourier::form::{Pieces, tidy_value};
use crate::transform::fourier::kernel::FourierKernel;
use crate::transform::fourier::polar::norm;
use crate::transform::fourier::search::spectral_product;
use crate::transform::z;

/// The most sums of a convolution of rows that are shown.
const SHOWN: usize = 12;

impl Options {
    /// A problem whose answer is a sequence in the index of its inputs.
    pub(super) fn in_index(&self, operation: Operation, inputs: &[&Expr]) -> Result<Problem> {
        let z = Symbol::fresh(&["z", "q"], |name| self.is_parameter(name, inputs));
        let mut problem =
            Problem { frequency: z, ..self.on_sequences(operation.compound(), inputs, z) };
        let are_rows = inputs.iter().all(|x| x.args_of(Func::List).is_some());
        for x in &mut problem.inputs {
            let formula = as_sequence(x, problem.time)?;
            *x = if are_rows { x.clone() } else { formula };
        }
        Ok(problem.with_whole_delays())
    }

    pub(super) fn convolve_sequences(&self, x: &Expr, y: &Expr) -> Result<Answer> {
        self.solve(self.in_index(Operation::CONVOLVE, &[x, y])?, |cx, inputs| {
            if let Some(level) =
                inputs.iter().find(|x| !x.has(cx.time) && !x.has_func(Func::List) && !x.is_zero())
            {
                cx.note(text!(
                    "`{}` holds for all {}; one sample is `{}`",
                    level,
                    cx.time,
                    level * Func::Kronecker.of(&cx.t())
                ));
            }
            Ok(Answer::new(convolved(&inputs[0], &inputs[1], cx)?, cx.time))
        })
    }

    /// The problem has the length for a third input.
    pub(crate) fn convolve_circularly(&self, x: &Expr, y: &Expr, length: u32) -> Result<Answer> {
        if x.has(Symbol::T) || y.has(Symbol::T) {
            return Err(Error::input(
                "a circular convolution is one of rows, or of formulas in `n`",
            ));
        }
        let mut problem = self.in_index(Operation::CONVOLVE, &[x, y])?;
        problem.inputs = vec![x.clone(), y.clone(), i64::from(length).into()];
        self.solve(problem, |cx, inputs| {
            let [x, y] = [0, 1].map(|k| dft::samples(&inputs[k], length as usize, cx));
            Ok(Answer::new(of_rows(&x?, &y?, length as usize, cx)?, cx.time))
        })
    }

    /// For a sequence, and the two ends of a band if there is one.
    pub(super) fn energy_of_sequence(&self, inputs: &[&Expr]) -> Result<Answer> {
        let w = Symbol::fresh(&["w", "omega"], |name| self.is_parameter(name, inputs));
        let x = as_sequence(inputs[0], Symbol::N)?;
        let problem = self.on_sequences(Operation::ENERGY, &[&[&x], &inputs[1..]].concat(), w);
        self.solve(problem.with_whole_delays(), |cx, inputs| {
            let band = band(inputs).map(|ends| within_one_turn(ends, cx)).transpose()?;
            let content = energy(&inputs[0], cx)?;
            cx.continuous(cx.fresh(&["t"], &x), w, |cx| {
                let kernel = FourierKernel::forward(cx, Convention::Omega);
                content.answer(band.as_ref().map(<[Expr; 2]>::each_ref), &kernel)
            })
        })
    }
}

/// The sums of the products whose indices add up alike, modulo `count`.
fn of_rows(x: &[Expr], y: &[Expr], count: usize, cx: &Context) -> Result<Expr> {
    limits::spend(5 * (x.len() * y.len()) as u64)?;
    let mut terms = vec![Vec::new(); count];
    for (i, a) in x.iter().enumerate() {
        y.iter().enumerate().for_each(|(k, b)| terms[(i + k) % count].push([a, b]));
    }
    let sum = |pairs: &Vec<[&Expr; 2]>| Expr::sum(pairs.iter().map(|[a, b]| *a * *b)).expand();
    let row = terms.iter().map(sum).collect::<Result<Vec<_>>>()?;
    for (k, (pairs, value)) in terms.iter().zip(&row).enumerate().take(SHOWN) {
        let side = |side: usize| Expr::list(pairs.iter().map(|pair| pair[side].clone()));
        cx.remark(|| {
            let step = Step::new("For entry {}, multiply {} by {} entry by entry, and add: {}");
            step.about(k as i64).about(side(0)).about(side(1)).about(value.clone())
        });
    }
    Ok(Expr::list(row))
}

/// Of two rows, a row; of two formulas, the sum over all whole numbers.
pub(super) fn convolved(x: &Expr, y: &Expr, cx: &Context) -> Result<Expr> {
    if let Some((first, second)) = x.args_of(Func::List).zip(y.args_of(Func::List)) {
        let count = (first.len() + second.len()).saturating_sub(1).max(1);
        return of_rows(&dft::samples(x, count, cx)?, &dft::samples(y, count, cx)?, count, cx);
    }
    let sum = convolution(x, y, cx.time, Expr::whole_line());
    if let Some(found) = by_sifting(x, y, cx)?.or(by_sifting(y, x, cx)?) {
        let found = if found.has_unknown() { found } else { tidied(&found, cx)? };
        cx.show("Each unit sample delays the other sequence", || [sum, found.clone()]);
        return Ok(found);
    } else if x.has_unknown() || y.has_unknown() {
        return Ok(sum);
    }
    let open = || {
        Error::unknown(text!("no closed form was found for the convolution of `{}` and `{}`", x, y))
    };
    let ways: [&dyn Fn() -> _; 3] =
        [&|| by_z(x, y, cx), &|| by_halves(x, y, cx), &|| by_spectra(x, y, cx)];
    let found = cx.first(&ways)?.ok_or_else(open)?;
    let best = cx
        .optional(|| as_pulses(&found, cx))?
        .into_iter()
        .fold(tidied(&found, cx)?, Expr::or_shorter);
    cx.show("So the sum is", || [sum, best.clone()]);
    Ok(best)
}

/// If `y` is some unit samples.
fn by_sifting(x: &Expr, y: &Expr, cx: &Context) -> Result<Option<Expr>> {
    some!((y.has_func(Func::Kronecker) || y.is_zero()).then_some(()));
    let Sequence { samples, tails, head } = Sequence::of(y, true, &cx.quiet())?;
    let copy = |(index, weight): (&Expr, &Expr)| weight * x.subs(cx.time, &(cx.t() - index));
    Ok((tails.is_empty() && head.is_none()).then(|| Expr::sum(samples.iter().map(copy))))
}

/// Two transforms and their rings; `None` unless each has one.
fn transforms(pair: [&Expr; 2], cx: &Context) -> Result<Option<[(Expr, Region); 2]>> {
    let [x, y] = pair.map(|x| match z::forward(x, true, cx) {
        Err(Error::Diverges { .. } | Error::Unknown { .. }) => Ok(None),
        outcome => outcome.map(Some),
    });
    Ok(Some([some!(x), some!(y)]))
}

/// The inverse of a product in the `ring` that its factors share.
fn of_product(
    [(x, _), (y, _)]: [(Expr, Region); 2],
    ring: Region,
    cx: &Context,
) -> Result<Option<Expr>> {
    let ring = Region { lower: ring.lower.or(Some(Expr::zero())), ..ring };
    let product = x * y;
    cx.remark(|| {
        Step::new("By the convolution theorem, invert the product {}").about(product.clone())
    });
    match z::inverse(&product, Some(&ring), cx) {
        Err(Error::Unknown { .. }) => Ok(None),
        outcome => outcome.map(Some),
    }
}

fn by_z(x: &Expr, y: &Expr, cx: &Context) -> Result<Option<Expr>> {
    let pair = some!(transforms([x, y], cx));
    match Plane::Z.intersection(&[&pair[0].1, &pair[1].1], cx) {
        Err(Error::Diverges { .. }) => Ok(None),
        ring => of_product(pair, ring?, cx),
    }
}

/// Each half of the one with each half of the other, for sequences that have no ring in common.
fn by_halves(x: &Expr, y: &Expr, cx: &Context) -> Result<Option<Expr>> {
    let (quiet, mut terms) = (&cx.quiet(), Vec::new());
    let halves = |x: &Expr| [x * cx.t().step(), x * (-cx.t() - 1).step()];
    for (a, b) in halves(x).iter().flat_map(|a| halves(y).map(|b| (a, b))) {
        let pair = some!(transforms([a, &b], quiet));
        let is_modal = pair.iter().all(|(x, _)| is_rational(x, cx.frequency));
        let found = match Plane::Z.intersection(&[&pair[0].1, &pair[1].1], cx) {
            _ if pair.iter().any(|(x, _)| x.is_zero()) => continue,
            Err(Error::Diverges { .. }) if is_modal => {
                return Err(Error::diverges(
                    "the convolution sum diverges: the right tail of one sequence times the mirrored left tail of the other does not die away",
                ));
            }
            Err(Error::Diverges { .. }) => return Ok(None),
            ring => some!(of_product(pair, ring?, quiet)),
        };
        let title = "Convolve each half of the one with each half of the other, by the z-transform";
        cx.show(title, || [convolution(a, &b, cx.time, Expr::whole_line()), found.clone()]);
        terms.push(found);
    }
    Ok(Some(Expr::sum(terms)))
}

fn by_spectra(x: &Expr, y: &Expr, cx: &Context) -> Result<Option<Expr>> {
    let w = cx.fresh(&["w", "omega"], &(x + y));
    let mut side = cx.with_facts(cx.facts.with_variable(w, Signs::REAL));
    side.frequency = w;
    side.optional(|| {
        let (a, b) = (dtft::forward(x, &side.quiet())?, dtft::forward(y, &side.quiet())?);
        let product = cx.continuous(w, cx.frequency, |cx| spectral_product(&a, &b, &cx.quiet()))?;
        cx.remark(|| {
            Step::new("By the convolution theorem, invert the product {} of the spectra")
                .about(product.clone())
        });
        idtft::inverse(&product, &side).map(Some)
    })
}

/// In the forms of signals of time, such as `tri`, if the sequence samples one without jumps.
fn as_pulses(x: &Expr, cx: &Context) -> Result<Option<Expr>> {
    some!(x.funcs().is_subset([Func::Step]).then_some(()));
    let (signal, mut jumps) = (some!(PiecewiseExpPoly::of_formula(x, &cx.quiet())), Vec::new());
    for (point, piece) in &signal.switches {
        some!(cx.facts.is_zero(&piece.value_at(point)?)?.then_some(()));
        jumps.push((point.clone(), piece.shifted(point)?));
    }
    Pieces::from_jumps(signal.base, jumps, &cx.facts)?.formula(cx.time, &cx.facts).map(Some)
}

/// A band in radians per sample, whose open ends are at −π and π.
fn within_one_turn(ends: [&Expr; 2], cx: &Context) -> Result<[Expr; 2]> {
    let ends = ends
        .map(|end| end.infinite_sign().map_or(end.clone(), |sign| i64::from(sign) * Expr::pi()));
    for margin in [Expr::pi() + &ends[0], Expr::pi() - &ends[1]] {
        if cx.facts.is_negative(&margin) {
            return Err(Error::input(
                "the band of a sequence is in radians per sample, from -pi to pi",
            ));
        }
        cx.require(&margin, Signs::NONNEGATIVE);
    }
    Ok(ends)
}

/// The spectrum of the square has the power for an impulse at 0, or else the energy for its value.
fn energy(x: &Expr, cx: &Context) -> Result<Content> {
    let (w, facts, quiet) = (cx.frequency, &cx.facts, &cx.quiet());
    let square = x * if facts.is_real(x) { x.clone() } else { facts.conjugate(x)? };
    let spectrum = dtft::forward(&square, quiet).map_err(|error| match error {
        Error::Diverges { ref typed, .. } if typed.0.as_str().contains("grows") => {
            neither(x, "it grows exponentially")
        }
        other => other,
    })?;
    let impulses =
        cx.continuous(w, cx.fresh(&["t"], x), |side| match spectrum.has_func(Func::Delta) {
            true => Ok(PiecewiseSignal::of(&spectrum, Support::Whole, &side.quiet())?.impulses),
            false => Ok(Vec::new()),
        })?;
    if impulses.iter().any(|impulse| impulse.order > 0) {
        return Err(neither(x, "it grows without bound"));
    }
    if let Some(line) = impulses.iter().find(|impulse| impulse.point.is_zero()) {
        let power = short(&(&line.weight / (2 * Expr::pi())), facts)?;
        cx.remark(|| {
            Step::new("The sequence does not die away. The mean of its square {} is {}")
                .about(square)
                .about(power.clone())
        });
        let density = cx.optional(|| lines(x, quiet))?;
        return Ok(Content { is_power: true, amount: power, density });
    }
    let open = || Error::unknown(text!("no finite sum was found for the energy of `{}`", x));
    let amount =
        tidy_value(&value_at(&spectrum, w, &Expr::zero(), facts)?.ok_or_else(open)?, facts)?;
    cx.show("Add up the squares", || {
        [Func::Sum.between(square, cx.time, Expr::whole_line()), amount.clone()]
    });
    let density = cx.optional(|| norm(&dtft::forward(x, quiet)?, facts).map(Some))?;
    Ok(Content { is_power: false, amount, density })
}

/// The power spectral density of a sum of tones.
fn lines(x: &Expr, cx: &Context) -> Result<Option<Expr>> {
    let (spectrum, w) = (dtft::forward(x, cx)?, cx.frequency);
    let signal = cx.continuous(w, cx.fresh(&["t"], x), |cx| {
        PiecewiseSignal::of(&spectrum, Support::Whole, cx)
    })?;
    some!(signal.is_impulsive().then_some(()));
    let each = signal.impulses.iter().map(|line| {
        Ok(norm(&line.weight, &cx.facts)? / (2 * Expr::pi()) * (cx.s() - &line.point).delta(0))
    });
    Expr::try_sum(each).map(Some)
}
