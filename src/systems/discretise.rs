//! From H(s) to H(z): the bilinear, impulse-invariant, step-invariant and matched maps.

use super::structures::with_structures;
use super::terms::{has_long_number, in_lowest_terms, over_poles, rounded};
use super::transfer::{Transfer, is_numerical, transfer_function};
use super::{domain, sampled_models};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs, Symbol, roots_of};
use crate::poly::Poly;
use crate::problem::{Answer, Context, Operation, Options, Step};
use crate::rational::{Plane, Rational, centre_of};

/// The digits beyond those printed that are lost when a short period makes samples nearly equal.
const GUARD: u32 = 60;

/// A way to turn a continuous system into a sampled one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Discretisation {
    /// Tustin's map, s = (2/T) (z − 1)/(z + 1).
    Bilinear,
    /// The impulse response is T h(nT).
    ImpulseInvariant,
    /// The step responses agree at the samples, as behind a zero-order hold.
    StepInvariant,
    /// Each pole and zero p goes to exp(pT), and all but one of the zeros at infinity to −1.
    Matched,
}

/// The H(z) that stands for the system `h`, given as for [`system`](crate::system), when it is
/// sampled with `period`.
///
/// ```
/// use heaviside::{Discretisation, discretise};
/// let answer = discretise(&"1/(s + 1)".parse()?, &1.into(), Discretisation::Bilinear)?;
/// assert_eq!(answer.to_string(), "(z + 1)/(3*z - 1)");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn discretise(h: &Expr, period: &Expr, method: Discretisation) -> Result<Answer> {
    Options::new().discretise(h, period, method)
}

impl Options {
    /// As [`discretise`], under these options.
    pub fn discretise(&self, h: &Expr, period: &Expr, method: Discretisation) -> Result<Answer> {
        self.discretise_with(h, period, method, &Expr::zero())
    }

    /// `further` is the frequency that the bilinear map keeps, or the B of a state model whose A is
    /// `h`; or else 0.
    pub(crate) fn discretise_with(
        &self,
        h: &Expr,
        period: &Expr,
        method: Discretisation,
        further: &Expr,
    ) -> Result<Answer> {
        let z = self.to.unwrap_or(Symbol::Z);
        let mut continuous = self.clone();
        continuous.to = None;
        let mut problem = continuous.transfer_problem(Operation::DISCRETISE, h, &[]);
        // The method is kept with the problem, for its check.
        problem.inputs.extend([period.clone(), Expr::int(method as i64), further.clone()]);
        if problem.discrete || problem.inputs.iter().any(|x| x.has(z)) {
            let message = text!("the system to be sampled must be continuous, and free of `{}`", z);
            return Err(Error::input(message));
        }
        self.solve(problem, |cx, inputs| {
            let (period, further) = (&inputs[1], &inputs[3]);
            let varies = period.has(cx.frequency) || period.has(cx.time);
            if varies || period.has_infinity() || !cx.facts.is_positive(period) {
                let message = text!("the sampling period `{}` is not a positive constant", period);
                return Err(Error::input(message));
            }
            if is_matrix(&inputs[0]) {
                return match method {
                    Discretisation::StepInvariant => {
                        sampled_models::held(&inputs[0], further, period, cx)
                    }
                    _ => Err(Error::input(
                        "a state model is sampled behind a hold, by the step method",
                    )),
                };
            }
            let (h, n) =
                (&transfer_function(&inputs[0], cx)?, cx.fresh(&["n", "k"], &Expr::zero()));
            cx.sampled(n, z, |sampled| {
                Sampler { period, kept: further, continuous: cx, sampled }.map(h, method)
            })
        })
    }
}

/// Whether this is the A of a state model.
pub(crate) fn is_matrix(x: &Expr) -> bool {
    x.args_of(Func::List)
        .is_some_and(|rows| rows.iter().all(|row| row.args_of(Func::List).is_some()))
}

struct Sampler<'a> {
    period: &'a Expr,
    /// The frequency that the bilinear map keeps.
    kept: &'a Expr,
    continuous: &'a Context<'a>,
    sampled: &'a Context<'a>,
}

impl Sampler<'_> {
    fn map(&self, h: &Expr, method: Discretisation) -> Result<Answer> {
        let (cx, z) = (self.continuous, self.sampled.s());
        let transfer = Transfer::required(h, cx)?;
        let rational = h * (&transfer.delay * cx.s()).exp();
        let rational =
            if rational.has_func(Func::Exp) { transfer.rational.formula()? } else { rational };
        let (samples, lead) = self.delay(&transfer.delay, method)?;
        let mut sequence = Expr::zero();
        let (title, image) = match method {
            Discretisation::Bilinear => {
                let point = self.bilinear_scale()? * (&z - 1) / (&z + 1);
                let step = Step::new("Put {} for {}").about(point.clone()).about(cx.frequency);
                (step, rational.subs(cx.frequency, &point))
            }
            Discretisation::Matched => {
                let title = "Move each pole and zero $p$ to $exp(p*T)$, and match the gain at low frequencies";
                let image = sampled_models::matched(&transfer, self.period, &z, cx)?
                    * Plane::Z.delay(&samples, self.sampled);
                cx.remark(|| Step::new(title));
                let answer = Answer::new(cx.facts.tidy(&image), self.sampled.frequency);
                return with_structures(answer, &image, self.sampled);
            }
            Discretisation::ImpulseInvariant if transfer.excess() > 0 => {
                cx.note("the samples of the impulse response are multiplied by the period, which keeps the gain");
                sequence = self.samples(&rational, &lead)?;
                (Step::new("Multiply by the period"), self.period * self.transform(&sequence)?)
            }
            Discretisation::StepInvariant if transfer.excess() >= 0 => {
                sequence = self.samples(&(rational / cx.s()), &lead)?;
                let image = self.transform(&sequence)?.times_each(&((&z - 1) / &z));
                (Step::new("Divide by the transform of the step"), image)
            }
            _ => {
                return Err(Error::input("the response holds an impulse, which cannot be sampled")
                    .help("use the bilinear map"));
            }
        };
        let late = Plane::Z.delay(&samples, self.sampled);
        let image = image * &late;
        let (exact, monic) = self.forms(&image)?;
        let is_long = method == Discretisation::StepInvariant
            && !is_numerical(&image, self.sampled.frequency)
            && 2 * image.weight() < exact.weight();
        let exact = if is_long { image.clone() } else { exact };
        cx.step(|| title.equal([image, exact.clone()]));
        let decimal =
            if exact.has_func(Func::RootSum) && is_numerical(&exact, self.sampled.frequency) {
                let starts_at_0 = lead.is_zero()
                    && transfer.excess() > i64::from(method == Discretisation::ImpulseInvariant);
                Some(self.multiplied_out(&transfer, &sequence, starts_at_0, method)? * late)
            } else {
                monic.filter(|_| cx.options.digits.is_some() || has_long_number(h))
            };
        let rational =
            decimal.clone().filter(|_| cx.options.digits.is_some()).unwrap_or(exact.clone());
        with_structures(
            Answer { decimal, ..Answer::new(exact, self.sampled.frequency) },
            &rational,
            self.sampled,
        )
    }

    /// The `c` of `s = c*(z - 1)/(z + 1)`.
    fn bilinear_scale(&self) -> Result<Expr> {
        let (cx, angle) = (self.continuous, self.kept * self.period);
        if self.kept.is_zero() {
            return Ok(2 / self.period);
        }
        let gaps = [angle.clone(), Expr::pi() - &angle];
        if !cx.facts.only_parameters(&angle)
            || gaps
                .iter()
                .any(|gap| cx.facts.possible_signs(gap).meet(Signs::POSITIVE) == Signs::NONE)
        {
            return Err(Error::input(text!(
                "the frequency to prewarp at has to lie between 0 and {} rad/s",
                Expr::pi() / self.period
            )));
        }
        gaps.iter().for_each(|gap| cx.require(gap, Signs::POSITIVE));
        Ok(self.kept / Func::Tan.of(&(angle / 2)))
    }

    /// A delay as whole samples, and the time by which those exceed it.
    fn delay(&self, delay: &Expr, method: Discretisation) -> Result<(Expr, Expr)> {
        let facts = &self.continuous.facts;
        let ratio = facts.shorten(&(delay / self.period))?;
        match ratio.as_rat() {
            _ if facts.is_integer(&ratio) && facts.is_nonnegative(&ratio) => {
                Ok((ratio, Expr::zero()))
            }
            Some(ratio)
                if ratio.is_positive()
                    && !matches!(method, Discretisation::Bilinear | Discretisation::Matched) =>
            {
                let samples = Expr::from(ratio.ceil());
                Ok((samples.clone(), samples * self.period - delay))
            }
            _ => Err(Error::input(text!("the delay `{}` is not a whole number of periods", delay))
                .help("the invariant maps take any positive rational number of periods")),
        }
    }

    /// The samples, from the time `lead` on, of the signal with this transform.
    fn samples(&self, transform: &Expr, lead: &Expr) -> Result<Expr> {
        let (cx, sampled) = (self.continuous, self.sampled);
        let signal = domain::inverse(transform, cx)?;
        let instant = sampled.t() * self.period + lead;
        let sequence = signal.subs(cx.time, &instant);
        cx.show("Sample it", || [Func::At.over(&signal, cx.time, instant), sequence.clone()]);
        Ok(sequence)
    }

    fn transform(&self, sequence: &Expr) -> Result<Expr> {
        let sampled = self.sampled;
        let open = sequence.expand_where(&|x| x.has_func(Func::RootSum))?;
        let (mut plain, mut images) = (Vec::new(), Vec::new());
        for term in open.terms() {
            let (weight, shape) = term.split_factors(sampled.time);
            let Some([polynomial, root, mode]) = shape.args_of(Func::RootSum) else {
                plain.push(term.clone());
                continue;
            };
            let facts = sampled.facts.with_variable(root.main_variable(), Signs::ANY);
            let image = domain::forward(mode, &sampled.with_facts(facts).quiet())?;
            let sum = Expr::call(Func::RootSum, vec![polynomial.clone(), root.clone(), image]);
            images.push(weight * sum);
        }
        Ok(Expr::sum(images) + domain::forward(&Expr::sum(plain), sampled)?)
    }

    /// One fraction in long decimals where the poles have no radicals: each pole p goes to
    /// exp(p T), and the first samples of the response then fix the numerator.
    fn multiplied_out(
        &self,
        transfer: &Transfer,
        sequence: &Expr,
        starts_at_0: bool,
        method: Discretisation,
    ) -> Result<Expr> {
        let (z, digits) =
            (self.sampled.s(), self.sampled.options.digits.unwrap_or(6).saturating_add(GUARD));
        let mut below = vec![Expr::one()];
        let denominator = transfer.denominator()?;
        let integrators = denominator.iter().take_while(|c| c.is_zero()).count();
        let mut others = Vec::new();
        // The poles at 0 come last, and stay factors of their own.
        let roots = roots_of(&denominator, digits)?;
        let (origin, away): (Vec<_>, Vec<_>) = roots.iter().partition(|x| centre_of(x).is_zero());
        for (i, root) in away.iter().chain(&origin).enumerate() {
            if i == away.len() {
                others.clone_from(&below);
            }
            let pole = rounded(&(centre_of(root) * self.period).exp(), digits)?;
            for _ in 0..root.multiplicity() {
                below.push(Expr::zero());
                for k in (1..below.len()).rev() {
                    below[k] = (&below[k] - &pole * &below[k - 1]).expand()?;
                }
            }
        }
        let holds = method == Discretisation::StepInvariant;
        let (mut response, mut above, mut previous) = (Vec::new(), Vec::new(), Expr::zero());
        for k in 0..below.len() - usize::from(!holds) {
            let at = sequence.subs(self.sampled.time, &(k as i64).into());
            let sample = if k == 0 && starts_at_0 { Expr::zero() } else { rounded(&at, digits)? };
            response.push(if holds { &sample - previous } else { &sample * self.period });
            previous = sample;
            above.push(Expr::sum(response.iter().rev().zip(&below).map(|(h, q)| h * q)).expand()?);
        }
        above.resize(below.len(), Expr::zero());
        let rows = [above, if integrators > 0 { others } else { below }];
        let [above, below] = rows.map(|row| Expr::polynomial(row.into_iter().rev(), &z));
        Ok(above / (below * (z - 1).powi(integrators as i64)))
    }

    /// One fraction with a factored denominator; and for decimals, with a monic one multiplied out.
    fn forms(&self, image: &Expr) -> Result<(Expr, Option<Expr>)> {
        let cx = self.sampled;
        let Some(rational) = Rational::of(image, cx.frequency, &cx.facts)? else {
            return Ok((image.clone(), None));
        };
        let show = |polynomial: &Poly| -> Result<Expr> {
            let flat = |c: &Expr| Ok(cx.facts.shorten(c)?.or_shorter(c.expand()?));
            let coefficients =
                rational.formulas(polynomial).iter().map(flat).collect::<Result<Vec<_>>>()?;
            Ok(Expr::polynomial(coefficients, &cx.s()))
        };
        let above = show(&rational.fraction.numerator)?;
        // Rounding would move a pole off the unit circle, unless its factor stands alone.
        let (mut lasting, mut others) = (Expr::one(), Poly::one());
        for (factor, count) in &rational.fraction.poles {
            let product = rational.algebra.formula(&factor.coefficient(0));
            if product.abs().is_one() {
                lasting = lasting * show(factor)?.powi((*count).into());
            } else {
                (0..*count).for_each(|_| others = &others * factor);
            }
        }
        let monic = &above / (lasting * show(&others)?);
        if !image.has_calls() {
            return Ok((in_lowest_terms(image, cx)?, Some(monic)));
        }
        let numerator = &rational.fraction.numerator;
        let mut exact = above.with_common_factor().or_shorter(above);
        if !numerator.is_zero() {
            let leading = show(&Poly::constant(numerator.leading()))?;
            exact = exact.or_shorter(leading * show(&numerator.monic()?)?);
        }
        Ok((over_poles(exact, &rational, &show)?, Some(monic)))
    }
}
