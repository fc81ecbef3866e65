//! The z-transform by its defining sum.

use num_complex::Complex64;

use super::Check;
use super::growth::{RECURRENCES, inside};
use super::laplace::short;
use super::verdict::{Tally, Verdict, plain, shown};
use crate::expr::{Expr, Func, estimate, exactly};

impl Check<'_> {
    /// Sequence number `k` and its z-transform, to stand for an unknown function.
    pub(super) fn geometric(&self, k: i64) -> [Expr; 2] {
        let (n, z, ratio) =
            (Expr::sym(self.time), Expr::sym(self.frequency), Expr::ratio(2, k + 5));
        let (ahead, behind) = (&z / (&z - &ratio), &z / (3 - &z));
        let both = ratio.pow(&n) * n.step() + Expr::int(3).pow(&n) * (-&n - 1).step();
        if self.two_sided { [both, ahead + behind] } else { [ratio.pow(&n), ahead] }
    }

    /// The `strip` is one of `log(z)`.
    pub(super) fn z_in(&self, strip: [f64; 2], sequence: &Expr, spectrum: &Expr) -> Verdict {
        let (n, z) = (Expr::sym(self.time), Expr::sym(self.frequency));
        let first = if self.two_sided { -Expr::infinity() } else { Expr::zero() };
        let series = Func::Sum.between(sequence * z.pow(&-&n), n, [first, Expr::infinity()]);
        // The error bound of a recurrence grows with the order, and must be outrun.
        let farther = if sequence.has_any(RECURRENCES) { 2.0 } else { 0.0 };
        let mut tally = Tally::default();
        let places = [(0.15, 0.3), (0.6, -1.1), (1.5, 0.8), (3.0, 0.5)];
        for (k, (distance, angle)) in places.into_iter().enumerate() {
            if tally.equal == 3 {
                break;
            }
            let (log_radius, clearance) = inside(strip, distance + farther, k % 2 == 1);
            let point = Complex64::new(log_radius, angle).exp();
            let resolution = point.norm() * clearance;
            let point = Complex64::new(short(point.re, resolution), short(point.im, resolution));
            tally.probe(&format!("at {} = {}", self.frequency, shown(point)), &|_| {
                let point = exactly(point)?;
                Some([spectrum, &series].map(|x| plain(estimate(x, self.frequency, &point))))
            });
        }
        tally.verdict(2, "the defining sum")
    }
}
