//! Inputs that show a system to lack a property.

use super::relation::Relation;
use crate::error::Result;
use crate::expr::{Expr, Func, Signs};
use crate::problem::{Operation, Problem};
use crate::systems::domain;
use crate::systems::terms::rational_terms;
use crate::systems::transfer::transfer_function;
use crate::text::Text;

pub(super) struct Search<'a> {
    pub(super) relation: &'a Relation<'a>,
    /// Whether a counterexample may put a condition on the parameters.
    pub(super) is_general: bool,
}

/// One number that is taken from an output: its value at a time, or a derivative at its start.
#[derive(Clone)]
struct Probe {
    /// Where the input of a recursive system starts.
    start: Expr,
    at: Expr,
    further: u32,
}

/// The first that is found.
fn first<T>(
    all: impl IntoIterator<Item = T>,
    find: impl Fn(T) -> Result<Option<Text>>,
) -> Result<Option<Text>> {
    all.into_iter().find_map(|item| find(item).transpose()).transpose()
}

impl Search<'_> {
    fn t(&self) -> Expr {
        self.relation.cx.t()
    }

    fn probes(&self) -> Vec<Probe> {
        let relation = self.relation;
        let mut edges = Vec::new();
        relation.value.visit(&mut |part| {
            let edge = match part.as_call() {
                Some((Func::Step, [x])) => x.clone(),
                Some((func, [left, right])) if func.is_relation() => left - right,
                _ => return,
            };
            edges.extend(
                edge.zero_in(relation.cx.time)
                    .filter(|x| !x.has_unknown())
                    .map(|x| [&x + 1, x - 1]),
            );
        });
        let times =
            [1, 0, 2, -1, 3, -2, -4].map(Expr::int).into_iter().chain(edges.into_iter().flatten());
        let times = times.chain((!relation.cx.problem.discrete).then(|| Expr::ratio(1, 4)));
        let each = times.flat_map(|time| {
            (0..if relation.is_recursive() { 4 } else { 1 }).map(move |k| {
                match relation.is_differential() {
                    true => Probe { start: time.clone(), at: time.clone(), further: k },
                    false => Probe { start: time.clone(), at: &time + i64::from(k), further: 0 },
                }
            })
        });
        let mut all = Vec::from_iter(each);
        // A recursive system is best started at 0.
        all.sort_by_key(|x| relation.is_recursive() && !x.start.is_zero());
        all
    }

    /// Inputs, the plainest first.
    fn inputs(&self) -> Vec<Expr> {
        let (t, discrete) = (self.t(), self.relation.cx.problem.discrete);
        let pulse = if discrete { Func::Kronecker.of(&t) } else { (-&t).exp() * t.step() };
        vec![1.into(), t.clone(), pulse, t.powi(2) + 1, Func::Ramp.of(&t)]
    }

    /// `x` as the system gets it.
    fn switched(&self, x: &Expr, probe: &Probe) -> Expr {
        if self.relation.is_recursive() { x * (self.t() - &probe.start).step() } else { x.clone() }
    }

    fn output(&self, x: &Expr, probe: &Probe) -> Result<Option<Expr>> {
        match self.relation.is_differential() {
            true => self.relation.rate(x, &probe.start, probe.further),
            false => self.relation.at(&self.switched(x, probe), &probe.start, &probe.at),
        }
    }

    /// That the input `x` gives this `value`.
    fn gives(&self, x: &Expr, probe: &Probe, value: &Expr) -> Text {
        let Relation { input, output, order, .. } = *self.relation;
        let input = Expr::apply(input, 0, self.t());
        let observed = Expr::apply(output, order + probe.further, probe.at.clone());
        text!("{} = {} gives {} = {}", input, self.switched(x, probe), observed, value)
    }

    fn differ(&self, a: &Expr, b: &Expr) -> Result<bool> {
        let cx = &self.relation.cx;
        let gap = cx.facts.shorten(&(a - b))?;
        let is_open =
            self.is_general && !gap.is_constant() && cx.facts.zero_test(&gap)? == Some(false);
        if is_open {
            cx.require(&gap, Signs::NONZERO);
        }
        Ok(is_open || cx.facts.is_nonzero(&gap))
    }

    /// Each input with each probe and what that finds.
    fn each(
        &self,
        inputs: Vec<Expr>,
        find: impl Fn(&Expr, &Probe, Expr) -> Result<Option<Text>>,
    ) -> Result<Option<Text>> {
        let probes = self.probes();
        first(inputs, |x| first(&probes, |probe| find(&x, probe, some!(self.output(&x, probe)))))
    }

    pub(super) fn against_linearity(&self) -> Result<Option<Text>> {
        let scaled = |scale: Expr| {
            self.each(self.inputs(), |x, probe, value| {
                let (other, due) = (some!(self.output(&(&scale * x), probe)), &scale * &value);
                let [one, two] =
                    [self.gives(x, probe, &value), self.gives(&(&scale * x), probe, &other)];
                Ok(self.differ(&other, &due)?.then(|| text!("{}, but {}, not {}", one, two, due)))
            })
        };
        let added = || {
            self.each(self.inputs(), |x, probe, value| {
                first(self.inputs().into_iter().chain([-self.t()]), |y| {
                    let (other, both) =
                        (some!(self.output(&y, probe)), some!(self.output(&(x + &y), probe)));
                    let [one, two, sum] = [(x, &value), (&y, &other), (&(x + &y), &both)]
                        .map(|(x, value)| self.gives(x, probe, value));
                    Ok(self
                        .differ(&both, &(&value + other))?
                        .then(|| text!("{} and {}, but {}", one, two, sum)))
                })
            })
        };
        let ways: [&dyn Fn() -> _; 4] =
            [&|| scaled(2.into()), &|| scaled((-1).into()), &added, &|| scaled(Expr::j())];
        first(ways, |way| way())
    }

    pub(super) fn against_invariance(&self) -> Result<Option<Text>> {
        let cx = &self.relation.cx;
        let mut delays = vec![Expr::one()];
        if !cx.problem.discrete {
            self.relation.value.visit(&mut |part| {
                let angle = part.is_call(&[Func::Sin, Func::Cos]).then(|| &part.children()[0]);
                let slope = angle
                    .and_then(|x| x.as_line(cx.time))
                    .filter(|x| cx.facts.is_nonzero(&x.0) && !x.0.has_unknown());
                delays.splice(0..0, slope.map(|(slope, _)| Expr::pi() / (2 * slope)));
            });
        }
        first(delays.into_iter().chain([2.into()]), |delay| {
            self.each(self.inputs(), |x, probe, value| {
                let later =
                    Probe { start: &probe.start + &delay, at: &probe.at + &delay, ..*probe };
                let delayed = x.subs(cx.time, &(self.t() - &delay));
                let other = some!(self.output(&delayed, &later));
                let [one, two] =
                    [self.gives(x, probe, &value), self.gives(&delayed, &later, &other)];
                Ok(self
                    .differ(&value, &other)?
                    .then(|| text!("{}, but delayed by {}, {}", one, delay, two)))
            })
        })
    }

    /// Two inputs that differ by one of the `changes` about the time of a probe, and their outputs.
    fn against_change(&self, changes: &[Expr], agreement: &str) -> Result<Option<Text>> {
        let t = self.relation.cx.time;
        some!((!self.relation.is_differential()).then_some(()));
        self.each(vec![0.into(), 1.into()], |x, probe, value| {
            first(changes, |change| {
                let changed = x + change.subs(t, &(self.t() - &probe.at));
                let other = some!(self.output(&changed, probe));
                let [one, two] =
                    [self.gives(x, probe, &value), self.gives(&changed, probe, &other)];
                let agreed = text!("the two agree {} ${}$ = {}", agreement, t, probe.at);
                Ok(self
                    .differ(&value, &other)?
                    .then(|| text!("{}, but {}, though {}", one, two, agreed)))
            })
        })
    }

    /// Signals that are 0 up to 0.
    fn late_signals(&self) -> Vec<Expr> {
        let (t, ramp) = (self.t(), Func::Ramp.of(&self.t()));
        match self.relation.cx.problem.discrete {
            true => vec![Func::Kronecker.of(&(&t - 1)), (&t - 1).step(), ramp],
            false => vec![ramp.clone(), &ramp * (-&t).exp(), Func::Tri.of(&(t - 1)), ramp.powi(3)],
        }
    }

    pub(super) fn against_causality(&self) -> Result<Option<Text>> {
        let by_impulse = || {
            self.by_transfer_function(&|h, cx| {
                let early = some!(rational_terms(h, cx))
                    .into_iter()
                    .find(|(delay, _)| cx.facts.is_negative(delay));
                Ok(early.map(|(delay, _)| {
                    text!(
                        "the response to an impulse at 0 has started by ${}$ = {}",
                        cx.time,
                        delay
                    )
                }))
            })
        };
        self.against_change(&self.late_signals(), "up to")?.map_or_else(by_impulse, |x| Ok(Some(x)))
    }

    pub(super) fn against_no_memory(&self) -> Result<Option<Text>> {
        let (t, late) = (self.relation.cx.time, self.late_signals());
        let early = late.iter().map(|x| x.subs(t, &-self.t()));
        let changes = Vec::from_iter(
            [self.t()].into_iter().chain(early).chain(late.clone()).chain([self.t().powi(2)]),
        );
        let by_pulse = || {
            some!(self.relation.is_differential().then_some(()));
            self.each(vec![1.into()], |x, probe, value| {
                let other = some!(self.output(&0.into(), probe));
                let [one, two] =
                    [self.gives(x, probe, &value), self.gives(&0.into(), probe, &other)];
                let rest =
                    "so the outputs still differ just after a short pulse, when the inputs agree";
                Ok(self.differ(&value, &other)?.then(|| text!("{} and {}, {}", one, two, rest)))
            })
        };
        let by_impulse = || {
            self.by_transfer_function(&|h, cx| {
                let signal = crate::expr::without_impulses(&domain::inverse(h, cx)?);
                let lasts = cx.facts.zero_test(&signal)? == Some(false);
                Ok(lasts.then(|| {
                    text!("after an impulse the input is 0, but the output is {}", signal)
                }))
            })
        };
        let ways: [&dyn Fn() -> _; 4] = [
            &|| self.against_change(&changes, "at"),
            &by_pulse,
            &|| self.against_causality(),
            &by_impulse,
        ];
        first(ways, |way| way())
    }

    /// What `find` makes of the transfer function, if a recursive system in continuous time has one.
    fn by_transfer_function(
        &self,
        find: &dyn Fn(&Expr, &crate::problem::Context) -> Result<Option<Text>>,
    ) -> Result<Option<Text>> {
        let Relation { cx, equation, .. } = self.relation;
        some!((self.relation.is_recursive() && !cx.problem.discrete).then_some(()));
        let problem = Problem { operation: Operation::SYSTEM, ..cx.problem.clone() };
        let h = crate::problem::Options::new()
            .examine(problem, |cx, _| transfer_function(equation, cx))?;
        find(&h, cx)
    }
}
