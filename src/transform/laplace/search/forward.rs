//! The one-sided transform of a signal: its pieces by the delay theorem, and each of those by the
//! table and the other theorems.

use super::{Laplace, OVER_T};
use crate::error::Result;
use crate::expr::{Class, Constant, Expr, Func, Singular};
use crate::problem::Step;
use crate::signal::{ExpPoly, Oscillation, PiecewiseSignal};
use crate::transform::search::{Found, Search, theorems};
use crate::transform::table::Side::Signal;

const HYPERBOLIC: [Func; 2] = [Func::Sinh, Func::Cosh];

impl Laplace<'_> {
    /// The transform of any formula in time, if the integral that defines it converges.
    pub(super) fn causal(&self, x: &Expr) -> Found {
        self.cx.first(&[&|| self.elementary_transform(x), &|| self.proper_transform(x)])
    }

    /// By the normal form. Its own steps would speak of a region that is not the problem's.
    pub(super) fn elementary_transform(&self, x: &Expr) -> Found {
        let (result, _) = some!(super::super::forward::decide(x, false, &self.cx.quiet()));
        self.cx.show("Use the elementary pairs", || [self.way(Signal).of(x), result.clone()]);
        Ok(Some(result))
    }

    /// The transform, or its finite part.
    pub(super) fn switched(&self, x: &Expr, signal: &PiecewiseSignal) -> Found {
        let by_switches = || self.switch_by_switch(signal);
        let regular = some!(self.cx.first(&[&by_switches, &|| self.stretch_by_stretch(signal)]));
        let impulses = signal.impulses.iter().map(|x| x.transform(&self.cx));
        let result = Expr::sum(impulses) + regular;
        if signal.switches.len() + signal.impulses.len() + usize::from(!signal.base.is_zero()) > 1 {
            self.show(Signal, "By linearity", x, None, &result);
        }
        Ok(Some(result))
    }

    fn switch_by_switch(&self, signal: &PiecewiseSignal) -> Found {
        let (domain, mut results) = (self.domain(Signal), Vec::new());
        for (ref point, piece) in signal.pieces() {
            let local = domain.canonical(&domain.moved(piece, point)?)?;
            let found =
                some!(self.cx.first(&[&|| self.periodic(&local), &|| self.linear(Signal, &local)]));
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
        let step = || Step::new("Use the shift theorem");
        let shifted = || theorems::shift(&self.way(Signal), step(), x, &rate, &core);
        self.cx.first(&[
            &|| self.over_t(x),
            &|| self.table(Signal, x),
            &|| self.periodic(x),
            &|| self.train(x),
            &|| if rate.is_zero() { self.by_theorems(x) } else { shifted() },
            &|| if apart == x { Ok(None) } else { self.by_parts(Signal, apart) },
        ])
    }

    fn by_theorems(&self, x: &Expr) -> Found {
        let power = x.power_of(self.cx.time);
        let linearised = self.linearised(x)?;
        if linearised != *x {
            return self.rewritten(Signal, "Write the product as a sum", x, &linearised);
        }
        if power.rational_term().is_positive() {
            // A low power goes one factor at a time, as a row may hold some of them.
            let order =
                power.rational_term().floor().to_i64().filter(|&n| n > 8).map_or(1, |n| n - 4);
            let lowered = || self.times_t(x, order, &|lower| self.piece(Signal, lower));
            return self.cx.first(&[&lowered, &|| self.modulated(x)]);
        }
        self.cx.first(&[
            &|| self.modulated(x),
            &|| self.of_operator(x),
            &|| self.by_parts(Signal, x),
            &|| self.by_integrating(x),
            &|| self.over_two_roots(Signal, x),
            &|| self.times_t(x, 1, &|lower| self.table(Signal, lower)),
            &|| self.by_complement(Signal, x),
            &|| {
                let equal = some!(self.domain(Signal).rationalised(x));
                self.rewritten(Signal, "Rationalise the denominator", x, &equal)
            },
            &|| {
                let title = "Write the hyperbolic functions as exponentials";
                self.rewritten(Signal, title, x, &theorems::by_euler(x, &HYPERBOLIC, &|_| true))
            },
        ])
    }

    /// The transform of `x`, from that of `x/t^order` as `lower` finds it.
    fn times_t(&self, x: &Expr, order: i64, lower: &dyn Fn(&Expr) -> Found) -> Found {
        let power = self.cx.t().powi(order);
        let rest = x.times_each(&power.recip());
        theorems::times_polynomial(&self.way(Signal), x, &power, &rest, some!(lower(&rest)))
    }

    /// For terms that have a closed form only together.
    pub(super) fn sum_times_t(&self, x: &Expr) -> Found {
        let sum = x.expand_in(self.cx.time)?;
        let rises = |term: &Expr| term.power_of(self.cx.time).as_count() > Some(0);
        if !sum.is_sum() || !sum.terms().iter().all(rises) {
            return Ok(None);
        }
        self.times_t(&sum, 1, &|lower| self.linear(Signal, lower))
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
            self.singular.set(self.singular.get() || !harmonic.even.is_zero());
            let log = Expr::constant(Constant::EulerGamma) + modulus;
            terms.push(harmonic.odd * angle - harmonic.even * log);
        }
        let result = Expr::sum(terms);
        if self.cx.shows_steps() && self.is_integrable(x)? {
            let inner = some!(self.causal(&numerator));
            self.show(Signal, OVER_T, x, Some(self.integral_from_s(&inner)), &result);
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
        let is_simpler = x.base().as_call().is_some_and(|(func, _)| simplifies(func));
        if self.whole_line || !is_simpler || x.any(&|part| self.may_jump(part)) {
            return Ok(None);
        }
        let start = some!(self.boundary(x));
        let slope = self.domain(Signal).canonical(&x.derivative(self.cx.time))?;
        let result = (some!(self.linear(Signal, &slope)) + &start) / self.cx.s();
        let middle = self
            .is_integrable(&slope)?
            .then(|| (self.way(Signal).of(&slope) + start) / self.cx.s());
        self.show(Signal, "Use the derivative theorem", x, middle, &result);
        Ok(Some(result))
    }

    /// Whether a part of a signal may cross a cut or a pole after 0, which its derivative does not
    /// show.
    fn may_jump(&self, part: &Expr) -> bool {
        let (t, facts) = (self.cx.time, &self.facts);
        let crosses = |cut: &Expr| !facts.is_real(cut) && cut.as_line(t).is_none();
        match part.as_call().filter(|_| part.has(t)) {
            Some((Func::Acot, [z])) => !facts.is_nonzero(z),
            Some((func, args)) if func.is_ordinary() => match func.singular(args) {
                Singular::Cut(cut) => args.iter().any(crosses) && crosses(&cut),
                Singular::Poles(z) => !facts.is_nonzero(&z),
                _ => false,
            },
            _ => part.divides_by(t) && !facts.is_nonzero(part.base()),
        }
    }

    /// A sinusoid times a signal, by two shifts along the imaginary axis.
    fn modulated(&self, x: &Expr) -> Found {
        let is_sinusoid =
            |x: &Expr, _: &Expr| matches!(x.as_call(), Some((Func::Sin | Func::Cos, _)));
        theorems::modulation(&self.way(Signal), x, &is_sinusoid)
    }

    /// A product with one phase split off, or one product of sinusoids written as a sum.
    fn linearised(&self, x: &Expr) -> Result<Expr> {
        let t = self.cx.time;
        let open = theorems::by_euler(x, &HYPERBOLIC, &|z| z.as_line(t).is_some());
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
        let sigma = self.cx.fresh(&["sigma", "p"], &Expr::zero());
        let body = transform.subs(self.cx.frequency, &sigma.into());
        Func::Integral.between(body, sigma, [self.cx.s(), Expr::infinity()])
    }
}
