//! How fast a formula grows, which for a signal is its abscissa of convergence.
//!
//! The formula is written in functions that cannot cancel each other's leading behaviour. Each term
//! then grows like the exponential of a sum over its factors.

use super::Laplace;
use super::canonical::Domain;
use crate::calculus::{Puiseux, direction};
use crate::error::Result;
use crate::expr::{Expr, Func, Kind, Signs};
use crate::rewrite::elementary;
use crate::signal::{PiecewiseSignal, Support};
use crate::transform::table::Side;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Growth {
    /// Falls faster than every exponential.
    Vanishing,
    Rate(Expr),
    /// Outgrows every exponential, and does not oscillate fast enough to make up for it.
    Beyond,
}

type Judged = Result<Option<Growth>>;

impl Laplace<'_> {
    /// The growth of any signal after its last switch.
    pub(super) fn abscissa(&self, x: &Expr) -> Judged {
        self.growth(
            Side::Signal,
            &PiecewiseSignal::of(x, Support::Causal, &self.cx.quiet())?.last_piece(),
        )
    }

    pub(super) fn growth(&self, side: Side, x: &Expr) -> Judged {
        let domain = self.domain(side);
        let x = self.independent(&domain, &elementary(x, domain.facts)?)?.expand_in(domain.v)?;
        let mut groups: Vec<(Growth, Vec<Expr>)> = Vec::new();
        for term in x.terms() {
            let growth = some!(self.growth_of_product(side, term));
            match groups.iter_mut().find(|(known, _)| *known == growth) {
                Some((_, terms)) => terms.push(term.clone()),
                None => groups.push((growth, vec![term.clone()])),
            }
        }
        let mut rates = Vec::new();
        for (growth, terms) in groups {
            match growth {
                Growth::Beyond => {
                    let alike =
                        |sign: i64| terms.iter().all(|term| self.facts.is_positive(&(sign * term)));
                    return Ok(
                        (terms.len() == 1 || alike(1) || alike(-1)).then_some(Growth::Beyond)
                    );
                }
                Growth::Rate(rate)
                    if terms.len() == 1 || !self.facts.is_zero(&Expr::sum(terms))? =>
                {
                    rates.push(rate)
                }
                _ => {}
            }
        }
        Ok(Some(self.facts.extreme(Func::Max, rates).map_or(Growth::Vanishing, Growth::Rate)))
    }

    /// Splits each function that tends to a constant into that constant and what dies away.
    fn independent(&self, domain: &Domain, x: &Expr) -> Result<Expr> {
        use Func::*;
        if !x.has_calls() || !x.has(domain.v) {
            return Ok(x.clone());
        }
        let Some((func, args)) = x.as_call() else {
            return x.try_map(|child| self.independent(domain, child));
        };
        let Some(z) = args.last() else { return Ok(x.clone()) };
        let heads =
            || Ok::<_, crate::error::Error>(direction(z, domain.v, domain.facts)?.unwrap_or(0));
        let first = || Expint.of2(&Expr::one(), z);
        Ok(match func {
            Conv | Integral if domain.side == Side::Signal => {
                self.closed_form(x)?.unwrap_or(x.clone())
            }
            Sinh | Cosh => x.top_as_exponentials().unwrap_or_default(),
            Erf | Erfc | Tanh | Coth | LowerGamma | Shi | Chi => {
                let sign = heads()?;
                let outward = z.scaled(&sign.into());
                match (func, sign) {
                    (_, 0) => x.clone(),
                    (Erf, _) => sign * (1 - Erfc.of(&outward)),
                    (Erfc, -1) => 2 - Erfc.of(&outward),
                    (Tanh, _) => sign * (1 - 2 / ((2 * outward).exp() + 1)),
                    (Coth, _) => sign * (1 + 2 / ((2 * outward).exp() - 1)),
                    (LowerGamma, 1) => Gamma.of(&args[0]) - UpperGamma.of2(&args[0], z),
                    (Shi, 1) => (Ei.of(z) + first()) / 2,
                    (Chi, 1) => (Ei.of(z) - first()) / 2,
                    _ => x.clone(),
                }
            }
            _ => x.clone(),
        })
    }

    /// An integral or a convolution after its last switch, if the table can carry it out.
    fn closed_form(&self, x: &Expr) -> Result<Option<Expr>> {
        let search = self.quiet();
        let transform = some!(search.of_operator(x));
        let signal = some!(
            search.linear(Side::Transform, &self.domain(Side::Transform).canonical(&transform)?)
        );
        let last = PiecewiseSignal::of(&signal, Support::Causal, &search.cx)?.last_piece();
        self.independent(&self.domain(Side::Signal), &last).map(Some)
    }

    fn growth_of_product(&self, side: Side, product: &Expr) -> Judged {
        let v = self.domain(side).v;
        let mut exponents = Vec::new();
        for factor in product.factors().iter().filter(|factor| factor.has(v)) {
            if factor.args_of(Func::Delta).is_some_and(|args| args[0].as_line(v).is_some()) {
                return Ok(Some(Growth::Vanishing));
            }
            exponents.push(some!(self.exponent(side, factor)));
        }
        let growth = some!(self.growth_of_exponential(side, &Expr::sum(exponents)));
        let irregular = |part: &Expr| {
            part.has(v)
                && match part.as_call() {
                    Some((Func::Sin | Func::Cos | Func::BesselJ | Func::BesselY, [.., z])) => {
                        z.as_line(v).is_none()
                    }
                    Some((func, _)) => !func.is_ordinary() || func == Func::Mod,
                    None => false,
                }
        };
        Ok((growth != Growth::Beyond || product.find(&irregular).is_none()).then_some(growth))
    }

    /// A real formula whose exponential is the size of `x`, up to factors that grow more slowly.
    fn exponent(&self, side: Side, x: &Expr) -> Result<Option<Expr>> {
        let domain = self.domain(side);
        let of_rate = |growth: Option<Growth>| match growth {
            Some(Growth::Rate(rate)) => Some(rate * domain.x()),
            _ => None,
        };
        Ok(match x.kind() {
            _ if !x.has_calls()
                && x.find(&|part| part.exponent().has(domain.v)).is_none()
                && !x.has_unknown() =>
            {
                Some(Expr::zero())
            }
            Kind::Pow([base, exponent]) if exponent.has(domain.v) => {
                let size = if self.facts.is_negative(base) { base.negated() } else { base.clone() };
                self.real_part(&(exponent * size.log()), &domain)?
            }
            Kind::Pow([base, exponent]) if self.facts.is_real(exponent) => {
                self.exponent(side, base)?.map(|x| x * exponent)
            }
            Kind::Add(_) | Kind::Mul(_) => of_rate(self.growth(side, x)?),
            Kind::Call(Func::Exp, args) => self.real_part(&args[0], &domain)?,
            Kind::Call(Func::Abs, args) => of_rate(self.growth(side, &args[0])?),
            Kind::Call(Func::Sum, _) if side == Side::Signal => of_rate(self.growth_of_train(x)?),
            Kind::Call(Func::Conv | Func::Integral, _) if side == Side::Signal => {
                of_rate(self.growth_of_operator(x)?)
            }
            Kind::Call(Func::Log, args) if args[0].has_func(Func::Exp) => {
                let small = of_rate(self.growth(side, &(&args[0] - 1))?);
                small.map(|x| if self.facts.is_negative(&x) { x } else { Expr::zero() })
            }
            Kind::Call(func, args) => self.exponent_of_call(&domain, *func, args)?,
            _ => None,
        })
    }

    fn real_part(&self, x: &Expr, domain: &Domain) -> Result<Option<Expr>> {
        let smooth =
            x.replace(&mut |part| part.arg_of(Func::Floor).or(part.arg_of(Func::Ceil)).cloned());
        let bounded = |term: &&Expr| term.split_factors(domain.v).1.args_of(Func::Mod).is_some();
        let smooth = Expr::sum(smooth.terms().iter().filter(|term| !bounded(term)).cloned());
        Ok(Some(domain.facts.real_part(&smooth)?)
            .filter(|x| !x.has_any(&[Func::Re, Func::Im]) || x.as_line(domain.v).is_some()))
    }

    /// Whether `z` is real for large values of the variable.
    fn ends_real(&self, domain: &Domain, z: &Expr) -> Result<bool> {
        let mut roots = Vec::new();
        let plain = z.replace(&mut |part| {
        let is_root = matches!(part.kind(), Kind::Pow([base, exponent]) if base.has(domain.v) && !exponent.is_whole());
        is_root.then(|| { roots.push(part.base().clone()); part.base().abs().pow(&part.exponent()) })
    });
        for radicand in roots.iter().filter(|x| !domain.facts.is_nonnegative(x)) {
            if !domain.facts.is_real(radicand)
                || direction(radicand, domain.v, domain.facts)? != Some(1)
            {
                return Ok(false);
            }
        }
        Ok(domain.facts.is_real(&plain))
    }

    fn exponent_of_call(&self, domain: &Domain, func: Func, args: &[Expr]) -> Result<Option<Expr>> {
        use Func::*;
        let [order @ .., z] = args else { return Ok(None) };
        if matches!(func, Periodic | Comb | Mod)
            || matches!(func, Step | Delta | Sgn | Ramp | Max | Min | Piecewise)
                && crate::signal::repeats(&Expr::list(args.to_vec()), domain.v)
        {
            return Ok(Some(Expr::zero()));
        }
        if !func.is_ordinary()
            || z.has_func(Exp)
                && z.find(&|x| x.arg_of(Exp).is_some_and(|x| x.has(domain.v))).is_some()
            || order.iter().any(|x| x.has(domain.v))
            || domain.side == Side::Signal && func != Log && !self.ends_real(domain, z)?
        {
            return Ok(None);
        }
        if !matches!(
            func,
            Sech | Csch
                | Erfc
                | Erfi
                | Ei
                | Shi
                | Chi
                | Expint
                | UpperGamma
                | LowerGamma
                | BesselI
                | BesselK
                | Gamma
                | Factorial
                | Max
                | Min
        ) {
            return Ok(Some(Expr::zero()));
        }
        let open = |(slope, _): &(Expr, Expr)| {
            func == BesselI && domain.facts.possible_signs(slope) == Signs::REAL
        };
        if let Some((slope, _)) = z.as_line(domain.v).filter(open) {
            return Ok(Some(slope.abs() * domain.x()));
        }
        let sign = some!(direction(z, domain.v, domain.facts));
        Ok(Some(match (func, sign) {
            (Max | Min, _) => return Ok(None),
            (_, 0) => Expr::zero(),
            (Sech | Csch, _) | (BesselK, 1) => -sign * z,
            (BesselI, _) => sign * z,
            (Erfc, 1) => -z.powi(2),
            (Erfi, _) => z.powi(2),
            (Ei, _) => z.clone(),
            (Expint | UpperGamma, _) => -z,
            (Gamma | Factorial, 1) => z * z.log() - z,
            _ => return Ok(None),
        }))
    }

    /// The growth of `exp(exponent)`.
    fn growth_of_exponential(&self, side: Side, exponent: &Expr) -> Judged {
        let domain = self.domain(side);
        let (v, by_sign) = (domain.v, |x: &Expr| {
            Ok(Some(if self.facts.sign_or_split(x)?.is_gt() {
                Growth::Beyond
            } else {
                Growth::Vanishing
            }))
        });
        let exponent = exponent.expand_in(v)?;
        if let Some((slope, _)) = exponent.as_line(v) {
            return Ok(Some(Growth::Rate(slope.expand()?)));
        }
        let near_zero = exponent.subs(v, &domain.x().recip()) * domain.x();
        let Some(mut series) = Puiseux::beyond(&near_zero, v, 0, domain.facts)? else {
            // A term such as exp(t) in the exponent rules all the others.
            let (steep, others): (Vec<_>, Vec<_>) =
                exponent.terms().iter().cloned().partition(|x| x.has_func(Func::Exp));
            let [steep] = &steep[..] else { return Ok(None) };
            let (scale, shape) = steep.split_factors(v);
            let rises = matches!(self.growth(side, &shape)?, Some(Growth::Rate(rate)) if self.facts.is_positive(&rate));
            let rules = rises && self.facts.is_positive(&shape) && !Expr::sum(others).has_calls();
            return if rules { by_sign(&scale) } else { Ok(None) };
        };
        let Some((power, lead)) =
            series.terms.pop_first().filter(|(power, _)| !power.is_positive())
        else {
            return Ok(Some(Growth::Rate(Expr::zero())));
        };
        // The logarithm of the small variable is large and negative.
        let slope = (-lead.derivative(v) * domain.x()).expand()?;
        match lead.has(v) {
            false if power.is_zero() => Ok(Some(Growth::Rate(lead))),
            false => by_sign(&lead),
            true if !slope.has(v) => by_sign(&slope),
            true => Ok(None),
        }
    }

    /// A convolution grows as the faster of its two signals, and an integral from 0 as that with 1.
    fn growth_of_operator(&self, x: &Expr) -> Judged {
        let t = self.cx.t();
        let signals = match x.as_call() {
            Some((Func::Conv, [a, b, _])) => vec![a.clone(), b.clone()],
            Some((_, [body, along, lower, _])) => match along.as_sym() {
                Some(tau) if tau != self.cx.time && body.has(self.cx.time) => {
                    return self.growth(Side::Signal, &some!(self.as_convolutions(body, tau)));
                }
                Some(tau) => vec![body.subs(tau, &t), i64::from(*lower != t).into()],
                None => return Ok(None),
            },
            _ => return Ok(None),
        };
        self.fastest(signals.iter().map(|x| self.abscissa(x)))
    }

    pub(super) fn fastest(&self, growths: impl Iterator<Item = Judged>) -> Judged {
        let mut rates = Vec::new();
        for growth in growths {
            match some!(growth) {
                Growth::Rate(rate) => rates.push(rate),
                Growth::Vanishing => {}
                Growth::Beyond => return Ok(None),
            }
        }
        Ok(Some(self.facts.extreme(Func::Max, rates).map_or(Growth::Vanishing, Growth::Rate)))
    }
}
