//! Texts that hold several formulas, facts or values, taken apart.

/// The pieces of `text` between those of the `separators` that stand outside all brackets.
pub(crate) fn split_outside_brackets<'a>(text: &'a str, separators: &[&str]) -> Vec<&'a str> {
    let (mut pieces, mut start, mut depth) = (Vec::new(), 0, 0usize);
    for (i, sign) in text.char_indices() {
        match sign {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            // In LaTeX, `\;` and `\,` are spaces.
            _ if depth > 0 || i < start || text[..i].ends_with('\\') => {}
            _ => {
                if let Some(separator) = separators.iter().find(|s| text[i..].starts_with(**s)) {
                    pieces.push(text[start..i].trim());
                    start = i + separator.len();
                }
            }
        }
    }
    pieces.push(text[start..].trim());
    pieces
}

#[cfg(feature = "cli")]
pub(crate) fn words_outside_brackets(text: &str) -> Vec<String> {
    split_outside_brackets(text, &[" "]).into_iter().map(String::from).collect()
}

/// Where the bracket that `text` starts with is closed.
pub(super) fn closer(text: &str) -> Option<usize> {
    let mut depth = 0;
    let end = text.bytes().position(|sign| {
        depth += i64::from(b"([{".contains(&sign)) - i64::from(b")]}".contains(&sign));
        depth <= 0
    });
    end.filter(|&end| end > 0)
}

/// The formulas on a line that may hold several.
pub(crate) fn formulas(text: &str) -> Vec<&str> {
    let text = text.split('#').next().unwrap_or_default();
    split_outside_brackets(text, &["&&", ";"]).into_iter().filter(|part| !part.is_empty()).collect()
}

/// The assignments in a list. A comma that no `=` follows is a decimal comma.
pub(crate) fn assignments(values: &str) -> Vec<&str> {
    let (mut found, mut rest) = (Vec::new(), values.trim_end_matches([' ', ',', ';']));
    for piece in split_outside_brackets(rest, &[",", ";"]).into_iter().skip(1).rev() {
        if let Some(start) = rest.rfind(piece).filter(|_| piece.contains('=')) {
            found.push(&rest[start..]);
            rest = rest[..start].trim_end_matches([' ', ',', ';']);
        }
    }
    found.push(rest);
    found.reverse();
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_split_outside_brackets_and_before_its_comment() {
        let parts = formulas(r"[0 1; -2 -3]; [0; 1] && a\;b; # not; this");
        assert_eq!(parts[..], ["[0 1; -2 -3]", "[0; 1]", r"a\;b"]);
    }
}
