//! The numbers that a typed decimal may have been rounded from.

use crate::expr::Expr;

/// The most numbers that count as rounded.
const MOST: usize = 64;

/// Whether a whole number of three digits or more is the rounding of a constant in `right`.
fn is_rounding(literal: &str, right: &Expr) -> bool {
    let Some(whole) = literal.parse::<f64>().ok().filter(|x| *x >= 100.0) else { return false };
    let size =
        |part: &Expr| Some(part.partition_factors(Expr::is_constant).0.approximate_real()?.abs());
    right.any(&|part| size(part).is_some_and(|x| (x - whole).abs() <= 0.5))
}

/// For each decimal in `text`, and each whole number that is a rounding: the text with half a
/// unit of its last place taken from it, and added. A number that stands in `right` is exact.
pub(super) fn loosened(text: &str, right: &Expr) -> Vec<[String; 2]> {
    let (mut all, mut at) = (Vec::new(), 0);
    let in_number = |c: char| c.is_ascii_digit() || c == '.';
    while let Some(start) = text[at..].find(in_number).map(|offset| at + offset) {
        at = text[start..].find(|c| !in_number(c)).map_or(text.len(), |length| start + length);
        let (before, literal, after) = (&text[..start], &text[start..at], &text[at..]);
        let (whole, fraction) = literal.split_once('.').unwrap_or((literal, ""));
        let is_rounded = !fraction.is_empty()
            || !before.ends_with('_')
                && (text.contains('.') && whole.len() > 2 || is_rounding(whole, right));
        let digits = format!("{whole}{fraction}0").parse::<u128>().ok();
        let Some(digits) = digits.filter(|&digits| is_rounded && digits > 0) else { continue };
        let value = literal.parse::<Expr>().ok();
        let is_that = |part: &Expr| part.as_rat().is_some() && Some(part.abs()) == value;
        if right.any(&is_that) || all.len() == MOST {
            continue;
        }
        all.push([digits - 5, digits.saturating_add(5)].map(|digits| {
            let digits = format!("{digits:0width$}", width = fraction.len() + 2);
            let (whole, fraction) = digits.split_at(digits.len() - fraction.len() - 1);
            format!("{before}{whole}.{fraction}{after}")
        }));
    }
    all
}
