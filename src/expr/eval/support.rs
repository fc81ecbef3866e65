//! Whether a signal was written for negative times, as far as its switches show. It decides notes,
//! and no mathematics.

use num_complex::Complex64;

use super::digits::approximate;
use crate::expr::{Expr, Func, Symbol};

/// The value in doubles, with 1 for each symbol that `values` leaves out.
pub(crate) fn at_unit_parameters(x: &Expr, values: &[(Symbol, f64)]) -> Option<Complex64> {
    let given = |name| values.iter().find(|(given, _)| *given == name).map_or(1.0, |x| x.1);
    let all = x.symbols().into_iter().map(|name| (name, given(name).into()));
    approximate(x, &all.collect::<Vec<_>>())
}

/// Whether a step, a pulse, an impulse or a case of `signal` lies before 0, and the signal is not 0
/// there. Only `whole` times count for a sequence.
pub(crate) fn is_written_before_zero(signal: &Expr, variable: Symbol, whole: bool) -> bool {
    let (mut edges, mut has_impulse) = (Vec::new(), false);
    signal.visit(&mut |part| {
        let Some((func, edge)) = first_edge(part, variable) else { return };
        if edge.is_zero() || edge.terms().iter().all(Expr::looks_negative) {
            has_impulse |= func == Func::Delta;
            edges.extend(at_unit_parameters(&edge, &[]).map(|z| z.re));
        }
    });
    let points = |edge: f64| match whole {
        true => [edge.ceil(), edge.ceil() - 1.0, -1.0],
        false => [0.43 * edge, edge - 0.37, edge - 1e-6],
    };
    let is_present = |t| at_unit_parameters(signal, &[(variable, t)]) != Some(Complex64::ZERO);
    has_impulse || edges.into_iter().take(8).flat_map(points).filter(|&t| t < 0.0).any(is_present)
}

/// Where a switch with a linear argument first acts, unless it only starts a signal at 0.
fn first_edge(switch: &Expr, variable: Symbol) -> Option<(Func, Expr)> {
    use Func::{Abs, Delta, Kronecker, Ramp, Rect, Sgn, Step, Tri};
    let (func, args) = switch.as_call()?;
    let line = match (func, args) {
        (_, [left, right]) if func.is_relation() => left - right,
        (Step | Ramp | Rect | Tri | Abs | Sgn | Delta | Kronecker, [x, ..]) => x.clone(),
        _ => return None,
    };
    let (slope, offset) = line.as_line(variable).filter(|(slope, _)| !slope.is_zero())?;
    let reach = match func {
        Rect => Expr::ratio(1, 2),
        Tri => Expr::one(),
        _ => Expr::zero(),
    };
    let falls = slope.looks_negative();
    let edge = (-(offset + if falls { -reach } else { reach }) / slope).expand().ok()?;
    let looks_back = func.is_relation() || matches!(func, Abs | Sgn) || func == Step && falls;
    (looks_back || !edge.is_zero()).then_some((func, edge))
}
