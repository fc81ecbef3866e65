//! Checks that compare two functions of time point by point: equality, convolution and the
//! Hilbert transform.

use num_complex::Complex64;

use super::Check;
use super::growth::{MeasuredGrowth, real_value};
use super::laplace::short;
use super::verdict::{Tally, Verdict, plain, shown};
use crate::expr::{
    Effort, Expr, Pairing, Scales, Signs, definite_integral, estimate, exactly, has_impulse,
    has_impulse_derivative, impulse_integral, places, scales, without_impulses,
};
use crate::numeric::Integral;

/// The most points that are taken from between landmarks.
const MAX_GAPS: usize = 10;

impl Check<'_> {
    /// Whether two formulas in the time variable are equal, impulses included. The facts say
    /// whether that variable is whole, real or complex.
    pub(crate) fn equal(&self, claimed: &Expr, given: &Expr) -> Verdict {
        let specimen = |k| self.bell(k, &self.frequency.into());
        let fixed = |x: &Expr| {
            if self.frequency == self.time {
                x.clone()
            } else {
                x.subs(self.frequency, &Expr::ratio(37, 16))
            }
        };
        self.sampled([&fixed(claimed), &fixed(given)], &specimen, |[claimed, given]| {
            let rates = self.rates(&[&claimed, &given]);
            let marks = [self.marks(&claimed, &rates), self.marks(&given, &rates)].concat();
            let values = self.at_points(&claimed, marks, &rates, |point, _| {
                Some(plain(estimate(&given, self.time, point)))
            });
            values.and(|| self.impulses_agree(&claimed, &[&given], &rates))
        })
    }

    /// Whether `claimed` is the convolution of `x` and `y`.
    pub(crate) fn convolution(&self, x: &Expr, y: &Expr, claimed: &Expr) -> Verdict {
        let specimen = |k| self.bell(k, &self.frequency.into());
        self.sampled([x, y, claimed], &specimen, |[x, y, claimed]| {
            let rates = self.rates(&[&x, &y]);
            let mut marks = self.marks(&claimed, &rates);
            for a in self.marks(&x, &rates).into_iter().take(MAX_GAPS) {
                marks.extend(self.marks(&y, &rates).into_iter().take(MAX_GAPS).map(|b| a + b));
            }
            let values = self.at_points(&claimed, marks, &rates, |point, effort| {
                let flipped = y.subs(self.time, &(point - Expr::sym(self.time)));
                // Impulses of both meet only at single times, where they make the impulses of the
                // result.
                let (x_rest, y_rest) = (without_impulses(&x), without_impulses(&flipped));
                let body = &x * &y_rest + x_rest * (flipped - &y_rest);
                let end = real_value(point)?;
                let (from, to) =
                    if self.two_sided { (f64::NEG_INFINITY, f64::INFINITY) } else { (0.0, end) };
                let pairing = Pairing { effort, finite_parts: self.two_sided, extent: None };
                definite_integral(&body, self.time, from, to, pairing)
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
        let specimen = |k| self.bell(k, &self.frequency.into());
        let check = Check { two_sided: true, ..*self };
        check.sampled([signal, claimed], &specimen, |[signal, claimed]| {
            let (rates, lag) = (self.rates(&[&signal]), Expr::sym(self.time));
            let values =
                check.at_points(&claimed, self.marks(&signal, &rates), &rates, |point, effort| {
                    let odd = signal.subs(self.time, &(point - &lag))
                        - signal.subs(self.time, &(point + &lag));
                    let pairing = Pairing { effort, finite_parts: true, extent: None };
                    let body = odd / (Expr::pi() * &lag);
                    definite_integral(&body, self.time, 0.0, f64::INFINITY, pairing)
                });
            let impulses =
                || Verdict::cannot("the values agree, but the impulses were not checked");
            if has_impulse(&claimed) { values.and(impulses) } else { values }
        })
    }

    fn rates(&self, formulas: &[&Expr]) -> Scales {
        Scales::default().with(formulas.iter().flat_map(|x| scales(x, self.time).0))
    }

    fn marks(&self, formula: &Expr, rates: &Scales) -> Vec<f64> {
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
        let steps = [
            0.37 / rates.fastest(),
            0.83 / (rates.fastest() * rates.slowest()).sqrt(),
            1.9 / rates.slowest(),
        ];
        let after = marks.last().into_iter().flat_map(|&last| steps.map(|step| (last, step)));
        let before = marks
            .first()
            .filter(|_| self.two_sided)
            .into_iter()
            .flat_map(|&first| steps.map(|step| (first, -0.9 * step)));
        let mut points: Vec<f64> = gaps
            .chain(after)
            .chain(before)
            .map(|(mark, step)| short(mark + step, step.abs()))
            .collect();
        let variable = Expr::sym(self.time);
        if self.facts.is_integer(&variable) {
            points.extend(
                marks.iter().take(MAX_GAPS).flat_map(|mark| [0.0, 1.0, 2.0, 3.0].map(|k| mark + k)),
            );
            points.iter_mut().for_each(|x| *x = x.round());
            points.sort_by(f64::total_cmp);
            points.dedup();
        }
        let tilt =
            if self.facts.possible_signs(&variable).within(Signs::REAL) { 0.0 } else { 0.375 };
        points.into_iter().map(|x| Complex64::new(x, tilt * x)).collect()
    }

    fn at_points(
        &self,
        claimed: &Expr,
        marks: Vec<f64>,
        rates: &Scales,
        computed: impl Fn(&Expr, Effort) -> Option<Integral>,
    ) -> Verdict {
        let mut tally = Tally::default();
        let points = self.points(marks, rates);
        for &point in &points {
            tally.probe(
                || format!("at {} = {}", self.time, shown(point)),
                |effort| {
                    let point = exactly(point)?;
                    Some([plain(estimate(claimed, self.time, &point)), computed(&point, effort)?])
                },
            );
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
        let start = if self.two_sided { f64::NEG_INFINITY } else { 0.0 };
        let mut tally = Tally::default();
        for rate in [0.7 * rates.slowest(), 1.3 * rates.slowest(), rates.fastest()] {
            let rate = short(rate, rate);
            let s = Complex64::new(
                if self.two_sided { 0.0 } else { short(abscissa + rate, rate) },
                rate,
            );
            let integral = |formula: &Expr, effort| {
                let t = Expr::sym(self.time);
                // A bell cuts trains off, but only an exponential turns convolution into a product.
                let bell = if factors.len() == 1 {
                    (exactly(rate.into())? * &t / 4).powi(2)
                } else {
                    Expr::zero()
                };
                let weighted = formula * (-exactly(s)? * t - bell).exp();
                if whole {
                    let pairing =
                        Pairing { effort, finite_parts: false, extent: Some(36.0 / rate) };
                    return definite_integral(&weighted, self.time, start, f64::INFINITY, pairing);
                }
                impulse_integral(&weighted, self.time, [start, f64::INFINITY], 36.0 / rate)
            };
            let product = |effort| {
                factors.iter().map(|x| integral(x, effort)).reduce(|a, b| Some(times(a?, b?)))?
            };
            tally.probe(
                || "in its impulses".to_string(),
                |effort| Some([integral(claimed, effort)?, product(effort)?]),
            );
        }
        tally.verdict(1, "the weights of the impulses")
    }
}

fn times(a: Integral, b: Integral) -> Integral {
    let estimate = (a.estimate * b.estimate.value).widened(a.mass * b.estimate.error);
    Integral { estimate, mass: a.mass * b.mass }
}
