//! Behaviour at a point, and the proofs that a transform or an inverse does not exist.

use super::Laplace;
use super::growth::Growth;
use crate::calculus::Puiseux;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs, is_rational};
use crate::number::Rat;
use crate::rational::Rational;
use crate::signal::{PiecewiseSignal, Support};
use crate::text::Setting;
use crate::transform::search::Found;
use crate::transform::table::Side::{Signal, Transform};

impl Laplace<'_> {
    /// The finite part of `x*exp(-s*t)` at t = 0, which the derivative theorem subtracts. Where
    /// `x` has a limit, it is that limit.
    pub(super) fn boundary(&self, x: &Expr) -> Found {
        let t = self.cx.time;
        let mut terms = Vec::new();
        for (power, coefficient) in some!(Puiseux::beyond(x, t, 0, &self.facts)).terms {
            if power.is_negative() || power.is_zero() && coefficient.has(t) {
                self.singular.set(true);
            }
            if let Some(order) = Expr::from(-power).as_count() {
                let constant = coefficient.split_terms(t).0;
                terms.push(constant * (-self.cx.s()).powi(order.into()) / Expr::factorial(order));
            }
        }
        Ok(Some(Expr::sum(terms)))
    }

    /// Whether a step-free formula is proved integrable just right of t = 0.
    pub(super) fn is_integrable(&self, x: &Expr) -> Result<bool> {
        let (t, least) = (self.cx.time, Rat::from(-1));
        let x = x.replace(&mut |part| {
            part.as_call()
                .filter(|(func, _)| !func.is_ordinary() || *func == Func::Floor)
                .map(|_| Expr::one())
        });
        let Some(series) = Puiseux::beyond(&x, t, -1, &self.facts)? else { return Ok(false) };
        let tamed = |term: &Expr| term.body().iter().any(|x| x.base().as_sym() == Some(t));
        let mut terms = series.terms.iter();
        Ok(terms.all(|(power, c)| *power > least || *power == least && c.terms().iter().all(tamed)))
    }

    /// Whether each piece of a signal is proved integrable where it starts.
    pub(super) fn is_integrable_at_switches(&self, signal: &Expr) -> Result<bool> {
        let signal = PiecewiseSignal::of(signal, Support::Causal, &self.cx.quiet())?;
        let domain = self.domain(Signal);
        for (ref point, piece) in signal.pieces() {
            if !self.is_integrable(&domain.canonical(&domain.moved(piece, point)?)?)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Fails if the signal outgrows every exponential, or has a singularity that cannot be
    /// integrated.
    pub(super) fn prove_no_transform(&self, signal: &PiecewiseSignal) -> Result<()> {
        let (t, last) = (self.cx.time, signal.last_piece());
        if self.growth(Signal, &last)? == Some(Growth::Beyond) {
            return Err(Error::diverges(text!(
                "the transform does not exist: `{}` grows faster than every exponential",
                last
            )));
        }
        for stretch in signal.intervals(&self.cx)? {
            let (start, x) = (stretch.start.unwrap_or_default(), &stretch.value);
            let mut approaches = vec![(start.clone(), 1)];
            approaches.extend(stretch.end.clone().map(|end| (end, -1)));
            let inside = |point: &Expr| {
                self.facts.is_positive(&(point - &start))
                    && stretch.end.iter().all(|end| self.facts.is_positive(&(end - point)))
            };
            approaches.extend(
                self.candidate_singularities(x)?.into_iter().filter(inside).map(|point| (point, 1)),
            );
            for (point, side) in approaches {
                if self.blows_up(&x.subs(t, &(&point + side * self.cx.t())))? {
                    return Err(Error::diverges(text!(
                        "the transform does not exist: `{}` cannot be integrated at {} = {}",
                        x,
                        t,
                        point
                    )));
                }
            }
        }
        Ok(())
    }

    /// Whether `x` is proved not to be integrable just right of t = 0.
    fn blows_up(&self, x: &Expr) -> Result<bool> {
        let (domain, t) = (self.domain(Signal), self.cx.t());
        if x.is_invalid() || x.has_any(&[Func::Integral, Func::Conv, Func::Sum]) {
            return Ok(false);
        }
        let x = domain.canonical(&domain.opened(x)?)?;
        let own = x.power_of(domain.v);
        if let Some((power, lead)) = Puiseux::leading(&(&x / t.pow(&own)), domain.v, &self.facts)? {
            let lead = lead.replace(&mut |part| {
                (*part == t.log()).then(|| Expr::constant(crate::expr::Constant::EulerGamma).exp())
            });
            let steep = self.facts.is_nonnegative(&(-1 - own - Expr::from(power)));
            return Ok(steep && !lead.has(domain.v) && self.facts.is_nonzero(&lead));
        }
        let mirrored = domain.canonical(&x.subs(domain.v, &t.recip()))?;
        let swings = |part: &Expr| part.as_call().is_some_and(|(func, args)| func.oscillates(args));
        Ok(x.find(&swings).is_none()
            && match self.growth(Signal, &mirrored)? {
                Some(Growth::Rate(rate)) => self.facts.is_positive(&rate) && !x.has_j(),
                other => other == Some(Growth::Beyond),
            })
    }

    /// Points at which `x` may have a pole.
    fn candidate_singularities(&self, x: &Expr) -> Result<Vec<Expr>> {
        let (t, mut parts, mut points) = (self.cx.time, Vec::new(), Vec::new());
        x.visit(&mut |part| parts.extend(part.has(t).then_some(part)));
        for part in parts {
            if let Some((func, [z])) = part.as_call()
                && let Some((slope, offset)) = z.as_line(t)
            {
                let levels: Vec<Expr> = match func {
                    Func::Log => vec![Expr::one()],
                    _ if func.is_circular() => (-4..=8).map(|k| k * Expr::pi() / 2).collect(),
                    _ => vec![Expr::zero()],
                };
                points.extend(levels.into_iter().map(|level| (level - &offset) / &slope));
            } else if part.exponent().looks_negative()
                && let Some(rational) = Rational::of(&part.base().recip(), t, &self.facts)?
            {
                let places = rational.poles(&self.cx.quiet())?.explicit;
                points.extend(places.iter().flat_map(|part| part.place.roots()));
            }
        }
        Ok(points)
    }

    /// The roots and logarithms in `x` whose cuts run to the right along the real axis.
    pub(super) fn cuts_to_the_right<'e>(&self, x: &'e Expr) -> Vec<&'e Expr> {
        let (s, mut cuts) = (self.cx.frequency, Vec::new());
        x.visit(&mut |part| {
            let root = Some(part.base()).filter(|_| !self.facts.is_integer(&part.exponent()));
            let inner = root.or(part.arg_of(Func::Log)).filter(|x| x.has(s) && is_rational(x, s));
            let heads = inner.and_then(|x| Puiseux::leading_far(x, s, &self.facts).ok()?);
            let is_odd = heads.is_some_and(|(power, lead)| {
                !power.is_zero() && self.facts.possible_signs(&lead) == Signs::NEGATIVE
            });
            cuts.extend(is_odd.then_some(part));
        });
        cuts
    }

    /// Fails if `x` behaves in a way that no transform of a signal from 0 does.
    pub(super) fn prove_no_inverse(&self, x: &Expr) -> Result<()> {
        let s = self.cx.frequency;
        let (_, kernel) = self.domain(Transform).split(x);
        let circular = kernel.base().as_call().filter(|(func, _)| func.is_circular());
        let periodic = circular
            .is_some_and(|(_, args)| self.facts.is_real(&args[0]) && args[0].as_line(s).is_some());
        let reason = match self.growth(Transform, x)? {
            _ if matches!(self.cuts_to_the_right(x)[..], [only] if x.factors().contains(only)) => {
                text!("it has a branch cut in every right half plane")
            }
            _ if periodic && kernel.exponent().as_int().is_some() => {
                text!(
                    "it has poles in every right half plane, or grows exponentially along vertical lines"
                )
            }
            Some(Growth::Beyond) => text!("it grows faster than every exponential"),
            Some(Growth::Rate(rate)) if self.facts.is_positive(&rate) => {
                text!(
                    "it grows exponentially, as an advance does; give {} for the two-sided inverse",
                    Setting::Region
                )
            }
            Some(Growth::Vanishing) if !x.is_sum() && !is_rational(x, s) => {
                text!("it falls faster than every delay does")
            }
            _ => return Ok(()),
        };
        Err(Error::diverges(text!(
            "no signal that starts at 0 has the transform `{}`: {}",
            x,
            reason
        )))
    }
}
