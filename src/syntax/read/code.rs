//! What programs write around names and numbers, as plain tokens: quotes, `Symbol('x')`, `S(1)`,
//! `Derivative[1][y]`, `D(y)`.

use super::token::{Bracket, Replacement, Tok, Token, closer, kind_at};
use super::{Hints, vocabulary};
use crate::expr::{Constant, Symbol};

const ROUND: Tok = Tok::Open(Bracket::Round);
const SQUARE: Tok = Tok::Open(Bracket::Square);

/// The replacement for the tokens that `rest` starts with.
pub(super) fn plainly<'a>(rest: &[Token<'a>], hints: &Hints) -> Replacement<'a> {
    use Tok::{Assign, Close, Comma, Dot, Number, Open, Prime, Repeat, Word};
    let first = rest[0];
    let whole = |length: usize, kind| {
        Some((vec![Token { kind, end: rest[length - 1].end, ..first }], length))
    };
    let primed = |name: usize, order: &str, length| {
        let name = Token { spaced: first.spaced, ..rest[name] };
        Some((vec![name, name.then(Prime(order.parse().ok()?))], length))
    };
    match std::array::from_fn::<_, 9, _>(|at| kind_at(rest, at)) {
        [Word("Symbol" | "sym"), ROUND, Prime(_), Word(name), Prime(_), Close(_), ..] => {
            let symbol = Symbol::new(name)?;
            let is_taken = matches!(name, "e" | "E" | "i" | "I" | "j");
            whole(6, if is_taken { Tok::Literal(symbol) } else { Tok::Name(symbol) })
        }
        [Word("Function"), ROUND, Prime(_), Word(name), Prime(_), Close(_), ..] => {
            let known = vocabulary::function(name).filter(|callee| !callee.is_ordinary());
            whole(6, known.map_or(Tok::Unknown(Symbol::new(name)?), |x| Tok::Function(x, name)))
        }
        [Word("sym" | "str2sym" | "sympify" | "S"), ROUND, Prime(_), ..] => {
            let end = closer(rest, 1).filter(|&end| matches!(rest[end - 1].kind, Prime(_)))?;
            let inside = rest.get(3..end - 1)?;
            Some(([&[first.with(ROUND)], inside, &[rest[end]]].concat(), end + 1))
        }
        // SymPy's `sinc` is sin(x)/x, and its `S` tells it from ours.
        [Word("sinc"), ROUND, Word("S"), ROUND, ..] => {
            Some((vec![first.with(Word("Sa")), rest[1]], 3))
        }
        [Word("S"), ROUND, inside, closing, after, ..] => {
            let is_number = matches!((inside, closing), (Number(_), Close(_)));
            let has_method = closer(rest, 1).is_some_and(|end| kind_at(rest, end + 1) == Dot);
            let wraps = is_number && after == Tok::Slash || has_method && !hints.equation;
            wraps.then(|| (vec![first.with(ROUND)], 2))
        }
        [Word("S"), Dot, Word(name), ..] => match name {
            "Pi" => whole(3, Tok::Const(Constant::Pi)),
            "One" => whole(3, Number("1")),
            "Half" => {
                let half = [ROUND, Number("1"), Tok::Slash, Number("2"), Close(Bracket::Round)];
                Some((half.map(|kind| first.then(kind)).into(), 3))
            }
            _ => None,
        },
        [Word("Derivative"), SQUARE, Number(order), Close(_), SQUARE, Word(_), Close(_), ..] => {
            primed(5, order, 7)
        }
        [Word("D"), ROUND, Word(name), Close(_), ROUND, ..] if is_function_name(name, hints) => {
            primed(2, "1", 4)
        }
        [ROUND, Word("D"), Repeat, Number(order), Close(_), ROUND, Word(_), Close(_), _] => {
            primed(6, order, 8)
        }
        [Comma | Open(_), Prime(_), Word(word), Prime(_), Comma | Close(_), ..] => {
            Some((vec![first, rest[2].with(Tok::Text(word))], 4))
        }
        [Comma, Word("None"), Close(_), ..] => Some((Vec::new(), 2)),
        [Comma, Word("evaluate"), Assign, Word("True" | "False"), ..] => Some((Vec::new(), 4)),
        [Comma, Word("dt"), Assign, Word("True"), ..] => {
            Some((vec![first, rest[3].with(Number("1"))], 4))
        }
        [Comma, Word(word @ ("dt" | "InputDelay" | "OutputDelay")), Assign, ..] => {
            Some((vec![first, rest[1].with(Tok::Text(word)), rest[2].with(Comma)], 3))
        }
        _ => None,
    }
}

/// `D(s)(s + 1)` is a denominator, and no derivative of `s`.
fn is_function_name(name: &str, hints: &Hints) -> bool {
    let is_variable = hints.variable.is_some_and(|variable| variable.name() == name);
    !is_variable && !["s", "t", "z", "n", "w", "p"].contains(&name)
}
