//! Sums over an index, finite or not, and over the roots of a polynomial.

use super::walk::{Walker, is_switch};
use crate::expr::{Expr, Func, Kind, Symbol, roots_of};
use crate::number::LongComplex;
use crate::numeric::{Ball, Estimate, Magnitude, Midpoint, Wide, slow_series};

/// The most terms that are added one by one.
const MAX_TERMS: i64 = 1_000_000;

/// An infinite limit; finite ones are smaller, so that no difference of indices overflows.
const ENDLESS: i64 = 1 << 60;

/// The body of a sum and its index.
#[derive(Clone, Copy)]
struct Terms<'a>(&'a Expr, Symbol);

impl<M: Midpoint> Walker<M> {
    fn term(&mut self, Terms(body, index): Terms, n: i64) -> Ball<M> {
        self.value_with(body, index, self.number(n as f64))
    }

    /// The outermost index inside a limit; `side` is 1 for the upper one and -1 for the lower.
    fn last_index(&mut self, limit: &Expr, side: f64) -> Option<i64> {
        match limit.infinite_sign() {
            Some(sign) => Some(i64::from(sign) * ENDLESS),
            None => ((self.value(limit) * side).floor() * side).integer(),
        }
    }

    pub(super) fn sum(
        &mut self,
        body: &Expr,
        index: Symbol,
        from: &Expr,
        to: &Expr,
    ) -> Option<Ball<M>> {
        let terms = Terms(body, index);
        let (first, last) = (self.last_index(from, -1.0)?, self.last_index(to, 1.0)?);
        if last - first < 16 {
            return self.run(terms, first, last);
        }
        let switching = self.switching_range(terms);
        let widened = |(low, high): (i64, i64), peak: i64| (low.min(peak), high.max(peak));
        let (low, high) = self.peaks(terms).into_iter().fold(switching.unwrap_or((0, 0)), widened);
        let (low, high) = (low.clamp(first, last), high.clamp(first, last));
        let mut sum = self.run(terms, low, high)?;
        for (start, end, step) in [(high + 1, last, 1), (low - 1, first, -1)] {
            if (end - start) * step < 0 {
                continue;
            }
            let off = switching.is_some()
                && [0, 1, 2, 7].iter().all(|k| self.is_off(terms, start + k * step));
            sum = if off {
                sum + self.term(terms, start)
            } else if end.abs() == ENDLESS {
                self.series(terms, start, step, sum)?
            } else {
                sum + self.run(terms, start.min(end), start.max(end))?
            };
        }
        Some(sum)
    }

    /// Whether a term is 0 because of its steps and pulses, and not by a chance of its other
    /// factors.
    fn is_off(&mut self, terms @ Terms(body, index): Terms, n: i64) -> bool {
        let mut off = |part| self.is_off(Terms(part, index), n);
        let by_parts = match body.kind() {
            Kind::Mul(factors) => factors.iter().any(&mut off),
            Kind::Add(parts) => parts.iter().all(&mut off),
            _ => false,
        };
        let curved = |x: &Expr| {
            x.has(index) && (x.as_call().is_some() && !is_switch(x) || x.exponent().has(index))
        };
        let switched =
            || is_switch(body) || body.is_sum() && body.any(&is_switch) && !body.any(&curved);
        let vanishes = |value: Ball<M>| value.is_known() && value.may_be_zero();
        by_parts || switched() && vanishes(self.term(terms, n))
    }

    fn run(&mut self, terms: Terms, first: i64, last: i64) -> Option<Ball<M>> {
        (last - first < MAX_TERMS).then_some(())?;
        (first..=last).try_fold(self.number(0.0), |sum, n| {
            Some(sum + self.term(terms, n)).filter(Ball::is_known)
        })
    }

    /// The indices outside which no step or pulse in the terms changes; `None` if there is none.
    fn switching_range(&mut self, Terms(body, index): Terms) -> Option<(i64, i64)> {
        let repeats = |x: &Expr| x.args_of(Func::Periodic).is_some() && x.has(index);
        if body.any(&repeats) {
            return None;
        }
        let mut switches = Vec::new();
        body.visit(&mut |part| match part.as_call() {
            Some((Func::Step | Func::Sgn | Func::Ramp | Func::Abs | Func::Kronecker, [x])) => {
                switches.push((x.clone(), 0.0));
            }
            Some((Func::Rect | Func::Tri, [x])) => switches.push((x.clone(), 1.0)),
            Some((func, [left, right])) if func.is_relation() => switches.push((left - right, 0.0)),
            _ => {}
        });
        let mut range: Option<(f64, f64)> = None;
        for (argument, width) in switches.iter().filter(|(x, _)| x.has(index)) {
            let (slope, offset) = argument.as_line(index)?;
            let [slope, offset] = [slope, offset].map(|x| self.value(&x).to_complex().re);
            if slope == 0.0 {
                continue;
            }
            let (centre, margin) = (-offset / slope, width / slope.abs() + 1.0);
            let (low, high) = range.unwrap_or((centre, centre));
            range = Some((low.min(centre - margin), high.max(centre + margin)));
        }
        range.map(|(low, high)| (low.floor().max(-9e15) as i64, high.ceil().min(9e15) as i64))
    }

    /// The indices near which the terms may rise again, however small those before were.
    fn peaks(&mut self, Terms(body, index): Terms) -> Vec<i64> {
        let mut lines = Vec::new();
        body.visit(&mut |part| match part.kind() {
            Kind::Pow([base, _]) if base.is_sum() => lines.push(base),
            Kind::Call(Func::Sech | Func::Csch | Func::Sinc | Func::Cosh | Func::Sinh, x) => {
                lines.extend(x)
            }
            _ => {}
        });
        let centres = lines.into_iter().filter(|x| x.has(index)).filter_map(|x| x.zero_in(index));
        let centres = centres.map(|x| self.value(&x).to_complex().re);
        centres
            .filter(|x| (16.0..MAX_TERMS as f64).contains(&x.abs()))
            .map(|x| (1.1 * x) as i64)
            .collect()
    }

    /// `head` plus the terms from `start` on.
    fn series(&mut self, terms: Terms, start: i64, step: i64, head: Ball<M>) -> Option<Ball<M>> {
        /// Eight negligible terms in a row end the series, or 256 that vanish.
        const QUIET: u32 = 256;
        let (mut sum, mut quiet, mut peaks) = (head.clone(), 0, [Magnitude::ZERO; 2]);
        for k in 0..4000 + 8 * self.bits as i64 {
            let term = Some(self.term(terms, start + k * step)).filter(Ball::is_known)?;
            sum = sum + &term;
            let noise = sum.radius().max(sum.size() * sum.epsilon());
            let negligible = term.bound() <= noise;
            // A term that is 0 by cancellation says nothing of the next, unless its parts are small
            // too.
            let gap = term.is_zero() || term.may_be_zero() && term.radius() > noise * sum.epsilon();
            let weight = if gap { 1 } else { QUIET / 8 };
            quiet = if negligible { quiet + weight } else { 0 };
            if quiet >= QUIET {
                return Some(sum.widened(term.bound() * k as f64));
            }
            if let Some(peak) = peaks.get_mut((k / 64 - 1) as usize) {
                *peak = peak.max(term.size());
            }
            let slow = k == 192 && peaks[1] < peaks[0] && peaks[1] > peaks[0] * 0.01;
            if slow && self.bits == Wide::BITS {
                break;
            }
        }
        let mut quick = Walker::wide();
        quick.bound.extend(self.bound.iter().map(|(name, x)| (*name, x.converted(Wide::BITS))));
        let rest = slow_series(|k| Estimate::from(&quick.term(terms, start + i64::from(k) * step)));
        Some(head + self.estimated(rest))
    }

    pub(super) fn root_sum(
        &mut self,
        polynomial: &Expr,
        root: Symbol,
        body: &Expr,
    ) -> Option<Ball<M>> {
        let roots = self.roots_of(polynomial, root)?;
        let sum =
            roots.into_iter().fold(self.number(0.0), |sum, r| sum + self.value_with(body, root, r));
        let real = self.keeps_conjugates(polynomial, root) && self.keeps_conjugates(body, root);
        Some(if real { sum.re() } else { sum })
    }

    /// Whether conjugate values of `root` give conjugate values of the formula.
    pub(super) fn keeps_conjugates(&mut self, formula: &Expr, root: Symbol) -> bool {
        if !formula.has(root) {
            return self.value(formula).is_real();
        }
        let symmetric = match formula.kind() {
            Kind::Pow([base, exponent]) => {
                exponent.as_int().is_some() || self.value(exponent).integer().is_some() || {
                    !base.has(root) && self.value(base).ln().is_real()
                }
            }
            Kind::Call(func, _) => {
                matches!(func, Func::Exp | Func::Sin | Func::Cos | Func::Erf | Func::Erfc)
            }
            _ => true,
        };
        symmetric && formula.children().iter().all(|part| self.keeps_conjugates(part, root))
    }

    pub(super) fn roots_of(&mut self, polynomial: &Expr, root: Symbol) -> Option<Vec<Ball<M>>> {
        if let Some(known) = self.roots.get(polynomial) {
            return known.clone();
        }
        let roots = self.solve(polynomial, root);
        if polynomial.symbols().len() == 1 {
            self.roots.insert(polynomial.clone(), roots.clone());
        }
        roots
    }

    fn solve(&mut self, polynomial: &Expr, root: Symbol) -> Option<Vec<Ball<M>>> {
        let values =
            self.bound.iter().rev().filter(|(name, _)| *name != root && polynomial.has(*name));
        let exact = |value: &Ball<M>| {
            let LongComplex { re, im } = value.mid().long();
            Some(Expr::num(re.to_rat()?) + Expr::j() * Expr::num(im.to_rat()?))
        };
        let values: Vec<_> =
            values.map(|(name, value)| Some((*name, exact(value)?))).collect::<Option<_>>()?;
        let coefficients = polynomial.subs_all(&values).as_polynomial(root).ok()??;
        let mut balls = Vec::new();
        for found in roots_of(&coefficients, self.bits as u32 * 3 / 10 + 2).ok()? {
            let bits = self.bits as u32 + 16;
            let mid = LongComplex::from_rats(&found.re_exact(), &found.im_exact(), bits);
            let radius = Ball::<Wide>::rational(&found.radius_exact(), Wide::BITS).bound();
            let mut ball = Ball::around(M::from_long(&mid, self.bits), radius, mid.im.is_zero());
            if !values.is_empty() {
                // The parameters have errors of their own, which move a root by Newton's step.
                let step = polynomial / polynomial.derivative(root);
                let step = self.value_with(&step, root, ball.clone()).bound();
                ball = ball.widened(step * 2.0);
            }
            balls.extend(std::iter::repeat_n(ball, found.multiplicity()));
        }
        Some(balls)
    }
}
