//! Starting points on the circles that the Newton polygon gives (Bini's rule), in linear time.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::normalised::Normalised;

/// An angle that keeps the points from being symmetric about an axis, as they would then remain.
const TILT: f64 = 0.7;

/// The upper convex hull of the points `(k, log2 |a_k|)`.
fn newton_polygon(coefficients: &[Normalised]) -> Vec<(f64, f64)> {
    let mut hull: Vec<(f64, f64)> = Vec::with_capacity(16);
    for (power, coefficient) in coefficients.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
        let (x, y) = (power as f64, coefficient.log2_abs());
        // Circles nearer than the spacing of their points are one circle, evenly filled.
        while let [.., (x0, y0), (x1, y1)] = hull[..]
            && (y1 - y0) - (y - y0) * (x1 - x0) / (x - x0) <= FLAT
        {
            hull.pop();
        }
        hull.push((x, y));
    }
    hull
}

/// A corner of the polygon that stands out by fewer bits than this is passed over.
const FLAT: f64 = 0.5;

/// One point for each root of a polynomial whose first and last coefficients are not zero.
pub(super) fn starting_points(coefficients: &[Normalised]) -> Vec<Normalised> {
    let degree = coefficients.len() - 1;
    let mut points = Vec::with_capacity(degree);
    for edge in newton_polygon(coefficients).windows(2) {
        let count = edge[1].0 - edge[0].0;
        let log_radius = (edge[0].1 - edge[1].1) / count;
        let power = log_radius as i64;
        let angle = TAU * edge[0].0 / degree as f64 + TILT;
        let mut point = Complex64::from_polar((log_radius - power as f64).exp2(), angle);
        let turn = Complex64::cis(TAU / count);
        for _ in 0..count as usize {
            points.push(Normalised::new(point, power));
            point *= turn;
        }
    }
    points
}
