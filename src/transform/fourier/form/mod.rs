//! The forms in which a textbook prints spectra and pulses. Each builder makes a few equal
//! formulas and keeps the best: one without `j` if there is one, and then the shortest.

mod arguments;
mod delayed;
mod pieces;
mod polish;
mod sifting;
mod sincs;

pub(crate) use arguments::plain_arguments;
pub(crate) use delayed::Delayed;
pub(crate) use pieces::{Breakpoint, Pieces, rectangle};
pub(crate) use polish::{best_form, collected, real_form, with_logs_joined};
pub(crate) use sifting::{impulse_sum, sifted, tidy_value};
pub(crate) use sincs::{as_sincs, short_with_sincs, with_sincs};

use crate::expr::{Expr, Facts, Signs};

/// Sorts items by their points as far as the facts tell; false if they leave an order open.
fn sort_by_point<T>(items: &mut [T], point: impl Fn(&T) -> &Expr, facts: &Facts) -> bool {
    let mut known = true;
    for i in 1..items.len() {
        for k in (1..=i).rev() {
            let signs = facts.possible_signs(&(point(&items[k]) - point(&items[k - 1])));
            known &= signs.within(Signs::NONNEGATIVE) || signs.within(Signs::NONPOSITIVE);
            if signs.within(Signs::NONNEGATIVE) {
                break;
            }
            items.swap(k, k - 1);
        }
    }
    known
}
