//! Spellings that put their parts in another order than ours, rearranged as tokens.

use std::borrow::Cow;

use super::source::Source;
use super::token::{Bracket, Replacement, Tok, Token, closer, kind_at};
use super::{Hints, Notes, code};
use crate::expr::Func;

/// The tokens with `t in [0, 1)`, `x'_1` and `D2y` in the usual form.
pub(super) fn rearranged<'r, 'a>(
    raw: &'r [Token<'a>],
    source: &Source,
    hints: &Hints,
    notes: &mut Notes,
) -> Cow<'r, [Token<'a>]> {
    // Beside a prime, `D` is more likely a damping constant.
    let reads_d = hints.equation && !raw.iter().any(|token| matches!(token.kind, Tok::Prime(_)));
    let (mut out, mut copied, mut at) = (Vec::new(), 0, 0);
    let mut scales = None;
    while at < raw.len() {
        // The look ahead is bounded, so that the time stays linear.
        let rest = &raw[at..raw.len().min(at + 70)];
        let found = match (rest[0].kind, kind_at(rest, 1)) {
            (Tok::Word(_), Tok::Word("in")) => interval(rest),
            (Tok::Prime(_), _) => subscript_after_prime(rest),
            (Tok::Word("star"), _) if source.slice(rest[0].span()) == "∗" => {
                let scales = *scales.get_or_insert_with(|| has_scaling_asterisk(raw));
                let is_set_off =
                    rest[0].spaced || at > 0 && matches!(raw[at - 1].kind, Tok::Close(_));
                (scales || !is_set_off).then(|| (vec![rest[0].with(Tok::Times)], 1))
            }
            (Tok::Word("D" | "S" | "sym" | "sinc"), _) => code::plainly(rest, hints),
            (Tok::Word(word), _) if word.len() > 5 => code::plainly(rest, hints),
            (Tok::Comma, _) | (Tok::Open(_), Tok::Prime(_) | Tok::Word("D")) => {
                code::plainly(rest, hints)
            }
            (Tok::Word(word), _) if reads_d => operator_d(word, rest[0], notes),
            _ => None,
        };
        let Some((tokens, length)) = found else {
            at += 1;
            continue;
        };
        out.extend_from_slice(&raw[copied..at]);
        out.extend(tokens);
        at += length;
        copied = at;
    }
    if copied == 0 {
        return raw.into();
    }
    out.extend_from_slice(&raw[copied..]);
    out.into()
}

/// Whether `∗` stands beside a number, and so is this text's sign for a product.
fn has_scaling_asterisk(raw: &[Token]) -> bool {
    let is_power = |at: usize| at > 0 && raw[at - 1].kind == Tok::Caret;
    let is_number = |at| matches!(kind_at(raw, at), Tok::Number(_)) && !is_power(at);
    let is_alone = |at| is_number(at) && !matches!(kind_at(raw, at + 1), Tok::Word(_));
    (1..raw.len())
        .any(|at| raw[at].kind == Tok::Word("star") && (is_number(at - 1) || is_alone(at + 1)))
}

/// `t in [a, b)` is `a <= t < b`.
fn interval<'a>(tokens: &[Token<'a>]) -> Replacement<'a> {
    let close = closer(tokens, 2)?;
    let comma = (3..close).find(|&at| tokens[at].kind == Tok::Comma)?;
    let relation = |bracket: Token<'a>| {
        let includes =
            matches!(bracket.kind, Tok::Open(Bracket::Square) | Tok::Close(Bracket::Square));
        bracket.with(Tok::Relation(if includes { Func::LessEq } else { Func::Less }))
    };
    if tokens[2].kind == Tok::Open(Bracket::Curly) {
        return None;
    }
    let middle = [relation(tokens[2]), tokens[0], relation(tokens[close])];
    Some(([&tokens[3..comma], &middle, &tokens[comma + 1..close]].concat(), close + 1))
}

/// `\dot{x}_1` is `x_1'`.
fn subscript_after_prime<'a>(tokens: &[Token<'a>]) -> Replacement<'a> {
    let primes =
        tokens.iter().take(4).take_while(|token| matches!(token.kind, Tok::Prime(_))).count();
    let end = closer(tokens, primes + 1).filter(|_| kind_at(tokens, primes) == Tok::Underscore)?;
    let moved = tokens[..primes].iter().map(|prime| tokens[end].then(prime.kind));
    Some((tokens[primes..=end].iter().copied().chain(moved).collect(), end + 1))
}

/// `Dy` and `D2y`, as MATLAB's `dsolve` took them.
fn operator_d<'a>(word: &'a str, token: Token<'a>, notes: &mut Notes) -> Replacement<'a> {
    let order = match *word.as_bytes() {
        [b'D', b'x' | b'y'] => 1,
        [b'D', digit @ b'2'..=b'9', b'x' | b'y'] => u32::from(digit - b'0'),
        _ => return None,
    };
    notes.add(format_args!("`{word}` is read as a derivative"));
    Some((vec![token.with(Tok::Word(&word[word.len() - 1..])), token.then(Tok::Prime(order))], 1))
}
