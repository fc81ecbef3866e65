//! The zero of a function between two points, by bisection.

/// A point between `low` and `high` at which `f` changes its sign, to the last digit.
pub(crate) fn bisect(f: &dyn Fn(f64) -> f64, mut low: f64, mut high: f64) -> f64 {
    let starts_negative = f(low) < 0.0;
    for _ in 0..56 {
        let middle = low.midpoint(high);
        *(if (f(middle) < 0.0) == starts_negative { &mut low } else { &mut high }) = middle;
    }
    low.midpoint(high)
}
