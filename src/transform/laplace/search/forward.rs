//! The one-sided transform of a signal: its pieces by the delay theorem, and each of those by the
//! table and the other theorems.

use super::{Found, Search};
use crate::error::Result;
use crate::expr::Class;
use crate::expr::{Constant, Expr, Func, Kind, Signs};
use crate::limits;
use crate::problem::Step;
use crate::signal::{ExpPoly, Oscillation, PiecewiseSignal};
use crate::transform::table::Side::{Signal, Transform};

impl Search<'_> {
    /// The transform of any formula in time, if the integral that defines it converges.
    pub(super) fn causal(&self, x: &Expr) -> Found {
        self.first(&[&|| self.elementary_transform(x), &|| self.proper_transform(x)])
    }

    /// By the normal form. Its own steps would speak of a region that is not the problem's.
    pub(super) fn elementary_transform(&self, x: &Expr) -> Found {
        let (result, _) = some!(super::super::forward::decide(x, false, &self.cx.quiet()));
        self.cx.step(|| {
            Step::new("Use the elementary pairs").equal([self.operator(Signal, x), result.clone()])
        });
        Ok(Some(result))
    }

    /// The transform, or its finite part.
    pub(super) fn switched(&self, x: &Expr, signal: &PiecewiseSignal) -> Found {
        let s = self.cx.s();
        let regular = some!(
            self.first(&[&|| self.switch_by_switch(signal), &|| self.stretch_by_stretch(signal)])
        );
        let impulses = signal
            .impulses
            .iter()
            .map(|x| &x.weight * s.powi(x.order.into()) * (-&x.point * &s).exp());
        let result = Expr::sum(impulses) + regular;
        if signal.switches.len() + signal.impulses.len() + usize::from(!signal.base.is_zero()) > 1 {
            self.show(Signal, "By linearity", x, None, &result);
        }
        Ok(Some(result))
    }

    fn switch_by_switch(&self, signal: &PiecewiseSignal) -> Found {
        let (domain, mut results) = (self.domain(Signal), Vec::new());
        for (point, piece) in [(&Expr::zero(), &signal.base)].into_iter().chain(&signal.switches) {
            let local = domain.canonical(&domain.moved(piece, point)?)?;
            let found =
                some!(self.first(&[&|| self.periodic(&local), &|| self.linear(Signal, &local)]));
            results.push(self.delay_theorem(&(piece * (self.cx.t() - point).step()), point, found));
        }
        Ok(Some(Expr::sum(results)))
    }

    /// For a formula that has no meaning beyond its stretch, such as a semicircle.
    fn stretch_by_stretch(&self, signal: &PiecewiseSignal) -> Found {
        let (domain, t, mut results) = (self.domain(Signal), self.cx.t(), Vec::new());
        if signal.switches.is_empty() {
            return Ok(None);
        }
        for stretch in signal.intervals(&self.cx)?.into_iter().filter(|x| !x.value.is_zero()) {
            let (start, Some(end)) = (stretch.start.unwrap_or_default(), stretch.end) else {
                return Ok(None);
            };
            let window = (&end - &start - &t).step();
            let local = domain.canonical(&domain.moved(&stretch.value, &start)?)? * window;
            let found = some!(self.linear(Signal, &local));
            let given = stretch.value * (&t - &start).step() * (end - &t).step();
            results.push(self.delay_theorem(&given, &start, found));
        }
        Ok(Some(Expr::sum(results)))
    }

    fn delay_theorem(&self, given: &Expr, delay: &Expr, found: Expr) -> Expr {
        let result = found * (-delay * self.cx.s()).exp();
        if !delay.is_zero() {
            self.show(Signal, "Use the delay theorem", given, None, &result);
        }
        result
    }

    pub(super) fn transform_of_piece(&self, x: &Expr) -> Found {
        let domain = self.domain(Signal);
        let (apart, x) = (x, &domain.merged(x)?);
        let (rate, core) = domain.without_exponential(x)?;
        self.first(&[
            &|| self.over_t(x),
            &|| self.table(Signal, x),
            &|| self.periodic(x),
            &|| self.train(x),
            &|| match rate.is_zero() {
                true => self.by_theorems(x),
                false => {
                    Ok(self.linear(Signal, &core)?.map(|found| self.shifted(x, &found, &rate)))
                }
            },
            &|| if apart == x { Ok(None) } else { self.by_parts(Signal, apart) },
        ])
    }

    fn by_theorems(&self, x: &Expr) -> Found {
        let t = self.cx.t();
        let power =
            x.factors().iter().find(|x| *x.base() == t).map(Expr::exponent).unwrap_or_default();
        let linearised = self.linearised(x)?;
        if linearised != *x {
            return self.rewritten(Signal, "Write the product as a sum", x, &linearised);
        }
        if power.rational_term().is_positive() {
            // A low power goes one factor at a time, as a row may hold some of them.
            let order =
                power.rational_term().floor().to_i64().filter(|&n| n > 8).map_or(1, |n| n - 4);
            return self
                .first(&[&|| self.times_t(x, order, &|lower| self.piece(Signal, lower)), &|| {
                    self.modulated(x)
                }]);
        }
        self.first(&[
            &|| self.modulated(x),
            &|| self.of_operator(x),
            &|| self.by_parts(Signal, x),
            &|| self.by_integrating(x),
            &|| self.over_two_roots(Signal, x),
            &|| self.times_t(x, 1, &|lower| self.table(Signal, lower)),
            &|| self.rewritten(Signal, "Use the complement", x, &complements(x)),
            &|| match self.domain(Signal).rationalised(x)? {
                Some(equal) => self.rewritten(Signal, "Rationalise the denominator", x, &equal),
                None => Ok(None),
            },
            &|| {
                self.rewritten(
                    Signal,
                    "Write the hyperbolic functions as exponentials",
                    x,
                    &exponentials(x, |_| true),
                )
            },
        ])
    }

    /// The transform of `x`, from that of `x/t^order` as `lower` finds it.
    fn times_t(&self, x: &Expr, order: i64, lower: &dyn Fn(&Expr) -> Found) -> Found {
        let (found, s) =
            (some!(lower(&x.times_each(&self.cx.t().powi(-order)))), self.cx.frequency);
        let slope = |x: Expr, _| {
            limits::spend(100).and_then(|()| self.collected(Transform, &-x.derivative(s)))
        };
        let result = (0..order).try_fold(found.clone(), slope)?;
        let middle = Expr::int(-1).powi(order)
            * Func::Derivative.over(&self.shown(Transform, &found), s, order);
        self.show(Signal, "Use the theorem on multiplication by t", x, Some(middle), &result);
        Ok(Some(result).filter(|x| !x.has_func(Func::Diff)))
    }

    /// For terms that have a closed form only together.
    pub(super) fn sum_times_t(&self, x: &Expr) -> Found {
        let (t, sum) = (self.cx.t(), x.expand_in(self.cx.time)?);
        let rises = |term: &Expr| {
            term.factors().iter().any(|x| *x.base() == t && x.exponent().as_count().is_some())
        };
        if !sum.is_sum() || !sum.terms().iter().all(rises) {
            return Ok(None);
        }
        self.times_t(&sum, 1, &|lower| self.linear(Signal, lower))
    }

    /// The transform of `x`, which is `exp(rate*t)` times the signal whose transform is `found`.
    pub(super) fn shifted(&self, x: &Expr, found: &Expr, rate: &Expr) -> Expr {
        let result = found.subs(self.cx.frequency, &(self.cx.s() - rate));
        self.show(Signal, "Use the shift theorem", x, None, &result);
        result
    }

    /// An exponential polynomial divided by `t`, as the integral of its transform from `s` to
    /// infinity.
    ///
    /// A term that diverges alone counts with its finite part, and those parts add up to the
    /// transform of a sum that converges.
    pub(super) fn over_t(&self, x: &Expr) -> Found {
        let (t, s) = (self.cx.t(), self.cx.s());
        if self.whole_line || x.find(&|part| *part == t.recip()).is_none() {
            return Ok(None);
        }
        let numerator = x.times_each(&t);
        let exp_poly =
            some!(ExpPoly::of(&numerator, self.cx.time, &self.cx.facts)).pruned(&self.cx.facts)?;
        let mut terms = Vec::new();
        for harmonic in exp_poly.harmonics(&self.cx.facts)? {
            let moved = &s - &harmonic.rate;
            let (modulus, angle) = match &harmonic.oscillation {
                _ if harmonic.power > 0 => return Ok(None),
                Oscillation::Circular(omega) => {
                    ((moved.powi(2) + omega.powi(2)).log() / 2, Func::Atan.of(&(omega / moved)))
                }
                _ => (moved.log(), Expr::zero()),
            };
            self.state.singular.set(self.state.singular.get() || !harmonic.even.is_zero());
            terms.push(
                harmonic.odd * angle
                    - harmonic.even * (Expr::constant(Constant::EulerGamma) + modulus),
            );
        }
        let result = Expr::sum(terms);
        if self.cx.shows_steps() && self.is_integrable(x)? {
            let inner = some!(self.causal(&numerator));
            self.show(
                Signal,
                "Use the theorem on division by t",
                x,
                Some(self.integral_from_s(&inner)),
                &result,
            );
        }
        Ok(Some(result))
    }

    /// A function whose derivative is simpler, as the integral of that.
    fn by_integrating(&self, x: &Expr) -> Found {
        let simplifies = |func| {
            matches!(func, Func::Exp | Func::Log | Func::Cos | Func::Sin)
                || matches!(func.class(), Class::InverseCircular | Class::InverseHyperbolic)
                || func.class() == Class::IntegralFunction
        };
        if self.whole_line || !x.base().as_call().is_some_and(|(func, _)| simplifies(func)) {
            return Ok(None);
        }
        let start = some!(self.boundary(x));
        let slope = self.domain(Signal).canonical(&x.derivative(self.cx.time))?;
        let result = (some!(self.linear(Signal, &slope)) + &start) / self.cx.s();
        let middle = self
            .is_integrable(&slope)?
            .then(|| (self.operator(Signal, &slope) + start) / self.cx.s());
        self.show(Signal, "Use the derivative theorem", x, middle, &result);
        Ok(Some(result))
    }

    /// A sinusoid times a signal, by two shifts along the imaginary axis.
    fn modulated(&self, x: &Expr) -> Found {
        let (v, s) = (self.cx.frequency, self.cx.s());
        let carrier = x.factors().iter().find_map(|factor| match factor.as_call()? {
            (func @ (Func::Sin | Func::Cos), [z]) => {
                let (omega, phase) = z.as_line(self.cx.time)?;
                phase.is_zero().then_some((factor, func, omega))
            }
            _ => None,
        });
        let Some((factor, func, omega)) = carrier else { return Ok(None) };
        let found = some!(self.linear(Signal, &(x / factor)));
        let [below, above] = [-1, 1].map(|sign| found.subs(v, &(&s + sign * Expr::j() * &omega)));
        let complex = if func == Func::Cos {
            (&below + above) / 2
        } else {
            (&below - above) / (2 * Expr::j())
        };
        // Only for these do the real forms hold in the whole half plane.
        let wraps = |part: &Expr| {
            part.has(v)
                && match part.kind() {
                    Kind::Call(Func::Log, args) => args[0].as_line(v).is_none(),
                    Kind::Pow([base, exponent]) if !exponent.is_whole() => {
                        base.as_line(v).is_none()
                    }
                    Kind::Call(func, _) => ![Func::Exp, Func::Sinh, Func::Cosh].contains(func),
                    Kind::Apply(..) => true,
                    _ => false,
                }
        };
        let mut result = complex.clone();
        if found.find(&wraps).is_none() && !found.has_j() && self.facts.is_real(&omega) {
            let (re, im) = self.facts.with_variable(v, Signs::POSITIVE).complex_parts(&below)?;
            let real = if func == Func::Cos { re } else { im };
            if !real.has_any(&[Func::Re, Func::Im, Func::Atan2, Func::Abs]) {
                result = real;
            }
        }
        self.show(Signal, "Use the modulation theorem", x, Some(complex), &result);
        Ok(Some(result))
    }

    /// A product with one phase split off, or one product of sinusoids written as a sum.
    fn linearised(&self, x: &Expr) -> Result<Expr> {
        let t = self.cx.time;
        let open = exponentials(x, |z| z.as_line(t).is_some());
        if open != *x {
            return open.expand_in(t);
        }
        let sinusoid = |factor: &Expr| match factor.base().as_call()? {
            (func @ (Func::Sin | Func::Cos), [z]) if z.has(t) => {
                Some((func, z.clone(), factor.exponent().as_count()?))
            }
            _ => None,
        };
        let all: Vec<_> = x.factors().iter().filter_map(sinusoid).collect();
        // sin(a) is cos(a - pi/2).
        let angle = |func, z: &Expr| if func == Func::Sin { z - Expr::pi() / 2 } else { z.clone() };
        let (old, new) = match &all[..] {
            [(f, a, 1)] => {
                let (phase, rest) = angle(*f, a).split_terms(t);
                (f.of(a), phase.cos() * rest.cos() - phase.sin() * rest.sin())
            }
            [(f, a, 1), (g, b, _), ..] | [(f @ g, a @ b, _), ..] => {
                let (first, second) = (angle(*f, a), angle(*g, b));
                (f.of(a) * g.of(b), ((&first + &second).cos() + (first - second).cos()) / 2)
            }
            [] => return Ok(x.clone()),
        };
        Ok(new.times_each(&(x / old)))
    }

    pub(super) fn integral_from_s(&self, transform: &Expr) -> Expr {
        let sigma = self.fresh(&["sigma", "p"]);
        let body = transform.subs(self.cx.frequency, &sigma.into());
        Expr::call(Func::Integral, vec![body, sigma.into(), self.cx.s(), Expr::infinity()])
    }
}

/// Writes the factors `sinh` and `cosh` of the chosen arguments with `exp`.
fn exponentials(x: &Expr, chosen: impl Fn(&Expr) -> bool) -> Expr {
    Expr::product(x.factors().iter().map(|factor| match factor.base().as_call() {
        Some((Func::Sinh | Func::Cosh, [z]))
            if chosen(z) && factor.exponent().as_count().is_some() =>
        {
            factor.base().top_as_exponentials().unwrap_or_default().pow(&factor.exponent())
        }
        _ => factor.clone(),
    }))
}

/// Swaps each error function and incomplete gamma function for its complement.
pub(super) fn complements(x: &Expr) -> Expr {
    x.replace(&mut |part| match part.as_call()? {
        (Func::Erf, [z]) => Some(1 - Func::Erfc.of(z)),
        (Func::Erfc, [z]) => Some(1 - Func::Erf.of(z)),
        (Func::UpperGamma, [a, z]) => Some(Func::Gamma.of(a) - Func::LowerGamma.of2(a, z)),
        (Func::LowerGamma, [a, z]) => Some(Func::Gamma.of(a) - Func::UpperGamma.of2(a, z)),
        _ => None,
    })
}
