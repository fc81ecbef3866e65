//! All that is known of one command.

use std::borrow::Cow;
use std::fmt;

use super::flags::{Flag, Given, SHARED, Scope};
use crate::analysis::reform::{Form, reformed};
use crate::check::{Verdict, answer::Claim};
use crate::circuit::Circuit;
use crate::error::{Error, Result};
use crate::expr::{Expr, Symbol};
use crate::problem::{Answer, Operation, Options};
use crate::report::plot::Plot;
use crate::report::sheet::Statement;
use crate::text::Text;

/// One of the [`commands`](crate::commands), described for a front end that offers them all.
pub struct Command {
    pub(crate) operation: Operation,
    pub(crate) aliases: &'static [&'static str],
    /// Its arguments as the help writes them, and what it does.
    pub(crate) help: [&'static str; 2],
    /// What follows the name on a command line. A test runs each.
    pub(crate) examples: &'static [&'static str],
    /// The options beside those that all commands share.
    pub(crate) flags: &'static [Flag],
    pub(crate) reads: Reads,
    /// The variable that the input is expected in, where there is only one choice.
    pub(crate) variable: Option<Symbol>,
    /// Whether it takes a row or a formula in `n` as well.
    pub(crate) takes_sequences: bool,
    /// Whether it takes a signal in `t` and a spectrum in `w` or `f` alike.
    pub(crate) takes_either_side: bool,
    pub(crate) solve: fn(&Query) -> Result<Answer>,
    pub(crate) reform: fn(&Answer, Form) -> Result<Answer>,
    /// Whether the findings are the point, so that a pipe gets them too.
    pub(crate) is_report: fn(&Given) -> bool,
    pub(crate) values: Tabulated,
    pub(crate) check: fn(&Claim) -> Verdict,
    /// The title of a sheet of its problems.
    pub(crate) title: &'static str,
    pub(crate) statement: fn(&Answer) -> Statement,
    pub(crate) plot: Plot,
}

/// What one problem consists of.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reads {
    Formula,
    Formulas,
    Equations,
    /// A transfer function, or the equations that have it.
    System,
    /// A polynomial or a row of coefficients, whose roots are the response.
    Polynomial,
    /// The text of a netlist, and a quantity.
    Netlist,
    /// One word, which names what is asked for.
    Name,
    /// Words, for which the response has rows of the table.
    Words,
}

/// What is given at the points of `at`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Tabulated {
    Result,
    /// The finding with this key, as a function of the frequency.
    Finding(&'static str),
    FrequencyResponse,
}

/// A problem as it was read. It has at least one input, or else a netlist or a name.
pub(crate) struct Query<'a> {
    pub(super) inputs: Vec<Expr>,
    pub(super) notes: Vec<Text>,
    pub(super) options: Cow<'a, Options>,
    pub(super) given: &'a Given,
    pub(super) netlist: Option<Asked<'a>>,
    pub(super) name: &'a str,
}

/// A circuit with its text, and what is asked of it.
pub(super) struct Asked<'a> {
    pub(super) text: &'a str,
    pub(super) circuit: Circuit,
    pub(super) quantity: &'a str,
}

impl Query<'_> {
    /// Solves for the first input.
    pub(super) fn by(&self, method: fn(&Options, &Expr) -> Result<Answer>) -> Result<Answer> {
        method(&self.options, &self.inputs[0])
    }

    pub(super) fn miscounted(&self, rule: &str) -> Error {
        Error::input(format!("{rule}, not {}", self.inputs.len()))
            .help("give each in quotes of its own, or on a line with `;` between them")
    }
}

impl Command {
    /// What a command starts from: it reads one formula, and has no options, check or plot.
    pub(super) const BARE: Command = Command {
        operation: Operation::SIMPLIFY,
        aliases: &[],
        help: ["", ""],
        examples: &[],
        flags: &[],
        reads: Reads::Formula,
        variable: None,
        takes_sequences: false,
        takes_either_side: false,
        solve: |_| Err(Error::input("this command gives no formula")),
        reform: reformed,
        is_report: |_| false,
        values: Tabulated::Result,
        check: Claim::untested,
        title: "Solutions",
        statement: |_| Statement::new("solve", &[], ""),
        plot: |_| Vec::new(),
    };

    /// Such as `ilaplace`.
    pub fn name(&self) -> &'static str {
        self.operation.name
    }

    /// What it does, in a line.
    pub fn about(&self) -> &'static str {
        self.help[1]
    }

    /// Examples of what follows its name on a command line.
    pub fn examples(&self) -> &'static [&'static str] {
        self.examples
    }

    /// The names of the options that a [`Request`](crate::Request) for it takes.
    pub fn options(&self) -> impl Iterator<Item = &'static str> {
        self.all_flags().map(|flag| flag.name)
    }

    pub(crate) fn all_flags(&self) -> impl Iterator<Item = &'static Flag> {
        let [before, after] = SHARED.map(|flags| {
            flags.iter().filter(|(scope, _)| *scope <= self.scope()).map(|(_, flag)| flag)
        });
        before.chain(self.flags).chain(after)
    }

    pub(super) fn has_own(&self, option: &str) -> bool {
        self.flags.iter().any(|flag| flag.name == option)
    }

    pub(crate) fn scope(&self) -> Scope {
        match self.reads {
            Reads::Words => Scope::All,
            Reads::Polynomial => Scope::Problems,
            _ => Scope::Answers,
        }
    }

    /// Whether several formulas make one problem, rather than one each.
    pub(crate) fn takes_several(&self) -> bool {
        matches!(self.reads, Reads::Formulas | Reads::Equations)
    }
}

impl fmt::Debug for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
