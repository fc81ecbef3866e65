//! Rows and answers are held against their defining integrals, and laws against random signals.

mod answers;
mod laws;
mod rows;

use crate::expr::Expr;

fn read(text: &str) -> Expr {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}
