//! The texts of a problem, read as its command wants them, with what an inverse takes from behind
//! the `#` of a line that the forward transform printed.

use std::borrow::Cow;

use super::command::{Query, Reads};
use super::failure::{Failure, Outcome};
use super::options::Request;
use super::split::{formulas, split_outside_brackets};
use crate::error::Error;
use crate::expr::{Expr, Symbol};
use crate::problem::{Convention, Operation, Options, Region};
use crate::report::screen::TWO_SIDED;
use crate::syntax::{Hints, StatedRegion, read};
use crate::systems::read_equations;
use crate::text::Text;

const CURRENT: Symbol = Symbol::of("i");

/// Whether the imaginary unit is a factor of a term of an equation that holds no function.
fn is_driven_by_unit(equation: &Expr) -> bool {
    let mut terms = equation.children().iter().flat_map(Expr::terms);
    terms.any(|term| !term.has_unknown() && term.factors().contains(&Expr::j()))
}

impl Request {
    /// Whether several arguments are one problem. The equations of a system are, if its output is
    /// named or one of them cannot stand alone.
    #[cfg(feature = "cli")]
    pub(crate) fn joins(&self, texts: &[String]) -> bool {
        let has_partial = || {
            let texts = Vec::from_iter(texts.iter().map(String::as_str));
            read_equations(&texts, &self.hints).unwrap_or_default().formulas.iter().any(|x| {
                let names = std::collections::BTreeSet::from_iter(
                    x.unknowns().into_iter().map(|(name, ..)| name),
                );
                names.len()
                    + usize::from(x.has_any(&[crate::expr::Func::Step, crate::expr::Func::Ramp]))
                    > 2
            })
        };
        let are_equations = self.command.reads == Reads::System
            && texts.len() > 1
            && texts.iter().all(|x| x.contains('='));
        self.command.takes_several() || are_equations && (self.given.has("for") || has_partial())
    }

    pub(super) fn query(&self, texts: &[&str]) -> Outcome<Query<'_>> {
        // `H(s) = ...` is a formula with its name in front.
        let is_equation = |text: &&str| {
            text.contains('=')
                && read(text, &Hints::default()).map_or(true, |r| r.formula.has_unknown())
        };
        let (command, reads) = (self.command, self.command.reads);
        let equations = reads == Reads::Equations
            || command.operation == Operation::CLASSIFY
            || command.has_own("for") && texts.iter().any(is_equation);
        let texts: Cow<[&str]> = match equations || command.takes_several() {
            true => texts.iter().flat_map(|text| formulas(text)).collect(),
            false => texts.into(),
        };
        let (mut inputs, mut notes) = (Vec::new(), [&self.found.notes[..], &self.notes].concat());
        let (mut decimals, mut comment) = (false, None);
        let mut stated = None;
        if equations {
            let read_with = |hints| {
                read_equations(&texts, hints)
                    .map_err(|(i, error)| Failure::in_text(error, texts.get(i).unwrap_or(&"")))
            };
            // Here a bare `x` is the input, and never the variable.
            let mut own = self.hints.clone();
            let is_input =
                command.operation == Operation::STATE && own.variable != Some(Symbol::of("x"));
            own.functions.extend(is_input.then_some(Symbol::of("x")));
            let (mut read, mut hints) = (read_with(&own)?, own.clone());
            if reads == Reads::System && read.formulas.iter().any(is_driven_by_unit) {
                hints.names.push(CURRENT);
                let again = read_with(&hints)?;
                if again.formulas.iter().any(|x| x.has(CURRENT)) {
                    read = again;
                    read.notes.push("`i` is read as a current; `j` is the imaginary unit".into());
                }
            }
            let as_one = read.formulas.len() > 1 && reads == Reads::System;
            inputs = if as_one { vec![Expr::list(read.formulas)] } else { read.formulas };
            notes.extend(read.notes);
            decimals = read.decimals;
        } else {
            for &text in &*texts {
                let split = command.has_own("roc").then(|| split_latex(text, self.options(false)));
                let (formula, beside) = split.flatten().unzip();
                let text = formula.unwrap_or(text);
                let reading = read(text, &self.hints).map_err(|e| Failure::in_text(e, text))?;
                inputs.push(reading.formula);
                stated = reading.region;
                notes.extend(reading.notes.into_iter().map(Text::from));
                (decimals, comment) = (decimals || reading.decimals, reading.comment.or(beside));
            }
        }
        if inputs.is_empty() {
            return Err(Error::input("there is no formula").into());
        } else if inputs.len() > 1 && !command.takes_several() {
            let message = format!("`{command:?}` takes one formula, not {}", inputs.len());
            return Err(Error::input(message).into());
        }
        let options = self.options(decimals);
        let (adopted, note) = match stated {
            Some(region) => Some(self.with_stated(&region, options)?),
            None => comment.and_then(|text| self.adopt(&text, options)),
        }
        .unzip();
        notes.extend(note);
        let options = adopted.map_or(Cow::Borrowed(options), Cow::Owned);
        Ok(Query { inputs, notes, options, given: &self.given, netlist: None, name: "" })
    }

    /// The options for a region that was written behind the transform, and a note on them.
    fn with_stated(&self, stated: &StatedRegion, options: &Options) -> Outcome<(Options, Text)> {
        let (text, [lower, upper]) = (&stated.text, stated.bounds.clone());
        let is_causal = upper.is_none() && !options.two_sided;
        if self.given.has("roc") {
            let message = text!("the region is given twice: as `{}`, and by an option", text);
            Err(Error::input(message).into())
        } else if is_causal && (stated.is_bare || !self.command.has_own("roc")) {
            Ok((options.clone(), text!("`{}` is taken to say that the signal starts at 0", text)))
        } else if self.command.has_own("roc") {
            let options = options.clone().region(Region::new(lower, upper));
            Ok((options, text!("the two-sided inverse for {}", text)))
        } else {
            let message = text!("`{}` is the region of a signal that does not start at 0", text);
            Err(Error::input(message).help("`ilaplace` and `iztransform` take it").into())
        }
    }

    /// The options that `comment` calls for, unless the request has decided, and a note on them.
    fn adopt(&self, comment: &str, options: &Options) -> Option<(Options, Text)> {
        let is_open = |option| self.command.has_own(option) && !self.given.has(option);
        if is_open("roc") {
            return with_region(comment, options);
        }
        let note = "the convention is taken from behind the `#`";
        // The other two conventions are told apart by their variables.
        (self.command.operation.starts_in_frequency()
            && is_open("convention")
            && comment.contains("unitary"))
        .then(|| (options.clone().convention(Convention::Unitary), note.into()))
    }
}

/// A transform as `--latex` prints it: the formula, and its region and conditions as a comment.
fn split_latex<'a>(text: &'a str, options: &Options) -> Option<(&'a str, String)> {
    let (formula, remarks) = text.split_once(r" \qquad ")?;
    let remarks = remarks.replace(r"\operatorname{Re}", "Re").replace(r"\text{all }", "all");
    let remarks = remarks.replace(r" \quad ", " ");
    region(split_outside_brackets(&remarks, &[","]).first()?, options)?;
    Some((formula, remarks))
}

fn with_region(comment: &str, options: &Options) -> Option<(Options, Text)> {
    let marked = options.two_sided || comment.split(';').any(|x| x.trim() == TWO_SIDED);
    if !marked && !comment.contains('<') {
        return None;
    }
    let remarks = split_outside_brackets(comment.split(';').next()?, &[","]);
    let (stated, conditions) = remarks.split_first()?;
    let region = region(stated, options).filter(|region| marked || region.upper().is_some())?;
    let assume = |options: Options, fact: &&str| options.clone().assume(fact).unwrap_or(options);
    let options = conditions.iter().fold(options.clone().region(region), assume);
    Some((options, text!("the two-sided inverse for {}", stated)))
}

/// Reads `a < Re(s) < b`, `|z| > a`, `all s` and the like.
fn region(text: &str, options: &Options) -> Option<Region> {
    let is_measure = |side: &str| {
        let inside = side.strip_prefix("Re(").and_then(|rest| rest.strip_suffix(')'));
        let inside = inside.or_else(|| side.strip_prefix('|')?.strip_suffix('|'));
        inside.is_some_and(|name| name.chars().all(char::is_alphanumeric))
    };
    let bound = |side: &str| -> Option<Expr> { options.parse(side).ok() };
    if text.strip_prefix("all ").is_some_and(|name| !name.contains(' ')) {
        return Some(Region::default());
    }
    let mut sides = split_outside_brackets(text, &["<", ">"]);
    if text.contains('>') {
        sides.reverse();
    }
    match sides[..] {
        [lower, middle, upper] if is_measure(middle) => {
            Some(Region::new(Some(bound(lower)?), Some(bound(upper)?)))
        }
        [lower, last] if is_measure(last) => Some(Region::new(Some(bound(lower)?), None)),
        [first, upper] if is_measure(first) => Some(Region::new(None, Some(bound(upper)?))),
        _ => None,
    }
}
