//! The tokens that both grammars produce, and the pairing of their brackets.

use std::ops::Range;

use super::source::Source;
use super::vocabulary::Callee;
use crate::error::{Error, Result};
use crate::expr::{Constant, Func, Symbol};
use crate::limits::Limit;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Bracket {
    Round,
    Square,
    Curly,
    /// The braces of TeX, which do not print.
    Group,
    /// Around the whole of a `\frac`.
    Fraction,
    /// Rows parted by semicolons and entries by commas.
    Matrix,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Tok<'a> {
    Number(&'a str),
    /// A run of letters and digits; `words` splits it into the three kinds below.
    Word(&'a str),
    Name(Symbol),
    /// `Symbol('I')`, which is no constant.
    Literal(Symbol),
    /// `Function('q')`, which is no factor.
    Unknown(Symbol),
    /// An argument in quotes, or the name of one.
    Text(&'a str),
    /// `.diff`, before its bracket.
    Method(&'a str),
    Const(Constant),
    /// With its spelling, which tells whose conventions it follows.
    Function(Callee, &'a str),
    Plus,
    Minus,
    Times,
    /// Mathematica's `*^`.
    TimesTenTo,
    Slash,
    Caret,
    Underscore,
    Bang,
    Prime(u32),
    Degree,
    /// `∠` and `∥`.
    Angle,
    Parallel,
    Convolve,
    Dot,
    /// Maple's `..` and `@@`.
    Range,
    Repeat,
    Comma,
    Semicolon,
    Colon,
    Query,
    /// A lone `=`.
    Assign,
    Relation(Func),
    And,
    Or,
    /// `if`, `otherwise` and the other words that part cases.
    Case,
    Bar,
    Open(Bracket),
    Close(Bracket),
    End,
}

/// The tokens to put in, and how many they replace.
pub(super) type Replacement<'a> = Option<(Vec<Token<'a>>, usize)>;

impl Tok<'_> {
    /// The meaning of an operator or a mark of punctuation.
    pub(super) fn sign(text: &str) -> Option<Tok<'static>> {
        Some(match text.as_bytes() {
            b"+" => Tok::Plus,
            b"-" => Tok::Minus,
            b"*" | b".*" => Tok::Times,
            b"/" | b"./" => Tok::Slash,
            b"^" | b"**" | b".^" => Tok::Caret,
            b"/_" => Tok::Angle,
            b"*^" => Tok::TimesTenTo,
            b"(" => Tok::Open(Bracket::Round),
            b")" => Tok::Close(Bracket::Round),
            b"[" => Tok::Open(Bracket::Square),
            b"]" => Tok::Close(Bracket::Square),
            b"{" => Tok::Open(Bracket::Curly),
            b"}" => Tok::Close(Bracket::Curly),
            b"_" => Tok::Underscore,
            b"!" => Tok::Bang,
            b"'" => Tok::Prime(1),
            b"\"" => Tok::Prime(2),
            b"." => Tok::Dot,
            b".." => Tok::Range,
            b"@@" => Tok::Repeat,
            b"," => Tok::Comma,
            b";" => Tok::Semicolon,
            b":" => Tok::Colon,
            b"?" => Tok::Query,
            b"|" => Tok::Bar,
            b"&" | b"&&" => Tok::And,
            b"=" | b":=" => Tok::Assign,
            b"==" => Tok::Relation(Func::Equal),
            b"!=" | b"~=" | b"<>" => Tok::Relation(Func::Unequal),
            b"<" => Tok::Relation(Func::Less),
            b">" => Tok::Relation(Func::Greater),
            b"<=" | b"=<" => Tok::Relation(Func::LessEq),
            b">=" | b"=>" => Tok::Relation(Func::GreaterEq),
            _ => return None,
        })
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'a> {
    pub kind: Tok<'a>,
    pub start: usize,
    pub end: usize,
    /// Whether a space stands before it.
    pub spaced: bool,
    /// For a bracket, the place of its fellow in the list.
    pub partner: usize,
}

impl<'a> Token<'a> {
    pub(super) fn new(kind: Tok<'a>, span: Range<usize>, spaced: bool) -> Self {
        Token { kind, start: span.start, end: span.end, spaced, partner: 0 }
    }

    pub(super) fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Another token that stands for the same text.
    pub(super) fn with(self, kind: Tok<'a>) -> Self {
        Token { kind, ..self }
    }

    /// Another token for the same text, to follow this one without a space.
    pub(super) fn then(self, kind: Tok<'a>) -> Self {
        Token { kind, spaced: false, ..self }
    }
}

pub(super) fn kind_at<'a>(tokens: &[Token<'a>], at: usize) -> Tok<'a> {
    tokens.get(at).map_or(Tok::End, |token| token.kind)
}

/// The place of the bracket, of any shape, that closes the one at `open`.
pub(super) fn closer(tokens: &[Token], open: usize) -> Option<usize> {
    let mut depth = 0;
    (open..tokens.len()).find(|&at| {
        depth += i32::from(matches!(tokens[at].kind, Tok::Open(_)));
        depth -= i32::from(matches!(tokens[at].kind, Tok::Close(_)));
        depth <= 0
    })
}

/// The length of the number that `text` starts with; 0 if there is none.
pub(super) fn number_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let digits = |from: usize| bytes.iter().skip(from).take_while(|b| b.is_ascii_digit()).count();
    let mut length = digits(0);
    if bytes.get(length) == Some(&b'.') && digits(length + 1) > 0 {
        length += 1 + digits(length + 1);
    }
    if length > 0 && matches!(bytes.get(length), Some(b'e' | b'E')) {
        let lead = length + 1 + usize::from(matches!(bytes.get(length + 1), Some(b'+' | b'-')));
        if digits(lead) > 0 {
            length = lead + digits(lead);
        }
    }
    length
}

/// Gives each bracket its partner, and bounds their depth before anything recurses on them.
pub(super) fn pair_brackets(tokens: &mut [Token], source: &Source) -> Result<()> {
    let mut open: Vec<usize> = Vec::new();
    for at in 0..tokens.len() {
        match tokens[at].kind {
            Tok::Open(_) => {
                open.push(at);
                Limit::Depth.check(open.len() as u64)?;
            }
            Tok::Close(bracket) => {
                let closer = || source.quote(tokens[at].span());
                let Some(opener) = open.pop() else {
                    return Err(Error::input(format!("this `{}` closes nothing", closer()))
                        .at(tokens[at].span())
                        .help("remove it, or add the bracket that opens it"));
                };
                if tokens[opener].kind != Tok::Open(bracket) {
                    let fault = format!("is closed by `{}`", closer());
                    return Err(unclosed(&tokens[opener], &fault, source));
                }
                (tokens[opener].partner, tokens[at].partner) = (at, opener);
            }
            _ => {}
        }
    }
    open.pop().map_or(Ok(()), |at| Err(unclosed(&tokens[at], "is never closed", source)))
}

fn unclosed(opener: &Token, fault: &str, source: &Source) -> Error {
    let closer = match opener.kind {
        Tok::Open(Bracket::Round) => ')',
        Tok::Open(Bracket::Square) => ']',
        _ => '}',
    };
    Error::input(format!("this `{}` {fault}", source.quote(opener.span())))
        .at(opener.span())
        .help(format!("close it with `{closer}`"))
}
