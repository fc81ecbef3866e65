//! A command with its options, read and checked once for all its problems.

use std::mem::take;
use std::sync::Arc;

use super::command::{Command, Reads};
use super::commands;
use super::failure::{Failure, FailureKind, Outcome, guarded};
use super::flags::{Flag, Given, Takes};
use super::quantities;
use super::split::{assignments, split_outside_brackets};
use super::values::Points;
use crate::error::{Error, Result};
use crate::expr::{Expr, Symbol};
use crate::limits::{Limit, Limits};
use crate::problem::{Convention, Operation, Options, Region};
use crate::report::{plot::Medium, screen::Screen};
use crate::syntax::{Extension, Format, Hints, Origin, Style, read, write};
use crate::text::{Text, Wording};

/// The digits in which an input with decimals is answered.
const USUAL_DIGITS: u32 = 6;

/// The greatest `depth` limit; each thread's stack grows with it.
const DEEPEST: u64 = 5000;

/// The most points whose values are held in memory; the programs print them as they come.
const MOST_HELD: u64 = 1_000_000;

/// A command with its options, which responds to problems as the programs do.
///
/// ```
/// let request = heaviside::Request::new("ilaplace", &[("let", "a=2"), ("check", "true")])?;
/// let response = request.respond(&["1/(s + a)"])?;
/// assert_eq!(response.text()?, "exp(-2*t)  # check: agrees\n");
/// # Ok::<(), heaviside::Failure>(())
/// ```
#[derive(Clone, Debug)]
pub struct Request {
    pub(crate) command: &'static Command,
    pub(super) given: Given,
    pub(super) wording: Wording,
    options: Options,
    /// The options for an input with decimals.
    rounding: Options,
    /// Whether the value of an option has decimals.
    pub(crate) decimals: bool,
    /// What the reader noticed in the values of options.
    pub(super) notes: Vec<Text>,
    pub(crate) hints: Hints,
    pub(crate) limits: Limits,
    pub(crate) view: Screen,
    pub(crate) points: Option<Arc<Points>>,
    pub(crate) plot: Option<Medium>,
    /// Whether the response has to hold an answer, as a sheet needs one.
    pub(crate) is_for_sheet: bool,
    pub(super) found: Found,
    /// The letters that were read as SI prefixes, and are factors in a problem that has them.
    pub(super) prefixes: Vec<Symbol>,
}

/// What the text of one problem has added to the options.
#[derive(Clone, Debug, Default)]
pub(super) struct Found {
    pub(super) notes: Vec<Text>,
    pub(super) origin: Option<Origin>,
    /// Names that were declared, and are read whole.
    pub(super) names: Vec<Symbol>,
    /// Parameters whose letters are no SI prefixes.
    pub(super) parameters: Vec<Symbol>,
    /// Whether the inputs are sequences, for a command that takes signals too.
    pub(super) sequences: bool,
}

impl Request {
    /// Takes the options of the command line by name, without their dashes; a switch is on with
    /// `"true"` or `""`. Messages write an option as `let` or `let="a=1"`.
    pub fn new(command: &str, options: &[(&str, &str)]) -> Result<Request, Failure> {
        Request::worded(command, options, |name, value| {
            value.map_or(name.to_owned(), |value| format!("{name}={value:?}"))
        })
    }

    /// As [`Request::new`], for a front end that has its own `wording` of an option, alone or with
    /// an example of its value.
    pub fn worded(
        command: &str,
        options: &[(&str, &str)],
        wording: Wording,
    ) -> Result<Request, Failure> {
        let unknown = || Failure::usage(format!("there is no command `{command}`"));
        let command = commands::named(command).ok_or_else(unknown)?;
        let request = guarded(|| Request::read(command, options, wording))?;
        // The stack is the caller's, and so only the caller can vouch for more depth.
        if request.limits.get(Limit::Depth) > Limit::Depth.value() {
            return Err(Failure::usage("a request cannot raise the `depth` limit"));
        } else if request.points.as_ref().is_some_and(|points| points.count() > MOST_HELD) {
            let message = format!("a response holds the values at {MOST_HELD} points at most");
            return Err(Error::input(message).help("take a longer step").into());
        }
        Ok(request)
    }

    pub(crate) fn read(
        command: &'static Command,
        options: &[(&str, &str)],
        wording: Wording,
    ) -> Outcome<Request> {
        Request::build(command, admitted(command, options, wording)?, wording, Found::default())
    }

    /// This request with `more` options, for one problem.
    pub(super) fn with(&self, more: &[(&str, String)], found: Found) -> Outcome<Request> {
        let own = self.given.texts.iter().map(|(name, text)| (*name, text.as_str()));
        let options: Vec<_> = more.iter().map(|(name, x)| (*name, x.as_str())).chain(own).collect();
        let given = admitted(self.command, &options, self.wording).map_err(|failure| {
            // The fault is in the problem, and the others may still be answered.
            Failure { kind: FailureKind::Input, ..failure }
        })?;
        let mut request = Request::build(self.command, given, self.wording, found)?;
        request.hints.definitions.clone_from(&self.hints.definitions);
        request.decimals |= self.decimals && !self.hints.definitions.is_empty();
        Ok(Request { view: self.view, plot: self.plot, limits: self.limits, ..request })
    }

    /// Says in each answer that the problem has picked the command.
    #[cfg(feature = "cli")]
    pub(crate) fn note_command(&mut self) {
        self.found
            .notes
            .push(format!("this is taken as a problem for `{:?}`", self.command).into());
    }

    fn build(
        command: &'static Command,
        given: Given,
        wording: Wording,
        found: Found,
    ) -> Outcome<Request> {
        let usual = if given.has("latex") { Format::Latex } else { Format::Plain };
        let format = given.text("format").map_or(Ok(usual), str::parse)?;
        let details = given.has("details") || (command.is_report)(&given);
        let mut request = Request {
            command,
            wording,
            options: Options::new(),
            rounding: Options::new(),
            decimals: false,
            notes: Vec::new(),
            hints: Hints::default(),
            limits: Limit::ALL.iter().fold(Limits::default(), |all, &x| all.with(x, x.value())),
            view: Screen { format, details, ..Screen::default() },
            points: None,
            plot: given.has("plot").then_some(Medium::Svg),
            is_for_sheet: false,
            given,
            found,
            prefixes: Vec::new(),
        };
        request.read_options().map_err(|failure| failure.worded(wording))?;
        request.hints = request.options.hints(
            request
                .options
                .from
                .or(request.found.sequences.then_some(Symbol::N))
                .or(command.variable),
        );
        request.hints.names.extend(&request.found.names);
        request.hints.functions.extend(request.options.output);
        if command.operation == Operation::CLASSIFY {
            let free =
                ["x", "y"].map(Symbol::of).into_iter().filter(|&x| request.options.from != Some(x));
            request.hints.functions.extend(free);
        }
        request.hints.extension = match request.given.text("half-range") {
            Some(kind) => Some(Extension::Mirrored(if kind == "sine" { -1 } else { 1 })),
            None => command.has_own("half-range").then_some(Extension::Repeated),
        };
        request.hints.origin = request.found.origin;
        request.hints.sequence =
            request.found.sequences || matches!(command.variable, Some(Symbol::N | Symbol::K));
        request.hints.two_sided =
            request.options.two_sided || request.found.sequences || command.operation.is_fourier();
        request.rounding = match request.options.digits {
            None if !request.given.has("exact") => request.options.clone().digits(USUAL_DIGITS),
            _ => request.options.clone(),
        };
        Ok(request)
    }

    /// Whether each input names a file of samples.
    #[cfg(feature = "cli")]
    pub(crate) fn reads_files(&self) -> bool {
        self.given.has("column")
    }

    /// The options for an input with or without decimals.
    pub(crate) fn options(&self, decimals: bool) -> &Options {
        if decimals || self.decimals { &self.rounding } else { &self.options }
    }

    fn read_options(&mut self) -> Outcome<()> {
        let (given, options) = (&self.given, &mut self.options);
        (options.steps, options.complex) = (given.has("steps"), given.has("complex"));
        (options.two_sided, options.loops) = (given.has("two-sided"), given.has("loops"));
        options.residues = given.has("residues");
        if self.command.reads == Reads::Netlist {
            options.names.extend(&self.found.names);
        }
        options.convention = given.text("convention").map(|word| match word {
            "omega" => Convention::Omega,
            "unitary" => Convention::Unitary,
            _ => Convention::Hertz,
        });
        options.digits = given.count("digits").filter(|_| !given.has("exact"));
        // A name that is given a value is read whole in every other option; bad ones come up later.
        for assignment in given.all("let").flat_map(assignments) {
            let _ = options.name(assignment.split('=').next().unwrap_or_default());
        }
        options.names.extend(given.text("rate").and_then(|text| Symbol::new(text.trim())));
        // In the order of the help, each option is read with what those before it have said.
        for flag in self.command.all_flags() {
            let values: Vec<String> = self.given.all(flag.name).map(String::from).collect();
            let overridden = if flag.takes == Takes::Texts { 0 } else { values.len().max(1) - 1 };
            for value in &values[overridden..] {
                self.read_option(flag, value).map_err(|x| self.placed(x, flag.name, value))?;
            }
        }
        self.options.rate = self.given.formula("rate").cloned();
        self.options.region = self.given.range("roc").cloned();
        Ok(())
    }

    /// A failure in the `value` of an option, placed within the option as it was typed.
    fn placed(&self, failure: Failure, name: &str, value: &str) -> Failure {
        let typed = format!("{} {value}", (self.wording)(name, None));
        Failure { place: failure.place_within(&typed).map(|x| (typed, x)), ..failure }
    }

    /// The outcome of work on the `value` of an option.
    pub(super) fn in_option<T>(&self, name: &str, value: &str, outcome: Result<T>) -> Outcome<T> {
        within(value, outcome).map_err(|failure| self.placed(failure, name, value))
    }

    fn read_option(&mut self, flag: &Flag, text: &str) -> Outcome<()> {
        let name = flag.name;
        match (name, flag.takes) {
            ("from", _) => self.options.from = Some(within(text, self.options.name(text))?),
            ("to", _) => self.options.to = Some(within(text, self.options.name(text))?),
            ("for", _) => self.options = within(text, take(&mut self.options).output(text))?,
            ("assume", _) => {
                let relations = split_outside_brackets(text, &[",", ";"]);
                let is_fact = |text: &&str| text.contains(['<', '>', '=', ' ', '≤', '≥', '≠']);
                for fact in if relations.iter().all(is_fact) { relations } else { vec![text] } {
                    self.options = within(fact, take(&mut self.options).assume(fact))?;
                }
            }
            ("let", _) => {
                for whole in assignments(text) {
                    let error = || Error::input("a name and its value are expected");
                    let split = whole
                        .split_once('=')
                        .ok_or_else(|| error().help("write them as `R=2,C=1/2`"));
                    let (name, value) = within(whole, split)?;
                    let value = within(value, self.value(name, value))?;
                    self.options = within(whole, take(&mut self.options).value(name, &value))?;
                }
            }
            ("limit", _) => self.limits = within(text, changed_limit(self.limits, text))?,
            ("at", _) => {
                let points = Points::read(text, self.given.count("digits"), &self.options);
                self.points = Some(within(text, points)?.into());
            }
            (_, Takes::Frequencies) => {
                let (mut all, noted) = (Vec::new(), self.notes.len());
                for part in text.splitn(2, "..") {
                    let alone = Symbol::new(part.trim()).and_then(|_| self.options.name(part).ok());
                    all.push(
                        alone.map_or_else(
                            || within(part, self.value("R", part)),
                            |x| Ok(x.into()),
                        )?,
                    );
                }
                // A prefix of a frequency is no surprise.
                let readings = self
                    .notes
                    .split_off(noted)
                    .into_iter()
                    .filter(|x| !text.ends_with(['k', 'z']) || x.as_str().contains("multiple"));
                self.notes.extend(readings);
                self.given
                    .formulas
                    .push((name, if all.len() > 1 { Expr::list(all) } else { Expr::sum(all) }));
            }
            (_, Takes::Range) => self.given.ranges.push((name, within(text, self.range(text))?)),
            (_, Takes::Formula | Takes::Signal | Takes::Quantity) => {
                let variable = self.options.to.filter(|_| flag.takes == Takes::Signal);
                let alone = (flag.takes == Takes::Quantity).then(|| self.options.name(text).ok());
                let formula =
                    alone.flatten().map_or_else(|| self.formula(text, variable), |x| Ok(x.into()));
                self.given.formulas.push((name, within(text, formula)?));
            }
            _ => {}
        }
        Ok(())
    }

    /// The value of a parameter, which may have an SI prefix and a unit.
    fn value(&mut self, name: &str, text: &str) -> Result<Expr> {
        let named = self.options.hints(None).names;
        let is_factor = |x: Symbol| self.found.parameters.contains(&x) || named.contains(&x);
        let Some(quantity) = quantities::read(name, text) else { return self.formula(text, None) };
        let (value, reading) = match quantity.letter.filter(|&letter| is_factor(letter)) {
            Some(letter) => (self.formula(text, None)?, text!("a multiple of `{}`", letter)),
            None => {
                self.prefixes.extend(quantity.letter);
                let value = self.formula(&quantity.number, None)?;
                let decimal = Style { decimal: true, ..Style::default() };
                (value.clone(), write(&value, Format::Plain, &decimal).into())
            }
        };
        self.notes.push(text!("`{}` is read as {}", text.trim(), reading));
        Ok(value)
    }

    fn formula(&mut self, text: &str, variable: Option<Symbol>) -> Result<Expr> {
        let reading = read(text, &self.options.hints(variable))?;
        self.decimals |= reading.decimals;
        self.notes.extend(reading.notes.into_iter().map(Text::from));
        Ok(reading.formula)
    }

    /// Reads `LO..HI`, in which a name given in another option stays whole.
    fn range(&self, text: &str) -> Result<Region> {
        let range: Region = text.parse()?;
        let (lower, upper) = text.split_once("..").unwrap_or_default();
        let bound =
            |bound: Option<&Expr>, text| bound.map(|_| self.options.parse(text)).transpose();
        Ok(Region::new(bound(range.lower(), lower)?, bound(range.upper(), upper)?))
    }
}

/// Places an error in `part` of the value of an option: on all of it, unless it has a span.
fn within<T>(part: &str, outcome: Result<T>) -> Outcome<T> {
    outcome.map_err(|error| {
        let mut failure = Failure::in_text(error, part);
        failure.place.get_or_insert_with(|| (part.to_owned(), 0..part.len()));
        failure
    })
}

/// The options, unless the command lacks one, a value is of the wrong kind, or two are at odds.
fn admitted(command: &Command, options: &[(&str, &str)], wording: Wording) -> Outcome<Given> {
    let refuse = |message: String| Failure::usage(message);
    let (mut given, word) = (Given::default(), |name| wording(name, None));
    for &(name, value) in options {
        let flag = command.all_flags().find(|flag| flag.name == name);
        let flag =
            flag.ok_or_else(|| refuse(format!("`{command:?}` has no option `{}`", word(name))))?;
        let invalid = |why| refuse(format!("`{value}` is no value for `{}`: {why}", word(name)));
        given.texts.push((flag.name, flag.takes.admit(value).map_err(invalid)?));
    }
    for flag in command.flags.iter().filter(|flag| given.has(flag.name)) {
        if let Takes::Switch(rivals) = flag.takes
            && let Some(rival) = rivals.iter().find(|rival| given.has(rival))
        {
            let [one, other] = [flag.name, rival].map(word);
            return Err(refuse(format!("`{one}` cannot be used with `{other}`")));
        }
    }
    Ok(given)
}

fn changed_limit(limits: Limits, change: &str) -> Result<Limits> {
    let (name, value) = change.split_once('=').unwrap_or((change, ""));
    let Some(limit) = Limit::ALL.into_iter().find(|limit| limit.name() == name.trim()) else {
        let mend = format!("use one of {}", Limit::ALL.map(Limit::name).join(", "));
        return Err(Error::input(format!("there is no limit `{name}`")).help(mend));
    };
    let most = if limit == Limit::Depth { DEEPEST } else { 1 << 50 };
    match value.trim().replace('_', "").parse::<f64>() {
        Ok(value) if value.fract() == 0.0 && (1.0..=most as f64).contains(&value) => {
            Ok(limits.with(limit, value as u64))
        }
        _ => Err(Error::input(format!("the `{name}` limit is a whole number from 1 to {most}"))
            .help(format!("the default is `{name}={}`", Limits::default().get(limit)))),
    }
}
