//! The places where a formula in one variable jumps, peaks or is singular, which quadrature must
//! be told.

use std::f64::consts::PI;

use num_complex::Complex64;

use super::digits::approximate;
use super::scales::{number, scales};
use crate::expr::{Expr, Func, Kind, Singular, Symbol};
use crate::limits;
use crate::numeric::bisect;

/// The most places, or terms of a sum, that are listed.
pub(super) const MAX_PLACES: usize = 4000;

/// The places where a formula is not smooth or has a peak. Of those that go on for ever, all
/// within `radius` of 0 are listed; `None` if they are too many.
pub(crate) fn places(formula: &Expr, variable: Symbol, radius: f64) -> Option<Vec<f64>> {
    let mut search = LandmarkFinder { variable, radius, found: Vec::new() };
    search.formula(formula)?;
    Some(search.found)
}

/// Where `formula` is 0; see [`places`].
pub(super) fn zeros(formula: &Expr, variable: Symbol, radius: f64) -> Option<Vec<f64>> {
    let mut search = LandmarkFinder { variable, radius, found: Vec::new() };
    search.zeros(formula, true)?;
    Some(search.found)
}

/// Calls `see` on the terms of a sum, outwards from index 0, while it finds them within `radius`.
/// `see` gives the distance of the term from 0, infinite if it has no place.
pub(super) fn each_term(
    args: &[Expr],
    radius: f64,
    see: &mut dyn FnMut(&Expr) -> Option<f64>,
) -> Option<()> {
    let [body, index, lower, upper] = args else { return None };
    let end = |limit: &Expr, side: i64| match limit.infinite_sign() {
        Some(sign) => i64::from(sign) * i64::MAX,
        // A limit that moves with the variable admits every index at some time.
        None => number(limit)
            .map_or(side * i64::MAX, |x| side.saturating_mul((side as f64 * x.re).floor() as i64)),
    };
    let (first, last) = (end(lower, -1), end(upper, 1));
    let start = 0.max(first).min(last);
    for step in [1, -1] {
        let (mut n, mut before) =
            (if step == 1 { start } else { start.checked_sub(1)? }, f64::INFINITY);
        let endless = last.saturating_sub(first) > MAX_PLACES as i64;
        while (first..=last).contains(&n) {
            (n.abs_diff(start) < MAX_PLACES as u64).then_some(())?;
            let distance = see(&body.subs(index.as_sym()?, &Expr::int(n)))?;
            if endless && distance > radius && distance >= before && n.abs_diff(start) > 2 {
                break;
            }
            (n, before) = (n.checked_add(step)?, distance);
        }
    }
    Some(())
}

struct LandmarkFinder {
    variable: Symbol,
    radius: f64,
    found: Vec<f64>,
}

impl LandmarkFinder {
    fn formula(&mut self, formula: &Expr) -> Option<()> {
        if !formula.has(self.variable) {
            return Some(());
        }
        match formula.kind() {
            Kind::Pow([base, exponent]) => {
                self.zeros(base, exponent.as_count().is_none())?;
                // A radicand that only touches 0 makes a corner.
                if !exponent.is_whole() && base.is_sum() && base.has_any(&[Func::Sin, Func::Cos]) {
                    self.zeros(&base.derivative(self.variable), true)?;
                }
            }
            Kind::Call(Func::Sum, args) => return self.sum(args),
            Kind::Call(Func::Periodic, args) => {
                return self.periodic(&args[0], number(&args[1])?.re);
            }
            Kind::Call(func, args) => self.call(*func, args)?,
            _ => {}
        }
        (self.found.len() <= 4 * MAX_PLACES).then_some(())?;
        formula.children().iter().try_for_each(|part| self.formula(part))
    }

    fn call(&mut self, func: Func, args: &[Expr]) -> Option<()> {
        use Func::*;
        let v = self.variable;
        let mut levels = |x: &Expr, halves: &[i64]| {
            halves.iter().try_for_each(|&level| self.zeros(&(x - Expr::ratio(level, 2)), true))
        };
        match (func, args) {
            (Step | Sgn | Abs | Ramp | Log | Delta | Kronecker | Arg | Atan2, [x, ..]) => {
                levels(x, &[0])
            }
            (Rect, [x]) => levels(x, &[-1, 1]),
            (Tri | Atanh | Acoth, [x]) => levels(x, &[-2, 0, 2]),
            // An argument that only touches 1 makes a corner too.
            (Asin | Acos | Acosh, [x]) => {
                levels(x, &[-2, 0, 2]).and(levels(&x.derivative(v), &[0]))
            }
            (Floor | Ceil | Comb, [x]) => levels(&(Expr::pi() * x).sin(), &[0]),
            (Mod, [x, m]) => levels(&(Expr::pi() * x / m).sin(), &[0]),
            (Tan | Sec, [x]) => levels(&x.cos(), &[0]),
            (Cot | Csc, [x]) => levels(&x.sin(), &[0]),
            (Max | Min, _) => (0..args.len())
                .flat_map(|i| (0..i).map(move |k| &args[i] - &args[k]))
                .try_for_each(|difference| levels(&difference, &[0])),
            (_, [left, right]) if func.is_relation() => levels(&(left - right), &[0]),
            (Exp | Sin | Cos | Sinh | Cosh, [x]) => {
                if let Some([_, b, a]) = self.quadratic(x).filter(|c| c[2] != Complex64::ZERO) {
                    self.found.push(if a.re == 0.0 { -b.im / a.im } else { -b.re / a.re } / 2.0);
                }
                Some(())
            }
            (Integral, [body, along, ..]) => {
                self.found.extend(places(body, along.as_sym()?, self.radius)?);
                Some(())
            }
            (_, [.., x]) if func.is_pointwise() => self.zeros(x, false),
            _ => Some(()),
        }
    }

    fn sum(&mut self, args: &[Expr]) -> Option<()> {
        args[2..].iter().try_for_each(|limit| self.formula(&Func::Floor.of(limit)))?;
        let mut before = Vec::new();
        each_term(args, self.radius, &mut |term| {
            let here = places(term, self.variable, self.radius)?;
            let new = here.iter().filter(|x| !before.contains(*x));
            let distance = new.clone().fold(f64::INFINITY, |nearest, x| x.abs().min(nearest));
            self.found.extend(new);
            before = here;
            Some(distance)
        })
    }

    fn periodic(&mut self, shape: &Expr, period: f64) -> Option<()> {
        let inside =
            places(shape, self.variable, period)?.into_iter().filter(|x| 0.0 < *x && *x < period);
        inside.chain([0.0]).try_for_each(|place| self.lattice(place, period))
    }

    fn lattice(&mut self, offset: f64, spacing: f64) -> Option<()> {
        let spacing = spacing.abs();
        let (first, last) =
            (((-self.radius - offset) / spacing).ceil(), (self.radius - offset) / spacing);
        (last - first < 2.0 * MAX_PLACES as f64).then_some(())?;
        let counts =
            (0..).map(|k| first + f64::from(k)).take_while(|k| *k <= last).take(2 * MAX_PLACES);
        self.found.extend(counts.map(|k| offset + k * spacing));
        Some(())
    }

    /// The coefficients, constant first, of a polynomial of degree 2 at most.
    fn quadratic(&self, formula: &Expr) -> Option<[Complex64; 3]> {
        let zero = Complex64::ZERO;
        let times = |a: [Complex64; 3], b: [Complex64; 3]| {
            let fits = a[2] * b[2] == zero && a[2] * b[1] == zero && a[1] * b[2] == zero;
            fits.then(|| {
                [a[0] * b[0], a[0] * b[1] + a[1] * b[0], a[0] * b[2] + a[1] * b[1] + a[2] * b[0]]
            })
        };
        match formula.kind() {
            _ if !formula.has(self.variable) => Some([number(formula)?, zero, zero]),
            Kind::Sym(_) => Some([zero, Complex64::ONE, zero]),
            Kind::Add(terms) => terms.iter().try_fold([zero; 3], |sum, term| {
                self.quadratic(term).map(|term| std::array::from_fn(|i| sum[i] + term[i]))
            }),
            Kind::Mul(factors) => {
                factors.iter().try_fold([Complex64::ONE, zero, zero], |product, x| {
                    times(product, self.quadratic(x)?)
                })
            }
            Kind::Pow([base, exponent]) if exponent.as_int() == Some(2) => {
                self.quadratic(base).and_then(|base| times(base, base))
            }
            _ => None,
        }
    }

    /// Zeros off the axis count by their real parts. Only with `scan` are those sought that no
    /// formula gives.
    fn zeros(&mut self, formula: &Expr, scan: bool) -> Option<()> {
        let zero = Complex64::ZERO;
        match (formula.kind(), self.quadratic(formula)) {
            _ if !formula.has(self.variable) || formula.symbols().len() > 1 => {}
            (Kind::Mul(factors), _) => factors.iter().try_for_each(|x| self.zeros(x, scan))?,
            (Kind::Pow([base, _]), _) => self.zeros(base, scan)?,
            (_, Some([c, b, a])) if a == zero => {
                self.found.extend((b != zero).then(|| (-c / b).re))
            }
            (_, Some([c, b, a])) => {
                let root = (b * b - 4.0 * a * c).sqrt();
                let q =
                    -0.5 * if (b + root).norm() >= (b - root).norm() { b + root } else { b - root };
                self.found.extend([(q / a).re, if q == zero { 0.0 } else { (c / q).re }]);
            }
            (Kind::Call(Func::Exp, _), _) => {}
            (Kind::Call(Func::Abs, args), _) => self.zeros(&args[0], scan)?,
            (Kind::Call(func @ (Func::Sin | Func::Cos), args), _) if scan => {
                return match self.quadratic(&args[0]) {
                    Some([c, b, a]) if a == zero && b.im == 0.0 => {
                        let phase = if *func == Func::Sin { 0.0 } else { PI / 2.0 };
                        self.lattice((phase - c.re) / b.re, PI / b.re)
                    }
                    _ => self.scan(formula),
                };
            }
            _ if scan => self.scan(formula)?,
            _ => {}
        }
        Some(())
    }

    /// Changes of sign on a grid, narrowed by bisection.
    fn scan(&mut self, formula: &Expr) -> Option<()> {
        let rates = scales(formula, self.variable);
        let swings = |(func, args): (Func, &[Expr])| {
            matches!(func, Func::Mod | Func::Floor)
                || func.oscillates(args) && !matches!(func.singular(args), Singular::Anywhere)
        };
        let repeats = formula.any(&|part| part.as_call().is_some_and(swings));
        let around_zero = |steps: f64| (-steps as i32..=steps as i32).map(f64::from);
        let grid: Vec<f64> = if repeats {
            let steps = (4.0 * self.radius * rates.fastest()).ceil().max(16.0);
            (steps < 4.0 * MAX_PLACES as f64).then_some(())?;
            around_zero(steps).map(|k| (k + 0.01) * self.radius / steps).collect()
        } else {
            let (near, far) = (0.01 / rates.fastest(), 100.0 / rates.slowest());
            around_zero(8.0 * (far / near).asinh())
                .map(|k| near * (k / 8.0 + 0.01).sinh())
                .collect()
        };
        let negative = |x: f64| {
            let value = approximate(formula, &[(self.variable, x.into())])?;
            (value.im.abs() <= 1e-9 * value.re.abs()).then_some(value.re < 0.0)
        };
        let signs: Vec<_> = grid.iter().map(|&x| negative(x)).collect();
        for (ends, signs) in grid.windows(2).zip(signs.windows(2)) {
            if signs[0].is_some() && signs[1].is_some() && signs[0] != signs[1] {
                let zero =
                    bisect(&|x| if negative(x) == signs[0] { -1.0 } else { 1.0 }, ends[0], ends[1]);
                self.found.push(if zero.abs() < 1e-14 * (ends[1] - ends[0]) { 0.0 } else { zero });
            }
        }
        limits::spend(0).ok()
    }
}
