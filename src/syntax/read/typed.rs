//! Typed formulas to tokens, by the grammar in `grammar/typed.pest`.

use pest::Parser;

use super::source::{JOINT, stray};
use super::token::{Tok, Token};
use crate::error::{Error, Result};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/typed.pest"]
struct Typed;

pub(super) fn tokens(text: &str) -> Result<Vec<Token<'_>>> {
    let pairs = Typed::parse(Rule::formula, text)
        .map_err(|error| Error::input(&*error.variant.message()).at(0..text.len()))?;
    let mut tokens = Vec::with_capacity(pairs.len());
    let (mut start, mut end) = (0, 0);
    for event in pairs.tokens() {
        let (rule, after) = match event {
            pest::Token::Start { pos, .. } => {
                start = pos.pos();
                continue;
            }
            pest::Token::End { rule, pos } => (rule, pos.pos()),
        };
        let spelling = &text[start..after];
        let kind = match rule {
            Rule::number => Tok::Number(spelling),
            Rule::word => Tok::Word(spelling),
            _ => Tok::sign(spelling).unwrap_or(Tok::Query),
        };
        // Maple's `t$2` among the arguments of `diff`.
        if text.as_bytes()[end..start] == *b"$"
            && matches!(tokens.last(), Some(Token { kind: Tok::Word(_), .. }))
            && matches!(kind, Tok::Number(_) | Tok::Word(_))
        {
            tokens.push(Token::new(Tok::Comma, end..start, false));
        }
        let spaced = text[end..start].bytes().any(|b| b.is_ascii_whitespace());
        tokens.push(Token::new(kind, start..after, spaced));
        end = after;
    }
    let blank = |c: char| c.is_whitespace() || c == JOINT || c == '$';
    match text[end..].char_indices().find(|&(_, c)| !blank(c)) {
        Some((at, glyph)) => Err(stray(glyph).at(end + at..end + at + 1)),
        None => Ok(tokens),
    }
}
