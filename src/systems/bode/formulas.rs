//! Magnitude, phase and group delay as formulas, added up factor by factor.
//!
//! The phase of each factor is written so that it starts from 0 and has no jump of 2π.

use super::standard::{self, Factor, corners, size};
use crate::error::Result;
use crate::expr::{Expr, Func, Signs, Symbol};
use crate::limits;
use crate::problem::{Answer, Context, Detail, Step, Value};
use crate::rational::{Inertia, Plane};
use crate::systems::terms::has_long_number;
use crate::systems::transfer::Transfer;

#[derive(Default)]
pub(super) struct Formulas {
    magnitude: Expr,
    phase: Expr,
    group_delay: Expr,
    /// In ascending order, and last those with parameters.
    corners: Vec<Value>,
    /// Each factor at the frequency, with its magnitude and its phase.
    parts: Vec<[Expr; 3]>,
    /// The standard form, and what is read from it.
    standard: Vec<Detail>,
}

/// The imaginary axis or the unit circle, along which the frequency `w` runs.
pub(super) struct Axis<'a> {
    pub(super) w: Expr,
    pub(super) cx: &'a Context<'a>,
}

impl Axis<'_> {
    /// The real part of one real polynomial times the conjugate of another.
    pub(super) fn cross(&self, f: &[Expr], g: &[Expr]) -> Result<Expr> {
        let [f, g] =
            [f, g].map(|x| x.iter().zip(0..).filter(|(c, _)| !c.is_zero()).collect::<Vec<_>>());
        limits::spend(20 * (f.len() * g.len()) as u64)?;
        let term = |(a, k): (&Expr, i64), (b, l): (&Expr, i64)| match self.cx.problem.discrete {
            true => a * b * (&self.w * (k - l)).cos(),
            false => a * b * self.w.powi(k + l) * [1, 0, -1, 0][(k - l).rem_euclid(4) as usize],
        };
        let terms = f.iter().flat_map(|&a| g.iter().map(move |&b| term(a, b)));
        Expr::sum(terms).expand()
    }

    /// The real and the imaginary part of a real polynomial on the imaginary axis.
    pub(super) fn parts(&self, f: &[Expr]) -> [Expr; 2] {
        [[1, 0, -1, 0], [0, 1, 0, -1]].map(|signs: [i64; 4]| {
            Expr::polynomial(f.iter().zip(signs.iter().cycle()).map(|(c, &sign)| c * sign), &self.w)
        })
    }

    fn magnitude(&self, f: &[Expr]) -> Result<Expr> {
        let square = self.cross(f, f)?;
        if self.cx.problem.discrete {
            return Ok(square.sqrt());
        }
        Ok(match self.parts(f) {
            [only, other] | [other, only] if other.is_zero() => self.cx.facts.modulus(&only)?,
            [re, im] => square.or_shorter(re.powi(2) + im.powi(2)).sqrt(),
        })
    }

    /// The derivative of the phase.
    fn slope(&self, f: &[Expr]) -> Result<Expr> {
        let weighted = f.iter().zip(0..).map(|(c, k)| c * k);
        let derivative: Vec<Expr> = weighted.skip(self.cx.plane().pick(1, 0)).collect();
        let (above, below) = (self.cross(&derivative, f)?, self.cross(f, f)?);
        let gathered = |x: Expr| if has_long_number(&x) { x } else { x.with_common_factor() };
        let plain = gathered(above) / gathered(below);
        let reduced = plain.together()?;
        Ok(if reduced.is_constant() { reduced } else { self.cx.facts.tidy(&plain) })
    }

    /// The angle of `re + j*im`, where `im` keeps its sign.
    fn angle(&self, re: &Expr, im: &Expr) -> Result<Expr> {
        let facts = &self.cx.facts;
        if facts.possible_signs(re) == Signs::POSITIVE && facts.is_positive(re) {
            return Ok(Func::Atan.of(&facts.shorten(&(im / re))?));
        }
        if im.is_zero() {
            return Ok(Expr::pi() * re.negated().step());
        }
        Ok(match im.looks_negative() {
            true => -Func::Atan2.of2(&im.negated(), re),
            false => Func::Atan2.of2(im, re),
        })
    }

    /// The phase of a factor that is not 0 at rest, less its phase there.
    fn phase(&self, f: &[Expr], at_rest: &Expr) -> Result<Expr> {
        let (facts, w) = (&self.cx.facts, &self.w);
        let scale = match facts.signs_relied_on(at_rest) {
            Signs::POSITIVE => Expr::one(),
            Signs::NEGATIVE => Expr::int(-1),
            _ => at_rest.recip(),
        };
        let scaled: Vec<Expr> = f.iter().map(|c| c.times_each(&scale)).collect();
        if self.cx.problem.discrete {
            return match &scaled[..] {
                [b, a] if a == b => Ok(w / 2),
                [b, _] if b.is_zero() => Ok(w.clone()),
                [b, a] if facts.is_positive(&(a.powi(2) - b.powi(2))) => {
                    Ok(w - Func::Atan.of(&(b * w.sin() / (a + b * w.cos()))))
                }
                [b, a] => self.angle(&(a * w.cos() + b), &(a * w.sin())),
                [c, b, a] => Ok(w + self.angle(&((a + c) * w.cos() + b), &((a - c) * w.sin()))?),
                _ => Ok(w * (f.len() as i64 - 1) / 2 + self.over_roots(f)),
            };
        }
        let [re, im] = self.parts(&scaled);
        let is_stable = || Ok(Inertia::of(f, Plane::S, facts)?.is_some_and(Inertia::is_stable));
        // The phase of a stable factor rises steadily by a quarter turn for each root.
        Ok(match f.len() - 1 {
            1 | 2 => self.angle(&re, &im)?,
            3 if is_stable()? => Expr::pi() / 2 + Func::Atan2.of2(&re.negated(), &im),
            4 if is_stable()? => Expr::pi() - Func::Atan2.of2(&im, &re.negated()),
            _ => self.over_roots(f),
        })
    }

    /// The phases of the linear factors, none of which can pass a half turn.
    fn over_roots(&self, f: &[Expr]) -> Expr {
        let r = Expr::sym(self.cx.fresh(&["r", "p", "q"], &Expr::zero()));
        let turn = match self.cx.problem.discrete {
            true => Func::Tan.of(&(&self.w / 2)) * (1 + &r) / (1 - &r),
            false => -&self.w / &r,
        };
        let body = Func::Arg.of(&(1 + Expr::j() * turn));
        Expr::call(Func::RootSum, vec![Expr::polynomial(f.iter().cloned(), &r), r, body])
    }
}

/// The constant of a product of polynomials, and those.
fn factors(product: &Expr, s: Symbol) -> Result<(Expr, Vec<Factor>)> {
    let (mut scale, rest) = product.split_factors(s);
    let mut factors = Vec::new();
    for factor in rest.factors() {
        let Some((mut f, power)) = factor.base().as_polynomial(s)?.zip(factor.exponent().as_int())
        else {
            continue;
        };
        // Clearing fractions pays only where it leaves short whole numbers.
        let is_short = |c: &Expr| c.as_int().is_some_and(|c| c.unsigned_abs() <= 1_000_000);
        if let Some(leading) = f.last().filter(|c| c.as_rat().is_some()).cloned()
            && f.iter().all(Expr::is_constant)
            && !f.iter().all(is_short)
        {
            f.iter_mut().for_each(|c| *c = c.times_each(&leading.recip()));
            scale = scale * leading.powi(power);
        }
        factors.push((f, power));
    }
    Ok((scale, factors))
}

impl Formulas {
    pub(super) fn by_factors(transfer: &Transfer, w: Symbol, cx: &Context) -> Result<Formulas> {
        let axis = Axis { w: w.into(), cx };
        let factored = transfer.rational.factored(cx)?;
        let split = factored.decimal.as_ref().filter(|_| cx.options.digits.is_some());
        let (scale, all) = factors(split.unwrap_or(&factored.exact), cx.frequency)?;
        let mut formulas = Formulas {
            magnitude: whole_magnitude(&factored.exact, &axis)?,
            phase: -&transfer.delay * &axis.w,
            group_delay: transfer.delay.clone(),
            corners: Vec::new(),
            parts: Vec::new(),
            standard: match cx.problem.discrete {
                true => Vec::new(),
                false => standard::findings(&scale, &all, &transfer.delay, cx)?,
            },
        };
        let mut low = [scale, Expr::one()];
        for (f, power) in &all {
            let at = |point: &Expr| Expr::polynomial(f.iter().cloned(), point);
            let at_rest = at(&cx.plane().rest().into());
            let (phase, size) = match cx.facts.is_zero(&at_rest)? {
                true if cx.problem.discrete => ((Expr::pi() + &axis.w) / 2, f[1].clone()),
                true => (Expr::pi() / 2, f[1].clone()),
                false => (axis.phase(f, &at_rest)?, at_rest),
            };
            let side = &mut low[usize::from(*power < 0)];
            *side = &*side * size.powi(power.abs());
            formulas.phase = &formulas.phase + phase.times_each(&(*power).into());

            if cx.shows_steps() && cx.facts.possible_signs(&size) == Signs::POSITIVE {
                formulas.parts.push([at(&cx.plane().on_axis(&axis.w)), axis.magnitude(f)?, phase]);
            }
        }
        for (f, power) in factors(&factored.exact, cx.frequency)?.1 {
            formulas.group_delay = &formulas.group_delay - axis.slope(&f)? * power;
            for corner in corners(&f, cx)? {
                let place = formulas.corners.partition_point(|x| size(x) <= size(&corner));
                formulas.corners.insert(place, corner);
            }
        }
        formulas.phase = &formulas.phase + starting_phase(&low, cx);
        Ok(formulas)
    }

    pub(super) fn of_unit_gain() -> Formulas {
        let [magnitude, phase, group_delay] = [1, 0, 0].map(Expr::int);
        Formulas { magnitude, phase, group_delay, ..Formulas::default() }
    }

    /// Takes in a factor with this magnitude, phase and group delay.
    pub(super) fn multiply(&mut self, [magnitude, phase, delay]: [Expr; 3]) {
        self.magnitude = &self.magnitude * magnitude;
        (self.phase, self.group_delay) = (&self.phase + phase, &self.group_delay + delay);
    }

    /// For a function that has no factors to go by.
    pub(super) fn direct(h: &Expr, w: Symbol, cx: &Context) -> Result<Formulas> {
        let point = cx.plane().on_axis(&w.into());
        let delay = |part: &Expr| {
            let is_delay = cx.problem.discrete && part.base().as_sym() == Some(cx.frequency);
            (is_delay && cx.facts.is_integer(&part.exponent()))
                .then(|| cx.plane().on_axis(&(part.exponent() * Expr::sym(w))))
        };
        let at = |x: &Expr| x.replace(&mut |part| delay(part)).subs(cx.frequency, &point);
        let mut magnitude = at(h).abs();
        let (above, below) = h.as_quotient();
        let mut squares = Vec::new();
        for x in [above, below] {
            let (re, im) = cx.facts.complex_parts(&at(&x))?;
            squares.push(cx.facts.shorten(&(re.powi(2) + im.powi(2)))?);
        }
        let real = cx.facts.tidy(&cx.facts.sqrt(&(&squares[0] / &squares[1]))?);
        if real.weight() < 3 * magnitude.weight() {
            magnitude = real;
        }
        let turning = h.derivative(cx.frequency) / h * cx.plane().unit(cx);
        let turning = at(&cx.facts.shorten(&turning)?);
        let slope =
            Func::Re.of(&turning).or_shorter(cx.facts.shorten(&cx.facts.real_part(&turning)?)?);
        cx.note(text!(
            "the formula gives the phase between $-pi$ and $pi$; tables and plots unwrap it"
        ));
        let (phase, group_delay) = (Func::Arg.of(&at(h)), -slope);
        Ok(Formulas { magnitude, phase, group_delay, ..Formulas::default() })
    }

    pub(super) fn answer(mut self, h: &Expr, w: Symbol, cx: &Context) -> Answer {
        self.explain(h, w, cx);
        let phase_delay = self.phase.negated() / Expr::sym(w);
        let phase_delay = phase_delay.or_shorter(self.phase.times_each(&-Expr::sym(w).recip()));
        let answer = Answer::new(self.magnitude, w)
            .with("phase", "Phase (rad)", self.phase)
            .with("phase_delay", "Phase delay", phase_delay)
            .with("group_delay", "Group delay", self.group_delay);
        self.corners.dedup();
        let mut answer = match self.corners.is_empty() {
            true => answer,
            false => answer.with("corners", "Corner frequencies", self.corners),
        };
        answer.details.extend(self.standard);
        answer
    }

    fn explain(&self, h: &Expr, w: Symbol, cx: &Context) {
        let point = cx.plane().on_axis(&w.into());
        let on_axis = h.subs(cx.frequency, &point);
        cx.step(|| {
            let sides = [Func::At.over(h, cx.frequency, point.clone()), on_axis.clone()];
            Step::new("Put {} for {}").about(point).about(cx.frequency).equal(sides)
        });
        cx.step(|| {
            let polar =
                |[x, size, angle]: &[Expr; 3]| [x.clone(), size * (Expr::j() * angle).exp()];
            self.parts
                .iter()
                .map(polar)
                .fold(Step::new("Write the factors in polar form"), Step::equal)
        });
        cx.show("Multiply the magnitudes and add the phases", || {
            [on_axis, &self.magnitude * (Expr::j() * &self.phase).exp()]
        });
        cx.show("The group delay is the rate at which the phase falls", || {
            [-Func::Derivative.over(&self.phase, w, 1), self.group_delay.clone()]
        });
    }
}

/// Factor by factor, or with the squares multiplied out where that is shorter.
fn whole_magnitude(product: &Expr, axis: &Axis) -> Result<Expr> {
    let (scale, all) = factors(product, axis.cx.frequency)?;
    let mut magnitude = axis.cx.facts.modulus(&scale)?;
    for sign in [1, -1] {
        let side = all.iter().filter(|(_, power)| power.signum() == sign);
        let side = side.map(|(f, power)| Ok(axis.magnitude(f)?.powi(power.abs())));
        let side = Expr::product(side.collect::<Result<Vec<_>>>()?);
        let flat = limits::within(50_000, || side.powi(2).expand())?.filter(Expr::is_sum);
        let flat = flat.filter(|flat| flat.terms().len() == 2 && side.factors().len() > 1);
        magnitude = magnitude * flat.map_or(side.clone(), |x| side.or_shorter(x.sqrt())).powi(sign);
    }
    Ok(magnitude)
}

/// The phase of the gain at low frequencies, from its numerator and its monic denominator.
fn starting_phase([above, below]: &[Expr; 2], cx: &Context) -> Expr {
    let angle = |x: &Expr| match cx.facts.signs_relied_on(x) {
        Signs::POSITIVE => Expr::zero(),
        Signs::NEGATIVE => Expr::pi(),
        _ => Func::Arg.of(x),
    };
    angle(above) - angle(below)
}
