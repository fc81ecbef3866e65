//! The numbers that a typed decimal may have been rounded from.

use crate::expr::Expr;

/// The most numbers that count as rounded.
const MOST: usize = 64;

/// For each decimal in `text`, and each whole number of three digits or more: the text with half a
/// unit of its last place taken from it, and added. A number that stands in `right` is exact.
pub(super) fn loosened(text: &str, right: &Expr) -> Vec<[String; 2]> {
    let (mut all, mut at) = (Vec::new(), 0);
    let in_number = |c: char| c.is_ascii_digit() || c == '.';
    while let Some(start) = text[at..].find(in_number).map(|offset| at + offset) {
        at = text[start..].find(|c| !in_number(c)).map_or(text.len(), |length| start + length);
        let (before, literal, after) = (&text[..start], &text[start..at], &text[at..]);
        let (whole, fraction) = literal.split_once('.').unwrap_or((literal, ""));
        let is_rounded = !fraction.is_empty() || whole.len() > 2 && !before.ends_with('_');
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
