//! Tests of the writers, and of reading back what they write.

mod bounds;
mod dialects;
mod intruders;
mod notations;
mod order;
mod random;
mod round_trip;

use super::{Format, Style, write};
use crate::expr::Expr;

fn parsed(text: &str) -> Expr {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}
