//! The steps of a forward transform: steps and impulses, linearity, delay, pairs and theorems.

use super::{LookUps, pair_name, unexplained};
use crate::error::Result;
use crate::expr::{Expr, Func};
use crate::problem::{Context, Operation, Region, Step};
use crate::rational::Plane;
use crate::signal::{ExpPoly, Harmonic, Impulse, Oscillation, PiecewiseSignal};
use crate::transform::laplace::forward::decide;
use crate::transform::laplace::fractions::{fraction, harmonics_of};

/// Records the way from `x`, taken apart as `signal`, to its transform and its region.
pub(crate) fn record(
    x: &Expr,
    signal: &PiecewiseSignal,
    two_sided: bool,
    (transform, region): &(Expr, Region),
    cx: &Context,
) -> Result<()> {
    let of = |x: &Expr| cx.forward(Func::Laplace, x);
    let t = cx.t();
    let pieces = if two_sided { sides(signal, cx)? } else { causal_pieces(signal, &t) };
    let impulses = signal.impulses.iter().map(|impulse| impulse.formula(&t));
    let terms: Vec<Expr> = pieces.iter().map(|piece| piece.shown.clone()).chain(impulses).collect();
    let title = match (two_sided, x.has_func(Func::Delta)) {
        (true, _) => "Write the signal as a left-sided part and right-sided parts",
        (_, true) => {
            "Keep what happens from 0 on; an impulse samples its factor by the sifting property"
        }
        _ => "Write the signal, from 0 on, as pieces that are switched on by steps",
    };
    let rewritten = Expr::sum(terms.iter().cloned());
    if terms.len() > 1 || !signal.switches.is_empty() || x.has_func(Func::Delta) {
        cx.show(title, || [of(x), of(&rewritten)]);
    }
    let separately = Expr::sum(terms.iter().map(|term| scaled_transform(term, cx)));
    if terms.len() > 1 {
        cx.show("By linearity, take the pieces one at a time", || [of(&rewritten), separately]);
    }
    let mut table = Citations::default();
    let mut results = Vec::new();
    for piece in &pieces {
        results.push(if two_sided {
            two_sided_piece(piece, cx)?
        } else {
            table.piece(piece, cx)?
        });
    }
    for impulse in &signal.impulses {
        let unit = Impulse { weight: Expr::one(), ..impulse.clone() };
        let pair = if impulse.order == 0 { "impulse" } else { "impulse derivative" };
        table.pairs.add(pair, [of(&t.delta(impulse.order)), cx.s().powi(impulse.order.into())]);
        if !impulse.point.is_zero() {
            let step = Step::new("By the delay theorem, a delay of {} is a factor {}");
            let step = step.about(impulse.point.clone()).about(Plane::S.delay(&impulse.point, cx));
            table.theorems.push(step.equal([of(&unit.formula(&t)), unit.transform(cx)]));
        }
        results.push(impulse.transform(cx));
    }
    let single = terms.len() == 1 && table.uses == 1 && table.last.as_ref() == Some(transform)
        || pieces.is_empty() && x.coefficient().is_one() && x.as_call().is_some();
    table.pairs.record(cx);
    table.theorems.into_iter().for_each(|step| cx.step(|| step));
    if !single {
        cx.show("Put the transforms together", || [of(x), Expr::sum(results), transform.clone()]);
    }
    if cx.problem.operation == Operation::LAPLACE {
        explain_region(region, two_sided, cx);
    }
    Ok(())
}

/// `formula*u(t - point)`, or `formula*u(point - t)` if it is `left`.
struct WorkedTerm {
    formula: Expr,
    point: Expr,
    left: bool,
    shown: Expr,
}

impl WorkedTerm {
    fn new(formula: Expr, point: &Expr, left: bool, t: &Expr) -> WorkedTerm {
        let shown = upright(&formula, t) * if left { point - t } else { t - point }.step();
        WorkedTerm { formula, point: point.clone(), left, shown }
    }
}

/// `2 - 2*t` as `-2*(t - 1)`.
fn upright(x: &Expr, t: &Expr) -> Expr {
    let falls = t.as_sym().is_some_and(|t| x.split_terms(t).1.looks_negative());
    if falls { -x.negated().with_common_factor() } else { x.with_common_factor() }
}

fn causal_pieces(signal: &PiecewiseSignal, t: &Expr) -> Vec<WorkedTerm> {
    let (formula, shown) = (signal.base.clone(), signal.base.clone());
    let base = WorkedTerm { formula, point: Expr::zero(), left: false, shown };
    let switched = signal.switches.iter().map(|(at, x)| WorkedTerm::new(x.clone(), at, false, t));
    [base].into_iter().chain(switched).filter(|piece| !piece.formula.is_zero()).collect()
}

/// The base before the first point, and every piece after its own.
fn sides(signal: &PiecewiseSignal, cx: &Context) -> Result<Vec<WorkedTerm>> {
    let (t, mut pieces) = (cx.t(), Vec::new());
    for (point, piece) in &signal.switches {
        let first = pieces.is_empty();
        if first {
            pieces.push(WorkedTerm::new(signal.base.clone(), point, true, &t));
        }
        let formula = if first { (piece + &signal.base).expand()? } else { piece.clone() };
        pieces.push(WorkedTerm::new(formula, point, false, &t));
    }
    pieces.retain(|piece| !piece.formula.is_zero());
    Ok(pieces)
}

fn two_sided_piece(piece: &WorkedTerm, cx: &Context) -> Result<Expr> {
    let (transform, region) =
        decide(&piece.shown, true, &cx.quiet())?.ok_or_else(|| unexplained(&piece.shown))?;
    let (title, ends) = match piece.left {
        true => (
            "A left-sided part has minus the transform of the same formula on the right",
            ["", ", by the delay theorem"],
        ),
        false => (
            "A right-sided part has the transform that the table",
            [" gives", " and the delay theorem give"],
        ),
    };
    let title = format!("{title}{}", ends[usize::from(!piece.point.is_zero())]);
    let step = match region.lower().map(|x| ('>', x)).or(region.upper().map(|x| ('<', x))) {
        Some((side, bound)) => Step::new(format!("{title}, for $Re({{}})$ {side} {{}}"))
            .about(cx.s())
            .about(bound.clone()),
        None => Step::new(title),
    };
    cx.step(|| step.equal([cx.forward(Func::Laplace, &piece.shown), transform.clone()]));
    Ok(transform)
}

/// The unevaluated transform, with its constant factor in front.
fn scaled_transform(x: &Expr, cx: &Context) -> Expr {
    let (scale, rest) = x.split_factors(cx.time);
    scale * cx.forward(Func::Laplace, &rest)
}

/// The pairs and theorems that the pieces need, shown after all the pieces have been rewritten.
#[derive(Default)]
struct Citations {
    pairs: LookUps,
    theorems: Vec<Step>,
    uses: usize,
    last: Option<Expr>,
}

impl Citations {
    /// Records how one piece comes down to table signals, and gives its transform term by term.
    fn piece(&mut self, piece: &WorkedTerm, cx: &Context) -> Result<Expr> {
        let of = |x: &Expr| cx.forward(Func::Laplace, x);
        let (t, delay) = (cx.t(), Plane::S.delay(&piece.point, cx));
        let (scale, own) = if piece.point.is_zero() {
            (Expr::one(), piece.formula.clone())
        } else {
            upright(&piece.formula, &t).split_factors(cx.time)
        };
        let advanced = own.subs(cx.time, &(&t + &piece.point));
        if !piece.point.is_zero() {
            cx.step(|| {
                let step = Step::new("By the delay theorem, replace {} by {} and multiply by {}")
                    .about(t.clone())
                    .about(&t + &piece.point);
                step.about(delay.clone())
                    .equal([of(&(&own * (&t - &piece.point).step())), &delay * of(&advanced)])
            });
        }
        let (mut signals, mut transforms) = (Vec::new(), Vec::new());
        for (weight, harmonic, odd) in table_terms(&advanced, cx)? {
            let (signal, transform) = self.look_up(&harmonic, odd, cx)?;
            signals.push(&weight * signal);
            transforms.push(weight * transform);
        }
        let flat = Expr::sum(signals.iter().cloned());
        let title = if advanced.expand()? == flat.expand()? {
            "Multiply out"
        } else {
            identity_title(&advanced)
        };
        cx.show(title, || [advanced.clone(), flat.clone()]);
        if signals.len() > 1 {
            cx.show("By linearity, transform term by term", || {
                [of(&flat), Expr::sum(signals.iter().map(|x| scaled_transform(x, cx)))]
            });
        }
        Ok(scale * delay * Expr::sum(transforms))
    }

    /// One function of a harmonic of weight 1 and its transform, by a pair and, where a power of
    /// `t` multiplies an oscillation, two theorems.
    fn look_up(&mut self, harmonic: &Harmonic, odd: bool, cx: &Context) -> Result<(Expr, Expr)> {
        let of = |x: &Expr| cx.forward(Func::Laplace, x);
        let pair = |rate: &Expr, power: u32| {
            let [even, odd_weight] = [!odd, odd].map(|on| Expr::int(on.into()));
            let harmonic =
                Harmonic { rate: rate.clone(), power, even, odd: odd_weight, ..harmonic.clone() };
            let signal = cx.t().powi(power.into())
                * (rate * cx.t()).exp()
                * &harmonic.oscillation.at(&cx.t())[usize::from(odd)];
            fraction(&harmonic, cx).map(|transform| (signal, transform, harmonic))
        };
        let (signal, transform, _) = pair(&harmonic.rate, harmonic.power)?;
        (self.uses, self.last) = (self.uses + 1, Some(transform.clone()));
        let hyperbolic = matches!(harmonic.oscillation, Oscillation::Hyperbolic(_));
        if harmonic.oscillation == Oscillation::None || harmonic.power == 0 && !hyperbolic {
            self.pairs.add(pair_name(harmonic, odd), [of(&signal), transform.clone()]);
            return Ok((signal, transform));
        }
        let (bare, bare_transform, cited) = pair(&Expr::zero(), 0)?;
        self.pairs.add(pair_name(&cited, odd), [of(&bare), bare_transform.clone()]);
        let (raised, raised_transform, _) = pair(&Expr::zero(), harmonic.power)?;
        let order = i64::from(harmonic.power);
        let derivative =
            Expr::int(-1).powi(order) * Func::Derivative.over(&bare_transform, cx.frequency, order);
        let mut theorems = Vec::new();
        if order > 0 {
            let title = "By the times-t theorem, a factor {} is a derivative in {}, with a change of sign for each power";
            let step = Step::new(title).about(cx.t().powi(order)).about(cx.s());
            theorems.push(step.equal([of(&raised), derivative, raised_transform]));
        }
        if !harmonic.rate.is_zero() {
            let step = Step::new("By the shift theorem, the factor {} replaces {} by {}")
                .about((&harmonic.rate * cx.t()).exp());
            let step = step.about(cx.s()).about(cx.s() - &harmonic.rate);
            theorems.push(step.equal([of(&signal), transform.clone()]));
        }
        theorems.retain(|step| !self.theorems.contains(step));
        self.theorems.extend(theorems);
        Ok((signal, transform))
    }
}

/// A step-free formula as weights of the even or odd functions of harmonics.
fn table_terms(x: &Expr, cx: &Context) -> Result<Vec<(Expr, Harmonic, bool)>> {
    let harmonics =
        harmonics_of(ExpPoly::of(x, cx.time, &cx.facts)?.ok_or_else(|| unexplained(x))?, x, cx)?;
    let both = |harmonic: Harmonic| {
        [(harmonic.even.clone(), harmonic.clone(), false), (harmonic.odd.clone(), harmonic, true)]
    };
    Ok(harmonics.into_iter().flat_map(both).filter(|(weight, ..)| !weight.is_zero()).collect())
}

fn identity_title(x: &Expr) -> &'static str {
    let is_wave = |x: &Expr| x.base().is_call(&[Func::Sin, Func::Cos]);
    let count = |term: &Expr| {
        let waves = term.factors().iter().filter(|x| is_wave(x));
        waves.map(|x| x.exponent().as_int().unwrap_or(1)).sum::<i64>()
    };
    match x.expand().ok().and_then(|x| x.terms().iter().map(count).max()) {
        Some(2..) => "Turn the products of sines and cosines into sums",
        Some(1) if !x.has_any(&[Func::Sinh, Func::Cosh]) => "Expand by the angle-sum formulas",
        _ => "Write it with exponentials and multiply out",
    }
}

fn explain_region(region: &Region, two_sided: bool, cx: &Context) {
    let title = match (region.lower(), region.upper()) {
        (None, None) => {
            return cx.remark(|| {
                Step::new("The signal lasts a finite time, so the integral converges everywhere")
            });
        }
        (Some(_), Some(_)) => {
            "The right side converges for $Re({})$ > {}, and the left side for $Re({})$ < {}"
        }
        (Some(_), None) if two_sided => {
            "The signal is right-sided, and converges for $Re({})$ > {}"
        }
        (Some(_), None) => {
            "The term that dominates for large times sets the region of convergence, $Re({})$ > {}"
        }
        (None, Some(_)) => "The signal is left-sided, and converges for $Re({})$ < {}",
    };
    cx.remark(|| {
        region
            .bounds()
            .fold(Step::new(title), |step, bound| step.about(cx.s()).about(bound.clone()))
    });
}
