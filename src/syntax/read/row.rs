//! Rows of plain numbers, read in one pass without a grammar: files of polynomials are long.

use crate::limits::Limit;
use crate::number::Rat;

/// The numbers of a row such as `[1 10 -17 2.5]` or `[1, 2e3]`; `None` for any other text, which
/// is left to [`read`](super::read).
pub(crate) fn read_row(text: &str) -> Option<Vec<Rat>> {
    Limit::Input.check(text.len() as u64).ok()?;
    let inside = text.trim_ascii().trim_end_matches(';').strip_prefix('[')?.strip_suffix(']')?;
    let mut rest = inside.trim_ascii();
    let mut row = Vec::with_capacity(rest.len().min(64) / 2 + 1);
    loop {
        let length = rest.bytes().take_while(|&b| b > b' ' && b != b',').count();
        let (entry, after) = rest.split_at_checked(length)?;
        row.push(entry.parse::<i64>().map(Rat::from).or_else(|_| Rat::from_decimal(entry)).ok()?);
        if after.is_empty() {
            return Some(row);
        }
        let after = after.trim_ascii_start();
        rest = after[usize::from(after.bytes().next() == Some(b','))..].trim_ascii_start();
    }
}
