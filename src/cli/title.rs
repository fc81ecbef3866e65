//! The lines that stand above the problems of a file: a title, a course code, a name, a date.

use crate::expr::Expr;
use crate::request::command_for;

/// Whether a line is such a one. A formula with a slip in it is not, and so is still refused.
pub(super) fn is_title(text: &str) -> bool {
    let text = text.trim_matches(['*', '_', '"', ',', ';', '\t', ' ']);
    let pairs = || text.chars().zip(text.chars().skip(1));
    let has_call = pairs().any(|(a, b)| a.is_alphanumeric() && "([".contains(b));
    let is_short = |word: &str| word.chars().filter(|c| c.is_alphabetic()).count() < 3;
    let mut words = text.split([' ', ',']).filter(|word| !is_date(word));
    let calculates =
        words.any(|word| word.contains(['+', '/']) && word.split(['+', '/']).any(is_short));
    if has_call || calculates || text.contains(['^', '=', '\\', '*', '$', '[']) {
        return false;
    }
    let mut words = text.split([' ', ',', '\t']);
    let has_word = text.split(|c: char| !c.is_alphabetic()).any(|word| word.chars().count() > 1);
    // `laplace of t` is a problem, and `Laplace transforms of signals` is not.
    let ends_in_formula = text.rsplit(' ').next().is_some_and(|x| x.parse::<Expr>().is_ok());
    let is_problem = || ends_in_formula && command_for(text).is_some();
    is_course_code(text)
        || words.any(is_date)
        || has_word && text.parse::<Expr>().is_err() && !is_problem()
        || is_heading(text)
}

/// `2026-12-21`, `21/12/26`, `21.12.2026`.
fn is_date(word: &str) -> bool {
    ['-', '/', '.'].into_iter().any(|mark| {
        let parts: Vec<&str> = word.split(mark).collect();
        let lengths: Vec<usize> = parts.iter().map(|part| part.len()).collect();
        parts.iter().all(|part| part.parse::<u16>().is_ok())
            && matches!(lengths[..], [4, 1..=2, 1..=2] | [1..=2, 1..=2, 4] | [1..=2, 2, 2])
    })
}

/// `EE 301`, `MATH-2400`, `ECE210A Signals`.
fn is_course_code(text: &str) -> bool {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let subject = &text[..text.len() - rest.len()];
    let number = rest.strip_prefix([' ', '-']).unwrap_or(rest);
    let digits = number.bytes().take_while(u8::is_ascii_digit).count();
    subject.len() > 1 && subject.starts_with(char::is_uppercase) && (3..=5).contains(&digits)
}

/// Capitalised words that happen to read as a product, such as `Dec 21` or `Max Lutz`.
fn is_heading(text: &str) -> bool {
    let is_word = |word: &str| {
        let mut letters = word.trim_end_matches([':', ',', '.']).chars();
        word.len() > 2
            && letters.next().is_some_and(char::is_uppercase)
            && letters.all(char::is_lowercase)
    };
    let is_product = |word: &str| word.parse::<Expr>().is_ok_and(|x| x.symbols().len() > 2);
    text.split(' ').any(|word| is_word(word) && is_product(word) && !word.ends_with(['t', 's']))
}
