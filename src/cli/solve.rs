//! A problem read, and passed to the library call that its command stands for.

use std::borrow::Cow;

use super::commands::Command;
use super::failure::{Failure, Outcome};
use super::remarks;
use super::request::Request;
use super::task::Task;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::roots::Root;
use crate::syntax::read;
use crate::transform::{Answer, Options};

/// A problem as it was read.
pub(super) struct Question<'a> {
    pub(super) inputs: Vec<Expr>,
    pub(super) notes: Vec<String>,
    pub(super) options: Cow<'a, Options>,
}

impl<'a> Question<'a> {
    pub(super) fn read(request: &'a Request, task: &Task) -> Outcome<Question<'a>> {
        let (mut inputs, mut notes) = (Vec::new(), request.notes.clone());
        let (mut decimals, mut comment) = (false, None);
        for text in &task.parts {
            let reading = read(text, &request.hints).map_err(|e| Failure::in_text(e, text))?;
            inputs.push(reading.formula);
            notes.extend(reading.notes);
            (decimals, comment) = (decimals || reading.decimals, reading.comment);
        }
        let mut options = Cow::Borrowed(request.options(decimals));
        let adopted = comment.and_then(|text| remarks::adopt(request.command, &text, &options));
        if let Some((adopted, note)) = adopted {
            options = Cow::Owned(adopted);
            notes.push(note);
        }
        Ok(Question { inputs, notes, options })
    }

    fn first(&self) -> Result<&Expr> {
        self.inputs.first().ok_or_else(|| Error::input("there is no formula"))
    }

    pub(super) fn roots(&self) -> Result<Vec<Root>> {
        self.options.roots(self.first()?)
    }

    pub(super) fn answer(&self, request: &Request) -> Result<Answer> {
        let (options, x) = (&*self.options, self.first()?);
        match request.command {
            Command::Laplace => options.laplace(x),
            Command::Ilaplace => options.ilaplace(x),
            Command::Simplify => options.simplify(x),
            Command::Factor => options.factor(x),
            Command::Apart => options.apart(x),
            other => Err(Error::unknown(format!("`{}` is not connected yet", other.name()))),
        }
    }
}
