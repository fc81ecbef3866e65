//! LaTeX to the terminals of its grammar, with the nesting checked and bounded on the way.

use super::commands;
pub(crate) use super::commands::{Environment, Lexeme, Style};
use crate::error::{Error, Result};
use crate::limits::Limit;
use crate::syntax::read::source::{JOINT, stray};
use crate::syntax::read::token::{Bracket, Tok, Token, number_length};
use crate::syntax::read::vocabulary::{GREEK, SUBSCRIPTS};

/// Something that is open.
struct Level {
    opener: std::ops::Range<usize>,
    closer: &'static str,
    /// The arguments still owed once it closes.
    owed: u8,
}

#[derive(Default)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    at: usize,
    start: usize,
    spaced: bool,
    levels: Vec<Level>,
    /// Arguments owed to the last command; without braces each is one character, as in `\frac12`.
    owed: u8,
    in_subscript: bool,
    queued: Option<Lexeme<'a>>,
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Result<(usize, Lexeme<'a>, usize)>;

    fn next(&mut self) -> Option<Self::Item> {
        let lexeme = self.queued.take().map(Ok).or_else(|| self.lexeme().transpose())?;
        Some(lexeme.map(|lexeme| (self.start, lexeme, self.at)))
    }
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Lexer { text, ..Lexer::default() }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken = &self.rest()[..length.min(self.rest().len())];
        self.at += taken.len();
        taken
    }

    fn take_while(&mut self, test: fn(&u8) -> bool) -> &'a str {
        self.take(self.rest().bytes().take_while(test).count())
    }

    fn eat(&mut self, text: &str) -> bool {
        self.rest().starts_with(text) && !self.take(text.len()).is_empty()
    }

    /// The text up to and without `close`, if the rest starts with `open`.
    fn enclosed(&mut self, open: &str, close: char) -> Option<&'a str> {
        let inside = self.rest().strip_prefix(open)?;
        let length = inside[..inside.len().min(40)].find(close)?;
        self.at += open.len() + length + 1;
        Some(&inside[..length])
    }

    fn token(&self, kind: Tok<'a>) -> Token<'a> {
        let length = self.text[self.start..self.at].trim_end().len();
        Token::new(kind, self.start..self.start + length, self.spaced)
    }

    fn atom(&mut self, kind: Tok<'a>) -> Lexeme<'a> {
        self.owed = self.owed.saturating_sub(1);
        self.in_subscript = kind == Tok::Underscore;
        Lexeme::Atom(self.token(kind))
    }

    fn fault(&self, message: String) -> Error {
        Error::input(message).at(self.token(Tok::End).span())
    }

    fn open(&mut self, closer: &'static str, owed: u8) -> Result<()> {
        self.levels.push(Level { opener: self.token(Tok::End).span(), closer, owed });
        (self.owed, self.in_subscript) = (0, false);
        Limit::Depth.check(self.levels.len() as u64)
    }

    fn close(&mut self, closer: &str) -> Result<()> {
        match self.levels.pop() {
            Some(level) if level.closer == closer => {
                self.owed = level.owed;
                Ok(())
            }
            Some(level) if closer == "}" || self.levels.iter().any(|x| x.closer == closer) => {
                Err(self.unclosed(level))
            }
            _ => Err(self
                .fault(format!("this `{closer}` closes nothing"))
                .help("remove it, or add what opens it")),
        }
    }

    fn unclosed(&self, level: Level) -> Error {
        Error::input(format!("this `{}` is never closed", &self.text[level.opener.clone()]))
            .at(level.opener)
            .help(format!("close it with `{}`", level.closer))
    }

    fn lexeme(&mut self) -> Result<Option<Lexeme<'a>>> {
        self.spaced = false;
        loop {
            self.start = self.at;
            match self.rest().chars().next() {
                None => return self.levels.pop().map_or(Ok(None), |x| Err(self.unclosed(x))),
                Some('$' | JOINT) => self.at += 1,
                Some(c) if c.is_whitespace() || c == '~' => {
                    (self.at, self.spaced) = (self.at + 1, true)
                }
                Some('\\') => {
                    if let Some(lexeme) = self.command()? {
                        return Ok(Some(lexeme));
                    }
                }
                Some(c) if c.is_ascii_alphanumeric() || number_length(self.rest()) > 0 => {
                    let kind = self.word_or_number();
                    return Ok(Some(self.atom(kind)));
                }
                Some(c) => return self.sign(c).map(Some),
            }
        }
    }

    fn word_or_number(&mut self) -> Tok<'a> {
        let rest = self.rest();
        let is_letter = rest.starts_with(char::is_alphabetic);
        if self.owed > 0 {
            return if is_letter { Tok::Word(self.take(1)) } else { Tok::Number(self.take(1)) };
        }
        if !is_letter {
            let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
            let whole = self.in_subscript && digits > 0;
            return Tok::Number(self.take(if whole { digits } else { number_length(rest) }));
        }
        let letters = self.take_while(u8::is_ascii_alphabetic);
        if !self.in_subscript {
            if self.rest().starts_with(|c: char| c.is_ascii_digit()) {
                self.take(number_length(self.rest()));
            }
        } else if !SUBSCRIPTS.contains(&letters) && !GREEK.contains(&letters) {
            self.at = self.start + 1;
        }
        Tok::Word(&self.text[self.start..self.at])
    }

    fn sign(&mut self, first: char) -> Result<Lexeme<'a>> {
        const RAISED: [(&str, Tok); 6] = [
            (r"^\circ", Tok::Degree),
            (r"^{\circ}", Tok::Degree),
            (r"^\prime", Tok::Prime(1)),
            (r"^{\prime}", Tok::Prime(1)),
            (r"^{\prime\prime}", Tok::Prime(2)),
            (r"^{\prime \prime}", Tok::Prime(2)),
        ];
        if let Some((_, kind)) = RAISED.into_iter().find(|(text, _)| self.eat(text)) {
            return Ok(self.atom(kind));
        }
        if self.eat("{,}") {
            return Ok(self.atom(Tok::Comma));
        }
        let pair = self.rest().get(..2).and_then(Tok::sign);
        let single = self.take(1 + usize::from(pair.is_some()));
        Ok(match single {
            "{" => {
                self.open("}", self.owed.saturating_sub(1))?;
                Lexeme::Begin(self.token(Tok::Open(Bracket::Group)))
            }
            "}" => {
                self.close("}")?;
                Lexeme::End(self.token(Tok::Close(Bracket::Group)))
            }
            "]" if self.levels.last().is_some_and(|level| level.closer == "]") => {
                self.close("]")?;
                Lexeme::DegreeEnd(self.token(Tok::End))
            }
            "&" | "&&" => Lexeme::Column(self.token(Tok::Comma)),
            _ => self.atom(Tok::sign(single).ok_or_else(|| stray(first).at(self.start..self.at))?),
        })
    }

    /// The name after a backslash. TeX skips the spaces after a name of letters.
    fn command_name(&mut self) -> &'a str {
        self.at += 1;
        let name = self.take_while(u8::is_ascii_alphabetic);
        if name.is_empty() {
            return self.take(1);
        }
        self.take_while(u8::is_ascii_whitespace);
        name
    }

    /// `None` for a command that leaves no token.
    fn command(&mut self) -> Result<Option<Lexeme<'a>>> {
        if let Some(letter) = self.mathematica_letter() {
            return Ok(Some(self.atom(Tok::Word(letter))));
        }
        let name = self.command_name();
        if commands::is_space(name) || commands::is_cosmetic(name) {
            self.spaced |= commands::is_space(name);
            return Ok(None);
        }
        if let Some(function) = commands::enclosing(name) {
            self.queued = Some(Lexeme::Atom(self.token(Tok::End).then(Tok::Open(Bracket::Round))));
            return Ok(Some(self.atom(Tok::Word(function))));
        }
        Ok(Some(match name {
            "left" | "right" => self.delimiter(name == "left")?,
            "begin" | "end" => self.environment(name == "begin")?,
            "sqrt" if self.eat("[") => {
                self.open("]", 1)?;
                Lexeme::RootOfDegree(self.token(Tok::End))
            }
            _ => match (commands::structure(name, self.token(Tok::End)), commands::atom(name)) {
                (Some((lexeme, owed)), _) => {
                    if name == "\\" {
                        self.enclosed("[", ']');
                    }
                    (self.owed, self.in_subscript) = (owed, false);
                    lexeme
                }
                (_, Some(kind)) => self.atom(kind),
                _ => {
                    let name = &name[..name.len().min(40)];
                    let error = self.fault(format!(r"`\{name}` is not a known LaTeX command"));
                    return Err(error.help(commands::hint(name)));
                }
            },
        }))
    }

    /// `\[Omega]`, which is a small omega.
    fn mathematica_letter(&mut self) -> Option<&'static str> {
        let name = self.rest().strip_prefix(r"\[")?;
        let spelt = |letter: &&&str| {
            name.get(..letter.len()).is_some_and(|x| x.eq_ignore_ascii_case(letter))
                && name[letter.len()..].starts_with(']')
        };
        let letter = GREEK.iter().find(spelt)?;
        self.at += letter.len() + 3;
        Some(letter)
    }

    fn delimiter(&mut self, left: bool) -> Result<Lexeme<'a>> {
        let kind = if self.rest().starts_with('\\') {
            let name = self.command_name();
            commands::enclosing(name).map(Tok::Word).or_else(|| commands::atom(name))
        } else {
            Tok::sign(self.take(1))
        };
        let token = match kind {
            Some(Tok::Bar) => self.token(Tok::Word("abs")),
            Some(kind @ (Tok::Open(_) | Tok::Word("abs" | "floor" | "ceil") | Tok::Dot))
                if left =>
            {
                self.token(kind)
            }
            Some(kind @ (Tok::Close(_) | Tok::Dot)) if !left => self.token(kind),
            _ => {
                let error = self.fault("a bracket is missing here".into());
                return Err(error.help(r"write `\left(` and `\right)`"));
            }
        };
        if left {
            self.open(r"\right", 0).map(|()| Lexeme::Left(token))
        } else {
            self.close(r"\right").map(|()| Lexeme::Right(token))
        }
    }

    fn environment(&mut self, begins: bool) -> Result<Lexeme<'a>> {
        let name = self.enclosed("{", '}').unwrap_or_default();
        let environment = commands::environment(name).ok_or_else(|| {
            self.fault(format!("the environment `{name}` is not read"))
                .help("`cases`, `bmatrix`, `pmatrix`, `array`, `equation` and `aligned` are")
        })?;
        if !begins {
            return self.close(r"\end").map(|()| Lexeme::Leave(environment, self.token(Tok::End)));
        }
        if name == "array" {
            self.enclosed("{", '}');
        }
        self.open(r"\end", 0).map(|()| Lexeme::Enter(environment, self.token(Tok::End)))
    }
}
