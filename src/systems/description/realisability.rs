//! Which networks can have a transfer function, and whether it can be an impedance.

use crate::error::Result;
use crate::expr::{Expr, roots_of};
use crate::problem::{Answer, Context, Value};
use crate::rational::{Inertia, Plane};
use crate::systems::transfer::Transfer;

pub(super) const DELAY: &str = "a pure delay needs infinitely many elements";

pub(super) fn with_lumped(answer: Answer, obstacle: Option<&str>, cx: &Context) -> Answer {
    obstacle.inspect(|why| cx.note(text!("no lumped network has this transfer function: {}", why)));
    answer.with("lumped", "Realisable by a lumped network", obstacle.is_none())
}

pub(super) fn with_realisability(
    answer: Answer,
    transfer: &Transfer,
    cx: &Context,
) -> Result<Answer> {
    let excess = transfer.excess();
    if cx.problem.discrete {
        if excess < 0 {
            cx.note("with more zeros than poles, the output would come before the input");
        }
        return Ok(answer.with("causal", "Causal", excess >= 0));
    }
    let is_impedance = cx.unconditional(|| is_positive_real(transfer, cx))?;
    let obstacles = [
        (!transfer.delay.is_zero(), DELAY),
        (!transfer.is_real(), "the coefficients of a network are real"),
        (
            excess < 0 && is_impedance == Some(false),
            "it is no impedance, and with more zeros than poles a bounded input can give an unbounded output",
        ),
    ];
    let obstacle = obstacles.into_iter().find_map(|(applies, why)| applies.then_some(why));
    let mut answer = with_lumped(answer, obstacle, cx);
    if obstacle.is_some() {
        return Ok(answer);
    }
    if excess < 0 {
        cx.note("with more zeros than poles this can be an impedance or an admittance, but no ratio of two voltages: a bounded input can give an unbounded output");
    }
    // Any stable function is that of a lattice, with a transformer for its gain.
    let is_passive = match answer.detail("stability") {
        _ if is_impedance == Some(true) => Some(true),
        Some(Value::Text(kind)) if kind == "stable" => Some(true),
        Some(Value::Text(kind)) if kind == "unstable" => {
            cx.note("the network would have to be active: a passive one has no growing mode");
            Some(false)
        }
        _ => None,
    };
    let findings = [
        ("passive", "Realisable by a passive network", is_passive),
        ("positive_real", "Impedance of a passive network (positive real)", is_impedance),
    ];
    for (key, label, finding) in findings {
        answer = finding.into_iter().fold(answer, |answer, x| answer.with(key, label, x));
    }
    Ok(answer)
}

/// `N/D` is positive real just if `N + D` is stable and the real part on the axis is never negative.
fn is_positive_real(transfer: &Transfer, cx: &Context) -> Result<Option<bool>> {
    let (s, facts, rational) = (cx.frequency, &cx.facts, &transfer.rational);
    some!(transfer.is_real().then_some(()));
    let (above, below) = (transfer.numerator(), &rational.fraction.denominator()?);
    let product = rational.show(above) * rational.show(below).subs(s, &-cx.s());
    let even = some!(product.as_polynomial(s)).into_iter().step_by(2);
    let mut in_square =
        Vec::from_iter(even.zip([1, -1].into_iter().cycle()).map(|(c, sign)| c * sign));
    in_square = in_square.iter().map(Expr::together).collect::<Result<_>>()?;
    let mut terms = in_square.iter().filter(|c| !c.is_zero());
    let has_negative_end =
        [terms.next(), terms.next_back()].into_iter().flatten().any(|c| facts.is_negative(c));
    let is_dissipative = if has_negative_end || transfer.excess().abs() > 1 {
        return Ok(Some(false));
    } else if in_square.iter().all(|c| facts.is_nonnegative(c)) {
        Some(true)
    } else if in_square.iter().all(Expr::is_constant) {
        let roots = roots_of(&in_square, 20)?;
        Some(
            !roots
                .iter()
                .any(|x| x.multiplicity() % 2 == 1 && x.im().abs() <= x.radius() && x.re() > 0.0),
        )
    } else {
        None
    };
    let sum = above + below;
    let is_stable = match sum.degree() < above.degree().max(below.degree()) || sum.is_zero() {
        true => Some(false),
        false => Inertia::of(&rational.formulas(&sum), Plane::S, facts)?.map(Inertia::is_stable),
    };
    Ok(match (is_dissipative, is_stable) {
        (Some(false), _) | (_, Some(false)) => Some(false),
        (first, second) => first.and(second),
    })
}
