//! The numbers in front of the problems on a sheet: `1.`, `2)`, `(a)`, `ii)`, `Problem 3:`.

const HEADINGS: [&str; 9] =
    ["problem", "exercise", "question", "example", "task", "part", "ex.", "no.", "q"];

/// A label is never longer than this, so a long formula is not searched for one.
const LONGEST: usize = 12;

/// The label of a line, if it has one, and the rest.
pub(super) fn split(line: &str) -> (Option<&str>, &str) {
    let mut rest = line;
    // `Problem 3: 1. (a)` has three levels.
    for _ in 0..3 {
        match after_label(rest).map(str::trim_start) {
            Some(after) if starts_a_formula(after) => rest = after,
            _ => break,
        }
    }
    let label = line[..line.len() - rest.len()].trim_end();
    ((!label.is_empty()).then_some(label), rest)
}

/// Whether the label might also be the first factor, as in `(a) (s + 1)`.
pub(super) fn is_doubtful(label: &str, rest: &str) -> bool {
    label.starts_with('(') && label.matches('(').count() == 1 && rest.starts_with('(')
}

fn starts_a_formula(text: &str) -> bool {
    let continues = text.starts_with(['*', '/', '^', '=', ')', '#', '·', '×', '÷', '&', ';'])
        || ["+ ", "- ", "− ", ".*", "./", ".^"].iter().any(|sign| text.starts_with(sign));
    !text.is_empty() && !continues
}

fn after_label(text: &str) -> Option<&str> {
    let spaced = |rest: &&str| rest.starts_with(char::is_whitespace);
    if let Some(inside) = text.strip_prefix('(') {
        let is_variable = inside.starts_with(['s', 't', 'w', 'z']);
        return after_counter(inside)?.strip_prefix(')').filter(spaced).filter(|_| !is_variable);
    }
    let closed = after_counter(text).and_then(|rest| {
        let bracket = rest.strip_prefix(".)").or(rest.strip_prefix(')'));
        bracket.or(rest.strip_prefix(['.', ':']).filter(spaced))
    });
    closed.or_else(|| text.strip_prefix('•')).or_else(|| after_heading(text))
}

fn after_heading(text: &str) -> Option<&str> {
    let opens = |word: &&&str| text.get(..word.len()).is_some_and(|s| s.eq_ignore_ascii_case(word));
    let word = HEADINGS.iter().find(opens)?;
    let rest = after_counter(text[word.len()..].trim_start())?;
    let marked = rest.strip_prefix([':', ')']).or(rest.strip_prefix(". "));
    marked.or(rest.strip_prefix([' ', '\t']).filter(|_| word.len() > 1))
}

/// What follows `3`, `2.1`, `4b`, `c` or `iv`.
fn after_counter(text: &str) -> Option<&str> {
    let bytes = &text.as_bytes()[..text.len().min(LONGEST)];
    let is_digit = |i: usize| bytes.get(i).is_some_and(u8::is_ascii_digit);
    let in_number = |&i: &usize| is_digit(i) || i > 0 && bytes[i] == b'.' && is_digit(i + 1);
    let digits = (0..bytes.len()).take_while(in_number).count();
    let letters = bytes[digits..].iter().take_while(|b| b.is_ascii_alphabetic()).count();
    let roman = digits == 0 && bytes[..letters].iter().all(|b| b"ivxIVX".contains(b));
    (digits + letters > 0 && (letters <= 1 || roman)).then(|| &text[digits + letters..])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_are_taken_off() {
        let labels =
            ["1.", "12)", "(a)", "b)", "(iv)", "2.1.", "3:", "1. (a)", "Problem 3:", "Q2)"];
        for label in labels.into_iter().chain(["exercise 4.2", "4b)", "1.)", "•"]) {
            for formula in ["t^2", "-1/s", "(s+1)/s^2", "1.5 t"] {
                assert_eq!(split(&format!("{label} {formula}")), (Some(label), formula));
            }
        }
    }

    #[test]
    fn formulas_are_left_whole() {
        let numbers = ["1.5t", "1.5 t", "1.", "2. * t", "1. + t", "1./(s+1)", "2.e-3 t", "q2 t"];
        let brackets =
            ["(a)(s+1)", "(t) sin(t)", "(a) / s", "(2) - t", "(1) && t", "(ab) t", "(1+t) t"];
        for formula in numbers.into_iter().chain(brackets) {
            assert_eq!(split(formula), (None, formula));
        }
    }
}
