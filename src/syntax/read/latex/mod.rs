//! LaTeX to tokens, by the grammar in `grammar/latex.lalrpop`.

mod commands;
mod lexer;
mod lower;

use lalrpop_util::{ParseError, lalrpop_mod};

use super::token::Token;
use crate::error::{Error, Result};
use lexer::{Lexeme, Lexer};

lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/latex.rs"
);

pub(super) fn tokens(text: &str) -> Result<Vec<Token<'_>>> {
    let mut lexer = Lexer::new(text);
    let outcome = grammar::FormulaParser::new().parse(&mut lexer);
    outcome.map_err(|error| match error {
        ParseError::User { error } => error,
        ParseError::UnrecognizedToken { token: (start, lexeme, end), .. }
        | ParseError::ExtraToken { token: (start, lexeme, end) } => {
            let error = Error::input(format!("`{}` is out of place", &text[start..end]));
            error.at(start..end).help(match lexeme {
                Lexeme::Column(_) | Lexeme::Row(_) => "close the brackets before it",
                Lexeme::Over(_) => r"write `\frac{a}{b}`",
                _ => r"put each argument of a command in braces, as in `\frac{a}{b}`",
            })
        }
        ParseError::UnrecognizedEof { .. } | ParseError::InvalidToken { .. } => {
            Error::input("the formula ends where a command still needs an argument")
                .at(text.len()..text.len())
                .help(r"put each argument in braces, as in `\frac{a}{b}`")
        }
    })
}
