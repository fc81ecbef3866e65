//! What stands around a formula and is no part of it: a comment, quotes, `f(t) =`, a last `;`.

use std::ops::Range;

use super::token::{Bracket, Tok, Token};
use super::vocabulary;

/// The bytes of the formula proper, and the comment after it.
pub(super) fn without_comment(text: &str) -> (Range<usize>, Option<&str>) {
    let (code, comment) = match text.split_once('#') {
        Some((code, comment)) => (code, Some(comment.trim()).filter(|x| !x.is_empty())),
        None => (text, None),
    };
    let start = code.len() - code.trim_start().len();
    let code = code.trim();
    // The Windows shell passes single quotes on, and chats set formulas in backticks.
    for (open, close) in [('\'', '\''), ('"', '"'), ('`', '`'), ('“', '”'), ('‘', '’')] {
        if let Some(inside) = code.strip_prefix(open).and_then(|rest| rest.strip_suffix(close)) {
            let start = start + open.len_utf8();
            return (start..start + inside.len(), comment);
        }
    }
    (start..start + code.len(), comment)
}

/// The tokens without the punctuation of the sentence around them, and without `= ?`.
pub(super) fn trimmed<'r, 'a>(mut tokens: &'r [Token<'a>]) -> &'r [Token<'a>] {
    loop {
        tokens = match tokens {
            [rest @ .., last]
                if matches!(last.kind, Tok::Semicolon | Tok::Comma | Tok::Dot | Tok::Range) =>
            {
                rest
            }
            [rest @ .., sign, last] if (sign.kind, last.kind) == (Tok::Assign, Tok::Query) => rest,
            _ => return tokens,
        };
    }
}

/// How many tokens a leading `H(s)`, `V_o/V_i` or `\frac{Y(s)}{X(s)}` takes, if `=` follows it.
pub(super) fn label_length(tokens: &[Token]) -> Option<usize> {
    let length = tokens.iter().take(64).position(|token| token.kind == Tok::Assign)?;
    let (mut brackets, mut arguments) = (Vec::new(), 0);
    let mut previous = Tok::Slash;
    for token in &tokens[..length] {
        match token.kind {
            Tok::Open(bracket) => {
                let is_argument = !matches!(bracket, Bracket::Fraction | Bracket::Group)
                    && !matches!(previous, Tok::Slash)
                    || matches!(previous, Tok::Underscore | Tok::Caret);
                arguments += usize::from(is_argument);
                brackets.push(is_argument);
            }
            Tok::Close(_) => arguments -= usize::from(brackets.pop()?),
            _ if arguments > 0 => {}
            Tok::Word(word) if !vocabulary::function(word).is_some_and(|x| x.goes_bare()) => {}
            Tok::Name(_) | Tok::Slash | Tok::Underscore => {}
            Tok::Caret if matches!(previous, Tok::Word("L" | "F" | "laplace" | "fourier")) => {}
            Tok::Word(_) | Tok::Number(_) if previous == Tok::Underscore => {}
            _ => return None,
        }
        previous = token.kind;
    }
    (length > 0 && brackets.is_empty() && length + 1 < tokens.len()).then_some(length)
}
