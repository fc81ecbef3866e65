//! Any formula as step-free pieces that are switched on at points, and impulses.
//!
//! A sum needs no order among the points. A product or a function of switched formulas does, and
//! asks the facts for it.

use std::collections::BTreeMap;

use super::impulses::{self, AtJump, Impulse};
use super::thresholds;
use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Kind, Signs, Symbol, sums_by_key};
use crate::limits::{self, Limit};
use crate::problem::Context;

const SWITCHING: [Func; 9] = [
    Func::Step,
    Func::Ramp,
    Func::Sgn,
    Func::Abs,
    Func::Rect,
    Func::Tri,
    Func::Max,
    Func::Min,
    Func::Piecewise,
];

/// Where a signal is looked at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Support {
    /// From 0⁻ on: earlier switches are part of the base, and earlier impulses are dropped.
    Causal,
    Whole,
}

/// `base + Σ piece*u(t - point) + impulses`.
///
/// What cannot be taken apart, such as `abs(sin(t))` or `periodic(...)`, stays inside the pieces.
#[derive(Clone, Debug, Default)]
pub(crate) struct PiecewiseSignal {
    pub(crate) base: Expr,
    /// By point; numbers come first, in ascending order.
    pub(crate) switches: BTreeMap<Expr, Expr>,
    pub(crate) impulses: Vec<Impulse>,
}

/// A stretch on which a signal has one formula; `None` is the end of the line.
#[derive(Clone, Debug)]
pub(crate) struct Interval {
    pub(crate) start: Option<Expr>,
    pub(crate) end: Option<Expr>,
    pub(crate) value: Expr,
}

impl Interval {
    /// The integral of its formula over it, unevaluated.
    pub(crate) fn integral(&self, t: Symbol) -> Expr {
        let [lower, upper] = Expr::whole_line();
        let ends = [self.start.clone().unwrap_or(lower), self.end.clone().unwrap_or(upper)];
        Func::Integral.between(self.value.clone(), t, ends)
    }

    /// A primitive at its end less that at its start, unevaluated.
    pub(crate) fn between_ends(&self, primitive: &Expr, t: Symbol) -> Expr {
        let at = |end: &Option<Expr>, side: i64| match end {
            Some(end) => Func::At.over(primitive, t, end.clone()),
            None => Func::Limit.over(primitive, t, side * Expr::infinity()),
        };
        at(&self.end, 1) - at(&self.start, -1)
    }

    /// Whether `point` is proved to lie between its ends.
    pub(crate) fn encloses(&self, point: &Expr, facts: &Facts) -> bool {
        facts.is_real(point)
            && self.start.iter().all(|start| facts.is_positive(&(point - start)))
            && self.end.iter().all(|end| facts.is_positive(&(end - point)))
    }
}

impl PiecewiseSignal {
    /// Takes apart a formula in `cx.time`.
    pub(crate) fn of(x: &Expr, support: Support, cx: &Context) -> Result<PiecewiseSignal> {
        let x = if x.has_func(Func::Sum) { x.with_finite_sums_written_out()? } else { x.clone() };
        let x = if x.has_func(Func::Piecewise) { with_parameters_decided(&x, cx)? } else { x };
        let (regular, impulses) = impulses::separate(&x, support, AtJump::After, cx)?;
        Ok(PiecewiseSignal { impulses, ..Splitter { support, cx }.split(&regular)? })
    }

    pub(super) fn plain(base: Expr) -> PiecewiseSignal {
        PiecewiseSignal { base, ..PiecewiseSignal::default() }
    }

    /// The sum of all pieces: the signal after its last switch.
    pub(crate) fn last_piece(&self) -> Expr {
        Expr::sum(self.switches.values().chain([&self.base]).cloned())
    }

    /// Each piece of a causal signal with its start, the base first.
    pub(crate) fn pieces(&self) -> impl Iterator<Item = (Expr, &Expr)> {
        let switches = self.switches.iter().map(|(point, piece)| (point.clone(), piece));
        [(Expr::zero(), &self.base)].into_iter().chain(switches)
    }

    /// The points of the switches and of the impulses.
    pub(crate) fn points(&self) -> impl Iterator<Item = Expr> {
        self.switches.keys().chain(self.impulses.iter().map(|x| &x.point)).cloned()
    }

    /// The first of its points, if it is 0 before that and the facts tell which it is.
    pub(crate) fn start(&self, facts: &Facts) -> Option<Expr> {
        let first = facts.extreme(Func::Min, self.points());
        first.filter(|x| self.base.is_zero() && !x.has_func(Func::Min))
    }

    /// Whether it has nothing but impulses.
    pub(crate) fn is_impulsive(&self) -> bool {
        self.base.is_zero() && self.switches.is_empty()
    }

    /// Whether it is 0 before its first point and after its last.
    pub(crate) fn is_pulse(&self, cx: &Context) -> Result<bool> {
        Ok(self.base.is_zero() && cx.facts.is_zero(&self.last_piece())?)
    }

    /// The signal as a formula again.
    pub(crate) fn formula(&self, t: &Expr) -> Expr {
        let pieces = self.switches.iter().map(|(point, piece)| piece * (t - point).step());
        let impulses = self.impulses.iter().map(|impulse| impulse.formula(t));
        Expr::sum(pieces.chain(impulses).chain([self.base.clone()]))
    }

    /// The stretches between the points, from left to right.
    pub(crate) fn intervals(&self, cx: &Context) -> Result<Vec<Interval>> {
        let mut intervals = vec![Interval { start: None, end: None, value: self.base.clone() }];
        for point in in_order(self.switches.keys(), cx)? {
            let before = intervals.len() - 1;
            intervals[before].end = Some(point.clone());
            let value = &intervals[before].value + &self.switches[point];
            intervals.push(Interval { start: Some(point.clone()), end: None, value });
        }
        Ok(intervals)
    }

    fn sum(parts: Vec<PiecewiseSignal>) -> PiecewiseSignal {
        let base = Expr::sum(parts.iter().map(|part| part.base.clone()));
        PiecewiseSignal::from_parts(base, parts.into_iter().flat_map(|part| part.switches))
    }

    fn from_parts(base: Expr, pieces: impl IntoIterator<Item = (Expr, Expr)>) -> PiecewiseSignal {
        PiecewiseSignal { base, switches: sums_by_key(pieces), impulses: Vec::new() }
    }
}

/// Decides the conditions on parameters in the cases of a signal. As steps they would lose their
/// borders, which for a parameter are more than single points of the signal.
fn with_parameters_decided(x: &Expr, cx: &Context) -> Result<Expr> {
    let Some(cases) = x.args_of(Func::Piecewise).filter(|_| x.has(cx.time)) else {
        let is_operator = x.as_call().is_some_and(|(func, _)| !func.is_pointwise_or_cases());
        return if is_operator || !x.has(cx.time) {
            Ok(x.clone())
        } else {
            x.try_map(|part| with_parameters_decided(part, cx))
        };
    };
    let mut decided = Vec::new();
    for case in cases.chunks(2) {
        let holds = case.get(1).map_or(Ok(Expr::truth(true)), |condition| {
            condition.transform(&mut |part| match part.as_call() {
                Some((func, [left, right]))
                    if func.is_relation() && cx.facts.only_parameters(&part) =>
                {
                    let asked =
                        || cx.facts.sign_or_split(&(left - right)).map(|sign| func.holds(sign));
                    cx.facts.truth(&part).map_or_else(asked, Ok).map(Expr::truth)
                }
                _ => Ok(part),
            })
        })?;
        if holds.as_truth() != Some(false) {
            decided.extend([with_parameters_decided(&case[0], cx)?, holds.clone()]);
        }
        if holds.as_truth() == Some(true) {
            break;
        }
    }
    Ok(Expr::call(Func::Piecewise, if decided.is_empty() { vec![Expr::zero()] } else { decided }))
}

/// Points from left to right.
fn in_order<'a>(points: impl Iterator<Item = &'a Expr>, cx: &Context) -> Result<Vec<&'a Expr>> {
    let mut sorted: Vec<&Expr> = Vec::new();
    for point in points {
        let mut place = sorted.len();
        while place > 0 && !cx.facts.at_least(point, sorted[place - 1])? {
            limits::spend(10)?;
            place -= 1;
        }
        sorted.insert(place, point);
    }
    Ok(sorted)
}

pub(super) struct Splitter<'a> {
    pub(super) support: Support,
    pub(super) cx: &'a Context<'a>,
}

impl Splitter<'_> {
    pub(super) fn split(&self, x: &Expr) -> Result<PiecewiseSignal> {
        if !x.has(self.cx.time) || !x.has_any(&SWITCHING) {
            return Ok(PiecewiseSignal::plain(x.clone().checked()?));
        }
        let parts =
            || x.children().iter().map(|child| self.split(child)).collect::<Result<Vec<_>>>();
        match x.kind() {
            Kind::Add(_) => Ok(PiecewiseSignal::sum(parts()?)),
            Kind::Mul(_) => {
                parts()?.iter().try_fold(PiecewiseSignal::plain(Expr::one()), |product, x| {
                    self.times(&product, x)
                })
            }
            Kind::Call(Func::Step, args) => self.step(&args[0]),
            Kind::Call(Func::Piecewise, args) => {
                Ok(self.cases(args)?.unwrap_or_else(|| PiecewiseSignal::plain(x.clone())))
            }
            Kind::Call(func, _) if SWITCHING.contains(func) => self.switching_call(x),
            Kind::Call(func, _) if !func.is_pointwise_or_cases() => {
                Ok(PiecewiseSignal::plain(x.clone()))
            }
            _ => self.piece_by_piece(&parts()?, &|values| {
                Ok(PiecewiseSignal::plain(x.with_children(values).checked()?))
            }),
        }
    }

    /// Each value where its condition holds and none before it did, in time linear in the cases.
    fn cases(&self, args: &[Expr]) -> Result<Option<PiecewiseSignal>> {
        let (mut open, mut parts) = (PiecewiseSignal::plain(Expr::one()), Vec::new());
        for case in args.chunks(2) {
            let holds = some!(case.get(1).map_or(Some(Expr::one()), |x| x.indicator(false)));
            parts.push(
                self.times(&self.times(&open, &self.split(&holds)?)?, &self.split(&case[0])?)?,
            );
            open = self.times(&open, &self.split(&(1 - holds))?)?;
        }
        Ok(Some(PiecewiseSignal::sum(parts)))
    }

    /// Rewrites the call with steps, unless one of those could not be resolved in its turn.
    fn switching_call(&self, x: &Expr) -> Result<PiecewiseSignal> {
        let real = x.children().iter().all(|x| self.cx.facts.is_real(x));
        let Some(steps) = x.top_as_steps().filter(|_| real) else {
            return Ok(PiecewiseSignal::plain(x.clone()));
        };
        let split = self.split(&steps)?;
        let is_left_over = |part: &Expr| {
            part.arg_of(Func::Step).is_some()
                && part.has(self.cx.time)
                && x.find(&|y| y == part).is_none()
        };
        let stubborn = split.pieces().any(|(_, piece)| piece.any(&is_left_over));
        Ok(if stubborn { PiecewiseSignal::plain(x.clone()) } else { split })
    }

    pub(super) fn times(
        &self,
        a: &PiecewiseSignal,
        b: &PiecewiseSignal,
    ) -> Result<PiecewiseSignal> {
        let count = (a.switches.len() as u64 + 1) * (b.switches.len() as u64 + 1);
        Limit::Size.check(count)?;
        limits::spend(10 * count)?;
        let mut pieces: Vec<_> =
            a.switches.iter().map(|(point, piece)| (point.clone(), piece * &b.base)).collect();
        for (other, second) in &b.switches {
            pieces.push((other.clone(), &a.base * second));
            for (point, first) in &a.switches {
                let later = if point == other || self.cx.facts.at_least(point, other)? {
                    point
                } else {
                    other
                };
                pieces.push((later.clone(), first * second));
            }
        }
        Ok(PiecewiseSignal::from_parts(&a.base * &b.base, pieces))
    }

    /// `apply` of the arguments' formulas on each stretch between their points.
    fn piece_by_piece(
        &self,
        arguments: &[PiecewiseSignal],
        apply: &dyn Fn(Vec<Expr>) -> Result<PiecewiseSignal>,
    ) -> Result<PiecewiseSignal> {
        let points: std::collections::BTreeSet<&Expr> =
            arguments.iter().flat_map(|x| x.switches.keys()).collect();
        let mut values: Vec<Expr> = arguments.iter().map(|x| x.base.clone()).collect();
        let mut previous = apply(values.clone())?;
        let (base, mut pieces) = (previous.base.clone(), Vec::from_iter(previous.switches.clone()));
        for point in in_order(points.into_iter(), self.cx)? {
            for (value, argument) in values.iter_mut().zip(arguments) {
                *value = &*value + argument.switches.get(point).cloned().unwrap_or_default();
            }
            let current = apply(values.clone())?;
            let undone = previous.switches.into_iter().map(|(point, piece)| (point, -piece));
            let switches = undone.chain(current.switches.clone());
            let change = PiecewiseSignal::from_parts(&current.base - &previous.base, switches);
            let gate = PiecewiseSignal::from_parts(Expr::zero(), [(point.clone(), Expr::one())]);
            pieces.extend(self.times(&change, &gate)?.switches);
            previous = current;
        }
        Ok(PiecewiseSignal::from_parts(base, pieces))
    }

    fn step(&self, argument: &Expr) -> Result<PiecewiseSignal> {
        self.piece_by_piece(&[self.split(argument)?], &|values| {
            let resolved = thresholds::step_of(&values[0], self)?;
            Ok(resolved.unwrap_or_else(|| PiecewiseSignal::plain(values[0].step())))
        })
    }

    /// `u(t - point)`, or `u(point - t)` if it is not `rising`.
    pub(super) fn edge(&self, point: &Expr, rising: bool) -> Result<PiecewiseSignal> {
        let point = point.expand()?;
        if self.support == Support::Causal
            && (point.is_zero()
                || self.cx.facts.possible_signs(&point) == Signs::NONPOSITIVE
                || !self.cx.facts.reaches_zero(&point)?)
        {
            return Ok(PiecewiseSignal::plain(i64::from(rising).into()));
        }
        let (before, jump) = if rising { (0, 1) } else { (1, -1) };
        Ok(PiecewiseSignal::from_parts(before.into(), [(point, jump.into())]))
    }
}
