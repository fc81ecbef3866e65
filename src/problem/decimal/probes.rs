//! The points at which a rounded formula is held against the exact one.

use num_complex::Complex64;

use crate::error::Result;
use crate::expr::{Expr, Func, Symbol, roots_of, scales};

/// Points whose values are judged together.
pub(super) type Cluster = Vec<Complex64>;

/// Three points on each of the scales of some formulas, after 0 and after their last switches.
pub(super) fn on_scales(formulas: [&Expr; 2], variable: Symbol) -> Vec<Cluster> {
    let mut starts = vec![0.0];
    formulas[0].visit(&mut |part| {
        let start = part.arg_of(Func::Step).and_then(|x| x.zero_in(variable));
        starts.extend(start.and_then(|x| x.approximate_real()));
    });
    starts.sort_by(f64::total_cmp);
    starts.dedup();
    let mut rates = scales(formulas[0], variable).with(scales(formulas[1], variable).0).0;
    rates.dedup_by(|faster, slower| *faster < 3.0 * *slower);
    rates.extend(rates.is_empty().then_some(1.0));
    let around = |start: f64| {
        rates.iter().map(move |rate| [0.47, 1.31, 2.89].map(|k| (start + k / rate).into()).into())
    };
    starts.into_iter().rev().take(3).flat_map(around).collect()
}

/// The first samples of a sequence, and some on each of its slow scales.
pub(super) fn on_samples(x: &Expr, variable: Symbol) -> Vec<Cluster> {
    let slow = on_scales([x, x], variable).into_iter().filter(|points| points[0].re > 13.0);
    let whole = slow.map(|points| points.iter().map(|x| x.re.round().into()).collect());
    [[1.0, 2.0, 3.0], [5.0, 8.0, 13.0]]
        .map(|x| x.map(Into::into).into())
        .into_iter()
        .chain(whole)
        .collect()
}

/// For a transfer function, the points of the imaginary axis or of the unit `circle` that are
/// nearest to its poles, and the one of rest. A rounding that is small there moves no pole across.
pub(super) fn on_boundary(x: &Expr, variable: Symbol, circle: bool) -> Result<Vec<Cluster>> {
    let (mut divisors, mut points) = (Vec::new(), Vec::from_iter(circle.then_some(Complex64::ONE)));
    x.visit(&mut |part| divisors.extend(part.divides_by(variable).then(|| part.base().clone())));
    for divisor in divisors {
        // The damping of a quadratic in s is kept by its own coefficient.
        let least = if circle { 2 } else { 4 };
        let Some(all) = divisor.as_polynomial(variable)?.filter(|all| all.len() >= least) else {
            continue;
        };
        let roots = roots_of(&all, 12)?.into_iter().map(|x| Complex64::new(x.re(), x.im()));
        for root in roots.filter(|root| root.im >= 0.0 && root.norm() > 0.0) {
            let nearest = if circle { root / root.norm() } else { Complex64::I * root.im };
            // A pole on the boundary is looked at from a little way off.
            let is_on = (nearest - root).norm() < 1e-11 * root.norm();
            points.retain(|x| (x - nearest).norm() > 1e-11 * root.norm());
            points.push(if is_on { nearest * Complex64::new(1.05, 0.05) } else { nearest });
        }
    }
    Ok(points.into_iter().map(|point| vec![point]).collect())
}
