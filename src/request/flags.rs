//! What an option is, those that all commands share, and the values that were given to them.

use crate::analysis::Form;
use crate::expr::Expr;
use crate::problem::Region;
use crate::syntax::Format;

#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the programs print the help"))]
pub(crate) struct Flag {
    pub(crate) name: &'static str,
    pub(crate) takes: Takes,
    /// The name of its value in the help; empty for a switch.
    pub(crate) value: &'static str,
    pub(crate) help: &'static str,
}

/// How the value of an option is read.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Takes {
    /// None; the switch cannot stand beside these options.
    Switch(&'static [&'static str]),
    Text,
    /// A text each time that the option is given.
    Texts,
    /// A whole number from this one up.
    Count(u32),
    Choice(&'static [&'static str]),
    Formula,
    /// A formula in the variable of the answer.
    Signal,
    /// A formula, in which letters such as `Ts` that stand alone are a name and not a product.
    Quantity,
    /// A frequency, or two as `LO..HI`; each may have an SI prefix.
    Frequencies,
    /// `LO..HI`.
    Range,
}

/// The commands that share an option; each scope is a part of the one before.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Scope {
    All,
    /// Those that read problems.
    Problems,
    /// Those that answer with a formula.
    Answers,
}

use Scope::{All, Answers, Problems};

/// In the order of the help, where the options of a command come between the two lists.
#[rustfmt::skip]
pub(super) static SHARED: [&[(Scope, Flag)]; 2] = [&[
    (Problems, Flag::new("from", Takes::Text, "NAME", "The variable of the input")),
    (Answers, Flag::new("to", Takes::Text, "NAME", "The variable of the answer")),
    (All, Flag::new("assume", Takes::Texts, "FACT", "A fact such as 'a>b', 'k<0', 'n integer' or 'a real'")),
    (All, Flag::new("let", Takes::Texts, "VALUES", "Values for parameters, such as 'R=2,C=1/2'")),
], &[
    (Problems, Flag::new("limit", Takes::Texts, "NAME=VALUE", "Change a limit: input, depth, size, degree, digits, work or elements")),
    (All, Flag::new("format", Takes::Choice(&Format::NAMES), "FORMAT", "plain, pretty, latex, mathml, sympy or matlab")),
    (All, Flag::switch("latex", "The same as --format latex")),
    (All, Flag::switch("exact", "Exact numbers, even if the input has decimals")),
    (Problems, Flag::new("digits", Takes::Count(1), "N", "Decimals with N significant digits")),
    (Answers, Flag::new("form", Takes::Choice(&Form::NAMES), "FORM", "intervals, steps, polar, sinusoids, exponentials, fraction or partial; for state, diagonal or jordan")),
    (Answers, Flag::switch("steps", "The worked solution")),
    (Answers, Flag::switch("details", "The further findings that a terminal shows, into a pipe too")),
    (Answers, Flag::switch("check", "Hold the answer against its definition, numerically")),
    (Answers, Flag::new("answer", Takes::Text, "FORMULA", "Judge your own answer")),
    (Answers, Flag::new("at", Takes::Text, "POINTS", "Values at points such as 0.5,1 or START:STOP:STEP")),
    (Answers, Flag::new("plot", Takes::Switch(&[]), "FILE", "Draw in the terminal, or into an .svg or .png file")),
]];

impl Flag {
    pub(crate) const fn new(
        name: &'static str,
        takes: Takes,
        value: &'static str,
        help: &'static str,
    ) -> Flag {
        Flag { name, takes, value, help }
    }

    pub(crate) const fn switch(name: &'static str, help: &'static str) -> Flag {
        Flag::new(name, Takes::Switch(&[]), "", help)
    }
}

impl Takes {
    /// The value as it is kept, or else what is expected. A formula is read later.
    pub(crate) fn admit(self, value: &str) -> Result<String, String> {
        let word = value.to_lowercase();
        match self {
            Takes::Switch(_) if !["", "true", "false"].contains(&&*word) => {
                Err("true or false is expected".into())
            }
            Takes::Count(least) if !value.parse().is_ok_and(|count: u32| count >= least) => {
                Err(format!("a whole number from {least} up is expected"))
            }
            Takes::Choice(words) if !words.contains(&&*word) => {
                Err(format!("one of {} is expected", words.join(", ")))
            }
            Takes::Switch(_) | Takes::Choice(_) => Ok(word),
            _ => Ok(value.to_owned()),
        }
    }
}

/// The options that were given, by name.
#[derive(Clone, Debug, Default)]
pub(crate) struct Given {
    pub(super) texts: Vec<(&'static str, String)>,
    pub(super) formulas: Vec<(&'static str, Expr)>,
    pub(super) ranges: Vec<(&'static str, Region)>,
}

impl Given {
    pub(super) fn all(&self, name: &'static str) -> impl Iterator<Item = &str> {
        self.texts.iter().filter(move |(key, _)| *key == name).map(|(_, text)| text.as_str())
    }

    pub(super) fn text(&self, name: &'static str) -> Option<&str> {
        self.all(name).last()
    }

    /// Whether a switch is on, or another option is given.
    pub(super) fn has(&self, name: &'static str) -> bool {
        self.text(name).is_some_and(|text| text != "false")
    }

    pub(super) fn count(&self, name: &'static str) -> Option<u32> {
        self.text(name)?.parse().ok()
    }

    pub(super) fn formula(&self, name: &str) -> Option<&Expr> {
        self.formulas.iter().find(|(key, _)| *key == name).map(|(_, formula)| formula)
    }

    pub(super) fn range(&self, name: &str) -> Option<&Region> {
        self.ranges.iter().find(|(key, _)| *key == name).map(|(_, range)| range)
    }
}
