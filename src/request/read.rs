//! The texts of a problem, read as its command wants them.

use std::borrow::Cow;

use super::command::{Question, Reads};
use super::failure::{Failure, Outcome};
use super::options::Request;
use super::remarks;
use super::split::formulas;
use crate::error::Error;
use crate::expr::Expr;
use crate::syntax::{Hints, read};
use crate::systems::read_equations;
use crate::text::Text;

impl Request {
    pub(super) fn question(&self, texts: &[&str]) -> Outcome<Question<'_>> {
        // `H(s) = ...` is a formula with its name in front.
        let is_equation = |text: &&str| {
            text.contains('=')
                && read(text, &Hints::default()).map_or(true, |r| r.formula.has_unknown())
        };
        let pieces = || texts.iter().flat_map(|text| formulas(text)).collect::<Vec<_>>();
        let question = match self.command.reads {
            Reads::Equations => self.equations(&pieces())?,
            Reads::System if texts.iter().any(is_equation) => self.equations(&pieces())?,
            Reads::Formulas => self.formulas(&pieces())?,
            _ => self.formulas(texts)?,
        };
        match question.inputs.len() {
            0 => Err(Error::input("there is no formula").into()),
            count if count > 1 && !self.command.takes_several() => {
                Err(Error::input(format!("`{:?}` takes one formula, not {count}", self.command))
                    .into())
            }
            _ => Ok(question),
        }
    }

    fn formulas(&self, texts: &[&str]) -> Outcome<Question<'_>> {
        let (mut inputs, mut notes) = (Vec::new(), self.notes.clone());
        let (mut decimals, mut comment) = (false, None);
        for &text in texts {
            let split = self
                .command
                .has_own("roc")
                .then(|| remarks::split_latex(text, self.options(false)));
            let (text, beside) =
                split.flatten().map_or((text, None), |(text, beside)| (text, Some(beside)));
            let reading = read(text, &self.hints).map_err(|e| Failure::in_text(e, text))?;
            inputs.push(reading.formula);
            notes.extend(reading.notes.into_iter().map(Text::from));
            (decimals, comment) = (decimals || reading.decimals, reading.comment.or(beside));
        }
        let mut options = Cow::Borrowed(self.options(decimals));
        if let Some((adopted, note)) =
            comment.and_then(|text| remarks::adopt(self.command, &text, &options))
        {
            options = Cow::Owned(adopted);
            notes.push(note);
        }
        Ok(Question { inputs, notes, options, given: &self.given })
    }

    fn equations(&self, texts: &[&str]) -> Outcome<Question<'_>> {
        let read = read_equations(texts, &self.hints)
            .map_err(|(i, error)| Failure::in_text(error, texts.get(i).unwrap_or(&"")))?;
        let as_one = read.formulas.len() > 1 && self.command.reads == Reads::System;
        let inputs = if as_one { vec![Expr::list(read.formulas)] } else { read.formulas };
        let (mut notes, options) = (self.notes.clone(), Cow::Borrowed(self.options(read.decimals)));
        notes.extend(read.notes);
        Ok(Question { inputs, notes, options, given: &self.given })
    }
}
