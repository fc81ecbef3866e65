//! The parameters of a G-function, and the changes that keep its value.

use crate::expr::{Expr, Func};
use crate::number::Rat;

/// The rows of parameters. Their gamma functions are those of `1 - a + u` and `b - u` above the bar,
/// and of `a - u` and `1 - b + u` below it.
pub(super) const AN: usize = 0;
pub(super) const AP: usize = 1;
pub(super) const BM: usize = 2;
pub(super) const BQ: usize = 3;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Meijer {
    pub(super) rows: [Vec<Expr>; 4],
}

/// The gamma function of `offset + slope*u`, to the `power` 1 or -1.
pub(crate) struct Gamma {
    pub(crate) offset: Expr,
    pub(crate) slope: Rat,
    pub(crate) power: i64,
}

fn complements(row: &[Expr]) -> Vec<Expr> {
    row.iter().map(|x| 1 - x).collect()
}

impl Meijer {
    /// A call of G or of a hypergeometric series as a constant times G at an argument.
    pub(super) fn of(x: &Expr) -> Option<(Expr, Meijer, Expr)> {
        if let Some((rows, z)) = x.as_meijer() {
            return Some((Expr::one(), Meijer { rows: rows.map(<[Expr]>::to_vec) }, z.clone()));
        }
        let (upper, lower, z) = x.as_hypergeometric()?;
        let (scale, series) = Meijer::series(upper, lower);
        Some((scale, series, z.negated()))
    }

    /// pFq at `z` is the constant times the function at `-z`.
    pub(super) fn series(upper: &[Expr], lower: &[Expr]) -> (Expr, Meijer) {
        let gammas = |row: &[Expr]| Expr::product(row.iter().map(|x| Func::Gamma.of(x)));
        let rows = [complements(upper), Vec::new(), vec![Expr::zero()], complements(lower)];
        (gammas(lower) / gammas(upper), Meijer { rows })
    }

    pub(crate) fn call(&self, z: &Expr) -> Expr {
        Expr::meijer(self.rows.each_ref().map(Vec::as_slice), z)
    }

    /// The powers of the argument that the function starts with at 0.
    pub(crate) fn near_zero(&self) -> &[Expr] {
        &self.rows[BM]
    }

    /// The powers that it ends with, besides any exponential or wave.
    pub(crate) fn far_out(&self) -> Vec<Expr> {
        self.rows[AN].iter().map(|a| a - 1).collect()
    }

    /// q - p.
    pub(crate) fn excess(&self) -> i64 {
        let [an, ap, bm, bq] = self.rows.each_ref().map(|row| row.len() as i64);
        bm + bq - an - ap
    }

    /// The quarter turns of the argument, each way, within which the vertical integral converges.
    pub(crate) fn slack(&self) -> i64 {
        let [an, ap, bm, bq] = self.rows.each_ref().map(|row| row.len() as i64);
        an + bm - ap - bq
    }

    /// The sum of the b less that of the a.
    pub(crate) fn balance(&self) -> Expr {
        Expr::sum(self.rows[BM..].concat()) - Expr::sum(self.rows[..BM].concat())
    }

    /// The same function of the reciprocal argument.
    pub(crate) fn flipped(&self) -> Meijer {
        Meijer { rows: [BM, BQ, AN, AP].map(|row| complements(&self.rows[row])) }
    }

    /// Without the gamma functions that stand both above and below the bar.
    pub(super) fn cancelled(mut self) -> Meijer {
        for (above, below) in [(AN, BQ), (BM, AP)] {
            for x in self.rows[above].clone() {
                if let Some(at) = self.rows[below].iter().position(|y| *y == x) {
                    self.rows[below].remove(at);
                    self.rows[above]
                        .iter()
                        .position(|y| *y == x)
                        .map(|i| self.rows[above].remove(i));
                }
            }
        }
        self
    }

    /// With more gamma functions in the integrand, by Gauss's multiplication formula. The integral
    /// at `z` is then `scale*G(stretch*z^degree)`; this gives `(scale, G, stretch, degree)`.
    pub(crate) fn times(&self, more: Vec<Gamma>) -> Option<(Expr, Meijer, Expr, i64)> {
        let unit = more.iter().fold(Rat::one(), |unit, gamma| unit.gcd(&gamma.slope));
        let degree = unit.recip()?.to_i64().filter(|degree| *degree <= 6)?;
        let own = self.rows.iter().enumerate().flat_map(|(row, all)| {
            let (rises, power) = (row == AN || row == BQ, if row % 2 == 0 { 1 } else { -1 });
            all.iter().map(move |x| match rises {
                true => Gamma { offset: 1 - x, slope: 1.into(), power },
                false => Gamma { offset: x.clone(), slope: (-1).into(), power },
            })
        });
        let (mut scale, mut stretch, mut new) = (Expr::int(degree), Expr::one(), Meijer::default());
        for Gamma { offset, slope, power } in own.chain(more) {
            let slope = (slope * Rat::from(degree)).to_i64().filter(|x| x.abs() <= 12)?;
            let (count, half) = (slope.abs(), Expr::ratio(1, 2));
            let constant = (2 * Expr::pi()).pow(&((1 - count) * &half));
            scale = scale * (constant * Expr::int(count).pow(&(&offset - half))).powi(power);
            stretch = stretch * Expr::int(count).powi(slope * power);
            for part in (0..count).map(|i| (&offset + i) / count) {
                let row = if (slope > 0) == (power > 0) { 0 } else { 2 } + usize::from(power < 0);
                new.rows[row].push(if slope > 0 { 1 - part } else { part }.flat().ok()?);
            }
        }
        Some((scale, new.cancelled(), stretch, degree))
    }
}
