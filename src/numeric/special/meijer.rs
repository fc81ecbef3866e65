//! The generalised hypergeometric function in the cut plane, and Meijer's G by Slater's theorem.
//!
//! Where no transformation leads to a series that converges well, the differential equation is
//! followed there in Taylor steps.

use super::confluent::{hyp0f1, hyp1f1};
use super::gamma::{gamma, reciprocal_gamma};
use super::hypergeometric::{
    MAX_TERMS, charge_term, least_term, real_if, removable, series, sharper, terminates,
};
use crate::numeric::{Ball, Magnitude, Midpoint};

/// The parameters of one row of G: those with a gamma function above the bar, and those below.
type Row<'a, M> = [&'a [Ball<M>]; 2];

/// A cut from 1 to infinity belongs to its lower side, as that of `(1 - z)^-a` does.
pub(crate) fn hyper<M: Midpoint>(upper: &[Ball<M>], lower: &[Ball<M>], z: &Ball<M>) -> Ball<M> {
    let size = z.size().to_f64();
    let value = match (upper, lower) {
        _ if terminates(upper) || z.is_zero() => return series(upper, lower, z),
        ([], []) => return z.exp(),
        ([a], []) => return (-z + 1.0).pow(&-a),
        ([], [b]) => return hyp0f1(b, z),
        ([a], [b]) => return hyp1f1(a, b, z),
        _ if upper.len() <= lower.len() || upper.len() == lower.len() + 1 && size < 0.75 => {
            return series(upper, lower, z);
        }
        _ if upper.len() > lower.len() + 1 && lower.is_empty() => {
            sharper(least_term(upper, z), || about_infinity(upper, lower, z))
        }
        _ if upper.len() > lower.len() + 1 || size > 1.4 => about_infinity(upper, lower, z),
        ([a, b], [c]) if (z - 1.0).size().to_f64() < 0.7 => about_one([a, b, c], z),
        _ => continued(upper, lower, z).unwrap_or_else(|| Ball::unknown(z.bits())),
    };
    let edge = if upper.len() == lower.len() + 1 { 1.0 } else { 0.0 };
    real_if(
        value,
        (z - edge).sign().is_some_and(|x| x.is_le()),
        upper.iter().chain(lower).chain([z]),
    )
}

pub(crate) fn hyp2f1<M: Midpoint>([a, b, c]: [&Ball<M>; 3], z: &Ball<M>) -> Ball<M> {
    hyper(&[a.clone(), b.clone()], std::slice::from_ref(c), z)
}

fn product<M: Midpoint>(like: &Ball<M>, factors: impl Iterator<Item = Ball<M>>) -> Ball<M> {
    factors.fold(like.constant(1.0), |product, x| product * x)
}

fn about_infinity<M: Midpoint>(upper: &[Ball<M>], lower: &[Ball<M>], z: &Ball<M>) -> Ball<M> {
    let scale = product(z, upper.iter().map(reciprocal_gamma).chain(lower.iter().map(gamma)));
    slater([&[z.constant(1.0)], lower], [upper, &[]], &-z, -1.0) * scale
}

/// DLMF 15.8.4.
fn about_one<M: Midpoint>([a, b, c]: [&Ball<M>; 3], z: &Ball<M>) -> Ball<M> {
    let (w, excess) = (-z + 1.0, c - a - b);
    let half = |a: &Ball<M>, b: &Ball<M>, c: &Ball<M>| {
        let scale = gamma(&(c - a - b)) * reciprocal_gamma(&(c - a)) * reciprocal_gamma(&(c - b));
        scale * series(&[a.clone(), b.clone()], &[a + b - c + 1.0], &w)
    };
    if w.vanishes() && excess.sign().is_some_and(|x| x.is_gt()) {
        return gamma(&excess) * reciprocal_gamma(&(c - a)) * reciprocal_gamma(&(c - b)) * gamma(c);
    }
    let sum = removable(z, &[excess], |shift| {
        let c = c + shift;
        half(a, b, &c) + half(&(&c - a), &(&c - b), &c) * w.pow(&(&c - a - b))
    });
    sum * gamma(c)
}

/// The coefficients, lowest first, of the product of the lines `x + root`.
fn expanded<M: Midpoint>(like: &Ball<M>, roots: impl Iterator<Item = Ball<M>>) -> Vec<Ball<M>> {
    roots.fold(vec![like.constant(1.0)], |old, root| {
        let mut new = [vec![like.constant(0.0)], old.clone()].concat();
        new.iter_mut().zip(&old).for_each(|(new, old)| *new = &*new + old * &root);
        new
    })
}

/// By the equation of the function and its derivatives with respect to `log(z)`.
fn continued<M: Midpoint>(upper: &[Ball<M>], lower: &[Ball<M>], z: &Ball<M>) -> Option<Ball<M>> {
    let above = expanded(z, upper.iter().cloned());
    let below = expanded(z, lower.iter().map(|b| b - 1.0).chain([z.constant(0.0)]));
    let (goal, order) = (z.to_complex(), upper.len());
    let is_behind = goal.re > 1.0 && goal.im.abs() < 0.3;
    let is_above = z.im().sign()?.is_gt();
    let detour =
        is_behind.then(|| num_complex::Complex64::new(1.0, if is_above { 0.4 } else { -0.4 }));
    let first = detour.unwrap_or(goal);
    let mut here = Ball::exact(first * (0.6 / first.norm()), z.bits());
    let mut state = vec![series(upper, lower, &here)];
    // Each further derivative of the series multiplies its term n by n.
    let next = |all: &[Ball<M>], two: f64, count: usize| {
        all.iter().map(|x| x + 1.0).chain(vec![z.constant(two); count]).collect::<Vec<_>>()
    };
    let slope = product(z, upper.iter().cloned().chain(lower.iter().map(Ball::recip))) * &here;
    for k in 1..order {
        let (mut a, mut b) = (next(upper, 2.0, k), next(lower, 1.0, k));
        a.push(z.constant(1.0));
        b.push(z.constant(2.0));
        state.push(series(&a, &b, &here) * &slope);
    }
    for target in detour.map(|x| Ball::exact(x, z.bits())).iter().chain([z]) {
        let mut is_there = false;
        while !is_there {
            let reach = 0.4 * here.size().to_f64().min((&here - 1.0).size().to_f64());
            let (from, way) = (here.to_complex(), (target - &here).to_complex());
            (reach > 1e-12).then_some(())?;
            is_there = way.norm() <= reach;
            let stop = Ball::exact(from + way * (reach / way.norm()), z.bits());
            let there = if is_there { target.clone() } else { stop };
            state = taylor_step([&above, &below], state, &here, &(&there / &here - 1.0))?;
            here = there;
        }
    }
    state.into_iter().next()
}

/// The state at `z*(1 + step)`, from that at `z`.
fn taylor_step<M: Midpoint>(
    [above, below]: [&[Ball<M>]; 2],
    mut terms: Vec<Ball<M>>,
    z: &Ball<M>,
    step: &Ball<M>,
) -> Option<Vec<Ball<M>>> {
    let (mut sums, mut carried, mut quiet) = (terms.clone(), z.constant(0.0), 0);
    let dot = |row: &[Ball<M>], terms: &[Ball<M>]| {
        row.iter().zip(terms).fold(z.constant(0.0), |sum, (a, b)| sum + a * b)
    };
    for n in (0..MAX_TERMS).map(f64::from) {
        let driven = dot(above, &terms) * z;
        let top = (&carried + &driven - dot(below, &terms)) / (-z + 1.0);
        carried = (driven + &top * z) * step;
        let higher = terms.iter().skip(1).chain([&top]);
        terms = terms.iter().zip(higher).map(|(x, up)| (up - x * n) * step / (n + 1.0)).collect();
        sums.iter_mut().zip(&terms).for_each(|(sum, term)| *sum = &*sum + term);
        let largest = |all: &[Ball<M>]| all.iter().fold(Magnitude::ZERO, |x, y| x.max(y.size()));
        let floor = largest(&sums) * z.epsilon();
        quiet = if largest(&terms) <= floor { quiet + 1 } else { 0 };
        if quiet == 3 {
            return Some(sums.into_iter().map(|sum| sum.blurred(floor * 8.0, false)).collect());
        }
        (charge_term(z) && top.is_known()).then_some(())?;
    }
    None
}

/// The sum over the poles of the gamma functions of `b[0]`, at `z` to the `power` 1 or -1.
fn slater<M: Midpoint>(a: Row<M>, b: Row<M>, z: &Ball<M>, power: f64) -> Ball<M> {
    let pairs = b[0].iter().enumerate().flat_map(|(i, x)| b[0][..i].iter().map(move |y| x - y));
    let ends = b[0].iter().flat_map(|x| b[1].iter().map(move |y| y - x));
    let gaps = Vec::from_iter(pairs.chain(ends.filter(|gap| gap.to_complex().re > 0.5)));
    let argument = z.powi(power as i64);
    let argument = if (a[1].len() + b[0].len()) % 2 == 1 { -argument } else { argument };
    removable(z, &gaps, |shift| {
        let poles = Vec::from_iter(b[0].iter().zip(1u32..).map(|(x, k)| x + shift * f64::from(k)));
        let terms = poles.iter().enumerate().map(|(i, pole)| {
            let others = || poles[..i].iter().chain(&poles[i + 1..]);
            let up = |x: &Ball<M>| pole - x + 1.0;
            let scale = (others().map(|x| gamma(&(x - pole))))
                .chain(a[0].iter().map(|x| gamma(&up(x))))
                .chain(b[1].iter().map(|x| reciprocal_gamma(&up(x))))
                .chain(a[1].iter().map(|x| reciprocal_gamma(&(x - pole))));
            let upper = Vec::from_iter(a.iter().copied().flatten().map(up));
            let lower = Vec::from_iter(others().chain(b[1]).map(up));
            product(z, scale) * z.pow(&(pole * power)) * hyper(&upper, &lower, &argument)
        });
        terms.fold(z.constant(0.0), |sum, term| sum + term)
    })
}

pub(crate) fn meijerg<M: Midpoint>(a: Row<M>, b: Row<M>, z: &Ball<M>) -> Ball<M> {
    let [p, q] = [a, b].map(|row| row[0].len() + row[1].len());
    let is_balanced = p == q && a[0].len() + b[0].len() == p;
    let value = if p > q || is_balanced && z.size() > Magnitude::ONE {
        let turned = |row: Row<M>| row.map(|x| Vec::from_iter(x.iter().map(|x| -x + 1.0)));
        let ([c, d], [e, f]) = (turned(b), turned(a));
        slater([&c, &d], [&e, &f], z, -1.0)
    } else {
        slater(a, b, z, 1.0)
    };
    let is_real = !z.leans_left() && (p != q || a[0].len() + b[0].len() >= p);
    real_if(value, is_real, a.into_iter().chain(b).flatten().chain([z]))
}
