//! Checks that compare two functions of time point by point: equality, convolution and the
//! Hilbert transform.

use num_complex::Complex64;

use super::growth::{MeasuredGrowth, real_value};
use super::laplace::short;
use super::verdict::{Tally, Verdict, plain, shown};
use super::{Check, WHOLE_LINE, range};
use crate::expr::{
    Effort, Expr, Func, Pairing, Scales, Signs, Symbol, beside_jumps, estimate, exactly,
    has_impulse, has_impulse_derivative, impulse_integral, places, scales, without_impulses,
};
use crate::numeric::Integral;

/// The most points that are taken from between landmarks.
const MAX_GAPS: usize = 10;

impl Check<'_> {
    /// Whether two formulas in the time variable are equal, impulses included. The facts say
    /// whether that variable is whole, real or complex.
    pub(crate) fn equal(&self, claimed: &Expr, given: &Expr) -> Verdict {
        let other = (self.frequency != self.time).then(|| (self.frequency, Expr::ratio(37, 16)));
        let fixed = |x: &Expr| x.subs_all(other.as_slice());
        self.sampled([&fixed(claimed), &fixed(given)], &|[claimed, given]| {
            let rates = self.rates(&[&claimed, &given]);
            let marks = [self.marks(&claimed, &rates), self.marks(&given, &rates)].concat();
            let values = self.at_points(&claimed, marks, &rates, &|point, _| {
                Some(plain(estimate(&given, self.time, point)))
            });
            values.and(|| self.impulses_agree(&claimed, &[&given], &rates))
        })
    }

    /// Whether `claimed` is the convolution of `x` and `y`.
    pub(crate) fn convolution(&self, x: &Expr, y: &Expr, claimed: &Expr) -> Verdict {
        self.sampled([x, y, claimed], &|[x, y, claimed]| {
            let rates = self.rates(&[&x, &y]);
            let [x, y] = [x, y].map(|x| beside_jumps(&x, self.time, &|_| false));
            let mut marks = self.marks(&claimed, &rates);
            for a in self.marks(&x, &rates).into_iter().take(MAX_GAPS) {
                marks.extend(self.marks(&y, &rates).into_iter().take(MAX_GAPS).map(|b| a + b));
            }
            let values = self.at_points(&claimed, marks, &rates, &|point, effort| {
                let flipped = y.subs(self.time, &(point - Expr::sym(self.time)));
                // Impulses of both meet only at single times, where they make the impulses of the
                // result.
                let (x_rest, y_rest) = (without_impulses(&x), without_impulses(&flipped));
                let body = &x * &y_rest + x_rest * (flipped - &y_rest);
                let range = if self.two_sided { WHOLE_LINE } else { [0.0, real_value(point)?] };
                let pairing = Pairing { effort, finite_parts: self.two_sided, extent: None };
                pairing.integral(&body, self.time, range)
            });
            // Two principal values can meet in an impulse, as those of 1/t do.
            let is_below = |x: &Expr| x.base().has(self.time) && x.exponent().looks_negative();
            let divides = |x: &Expr| x.any(&is_below);
            if self.two_sided && has_impulse(&claimed) && divides(&x) && divides(&y) {
                return values
                    .and(|| Verdict::cannot("an impulse made by two poles cannot be weighed"));
            }
            values.and(|| self.impulses_agree(&claimed, &[&x, &y], &rates))
        })
    }

    /// Whether `claimed` is the principal value of the convolution of `signal` with `1/(pi*t)`.
    pub(crate) fn hilbert(&self, signal: &Expr, claimed: &Expr) -> Verdict {
        let check = Check { two_sided: true, ..*self };
        check.sampled([signal, claimed], &|[signal, claimed]| {
            let (rates, lag) = (self.rates(&[&signal]), Expr::sym(self.time));
            let marks = self.marks(&signal, &rates);
            let signal = beside_jumps(&signal, self.time, &|_| false);
            let (waves, others) = signal.partition_terms(|x| is_wave(x, self.time));
            let values = check.at_points(&claimed, marks, &rates, &|point, effort| {
                let weighed = |x: &Expr, window: Expr, extent: Option<f64>| {
                    let [before, after] =
                        [point - &lag, point + &lag].map(|at| x.subs(self.time, &at));
                    let body = (before - after) * window / (Expr::pi() * &lag);
                    // A wave has no feature to be missed, and too many jumps for a thorough search.
                    let effort = if extent.is_some() { Effort::Quick } else { effort };
                    let pairing = Pairing { effort, finite_parts: true, extent };
                    pairing.integral(&body, self.time, [0.0, f64::INFINITY])
                };
                // A wide bell leaves the integral over a wave as it is, and ends it.
                let windowed = |width: f64| {
                    let bell = (-(&lag / exactly(short(width, width).into())?).powi(2)).exp();
                    weighed(&waves, bell, Some(6.0 * width))
                };
                let mut total = weighed(&others, Expr::one(), None)?;
                if !waves.is_zero() {
                    let slowest = scales(&waves, self.time).slowest();
                    let [narrow, wide] = [windowed(10.0 / slowest)?, windowed(14.0 / slowest)?];
                    let estimate = wide.estimate.widened((wide.estimate - narrow.estimate).size());
                    total += Integral { estimate, ..wide };
                }
                Some(total)
            });
            let impulses =
                || Verdict::cannot("the values agree, but the impulses were not checked");
            if has_impulse(&claimed) { values.and(impulses) } else { values }
        })
    }

    pub(super) fn rates(&self, formulas: &[&Expr]) -> Scales {
        Scales::default().with(formulas.iter().flat_map(|x| scales(x, self.time).0))
    }

    pub(super) fn marks(&self, formula: &Expr, rates: &Scales) -> Vec<f64> {
        let mut marks = places(formula, self.time, 3.0 / rates.slowest()).unwrap_or_default();
        marks.push(0.0);
        marks
    }

    /// A point between each two landmarks, and some on each time scale beyond the outermost.
    fn points(&self, mut marks: Vec<f64>, rates: &Scales) -> Vec<Complex64> {
        marks.retain(|x| x.is_finite() && (self.two_sided || *x >= 0.0));
        marks.sort_by(f64::total_cmp);
        // Two marks at 0 differ by the rounding of the sums that they come from.
        marks.dedup_by(|b, a| *b - *a <= 1e-9 * a.abs().max(rates.fastest().recip()));
        let stride = marks.len().div_ceil(MAX_GAPS).max(1);
        let gaps =
            marks.windows(2).step_by(stride).map(|ends| (ends[0], 0.43 * (ends[1] - ends[0])));
        let (slow, fast) = (rates.slowest(), rates.fastest());
        let steps = [0.37 / fast, 0.83 / (fast * slow).sqrt(), 1.9 / slow];
        let after = marks.last().into_iter().flat_map(|&last| steps.map(|step| (last, step)));
        let first = marks.first().filter(|_| self.two_sided);
        let before = first.into_iter().flat_map(|&first| steps.map(|step| (first, -0.9 * step)));
        let offsets = gaps.chain(after).chain(before);
        let mut points = Vec::from_iter(offsets.map(|(mark, step)| short(mark + step, step.abs())));
        let variable = Expr::sym(self.time);
        if self.facts.is_integer(&variable) {
            let following = |mark: &f64| [0.0, 1.0, 2.0, 3.0].map(|k| mark + k);
            points.extend(marks.iter().take(MAX_GAPS).flat_map(following));
            points.iter_mut().for_each(|x| *x = x.round());
            points.sort_by(f64::total_cmp);
            points.dedup();
        }
        let tilt =
            if self.facts.possible_signs(&variable).within(Signs::REAL) { 0.0 } else { 0.375 };
        points.into_iter().map(|x| Complex64::new(x, tilt * x)).collect()
    }

    pub(super) fn at_points(
        &self,
        claimed: &Expr,
        marks: Vec<f64>,
        rates: &Scales,
        computed: &dyn Fn(&Expr, Effort) -> Option<Integral>,
    ) -> Verdict {
        let mut tally = Tally::default();
        for point in self.points(marks, rates) {
            tally.probe(&format!("at {} = {}", self.time, shown(point)), &|effort| {
                let point = exactly(point)?;
                Some([plain(estimate(claimed, self.time, &point)), computed(&point, effort)?])
            });
        }
        tally.verdict(2, "the definition")
    }

    /// Whether the impulses of `claimed` are the convolution of those of the `factors`: under an
    /// exponential weight, their integral is then the product of the integrals.
    fn impulses_agree(&self, claimed: &Expr, factors: &[&Expr], rates: &Scales) -> Verdict {
        // The derivative of an impulse makes one more of each jump, so then all parts must count.
        let whole = factors.len() > 1 && factors.iter().any(|x| has_impulse_derivative(x));
        if !whole && !has_impulse(claimed) && !factors.iter().all(|x| has_impulse(x)) {
            return Verdict::Agrees;
        }
        let growth = |x: &&Expr| {
            if whole { MeasuredGrowth::of(x, self.time, 1.0, false).safe() } else { 0.0 }
        };
        let abscissa = factors.iter().map(growth).fold(0.0, f64::max);
        let (range, mut tally) = (range(self.two_sided), Tally::default());
        for rate in [0.7 * rates.slowest(), 1.3 * rates.slowest(), rates.fastest()] {
            let rate = short(rate, rate);
            let damping = if self.two_sided { 0.0 } else { short(abscissa + rate, rate) };
            let integral = |formula: &Expr, effort| {
                let (t, s) = (Expr::sym(self.time), exactly(Complex64::new(damping, rate))?);
                // A bell cuts trains off, but only an exponential turns convolution into a product.
                let narrowness = exactly(if factors.len() == 1 { rate / 4.0 } else { 0.0 }.into())?;
                let weighted = formula * (-s * &t - (narrowness * t).powi(2)).exp();
                if whole {
                    let pairing =
                        Pairing { effort, finite_parts: false, extent: Some(36.0 / rate) };
                    return pairing.integral(&weighted, self.time, range);
                }
                impulse_integral(&weighted, self.time, range, 36.0 / rate)
            };
            tally.probe("in its impulses", &|effort| {
                let each = factors.iter().map(|x| integral(x, effort));
                Some([integral(claimed, effort)?, each.reduce(|a, b| Some(times(a?, b?)))??])
            });
        }
        tally.verdict(1, "the weights of the impulses")
    }
}

/// Whether `x` varies through functions that repeat, and through no others.
fn is_wave(x: &Expr, time: Symbol) -> bool {
    let repeats = [Func::Sin, Func::Cos, Func::Mod, Func::Periodic, Func::Comb];
    let is_steady = x.is_call(&[Func::Periodic])
        || x.is_call(&repeats) && x.children()[0].as_line(time).is_some();
    let inside = |part: &Expr| !part.has(time) || is_wave(part, time);
    x.has(time) && (is_steady || x.as_sym().is_none() && x.children().iter().all(inside))
}

fn times(a: Integral, b: Integral) -> Integral {
    let estimate = (a.estimate * b.estimate.value).widened(a.mass * b.estimate.error);
    Integral { estimate, mass: a.mass * b.mass }
}
