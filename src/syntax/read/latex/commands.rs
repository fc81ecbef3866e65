//! What each LaTeX command and environment means.

use crate::expr::Func;
use crate::syntax::read::token::{Bracket, Tok, Token};
use crate::syntax::read::vocabulary::{self, GREEK};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Environment {
    Cases,
    Matrix,
    /// One formula set over several lines.
    Lines,
}

/// A command of one argument.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Style {
    Font,
    OneName,
    Operator,
    Script,
    Dots(u32),
    Conjugate,
    Hidden,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Lexeme<'a> {
    Atom(Token<'a>),
    Begin(Token<'a>),
    End(Token<'a>),
    Fraction(Token<'a>),
    Binomial(Token<'a>),
    Over(Token<'a>),
    Root(Token<'a>),
    RootOfDegree(Token<'a>),
    DegreeEnd(Token<'a>),
    /// With the kind of its delimiter: a bracket, a dot, or the name of a function.
    Left(Token<'a>),
    Right(Token<'a>),
    Enter(Environment, Token<'a>),
    Leave(Environment, Token<'a>),
    Column(Token<'a>),
    Row(Token<'a>),
    Style(Style, Token<'a>),
}

/// Commands that the misspelt are compared with, besides functions and Greek letters.
const COMMON: &str = "frac dfrac tfrac left right begin end cdot times infty text mathrm \
    operatorname dot ddot leq geq neq";

pub(super) fn is_space(command: &str) -> bool {
    matches!(command, "," | ";" | ":" | " " | ">" | "\n")
        || matches!(command, "quad" | "qquad" | "enspace" | "thinspace" | "space")
}

/// Whether the command changes only how the formula looks.
pub(super) fn is_cosmetic(command: &str) -> bool {
    let size = command.strip_suffix(['l', 'r', 'm']).unwrap_or(command);
    matches!(size, "big" | "Big" | "bigg" | "Bigg")
        || matches!(command, "displaystyle" | "textstyle" | "scriptstyle" | "rm" | "it" | "bf")
        || matches!(&*command.to_ascii_lowercase(), "large" | "huge" | "small" | "normalsize")
        || matches!(command, "!" | "limits" | "nolimits" | "middle")
        || matches!(command, "[" | "]" | "(" | ")" | "nonumber" | "notag")
}

/// The meaning of a command that is one token of a typed formula.
pub(super) fn atom(command: &str) -> Option<Tok<'_>> {
    Some(match command {
        "cdot" | "times" | "cdotp" | "bullet" => Tok::Times,
        "ast" | "star" | "circledast" | "otimes" => Tok::Convolve,
        "div" => Tok::Slash,
        "le" | "leq" | "leqslant" | "leqq" => Tok::Relation(Func::LessEq),
        "ge" | "geq" | "geqslant" | "geqq" => Tok::Relation(Func::GreaterEq),
        "lt" => Tok::Relation(Func::Less),
        "gt" => Tok::Relation(Func::Greater),
        "ne" | "neq" => Tok::Relation(Func::Unequal),
        "to" | "rightarrow" | "equiv" | "triangleq" | "coloneqq" => Tok::Assign,
        "land" | "wedge" => Tok::And,
        "lor" | "vee" => Tok::Or,
        "{" | "lbrace" => Tok::Open(Bracket::Curly),
        "}" | "rbrace" => Tok::Close(Bracket::Curly),
        "lbrack" => Tok::Open(Bracket::Square),
        "rbrack" => Tok::Close(Bracket::Square),
        "vert" | "mid" | "|" => Tok::Bar,
        "rvert" | "rfloor" | "rceil" => Tok::Close(Bracket::Round),
        "prime" => Tok::Prime(1),
        "angle" => Tok::Angle,
        "parallel" => Tok::Parallel,
        "circ" | "degree" => Tok::Degree,
        "colon" => Tok::Colon,
        "infty" => Tok::Word("inf"),
        "partial" => Tok::Word("d"),
        "ell" => Tok::Word("l"),
        "jmath" | "imath" => Tok::Word("j"),
        "in" => Tok::Word("in"),
        "bmod" => Tok::Word("mod"),
        _ => {
            let letter = command.strip_prefix("var").unwrap_or(command);
            let known = GREEK.contains(&letter) || vocabulary::function(letter).is_some();
            return known.then_some(Tok::Word(letter));
        }
    })
}

/// The function that a bracket such as `\lfloor` stands for.
pub(super) fn enclosing(command: &str) -> Option<&'static str> {
    match command {
        "lvert" => Some("abs"),
        "lfloor" => Some("floor"),
        "lceil" => Some("ceil"),
        _ => None,
    }
}

/// A command that takes arguments, and how many.
pub(super) fn structure<'a>(command: &str, token: Token<'a>) -> Option<(Lexeme<'a>, u8)> {
    let style = match command {
        "frac" | "dfrac" | "tfrac" | "cfrac" | "nicefrac" => {
            return Some((Lexeme::Fraction(token), 2));
        }
        "binom" | "dbinom" | "tbinom" => return Some((Lexeme::Binomial(token), 2)),
        "sqrt" => return Some((Lexeme::Root(token), 1)),
        "over" => return Some((Lexeme::Over(token), 0)),
        "\\" | "cr" => return Some((Lexeme::Row(token), 0)),
        "text" | "textrm" | "textit" | "textbf" | "mbox" | "mathrm" | "mathbf" | "mathsf"
        | "mathbb" | "mathop" | "boldsymbol" | "bm" | "boxed" => Style::Font,
        "mathit" => Style::OneName,
        "operatorname" => Style::Operator,
        "mathcal" | "mathscr" => Style::Script,
        "dot" => Style::Dots(1),
        "ddot" => Style::Dots(2),
        "dddot" => Style::Dots(3),
        "overline" => Style::Conjugate,
        "label" | "tag" | "hspace" | "phantom" | "color" => Style::Hidden,
        _ => return None,
    };
    Some((Lexeme::Style(style, token), 1))
}

pub(super) fn environment(name: &str) -> Option<Environment> {
    Some(match name.trim_end_matches('*') {
        "cases" | "dcases" => Environment::Cases,
        "matrix" | "bmatrix" | "pmatrix" | "Bmatrix" | "smallmatrix" | "array" => {
            Environment::Matrix
        }
        "equation" | "align" | "aligned" | "gather" | "gathered" | "multline" | "split"
        | "displaymath" | "math" | "eqnarray" => Environment::Lines,
        _ => return None,
    })
}

/// How to mend a command that is not known.
pub(super) fn hint(command: &str) -> String {
    let names = [COMMON.split(' ').collect(), GREEK.into(), vocabulary::function_names()].concat();
    match (command, vocabulary::nearest(command, &names)) {
        ("pm" | "mp", _) => "give the formula once with `+` and once with `-`".into(),
        ("hat" | "tilde" | "bar" | "vec", _) => {
            "use a plain letter, or one with a subscript".into()
        }
        ("dots" | "ldots" | "cdots", _) => r"write a series with `\sum_{n=0}^{\infty}`".into(),
        (_, Some(meant)) => format!(r"did you mean `\{meant}`?"),
        _ => "remove it, or put a space between a command and the letter after it".into(),
    }
}
